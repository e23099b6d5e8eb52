"""The form tells the truth about a field that is left alone."""

from dataclasses import replace

from engine import Beam, Slab, Vibration
from tests.gui.driving import editor_of
from tests.helpers import project_of


def criterion(window):
    return editor_of(window, "vibration").form.rows["criterion"].editor.picker


def test_an_unset_vibration_criterion_says_what_it_does(window):
    joist = replace(Beam.starter("J"), width=600.0)
    for shown, word in (
        (joist, "Not chosen: no check"),
        (replace(joist, vibration=Vibration(floor_width=4000.0)), "Not chosen: class I"),
        (Slab.starter("S"), "Class I if it is a floor"),
    ):
        window.files.adopt(project_of(shown), None)
        assert criterion(window).currentText() == word
