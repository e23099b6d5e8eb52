"""Holes in the beam's sketch, worked with the mouse and the keys."""

from dataclasses import replace

from PySide6.QtCore import QPoint, Qt

from engine.model.components.holes import Hole
from tests.gui.linear.test_beam_sketch import BEAM, sketch
from tests.gui.sketch_driver import choose

__all__ = ["sketch"]


def test_a_hole_is_added_where_the_menu_was_opened(sketch):
    s = sketch()
    s.right_click(s.at(("end", 0)) + QPoint(s.pixels(1500), 0))
    choose("Add rectangular hole")
    assert s.member.holes == (Hole(at=1500.0, depth=65.0, length=130.0),)
    assert "hole_tension" in {check.id for check in s.document.current.checks}


def test_a_hole_is_dragged_and_removed(sketch):
    s = sketch(replace(BEAM, holes=(Hole(at=1500.0, depth=130.0, screws=1),)))
    s.drag(("hole", 0), s.pixels(1000))
    assert s.member.holes[0].at == 2500
    s.drag(("hole", 0), 0, -8)
    assert s.member.holes[0].offset > 0
    s.press(Qt.Key.Key_Delete)
    assert not s.member.holes
