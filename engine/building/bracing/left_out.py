"""What the sharing of a braced building leaves out or takes for granted, as open points."""

import math
from collections.abc import Iterator
from itertools import combinations

import shapely

from engine.building.bracing.plates import Plate
from engine.building.bracing.sharing import Sharing
from engine.design.open_points import OpenPoint
from engine.errors import excerpt
from engine.model.project import Project
from engine.plan.placements import Placement
from engine.text import Q, T

# In mm: decks that are this near in plan and in height pass their shear to each other.
_JOINED, _STEP = 400.0, 600.0


def building_points(sharing: Sharing, project: Project) -> Iterator[OpenPoint]:
    layout = sharing.layout
    if project.wind_loads and not project.stability:
        words = T(
            "Overturning and sliding of the whole building are not checked, and earthquake is not screened. Switch "
            "them on under Stability."
        )
        yield OpenPoint(words, topic="no_stability")
    if project.site.wind and not project.wind_loads and not _has_wind_both_ways(project):
        words = T(
            "The site has wind, but the floors' forces do not have it in two directions. Add a wind load for the "
            "building, or enter the forces that are missing."
        )
        yield OpenPoint(words, topic="no_storey_forces")
    planned = {plate.floor for plate in layout.plates}
    unplaced = (floor for n, floor in enumerate(project.floors) if n not in planned)
    names = [
        floor.name
        for floor in unplaced
        if any(getattr(each, "role", None) in ("wall", "column") for each in floor.members)
    ]
    if names and any(not load.height for load in project.wind_loads):
        words = T(
            "The wind load takes its height from the plan, which lacks the walls and columns of {names}. Place them, "
            "or enter the building's height.",
            names=", ".join(map(excerpt, names)),
        )
        yield OpenPoint(words, topic="unplaced_storeys", size=Q(len(names)))
    apart = [n for n in layout.on_floor(layout.plates[-1].floor) if not _is_bridged(sharing, n)]
    if project.stability and apart and len(layout.on_floor(layout.plates[-1].floor)) > 1:
        words = T(
            "The plan has parts that stand apart, but overturning and sliding count the weight of all as one body. "
            "Anchor each part for its own forces, or check it in a project of its own."
        )
        yield OpenPoint(words, topic="separate_parts", size=Q(len(apart)))
    for plate in layout.plates:
        if pair := _beyond_a_step(plate):
            floor = project.floors[plate.floor].name
            words = T(
                '"{floor}" is taken as one diaphragm, but "{one}" and "{other}" lie at different levels. A braced '
                "wall or frame in the step must pass the shear between them.",
                floor=excerpt(floor),
                one=excerpt(pair[0]),
                other=excerpt(pair[1]),
            )
            yield OpenPoint(words, topic="stepped_floor", place=floor)


def _has_wind_both_ways(project: Project) -> bool:
    angles = {each.direction for floor in project.floors for each in floor.forces if each.action == "wind"}
    return any(abs(math.sin(math.radians(a - b))) > 0.5 for a, b in combinations(angles, 2))


def _is_bridged(sharing: Sharing, plate: int) -> bool:
    """Whether one higher floor stands on this part and on another."""
    layout = sharing.layout
    heads = {layout.braces[index].head for index in layout.at_foot[plate]} - {None}
    return any(each.head in heads and each.foot != plate for each in layout.braces)


def _beyond_a_step(plate: Plate) -> tuple[str, str] | None:
    """Two decks that no run of decks joins in space."""
    decks = [own for own, _ in plate.decks]
    if len(decks) < 2 or (len({own.z for own in decks}) == 1 and not any(own.rise for own in decks)):
        return None
    areas = {own.name: shapely.Polygon(own.points).buffer(0) for own in decks}

    def meet(one: Placement, other: Placement) -> bool:
        shared = areas[one.name].buffer(_JOINED, join_style="mitre").intersection(areas[other.name])
        gaps = [one.z_at((x, y)) - other.z_at((x, y)) for x, y in shapely.get_coordinates(shared).tolist()]
        return bool(gaps) and min(gaps) < _STEP and max(gaps) > -_STEP

    reached, left = decks[:1], decks[1:]
    for deck in reached:
        reached += (met := [other for other in left if meet(deck, other)])
        left = [other for other in left if other not in met]
    return (reached[0].name, left[0].name) if left else None
