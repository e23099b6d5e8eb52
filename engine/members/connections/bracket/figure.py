"""An angle bracket in outline."""

import math

from engine.components.fasteners.outlines import draw_force, fitted, timber_part
from engine.drawing.shapes import Box, Drawing, Ink, Label, Path
from engine.drawing.symbols import dimension, moment_arrow
from engine.members.connections.bracket.placing import past_the_bend
from engine.model.connections.bracket import Bracket
from engine.text import Q, Sym


def draw_bracket(bracket: Bracket, drawing: Drawing, box: Box) -> None:
    plate, wall, floor = bracket.plate, bracket.wall.t, bracket.floor.t
    leg = bracket.pattern.size[1] + 2 * plate.e2
    past = min(past_the_bend(bracket), floor)
    at = fitted(box, -wall, -floor, 1.4 * leg, 1.4 * leg)
    drawing.add(
        timber_part(at(-wall, -past), at(0, 1.4 * leg)),
        timber_part(at(0 if past else -wall, -floor), at(1.4 * leg, 0), Ink.TIMBER_CROSS),
    )
    angle = [(0, 0), (leg, 0), (leg, plate.t), (plate.t, plate.t), (plate.t, leg), (0, leg)]
    drawing.add(Path([at(*corner) for corner in angle], Ink.MUTED, Ink.STEEL))
    reach = (bracket.fastener.length or math.inf) - plate.t if bracket.fastener.driven else math.inf
    for row in range(bracket.pattern.rows):
        s = plate.e2 + row * bracket.pattern.a2
        drawing.add(
            Path([at(plate.t, s), at(-min(reach, wall), s)], width=2),
            Path([at(s, plate.t), at(s, -min(reach, floor))], width=2),
        )
    drawing.add(
        *dimension(at(-wall, -floor), at(0, -floor), Q(wall), 20).shapes,
        *dimension(at(0, -floor), at(leg, -floor), Q(leg), 20).shapes,
        *dimension(at(-wall, -floor), at(-wall, 0), Q(floor), -14).shapes,
        *dimension(at(-wall, 0), at(-wall, leg), Q(leg), -14).shapes,
    )
    x, y = at(leg, 0.7 * leg)
    draw_force(drawing, (x, y), (0, -34), Sym("N"))
    draw_force(drawing, (x, y), (34, 0), Sym("T"))
    drawing.add(
        *moment_arrow((x + 82, y - 8), 12, True, Ink.ACCENT),
        Label((x + 82, y - 3), Sym("M"), Ink.ACCENT, align="centre"),
    )
