"""A roof over a rectangle of wall lines. Its system lines meet the storey's top over the low walls."""

import math
from typing import NamedTuple

from engine.plan.edits.drawing import rectangle
from engine.plan.edits.points import tidy
from engine.plan.placements import XY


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
