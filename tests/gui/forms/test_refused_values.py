"""Nothing leaves the window on an old value while a refused one stands in its field."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog

from engine.model.linear.beam import Beam
from gui.canvas.widget import Canvas
from gui.controls.basic import Button
from tests.gui.driving import LEFT, click_cell, editor_of, enter, entry_of, member, press, type_text
from tests.helpers import m, project_of

OUTPUTS = [
    "save",
    "save as",
    "Dossier…",
    "Export quantities…",
    "Export results and foundation loads…",
    "Size automatically…",
]


@pytest.fixture
def saved(window, tmp_path):
    window.files.adopt(project_of(Beam.starter("B")), tmp_path / "a.laft")
    QApplication.processEvents()
    return tmp_path / "a.laft"


def test_every_output_stops_at_a_refused_value(window, boxes, saved):
    enter(entry_of(window, "spans"), "seven")
    for count, name in enumerate(OUTPUTS, 1):
        window.menus.actions[name].trigger()
        assert len(boxes.texts) == count
    assert all(text.startswith("Spans") and "seven" in text for text in boxes.texts)
    assert not saved.exists()
    assert not any(dialog.isVisible() for dialog in window.findChildren(QDialog))
    assert entry_of(window, "spans").text() == "seven"


def test_going_on_puts_the_old_value_back_in_sight(window, boxes, saved):
    old = entry_of(window, "h").text()
    enter(entry_of(window, "h"), "-5")
    boxes.answers = [Button.Ignore]
    assert window.files.save()
    assert (entry_of(window, "h").text(), len(boxes.texts), saved.exists()) == (old, 1, True)


def test_a_cell_that_is_still_being_typed_counts(window, boxes, saved):
    click_cell(editor_of(window, "loads").view, 0, 1)
    QTest.keyClick(QApplication.focusWidget(), "q")
    assert not window.files.save()
    assert boxes.texts[0].startswith("Loads")


@pytest.mark.parametrize(("text", "goes"), [("7", True), ("seven", False)])
def test_a_value_typed_on_the_sketch_counts(window, saved, text, goes):
    canvas = window.findChild(Canvas)
    at = canvas.scene.handle(("field", 0, True)).at
    QTest.mouseDClick(canvas, LEFT, pos=QPoint(*map(round, at)))
    type_text(text)
    assert window.files.save() == goes == saved.exists()
    assert (member(window).spans[0] == 7 * m) == goes
    press(Qt.Key.Key_Escape)
