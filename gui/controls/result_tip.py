"""What a typed entry comes to, shown under its line before it is taken."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtWidgets import QLabel, QLineEdit

from engine.text import Words
from gui.controls import theme

_ENDS = (QEvent.Type.FocusOut, QEvent.Type.Hide)


class ResultTip(QObject):
    """It floats over the window, so that nothing moves while the user types."""

    def __init__(self, line: QLineEdit, result_of: Callable[[str], Words | None]) -> None:
        super().__init__(line)
        self._line, self._result_of = line, result_of
        self._label: QLabel | None = None
        line.textChanged.connect(self._follow)
        line.editingFinished.connect(self._remove)

    @property
    def text(self) -> str:
        return self._label.text() if self._label else ""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in _ENDS:
            self._remove()
        return False

    def _follow(self, text: str) -> None:
        self._remove()
        line, window = self._line, self._line.window()
        if not line.isModified() or (words := self._result_of(text)) is None:
            return
        self._label = label = QLabel(window)
        label.setTextFormat(Qt.TextFormat.PlainText)
        label.setText(str(words))
        label.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        paper, accent = theme.colour("paper").name(), theme.colour("accent").name()
        label.setStyleSheet(f"background: {paper}; color: {accent}; border: 1px solid {accent}; padding: 3px 6px;")
        label.adjustSize()
        corner = line.mapTo(window, QPoint(line.width(), line.height() + 1))
        fits_below = corner.y() + label.height() <= window.height()
        top = corner.y() if fits_below else corner.y() - line.height() - label.height() - 2
        label.move(max(0, corner.x() - label.width()), top)
        label.show()
        line.installEventFilter(self)

    def _remove(self) -> None:
        if self._label:
            self._line.removeEventFilter(self)
            self._label.hide()
            self._label.deleteLater()
            self._label = None
