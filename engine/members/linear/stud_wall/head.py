"""The vertical loads on a stud wall's head, and the share of them that an influence line takes."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from engine.components.loading.positions import require_within
from engine.design.transfer import Arrival, Force, LoadKey, Reaction, pieces_of, summed, widest
from engine.errors import LaftError
from engine.immutable import immutable
from engine.members.linear.stud_wall.influence import Influence
from engine.model.components.walls import WallLoad
from engine.model.linear.stud_wall import StudWall
from engine.model.loads import PERMANENT, Origin
from engine.text import T

Forces: TypeAlias = Mapping[LoadKey, Force]
NOTHING = Force(0.0, 0.0, 0.0)
_USUAL_CONTACT = 100.0
_NOWHERE = math.inf, math.inf


@immutable()
class StudReaction(Reaction):
    """A piece of a stud wall's reaction: under studs at a spacing, or else under one pack of them."""

    # `studs` is more than this where a wider row loads only some of the studs.
    stud_spacing: float | None = None


class HeadLoad(NamedTuple):
    """A line load from `start` to `end`, or a `point` load with that contact."""

    forces: Forces
    start: float
    end: float
    point: bool = False
    e: float = 0.0
    entry: int | None = None
    origin: Origin | None = None
    arrival: Arrival | None = None
    # The piece of that arrival's reaction that this load is.
    piece: Reaction | None = None
    # The distance between the joists, rafters or studs that bring it.
    pitch: float | None = None
    # Of one step of a placed deck's load: the stretch of wall to which it is the nearest, and so brings Q_k.
    nearest: tuple[float, float] | None = None
    # The other steps, whose even load Q_k stands in for as well.
    beside: tuple["HeadLoad", ...] = ()

    @property
    def by_itself(self) -> "HeadLoad":
        """For what happens right under one joist, which has this step's load over a whole spacing."""
        return self._replace(nearest=None, beside=())

    @property
    def stands_on_row(self) -> bool:
        """It is what a post or wall on a row adds to that row's own load."""
        return bool(self.pitch) and self.nearest == _NOWHERE

    def with_standing(self, own: Forces, loads: Sequence["HeadLoad"], start: float, end: float) -> list[Forces]:
        """`own` is the force of one member of this row. Between `start` and `end`, one may carry a post or wall too."""
        start, end, half = max(start, self.start), min(end, self.end), (self.pitch or 0.0) / 2
        standing = [q for q in loads if q.arrival is self.arrival and q.stands_on_row]
        found = [own]
        for x in {min(max(q.x, start), end) for q in standing if q.start < end and q.end > start}:
            lengths = [max(min(q.end, x + half) - max(q.start, x - half), 0.0) for q in standing]
            found.append(summed([own, *(q.forces for q in standing)], [1.0, *lengths]))
        return found

    @property
    def x(self) -> float:
        return (self.start + self.end) / 2

    def mean_share(self, line: Influence) -> float:
        return line.at(self.x) if self.point else line.area(self.start, self.end)

    def share(self, line: Influence) -> float:
        """A row stands with one member at the worst place that it reaches."""
        mean = self.mean_share(line)
        if self.point or not self.pitch:
            return mean
        first, last = max(self.start, line.reach[0]), min(self.end, line.reach[1])
        if last <= first:
            return mean
        worst = line.worst_place(self.pitch)
        if self.nearest:
            # The steps share one row of members, each of which takes what lies within half a spacing.
            pitch = self.pitch
            numbers = range(round((self.start - worst) / pitch), round((self.end - worst) / pitch) + 1)
            members = (worst + number * pitch for number in numbers)
            parts = (line.at(x) * (min(x + pitch / 2, self.end) - max(x - pitch / 2, self.start)) for x in members)
            return max(mean, sum(parts))
        x = min(max(worst, first), last)
        steps = range(math.ceil((first - x) / self.pitch), math.floor((last - x) / self.pitch) + 1)
        return max(mean, self.pitch * sum(line.at(x + step * self.pitch) for step in steps))

    def taken(self, line: Influence, factor: float = 1.0) -> dict[LoadKey, Force]:
        """Q_k at the worst place stands in for its category's even load where that is worse."""
        if not (share := self.share(line)):
            return {}
        forces = summed([self.forces], [share * factor])
        brings_Q_k = not self.nearest or self.nearest[0] <= line.peak < self.nearest[1]
        for action, force in self.arrival.reaction.concentrated.items() if self.arrival and brings_Q_k else ():
            top = factor * line.at(self.x if self.point else min(max(line.peak, self.start), self.end))
            even = forces.get((action, None), NOTHING)
            others = summed([step.forces for step in self.beside], [step.share(line) * factor for step in self.beside])
            least, greatest, *_ = others.get((action, None), NOTHING)
            either = widest([even, Force(force.least * top - least, force.greatest * top - greatest, 0.0)])
            forces[action, None] = either._replace(full=even.full)
        return forces


