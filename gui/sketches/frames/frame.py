"""The sketch of a plane frame: its bars and loads above, and its forces and deflection below."""

import math
from collections.abc import Hashable, Iterator
from functools import partial

import numpy as np
from PySide6.QtCore import QTimer
from PySide6.QtGui import QHideEvent, QShowEvent

from engine.design.results import MemberResult
from engine.drawing.shapes import Box, Drawing, Ink, Label, Path, Point, Shape
from engine.members.frames.frame import figures
from engine.members.frames.frame.analysis import State
from engine.members.frames.frame.detail import FrameDetail, MechanismDetail
from engine.members.frames.frame.report import by_bar
from engine.model.edits.frame_shape import levels
from engine.model.frames.frame import Frame
from engine.text import T
from gui.canvas import Case, Scene, SketchView, Stage
from gui.document.open_project import Document
from gui.sketches.components.frame_dimensions import dimensions
from gui.sketches.components.frame_handles import Editing

# In pixels: around the frame, for its loads and dimensions.
_SIDES, _ABOVE, _BELOW = 120.0, 80.0, 60.0
# In milliseconds: one picture of a moving shape, and one swing.
_PICTURE, _SWING = 40, 1600
_CASES = (Case(None, T("Forces and deflection")), *(Case(key, title) for key, (title, _) in figures.PANELS.items()))


class FrameView(SketchView):
    """It swings a mechanism or a buckling mode for as long as one is on show."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, self._scene)
        self._time = 0
        self.timer = QTimer(self, singleShot=True, interval=_PICTURE)
        self.timer.timeout.connect(self._swing)

    def _scene(self, result: MemberResult, stage: Stage) -> Scene:
        moving = isinstance(result.detail, MechanismDetail) or "mode" in (stage.case, stage.compared)
        if moving and self.isVisible() and not self.timer.isActive():
            self.timer.start()
        return scene(result, stage, math.cos(math.tau * self._time / _SWING))

    def _swing(self) -> None:
        self._time += _PICTURE
        self.canvas.redraw()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.canvas.redraw()

    def hideEvent(self, event: QHideEvent) -> None:
        self.timer.stop()


def create_view(document: Document) -> SketchView:
    return FrameView(document)


def scene(result: MemberResult, stage: Stage, phase: float = 1.0) -> Scene:
    frame, drawing = result.member, Drawing(stage.width, stage.height)
    if not (isinstance(frame, Frame) and frame.can_be_drawn):
        return Scene(drawing)
    detail = result.detail if isinstance(result.detail, FrameDetail | MechanismDetail) and not result.stale else None
    view, upper, height = stage.keep("layout", _layout(frame, stage))
    drawing.height = height
    sizes, places = list(dimensions(frame, view)), dict[int, Point]()
    drawing.add(*(shape for each in sizes for shape in each.shapes))
    if detail:
        drawing.add(*figures.loaded_frame(detail.model, view, by_bar(result.checks), places))
    else:
        drawing.add(*figures.frame_shapes(frame, view, captions := figures.Captions()), *captions.shapes)
    below = Box(0.0, upper, stage.width, height)
    if isinstance(detail, MechanismDetail):
        drawing.add(Label((20, upper + 12), T("The frame is a mechanism, and moves like this"), Ink.FAIL, bold=True))
        drawing.add(
            *figures.moved_shapes(detail.model, detail.mode, figures.View.fitting(frame, below.grown(-44)), phase)
        )
    elif detail:
        drawing.add(*_results(detail, below, stage, phase))
    editing = Editing(frame, view, stage.project)
    handles = stage.needed(
        (each.handle for each in sizes), editing.nodes(), editing.bars(), editing.supports(), editing.loads(places)
    )
    cases = _CASES if isinstance(detail, FrameDetail) else ()
    return Scene(drawing, handles, lambda: cases, actions=editing.additions, outline=partial(_outline, view))


def _outline(view: figures.View, frame: Frame) -> Iterator[Shape]:
    for line in frame.centre_lines if frame.can_be_drawn else ():
        ends = [view.point(*line.start), view.point(*line.end)]
        yield Path(view.points(*line.at(np.linspace(0.0, 1.0, 13))[:2]) if line.rise else ends, Ink.ACCENT)


def _layout(frame: Frame, stage: Stage) -> tuple[figures.View, float, float]:
    """The frame's view, where the results begin, and the whole height."""
    x0, y0, x1, y1 = figures.bounds(frame)
    foot, eaves, _ = levels(frame)
    sides = min(_SIDES + 40 * (eaves > foot), 0.3 * stage.width)
    natural = (stage.width - 2 * sides) * (y1 - y0) / max(x1 - x0, 1.0)
    tall = min(max(natural, 30.0), max(0.52 * stage.height - _ABOVE - _BELOW, 130.0))
    view = figures.View.fitting(frame, Box(sides, _ABOVE, stage.width - sides, _ABOVE + tall))
    upper = _ABOVE + tall + _BELOW
    return view, upper, max(stage.height, upper + (340.0 if figures.abreast(frame) == 1 else 250.0))


def _results(detail: FrameDetail, box: Box, stage: Stage, phase: float) -> Iterator[Shape]:
    """The envelopes, or the combination of the selected check."""
    chosen: list[Hashable] = [stage.case, stage.compared] if stage.case else []
    names = [str(name) for name in chosen if name in figures.PANELS] or figures.USUAL
    state = stage.check.effect if stage.check else None
    if isinstance(state, State) and state.forces is detail.forces:
        yield Label((box.right - 10, box.bottom - 4), state.words(), Ink.MUTED, 10.0, "right")
        yield from figures.result_shapes(detail, box, names, [state.column], phase)
    else:
        yield from figures.result_shapes(detail, box, names, phase=phase)
