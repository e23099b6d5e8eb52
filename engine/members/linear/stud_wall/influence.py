"""Influence lines along a wall's head: what a unit load at each place gives a stud, a plate or a lintel."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Protocol


class Influence(Protocol):
    """It is never negative, and is zero outside `reach`."""

    @property
    def reach(self) -> tuple[float, float]: ...

    @property
    def peak(self) -> float: ...

    def worst_place(self, pitch: float) -> float:
        """Of one member of a row."""

    def at(self, x: float) -> float: ...

    def area(self, start: float, end: float) -> float: ...


class Polyline:
    def __init__(self, *points: tuple[float, float]) -> None:
        self._legs = [(a, b) for a, b in pairwise(points) if b[0] > a[0]]
        self.reach = points[0][0], points[-1][0]
        self.peak = max(points, key=lambda point: point[1])[0]

    def worst_place(self, pitch: float) -> float:
        return self.peak

    def at(self, x: float) -> float:
        return next((p + (q - p) * (x - a) / (b - a) for (a, p), (b, q) in self._legs if a <= x <= b), 0.0)

    def area(self, start: float, end: float) -> float:
        total = 0.0
        for (a, p), (b, q) in self._legs:
            left, right = max(a, start), min(b, end)
            if right > left:
                total += (right - left) * (p + (q - p) * ((left + right) / 2 - a) / (b - a))
        return total


def tent(left: float, x: float, right: float, top: float = 1.0) -> Polyline:
    return Polyline((left, 0.0), (x, top), (right, 0.0))


def moment_at(left: float, x: float, right: float) -> Polyline:
    return tent(left, x, right, (x - left) * (right - x) / (right - left))


def falling(x: float, flat: float, span: float) -> Polyline:
    """One from `x` and for a length `flat`, and then down to nothing at `span` from `x`. Negative lengths run left."""
    points = [(x, 1.0), (x + flat, 1.0), (x + span, 0.0)]
    return Polyline(*(points if span > 0 else reversed(points)))


@dataclass(frozen=True)
class MidspanDeflection:
    """Of a simple span."""

    reach: tuple[float, float]
    EI: float
    GA: float

    @property
    def peak(self) -> float:
        return sum(self.reach) / 2

    def worst_place(self, pitch: float) -> float:
        """A member in the middle, or one on each side of it."""
        number = math.ceil((self.reach[1] - self.peak) / pitch)
        places = (self.peak, self.peak + pitch / 2)
        return max(places, key=lambda x: sum(self.at(x + step * pitch) for step in range(-number, number + 1)))

    def at(self, x: float) -> float:
        left, right = self.reach
        a, span = max(0.0, min(x - left, right - x)), right - left
        return a * (3 * span**2 - 4 * a**2) / (48 * self.EI) + a / (2 * self.GA)

    def area(self, start: float, end: float) -> float:
        """Simpson's rule is exact on each half."""
        halves = (max(start, self.reach[0]), min(end, self.peak)), (max(start, self.peak), min(end, self.reach[1]))
        return sum((b - a) / 6 * (self.at(a) + 4 * self.at((a + b) / 2) + self.at(b)) for a, b in halves if b > a)
