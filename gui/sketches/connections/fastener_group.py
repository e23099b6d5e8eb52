"""The sketch of a fastener group."""

from gui.canvas import SketchView
from gui.document.open_project import Document
from gui.sketches.components.connection import connection_view
from gui.sketches.components.fastener_groups import groups_scene


def create_view(document: Document) -> SketchView:
    return connection_view(document, groups_scene)
