"""A list of records as the rows and columns of a table on screen."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from engine.errors import LaftError
from engine.model.edits.editing import first_record, is_needed
from engine.model.records.fields import Field, Record, fields_of
from engine.text import Sym, T, Words, joined
from gui.forms.simple import chosen_alternative
from gui.forms.values import from_text, result_of, with_unit

VALUE = T("Value")
_MOST_COLUMNS = 4


class Column(NamedTuple):
    """One field; or, without a field, whichever of the record's alternatives is set."""

    title: Words
    field: Field | None

    def field_of(self, record: Record) -> Field:
        return self.field or fields_of(type(record))[chosen_alternative(record) or record.alternatives[0]]

    def text(self, record: Record) -> str:
        field = self.field_of(record)
        value = getattr(record, field.name)
        # A build-up that follows the snow's pitch has none of its own, and 0° would read as level.
        if field.type is float and value == field.default and not record.applies(field.name):
            return ""
        return str(field.spec.label) if field.nested else with_unit(field, value)

    def read(self, record: Record, text: str) -> tuple[str, Any]:
        """The field's name and value. Among alternatives, the unit that is typed chooses: 5 kN is a point load."""
        field = self.field_of(record)
        try:
            return field.name, from_text(field, text)
        except LaftError:
            for other in () if self.field else (fields_of(type(record))[name] for name in record.alternatives):
                try:
                    if other.type is float:
                        return other.name, from_text(other, text)
                except LaftError:
                    continue
            raise

    def result_of(self, record: Record, text: str) -> Words | None:
        """What the text comes to, and as which of the alternatives."""
        try:
            field = fields_of(type(record))[self.read(record, text)[0]]
        except LaftError:
            field = self.field_of(record)
        result = result_of(field, text)
        return Sym("{field} {result}", field=field.spec.label, result=result) if result and not self.field else result


def columns_of(record_type: type[Record]) -> list[Column]:
    """The leading fields, as far as a narrow panel has room. The form below the table has them all."""
    alternatives = first_record(record_type).alternatives
    simple = [field for field in flat_fields(record_type) if not field.spec.advanced and not field.many]
    # A deck's opening is nothing but its corners.
    simple = simple or flat_fields(record_type)
    required = [Column(field.spec.label, field) for field in simple if is_needed(field)]
    if alternatives:
        return [*required[:2], Column(VALUE, None)]
    if len(simple) > 2 * _MOST_COLUMNS and required:
        return required[: _MOST_COLUMNS - 1]
    return [Column(field.spec.label, field) for field in simple[:_MOST_COLUMNS]]


def remainder(record: Record, columns: Sequence[Column]) -> Words:
    """What the record holds besides its columns, in a few words."""
    shown = {column.field_of(record).name for column in columns}
    parts: list[Words] = []
    for field in fields_of(type(record)).values():
        value = getattr(record, field.name)
        if field.name in shown or value == field.default:
            continue
        if field.nested:
            parts.append(f"{field.spec.label}: {len(value)}" if field.many else str(field.spec.label))
        elif field.name == "name":
            parts.insert(0, value)
        else:
            name = Sym(field.spec.symbol) if field.spec.symbol else str(field.spec.label).lower()
            parts.append(Sym("{name} {value}", name=name, value=with_unit(field, value)))
    return joined(parts, " · ") if parts else ""


def flat_fields(record_type: type[Record]) -> list[Field]:
    return [field for field in fields_of(record_type).values() if not field.nested]
