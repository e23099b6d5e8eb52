"""The load path in the real window: live results, the building view, and linking by dragging."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine import check
from engine.building.overview.picture import verdict
from engine.building.summary import as_data
from engine.model.components.spanning import Support
from engine.model.linear.beam import Beam
from engine.model.linear.column import Column
from engine.model.project import Floor, Project
from gui.building_view import BuildingView
from gui.checks.check_list import CheckList
from gui.tree.outline import Node
from tests.gui.sketch_driver import LEFT, PLAIN, Driver, choose, move_mouse
from tests.helpers import m

ROOF = replace(Beam.starter("Roof beam"), spans=(4 * m, 4 * m), supports=(Support(on="Upper"), Support(), Support()))
UPPER, GROUND, SPARE = (replace(Column.starter(name), loads=()) for name in ("Upper", "Ground", "Spare"))
HOUSE = Project(
    floors=(
        Floor(name="Top", members=(ROOF, replace(UPPER, on="Ground"), SPARE)),
        Floor(name="Bottom", members=(GROUND,)),
    )
)


@pytest.fixture
def s(window):
    window.files.adopt(HOUSE, None)
    window.document.select("Roof beam")
    QTest.keyClick(window, Qt.Key.Key_B, Qt.KeyboardModifier.ControlModifier)
    QApplication.processEvents()
    driver = Driver(window.workspace.member_area.view)
    driver.building, driver.tree = window.workspace.building, window.workspace.tree.view
    return driver


def card(view, name):
    return view.viewport(), view.rect_of(name).center()


def row(tree, name):
    tree.scrollTo(tree.outline.index(tree.outline.rows[Node("member", name)]))
    return tree.viewport(), tree.area_of(Node("member", name)).center()


def carry(source, target):
    """Drag from one place to another, each a widget and a point in it."""
    (widget, start), end = source, source[0].mapFromGlobal(target[0].mapToGlobal(target[1]))
    QTest.mousePress(widget, LEFT, PLAIN, start)
    for point in (start + QPoint(12, 0), end):
        move_mouse(widget, point)
    QTest.mouseRelease(widget, LEFT, PLAIN, end)


def on_screen(window, view, name):
    """The card as it was last painted; grabbing the widget would paint it anew."""
    area = view.rect_of(name).translated(view.viewport().mapTo(window, QPoint()))
    return window.screen().grabWindow(window.winId(), *area.getRect()).toImage()


def test_a_roof_support_is_dragged_the_ground_floor_follows_and_undo_restores_both(qtbot, window, s):
    def ground():
        return s.document.result.results["Ground"].utilisation

    before, picture = ground(), on_screen(window, s.building, "Ground")
    s.pull(("support", 1), s.pixels(2 * m))
    qtbot.waitUntil(lambda: ground() > 1.3 * before)
    QApplication.processEvents()
    assert on_screen(window, s.building, "Ground") != picture
    s.release()
    assert s.member.spans == (6 * m, 2 * m)
    s.press(Qt.Key.Key_Z, modifier=Qt.KeyboardModifier.ControlModifier)
    QApplication.processEvents()
    assert (s.member, ground()) == (ROOF, before)
    assert on_screen(window, s.building, "Ground") == picture


def test_members_that_a_frame_has_no_time_for_show_no_verdict_until_they_catch_up(qtbot, monkeypatch, window, s):
    monkeypatch.setattr("gui.document.open_project._CHECKING", 0)
    monkeypatch.setattr("gui.document.open_project._CATCHING_UP", 0)
    document, seen = s.document, []
    before = document.result.results["Ground"].utilisation
    document.changed.connect(lambda: seen.append(document.result.results["Ground"]))
    s.pull(("support", 1), s.pixels(2 * m))
    assert (seen[0].status, verdict(seen[0], s.document.points)) == ("error", f"… {before:.2f}")
    qtbot.waitUntil(lambda: not document.result.waiting)
    assert as_data(document.result) == check(document.project)
    QApplication.processEvents()
    caught_up = on_screen(window, s.building, "Ground")
    s.release()
    QApplication.processEvents()
    assert on_screen(window, s.building, "Ground") == caught_up


def test_the_member_on_show_never_waits(monkeypatch, s):
    monkeypatch.setattr("gui.document.open_project._CHECKING", 0)
    s.document.select("Ground")
    s.document.preview(s.document.with_member(replace(ROOF, spans=(6 * m, 2 * m))))
    assert s.document.current.checks
    s.document.cancel_preview()


@pytest.mark.parametrize("beside", ["tree", "building"])
@pytest.mark.parametrize("from_the_sketch", [True, False])
def test_a_support_is_linked_by_dragging(s, beside, from_the_sketch):
    places = [(s.canvas, s.at(("rest", 2))), row(s.tree, "Spare") if beside == "tree" else card(s.building, "Spare")]
    carry(*places[:: 1 if from_the_sketch else -1])
    assert s.document.selection == ("Roof beam",)
    assert s.member.supports == (Support(on="Upper"), Support(), Support(on="Spare"))
    assert s.document.undo_stack.count() == 1


def test_cards_are_linked_by_dragging_and_a_beam_is_asked_which_support(s):
    carry(card(s.building, "Spare"), card(s.building, "Ground"))
    assert s.document.result.members["Spare"].on == "Ground"
    carry(card(s.building, "Roof beam"), card(s.building, "Spare"))
    choose('Rest support 2 on "Spare"')
    assert s.member.supports[1].on == "Spare"


def test_a_cycle_is_refused(s):
    carry(card(s.building, "Ground"), card(s.building, "Roof beam"))
    carry((s.canvas, s.at(("rest", 1))), card(s.building, "Roof beam"))
    assert s.document.project == HOUSE
    assert "cannot rest on itself" in s.view.hint.text()


def test_the_page_selects_on_a_click_and_by_key(window, s):
    window.workspace.tree.go_to(Node("page", "building"))
    view = window.workspace.page_views["building"].findChild(BuildingView)
    QApplication.processEvents()
    QTest.mouseClick(view.viewport(), LEFT, PLAIN, view.rect_of("Roof beam").center())
    assert s.document.selection == ("Roof beam",)
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Return):
        QTest.keyClick(s.building, key)
    assert s.document.selection == ("Upper",)


def test_a_large_building_scrolls_to_the_selection(window, s):
    # Members in error cost no analysis, and are drawn like any other.
    many = tuple(replace(ROOF, name=f"B{n}", h=0.0, supports=(Support(on=f"B{n + 1}"),)) for n in range(1000))
    window.files.adopt(Project(floors=(Floor(name="Tall", members=many),)), None)
    s.document.select("B900")
    QApplication.processEvents()
    assert s.building.viewport().rect().contains(s.building.rect_of("B900"))


def test_the_foundations_follow_a_pointer_that_never_rests(monkeypatch, s):
    monkeypatch.setattr("gui.document.open_project._QUICK", -1)
    monkeypatch.setattr("gui.document.open_project._CHECKING", 60_000)
    document, waiting = s.document, []
    for step in range(1, 4):
        document.preview(document.with_member(replace(ROOF, spans=(4 * m + 100 * step, 2 * m))))
        waiting.append("Ground" in document.result.waiting)
    assert waiting == [True, True, False]
    assert as_data(document.result) == check(document.project)


def test_the_list_of_checks_catches_up_when_the_pointer_rests(qtbot, monkeypatch, window, s):
    monkeypatch.setattr("gui.document.open_project._QUICK", -1)
    document, listed = s.document, window.findChild(CheckList)
    document.preview(document.with_member(replace(ROOF, spans=(6 * m, 2 * m))))
    now = [check.utilisation for check in document.current.governing_by_topic]
    assert [check.utilisation for check in listed.checks] != now
    qtbot.waitUntil(lambda: [check.utilisation for check in listed.checks] == now)


def test_a_folded_floor_shows_the_warnings_of_its_members(s):
    floor = Node("floor", 0)
    assert s.tree.warning_of(Node("member", "Roof beam")) == "warning", "its supports have no bearing length"
    assert s.tree.warning_of(floor) is None
    QTest.mouseClick(s.tree.viewport(), LEFT, PLAIN, s.tree.area_of(floor).topLeft() + QPoint(16, 10))
    assert s.tree.warning_of(floor) == "warning"
