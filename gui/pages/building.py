"""The building's page: the load path with its legend."""

from PySide6.QtWidgets import QWidget

from engine.building.overview.chapter import LEGEND
from engine.text import Sym, T
from gui.building_view import BuildingView
from gui.controls.basic import WordsLabel, column
from gui.document.open_project import Document

_USE = T("Click a member to open it. Drag it onto another to rest it there.")


def create_view(document: Document) -> QWidget:
    page, legend = QWidget(), WordsLabel(Sym("{use} {legend}", use=_USE, legend=LEGEND), "note")
    legend.setContentsMargins(20, 4, 20, 10)
    column(page, legend).addWidget(BuildingView(document), 1)
    return page
