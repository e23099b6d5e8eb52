"""The centre line of a frame's bar: straight, a circular arc, or a parabola with a plumb axis."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float64]
_SHARES = np.linspace(0.0, 1.0, 257)


class CentreLine(NamedTuple):
    start: tuple[float, float]
    end: tuple[float, float]
    # 1 where the bar's top edge is to the left of the way from its start to its end, else -1.
    top: int
    # Towards the top, at the middle.
    rise: float = 0.0
    parabolic: bool = False

    @property
    def chord(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def angle(self) -> float:
        return math.atan2(self.end[1] - self.start[1], self.end[0] - self.start[0])

    @property
    def _half_turn(self) -> float:
        return 2 * math.atan(2 * self.rise * self.top / self.chord)

    @property
    def length(self) -> float:
        if not self.rise:
            return self.chord
        return float(self._arc()[-1]) if self.parabolic else self.chord * self._half_turn / math.sin(self._half_turn)

    def _arc(self) -> _Floats:
        steps = np.diff((self.end[1] - self.start[1]) * _SHARES + 4 * self.rise * _SHARES * (1 - _SHARES))
        return np.append(0.0, np.hypot((self.end[0] - self.start[0]) * _SHARES[1], steps).cumsum())

    def _plan_shares(self, shares: _Floats) -> _Floats:
        arc = self._arc()
        return np.interp(shares, arc / arc[-1], _SHARES)

    def at(self, shares: _Floats) -> tuple[_Floats, _Floats, _Floats]:
        """x, y and the tangent's angle, at shares of the length."""
        (x, y), dx, dy = self.start, self.end[0] - self.start[0], self.end[1] - self.start[1]
        if not self.rise:
            return x + shares * dx, y + shares * dy, np.full_like(shares, self.angle)
        if self.parabolic:
            t = self._plan_shares(shares)
            return (
                x + t * dx,
                y + t * dy + 4 * self.rise * t * (1 - t),
                np.arctan2(dy + 4 * self.rise * (1 - 2 * t), dx),
            )
        half = self._half_turn
        reach, towards = self.chord * np.sin(half * shares) / math.sin(half), self.angle + half * (1 - shares)
        return x + reach * np.cos(towards), y + reach * np.sin(towards), self.angle + half * (1 - 2 * shares)

    def radius(self, shares: _Floats) -> _Floats:
        if not self.rise:
            return np.full_like(shares, math.inf)
        if not self.parabolic:
            return np.full_like(shares, abs(self.chord / 2 / math.sin(self._half_turn)))
        dx = self.end[0] - self.start[0]
        radii: _Floats = np.abs(dx**2 / (8 * self.rise) / np.cos(self.at(shares)[2]) ** 3)
        return radii

    def end_angles(self) -> tuple[float, float]:
        """The tangents at both ends, pointing into the bar."""
        first, last = self.at(np.array([0.0, 1.0]))[2].tolist() if self.rise else (self.angle, self.angle)
        return first, last + math.pi
