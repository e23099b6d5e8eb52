"""An underlay's lines, their ends and the centre lines of its walls, as a source to snap to."""

import math
from collections.abc import Iterator
from itertools import combinations

import numpy as np

from engine.exchange.ifc_import.model import Floats
from engine.model.underlays import Underlay
from engine.plan.edits.snapping import Guide, Snap
from engine.plan.placements import XY

# Each pair of them is tried for a crossing, and a hatch has hundreds within reach.
_NEAREST = 8
# In mm: two parallel lines this far apart, and side by side for this long, are the faces of a wall.
_THINNEST, _THICKEST, _SHORTEST = 60.0, 420.0, 300.0
_MOST_FACES = 16
# The sine of the angle up to which two lines are parallel.
_PARALLEL = 2e-3


class Lines:
    """Segments in a drawing's own units, to be found by their boxes."""

    def __init__(self, segments: Floats) -> None:
        self.segments = segments
        starts, ends = segments[:, 0].T, segments[:, 1].T
        self._low, self._high = np.minimum(starts, ends, order="C"), np.maximum(starts, ends, order="C")

    def within(self, low: XY, high: XY) -> Floats:
        (x0, y0), (x1, y1) = self._low, self._high
        found: Floats = self.segments[
            np.flatnonzero((x1 >= low[0]) & (x0 <= high[0]) & (y1 >= low[1]) & (y0 <= high[1]))
        ]
        return found


class UnderlaySnaps:
    def __init__(self, lines: Lines, underlay: Underlay) -> None:
        self._lines, self._underlay = lines, underlay

    def near(self, xy: XY, reach: float) -> Iterator[Snap | Guide]:
        if lines := self._nearest(xy, reach, _NEAREST):
            yield Snap(min((end for line in lines for end in line[:2]), key=lambda end: math.dist(end, xy)), "end")
            yield from lines

    def _nearest(self, xy: XY, reach: float, most: int, shortest: float = 0.0) -> list[Guide]:
        scale, (x, y) = self._underlay.scale, self._underlay.to_drawing(xy)
        found = self._lines.within((x - reach / scale, y - reach / scale), (x + reach / scale, y + reach / scale))
        found = found[np.linalg.norm(found[:, 1] - found[:, 0], axis=1) * scale >= shortest]
        starts, along = found[:, 0] - (x, y), found[:, 1] - found[:, 0]
        shares = -(starts * along).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-30)
        distances = np.linalg.norm(starts + shares.clip(0, 1)[:, None] * along, axis=1)
        return [Guide(self._placed(start), self._placed(end)) for start, end in found[np.argsort(distances)[:most]]]

    def _placed(self, point: Floats) -> XY:
        """Rounded, so that a line that is square to the plan is exactly so."""
        x, y = self._underlay.to_plan((point[0], point[1]))
        return round(x, 4) + 0.0, round(y, 4) + 0.0


class WallSnaps(UnderlaySnaps):
    """Members are drawn by their centre lines, so a wall's centre line that is within reach hides its faces."""

    def near(self, xy: XY, reach: float) -> Iterator[Snap | Guide]:
        def away(line: Guide) -> float:
            return math.dist(xy, line.nearest(xy))

        faces = self._nearest(xy, reach + _THICKEST, _MOST_FACES, _SHORTEST)
        centres: list[Guide] = []
        for centre in sorted(filter(None, (_centre_line(*pair) for pair in combinations(faces, 2))), key=away):
            if away(centre) <= reach and not any(_are_parallel(centre, other) for other in centres):
                centres.append(centre)
        yield from centres
        for each in super().near(xy, reach):
            if not centres or (isinstance(each, Guide) and not any(_are_parallel(each, one) for one in centres)):
                yield each


def _are_parallel(one: Guide, other: Guide) -> bool:
    (ax, ay), (bx, by) = one.vector, other.vector
    return abs(ax * by - ay * bx) <= _PARALLEL * math.hypot(ax, ay) * math.hypot(bx, by)


def _centre_line(one: Guide, other: Guide) -> Guide | None:
    """It goes on a little past the shorter face, to meet that of the next wall in a corner."""
    if not _are_parallel(one, other):
        return None
    (x, y), length = one.start, math.hypot(*one.vector)
    dx, dy = (part / length for part in one.vector)
    gap = (other.start[1] - y) * dx - (other.start[0] - x) * dy
    first, last = sorted((px - x) * dx + (py - y) * dy for px, py in (other.start, other.end))
    first, last = max(first, 0.0), min(last, length)
    if not (_THINNEST <= abs(gap) <= _THICKEST and last - first >= max(_SHORTEST, 1.5 * abs(gap))):
        return None
    start, end = (
        (round(x + u * dx - gap / 2 * dy, 4), round(y + u * dy + gap / 2 * dx, 4))
        for u in (first - _THICKEST / 2, last + _THICKEST / 2)
    )
    return Guide(start, end)
