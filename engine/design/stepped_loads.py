"""An uneven line load as a row of even steps, which keep its force, its moment and its peaks."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats

# A peak is the mean over this length at the most. At a rigid support's end it has no limit as the length shrinks.
STEP = 200.0
_FEWEST = 4
# Neighbouring steps become one if they differ by less than so much of the peak, and so much of their distance to it.
_AT_THE_PEAK, _BELOW_IT = 0.01, 0.1


class Step(NamedTuple):
    start: float
    end: float
    size: float


def beyond_straight(steps: Sequence[Step], length: float) -> list[Step]:
    """What is left of a couple's steps once a straight line has taken its moment. It has no force and no moment."""
    edges = np.unique(np.round([0.0, length, *(x for step in steps for x in step[:2])], 6))
    starts, ends, sizes = np.array(steps).T
    own, line = means_over(edges, starts, ends, sizes[:, None]), (edges[:-1] + edges[1:] - length)[:, None]
    line *= moment_of(edges[:-1], edges[1:], own) / moment_of(edges[:-1], edges[1:], line)
    return [Step(*row) for row in np.column_stack([edges[:-1], edges[1:], own - line]).tolist()]


def step_edges(start: float, end: float) -> Floats:
    return np.linspace(start, end, max(int(np.ceil((end - start) / STEP - 1e-6)), _FEWEST) + 1)


def means_over(edges: Floats, starts: Floats, ends: Floats, intensities: Floats) -> Floats:
    """(step, load), from even loads whose `intensities` are (stretch, load)."""
    overlap = np.maximum(np.minimum(ends, edges[1:, None]) - np.maximum(starts, edges[:-1, None]), 0)
    means: Floats = overlap @ intensities / np.diff(edges)[:, None]
    return means


def moment_of(starts: Floats, ends: Floats, intensities: Floats) -> Floats:
    moments: Floats = (ends**2 - starts**2) / 2 @ intensities
    return moments


def with_moment(starts: Floats, ends: Floats, intensities: Floats, moments: Floats) -> Floats:
    """Evening out moves each force to the middle of its step. A slight tilt gives back the moment that this loses."""
    lengths, middles = ends - starts, ((starts + ends) / 2)[:, None]
    # Each step changes in proportion to its size, so that an empty one stays empty.
    weights = np.abs(intensities) + 1e-9 * np.abs(intensities).max(axis=0) + 1e-30
    arms = middles - lengths @ (weights * middles) / (lengths @ weights)
    tilt = (moments - moment_of(starts, ends, intensities)) / (lengths @ (weights * arms**2))
    tilted: Floats = intensities + weights * arms * tilt
    return tilted


def joined_edges(edges: Floats, values: Floats, peaks: Floats) -> Floats:
    """The edges that are left when steps with like `values` (step, n) are joined. There are two steps at the least."""

    def cuts(first: int, last: int) -> Iterator[int]:
        own = values[first:last]
        allowed = _AT_THE_PEAK * peaks + _BELOW_IT * np.maximum(peaks - np.abs(own).max(axis=0), 0)
        if last - first < len(values) and (np.ptp(own, axis=0) <= allowed + 1e-9).all():
            yield last
            return
        # An odd step stays in the middle, so that a mirrored load gets mirrored steps.
        half = (last - first) // 2
        for start, end in pairwise(sorted({first, first + half, last - half, last})):
            yield from cuts(start, end)

    return edges[[0, *cuts(0, len(values))]]
