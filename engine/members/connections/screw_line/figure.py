"""A screwed joint in plan and in elevation."""

from typing import NamedTuple

import numpy as np

from engine.drawing.shapes import Box, Circle, Drawing, Ink, Label, Path, Point, rectangle
from engine.drawing.symbols import dimension
from engine.formula import cos, sin
from engine.members.connections.screw_line.line import Line
from engine.model.connections.screw_line import ScrewLine
from engine.text import Q, Sym, T, Words

_MOST_DRAWN = 5


class LineSketch(NamedTuple):
    drawing: Drawing
    # Pixels to a millimetre in the elevation.
    scale: float
    # Where the first screws cross the joint in the elevation, and the first one's point there and in plan.
    crossings: list[Point]
    point: Point
    plan_point: Point
    dimensions: dict[str, Box]


def line_drawing(line: Line, width: float, height: float = 340.0, scale: float | None = None) -> LineSketch:
    drawing, joint = Drawing(width, height), line.joint
    plan_point = _plan(drawing, Box(20, 36, 0.52 * width - 10, height - 44), joint)
    sketch = _elevation(drawing, Box(0.52 * width + 10, 36, width - 44, height - 44), line, scale)
    angles = Sym("θ = {a}, β = {b}", a=Q(joint.corner_angle, "deg"), b=Q(joint.plan_angle, "deg"))
    length, gamma = Q(joint.length or 0.0, "m"), Q(joint.inclination, "deg")
    count = (
        T("{n} pairs in {length}, γ = {angle}", n=joint.number, length=length, angle=gamma)
        if joint.crossed
        else T("{n} screws in {length}, γ = {angle}", n=joint.number, length=length, angle=gamma)
    )
    for x, title, words in ((0.26 * width, T("Plan"), angles), (0.76 * width - 17, T("Elevation"), count)):
        drawing.add(
            Label((x, 16), title, Ink.MUTED, 11, "centre"), Label((x, height - 26), words, Ink.TEXT, 11, "centre")
        )
    forces = T(
        "On one screw: {pull} along it and {shear} across",
        pull=Q(line.largest.pull, "kN"),
        shear=Q(line.largest.lateral, "kN"),
    )
    if line.largest.pull or line.largest.lateral:
        drawing.add(Label((width / 2, height - 8), forces, Ink.ACCENT, 11, "centre"))
    return sketch._replace(plan_point=plan_point)


def _lengths(joint: ScrewLine) -> tuple[float, float]:
    return joint.head_side.along + joint.head_side.across, joint.point_side.along + joint.point_side.across


def _plan(drawing: Drawing, box: Box, joint: ScrewLine) -> Point:
    """The face of the panel under the heads lies along x, and the other panel stands on it."""
    t_1, t_2, theta = joint.head_side.t, joint.point_side.t, joint.corner_angle
    axis = np.array([cos(theta), sin(theta)])
    screw = np.array([cos(joint.plan_angle), sin(joint.plan_angle)]) * cos(joint.inclination)
    head, point = (length * screw for length in _lengths(joint))
    run = max(1.5 * max(t_1, t_2), 1.3 * float(np.hypot(*point)))
    if sin(theta) > 0.3:
        half = np.array([t_2 / 2 / sin(theta), 0.0])
        first = np.array(rectangle(-half[0], -t_1, half[0] + run, 0))
        second = np.array([-half, half, half + run * axis, -half + run * axis])
    else:
        first, second = np.array(rectangle(-run / 2, -t_1, run, 0)), np.array(rectangle(-run, 0, run / 2, t_2))
    # The thread's centre lies in the middle of the panel, as far as the face allows.
    offset = np.array([np.clip((point[1] * axis[0] / max(axis[1], 0.3) - point[0]) / 2, -t_2 / 3, t_2 / 3), 0.0])
    ends = np.array([offset - head, offset + point])
    everything = np.vstack([first, second, ends])
    low, high = everything.min(axis=0), everything.max(axis=0)
    scale = float((np.maximum([box.width - 40, box.height - 30], 10) / (high - low)).min())

    def pixels(points: np.ndarray) -> list[Point]:
        return [(box.centre[0] + x * scale, box.centre[1] - y * scale) for x, y in (points - (low + high) / 2).tolist()]

    a, b, (start, tip) = pixels(first), pixels(second), pixels(ends)
    drawing.add(Path(a, Ink.TIMBER_EDGE, Ink.TIMBER), Path(b, Ink.TIMBER_EDGE, Ink.TIMBER_CROSS))
    drawing.add(Path([start, tip], Ink.TEXT, width=2.4), Circle(start, 3.2, None, Ink.TEXT))
    drawing.add(*dimension(a[1], a[2], Q(t_1), 20).shapes)
    drawing.add(Label(((b[2][0] + b[3][0]) / 2, b[2][1] - 6), Sym("t = {t}", t=Q(t_2)), Ink.TEXT, 11, "centre"))
    return tip


def _elevation(drawing: Drawing, box: Box, line: Line, scale: float | None) -> LineSketch:
    joint, broken = line.joint, {distance.name for distance in line.distances if not distance.kept}
    head, point = _lengths(joint)
    c, s, shown = cos(joint.inclination), sin(joint.inclination), min(joint.number, _MOST_DRAWN)
    free = max(head, point) * s + joint.pitch / 2
    start = joint.end or free
    scale = scale or max(
        1e-3, min(box.height / (start + (shown - 1) * joint.pitch + free), box.width / (c * (head + 1.2 * point)))
    )
    left = box.centre[0] - scale * c * (head + 1.2 * point) / 2
    seam, right = left + scale * c * head, left + scale * c * (head + 1.2 * point)
    drawing.add(Path(rectangle(left, box.top, seam, box.bottom), Ink.TIMBER_EDGE, Ink.TIMBER))
    drawing.add(Path(rectangle(seam, box.top, right, box.bottom), Ink.TIMBER_EDGE, Ink.TIMBER_CROSS))
    levels = [
        y for index in range(shown) if (y := box.bottom - scale * (start + index * joint.pitch)) > box.top or index < 2
    ]
    ink = Ink.FAIL if broken else Ink.TEXT
    for y in levels:
        for sense in (1, -1) if joint.crossed else (1,):
            at_head = (left, y + sense * scale * head * s)
            drawing.add(Path([at_head, (seam + scale * point * c, y - sense * scale * point * s)], ink, width=1.8))
            drawing.add(Circle(at_head, 2.6, None, ink))
    stretches: dict[str, tuple[float, float, Words]] = {}
    if joint.end:
        stretches["end"] = (box.bottom, levels[0], Q(joint.end))
    if len(levels) > 1:
        stretches["spacing"] = (levels[0], levels[1], Q(joint.pitch))
    boxes = {}
    for name, (low, high, words) in stretches.items():
        shapes, boxes[name] = dimension(
            (right, low), (right, high), words, 22, Ink.FAIL if name in broken else Ink.MUTED
        )
        drawing.add(*shapes)
    tip = (seam + scale * point * c, levels[0] - scale * point * s)
    return LineSketch(drawing, scale, [(seam, y) for y in levels], tip, tip, boxes)
