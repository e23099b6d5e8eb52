"""A tool that takes an area: a dragged rectangle, two opposite corners, or the corners of any outline."""

from collections.abc import Iterator, Sequence

from engine.building.plan_views.viewport import Viewport
from engine.building.ready_made.drawn_decks import require_outline
from engine.drawing.shapes import Shape
from engine.plan.edits.drawing import rectangle
from engine.plan.placements import XY
from engine.text import T, Words
from gui.plan.tools.pointing import PointingTool, area, length_label, same

CLOSING = T("Click the next corner. Click the first or last again to close it; two corners give a rectangle.")


class OutlineTool(PointingTool):
    def draw(self, outline: Sequence[XY]) -> None:
        raise NotImplementedError

    def opening_hint(self) -> Words:
        raise NotImplementedError

    def take(self, point: XY) -> None:
        points = self.points
        if points and (same(point, points[-1]) or same(point, points[0])):
            self.points = []
            if len(points) > 1:
                self._close(rectangle(*points) if len(points) == 2 else points)
        else:
            points.append(point)

    def dragged(self, start: XY, end: XY) -> None:
        self._close(rectangle(start, end))

    def _close(self, outline: Sequence[XY]) -> None:
        require_outline(outline)
        self.draw(outline)

    def sketch(self, viewport: Viewport, at: XY) -> Iterator[Shape]:
        if self.points:
            corners = self.points if same(at, self.points[-1]) else [*self.points, at]
            yield area(viewport, rectangle(*corners) if len(corners) == 2 else corners)
            yield from super().sketch(viewport, at)
        elif self.drag_start:
            yield from sized_box(viewport, self.drag_start, at)

    def hint(self) -> Words:
        return CLOSING if self.points else self.opening_hint()


def sized_box(viewport: Viewport, a: XY, b: XY) -> Iterator[Shape]:
    corners = rectangle(a, b)
    yield area(viewport, corners)
    yield length_label(viewport, corners[0], corners[1])
    yield length_label(viewport, corners[0], corners[3])
