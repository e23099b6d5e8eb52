"""What the members' colours mean."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from engine.building.plan_views.colours import LEGEND
from engine.drawing.metrics import text_width
from engine.drawing.shapes import Ink, Label
from engine.text import tr
from gui.controls.painting import is_dark, paint_shapes

_SIZE, _SWATCH, _GAP = 10, 13, 9


class Legend(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
        self.setToolTip(tr("Utilisation"))
        self.setAccessibleName(tr("Utilisation"))

    def sizeHint(self) -> QSize:
        return QSize(round(sum(_SWATCH + text_width(band.words, _SIZE) + _GAP for band in LEGEND)), 18)

    def paintEvent(self, event: QPaintEvent) -> None:
        x = 0.0
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            for colour, words in LEGEND:
                painter.setBrush(QColor(colour))
                painter.drawRoundedRect(QRectF(x, 4.5, 9, 9), 2, 2)
                paint_shapes(painter, [Label((x + _SWATCH, 13), words, Ink.MUTED, _SIZE)], is_dark(self.palette()))
                x += _SWATCH + text_width(words, _SIZE) + _GAP
