"""Link the storeys to each other. One whose members and neighbours are as they were is not worked out again."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from engine.model.member import Member
from engine.model.placing import PlacedMember
from engine.model.project import Floor
from engine.plan.bearings import LEVEL_TOLERANCE, Bearing, Fault
from engine.plan.braced_bays import bay_fields
from engine.plan.decks.deriving import height_at
from engine.plan.faults import PlanError
from engine.plan.framing import Framing, Inputs, frame
from engine.plan.gables import is_pitched
from engine.plan.geometry import are_parallel, covers, crossing, length_of, point_at, shared_stretch, tidy
from engine.plan.overlaps import meet
from engine.plan.placements import GridLines, Placement
from engine.plan.standing import foot_of
from engine.plan.uprights import upright_fields


@dataclass
class LinkedStorey:
    above: Framing | None
    framing: Framing
    below: Framing | None
    # The fields that the plan fills in, for all but the decks.
    changes: dict[str, dict[str, Any]] = field(default_factory=dict)
    decks: dict[str, Member] = field(default_factory=dict)
    bearings: dict[str, tuple[Bearing, ...]] = field(default_factory=dict)
    faults: dict[str, Fault] = field(default_factory=dict)
    # The columns and walls whose heads are not at the top of the storey.
    raised: dict[str, Placement] = field(default_factory=dict)

    def under(self, own: Placement) -> Iterator[str]:
        """The members that this one touches and might load."""
        if own.role in ("column", "wall"):
            on_ground = getattr(self.framing.members[own.name], "foundation", False)
            near = self.below.carriers_near(own) if self.below and not on_ground else []
        elif own.role == "bay":
            near = [each for each in self.framing.carriers_near(own) if each.role == "column"]
        else:
            near = [each for each in self.framing.carriers_near(own) if each.role != "deck"]
        return (each.name for each in near if _might_load(own, each))

    def could_carry(self, upright: bool) -> Iterator[str]:
        storey = self.below if upright else self.framing
        return (each.name for each in (storey.inputs.placements if storey else ()) if upright or each.role != "deck")


def _might_load(own: Placement, other: Placement) -> bool:
    if "deck" in (own.role, other.role):
        return other.role != "column"
    if own.role == "column":
        return covers(other, own.points[0])
    if other.role != "column" and are_parallel(own, other):
        return shared_stretch(own, other) is not None
    x = own.distance_along(other.points[0]) if other.role == "column" else crossing(own, other)
    point = point_at(own, min(max(x, 0.0), length_of(own)))
    return covers(other, point) and (other.role != "beam" or own.role != "beam" or meet(own, other, point))


def link_storeys(
    floors: Sequence[Floor],
    lines: GridLines,
    placements: Mapping[str, Placement],
    unsound: Collection[str],
    previous: Sequence[LinkedStorey],
    windy: bool,
) -> tuple[LinkedStorey, ...]:
    earlier = dict(enumerate(previous))
    framings: list[Framing] = []
    above_it: tuple[Placement, ...] = ()
    for index, floor in enumerate(floors):
        members = tuple(each for each in floor.members if each.name in placements and isinstance(each, PlacedMember))
        own = tuple(placements[member.name] for member in members)
        # The walls above matter only to gables, so a level storey is kept while they are dragged.
        roles = ("column", "wall") if is_pitched(own, members) else ("column",)
        standing = tuple(each for each in above_it if each.role in roles)
        inputs = Inputs(
            members, own, frozenset(each.name for each in own if each.name in unsound), standing, lines, windy
        )
        framings.append(frame(inputs, earlier[index].framing if index in earlier else None))
        above_it = own
    # A floor that holds only connections is no storey to stand on.
    lowest = max((i for i, floor in enumerate(floors) if any(m.seat() for m in floor.members)), default=0)
    linked: list[LinkedStorey] = []
    for index, framing in enumerate(framings):
        above, below = framings[index - 1] if index else None, framings[index + 1] if index < lowest else None
        old = earlier.get(index)
        if not (old and old.above is above and old.framing is framing and old.below is below):
            old = _link(LinkedStorey(above, framing, below), linked[-1] if linked else None)
        linked.append(old)
    return tuple(linked)


def _lengths_at_head(storey: Framing) -> dict[str, float]:
    """For each wall, the length along which decks lie at its greatest height."""
    lengths: dict[str, float] = defaultdict(float)
    for name in storey.decks:
        deck, own = storey.members[name], storey.placements[name]
        for on, where, _ in storey.bearings.get(name, ()):
            if on is None or on not in storey.heads or not where:
                continue
            if min(height_at(deck, own, point) for point in where) > storey.heads[on] - LEVEL_TOLERANCE:
                lengths[on] += math.dist(where[0], where[-1])
    return lengths


def _link(storey: LinkedStorey, upper: LinkedStorey | None) -> LinkedStorey:
    framing = storey.framing
    storey.changes, storey.bearings, storey.faults = dict(framing.changes), dict(framing.bearings), dict(framing.faults)
    storey.decks = {name: derived.member for name, (_, derived) in framing.decks.items() if not derived.fault}
    feet = {name: own for name, own in upper.bearings.items() if name not in upper.framing.bearings} if upper else {}
    feet = {name: own for name, own in feet.items() if upper and upper.framing.placements[name].role != "bay"}
    at_head = _lengths_at_head(framing)
    for name, fields in upright_fields(framing, feet).items():
        own = framing.placements[name]
        head = own.storey.base + fields.get("height" if own.role == "wall" else "length", 0.0)
        if name in framing.heads and abs(framing.heads[name] - own.z) > 1e-3:
            storey.raised[name] = replace(own, z=max(head, framing.heads[name]))
        if "height" in fields and head > own.storey.top + LEVEL_TOLERANCE:
            fields["uneven_head"] = at_head.get(name, 0.0) < length_of(own) - own.width
        if "height" in fields and (gable := framing.gables.get(name)) and head < gable.head + LEVEL_TOLERANCE:
            fields |= {"head_drop": tidy(max(head - gable.mean, 0.0)), "uneven_head": not gable.balanced}
        try:
            changes, storey.bearings[name] = foot_of(framing.members[name], own, storey.below)
        except PlanError as error:
            changes, storey.faults[name] = {}, error.fault
        storey.changes[name] = fields | changes
    for own in framing.sound("bay"):
        try:
            storey.changes[own.name], storey.bearings[own.name] = bay_fields(own, framing, storey.bearings)
            storey.raised[own.name] = replace(own, z=own.storey.base + storey.changes[own.name]["height"])
        except PlanError as error:
            storey.faults[own.name] = error.fault
    return storey
