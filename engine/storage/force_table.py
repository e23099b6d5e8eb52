"""Rows of panel forces: read from a sheet, and kept as the text that a project file holds."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from engine import units
from engine.errors import LaftError, excerpt
from engine.model.clt_strips.panel import FORCES, HEADER, ROW_DURATIONS
from engine.storage.files import LARGEST_FILE
from engine.storage.force_columns import DURATION, NAME, Layout, header_score, propose
from engine.storage.number_columns import LARGEST, NumberColumn, decimal_sign, is_number
from engine.storage.sheets import MOST_ROWS, Cell, Sheet, cell_text, sheet_of
from engine.text import Sym, T, Words, joined

_LONGEST_NAME, _REMEMBERED = 40, 8
# Leaves room in the file for the rest of the project.
_LONGEST_TEXT = LARGEST_FILE - 2**20
_SPELLINGS = {
    "permanent": "permanent",
    "long": "long longterm lang langtid langtidslast",
    "medium": "medium mediumterm halvårs halvårslast",
    "short": "short shortterm kort korttid korttidslast",
    "instantaneous": "instantaneous instant øyeblikk øyeblikks øyeblikkslast",
    "fire": "fire infire brann ibrann",
}
_DURATIONS = {spelling: key for key, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_SCALES = np.array([units.factor(unit) for unit in FORCES.values()])


@dataclass(frozen=True, eq=False)
class ForceTable:
    """`forces` is (force, row), in internal units and with tension positive. `notes` tell what was left out."""

    names: Sequence[str]
    durations: Sequence[str]
    forces: NDArray[np.float64]
    notes: tuple[Words, ...] = ()
    # Each row as a project file holds it, once that is known. An edit then writes only the rows that it changes.
    lines: Sequence[str] | None = None

    def __len__(self) -> int:
        return len(self.names)

    def written(self) -> "ForceTable":
        """The same rows with their `lines`, and with names and forces as those read back."""
        if self.lines is not None:
            return self
        if not (np.abs(shown := self.forces / _SCALES[:, None]) < LARGEST).all():
            raise LaftError(T('"{text}" is too large.', text=f"{np.abs(shown).max():g}"))
        columns = [[f"{value:.8g}" for value in column] for column in (shown + 0.0).tolist()]
        names, text = [_tidy_name(name) for name in self.names], io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(zip(names, self.durations, *columns, strict=True))
        forces = np.array(columns, float) * _SCALES[:, None]
        return replace(self, names=names, forces=forces, lines=text.getvalue().split("\n")[:-1])

    def taken(self, rows: list[int]) -> "ForceTable":
        return ForceTable([self.names[i] for i in rows], [self.durations[i] for i in rows], self.forces[:, rows])

    def spliced(self, start: int, end: int, other: "ForceTable") -> "ForceTable":
        """With `other` in place of the rows from `start` up to `end`."""
        own, other = self.written() if start or end < len(self) else NO_ROWS.written(), other.written()

        def around(first: Sequence[str] | None, second: Sequence[str] | None) -> list[str]:
            return [*(first or ())[:start], *(second or ()), *(first or ())[end:]]

        forces = np.hstack([own.forces[:, :start], other.forces, own.forces[:, end:]])
        names, durations = around(own.names, other.names), around(own.durations, other.durations)
        return ForceTable(names, durations, forces, lines=around(own.lines, other.lines))

    def text(self) -> str:
        """For a panel's `forces`."""
        table = self.written()
        text = "\n".join([HEADER, *(table.lines or ()), ""])
        if len(table) >= MOST_ROWS or len(text) > _LONGEST_TEXT:
            raise LaftError(T("These rows are too many for one project file."))
        _remember(text, replace(table, notes=()))
        return text


NO_ROWS = ForceTable([], [], np.zeros((len(FORCES), 0)))

# Reading 100,000 rows takes a second, and a panel is checked again at every edit.
_recent: dict[str, ForceTable] = {}


def _remember(text: str, table: ForceTable) -> None:
    _recent.pop(text, None)
    _recent[text] = table
    for old in list(_recent)[:-_REMEMBERED]:
        _recent.pop(old, None)


def _tidy_name(name: str) -> str:
    return " ".join(name.split())[:_LONGEST_NAME].rstrip()


def table_of(text: str) -> ForceTable:
    """The rows of a panel's `forces`. Its header must name the forces and their units."""
    if (table := _recent.get(text)) is None:
        sheet = sheet_of(text, header_score)
        layout = propose(sheet)._replace(tension_positive=True)
        table = read_table(sheet, layout)
        # Nobody has been asked about such a column, and it may be a misspelt force.
        if unknown := next((column for column in layout.columns if column.role is None), None):
            known = ", ".join([NAME, DURATION, *FORCES])
            raise LaftError(T('"{value}" is not one of {known}.', value=excerpt(unknown.title), known=known))
    _remember(text, table)
    return table


