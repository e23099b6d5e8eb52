"""The sketch of a screwed panel joint."""

from collections.abc import Iterator

from engine.components.fasteners.group_figure import draw_broken
from engine.components.fasteners.mode_figure import draw_modes
from engine.design.results import MemberResult
from engine.drawing.shapes import Drawing
from engine.formula import plain
from engine.members.connections.screw_line.figure import LineSketch, line_drawing
from engine.members.connections.screw_line.line import Line
from engine.model.connections.screw_line import ScrewLine
from engine.text import T
from gui.canvas import Handle, Scene, SketchView, Stage, field_knob
from gui.document.open_project import Document
from gui.sketches.components.connection import connection_view

_DEGREES_PER_PIXEL = 0.5


def create_view(document: Document) -> SketchView:
    return connection_view(document, _scene)


def _scene(result: MemberResult, stage: Stage) -> Scene:
    line = result.detail
    if not isinstance(line, Line):
        return Scene(Drawing(stage.width, stage.height))
    height, alpha = min(480.0, max(300.0, stage.height - 160)), line.joint.load_angle
    sketch = line_drawing(line, stage.width, height)
    if (scale := stage.keep("scale", sketch.scale)) != sketch.scale:
        sketch = line_drawing(line, stage.width, height, scale)
    drawing = sketch.drawing
    top = draw_broken(drawing, height, line.distances) + 6
    bottom = draw_modes(drawing, top, line.planes, line.planes.mode_sets(plain, alpha, alpha))
    drawing.height = stage.keep("height", max(stage.height, bottom))
    return Scene(drawing, list(_handles(line.joint, sketch)))


def _handles(joint: ScrewLine, sketch: LineSketch) -> Iterator[Handle]:
    upwards = -1 / sketch.scale
    knobs = {
        "end": field_knob(joint, ("end",), upwards, step=5.0),
        "spacing": field_knob(joint, ("spacing",), upwards, value=joint.pitch, step=5.0),
    }
    if joint.end:
        yield Handle("end", T("the first screw"), sketch.crossings[0], y=knobs["end"])
    if len(sketch.crossings) > 1:
        typed = [knobs["spacing"], field_knob(joint, ("number",))]
        yield Handle("spacing", T("the spacing"), sketch.crossings[1], y=knobs["spacing"], typed=typed)
    inclination = field_knob(joint, ("inclination",), -_DEGREES_PER_PIXEL, step=5.0)
    yield Handle("inclination", T("the inclination"), sketch.point, y=inclination)
    plan_angle = field_knob(joint, ("plan_angle",), -_DEGREES_PER_PIXEL, step=1.0)
    yield Handle("plan_angle", T("the angle in plan"), sketch.plan_point, x=plan_angle)
    for name, box in sketch.dimensions.items():
        yield Handle(("dimension", name), knobs[name].label, box.centre, box, typed=[knobs[name]])
