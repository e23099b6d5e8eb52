"""A file knows a field by its key. In the window and the dossier, a fault names it by its label."""

import re
from typing import Any

from engine.errors import FieldPath, KeyOrLabel, LaftError, excerpt
from engine.model.records.fields import Field, Record, fields_of
from engine.text import Run, Sym, T, Words, joined, runs

_KEY = re.compile(r"`(\w+)`")


def labelled(error: LaftError, record: Record | type[Record]) -> LaftError:
    """The same error, whose path starts at `record`, with its words for the window and the dossier."""
    cause = with_labels(error.cause, record if isinstance(record, type) else type(record))
    place = label_at(record, error.path)
    error.by_label = Sym("{field}: {cause}", field=place, cause=cause) if error.path else cause
    return error


def label_at(record: Any, path: FieldPath) -> Words:
    """`("loads", 1, "at")` as "Loads 2, At". A part that is no field is the user's own name, and stays."""
    labels: list[Words] = []
    record_type = record if isinstance(record, type) else type(record)
    for part in path:
        fields = fields_of(record_type).values() if issubclass(record_type, Record) else ()
        if isinstance(part, int) and labels:
            labels[-1] = Sym("{label} {number}", label=labels[-1], number=part + 1)
            record = record[part] if isinstance(record, tuple) and part < len(record) else None
        elif field := next((field for field in fields if part in (field.name, field.key)), None):
            labels.append(field.spec.label)
            record, record_type = getattr(record, field.name, None), field.type
        else:
            labels.append(excerpt(part))
        if isinstance(record, Record):
            record_type = type(record)
    return joined(labels) if labels else T("Input")


def with_labels(fault: Words, record_type: type[Record]) -> Words:
    """A fault's own sentence names other fields by their keys, in backticks."""
    fields = {name: field for name in _KEY.findall(str(fault)) if (field := _field_named(name, record_type))}
    if not fields:
        return fault
    labels = {f"key_{name}": field.spec.label for name, field in fields.items()}
    return KeyOrLabel("", key=fault, label=_Relabelled("{fault}", fault=fault, **labels))


class _Relabelled(Sym):
    __slots__ = ()

    def __str__(self) -> str:
        def label(match: re.Match[str]) -> str:
            return f'"{found}"' if (found := self.arguments.get(f"key_{match[1]}")) else match[0]

        return _KEY.sub(label, super().__str__())

    def runs(self) -> list[Run]:
        return runs(str(self))


def _field_named(name: str, record_type: type[Record]) -> Field | None:
    """The record's own, or else the nearest one inside it."""
    types = [record_type]
    for each in types:
        fields = fields_of(each)
        if name in fields:
            return fields[name]
        types += [field.type for field in fields.values() if field.nested and field.type not in types]
    return None
