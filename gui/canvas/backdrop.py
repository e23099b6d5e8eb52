"""The shapes that stand still in a drag, painted once."""

import math
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QRect
from PySide6.QtGui import QPainter, QPixmap

from engine.drawing.labels import box_of
from engine.drawing.shapes import Circle, Ink, Path, Shape
from gui.controls.painting import colour_of, paint_shapes

# For line widths and smoothing, in pixels.
_MARGIN = 6


class Backdrop:
    """Only a drawing's first shapes are kept, so that what lies on top of what stays as it is."""

    def __init__(self) -> None:
        self._still: Sequence[Shape] | None = None
        self._whole: Sequence[Shape] | None = None
        # With what it was painted for.
        self._band: tuple[object, QPixmap] | None = None

    def forget(self) -> None:
        self._still = self._whole = self._band = None

    def keep(self, shapes: Sequence[Shape]) -> None:
        """All of them, for a drawing that stays for several frames."""
        if self._whole is not shapes:
            self._whole, self._still, self._band = shapes, shapes, None

    def paint(self, painter: QPainter, area: QRect, shapes: Sequence[Shape], dark: bool) -> None:
        """Paint paper and shapes. `area` is the whole canvas."""
        first, count = self._still is None, _in_common(self._still or (), shapes)
        self._still = shapes if first else shapes[:count]
        covered = 0
        if count:
            ratio = painter.device().devicePixelRatioF()
            if self._band is None or self._band[0] != (count, area, ratio, dark):
                self._band = (count, area, ratio, dark), _painted(self._still, area, ratio, dark)
            painter.drawPixmap(0, 0, self._band[1])
            covered = math.floor(self._band[1].height() / ratio)
        painter.fillRect(area.adjusted(0, covered, 0, 0), colour_of(Ink.PAPER, dark))
        paint_shapes(painter, shapes[count:], dark)


def _in_common(old: Sequence[Shape], new: Sequence[Shape]) -> int:
    for index, (a, b) in enumerate(zip(old, new, strict=False)):
        # Arrays are not compared.
        if a is not b and (type(a) is not type(b) or _has_array(a) or _has_array(b) or a != b):
            return index
    return min(len(old), len(new))


def _has_array(shape: Shape) -> bool:
    return not isinstance(shape[0], list | tuple)


def _painted(shapes: Sequence[Shape], area: QRect, ratio: float, dark: bool) -> QPixmap:
    """The top of the canvas, as far down as the shapes reach."""
    height = min(max(1.0, *map(_bottom, shapes)) + _MARGIN, area.height())
    pixmap = QPixmap(math.ceil(area.width() * ratio), math.ceil(height * ratio))
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(colour_of(Ink.PAPER, dark))
    with QPainter(pixmap) as painter:
        paint_shapes(painter, shapes, dark)
    return pixmap


def _bottom(shape: Shape) -> float:
    if isinstance(shape, Path):
        if isinstance(shape.points, np.ndarray):
            return float(shape.points[:, 1].max(initial=0.0))
        return max((y for _, y in shape.points), default=0.0)
    return shape.centre[1] + shape.radius if isinstance(shape, Circle) else box_of(shape).bottom