def read_table(sheet: Sheet, layout: Layout) -> ForceTable:
    """Raises LaftError for the first question that is open, or the first cell that cannot be read."""
    chosen = _force_columns(layout)
    rows, lines, skipped = _rows_with_forces(sheet, layout, list(chosen.values()))

    def cells(index: int) -> list[Cell]:
        return [row[index] if index < len(row) else "" for row in rows]

    numbers = {force: NumberColumn(force, cells(index), lines) for force, index in chosen.items()}
    forces = np.zeros((len(FORCES), len(rows)))
    decimal = layout.decimal or decimal_sign(list(numbers.values()), sheet.delimiter)
    for force, column in numbers.items() if rows else ():
        sign = -1 if force in ("N_x", "N_y") and not layout.tension_positive else 1
        unit = layout.columns[chosen[force]].unit or ""
        forces[list(FORCES).index(force)] = sign * units.factor(unit) * column.values(decimal)

    naming = [map(cell_text, cells(i)) for i, column in enumerate(layout.columns) if column.role == NAME]
    names = [_tidy_name(" ".join(parts)) for parts in zip(*naming, strict=True)] or [
        str(n + 1) for n in range(len(rows))
    ]
    stated = [cells(i) for i, column in enumerate(layout.columns) if column.role == DURATION]
    durations = _durations(stated[0] if stated else [""] * len(rows), lines, layout.duration)
    above = zip(sheet.rows[: layout.first], sheet.lines, strict=False)
    early = [line for row, line in above if sum(map(is_number, row)) >= max(2, len(chosen))]
    return ForceTable(names, durations, forces, _notes(layout, early, skipped))


def _force_columns(layout: Layout) -> dict[str, int]:
    chosen: dict[str, int] = {}
    for index, column in enumerate(layout.columns):
        if column.role in chosen:
            raise LaftError(T("more than one column is {force}. Choose one.", force=Sym(column.role)))
        if column.role and column.role != NAME:
            chosen[column.role] = index
    chosen.pop(DURATION, None)
    if not chosen:
        raise LaftError(T("no column is one of {forces}. Say which is which.", forces=joined([*map(Sym, FORCES)])))
    for force, index in chosen.items():
        if layout.columns[index].unit is None:
            raise LaftError(T("{force} needs its unit, such as {unit}.", force=Sym(force), unit=FORCES[force]))
    if layout.tension_positive is None and chosen.keys() & {"N_x", "N_y"}:
        raise LaftError(T("say whether tension or compression is positive."))
    return chosen


def _rows_with_forces(sheet: Sheet, layout: Layout, used: list[int]) -> tuple[list[list[Cell]], list[int], list[int]]:
    """The rows and their lines, and the lines that hold no force. A header that comes again is passed over."""
    rows, lines, skipped, above = [], [], [], sheet.rows[: layout.first][-2:]
    for cells, line in zip(sheet.rows[layout.first :], sheet.lines[layout.first :], strict=True):
        if len(cells) > len(layout.columns):
            raise LaftError(T("line {n} has more cells than the header. Is a comma in it a decimal sign?", n=line))
        if not any(index < len(cells) and cells[index] != "" for index in used):
            skipped.append(line)
        elif cells not in above:
            rows.append(cells)
            lines.append(line)
    return rows, lines, skipped


def _durations(cells: list[Cell], lines: list[int], usual: str | None) -> list[str]:
    found = {}
    for cell in dict.fromkeys(cells):
        text, line = cell_text(cell), lines[cells.index(cell)]
        if not (duration := _DURATIONS.get(re.sub(r"[\W_]", "", text.casefold())) if text else usual):
            known = ", ".join(ROW_DURATIONS)
            cause = T('"{value}" is not one of {known}.', value=excerpt(text), known=known)
            raise LaftError(
                T(
                    "line {n}, {column}: {cause}",
                    n=line,
                    column=T("Load duration"),
                    cause=cause if text else T("is missing."),
                )
            )
        found[cell] = duration
    return [found[cell] for cell in cells]


def _notes(layout: Layout, early: list[int], skipped: list[int]) -> tuple[Words, ...]:
    notes = []
    if early:
        notes.append(T("The numbers above the header, from line {n}, are left out.", n=early[0]))
    if unused := [column.title or str(n) for n, column in enumerate(layout.columns, 1) if column.role is None]:
        notes.append(T("These columns are left out: {columns}.", columns=excerpt(", ".join(unused))))
    if absent := [force for force in FORCES if all(column.role != force for column in layout.columns)]:
        notes.append(
            T("These forces have no column, and are taken as zero: {forces}.", forces=joined([*map(Sym, absent)]))
        )
    if skipped:
        notes.append(
            T("These lines hold no force, and are left out: {lines}.", lines=excerpt(", ".join(map(str, skipped[:30]))))
        )
    return tuple(notes)
