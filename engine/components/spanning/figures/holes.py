"""Holes in a member's elevation, with their screws."""

from engine.drawing.scale import Scale
from engine.drawing.shapes import Box, Circle, Drawing, Ink, Path, rectangle
from engine.model.components.holes import Hole

_SMALLEST, _SCREW_GAP = 1.5, 3.0


def draw_hole(drawing: Drawing, hole: Hole, body: Box, depth: float, axis: Scale) -> Box:
    """`depth` is the member's. A hole that is in error is drawn on the member all the same."""
    x, upright = min(max(axis(hole.at), body.left), body.right), body.height / depth
    y = min(max(body.centre[1] - hole.offset * upright, body.top), body.bottom)
    half_depth = min(max(hole.depth * upright / 2, _SMALLEST), body.height / 2)
    half = min(max(hole.length * axis.factor / 2, _SMALLEST), body.width / 2) if hole.length else half_depth
    box = Box(x - half, y - half_depth, x + half, y + half_depth)
    if hole.length:
        drawing.add(Path(rectangle(box.left, box.top, box.right, box.bottom), Ink.TIMBER_EDGE, Ink.PAPER))
    else:
        drawing.add(Circle((x, y), half, Ink.TIMBER_EDGE, Ink.PAPER))
    if hole.screws:
        for at in (box.left - _SCREW_GAP, box.right + _SCREW_GAP):
            draw_screw(drawing, at, body)
    return box


def draw_screw(drawing: Drawing, x: float, body: Box) -> None:
    drawing.add(Path([(x, body.top), (x, body.bottom)], Ink.TEXT, width=1.3))
