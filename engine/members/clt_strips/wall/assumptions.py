"""What a wall's fields assume while they are left alone."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

from engine.components.bearings.sills import usual_sill
from engine.components.clt.through_bearing import worst_of
from engine.components.clt.toe import strength_of
from engine.components.upright.shared_head import End, ends_on, shared_head_points
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.transfer import Arrival, Force, LoadKey, summed
from engine.formula import plain
from engine.members.clt_strips.wall.design import check, lying_on
from engine.members.clt_strips.wall.detail import WallDetail
from engine.model.clt_strips.wall import Wall
from engine.model.components.walls import WallLoad
from engine.text import Q, T


def assumptions(result: MemberResult, context: Context) -> Iterator[OpenPoint]:
    if result.status == "ok":
        yield from _across_the_grain(result, context)
        yield from _shared_head(result, context)


def _across_the_grain(result: MemberResult, context: Context) -> Iterator[OpenPoint]:
    """Typed loads may have crossed the slab on the head, and a wall that rests on nothing may stand on a sill."""
    detail = result.detail_as(WallDetail)
    wall, like = detail.wall, detail.strips[0].statics.combiner
    sill = usual_sill(context.basis, wall.thickness)

    def crushing(forces: Mapping[LoadKey, Force]) -> Q | None:
        force = worst_of(like, ("", dict(forces))) if forces else None
        if force is None or force.value <= wall.thickness * strength_of(sill, plain, force):
            return None
        return Q(force.value, "kN/m")

    slabs = [a for a in lying_on(context.arrivals) if a.reaction.per_length and not a.reaction.hangs]
    typed = detail.plan.own_on_head
    if slabs and typed and (force := crushing(summed([typed, *(a.reaction.forces for a in slabs)]))):
        words = T(
            "If this wall's own axial loads come from above, they cross {names}, and {force} is more than C24 takes "
            "across its grain. Enter them on a wall that rests here, or tell what carries them past.",
            names=", ".join(dict.fromkeys(a.source for a in slabs)),
            force=force,
        )
        yield OpenPoint(words, topic="typed_through", size=force)
    told = any(isinstance(message, OpenPoint) and message.topic == "sill" for message in result.messages)
    if wall.on is None and not told and (force := crushing(detail.plan.peak(racked=False))):
        words = T(
            "The foot presses with {force}, which is more than a C24 sill takes across its grain. "
            "Stand the wall on concrete or steel, or rest it on the member that carries it.",
            force=force,
        )
        yield OpenPoint(words, topic="sill", size=force, field=("on",))


def _shared_head(result: MemberResult, context: Context) -> Iterator[OpenPoint]:
    wall: Wall = result.detail_as(WallDetail).wall
    if wall.eccentricity:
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
