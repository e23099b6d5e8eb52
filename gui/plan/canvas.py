"""Hands the mouse and the keys to the tool in use, and keeps zooming and panning for itself."""

import math
from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent, QWheelEvent

from engine.drawing.shapes import Point, Shape
from engine.errors import LaftError
from engine.text import Words, tr
from gui.desktop.shortcuts import KeyClaim
from gui.document.open_project import Document
from gui.plan.selecting import SelectTool
from gui.plan.surface import PlanSurface
from gui.plan.tool import Pointer, Tool
from gui.plan.typing_line import TypingLine

Key, Button, Modifier = Qt.Key, Qt.MouseButton, Qt.KeyboardModifier

# Pixels that count as near, and the zoom of one notch of the wheel.
_REACH, _NOTCH = 9.0, 1.2
_STOREY_STEPS: dict[int, int] = {Key.Key_PageUp: -1, Key.Key_PageDown: 1}
_ZOOM_STEPS: dict[int, float] = {Key.Key_Plus: _NOTCH, Key.Key_Equal: _NOTCH, Key.Key_Minus: 1 / _NOTCH}


class PlanCanvas(PlanSurface):
    tool_changed = Signal()
    # The words, and whether they tell of a fault.
    hinted = Signal(object, bool)
    floor_shown = Signal()
    storey_stepped = Signal(int)
    member_opened = Signal()
    menu_wanted = Signal(QPoint)
    released = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.setAccessibleName(tr("Plan"))
        self.setMinimumSize(200, 160)
        self.selecting = SelectTool(self, self.member_opened.emit)
        self.tool: Tool = self.selecting
        # What each letter does, when the tool has no use for it.
        self.letters: dict[str, Callable[[], object]] = {}
        self.pressed = False
        # Where a pan began, and where it was last.
        self._pan: tuple[Point, Point] | None = None
        self._fault: Words | None = None
        self.refused.connect(self._tell)
        # Undo or a menu in the middle of a drag would edit a version that is not committed.
        KeyClaim(self, lambda event: True if self.pressed or event.key() == Key.Key_Escape else None)
        document.history_changed.connect(self._drop_draft)
        document.selection_changed.connect(self.refresh)
        document.replaced.connect(self._start_over)

    def use(self, tool: Tool | None) -> None:
        self._drop_work()
        self.tool = tool or self.selecting
        self.tool_changed.emit()
        self.setFocus()
        self.attempt(self.tool.start)

    def ask(self, pixel: Point, label: Words, text: str, accept: Callable[[str], object], typing: bool = False) -> None:
        line = TypingLine(self, pixel, label, text, accept)
        if typing:
            line.field.end(False)

    def refresh(self) -> None:
        self.setCursor(Qt.CursorShape.ClosedHandCursor if self._pan else self.tool.cursor)
        self.hinted.emit(self._fault or self.tool.hint(), bool(self._fault))
        self.update()

    def show_floor(self, floor: int) -> None:
        if floor != self.floor:
            self._drop_work()
            self.floor = floor
            self.floor_shown.emit()
            self.refresh()

    def overlay(self) -> Iterable[Shape]:
        return self.tool.overlay(self.viewport)

    def attempt(self, action: Callable[[], object], keep_fault: bool = False) -> bool:
        """True if the action answers so, or is refused."""
        self._fault = self._fault if keep_fault else None
        try:
            return bool(action())
        except LaftError as error:
            self._fault = error.words
            return True
        finally:
            self.refresh()

    def _tell(self, fault: Words) -> None:
        self._fault = fault
        self.refresh()

    def _drop_work(self) -> None:
        self.tool.cancel()
        if self.drafting:
            self.preview(None)

    def _drop_draft(self) -> None:
        if self.drafting:
            self._drop_work()

    def _start_over(self) -> None:
        self.use(None)
        self.fit()

    def _pointer(self, event: QMouseEvent) -> Pointer:
        pixel, held = (event.position().x(), event.position().y()), event.modifiers()
        keys = (bool(held & one) for one in (Modifier.ShiftModifier, Modifier.ControlModifier, Modifier.AltModifier))
        return Pointer(self.viewport.point(pixel), pixel, _REACH / self.viewport.scale, *keys)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._press(event, self.tool.press)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Button.MiddleButton:
            return self.fit()
        return self._press(event, self.tool.double_click)

    def _press(self, event: QMouseEvent, action: Callable[[Pointer], None]) -> None:
        pointer = self._pointer(event)
        if event.button() == Button.LeftButton:
            self.pressed = True
            self.attempt(partial(action, pointer))
        else:
            self._pan = pointer.pixel, pointer.pixel

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pointer = self._pointer(event)
        if self._pan:
            (start, (x0, y0)), (x, y) = self._pan, pointer.pixel
            self._pan = start, pointer.pixel
            self.look(self.viewport.panned(x - x0, y - y0))
            self.refresh()
        else:
            # A refusal stays until the next click or key, so that it can be read.
            self.attempt(partial(self.tool.move, pointer), keep_fault=not self.pressed)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pointer = self._pointer(event)
        if event.button() == Button.LeftButton:
            self.attempt(partial(self.tool.release, pointer), keep_fault=True)
            self.pressed = False
            self.released.emit()
        elif self._pan:
            clicked, self._pan = math.dist(self._pan[0], pointer.pixel) < 4, None
            self.refresh()
            if clicked and event.button() == Button.RightButton and not self.pressed:
                if self.tool is self.selecting:
                    self.selecting.point_out(pointer)
                self.menu_wanted.emit(event.globalPosition().toPoint())

    def wheelEvent(self, event: QWheelEvent) -> None:
        about = event.position().x(), event.position().y()
        self.look(self.viewport.zoomed(_NOTCH ** (event.angleDelta().y() / 120), about))

    def leaveEvent(self, event: QEvent) -> None:
        self.selecting.leave()
        self.refresh()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        """The button may come up in another window."""
        if self.pressed and event.reason() == Qt.FocusReason.ActiveWindowFocusReason:
            self.pressed = False
            self._drop_work()

    def focusNextPrevChild(self, forwards: bool) -> bool:
        """Tab is offered to the tool first."""
        held = Modifier.NoModifier if forwards else Modifier.ShiftModifier
        event = QKeyEvent(QEvent.Type.KeyPress, Key.Key_Tab if forwards else Key.Key_Backtab, held)
        taken = self.hasFocus() and self.attempt(partial(self.tool.key, event))
        return taken or super().focusNextPrevChild(forwards)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, letter = event.key(), event.text().upper()
        if key == Key.Key_Escape:
            self.attempt(self._escape)
        elif self.attempt(partial(self.tool.key, event)) or self.pressed:
            return
        elif key in _STOREY_STEPS:
            self.storey_stepped.emit(_STOREY_STEPS[key])
        elif key in _ZOOM_STEPS:
            self.look(self.viewport.zoomed(_ZOOM_STEPS[key], (self.width() / 2, self.height() / 2)))
        elif letter in self.letters:
            self.letters[letter]()
        else:
            event.ignore()

    def _escape(self) -> None:
        if self.tool.cancel():
            self.preview(None)
        elif self.tool is not self.selecting:
            self.use(None)
        else:
            self.document.select()
