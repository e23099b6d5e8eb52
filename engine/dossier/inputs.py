"""A member's input as tables, made from its fields' metadata. Defaults are printed like any other value."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from engine import units
from engine.dossier.origins import marked, support_caption
from engine.model.grid import PlanPoint
from engine.model.linear.stud_wall_parts import Sheathing, StudWallOpening
from engine.model.loads import ZONE_WORDS
from engine.model.main_sizes import section_of, span_of, span_title
from engine.model.member import (
    DESIGN,
    FIRE,
    GENERAL,
    GEOMETRY,
    LOADS,
    SECTION,
    SERVICEABILITY,
    Member,
    UnreadableMember,
)
from engine.model.meshed.joints import joint_title
from engine.model.placing import PLAN
from engine.model.project import Settings
from engine.model.records.fields import Field, Record, fields_of
from engine.plan.overrides import Overridden
from engine.report import Cell, Table
from engine.storage.plan_points import point_text
from engine.text import Q, Run, Sym, T, Words, joined

_IN_THE_TITLE = ("name", "note")
_IN_THE_SKETCH = ("loads", "forces", "line_forces", "leg_forces", "sizing")
_IN_THE_SIZES = ("b", "h", "section", "spans", "overhangs", "length", "height")
_ALWAYS_TOLD = ("service_class", "fire", "restraint", "limits", "ends", "ends_y", "ends_z", "fastener")
# Their defaults are a choice of product and size, which no reader can guess.
_TOLD_WHOLE = (StudWallOpening, Sheathing)
_SHORT = 40
_INHERITED = ("service_class", "fire")
_FIRST_GROUPS, _LAST_GROUPS = (GENERAL, SECTION, PLAN, GEOMETRY, LOADS), (DESIGN, SERVICEABILITY, FIRE)


class _Unbroken(Sym):
    __slots__ = ()

    def runs(self) -> list[Run]:
        return [run._replace(text=run.text.replace(" ", "\N{NO-BREAK SPACE}")) for run in super().runs()]


def input_tables(member: Member, settings: Settings, overrides: Sequence[Overridden] = ()) -> Iterator[Table]:
    fields = [field for field in fields_of(type(member)).values() if _applies(field, member, settings)]
    own = [field.spec.group for field in fields if field.spec.group not in _LAST_GROUPS]
    groups = [*_FIRST_GROUPS, *own, *_LAST_GROUPS]
    fields.sort(key=lambda field: (field.name == "count", groups.index(field.spec.group)))
    values = {field: getattr(member, field.name) for field in fields}
    records = [field for field, value in values.items() if isinstance(value, Record) and _pairs_set(value)]
    pairs = [
        (label, marked(words, member, [field.name], overrides))
        for field in fields
        if field not in records
        for label, words in _pairs(field, member, settings)
    ]
    half = (len(pairs) + 1) // 2
    yield Table((), [(*a, *b) for a, b in zip_longest(pairs[:half], pairs[half:], fillvalue=("", ""))])
    yield Table((), [pair for field in records for pair in _pairs(field, member, settings)])
    for table in _lists(member, fields):
        yield replace(table, caption=support_caption(table.caption, member, overrides))


def brief_input(member: Member, settings: Settings, overrides: Sequence[Overridden] = ()) -> Table:
    """For a sheet: the section and span, the assumptions that every reader asks for, and all that is not a default."""
    pairs: list[tuple[Words, Words]] = []
    told = {*_IN_THE_SKETCH}
    if sized := (span := span_of(member)) or hasattr(member, "layers"):
        span = span and marked(span, member, _IN_THE_SIZES, overrides)
        pairs += [(SECTION, section_of(member)), *([(span_title(member), span)] if span else [])]
        told |= {*_IN_THE_SIZES, *(("material",) if hasattr(member, "b") else ())}
    for field in fields_of(type(member)).values() if not isinstance(member, UnreadableMember) else ():
        value = getattr(member, field.name)
        if field.name in told or not _applies(field, member, settings):
            continue
        if field.name == "layers":
            pairs.append((caption(field), joined([_layer(layer) for layer in value], " / ")))
        elif field.nested and value != field.default and (words := _set_in(value)):
            pairs.append((support_caption(caption(field), member, overrides) or "", words))
        elif field.name in _ALWAYS_TOLD or (value != field.default and not field.nested):
            inherited = value is None and field.name in _INHERITED and not member.follows()
            pairs += (
                [(caption(field), _words(field, getattr(settings, field.name)))]
                if inherited
                else [
                    (label, marked(own, member, [field.name], overrides))
                    for label, own in _pairs(field, member, settings)
                ]
            )
    if sized:
        return Table((), pairs)
    # A connection has many short entries, which share a row.
    short = [pair for pair in pairs if len(str(pair[1])) <= _SHORT and ":" not in str(pair[1])]
    first = joined([Sym("{label}: {value}", label=label, value=value) for label, value in short], "  ·  ")
    return Table((), [*([(GENERAL, first)] if short else []), *(pair for pair in pairs if pair not in short)])


def entered_loads(member: Member) -> Iterator[Table]:
    """For a kind that has no table of its loads as they are analysed."""
    fields = [field for field in fields_of(type(member)).values() if field.name == "loads"]
    yield from (replace(table, caption=None) for table in _lists(member, fields))


def _layer(layer: Any) -> Words:
    return joined([Q(layer.angle, "deg"), *filter(None, [layer.material])], " ")


def _set_in(value: Record | tuple[Record, ...] | None) -> Words:
    """The fields that differ from their defaults. Several records are numbered."""
    if isinstance(value, tuple):
        alike: dict[Words, list[str]] = defaultdict(list)
        for number, item in enumerate(value, 1):
            alike[_set_in(item)].append(str(number))
        listed = [
            Sym("{n})\N{NO-BREAK SPACE}{words}", n=", ".join(n), words=words) for words, n in alike.items() if words
        ]
        return joined(listed, ";  ") if listed else ""
    parts: list[Words] = []
    for field in fields_of(type(value)).values() if value else ():
        own = getattr(value, field.name)
        always = isinstance(value, _TOLD_WHOLE) and own is not None and not field.spec.advanced
        if (always or own != field.default) and not field.spec.bulky:
            words = Sym("({inner})", inner=_set_in(own)) if field.nested else _words(field, own)
            parts.append(Sym("{label}: {words}", label=caption(field), words=words))
    return joined(parts, " · ") if parts else ""


def _applies(field: Field, member: Member, settings: Settings) -> bool:
    if field.name in _IN_THE_TITLE or field.spec.bulky or not field.spec.printed or _idle(field, member):
        return False
    unrated = hasattr(member, "fire") and (member.fire or settings.fire) == "none"
    idle = unrated and field.spec.group == FIRE and field.name != "fire"
    return not (idle and getattr(member, field.name) == field.default)


def _idle(field: Field, record: Record) -> bool:
    """A value that was entered is printed even where it has no effect."""
    unplaced = field.type is PlanPoint or not record.applies(field.name)
    return unplaced and getattr(record, field.name) == field.default


def caption(field: Field) -> Words:
    """The window's forms name a field in the same words."""
    spec = field.spec
    return Sym("{label} {symbol}", label=spec.label, symbol=Sym(spec.symbol)) if spec.symbol else spec.label


