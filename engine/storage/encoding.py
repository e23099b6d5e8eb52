"""Turn records into TOML that diffs well: defaults left out, one load or support to a line."""

import json
import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date, time
from typing import Any

from engine.model.grid import PlanPoint
from engine.model.member import Member, UnreadableMember
from engine.model.records.comments import Comments
from engine.model.records.fields import Field, Record, fields_of
from engine.storage.plan_points import written_point
from engine.storage.quantities import format_for_file

# What a text cannot hold if it is to be written line by line, as it is.
_NOT_LITERAL = re.compile(r"'''|[\x00-\x08\x0b-\x1f\x7f]")
_NONE = Comments()


class _Section(dict[str, Any]):
    """A table with a [heading] of its own; other tables are written inline."""


def encode(record: Record, comments: Comments | None = None) -> dict[str, Any]:
    """A key that has `comments` is written even at its default."""
    if isinstance(record, UnreadableMember):
        return {**record.entry, "name": record.name}
    table: dict[str, Any] = {"name": record.name, "kind": record.kind} if isinstance(record, Member) else {}
    commented = (comments or _NONE).inner
    for field in fields_of(type(record)).values():
        value = getattr(record, field.name)
        required = field.required and not (field.spec.from_place and bool(getattr(record, "place", None)))
        if required or value != field.default or (commented and value is not None and field.key in commented):
            table[field.key] = _encode_field(field, value, commented.get(field.key, _NONE))
    return table


def _encode_field(field: Field, value: Any, comments: Comments) -> Any:
    if not field.many:
        return _encode_value(field, value, comments)
    keys = [item.name for item in value] if field.spec.layout == "named" else range(len(value))
    items = [_encode_value(field, item, comments.inner.get(key)) for key, item in zip(keys, value, strict=True)]
    match field.spec.layout:
        case "pairs":
            return _Section((item["key"], item["value"]) for item in items)
        case "named":
            return _Section((item.pop("name"), _Section(item)) for item in items)
        case "sections":
            return [_Section(item) for item in items]
    return items


def _encode_value(field: Field, value: Any, comments: Comments | None) -> Any:
    if isinstance(value, Record):
        return encode(value, comments)
    if isinstance(value, PlanPoint):
        return written_point(value)
    if field.type is float and field.spec.unit not in ("", "deg"):
        return format_for_file(value, field.spec.unit)
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 1e15 else value


def to_toml(table: dict[str, Any], *, headings: bool = True, comments: Comments | None = None) -> str:
    """With `headings`, nested tables outside lists become [sections]."""
    comments = comments or _NONE
    last = ["", *comments.below] if comments.below else []
    return "\n".join([*_lines(table, "", headings, replace(comments, below=[])), *last]).lstrip("\n") + "\n"


def _lines(table: dict[str, Any], prefix: str, headings: bool, comments: Comments) -> Iterator[str]:
    def is_section(value: object) -> bool:
        return isinstance(value, _Section) or (headings and isinstance(value, dict))

    def is_sections(value: object) -> bool:
        return isinstance(value, list) and bool(value) and isinstance(value[0], _Section)

    simple = [(key, value) for key, value in table.items() if not is_section(value) and not is_sections(value)]
    for key, value in sorted(simple, key=lambda entry: _is_tables(entry[1])):
        own = comments.inner.get(key, _NONE)
        if _is_tables(value) or (isinstance(value, list) and (own.inner or own.below)):
            yield from _commented(f"{_key(key)} = [", own)
            for index, item in enumerate(value):
                yield from _one_line(f"{_inline(item)},", own.inner.get(index, _NONE), "  ")
            yield from (*(f"  {line}" for line in own.below), "]")
        elif isinstance(value, str) and value.endswith("\n") and not _NOT_LITERAL.search(value):
            yield from _one_line(f"{_key(key)} = '''\n{value}'''", own)
        else:
            yield from _one_line(f"{_key(key)} = {_inline(value)}", own)
    yield from comments.below
    for key, value in table.items():
        own = comments.inner.get(key, _NONE)
        if is_section(value):
            path = prefix + _key(key)
            if not value or not all(map(is_section, value.values())) or own.above or own.beside or own.below:
                yield from ("", *_commented(f"[{path}]", own))
            yield from _lines(value, f"{path}.", headings, own)
        elif is_sections(value):
            path = prefix + _key(key)
            if of_list := [*own.above, *filter(None, [own.beside]), *own.below]:
                yield from ("", *of_list)
            for index, item in enumerate(value):
                entry = own.inner.get(index, _NONE)
                yield from ("", *_commented(f"[[{path}]]", entry))
                yield from _lines(item, f"{path}.", False, entry)


def _commented(line: str, comments: Comments) -> tuple[str, ...]:
    return (*comments.above, f"{line}  {comments.beside}" if comments.beside else line)


def _one_line(line: str, comments: Comments, indent: str = "") -> Iterable[str]:
    """The comments from inside the value go above it."""
    if comments is _NONE:
        return (indent + line,)
    above = list(replace(comments, beside="").lines())
    return (indent + text if text else "" for text in _commented(line, replace(comments, above=above)))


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
