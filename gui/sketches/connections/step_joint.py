"""The sketch of a step joint."""

from engine.design.results import MemberResult
from engine.drawing.shapes import Drawing
from engine.members.connections.step_joint.design import StepDetail
from engine.members.connections.step_joint.figure import step_drawing
from gui.canvas import Handle, Scene, SketchView, Stage, field_knob
from gui.document.open_project import Document
from gui.sketches.components.connection import connection_view


def create_view(document: Document) -> SketchView:
    return connection_view(document, _scene)


def _scene(result: MemberResult, stage: Stage) -> Scene:
    if not isinstance(detail := result.detail, StepDetail):
        return Scene(Drawing(stage.width, stage.height))
    drawing, marks = step_drawing(detail.joint, detail.force, stage.width, min(max(stage.height, 260.0), 460.0))
    per_pixel = 1 / stage.keep("scale", marks.scale)
    depth = field_knob(result.member, ("depth",), per_pixel, high=min(detail.joint.h, detail.joint.strut_h) / 2)
    ahead = field_knob(result.member, ("end_distance",), -per_pixel)
    return Scene(
        drawing, [Handle("depth", depth.label, marks.bottom, y=depth), Handle("ahead", ahead.label, marks.end, x=ahead)]
    )
