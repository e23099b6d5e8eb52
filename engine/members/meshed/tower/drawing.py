"""A tower's plan, with its walls' numbers and what stands inside them."""

from functools import partial

import numpy as np

from engine.analysis.arrays import Floats
from engine.drawing.shapes import Drawing, Ink, Label, Path
from engine.drawing.symbols import arrow
from engine.members.meshed.tower.plan import Plan
from engine.model.meshed.tower import Tower
from engine.report import Figure
from engine.text import Q, T

_HEIGHT = 230.0


def plan_figure(tower: Tower) -> Figure:
    return Figure(partial(_draw, Plan.of(tower)), T("Plan, with the walls' numbers and the openings of storey 1"))


def _draw(plan: Plan, width: float) -> Drawing:
    tower, drawing = plan.tower, Drawing(width, _HEIGHT)
    half, overhang = tower.thickness / 2, tower.roof.overhang if tower.roof else 0.0
    outline = plan.corners(max(half, overhang))[:, :2]
    scale, middle = (
        min(np.array([width - 50, _HEIGHT - 74]) / np.ptp(outline, axis=0)),
        (outline.min(0) + outline.max(0)) / 2,
    )

    def at(points: Floats) -> Floats:
        pixels: Floats = (points[..., :2] - middle) * [scale, -scale] + [width / 2, _HEIGHT / 2 - 12]
        return pixels

    if overhang:
        drawing.add(Path(at(plan.corners(overhang)), Ink.MUTED, dashed=True, closed=True))
    outer, inner, line, axis = (plan.corners(offset) for offset in (half, -half, -plan.inset, 0.0))
    if tower.floors and not tower.floors.open_centre:
        drawing.add(Path(at(line), Ink.FAINT, Ink.TIMBER, opacity=0.4))
    for wall, (normal, tangent) in enumerate(zip(plan.normals, plan.tangents, strict=True)):
        ends = [wall, (wall + 1) % tower.sides]
        if tower.floors and wall + 1 not in tower.floors.open_at:
            drawing.add(Path(at(np.concatenate([axis[ends], line[ends[::-1]]])), Ink.FAINT, Ink.TIMBER, opacity=0.4))
        drawing.add(Path(at(np.concatenate([outer[ends], inner[ends[::-1]]])), Ink.TIMBER_EDGE, Ink.TIMBER_CROSS))
        for _, opening in tower.openings_in(wall + 1, 1):
            left, right = (axis[wall] + x * tangent for x in opening.box[:2])
            gap = np.array([left + half * normal, right + half * normal, right - half * normal, left - half * normal])
            drawing.add(Path(at(gap), Ink.TIMBER_EDGE, Ink.PAPER))
        # The number stays clear of the roof's outline, on whichever side has room.
        eaves = (overhang - half) * scale
        x, y = at(outer[ends].mean(axis=0) + (10 + (eaves if 0 < eaves < 18 else 0)) / scale * normal)
        drawing.add(Label((x, y + 4), str(wall + 1), Ink.TEXT, 11, "centre", bold=True))
    if columns := tower.columns:
        for corner, normal, tangent in zip(line, plan.normals, plan.tangents, strict=True):
            square = [
                corner + (i * columns.b * tangent + j * columns.h * normal) / 2
                for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))
            ]
            drawing.add(Path(at(np.array(square)), Ink.TIMBER_EDGE, Ink.TIMBER_CROSS))
    drawing.add(arrow((width / 2, _HEIGHT - 2), (width / 2, _HEIGHT - 24), Ink.WIND))
    drawing.add(Label((width / 2 + 8, _HEIGHT - 6), Q(0.0, "deg"), Ink.WIND))
    return drawing
