"""The pyqtgraph items of a live drawing: its shapes, a box for each plot with a crosshair, and rulers."""

import math
from collections.abc import Callable, Sequence

import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from engine import units
from engine.drawing.scale import PlotAxis
from engine.drawing.shapes import Ink, Plot, Point
from engine.text import Q
from gui.controls.painting import colour_of, font_of

_GREATEST_ZOOM = 40.0
_RULER_HEIGHT, _RULER_WIDTH = 19.0, 46.0


class ShapesItem(pg.GraphicsObject):  # type: ignore[misc]
    """One item paints all of the engine's shapes, which is many times quicker than an item for each."""

    def __init__(self, paint: Callable[[QPainter], None]) -> None:
        super().__init__()
        self._paint, self._area = paint, QRectF()
        self.setZValue(-1000)

    def cover(self, area: QRectF) -> None:
        if area != self._area:
            self.prepareGeometryChange()
            self._area = area

    def boundingRect(self) -> QRectF:
        return self._area

    def paint(self, painter: QPainter, *_: object) -> None:
        self._paint(painter)


class PlotBox(pg.ViewBox):  # type: ignore[misc]
    """Its coordinates are the plot's values, in internal units. Directions are numbered 0 for x and 1 for y."""

    def __init__(self) -> None:
        super().__init__(enableMenu=False, defaultPadding=0.0)
        self.disableAutoRange()
        self.plot: Plot | None = None
        self._pointed_at: Point | None = None
        self.hairs = [pg.InfiniteLine(angle=angle) for angle in (90, 0)]
        for hair in self.hairs:
            hair.hide()
            self.addItem(hair, ignoreBounds=True)

    @property
    def axes(self) -> tuple[PlotAxis | None, PlotAxis | None]:
        return (self.plot.x, self.plot.y) if self.plot else (None, None)

    @property
    def names(self) -> dict[int, str]:
        """Of the directions that zoom."""
        return {direction: axis.name for direction, axis in enumerate(self.axes) if axis and axis.name}

    def cover(self, plot: Plot | None) -> None:
        self.plot = plot
        self.setVisible(plot is not None)
        if plot is None:
            return
        box, ranges, limits = plot.box, [], dict[str, float]()
        for letter, axis, edges in zip("XY", self.axes, (box[::2], box[1::2]), strict=True):
            ranges.append(sorted(map(axis.scale.value_at, edges)) if axis else [0.0, 1.0])
            low, high = axis.whole if axis and axis.name else ranges[-1]
            limits |= {f"{letter.lower()}Min": low, f"{letter.lower()}Max": high}
            limits[f"min{letter}Range"] = (high - low) / _GREATEST_ZOOM
        self.setGeometry(QRectF(box.left, box.top, box.width, box.height))
        self.invertY(bool(plot.y and plot.y.scale.factor > 0))
        self.setMouseEnabled(0 in self.names, 1 in self.names)
        self.setLimits(**limits)
        self.setRange(xRange=ranges[0], yRange=ranges[1], padding=0.0)
        self.updateMatrix()

    def unlink(self) -> None:
        for direction in (0, 1):
            if self.linkedView(direction) is not None:
                self.linkView(direction, None)

    def link_to(self, others: Sequence["PlotBox"]) -> None:
        for direction, name in self.names.items():
            if leader := next((other for other in others if other.names.get(direction) == name), None):
                self.linkView(direction, leader)

    def zoom(self) -> dict[str, Point]:
        """What is in sight along each axis that does not show its whole."""
        found = {}
        for axis, (low, high) in zip(self.axes, self.viewRange(), strict=True):
            if axis and axis.name and high - low < 0.995 * (axis.whole[1] - axis.whole[0]):
                found[axis.name] = (float(low), float(high))
        return found

    def point_at(self, point: Point | None, dark: bool) -> None:
        """The line along a member comes with its exact values, so a diagram gets only the hair across it."""
        if point is None and self._pointed_at is None:
            return
        plot, self._pointed_at = self.plot, point
        inside = plot and point and plot.x and plot.y and plot.box.contains(point)
        for direction, (axis, hair) in enumerate(zip(self.axes, self.hairs, strict=True)):
            hair.setVisible(bool(inside and axis and not axis.ruler_unit))
            if point and axis and hair.isVisible():
                hair.setValue(axis.scale.value_at(point[direction]))
                if hair.pen.color() != (colour := colour_of(Ink.MUTED, dark)):
                    hair.setPen(pg.mkPen(colour, style=Qt.PenStyle.DotLine))


class Ruler(pg.AxisItem):  # type: ignore[misc]
    """Tells where on the member a zoomed view is: along the top, or down the right edge."""

    def __init__(self, upright: bool) -> None:
        super().__init__("left" if upright else "bottom", maxTickLength=4)
        self._upright, self._unit = upright, ""
        self._dark: bool | None = None
        self.setStyle(tickFont=font_of(10), maxTickLevel=1, maxTextLevel=0, hideOverlappingLabels=True)
        self.setTickDensity(1.6)

    def measure(self, box: PlotBox | None, width: float) -> None:
        self.setVisible(box is not None)
        if box and box.plot and (axis := box.axes[self._upright]):
            area, self._unit = box.plot.box, axis.ruler_unit or ""
            if self.linkedView() is not box:
                self.linkToView(box)
            self.setRange(*box.viewRange()[self._upright])
            if self._upright:
                self.setWidth(_RULER_WIDTH)
                self.setGeometry(QRectF(width - _RULER_WIDTH - 1, area.top, _RULER_WIDTH, area.height))
            else:
                self.setHeight(_RULER_HEIGHT)
                self.setGeometry(QRectF(area.left, area.top, area.width, _RULER_HEIGHT))

    def set_dark(self, dark: bool) -> None:
        if dark != self._dark:
            self._dark = dark
            self.setPen(colour_of(Ink.MUTED, dark))
            self.setTextPen(colour_of(Ink.MUTED, dark))

    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        decimals = max(0, -math.floor(math.log10(spacing / units.factor(self._unit)) + 1e-9))
        return [str(Q(value, self._unit, decimals)) for value in values]
