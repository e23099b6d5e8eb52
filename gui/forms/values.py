"""A field's value as text, and text as its value: for inputs, table cells and the clipboard alike."""

import re
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from engine import units
from engine.errors import LaftError, excerpt, with_suggestion
from engine.model.grid import Coordinate, PlanPoint
from engine.model.loads import ZONE_WORDS
from engine.model.records.fields import Field, Record, fields_of
from engine.model.validation import validate_field
from engine.storage.plan_points import point_text, read_coordinate
from engine.storage.quantities import format_for_field, in_full, parse_quantity, section_sizes, shown_back
from engine.text import LANGUAGES, Sym, T, Words, joined, language, tr

_TRUE, _FALSE = ("true", "yes", "ja", "sann", "x", "1"), ("false", "no", "nei", "usann", "0")


def spellings(words: Words) -> set[str]:
    """The words in every language, without regard to case."""
    found = set()
    for code in LANGUAGES:
        with language(code):
            found.add(str(words).casefold())
    return found


def zone_text(zone: str) -> str:
    return str(ZONE_WORDS.get(zone, zone))


def one_of(field: Field) -> Field:
    """The field that one entry of a list would be."""
    return replace(field, many=False, optional=False)


def _zero_is_unset(field: Field) -> bool:
    """As for a wind load's sizes, which are then the plan's."""
    return field.type is float and field.default == 0 and field.spec.unset is not None and bool(field.spec.low)


def as_text(field: Field, value: Any) -> str:
    if value is None or (value == 0 and _zero_is_unset(field)):
        return ""
    if field.many:
        return "; ".join(as_text(one_of(field), item) for item in value)
    if isinstance(value, PlanPoint):
        return point_text(value)
    if field.spec.choices is not None:
        return str(field.spec.choices.get(value, value))
    if field.spec.refers == "zone":
        return zone_text(value)
    if isinstance(value, bool):
        return tr("Yes") if value else tr("No")
    return format_for_field(value, field.spec.unit) if isinstance(value, int | float) else str(value)


def with_unit(field: Field, value: Any) -> str:
    text = as_text(field, value)
    space = "" if field.spec.unit == "deg" else " "
    return f"{text}{space}{units.printed(field.spec.unit)}".strip() if text and not field.spec.choices else text


def from_text(field: Field, text: str) -> Any:
    """Raises LaftError for a value that the field cannot have."""
    value = _parsed(field, text.strip())
    try:
        validate_field(field, value)
    except LaftError as error:
        raise LaftError(error.cause) from None
    return value


def result_of(field: Field, text: str) -> Words | None:
    """What the text comes to in a field of numbers, unless that goes without saying."""
    if field.type not in (int, float, object) or field.spec.choices is not None:
        return None
    parts = [part for part in text.split(";") if part.strip()] if field.many else [text]
    results = [shown_back(part, field.spec.unit) for part in parts]
    return joined([one or part for one, part in zip(results, parts, strict=True)], "; ") if any(results) else None


def both_sizes(record_type: type[Record], field: Field, text: str) -> dict[str, Any] | None:
    """`48x198`, typed in either size of a section, as both. None for any other entry."""
    sizes = [each for each in fields_of(record_type).values() if each.name in ("b", "h")]
    if len(sizes) != 2 or field not in sizes or (parts := section_sizes(text)) is None:
        return None
    values = {}
    for size, part in zip(sizes, parts, strict=True):
        try:
            values[size.name] = from_text(size, part)
        except LaftError as error:
            raise LaftError(Sym("{field}: {cause}", field=size.spec.label, cause=error.cause)) from None
    return values


def sizes_in_words(record_type: type[Record], sizes: dict[str, Any]) -> Words:
    specs = {name: fields_of(record_type)[name].spec for name in sizes}
    named = [Sym("{a} {b}", a=spec.label, b=in_full(sizes[name], spec.unit)) for name, spec in specs.items()]
    return joined(named, " · ")


def typed_coordinate(text: str, lines: Collection[str] | None, axis: str = "") -> Coordinate:
    """As in a file, but a length may leave out its unit. A bare number is a grid line only if there is such a line."""
    if not (parts := re.fullmatch(r"(.[^+\-−]*)(.*)", text.strip())):
        raise LaftError(T("needs a value."))
    head, rest = parts[1].strip(), parts[2].removeprefix("+")
    line = next((name for name in (head, head.upper(), head.lower()) if name in (lines or ())), None)
    if line is None and lines is None and read_coordinate(head).line and not re.search("[.,]", head):
        line = head
    if line is not None:
        return Coordinate(parse_quantity(rest, "m", typed=True) if rest else 0.0, line)
    if head[0].isalpha():
        cause = T('there is no grid line "{name}" along {axis}.', name=excerpt(head), axis=axis)
        raise LaftError(with_suggestion(cause, head, list(lines or ())))
    return Coordinate(parse_quantity(text, "m", typed=True))


def _typed_point(text: str) -> PlanPoint:
    if len(parts := text.split(" / ")) != 2:
        raise LaftError(T("a point is x and y, such as A + 1.2 m / 3."))
    return PlanPoint(*(typed_coordinate(part, None) for part in parts))


def _parsed(field: Field, text: str) -> Any:
    if not text and field.optional:
        return None
    if field.many:
        return tuple(_parsed(one_of(field), part.strip()) for part in text.split(";") if part.strip())
    if not text and (field.default == "" or field.default is False or _zero_is_unset(field)):
        return field.default
    if not text and field.type is not str:
        raise LaftError(T("needs a value."))
    if field.spec.choices is not None:
        return _choice(field, text)
    if field.type is PlanPoint:
        return _typed_point(text)
    if field.type is bool:
        if text.casefold() not in _TRUE + _FALSE:
            raise LaftError(T('"{text}" is neither yes nor no.', text=excerpt(text)))
        return text.casefold() in _TRUE
    if field.spec.refers == "zone":
        return next((key for key, words in ZONE_WORDS.items() if text.casefold() in spellings(words)), text)
    if field.type is str:
        return text
    try:
        number = parse_quantity(text, field.spec.unit, typed=True)
    except LaftError:
        if field.type is object:
            return text
        raise
    if field.type is int and not number.is_integer():
        raise LaftError(T("must be a whole number."))
    return int(number) if field.type is int else number


def _choice(field: Field, text: str) -> Any:
    choices = field.spec.choices or {}
    for key, label in choices.items():
        if text.casefold() in (str(key).casefold(), *spellings(label)):
            return key
    known = [str(label) for label in choices.values()]
    raise LaftError(with_suggestion(T('"{value}" is not one of the choices.', value=excerpt(text)), text, known))
