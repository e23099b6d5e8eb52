"""The plan's axes within the model's, and the grid in them."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from engine.exchange.ifc_import.forms import Form
from engine.exchange.ifc_import.model import GridAxis, numbered
from engine.model.grid import FURTHEST, Grid, GridLine
from engine.plan.placements import XY

# In mm. A building further than this from the origin is moved to it.
FAR = 100_000.0
_MOST_LINES = 200


class Frame(NamedTuple):
    """The plan's origin in the model, and the angle of its x axis there, in radians."""

    origin: XY = (0.0, 0.0)
    turn: float = 0.0

    def to_plan(self, point: XY) -> XY:
        x, y, cos, sin = point[0] - self.origin[0], point[1] - self.origin[1], math.cos(self.turn), math.sin(self.turn)
        return float(x * cos + y * sin), float(y * cos - x * sin)

    def moved(self, form: Form) -> Form:
        points, *holes = (tuple(map(self.to_plan, ring)) for ring in (form.points, *form.holes))
        return replace(form, points=points, holes=tuple(holes), direction=form.direction - self.turn)


def frame_of(forms: Sequence[Form], axes: Sequence[GridAxis]) -> Frame:
    """Square to most of the grid, or else to most of the walls and beams."""
    lines = [axis[1:] for axis in axes if axis.start != axis.end] or [f.points for f in forms if len(f.points) == 2]
    weights, exact = Counter[float](), dict[float, float]()
    for (x0, y0), (x1, y1) in sorted(lines, key=lambda line: math.dist(*line)):
        angle = (math.atan2(y1 - y0, x1 - x0) + math.pi / 4) % (math.pi / 2) - math.pi / 4
        weights[key := round(angle, 3)] += round(math.hypot(x1 - x0, y1 - y0))
        exact[key] = angle
    turn = exact[weights.most_common(1)[0][0]] if weights else 0.0
    turned = Frame(turn=turn if abs(turn) > 1e-5 else 0.0)
    if not (points := [turned.to_plan(point) for form in forms for point in form.points]):
        return turned
    corner = min(x for x, _ in points), min(y for _, y in points)
    if not turned.turn and math.hypot(*corner) < FAR:
        return turned
    x, y = Frame(turn=-turned.turn).to_plan(corner)
    return Frame((round(x), round(y)), turned.turn)


def grid_of(axes: Sequence[GridAxis], frame: Frame) -> tuple[Grid, list[GridAxis]]:
    """The grid, and the axes that it cannot hold. One that repeats on another level counts once."""
    lines: tuple[dict[str, float], ...] = ({}, {})
    left_out = []
    for axis in sorted(axes, key=lambda axis: not axis.name):
        start, end = frame.to_plan(axis.start), frame.to_plan(axis.end)
        square = [index for index in (0, 1) if abs(start[index] - end[index]) < 2 < math.dist(start, end)]
        if not square or abs(start[square[0]]) > FURTHEST * 1000 or len(lines[square[0]]) >= _MOST_LINES:
            left_out.append(axis)
            continue
        own, at = lines[square[0]], round(start[square[0]], 1) + 0.0
        if all(abs(at - other) > 1 for other in own.values()):
            name = " ".join(axis.name.split()) or "XY"[square[0]] + "1"
            own[numbered(name[0] + re.sub("[+−-]", ".", name[1:]), own)] = at
    x, y = (tuple(GridLine(name=name, at=own[name]) for name in sorted(own, key=own.__getitem__)) for own in lines)
    return Grid(x=x, y=y), left_out
