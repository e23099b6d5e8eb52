"""A sign of life while a large project is checked."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFrame, QProgressBar, QWidget

from engine.text import tr
from gui.controls.basic import LineLabel, column


class WaitingSign(QFrame):
    """It paints at once and lets no events in, since any of them could edit a project that is half checked."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.setProperty("role", "sign")
        self._label, self.bar = LineLabel(), QProgressBar(maximum=100, textVisible=False)
        self.bar.setFixedWidth(280)
        column(self, self._label, self.bar, spacing=10, margins=(24, 18, 24, 22))
        self.hide()

    def follow(self, share: float) -> None:
        if share < 1:
            if self.isHidden():
                self._appear()
            self.bar.setValue(round(100 * share))
            self.repaint()
        elif not self.isHidden():
            self.hide()
            QGuiApplication.restoreOverrideCursor()

    def _appear(self) -> None:
        QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        self._label.set_line(tr("Checking the members…"))
        self.adjustSize()
        self.move(self.window().rect().center() - self.rect().center())
        self.show()
        self.raise_()
