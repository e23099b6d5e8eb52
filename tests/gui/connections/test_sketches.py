"""Connections in the window, worked with the mouse and the keys."""

from dataclasses import replace

import pytest

from engine import Beam, ColumnHead, Connector, FastenerGroup, Link, ScrewLine, Support
from engine.drawing.labels import box_of
from engine.drawing.shapes import Ink, Label
from tests.engine.connections.test_fastener_group import STARTERS
from tests.gui.driving import click, click_node, editor_of, enter, member, pick
from tests.gui.sketch_driver import Driver, choose
from tests.helpers import project_of

GROUP = FastenerGroup.starter("J")


@pytest.fixture
def sketch(window, qtbot):
    def show(*members):
        window.files.adopt(project_of(*members), None)
        window.document.select(members[0].name)
        qtbot.wait(20)
        return Driver(window.workspace.member_area.view)

    return show


def in_red(driver):
    return [str(s.words) for s in driver.canvas.scene.drawing.shapes if isinstance(s, Label) and s.ink is Ink.FAIL]


def test_every_ready_made_joint_is_in_the_menu_and_drawn(window, qtbot):
    window.files.adopt(project_of(), None)
    submenu = next(action.menu() for action in window.menus.add_menu.actions() if action.text() == "Connection")
    assert [action.text() for action in submenu.actions()] == [str(starter.title) for starter in STARTERS]
    for action in submenu.actions():
        action.trigger()
        qtbot.wait(1)
        assert window.document.current.status == "ok"
        assert window.workspace.member_area.view.canvas.scene.drawing.shapes


def test_a_spacing_that_is_dragged_too_small_fails_at_once_and_is_undone_in_one_step(sketch):
    driver = sketch(GROUP)
    first, second = driver.at((0, "pattern")), driver.at((0, "a1"))
    driver.pull((0, "a1"), dx=-(second.x() - first.x()) / 2)
    assert driver.member.pattern.a1 == 40
    assert driver.document.current.status == "fail"
    assert any("is less than" in text for text in in_red(driver))
    assert driver.at((0, "pattern")) == first, "the drawing stands still during a drag"
    driver.release()
    driver.document.undo_stack.undo()
    assert driver.member == GROUP
    assert not in_red(driver)


@pytest.mark.parametrize("key", ["pattern", "a2", "plate"])
@pytest.mark.parametrize("joint", [GROUP, ColumnHead.starter("J")], ids=lambda joint: joint.kind)
def test_a_handle_follows_the_pointer(sketch, joint, key):
    driver = sketch(joint)
    start = driver.at((0, key))
    driver.pull((0, key), dy=-12)
    assert driver.at((0, key)).y() - start.y() == pytest.approx(-12, abs=4)


def test_a_dimension_is_typed_and_a_row_is_added_from_the_menu(sketch):
    driver = sketch(GROUP)
    driver.type_in((0, "timber", "upper"), "60")
    assert driver.member.timber.edge == 405 - 240 - 60
    driver.right_click(driver.at((0, "pattern")))
    choose("Add a fastener to each row")
    assert driver.member.pattern.per_row == 3


def test_screws_and_connectors_are_dragged(sketch):
    driver = sketch(ScrewLine.starter("J"))
    driver.drag("spacing", dy=15)
    assert driver.member.spacing < 250
    driver = sketch(Connector.starter("J"))
    driver.drag("number", dx=32)
    assert driver.member.number == 6


def test_the_form_changes_the_layout_and_links_a_support(window, sketch):
    sketch(GROUP, Beam.starter("B"))
    pick(editor_of(window, "layout").picker, "Timber on both sides, double shear")
    assert (member(window).plate, member(window).side.t) == (None, 70)
    assert window.document.current.error is None
    pick(editor_of(window, "link").form.reveal("member").editor.picker, "B")
    assert member(window).link == Link(member="B")


def test_a_failing_bearing_is_reinforced_with_one_click(window, sketch):
    sketch(replace(Beam.starter("B"), h=540.0, width=7000.0, supports=(Support(bearing=120.0), Support(bearing=200.0))))
    button = window.workspace.member_area.remedy_button
    assert button.isVisible()
    click(button)
    assert member(window).supports[0].screws
    assert window.document.current.status == "ok"
    assert not button.isVisible()


def test_an_own_connector_is_added_on_its_page_and_picked(window, sketch):
    sketch(Connector.starter("J"))
    click_node(window, "page", "connector")
    table = editor_of(window, "connectors")
    click(table.add_button)
    enter(table.detail.reveal("tension").editor.form.reveal("timber").editor.focusProxy(), "130")
    (own,) = window.document.project.connectors
    click_node(window, "member", "J")
    pick(editor_of(window, "product").picker, own.name)
    assert window.document.current.utilisation == pytest.approx(180 / (0.9 * 130 / 1.3))


def test_a_broken_distance_pushes_no_words_onto_the_next_group_in_a_drag(sketch):
    driver = sketch(ColumnHead.starter("H"))
    driver.pull((0, "plate"), dx=-40, dy=40)
    assert len(in_red(driver)) > 2
    labels = [shape for shape in driver.canvas.scene.drawing.shapes if isinstance(shape, Label)]
    heading = box_of(next(label for label in labels if str(label.words).startswith("column:")))
    assert sum(heading.top < label.at[1] < heading.bottom + 8 for label in labels) == 1
