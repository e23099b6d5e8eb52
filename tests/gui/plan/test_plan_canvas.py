"""Selecting, dragging and looking in the plan, with real mouse and key events."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QColor, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

from engine import Beam
from engine.building.plan_views.colours import STALE, band_of
from engine.building.plan_views.members import fault_places
from engine.model.edits.arranging import without_members
from engine.model.grid import Coordinate
from gui.tree.outline import Node
from tests.gui.driving import LEFT, NONE, click, click_node, press, type_text
from tests.gui.plan_driver import PlanDriver
from tests.helpers import project_of
from tests.placed_frames import placed_frame

Key = Qt.Key
SHIFT = Qt.KeyboardModifier.ShiftModifier


def opened(window, project):
    window.files.adopt(project, None)
    return PlanDriver(window)


@pytest.fixture
def plan(window):
    return opened(window, placed_frame())


def lines_of(plan):
    return [line.at for line in plan.document.project.grid.x]


def colour_at(plan, x, y):
    return plan.canvas.grab().toImage().pixelColor(plan.pixel(x, y).toPoint())


def test_a_single_beam_has_no_plan_until_it_is_asked_for(window):
    window.files.adopt(project_of(Beam.starter("B")), None)
    assert window.workspace.centre.plan is None
    assert window.workspace.member_area.isVisible()
    window.menus.actions["plan"].trigger()
    assert PlanDriver(window).canvas.isVisible()


def test_a_placed_project_opens_on_its_plan_and_keys_tabs_and_tree_change_the_storey(plan, window):
    assert plan.canvas.hasFocus()
    assert not window.workspace.member_area.isVisible()
    press(Key.Key_PageDown)
    press(Key.Key_PageDown)
    assert (plan.canvas.floor, plan.editor.tabs.currentIndex(), window.workspace.tree.floor) == (1, 1, 1)
    QTest.mouseClick(plan.editor.tabs, LEFT, pos=plan.editor.tabs.tabRect(0).center())
    assert plan.canvas.floor == 0
    click_node(window, "member", "B1A1")
    assert plan.canvas.floor == 1
    assert plan.canvas.isVisible()
    assert window.workspace.member_area.isVisible()


def test_a_grid_line_moves_every_storey_in_one_gesture_and_one_undo_step(plan):
    before = plan.document.result.results["B1A1"].utilisation
    plan.drag(plan.bubble("B"), plan.bubble("B") + plan.pixel(1000, 0) - plan.pixel(0, 0))
    assert lines_of(plan) == [0, 6000, 10_000]
    for name, span in (("B2A1", 6000), ("B1A1", 6000), ("B1B2", 4000)):
        assert plan.document.result.members[name].spans == pytest.approx((span,))
    assert plan.document.result.results["B1A1"].utilisation > before
    assert plan.document.undo_stack.count() == 1
    plan.document.undo_stack.undo()
    assert lines_of(plan) == [0, 5000, 10_000]


def test_escape_cancels_a_drag_and_a_line_stops_at_the_next(plan):
    plan.press(plan.bubble("B"))
    plan.move(plan.bubble("C") + QPointF(20, 0))
    assert 9900 < plan.canvas.view.lines.x["B"] < 10_000
    press(Key.Key_Escape)
    plan.move(plan.bubble("A"))
    plan.release()
    assert lines_of(plan) == [0, 5000, 10_000]
    assert not plan.document.previewing
    assert plan.document.undo_stack.count() == 0


def test_what_a_drag_has_reached_is_grey_until_it_is_checked(window, qtbot):
    plan = opened(window, placed_frame(bays=4))
    green = colour_at(plan, 2000, 0)
    assert green == QColor(band_of(plan.document.result.results["B2A1"]).colour)
    plan.canvas._pause.setInterval(60_000)
    plan.press(plan.bubble("B"))
    plan.move(plan.bubble("B") + QPointF(15, 0))
    assert colour_at(plan, 2000, 0) == QColor(STALE.colour)
    assert colour_at(plan, 17_000, 0) == green
    plan.canvas._pause.start(0)
    qtbot.waitUntil(lambda: plan.document.previewing and not plan.document.result.waiting)
    assert colour_at(plan, 2000, 0) != QColor(STALE.colour)
    plan.release()


def test_a_typed_dimension_moves_the_lines_beyond_it_and_a_bad_one_is_refused(plan):
    plan.click(plan.dimension("A"))
    type_text("0")
    press(Key.Key_Return)
    assert "at least" in QApplication.focusWidget().parent().problem.text()
    press(Key.Key_Backspace)
    type_text("4,2 m")
    press(Key.Key_Return)
    assert lines_of(plan) == [0, 4200, 9200]
    assert plan.canvas.hasFocus()


def test_a_length_typed_in_a_drag_goes_the_way_of_the_drag(plan):
    plan.press(plan.bubble("B"))
    plan.move(plan.bubble("B") - QPointF(20, 0))
    type_text("1.25")
    plan.release()
    press(Key.Key_Return)
    assert lines_of(plan) == [0, 3750, 10_000]


def test_clicks_and_boxes_select_and_the_tree_follows(plan, window):
    for point, name in (((5000, 0), "C2B1"), ((2000, 0), "B2A1"), ((2000, 1500), "J2A1")):
        plan.click(plan.pixel(*point))
        assert plan.document.selection == (name,)
    plan.click(plan.pixel(7000, 0), SHIFT)
    assert window.workspace.tree.view.selected_nodes == [Node("member", "J2A1"), Node("member", "B2B1")]
    plan.click(plan.pixel(2000, 1500), SHIFT)
    assert plan.document.selection == ("B2B1",)
    plan.drag(plan.pixel(-300, -300), plan.pixel(5500, 500))
    assert set(plan.document.selection) == {"B2A1", "C2A1", "C2B1"}
    plan.drag(plan.pixel(3000, -300), plan.pixel(2000, 500))
    assert set(plan.document.selection) == {"B2A1", "J2A1"}
    press(Key.Key_Escape)
    assert plan.document.selection == ()
    assert plan.canvas.isVisible()


def test_the_keyboard_selects_opens_and_comes_back(plan, boxes):
    press(Key.Key_Tab)
    assert plan.document.selection == ("J2A1",)
    press(Key.Key_Down)
    press(Key.Key_Right)
    assert plan.document.selection == ("C2B1",)
    press(Key.Key_Return)
    assert not plan.canvas.isVisible()
    press(Key.Key_Escape)
    assert plan.canvas.hasFocus()
    assert plan.document.selection == ("C2B1",)
    boxes.answers.append(QMessageBox.StandardButton.Yes)
    press(Key.Key_Delete)
    assert "C2B1" not in plan.document.result.members
    assert plan.canvas.isVisible()


def test_a_double_click_opens_the_member_and_the_plan_stands_still_for_it(plan, window):
    place, size = plan.pixel(2000, 0), plan.canvas.size()
    plan.click(place)
    assert plan.canvas.size() == size
    QTest.mouseDClick(plan.canvas, LEFT, pos=place.toPoint())
    assert plan.document.selection == ("B2A1",)
    assert not plan.canvas.isVisible()
    click(window.workspace.member_area.plan_button)
    assert plan.canvas.isVisible()
    assert window.workspace.member_area.isVisible()


def test_members_and_their_ends_are_dragged_and_stay_tied_to_the_grid(plan):
    plan.drag(plan.pixel(10_000, 0), plan.pixel(9000, 20))
    column = plan.document.result.members["C2C1"]
    assert column.place == ((Coordinate(-1000, "C"), Coordinate(0, "1")),)
    plan.click(plan.pixel(7000, 0))
    plan.drag(plan.pixel(10_000, 0), plan.pixel(9040, 30))
    assert plan.document.result.members["B2B1"].place[1] == column.place[0]
    assert plan.document.undo_stack.count() == 2


def test_the_wheel_zooms_about_the_pointer_and_f_fits(plan):
    fitted, place = plan.canvas.viewport, plan.pixel(5000, 3600)
    wheel = QWheelEvent(
        place, place, QPoint(), QPoint(0, 360), Qt.MouseButton.NoButton, NONE, Qt.ScrollPhase.NoScrollPhase, False
    )
    QApplication.sendEvent(plan.canvas, wheel)
    assert plan.canvas.viewport.scale > 1.5 * fitted.scale
    assert (plan.pixel(5000, 3600) - place).manhattanLength() < 1e-6
    plan.drag(QPointF(100, 100), QPointF(140, 130), Qt.MouseButton.MiddleButton)
    assert (plan.pixel(5000, 3600) - place - QPointF(40, 30)).manhattanLength() < 1e-6
    press(Key.Key_F)
    assert plan.canvas.viewport == fitted


def test_a_post_in_the_air_tells_so_where_it_stands(window):
    plan = opened(window, without_members(placed_frame(), ["C1C2", "B1B2", "J1B1"]))
    sign = next(sign for name, _, sign in fault_places(plan.canvas.view, plan.canvas.viewport) if name == "C2C2")
    plan.move(QPointF(*sign))
    assert str(plan.document.result.plan.faults["C2C2"].error.words) in plan.editor.hint.text()


def test_the_plan_outlives_its_storeys(plan, window):
    press(Key.Key_PageDown)
    project = plan.document.project
    for floors in (project.floors[:1], ()):
        plan.document.commit(replace(project, floors=floors), "Delete")
        QApplication.processEvents()
    plan.document.undo_stack.setIndex(0)
    window.menus.actions["plan"].trigger()
    assert plan.editor.tabs.count() == 2
