"""Members of one storey that take up the same place."""

from collections.abc import Iterable

from engine.plan.bearings import LEVEL_TOLERANCE
from engine.plan.faults import overlap
from engine.plan.geometry import NEAR, covers, point_at, shared_stretch
from engine.plan.placements import XY, Placement


def meet(one: Placement, other: Placement, point: XY) -> bool:
    """Whether two system lines have the same height there."""
    return abs(one.z_at(point) - other.z_at(point)) <= LEVEL_TOLERANCE


def require_room(own: Placement, near: Iterable[Placement]) -> None:
    for other in near:
        if other.role == own.role and (where := _common(own, other)):
            raise overlap(other, *where)


def _common(own: Placement, other: Placement) -> tuple[XY, ...]:
    if own.role == "column":
        return own.points if covers(own, other.points[0]) or covers(other, own.points[0]) else ()
    where = _common_area(own, other) if own.role == "deck" else _common_line(own, other) or _common_line(other, own)
    return where if own.role == "wall" or all(meet(own, other, point) for point in where) else ()


def _common_line(own: Placement, other: Placement) -> tuple[XY, ...]:
    """Ends may run into each other by a width, as they do at a joint."""
    start, end = shared_stretch(own, other) or (0.0, 0.0)
    return (point_at(own, start), point_at(own, end)) if end - start > max(own.width, other.width) + NEAR else ()


def _common_area(own: Placement, other: Placement) -> tuple[XY, ...]:
    for axis in (0, 1):
        mine, theirs = ([point[axis] for point in each.points] for each in (own, other))
        if min(max(mine), max(theirs)) - max(min(mine), min(theirs)) <= NEAR:
            return ()
    # Most plans never get here, and need not wait for the import.
    import shapely

    first, second = (shapely.make_valid(shapely.Polygon(each.points)) for each in (own, other))
    common = first.intersection(second).buffer(-NEAR, join_style="mitre").buffer(NEAR, join_style="mitre")
    if common.is_empty:
        return ()
    largest = max(shapely.get_parts(common), key=lambda part: part.area)
    return tuple((x, y) for x, y in largest.exterior.coords[:-1])