def _pairs(field: Field, record: Record, settings: Settings | None) -> Iterator[tuple[Words, Words]]:
    value = getattr(record, field.name)
    if value is None and settings and field.name in _INHERITED:
        words: Words = T("{value} (as the project)", value=_words(field, getattr(settings, field.name)))
        follows = field.spec.unset and isinstance(record, Member) and record.follows()
        yield caption(field), joined([words, field.spec.unset or ""], "; ") if follows else words
    elif not (field.nested and field.many and value):
        yield caption(field), _words(field, value) or field.spec.unset or T("not set")


def _pairs_set(record: Record) -> list[tuple[Words, Words]]:
    fields = [
        field
        for field in fields_of(type(record)).values()
        if getattr(record, field.name) is not None and not _idle(field, record)
    ]
    return [pair for field in fields for pair in _pairs(field, record, None)]


def _lists(record: Record, fields: Sequence[Field], within: Sequence[Words] = ()) -> Iterator[Table]:
    for field in fields:
        value, labels = getattr(record, field.name), (*within, field.spec.label)
        if isinstance(value, Record):
            yield from _lists(value, list(fields_of(type(value)).values()), labels)
        elif field.nested and value:
            yield _list_table(field, value, joined(labels, ": "))
            for number, item in enumerate(value, 1):
                yield from _lists(
                    item,
                    list(fields_of(field.type).values()),
                    (*within, Sym("{label} {n}", label=labels[-1], n=number)),
                )


def _list_table(field: Field, records: Sequence[Record], title: Words) -> Table:
    columns = [
        column
        for column in fields_of(field.type).values()
        if not (column.nested and column.many)
        and any(getattr(record, column.name) not in (None, "", ()) for record in records)
    ]
    rows: list[list[Cell]] = [
        [str(number), *(_words(column, getattr(record, column.name)) for column in columns)]
        for number, record in enumerate(records, 1)
    ]
    return Table([T("No."), *map(caption, columns)], rows, title)


def _words(field: Field, value: Any) -> Words:
    spec = field.spec
    if value is None:
        return ""
    if isinstance(value, PlanPoint):
        return _Unbroken("{point}", point=point_text(value))
    if isinstance(value, tuple):
        return joined([_words(field, item) for item in value], "; ") if value else spec.unset or T("none")
    if isinstance(value, Record):
        parts = [joined([_Unbroken("{label}: ", label=label), words], "") for label, words in _pairs_set(value)]
        return joined(parts, "  ·  ") if parts else spec.unset or T("not set")
    if spec.choices is not None and value in spec.choices:
        return spec.choices[value]
    if spec.refers == "zone":
        return ZONE_WORDS.get(value, str(value))
    if spec.refers == "joint":
        return joint_title(value)
    if isinstance(value, bool):
        return T("yes") if value else T("no")
    if isinstance(value, int | float):
        decimals = units.exact_digits(value, spec.unit).partition(".")[2]
        return Q(value, spec.unit, len(decimals[:6].rstrip("0")))
    return str(value)
