"""Doors and windows that are left as gaps between the walls of a storey."""

from collections.abc import Iterator, Sequence

import shapely

from engine.plan.envelope.shapes import Shape
from engine.plan.geometry import covers, length_of, point_at
from engine.plan.placements import Placement

# In mm: the widest door or window, and the narrowest that is no matter of drawing.
_WIDEST, NARROWEST = 6000.0, 400.0


def bridges(walls: Sequence[Placement]) -> Iterator[tuple[Shape, float]]:
    """From each wall's free end straight on to the next wall, with the wall's width."""
    bodies = {wall.name: shapely.LineString(wall.points).buffer(wall.width / 2 + 1.0) for wall in walls}
    for wall in walls:
        others = [each for each in walls if each is not wall]
        for at, beyond in ((0.0, -_WIDEST), (length_of(wall), length_of(wall) + _WIDEST)):
            end = point_at(wall, at)
            if any(covers(each, end) for each in others):
                continue
            ray = shapely.LineString([end, point_at(wall, beyond)])
            if not (met := shapely.union_all(shapely.intersection(ray, [bodies[w.name] for w in others]))).is_empty:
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