def taken(loads: Iterable[HeadLoad], line: Influence, factor: float = 1.0) -> dict[LoadKey, Force]:
    return summed([load.taken(line, factor) for load in loads])


def head_loads(wall: StudWall, weight: float, arrivals: Sequence[Arrival]) -> list[HeadLoad]:
    """`weight` is per length."""
    own = [HeadLoad({(PERMANENT, None): Force(weight, weight, weight)}, 0.0, wall.length)] if weight else []
    for index, load in enumerate(wall.loads):
        if (size := load.axial if load.axial_point is None else load.axial_point) is not None:
            point = load.axial_point is not None
            start, end = _contact(wall, load.x or 0.0, load.contact) if point else (0.0, wall.length)
            entry, forces = load.origin.entry if load.origin else index, {(load.action, load.case): _force(load, size)}
            own.append(HeadLoad(forces, start, end, point, load.eccentricity or 0.0, entry, load.origin))
    return [*own, *(load for arrival in arrivals for load in _arriving(wall, arrival))]


def _force(load: WallLoad, size: float) -> Force:
    if load.patterned:
        return Force(min(size, 0.0), max(size, 0.0), size)
    return Force(size, size, size, min(size, 0.0) if load.action == PERMANENT else 0.0)


def _contact(wall: StudWall, x: float, length: float | None) -> tuple[float, float]:
    """A member at the very end stands flush with it."""
    contact = min(length or _USUAL_CONTACT, wall.length)
    start = min(max(x - contact / 2, 0.0), wall.length - contact)
    return start, start + contact


def _nearest(arrival: Arrival, pieces: Sequence[Arrival]) -> Iterator[tuple[float, float] | None]:
    """A placed deck's own steps divide the wall between them. What stands on the deck brings no Q_k."""
    own = [piece for piece in pieces if piece.source == arrival.source]
    gaps = (((a.at or 0.0) + (a.reaction.extent or 0.0) + (b.at or 0.0)) / 2 for a, b in pairwise(own))
    stretches = pairwise((-math.inf, *gaps, math.inf))
    for piece in pieces:
        placed = piece.reaction.stepped and arrival.reaction.in_plan
        if piece.source == arrival.source:
            yield next(stretches) if placed else None
        else:
            yield _NOWHERE if placed or arrival.reaction.spacing else None


def _arriving(wall: StudWall, arrival: Arrival) -> Iterator[HeadLoad]:
    loads = list(_pieces(wall, arrival))
    steps = [load for load in loads if load.nearest and load.nearest[0] < math.inf]
    for load in loads:
        yield load._replace(beside=tuple(step for step in steps if step is not load)) if load.nearest else load


def _pieces(wall: StudWall, arrival: Arrival) -> Iterator[HeadLoad]:
    pieces = pieces_of(arrival)
    for piece, nearest in zip(pieces, _nearest(arrival, pieces), strict=True):
        reaction, at = piece.reaction, piece.at
        load = HeadLoad(reaction.forces, 0.0, wall.length, e=wall.eccentricity, arrival=arrival, piece=reaction)
        load = load._replace(nearest=nearest)
        if not reaction.per_length:
            if at is None:
                words = T('"{name}" rests on this member, but does not say where. Give its `at`.', name=arrival.source)
                raise LaftError(words)
            require_within(arrival, at, wall.length)
            start, end = _contact(wall, at, reaction.footprint.along)
            yield load._replace(start=start, end=end, point=True)
            continue
        if at is not None:
            end = at + reaction.extent if reaction.extent else max(wall.length, at + 1)
            require_within(arrival, end, wall.length)
            load = load._replace(start=min(at, wall.length), end=min(end, wall.length))
        if not isinstance(reaction, StudReaction):
            yield load._replace(pitch=arrival.reaction.spacing if nearest == _NOWHERE else reaction.spacing)
        elif reaction.studs:
            yield load._replace(pitch=reaction.studs)
        else:
            yield load._replace(forces=summed([load.forces], [load.end - load.start]), point=True)
