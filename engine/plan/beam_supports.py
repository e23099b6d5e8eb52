"""Find what a beam rests on: the columns and walls that it passes over, and the beams that it ends on or lies over."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from engine.errors import excerpt
from engine.model.components.spanning import SHORTEST_FIELD, SpanningMember
from engine.plan.bearings import LEVEL_TOLERANCE
from engine.plan.faults import PlanError, ambiguous
from engine.plan.geometry import (
    NEAR,
    are_parallel,
    covers,
    crossing,
    is_inner,
    length_of,
    point_at,
    shared_stretch,
)
from engine.plan.overlaps import meet
from engine.plan.placements import XY, Placement
from engine.text import T

# In mm. A beam that lies further than this along a wall has a support at each end of that stretch.
LONGEST_BEARING = 600.0


class Found(NamedTuple):
    """A support, `x` from the beam's first point. `bearing` is the contact of a beam that lies along a wall."""

    x: float
    carrier: Placement
    bearing: float | None = None


class Tip(NamedTuple):
    """An end without a support, where only other beams' ends meet it."""

    point: XY
    others: tuple[Found, ...]


def firm_supports(
    beam: SpanningMember,
    own: Placement,
    near: Sequence[Placement],
    over: Mapping[str, Collection[str]],
    on_legs: Collection[str],
) -> tuple[list[Found], list[Tip]]:
    """`over` has each beam's list, and `on_legs` the frames with legs. Who carries whom at a tip is for `at_tips`."""
    named = {support.on for support in beam.supports}
    beams = [other for other in near if other.role == "beam"]
    lain_on = list(_crossings(own, beams, over))
    uprights = list(_uprights(own, near))
    for end in _ends_at_legs(own, [other for other in beams if other.name in on_legs]):
        # A leg goes before a wall, as a column does.
        walls = [each for each in uprights if each.carrier.role == "wall" and each.carrier.name not in named]
        uprights = [each for each in uprights if not (each in walls and abs(each.x - end) <= _reach(each, each))]
    found = _one_at_each_place(own, [*lain_on, *uprights], named)
    tips = []
    for end, point in zip((0.0, length_of(own)), own.points, strict=True):
        if any(_holds(own, each, end, point) for each in found):
            continue
        under = [
            Found(end if are_parallel(own, other) else crossing(own, other), other)
            for other in beams
            if covers(other, point) and own.name not in over[other.name]
        ]
        under = [each for each in under if meet(own, each.carrier, point_at(own, each.x))]
        told = [each for each in under if each.carrier.name in named or each.carrier.name in beam.over]
        if chosen := told or [each for each in under if is_inner(each.carrier, point)]:
            found.append(_uppermost(chosen, over, point))
        elif under:
            tips.append(Tip(point, tuple(under)))
    for index, name in enumerate(beam.over):
        if all(each.carrier.name != name for each in found) and not _shares_a_post(own, name, beams, found):
            cause = T('it does not meet "{name}" at this height.', name=excerpt(name))
            raise PlanError(cause, *own.points, path=("over", index))
    return sorted(found, key=lambda each: each.x), tips


def at_tips(
    own: Placement, tips: Sequence[Tip], stable: Collection[str], loose: Mapping[str, list[Tip]]
) -> list[Found]:
    """Where only ends meet, the beam that stands without the other carries it. `loose` has each beam's tips."""
    found = []
    for point, others in tips:
        able = [each for each in others if each.carrier.name in stable]
        if own.name not in stable and len(able) > 1:
            raise ambiguous([each.carrier for each in able], point)
        if own.name not in stable:
            found += able
            continue
        for other in (each.carrier for each in able):
            if any(each.carrier.name == own.name for tip in loose[other.name] for each in tip.others):
                cause = T(
                    'it meets "{name}" end to end, and either could carry the other. List the carrier under Lies over.',
                    name=excerpt(other.name),
                )
                raise PlanError(cause, point)
    return found


def _ends_at_legs(own: Placement, frames: Sequence[Placement]) -> Iterator[float]:
    for frame in frames:
        for end, point in zip((0.0, length_of(own)), own.points, strict=True):
            if covers(frame, point) and not is_inner(frame, point) and meet(own, frame, point):
                yield end


