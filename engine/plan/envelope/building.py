"""The whole envelope, from the placed decks, walls and columns."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import TypeAlias

import shapely

from engine.model.components.deck_layout import Axes
from engine.model.exposure import Exposure, OnRoof
from engine.plan.envelope import shapes
from engine.plan.envelope.footprints import Facades, Footprint, footprint
from engine.plan.envelope.outline import Envelope, Part
from engine.plan.envelope.roofs import FLAT, SAME_HEIGHT, Plane, Surface, grouped, long_side
from engine.plan.envelope.shapes import Shape
from engine.plan.envelope.steps import parapets, steps_up, valleys
from engine.plan.placements import Placement

# In mm: the least size of a building, and the furthest that a drift can reach.
_LEAST, _DRIFT = 100.0, 30_000.0

_Prints: TypeAlias = tuple[tuple[int, Footprint], ...]


def envelope_of(parts: Sequence[Part]) -> Envelope:
    """The steps that take long are kept, since a column or beam that is dragged seldom changes what they are given."""
    decks = tuple(part for part in parts if part.placement.role == "deck")
    uprights = [part for part in parts if part.placement.role in ("wall", "column")]
    floors = tuple(sorted({part.placement.storey.floor for part in parts}))
    on_floor = {floor: [p.placement for p in uprights if p.placement.storey.floor == floor] for floor in floors}
    # A balcony's low walls close no room.
    low = {p.placement.name for p in uprights if p.low}
    prints = {
        floor: footprint([each for each in on_floor[floor] if each.name not in low] or on_floor[floor], cover)
        for floor, cover in _covers(decks, floors)
    }
    surfaces, _ = _surfaces(decks, tuple(prints.items()))
    points = [point for part in parts for point in part.placement.points]
    main = max(surfaces, key=lambda each: (round(each.open.area / 1e4), each.main.top), default=None)
    frame = shapely.MultiPoint([point for each in prints.values() for point in each.frame] or points)
    pitched = main is not None and main.main.pitch >= FLAT
    direction = main.main.uphill - math.pi / 2 if main and pitched else long_side(frame, 0.0)
    turned = Axes((0.0, 0.0), direction)
    u_0, v_0, u_1, v_1 = shapes.bounds(points, turned)
    axes = Axes(turned.xy((u_0, v_0)), direction)

    exposures: dict[str, Exposure] = {}
    tops = {part.placement.name: part.top for part in uprights}
    free = []
    for floor, own in on_floor.items():
        facades = Facades(prints[floor], own, axes)
        found = {each.name: facades.of(each, tops[each.name]) for each in own}
        exposures |= found
        walls = ((each, tops[each.name]) for each in own if each.role == "wall")
        # A wall whose entered height goes on past the roof is a parapet too.
        free += [(w, top) for w, top in walls if len(found[w.name].faces) == 2 or top > w.z + SAME_HEIGHT]
    exposures |= _on_roofs(decks, tuple(prints.items()), axes, tuple(free))
    roof = main.roof(main.main, axes) if main else None
    length, width, height = (round(max(size, _LEAST), 3) for size in (u_1 - u_0, v_1 - v_0, max(p.top for p in parts)))
    return Envelope(
        axes,
        length,
        width,
        height,
        roof.form if roof and pitched else "flat",
        roof.pitch if roof and pitched else 0.0,
        {floor: own.frame for floor, own in prints.items() if own.frame},
        exposures,
        _rise(main, surfaces) if main else 0.0,
    )


@lru_cache(maxsize=2)
def _covers(decks: tuple[Part, ...], floors: tuple[int, ...]) -> list[tuple[int, Shape]]:
    """Each floor with all the decks over its storey."""
    planes, found = _planes(decks), []
    cover: Shape = shapely.Polygon()
    for floor in floors:
        cover = shapes.merged((cover, *(p.whole for p in planes if p.placement.storey.floor == floor)))
        found.append((floor, cover))
    return found


@lru_cache(maxsize=2)
def _surfaces(decks: tuple[Part, ...], storeys: _Prints) -> tuple[list[Surface], list[Plane]]:
    """The roofs, and the decks that have no part under the open sky."""
    planes, prints = _planes(decks), dict(storeys)
    above = {floor: prints[upper].rooms for upper, floor in pairwise(prints)}
    _cover(planes, prints, above)
    surfaces = [
        Surface(group, above.get(group[0].placement.storey.floor, shapely.Polygon()))
        for group in grouped([plane for plane in planes if not plane.open.is_empty])
    ]
    return surfaces, [plane for plane in planes if plane.open.is_empty]


@lru_cache(maxsize=2)
def _on_roofs(
    decks: tuple[Part, ...], storeys: _Prints, axes: Axes, free: tuple[tuple[Placement, float], ...]
) -> dict[str, Exposure]:
    """`free` has the walls that may be parapets, with their tops."""
    (surfaces, sheltered), prints = _surfaces(decks, storeys), dict(storeys)
    exposures: dict[str, Exposure] = {}
    sides = {part.placement.name: part.slope for part in decks if part.slope is not None}
    for surface in surfaces:
        drifts = [*steps_up(surface, surfaces), *parapets(surface, free)]
        troughs = list(valleys(surface))
        # A slope that is entered on one deck names the sides of the whole ridge.
        swap = next((sides[p.name] != surface.side(p) for p in surface.planes if p.name in sides), False)
        for plane in surface.planes:
            near = [s for s in drifts if plane.open.distance(shapely.LineString((s.start, s.end))) < _DRIFT]
            steps = (*near, *(step for own, step in troughs if own is plane))
            side = surface.side(plane)
            slope = None if side is None else side ^ swap
            exposures[plane.name] = _on_roof(plane, surface, axes, prints)._replace(slope=slope, steps=steps)
    for plane in sheltered:
        exposures[plane.name] = _on_roof(plane, Surface([plane], plane.open), axes, prints)
    return exposures


def _rise(main: Surface, surfaces: Sequence[Surface]) -> float:
    """How far down from the top the wind across the ridge meets that roof alone."""
    if not main.has_ridge:
        return 0.0
    eaves = max(
        min(p.z(xy) for p in main.planes if main.side(p) == side for xy in p.placement.points) for side in (0, 1)
    )
    others = max((plane.top for each in surfaces if each is not main for plane in each.planes), default=eaves)
    return round(max(max(plane.top for plane in main.planes) - max(eaves, others), 0.0), 3)


def _planes(decks: Sequence[Part]) -> list[Plane]:
    areas = ((part, shapes.area_of(part.placement.points)) for part in decks)
    return [Plane(part.placement, part.gradient, whole, whole) for part, whole in areas if not whole.is_empty]


def _cover(planes: Sequence[Plane], prints: Mapping[int, Footprint], above: Mapping[int, Shape]) -> None:
    """Only rooms give shelter: snow blows in under eaves and balconies."""
    tree = shapely.STRtree([plane.whole for plane in planes])
    for plane in planes:
        floor = plane.placement.storey.floor
        over = list(_over(plane, [planes[index] for index in tree.query(plane.whole).tolist()], prints))
        covered = shapely.union_all([above.get(floor), *over]).intersection(plane.whole)
        if not shapes.without_slivers(covered).is_empty or covered.area > plane.whole.area / 2:
            rest = plane.whole.difference(shapes.merged((covered,)))
            plane.open = shapes.merged((shapes.without_slivers(rest).intersection(plane.whole),))


def _over(plane: Plane, near: Sequence[Plane], prints: Mapping[int, Footprint]) -> Iterator[Shape]:
    """The decks over it that have no storey of walls or columns between, as rafters over a ceiling."""
    floor = plane.placement.storey.floor
    for other in near:
        upper = other.placement.storey.floor
        if other is plane or upper > floor or (upper < floor and prints[upper].frame):
            continue
        shared = other.whole.intersection(plane.whole)
        gaps = [other.z(xy) - plane.z(xy) for xy in shapes.corners(shared)]
        if shared.area > 1 and max(gaps) > SAME_HEIGHT and min(gaps) > -max(gaps) / 2:
            yield shared.intersection(prints[floor].rooms) if prints[floor].frame else shared


def _on_roof(plane: Plane, surface: Surface, building: Axes, prints: Mapping[int, Footprint]) -> OnRoof:
    own = plane.placement
    under = next((each for floor, each in prints.items() if floor >= own.storey.floor and each.frame), None)
    rooms = tuple(shapes.outlines(under.rooms, own.direction)) if under else (own.points,)
    parts = (own.points,) if plane.open is plane.whole else tuple(shapes.outlines(plane.open, own.direction))
    return OnRoof(surface.roof(plane, building), own.points, parts, rooms, bool(under and under.walled), None, ())
