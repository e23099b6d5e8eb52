"""Sizing, the picker, the fixes and the foundation page, worked in the real window."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine import Beam, Column, FastenerGroup, Load, Sizing, Support
from engine.model.connections.base import Forces
from gui.checks.panel import ChecksPanel
from gui.files.examples import EXAMPLES
from gui.properties.stock import StockButton
from gui.sizing.dialog import SizingDialog
from tests.gui.driving import click, click_cell, click_node, member, pick
from tests.gui.sketch_driver import Driver
from tests.helpers import project_of

BEAM = replace(Beam.starter("B"), h=900.0, supports=(Support(on="C"), Support(bearing=140.0)))
PROJECT = project_of(BEAM, replace(Column.starter("C"), h=450.0))


@pytest.fixture
def opened(window):
    window.files.adopt(PROJECT, None)
    return window


def sizing_dialog(window):
    QTest.keyClick(window, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier)
    return next(dialog for dialog in window.findChildren(SizingDialog) if dialog.isVisible())


def test_sizing_shows_its_changes_first_and_is_one_undo_step(opened, qtbot):
    dialog = sizing_dialog(opened)
    qtbot.waitUntil(dialog.apply_button.isEnabled)
    assert [change.name for change in dialog.sized.changes] == ["B"]
    pick(dialog.scope, "The whole building")
    qtbot.waitUntil(lambda: dialog.table.topLevelItemCount() == 2)
    assert opened.document.project == PROJECT
    assert dialog.table.row(0).text(1) == "140 × 900"
    click(dialog.apply_button)
    assert opened.document.result.ok
    assert member(opened, "B").h < 900 and member(opened, "C").h < 450
    opened.document.undo_stack.undo()
    assert opened.document.project == PROJECT


def test_an_unticked_row_is_left_out_and_the_rest_is_checked_without_it(window, qtbot):
    small = project_of(replace(BEAM, h=135.0), replace(Column.starter("C"), b=90.0, h=20.0))
    window.files.adopt(small, None)
    dialog = sizing_dialog(window)
    pick(dialog.scope, "The whole building")
    qtbot.waitUntil(dialog.apply_button.isEnabled)
    assert dialog.sized.after.ok
    box = dialog.table.visualItemRect(dialog.table.row(1))
    QTest.mouseClick(dialog.table.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(box.left() + 10, box.center().y()))
    assert not dialog.apply_button.isEnabled()
    qtbot.waitUntil(dialog.apply_button.isEnabled)
    assert "still do not pass: B" in str(dialog.warning.words)
    shown = dialog.table.row(0).data(4, Qt.ItemDataRole.UserRole)
    click(dialog.apply_button)
    assert member(window, "C").h == 20 and member(window, "B").h > 135
    assert shown == window.document.result.results["B"].utilisation > 1


def test_only_what_fails_leaves_a_heavy_member_alone(opened, qtbot):
    dialog = sizing_dialog(opened)
    QTest.keyClick(dialog.only_failing, Qt.Key.Key_Space)
    qtbot.waitUntil(lambda: dialog.sized is not None)
    assert "Nothing fails" in str(dialog.summary.words)


def test_an_example_says_that_it_fails_on_purpose_and_no_name_is_cut(window):
    window.resize(1366, 768)
    window.files.open(EXAMPLES / "connections.laft")
    panel = window.findChild(ChecksPanel)
    assert "These fail on purpose: Wall corner, published forces; Hold-downs" in str(panel.on_purpose.words)
    for name in window.document.result.members:
        window.document.select(name)
        QApplication.processEvents()
        checks, metrics = panel.list, panel.list.fontMetrics()
        for row, check in enumerate(checks.checks):
            lines = checks.lines_of(row)
            assert "".join(lines).replace(" ", "") == str(check.topic.title).replace(" ", "")
            assert max(map(metrics.horizontalAdvance, lines)) <= checks._room
            assert checks.visualRect(checks.model().index(row, 0)).height() > len(lines) * metrics.height()
    window.document.select("Hold-downs")
    assert str(panel.on_purpose.words).startswith("This example fails on purpose.")


def test_cancel_stops_the_work_and_changes_nothing(opened, qtbot):
    dialog = sizing_dialog(opened)
    job = dialog._job
    click(dialog.cancel_button)
    qtbot.waitUntil(lambda: not job.running)
    assert opened.document.undo_stack.count() == 0


def test_a_member_that_nothing_suits_is_named_with_its_check(window, qtbot):
    window.files.adopt(project_of(replace(Beam.starter("B"), sizing=Sizing(max_depth=135.0))), None)
    dialog = sizing_dialog(window)
    qtbot.waitUntil(dialog.warning.isVisible)
    assert "blocked by Final deflection" in str(dialog.warning.words)
    assert not dialog.apply_button.isEnabled()


@pytest.mark.parametrize(
    "failing",
    [
        replace(Beam.starter("M"), h=90.0, sizing=Sizing(locked=True)),
        replace(FastenerGroup.starter("M"), forces=(Forces(duration="short", shear=1e6),)),
    ],
    ids=["locked", "connection"],
)
def test_a_failing_member_that_is_not_sized_is_never_said_to_pass(window, qtbot, failing):
    window.files.adopt(project_of(failing), None)
    assert window.document.current.status == "fail"
    dialog = sizing_dialog(window)
    qtbot.waitUntil(dialog.warning.isVisible)
    assert str(dialog.warning.words) == "These are not sized, and do not pass: M."
    assert str(dialog.summary.words).startswith("Nothing changes.")


def test_a_warning_that_the_new_sections_bring_is_named(window, qtbot):
    # 215 × 900 weighs 0.82 kN/m, and 0.9 of that holds down 1.5 × 0.4 kN/m. A light section does not.
    lifted = replace(Beam.starter("B"), b=215.0, h=900.0, loads=(Load(action="wind", line=-0.4),))
    window.files.adopt(project_of(lifted), None)
    dialog = sizing_dialog(window)
    qtbot.waitUntil(dialog.warning.isVisible)
    assert str(dialog.warning.words).startswith("New open point: B: Uplift at support 1")


def test_one_click_in_the_picker_chooses_a_section(opened, qtbot):
    click(opened.workspace.properties.content.findChild(StockButton))
    picker = QApplication.activePopupWidget()
    qtbot.waitUntil(lambda: bool(picker.listed))
    picker.widths.setCurrentIndex(picker.widths.findData(115.0))
    QTest.mouseClick(picker.passing, Qt.MouseButton.LeftButton, pos=QPoint(8, picker.passing.height() // 2))
    lightest = picker.listed[0]
    click_cell(picker.table, 0)
    assert (member(opened).b, member(opened).h) == (115, lightest.option.h)
    assert opened.document.current.utilisation == lightest.utilisation <= 1


def test_a_click_on_the_offered_fix_mends_the_check(window, qtbot):
    window.files.adopt(project_of(replace(Beam.starter("B"), supports=(Support(bearing=20.0), Support()))), None)
    fixes = window.workspace.checks.fixes
    qtbot.waitUntil(lambda: fixes.isVisible() and fixes.links[0].isVisible())
    assert "Lengthen the bearing at support 1" in fixes.links[0].text()
    QTest.mouseClick(fixes.links[0], Qt.MouseButton.LeftButton, pos=QPoint(20, 8))
    assert window.document.result.ok
    assert not fixes.isVisible()


def test_a_shipped_stock_list_is_copied_into_the_project(opened):
    click_node(opened, "page", "size")
    opened.workspace.page_views["size"].menu.actions()[0].trigger()
    assert [stock.name for stock in opened.document.project.stock] == ["Glulam"]


def test_a_drag_on_the_beam_reaches_the_column_and_undo_restores_both(opened):
    document, before = opened.document, opened.document.result.results["C"].utilisation
    driver = Driver(opened.workspace.member_area.view)
    driver.pull(("support", 1), dx=-120)
    assert document.result.results["C"].utilisation != before
    driver.release()
    click_node(opened, "page", "foundations")
    assert opened.workspace.page_views["foundations"].isVisible()
    document.undo_stack.undo()
    assert (document.project, document.result.results["C"].utilisation) == (PROJECT, before)


def test_the_tally_and_the_warning_follow_when_the_pointer_rests_in_a_drag(window, qtbot):
    beam = Beam.starter("B")
    window.files.adopt(project_of(replace(beam, loads=(*beam.loads, Load(action="wind", line=-6.0)))), None)
    area = window.workspace.member_area
    qtbot.waitUntil(area.warning.isVisible)
    driver, before, height = Driver(area.view), str(area.warning.words), area.warning.height()
    driver.pull(("support", 1), dx=250)
    qtbot.waitUntil(lambda: "Failing: 1" in window.tally.text() and str(area.warning.words) != before)
    rested = str(area.warning.words)
    assert window.document.previewing and area.warning.height() == height
    driver.release()
    assert str(area.warning.words) == rested and area.warning.maximumHeight() > 1000
