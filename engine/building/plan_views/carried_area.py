"""The parts of a storey's decks whose load reaches some members. It is a picture, and no check reads it.

Strips and beams are parted where an even load gives no shear in them as continuous beams.
"""

from bisect import bisect_right
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from engine.building.plan_views.outlines import crossings
from engine.plan.deriving import Bearing, Plan
from engine.plan.placements import XY, Placement

# In mm: how far inside its edges a band is measured, and supports that count as one.
_INSIDE, _SAME = 0.01, 1.0


def watersheds(start: float, supports: Sequence[float], end: float) -> list[float]:
    """From `start` to `end`, with one point of no shear between each two supports. By the three-moment equation."""
    spans = np.maximum(np.diff(supports), _SAME)
    matrix, known = np.eye(len(supports)), np.zeros(len(supports))
    known[0], known[-1] = -(max(supports[0] - start, 0.0) ** 2) / 2, -(max(end - supports[-1], 0.0) ** 2) / 2
    for index, (left, right) in enumerate(pairwise(spans), 1):
        matrix[index, index - 1 : index + 2] = left, 2 * (left + right), right
        known[index] = -(left**3 + right**3) / 4
    inner = np.clip(spans / 2 + np.diff(np.linalg.solve(matrix, known)) / spans, 0.0, spans)
    return [start, *(at + float(more) for at, more in zip(supports, inner, strict=False)), end]


class CarriedArea:
    def __init__(self, plan: Plan, names: Collection[str], above: Collection[str]) -> None:
        """`above` are the members whose load reaches those that are named."""
        self._plan, self._names, self._above = plan, names, above
        self._parted: dict[str, list[float]] = {}

    def _limits(self, name: str) -> list[float]:
        """Along a beam: where the load of one support ends and that of the next begins."""
        beam, bearings = self._plan.placements.get(name), self._plan.bearings.get(name, ())
        if beam is None or beam.role != "beam" or not bearings:
            return []
        if name not in self._parted:
            supports = [beam.distance_along(bearing.where[0]) for bearing in bearings]
            self._parted[name] = watersheds(0.0, supports, beam.distance_along(beam.points[1]))[1:-1]
        return self._parted[name]

    def _arrives(self, name: str | None, point: XY) -> bool:
        seen = set()
        while name is not None and name not in self._names:
            beam, bearings = self._plan.placements.get(name), self._plan.bearings.get(name)
            if name in seen or name not in self._above or beam is None or beam.role != "beam" or not bearings:
                return False
            seen.add(name)
            bearing = bearings[bisect_right(self._limits(name), beam.distance_along(point))]
            name, point = bearing.on, bearing.where[0]
        return name is not None

    def parts(self, deck: Placement, holes: Sequence[Sequence[XY]]) -> Iterator[list[XY]]:
        dx, dy = deck.along
        bearings = [one for one in self._plan.bearings.get(deck.name, ()) if len(one.where) == 2]
        points = [*deck.points, *(point for hole in holes for point in hole)]
        for bearing in bearings:
            points += bearing.where
            if bearing.on and bearing.on in self._above and (beam := self._plan.placements.get(bearing.on)):
                (x, y), (bx, by) = beam.points[0], beam.along
                points += [(x + bx * at, y + by * at) for at in self._limits(beam.name)]
        # Along the span and across it.
        lines = {one: [(x * dx + y * dy, y * dx - x * dy) for x, y in one.where] for one in bearings}
        for low, high in pairwise(sorted({round(y * dx - x * dy, 3) for x, y in points})):
            sides = low + _INSIDE, high - _INSIDE
            crossed = {
                one: ends
                for one, ends in lines.items()
                if min(ends[0][1], ends[1][1]) < sum(sides) / 2 < max(ends[0][1], ends[1][1])
            }
            strips = [crossings([deck.points, *holes], (-dy * side, dx * side), (dx, dy)) for side in sides]
            places = {one: [_along_at(ends, side) for side in sides] for one, ends in crossed.items()}
            for first, second in zip(*strips, strict=False) if high - low > _SAME else ():
                under = self._under(places, first, second)
                if not under:
                    continue
                left = watersheds(first[0], [places[one][0] for one in under], first[1])
                right = watersheds(second[0], [places[one][1] for one in under], second[1])
                for index, one in enumerate(under):
                    u, v = sum(places[one]) / 2, sum(sides) / 2
                    if self._arrives(one.on, (u * dx - v * dy, u * dy + v * dx)):
                        corners = (
                            (left[index], low),
                            (left[index + 1], low),
                            (right[index + 1], high),
                            (right[index], high),
                        )
                        yield [(u * dx - v * dy, u * dy + v * dx) for u, v in corners]

    def _under(self, places: Mapping[Bearing, list[float]], first: XY, second: XY) -> list[Bearing]:
        """The supports of one strip, in order. One may lie half its width beyond the strip's end."""

        def holds(one: Bearing) -> bool:
            carrier = self._plan.placements.get(one.on or "")
            reach = _SAME + (carrier.width if carrier else 0.0)
            return first[0] + second[0] - reach <= sum(places[one]) <= first[1] + second[1] + reach

        return sorted(filter(holds, places), key=lambda one: sum(places[one]))


def _along_at(ends: Sequence[XY], across: float) -> float:
    (u0, v0), (u1, v1) = ends
    return u0 + (u1 - u0) * (across - v0) / (v1 - v0)
