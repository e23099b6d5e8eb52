"""Sizing a wall's anchors: the number of each connector that it names."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, TypeVar

from engine.components.sizers.base import Step
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.model.member import Member
from engine.model.records.fields import fields_of
from engine.text import Sym, Words

M = TypeVar("M", bound=Member)
_NUMBERS = {"hold_down": "hold_downs", "shear_bracket": "shear_brackets"}
_MOST_TRIED = 60


def with_anchors_counted(wall: M, result: MemberResult, limit: float = 1.0) -> M:
    """Raises each number that is too low for the limit. An open one counts itself, up to a utilisation of 1."""
    numbers: dict[str, Any] = {}
    for anchor in result.anchors() if any(getattr(wall, key) for key in _NUMBERS) else ():
        if (key := anchor.number_key) and anchor.product and anchor.force and anchor.checks[0].utilisation > limit:
            needed = math.ceil(anchor.number * anchor.checks[0].utilisation / limit)
            others = (other.number for other in result.anchors() if other.number_key == key)
            numbers[key] = max(needed, numbers.get(key, 0), *others)
    return replace(wall, **numbers) if numbers else wall


def _told(wall: Member, key: str) -> Words:
    return Sym("{label}: {n}", label=fields_of(type(wall))[key].spec.label, n=getattr(wall, key))


def anchors_changed(before: Member, after: Member) -> Iterator[Words]:
    for key in _NUMBERS.values():
        if getattr(before, key) != getattr(after, key):
            yield Sym("{change}.", change=_told(after, key))


def more_anchors(wall: Member, check: Check) -> Iterator[Iterator[Step]]:
    if (key := _NUMBERS.get(check.id)) and (number := getattr(wall, key)):
        changes: Iterator[dict[str, Any]] = ({key: n} for n in range(number + 1, number + _MOST_TRIED))
        yield (Step(_told(other, key), other) for other in (replace(wall, **change) for change in changes))
