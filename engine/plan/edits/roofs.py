"""A roof over a rectangle of wall lines. Its system lines meet the storey's top over the low walls."""

import math
from collections.abc import Collection
from dataclasses import replace
from typing import Any, NamedTuple

from engine.model.project import Project
from engine.plan.edits.drawing import rectangle
from engine.plan.edits.moving import with_each
from engine.plan.edits.points import tidy
from engine.plan.edits.sloping import storey_placements
from engine.plan.edits.snapping import Guide
from engine.plan.placements import XY, Placement

# In mm.
_NEAR = 1.0
_STATIONS = 20


class RoofPlane(NamedTuple):
    """It rises along `direction` from its first corner, which is at `level`."""

    outline: tuple[XY, ...]
    direction: float
    level: float


class Roof(NamedTuple):
    planes: tuple[RoofPlane, ...]
    ridge: tuple[XY, XY] | None = None
    ridge_level: float = 0.0


def roof_over(a: XY, b: XY, shape: str, pitch: float, eaves: float, direction: float) -> Roof:
    """`direction` is 0, 90, 180 or 270. The eaves are in plan, at the two walls that the roof spans between."""
    dx, dy = round(math.cos(math.radians(direction))), round(math.sin(math.radians(direction)))
    corners = rectangle(a, b)
    along, across = ([x * p + y * q for x, y in corners] for p, q in ((dx, dy), (-dy, dx)))
    low, high, sides = min(along), max(along), (min(across), max(across))
    rise = 0.0 if shape == "flat" else math.tan(math.radians(pitch))

    def line(u: float) -> tuple[XY, XY]:
        first, second = ((u * dx - v * dy, u * dy + v * dx) for v in sides)
        return first, second

    def plane(start: float, end: float, towards: float) -> RoofPlane:
        return RoofPlane((*line(start), *line(end)[::-1]), towards % 360, tidy(-eaves * rise))

    if shape != "duopitch":
        return Roof((plane(low - eaves, high + eaves, direction),))
    middle = (low + high) / 2
    planes = plane(low - eaves, middle, direction), plane(high + eaves, middle, direction + 180)
    return Roof(planes, line(middle), tidy((middle - low) * rise))


def with_beams_lifted(project: Project, floor: int, roof: Collection[str]) -> Project:
    """The level beams across the roof's slopes rise to meet them, unless the storey has a floor that may need them."""
    placements = storey_placements(project, floor)
    if any(each.role == "deck" and name not in roof for name, each in placements.items()):
        return project
    levels = {
        beam.name: tidy(plane.z_at(beam.points[0]) - beam.storey.top)
        for plane in map(placements.__getitem__, roof)
        for beam in placements.values()
        if beam.role == "beam" and beam.z == beam.storey.top and not beam.rise and _runs_under(beam, plane)
    }

    def lifted(beam: Any) -> Any:
        return replace(beam, level=levels[beam.name])

    return with_each(project, [name for name, level in levels.items() if level > 0], lifted)


def _runs_under(beam: Placement, plane: Placement) -> bool:
    box = [(min(values) - _NEAR, max(values) + _NEAR) for values in zip(*plane.points, strict=True)]
    inside = all(low <= at <= high for point in beam.points for at, (low, high) in zip(point, box, strict=True))
    return inside and abs(plane.distance_along(beam.points[0]) - plane.distance_along(beam.points[1])) < _NEAR


def _bearing(project: Project, floor: int) -> list[Placement]:
    bearing = {member.name for member in project.floors[floor].members if getattr(member, "load_bearing", True)}
    return [each for name, each in storey_placements(project, floor).items() if name in bearing]


def _covers(placement: Placement, xy: XY) -> bool:
    return math.dist(xy, Guide(placement.points[0], placement.points[-1]).nearest(xy)) <= placement.width / 2


def has_upright(project: Project, floor: int, xy: XY) -> bool:
    return any(each.role in ("column", "wall") and _covers(each, xy) for each in _bearing(project, floor))


def is_carried(project: Project, floor: int, line: tuple[XY, XY], level: float) -> bool:
    """Whether walls, or beams at that level, run under all of the line."""
    carriers = [
        each
        for each in _bearing(project, floor)
        if each.role == "wall" or (each.role == "beam" and abs(each.z - each.storey.top - level) < _NEAR)
    ]
    (x, y), (dx, dy) = line[0], Guide(*line).vector
    stations = [(x + dx * n / _STATIONS, y + dy * n / _STATIONS) for n in range(_STATIONS + 1)]
    return all(any(_covers(each, xy) for each in carriers) for xy in stations)
