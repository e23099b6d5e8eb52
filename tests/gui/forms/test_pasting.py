"""What a table copies or shows, it pastes, and no paste replaces rows unasked."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from engine.errors import LaftError
from engine.model.components.walls import WallLoad
from engine.model.linear.beam import Beam
from engine.model.loads import Load
from engine.model.member import Member
from engine.model.project import Floor
from engine.model.records.fields import Record, fields_of
from engine.storage.project_file import load
from engine.text import LANGUAGES, language
from gui.controls.basic import Button
from gui.forms import sheets
from tests.gui.driving import CTRL, click_cell, editor_of, member, press
from tests.helpers import SAMPLE_FILES, kN_m2, project_of

OWN = Load(action="permanent", line=1.0, start=500.0)


def tables_in(record):
    for field in fields_of(type(record)).values():
        value = getattr(record, field.name)
        inner = [one for one in (value if isinstance(value, tuple) else (value,)) if isinstance(one, Record)]
        if field.many and inner and not isinstance(inner[0], Member | Floor):
            yield field.type, value
        for one in inner:
            yield from tables_in(one)


def test_every_table_of_the_samples_is_pasted_as_it_was_copied_in_any_language():
    tables = {kind: rows for file in SAMPLE_FILES for kind, rows in tables_in(load(file))}
    assert len(tables) > 12
    for kind, rows in tables.items():
        assert sheets.unpacked(kind, sheets.packed(kind, rows)) == rows
        for code in LANGUAGES:
            with language(code):
                sheet = sheets.as_sheet(kind, rows)
            assert sheets.is_headed(kind, sheet)
            assert sheets.by_headings(kind, sheet, rows) == rows


@pytest.mark.parametrize(
    "sheet",
    [
        [["Action", "Value"], ["Snow", "2.5 kN/m²"], ["Named load", "Roof 2"]],
        [["Påvirkning", "Verdi (kN/m2)"], ["Snø", "2,500"], ["Navngitt last", "Roof 2"]],
    ],
)
def test_the_headings_on_screen_are_read(sheet):
    assert sheets.by_headings(Load, sheet, ()) == (Load(action="snow", area=2.5 * kN_m2), Load(source="Roof 2"))


def test_a_value_without_a_unit_is_not_guessed_at():
    with pytest.raises(LaftError, match="needs a unit"):
        sheets.by_headings(Load, [["Action", "Value"], ["Snow", "2"]], ())


def test_another_kinds_loads_are_pasted_if_they_mean_the_same():
    sheet = sheets.as_sheet(WallLoad, [WallLoad(action="wind", line=2.0)])
    assert sheets.by_headings(Load, sheet, ()) == (Load(action="wind", line=2.0),)
    with pytest.raises(LaftError, match="Axial load"):
        sheets.by_headings(Load, sheets.as_sheet(WallLoad, [WallLoad(action="wind", axial=2.0)]), ())


def test_a_new_row_takes_nothing_unseen_from_the_one_above():
    assert sheets.by_place(Load, [OWN], [["Snow", "2 kN/m"]], None) == (OWN, Load(action="snow", line=2.0))


@pytest.mark.parametrize(
    ("answer", "actions"),
    [(Button.Yes, ["permanent", "snow"]), (Button.No, ["snow"]), (Button.Cancel, ["permanent"])],
)
def test_a_paste_asks_whether_to_add_or_replace(window, boxes, answer, actions):
    window.files.adopt(project_of(replace(Beam.starter("B"), loads=(OWN,))), None)
    boxes.answers = [answer]
    QApplication.clipboard().setText("Action\tValue\nSnow\t2 kN/m\n")
    click_cell(editor_of(window, "loads").view, 0)
    press(Qt.Key.Key_V, CTRL)
    assert len(boxes.texts) == 1
    assert [load.action for load in member(window).loads] == actions
