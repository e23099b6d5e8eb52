"""What a wall's fields assume while they are left alone."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.transfer import Arrival
from engine.members.upright.shared_head import End, ends_on, shared_head_points
from engine.members.wall.design import check, lying_on
from engine.model.wall import Wall, WallLoad


def assumptions(result: MemberResult, context: Context) -> Iterator[OpenPoint]:
    wall: Wall = result.detail.wall
    if result.status != "ok" or wall.eccentricity:
        return
    seats: dict[float | None, list[Arrival]] = defaultdict(list)
    for arrival in lying_on(context.arrivals):
        # Slabs that cover the whole wall share one seat, and so do beams at one place.
        if not arrival.reaction.hangs and arrival.reaction.per_length == (arrival.at is None):
            seats[arrival.at].append(arrival)
    ends = [end for arrivals in seats.values() for end in ends_on(arrivals, wall.thickness)]
    moved = {end.arrival[:2] for end in ends}
    rest = replace(context, arrivals=tuple(a for a in context.arrivals if a[:2] not in moved))

    def check_with(side: int) -> MemberResult:
        loads = (load for end in ends for load in _as_loads(end, side))
        return check(replace(wall, loads=(*wall.loads, *loads)), rest)

    yield from shared_head_points(result, ends, wall.thickness, check_with, (1, -1), ("eccentricity",))


def _as_loads(end: End, side: int) -> Iterator[WallLoad]:
    at, reaction = end.arrival.at, end.arrival.reaction
    for (action, case), force in end.forces.items():
        load = WallLoad(action=action, case=case, axial=force.greatest, eccentricity=side * end.offset)
        if not reaction.per_length:
            load = replace(load, axial=None, axial_point=force.greatest, x=at, contact=reaction.footprint.along)
        yield load
