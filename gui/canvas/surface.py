"""The painted part of a sketch: its scene, made when it is needed, and the cues on top."""

import math
from collections.abc import Hashable, Iterator
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtGui import QPainter, QResizeEvent
from PySide6.QtWidgets import QWidget

from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.drawing.shapes import Drawing, Ink, Point, Shape
from engine.text import Words
from gui.canvas import cues
from gui.canvas.backdrop import Backdrop
from gui.canvas.edits import members_in
from gui.canvas.scene import Edited, Scene, SceneMaker, Stage
from gui.controls.painting import is_dark, paint_insets, paint_shapes
from gui.document.open_project import Document


class Surface(QWidget):
    # A line of help, and whether it is a complaint.
    hinted = Signal(str, bool)
    # The place of the handle that the keys have gone to.
    focus_moved = Signal(int, int)

    def __init__(self, document: Document, make_scene: SceneMaker) -> None:
        super().__init__()
        self.document = document
        self.result: MemberResult | None = None
        # Handle keys.
        self.hovered: Hashable = None
        self.focused: Hashable = None
        self.dragged: Hashable = None
        self.pointer: Point | None = None
        # The words at the pointer, and whether they are a complaint.
        self.caption: tuple[Words, bool] | None = None
        # Where a link is being dragged from.
        self.tether: Point | None = None
        # What is dragged, where the checks have not come so far.
        self.ahead: Edited | None = None
        self._make_scene = make_scene
        self._scene: Scene | None = None
        self._case: Hashable = None
        self._compared: Hashable = None
        self._check: Check | None = None
        self._room = 0
        self._kept: dict[Hashable, Any] = {}
        self._backdrop = Backdrop()
        # pyqtgraph is slow to import, and the welcome page does without it.
        from gui.canvas.plots.view import PlotView

        self.plots = PlotView(self, self._settled_drawing, self._paint)
        self.plots.moved.connect(self.redraw)
        document.changed.connect(self.redraw)

    def show_result(self, result: MemberResult) -> None:
        if self.result and self.result.member.name != result.member.name:
            self.hovered = self.focused = None
            self.plots.fit()
        self.result = result
        self.redraw()

    def show_case(self, case: Hashable, check: Check | None, compared: Hashable = None) -> None:
        if (case, compared) != (self._case, self._compared) or check is not self._check:
            self._case, self._check, self._compared = case, check, compared
            self.redraw()

    def set_room(self, height: int) -> None:
        """The height that shows without scrolling."""
        if height != self._room:
            self._room = height
            self.redraw()

    def redraw(self) -> None:
        self._scene = None
        self.refresh()

    def refresh(self) -> None:
        """Paint the same scene again, with the cues as they are."""
        reading = self.hovered is None and self.dragged is None and not self.tether
        self.plots.refresh(self.pointer if reading else None)

    @property
    def scene(self) -> Scene:
        # Between a change of project and the window's next call, the result on show is no longer the document's.
        if self.result is None or self.document.result.results.get(self.result.member.name) is not self.result:
            return Scene(Drawing(0, 0))
        if self._scene is None:
            size = max(self.width(), 320), max(self._room, 240)
            stage = Stage(*size, self.document.result, self._case, self._current_check(), self.dragged, self._kept)
            stage.zoom, stage.compared = self.plots.zoom, self._compared
            scene = self._scene = self._make_scene(self.result, stage)
            if self.dragged is None:
                # This can bring a scroll bar, and with it a new width that drops the scene again.
                self.setMinimumHeight(math.floor(scene.drawing.height))
            return scene
        return self._scene

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.plots.resize(event.size())
        if event.size().width() != event.oldSize().width():
            self.redraw()

    def _settled_drawing(self) -> Drawing | None:
        """None in a drag, where the axes stand still."""
        drawing = self.scene.drawing
        return drawing if self.dragged is None else None

    def _paint(self, painter: QPainter) -> None:
        dark, scene = is_dark(self.palette()), self.scene
        if self.dragged is None:
            self._backdrop.forget()
        elif scene.outline:
            self._backdrop.keep(scene.drawing.shapes)
        self._backdrop.paint(painter, self.rect(), scene.drawing.shapes, dark)
        paint_insets(painter, scene.drawing, dark)
        paint_shapes(painter, self.overlay(), dark)

    def overlay(self) -> Iterator[Shape]:
        scene, busy = self.scene, self.dragged is not None or self.tether
        if self.dragged is None:
            yield from cues.grips(scene)
        elif self.ahead and scene.outline:
            yield from scene.outline(members_in(self.ahead)[0])
        focused = self.focused if self.hasFocus() else None
        for key in dict.fromkeys((self.hovered, focused, self.dragged)):
            if handle := scene.handle(key):
                yield from cues.highlight(handle, key == focused and not busy)
        if self.pointer is None:
            return
        if self.tether:
            yield cues.tether(self.tether, self.pointer)
        if self.caption:
            words, refused = self.caption
            yield from cues.bubble(words, self.pointer, self.width(), Ink.FAIL if refused else Ink.TEXT)
        elif scene.readout and self.hovered is None and not busy:
            yield from scene.readout(self.pointer)

    def _current_check(self) -> Check | None:
        """The selected check as it is in this result, which may be a later frame of a drag."""
        if self._check is None or self.result is None:
            return None
        alike = [check for check in self.result.checks if check.id == self._check.id]
        same = [check for check in alike if check is self._check] or [c for c in alike if c.place == self._check.place]
        return max(same or alike, key=lambda check: check.rank, default=None)
