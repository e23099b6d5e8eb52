"""The grid's tool: its bays are typed, and its lines are added, renamed and deleted in the plan."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.viewport import Viewport
from engine.caching import cached_property
from engine.drawing.shapes import Ink, Label, Path, Shape
from engine.plan.edits.grids import line_added, line_renamed, spacings_of, with_spacings, without_line
from engine.plan.edits.points import Axis
from engine.plan.placements import XY
from engine.storage.typed_grid import read_line_name, read_spacings, written_spacings
from engine.text import T, Words
from gui.forms.inputs import Entry, mark_faulty
from gui.plan.tools.options import OptionsBar
from gui.plan.tools.pointing import PointingTool

_AXES: tuple[Axis, Axis] = ("x", "y")


class GridTool(PointingTool):
    title, icon, shortcut = T("Grid"), "grid", "G"
    fields: dict[Axis, Entry]
    # Whether a new line is put along the other axis than its place suggests.
    _turned = False

    @cached_property
    def bar(self) -> OptionsBar:
        bar = OptionsBar(self.host)
        titles = T("Bays along x"), T("Bays along y")
        self.fields = {axis: bar.entry(title, "", "m", 160) for axis, title in zip(_AXES, titles, strict=True)}
        for axis, field in self.fields.items():
            field.entered.connect(partial(self._enter, axis))
        self.host.document.changed.connect(self._show_bays)
        return bar

    def options(self) -> OptionsBar:
        return self.bar

    def start(self) -> None:
        super().start()
        self._show_bays()
        self.fields["x"].setFocus()
        self.fields["x"].selectAll()
        self._turned = False

    def _show_bays(self) -> None:
        for axis, example in zip(_AXES, ([6000.0] * 3 + [4800.0], [4000.0] * 2), strict=True):
            field = self.fields[axis]
            if self.host.tool is self and not field.isModified():
                field.show_text(written_spacings(spacings_of(self.project, axis)), written_spacings(example))

    def _enter(self, axis: Axis) -> None:
        field = self.fields[axis]
        refused = self.host.attempt(partial(self._set_bays, axis, field.text()))
        mark_faulty(field, refused)
        empty = next((each for each in self.fields.values() if not each.text()), None)
        self.bar.next_focus = (field if refused else empty) if field.hasFocus() else None

    def _set_bays(self, axis: Axis, text: str) -> None:
        if spacings := read_spacings(text):
            self.host.commit(with_spacings(self.project, axis, spacings), T("Change the grid"))
            self.host.fit()
        self._show_bays()

    def _line_at(self, point: XY) -> tuple[Axis, str] | None:
        lines = self.host.view.lines
        found = [(_AXES[i], name) for i in (0, 1) for name, at in lines[i].items() if abs(at - point[i]) < 1]
        return found[-self._turned] if found else None

    def _new_axis(self, point: XY) -> int:
        """A new line runs in from the side of the grid that the point is nearest to."""
        x, y = (list(lines.values()) or [0.0] for lines in self.host.view.lines)
        inside = [min(point[i] - min(v), max(v) - point[i]) for i, v in enumerate((x, y))]
        return int(inside[0] < inside[1]) ^ self._turned

    def take(self, point: XY) -> None:
        if line := self._line_at(point):
            label = T("Name, or nothing to delete it")
            self.host.ask(self.host.viewport.pixel(point), label, line[1], partial(self._rename, *line))
        else:
            index = self._new_axis(point)
            self.host.commit(line_added(self.project, _AXES[index], point[index]), T("Add a grid line"))

    def dragged(self, start: XY, end: XY) -> None:
        self.take(end)

    def _rename(self, axis: Axis, name: str, text: str) -> None:
        if text.strip():
            self.host.commit(line_renamed(self.project, axis, name, read_line_name(text)), T("Rename a grid line"))
        else:
            self.host.commit(without_line(self.project, axis, name), T("Delete a grid line"))

    def key(self, event: QKeyEvent) -> bool:
        if event.key() != Qt.Key.Key_T:
            return super().key(event)
        self._turned = not self._turned
        return True

    def sketch(self, viewport: Viewport, at: XY) -> Iterator[Shape]:
        if any(self.host.view.lines):
            line, (x, y) = self._line_at(at), viewport.pixel(at)
            upright = line[0] == "x" if line else not self._new_axis(at)
            ends = [(x, 0.0), (x, viewport.height)] if upright else [(0.0, y), (viewport.width, y)]
            yield Path(ends, Ink.ACCENT, dashed=not line)

    def hint(self) -> Words:
        if not all(self.host.view.lines):
            return T("Type the bays each way, and press Enter.")
        return T("Click to add a line, which T turns. Click a line to rename or delete it.")


def invitation(view: StoreyView, viewport: Viewport) -> Iterator[Shape]:
    traced = any(floor.underlay for floor in view.project.floors[view.floor : view.floor + 1])
    if not (any(view.lines) or view.placements or traced):
        x, y = viewport.width / 2, viewport.height / 2
        yield Label((x, y - 16), T("Begin with a grid"), size=18, align="centre", bold=True)
        how = T("Press G and type the bays: 3*6 4,8 is three of 6 m and one of 4.8 m.")
        yield Label((x, y + 12), how, Ink.MUTED, 13, "centre")
        yield Label((x, y + 34), T("Or drop the architect's drawing here, and draw over it."), Ink.MUTED, 13, "centre")
