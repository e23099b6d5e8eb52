"""A wall's loads along its length: what covers all of it, what covers a stretch, and what racks it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from engine.caching import cached_property
from engine.codes.en1995 import clt
from engine.components.loading.positions import require_within
from engine.components.upright.racking import racking_on
from engine.design.bracing import Braced
from engine.design.open_points import OpenPoint
from engine.design.transfer import (
    Arrival,
    Flange,
    Footprint,
    Force,
    LoadKey,
    Racking,
    Reaction,
    spreads_of,
    summed,
    widest,
)
from engine.errors import LaftError
from engine.formula import Given, Value, plain
from engine.members.clt_strips.wall.spreading import spread_steps
from engine.model.clt_strips.wall import Wall
from engine.model.components.upright import ENDS
from engine.model.components.walls import WallLoad
from engine.model.loads import PERMANENT, SAME_PLACE
from engine.text import Q, T

USUAL_CONTACT = 100.0
_ROOM = T("From the contact to the wall's end")


class Point(NamedTuple):
    """A point load on the head. Its contact runs from `start` to `end` along the wall."""

    forces: Mapping[LoadKey, Force]
    start: float
    end: float
    # How much of the wall's thickness it covers; None for all.
    depth: float | None
    # At a splice: the two ends' own forces.
    ends: tuple[Mapping[LoadKey, Force], ...] = ()
    flange: Flange | None = None

    @property
    def stretch(self) -> tuple[float, float]:
        """The contact's middle and length."""
        return (self.start + self.end) / 2, self.end - self.start

    def apart(self) -> list["Point"]:
        """Each end of a splice bears on its own half."""
        if not (self.ends and self.depth):
            return [self]
        return [self._replace(forces=forces, depth=self.depth / 2, ends=()) for forces in self.ends]


class Patch(NamedTuple):
    """Forces per length on a stretch of the wall. They are the wall's `loads[entry]`, or else an arrival's."""

    arrival: Arrival
    start: float
    end: float
    e: float
    point: Point | None = None
    entry: int | None = None
    # The greatest force per length over the mean.
    k_e: float = 1.0

    @property
    def forces(self) -> Mapping[LoadKey, Force]:
        return self.arrival.reaction.forces

    @property
    def centre(self) -> float:
        """Where its resultant acts."""
        within = self.arrival.reaction.centre
        return (self.start + self.end) / 2 if within is None else self.start + within


class Station(NamedTuple):
    """A stretch with the same loads throughout. An uneven patch acts with its peak, or with its `least`."""

    start: float
    end: float
    patches: tuple[Patch, ...]
    least: bool = False

    def share(self, patch: Patch) -> float:
        """The factor on a patch's mean."""
        return 2 - patch.k_e if self.least else patch.k_e


def own_force(load: WallLoad, size: float) -> Force:
    if load.action == PERMANENT and not load.patterned:
        return Force(size, size, size, min(size, 0.0))
    return Force(min(size, 0.0), max(size, 0.0), size) if load.patterned else Force(size, size, size)


def reach(given: Given, wall: Wall) -> Value:
    alpha = given("α", wall.spread_angle, "deg", T("Spread of point loads"))
    # The load has less room to spread within a shorter buckle.
    height = min(wall.height, wall.buckling_length or ENDS[wall.ends].factor * wall.height)
    return clt.spread_reach(given("H", height, "m", T("Height, at most the buckling length")), alpha)


def spread_length(given: Given, wall: Wall, length: float, point: Point) -> Value:
    rooms = given("a_1", point.start, "m", _ROOM), given("a_2", length - point.end, "m", _ROOM)
    return clt.spread_length(
        given("l_c", point.end - point.start, "m", T("Contact length")), reach(given, wall), *rooms
    )


def edge_factor(given: Given, wall: Wall, length: float, patch: Patch) -> Value:
    """Near the wall's end a point load spreads to one side, and presses harder under itself than the mean."""
    offset = abs((patch.start + patch.end) / 2 - patch.centre)
    e = given("e", round(offset, 6), "m", T("From the load to the middle of its spread"))
    if patch.point is None:
        return clt.edge_factor(e, given("b_ef", patch.end - patch.start, "m", T("Its spread in the wall above")))
    return clt.edge_factor(e, spread_length(given, wall, length, patch.point))


