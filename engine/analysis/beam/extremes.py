"""The true maxima of enveloped curves, by branch and bound.

Enveloping is convex, so the envelope of a stretch's control values bounds the envelope over the whole stretch.
Only stretches whose bound beats the best value so far are split further. No peak can hide between points.
Even cuts take turns with cuts at the bound's summit, which end the search wherever the envelope is smooth.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats, Ints
from engine.analysis.beam import bernstein
from engine.analysis.effort import require_beam, require_cases
from engine.analysis.envelope import Envelope
from engine.caching import by_identity

# Relative to the largest value that the loads could give together.
_TOLERANCE = 1e-10
_CELLS, _SUMMIT_CUTS = 8, 2
_SPLIT = bernstein.subdivision(_CELLS)
_EVEN_CUTS = np.linspace(0, 1, _CELLS + 1)
_MOST_VALUES_AT_ONCE = 2_000_000


class Search(NamedTuple):
    """Maximise `factors` (combination, action) over the envelope of `curves`, once for each region.

    `regions` numbers each piece's region; pieces marked -1 are left out.
    """

    curves: Floats
    factors: Floats
    regions: Ints


class Peaks(NamedTuple):
    """Indexed by search and region. `combination` is -1 where the envelope never rises above zero."""

    x: Floats
    parts: Floats
    value: Floats
    combination: Ints


class _Stretches(NamedTuple):
    curves: Floats
    goal: Ints
    start: Floats
    length: Floats
    # Where each is to be cut in two, from 0 to 1. Without it they are cut evenly.
    summit: Floats | None = None
    # How many times in a row they have been cut so.
    summit_cuts: int = 0

    def part(self, which: slice) -> "_Stretches":
        summit = None if self.summit is None else self.summit[which]
        curves, goal, start, length = self[:4]
        return _Stretches(curves[which], goal[which], start[which], length[which], summit, self.summit_cuts)

    def cells(self) -> tuple[Floats, Floats]:
        """The control values (stretch, part, those of each cell in turn), and the positions between the cells."""
        if self.summit is None:
            fine = (self.curves.reshape(-1, bernstein.ORDER) @ _SPLIT).reshape(*self.curves.shape[:2], -1)
            return fine, self.start[:, None] + self.length[:, None] * _EVEN_CUTS
        cuts = np.array([(0.0, summit, 1.0) for summit in self.summit.tolist()])
        return self.curves @ bernstein.cut_at(self.summit), self.start[:, None] + self.length[:, None] * cuts


def find_peaks(
    edges: Floats, envelope: Envelope, searches: Sequence[Search], regions: int, tolerance: float = _TOLERANCE
) -> Peaks:
    count, parts = len(searches), len(envelope.parts)
    require_cases(parts, len(envelope.scenarios), len(edges) - 1)
    require_beam(len(edges) - 1, parts, count)
    # A goal is one region of one search.
    factors, largest = _padded(*[search.factors for search in searches])
    factors = factors.repeat(regions, axis=0)
    curves = np.array([search.curves for search in searches])
    region = np.array([search.regions for search in searches])
    noise = (np.abs(curves).sum(axis=2).reshape(count, -1).max(axis=1) * (tolerance * largest)).repeat(regions)

    best, best_x, best_parts = noise.copy(), np.zeros(count * regions), np.zeros((count * regions, parts))
    owner, piece = (region >= 0).nonzero()
    start = edges[piece]
    pending = [
        _Stretches(curves[owner, piece], owner * regions + region[owner, piece], start, edges[1:][piece] - start)
    ]
    batch = max(1, _MOST_VALUES_AT_ONCE // (_SPLIT.shape[1] * max(parts, factors.shape[1])))
    while pending:
        stretches = pending.pop()
        if len(stretches.goal) > batch:
            pending.append(stretches.part(slice(batch, None)))
            stretches = stretches.part(slice(batch))
        goal, (fine, x) = stretches.goal, stretches.cells()
        bound = (factors[goal] @ envelope.by_action(fine)).max(axis=1)

        on_curve = _ends(x.shape[1] - 1)
        reached = bound.take(on_curve, axis=1)
        highest = reached.max(axis=1)
        np.maximum.at(best, goal, highest)
        (leaders,) = (highest == best[goal]).nonzero()
        at, won = reached.argmax(axis=1)[leaders], goal[leaders]
        best_x[won], best_parts[won] = x[leaders, at], fine[leaders, :, on_curve[at]]

        # Six flags in a row are far quicker to search than to reduce.
        beaten = (bound > (best + noise)[goal, None]).ravel().nonzero()[0] // bernstein.ORDER
        if open_cells := [*dict.fromkeys(beaten.tolist())]:
            kept, cell = np.divmod(open_cells, x.shape[1] - 1)
            summit, cuts = None, (stretches.summit_cuts + 1) % (_SUMMIT_CUTS + 1)
            if cuts:
                summit = bernstein.summits(bound.reshape(-1, bernstein.ORDER)[open_cells])
            start, in_cells = x[kept, cell], fine.reshape(len(goal), parts, -1, bernstein.ORDER)
            length = x[kept, cell + 1] - start
            pending.append(_Stretches(in_cells[kept, :, cell], goal[kept], start, length, summit, cuts))

    rows = (factors @ envelope.by_action(best_parts[:, :, None]))[:, :, 0].argmax(axis=1)
    rows[best <= noise] = -1
    shape = (count, regions)
    return Peaks(best_x.reshape(shape), best_parts.reshape(*shape, -1), best.reshape(shape), rows.reshape(shape))


@cache
def _ends(cells: int) -> Ints:
    """Of the control values of cells in a row, those at the cells' ends."""
    return np.array([*range(0, cells * bernstein.ORDER, bernstein.ORDER), cells * bernstein.ORDER - 1])


@by_identity
def _padded(*tables: Floats) -> tuple[Floats, Floats]:
    """With rows of zeros to make them equally long, and each one's greatest factor."""
    factors = np.zeros((len(tables), max(map(len, tables)), tables[0].shape[1]))
    for padded, table in zip(factors, tables, strict=True):
        padded[: len(table)] = table
    return factors, factors.max(axis=(1, 2))
