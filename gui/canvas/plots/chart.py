"""A report's chart, live: it zooms, pans, tells its values, and can be copied or saved."""

import math
from collections.abc import Iterator

import numpy as np
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from engine.drawing.shapes import Circle, Drawing, Ink, Point, Shape
from engine.report import Figure
from engine.text import Q, Sym, Words, joined, tr
from gui.canvas import cues
from gui.canvas.plots.buttons import PlotButtons
from gui.controls.painting import DrawingWidget, is_dark, paint, paint_shapes

# The crosshair snaps to a plotted point this near, in pixels.
_REACH = 14.0
_BUTTONS = 64


def figure_widget(figure: Figure) -> QWidget:
    """A figure is live if it can be drawn for a zoom, or has numbers to give."""
    widget = DrawingWidget(figure)
    live = widget.drawing.zoomed or any(plot.tables() for plot in widget.drawing.plots)
    return Chart(figure) if live else widget


class Chart(QWidget):
    def __init__(self, figure: Figure) -> None:
        # pyqtgraph is slow to import, and the welcome page does without it.
        from gui.canvas.plots.view import PlotView

        super().__init__()
        self._figure = figure
        self._drawn: Drawing | None = None
        # The point that is read, and its values.
        self.reading: tuple[Point, Words] | None = None
        self.plots = PlotView(self, self.drawing, self._paint)
        self.plots.moved.connect(self._redraw)
        self.buttons = PlotButtons(self.plots, self.drawing, lambda: str(figure.caption or ""))
        self.buttons.setParent(self)
        self.buttons.setToolTip(tr("Click the chart, then scroll to zoom and drag to pan."))
        self.setAccessibleName(str(figure.caption or ""))
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.setFixedHeight(math.ceil(self.drawing().height))

    def drawing(self) -> Drawing:
        if self._drawn is None:
            whole = self._figure.draw(max(self.width() - _BUTTONS, 120))
            self._drawn = whole.zoomed(self.plots.zoom) if whole.zoomed and self.plots.zoom else whole
        return self._drawn

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._redraw()
        self.plots.resize(event.size())
        self.setFixedHeight(math.ceil(self.drawing().height))
        self.buttons.adjustSize()
        self.buttons.move(round(self.drawing().width), 0)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.plots.turn_wheel(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.plots.pan(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.plots.pan(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.plots.fit()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not self.plots.pan(event):
            self._read(_reading(self.drawing(), (event.position().x(), event.position().y())))

    def leaveEvent(self, event: QEvent) -> None:
        self._read(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        event.setAccepted(self.plots.press_key(event, None))

    def _redraw(self) -> None:
        self._drawn = None
        self._read(None)

    def _read(self, reading: tuple[Point, Words] | None) -> None:
        self.reading = reading
        self.plots.refresh(reading[0] if reading else None)

    def _paint(self, painter: QPainter) -> None:
        dark = is_dark(self.palette())
        painter.fillRect(self.rect(), self.palette().base())
        paint(painter, self.drawing(), dark)
        paint_shapes(painter, self._cues(), dark)

    def _cues(self) -> Iterator[Shape]:
        if self.reading:
            point, words = self.reading
            yield Circle(point, 3.5, Ink.PAPER, Ink.TEXT)
            yield from cues.bubble(words, point, self.width())


def _reading(drawing: Drawing, pointer: Point) -> tuple[Point, Words] | None:
    """The plotted point nearest to the pointer if one is in reach, or else the pointer's own place."""
    plot = next((plot for plot in drawing.plots if plot.box.grown(4).contains(pointer)), None)
    if not (plot and plot.x and plot.y and (tables := plot.tables())):
        return None
    to_x, to_y = plot.x.scale, plot.y.scale
    near = [
        (math.dist(point, pointer), point, index)
        for index, (xs, ys) in enumerate(tables)
        for point in zip(to_x(np.asarray(xs.values, float)), to_y(np.asarray(ys.values, float)), strict=True)
        if math.dist(point, pointer) <= _REACH and plot.box.grown(1).contains(point)
    ]
    _, point, index = min(near, default=(0.0, pointer, 0))
    (xs, ys), values = tables[index], (to_x.value_at(point[0]), to_y.value_at(point[1]))
    x, y = (Q(round(float(value), 9), column.unit) for value, column in zip(values, (xs, ys), strict=True))
    named = [Sym("{title}: {value}", title=column.title, value=value) for column, value in ((xs, x), (ys, y))]
    return point, joined(named if near else [x, y], "  ·  ")
