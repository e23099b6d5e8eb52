"""The sketch of a row of I-joists."""

from engine.design.results import MemberResult
from engine.members.linear.i_joist.detail import IJoistDetail, profile_of
from engine.model.linear.i_joist import IJoist
from gui.canvas import Scene, SketchView, Stage, field_knob
from gui.document.open_project import Document
from gui.sketches.components.spanning import spanning_scene


def create_view(document: Document) -> SketchView:
    return SketchView(document, _scene)


def _scene(result: MemberResult, stage: Stage) -> Scene:
    joist = result.member
    assert isinstance(joist, IJoist)
    statics = result.detail.statics if isinstance(result.detail, IJoistDetail) else None
    section = [field_knob(joist, (name,)) for name in ("b", "h", "spacing")]
    return spanning_scene(result, stage, profile_of(joist), statics, section)
