"""Entered values that differ from what the plan gives, or that repeat it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any
from weakref import WeakKeyDictionary

from engine.building.checking import ProjectResult
from engine.design.open_points import OpenPoint
from engine.model.components.spanning import SpanningMember
from engine.model.member import Member
from engine.model.records.labels import label_at
from engine.plan.overrides import Overridden, overrides_in
from engine.text import Q, T, Words, joined

OVERRIDE, COUNTED_TWICE = "override", "counted_twice"

_FOUND: WeakKeyDictionary[ProjectResult, Mapping[str, Sequence[Overridden]]] = WeakKeyDictionary()


def overrides_of(result: ProjectResult) -> Mapping[str, Sequence[Overridden]]:
    if result not in _FOUND:
        _FOUND[result] = overrides_in(result.project, result.plan) if result.plan.placements else {}
    return _FOUND[result]


def override_points(result: ProjectResult) -> Iterator[tuple[str, OpenPoint]]:
    """A member's overrides are one point, which reopens when any of their figures changes."""
    for name, overrides in overrides_of(result).items():
        if told := [_told(result, name, each) for each in overrides if each.differs]:
            yield name, OpenPoint(joined([T("The input differs from the plan."), *told], " "), topic=OVERRIDE)
    for name in result.plan.placements:
        if decks := _counted_twice(result, result.members[name]):
            words = T(
                "It has area loads on a tributary width, and the plan also brings it the load of {decks}. "
                "If that is the same load, it counts twice: remove the width and those loads.",
                decks=joined(decks),
            )
            yield name, OpenPoint(words, topic=COUNTED_TWICE)
        elif _has_idle_width(result, result.members[name]):
            words = T(
                "It has a tributary width but no area loads, and no deck spans onto it. "
                "A beam along a deck's span gets nothing from that deck: enter the loads that the width should bring."
            )
            yield name, OpenPoint(words, topic="idle_width", field=("loads",))


def _has_idle_width(result: ProjectResult, member: Member) -> bool:
    if not (isinstance(member, SpanningMember) and member.role == "beam" and getattr(member, "width", None)):
        return False
    carries_deck = any(getattr(result.members[name], "layout", None) for name, _ in result.load_path.above[member.name])
    return not carries_deck and all(load.area is None and load.source is None for load in member.loads)


def _counted_twice(result: ProjectResult, member: Member) -> list[str]:
    if not (isinstance(member, SpanningMember) and member.role == "beam" and getattr(member, "width", None)):
        return []
    if all(load.area is None and load.source is None for load in member.loads):
        return []
    above = (result.plan.placements.get(name) for name, _ in result.load_path.above[member.name])
    return list(dict.fromkeys(each.name for each in above if each and each.role == "deck"))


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
