"""The sideways loads that a column gets from the building: a frame's thrust, and its share as bracing."""

import math
from collections.abc import Iterator

from engine.components.loading.positions import Placed
from engine.components.upright.loading import UprightLoads
from engine.design.bracing import WIND, Braced
from engine.design.results import Context
from engine.design.transfer import Arrival, LoadKey
from engine.model.loads import Origin
from engine.text import Q, T, Words

# Less than this share of a thrust is the rounding of an angle.
_SQUARE = 1e-5


def with_pushes(loads: UprightLoads, length: float, context: Context) -> UprightLoads:
    for arrival in context.arrivals:
        turn = arrival.reaction.thrust_turn
        for placed, share in zip(loads.sideways, (math.cos(turn), math.sin(turn)), strict=True):
            placed += _thrust(arrival, length, share) if arrival.reaction.thrust and abs(share) > _SQUARE else ()
    if (first := context.braced) is None:
        return loads
    shares = {int(each.crosswise): each for each in (first, first.second) if each}
    for plane, braced in shares.items():
        loads.sideways[plane].extend(_share(braced, length))
    propped = tuple(plane for plane, braced in shares.items() if WIND in braced.forces)
    return loads._replace(propped=propped, length=length)


def _point(key: LoadKey, at: float, size: float, title: Words) -> Placed:
    return Placed(*key, "point", at, at, size, size, origin=Origin(-1, title, Q(size, "kN", 2)))


def _thrust(arrival: Arrival, length: float, share: float) -> Iterator[Placed]:
    at, title = min(arrival.at or length, length), T("Thrust from {name}", name=arrival.source)
    for key, (least, greatest, *_) in arrival.reaction.thrust.items():
        if least:
            yield _point(key, at, share * least, title)
        if greatest > least:
            yield _point(key, at, share * (greatest - least), title)._replace(patterned=True)


def _share(braced: Braced, length: float) -> Iterator[Placed]:
    """A roof that pushes above the head gives the moment of a greater force."""
    for key, (shear, moment) in braced.forces.items():
        size = max(shear, moment / length)
        yield _point(key, length, size, T("Share of the bracing, either way"))._replace(either_way=True)
