"""Group the decks under the open sky into roofs, and find each roof's form."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

import shapely

from engine.caching import cached_property
from engine.model.components.deck_layout import Axes, Point
from engine.model.exposure import Roof
from engine.plan.envelope import shapes
from engine.plan.envelope.shapes import Shape
from engine.plan.placements import Placement

# A roof under this pitch is flat, by EN 1991-1-4 7.2.3.
FLAT = 5.0
# In mm: decks that are this near in plan touch, and this near in height are one surface.
TOUCH, SAME_HEIGHT = 150.0, 300.0
_FULL = 0.98


@dataclass(eq=False)
class Plane:
    """A deck. `open` is its part under the open sky."""

    placement: Placement
    gradient: Point
    whole: Shape
    open: Shape

    @property
    def name(self) -> str:
        return self.placement.name

    @cached_property
    def pitch(self) -> float:
        return round(math.degrees(math.atan(math.hypot(*self.gradient))), 6)

    @property
    def uphill(self) -> float:
        return math.atan2(self.gradient[1], self.gradient[0])

    @property
    def top(self) -> float:
        return max(map(self.z, self.placement.points))

    def z(self, point: Point) -> float:
        (x, y), (p, q) = self.placement.points[0], self.gradient
        return self.placement.z + p * (point[0] - x) + q * (point[1] - y)

    def rise(self, direction: float) -> float:
        return self.gradient[0] * math.cos(direction) + self.gradient[1] * math.sin(direction)

    def meets(self, other: "Plane") -> bool:
        """Along an edge, or in a line where the two cross."""
        if self.open.distance(other.open) > TOUCH:
            return False
        shared = shapes.grown(self.open, TOUCH).intersection(other.open)
        gaps = [self.z(point) - other.z(point) for point in shapes.corners(shared)]
        return shared.length > 8 * TOUCH and min(gaps) < SAME_HEIGHT and max(gaps) > -SAME_HEIGHT


@dataclass(eq=False)
class Surface:
    """One roof. `higher` is the rooms that rise above it."""

    planes: list[Plane]
    higher: Shape

    @cached_property
    def open(self) -> Shape:
        return shapes.merged((plane.open for plane in self.planes), TOUCH / 2)

    @cached_property
    def whole(self) -> Shape:
        return shapes.merged((plane.whole for plane in self.planes), TOUCH / 2)

    @cached_property
    def _solid(self) -> Shape:
        return shapes.merged((self.whole, self.higher), TOUCH / 2)

    @cached_property
    def main(self) -> Plane:
        return max(self.planes, key=lambda plane: (plane.pitch >= FLAT, round(plane.open.area), plane.top))

    @cached_property
    def _turns(self) -> set[int | None]:
        """The ways that its planes rise, from that of the main one."""
        return {
            shapes.quarter_turns(plane.uphill - self.main.uphill) if plane.pitch >= FLAT else None
            for plane in self.planes
        }

    @property
    def form(self) -> str:
        return "flat" if self.main.pitch < FLAT else "monopitch" if self._turns == {0} else "duopitch"

    @cached_property
    def _ridge(self) -> tuple[float, int] | None:
        """Of a roof with two slopes: how far up the main plane they meet, and 1 for a ridge or -1 for a trough."""
        if self._turns != {0, 2}:
            return None
        axes = Axes((0.0, 0.0), self.main.uphill)
        (a, _, b, _), (c, _, d, _) = (
            shapes.bounds((xy for p in self.planes if self.side(p) == side for xy in p.placement.points), axes)
            for side in (0, 1)
        )
        return (b, 1) if abs(b - c) <= 2 * TOUCH else (a, -1) if abs(d - a) <= 2 * TOUCH else None

    @property
    def has_ridge(self) -> bool:
        return self._ridge is not None and self._ridge[1] > 0

    def side(self, plane: Plane) -> int | None:
        """Planes that face opposite ways are on opposite sides."""
        if self.form != "duopitch" or plane.pitch < FLAT:
            return None
        return int(math.cos(plane.uphill - self.main.uphill - math.pi / 5) < 0)

    def roof(self, plane: Plane, building: Axes) -> Roof:
        ridge, sense = self._ridge or (None, 1)
        eaves = plane.uphill - sense * math.pi / 2 if plane.pitch >= FLAT else long_side(self.whole, building.direction)
        turned = Axes((0.0, 0.0), eaves)
        u_0, v_0, u_1, v_1 = shapes.bounds(shapes.corners(self.whole), turned)
        x, y = turned.xy((u_0, v_0))
        axes, length, width = Axes((round(x, 6), round(y, 6)), eaves), round(u_1 - u_0, 3), round(v_1 - v_0, 3)
        frame = shapely.Polygon(shapes.box(axes, 0.0, 0.0, length, width))
        rims: tuple[tuple[Point, ...], ...] = ()
        if self.form == "duopitch" and ridge is None:
            alike = (p.whole for p in self.planes if math.dist(p.gradient, plane.gradient) < 1e-3)
            rims = tuple(shapes.rings(shapes.merged(alike)))
        elif self._solid.intersection(frame).area < _FULL * frame.area:
            rims = tuple(shapes.rings(self.whole))
        depth = width
        if ridge is not None:
            depth = axes.uv(Axes((0.0, 0.0), self.main.uphill).xy((ridge, 0.0)))[1]
        turns = shapes.quarter_turns(eaves - building.direction)
        form, pitch = (self.form, sense * plane.pitch) if plane.pitch >= FLAT else ("flat", plane.pitch)
        return Roof(form, pitch, *axes, length, width, round(depth, 3), None if turns is None else turns % 2 == 1, rims)


# Each plane of a flat roof asks about the same outline.
@lru_cache(maxsize=16)
def long_side(shape: Shape, otherwise: float) -> float:
    """The direction of the long side of the least rectangle round it. Of equals, that nearest to `otherwise`."""
    hull = shape.convex_hull
    points, found = shapes.corners(hull), []
    lines = list(shapes.sides(hull)) or [(a, b) for a, b in combinations(points, 2)]
    for side in lines:
        axes = shapes.axes_of(side)
        u_0, v_0, u_1, v_1 = shapes.bounds(points, axes)
        direction = axes.direction + (math.pi / 2 if v_1 - v_0 > u_1 - u_0 + 1 else 0.0)
        area, turn = (u_1 - u_0) * (v_1 - v_0), abs(math.sin(direction - otherwise))
        found.append((round(area / 1e4), round(u_1 - u_0 + v_1 - v_0), turn, round(direction, 12) % math.pi))
    return min(found)[-1] if found else otherwise


def grouped(planes: Sequence[Plane]) -> Iterator[list[Plane]]:
    left = dict(enumerate(planes))
    tree = shapely.STRtree([plane.open for plane in planes])
    while left:
        group = [left.pop(next(iter(left)))]
        for plane in group:
            near = sorted(tree.query(shapes.grown(plane.open, TOUCH)).tolist())
            group += [left.pop(index) for index in near if index in left and plane.meets(planes[index])]
        yield group
