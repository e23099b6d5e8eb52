"""Entered values that differ from what the plan gives, or that repeat it, and walls that go on past a deck."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any
from weakref import WeakKeyDictionary

from engine.building.checking import ProjectResult
from engine.design.open_points import OpenPoint
from engine.model.components.spanning import SpanningMember
from engine.model.frames.frame import Frame
from engine.model.member import Member
from engine.model.records.labels import label_at
from engine.plan.bearings import LEVEL_TOLERANCE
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
                "It has a tributary width but no area loads, and no deck lies on it or beside it at its level. "
                "Enter the loads that the width should bring."
            )
            yield name, OpenPoint(words, topic="idle_width", field=("loads",))
    yield from _below_heads(result)
    yield from _through_decks(result)


def _below_heads(result: ProjectResult) -> Iterator[tuple[str, OpenPoint]]:
    """A deck on a wall that goes on to a higher deck."""
    plan, on_walls = result.plan, defaultdict[str, list[tuple[float, str, int]]](list)
    for name in (name for name, own in plan.placements.items() if own.role == "deck"):
        for index, (on, _, z) in enumerate(plan.bearings.get(name, ())):
            if on is not None and on in plan.placements and plan.placements[on].role == "wall":
                on_walls[on].append((z, name, index))
    for wall, decks in on_walls.items():
        for z, name, index in decks:
            deck = result.members[name]
            if not isinstance(deck, SpanningMember) or deck.angle or deck.roll_angle or not deck.layout:
                continue
            if z < max(decks)[0] - LEVEL_TOLERANCE and not deck.supports[line := deck.support_of(index)].hung:
                words = T(
                    '"{name}" goes on past it to a higher deck, but is taken to get its load centrally at the head. '
                    "If it hangs on the wall's side, set that on its support.",
                    name=wall,
                )
                yield name, OpenPoint(words, topic="below_head", support=index, field=("supports", line, "hung"))


def _through_decks(result: ProjectResult) -> Iterator[tuple[str, OpenPoint]]:
    """A ridge rests on every wall that it passes over, though an inner one mostly ends at the ceiling."""
    plan, ceilings = result.plan, dict[str, tuple[str, float]]()
    for name in (name for name, own in plan.placements.items() if own.role == "deck" and not own.rise):
        if layout := getattr(result.members[name], "layout", None):
            inner = (layout.bearers[index].name for band in layout.bands for index in band.bearers[1:-1])
            ceilings |= dict.fromkeys(inner, (name, plan.placements[name].z))
    for name in (name for name, own in plan.placements.items() if ceilings and own.role == "beam"):
        for index, (on, _, z) in enumerate(plan.bearings.get(name, ())):
            if (
                on is not None
                and on in ceilings
                and z > ceilings[on][1] + LEVEL_TOLERANCE
                and plan.placements[on].role == "wall"
            ):
                words = T(
                    'It rests on "{wall}", which is taken to go up through "{deck}". See that the wall is built so.',
                    wall=on,
                    deck=ceilings[on][0],
                )
                yield name, OpenPoint(words, topic="through_deck", support=index)


def _has_idle_width(result: ProjectResult, member: Member) -> bool:
    if not (isinstance(member, SpanningMember) and member.role == "beam" and getattr(member, "width", None)):
        return False
    carries_deck = any(getattr(result.members[name], "layout", None) for name, _ in result.load_path.above[member.name])
    unloaded = all(load.area is None and load.source is None for load in member.loads)
    return unloaded and not (carries_deck or member.alongside)


def _counted_twice(result: ProjectResult, member: Member) -> list[str]:
    if not (isinstance(member, SpanningMember | Frame) and member.role == "beam" and getattr(member, "width", None)):
        return []
    on_legs = member.legs.keys() if isinstance(member, Frame) else set()
    loads = (load for load in member.loads if not on_legs >= set(getattr(load, "bars", [None])))
    if all(load.area is None and load.source is None for load in loads):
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
