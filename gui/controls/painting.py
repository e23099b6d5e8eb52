"""Paint an engine drawing with QPainter."""

import math
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import groupby
from typing import Any

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import (
    QBrush,
    QColor,
    QFont,
    QFontDatabase,
    QFontMetricsF,
    QPainter,
    QPaintEvent,
    QPalette,
    QPen,
    QPolygonF,
    QResizeEvent,
    QStaticText,
)
from PySide6.QtWidgets import QSizePolicy, QWidget
from shiboken6 import VoidPtr

from engine.drawing import metrics
from engine.drawing.palette import DARK, LIGHT
from engine.drawing.shapes import ALIGNMENT_SHARES, Circle, Colour, Drawing, Ink, Label, Path, Points, Shape
from engine.report import Figure
from engine.text import Run, runs

_FAINT = 0.2
# PySide is slow to look up the members of its enumerations.
_SMOOTH = QPainter.RenderHint.Antialiasing


def is_dark(palette: QPalette) -> bool:
    return palette.color(QPalette.ColorRole.Window).lightness() < 128


def colour_of(colour: Colour, dark: bool) -> QColor:
    return QColor((DARK if dark else LIGHT)[colour] if isinstance(colour, Ink) else colour)


def paint(painter: QPainter, drawing: Drawing, dark: bool) -> None:
    """Paint at the painter's origin, on whatever is there."""
    paint_shapes(painter, drawing.shapes, dark)
    paint_insets(painter, drawing, dark)


def paint_insets(painter: QPainter, drawing: Drawing, dark: bool) -> None:
    for box, shapes in drawing.insets:
        painter.save()
        painter.setClipRect(QRectF(box.left, box.top, box.width, box.height), Qt.ClipOperation.IntersectClip)
        paint_shapes(painter, shapes, dark)
        painter.restore()


def paint_shapes(painter: QPainter, shapes: Iterable[Shape], dark: bool, smooth: bool = True) -> None:
    painter.save()
    painter.setRenderHint(_SMOOTH, smooth)
    ratio = painter.device().devicePixelRatioF()
    for shape in shapes:
        if isinstance(shape, Path):
            _paint_path(painter, shape, dark, ratio)
        elif isinstance(shape, Circle):
            painter.setPen(_pen(shape.stroke, dark, shape.width, False))
            painter.setBrush(_brush(shape.fill, dark, 1.0))
            painter.drawEllipse(QPointF(*shape.centre), shape.radius, shape.radius)
        else:
            _paint_label(painter, shape, dark)
    painter.restore()


def _paint_path(painter: QPainter, path: Path, dark: bool, ratio: float) -> None:
    points = path.points
    if len(points) < 2:
        return
    if not isinstance(points, np.ndarray) and _is_upright(points):
        # A level or plumb line is sharp only when it covers whole device pixels.
        half = max(1, round(path.width * ratio)) % 2 / 2 if path.stroke else 0.0
        points = [
            ((round(x * ratio - half) + half) / ratio, (round(y * ratio - half) + half) / ratio) for x, y in points
        ]
    painter.setPen(_pen(path.stroke, dark, path.width, path.dashed))
    if path.fill or path.closed:
        painter.setBrush(_brush(path.fill, dark, path.opacity))
        # Smoothing is most of the cost of a large area, and does not show on a faint one.
        rough = path.stroke is None and path.opacity < _FAINT
        if rough:
            painter.setRenderHint(_SMOOTH, False)
        painter.drawPolygon(_polygon(points))
        if rough:
            painter.setRenderHint(_SMOOTH)
    elif len(points) == 2:
        painter.drawLine(QLineF(*points[0], *points[1]))
    elif ratio > 1 and path.width == 1 and path.stroke and not path.dashed:
        _paint_fine_curve(painter, _polygon(points), _pen(path.stroke, dark, 0.0, False), ratio)
    else:
        painter.drawPolyline(_polygon(points))


def _paint_fine_curve(painter: QPainter, curve: QPolygonF, hairline: QPen, ratio: float) -> None:
    """Qt is quick only with lines one device pixel wide. Three of those are far quicker than one wider line."""
    painter.setPen(hairline)
    spread = (ratio - 1) / ratio / 2
    for dx, dy in ((0.0, -1.0), (-0.87, 0.5), (0.87, 0.5)):
        painter.drawPolyline(curve.translated(spread * dx, spread * dy))


def _is_upright(points: Points) -> bool:
    if len(points) not in (2, 4):
        return False
    (x0, y0), (x1, y1) = points[0], points[1]
    if len(points) == 2:
        return bool(x0 == x1 or y0 == y1) and math.isfinite(x0 + y0 + x1 + y1)
    (x2, y2), (x3, y3) = points[2], points[3]
    boxed = (y0, x1, y2, x3) == (y1, x2, y3, x0) or (x0, y1, x2, y3) == (x1, y2, x3, y0)
    return boxed and math.isfinite(x0 + y0 + x2 + y2)


