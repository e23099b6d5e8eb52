"""Walls and columns that are checked as held sideways at the head, though nothing in the plan holds them there."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import TYPE_CHECKING

from engine.building.checking import ProjectResult
from engine.design.open_points import OpenPoint
from engine.model.member import Member
from engine.plan.envelope.exposing import winds_on
from engine.plan.geometry import are_parallel, covers, crossing, length_of, point_at
from engine.plan.placements import Placement
from engine.text import Q, T

if TYPE_CHECKING:
    from engine.plan.envelope.shapes import Shape

UNHELD_HEAD = "unheld_head"
# In mm. A top plate bridges two spacings of joists.
_BRIDGED = 1250.0


def unheld_heads(result: ProjectResult) -> Iterator[tuple[str, OpenPoint]]:
    if not (result.sharing and result.plan.work):
        return
    import shapely

    from engine.building.bracing.plates import lies_low, plates_of

    decks = [deck for plate in result.sharing.layout.plates for deck in plate.decks]
    for storey in (linked.framing for linked in result.plan.work):
        uprights = [*storey.sound("wall"), *storey.sound("column")]
        own_decks = (deck for deck in decks if deck.placement.name in storey.placements)
        high = tuple(d for d in own_decks if not lies_low(d.placement))
        plates = plates_of(high[0].placement.storey.floor, high) if high else ()
        floor = shapely.union_all([plate.near for plate in plates])
        shapely.prepare(floor)
        for own in uprights:
            member, is_wall = result.members[own.name], own.role == "wall"
            body = shapely.LineString(own.points) if is_wall else shapely.Point(own.points[0])
            low = result.plan.stops_short(own.name)
            if (floor.covers(body) and not low) or _stands_free(member):
                continue
            # Without any deck, the storey may be a part of a building that is not drawn.
            stacked = any(_is_upright(result, name) for name, _ in result.load_path.above[own.name])
            near = [storey.lines.get(each.name, each) for each in storey.carriers_near(own) if each.role != "deck"]
            if is_wall:
                loaded = result.load_path.above[own.name] and not floor.is_empty
                matters = stacked or loaded or winds_on(member, result.basis.sources.wind)
                if matters and (size := _longest_unheld(own, body if low else body.difference(floor), near)):
                    yield own.name, _of_wall(size)
            elif not _is_held(own, near, floor.is_empty) and (stacked or not floor.is_empty):
                yield own.name, _of_column()


def _is_upright(result: ProjectResult, name: str) -> bool:
    return name in result.plan.placements and result.plan.placements[name].role in ("wall", "column")


def _stands_free(member: Member) -> bool:
    ends = [getattr(member, name) for name in ("ends", "ends_y", "ends_z") if hasattr(member, name)]
    return set(ends) == {"cantilever"}


def _is_held(column: Placement, near: Sequence[Placement], one_will_do: bool) -> bool:
    """A beam holds it along the beam alone."""
    lines = [each for each in near if each.role in ("beam", "wall") and _touches(each, column)]
    if any(each.role == "wall" for each in lines) or (lines and one_will_do):
        return True
    return any(not are_parallel(*pair) for pair in combinations(lines, 2))


def _touches(line: Placement, column: Placement) -> bool:
    nearest = point_at(line, min(max(line.distance_along(column.points[0]), 0.0), length_of(line)))
    return covers(line, column.points[0]) or covers(column, nearest)


def _longest_unheld(wall: Placement, bare: "Shape", near: Sequence[Placement]) -> float:
    """Beams and walls across it hold it where they meet it. A short wall spans between two walls."""
    import shapely

    across = (each for each in near if each.role in ("beam", "wall") and not are_parallel(wall, each))
    held = [(x, each.role) for each in across if covers(each, point_at(wall, x := crossing(wall, each)))]
    found, height = 0.0, wall.storey.top - wall.storey.base
    for part in (each for each in shapely.get_parts(bare) if not each.is_empty):
        ends = sorted(wall.distance_along((x, y)) for x, y in shapely.get_coordinates(part).tolist())
        for first, last in pairwise(sorted({ends[0], ends[-1], *(x for x, _ in held if ends[0] < x < ends[-1])})):
            between = all(any(abs(x - at) < _BRIDGED / 4 for x, role in held if role == "wall") for at in (first, last))
            if last - first > (height if between else _BRIDGED):
                found = max(found, last - first)
    return found


def _of_wall(length: float) -> OpenPoint:
    words = T(
        "It is checked as held sideways at its head, but no deck reaches {length} of it. Design a beam or top plate "
        "that spans that stretch, or check the wall for its whole free height or as fixed at its foot.",
        length=(size := Q(length, "m", 1)),
    )
    return OpenPoint(words, topic=UNHELD_HEAD, size=size)


def _of_column() -> OpenPoint:
    words = T(
        "It is checked as held sideways at its head, but no deck or wall reaches it, nor beams from two directions. "
        "Tie it to the floor, or enter the buckling lengths of its whole free height."
    )
    return OpenPoint(words, topic=UNHELD_HEAD)
