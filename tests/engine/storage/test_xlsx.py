"""Laft's reader of cells, against openpyxl's and against the forms that other programs write."""

import io
import zipfile
from datetime import date

import pytest
from openpyxl import Workbook, load_workbook

from engine import LaftError
from engine.storage.xlsx import sheets_in

MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
STRINGS = (
    '<Override PartName="/xl/strings.xml" '
    'ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"/></Types>'
)


def saved(book):
    book.save(content := io.BytesIO())
    return content.getvalue()


def read(content):
    return {name: list(rows) for name, rows in sheets_in(content)}


def with_rows(rows, strings=""):
    with zipfile.ZipFile(io.BytesIO(saved(Workbook()))) as source:
        parts = {name: source.read(name).decode() for name in source.namelist()}
    parts["xl/worksheets/sheet1.xml"] = (
        f'<worksheet {MAIN}><dimension ref="A1"/><sheetData>{rows}</sheetData><pageMargins left="1"/></worksheet>'
    )
    parts["xl/strings.xml"] = f"<sst {MAIN}>{strings}</sst>"
    parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace("</Types>", STRINGS)
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return content.getvalue()


def test_every_row_of_every_sheet_is_what_openpyxl_reads():
    book = Workbook()
    for page in (book.active, book.create_sheet("Første")):
        for n in range(600):
            page.append([f"{page.title} <{n}> & ø", None, -n / 7, n, *[None] * (n % 30), 1e-9 * n])
    expected = {}
    for page in load_workbook(io.BytesIO(content := saved(book))):
        rows = [["" if value is None else value for value in row] for row in page.iter_rows(values_only=True)]
        expected[page.title] = [(n + 1, row[: 5 + n % 30]) for n, row in enumerate(rows)]
    assert read(content) == expected


def test_what_is_not_a_number_never_reads_as_one():
    book = Workbook()
    book.active.append([date(2026, 5, 1), True, "#DIV/0!", "=1+1", "1,5", 1e12])
    book.active["F1"].number_format = "d.m"
    assert read(saved(book)) == {"Sheet": [(1, ["2026-05-01 00:00:00", "True", "#DIV/0!", "", "1,5", "#VALUE!"])]}


def test_shared_and_rich_text_formulas_and_cells_without_an_address():
    strings = "".join(f"<si><t>filler {n}</t></si>" for n in range(900))
    strings += "<si><r><t>N</t></r><r><rPr/><t>x </t></r><rPh><t>how it is said</t></rPh></si>"
    rows = (
        '<row r="3"><c r="B3" t="s"><v>900</v></c><c t="s"><v>899</v></c><c r="XFD3" s="0"/></row>'
        '<row><c><f>1+1</f><v>2</v></c><c/><c t="str"><f>B3</f><v>Nx</v></c><c><v>-1.5E-3</v></c></row>'
    )
    expected = [(3, ["", "Nx", "filler 899"]), (4, [2.0, "", "Nx", -0.0015])]
    assert read(with_rows(rows, strings)) == {"Sheet": expected}


@pytest.mark.parametrize(
    "rows", ["<row><c><v>1</v></c>", '<row><c t="s"><v>7</v></c></row>', "<row><c><v>x</v></c></row>"]
)
def test_a_damaged_sheet_is_refused_and_not_read_in_part(rows):
    with pytest.raises(LaftError, match="not a readable xlsx"):
        read(with_rows(rows))
