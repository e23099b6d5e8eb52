"""A frame as the building sees it: its top line and its legs, and what the plan tells it of its supports."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from engine.model.exposure import InFacade, OnRoof, Point
from engine.model.frames.geometry import CentreLine

_ALONG_A_CURVE = np.linspace(0.0, 1.0, 49)
_ENDS = np.array([0.0, 1.0])


class Footing(NamedTuple):
    """What a placed frame's support stands on. `turn` is in radians, from a column's h to the frame's x."""

    holds: Literal["foundation", "cantilever", "nothing"]
    turn: float = 0.0


class Weather(NamedTuple):
    """A row's slopes, each with where it ends along the frame, and the faces at each support."""

    slopes: tuple[tuple[float, OnRoof], ...]
    faces: tuple[InFacade, ...]
    # Where the frame's left end is in plan, and the way that it spans.
    origin: Point
    direction: float


def top_line(lines: Sequence[CentreLine]) -> tuple[Point, ...]:
    """The uppermost of the lines, from left to right, with a point wherever it turns."""
    curves = []
    for line in lines:
        x, y, _ = line.at(_ALONG_A_CURVE if line.rise else _ENDS)
        order = np.lexsort((y, x.round(3)))
        curves.append((x[order].round(3), y[order]))
    xs = np.unique(np.concatenate([x for x, _ in curves]))
    ys = np.max([np.interp(xs, x, y, -np.inf, -np.inf) for x, y in curves], axis=0)
    return tuple(_turning(list(zip(xs.tolist(), ys.round(3).tolist(), strict=True))))


def _turning(points: list[Point]) -> Iterator[Point]:
    yield (last := points[0])
    for (x, y), (x_1, y_1) in pairwise(points[1:]):
        if abs(last[1] + (y_1 - last[1]) * (x - last[0]) / (x_1 - last[0]) - y) > 1.0:
            yield (last := (x, y))
    yield points[-1]
