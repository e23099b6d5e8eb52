"""The cells of an xlsx workbook.

openpyxl finds the sheets and knows the formats of dates. Its cell reader is several times slower than this one.
"""

import io
import warnings
import zipfile
import zlib
from collections.abc import Container, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from typing import IO, Any, NamedTuple
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser, fromstring

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils import column_index_from_string
from openpyxl.utils.datetime import from_excel
from openpyxl.xml.constants import ARC_STYLE, REL_NS, SHARED_STRINGS, SHEET_MAIN_NS

from engine.errors import LaftError
from engine.text import T

_LARGEST_UNPACKED, _CHUNK = 400 * 2**20, 2**13
_ROWS, _CELL, _VALUE, _INLINE, _STRINGS, _STRING, _RUN, _TEXT = (
    f"{{{SHEET_MAIN_NS}}}{tag}" for tag in ("sheetData", "c", "v", "is", "sst", "si", "r", "t")
)
# Strict OOXML differs from the usual kind in these namespaces, and in nothing else that is read here.
_USUAL_NAMESPACES = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": SHEET_MAIN_NS.encode(),
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": REL_NS.encode(),
}
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    OSError,
    RuntimeError,
    SyntaxError,
    LookupError,
    ValueError,
    TypeError,
)


class _Archive(zipfile.ZipFile):
    def read(self, name: str | zipfile.ZipInfo, pwd: bytes | None = None) -> bytes:
        return _as_usual(super().read(name, pwd))


def _as_usual(xml: bytes) -> bytes:
    for strict, usual in _USUAL_NAMESPACES.items():
        xml = xml.replace(strict, usual)
    return xml


class _Shared(NamedTuple):
    """What the cells of all sheets refer to."""

    strings: Sequence[str]
    date_styles: Container[str | None]
    epoch: datetime


def sheets_in(content: bytes) -> Iterator[tuple[str, Iterator[tuple[int, list[str | float]]]]]:
    """Each sheet's name and its numbered rows. A formula gives its saved result, and a date is text."""
    with _refusing_damage(), warnings.catch_warnings(action="ignore"):
        book = ExcelReader(io.BytesIO(content), read_only=True, keep_links=False)
        book.archive = _Archive(io.BytesIO(content))
        if sum(entry.file_size for entry in book.archive.infolist()) > _LARGEST_UNPACKED:
            raise LaftError(T("is larger than the limit of {size} MB.", size=_LARGEST_UNPACKED // 2**20))
        book.read_manifest()
        book.read_workbook()
        shared = _Shared(_strings(book), _date_styles(book), book.wb.epoch)
        parts = [(sheet.name, book.archive.open(link.target)) for sheet, link in book.parser.find_sheets()]
    return ((name, _rows(part, shared)) for name, part in parts)


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except _DAMAGE:
        raise LaftError(T("is not a readable xlsx workbook.")) from None


def _children(part: IO[bytes], parent: str) -> Iterator[Element]:
    """Those of the element at the path `parent`, each dropped after use. `iterparse` would also stop at every cell."""
    builder = TreeBuilder()
    # A handle on the tree while it grows.
    top, parser = builder.start("top", {}), XMLParser(target=builder)
    # The root declares the namespaces.
    parser.feed(_as_usual(part.read(_CHUNK)))
    while chunk := part.read(_CHUNK):
        parser.feed(chunk)
        for found in top.findall(parent):
            # The last may be unfinished.
            yield from found[:-1]
            del found[:-1]
    parser.close()
    yield from top.findall(f"{parent}/*")


def _strings(book: Any) -> list[str]:
    entry = book.package.find(SHARED_STRINGS)
    strings = _children(book.archive.open(entry.PartName[1:]), _STRINGS) if entry else ()
    return [_text(string) for string in strings if string.tag == _STRING]


def _date_styles(book: Any) -> set[str | None]:
    if ARC_STYLE not in book.valid_files:
        return set()
    tree = fromstring(book.archive.read(ARC_STYLE))
    own = {int(entry.get("numFmtId", 0)): entry.get("formatCode", "") for entry in tree.iterfind("{*}numFmts/*")}
    formats = {**BUILTIN_FORMATS, **own}
    used = (formats.get(int(style.get("numFmtId", 0)), "") for style in tree.iterfind("{*}cellXfs/*"))
    styles = [index for index, code in enumerate(used) if is_date_format(code)]
    # A cell that names no style has the first.
    return {*map(str, styles), *([None] if 0 in styles else [])}


def _text(string: Element) -> str:
    text = string.findtext(_TEXT, "")
    for run in string.findall(_RUN):
        text += run.findtext(_TEXT, "")
    return text.strip()


def _rows(part: IO[bytes], shared: _Shared) -> Iterator[tuple[int, list[str | float]]]:
    line = 0
    with _refusing_damage():
        for row in _children(part, f"*/{_ROWS}"):
            line, column = int(float(row.get("r", line + 1))), 0
            cells: list[str | float] = []
            for cell in row.findall(_CELL):
                place = cell.get("r")
                column = column_index_from_string(place.rstrip("0123456789")) if place else column + 1
                if (value := _value(cell, shared)) != "":
                    if column == len(cells) + 1:
                        cells.append(value)
                    else:
                        cells += [""] * (column - len(cells))
                        cells[column - 1] = value
            yield line, cells


def _value(cell: Element, shared: _Shared) -> str | float:
    kind = cell.get("t", "n")
    if kind == "inlineStr":
        return "".join(map(_text, cell.findall(_INLINE)))
    if not (written := cell.findtext(_VALUE)):
        return ""
    if kind == "n":
        # A spreadsheet may have taken "1.5" for the first of May. Its day number must not pass as a force.
        return _date(float(written), shared.epoch) if cell.get("s") in shared.date_styles else float(written)
    if kind == "s":
        return shared.strings[int(written)]
    return str(bool(int(written))) if kind == "b" else written.strip()


def _date(days: float, epoch: datetime) -> str:
    try:
        return str(from_excel(days, epoch))
    except (OverflowError, ValueError):
        return "#VALUE!"
