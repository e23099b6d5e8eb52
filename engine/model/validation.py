"""Hold a record against its fields' metadata."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from itertools import compress
from operator import attrgetter, is_not
from typing import Any, cast

from engine import units
from engine.caching import by_identity
from engine.errors import LaftError, excerpt, with_suggestion
from engine.model.grid import PlanPoint
from engine.model.member import Member, UnreadableMember
from engine.model.placing import PlacedMember
from engine.model.records.fields import Field, Record, Spec, fields_of
from engine.model.records.labels import labelled
from engine.text import Q, T

# In the field's own unit; far above any building, and far below where the arithmetic overflows.
_LARGEST = 1e9


def validate(record: Record, skip: str = "") -> None:
    """Raise the record's first fault. Records in the field named `skip` are left to their own turn."""
    record_type: type = type(record)
    read, defaults, fields = _layout(record_type)
    values = read(record)
    for value, (field, low, high) in compress(zip(values, fields, strict=False), map(is_not, values, defaults)):
        if type(value) in (float, int) and low <= value <= high:
            continue
        try:
            validate_field(field, value, skip)
        except LaftError as error:
            raise labelled(error.under(field.key), record) from None
    awaits_plan = isinstance(record, PlacedMember) and record.awaits_plan
    for problem in cast(PlacedMember, record).place_problems() if awaits_plan else record.problems():
        raise labelled(problem, record)


@cache
def _layout(
    record_type: type,
) -> tuple[Callable[[Record], Sequence[Any]], list[object], list[tuple[Field, float, float]]]:
    """What reads all the fields, their defaults, and each with the range in which a number needs no closer look."""
    fields = fields_of(record_type).values()
    ranges = []
    for field in fields:
        is_number = field.type is float and not field.many and field.spec.choices is None
        low, high = _bounds(field.spec) if is_number else (math.inf, -math.inf)
        ranges.append((field, low, high))
    # With two more names the getter gives a tuple, however few the fields are.
    return attrgetter(*fields_of(record_type), "__class__", "__class__"), [field.default for field in fields], ranges


def _bounds(spec: Spec) -> tuple[float, float]:
    scale = units.factor(spec.unit)
    return (-_LARGEST if spec.low is None else spec.low) * scale, (_LARGEST if spec.high is None else spec.high) * scale


def validate_field(field: Field, value: Any, skip: str = "") -> None:
    if (value is None and field.optional) or value is field.default:
        return
    if field.many:
        _validate_list(field, value, skip)
    else:
        _validate_value(field, value, skip)


def _validate_list(field: Field, values: Any, skip: str) -> None:
    if not isinstance(values, tuple):
        raise LaftError(T("must be a tuple."))
    if len(values) > field.spec.most:
        raise LaftError(T("has {count} entries; the limit is {most}.", count=len(values), most=field.spec.most))
    for index, value in enumerate(values if field.name != skip else ()):
        try:
            _validate_value(field, value, skip)
        except LaftError as error:
            raise error.under(value.name if field.spec.layout == "named" else index) from None


def _validate_value(field: Field, value: Any, skip: str) -> None:
    spec = field.spec
    if not isinstance(value, (int, float) if field.type is float else field.type):
        raise LaftError(T('"{value}" is the wrong type of value.', value=excerpt(value)))
    if isinstance(value, Record):
        validate(value, skip)
    elif isinstance(value, PlanPoint):
        for problem in value.problems():
            raise problem
    elif spec.choices is not None:
        if value not in spec.choices:
            known = [str(choice) for choice in spec.choices]
            cause = T('"{value}" is not one of {known}.', value=excerpt(value), known=", ".join(known))
            raise LaftError(with_suggestion(cause, value, known) if isinstance(value, str) else cause)
    elif isinstance(value, int | float) and field.type in (int, float):
        if not math.isfinite(value):
            raise LaftError(T("must be a finite number."))
        low, high = _bounds(spec)
        if value < low - 1e-12 * abs(low):
            raise LaftError(T("must be at least {low}, not {value}.", low=Q(low, spec.unit), value=Q(value, spec.unit)))
        if value > high + 1e-12 * abs(high):
            raise LaftError(
                T("must be at most {high}, not {value}.", high=Q(high, spec.unit), value=Q(value, spec.unit))
            )


@by_identity
def validate_without_members(project: Record) -> None:
    """Each member's fault is its own, and does not make the project unusable."""
    validate(project, skip="members")


@by_identity
def fault_of(member: Member) -> LaftError | None:
    """What is wrong with the member's own input."""
    if isinstance(member, UnreadableMember):
        return LaftError(member.cause)
    if isinstance(member, PlacedMember) and member.plan_fault:
        return LaftError(*member.plan_fault)
    try:
        validate(member)
    except LaftError as error:
        return error
    return None
