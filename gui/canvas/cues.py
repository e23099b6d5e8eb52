"""What tells the user what can be done: grips, highlights, the value at the pointer, cursors and hints."""

from collections.abc import Iterator

from PySide6.QtCore import Qt

from engine.drawing.labels import box_of
from engine.drawing.metrics import shortened
from engine.drawing.shapes import Circle, Colour, Ink, Label, Path, Point, Shape, rectangle
from engine.text import T, Words, joined
from gui.canvas.scene import Handle, Scene

ARROWS: dict[int, tuple[int, int]] = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}

DRAGGING = T("Shift turns snapping off. Esc cancels.")
LINKING = T("Drop it on a member in the tree or the building view. Esc cancels.")
IDLE = T("Drag the dots, double-click a number to type it, right-click to add, scroll to zoom. Tab steps through.")


def grips(scene: Scene) -> Iterator[Shape]:
    return (Circle(handle.at, 2.8, Ink.ACCENT, Ink.PAPER) for handle in scene.handles if handle.draggable)


def highlight(handle: Handle, focused: bool) -> Iterator[Shape]:
    if handle.area:
        corners = rectangle(*handle.area.grown(1))
        yield Path(corners, Ink.ACCENT if focused else None, Ink.ACCENT, opacity=0.12, dashed=True)
    elif focused or not handle.draggable:
        yield Circle(handle.at, 8.0, Ink.ACCENT)
    if handle.draggable:
        yield Circle(handle.at, 5.0, Ink.PAPER, Ink.ACCENT)


def bubble(words: Words, pointer: Point, width: float, fill: Colour = Ink.TEXT) -> list[Shape]:
    """Words beside the pointer, kept inside the canvas."""
    label = Label((0.0, 0.0), words, Ink.PAPER, 12.0)
    if box_of(label).width > width - 16:
        label = label._replace(words=shortened(words, width - 16, label.size))
    x = max(8.0, min(pointer[0] + 18, width - box_of(label).width - 8))
    label = label._replace(at=(x, pointer[1] - 16 if pointer[1] > 34 else max(pointer[1], 0) + 34))
    return [Path(rectangle(*box_of(label).grown(5)), None, fill, opacity=0.94), label]


def cursor_for(handle: Handle | None) -> Qt.CursorShape:
    shapes = Qt.CursorShape
    if handle is None:
        return shapes.ArrowCursor
    if handle.draggable:
        return (
            shapes.SizeAllCursor
            if handle.x and handle.y
            else shapes.SizeHorCursor
            if handle.x
            else shapes.SizeVerCursor
        )
    if handle.link is not None:
        return shapes.PointingHandCursor
    return (
        shapes.OpenHandCursor if handle.rest is not None else shapes.IBeamCursor if handle.knobs else shapes.ArrowCursor
    )


def hint_for(handle: Handle, by_keys: bool) -> Words:
    possible = (
        (handle.draggable, T("drag to change"), T("arrow keys change it")),
        (handle.knobs, T("double-click to type"), T("Enter to type")),
        (handle.link is not None and handle.knobs, T("click to go there"), T("Space goes there")),
        (handle.link is not None and not handle.knobs, T("click to go there"), T("Enter goes there")),
        (handle.rest is not None and not handle.draggable, T("drag onto a member to rest on it"), None),
        (handle.delete, None, T("Delete removes it")),
        (True, T("right-click for more"), T("Insert for more")),
    )
    hints = [words for applies, mouse, keys in possible if applies and (words := keys if by_keys else mouse)]
    return joined([handle.title, *hints], "  ·  ")


def tether(start: Point, pointer: Point) -> Path:
    return Path([start, pointer], Ink.ACCENT, width=1.5, dashed=True)
