"""What the plan offers where a gesture would else leave a dead end."""

from PySide6.QtCore import Qt

from tests.gui.driving import click, press
from tests.gui.plan.test_plan_tools import empty, plan  # noqa: F401

Key = Qt.Key


def test_a_copy_lies_beside_its_original(plan, window):  # noqa: F811
    press(Key.Key_B)
    plan.tap((0, 0), (3600, 0))
    press(Key.Key_Escape)
    window.workspace.edits.copy()
    window.workspace.edits.duplicate()
    window.workspace.edits.paste()
    assert list(plan.placed("beam").values()) == [((0, y), (3600, y)) for y in (0, 600, 1200)]
    window.workspace.edits.cut()
    window.workspace.edits.paste()
    assert ((0, 1200), (3600, 1200)) in plan.placed("beam").values()


def test_a_crossing_beam_is_laid_on_top_in_one_click(plan, window):  # noqa: F811
    press(Key.Key_W)
    plan.tap((0, 0), (7200, 0), (7200, 9000), (0, 9000), (0, 0))
    press(Key.Key_B)
    plan.tap((0, 4500), (7200, 4500), (3600, 0), (3600, 9000))
    press(Key.Key_Escape)
    assert set(plan.document.result.plan.faults) == {"B1-1", "B1-2"}
    click(window.workspace.member_area.remedy_button)
    assert not plan.document.result.plan.faults
    assert [rest.on for rest in plan.document.result.members["B1-2"].rests()] == ["W1-1", "B1-1", "W1-3"]


def test_the_plan_keeps_its_room_when_asked_and_its_hint_is_whole(plan, window):  # noqa: F811
    window.resize(1366, 768)
    press(Key.Key_C)
    plan.tap((0, 0))
    press(Key.Key_Escape)
    plan.back()
    shared, hint = plan.canvas.height(), plan.editor.hint
    assert hint.width() >= hint.fontMetrics().horizontalAdvance(hint.text())
    press(Key.Key_H)
    plan.back()
    assert plan.canvas.height() > 1.5 * shared and not window.workspace.member_area.isVisible()
