"""A list of records on the clipboard: what a table copies, and what it makes of a paste."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from engine import units
from engine.errors import LaftError, excerpt
from engine.model.edits.editing import edited, first_record
from engine.model.records.fields import Field, Record, fields_of
from engine.storage.decoding import decode
from engine.storage.encoding import encode, to_toml
from engine.storage.parsing import parse_toml
from engine.storage.quantities import is_bare, parse_quantity, read_quantity, shown_back
from engine.storage.written_numbers import wrong_unit
from engine.text import LANGUAGES, Sym, T, Words, current_language, language
from gui.forms.cells import VALUE, Column, columns_of, flat_fields
from gui.forms.values import as_text, from_text, spellings

Sheet = list[list[str]]

_WITH_UNIT = re.compile(r"(.*?)\s*[\[(](.*)[\])]")


class _Heading(NamedTuple):
    """Without a field it is the column of values, whose unit says which of the record's alternatives each is."""

    field: Field | None
    unit: str


def as_sheet(record_type: type[Record], records: Sequence[Record]) -> Sheet:
    fields = flat_fields(record_type)
    headings = [f"{f.spec.label} [{units.printed(f.spec.unit)}]" if f.spec.unit else str(f.spec.label) for f in fields]
    return [headings, *([as_text(f, getattr(r, f.name)) for f in fields] for r in records)]


def packed(record_type: type[Record], records: Sequence[Record]) -> str:
    """The records whole, with the lists inside them that a sheet has no place for."""
    return to_toml({record_type.__name__: [encode(record) for record in records]})


def unpacked(record_type: type[Record], text: str) -> tuple[Record, ...] | None:
    """None unless a table of the same records was copied."""
    try:
        entries = parse_toml(text).get(record_type.__name__)
        return tuple(decode(record_type, entry) for entry in entries) if isinstance(entries, list) else None
    except LaftError:
        return None


def _heading(record_type: type[Record], text: str) -> _Heading | None:
    named: dict[str, Field | None] = {}
    for field in flat_fields(record_type):
        named = dict.fromkeys((field.key.casefold(), *spellings(field.spec.label)), field) | named
    if any(column.field is None for column in columns_of(record_type)):
        named |= dict.fromkeys(spellings(VALUE))
    text = " ".join(text.split())
    split = None if text.casefold() in named else _WITH_UNIT.fullmatch(text)
    name, unit = split.groups() if split else (text, "")
    return _Heading(named[name.casefold()], unit.strip()) if name.casefold() in named else None


def is_headed(record_type: type[Record], sheet: Sheet) -> bool:
    found = [_heading(record_type, cell) for cell in sheet[0] if cell.strip()]
    return any(found) if len(sheet) > 1 else all(found)


def by_headings(
    record_type: type[Record], sheet: Sheet, present: Sequence[Record], computed: list[Words] | None = None
) -> tuple[Record, ...]:
    """The rows under the headings. Each takes its inner lists from its namesake among `present`, if it has one.

    `computed` gets a line for each cell that had to be worked out.
    """
    if len(sheet) == 1:
        raise LaftError(T("There are no rows under the headings."))
    headings = [_heading(record_type, cell) for cell in sheet[0]]
    for place, (cell, found) in enumerate(zip(sheet[0], headings, strict=True)):
        # Another kind's table may have columns that this one lacks. They matter only if they are filled in.
        if not any(text.strip() for cells in sheet[1:] for text in cells[place : place + 1]):
            continue
        if not found:
            raise LaftError(T('"{heading}" is not a column of this table.', heading=excerpt(cell)))
        if found.field and found.unit:
            _require_unit(found.unit, found.field, cell)
    rows = []
    for number, cells in enumerate(sheet[1:], 2):
        try:
            _refuse_extra(cells[len(headings) :])
            with language(_language_of(record_type, sheet[0])):
                values = _values(record_type, headings, cells, computed)
            rows.append(_record(record_type, values, present, number - 2))
        except LaftError as error:
            raise LaftError(T("Row {number}: {cause}", number=number, cause=error.cause)) from None
    return tuple(rows)


def _language_of(record_type: type[Record], headings: Sequence[str]) -> str:
    """It tells whether a comma is the decimal sign."""

    def known(code: str) -> int:
        with language(code):
            labels = {str(VALUE), *(str(field.spec.label) for field in flat_fields(record_type))}
        return sum(heading.partition("[")[0].strip() in labels for heading in headings)

    return max((current_language(), *LANGUAGES), key=known)


