"""What is indoors on each storey, and which faces of its walls and columns look out."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import shapely

from engine.model.components.deck_layout import Axes
from engine.model.exposure import Facade, InFacade
from engine.plan.envelope import shapes
from engine.plan.envelope.gaps import NARROWEST, bridges, open_beside
from engine.plan.envelope.shapes import Shape
from engine.plan.placements import Placement

# Walls close a storey if they go round this share of it. A smaller ring is a core or a shaft.
_CLOSED = 0.5
# In mm: how far beyond its face a wall or column looks for the open air.
_LOOK = 300.0
# In mm: the widest gaps between walls that are taken as closed.
_DOOR, _GATE = 3000.0, 6000.0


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
    walls = tuple(each for each in uprights if each.role == "wall")
    lines = tuple((shapely.LineString(each.points), each.width) for each in walls)
    ring = _ring(lines, cover, thickness)
    # Where most of the storey is closed as it is, a wider gap is more likely the front of a porch.
    if ring.area < hull.area and (gaps := _bridges(walls, _DOOR if ring.area > _CLOSED * hull.area else _GATE)):
        ring = _ring((*lines, *gaps), cover, thickness)
    if ring.area > _CLOSED * hull.area > 0:
        return Footprint(ring, True, frame)
    # A courtyard, or the corner of an L, lies within the hull but under no deck.
    rooms = shapes.grown(hull, thickness / 2).intersection(cover)
    return Footprint(shapely.union_all(shapes.polygons(rooms)), False, frame)


# Each frame of a drag asks about the storeys that it leaves alone too.
@lru_cache(maxsize=64)
def _ring(lines: tuple[tuple[Shape, float], ...], cover: Shape, thickness: float) -> Shape:
    bodies = shapes.merged(shapes.grown(line, max(width / 2, 10.0)) for line, width in lines)
    ring = shapes.filled(bodies)
    yards = [v for v in shapes.polygons(ring.difference(bodies)) if v.intersection(cover).area < _CLOSED * v.area]
    return shapes.grown(shapes.grown(ring.difference(shapely.union_all(yards)), -thickness), thickness)


@lru_cache(maxsize=64)
def _bridges(walls: tuple[Placement, ...], widest: float) -> tuple[tuple[Shape, float], ...]:
    return tuple(bridges(walls, widest))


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
        # For each side, the stretches that walls run along.
        self._walls: list[dict[str, list[float]]] = []
        for posts in self._posts:
            pairs = ((name, sorted((u, v))) for (name, u), (other, v) in pairwise(posts) if name == other)
            self._walls.append({name: ends for name, ends in pairs if ends[1] - ends[0] > 1})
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
                facade = self._facade((0.0, -side), wall.direction, min(-first, last - length), top)
                yield facade._replace(beside=self._beside_wall(wall.name))

    def _beside_wall(self, name: str) -> tuple[float, float]:
        """A column or another wall at its end takes that wind in its place."""
        for side, walls in enumerate(self._walls):
            if name in walls:
                others = [u for other, u in self._posts[side] if other != name]
                before, after = (
                    0.0 if any(abs(u - end) < NARROWEST / 2 for u in others) else self._open(side, end, sense)
                    for end, sense in zip(walls[name], (-1, 1), strict=True)
                )
                return before, after
        return 0.0, 0.0

    def _open(self, side: int, at: float, sense: int) -> float:
        posts = [u for _, u in self._posts[side]]
        return open_beside(at, sense, posts, [*self._walls[side].values()], self._sides[side][1])

    def _of_column(self, column: Placement, top: float) -> Iterator[Facade]:
        for side, ((axes, length), posts) in enumerate(zip(self._sides, self._posts, strict=True)):
            if (u := next((u for name, u in posts if name == column.name), None)) is None:
                continue
            before = max((at for _, at in posts if at < u - 1), default=None)
            after = min((at for _, at in posts if at > u + 1), default=None)
            start = min(u, 0.0) if before is None else (u + before) / 2
            end = max(u, length) if after is None else (u + after) / 2
            turn = axes.direction + math.pi / 2 - column.direction
            inwards = round(math.cos(turn), 6), round(math.sin(turn), 6)
            facade = self._facade(inwards, axes.direction, min(start, length - end), top)
            beside = self._open(side, u, -1), self._open(side, u, 1)
            yield facade._replace(width=round(max(end - start, 1.0), 3), beside=beside)

    def _facade(self, inwards: tuple[float, float], direction: float, corner: float, top: float) -> Facade:
        turns = shapes.quarter_turns(direction - self._building.direction)
        fits = self._rectangle and turns is not None
        return Facade(inwards, round(max(0.0, corner), 3) if fits else None, turns in (1, 3), round(top, 3))
