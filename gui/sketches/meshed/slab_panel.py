"""A meshed slab panel's view."""

from gui.document.open_project import Document
from gui.sketches.components.shells import ShellView


def create_view(document: Document) -> ShellView:
    return ShellView(document)
