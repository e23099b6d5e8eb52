"""The mouse and the keys in a sketch."""

import math
from functools import partial

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QContextMenuEvent, QFocusEvent, QKeyEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QMenu

from engine.building.linking import rested
from engine.drawing.shapes import Point
from engine.errors import LaftError
from engine.text import T, Words, tr
from gui.canvas import cues, edits
from gui.canvas.drag import Drag
from gui.canvas.entry import Entry
from gui.canvas.links import member_under, rests_on
from gui.canvas.menus import add_actions, popup_menu
from gui.canvas.pacer import Pacer
from gui.canvas.scene import Action, Handle, SceneMaker
from gui.canvas.surface import Surface
from gui.controls.basic import menu_text
from gui.document.open_project import Document

Key = Qt.Key
_NO_SNAP = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.AltModifier | Qt.KeyboardModifier.ControlModifier
# A press that moves less than this, in pixels, is a click.
_CLICK = 3.0


class Canvas(Surface):
    def __init__(self, document: Document, make_scene: SceneMaker) -> None:
        super().__init__(document, make_scene)
        self._pressed: tuple[Handle, Point] | None = None
        self._drag: Drag | None = None
        self._pacer = Pacer(self, self._catch_up, self._show_drag)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        # Not an override of `event`: PySide crashes if a handler that runs inside one raises a built-in error.
        self.installEventFilter(self)
        document.selection_changed.connect(self._cancel)

    def run(self, action: Action) -> None:
        """Make the action's edit, or say why it cannot be made."""
        try:
            fault = edits.commit(self.document, action.edit(), action.title) if action.edit else None
        except LaftError as error:
            fault = error
        if fault:
            self.hinted.emit(str(fault), True)
        elif action.focus is not None:
            self.setFocus()
            self._focus(self.scene.handle(action.focus))

    def link(self, index: int, carrier: str) -> None:
        if self.result:
            edit = partial(rested, self.document.result, self.result.member.name, index, carrier)
            self.run(Action(T('Rest on "{name}"', name=carrier), edit))

    def take_member(self, name: str, screen_position: QPoint) -> None:
        """A member that is dropped on a support comes to carry it."""
        position = self.mapFromGlobal(screen_position)
        if (handle := self.scene.rest_near((position.x(), position.y()))) and handle.rest is not None:
            self.link(handle.rest, name)

    def offer_additions(self, screen_position: QPoint) -> None:
        """List what can be added at the focused handle, or else in the middle."""
        if self.scene.actions:
            handle, menu = self.scene.handle(self.focused), popup_menu(self)
            add_actions(menu, self.scene.actions(handle.at if handle else self._middle), self.run)
            menu.popup(screen_position)

    @property
    def _middle(self) -> Point:
        return self.width() / 2, self.height() / 2

    def mousePressEvent(self, event: QMouseEvent) -> None:
        handle = self.scene.handle_at(_point(event))
        if self._pressed is None and (handle is None or event.button() == Qt.MouseButton.MiddleButton):
            self.plots.pan(event)
        if event.button() != Qt.MouseButton.LeftButton:
            self._cancel()
            return
        self._pressed = (handle, _point(event)) if handle else None
        self.focused = handle.key if handle else None
        self.refresh()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.pointer = point = _point(event)
        if self.plots.pan(event):
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
        elif self._pressed is None:
            self._hover(self.scene.handle_at(point))
        elif not (self._drag or self.tether) and math.dist(point, self._pressed[1]) >= _CLICK:
            self._begin(*self._pressed)
        if self._drag:
            self._drag.move(point, snap=not event.modifiers() & _NO_SNAP, later=self.scene.outline is not None)
            self._pacer.run()
        elif self.tether:
            over = member_under(self, event.globalPosition().toPoint())
            self.setCursor(Qt.CursorShape.ClosedHandCursor if over is None else Qt.CursorShape.DragLinkCursor)
            self._hint(cues.LINKING if over is None else T('Rest on "{name}"', name=over))
        self.refresh()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self.plots.pan(event):
            self._hover(None)
        if event.button() != Qt.MouseButton.LeftButton or self._pressed is None:
            return
        (handle, _), drag, linking = self._pressed, self._drag, self.tether is not None
        self._end()
        if drag:
            drag.finish()
        elif linking:
            if (
                handle.rest is not None
                and (carrier := member_under(self, event.globalPosition().toPoint())) is not None
            ):
                self.link(handle.rest, carrier)
        elif handle.link is not None:
            self._follow(handle)
        elif handle.rest is not None and not handle.draggable:
            self._open_menu(handle, _point(event), only_carriers=True)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (handle := self.scene.handle_at(_point(event))):
            self._type(handle, _point(event))
        elif event.button() == Qt.MouseButton.LeftButton:
            self.plots.fit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self._pressed is None:
            self.plots.turn_wheel(event)

    def leaveEvent(self, event: QEvent) -> None:
        if self._pressed is None:
            self.pointer = None
            self._hover(None)
            self.refresh()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            point = (float(event.pos().x()), float(event.pos().y()))
            self._open_menu(self.scene.handle_at(point), point)
        else:
            self._open_menu_by_key()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        # The window's shortcuts must not delete the member, or undo, under the user's hand.
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            mine = self.focused is not None and event.key() in (Key.Key_Delete, Key.Key_Backspace, Key.Key_Escape)
            if self._pressed or mine or event.key() == Key.Key_Insert:
                event.accept()
                return True
        return False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, handle = event.key(), self.scene.handle(self.focused)
        if self._pressed:
            if key == Key.Key_Escape:
                self._cancel()
        elif key in (Key.Key_Insert, Key.Key_Menu):
            self._open_menu_by_key()
        elif self.plots.press_key(event, handle.at if handle else self.pointer):
            return
        elif handle is None:
            self._move_readout(event)
        elif key in cues.ARROWS:
            self._nudge(handle, *cues.ARROWS[key], fine=bool(event.modifiers() & _NO_SNAP))
        elif key in (Key.Key_Return, Key.Key_Enter) and handle.knobs:
            self._type(handle, handle.at)
        elif key in (Key.Key_Return, Key.Key_Enter, Key.Key_Space):
            self._follow(handle) if handle.link is not None else self._open_menu_by_key()
        elif key in (Key.Key_Delete, Key.Key_Backspace):
            self._delete(handle)
        elif key == Key.Key_Escape:
            self._focus(None)
        else:
            event.ignore()

    def focusNextPrevChild(self, forwards: bool) -> bool:
        if self._pressed:
            return True
        handles = [handle for handle in self.scene.handles if handle.stop][:: 1 if forwards else -1]
        following = next((index + 1 for index, handle in enumerate(handles) if handle.key == self.focused), 0)
        self._focus(handles[following] if following < len(handles) else None)
        return self.focused is not None or super().focusNextPrevChild(forwards)

    def focusInEvent(self, event: QFocusEvent) -> None:
        ends = {Qt.FocusReason.TabFocusReason: 0, Qt.FocusReason.BacktabFocusReason: -1}
        if event.reason() in ends and self.scene.handles:
            self._focus(self.scene.handles[ends[event.reason()]])
        self.refresh()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._cancel()
        self.refresh()

    def _begin(self, handle: Handle, start: Point) -> None:
        if handle.draggable and self.result:
            self._drag, self.dragged = Drag(self.document, self.result.member, handle, start), handle.key
            self._hint(cues.DRAGGING)
        elif handle.rest is not None:
            self.tether = handle.at

    def _catch_up(self) -> None:
        if self._drag:
            self._drag.catch_up()

    def _show_drag(self) -> None:
        if drag := self._drag:
            self.caption, self.ahead = (drag.refusal or drag.caption, drag.refusal is not None), drag.ahead
            self.refresh()

    def _end(self) -> None:
        self._pacer.stop()
        self._pressed = self._drag = self.ahead = self.dragged = self.caption = self.tether = None
        self._hover(None)
        self.redraw()

    def _cancel(self) -> None:
        if self._pressed:
            drag = self._drag
            self._end()
            if drag:
                drag.cancel()

    def _hover(self, handle: Handle | None) -> None:
        self.hovered = handle.key if handle else None
        self.setCursor(cues.cursor_for(handle))
        self._hint(cues.hint_for(handle, by_keys=False) if handle else cues.IDLE)

    def _focus(self, handle: Handle | None) -> None:
        self.focused = handle.key if handle else None
        self._hint(cues.hint_for(handle, by_keys=True) if handle else cues.IDLE)
        self.setAccessibleDescription(str(handle.title) if handle else "")
        if handle and not 0 <= handle.at[0] <= self.width():
            self.plots.bring_in(handle.at)
        if handle:
            self.focus_moved.emit(round(handle.at[0]), round(handle.at[1]))
        self.refresh()

    def _hint(self, words: Words) -> None:
        self.hinted.emit(str(words), False)

    def _nudge(self, handle: Handle, dx: int, dy: int, fine: bool) -> None:
        if (knob := handle.x if dx else handle.y) and self.result:
            drag = Drag(self.document, self.result.member, handle, handle.at)
            drag.set([(knob, knob.stepped(dx + dy, fine))])
            drag.finish()
            self.hinted.emit(str(drag.refusal or drag.caption), drag.refusal is not None)

    def _move_readout(self, event: QKeyEvent) -> None:
        if event.key() not in cues.ARROWS or not self.scene.readout:
            event.ignore()
            return
        (dx, dy), step = cues.ARROWS[event.key()], 1 if event.modifiers() & _NO_SNAP else 8
        x, y = self.pointer or self._middle
        self.pointer = min(max(x + step * dx, 0), self.width()), min(max(y + step * dy, 0), self.height())
        self.hovered = None
        self.refresh()

    def _type(self, handle: Handle, at: Point) -> None:
        if handle.knobs and self.result:
            self.focused = handle.key
            title = T("Change {what}", what=handle.title)
            accept = partial(edits.commit, self.document, title=title, from_left=handle.from_left)
            entry = Entry(self, self.result.member, handle.knobs, at, accept)
            # The form holds the member as it is now, and must not outlive that.
            self.document.edited.connect(entry.close)
            self.document.selection_changed.connect(entry.close)

    def _delete(self, handle: Handle) -> None:
        if handle.delete:
            self._focus(None)
            self.run(Action(T("Delete {what}", what=handle.title), handle.delete))

    def _follow(self, handle: Handle) -> None:
        if handle.link is not None and handle.link in self.document.result.members:
            self.document.select(handle.link)

    def _open_menu_by_key(self) -> None:
        handle = self.scene.handle(self.focused)
        self._open_menu(handle, handle.at if handle else self.pointer or self._middle)

    def _open_menu(self, handle: Handle | None, at: Point, only_carriers: bool = False) -> None:
        menu = popup_menu(self)
        if handle and handle.rest is not None and self.result:
            carriers = rests_on(self.document.result, self.result.member.name, handle.rest)
            add_actions(menu, carriers.children if only_carriers else [carriers], self.run, carriers.title)
        if handle and not only_carriers:
            self._add_own_entries(menu, handle, at)
        if self.scene.actions and not only_carriers:
            add_actions(menu, self.scene.actions(at), self.run)
        if menu.isEmpty():
            menu.deleteLater()
        else:
            menu.popup(self.mapToGlobal(QPoint(round(at[0]), round(at[1]))))

    def _add_own_entries(self, menu: QMenu, handle: Handle, at: Point) -> None:
        if handle.knobs:
            menu.addAction(tr("Type values…"), lambda: self._type(handle, at))
        if handle.link is not None:
            menu.addAction(menu_text(tr('Go to "{name}"', name=handle.link)), lambda: self._follow(handle))
        add_actions(menu, handle.actions(), self.run)
        if handle.delete:
            menu.addAction(menu_text(tr("Delete {what}", what=handle.title)), lambda: self._delete(handle))
        menu.addSeparator()


def _point(event: QMouseEvent) -> Point:
    return event.position().x(), event.position().y()
