"""Tables on the clipboard, as spreadsheets write and read them."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from PySide6.QtCore import QLocale, QMimeData
from PySide6.QtGui import QGuiApplication

from engine.errors import LaftError
from engine.text import T

_NUMBER = re.compile(r"[-−]?\d+(?:[.,]\d+)?(?:e-?\d+)?")
# A spreadsheet would run a cell that starts with one of these as a formula.
_FORMULA = ("=", "+", "-", "@")
_RECORDS = "application/x-laft-records"


def copy_sheet(rows: Iterable[Sequence[str]], records: str = "") -> None:
    """`records` goes along for Laft's own tables to paste."""
    text = io.StringIO()
    csv.writer(text, csv.excel_tab, lineterminator="\n").writerows(map(for_sheet, row) for row in rows)
    data = QMimeData()
    data.setText(text.getvalue())
    if records:
        data.setData(_RECORDS, records.encode())
    QGuiApplication.clipboard().setMimeData(data)


def pasted_records() -> str:
    data = QGuiApplication.clipboard().mimeData()
    return bytes(data.data(_RECORDS).data()).decode(errors="replace") if data else ""


def for_sheet(cell: str) -> str:
    if _NUMBER.fullmatch(cell):
        # The spreadsheet reads numbers by the system's region, whatever the window's language.
        return re.sub("[.,]", QLocale.system().decimalPoint(), cell.replace("−", "-"))
    return f"'{cell}" if cell.startswith(_FORMULA) else cell


def pasted_sheet() -> list[list[str]]:
    try:
        rows = list(csv.reader(io.StringIO(QGuiApplication.clipboard().text(), newline=""), csv.excel_tab))
    except csv.Error:
        rows = []
    if not (sheet := [list(map(_from_sheet, row)) for row in rows if any(cell.strip() for cell in row)]):
        raise LaftError(T("The clipboard holds no table."))
    return sheet


def _from_sheet(cell: str) -> str:
    if _NUMBER.fullmatch(cell) and QLocale.system().decimalPoint() == ",":
        return cell.replace(",", ".")
    return cell[1:] if cell.startswith("'") and cell[1:].startswith(_FORMULA) else cell
