"""One drag in the plan, from the press to its single undo step."""

import math
from collections.abc import Callable, Iterator, Sequence

from PySide6.QtGui import QKeyEvent

from engine.building.plan_views.grid_lines import Bubble, Dimension, bubble_shapes, bubbles
from engine.building.plan_views.viewport import Viewport
from engine.drawing.shapes import Circle, Ink, Path, Shape
from engine.errors import LaftError
from engine.model.project import Project
from engine.plan.edits.moving import line_moved, members_shifted, point_moved
from engine.plan.edits.snapping import Snap, plan_sources, round_step, snap
from engine.plan.placements import XY, Placement
from engine.storage.quantities import format_for_field, parse_quantity
from engine.text import Q, Sym, T, Words
from gui.plan.targets import Corner, Target, note_shapes
from gui.plan.tool import Host, Pointer

# How near a grid line may come to the next, in mm.
_CLOSEST = 10.0


class Drag:
    """Every frame starts again from the project as it was at the press."""

    title: Words = ""

    def __init__(self, host: Host, press: Pointer) -> None:
        self.host, self.press, self.pointer = host, press, press
        self.before = self.project = host.document.committed
        self.selection: tuple[str, ...] | None = None
        self.distance = 0.0

    def move(self, pointer: Pointer) -> None:
        raise NotImplementedError

    def moved_by(self, distance: float) -> Project:
        """The way that the pointer has gone, but just so far."""
        raise NotImplementedError

    def show(self, project: Project) -> None:
        self.project = project
        self.host.preview(project)

    def finish(self) -> None:
        self.host.commit(self.project, self.title, self.selection)

    def key(self, event: QKeyEvent, end: Callable[[], object]) -> bool:
        """A digit ends the drag, and asks for its length instead."""
        if not event.text().isdigit():
            return False

        def accept(text: str) -> None:
            self.host.commit(self.moved_by(parse_quantity(text, "m", typed=True)), self.title, self.selection)

        end()
        self.host.preview(None)
        self.host.ask(self.pointer.pixel, T("Move by, in m"), event.text(), accept, typing=True)
        return True

    def overlay(self, viewport: Viewport) -> Iterator[Shape]:
        # Clear of the dimensions, which lie beside the bubbles.
        x, y = self.pointer.pixel
        yield from note_shapes(Sym("{length}", length=Q(abs(self.distance), "mm")), (x + 18, y + 18), viewport)


class GridDrag(Drag):
    def __init__(self, host: Host, press: Pointer, line: Bubble) -> None:
        super().__init__(host, press)
        self._line = line
        self.title = T("Move grid line {name}", name=line.name)
        self._low, self._high = _room_of(self.before, line)

    def move(self, pointer: Pointer) -> None:
        self.pointer, part = pointer, "xy".index(self._line.axis)
        step = 1 if pointer.alt else round_step(0.75 * pointer.reach)
        distance = round((pointer.at[part] - self.press.at[part]) / step) * step
        distance = min(max(distance, self._low - self._line.at), self._high - self._line.at)
        if distance != self.distance:
            self.distance = distance
            self.show(line_moved(self.before, self._line.axis, self._line.name, self._line.at + distance))

    def moved_by(self, distance: float) -> Project:
        return _with_line_at(self.before, self._line, self._line.at + math.copysign(1, self.distance) * distance)

    def overlay(self, viewport: Viewport) -> Iterator[Shape]:
        for line in bubbles(self.host.view, viewport):
            if (line.axis, line.name) == (self._line.axis, self._line.name):
                yield Path([line.centre, line.end], Ink.ACCENT, dashed=True)
                yield from bubble_shapes(line, lit=True)
        yield from super().overlay(viewport)


