"""Menu entries beyond the window's own. A new one is a row in `COMMANDS`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Literal

from PySide6.QtWidgets import QWidget

from engine.text import T, Text
from gui.document.open_project import Document


@dataclass(frozen=True)
class Command:
    menu: Literal["file", "edit", "design"]
    title: Text
    # Imports what it needs when it runs, to keep the start fast.
    run: Callable[[QWidget, Document], object]
    shortcut: str = ""
    # The name of a file in resources/icons.
    icon: str = ""
    # The label of its button on the toolbar, if it has one.
    button: Text | None = None
    enabled: Callable[[Document], bool] = lambda document: True


def _dossier(window: QWidget, document: Document) -> None:
    from gui.output.dossier_dialog import open_dossier

    open_dossier(window, document)


def _export_quantities(window: QWidget, document: Document) -> None:
    from gui.output.exporting import export_quantities

    export_quantities(window, document.result)


def _export_results(window: QWidget, document: Document) -> None:
    from gui.output.exporting import export_results

    export_results(window, document.result)


def _export_structure(ending: str, window: QWidget, document: Document) -> None:
    from gui.output.exporting import export_structure

    export_structure(window, document.result, ending)


def _has_plan(document: Document) -> bool:
    return bool(document.result.plan.placements)


def _size(window: QWidget, document: Document) -> None:
    from gui.sizing.dialog import SizingDialog

    SizingDialog(document, window).open()


def _anchor(window: QWidget, document: Document) -> None:
    from gui.window.anchoring import anchor_all

    anchor_all(window, document)


COMMANDS: tuple[Command, ...] = (
    Command("file", T("Dossier…"), _dossier, "Ctrl+P", "dossier", T("Dossier")),
    Command("file", T("Export quantities…"), _export_quantities, icon="quantities"),
    Command("file", T("Export results and foundation loads…"), _export_results),
    Command("file", T("Export IFC model…"), partial(_export_structure, ".ifc"), enabled=_has_plan),
    Command("file", T("Export DXF plans…"), partial(_export_structure, ".dxf"), enabled=_has_plan),
    Command(
        "design",
        T("Size automatically…"),
        _size,
        "Ctrl+Shift+A",
        "size",
        T("Auto-size"),
        lambda d: bool(d.result.members),
    ),
    Command("design", T("Anchor all walls"), _anchor, enabled=lambda d: bool(d.result.members)),
)
