"""A large button with a symbol, a title and a line of detail."""

from collections.abc import Callable

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton

from gui.controls import icons, status


class Card(QAbstractButton):
    def __init__(self, icon: str, title: str, detail: str, chosen: Callable[[], object]) -> None:
        super().__init__()
        self._icon, self.title, self._detail = icon, title, detail
        self.setAccessibleName(title)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.clicked.connect(lambda: chosen())

    def sizeHint(self) -> QSize:
        return QSize(340, 2 * self.fontMetrics().height() + 20)

    def paintEvent(self, event: QPaintEvent) -> None:
        line = self.fontMetrics().height()
        with QPainter(self) as painter:
            colour = "selected" if self.underMouse() else "panel"
            status.paint_row_background(painter, self.rect(), colour, self.hasFocus())
            icons.paint(painter, self._icon, "accent", 14, self.height() // 2)
            status.paint_line(painter, QRect(42, 9, self.width() - 52, line), self.title)
            status.paint_line(painter, QRect(42, 11 + line, self.width() - 52, line), self._detail, "muted")
