"""The sketch of a beam."""

from engine.design.results import MemberResult
from engine.members.linear.beam.detail import BeamDetail
from engine.members.linear.beam.profile import profile_of
from engine.model.linear.beam import Beam
from gui.canvas import Scene, SketchView, Stage, field_knob
from gui.document.open_project import Document
from gui.sketches.components.spanning import spanning_scene


def create_view(document: Document) -> SketchView:
    return SketchView(document, _scene)


def _scene(result: MemberResult, stage: Stage) -> Scene:
    beam = result.member
    assert isinstance(beam, Beam)
    section = [field_knob(beam, (key,)) for key in ("b", "h", "h_apex", "h_right") if getattr(beam, key) is not None]
    statics = result.detail.statics if isinstance(result.detail, BeamDetail) else None
    return spanning_scene(result, stage, profile_of(beam), statics, section)
