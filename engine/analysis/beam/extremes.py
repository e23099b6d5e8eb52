"""The true maxima of enveloped curves, by branch and bound.

Enveloping is convex, so the envelope of a stretch's control values bounds the envelope over the whole stretch.
Only stretches whose bound beats the best value so far are split further. No peak can hide between points.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats, Ints
from engine.analysis.beam import bernstein
from engine.analysis.effort import require_beam, require_cases
from engine.analysis.envelope import Envelope

# Relative to the largest value that the loads could give together.
_TOLERANCE = 1e-10
_CELLS = 16
_SPLIT = bernstein.subdivision(_CELLS)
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
    by_action: Floats
    combination: Ints


class _Stretches(NamedTuple):
    curves: Floats
    goal: Ints
    start: Floats
    length: Floats

    def part(self, which: slice) -> "_Stretches":
        return _Stretches(self.curves[which], self.goal[which], self.start[which], self.length[which])


def find_peaks(
    edges: Floats, envelope: Envelope, searches: Sequence[Search], regions: int, tolerance: float = _TOLERANCE
) -> Peaks:
    count, parts = len(searches), len(envelope.parts)
    require_cases(parts, len(envelope.scenarios), len(edges) - 1)
    require_beam(len(edges) - 1, parts, count)
    factors = np.zeros((count, max(len(search.factors) for search in searches), len(envelope.actions)))
    for padded, search in zip(factors, searches, strict=True):
        padded[: len(search.factors)] = search.factors
    curves = np.array([search.curves for search in searches])
    region = np.array([search.regions for search in searches])
    noise = np.repeat(tolerance * np.abs(curves).sum(axis=2).max(axis=(1, 2)) * factors.max(axis=(1, 2)), regions)
    factors = np.repeat(factors, regions, axis=0)

    # A goal is one region of one search.
    best, best_x, best_parts = noise.copy(), np.zeros(count * regions), np.zeros((count * regions, parts))
    owner, piece = np.nonzero(region >= 0)
    pending = [
        _Stretches(curves[owner, piece], owner * regions + region[owner, piece], edges[piece], np.diff(edges)[piece])
    ]
    batch = max(1, _MOST_VALUES_AT_ONCE // (_SPLIT.shape[1] * max(parts, factors.shape[1])))
    while pending:
        stretches = pending.pop()
        if len(stretches.goal) > batch:
            pending.append(stretches.part(slice(batch, None)))
        coarse, goal, start, length = stretches.part(slice(batch))
        fine: Floats = (coarse.reshape(-1, bernstein.ORDER) @ _SPLIT).reshape(len(goal), parts, -1)
        bound = (factors[goal] @ envelope.by_action(fine)).max(axis=1).reshape(len(goal), _CELLS, bernstein.ORDER)
        fine = fine.reshape(len(goal), parts, _CELLS, bernstein.ORDER)

        ends = bound[:, :, :: bernstein.ORDER - 1].reshape(len(goal), -1)
        highest = ends.max(axis=1)
        np.maximum.at(best, goal, highest)
        (leaders,) = (highest == best[goal]).nonzero()
        cell, side = np.divmod(ends[leaders].argmax(axis=1), 2)
        best_x[goal[leaders]] = start[leaders] + length[leaders] * (cell + side) / _CELLS
        best_parts[goal[leaders]] = fine[leaders, :, cell, -side]

        # numpy is slow to reduce a short last axis.
        kept, cell = (bound.transpose(2, 0, 1).copy().max(axis=0) > (best + noise)[goal, None]).nonzero()
        if len(kept):
            step = length[kept] / _CELLS
            pending.append(_Stretches(fine[kept, :, cell], goal[kept], start[kept] + cell * step, step))

    by_action = envelope.by_action(best_parts[:, :, None])
    combination = np.where(best > noise, (factors @ by_action)[:, :, 0].argmax(axis=1), -1)
    shape = (count, regions)
    return Peaks(
        best_x.reshape(shape), best_parts.reshape(*shape, -1), by_action.reshape(*shape, -1), combination.reshape(shape)
    )
