"""The sketch of a steel post."""

from gui.canvas import SketchView
from gui.document.open_project import Document
from gui.sketches.components.upright.post import post_scene


def create_view(document: Document) -> SketchView:
    return SketchView(document, post_scene)
