"""A floor's decks as the separate plates that they make, and which of them reaches a wall."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely

from engine.analysis.arrays import Floats
from engine.caching import cached_property
from engine.plan.envelope.shapes import Shape
from engine.plan.placements import XY, Placement

Outline: TypeAlias = tuple[XY, ...]

# In mm. A deck reaches what is this near, and decks that are twice as near each other are joined.
_REACH = 200.0
# A wall is reached if half of it is, or this much.
_ENOUGH = 1000.0
# Of the storey's height. Under it, the wind that a deck gathers is a fifth more than the storey's.
_LOW_DECK = 0.8
_ALONG_A_WALL = (np.arange(20) + 0.5) / 20
_GRID = (np.arange(16) + 0.5) / 16


class Deck(NamedTuple):
    placement: Placement
    openings: tuple[Outline, ...]


@dataclass(frozen=True, eq=False)
class Plate:
    """A part of a floor that moves as one. A floor without decks is taken as one plate over all that it holds."""

    floor: int
    shape: Shape
    decks: tuple[Deck, ...]

    @cached_property
    def near(self) -> Shape:
        near = self.shape.buffer(_REACH, join_style="mitre")
        shapely.prepare(near)
        return near

    @cached_property
    def centre(self) -> XY:
        centroid = self.shape.centroid
        return centroid.x, centroid.y

    @cached_property
    def corners(self) -> Floats:
        corners: Floats = shapely.get_coordinates(self.shape.simplify(1.0))
        return corners

    @cached_property
    def radius(self) -> float:
        return max(float(np.hypot(*(self.corners - self.centre).T).max()), 1000.0)

    def spread(self, direction: float) -> Floats:
        """Points that cover it evenly, with their mean at its centre."""
        return _spread(self, round(direction % (math.pi / 2), 9))

    def reaches(self, line: tuple[XY, XY]) -> float:
        """The share of the line that is at the plate, or 0 if that is too little to count."""
        return _reach(self, line) if self.decks else 1.0

    def level_over(self, line: tuple[XY, XY]) -> float:
        """The mean level of the lowest decks over a line, as over a gable. 0 where they are all level."""
        return _level(self, line) if any(deck.placement.rise for deck in self.decks) else 0.0


def lies_low(deck: Placement) -> bool:
    _, base, top = deck.storey
    return max(map(deck.z_at, deck.points)) - base < _LOW_DECK * (top - base)


def turned(direction: float) -> Floats:
    """The rows are the unit vectors along a direction and to its left."""
    cos, sin = math.cos(direction), math.sin(direction)
    return np.array([[cos, sin], [-sin, cos]])


def _along(line: tuple[XY, XY]) -> Floats:
    start, end = np.array(line)
    points: Floats = start + _ALONG_A_WALL[:, None] * (end - start)
    return points


@lru_cache(maxsize=4096)
def _reach(plate: Plate, line: tuple[XY, XY]) -> float:
    share = float(shapely.contains_xy(plate.near, *_along(line).T).mean())
    return share if share >= 0.5 or share * math.dist(*line) >= _ENOUGH else 0.0


@lru_cache(maxsize=1024)
def _level(plate: Plate, line: tuple[XY, XY]) -> float:
    points = _along(line)
    levels = np.full(len(points), np.inf)
    for deck, _ in plate.decks:
        under = shapely.distance(_area(deck.points), shapely.points(points)) <= _REACH
        z = deck.z + deck.rise * (points - deck.points[0]) @ deck.along
        levels[under] = np.minimum(levels, z)[under]
    return float(levels[found].mean()) if (found := np.isfinite(levels)).any() else 0.0


@lru_cache(maxsize=256)
def _spread(plate: Plate, direction: float) -> Floats:
    axes = turned(direction)
    local = plate.corners @ axes.T
    u, v = np.meshgrid(*(local.min(axis=0)[:, None] + np.ptp(local, axis=0)[:, None] * _GRID))
    points = np.column_stack([u.ravel(), v.ravel()]) @ axes
    inside = points[shapely.contains_xy(plate.shape, *points.T)]
    inside = inside if len(inside) else plate.corners
    centred: Floats = inside - inside.mean(axis=0) + plate.centre
    return centred


def _area(outline: Outline) -> Shape:
    return shapely.make_valid(shapely.Polygon(outline)).buffer(0) if len(outline) > 2 else shapely.Polygon()


@lru_cache(maxsize=256)
def plates_of(floor: int, decks: tuple[Deck, ...]) -> tuple[Plate, ...]:
    areas = [_area(own.points).difference(shapely.union_all([*map(_area, openings)])) for own, openings in decks]
    found = []
    for part in shapely.get_parts(shapely.union_all([area.buffer(_REACH, join_style="mitre") for area in areas])):
        own = [index for index, area in enumerate(areas) if part.intersects(area)]
        shape = shapely.union_all([areas[index] for index in own]).intersection(part)
        if shape.area > 1:
            found.append((own[0], Plate(floor, shape, tuple(decks[index] for index in own))))
    return tuple(plate for _, plate in sorted(found, key=lambda entry: entry[0]))


@lru_cache(maxsize=64)
def plate_over(floor: int, points: Sequence[XY]) -> Plate:
    hull = shapely.MultiPoint(points).convex_hull
    return Plate(floor, hull if hull.area > 1 else hull.buffer(_REACH), ())


@lru_cache(maxsize=256)
def overlap(upper: Plate, lower: Plate) -> float:
    return float(upper.shape.intersection(lower.near).area)
