"""Charts with axes. Values are in internal units, and each axis shows its own unit."""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from engine import units
from engine.drawing.labels import Labels, beside
from engine.drawing.metrics import text_width
from engine.drawing.scale import PlotAxis, Scale, Zoom, ticks
from engine.drawing.shapes import (
    Box,
    Circle,
    Colour,
    Column,
    Drawing,
    Ink,
    Inset,
    Label,
    Path,
    Plot,
    Point,
    Shape,
    rectangle,
)
from engine.text import Q, Sym, Words

_SIZE = 10.0


class Axis(NamedTuple):
    title: Words
    unit: str = ""

    @property
    def words(self) -> Words:
        return Sym("{title} ({unit})", title=self.title, unit=units.printed(self.unit)) if self.unit else self.title

    def ticks(self, values: Sequence[float], most: int) -> list[float]:
        """They always reach zero."""
        finite = [0.0, *(value for value in values if math.isfinite(value))]
        return ticks(min(finite), max(finite), most)

    def ticks_in(self, low: float, high: float, most: int) -> list[float]:
        return [tick for tick in ticks(low, high, most + 1) if low <= tick <= high]

    def number(self, value: float) -> Q:
        return Q(Q(value, self.unit).shown)


class Series(NamedTuple):
    points: Sequence[Point]
    ink: Colour = Ink.ACCENT
    # For the legend.
    title: Words | None = None
    dashed: bool = False
    line: bool = True
    dots: bool = False


class Bar(NamedTuple):
    title: Words
    value: float
    ink: Colour = Ink.ACCENT


def xy_chart(
    width: float, height: float, x: Axis, y: Axis, series: Sequence[Series], zoom: Zoom | None = None
) -> Drawing:
    drawing, box = (
        Drawing(width, height, zoomed=partial(xy_chart, width, height, x, y, series)),
        Box(0, 0, width, height),
    )
    points = [point for one in series for point in one.points]
    x_ticks = x.ticks([point[0] for point in points], int(width / 80))
    y_ticks = y.ticks([point[1] for point in points], int(height / 50))
    # The ticks of a zoomed chart have more digits.
    left = (38 if zoom else 24) + max(text_width(y.number(tick), _SIZE) for tick in y_ticks)
    plot = Box(left, _legend(drawing, left, box, series) + 8, box.right - 16, box.bottom - 36)
    level, upright = (
        PlotAxis.of(name, Scale.fit(marks[0], marks[-1], *edges), edges, zoom or {}, None)
        for name, marks, edges in (("x", x_ticks, (plot.left, plot.right)), ("y", y_ticks, (plot.bottom, plot.top)))
    )
    to_x, to_y = level.scale, upright.scale
    if zoom:
        x_ticks = x.ticks_in(to_x.value_at(plot.left), to_x.value_at(plot.right), int(width / 80))
        y_ticks = y.ticks_in(to_y.value_at(plot.bottom), to_y.value_at(plot.top), int(height / 50))
    _x_axis(drawing, plot, x, x_ticks, to_x)
    for tick in y_ticks:
        drawing.add(
            Path([(plot.left, to_y(tick)), (plot.right, to_y(tick))], Ink.FAINT if tick else Ink.MUTED),
            beside((plot.left, to_y(tick)), "left", y.number(tick), Ink.MUTED, _SIZE),
        )
    drawing.add(Label((box.left + 11, plot.centre[1]), y.words, Ink.MUTED, _SIZE, "centre", angle=90))
    curves: list[Shape] = []
    for one in series:
        pixels = [(to_x(u), to_y(v)) for u, v in one.points if math.isfinite(u + v)]
        if one.line and len(pixels) > 1:
            curves.append(Path(pixels, one.ink, width=1.6, dashed=one.dashed))
        if one.dots:
            curves += (Circle(pixel, 3.0, None, one.ink) for pixel in pixels)
    if zoom:
        drawing.insets.append(Inset(plot, curves))
    else:
        drawing.add(*curves)
    drawing.plots.append(Plot(plot, level, upright, lambda: [_columns(x, y, one) for one in series]))
    return drawing


def _columns(x: Axis, y: Axis, series: Series) -> list[Column]:
    title = Sym("{y}, {series}", y=y.title, series=series.title) if series.title else y.title
    return [Column(*x, [u for u, _ in series.points]), Column(title, y.unit, [v for _, v in series.points])]


def bar_chart(width: float, axis: Axis, bars: Sequence[Bar]) -> Drawing:
    """Level bars from the top down, each with its value."""
    row = 22.0
    drawing = Drawing(width, row * len(bars) + 42)
    left = min(width / 2, 10 + max((text_width(bar.title, 11) for bar in bars), default=0))
    plot = Box(left, 4, width - 52, 6 + row * len(bars))
    marks = axis.ticks([bar.value for bar in bars], int(plot.width / 80))
    to_x = Scale.fit(marks[0], marks[-1], plot.left, plot.right)
    _x_axis(drawing, plot, axis, marks, to_x)
    columns = [Column("", "", [bar.title for bar in bars]), Column(*axis, [bar.value for bar in bars])]
    drawing.plots.append(Plot(plot, PlotAxis(to_x), None, lambda: [columns]))
    labels = Labels(drawing)
    for index, bar in enumerate(bars):
        y, end = plot.top + 1 + row * (index + 0.5), to_x(bar.value if math.isfinite(bar.value) else 0.0)
        drawing.add(Path(rectangle(to_x(0.0), y - 7, end, y + 7), None, bar.ink, opacity=0.85))
        labels.near((plot.left - 2, y), ["left"], bar.title)
        labels.add(beside((max(end, to_x(0.0)), y), "right", axis.number(bar.value), size=_SIZE))
    return drawing


def _x_axis(drawing: Drawing, plot: Box, axis: Axis, marks: Sequence[float], to_x: Scale) -> None:
    for tick in marks:
        drawing.add(
            Path([(to_x(tick), plot.top), (to_x(tick), plot.bottom)], Ink.FAINT if tick else Ink.MUTED),
            beside((to_x(tick), plot.bottom + 2), "below", axis.number(tick), Ink.MUTED, _SIZE),
        )
    drawing.add(Label((plot.centre[0], plot.bottom + 30), axis.words, Ink.MUTED, _SIZE, "centre"))


def _legend(drawing: Drawing, left: float, box: Box, series: Sequence[Series]) -> float:
    """Returns the y below it."""
    x, y, bottom = left, box.top + 8, box.top
    for one in series:
        if one.title is None:
            continue
        width = 22 + text_width(one.title, _SIZE)
        if x > left and x + width > box.right:
            x, y = left, y + 15
        sample = Path([(x, y), (x + 18, y)], one.ink, width=1.6, dashed=one.dashed)
        drawing.add(sample if one.line else Circle((x + 12, y), 3.0, None, one.ink))
        drawing.add(beside((x + 18, y), "right", one.title, size=_SIZE))
        x, bottom = x + width + 16, y + 8
    return bottom
