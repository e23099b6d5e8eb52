"""The editor of a place in the plan: x and y of each point."""

from functools import partial
from statistics import fmean
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from engine.errors import LaftError
from engine.model.grid import Coordinate, PlanPoint
from engine.plan.edits.points import tied
from engine.plan.placements import GridLines
from engine.storage.plan_points import coordinate_text
from engine.text import tr
from gui.controls.basic import WordsLabel, column, discard, row, tool_button
from gui.forms.editor import Editor
from gui.forms.inputs import Entry, mark_faulty
from gui.forms.subject import Slot
from gui.forms.values import typed_coordinate

_FEWEST_CORNERS = 3


def square_within(slot: Slot) -> tuple[PlanPoint, ...]:
    """A square metre in the middle of the edited member, for a new opening to start from."""
    plan = slot.document.result.plan
    placement = plan.placements.get(slot.owner.name)
    x, y = (fmean(along) for along in zip(*placement.points, strict=True)) if placement else (0.0, 0.0)
    return tuple(tied((x + 500 * dx, y + 500 * dy), plan.lines) for dx, dy in ((-1, -1), (1, -1), (1, 1), (-1, 1)))


class PlaceEditor(Editor):
    """A member gets its first place by being drawn, so the editor is hidden until there is one."""

    wide = keeps_refused = True

    def __init__(self, slot: Slot) -> None:
        super().__init__(slot)
        self.entries: list[tuple[Entry, Entry]] = []
        self._lines: list[QWidget] = []
        self._outline = False
        self.add_button = tool_button("add", tr("Add a corner"), self._add)
        self.add_button.setText(tr("Add a corner"))
        self.add_button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.add_button.setProperty("role", "fold")
        self._layout = column(self, self.add_button, spacing=4)

    @property
    def idle(self) -> bool:
        # Members that were given one place would only overlap.
        return len(self.slot.values) > 1 or not self.slot.values[0]

    @property
    def _points(self) -> tuple[PlanPoint, ...]:
        return tuple(self.slot.values[0])

    @property
    def _grid(self) -> GridLines:
        return GridLines.of(self.slot.document.project.grid)

    def depends_on(self) -> object:
        return getattr(self.slot.owner, "role", None)

    def show_value(self, value: Any) -> None:
        outline = len(value) >= _FEWEST_CORNERS or self.depends_on() == "deck"
        while len(self._lines) > (len(value) if outline == self._outline else 0):
            self.entries.pop()
            discard(self._lines.pop())
        self._outline = outline
        while len(self._lines) < len(value):
            self._add_line(len(self._lines))
        for entries, point in zip(self.entries, value, strict=True):
            for entry, text in zip(entries, map(coordinate_text, point), strict=True):
                if entry.text() != text or entry.property("faulty"):
                    entry.show_text(text)
        self.add_button.setVisible(outline)
        self.setFocusProxy(self.entries[0][0] if self.entries else self.add_button)

    def _add_line(self, index: int) -> None:
        line, entries = QWidget(), (Entry(), Entry())
        layout = row(line, spacing=4)
        for axis, entry in enumerate(entries):
            entry.setAccessibleName(f"{self.slot.field.spec.label} {index + 1}, {'xy'[axis]}")
            entry.entered.connect(partial(self._enter_text, index, axis))
            entry.abandoned.connect(lambda: self.refresh(anew=True))
            layout.addWidget(WordsLabel("xy"[axis], "note"))
            layout.addWidget(entry, 1)
        if self._outline:
            layout.addWidget(tool_button("remove", tr("Remove"), partial(self._remove, index)))
        self._layout.insertWidget(index, line)
        self.entries.append(entries)
        self._lines.append(line)

    def _enter_text(self, index: int, axis: int) -> None:
        entry = self.entries[index][axis]

        def read() -> tuple[PlanPoint, ...]:
            point: list[Coordinate] = list(self._points[index])
            point[axis] = typed_coordinate(entry.text(), self._grid[axis], "xy"[axis])
            return (*self._points[:index], PlanPoint(*point), *self._points[index + 1 :])

        if self.submit_typed(read):
            self.refresh(anew=True)
        else:
            mark_faulty(entry, True)

    def _add(self) -> None:
        """Halfway along the closing edge, where it leaves the outline as it is."""
        try:
            (x0, y0), (x1, y1) = self._grid.xy(self._points[0]), self._grid.xy(self._points[-1])
        except LaftError as error:
            self.explain(error.cause)
            return
        if self.submit((*self._points, tied(((x0 + x1) / 2, (y0 + y1) / 2), self._grid))):
            self.entries[-1][0].setFocus(Qt.FocusReason.TabFocusReason)

    def _remove(self, index: int) -> None:
        self.submit(self._points[:index] + self._points[index + 1 :], typed=True)