@dataclass
class Plan:
    """Where the wall has no length of its own, `length` is the shortest that its loads allow."""

    wall: Wall
    length: float
    # Per length.
    weight: float
    everywhere: list[Arrival] = field(default_factory=list)
    patches: list[Patch] = field(default_factory=list)
    racking: dict[LoadKey, Racking] = field(default_factory=dict)
    # The members and supports that hang on the wall's side.
    hung: set[tuple[str, int]] = field(default_factory=set)
    # The racked walls above that are shorter than this one.
    piers: list[Arrival] = field(default_factory=list)
    # The reactions of meshed members, as they arrive and before their peaks spread.
    meshed: list[Arrival] = field(default_factory=list)
    warnings: list[OpenPoint] = field(default_factory=list)

    @cached_property
    def own_uniform(self) -> dict[LoadKey, Force]:
        own = [{(q.action, q.case): own_force(q, q.axial)} for q in self.wall.loads if q.axial is not None]
        return summed([{(PERMANENT, None): Force(*[self.weight] * 3)}, *own] if self.weight else own)

    @cached_property
    def own_on_head(self) -> dict[LoadKey, Force]:
        loads = (q for q in self.wall.loads if q.at is None or q.at >= self.wall.height - SAME_PLACE)
        return summed([{(q.action, q.case): own_force(q, q.axial)} for q in loads if q.axial is not None])

    @cached_property
    def uniform(self) -> dict[LoadKey, Force]:
        return summed([self.own_uniform, *(arrival.reaction.forces for arrival in self.everywhere)])

    @cached_property
    def stations(self) -> list[Station]:
        """Each set of patches that act together, once."""
        edges = sorted({0.0, self.length, *(x for patch in self.patches for x in (patch.start, patch.end))})
        found: dict[tuple[int, ...], Station] = {}
        for start, end in pairwise(edges):
            if end - start > SAME_PLACE:
                on = tuple(i for i, patch in enumerate(self.patches) if patch.start < (start + end) / 2 < patch.end)
                found.setdefault(on, Station(start, end, tuple(self.patches[i] for i in on)))
        # Where no stretch is free of the uneven patches, their low side is the least that the wall gets.
        low = (s for on, s in found.items() if tuple(i for i in on if self.patches[i].k_e == 1) not in found)
        return [*found.values(), *(station._replace(least=True) for station in low)]

    def mean(self, uniform: Mapping[LoadKey, Force], patches: Sequence[Patch]) -> dict[LoadKey, Force]:
        shares = [1.0, *((patch.end - patch.start) / self.length for patch in patches)]
        return summed([uniform, *(patch.forces for patch in patches)], shares)

    def mean_of(self, arrival: Arrival) -> dict[LoadKey, float]:
        """What an arriving line load adds to the mean, with every patterned load on."""
        covering = [piece.reaction.forces for piece in spreads_of(arrival) if _covers_all(piece)]
        sources = {piece[:2] for piece in spreads_of(arrival)}
        patches = [patch for patch in self.patches if patch.arrival[:2] in sources]
        if arrival.at is not None and (extent := arrival.reaction.extent) and not arrival.reaction.stepped:
            # Two walls side by side can bring parts of one load from further up.
            patches = [patch for patch in patches if 0 <= (patch.start + patch.end) / 2 - arrival.at <= extent]
        return {key: force.full for key, force in self.mean(summed(covering), patches).items()}

    def overturning(self) -> dict[LoadKey, float]:
        """The force per length that racking adds at one end and takes away at the other."""
        return {key: clt.edge_force(racking.moment, self.length) for key, racking in self.racking.items()}

    def peak(self, racked: bool = True) -> dict[LoadKey, Force]:
        """The least and the greatest force per length anywhere along the foot, while all of it is in contact."""
        edge = {key: Force(-n, n, 0.0) for key, n in self.overturning().items() if racked}
        local = [
            summed([self.uniform, edge, *(patch.forces for patch in s.patches)], [1, 1, *map(s.share, s.patches)])
            for s in self.stations
        ]
        ranges = {key: [forces.get(key, Force(0.0, 0.0, 0.0)) for forces in local] for each in local for key in each}
        return {key: widest(found) for key, found in ranges.items()}


def eccentricity_of(wall: Wall, reaction: Reaction) -> float:
    """What hangs on the side acts at least at the face, and on a ledge at the middle of its bearing."""
    if not reaction.hangs or abs(wall.eccentricity) >= wall.thickness / 2:
        return wall.eccentricity
    return (wall.thickness + (reaction.footprint.across or 0.0)) / 2 * (-1 if wall.eccentricity < 0 else 1)


