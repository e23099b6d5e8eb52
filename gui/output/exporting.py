"""Ask where an export goes, and write the spreadsheets, models and plans."""

import textwrap
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from engine.building import exports
from engine.building.checking import ProjectResult, completed
from engine.text import T, Words, tr
from gui.controls.basic import warn
from gui.controls.jobs import run_with_dialog
from gui.controls.save_dialog import ask_to_save, file_stem
from gui.desktop import preferences

_XLSX, _CSV = {".xlsx": T("Excel workbook")}, {".csv": T("CSV for Norwegian Excel")}
_STRUCTURE = {".ifc": T("IFC4 model"), ".dxf": T("DXF plans")}
# The file has the notes in full.
_LONGEST_NOTE = 400


def ask_for_path(parent: QWidget, title: Words, name: str, kinds: Mapping[str, Words]) -> Path | None:
    # With several kinds on offer, the ending follows from the one that is chosen.
    start = preferences.folder("exports") / (
        (file_stem(name) or "Laft") + (next(iter(kinds)) if len(kinds) == 1 else "")
    )
    if path := ask_to_save(parent, title, start, kinds):
        preferences.remember_folder("exports", path)
    return path


def export_quantities(parent: QWidget, result: ProjectResult) -> None:
    _export(parent, result, T("Quantities"), _XLSX | _CSV, exports.export_quantities)


def export_results(parent: QWidget, result: ProjectResult) -> None:
    _export(parent, result, T("Results"), _XLSX, exports.export_results)


def export_structure(parent: QWidget, result: ProjectResult, ending: str) -> None:
    from engine.exchange.export import files

    def tell(notes: list[Words]) -> None:
        if notes:
            lines = (textwrap.shorten(str(note), _LONGEST_NOTE, placeholder=" …") for note in notes)
            warn(parent, "\n\n".join((tr("The export is written."), *lines)))

    name = f"{tr('Structure')} {result.project.settings.name}"
    if path := ask_for_path(parent, tr("Export"), name, {ending: _STRUCTURE[ending]}):
        run_with_dialog(parent, T("Exporting…"), partial(files.export_structure, result, path), tell)


def _export(
    parent: QWidget,
    result: ProjectResult,
    subject: Words,
    kinds: Mapping[str, Words],
    write: Callable[[ProjectResult, Path], None],
) -> None:
    if path := ask_for_path(parent, tr("Export"), f"{subject} {result.project.settings.name}", kinds):
        run_with_dialog(
            parent, T("Exporting…"), lambda progress: write(completed(result, progress), path), lambda _: None
        )
