"""A new user's first hour, and what was in its way."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtPdf import QPdfDocument
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine import Beam, Column, Project
from engine.building.checking import check_project
from engine.building.open_points.listing import points_of
from engine.drawing.shapes import Ink, Path
from engine.model.components.posts import ColumnLoad
from engine.model.components.spanning import Support
from engine.storage.project_file import load
from engine.text import set_default_language
from gui.checks.detail import REPORT
from gui.controls import status
from gui.desktop import preferences
from gui.forms.inputs import Picker
from gui.pages import annex
from gui.tree.outline import FIRST_PAGE, Node
from tests.gui.driving import CTRL, click, click_cell, click_node, editor_of, enter, press, row_of, type_text
from tests.gui.sketch_driver import Driver
from tests.gui.walk import steps
from tests.helpers import hand_linked, project_of


@pytest.fixture
def norwegian():
    preferences.remember("language", "nb")
    yield
    set_default_language("en")


def test_a_house_is_built_sized_saved_reopened_and_printed_in_norwegian(norwegian, window, boxes, tmp_path):
    seen = {}
    for step in steps(window, tmp_path):
        seen[step] = window.document.result
    assert not boxes.texts
    assert [floor.name for floor in seen["sized"].project.floors] == ["2. etasje", "1. etasje"]

    def snow_at_the_foot(step):
        return seen[step].results["Column A"].reactions[0].forces["snow", None].greatest

    # 0.8 × 3.5 kN/m² over 4.8 m and half the span, through the roof beam and the post.
    assert snow_at_the_foot("linked") == pytest.approx(2.8e-3 * 4800 * 5000 / 2)
    assert seen["beam"].members["Roof beam"].spans == (5400,)
    assert snow_at_the_foot("beam") == pytest.approx(2.8e-3 * 4800 * 5400 / 2)
    assert not seen["size"].ok
    assert seen["sized"].ok
    assert not seen["saved"].members
    assert seen["reopened"].project == seen["sized"].project == load(tmp_path / "house.laft")

    pdf = QPdfDocument()
    pdf.load(str(tmp_path / "house.pdf"))
    text = " ".join(pdf.getAllText(page).text() for page in range(pdf.pageCount()))
    pdf.close()
    for words in ("House at Ås", "Vipping", "Rulleskjær", *seen["sized"].members):
        assert words in text


def test_a_fault_names_other_fields_by_their_labels(window):
    window.files.new()
    click_node(window, "page", "site")
    snow = editor_of(window, "site").form.rows["snow"].editor
    QTest.keyClick(snow.box, Qt.Key.Key_Space)
    row = snow.form.rows["s_k_max"]
    enter(row.editor.entry, "1")
    assert row.fault_label.text() == 'Must not be less than "Ground snow load".'


def test_uplift_alone_does_not_get_the_warning_triangle():
    lifted = replace(Column.starter("Lifted"), loads=(ColumnLoad(action="wind", axial=-5e3),))
    unseated = replace(Beam.starter("No bearing length"), supports=())
    checked = check_project(project_of(lifted, unseated, Beam.starter("Plain")))
    symbols = {name: status.warning_symbol(result, points_of(checked)) for name, result in checked.results.items()}
    assert symbols == {"Lifted": "uplift", "No bearing length": "warning", "Plain": None}


def test_wind_on_a_facade_column_is_drawn_as_its_pressure_and_suction(window):
    def side_loads(project: Project):
        window.files.adopt(project, None)
        window.document.select("Edge column 2")
        texts = Driver(window.workspace.member_area.view).texts
        return sorted(text for text in texts if text.startswith("W") and text.endswith("kN/m"))

    house = load(hand_linked("house"))
    column = next(member for member in house.members if member.name == "Edge column 2")
    # Without wind from above, the two cases are analysed as they are.
    alone = replace(house, floors=(replace(house.floors[0], members=(column,)),))
    assert side_loads(house) == side_loads(alone)
    assert len(side_loads(alone)) == 2


def test_reinforcing_screws_are_drawn_to_scale(window):
    beam = replace(Beam.starter("B"), h=400.0, supports=(Support(bearing=140.0, screws=2), Support(bearing=140.0)))
    window.files.adopt(project_of(beam), None)
    sketch = Driver(window.workspace.member_area.view)
    shapes = sketch.canvas.scene.drawing.shapes
    screws = [shape for shape in shapes if isinstance(shape, Path) and (shape.stroke, shape.width) == (Ink.TEXT, 1.3)]
    assert [one.points[0][1] - one.points[1][1] for one in screws] == pytest.approx([sketch.pixels(200)] * 2, abs=1)


def test_the_verdict_leads_to_the_governing_check(window):
    window.files.adopt(project_of(replace(Beam.starter("B"), h=270.0)), None)
    area = window.workspace.member_area
    click(area.verdict)
    assert area.detail.isVisible()
    assert area.detail.check is window.document.current.governing


def test_a_new_project_opens_on_its_first_page_and_takes_a_name(window):
    window.files.new()
    click_node(window, "page", "building")
    window.files.new()
    assert window.workspace.tree.view.selected_nodes == [FIRST_PAGE]
    type_text("Cabin")
    press(Qt.Key.Key_Return)
    assert window.document.project.settings.name == "Cabin"


def test_a_fault_in_another_field_says_which(window):
    window.files.new()
    click_node(window, "page", "loads")
    click(editor_of(window, "snow_loads").add_button)
    assert row_of(window, "snow_loads").fault_label.text().startswith("Site, Snow: is missing")


def test_only_one_named_load_has_its_fields_open(window):
    window.files.open(hand_linked("house"))
    click_node(window, "page", "loads")
    tables = [editor_of(window, name) for name in ("snow_loads", "wind_loads")]
    for table in tables:
        click_cell(table.view, 0)
    assert [table.detail is not None for table in tables] == [False, True]


@pytest.mark.parametrize("example", ["house", "connections"])
def test_no_choice_is_cut_short_in_norwegian(norwegian, window, example):
    window.files.open(hand_linked(example))
    for name in {member.kind: member.name for member in window.document.project.members}.values():
        window.document.select(name)
        QTest.qWait(1)
        pickers = [picker for picker in window.workspace.properties.findChildren(Picker) if picker.isVisible()]
        assert pickers
        assert [picker.currentText() for picker in pickers if picker.needed_width > picker.width() + 1] == []


def test_a_note_is_typed_in_a_box_of_its_own(window):
    window.files.adopt(project_of(Beam.starter("B")), None)
    box = editor_of(window, "note").box
    enter(box, "Carries the ridge.")
    assert window.document.current.member.note == "Carries the ridge."
    type_text("Never mind")
    press(Qt.Key.Key_Escape)
    assert box.toPlainText() == "Carries the ridge."


def test_the_tally_and_the_tree_tell_of_warnings(window):
    window.files.adopt(project_of(replace(Beam.starter("Unseated"), supports=()), Beam.starter("Plain")), None)
    assert window.tally.text().endswith("Passing: 2 (1 with open points)")
    outline = window.workspace.tree.view.outline
    tips = [outline.index(outline.rows[Node("member", name)]).data(Qt.ToolTipRole) for name in ("Unseated", "Plain")]
    assert ["with open points" in tip for tip in tips] == [True, False]


def test_the_columns_are_as_before_when_the_building_is_put_away(window):
    window.files.adopt(project_of(Beam.starter("B")), None)
    QApplication.processEvents()
    before = window.workspace.sizes()
    for _ in range(2):
        press(Qt.Key.Key_B, CTRL)
    assert window.workspace.sizes()[:3] == before


def test_the_calculation_has_the_sketchs_room_while_it_is_open(window):
    window.files.adopt(project_of(Beam.starter("B")), None)
    area = window.workspace.member_area
    click(area.buttons[REPORT])
    assert not area.view.isVisible()
    click_cell(window.workspace.checks.list, 0)
    assert area.view.isVisible()


def test_an_override_may_be_typed_with_the_unit_that_the_annex_page_shows(window):
    window.files.new()
    click_node(window, "page", "annex")
    table = window.workspace.page_views["annex"].table
    row = list(window.document.result.basis.annex.values).index("beta_0")
    assert table.item(row, annex.SHIPPED).text() == "0.65 mm/min"
    table.scrollToItem(table.item(row, annex.OWN))
    click_cell(table, row, annex.OWN)
    type_text("0,7 mm/min")
    press(Qt.Key.Key_Return)
    assert window.document.result.basis.annex.values["beta_0"] == 0.7