def plan_of(wall: Wall, weight: float, arrivals: Sequence[Arrival], braced: Braced | None = None) -> Plan:
    spread = (spread_steps(a, reach(plain, wall), wall.length) if a.reaction.stepped else a for a in arrivals)
    pieces = [piece for arrival in spread for piece in spreads_of(arrival)]
    local = [(piece, eccentricity_of(wall, piece.reaction), None) for piece in pieces if not _covers_all(piece)]
    own = list(_own_points(wall))
    plan = Plan(wall, wall.length or _shortest(wall, [entry[0] for entry in (*local, *own)]), weight)
    plan.hung |= {arrival[:2] for arrival in arrivals if arrival.reaction.hangs}
    plan.meshed += (arrival for arrival in arrivals if arrival.reaction.stepped)
    plan.everywhere += filter(_covers_all, pieces)
    plan.patches += (_patch(plan, *entry) for entry in (*own, *local))

    plan.racking = racking_on(wall, arrivals, braced)
    plan.piers += (a for a in arrivals if a.reaction.racking and _is_shorter(a, plan.length))
    for name in dict.fromkeys(a.source for a in plan.everywhere if plan.racking and _is_shorter(a, plan.length)):
        words = T('"{name}" is shorter than this wall, but is taken to hold all of it down. Give its `at`.', name=name)
        plan.warnings.append(OpenPoint(words, topic="position", place=name))
    if wall.length is None and plan.racking:
        raise LaftError(T("a racking force needs the wall's length."), ("length",))
    if wall.length is None and plan.patches:
        words = T(
            "The wall is taken as {length} long, the least that its loads allow. Give its length.",
            length=Q(plan.length, "m"),
        )
        plan.warnings.append(OpenPoint(words, topic="length", field=("length",)))
    return plan


def _covers_all(arrival: Arrival) -> bool:
    return arrival.reaction.per_length and (arrival.at is None or (not arrival.at and not arrival.reaction.extent))


def _is_shorter(arrival: Arrival, length: float) -> bool:
    return (arrival.reaction.extent or length) < length - SAME_PLACE


def _own_points(wall: Wall) -> Iterator[tuple[Arrival, float, int | None]]:
    for index, load in enumerate(wall.loads):
        if load.axial_point is not None:
            forces = {(load.action, load.case): own_force(load, load.axial_point)}
            reaction = Reaction(forces, Footprint(along=load.contact))
            yield Arrival(f"{wall.name} [{index + 1}]", 0, load.x, reaction), load.eccentricity or 0.0, index


def _shortest(wall: Wall, arrivals: Sequence[Arrival]) -> float:
    ends = []
    for arrival in arrivals:
        reaction, at = arrival.reaction, arrival.at or 0.0
        contact = reaction.footprint.along or USUAL_CONTACT
        spread = max(at + contact / 2, contact + reach(plain, wall))
        ends.append(at + (reaction.extent or 1000.0) if reaction.per_length else spread)
    return max(ends, default=1000.0)


def _patch(plan: Plan, arrival: Arrival, e: float, entry: int | None) -> Patch:
    reaction, length, at = arrival.reaction, plan.length, arrival.at or 0.0
    end = (at + reaction.extent if reaction.extent else max(length, at + 1)) if reaction.per_length else at
    require_within(arrival, end, length)
    if reaction.per_length:
        return _with_peak(plan, Patch(arrival, at, min(end, length), e))
    if arrival.at is None:
        words = T('"{name}" does not say where it rests, so it is put at the wall\'s end.', name=arrival.source)
        plan.warnings.append(OpenPoint(words, topic="position", place=arrival.source))
    # A member at the very end stands flush with it.
    contact = min(reaction.footprint.along or USUAL_CONTACT, length)
    start = min(max(at - contact / 2, 0.0), length - contact)
    point = Point(reaction.forces, start, start + contact, reaction.footprint.across, reaction.ends, reaction.flange)
    first, width = max(0.0, start - reach(plain, plan.wall)), spread_length(plain, plan.wall, length, point)
    mean, centre = summed([reaction.forces], [1 / width]), start + contact / 2 - first
    spread = Reaction(mean, per_length=True, extent=width, storeys=reaction.storeys, centre=centre)
    return _with_peak(plan, Patch(arrival._replace(at=first, reaction=spread), first, first + width, e, point, entry))


def _with_peak(plan: Plan, patch: Patch) -> Patch:
    if patch.arrival.reaction.centre is None:
        return patch
    return patch._replace(k_e=edge_factor(plain, plan.wall, plan.length, patch))
