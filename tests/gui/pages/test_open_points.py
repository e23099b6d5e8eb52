"""Working the list of open points in the window."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QToolButton

from engine import Beam, Load
from gui.pages.open_points.dialog import ClosingDialog
from tests.engine.building.test_open_points import roof
from tests.helpers import project_of

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def page(window, qtbot):
    window.files.adopt(roof(), None)
    qtbot.mouseClick(window.point_tally, LEFT)
    return window.workspace.page_views["points"]


def row_of(page, member, support):
    return next(row for row in page.rows if row.line.items[0].key == (member, "uplift", "", support))


def close_with(qtbot, button, reason, initials=""):
    qtbot.mouseClick(button, LEFT)
    dialog = QApplication.activeModalWidget()
    assert not dialog.close_button.isEnabled()
    qtbot.keyClicks(dialog.reason, reason)
    qtbot.keyClicks(dialog.initials, initials)
    qtbot.keyClick(dialog.reason, Qt.Key.Key_Return)


def test_a_reason_closes_a_stack_and_the_initials_are_remembered(window, page, qtbot):
    document, count = window.document, len(window.document.points.open)
    close_with(qtbot, row_of(page, "Rafter", 1).buttons.reason_button, "<b>Straps</b>", "NN")
    assert window.point_tally.text() == f"Open points: {count - 1}"
    assert "Closed by NN: <b>Straps</b>" in row_of(page, "Post", 1).words.text()
    close_with(qtbot, row_of(page, "Rafter", 2).buttons.reason_button, "Screws")
    assert [closure.initials for closure in document.project.closures] == ["NN", "NN"]
    qtbot.mouseClick(row_of(page, "Rafter", 2).buttons.reopen_button, LEFT)
    assert len(document.points.open) == count - 1
    for _ in range(3):
        document.undo_stack.undo()
    assert window.point_tally.text() == f"Open points: {count}"


def test_a_member_looks_clean_once_its_point_is_closed(window, page, qtbot):
    qtbot.mouseClick(row_of(page, "Post", 1).owner_button, LEFT)
    area = window.workspace.member_area
    assert window.document.selection == ("Post",)
    assert "Open points" in area.verdict.words
    for _ in window.document.points.open_on("Post"):
        close_with(qtbot, area.point_buttons.reason_button, "Post shoe", "NN")
    assert "Open points" not in area.verdict.words
    assert not area.warning.isVisible()


def test_the_offered_connection_closes_the_point(window, page, qtbot):
    buttons = row_of(page, "Post", 1).buttons
    qtbot.mouseClick(buttons.connect_button, LEFT)
    qtbot.mouseClick(buttons.menu, LEFT, pos=buttons.menu.actionGeometry(buttons.menu.actions()[2]).center())
    assert window.document.points.items["Post", "uplift", "", 1].connection == window.document.selection[0]


def test_like_points_are_folded_to_the_greatest_and_closed_as_one(window, qtbot):
    lifted = (
        Beam(name=f"R{n}", material="C24", b=48.0, h=198.0, spans=(3000.0,), loads=(Load(action="wind", line=-n),))
        for n in (1.0, 3.0, 2.0)
    )
    window.files.adopt(project_of(*lifted), None)
    qtbot.mouseClick(window.point_tally, LEFT)
    page = window.workspace.page_views["points"]
    (row,) = (row for row in page.rows if row.line.items[0].key.topic == "uplift")
    assert row.line.items[0].key.member == "R3.0"
    close_with(qtbot, row.buttons.reason_button, "Straps", "NN")
    (closure,) = window.document.project.closures
    assert len(closure.points) == 6 and len({point.size for point in closure.points}) == 3
    qtbot.mouseClick(
        next(each for each in page.findChildren(QToolButton) if "Show all 6" in each.text() and each.isVisible()), LEFT
    )
    assert sum(row.line.items[0].key.topic == "uplift" for row in page.rows) == 6


def test_a_reason_is_asked_for_under_every_line_that_it_closes(window, qtbot):
    lifted = (
        Beam(name=f"R{n}", material="C24", b=48.0, h=198.0, spans=(3000.0,), loads=(Load(action="wind", line=-n),))
        for n in (1.0, 2.0, 3.0, 4.0)
    )
    window.files.adopt(project_of(*lifted), None)
    qtbot.mouseClick(window.point_tally, LEFT)
    (row,) = (row for row in window.workspace.page_views["points"].rows if row.line.items[0].key.topic == "uplift")
    qtbot.mouseClick(row.buttons.reason_button, LEFT)
    dialog = window.findChild(ClosingDialog)
    assert dialog.lines.text().count("Uplift") == 8
    dialog.reject()
