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
# An outline less than the first beyond the walls lies on their faces. Beyond the second, walls are yet to be drawn.
_LEAST_OVERHANG, _GREATEST_OVERHANG = 160.0, 1500.0
_STATIONS = 20


class RoofPlane(NamedTuple):
    """It rises along `direction` from its first corner, which is at `level`."""

    outline: tuple[XY, ...]
    direction: float
    level: float


class RoofLine(NamedTuple):
    """A line that carries the roof, from gable to gable. `tips` are its ends at the verges."""

    ends: tuple[XY, XY]
    tips: tuple[XY, XY]
    level: float


class Roof(NamedTuple):
    planes: tuple[RoofPlane, ...]
    eaves: tuple[RoofLine, RoofLine]
    ridge: RoofLine | None = None


def walls_within(project: Project, floor: int, a: XY, b: XY) -> tuple[XY, XY]:
    """The box of the outermost walls, beams and columns under a roof's outline."""
    low, high = [min(pair) for pair in zip(a, b, strict=True)], [max(pair) for pair in zip(a, b, strict=True)]
    under = [
        each.points
        for each in (_bearing(project, floor) if project.floors else ())
        if each.role in ("wall", "beam", "column")
        and all(
            min(along) <= high[i] + _NEAR and max(along) >= low[i] - _NEAR
            for i, along in enumerate(zip(*each.points, strict=True))
        )
    ]
    for i, along in enumerate(zip(*(point for points in under for point in points), strict=True)):
        if max(along) - min(along) > _GREATEST_OVERHANG:
            low[i] = min(along) if 0 < min(along) - low[i] <= _GREATEST_OVERHANG else low[i]
            high[i] = max(along) if 0 < high[i] - max(along) <= _GREATEST_OVERHANG else high[i]
    return (low[0], low[1]), (high[0], high[1])


def roof_over(
    a: XY, b: XY, shape: str, pitch: float, eaves: float, direction: float, outline: tuple[XY, XY] | None = None
) -> Roof:
    """`direction` is 0, 90, 180 or 270. The eaves are in plan, at the two walls that the roof spans between.

    Where the box `outline` reaches beyond the walls, it gives the eaves and the verges instead.
    """
    dx, dy = round(math.cos(math.radians(direction))), round(math.sin(math.radians(direction)))
    rise = 0.0 if shape == "flat" else math.tan(math.radians(pitch))

    def limits(box: tuple[XY, XY], p: int, q: int) -> tuple[float, float]:
        along = [x * p + y * q for x, y in rectangle(*box)]
        return min(along), max(along)

    def overhung(p: int, q: int, usual: float) -> tuple[float, float]:
        (low, high), (first, last) = limits((a, b), p, q), limits(outline or (a, b), p, q)
        return (
            first if low - first > _LEAST_OVERHANG else low - usual,
            last if last - high > _LEAST_OVERHANG else high + usual,
        )

    (low, high), gables = limits((a, b), dx, dy), limits((a, b), -dy, dx)
    (first, last), verges = overhung(dx, dy, eaves), overhung(-dy, dx, 0.0)

    def line(u: float, sides: tuple[float, float] = verges) -> tuple[XY, XY]:
        start, end = ((u * dx - v * dy, u * dy + v * dx) for v in sides)
        return start, end

    def plane(start: float, wall: float, end: float, towards: float) -> RoofPlane:
        return RoofPlane((*line(start), *line(end)[::-1]), towards % 360, tidy(-abs(wall - start) * rise))

    def carrier(u: float, run: float) -> RoofLine:
        return RoofLine(line(u, gables), line(u), tidy(run * rise))

    if shape != "duopitch":
        return Roof((plane(first, low, last, direction),), (carrier(low, 0.0), carrier(high, high - low)))
    middle = (low + high) / 2
    planes = plane(first, low, middle, direction), plane(last, high, middle, direction + 180)
    return Roof(planes, (carrier(low, 0.0), carrier(high, 0.0)), carrier(middle, middle - low))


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


def carriers_at(project: Project, floor: int, xy: XY) -> list[Placement]:
    """The columns, walls and beams that are at this point in plan."""
    return [each for each in _bearing(project, floor) if each.role in ("column", "wall", "beam") and _covers(each, xy)]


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
