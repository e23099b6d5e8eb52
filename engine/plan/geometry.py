"""Points, lines and neighbours in plan, in plain floats."""

import math
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from itertools import product

from engine.plan.placements import XY, Placement

# In mm: what counts as the same place, and the side of a cell in the index.
NEAR = 1.0
_CELL = 3000.0
_MOST_CELLS = 400
# Lines are parallel up to this sine of the angle between them.
_PARALLEL = 0.02


def tidy(value: float) -> float:
    """Without the noise of turning and moving, so that equal geometry gives equal members."""
    return round(value, 6) + 0.0


def length_of(line: Placement) -> float:
    return math.dist(*line.points[:2])


def local(placement: Placement, point: XY) -> XY:
    """From the placement's first point: along its direction, and to the left of it."""
    (x, y), (dx, dy) = placement.points[0], placement.along
    x, y = point[0] - x, point[1] - y
    return x * dx + y * dy, y * dx - x * dy


def point_at(line: Placement, distance: float) -> XY:
    (x, y), (dx, dy) = line.points[0], line.along
    return x + distance * dx, y + distance * dy


def covers(placement: Placement, point: XY) -> bool:
    """Whether the point is within a column's section, or within the width of a beam or wall or of its ends."""
    along, aside = local(placement, point)
    half = placement.width / 2 + NEAR
    if placement.role == "column":
        return abs(along) <= placement.depth / 2 + NEAR and abs(aside) <= half
    return abs(aside) <= half and -half <= along <= length_of(placement) + half


def is_inner(line: Placement, point: XY) -> bool:
    """Whether the point is clear of both ends."""
    half = line.width / 2 + NEAR
    return half < line.distance_along(point) < length_of(line) - half


def are_parallel(one: Placement, other: Placement) -> bool:
    return abs(math.sin(one.direction - other.direction)) <= _PARALLEL


def crossing(line: Placement, other: Placement) -> float:
    """How far along `line` it meets the other's axis. They must not be parallel."""
    return local(other, line.points[0])[1] / math.sin(other.direction - line.direction)


def shared_stretch(line: Placement, carrier: Placement) -> tuple[float, float] | None:
    """From and to where `line` runs within the carrier's width. Where they only meet end to end, these are equal."""
    if not are_parallel(line, carrier):
        return None
    first, last = sorted(map(line.distance_along, carrier.points))
    start, end = max(first, 0.0), min(last, length_of(line))
    if start > end:
        start = end = min(start, length_of(line)) if first > 0 else 0.0
    return (start, end) if all(covers(carrier, point_at(line, x)) for x in (start, end)) else None


def turn_between(one: Placement, other: Placement) -> float:
    """In degrees, from 0 up to 180."""
    if one.direction == other.direction:
        return 0.0
    return tidy(math.degrees(one.direction - other.direction) % 180) % 180


@lru_cache(maxsize=8192)
def _cells(left: float, bottom: float, right: float, top: float) -> tuple[tuple[int, int], ...]:
    """None for a box that is too large to be worth it."""
    xs, ys = range(int(left // _CELL), int(right // _CELL) + 1), range(int(bottom // _CELL), int(top // _CELL) + 1)
    return tuple(product(xs, ys)) if len(xs) * len(ys) <= _MOST_CELLS else ()


class Neighbours:
    """Finds the placements near another, in a time that does not grow with the storey."""

    def __init__(self, placements: Iterable[Placement]) -> None:
        self._placements = list(placements)
        self._cells: dict[tuple[int, int], list[int]] = defaultdict(list)
        self._large: list[int] = []
        self._found: dict[str, tuple[Placement, list[Placement]]] = {}
        for index, placement in enumerate(self._placements):
            for cell in (cells := _cells(*placement.box)):
                self._cells[cell].append(index)
            if not cells:
                self._large.append(index)

    def of(self, placement: Placement) -> list[Placement]:
        """The others whose boxes touch its own, in their order."""
        name, known = placement.name, self._found.get(placement.name)
        if known and known[0] is placement:
            return known[1]
        left, bottom, right, top = placement.box
        near = self._placements
        if cells := _cells(left, bottom, right, top):
            indices = set(self._large)
            for cell in cells:
                indices.update(self._cells.get(cell, ()))
            near = [near[index] for index in sorted(indices)]
        found = [
            other
            for other in near
            if (box := other.box)[0] <= right and box[2] >= left and box[1] <= top and box[3] >= bottom
            if other.name != name
        ]
        self._found[name] = placement, found
        return found
