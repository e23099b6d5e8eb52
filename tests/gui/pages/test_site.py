"""The pages on the site, the area loads and stability, worked with mouse and keys."""

import pytest
from PySide6.QtCore import Qt

from engine import Beam, load
from gui.tree.outline import Node
from tests.gui.driving import click_node
from tests.helpers import hand_linked, project_of

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def block(window):
    window.files.adopt(load(hand_linked("block")), None)
    return window


@pytest.fixture
def small(window):
    window.files.adopt(project_of(Beam.starter("B1")), None)
    return window


def go_to(qtbot, window, key, sort="page"):
    """Returns the form on the right."""
    click_node(window, sort, key)
    return window.workspace.properties.content


def type_in(qtbot, form, name, text):
    field = form.reveal(name).editor.focusProxy()
    field.setFocus()
    field.selectAll()
    qtbot.keyClicks(field, text)
    qtbot.keyClick(field, Qt.Key.Key_Return)


def pick(qtbot, row, text):
    picker = row.editor.picker
    picker.showPopup()
    picker.view().setCurrentIndex(picker.model().index(picker.findText(text), 0))
    qtbot.keyClick(picker.view(), Qt.Key.Key_Return)


def tick(qtbot, editor):
    qtbot.keyClick(editor.box, Qt.Key.Key_Space)
    return editor.form


def click_row(qtbot, table, number):
    qtbot.wait(1)
    qtbot.mouseClick(table.view.viewport(), LEFT, pos=table.view.visualRect(table.model.index(number, 0)).center())
    return table.detail


def snow_on(window, name):
    return window.document.result.results[name].reactions[0].forces["snow", None].greatest


def test_more_snow_at_the_site_reaches_the_ground_floor_and_undo_takes_it_back(qtbot, block):
    before = snow_on(block, "C1-7")
    site = go_to(qtbot, block, "site").rows["site"].editor.form
    type_in(qtbot, site.rows["snow"].editor.form, "s_k0", "3")
    assert snow_on(block, "C1-7") == pytest.approx(1.5 * before)
    block.document.undo_stack.undo()
    assert snow_on(block, "C1-7") == before


def test_a_renamed_load_keeps_its_members_and_storey_weights(qtbot, block):
    detail = click_row(qtbot, go_to(qtbot, block, "loads").rows["snow_loads"].editor, 0)
    view = block.workspace.page_views["loads"]
    assert view.shown == "Roof snow"
    type_in(qtbot, detail, "name", "Top")
    assert view.shown == "Top"
    assert block.document.result.ok
    assert "Top" in [each.source for each in block.document.result.members["B4-4"].loads]
    assert "Top" in [each.source for each in block.document.project.stability.weights]


def test_failed_stability_shows_in_the_tree_and_the_status_bar(qtbot, block):
    view, node = block.workspace.tree.view, Node("page", "building")
    form = go_to(qtbot, block, "stability").rows["stability"].editor.form
    passing = view.viewport().grab(view.area_of(node)).toImage()
    type_in(qtbot, form, "holding_weight", "475")
    assert "Fails" in view.outline.index(view.outline.rows[node]).data(Qt.ItemDataRole.AccessibleTextRole)
    assert view.viewport().grab(view.area_of(node)).toImage() != passing
    assert "Stability fails" in block.tally.text()


def test_from_an_empty_site_to_a_beam_under_named_wind(qtbot, small):
    stability = go_to(qtbot, small, "stability").rows["stability"].editor
    assert tick(qtbot, stability) is None
    assert "First add the wind" in str(stability.fault)

    site = go_to(qtbot, small, "site").rows["site"].editor.form
    tick(qtbot, site.rows["snow"].editor)
    tick(qtbot, site.rows["wind"].editor)
    tables = {name: row.editor for name, row in go_to(qtbot, small, "loads").rows.items()}
    for table in tables.values():
        qtbot.mouseClick(table.add_button, LEFT)
    assert len(small.document.project.load_sources) == 4
    pick(qtbot, tables["wind_loads"].detail.rows["roof"], "Duopitch")
    tables["snow_loads"].select_row(0)
    pick(qtbot, tables["snow_loads"].detail.rows["shape"], "Below a step")
    assert (small.document.project.snow_loads[0].height, small.document.project.wind_loads[0].pitch) == (3000, 30)

    form = tick(qtbot, go_to(qtbot, small, "stability").rows["stability"].editor)
    qtbot.mouseClick(form.rows["weights"].editor.add_button, LEFT)
    pick(qtbot, form.rows["weights"].editor.detail.rows["source"], "Build-up 1")
    tick(qtbot, form.rows["earthquake"].editor)
    assert small.document.project.stability.weights[0].source == "Build-up 1"
    assert (small.document.result.stability.status, len(small.document.project.stability.storeys)) == ("fail", 3)

    detail = click_row(qtbot, go_to(qtbot, small, "B1", "member").rows["loads"].editor, 1)
    pick(qtbot, detail._type_row, "Named load")
    pick(qtbot, detail.rows["source"], "Wind 1")
    pick(qtbot, detail.rows["zone"], "H I J")
    assert ("wind", "suction") in small.document.result.results["B1"].reactions[0].forces