def _polygon(points: Points) -> QPolygonF:
    if len(points) < 8:
        return QPolygonF([QPointF(x, y) for x, y in points])
    # Filling the polygon's memory is a hundred times faster than making a QPointF for each point.
    polygon = QPolygonF()
    polygon.resize(len(points))
    memory: Any = VoidPtr(polygon.data(), 16 * len(points), True)  # type: ignore[call-arg, arg-type]
    np.frombuffer(memory, np.float64).reshape(-1, 2)[:] = points
    return polygon


def _paint_label(painter: QPainter, label: Label, dark: bool) -> None:
    words = label.words
    pieces, width = _laid_out(words if isinstance(words, str) else tuple(runs(words)), label.size, label.bold)
    x, y = label.at
    if label.angle:
        painter.save()
        painter.translate(x, y)
        painter.rotate(-label.angle)
        x = y = 0.0
    x -= width * ALIGNMENT_SHARES[label.align]
    painter.setPen(_pen(label.ink, dark, 1.0, False))
    for dx, dy, font, text in pieces:
        painter.setFont(font)
        painter.drawStaticText(QPointF(x + dx, y + dy), text)
    if label.angle:
        painter.restore()


@lru_cache(maxsize=1024)
def _pen(colour: Colour | None, dark: bool, width: float, dashed: bool) -> QPen:
    if colour is None:
        return QPen(Qt.PenStyle.NoPen)
    pen = QPen(colour_of(colour, dark), width)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    pen.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
    if dashed:
        pen.setDashPattern([4 / width, 3 / width])
    return pen


@lru_cache(maxsize=1024)
def _brush(colour: Colour | None, dark: bool, opacity: float) -> QBrush:
    if colour is None:
        return QBrush()
    fill = colour_of(colour, dark)
    fill.setAlphaF(opacity)
    return QBrush(fill)


@cache
def _load_font(bold: bool) -> None:
    QFontDatabase.addApplicationFont(str(metrics.font_file(bold)))


def font_of(size: float) -> QFont:
    return _font(size, False)[0]


@lru_cache(maxsize=256)
def _font(size: float, bold: bool) -> tuple[QFont, float]:
    """The font and its ascent. Qt has only whole pixel sizes, so letter spacing makes up the width."""
    _load_font(bold)
    font, pixels = QFont(metrics.FONT_FAMILY), max(1, round(size))
    font.setPixelSize(pixels)
    font.setBold(bold)
    font.setKerning(False)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    if pixels != size:
        font.setLetterSpacing(QFont.SpacingType.PercentageSpacing, 100 * size / pixels)
    return font, QFontMetricsF(font).ascent()


@lru_cache(maxsize=4096)
def _laid_out(
    words: str | tuple[Run, ...], size: float, bold: bool
) -> tuple[list[tuple[float, float, QFont, QStaticText]], float]:
    """Each stretch of one font with its corner's offset from the start of the baseline, and the whole width."""
    pieces, x = [], 0.0
    for subscript, group in groupby([Run(words)] if isinstance(words, str) else words, lambda run: run.subscript):
        text, own_size = "".join(run.text for run in group), size * (metrics.SUBSCRIPT_SIZE if subscript else 1)
        (font, ascent), static = _font(own_size, bold), QStaticText(text.replace("\n", " "))
        static.setTextFormat(Qt.TextFormat.PlainText)
        pieces.append((x, metrics.SUBSCRIPT_DROP * size * subscript - ascent, font, static))
        x += metrics.em_width(text, bold) * own_size
    return pieces, x


class DrawingWidget(QWidget):
    """Shows a report figure at the widget's width, and takes the height that the figure then needs."""

    def __init__(self, figure: Figure | None = None, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self._figure: Figure | None = None
        self._drawn: tuple[int, Drawing] | None = None
        self.set_figure(figure)

    def set_figure(self, figure: Figure | None) -> None:
        self._figure, self._drawn = figure, None
        self.setAccessibleName(str(figure.caption or "") if figure else "")
        self._fit()
        self.update()

    @property
    def drawing(self) -> Drawing:
        if self._drawn is None or self._drawn[0] != self.width():
            width = self.width()
            self._drawn = width, self._figure.draw(max(width, 120)) if self._figure else Drawing(0, 0)
        return self._drawn[1]

    def sizeHint(self) -> QSize:
        return QSize(240, self.height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.translate(max(0, (self.width() - self.drawing.width) // 2), 0)
            paint(painter, self.drawing, is_dark(self.palette()))

    def _fit(self) -> None:
        height = math.ceil(self.drawing.height)
        if (self.minimumHeight(), self.maximumHeight()) != (height, height):
            self.setFixedHeight(height)
