"""The outline of a tapered, curved or pitched cambered beam, and the bars that reinforce its apex."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Self

import numpy as np
from numpy.typing import NDArray

from engine.caching import cached_property
from engine.model.member import SECTION
from engine.model.records.fields import Record, Spec, record
from engine.text import Q, Sym, T, Text, Words, joined

_Floats = NDArray[np.float64]
_ARC_STEPS = 12
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(6)
# Between two cuts the depth grows by at most this factor.
_GROWTH = 1.2


def _depth(label: Text, symbol: str, help: Text) -> Spec:
    return Spec(label, "mm", symbol=symbol, low=10, high=5000, help=help, group=SECTION, advanced=True)


RightDepth = Annotated[
    float | None,
    _depth(T("Depth at the right end"), "h_right", T("Tapers the beam over a level soffit. h is at the left end.")),
]
ApexDepth = Annotated[
    float | None,
    _depth(T("Depth at the apex"), "h_ap", T("Makes the beam double-tapered, or with a radius pitched cambered.")),
]
ApexPosition = Annotated[
    float | None,
    Spec(
        T("Position of the apex"),
        "m",
        symbol="x_ap",
        low=0.01,
        help=T("From the left end."),
        unset=T("at mid-length"),
        group=SECTION,
        advanced=True,
    ),
]
Radius = Annotated[
    float | None,
    Spec(
        T("Inner radius"),
        "m",
        symbol="r_in",
        low=0.5,
        high=1000,
        help=T("Curves the soffit at mid-length, between two straight legs."),
        group=SECTION,
        advanced=True,
    ),
]
SoffitPitch = Annotated[
    float | None,
    Spec(T("Pitch of the soffit's legs"), "deg", symbol="β", low=0.5, high=25, group=SECTION, advanced=True),
]
USUAL_LAMELLA = 45.0
Lamella = Annotated[
    float, Spec(T("Thickness of the lamellas"), "mm", symbol="t", low=2, high=50, group=SECTION, advanced=True)
]


@record
class ApexReinforcement(Record):
    """Rows of screws or glued-in rods along the whole apex zone, from the top to the lowest lamella."""

    spacing: Annotated[float, Spec(T("Spacing along the beam"), "mm", symbol="a_1", low=250, high=3750)] = 500.0
    number: Annotated[int, Spec(T("Bars side by side"), symbol="n", low=1, high=10)] = 1
    rod: Annotated[
        float | None,
        Spec(T("Diameter of glued-in rods"), "mm", symbol="d", low=8, high=30, unset=T("fully threaded screws")),
    ] = None
    f_y: Annotated[float, Spec(T("Yield strength"), "MPa", symbol="f_y", low=200, high=900)] = 320.0

    @classmethod
    def first(cls) -> Self:
        return cls()

    def applies(self, name: str) -> bool:
        return name != "f_y" or self.rod is not None


ReinforcedApex = Annotated[
    ApexReinforcement | None,
    Spec(
        T("Reinforcement of the apex"),
        help=T("Screws or glued-in rods take all the tension across the grain."),
        group=SECTION,
        advanced=True,
    ),
]


@dataclass(frozen=True)
class Shape:
    """Heights are above the supports. The grain follows the soffit, so the top is the sawn edge.

    With a `radius` the soffit rises at `pitch` to an arc at mid-length. Without an `apex` depth the top then runs
    parallel to it, `left` away. All other depths here are plumb.
    """

    length: float
    left: float
    right: float
    apex: float | None
    apex_at: float
    radius: float | None = None
    pitch: float = 0.0

    @property
    def is_curved(self) -> bool:
        """Of constant depth."""
        return self.radius is not None and self.apex is None

    @property
    def has_apex(self) -> bool:
        return self.radius is not None or self.apex is not None

    @property
    def title(self) -> Words:
        if self.radius:
            return T("Curved beam") if self.is_curved else T("Pitched cambered beam")
        return T("Double-tapered beam") if self.apex else T("Single-tapered beam")

    @property
    def main_depths(self) -> list[float]:
        """From left to right."""
        return [self.left] if self.is_curved else [self.left, *filter(None, [self.apex]), self.right]

    def size(self, b: float) -> Words:
        return Sym("{b} × {h}\N{NO-BREAK SPACE}mm", b=Q(b), h=joined([*map(Q, self.main_depths)], "/"))

    @property
    def half_arc(self) -> float:
        """In plan."""
        return (self.radius or 0.0) * math.sin(math.radians(self.pitch))

    @cached_property
    def rise(self) -> float:
        """Of the soffit."""
        return float(self.soffit(np.array(self.apex_at)))

    @cached_property
    def height(self) -> float:
        return float(self.top(np.array(self.kinks)).max())

    @cached_property
    def kinks(self) -> tuple[float, ...]:
        """The ends, the apex and the ends of the arc."""
        inner = [self.apex_at + side * self.half_arc for side in (-1, 0, 1) if self.has_apex]
        return (0.0, *sorted({x for x in inner if 1 < x < self.length - 1}), self.length)

    @property
    def zone(self) -> tuple[float, float]:
        """The apex zone of EN 1995-1-1 figure 6.9."""
        half = max(self.half_arc, (self.apex or 0.0) / 2)
        return max(self.apex_at - half, 0.0), min(self.apex_at + half, self.length)

    @cached_property
    def top_pitches(self) -> tuple[float, float]:
        """In degrees, on the left and on the right, each rising towards the apex."""
        if self.is_curved:
            return self.pitch, self.pitch
        if self.apex is None:
            angle = math.degrees(math.atan2(self.right - self.left, self.length))
            return angle, -angle
        peak = self.rise + self.apex
        return (
            math.degrees(math.atan2(peak - self.left, self.apex_at)),
            math.degrees(math.atan2(peak - self.right, self.length - self.apex_at)),
        )

    @property
    def apex_angle(self) -> float:
        """α_ap. Of two unequal slopes the steeper counts."""
        return 0.0 if self.is_curved else max(map(abs, self.top_pitches))

    def taper(self, x: _Floats) -> _Floats:
        """The angle between the top and the grain of the straight part on that side, in degrees."""
        left, right = (abs(angle - self.pitch) for angle in self.top_pitches)
        return np.where(x < self.apex_at, left, right)

    def _arc(self, x: _Floats, radius: float) -> _Floats:
        """The height of a line that runs parallel to the soffit, at this radius."""
        pitch, away = math.radians(self.pitch), np.abs(x - self.apex_at)
        centre = self.apex_at * math.tan(pitch) - (self.radius or 0.0) / math.cos(pitch)
        on_arc = np.minimum(away, radius * math.sin(pitch))
        heights: _Floats = centre + np.sqrt(radius**2 - on_arc**2) - (away - on_arc) * math.tan(pitch)
        return heights

    def soffit(self, x: _Floats) -> _Floats:
        return self._arc(x, self.radius) if self.radius else np.zeros_like(x)

    def top(self, x: _Floats) -> _Floats:
        if self.radius and self.apex is None:
            return self._arc(x, self.radius + self.left)
        if self.apex is None:
            return np.interp(x, (0.0, self.length), (self.left, self.right))
        return np.interp(x, (0.0, self.apex_at, self.length), (self.left, self.rise + self.apex, self.right))

    def grain(self, x: _Floats) -> _Floats:
        """The slope of the grain, in radians and without sign."""
        if not self.radius:
            return np.zeros_like(x)
        slopes: _Floats = np.arcsin(np.minimum(np.abs(x - self.apex_at), self.half_arc) / self.radius)
        return slopes

    def depths(self, x: _Floats) -> _Floats:
        """Square to the grain."""
        if self.is_curved:
            return np.full_like(x, self.left)
        if not self.radius:
            return self.top(x)
        grain, top = self.grain(x), math.radians(self.apex_angle)
        square: _Floats = (self.top(x) - self.soffit(x)) * (np.cos(grain) + math.cos(top) / np.cos(top - grain)) / 2
        return square

    def depth_at(self, x: float) -> float:
        return float(self.depths(np.array(x, float)))

    def depth_range(self, start: float, end: float) -> tuple[float, float]:
        depths = self.depths(np.array([start, *(x for x in self.kinks if start < x < end), end]))
        return float(depths.min()), float(depths.max())

    @cached_property
    def least(self) -> float:
        return self.depth_range(0.0, self.length)[0]

    @cached_property
    def greatest(self) -> float:
        return self.depth_range(0.0, self.length)[1]

    @cached_property
    def trapezia(self) -> list[tuple[float, float, float, float]]:
        """Between each two kinks, the trapezium with the side's area and centroid: its ends, and its depths there."""
        found = []
        for start, end in pairwise(self.kinks):
            x = start + (end - start) * (_POINTS + 1) / 2
            plumb = (self.top(x) - self.soffit(x)) * _WEIGHTS
            mean, tilt = float(plumb.sum()) / 2, 1.5 * float(plumb @ _POINTS)
            found.append((start, end, round(mean - tilt, 9), round(mean + tilt, 9)))
        return found

    @property
    def side_area(self) -> float:
        return sum((end - start) * (first + last) / 2 for start, end, first, last in self.trapezia)

    @cached_property
    def cuts(self) -> tuple[float, ...]:
        """The kinks, and places between them so that the depth changes little from one to the next."""
        cuts = [0.0]
        for start, end in pairwise(self.kinks):
            first, last = self.depth_at(start), self.depth_at(end)
            steps = math.ceil(abs(math.log(last / first)) / math.log(_GROWTH))
            depths = (first * (last / first) ** (step / steps) for step in range(1, steps))
            cuts += [*(start + (end - start) * (h - first) / (last - first) for h in depths), end]
        return tuple(cuts)

    def flexibility(self, x: _Floats) -> tuple[_Floats, _Floats]:
        """In bending and in shear per length in plan, over those of a level beam of the least depth."""
        thinner, cosine = self.least / self.depths(x), np.cos(self.grain(x))
        return thinner**3 / cosine, thinner * cosine

    @cached_property
    def edges(self) -> tuple[list[tuple[float, float]], list[tuple[float, float]]]:
        """The corners of the top and of the soffit, each from left to right."""
        top = under = np.array(self.kinks)
        if self.radius:
            sines = np.sin(np.radians(np.linspace(-self.pitch, self.pitch, 2 * _ARC_STEPS + 1)))
            under, outer = (
                np.unique(np.clip([0.0, *(self.apex_at + radius * sines), self.length], 0.0, self.length))
                for radius in (self.radius, self.radius + self.left)
            )
            top = outer if self.is_curved else np.array([0.0, self.apex_at, self.length])
        else:
            under = np.array([0.0, self.length])
        return (
            list(zip(top.tolist(), self.top(top).tolist(), strict=True)),
            list(zip(under.tolist(), self.soffit(under).tolist(), strict=True)),
        )
