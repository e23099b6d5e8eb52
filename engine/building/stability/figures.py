"""Drawings of the storey forces and the design spectrum."""

from collections.abc import Sequence

from engine.building.stability.body import Body
from engine.building.stability.earthquake import Screening
from engine.drawing.chart import Axis, Series, xy_chart
from engine.drawing.labels import Labels
from engine.drawing.metrics import elided
from engine.drawing.scale import Scale
from engine.drawing.shapes import Circle, Drawing, Ink, Path, rectangle
from engine.drawing.symbols import arrow, dimension, ground
from engine.formula import plain
from engine.text import Q, Sym, T


def draw_storey_forces(body: Body, angle: int, forces: Sequence[float], ink: Ink, width: float) -> Drawing:
    """An elevation along the forces. The dot is the edge that the building would tip about."""
    levels, plan = body.levels, body.wind.entered
    depth = max(plan.length if angle == 90 else plan.width, *(level.depth(angle) for level in levels))
    bottom = 12 + min(max(120.0, 30.0 * len(levels)), 420.0)
    drawing, to_y = Drawing(width, bottom + 40), Scale.fit(0.0, levels[0].z, bottom, 12.0)
    across = min(max(-depth * to_y.factor, 60.0), max(width - 330, 60.0), 300.0)
    right = (width + across) / 2
    labels = Labels(drawing)
    for level, below, force in zip(levels, [*(each.z for each in levels[1:]), 0.0], forces, strict=True):
        y, left = to_y(level.z), right - across * level.depth(angle) / depth
        drawing.add(Path(rectangle(left, y, right, to_y(below)), Ink.TIMBER_EDGE, Ink.TIMBER, opacity=0.5))
        tail = right - across - 14 - 60 * force / (max(forces) or 1.0)
        drawing.add(arrow((tail, y), (right - across - 4, y), ink, 2.2))
        (labels.insist if force == max(forces) else labels.near)((tail, y), ("left",), Q(force, "kN", 1), ink)
        name = elided(level.name, width - right - 75, 11)
        labels.near((right + 4, y), ("right",), Sym("{name}, {z}", name=name, z=Q(level.z, "m", 2)))
    drawing.add(*ground((width / 2, bottom), half_width=across / 2 + 24), Circle((right, bottom), 3.0, None, Ink.TEXT))
    drawing.add(*dimension((right - across, bottom + 4), (right, bottom + 4), Q(depth, "m"), 24).shapes)
    return drawing


def draw_spectrum(screening: Screening, width: float) -> Drawing:
    entered, T_1 = screening.entered, screening.period(plain)
    last = max(2.0, 1.15 * entered.T_D, 1.15 * T_1)
    periods = sorted({entered.T_B, entered.T_C, entered.T_D, *(last * step / 100 for step in range(101))})
    S_d = screening.spectrum(plain, T_1)
    series = [
        Series([(period, screening.spectrum(plain, period)) for period in periods]),
        Series([(T_1, S_d)], Ink.TEXT, T("{S_d} at {T_1}", S_d=Q(S_d, "m/s2"), T_1=Q(T_1, "s")), line=False, dots=True),
    ]
    return xy_chart(min(width, 460.0), 210.0, Axis(T("Period"), "s"), Axis(Sym("S_d"), "m/s2"), series)
