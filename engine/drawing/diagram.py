"""A force or deflection diagram along a member, level or upright."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine import units
from engine.caching import cached_property
from engine.drawing.labels import Labels, Side
from engine.drawing.scale import Scale
from engine.drawing.shapes import Circle, Colour, Column, Ink, Path, Point, Shape
from engine.text import Q, Sym, T, Words

# The name of the axis along a member, which its sketch and all its diagrams share.
ALONG = "along"
# The colour of a second case that is drawn over the first.
COMPARED = Ink.TEXT
# In mm: far enough from a jump to be on one side of it.
_BESIDE = 1e-6


@dataclass(frozen=True)
class Curves:
    """The least and greatest value at each `x`; the same array for a single case. Values are in internal units."""

    title: Words
    unit: str
    ink: Colour
    x: NDArray[np.float64]
    low: NDArray[np.float64]
    high: NDArray[np.float64]
    # The exact peaks to label, as (x, value).
    peaks: Sequence[Point] = ()

    @cached_property
    def range(self) -> tuple[float, float]:
        return min(0.0, float(self.low.min())), max(0.0, float(self.high.max()))

    def quantity(self, value: float, unit: bool = True) -> Q:
        """`value` with decimals that suit the diagram's size."""
        (low, high), factor = self.range, units.factor(self.unit)
        largest = max(-low, high) / factor
        decimals = 0 if largest >= 1000 else 1 if largest >= 10 else 2
        return Q(value, self.unit, decimals) if unit else Q(value / factor, "", decimals)

    def between(self, low: float, high: float, unit: bool = True) -> Words:
        """One value, or both where they read differently."""
        least, greatest = self.quantity(low, unit=False), self.quantity(high, unit)
        return greatest if least.digits == greatest.digits else Sym("{low} … {high}", low=least, high=greatest)

    def widened(self, other: "Curves") -> "Curves":
        """The envelope of both, with each side of every jump. The peaks stay this one's."""
        x = np.union1d(self.x.round(7), other.x.round(7)).repeat(2)
        sides = x + np.resize((-_BESIDE, _BESIDE), len(x))
        low = np.minimum(np.interp(sides, self.x, self.low), np.interp(sides, other.x, other.low))
        high = np.maximum(np.interp(sides, self.x, self.high), np.interp(sides, other.x, other.high))
        # The second side counts only at a jump.
        kept = np.ones(len(x), bool)
        kept[1::2] = abs(low[1::2] - low[::2]) + abs(high[1::2] - high[::2]) > 1e-6 * (high.max() - low.min())
        return replace(self, x=x[kept], low=low[kept], high=high[kept])

    def table(self, case: Words) -> list[Column]:
        title = Sym("{quantity}, {case}", quantity=self.title, case=case)
        if np.array_equal(self.low, self.high):
            return [Column("x", "m", self.x), Column(title, self.unit, self.high)]
        least, greatest = T("{values}, least", values=title), T("{values}, greatest", values=title)
        return [Column("x", "m", self.x), Column(least, self.unit, self.low), Column(greatest, self.unit, self.high)]


def spanning_all(*ranges: Sequence[Point]) -> list[Point]:
    """For each diagram, the range that holds its range in each of the lists."""
    return [(min(low for low, _ in each), max(high for _, high in each)) for each in zip(*ranges, strict=True)]


class Strip(NamedTuple):
    """Where a diagram lies: `along` places x, and `across` the values."""

    along: Scale
    across: Scale
    upright: bool = False

    def point(self, x: float, value: float) -> Point:
        return (self.across(value), self.along(x)) if self.upright else (self.along(x), self.across(value))

    def shapes(self, curves: Curves) -> list[Shape]:
        """The shaded area out to the envelope, its two edges, and the axis."""
        x, ink = curves.x, curves.ink
        # Each line begins and ends on the axis: the two edges, and the two sides of the area.
        values = np.zeros((4, len(x) + 2))
        values[:, 1:-1] = curves.low, curves.high, np.maximum(curves.high, 0), np.minimum(curves.low, 0)
        lines = np.empty((*values.shape, 2))
        lines[..., int(self.upright)] = self.along(np.concatenate((x[:1], x, x[-1:])))
        lines[..., int(not self.upright)] = self.across(values)
        return [
            Path(np.concatenate((lines[2], lines[3, ::-1])), None, ink, opacity=0.15),
            *(Path(edge, ink) for edge in lines[int(curves.low is curves.high) : 2]),
            Path([self.point(x.item(0), 0.0), self.point(x.item(-1), 0.0)], Ink.MUTED),
        ]

    def draw_compared(self, labels: Labels, curves: Curves) -> None:
        """A second case, dashed, with those of its peaks that there is room for."""
        edges = self.shapes(replace(curves, ink=COMPARED))[1:-1]
        labels.drawing.add(*(edge._replace(dashed=True) for edge in edges if isinstance(edge, Path)))
        for x, value in sorted(curves.peaks, key=lambda peak: -abs(peak[1])):
            if abs(value) > 0.01 * max(map(abs, curves.range)):
                labels.near(self.point(x, value), self._sides(value), curves.quantity(value, unit=False), COMPARED, 10)

    def label_peaks(self, labels: Labels, curves: Curves) -> None:
        """The largest each way always has its label. Lesser ones give way in a crowd."""
        done: list[Point] = []
        senses: set[bool] = set()
        least = 0.01 * max(map(abs, curves.range))
        for x, value in sorted(curves.peaks, key=lambda peak: -abs(peak[1])):
            point = self.point(x, value)
            if abs(value) <= least or any(abs(point[0] - u) + abs(point[1] - v) < 0.5 for u, v in done):
                continue
            if not labels.in_sight(point[0]):
                continue
            done.append(point)
            words = str(curves.quantity(value, unit=False))
            box = labels.near(point, self._sides(value), words, curves.ink, bold=True)
            if box is None and (value > 0) not in senses:
                # It may land on the axis, whose stub would read as a minus.
                box = labels.insist(point, (), words if value < 0 else f"+{words}", curves.ink, bold=True)
            senses.add(value > 0)
            # So would a dot just before it.
            if box and not (box.left > point[0] and box.top <= point[1] <= box.bottom):
                labels.drawing.add(Circle(point, 2.2, None, curves.ink))

    def _sides(self, value: float) -> tuple[Side, ...]:
        onwards = value * self.across.factor > 0
        if self.upright:
            return ("right", "above right", "below right") if onwards else ("left", "above left", "below left")
        return ("below", "below right", "below left") if onwards else ("above", "above right", "above left")
