"""What the columns of a force table mean, as far as its header says. The rest is left for the user to answer."""

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from engine.errors import LaftError
from engine.model.clt_strips.panel import FORCES
from engine.storage.number_columns import is_number
from engine.storage.quantities import parse_unit
from engine.storage.sheets import Cell, Sheet, cell_text, top_rows

NAME, DURATION = "name", "duration"

_TITLES = {
    "N_x": "nx nxx n11 f11",
    "N_y": "ny nyy n22 f22",
    "N_xy": "nxy nyx n12 f12",
    "M_x": "mx mxx m11",
    "M_y": "my myy m22",
    "V_xz": "vxz vx qx qxz v13",
    "V_yz": "vyz vy qy qyz v23",
    NAME: "name navn id element elem elementid node nr no point combination kombinasjon loadcase case lc",
    DURATION: "duration loadduration varighet lastvarighet",
}
_ROLES = {title: role for role, titles in _TITLES.items() for title in titles.split()}
_WITH_UNIT = re.compile(r"(.*?)\s*(?:[\[(]([^\])]*)[\])]|\s(\S+/\S+))", re.DOTALL)
_SEARCHED_ROWS = 200


class Column(NamedTuple):
    """`role` is a force, NAME or DURATION; None leaves the column out. `unit` is None while it is not known."""

    title: str
    role: str | None = None
    unit: str | None = None


class Layout(NamedTuple):
    """How to read a sheet. `first` indexes its first row of forces, and None is a question that is still open."""

    first: int
    columns: tuple[Column, ...]
    # For rows that state none.
    duration: str | None = None
    tension_positive: bool | None = None
    # None lets the numbers show it.
    decimal: str | None = None


def _split(cell: Cell) -> tuple[str | None, str]:
    """A header's role and the unit that it writes."""
    text = cell_text(cell)[:100]
    match = _WITH_UNIT.fullmatch(text)
    title, unit = (match[1], match[2] or match[3] or "") if match else (text, "")
    folded = re.sub(r"[\W_]", "", title.casefold())
    return _ROLES.get(folded) or _ROLES.get(re.sub(r"e?d$", "", folded)), unit


def header_score(cells: Sequence[Cell]) -> int:
    return sum(_split(cell)[0] is not None for cell in cells[:100])


def holds_forces(path: Path) -> bool:
    """Whether the file is a table with the headings of several forces."""
    with suppress(LaftError):
        rows = top_rows(path, header_score) if os.path.isfile(path) else []  # noqa: PTH113 (no error on a bad name)
        return any(len({_split(cell)[0] for cell in cells[:100]} & FORCES.keys()) > 1 for cells in rows)
    return False


def propose(sheet: Sheet) -> Layout:
    rows = sheet.rows[:_SEARCHED_ROWS]
    numeric = next(
        (i for i, cells in enumerate(rows) if 2 * sum(map(is_number, cells)) >= max(2, len(cells))), len(rows)
    )
    header = max(range(len(rows)), key=lambda i: header_score(rows[i]), default=-1)
    if header < 0 or not any(_split(cell)[0] in FORCES for cell in rows[header]):
        header = numeric - 1 if numeric < len(rows) else 0
    titles = rows[header] if 0 <= header < len(rows) else []
    below = rows[header + 1] if titles and header + 1 < len(rows) else []
    has_units = any("/" in cell_text(cell) for cell in below) and not any(map(is_number, below))
    written = [cell_text(cell).strip("[]() ") for cell in below] if has_units else []

    columns = []
    known = any(_split(cell)[0] in FORCES for cell in titles)
    for index in range(len(titles) if known else max(map(len, rows[max(header, 0) :]), default=0)):
        title = cell_text(titles[index]) if index < len(titles) else ""
        role, unit = _split(title)
        columns.append(Column(title, role, _known_unit(unit or "".join(written[index : index + 1]), role)))
    return Layout(header + 1 + has_units, tuple(columns))


def unit_in(title: str, role: str | None) -> str | None:
    return _known_unit(_split(title)[1], role)


def _known_unit(written: str, role: str | None) -> str | None:
    if role in FORCES:
        with suppress(LaftError):
            return parse_unit(written.strip(), FORCES[role], written)
    return None
