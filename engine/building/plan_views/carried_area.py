"""The parts of a deck whose load reaches some members. It is a picture, and no check reads it.

Like the deck's strips, the beams under it are parted where an even load gives no shear.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

from engine.building.plan_views.outlines import edges
from engine.model.components.spanning import SpanningMember
from engine.plan.decks.areas import carried_areas, watersheds
from engine.plan.deriving import Plan
from engine.plan.placements import XY

# In mm: further than any deck reaches past the end of a beam.
_FAR = 1e7


class CarriedArea:
    def __init__(self, plan: Plan, names: Collection[str], above: Collection[str]) -> None:
        """`above` are the members whose load reaches those that are named."""
        self._plan, self._names, self._above = plan, names, above

    def parts(self, name: str) -> Iterator[Sequence[XY]]:
        deck, (dx, dy) = self._plan.members[name], self._plan.placements[name].along
        for carrier, outline in carried_areas(deck) if isinstance(deck, SpanningMember) else ():
            if carrier in self._names:
                yield outline
            for start, end in () if carrier in self._names else self._stretches(carrier, frozenset()):
                beam = self._plan.placements[carrier]
                (x, y), (bx, by) = beam.points[0], beam.along
                low, high = sorted((y + by * at) * dx - (x + bx * at) * dy for at in (start, end))
                if part := _beyond(_beyond(outline, (-dy, dx), low), (dy, -dx), -high):
                    yield part

    def _stretches(self, name: str, passed: frozenset[str]) -> Iterator[tuple[float, float]]:
        """Of a beam: those whose load goes on to the named members."""
        beam, bearings = self._plan.placements.get(name), self._plan.bearings.get(name)
        if name in passed or name not in self._above or beam is None or beam.role != "beam" or not bearings:
            return
        supports = [beam.distance_along(bearing.where[0]) for bearing in bearings]
        limits = watersheds(0.0, supports, beam.distance_along(beam.points[1]))
        for bearing, stretch in zip(bearings, pairwise([-_FAR, *limits[1:-1], _FAR]), strict=True):
            if bearing.on in self._names:
                yield stretch
            elif bearing.on and (below := self._plan.placements.get(bearing.on)):
                at = below.distance_along(bearing.where[0])
                if any(start <= at < end for start, end in self._stretches(bearing.on, passed | {name})):
                    yield stretch


def _beyond(outline: Sequence[XY], normal: XY, least: float) -> list[XY]:
    """The part of an outline that lies at least so far along `normal`."""
    kept = []
    for (x0, y0), (x1, y1) in edges(outline):
        a, b = x0 * normal[0] + y0 * normal[1] - least, x1 * normal[0] + y1 * normal[1] - least
        if a >= 0:
            kept.append((x0, y0))
        if (a >= 0) != (b >= 0):
            kept.append((x0 + (x1 - x0) * a / (a - b), y0 + (y1 - y0) * a / (a - b)))
    return kept
