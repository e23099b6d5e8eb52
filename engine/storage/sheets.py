"""Tables from CSV text and xlsx workbooks, as rows of cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple, TypeAlias

from engine.errors import LaftError, excerpt
from engine.storage.files import decode_text, read_bytes, read_input
from engine.text import T, Words

MOST_ROWS = 150_000
_LARGEST_FILE, _MOST_COLUMNS = 100 * 2**20, 100
_HEADER_WITHIN = 50
# In order of preference: a comma may be a decimal sign, and a space a part of a name.
_DELIMITERS = ("\t", ";", ",", "|", " ")
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?\n', re.IGNORECASE)

Cell: TypeAlias = str | float
# How well a row would do as the header.
HeaderScore: TypeAlias = Callable[[Sequence[Cell]], int]


class Sheet(NamedTuple):
    """`rows` are those that are not blank, and `lines` their numbers in the source."""

    name: str
    rows: list[list[Cell]]
    lines: list[int]
    delimiter: str = ""
    # Why a workbook's sheet has no rows here. Its other sheets can be used all the same.
    fault: Words | None = None


def read_sheets(path: Path, score: HeaderScore, progress: Callable[[int], None] = lambda _: None) -> list[Sheet]:
    """`progress` gets the number of rows read so far, and may raise to stop the reading."""
    content = read_input(path, _LARGEST_FILE)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise LaftError(T("is an old or password-protected workbook. Save it as xlsx or CSV."))
    return (
        _workbook(content, progress) if content.startswith(b"PK\x03\x04") else [sheet_of(decode_text(content), score)]
    )


def top_rows(path: Path, score: HeaderScore) -> list[list[Cell]]:
    """Those of each sheet among which a header would be."""
    content = read_bytes(path, _LARGEST_FILE)
    if content.startswith(b"PK\x03\x04"):
        from engine.storage.xlsx import sheets_in

        return [cells for _, records in sheets_in(content) for _, cells in islice(records, _HEADER_WITHIN)]
    return sheet_of("\n".join(decode_text(content).split("\n", _HEADER_WITHIN)[:_HEADER_WITHIN]), score).rows


def sheet_of(text: str, score: HeaderScore) -> Sheet:
    text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
    if declared := _DECLARED_DELIMITER.match(text):
        text, delimiter = text[declared.end() - 1 :], declared[1]
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _fit(text[:50_000], candidate, score))
    try:
        return _collected("", _records(text, delimiter, strict=True))._replace(delimiter=delimiter)
    except csv.Error as error:
        raise LaftError(T("is not a readable table: {detail}.", detail=str(error))) from None


def _records(text: str, delimiter: str, strict: bool = False) -> Iterator[tuple[int, list[Cell]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    last = 0
    for cells in reader:
        runs_on = reader.line_num - last > 1 and any("\n" in cell and delimiter in cell for cell in cells)
        if strict and runs_on:
            raise LaftError(T("line {n}: a quotation mark is not closed.", n=last + 1))
        yield last + 1, [cell.strip() for cell in cells]
        last = reader.line_num


def _fit(text: str, delimiter: str, score: HeaderScore) -> tuple[int, bool]:
    """How good a header the delimiter gives, and whether it splits most rows."""
    try:
        rows = [cells for _, cells in islice(_records(text, delimiter), 200) if any(cells)]
    except csv.Error:
        return -1, False
    widths = Counter(map(len, rows))
    best = max(rows, key=score, default=[])
    # A header that is not split must not be read with a delimiter that only its numbers or its units hold.
    whole = score(best) == 1 and sum(map(bool, best)) == 1 and delimiter == _DELIMITERS[0]
    return score(best), whole or max(widths, key=widths.__getitem__, default=0) > 1


def _collected(name: str, records: Iterable[tuple[int, list[Cell]]]) -> Sheet:
    sheet = Sheet(name, [], [])
    for line, cells in records:
        while cells and cells[-1] == "":
            cells.pop()
        if len(cells) > _MOST_COLUMNS:
            raise LaftError(T("line {n} has more than {most} columns.", n=line, most=_MOST_COLUMNS))
        if cells:
            sheet.rows.append(cells)
            sheet.lines.append(line)
            if len(sheet.rows) > MOST_ROWS:
                raise LaftError(T("has more than {most} rows. Split it between several panels.", most=MOST_ROWS))
    return sheet


def _workbook(content: bytes, progress: Callable[[int], None]) -> list[Sheet]:
    from engine.storage.xlsx import sheets_in

    def followed(records: Iterable[tuple[int, list[Cell]]]) -> Iterator[tuple[int, list[Cell]]]:
        for count, record in enumerate(records, 1):
            if count % 2000 == 0:
                progress(count)
            yield record

    sheets = []
    for name, records in sheets_in(content):
        try:
            sheets.append(_collected(name, followed(records)))
        except LaftError as error:
            sheets.append(
                Sheet(name, [], [], fault=T('Sheet "{name}": {cause}', name=excerpt(name), cause=error.words))
            )
    if any(sheet.rows for sheet in sheets):
        return [sheet for sheet in sheets if sheet.rows or sheet.fault]
    if fault := next((sheet.fault for sheet in sheets if sheet.fault), None):
        raise LaftError(fault)
    return [Sheet("", [], [])]


def likeliest(sheets: Sequence[Sheet], score: HeaderScore) -> int:
    """The index of the first sheet with the best header."""
    scores = [max(map(score, sheet.rows[:_HEADER_WITHIN]), default=-1) for sheet in sheets]
    return scores.index(max(scores))


def cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"
