"""The tools that move, copy, array and mirror the selection. Each takes two points."""

import math
from collections.abc import Iterator, Sequence

from PySide6.QtWidgets import QCheckBox

from engine.building.plan_views.viewport import Viewport
from engine.caching import cached_property
from engine.drawing.shapes import Circle, Ink, Path, Shape
from engine.errors import LaftError
from engine.plan.edits.copying import members_copied, members_mirrored, mirror_image
from engine.plan.edits.drawing import Drawn
from engine.plan.edits.moving import members_shifted
from engine.plan.placements import XY
from engine.text import T, Words
from gui.forms.inputs import Entry
from gui.plan.tools.options import OptionsBar
from gui.plan.tools.pointing import PointingTool, same

_MOST_COPIES, _MOST_GHOSTS = 100, 600


class MoveTool(PointingTool):
    title, icon, shortcut = T("Move"), "move", "M"

    @property
    def chosen(self) -> list[str]:
        return [name for name in self.host.document.selection if name in self.host.view.placements]

    def start(self) -> None:
        super().start()
        if not self.chosen:
            self.host.use(None)
            raise LaftError(T("Select members in the plan first."))

    def take(self, point: XY) -> None:
        if not self.points:
            self.points = [point]
        elif not same(self.points[0], point):
            self.finish(self.made(self.points[0], point), self.title)
            self.host.use(None)

    def made(self, a: XY, b: XY) -> Drawn:
        return Drawn(members_shifted(self.project, self.chosen, (b[0] - a[0], b[1] - a[1])), tuple(self.chosen))

    def images(self, points: Sequence[XY], a: XY, b: XY) -> list[list[XY]]:
        return [[(x + n * (b[0] - a[0]), y + n * (b[1] - a[1])) for x, y in points] for n in range(1, self.times + 1)]

    @property
    def times(self) -> int:
        return 1

    def sketch(self, viewport: Viewport, at: XY) -> Iterator[Shape]:
        start = self.points[0] if self.points else self.drag_start
        if start and math.dist(start, at) >= 1:
            placements = self.host.view.placements
            ghosts = [ghost for name in self.chosen for ghost in self.images(placements[name].points, start, at)]
            for pixels in map(viewport.pixels, ghosts[:_MOST_GHOSTS]):
                ghost = Path(pixels, Ink.ACCENT, dashed=True, width=1.5, closed=len(pixels) > 2)
                yield ghost if len(pixels) > 1 else Circle(pixels[0], 4, Ink.ACCENT)
        yield from super().sketch(viewport, at)

    def hint(self) -> Words:
        if self.points:
            return T("Click where that point goes, or type a length. Shift keeps it square.")
        return T("Click a point to measure from.")


class CopyTool(MoveTool):
    title, icon, shortcut = T("Copy"), "duplicate", "K"

    def made(self, a: XY, b: XY) -> Drawn:
        return members_copied(self.project, self.chosen, (b[0] - a[0], b[1] - a[1]), self.times)


class ArrayTool(CopyTool):
    title, icon, shortcut = T("Array"), "array", "A"
    count: Entry

    @cached_property
    def bar(self) -> OptionsBar:
        bar = OptionsBar(self.host)
        self.count = bar.entry(T("Copies"), "3")
        return bar

    def options(self) -> OptionsBar:
        return self.bar

    @property
    def times(self) -> int:
        text = self.count.text().strip()
        return int(text) if text.isdecimal() and len(text) < 4 and int(text) <= _MOST_COPIES else 0

    def made(self, a: XY, b: XY) -> Drawn:
        if not self.times:
            raise LaftError(T("The number of copies is from 1 to {most}.", most=_MOST_COPIES))
        return super().made(a, b)


class MirrorTool(MoveTool):
    title, icon, shortcut = T("Mirror"), "mirror", "I"
    keep: QCheckBox

    @cached_property
    def bar(self) -> OptionsBar:
        bar = OptionsBar(self.host)
        self.keep = bar.tick(T("Keep the originals"))
        return bar

    def options(self) -> OptionsBar:
        return self.bar

    def made(self, a: XY, b: XY) -> Drawn:
        return members_mirrored(self.project, self.chosen, a, b, self.keep.isChecked())

    def images(self, points: Sequence[XY], a: XY, b: XY) -> list[list[XY]]:
        return [[mirror_image(point, a, b) for point in points]]

    def hint(self) -> Words:
        return T("Click two points on the line to mirror about.")
