"""The parts of a frame's roof that are cylindrical, whether they are drawn as curved bars or as many straight ones."""

import math
from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from engine.model.frames.frame import Frame

_SHARES = np.linspace(0.0, 1.0, 65)
# A roof with a plane that covers more of its width than this has slopes.
_WIDEST_PLANE = 0.22
# In degrees. Snow lies on no steeper part.
_STEEPEST, _LEVEL = 60.0, 2.0


class Vault(NamedTuple):
    bars: frozenset[str]
    width: float
    rise: float
    # From the frame's left end: where it is flat enough for snow.
    start: float
    end: float


class _Piece(NamedTuple):
    left: float
    right: float
    low: float
    high: float
    slope: float
    bar: str


def vaults_of(frame: Frame, bars: Iterable[str]) -> Iterator[Vault]:
    """Among these bars, one for each roof between two hollow corners."""
    roofs: list[list[_Piece]] = []
    for piece in sorted(piece for bar in set(bars) for piece in _pieces(frame, bar)):
        if not roofs or piece.slope > roofs[-1][-1].slope + _LEVEL:
            roofs.append([])
        roofs[-1].append(piece)
    for roof in roofs:
        width, snowy = roof[-1].right - roof[0].left, [each for each in roof if abs(each.slope) <= _STEEPEST]
        planes = (sum(p.right - p.left for p in own) for _, own in groupby(roof, lambda each: round(each.slope, 1)))
        if snowy and roof[0].slope > _LEVEL and roof[-1].slope < -_LEVEL and max(planes) <= _WIDEST_PLANE * width:
            rise = max(each.high for each in roof) - min(each.low for each in roof)
            yield Vault(frozenset(each.bar for each in roof), width, rise, snowy[0].left, snowy[-1].right)


def _pieces(frame: Frame, bar: str) -> Iterator[_Piece]:
    line = frame.centre_lines[frame.bar_index[bar]]
    x, y, _ = line.at(_SHARES if line.rise else _SHARES[[0, -1]])
    for ends in pairwise(zip((x - frame.extent[0]).tolist(), y.tolist(), strict=True)):
        (x0, y0), (x1, y1) = sorted(ends)
        if x1 - x0 > 1e-3:
            yield _Piece(x0, x1, min(y0, y1), max(y0, y1), math.degrees(math.atan2(y1 - y0, x1 - x0)), bar)
