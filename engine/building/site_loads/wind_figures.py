"""Drawings of the wind's profile, zones and height strips."""

from collections.abc import Sequence

from engine.codes.en1991.wind import Strip
from engine.codes.en1991.zones import Patch
from engine.design.site.building_wind import BuildingWind, Direction
from engine.design.site.climate import Climate
from engine.drawing.chart import Axis, Series, xy_chart
from engine.drawing.labels import Labels, Side, beside
from engine.drawing.scale import Scale
from engine.drawing.shapes import Box, Drawing, Ink, Path, Point, rectangle
from engine.drawing.symbols import LEFT, arrow, dimension, ground, load_block
from engine.formula import plain
from engine.model.basis.site import HIGHEST
from engine.text import Q, Sym, T

_MARGIN = 62.0


def draw_profile(climate: Climate, width: float) -> Drawing:
    z = climate.wind.z
    top = min(max(1.5 * (z or 0.0), 30e3), HIGHEST * 1e3)
    heights = [top * (step / 40) ** 2 for step in range(41)]
    series = [Series([(climate.peak_pressure(plain, height), height) for height in heights], Ink.WIND)]
    if z is not None:
        q_p = climate.peak_pressure(plain, z)
        title = T("{q_p} at {z}", q_p=Q(q_p, "kN/m2"), z=Q(z, "m"))
        series.append(Series([(q_p, z)], Ink.TEXT, title, line=False, dots=True))
    return xy_chart(min(width, 460.0), 220.0, Axis(Sym("q_p"), "kN/m2"), Axis(T("Height"), "m"), series)


def draw_plan(building: BuildingWind, direction: Direction, width: float) -> Drawing:
    """The building keeps its place, eaves level, and the wind comes from below, the left or above."""
    length, breadth = building.entered.length, building.entered.width
    scale = min((width - 2 * _MARGIN - 30) / length, 420 / length, 230 / breadth)
    left = (width - length * scale) / 2
    plan = Box(left, _MARGIN, left + length * scale, _MARGIN + breadth * scale)
    drawing = Drawing(width, plan.bottom + _MARGIN)

    def point(u: float, v: float) -> Point:
        if direction.angle == 90:
            return plan.left + u * scale, plan.top + v * scale
        return plan.left + v * scale, plan.top + u * scale if direction.angle else plan.bottom - u * scale

    def box(patch: Patch) -> Box:
        return Box.between(point(patch.u_0, patch.v_0), point(patch.u_1, patch.v_1))

    for patch in direction.roof:
        suction = -direction.exposures[patch.zone][0].coefficient.c_pe_10
        drawing.add(Path(rectangle(*box(patch)), Ink.MUTED, Ink.WIND, 0.7, 0.04 + 0.2 * max(suction, 0.0)))
    if building.roof == "duopitch":
        drawing.add(Path([(plan.left, plan.centre[1]), (plan.right, plan.centre[1])], Ink.TEXT, dashed=True))
    drawing.add(Path(rectangle(*plan), Ink.TEXT, width=1.8, closed=True))
    labels = Labels(drawing)
    for patch in direction.roof:
        x, y = box(patch).centre
        on_ridge = building.roof == "duopitch" and direction.angle == 90 and patch.zone != "F"
        labels.near((x, y - 10 * on_ridge), ("centre", "above", "below", "right"), Sym(patch.zone), bold=True)
    out, gap = 7 / scale, 17 / scale
    for patch in direction.walls:
        if patch.zone in "DE":
            at = point(patch.u_0 + (-out - 4 / scale if patch.zone == "D" else out + 4 / scale), direction.b / 2)
        else:
            at = point((patch.u_0 + patch.u_1) / 2, -gap)
            drawing.add(Path([point(patch.u_0, -out), point(patch.u_1, -out)], Ink.WIND, width=1.4))
            drawing.add(*(Path([point(u, -out / 2), point(u, -1.5 * out)], Ink.WIND) for u in (patch.u_0, patch.u_1)))
        labels.near(at, ("centre", "above", "left"), Sym(patch.zone), Ink.WIND, bold=True)
    tail, tip = (point(-pixels / scale, direction.b / 2) for pixels in (56, 22))
    drawing.add(arrow(tail, tip, Ink.WIND, 3.0, 12.0))
    side: Side = "above" if direction.angle == 90 else "right"
    drawing.add(beside(((tail[0] + tip[0]) / 2, (tail[1] + tip[1]) / 2), side, T("Wind"), Ink.WIND, gap=9))
    y, offset = (plan.top, -38.0) if direction.angle == 0 else (plan.bottom, 42.0)
    drawing.add(*dimension((plan.left, y), (plan.right, y), Q(length, "m"), offset).shapes)
    drawing.add(*dimension((plan.right, plan.top), (plan.right, plan.bottom), Q(breadth, "m"), 42).shapes)
    if building.roof == "monopitch":
        labels.near((plan.right, plan.bottom + 2), ("below left",), T("Low eave"), Ink.MUTED, 10)
    return drawing


def draw_strips(direction: Direction, strips: Sequence[tuple[Strip, float]], width: float) -> Drawing:
    top, greatest = strips[-1][0].top, strips[-1][1]
    bottom = 10 + max(170.0, 15.0 * len(strips))
    drawing, to_y = Drawing(width, bottom + 10), Scale.fit(0.0, top, bottom, 10.0)
    face = width / 2
    back = face + min(max(-direction.d * to_y.factor, 16.0), 110.0)
    drawing.add(Path(rectangle(face, 10, back, bottom), Ink.TIMBER_EDGE, Ink.TIMBER, opacity=0.5))
    drawing.add(*ground(((face + back) / 2, bottom), half_width=(back - face) / 2 + 20))
    labels = Labels(drawing)
    for (low, high), q_p in reversed(strips):
        tall = 60 * q_p / greatest
        drawing.add(*load_block((face - 2, to_y(low)), (face - 2, to_y(high)), (tall, tall), Ink.WIND, LEFT))
        drawing.add(Path([(face, to_y(high)), (back + 6, to_y(high))], Ink.MUTED, dashed=True))
        labels.near((face - 64, to_y((low + high) / 2)), ("left",), Q(q_p, "kN/m2"), Ink.WIND)
        labels.near((back + 6, to_y(high)), ("right",), Sym("z_e = {z}", z=Q(high, "m")))
    return drawing
