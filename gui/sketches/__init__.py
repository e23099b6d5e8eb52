"""The kinds' sketches, in families. Each is a module or package with `create_view(document) -> MemberView`."""

from importlib import import_module

from engine.model.kinds import module_of
from gui.controls.member_view import MemberView
from gui.document.open_project import Document


def create_view(kind: str, document: Document) -> MemberView:
    view: MemberView = import_module(f"{__name__}.{module_of(kind)}").create_view(document)
    return view
