"""Gather a member's own, arriving and self-weight loads, and split them into the parts that come and go."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal

from engine.analysis.beam.structure import LineLoad, Loading, PointLoad
from engine.analysis.envelope import Part
from engine.components.loading.positions import Placed, place_load, require_within
from engine.components.spanning.fields import Field
from engine.components.spanning.incline import on_slope
from engine.components.spanning.roll import on_roof
from engine.design.footing import INSET, lever_arm
from engine.design.stepped_loads import beyond_straight
from engine.design.transfer import Arrival, Force, LoadKey, Reaction, pieces_of, share_when_full
from engine.errors import LaftError
from engine.model.components.spanning import SpanningMember
from engine.model.loads import PERMANENT, SAME_PLACE
from engine.text import Sym, T, Words


def place_loads(member: SpanningMember, width: float, weight: float, arrivals: Sequence[Arrival]) -> list[Placed]:
    placed = [Placed(PERMANENT, None, "line", 0.0, member.length, weight, weight)] if weight else []
    own = [place_load(load, index, member.length, width) for index, load in enumerate(member.loads)]
    if roll := member.roll_angle:
        own = [on_roof(each, load, roll) for each, load in zip(own, member.loads, strict=True)]
    placed += sorted(own, key=lambda load: load.entry or 0)
    for arrival in arrivals:
        for piece in (*pieces_of(arrival), *_overturning(arrival, member.length)):
            placed += _place_arrival(piece, member.length, arrival[:2])
        placed += _pier_couples(arrival, member.length)
    if roll:
        return [on_roof(load, None, roll) if load.arrival else load for load in placed]
    return [on_slope(load, member.cosine) for load in placed] if member.angle else placed


def _pier_couples(arrival: Arrival, length: float) -> Iterator[Placed]:
    """What the piers of a racked wall press and pull with, besides the moment of the whole wall."""
    for key, steps in arrival.reaction.racking_steps.items():
        for start, end, size in beyond_straight(steps, arrival.reaction.extent or length):
            forces = {key: Force(-abs(size), abs(size), 0.0)}
            step = Reaction(forces, per_length=True, extent=end - start, stepped=True)
            piece = Arrival(f"{arrival.source} ↔", arrival.support, (arrival.at or 0.0) + start, step)
            for load in _place_arrival(piece, length, arrival[:2]):
                yield load._replace(size=size, size_at_end=size, either_way=True)


def _overturning(arrival: Arrival, length: float) -> Iterator[Arrival]:
    """A racked wall presses with its toe and pulls with its anchor, either way round."""
    if racking := arrival.reaction.racking:
        start = arrival.at or 0.0
        extent = max(1.0, min(arrival.reaction.extent or length, length - start))
        start, arm = start + INSET * extent, lever_arm(extent)
        forces = {key: Force(-moment / arm, moment / arm, 0.0) for key, (_, moment) in racking.items()}
        for mark, x in (("←", start), ("→", start + arm)):
            yield Arrival(f"{arrival.source} {mark}", arrival.support, x, Reaction(forces))


def _place_arrival(arrival: Arrival, length: float, via: tuple[str, int]) -> Iterator[Placed]:
    reaction = arrival.reaction
    if arrival.at is None and not reaction.per_length:
        raise LaftError(T('"{name}" rests on this member, but does not say where. Give its `at`.', name=arrival.source))
    start = end = arrival.at or 0.0
    if reaction.per_length:
        end = max(length, start + 1) if reaction.extent is None or arrival.at is None else start + reaction.extent
    require_within(arrival, end, length)
    start, end = min(start, length), min(end, length)
    shape: Literal["line", "point"] = "line" if reaction.per_length else "point"
    for (action, case), force in reaction.forces.items():
        size, varies = max(force.greatest, force.least, key=abs), force.greatest > force.least
        # An empty case is still an alternative to the others.
        if size or case or not reaction.stepped:
            yield Placed(action, case, shape, start, end, size, size, varies, arrival=arrival, via=via)


def applied_totals(placed: Sequence[Placed]) -> dict[LoadKey, float]:
    totals: dict[LoadKey, float] = defaultdict(float)
    for load in placed:
        if load.arrival is None:
            totals[load.action, load.case] += load.resultant * load.vertical
    return dict(totals)


def received_totals(placed: Sequence[Placed]) -> dict[tuple[str, int], dict[LoadKey, float]]:
    """The arriving line loads over the length that they cover, with every patterned load on."""
    totals: dict[tuple[str, int], dict[LoadKey, float]] = {}
    for load in placed:
        if load.via and load.shape == "line" and (force := load.arriving):
            own = totals.setdefault(load.via, defaultdict(float))
            own[load.action, load.case] += force.full * load.vertical * (load.end - load.start)
    return totals


class Parts:
    """The solver's load cases, each with its part and its share when every patterned load is on."""

    def __init__(self, placed: Sequence[Placed], fields: Sequence[Field]) -> None:
        self.loading = Loading()
        self.parts: list[Part] = []
        self.shares: list[float] = []
        self._fields = fields
        self._columns: dict[tuple[object, ...], int] = {}
        self._column(Part(PERMANENT), None, 1.0)
        for load in placed:
            if load.either_way:
                self._add_either_way(load)
            elif (force := load.arriving) is not None:
                self._add_arriving(load, force)
            elif load.patterned:
                self._add_by_field(load)
            else:
                self._add(self._column(Part(load.action, load.case), None, 1.0), load, load.start, load.end)

    def _add_arriving(self, load: Placed, force: Force) -> None:
        steady = load._replace(size=force.least, size_at_end=force.least)
        self._add(self._column(Part(load.action, load.case), None, 1.0), steady, load.start, load.end)
        if load.patterned:
            rest = force.greatest - force.least
            self._add_by_field(load._replace(size=rest, size_at_end=rest), share_when_full(force))

    def _add_either_way(self, load: Placed) -> None:
        source = load.via[0] if load.via else ""
        for sense, label in ((1, T("{load} to the right", load=source)), (-1, T("{load} to the left", load=source))):
            column = self._column(Part(load.action, load.case, True, label), (load.via, sense), 0.0)
            self._add(
                column, load._replace(size=sense * load.size, size_at_end=sense * load.size), load.start, load.end
            )

    def _add_by_field(self, load: Placed, share: float = 1.0) -> None:
        if load.shape == "line":
            covered = [field for field in self._fields if field.start < load.end and field.end > load.start]
        else:
            covered = [next((f for f in self._fields if load.start < f.end - SAME_PLACE), self._fields[-1])]
        source = load.arrival[:2] if load.arrival else None
        for field in covered:
            label: Words = field.title
            if source:
                label = Sym("{source} ({field})", source=source[0], field=label) if len(covered) > 1 else source[0]
            column = self._column(
                Part(load.action, load.case, True, label), (source, field.start, round(share, 9)), share
            )
            self._add(column, load, max(load.start, field.start), min(load.end, field.end))

    def _column(self, part: Part, origin: object, share: float) -> int:
        key = (part.action, part.case, origin)
        if key not in self._columns:
            self._columns[key] = self.loading.columns
            self.loading.columns += 1
            self.parts.append(part)
            self.shares.append(share)
        return self._columns[key]

    def _add(self, column: int, load: Placed, start: float, end: float) -> None:
        if load.shape != "line":
            force, moment = (load.size * load.bending, 0.0) if load.shape == "point" else (0.0, load.size)
            self.loading.points.append(PointLoad(column, load.start, force, moment))
        elif end - start > SAME_PLACE:
            whole = LineLoad(column, load.start, load.end, load.size * load.bending, load.size_at_end * load.bending)
            self.loading.lines.append(LineLoad(column, start, end, whole.intensity(start), whole.intensity(end)))
