"""The tools for openings, and for loads on a deck."""

from collections.abc import Iterator, Sequence

from engine.building.plan_views.viewport import Viewport
from engine.caching import cached_property
from engine.drawing.shapes import Ink, Path, Shape
from engine.model.loads import ENTERED_ACTIONS
from engine.plan.edits.on_members import deck_under, stud_wall_at, with_deck_load, with_deck_opening, with_wall_opening
from engine.plan.placements import XY, Placement
from engine.storage.quantities import format_for_field, parse_quantity
from engine.text import T, Words
from gui.forms.inputs import Entry, Picker
from gui.plan.tools.options import OptionsBar, number
from gui.plan.tools.outlines import CLOSING, OutlineTool
from gui.plan.tools.pointing import PointingTool, same

_LOAD_SHAPES = {"kN/m2": T("Area load"), "kN/m": T("Line load"), "kN": T("Point load")}


class OpeningTool(OutlineTool):
    title, icon, shortcut = T("Opening"), "opening", "O"
    sort: Picker
    width: Entry

    @cached_property
    def bar(self) -> OptionsBar:
        bar = OptionsBar(self.host)
        self.sort = bar.among(T("Opening"), {"window": T("Window in a wall"), "door": T("Door in a wall")}.items())
        self.width = bar.entry(T("Width"), format_for_field(1200.0, "m"), "m")
        return bar

    def options(self) -> OptionsBar:
        return self.bar

    def _wall(self, *points: XY) -> Placement | None:
        """The stud wall that all these points are in."""
        middle = (points[0][0] + points[-1][0]) / 2, (points[0][1] + points[-1][1]) / 2
        wall = None if self.points else stud_wall_at(self.project, self.host.floor, middle, 0.0)
        if not wall:
            return None
        (x0, y0), (dx, dy) = wall.points[0], wall.along
        return wall if all(abs((y - y0) * dx - (x - x0) * dy) <= wall.width for x, y in points) else None

    def _in_wall(self, wall: Placement, start: float, end: float) -> None:
        self.finish(with_wall_opening(self.project, wall, start, end, self.sort.key == "door"), T("Draw an opening"))

    def take(self, point: XY) -> None:
        if wall := self._wall(point):
            middle, half = (
                wall.distance_along(point),
                number(self.width, "m", 200, 1e4, T("must be from 0.2 to 10 m.")) / 2,
            )
            self._in_wall(wall, middle - half, middle + half)
        else:
            super().take(point)

    def dragged(self, start: XY, end: XY) -> None:
        if wall := self._wall(start, end):
            self._in_wall(wall, wall.distance_along(start), wall.distance_along(end))
        else:
            super().dragged(start, end)

    def draw(self, outline: Sequence[XY]) -> None:
        deck = deck_under(self.project, self.host.floor, outline, self.host.document.selection)
        self.finish(with_deck_opening(self.project, deck, outline), T("Draw an opening"))

    def sketch(self, viewport: Viewport, at: XY) -> Iterator[Shape]:
        if self.drag_start and self._wall(self.drag_start, at):
            yield from PointingTool.sketch(self, viewport, at)
        elif not self.drag_start and (wall := self._wall(at)):
            yield Path(viewport.pixels(wall.points), Ink.ACCENT, width=2)
        else:
            yield from super().sketch(viewport, at)

    def opening_hint(self) -> Words:
        return T("Click or drag along a stud wall, or drag a rectangle in a deck.")


class LoadTool(OutlineTool):
    title, icon, shortcut = T("Load on a deck"), "loads", "L"
    shape: Picker
    action: Picker
    size: Entry

    @cached_property
    def bar(self) -> OptionsBar:
        bar = OptionsBar(self.host)
        self.shape = bar.among(T("Load"), _LOAD_SHAPES.items())
        self.action = bar.among(T("Action"), ENTERED_ACTIONS.items(), 210)
        self.size = bar.entry(T("Load"), "1", self.shape.key, 100, labelled=False)
        self.shape.picked.connect(self._change_shape)
        return bar

    def options(self) -> OptionsBar:
        return self.bar

    def _change_shape(self, unit: str) -> None:
        self.size.set_unit(unit)
        self.size.update()
        self.cancel()
        self.host.refresh()

    def take(self, point: XY) -> None:
        if self.shape.key == "kN":
            self.draw([point])
        elif self.shape.key == "kN/m" and self.points:
            start, self.points = self.points[0], []
            if not same(start, point):
                self.draw([start, point])
        else:
            super().take(point)

    def dragged(self, start: XY, end: XY) -> None:
        if self.shape.key == "kN/m2":
            super().dragged(start, end)
        else:
            self.draw([end] if self.shape.key == "kN" else [start, end])

    def draw(self, outline: Sequence[XY]) -> None:
        size = parse_quantity(self.size.text(), self.shape.key, typed=True)
        deck = deck_under(self.project, self.host.floor, outline, self.host.document.selection)
        self.finish(with_deck_load(self.project, deck, outline, self.action.key, size), T("Draw a load"))

    def sketch(self, viewport: Viewport, at: XY) -> Iterator[Shape]:
        if self.shape.key == "kN/m2":
            yield from super().sketch(viewport, at)
        elif self.shape.key == "kN/m":
            yield from PointingTool.sketch(self, viewport, at)

    def hint(self) -> Words:
        if self.shape.key == "kN/m2":
            return CLOSING if self.points else T("Drag a rectangle on a deck, or click corners.")
        return T("Click on a deck.") if self.shape.key == "kN" else T("Click the two ends of the load on a deck.")
