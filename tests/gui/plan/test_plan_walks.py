"""Two jobs in the plan from start to finish, in Norwegian and in a small window, with every step counted."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from engine.building.foundations.equilibrium import is_unbalanced
from engine.plan.edits.moving import with_each
from gui.controls import jobs
from gui.forms.questions import QuestionsDialog
from gui.output.dossier_dialog import DossierDialog
from gui.sizing.dialog import SizingDialog
from tests.drawings import write_cabin
from tests.gui.driving import CTRL, LEFT, NONE, click, press
from tests.gui.plan.test_plan_tools import Drawer
from tests.gui.walk import _activate, _toolbar_button, _wait_for
from tests.gui.window.test_short_way_in import Effort, fill, norwegian_computer  # noqa: F401
from tests.placed_frames import placed_frame

Key = Qt.Key


@pytest.fixture
def effort(norwegian_computer, window):  # noqa: F811
    window.resize(1366, 768)
    QApplication.instance().installEventFilter(counter := Effort())
    yield counter
    QApplication.instance().removeEventFilter(counter)


def drop(window, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    for kind in (QDragEnterEvent, QDropEvent):
        QApplication.sendEvent(window, kind(QPointF(50, 50), Qt.DropAction.CopyAction, data, LEFT, NONE))
    _wait_for(lambda: window.has_project and window.document.project.floors[0].underlay and not jobs.any_running())
    _activate(window)


def size(window):
    sizing = next(action for action in window.menus.toolbar.actions() if action.shortcut() == "Ctrl+Shift+A")
    click(_toolbar_button(window, sizing))
    dialog = window.findChild(SizingDialog)
    _wait_for(lambda: dialog.sized)
    click(dialog.apply_button)
    _activate(window)


def ask_for_dossier(window):
    """It is left to the dossier's own tests to build it."""
    press(Key.Key_P, CTRL)
    dialog = window.findChild(DossierDialog)
    assert dialog.isVisible()
    dialog.reject()


def test_a_cabin_is_traced_over_a_drawing_and_sized(window, effort, tmp_path):
    drop(window, write_cabin(tmp_path / "hytte.dxf"))
    plan = Drawer(window)
    press(Key.Key_W)
    plan.box((0, 0), (8200, 5800))
    plan.box((4100, 0), (4100, 5800))
    assert list(plan.placed("wall").values())[::2] == [
        ((0, 0), (8200, 0)),
        ((0, 0), (0, 5800)),
        ((4100, 0), (4100, 5800)),
    ]
    press(Key.Key_O)
    for start, end in ((1100, 2900), (5500, 6700)):
        plan.box((start, 0), (end, 0))
    assert [(each.x, each.width) for each in plan.member("V1-1").openings] == [(1100, 1800), (5500, 1200)]
    press(Key.Key_R)
    plan.box((-600, -700), (8800, 6500))
    dialog = window.findChild(QuestionsDialog)
    _activate(dialog)
    # Without wind, whose many cases make sizing slow.
    fill(dialog, ground_snow="4")
    press(Key.Key_Return)
    _activate(window)
    assert plan.placed("beam")["B1-1"] == ((8800, 2900), (-600, 2900))
    assert sorted(plan.placed("column").values()) == [((x, 2900),) for x in (0, 4100, 8200)]
    assert plan.document.result.results["V1-1"].status == "ok"
    size(window)
    assert plan.document.result.ok
    plan.canvas.setFocus()
    press(Key.Key_D)
    plan.box((0, 0), (8200, 5800))
    result = plan.document.result
    assert [floor.name for floor in result.project.floors] == ["1. etasje", "Kryperom"]
    assert not (is_unbalanced(result) or any(each.error for each in result.results.values()))
    ask_for_dossier(window)
    assert effort.count <= 16


def test_a_grid_line_is_moved_and_only_what_fails_is_mended(window, effort):
    frame = placed_frame(bays=1)
    window.files.adopt(with_each(frame, ["C1A1"], lambda post: replace(post, b=90.0, h=115.0)), None)
    plan = Drawer(window)
    before = plan.document.project
    assert plan.document.result.ok
    plan.drag(plan.bubble("B"), plan.bubble("B") + plan.pixel(2000, 0) - plan.pixel(0, 0))
    assert [plan.editor.tabs.tabData(index) or "" for index in (0, 1)] == ["", "fail"]
    size(window)
    assert {old.name for old in before.members if old != plan.member(old.name)} == {"C1A1"}
    assert plan.document.result.ok and not plan.editor.tabs.tabData(1)
    ask_for_dossier(window)
    assert effort.count <= 4
