"""Scale, move and align the underlay by two points."""

import math
from collections.abc import Iterator
from functools import partial

from PySide6.QtWidgets import QWidget

from engine.building.plan_views.viewport import Viewport
from engine.drawing.shapes import Shape
from engine.errors import LaftError
from engine.exchange.underlays import placing
from engine.exchange.underlays.files import kind_of
from engine.exchange.underlays.snaps import UnderlaySnaps
from engine.plan.edits.snapping import Snap, plan_sources, snap
from engine.plan.placements import XY
from engine.storage.quantities import parse_quantity
from engine.text import Q, T, Words
from gui.plan.canvas import PlanCanvas
from gui.plan.tool import Pointer
from gui.plan.tools.pointing import PointingTool
from gui.plan.underlay.bar import UnderlayBar
from gui.plan.underlay.choosing import Chooser
from gui.plan.underlay.layer import UnderlayLayer

_HINTS = {
    "scale": (
        T("Check the size. To set the scale, click one end of a length that you know."),
        T("Click its other end, and then type the length."),
    ),
    "move": (T("Click a point in the underlay, or drag it."), T("Click where it belongs, or type dx; dy.")),
    "turn": (T("Click one end of a line that is to run along x or y."), T("Click its other end.")),
}
# In pixels: two points that are closer than this give no length or direction.
_APART = 3


class UnderlayTool(PointingTool):
    title, icon, shortcut = T("Underlay drawing"), "underlay", "T"

    def __init__(self, host: PlanCanvas, layer: UnderlayLayer, chooser: Chooser) -> None:
        super().__init__(host)
        self._layer, self._chooser = layer, chooser
        self.bar: UnderlayBar | None = None
        layer.changed.connect(self._start_over)
        chooser.added.connect(self._offer_scale)

    @property
    def _mode(self) -> str:
        return str(self.bar.mode.key) if self.bar else "scale"

    def options(self) -> QWidget:
        self.bar = UnderlayBar(self.host, self._layer, self._chooser)
        self.bar.mode.picked.connect(lambda _: self._start_over())
        return self.bar

    def start(self) -> None:
        super().start()
        if self._layer.underlay is None:
            self._chooser.choose()

    def _offer_scale(self) -> None:
        """A model has its scale."""
        self.host.use(self)
        self._work_in("move" if self._layer.underlay and kind_of(self._layer.underlay.file) == "ifc" else "scale")
        self.host.fit(with_underlay=True)

    def _work_in(self, mode: str) -> None:
        if self.bar:
            self.bar.show_mode(mode)

    def _start_over(self) -> None:
        self.cancel()
        self.spot = None
        self.host.refresh()

    def cancel(self) -> bool:
        self._layer.show_draft(None)
        return super().cancel()

    def snapped(self, pointer: Pointer, anchor: XY | None) -> Snap:
        """Only where a point belongs is found in the structure. The others are the drawing's own."""
        if self._mode == "move" and anchor:
            view = self.host.view
            sources = plan_sources(view.lines, view.placements.values(), self.host.floor)
            return snap(pointer.at, sources, pointer.reach, view.lines, anchor, pointer.shift)
        own = self._layer.snaps(UnderlaySnaps)
        found = snap(
            pointer.at, [own] if own else [], pointer.reach, anchor=anchor if pointer.shift else None, ortho=True
        )
        return Snap(pointer.at, "step") if found.mark == "step" else found

    def move(self, pointer: Pointer) -> None:
        super().move(pointer)
        start, underlay = self.points[0] if self.points else self.drag_start, self._layer.underlay
        if self._mode == "move" and start and underlay and self.spot:
            self._layer.show_draft(placing.moved(underlay, start, self.spot.xy))

    def dragged(self, start: XY, end: XY) -> None:
        self.points = [start]
        self.take(end)

    def take(self, point: XY) -> None:
        if not (self._layer.loaded and (underlay := self._layer.underlay)):
            return
        if not self.points:
            self.points = [point]
            return
        first, self.points = self.points[0], []
        if self._mode == "move":
            self._chooser.change(placing.moved(underlay, first, point), T("Move the underlay"))
        elif math.dist(first, point) * self.host.viewport.scale < _APART:
            self.points = [first]
            raise LaftError(T("Choose two points that are further apart."))
        elif self._mode == "turn":
            self._chooser.change(placing.aligned(underlay, first, point), T("Turn the underlay"))
        else:
            now = str(Q(round(math.dist(first, point)), "m").digits)
            self.host.ask(
                self.host.viewport.pixel(point), T("Real length, in m"), now, partial(self._scale, first, point)
            )

    def _scale(self, first: XY, second: XY, typed: str) -> None:
        if underlay := self._layer.underlay:
            length = parse_quantity(typed, "m", typed=True)
            self._chooser.change(placing.scaled(underlay, first, second, length), T("Scale the underlay"))
            self._work_in("move")
            self.host.fit(with_underlay=True)
            self.host.refresh()

    def sketch(self, viewport: Viewport, at: XY) -> Iterator[Shape]:
        if self._layer.loaded:
            yield from super().sketch(viewport, at)

    def hint(self) -> Words:
        underlay, loaded = self._layer.underlay, self._layer.loaded
        if underlay is None:
            return T("Drop a DXF, PDF, IFC file or picture on the plan, or choose one under File.")
        if loaded and underlay.fade >= 1:
            return T("The underlay is faded out. The slider brings it back.")
        if loaded and not (loaded.sheet.layers or loaded.sheet.paper):
            return T("The model has nothing at this height. Cut it at another.")
        return _HINTS[self._mode][bool(self.points or self.drag_start)] if loaded else ""
