"""Doors and windows that are left as gaps between the walls of a storey."""

from collections.abc import Iterator, Sequence

import shapely

from engine.plan.envelope.shapes import Shape
from engine.plan.geometry import Neighbours, covers, length_of, point_at
from engine.plan.placements import Placement

# In mm: a narrower gap is a matter of drawing.
NARROWEST = 400.0


def bridges(walls: Sequence[Placement], widest: float) -> Iterator[tuple[Shape, float]]:
    """From each wall's free end straight on to the next wall, with the wall's width."""
    neighbours = Neighbours(walls)
    bodies = shapely.buffer([shapely.LineString(w.points) for w in walls], [w.width / 2 + 1.0 for w in walls])
    for index, wall in enumerate(walls):
        for at, beyond in ((0.0, -widest), (length_of(wall), length_of(wall) + widest)):
            end = point_at(wall, at)
            if any(covers(each, end) for each in neighbours.of(wall)):
                continue
            ray = shapely.LineString([end, point_at(wall, beyond)])
            others = [*bodies[:index], *bodies[index + 1 :]]
            if not (met := shapely.union_all(shapely.intersection(ray, others))).is_empty:
                yield shapely.shortest_line(shapely.Point(end), met), wall.width


def open_beside(at: float, sense: int, posts: Sequence[float], walls: Sequence[Sequence[float]], end: float) -> float:
    """The width of facade without a wall that a post or a wall's end takes the wind of, on one side of it.

    Places are along the facade, which is `end` long. `posts` has every column and end of a wall in it.
    """
    if any(first < at + sense * NARROWEST / 2 < last for first, last in walls):
        return 0.0
    ahead = min((gap for each in posts if (gap := sense * (each - at)) > 1), default=None)
    gap = (end - at if sense > 0 else at) if ahead is None else ahead
    return round(gap if ahead is None else gap / 2, 3) if gap >= NARROWEST else 0.0