def _require_unit(unit: str, field: Field, heading: str) -> None:
    try:
        parse_quantity(f"1 {unit}", field.spec.unit)
    except LaftError:
        raise wrong_unit(heading, field.spec.unit) from None


def _in_unit(text: str, unit: str) -> str:
    if not unit or not is_bare(text):
        return text
    return f"({text}) {unit}" if re.search(r"[^\d.,\s]", text.strip()[1:]) else f"{text} {unit}"


def _note_computed(field: Field, text: str, computed: list[Words] | None) -> None:
    if computed is None or field.type not in (int, float) or field.spec.choices is not None:
        return
    for part in filter(None, map(str.strip, text.split(";"))):
        if read_quantity(part, field.spec.unit, typed=True).computed:
            result = shown_back(part, field.spec.unit) or ""
            computed.append(Sym("{field}: {text} {result}", field=field.spec.label, text=excerpt(part), result=result))


def _values(
    record_type: type[Record], headings: Sequence[_Heading | None], cells: Sequence[str], computed: list[Words] | None
) -> dict[str, Any]:
    values: dict[str, Any] = {}
    filled = [(found, cell.strip()) for found, cell in zip(headings, cells, strict=False) if found]
    # On screen, a named load says so where the others have their action.
    source = fields_of(record_type).get("source")
    by_name = spellings(source.spec.label) if source and source.spec.refers else set()
    named = any(field and field.name == "action" and cell.casefold() in by_name for (field, _), cell in filled)
    for (field, unit), cell in filled:
        if cell in ("", "–") or (named and field and field.name == "action"):
            continue
        text = ";".join(_in_unit(part, unit) for part in cell.split(";"))
        try:
            field = field or (source if named else None) or _alternative(record_type, text)
            values[field.name] = from_text(field, cell if field.type is str else text)
            _note_computed(field, text, computed)
        except LaftError as error:
            label = field.spec.label if field else VALUE
            raise LaftError(Sym("{field}: {cause}", field=label, cause=error.cause)) from None
    return values


def _alternative(record_type: type[Record], text: str) -> Field:
    """The unit chooses, and is needed: 5 could be any type of load."""
    first = first_record(record_type)
    if is_bare(text):
        unit = Column(VALUE, None).field_of(first).spec.unit
        raise LaftError(T('"{text}" needs a unit, such as {unit}.', text=excerpt(text.strip()), unit=unit))
    return fields_of(record_type)[Column(VALUE, None).read(first, text)[0]]


def _record(record_type: type[Record], values: dict[str, Any], present: Sequence[Record], index: int) -> Record:
    fields = fields_of(record_type)
    if "name" in values:
        old = next((record for record in present if getattr(record, "name", None) == values["name"]), None)
    else:
        old = present[index] if index < len(present) else None
    if old:
        values = {name: getattr(old, name) for name, field in fields.items() if field.nested} | values
    for name, field in fields.items():
        if field.required and name not in values:
            if not field.nested:
                raise LaftError(T("{field} is missing.", field=field.spec.label))
            values[name] = getattr(first_record(record_type), name)
    return record_type(**values)


def by_place(
    record_type: type[Record],
    records: Sequence[Record],
    sheet: Sheet,
    corner: tuple[int, int] | None,
    computed: list[Words] | None = None,
) -> tuple[Record, ...]:
    """The records after cells without headings have filled the table from `corner`, or else made new rows."""
    top, left = corner or (len(records), 0)
    columns, rows = columns_of(record_type)[left:], list(records)
    for number, cells in enumerate(sheet):
        if top + number == len(rows):
            # A new load must not take on the extent or the case of the one above, which the sheet does not show.
            rows.append(rows[-1] if rows and not rows[-1].alternatives else first_record(record_type))
        try:
            _refuse_extra(cells[len(columns) :])
            for column, cell in zip(columns, cells, strict=False):
                name, value = column.read(rows[top + number], cell)
                _note_computed(fields_of(record_type)[name], cell, computed)
                rows[top + number] = edited(rows[top + number], (name,), value)
        except LaftError as error:
            raise LaftError(T("Row {number}: {cause}", number=number + 1, cause=error.cause)) from None
    return tuple(rows)


def _refuse_extra(cells: Sequence[str]) -> None:
    if any(cell.strip() for cell in cells):
        raise LaftError(T("there are more cells than columns. Put a row of headings above them."))
