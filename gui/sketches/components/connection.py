"""The view of any connection. One whose forces are not to be had is drawn without them."""

from dataclasses import replace
from functools import partial

from engine.building.connecting import unloaded
from engine.design.results import MemberResult
from engine.drawing.shapes import Ink, Label
from engine.text import T
from gui.canvas import Scene, SketchView, Stage
from gui.canvas.scene import SceneMaker
from gui.document.open_project import Document

_NOTE_HEIGHT = 24


def connection_view(document: Document, make_scene: SceneMaker) -> SketchView:
    return SketchView(document, partial(_scene, make_scene))


def _scene(make_scene: SceneMaker, result: MemberResult, stage: Stage) -> Scene:
    bare = unloaded(result.member, stage.project.basis) if result.error else None
    if bare is None and not result.stale:
        return make_scene(result, stage)
    scene = make_scene(bare or result, replace(stage, height=stage.height - _NOTE_HEIGHT))
    words = T("Drawn as entered, without the forces that it follows.") if bare else T("Waiting for the analysis.")
    scene.drawing.height += _NOTE_HEIGHT
    scene.drawing.add(Label((20, scene.drawing.height - 8 if bare else 20), words, Ink.MUTED, 12.0))
    return scene
