"""An underlay's lines and their ends, as a source to snap to."""

from collections.abc import Iterator

import numpy as np

from engine.exchange.ifc_import.model import Floats
from engine.model.underlays import Underlay
from engine.plan.edits.snapping import Guide, Snap
from engine.plan.placements import XY

# Each pair of them is tried for a crossing, and a hatch has hundreds within reach.
_NEAREST = 8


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
        (x, y), reach = self._underlay.to_drawing(xy), reach / self._underlay.scale
        found = self._lines.within((x - reach, y - reach), (x + reach, y + reach))
        if not len(found):
            return
        offsets = found - (x, y)
        yield Snap(self._placed(found.reshape(-1, 2)[np.linalg.norm(offsets, axis=2).argmin()]), "end")
        along = offsets[:, 1] - offsets[:, 0]
        shares = -(offsets[:, 0] * along).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-30)
        distances = np.linalg.norm(offsets[:, 0] + shares.clip(0, 1)[:, None] * along, axis=1)
        for start, end in found[np.argsort(distances)[:_NEAREST]]:
            yield Guide(self._placed(start), self._placed(end))

    def _placed(self, point: Floats) -> XY:
        """Rounded, so that a line that is square to the plan is exactly so."""
        x, y = self._underlay.to_plan((point[0], point[1]))
        return round(x, 4) + 0.0, round(y, 4) + 0.0
