"""The plan's 3D view, by mouse and keys."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from engine.building.plan_views.structure import FIRST_CAMERA
from gui.document.open_project import Document
from gui.plan.editor import PlanEditor
from tests.placed_buildings import house

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


@pytest.fixture
def shown(qtbot):
    document = Document(house())
    editor = PlanEditor(document)
    qtbot.addWidget(editor)
    editor.resize(800, 600)
    editor.show()
    QTest.mouseClick(editor.switch["3D"], LEFT)
    return document, editor


def spot_on(orbit, name):
    orbit.pixmap()
    faces = (face for own, face, _ in reversed(orbit.picture.faces) if own == name)
    spots = (QPoint(*(round(sum(part) / len(face)) for part in zip(*face, strict=True))) for face in faces)
    return next(spot for spot in spots if orbit.member_at(spot.toPointF()) == name)


def test_a_click_selects_and_a_drag_only_turns(shown):
    document, editor = shown
    orbit = editor.space.orbit
    QTest.mouseClick(orbit, LEFT, PLAIN, spot_on(orbit, "Lower S"))
    QTest.mouseClick(orbit, LEFT, Qt.KeyboardModifier.ControlModifier, spot_on(orbit, "Lower E"))
    assert document.selection == ("Lower S", "Lower E")
    QTest.mousePress(orbit, LEFT, PLAIN, QPoint(10, 10))
    QTest.mouseMove(orbit, QPoint(60, 10))
    QTest.mouseRelease(orbit, LEFT, PLAIN, QPoint(60, 10))
    assert orbit.camera.azimuth == pytest.approx(FIRST_CAMERA.azimuth - 20)
    assert document.selection == ("Lower S", "Lower E")
    QTest.keyClick(orbit, Qt.Key.Key_Home)
    assert orbit.camera == FIRST_CAMERA


def test_the_storeys_above_can_be_hidden(shown):
    _, editor = shown
    editor.show_storey(1)
    for hidden in (False, True):
        editor.space.hide_above.setChecked(hidden)
        editor.space.orbit.pixmap()
        names = {name for name, *_ in editor.space.orbit.picture.faces}
        assert "Floor" in names
        assert ("Ridge" in names) != hidden
