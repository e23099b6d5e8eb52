"""The grid in a picture: its lines, their bubbles, and the dimensions between them."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.viewport import Viewport
from engine.drawing.labels import beside, box_of, on_paper
from engine.drawing.metrics import elided, text_width
from engine.drawing.shapes import Circle, Ink, Label, Path, Point, Shape
from engine.plan.placements import XY

Axis: TypeAlias = Literal["x", "y"]

RADIUS = 10.0
# In pixels: from the building to the bubbles, from those to the dimensions, and past the building's far side.
_OFF, _TO_DIMENSIONS, _PAST = 54.0, 28.0, 16.0


class Bubble(NamedTuple):
    """A line of the axis x lies at one x, and so runs up the picture."""

    axis: Axis
    name: str
    at: float
    centre: Point
    end: Point


class Dimension(NamedTuple):
    before: Bubble
    after: Bubble
    label: Label

    @property
    def length(self) -> float:
        return self.after.at - self.before.at


def bubbles(view: StoreyView, viewport: Viewport) -> list[Bubble]:
    """They stay at the picture's edge when the building reaches beyond it."""
    if not view.extent:
        return []
    (left, bottom), (right, top) = viewport.pixels(view.extent)
    left, top = max(left - _OFF, RADIUS + 4), max(top - _OFF, RADIUS + 4)
    right, bottom = min(right + _PAST, viewport.width), min(bottom + _PAST, viewport.height)
    found = []
    for name, at in sorted(view.lines.x.items(), key=lambda line: line[1]):
        x = viewport.pixel((at, 0.0))[0]
        found.append(Bubble("x", name, at, (x, top), (x, max(top, bottom))))
    for name, at in sorted(view.lines.y.items(), key=lambda line: line[1]):
        y = viewport.pixel((0.0, at))[1]
        found.append(Bubble("y", name, at, (left, y), (max(left, right), y)))
    return found


def dimensions(lines: list[Bubble]) -> Iterator[Dimension]:
    for before, after in pairwise(lines):
        if before.axis == after.axis:
            (x0, y0), (x1, y1), text = tick_of(before), tick_of(after), f"{after.at - before.at:.0f}"
            if text_width(text, 10) + 4 > abs(x1 - x0) + abs(y1 - y0):
                continue
            upright = before.axis == "y"
            at = (x0 - 4, (y0 + y1) / 2) if upright else ((x0 + x1) / 2, y0 - 4)
            yield Dimension(before, after, Label(at, text, Ink.TEXT, 10, "centre", angle=90.0 * upright))


def dimension_at(lines: list[Bubble], pixel: Point) -> Dimension | None:
    return next((one for one in dimensions(lines) if box_of(one.label).grown(5).contains(pixel)), None)


def tick_of(bubble: Bubble) -> XY:
    x, y = bubble.centre
    return (x, y + _TO_DIMENSIONS) if bubble.axis == "x" else (x + _TO_DIMENSIONS, y)


def grid_lines(view: StoreyView, viewport: Viewport) -> Iterator[Shape]:
    for line in bubbles(view, viewport):
        if viewport.sees((line.centre, line.end)):
            yield Path([line.centre, line.end], Ink.FAINT)


def grid_heads(view: StoreyView, viewport: Viewport) -> Iterator[Shape]:
    lines = bubbles(view, viewport)
    for axis in ("x", "y"):
        ticks = [tick_of(line) for line in lines if line.axis == axis]
        if len(ticks) > 1:
            yield Path([ticks[0], ticks[-1]], Ink.MUTED, width=0.7)
            yield from (Path([(x - 3, y + 3), (x + 3, y - 3)], Ink.MUTED) for x, y in ticks)
    for dimension in dimensions(lines):
        yield from on_paper(dimension.label, 0.5)
    for line in lines:
        if viewport.sees((line.centre, line.end)):
            yield from bubble_shapes(line)


def bubble_shapes(line: Bubble, lit: bool = False) -> Iterator[Shape]:
    size = 11 if len(line.name) < 3 else 8
    yield Circle(line.centre, RADIUS, Ink.ACCENT if lit else Ink.MUTED, Ink.ACCENT if lit else Ink.PAPER)
    yield beside(line.centre, "centre", elided(line.name, 2 * RADIUS, size), Ink.PAPER if lit else Ink.TEXT, size)
