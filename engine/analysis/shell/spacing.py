"""Where a mesh's grid lines lie along one axis, at each step of its refinement."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.shell.meshing import CLOSEST
from engine.caching import cached_property

# Each step makes the elements this many times smaller. Step 0 has the sizes that are asked for, and −1 is coarser.
RATIO = 1.5
# At step 0, an element is larger than those at a focus by this share of its distance from it.
_GROWTH = 0.6
# At step 0, so many elements at a focus make up the length that its peak is averaged over.
_IN_A_PEAK = 6
# An interval at a focus is split at step 0 unless it is less than this share of an element.
_SLIVER = 1 / 3
# Closer at the ends of an interval, where the foci are.
_SAMPLES = (1 - np.cos(np.linspace(0, np.pi, 129))) / 2


def sizes_between(
    lines: Sequence[float], size: float, spans: Iterable[tuple[float, float]], least: int = 4
) -> list[float]:
    """The element size between each pair of lines. Each of the `spans` gets at least `least` elements."""
    spans = list(spans)
    return [
        min([size, *((high - low) / least for low, high in spans if low < (start + end) / 2 < high)])
        for start, end in pairwise(lines)
    ]


@dataclass(frozen=True)
class Spacing:
    """The elements between `lines` have the `sizes`, and shrink towards the `foci`, which are among the lines.

    Beside a re-entrant corner the error falls only as the element size does, and not as its square. The elements at a
    focus therefore shrink by the square of the ratio, so that one step shows most of the error that is left.
    """

    lines: Sequence[float]
    sizes: Sequence[float]
    foci: Sequence[float]
    averaging: float
    step: int

    def _needed(self, index: int, step: int) -> tuple[Floats, Floats]:
        """Places in one interval, and how many elements are needed up to each."""
        (start, end), size, scale = self.lines[index : index + 2], self.sizes[index], RATIO**-step
        places = start + (end - start) * _SAMPLES
        middles = (places[:-1] + places[1:]) / 2
        distances = np.abs(middles[:, None] - np.array(self.foci)).min(axis=1, initial=np.inf)
        at_peak = self.averaging / _IN_A_PEAK
        inner = min(size / 2, at_peak) * scale + _GROWTH * distances
        # The greatest force often lies where the averaging ends, so the elements stay small as far as that.
        outer = at_peak + _GROWTH * np.maximum(distances - self.averaging / 2, 0)
        local = scale * np.minimum(size, np.minimum(inner, outer))
        return places, np.append(0, np.cumsum(np.diff(places) / local))

    def _count(self, index: int, step: int) -> int:
        """Rounding must not leave an interval as it was, or its error would not show in the step."""
        exact = float(self._needed(index, step)[1][-1])
        needed = max(1, math.ceil(exact - 1e-6))
        if step < 0:
            return max(1, min(needed, round(self._count(index, step + 1) / RATIO)))
        if step == 0:
            at_focus = any(abs(focus - line) < CLOSEST for focus in self.foci for line in self.lines[index : index + 2])
            return max(needed, 2) if at_focus and exact > _SLIVER else needed
        return max(needed, self._count(index, step - 1) + (needed > 1))

    @cached_property
    def counts(self) -> list[int]:
        return [self._count(index, self.step) for index in range(len(self.sizes))]

    def positions(self, counts: Sequence[int] = ()) -> Floats:
        """All the grid lines, with its own numbers of elements unless others are given."""
        pieces = []
        for index, count in enumerate(counts or self.counts):
            places, needed = self._needed(index, self.step)
            pieces.append(np.interp(np.linspace(0, needed[-1], count, endpoint=False), needed, places))
        return np.concatenate([*pieces, [self.lines[-1]]])
