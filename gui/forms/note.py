"""The editor of a text that runs over several lines."""

from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QPlainTextEdit

from engine.text import tr
from gui.controls.basic import row
from gui.desktop.shortcuts import KeyClaim
from gui.forms.editor import Editor
from gui.forms.subject import Slot
from gui.forms.values import from_text

_LINES = 3


class NoteEditor(Editor):
    wide = mixes = keeps_refused = True

    def __init__(self, slot: Slot) -> None:
        super().__init__(slot)
        self.box = _Box()
        row(self, self.box)
        self.setFocusProxy(self.box)
        self.box.entered.connect(lambda: self.submit_typed(partial(from_text, slot.field, self.box.toPlainText())))
        self.box.abandoned.connect(lambda: self.refresh(anew=True))

    def show_value(self, value: Any) -> None:
        self.box.setPlainText(value)
        self.box.setPlaceholderText("")

    def show_mixed(self) -> None:
        self.box.setPlainText("")
        self.box.setPlaceholderText(tr("Various"))


class _Box(QPlainTextEdit):
    """It answers the keys as a single line does."""

    entered = Signal()
    abandoned = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setTabChangesFocus(True)
        self.setAcceptDrops(False)
        self.document().setDocumentMargin(2)
        self.setFixedHeight(_LINES * self.fontMetrics().lineSpacing() + 16)
        KeyClaim(self, self._claims)

    def _claims(self, event: QKeyEvent) -> bool | None:
        keys = QKeySequence.StandardKey
        undoing = event.matches(keys.Undo) or event.matches(keys.Redo)
        return False if undoing and not self.document().isModified() else None

    def _finish(self) -> None:
        if self.document().isModified():
            self.document().setModified(False)
            self.entered.emit()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self._finish()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.abandoned.emit()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._finish()
        else:
            super().keyPressEvent(event)
