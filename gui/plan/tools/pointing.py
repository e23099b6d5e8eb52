"""What the drawing tools share: a point that snaps, and that the mouse, the arrow keys or typing can give."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from engine.building.plan_views.viewport import Viewport
from engine.drawing.shapes import Circle, Ink, Label, Path, Shape, rectangle
from engine.errors import LaftError
from engine.model.grid import FURTHEST, PlanPoint
from engine.model.project import Project
from engine.plan.edits.drawing import Drawn
from engine.plan.edits.snapping import Snap, plan_sources, snap
from engine.plan.placements import XY
from engine.storage.plan_points import read_coordinate
from engine.storage.quantities import parse_quantity
from engine.text import Q, Sym, T, Words
from gui.plan.canvas import PlanCanvas
from gui.plan.tool import Pointer, Tool

Key = Qt.Key

# The axis and the sign of each arrow key.
_ARROWS: dict[int, tuple[int, int]] = {
    Key.Key_Left: (0, -1),
    Key.Key_Right: (0, 1),
    Key.Key_Down: (1, -1),
    Key.Key_Up: (1, 1),
}
# In mm: an arrow's step with Shift, and beyond the last grid line.
_FINE, _COARSE = 100.0, 1000.0
_DRAG_PIXELS = 6


def same(a: XY, b: XY) -> bool:
    return math.dist(a, b) < 1


class PointingTool(Tool):
    """A subclass is told of each point by `take`, and of a drag by `dragged`. `points` are those it has kept."""

    host: PlanCanvas

    def __init__(self, host: PlanCanvas) -> None:
        super().__init__(host)
        self.points: list[XY] = []
        self.spot: Snap | None = None
        # Where the button went down, while a drag is going on.
        self.drag_start: XY | None = None
        self._pressed: tuple[Pointer, Snap] | None = None
        self._heading: XY = (1.0, 0.0)

    @property
    def project(self) -> Project:
        return self.host.document.committed

    def take(self, point: XY) -> None:
        raise NotImplementedError

    def dragged(self, start: XY, end: XY) -> None:
        if not self.points:
            self.take(start)
        self.take(end)

    def sketch(self, viewport: Viewport, at: XY) -> Iterator[Shape]:
        """What the next click would give."""
        if chain := self.points or ([self.drag_start] if self.drag_start else []):
            yield Path(viewport.pixels([*chain, at]), Ink.ACCENT, width=2)
            yield length_label(viewport, chain[-1], at)

    def finish(self, drawn: Drawn, title: Words) -> None:
        self.host.commit(drawn.project, title, drawn.names)

    def start(self) -> None:
        self.spot = None

    def cancel(self) -> bool:
        busy = bool(self.points or self._pressed)
        self.points, self._pressed, self.drag_start = [], None, None
        return busy

    def move(self, pointer: Pointer) -> None:
        if self._pressed and math.dist(self._pressed[0].pixel, pointer.pixel) > _DRAG_PIXELS:
            self.drag_start = self._pressed[1].xy
        if pointer.alt:
            self.spot = Snap((round(pointer.at[0]), round(pointer.at[1])), "step")
        elif len(self.points) > 2 and math.dist(pointer.at, self.points[0]) <= pointer.reach:
            self.spot = Snap(self.points[0], "end")
        else:
            self.spot = self.snapped(pointer, self.points[-1] if self.points else self.drag_start)

    def snapped(self, pointer: Pointer, anchor: XY | None) -> Snap:
        view = self.host.view
        sources = plan_sources(view.lines, view.placements.values(), self.host.floor)
        return snap(pointer.at, sources, pointer.reach, view.lines, anchor, pointer.shift, self.host.beneath)

    def press(self, pointer: Pointer) -> None:
        self.move(pointer)
        self._pressed = (pointer, self.spot) if self.spot else None

    def double_click(self, pointer: Pointer) -> None:
        """It ends what is being drawn. Its first click has done all else."""
        if self.points:
            self.press(pointer)

    def release(self, pointer: Pointer) -> None:
        if self._pressed:
            self.move(pointer)
            start, clicked = self.drag_start, self._pressed[1]
            self._pressed = self.drag_start = None
            if start and self.spot and not self.points and not same(start, self.spot.xy):
                self.dragged(start, self.spot.xy)
            else:
                self.spot = self.spot if start and self.spot else clicked
                self.take(self.spot.xy)

    def key(self, event: QKeyEvent) -> bool:
        key, text = event.key(), event.text()
        if key in _ARROWS:
            self._step(*_ARROWS[key], fine=bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
        elif key in (Key.Key_Return, Key.Key_Enter, Key.Key_Space):
            self.spot = self.spot or self._first_spot()
            self.take(self.spot.xy)
        elif key == Key.Key_Backspace and self.points:
            self.points.pop()
        elif text.isdigit() or text == "@" or (text == "-" and self.points):
            relative = bool(self.points) and text != "@"
            label = T("Length, or dx; dy") if relative else T("Point, such as B; 2 + 1.2 m")
            pixel = self.host.viewport.pixel((self.spot or self._first_spot()).xy)
            self.host.ask(pixel, label, text.strip("@"), lambda typed: self._typed(typed, relative), typing=True)
        else:
            return False
        return True

    def _first_spot(self) -> Snap:
        x, y = (min(lines.values(), default=0.0) for lines in self.host.view.lines)
        return Snap((x, y), "crossing")

    def _step(self, axis: int, sign: int, fine: bool) -> None:
        """To the next grid line, or to the middle of the bay before it."""
        view, at = self.host.view, list((self.spot or self._first_spot()).xy)
        lines = sorted(view.lines[axis].values())
        stops = [*lines, *((a + b) / 2 for a, b in pairwise(lines))]
        ahead = [(stop - at[axis]) * sign for stop in stops if (stop - at[axis]) * sign >= 1]
        if self.spot:
            at[axis] += sign * (_FINE if fine else min(ahead, default=_COARSE))
        self._heading = (float(sign), 0.0) if axis == 0 else (0.0, float(sign))
        sources = plan_sources(view.lines, view.placements.values(), self.host.floor)
        self.spot = snap((at[0], at[1]), sources, 1.0, view.lines)._replace(xy=(at[0], at[1]))
        x, y = self.host.viewport.pixel(self.spot.xy)
        width, height = self.host.viewport.width, self.host.viewport.height
        if not (0 <= x <= width and 0 <= y <= height):
            self.host.look(self.host.viewport.panned(width / 2 - x, height / 2 - y))

    def _typed(self, text: str, relative: bool) -> None:
        parts = [part.strip() for part in text.split(";")]
        if relative and self.points and len(parts) <= 2:
            (x, y), (dx, dy) = self.points[-1], self._offset(parts)
            point = x + dx, y + dy
        elif len(parts) == 2:
            point = self.host.view.lines.xy(PlanPoint(*map(read_coordinate, parts)))
        else:
            raise LaftError(T("Type x and y with a semicolon between them."))
        if max(map(abs, point)) > FURTHEST * 1000:
            raise LaftError(T("That is too far from the origin."))
        self.spot = Snap(point, "end")
        self.take(point)
        self.host.refresh()

    def _offset(self, parts: Sequence[str]) -> XY:
        """A length goes towards the pointer, or at an angle as in `4 < 30`."""
        if len(parts) == 2:
            dx, dy = (parse_quantity(part, "m", typed=True) for part in parts)
            return dx, dy
        length, *angle = re.split("<", parts[0], maxsplit=1)
        (x, y), (dx, dy) = self.points[-1], self._heading
        if angle:
            turn = math.radians(parse_quantity(angle[0], "deg", typed=True))
            dx, dy = math.cos(turn), math.sin(turn)
        elif self.spot and not same(self.spot.xy, (x, y)):
            dx, dy = self.spot.xy[0] - x, self.spot.xy[1] - y
        scale = parse_quantity(length, "m", typed=True) / math.hypot(dx, dy)
        return dx * scale, dy * scale

    def overlay(self, viewport: Viewport) -> Iterator[Shape]:
        if self.spot:
            yield from self.sketch(viewport, self.spot.xy)
            yield from snap_mark(viewport, self.spot)


def length_label(viewport: Viewport, start: XY, end: XY) -> Label:
    x, y = viewport.pixel(((start[0] + end[0]) / 2, (start[1] + end[1]) / 2))
    words = "" if same(start, end) else Sym("{length}", length=Q(round(math.dist(start, end)), "m"))
    return Label((x + 8, y - 8), words, Ink.ACCENT, bold=True)


def area(viewport: Viewport, outline: Sequence[XY]) -> Path:
    return Path(viewport.pixels(outline), Ink.ACCENT, Ink.ACCENT, opacity=0.12, dashed=True)


def snap_mark(viewport: Viewport, spot: Snap) -> Iterator[Shape]:
    """A square at an end, a cross at a crossing, a triangle at a middle and a ring on a line."""
    (x, y), r = viewport.pixel(spot.xy), 6
    if spot.mark == "end":
        yield Path(rectangle(x - r, y - r, x + r, y + r), Ink.ACCENT, width=2, closed=True)
    elif spot.mark == "crossing":
        yield from (Path([(x - r, y - s), (x + r, y + s)], Ink.ACCENT, width=2) for s in (r, -r))
    elif spot.mark == "middle":
        yield Path([(x - r, y + r - 1), (x + r, y + r - 1), (x, y - r)], Ink.ACCENT, width=2, closed=True)
    else:
        yield Circle((x, y), 4.5 if spot.mark == "line" else 1.5, Ink.ACCENT, width=2)
    if spot.name:
        yield Label((x + 12, y + 22), spot.name, Ink.ACCENT)
