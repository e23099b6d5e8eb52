"""Entered values that differ from what the plan gives."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any
from weakref import WeakKeyDictionary

from engine.building.checking import ProjectResult
from engine.design.open_points import OpenPoint
from engine.model.records.labels import label_at
from engine.plan.overrides import Overridden, overrides_in
from engine.text import Q, T, Words, joined

OVERRIDE = "override"

_FOUND: WeakKeyDictionary[ProjectResult, Mapping[str, Sequence[Overridden]]] = WeakKeyDictionary()


def overrides_of(result: ProjectResult) -> Mapping[str, Sequence[Overridden]]:
    if result not in _FOUND:
        _FOUND[result] = overrides_in(result.project, result.plan) if result.plan else {}
    return _FOUND[result]


def override_points(result: ProjectResult) -> Iterator[tuple[str, OpenPoint]]:
    """One for each member, so that its words change with any of the values."""
    for name, overrides in overrides_of(result).items():
        if told := [_told(result, name, each) for each in overrides if each.differs]:
            yield name, OpenPoint(joined([T("The input differs from the plan."), *told], " "), topic=OVERRIDE)


def planned_words(override: Overridden) -> Words:
    return _words(override.planned, override.field.spec.unit) if override.known else T("none")


def _told(result: ProjectResult, name: str, override: Overridden) -> Words:
    return T(
        "{field}: {entered} is entered, and the plan gives {planned}.",
        field=label_at(result.members[name], override.path),
        entered=_words(override.entered, override.field.spec.unit),
        planned=planned_words(override),
    )


def _words(value: Any, unit: str) -> Words:
    if isinstance(value, tuple):
        return joined([_words(item, unit) for item in value], "; ") if value else T("none")
    if isinstance(value, bool):
        return T("yes") if value else T("no")
    return T("none") if value is None else value if isinstance(value, str) else Q(value, unit)
