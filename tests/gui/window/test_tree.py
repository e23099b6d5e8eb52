from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine.model.basis.material import Material
from engine.model.components.spanning import Support
from engine.model.linear.beam import Beam
from engine.model.project import Floor, Project
from gui.controls.basic import Button
from gui.tree.outline import Node
from tests.gui.driving import CTRL, LEFT, click, click_cell, click_node, member, press, type_text


@pytest.fixture
def window(window):
    joist = replace(Beam.starter("Joist"), width=600.0, supports=(Support(on="Main", at=2000.0), Support(bearing=90.0)))
    upper = Floor(name="Level 2", members=(joist, replace(Beam.starter("Weak"), h=180.0, material="Own")))
    lower = Floor(name="Level 1", members=(replace(Beam.starter("Main"), h=540.0, width=1000.0),))
    window.files.adopt(Project(materials=(Material(name="Own", base="C24"),), floors=(upper, lower)), None)
    QApplication.processEvents()
    return window


def layout(window):
    return {floor.name: [member.name for member in floor.members] for floor in window.document.project.floors}


def listed(window):
    return [node.key for node in window.workspace.tree.view.outline.nodes if node.sort == "member"]


def drag(window, node, target, down):
    view = window.workspace.tree.view
    end = view.area_of(target).center() + QPoint(0, down)
    QTest.mousePress(view.viewport(), LEFT, pos=view.area_of(node).center())
    QTest.mouseMove(view.viewport(), end)
    QTest.mouseRelease(view.viewport(), LEFT, pos=end)


def test_a_member_is_dragged_to_another_floor_and_undone(window):
    before = layout(window)
    drag(window, Node("member", "Weak"), Node("member", "Main"), 8)
    assert layout(window) == {"Level 2": ["Joist"], "Level 1": ["Main", "Weak"]}
    press(Qt.Key.Key_Z, CTRL)
    assert layout(window) == before


def test_several_members_are_dragged_onto_a_floor(window):
    click_node(window, "member", "Weak", CTRL)
    drag(window, Node("member", "Joist"), Node("floor", 1), -5)
    assert layout(window) == {"Level 2": [], "Level 1": ["Joist", "Weak", "Main"]}


def test_a_floor_is_dragged(window):
    drag(window, Node("floor", 1), Node("floor", 0), -8)
    assert list(layout(window)) == ["Level 1", "Level 2"]
    assert window.workspace.tree.place == Node("floor", 0)


def test_members_move_by_keyboard_across_floors(window):
    click_node(window, "member", "Weak")
    press(Qt.Key.Key_Down, CTRL | Qt.KeyboardModifier.ShiftModifier)
    assert layout(window)["Level 1"] == ["Weak", "Main"]


def test_renaming_keeps_the_links(window):
    click_node(window, "member", "Main")
    press(Qt.Key.Key_F2)
    type_text("<b>&Bjelke ø")
    press(Qt.Key.Key_Return)
    assert member(window, "Joist").supports[0].on == "<b>&Bjelke ø" == window.workspace.member_area.title.text()
    assert window.document.result.results["Joist"].error is None


def test_deleting_a_carrier_asks_first(window, boxes):
    click_node(window, "member", "Main")
    press(Qt.Key.Key_Delete)
    assert "Joist" in boxes.texts[0]
    assert "Main" in listed(window)
    boxes.answers.append(Button.Yes)
    press(Qt.Key.Key_Delete)
    assert listed(window) == ["Joist", "Weak"]
    assert window.document.result.results["Joist"].status == "error"


def test_floors_are_duplicated_deleted_and_brought_back(window):
    click_node(window, "floor", 0)
    press(Qt.Key.Key_D, CTRL)
    assert layout(window)["Level 3"] == ["Joist 2", "Weak 2"]
    for _ in range(3):
        press(Qt.Key.Key_Delete)
    assert layout(window) == {}
    for _ in range(4):
        press(Qt.Key.Key_Z, CTRL)
    assert list(layout(window)) == ["Level 2", "Level 1"]


def test_undoing_a_new_floor_that_is_on_show(window):
    window.files.adopt(Project(), None)
    window.menus.actions["add floor"].trigger()
    press(Qt.Key.Key_Z, CTRL)
    assert window.workspace.page_views["project"].isVisible()


def test_the_tree_filters_and_folds(window):
    tree = window.workspace.tree
    click(tree.failing)
    assert listed(window) == ["Weak"]
    click(tree.failing)
    tree.search.setFocus()
    type_text("MA")
    assert listed(window) == ["Main"]
    press(Qt.Key.Key_Return)
    assert window.document.selection == ("Main",)
    tree.search.clear()
    click_node(window, "floor", 0)
    press(Qt.Key.Key_Left)
    assert listed(window) == ["Main"]
    assert tree.view.worst_of(0).member.name == "Weak"
    window.document.select("Joist")
    assert tree.view.selected_nodes == [Node("member", "Joist")]


def test_members_are_pasted_into_another_project_with_their_material(window):
    click_node(window, "member", "Weak", CTRL)
    press(Qt.Key.Key_C, CTRL)
    press(Qt.Key.Key_V, CTRL)
    assert member(window, "Joist 2").supports[0].on == "Main"
    window.files.adopt(Project(floors=(Floor(name="Other", members=(Beam.starter("Main"),)),)), None)
    press(Qt.Key.Key_V, CTRL)
    assert layout(window) == {"Other": ["Main", "Joist", "Weak"]}
    assert member(window, "Joist").supports[0].on is None
    assert window.document.result.results["Weak"].status == "fail"


def test_a_tab_keeps_its_section_selected_and_the_worst_member_is_a_click_away(window):
    click_node(window, "page", "foundations")
    assert window.workspace.page_views["foundations"].isVisible()
    assert window.workspace.tree.view.selected_nodes == [Node("page", "building")]
    click_cell(window.workspace.checks.members, 0)
    assert window.document.selection == ("Weak",)


def test_a_member_that_the_filter_hides_is_shown_to_be_renamed(window):
    click_node(window, "member", "Main")
    window.workspace.tree.search.setText("Weak")
    window.menus.actions["rename"].trigger()
    type_text("Girder")
    press(Qt.Key.Key_Return)
    assert layout(window) == {"Level 2": ["Joist", "Weak"], "Level 1": ["Girder"]}
