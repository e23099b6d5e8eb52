"""The tools for columns, beams, walls and braced bays."""

from collections.abc import Iterator, Sequence

from PySide6.QtWidgets import QCheckBox

from engine.building.plan_views.viewport import Viewport
from engine.building.ready_made.drawn import BAYS, BEAMS, COLUMNS, WALLS
from engine.building.ready_made.drawn_decks import with_walls
from engine.building.ready_made.drawn_frames import with_braced_bay
from engine.caching import cached_property
from engine.drawing.shapes import Circle, Ink, Path, Shape
from engine.errors import LaftError
from engine.plan.edits.drawing import at, crossings_in, lines_in, rectangle, with_drawn
from engine.plan.placements import XY
from engine.text import T, Words
from gui.plan.tools.options import MemberOptions, OptionsBar
from gui.plan.tools.pointing import PointingTool, area, same

Run = tuple[XY, XY]

# In mm. A narrower box is a drag along one wall.
_NARROWEST_ROOM = 600.0


class ColumnTool(PointingTool):
    title, icon, shortcut = T("Column"), "column", "C"

    @cached_property
    def bar(self) -> MemberOptions:
        return MemberOptions(self.host, COLUMNS)

    def options(self) -> MemberOptions:
        return self.bar

    def take(self, point: XY) -> None:
        self._draw([point])

    def dragged(self, start: XY, end: XY) -> None:
        if not (points := crossings_in(self.host.view.lines, start, end)):
            raise LaftError(T("No grid lines cross in that box."))
        self._draw(points)

    def _draw(self, points: Sequence[XY]) -> None:
        column, project = self.bar.member(), self.project
        drawn = with_drawn(project, self.host.floor, [at(column, [point], project) for point in points])
        self.finish(drawn, T("Draw columns"))

    def sketch(self, viewport: Viewport, at: XY) -> Iterator[Shape]:
        if self.drag_start:
            yield area(viewport, rectangle(self.drag_start, at))
            for pixel in viewport.pixels(crossings_in(self.host.view.lines, self.drag_start, at)):
                yield Circle(pixel, 4, Ink.ACCENT, Ink.ACCENT)

    def hint(self) -> Words:
        return T("Click for a column, or drag a box for one at each grid crossing.")


class BeamTool(PointingTool):
    title, icon, shortcut = T("Beam"), "beam", "B"
    chained = False

    @cached_property
    def bar(self) -> MemberOptions:
        return MemberOptions(self.host, BEAMS)

    def options(self) -> OptionsBar:
        return self.bar

    def take(self, point: XY) -> None:
        if not self.points:
            self.points = [point]
        elif same(point, self.points[-1]):
            self.points = []
        else:
            self.draw([(self.points[-1], point)])
            self.points = [*self.points, point] if self.chained and not same(point, self.points[0]) else []

    def dragged(self, start: XY, end: XY) -> None:
        self.draw(self.runs(start, end))

    def runs(self, start: XY, end: XY) -> Sequence[Run]:
        """A drag along x or y is one member, and any other is a box."""
        straight = min(abs(end[0] - start[0]), abs(end[1] - start[1])) < 1
        return (not straight and lines_in(self.host.view.lines, start, end, not self.chained)) or [(start, end)]

    def draw(self, runs: Sequence[Run]) -> None:
        beam, project = self.bar.member(), self.project
        self.finish(with_drawn(project, self.host.floor, [at(beam, run, project) for run in runs]), T("Draw beams"))

    def sketch(self, viewport: Viewport, at: XY) -> Iterator[Shape]:
        if self.drag_start and not self.points and (runs := self.runs(self.drag_start, at)) != [(self.drag_start, at)]:
            yield area(viewport, rectangle(self.drag_start, at))
            yield from (Path(viewport.pixels(run), Ink.ACCENT, width=3) for run in runs)
        else:
            yield from super().sketch(viewport, at)

    def hint(self) -> Words:
        if self.points:
            return T("Click its end, or type a length. Shift keeps it square, and Esc ends.")
        return T("Click its start, or drag a box to fill the grid lines.")


class WallTool(BeamTool):
    title, icon, shortcut = T("Wall"), "wall", "W"
    chained = True
    bearing: QCheckBox

    @cached_property
    def bar(self) -> MemberOptions:
        bar = MemberOptions(self.host, WALLS)
        self.bearing = bar.tick(T("Load-bearing"))
        return bar

    def runs(self, start: XY, end: XY) -> Sequence[Run]:
        """A box with no grid lines to fill gets a wall on each side."""
        runs = super().runs(start, end)
        if runs != [(start, end)] or min(abs(end[0] - start[0]), abs(end[1] - start[1])) < _NARROWEST_ROOM:
            return runs
        a, b, c, d = rectangle(start, end)
        return (a, b), (d, c), (a, d), (b, c)

    def hint(self) -> Words:
        if self.points or any(self.host.view.lines):
            return super().hint()
        return T("Click its start, or drag from corner to corner for four walls.")

    def draw(self, runs: Sequence[Run]) -> None:
        wall = self.bar.member(load_bearing=self.bearing.isChecked())
        self.finish(with_walls(self.project, self.host.floor, wall, runs, self.bar.layers), T("Draw walls"))


class BayTool(BeamTool):
    title, icon, shortcut = T("Braced bay"), "braced_bay", "X"

    @cached_property
    def bar(self) -> MemberOptions:
        return MemberOptions(self.host, BAYS)

    def runs(self, start: XY, end: XY) -> Sequence[Run]:
        return [(start, end)]

    def draw(self, runs: Sequence[Run]) -> None:
        self.finish(with_braced_bay(self.project, self.host.floor, self.bar.member(), runs[0]), T("Draw braced bay"))

    def hint(self) -> Words:
        return T("Click the column or leg at its other end.") if self.points else T("Click a column or a frame's leg.")
