"""The sketch of a steel beam."""

from engine.design.results import MemberResult
from engine.members.linear.steel_beam.report import SteelBeamDetail, profile_of
from engine.model.linear.steel_beam import SteelBeam
from gui.canvas import Scene, SketchView, Stage
from gui.document.open_project import Document
from gui.sketches.components.spanning import spanning_scene


def create_view(document: Document) -> SketchView:
    return SketchView(document, _scene)


def _scene(result: MemberResult, stage: Stage) -> Scene:
    assert isinstance(result.member, SteelBeam)
    statics = result.detail.statics if isinstance(result.detail, SteelBeamDetail) else None
    return spanning_scene(result, stage, profile_of(result.member), statics)
