"""A group of a form's rows, under a heading that folds it away."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QWidget

from engine.text import Text
from gui.controls import icons, status
from gui.controls.basic import column, rule
from gui.desktop import preferences

_CLOSED = "layout/closed groups"


class Group(QWidget):
    def __init__(self, title: Text | None, first: bool) -> None:
        super().__init__()
        self._title = title
        self._rows = QWidget()
        self.body = column(self._rows, spacing=5)
        layout = column(self, spacing=5, margins=(0, 0 if first else 4, 0, 0))
        self.heading = _Heading(str(title)) if title else None
        if title and self.heading:
            for part in (self.heading,) if first else (rule(), self.heading):
                layout.addWidget(part)
            self.heading.setChecked(title.template not in preferences.texts(_CLOSED))
            self.heading.toggled.connect(self._toggle)
        layout.addWidget(self._rows)
        self._rows.setHidden(self.heading is not None and not self.heading.isChecked())

    def open(self) -> None:
        if self.heading:
            self.heading.setChecked(True)

    def _toggle(self, opened: bool) -> None:
        assert self._title is not None
        self._rows.setVisible(opened)
        others = [name for name in preferences.texts(_CLOSED) if name != self._title.template]
        preferences.remember(_CLOSED, others if opened else [*others, self._title.template])


class _Heading(QAbstractButton):
    def __init__(self, title: str) -> None:
        super().__init__()
        self.setText(title)
        self.setCheckable(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def sizeHint(self) -> QSize:
        return QSize(100, self.fontMetrics().height() + 6)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            font = self.font()
            font.setBold(True)
            painter.setFont(font)
            ink = "accent" if self.hasFocus() else "text"
            status.paint_line(painter, self.rect().adjusted(0, 0, -icons.SIZE, 0), self.text(), ink)
            icons.paint(
                painter,
                "up" if self.isChecked() else "down",
                "disabled",
                self.width() - icons.SIZE - 2,
                self.height() // 2,
            )
