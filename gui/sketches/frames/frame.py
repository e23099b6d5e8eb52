"""The sketch of a plane frame: its bars and loads above, and its forces and deflection below."""

from engine.design.results import MemberResult
from engine.drawing.shapes import Box, Drawing
from engine.members.frames.frame import figures
from engine.members.frames.frame.detail import FrameDetail, MechanismDetail
from engine.members.frames.frame.report import by_bar
from gui.canvas import Scene, SketchView, Stage
from gui.document.open_project import Document

_MARGIN = 76.0


def create_view(document: Document) -> SketchView:
    return SketchView(document, scene)


def scene(result: MemberResult, stage: Stage) -> Scene:
    drawing, detail = Drawing(stage.width, stage.height), result.detail
    if not isinstance(detail, FrameDetail | MechanismDetail):
        return Scene(drawing)
    model, upper = detail.model, 0.45 * stage.height
    view = figures.View.fitting(
        model.frame, Box(_MARGIN, _MARGIN, stage.width - _MARGIN, max(upper - 28, _MARGIN + 20))
    )
    drawing.add(*figures.loaded_frame(model, view, by_bar(result.checks)))
    below = Box(0.0, upper, stage.width, stage.height)
    if isinstance(detail, MechanismDetail):
        drawing.add(*figures.moved_shapes(model, detail.mode, figures.View.fitting(model.frame, below.grown(-40))))
    else:
        drawing.add(*figures.result_shapes(detail, below))
    return Scene(drawing)
