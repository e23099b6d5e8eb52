"""The pieces that the outline of a whole connection is drawn from."""

from collections.abc import Callable

from engine.drawing.labels import beside
from engine.drawing.shapes import Box, Drawing, Ink, Path, Point, rectangle
from engine.drawing.symbols import arrow
from engine.text import Words

# Room beside a strip of joint.
SIDE = 40.0


def fitted(box: Box, x0: float, y0: float, x1: float, y1: float) -> Callable[[float, float], Point]:
    scale = min(max(box.width - 120, 20) / (x1 - x0), (box.height - 56) / (y1 - y0))
    return lambda x, y: (box.centre[0] + (x - (x0 + x1) / 2) * scale, box.centre[1] - (y - (y0 + y1) / 2) * scale)


def timber_part(a: Point, b: Point, fill: Ink = Ink.TIMBER) -> Path:
    return Path(rectangle(*a, *b), Ink.TIMBER_EDGE, fill)


def steel_part(a: Point, b: Point, ink: Ink = Ink.MUTED) -> Path:
    return Path(rectangle(*a, *b), ink, Ink.STEEL)


def draw_force(drawing: Drawing, tail: Point, by: Point, words: Words) -> None:
    tip = (tail[0] + by[0], tail[1] + by[1])
    drawing.add(arrow(tail, tip, Ink.ACCENT), beside(tip, "right", words, Ink.ACCENT))