def _shares_a_post(own: Placement, name: str, beams: Sequence[Placement], found: Sequence[Found]) -> bool:
    return any(other.name == name and covers(other, point_at(own, each.x)) for other in beams for each in found)


def _holds(own: Placement, support: Found, end: float, point: XY) -> bool:
    return covers(support.carrier, point) or abs(support.x - end) <= own.width / 2


def _uppermost(found: Sequence[Found], over: Mapping[str, Collection[str]], point: XY) -> Found:
    top = [one for one in found if not any(one.carrier.name in over[other.carrier.name] for other in found)]
    if len(top) != 1:
        raise ambiguous([each.carrier for each in top or found], point)
    return top[0]


def crossed_beams(own: Placement, beams: Sequence[Placement]) -> Iterator[tuple[float, Placement]]:
    """Those that it meets between its ends, each with the distance from its first point."""
    for other in (other for other in beams if not are_parallel(own, other)):
        x = crossing(own, other)
        point = point_at(own, x)
        if not (0 < x < length_of(own) and covers(other, point) and meet(own, other, point)):
            continue
        if not any(covers(other, end) for end in own.points):
            yield x, other


def _crossings(own: Placement, beams: Sequence[Placement], over: Mapping[str, Collection[str]]) -> Iterator[Found]:
    for x, other in crossed_beams(own, beams):
        above, below = other.name in over[own.name], own.name in over[other.name]
        if above and not below:
            yield Found(x, other)
        elif above == below and not any(covers(own, end) for end in other.points):
            cause = T(
                'it crosses "{name}". List the lower beam under Lies over on the upper.', name=excerpt(other.name)
            )
            raise PlanError(cause, point_at(own, x))


def _uprights(own: Placement, near: Sequence[Placement]) -> Iterator[Found]:
    length = length_of(own)
    for other in near:
        if other.role == "wall" and are_parallel(own, other):
            found = _along(own, other)
        elif other.role in ("wall", "column"):
            x = own.distance_along(other.points[0]) if other.role == "column" else crossing(own, other)
            reached = covers(other, point_at(own, min(max(x, 0.0), length)))
            found = [Found(x, other)] if reached and covers(other, point_at(own, x)) else []
        else:
            continue
        yield from (each for each in found if own.z + own.rise * each.x > own.storey.base + LEVEL_TOLERANCE)


def _along(own: Placement, wall: Placement) -> list[Found]:
    if (stretch := shared_stretch(own, wall)) is None:
        return []
    start, end = stretch
    if end - start <= LONGEST_BEARING:
        return [Found((start + end) / 2, wall, end - start if end - start >= SHORTEST_FIELD else wall.width)]
    return [Found(x, wall, LONGEST_BEARING / 2) for x in stretch]


def _one_at_each_place(own: Placement, found: list[Found], named: Collection[str | None]) -> list[Found]:
    """Of carriers that meet: one that is named, a beam that it lies over, a column, a wall across, a wall along."""

    def rank(each: Found) -> tuple[bool, int, bool, bool]:
        carrier = each.carrier
        at_its_end = carrier.role == "wall" and not is_inner(carrier, point_at(own, each.x))
        order = ("beam", "column", "wall").index(carrier.role)
        return carrier.name not in named, order, each.bearing is not None, at_its_end

    kept: list[Found] = []
    furthest = max((_reach(each, each) for each in found), default=0.0)
    for each in sorted(found, key=rank):
        near = (other for other in kept if abs(other.x - each.x) <= furthest)
        rival = next((other for other in near if abs(other.x - each.x) <= _reach(other, each)), None)
        if rival is None:
            kept.append(each)
        elif rank(rival) == rank(each):
            raise ambiguous([rival.carrier, each.carrier], point_at(own, each.x))
    return kept


def _reach(one: Found, other: Found) -> float:
    sizes = (each.bearing or min(each.carrier.width, each.carrier.depth or each.carrier.width) for each in (one, other))
    return max(max(sizes) / 2, SHORTEST_FIELD) + NEAR
