"""The tools for floors and roofs."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from engine.building.plan_views.viewport import Viewport
from engine.building.ready_made.drawn import DECKS, ROOFS
from engine.building.ready_made.drawn_decks import RoofSnow, with_floor_deck, with_ground_floor, with_roof
from engine.caching import cached_property
from engine.drawing.shapes import Ink, Path, Shape
from engine.errors import LaftError
from engine.model.basis.sources import ROOFS as SHAPES
from engine.model.basis.sources import USES
from engine.model.placing import PlacedMember
from engine.model.project import Project
from engine.plan.edits.bays import bay_at, span_direction, supports_of
from engine.plan.edits.drawing import rectangle
from engine.plan.edits.roofs import Roof, roof_over, walls_within
from engine.plan.edits.snapping import Guide
from engine.plan.placements import XY
from engine.storage.quantities import format_for_field
from engine.text import T, Words, tr
from gui.forms.inputs import Entry, Picker
from gui.forms.questions import QuestionsDialog
from gui.plan.tools.options import MemberOptions, number
from gui.plan.tools.outlines import OutlineTool, sized_box
from gui.plan.tools.pointing import PointingTool, area, same

_SIDES = {"over": T("On the walls"), "under": T("Under the walls")}


class BayTool(OutlineTool):
    """Takes a deck's outline, which a click in a bay also gives, and finds the way that it spans."""

    _turned = False
    _supports: tuple[Project, int, list[Guide]] | None = None

    def start(self) -> None:
        super().start()
        self._turned = False

    @property
    def supports(self) -> list[Guide]:
        project, floor = self.project, self.host.floor
        if not (self._supports and self._supports[0] is project and self._supports[1] == floor):
            self._supports = project, floor, supports_of(project, floor)
        return self._supports[2]

    def _bay(self) -> Sequence[XY] | None:
        """The one that a click would fill. A click that has snapped to something begins an outline."""
        if self.points or self.drag_start or not self.spot or self.spot.mark != "step":
            return None
        return bay_at(self.spot.xy, self.supports, self.host.view.lines)

    def direction(self, outline: Sequence[XY]) -> float:
        return (span_direction(outline, self.supports) + 90 * self._turned) % 180

    def take(self, point: XY) -> None:
        if bay := self._bay():
            self.draw(bay)
        else:
            super().take(point)

    def key(self, event: QKeyEvent) -> bool:
        if event.key() != Qt.Key.Key_T:
            return super().key(event)
        self._turned = not self._turned
        return True

    def sketch(self, viewport: Viewport, at: XY) -> Iterator[Shape]:
        yield from super().sketch(viewport, at)
        if bay := self._bay():
            yield area(viewport, bay)
        if outline := bay or (self.drag_start and not same(self.drag_start, at) and rectangle(self.drag_start, at)):
            yield from _arrow(viewport, outline, self.direction(outline), both=True)

    def opening_hint(self) -> Words:
        return T("Click in a bay to fill it, drag a rectangle, or click corners. T turns the span.")


class DeckTool(BayTool):
    title, icon, shortcut = T("Floor deck"), "slab", "D"
    use: Picker
    side: Picker

    @cached_property
    def bar(self) -> MemberOptions:
        bar = MemberOptions(self.host, DECKS)
        self.use = bar.among(T("Imposed load"), ((key, use) for key, use in USES.items() if key != "H"), 140)
        self.side = bar.among(T("Where the deck lies"), _SIDES.items())
        self.side.picked.connect(lambda _: self.host.refresh())
        self.host.floor_shown.connect(self._offer_sides)
        return bar

    def start(self) -> None:
        super().start()
        self._offer_sides()

    def _offer_sides(self) -> None:
        """Only the lowest storey has no deck under it to draw in. Once it has a roof, that is the deck it lacks."""
        lowest = self.host.floor == len(self.project.floors) - 1
        roofed = any(each.role == "deck" and each.rise for each in self.host.view.shown)
        self.bar.offer(self.side, lowest)
        side = "under" if lowest and roofed else "over"
        self.side.show_option(side, str(_SIDES[side]))

    def options(self) -> MemberOptions:
        return self.bar

    def draw(self, outline: Sequence[XY]) -> None:
        deck, layers, direction = self.bar.member(), self.bar.layers, self.direction(outline)
        assert layers
        with_deck = with_ground_floor if self.side.key == "under" else with_floor_deck
        drawn = with_deck(self.project, self.host.floor, deck, outline, layers, self.use.key, direction)
        self.finish(drawn, T("Draw a deck"))

    def opening_hint(self) -> Words:
        if self.side.key == "under":
            return T("Drag over the house. The floor gets a crawl space with low walls under it. T turns the span.")
        return super().opening_hint()


