"""Workbooks that hold more than the forces, or are saved in another dialect."""

import zipfile
from datetime import date

import pytest
from openpyxl import Workbook

from engine import LaftError
from engine.storage import sheets
from engine.storage.force_columns import header_score

FORCES = [["name", "duration", "N_x [kN/m]"], ["Hjørne", "short", -12.5]]


def workbook(path, **tables):
    book = Workbook()
    book.remove(book.active)
    for name, rows in tables.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_unrelated_sheets_do_not_block_the_forces(tmp_path, monkeypatch):
    monkeypatch.setattr(sheets, "MOST_ROWS", 5)
    file = workbook(tmp_path / "a.xlsx", Cover=[["Job 12"]], Wide=[list(range(300))], Long=[[1]] * 6, Forces=FORCES)
    read = sheets.read_sheets(file, header_score)
    assert read[sheets.likeliest(read, header_score)].rows == FORCES
    assert [bool(sheet.fault) for sheet in read] == [False, True, True, False]


def test_a_workbook_without_a_usable_sheet_names_the_sheet(tmp_path):
    with pytest.raises(LaftError, match='Sheet "Wide": line 1 has more than 100 columns'):
        sheets.read_sheets(workbook(tmp_path / "a.xlsx", Wide=[list(range(300))]), header_score)


def test_strict_ooxml_is_read_and_its_dates_are_no_numbers(tmp_path):
    usual = workbook(tmp_path / "a.xlsx", Forces=[*FORCES, ["B", "short", date(2024, 5, 1)]])
    with zipfile.ZipFile(usual) as source, zipfile.ZipFile(tmp_path / "strict.xlsx", "w") as strict:
        for name in source.namelist():
            xml = source.read(name).replace(b"<workbook ", b'<workbook conformance="strict" ')
            for part in (b"spreadsheetml", b"officeDocument"):
                xml = xml.replace(b"schemas.openxmlformats.org/%s/2006" % part, b"purl.oclc.org/ooxml/%s" % part)
            strict.writestr(name, xml)
    (sheet,) = sheets.read_sheets(tmp_path / "strict.xlsx", header_score)
    assert sheet.rows == [*FORCES, ["B", "short", "2024-05-01 00:00:00"]]
