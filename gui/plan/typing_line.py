"""A line to type a value in, on the plan."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QLineEdit, QWidget

from engine.drawing.shapes import Point
from engine.errors import LaftError
from engine.text import Words
from gui.controls.basic import LineLabel, WordsLabel, column


class TypingLine(QFrame):
    """Enter hands the text to `accept`. Esc, or leaving the line, changes nothing."""

    def __init__(self, canvas: QWidget, at: Point, label: Words, text: str, accept: Callable[[str], object]) -> None:
        super().__init__(canvas)
        self._canvas, self._at, self._accept = canvas, at, accept
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.setProperty("role", "floating")
        self.setCursor(Qt.CursorShape.ArrowCursor)
        self.setFixedWidth(210)
        self.field, self.problem = QLineEdit(text), WordsLabel(role="fail")
        self.field.setAccessibleName(str(label))
        self.field.installEventFilter(self)
        column(self, LineLabel(str(label), "note"), self.field, self.problem, spacing=4, margins=(10, 6, 10, 8))
        self.problem.hide()
        self._place()
        self.show()
        self.field.setFocus()
        self.field.selectAll()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusOut:
            self.close()
        elif isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            event.setAccepted(event.key() == Qt.Key.Key_Escape)
        return False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            try:
                self._accept(self.field.text())
            except LaftError as error:
                self.problem.tell(error.words)
                return self._place()
        elif event.key() != Qt.Key.Key_Escape:
            return None
        # What was accepted may have asked for something more.
        if self.field.hasFocus():
            self._canvas.setFocus()
        self.close()
        return None

    def _place(self) -> None:
        self.adjustSize()
        x = min(round(self._at[0]) - self.width() // 2, self._canvas.width() - self.width())
        self.move(max(0, x), max(0, min(round(self._at[1]) + 12, self._canvas.height() - self.height())))