class RoofTool(PointingTool):
    title, icon, shortcut = T("Roof"), "roof", "R"
    shape: Picker
    pitch: Entry
    eaves: Entry
    _turns = 0

    @cached_property
    def bar(self) -> MemberOptions:
        bar = MemberOptions(self.host, ROOFS)
        self.shape = bar.among(T("Roof"), reversed(SHAPES.items()))
        self.pitch = bar.entry(T("Roof pitch"), "27", "deg", 48, labelled=False)
        self.eaves = bar.entry(T("Eaves"), format_for_field(500.0, "m"), "m", 56)
        self.shape.picked.connect(lambda shape: bar.offer(self.pitch, shape != "flat"))
        return bar

    def options(self) -> MemberOptions:
        return self.bar

    def start(self) -> None:
        super().start()
        self._turns = 0

    def take(self, point: XY) -> None:
        if not self.points:
            self.points = [point]
            return
        corner, self.points = self.points[0], []
        if not same(corner, point):
            self._draw(corner, point)

    def _pitch(self) -> float:
        return 0.0 if self.shape.key == "flat" else number(self.pitch, "deg", 1, 75, T("must be from 1° to 75°."))

    def _roof(self, a: XY, b: XY) -> Roof:
        if min(abs(a[0] - b[0]), abs(a[1] - b[1])) < 100:
            raise LaftError(T("Give two opposite corners of the roof."))
        eaves = number(self.eaves, "m", 0, 5000, T("must be from 0 to 5 m."))
        outline, (a, b) = (a, b), walls_within(self.project, self.host.floor, a, b)
        direction = span_direction(rectangle(a, b), supports_of(self.project, self.host.floor))
        if self.shape.key == "duopitch":
            direction = 0 if abs(a[0] - b[0]) <= abs(a[1] - b[1]) else 90
        return roof_over(a, b, self.shape.key, self._pitch(), eaves, (direction + 90 * self._turns) % 360, outline)

    def _draw(self, a: XY, b: XY) -> None:
        draw = partial(self._draw_under, self.bar.member(), self._roof(a, b), self._pitch())
        if RoofSnow.asks("ground_snow", {}, self.project):
            QuestionsDialog(self.host, RoofSnow, self.project, tr("Draw the roof"), draw).open()
        else:
            draw(RoofSnow())

    def _draw_under(self, deck: PlacedMember, roof: Roof, pitch: float, snow: RoofSnow) -> None:
        answers = replace(snow, shape=self.shape.key, pitch=pitch, roofing=self.bar.layers)
        drawn = with_roof(self.project, self.host.floor, deck, roof, answers)
        self.finish(drawn._replace(names=drawn.names[: len(roof.planes)]), T("Draw a roof"))

    def key(self, event: QKeyEvent) -> bool:
        if event.key() != Qt.Key.Key_T:
            return super().key(event)
        self._turns += 1
        return True

    def sketch(self, viewport: Viewport, at: XY) -> Iterator[Shape]:
        if corner := self.points[0] if self.points else self.drag_start:
            yield from sized_box(viewport, corner, at)
            try:
                planes = self._roof(corner, at).planes
            except LaftError:
                return
            for plane in planes:
                yield Path(viewport.pixels(plane.outline), Ink.ACCENT, closed=True)
                yield from _arrow(viewport, plane.outline, plane.direction + 180, both=self.shape.key == "flat")

    def hint(self) -> Words:
        return T("Drag over the outer walls, or over the roof's own outline with its overhangs. T turns the roof.")


def _arrow(viewport: Viewport, outline: Sequence[XY], direction: float, both: bool) -> Iterator[Shape]:
    x, y = (sum(values) / len(outline) for values in zip(*viewport.pixels(outline), strict=True))
    dx, dy = math.cos(math.radians(direction)), -math.sin(math.radians(direction))
    yield Path([(x - 24 * dx, y - 24 * dy), (x + 24 * dx, y + 24 * dy)], Ink.ACCENT, width=1.5)
    for sign in (1, -1) if both else (1,):
        head = [(x + sign * u * dx - v * dy, y + sign * u * dy + v * dx) for u, v in ((17, 4), (24, 0), (17, -4))]
        yield Path(head, Ink.ACCENT, width=1.5)
