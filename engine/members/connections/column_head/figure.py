"""A column head in outline."""

# Room beside a strip of joint, and the most connectors that are drawn one by one.
from engine.components.fasteners.outlines import draw_force, fitted, steel_part, timber_part
from engine.drawing.labels import beside
from engine.drawing.shapes import Box, Drawing, Ink, Path
from engine.drawing.symbols import arrow, dimension
from engine.model.connections.column_head import ColumnHead
from engine.text import Q, Sym


def draw_column_head(head: ColumnHead, drawing: Drawing, box: Box) -> None:
    plate, pattern, b, h = head.plate, head.pattern, head.beam.t / 2, head.beam.h or 0.0
    span = pattern.size[1]
    firsts = ((h - span) / 2 if head.beam.edge is None else head.beam.edge, -(head.column.end or 0.0) - span)
    foot, outer = firsts[1] - plate.e2 - 60, max(b, head.column.t / 2)
    at = fitted(box, -outer, foot, outer, h)
    drawing.add(
        timber_part(at(-b, 0), at(b, h)),
        timber_part(at(-head.column.t / 2, foot), at(head.column.t / 2, 0), Ink.TIMBER_CROSS),
    )
    for side in (-1, 1):
        drawing.add(
            steel_part(
                at(side * outer, firsts[1] - plate.e2), at(side * (outer + plate.t), firsts[0] + span + plate.e2)
            )
        )
    for level in (first + row * pattern.a2 for first in firsts for row in range(pattern.rows)):
        drawing.add(Path([at(-outer - 2.5 * plate.t, level), at(outer + 2.5 * plate.t, level)], width=2))
    arm = head.arm or h
    drawing.add(
        *dimension(at(-b, foot), at(b, foot), Q(2 * b), 20).shapes,
        *dimension(at(-outer, 0), at(-outer, h), Q(h), -22).shapes,
    )
    draw_force(drawing, at(b, min(arm, h)), (36, 0), Sym("F_br,d"))
    x, y = at(0, h)
    drawing.add(arrow((x, y - 24), (x, y), Ink.ACCENT), beside((x, y - 18), "right", Sym("N_c,d"), Ink.ACCENT))
