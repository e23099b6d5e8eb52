"""The sketch of a braced bay."""

from engine.design.results import MemberResult
from engine.members.linear.braced_bay.figure import elevation, fitting
from engine.members.linear.braced_bay.statics import BayStatics
from engine.text import T
from gui.canvas import Handle, Scene, SketchView, Stage, field_knob
from gui.document.open_project import Document


def create_view(document: Document) -> SketchView:
    return SketchView(document, scene)


def scene(result: MemberResult, stage: Stage) -> Scene:
    statics = result.detail_as(BayStatics)
    scale = stage.keep("scale", fitting(statics.bay, stage.width, stage.height))
    drawing, frame, length, height = elevation(statics, stage.width, stage.height, scale)
    bay, (left, top, right, bottom) = statics.bay, frame
    middle, force = ((left + right) / 2, (top + bottom) / 2), field_knob(bay, ("racking",), -250.0)
    handles = [] if bay.place else [Handle("force", T("Wind force"), (left - 60, top), x=force)]
    if not bay.of_rods:
        sizes = field_knob(bay, ("b",)), field_knob(bay, ("h",), -1 / scale)
        handles.append(Handle("section", T("Section"), middle, y=sizes[1], typed=sizes))
    if not bay.place:
        # It stays centred, so each side moves by half of the change.
        handles += [
            Handle("length", T("Length in plan"), (right, bottom), length, x=field_knob(bay, ("length",), 2 / scale)),
            Handle("height", T("Height"), (right, top), height, y=field_knob(bay, ("height",), -2 / scale)),
        ]
    return Scene(drawing, handles)
