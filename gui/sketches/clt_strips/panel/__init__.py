"""The rows of a panel under given forces."""

from gui.document.open_project import Document
from gui.sketches.clt_strips.panel.view import PanelView


def create_view(document: Document) -> PanelView:
    return PanelView(document)
