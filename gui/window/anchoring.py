"""Anchor all walls that need it, as one undo step."""

from functools import partial

from PySide6.QtWidgets import QWidget

from engine.building.anchors.anchoring import Anchored, anchor_walls
from engine.text import T, tr
from gui.controls.jobs import run_with_dialog
from gui.document.open_project import Document


def anchor_all(window: QWidget, document: Document) -> None:
    def commit(anchored: Anchored) -> None:
        document.commit(anchored.project, tr("Anchor all walls"))
        document.noticed.emit(str(anchored.words))

    run_with_dialog(window, T("Anchoring the walls…"), partial(anchor_walls, document.result), commit)