class MemberDrag(Drag):
    """`held` is the point of the members that snaps."""

    def __init__(self, host: Host, press: Pointer, names: Sequence[str], held: XY) -> None:
        super().__init__(host, press)
        self._names, self._held, self._snap = names, held, Snap(held, "step")
        self.selection = tuple(names)
        self.title = T("Move {name}", name=names[0]) if len(names) == 1 else T("Move {count} members", count=len(names))
        self._lines, self._beneath = host.view.lines, host.beneath
        self._sources = plan_sources(self._lines, host.view.placements.values(), host.floor, names)

    def move(self, pointer: Pointer) -> None:
        self.pointer, before = pointer, self._snap.xy
        (x, y), (x0, y0), (x1, y1) = self._held, self.press.at, pointer.at
        wanted = x + x1 - x0, y + y1 - y0
        if pointer.alt:
            self._snap = Snap((round(wanted[0]), round(wanted[1])), "step")
        else:
            self._snap = snap(
                wanted, self._sources, pointer.reach, self._lines, self._held, pointer.shift, self._beneath
            )
        if self._snap.xy != before:
            self.distance = math.dist(self._snap.xy, self._held)
            self.show(self._moved_to(self._snap.xy))

    def moved_by(self, distance: float) -> Project:
        (x0, y0), (x1, y1), share = self._held, self._snap.xy, distance / (self.distance or math.inf)
        return self._moved_to((x0 + share * (x1 - x0), y0 + share * (y1 - y0)))

    def _moved_to(self, point: XY) -> Project:
        return members_shifted(self.before, self._names, (point[0] - self._held[0], point[1] - self._held[1]))

    def overlay(self, viewport: Viewport) -> Iterator[Shape]:
        yield Path(viewport.pixels((self._held, self._snap.xy)), Ink.ACCENT, dashed=True)
        yield Circle(viewport.pixel(self._snap.xy), 3.0 if self._snap.mark == "step" else 7.0, Ink.ACCENT, None, 1.5)
        yield from super().overlay(viewport)


class CornerDrag(MemberDrag):
    def __init__(self, host: Host, press: Pointer, names: Sequence[str], held: XY, number: int) -> None:
        super().__init__(host, press, names, held)
        self._number, self.title = number, T("Reshape {name}", name=names[0])

    def _moved_to(self, point: XY) -> Project:
        return point_moved(self.before, self._names[0], self._number, point)


def drag_of(host: Host, target: Target | None, press: Pointer) -> Drag | None:
    """None where the pointer draws a box instead."""
    if isinstance(target, Bubble):
        return GridDrag(host, press, target)
    if isinstance(target, Corner):
        return CornerDrag(host, press, [target.name], target.at, target.number)
    selection = host.document.selection
    # Decks cover most of a plan, so a box may start on one that is not selected.
    if isinstance(target, Placement) and (target.role != "deck" or target.name in selection):
        held = min(target.points, key=lambda point: math.dist(point, press.at))
        return MemberDrag(host, press, selection if target.name in selection else [target.name], held)
    return None


def type_dimension(host: Host, dimension: Dimension) -> None:
    """The lines beyond it keep their distances."""
    axis, first, second = dimension.before.axis, dimension.before, dimension.after

    def accept(text: str) -> None:
        if (length := parse_quantity(text, "mm", typed=True)) < _CLOSEST:
            cause = T("must be at least {low}, not {value}.", low=Q(_CLOSEST, "mm"), value=Q(length, "mm"))
            raise LaftError(cause)
        project, more = host.document.committed, length - dimension.length
        for line in getattr(project.grid, axis):
            project = line_moved(project, axis, line.name, line.at + more) if line.at >= second.at else project
        host.commit(project, T("Move grid line {name}", name=second.name))

    label = T("From {first} to {second}, in mm", first=first.name, second=second.name)
    host.ask(dimension.label.at, label, format_for_field(dimension.length, "mm"), accept)


def type_position(host: Host, line: Bubble) -> None:
    def accept(text: str) -> None:
        project = _with_line_at(host.document.committed, line, parse_quantity(text, "m", typed=True))
        host.commit(project, T("Move grid line {name}", name=line.name))

    label = T("Grid line {name} at {axis}, in m", name=line.name, axis=line.axis)
    host.ask(line.centre, label, format_for_field(line.at, "m"), accept)


def _room_of(project: Project, line: Bubble) -> tuple[float, float]:
    others = [other.at for other in getattr(project.grid, line.axis)]
    low = max((at + _CLOSEST for at in others if at < line.at), default=-math.inf)
    return min(low, line.at), max(min((at - _CLOSEST for at in others if at > line.at), default=math.inf), line.at)


def _with_line_at(project: Project, line: Bubble, at: float) -> Project:
    low, high = _room_of(project, line)
    if not low <= at <= high:
        raise LaftError(T("A grid line cannot pass the next one."))
    return line_moved(project, line.axis, line.name, at)
