"""The sketch of an end bearing."""

from engine.components.fasteners.outlines import SIDE
from engine.design.results import MemberResult
from engine.drawing.shapes import Box, Drawing
from engine.members.connections.end_bearing.design import EndBearingDetail
from engine.members.connections.end_bearing.figure import end_bearing_drawing
from engine.model.connections.end_bearing import EndBearing
from engine.text import T
from gui.canvas import Handle, Scene, SketchView, Stage, field_knob
from gui.document.open_project import Document
from gui.sketches.components.connection import connection_view


def create_view(document: Document) -> SketchView:
    return connection_view(document, _scene)


def _scene(result: MemberResult, stage: Stage) -> Scene:
    joint = result.member
    if not isinstance(result.detail, EndBearingDetail) or not isinstance(joint, EndBearing):
        return Scene(Drawing(stage.width, stage.height))
    length, force = result.detail.length, result.detail.force
    drawing = end_bearing_drawing(joint.t, length, force, stage.width, joint.rods)
    panels = Box(SIDE, 56, stage.width - SIDE, 186)
    sizes = [field_knob(joint, ("length",), value=length), field_knob(joint, ("t",))]
    return Scene(drawing, [Handle("sizes", T("the joint's size"), panels.centre, panels, typed=sizes)])
