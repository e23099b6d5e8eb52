"""The shapes that members cover in plan, and what lies at a point."""

import math
from collections.abc import Iterable, Iterator, Sequence

from engine.drawing.shapes import Box
from engine.plan.placements import XY, Placement

# The least that a member measures across in a picture, in pixels.
_THINNEST = {"beam": 3.5, "wall": 6.0, "bay": 16.0, "column": 8.0}
# In mm: the width of a braced bay's sign.
_BAY = 300.0


def bay_width(scale: float) -> float:
    return max(_BAY, _THINNEST["bay"] / scale)


def footprint(placement: Placement, scale: float, margin: float = 0.0) -> list[XY]:
    """True to size, but never too thin to see. `margin` is in pixels."""
    if placement.role == "deck":
        return list(placement.points)
    least, more = _THINNEST[placement.role] / scale, margin / scale
    across = max(placement.width, least) / 2 + more
    along = (max(placement.depth, least) / 2 if placement.role == "column" else 0.0) + more
    (x0, y0), (x1, y1), (dx, dy) = placement.points[0], placement.points[-1], placement.along
    if placement.role == "bay":
        # The middle half of it, so that the beam over it can be seen and picked.
        across, along = bay_width(scale) / 2 + more, more - math.hypot(x1 - x0, y1 - y0) / 4
    # Exactly level or plumb, so that it is painted sharp.
    dx, dy = round(dx, 12), round(dy, 12)
    x0, y0, x1, y1 = x0 - dx * along, y0 - dy * along, x1 + dx * along, y1 + dy * along
    nx, ny = -dy * across, dx * across
    return [(x0 + nx, y0 + ny), (x1 + nx, y1 + ny), (x1 - nx, y1 - ny), (x0 - nx, y0 - ny)]


def edges(outline: Sequence[XY]) -> Iterator[tuple[XY, XY]]:
    return zip(outline, [*outline[1:], *outline[:1]], strict=True)


def crossings(outlines: Iterable[Sequence[XY]], through: XY, along: XY) -> list[tuple[float, float]]:
    """The stretches of a line that lie inside the first outline and outside the others, as distances from `through`."""
    (x, y), (dx, dy), found = through, along, []
    for outline in outlines:
        for (x0, y0), (x1, y1) in edges(outline):
            a, b = (y0 - y) * dx - (x0 - x) * dy, (y1 - y) * dx - (x1 - x) * dy
            if (a > 0) != (b > 0):
                share = a / (a - b)
                found.append((x0 + share * (x1 - x0) - x) * dx + (y0 + share * (y1 - y0) - y) * dy)
    found.sort()
    return list(zip(found[::2], found[1::2], strict=True))


def contains(outline: Sequence[XY], point: XY) -> bool:
    return any(start <= 0 <= end for start, end in crossings([outline], point, (1.0, 0.0)))


def distance_to_line(point: XY, start: XY, end: XY) -> float:
    dx, dy = end[0] - start[0], end[1] - start[1]
    share = ((point[0] - start[0]) * dx + (point[1] - start[1]) * dy) / (dx * dx + dy * dy or 1.0)
    share = min(max(share, 0.0), 1.0)
    return math.dist(point, (start[0] + share * dx, start[1] + share * dy))


def members_at(shown: Sequence[Placement], point: XY, scale: float) -> list[Placement]:
    """The one that is painted last comes first, so a deck lies behind its beams and columns."""
    return [placement for placement in reversed(shown) if contains(footprint(placement, scale, 4.0), point)]


def members_in(shown: Sequence[Placement], box: Box, touching: bool) -> list[str]:
    """Those wholly inside the box, or also those whose line or edge crosses it."""
    corners = [(box.left, box.top), (box.right, box.top), (box.right, box.bottom), (box.left, box.bottom)]

    def crosses(start: XY, end: XY) -> bool:
        stretches = crossings([corners], start, (end[0] - start[0], end[1] - start[1]))
        return box.contains(start) or any(a <= math.dist(start, end) ** 2 and b >= 0 for a, b in stretches)

    if touching:
        return [one.name for one in shown if any(crosses(*edge) for edge in edges(one.points))]
    return [one.name for one in shown if all(map(box.contains, one.points))]


def middle(points: Sequence[XY]) -> XY:
    return sum(x for x, _ in points) / len(points), sum(y for _, y in points) / len(points)
