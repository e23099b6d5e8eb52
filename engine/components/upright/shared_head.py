"""Ends that share the head of a column or wall. Their reactions are taken as central, but each has its own part."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from engine.design.open_points import OpenPoint
from engine.design.results import MemberResult
from engine.design.sensitivity import outcome, worst_if
from engine.design.transfer import Arrival, Force, LoadKey
from engine.errors import FieldPath
from engine.text import Q, T

# A load at e on a depth h adds 6·e/h of its own stress. The rest is room for cross layers and a lower strength.
_BENDING_PER_OFFSET = 9.0


class End(NamedTuple):
    arrival: Arrival
    forces: Mapping[LoadKey, Force]
    bearing: float
    # From the middle of the head.
    offset: float = 0.0


def ends_on(arrivals: Sequence[Arrival], depth: float) -> list[End]:
    """The ends on one seat, with the heaviest at one edge and the lightest at the other. None for a lone one."""
    ends = [
        End(arrival, forces, (arrival.reaction.footprint.across or depth) / (len(arrival.reaction.ends) or 1))
        for arrival in arrivals
        for forces in arrival.reaction.ends or (arrival.reaction.forces,)
    ]
    if len(ends) < 2:
        return []
    ends.sort(key=lambda end: -sum(force.greatest for force in end.forces.values()))
    gap = max(0.0, depth - sum(end.bearing for end in ends)) / (len(ends) - 1)
    edge, placed = depth / 2, []
    for end in ends:
        bearing = min(end.bearing, depth)
        placed.append(end._replace(offset=max(edge - bearing / 2, (bearing - depth) / 2)))
        edge -= bearing + gap
    return placed


def ends_on_head(arrivals: Sequence[Arrival], h: float, b: float) -> list[End]:
    """On a column, each end lies along the side that its beam does. At a corner, each is at its own edge."""
    if not ends_on(arrivals, h):
        return []
    found = []
    for crosswise, depth in ((False, h), (True, b)):
        own = [arrival for arrival in arrivals if arrival.reaction.crosswise == crosswise]
        bearings = ((arrival, min(arrival.reaction.footprint.across or depth, depth)) for arrival in own)
        lone = [End(each, each.reaction.forces, bearing, (depth - bearing) / 2) for each, bearing in bearings]
        found += ends_on(own, depth) or lone
    return found


def shared_head_points(
    result: MemberResult,
    ends: Sequence[End],
    depth: float,
    check_with: Callable[[int], MemberResult],
    sides: Sequence[int],
    field: FieldPath,
) -> Iterator[OpenPoint]:
    """`check_with` checks the member with each end at its offset times one of the `sides`, 1 or -1."""
    e = max((abs(end.offset) for end in ends), default=0.0)
    if not result.utilisation * (1 + _BENDING_PER_OFFSET * e / depth) > 1:
        return
    if found := [worst for side in sides if (worst := worst_if(partial(check_with, side)))]:
        worst = max(found, key=lambda check: check.rank)
        words = T(
            "The ends of {names} are taken as central. If each bears on its own part of the head, up to {e} off the "
            "middle, {outcome}. Enter the eccentricity, or tell what centres them.",
            names=", ".join(dict.fromkeys(end.arrival.source for end in ends)),
            e=Q(e, "mm", 0),
            outcome=outcome(worst),
        )
        yield OpenPoint(words, topic="shared_head", field=field)
