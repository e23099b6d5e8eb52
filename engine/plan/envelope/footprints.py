"""What is indoors on each storey, and which faces of its walls and columns look out."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely

from engine.model.components.deck_layout import Axes
from engine.model.exposure import Facade, InFacade
from engine.plan.envelope import shapes
from engine.plan.envelope.shapes import Shape
from engine.plan.placements import Placement

# Walls close a storey if they go round this share of it. A smaller ring is a core or a shaft.
_CLOSED = 0.5
# In mm: how far beyond its face a wall or column looks for the open air.
_LOOK = 300.0


class Footprint(NamedTuple):
    """`rooms` goes to the outer faces, and `frame` is the system lines' corners."""

    rooms: Shape
    walled: bool
    frame: tuple[tuple[float, float], ...]


def footprint(uprights: Sequence[Placement], cover: Shape) -> Footprint:
    """`cover` is all the decks over the storey. Without a ring of walls, it ends at its outer walls and columns."""
    if not uprights:
        return Footprint(shapely.Polygon(), False, ())
    thickness = max(max(each.width, each.depth) for each in uprights)
    frame = shapes.corners(_hull(uprights))
    # A parapet has nothing over it.
    roofed = shapes.grown(cover, thickness)
    shapely.prepare(roofed)
    hull = _hull([each for each in uprights if all(shapely.intersects_xy(roofed, *xy) for xy in each.points)])
    walls = (each for each in uprights if each.role == "wall")
    bodies = shapes.merged(shapes.grown(shapely.LineString(w.points), max(w.width / 2, 10.0)) for w in walls)
    ring = shapes.filled(bodies)
    yards = [v for v in shapes.polygons(ring.difference(bodies)) if v.intersection(cover).area < _CLOSED * v.area]
    ring = shapes.grown(shapes.grown(ring.difference(shapely.union_all(yards)), -thickness), thickness)
    if ring.area > _CLOSED * hull.area > 0:
        return Footprint(ring, True, frame)
    # A courtyard, or the corner of an L, lies within the hull but under no deck.
    rooms = shapes.grown(hull, thickness / 2).intersection(cover)
    return Footprint(shapely.union_all(shapes.polygons(rooms)), False, frame)


def _hull(uprights: Sequence[Placement]) -> Shape:
    return shapely.MultiPoint([point for each in uprights for point in each.points]).convex_hull


class Facades:
    def __init__(self, own: Footprint, uprights: Sequence[Placement], building: Axes) -> None:
        self._rooms, self._building = own.rooms, building
        self._sides = [(shapes.axes_of(side), math.dist(*side)) for side in shapes.sides(own.rooms)]
        self._rectangle = len(self._sides) == 4 and all(
            shapes.quarter_turns(axes.direction - building.direction) is not None for axes, _ in self._sides
        )
        # For each side, where its walls end and its columns stand.
        self._posts = [
            [
                (each.name, u)
                for each in uprights
                for u, v in map(axes.uv, each.points)
                if abs(v) <= (reach := _LOOK + max(each.width, each.depth)) and -reach <= u <= length + reach
            ]
            for axes, length in self._sides
        ]
        self._near = shapes.grown(own.rooms, 1.0)
        shapely.prepare(self._near)

    def of(self, own: Placement, top: float) -> InFacade:
        return InFacade(tuple(self._of_wall(own, top) if own.role == "wall" else self._of_column(own, top)))

    def _of_wall(self, wall: Placement, top: float) -> Iterator[Facade]:
        axes, length = Axes(wall.points[0], wall.direction), math.dist(*wall.points)
        out = wall.width / 2 + _LOOK
        ends = (min(out, length / 3), max(length - out, 2 * length / 3))
        for side in (1.0, -1.0):
            if not self._near.covers(shapely.LineString([axes.xy((u, side * out)) for u in ends])):
                first, _, last, _ = shapes.bounds(shapes.corners(self._rooms) or wall.points, axes)
                yield self._facade((0.0, -side), wall.direction, min(-first, last - length), top)

    def _of_column(self, column: Placement, top: float) -> Iterator[Facade]:
        for (axes, length), posts in zip(self._sides, self._posts, strict=True):
            if (u := next((u for name, u in posts if name == column.name), None)) is None:
                continue
            before = max((at for _, at in posts if at < u - 1), default=None)
            after = min((at for _, at in posts if at > u + 1), default=None)
            start = min(u, 0.0) if before is None else (u + before) / 2
            end = max(u, length) if after is None else (u + after) / 2
            turn = axes.direction + math.pi / 2 - column.direction
            inwards = round(math.cos(turn), 6), round(math.sin(turn), 6)
            facade = self._facade(inwards, axes.direction, min(start, length - end), top)
            yield facade._replace(width=round(max(end - start, 1.0), 3))

    def _facade(self, inwards: tuple[float, float], direction: float, corner: float, top: float) -> Facade:
        turns = shapes.quarter_turns(direction - self._building.direction)
        fits = self._rectangle and turns is not None
        return Facade(inwards, round(max(0.0, corner), 3) if fits else None, turns in (1, 3), round(top, 3))
