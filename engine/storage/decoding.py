"""Turn parsed TOML into records, led by the fields' metadata."""

import math
from functools import cache, lru_cache
from typing import Any, TypeVar, cast

from engine.errors import LaftError, excerpt, with_suggestion
from engine.model.grid import PlanPoint
from engine.model.kinds import KINDS
from engine.model.member import Member, UnreadableMember
from engine.model.records.fields import Field, Record, fields_of
from engine.model.records.labels import labelled
from engine.resources import flattened
from engine.storage.plan_points import read_point
from engine.storage.quantities import parse_quantity
from engine.text import Sym, T

R = TypeVar("R", bound=Record)


def decode(record_type: type[R], table: object) -> R:
    """Only the form is judged here. Ranges are `validate`'s, so that a bad number can be mended in the window."""
    entries = _table(table)
    by_key, required = _keys_of(cast(type, record_type))
    values = {}
    for key, raw in entries.items():
        if key not in by_key:
            foreign = record_type.foreign_keys.get(key)
            raise LaftError(foreign or with_suggestion(T("unknown key."), key, list(by_key)), (key,))
        try:
            values[by_key[key].name] = _decode_field(by_key[key], raw)
        except LaftError as error:
            raise error.under(key) from None
    for key in required:
        if key not in entries and not (by_key[key].spec.from_place and entries.get("place")):
            raise LaftError(T("is missing."), (key,))
    return record_type(**values)


@cache
def _keys_of(record_type: type) -> tuple[dict[str, Field], list[str]]:
    """The fields by key, and the keys that are required."""
    by_key = {field.key: field for field in fields_of(record_type).values()}
    return by_key, [key for key, field in by_key.items() if field.required]


def decode_member(table: object) -> Member:
    """The member, or its entry kept whole with the reason that it cannot be read."""
    entry = _table(table)
    name, kind = entry.get("name"), entry.get("kind")
    if not isinstance(name, str):
        raise LaftError(T("every member needs a name, in quotes."), ("name",))
    try:
        if kind is None:
            raise LaftError(T("is missing."), ("kind",))
        if (member_class := KINDS.get(str(kind).strip().casefold())) is None:
            cause = T('"{value}" is not one of {known}.', value=excerpt(kind), known=", ".join(KINDS))
            raise LaftError(with_suggestion(cause, str(kind), list(KINDS)), ("kind",))
        return decode(member_class, {key: value for key, value in entry.items() if key != "kind"})
    except LaftError as error:
        labelled(error, KINDS.get(str(kind).strip().casefold(), Member))
        return UnreadableMember(name=name, entry=entry, cause=Sym("{cause}", cause=error.words))


def _table(raw: object) -> dict[str, Any]:
    if not isinstance(raw, dict):
        raise LaftError(T("must be a table of keys and values."))
    return raw


def _decode_field(field: Field, raw: Any) -> Any:
    if not field.many:
        return _decode_value(field, raw)
    if field.spec.layout == "pairs":
        raw = [{"key": key, "value": value} for key, value in flattened(_table(raw))]
    elif field.spec.layout == "named":
        raw = [_named(name, table) for name, table in _table(raw).items()]
    elif not isinstance(raw, list):
        raise LaftError(T("must be a list in square brackets."))
    if len(raw) > field.spec.most:
        raise LaftError(T("has {count} entries; the limit is {most}.", count=len(raw), most=field.spec.most))
    items = []
    for index, item in enumerate(raw):
        try:
            items.append(_decode_value(field, item))
        except LaftError as error:
            if field.spec.layout == "pairs":
                raise LaftError(error.cause, (item["key"],)) from None
            raise error.under(item["name"] if field.spec.layout == "named" else index) from None
    return tuple(items)


def _named(name: str, table: object) -> dict[str, Any]:
    if not isinstance(table, dict) or "name" in table:
        raise LaftError(T("must be a table that is named by its heading alone."), (name,))
    return {"name": name, **table}


def _decode_value(field: Field, raw: Any) -> Any:
    if field.type is Member:
        return decode_member(raw)
    if field.type is PlanPoint:
        return read_point(raw)
    if issubclass(field.type, Record):
        return decode(field.type, raw)
    if field.type is bool:
        if not isinstance(raw, bool):
            raise LaftError(T("must be true or false, without quotes."))
        return raw
    if field.type is str or (field.type is object and isinstance(raw, str)):
        if not isinstance(raw, str):
            raise LaftError(T("must be text in quotes."))
        spelled = {str(choice).casefold(): choice for choice in field.spec.choices or ()}
        return spelled.get(raw.strip().casefold(), raw)
    number = _decode_number(raw, field.spec.unit)
    if field.type is int and number != int(number):
        raise LaftError(T("must be a whole number."))
    return int(number) if field.type is int else number


def _decode_number(raw: object, unit: str) -> float:
    if isinstance(raw, bool) or not isinstance(raw, str | int | float):
        raise LaftError(T('"{text}" is not a number.', text=excerpt(raw)))
    if isinstance(raw, float) and not math.isfinite(raw):
        raise LaftError(T("must be a finite number."))
    # An angle is the one quantity whose unit goes without saying.
    return _quantity(raw, unit) if isinstance(raw, str) else parse_quantity(str(raw), unit, typed=unit == "deg")


# A building repeats a few sizes many times.
_quantity = lru_cache(maxsize=1024)(parse_quantity)
