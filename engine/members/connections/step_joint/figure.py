"""A step joint in elevation."""

import math
from typing import NamedTuple

from engine.drawing.labels import beside
from engine.drawing.shapes import Drawing, Ink, Path, Point
from engine.drawing.symbols import arrow, dimension
from engine.model.connections.step_joint import StepJoint
from engine.text import Q, Sym

_HEIGHT, _SIDES, _BELOW, _ABOVE = 260.0, 100.0, 46.0, 34.0


class Marks(NamedTuple):
    """Where the notch's bottom and the tie's end are drawn, and the pixels to a millimetre."""

    bottom: Point
    end: Point
    scale: float


def step_drawing(joint: StepJoint, force: float, width: float, height: float = _HEIGHT) -> tuple[Drawing, Marks]:
    """The origin is on the tie's top, where the strut's upper edge meets it."""
    gamma, t_v, h = math.radians(joint.angle), joint.depth, joint.h
    cos, sin = math.cos(gamma), math.sin(gamma)
    heel = joint.strut_h / sin
    if joint.notch == "front":
        foot = [(0.0, 0.0), (t_v * math.tan(gamma / 2), -t_v), (heel, 0.0)]
    else:
        bottom = heel - t_v * cos / sin
        foot = [(0.0, 0.0), (max(bottom - t_v * sin / cos, 0.0), 0.0), (bottom, -t_v), (heel, 0.0)]
    notch, reach = foot[-2], 1.4 * joint.strut_h
    low = (heel + reach * cos, reach * sin)
    high = (low[0] - joint.strut_h * sin, low[1] + joint.strut_h * cos)
    left, right = min(notch[0] - joint.end_distance, 0.0), low[0] + 0.3 * h
    scale = min((width - 2 * _SIDES) / (right - left), (height - _BELOW - _ABOVE) / (high[1] + h))

    def at(point: Point) -> Point:
        return width / 2 + (point[0] - (left + right) / 2) * scale, height - _BELOW - (point[1] + h) * scale

    start, drawing = notch[0] - joint.end_distance, Drawing(width, height)
    tie = [(start, 0.0), (right, 0.0), (right, -h), (start, -h)]
    drawing.add(Path([*map(at, tie)], Ink.TIMBER_EDGE, Ink.TIMBER))
    drawing.add(Path([*map(at, (*foot, low, high))], Ink.TIMBER_EDGE, Ink.TIMBER_CROSS))
    drawing.add(Path([at((start, -t_v)), at(notch)], Ink.FAIL, dashed=True))
    drawing.add(*dimension(at((start, -h)), at((notch[0], -h)), Q(joint.end_distance), 26).shapes)
    drawing.add(*dimension(at((start, 0.0)), at((start, -t_v)), Q(t_v), -16).shapes)
    drawing.add(*dimension(at((right, 0.0)), at((right, -h)), Q(h), 26).shapes)
    across = (at((x - 0.35 * reach * cos, y - 0.35 * reach * sin)) for x, y in (high, low))
    drawing.add(*dimension(next(across), next(across), Q(joint.strut_h), 0).shapes)
    tip = at(((low[0] + high[0]) / 2, (low[1] + high[1]) / 2))
    tail = tip[0] + 34 * cos, tip[1] - 34 * sin
    words = Sym("{force}, {angle}", force=Q(force, "kN"), angle=Q(joint.angle, "deg", 0))
    drawing.add(arrow(tail, tip, Ink.ACCENT), beside(tail, "right", words, Ink.ACCENT))
    return drawing, Marks(at(notch), at((start, -h / 2)), scale)
