"""A placed deck as bands of strips. u runs along its span and v to the left of that, both from its outermost point."""

import math
from collections.abc import Iterator
from typing import Annotated, NamedTuple, TypeAlias

from engine.errors import LaftError
from engine.model.grid import PlanPoint
from engine.model.loads import SAME_PLACE
from engine.model.records.fields import Record, Spec, record
from engine.text import T

Point: TypeAlias = tuple[float, float]
Outline: TypeAlias = tuple[Point, ...]


@record
class DeckOpening(Record):
    place: Annotated[tuple[PlanPoint, ...], Spec(T("Place"), most=200, help=T("Three or more corners of its outline."))]

    def problems(self) -> Iterator[LaftError]:
        if len(self.place) < 3:
            yield LaftError(T("an opening's place is three or more corners of its outline."), ("place",))


class Edge(NamedTuple):
    """A straight line that is not along the span."""

    u: float
    v: float
    skew: float

    def at(self, v: float) -> float:
        return self.u + self.skew * (v - self.v)


class Bearer(NamedTuple):
    """A beam or wall under the deck. `support` is the deck's line of support that it is a part of."""

    name: str
    support: int
    edge: Edge
    length: float
    # The length along it for each length across the deck: 1 / cos θ, negative where it runs against v.
    stretch: float
    # The part of it that is loaded.
    start: float
    end: float
    # The user has linked the deck to it, at `entered_at`.
    entered: bool = False
    entered_at: float | None = None

    @property
    def at(self) -> float | None:
        if self.entered:
            return self.entered_at
        return None if self.start <= SAME_PLACE and self.end >= self.length - SAME_PLACE else self.start

    def position(self, v: float) -> float:
        return self.stretch * (v - self.edge.v)


class Band(NamedTuple):
    """A part of the deck whose strips all cross the same bearers."""

    first: float
    last: float
    left: Edge
    right: Edge
    bearers: tuple[int, ...]

    def length(self, v: float) -> float:
        return self.right.at(v) - self.left.at(v)

    @property
    def area(self) -> float:
        return (self.last - self.first) * self.length((self.first + self.last) / 2)

    @property
    def corners(self) -> Outline:
        left, right = ([(edge.at(v), v) for v in (self.first, self.last)] for edge in (self.left, self.right))
        return left[0], *right, left[1]


class Alongside(NamedTuple):
    """A stretch of a beam that runs along a deck's span, with that deck on one side of it."""

    deck: str
    start: float
    end: float
    # In the deck: the beam's left end, the strip beside it, and whether it runs with u or against it.
    u: float
    v: float
    sense: float
    # Of the beam's width.
    share: float = 1.0


class Axes(NamedTuple):
    origin: Point
    direction: float

    def uv(self, point: Point) -> Point:
        """Rounded, so that a deck that is turned has the very same strips."""
        x, y = point[0] - self.origin[0], point[1] - self.origin[1]
        cosine, sine = math.cos(self.direction), math.sin(self.direction)
        return round(x * cosine + y * sine, 6) + 0.0, round(y * cosine - x * sine, 6) + 0.0

    def xy(self, point: Point) -> Point:
        (u, v), cosine, sine = point, math.cos(self.direction), math.sin(self.direction)
        return self.origin[0] + u * cosine - v * sine, self.origin[1] + u * sine + v * cosine


class DeckLayout(NamedTuple):
    axes: Axes
    outline: Outline
    openings: tuple[Outline, ...]
    bands: tuple[Band, ...]
    bearers: tuple[Bearer, ...]
    # Where the points of its loads lie in plan.
    points: tuple[tuple[PlanPoint, Point], ...] = ()

    @property
    def width(self) -> float:
        return max(v for _, v in self.outline)

    @property
    def area(self) -> float:
        return sum(band.area for band in self.bands)

    def located(self, place: tuple[PlanPoint, ...]) -> Outline:
        """A place in u and v. A load that was added to the derived deck is tied to no grid line."""
        known = dict(self.points)
        return tuple(self.axes.uv(known.get(point) or (point.x.offset, point.y.offset)) for point in place)

    def joists(self, spacing: float) -> list[float]:
        """The lengths in plan of a row with one member at each edge, at `spacing` or a little closer."""
        bays = max(1, math.ceil(self.width / spacing - 1e-3))
        low, high = self.bands[0].first + SAME_PLACE, max(band.last for band in self.bands) - SAME_PLACE
        lengths = []
        for v in (min(max(self.width * index / bays, low), high) for index in range(bays + 1)):
            # On the border between two bands, a joist is as long as the longer side needs.
            sides = [
                [band.length(v) for band in self.bands if band.first < at <= band.last]
                for at in (v - SAME_PLACE / 2, v + SAME_PLACE / 2)
            ]
            lengths += [length for length in max(sides, key=sum) if length >= 1]
        return lengths
