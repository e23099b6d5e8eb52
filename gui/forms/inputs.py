"""The bare input widgets of a form."""

from collections.abc import Callable, Iterable
from typing import Any

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QFocusEvent, QHelpEvent, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import (
    QComboBox,
    QLineEdit,
    QSizePolicy,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
    QToolTip,
    QWidget,
)

from engine import units
from engine.errors import excerpt
from gui.controls import theme
from gui.controls.basic import html
from gui.desktop.shortcuts import KeyClaim


def mark_faulty(widget: QWidget, faulty: bool) -> None:
    if bool(widget.property("faulty")) != faulty:
        widget.setProperty("faulty", faulty)
        widget.style().polish(widget)
        widget.update()


class Entry(QLineEdit):
    """A line of text with its unit at the right. Enter or leaving it enters what was typed; Esc takes it back."""

    entered = Signal()
    abandoned = Signal()

    def __init__(self, unit: str = "") -> None:
        super().__init__()
        self.setMinimumWidth(40)
        self._shown = ""
        # A dropped file is for the window to open.
        self.setAcceptDrops(False)
        self.set_unit(unit)
        self.editingFinished.connect(self._finish)
        self._claim: KeyClaim | None = None

    def focusInEvent(self, event: QFocusEvent) -> None:
        # A filter slows every event of a form's many fields, so each waits until it has the keys.
        self._claim = self._claim or KeyClaim(self, self._claims)
        super().focusInEvent(event)

    def set_unit(self, unit: str) -> None:
        self._unit = units.printed(unit)
        self.setTextMargins(0, 0, self.fontMetrics().horizontalAdvance(self._unit) + 4 if unit else 0, 0)

    @property
    def needed_width(self) -> int:
        return self.fontMetrics().horizontalAdvance(self._shown) + self.textMargins().right() + 16

    def show_text(self, text: str, placeholder: str = "") -> None:
        self._shown = text or placeholder
        self.setText(text)
        self.setCursorPosition(0)
        self.setPlaceholderText(placeholder)
        mark_faulty(self, False)

    def _finish(self) -> None:
        if self.isModified():
            self.setModified(False)
            self.entered.emit()

    def _claims(self, event: QKeyEvent) -> bool | None:
        """With nothing typed, undo is the project's and not this line's."""
        keys = QKeySequence.StandardKey
        return False if not self.isModified() and (event.matches(keys.Undo) or event.matches(keys.Redo)) else None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.abandoned.emit()
            return
        super().keyPressEvent(event)
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.selectAll()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._unit:
            with QPainter(self) as painter:
                painter.setPen(theme.colour("muted"))
                right = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
                painter.drawText(self.rect().adjusted(0, 0, -7, 0), right, self._unit)


Option = tuple[Any, str]
# In pixels: a picker's padding and arrow.
_AROUND_TEXT = 35


class Picker(QComboBox):
    """A choice whose options are listed only once it is used, since there can be thousands."""

    picked = Signal(object)

    def __init__(self, options: Callable[[], Iterable[Option]]) -> None:
        super().__init__()
        self._options = options
        self._keys: list[Any] = []
        self._shown: Option = (None, "")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(3)
        self.setMaxVisibleItems(20)
        self.activated.connect(self._pick)

    @property
    def key(self) -> Any:
        return self._keys[self.currentIndex()]

    def show_option(self, key: Any, text: str) -> None:
        self._shown = (key, text)
        mark_faulty(self, False)
        if self.hasFocus():
            self._list(list(self._options()))
        else:
            self._list([])

    def _list(self, options: list[Option]) -> None:
        if all(key != self._shown[0] for key, _ in options):
            options.insert(0, self._shown)
        self._keys = [key for key, _ in options]
        self.clear()
        self.addItems([excerpt(text) for _, text in options])
        self.setCurrentIndex(self._keys.index(self._shown[0]))

    def _pick(self, index: int) -> None:
        self._shown = (self._keys[index], self.itemText(index))
        self.picked.emit(self._keys[index])

    def focusInEvent(self, event: QFocusEvent) -> None:
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self._list(list(self._options()))
        super().focusInEvent(event)

    def showPopup(self) -> None:
        self._list(list(self._options()))
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        super().showPopup()

    @property
    def needed_width(self) -> int:
        return self.fontMetrics().horizontalAdvance(self.currentText()) + _AROUND_TEXT + 1

    def _fitted_text(self) -> str:
        room = self.width() - _AROUND_TEXT
        return self.fontMetrics().elidedText(self.currentText(), Qt.TextElideMode.ElideRight, room)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self._fitted_text() != self.currentText():
            QToolTip.showText(event.globalPos(), html(self.currentText()), self)
            return True
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        option.currentText = self._fitted_text()
        painter = QStylePainter(self)
        with painter:
            painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)

    def wheelEvent(self, event: QWheelEvent) -> None:
        # Scrolling the form must never change a value.
        event.ignore()
