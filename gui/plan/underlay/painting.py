"""An underlay as black on white, at the size of the view."""

import math
from collections.abc import Iterable
from typing import cast

import numpy as np
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QImage, QPainter, QPen, QTransform
from shiboken6 import Shiboken

from engine.building.plan_views.viewport import Viewport
from engine.exchange.underlays.sheet import Caption
from engine.exchange.underlays.snaps import Lines
from engine.model.underlays import Underlay
from gui.controls.painting import font_of
from gui.plan.underlay.reading import Loaded

# With more lines than this in view, smoothing them takes too long.
_SMOOTH_LINES = 20_000
_COATS = 2
# In pixels: the capitals that are drawn.
_LEAST_TEXT, _GREATEST_TEXT, _MOST_TEXTS = 3.0, 400.0, 1500


def to_pixels(underlay: Underlay, viewport: Viewport) -> QTransform:
    """From the drawing's own units."""
    scale, turn = underlay.scale * viewport.scale, math.radians(underlay.rotation)
    cos, sin = scale * math.cos(turn), scale * math.sin(turn)
    return QTransform(cos, -sin, -sin, -cos, *viewport.pixel((underlay.x, underlay.y)))


def inked(loaded: Loaded, lines: Lines, underlay: Underlay, viewport: Viewport, ratio: float) -> QImage:
    image = QImage(round(viewport.width * ratio), round(viewport.height * ratio), QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(ratio)
    image.fill(Qt.GlobalColor.white)
    transform = to_pixels(underlay, viewport)
    with QPainter(image) as painter:
        painter.setPen(QPen(Qt.GlobalColor.black, 0))
        if loaded.sheet.paper:
            width, height = loaded.sheet.paper
            wanted = width * underlay.scale * viewport.scale * ratio
            picture = next((each for each in reversed(loaded.pictures) if each.width() >= wanted), loaded.pictures[0])
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.setTransform(QTransform(1, 0, 0, -1, 0, height) * transform)
            # A thin line pales as it shrinks, so a small copy is printed over itself.
            painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_Multiply)
            for _ in range(1 if picture is loaded.pictures[0] else _COATS):
                painter.drawImage(QRectF(0, 0, width, height), picture)
        else:
            _paint_lines(painter, lines, underlay, viewport)
            hidden = set(underlay.hidden_layers)
            shown = (each for each in loaded.sheet.captions if each.layer not in hidden)
            _paint_captions(painter, shown, transform, viewport)
    return image


def _paint_lines(painter: QPainter, lines: Lines, underlay: Underlay, viewport: Viewport) -> None:
    pixels = [(x, y) for x in (0.0, viewport.width) for y in (0.0, viewport.height)]
    xs, ys = zip(*(underlay.to_drawing(viewport.point(pixel)) for pixel in pixels), strict=True)
    if not len(seen := lines.within((min(xs), min(ys)), (max(xs), max(ys)))):
        return
    t = to_pixels(underlay, viewport)
    x, y = seen[..., 0], seen[..., 1]
    placed = np.stack([x * t.m11() + y * t.m21() + t.dx(), x * t.m12() + y * t.m22() + t.dy()], axis=-1)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, len(seen) < _SMOOTH_LINES)
    # The array is laid out as QLineF's are. Making an object of each would take longer than painting them.
    painter.drawLines(cast(QLineF, Shiboken.wrapInstance(placed.ctypes.data, QLineF)), len(seen))


def _paint_captions(painter: QPainter, captions: Iterable[Caption], t: QTransform, viewport: Viewport) -> None:
    painter.setFont(font := font_of(20))
    metrics, painted = QFontMetricsF(font), 0
    a, b, c, d, left, top = t.m11(), t.m21(), t.m12(), t.m22(), t.dx(), t.dy()
    capital, pitch = metrics.capHeight(), metrics.lineSpacing()
    for text, _, (x, y), (dx, dy), (across, up) in captions:
        x, y, dx, dy = a * x + b * y + left, c * x + d * y + top, a * dx + b * dy, c * dx + d * dy
        reach = (height := math.hypot(dx, dy)) * len(text)
        in_view = -reach < x < viewport.width + reach and -reach < y < viewport.height + reach
        if not (in_view and _LEAST_TEXT <= height <= _GREATEST_TEXT):
            continue
        if (painted := painted + 1) > _MOST_TEXTS:
            return
        painter.setTransform(QTransform(-dy / capital, dx / capital, -dx / capital, -dy / capital, x, y))
        rows = text.splitlines()
        below = (len(rows) - 1) * pitch
        for number, row in enumerate(rows):
            baseline = up * (capital + below) - below + number * pitch
            painter.drawText(round(-across * metrics.horizontalAdvance(row)), round(baseline), row)
