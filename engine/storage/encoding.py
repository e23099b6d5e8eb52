"""Turn records into TOML that diffs well: defaults left out, one load or support to a line."""

import json
import math
import re
from collections.abc import Iterator
from datetime import date, time
from typing import Any

from engine.model.member import Member, UnreadableMember
from engine.model.records.fields import Field, Record, fields_of
from engine.storage.quantities import format_for_file

# What a text cannot hold if it is to be written line by line, as it is.
_NOT_LITERAL = re.compile(r"'''|[\x00-\x08\x0b-\x1f\x7f]")


class _Section(dict[str, Any]):
    """A table with a [heading] of its own; other tables are written inline."""


def encode(record: Record) -> dict[str, Any]:
    if isinstance(record, UnreadableMember):
        return {**record.entry, "name": record.name}
    table: dict[str, Any] = {"name": record.name, "kind": record.kind} if isinstance(record, Member) else {}
    for field in fields_of(type(record)).values():
        value = getattr(record, field.name)
        if field.required or value != field.default:
            table[field.key] = _encode_field(field, value)
    return table


def _encode_field(field: Field, value: Any) -> Any:
    if not field.many:
        return _encode_value(field, value)
    items = [_encode_value(field, item) for item in value]
    match field.spec.layout:
        case "pairs":
            return _Section((item["key"], item["value"]) for item in items)
        case "named":
            return _Section((item.pop("name"), _Section(item)) for item in items)
        case "sections":
            return [_Section(item) for item in items]
    return items


def _encode_value(field: Field, value: Any) -> Any:
    if isinstance(value, Record):
        return encode(value)
    if field.type is float and field.spec.unit not in ("", "deg"):
        return format_for_file(value, field.spec.unit)
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 1e15 else value


def to_toml(table: dict[str, Any], *, headings: bool = True) -> str:
    """With `headings`, nested tables outside lists become [sections]."""
    return "\n".join(_lines(table, "", headings)).lstrip("\n") + "\n"


def _lines(table: dict[str, Any], prefix: str, headings: bool) -> Iterator[str]:
    def is_section(value: object) -> bool:
        return isinstance(value, _Section) or (headings and isinstance(value, dict))

    def is_sections(value: object) -> bool:
        return isinstance(value, list) and bool(value) and isinstance(value[0], _Section)

    simple = [(key, value) for key, value in table.items() if not is_section(value) and not is_sections(value)]
    for key, value in sorted(simple, key=lambda entry: _is_tables(entry[1])):
        if _is_tables(value):
            yield from (f"{_key(key)} = [", *(f"  {_inline(item)}," for item in value), "]")
        elif isinstance(value, str) and value.endswith("\n") and not _NOT_LITERAL.search(value):
            yield f"{_key(key)} = '''\n{value}'''"
        else:
            yield f"{_key(key)} = {_inline(value)}"
    for key, value in table.items():
        path = prefix + _key(key)
        if is_section(value):
            if not value or not all(map(is_section, value.values())):
                yield f"\n[{path}]"
            yield from _lines(value, f"{path}.", headings)
        elif is_sections(value):
            for item in value:
                yield f"\n[[{path}]]"
                yield from _lines(item, f"{path}.", headings=False)


def _is_tables(value: object) -> bool:
    return isinstance(value, list) and any(isinstance(item, dict) for item in value)


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _inline(key)


def _inline(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_key(k)} = {_inline(v)}" for k, v in value.items()) + " }" if value else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(_inline, value))}]"
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
