"""From the file dialog to the imported project, which opens untitled in place of the open one."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QWidget

from engine.errors import LaftError, excerpt
from engine.exchange.ifc_import.model import Model
from engine.exchange.ifc_import.opening import read_model
from engine.exchange.ifc_import.project import Imported, project_of
from engine.exchange.ifc_import.proposals import Proposal, Reading, propose
from engine.exchange.underlays.model_cut import keep_model, with_model_underlays
from engine.model.project import Project
from engine.text import T, joined, tr
from gui.controls.basic import warn
from gui.controls.jobs import Progress, run_with_dialog
from gui.desktop import preferences
from gui.document.open_project import Document
from gui.files.chosen_underlays import remember_chosen
from gui.files.project_files import ProjectFiles
from gui.ifc_import.dialog import ImportDialog

# Of the progress bar.
_READING = 0.8


def _over_model(project: Project, path: Path, model: Model) -> Project:
    file = path.resolve().as_posix()
    keep_model(Path(file), model)
    remember_chosen(file)
    return with_model_underlays(project, file, model)


def import_model(window: QWidget, files: ProjectFiles, document: Document) -> None:
    start, kinds = str(preferences.folder("models")), f"{tr('IFC models')} (*.ifc *.IFC)"
    name, _ = QFileDialog.getOpenFileName(window, tr("Import IFC model"), start, kinds)
    if not name:
        return
    path = Path(name)
    preferences.remember_folder("models", path)

    def read(progress: Progress) -> Reading:
        model = read_model(path, lambda share: progress(share * _READING))
        return propose(model, lambda share: progress(_READING + share * (1 - _READING)))

    def show(reading: Reading) -> None:
        dialog = ImportDialog(reading, excerpt(path.name), window)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)

        def build(proposals: Sequence[Proposal]) -> None:
            run_with_dialog(dialog, T("Placing the members…"), lambda _: project_of(reading.model, proposals), adopt)

        def adopt(imported: Imported) -> None:
            if not files.may_close():
                return
            try:
                project = imported.project
                files.adopt(
                    _over_model(project, path, reading.model) if dialog.as_underlay.isChecked() else project, None
                )
            except LaftError as error:
                warn(dialog, error.words)
                return
            document.undo_stack.resetClean()
            dialog.accept()
            if imported.notes:
                warn(window, joined(imported.notes, "\n\n"))

        dialog.chosen.connect(build)
        dialog.open()

    run_with_dialog(window, T("Reading {name}…", name=excerpt(path.name)), read, show)
