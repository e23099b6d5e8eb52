"""The tool that selects, and that starts a drag on whatever is under the pointer."""

import math
from collections.abc import Callable, Iterator
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from engine.building.plan_views.grid_lines import Bubble, Dimension, bubble_shapes
from engine.building.plan_views.outlines import footprint, members_at, members_in, middle
from engine.building.plan_views.viewport import Viewport
from engine.drawing.labels import box_of
from engine.drawing.shapes import Box, Ink, Path, Point, Shape, rectangle
from engine.plan.placements import Placement
from engine.text import T, Words
from gui.plan.drags import Drag, drag_of, type_dimension, type_position
from gui.plan.targets import Corner, FaultSign, Target, corners, note_shapes, target_at, words_about
from gui.plan.tool import Host, Pointer, Tool

Key, Cursor = Qt.Key, Qt.CursorShape

# Pixels that the pointer must travel before a click becomes a drag.
_SLACK = 4.0
_ARROWS: dict[int, Point] = {Key.Key_Left: (-1, 0), Key.Key_Right: (1, 0), Key.Key_Up: (0, 1), Key.Key_Down: (0, -1)}


class SelectTool(Tool):
    title = T("Select")
    icon = "pointer"
    shortcut = "V"

    def __init__(self, host: Host, open_member: Callable[[], object]) -> None:
        super().__init__(host)
        self.cursor = Cursor.ArrowCursor
        self._open_member = open_member
        self._target: Target | None = None
        self._press: Pointer | None = None
        self._pointer: Pointer | None = None
        self._drag: Drag | None = None
        self._boxing = self._clicked_member = False
        host.document.history_changed.connect(self.leave)

    def leave(self) -> None:
        if self._press is None:
            self._target = None

    def point_out(self, pointer: Pointer) -> None:
        """Before a menu: what is under the pointer joins it, unless it is selected already."""
        target = target_at(self.host, pointer)
        if isinstance(target, Placement) and target.name not in self.host.document.selection:
            self.host.document.select(target.name)

    def press(self, pointer: Pointer) -> None:
        self._press, self._target = pointer, target_at(self.host, pointer)

    def move(self, pointer: Pointer) -> None:
        self._pointer = pointer
        if self._press is None:
            self._target = target_at(self.host, pointer)
            self.cursor = _cursor_over(self._target)
            return
        if not (self._drag or self._boxing) and math.dist(pointer.pixel, self._press.pixel) > _SLACK:
            self._drag = drag_of(self.host, self._target, self._press)
            self._boxing = self._drag is None
        if self._drag:
            self._drag.move(pointer)

    def release(self, pointer: Pointer) -> None:
        press, drag, boxing, target = self._press, self._drag, self._boxing, self._target
        self.cancel()
        self._clicked_member = isinstance(target, Placement | FaultSign) and not (drag or boxing)
        if press is None:
            return
        adding, selection = press.shift or press.ctrl, self.host.document.selection
        if drag:
            drag.finish()
        elif boxing:
            names = members_in(self.host.view.shown, Box.between(press.at, pointer.at), pointer.at[0] < press.at[0])
            self.host.document.select(*dict.fromkeys([*(selection if adding else ()), *names]))
        elif isinstance(target, Dimension):
            type_dimension(self.host, target)
        elif isinstance(target, Bubble):
            type_position(self.host, target)
        elif target is None:
            self.host.document.select(*(selection if adding else ()))
        elif adding:
            others = [name for name in selection if name != target.name]
            self.host.document.select(*others, *([] if target.name in selection else [target.name]))
        else:
            self.host.document.select(self._behind(press, target.name) if press.alt else target.name)

    def _behind(self, pointer: Pointer, first: str) -> str:
        """The member under the one that is selected, where several lie at one place."""
        names = [one.name for one in members_at(self.host.view.shown, pointer.at, self.host.viewport.scale)]
        shown = next((name for name in self.host.document.selection if name in names), None)
        return names[(names.index(shown) + 1) % len(names)] if shown else first

    def double_click(self, pointer: Pointer) -> None:
        if self._clicked_member and not (pointer.shift or pointer.ctrl or pointer.alt):
            self._open_member()
        else:
            self.press(pointer)

    def cancel(self) -> bool:
        busy = self._press is not None
        self._press, self._drag, self._boxing, self._target = None, None, False, None
        return busy

    def key(self, event: QKeyEvent) -> bool:
        key, document, shown = event.key(), self.host.document, self.host.view.shown
        if self._drag:
            return self._drag.key(event, self.cancel)
        current = next((one for one in shown if one.name in document.selection[:1]), None)
        if key in (Key.Key_Return, Key.Key_Enter) and document.selection:
            self._open_member()
        elif key in (Key.Key_Tab, Key.Key_Backtab) and shown:
            order = [name for name in self.host.view.members if name in self.host.view.placements]
            step = 1 if key == Key.Key_Tab else -1
            index = order.index(current.name) + step if current else min(step, 0) % len(order)
            if not 0 <= index < len(order):
                return False
            document.select(order[index])
        elif key in _ARROWS and shown:
            found = min(shown, key=partial(_effort, current, _ARROWS[key])) if current else shown[-1]
            if current is None or _effort(current, _ARROWS[key], found) < math.inf:
                kept = document.selection if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else ()
                document.select(*dict.fromkeys([found.name, *kept]))
        elif key == Key.Key_A and event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            document.select(*(one.name for one in shown))
        else:
            return False
        return True

    def overlay(self, viewport: Viewport) -> Iterator[Shape]:
        target, pointer = self._target, self._pointer
        if self._drag:
            yield from self._drag.overlay(viewport)
            return
        if self._boxing and self._press and pointer:
            box = rectangle(*viewport.pixel(self._press.at), *pointer.pixel)
            yield Path(box, Ink.ACCENT, Ink.ACCENT, opacity=0.08, dashed=pointer.at[0] < self._press.at[0])
            return
        if isinstance(target, Placement):
            yield Path(viewport.pixels(footprint(target, viewport.scale, 2.0)), Ink.ACCENT, closed=True)
        elif isinstance(target, Bubble):
            yield Path([target.centre, target.end], Ink.ACCENT)
            yield from bubble_shapes(target, lit=True)
        elif isinstance(target, Dimension):
            yield Path(rectangle(*box_of(target.label).grown(3)), Ink.ACCENT, Ink.ACCENT, opacity=0.1)
        for corner in corners(self.host):
            x, y = viewport.pixel(corner.at)
            yield Path(rectangle(x - 3, y - 3, x + 3, y + 3), Ink.ACCENT, Ink.ACCENT if corner == target else Ink.PAPER)
        if isinstance(target, FaultSign):
            yield from note_shapes(words_about(self.host.view, target.name), target.pixel, viewport, Ink.FAIL)

    def hint(self) -> Words:
        target = self._target
        if self._drag:
            return T("Type a length to set it. Alt turns snapping off, and Esc cancels.")
        if isinstance(target, Bubble):
            return T("Drag grid line {name}, and all that is tied to it follows.", name=target.name)
        if isinstance(target, Dimension):
            return T("Click to type another distance.")
        if isinstance(target, Placement | FaultSign):
            return words_about(self.host.view, target.name)
        if self.host.document.selection:
            return T("Drag to move. Enter opens the member, and Esc lets go.")
        view = self.host.view
        if lost := next((name for name in view.faults if name in view.members and name not in view.placements), None):
            return words_about(view, lost)
        if not view.shown:
            return T("Pick a tool on the left to draw this storey.")
        return T("Click a member, or drag a grid line.") if any(view.lines) else T("Click a member, or drag a box.")


def _cursor_over(target: Target | None) -> Qt.CursorShape:
    if isinstance(target, Bubble):
        return Cursor.SplitHCursor if target.axis == "x" else Cursor.SplitVCursor
    if isinstance(target, Dimension):
        return Cursor.IBeamCursor
    return Cursor.SizeAllCursor if isinstance(target, Corner) else Cursor.ArrowCursor


def _effort(start: Placement, way: Point, other: Placement) -> float:
    """How far off a member is for an arrow key. Sideways counts more than straight on."""
    (x0, y0), (x1, y1) = middle(start.points), middle(other.points)
    ahead, aside = (x1 - x0) * way[0] + (y1 - y0) * way[1], (x1 - x0) * way[1] - (y1 - y0) * way[0]
    return ahead + 3 * abs(aside) if ahead > 1 else math.inf
