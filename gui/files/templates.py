"""The menu of the office's project templates."""

from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMenu, QWidget

from engine.errors import LaftError
from engine.model.project import Project
from engine.storage.office_library import keep_template, template_folder, templates
from engine.storage.project_file import load
from engine.text import T, tr
from gui.controls.basic import menu_text, warn
from gui.controls.refused_values import all_entered
from gui.controls.save_dialog import ask_to_save
from gui.files.project_files import SUFFIX, ProjectFiles


def list_templates(menu: QMenu, window: QWidget, files: ProjectFiles, project: Project | None) -> None:
    menu.clear()
    for path in templates():
        menu.addAction(menu_text(path.stem), partial(_start_from, window, files, path))
    menu.addSeparator()
    keep = menu.addAction(tr("Save this project as a template…"))
    keep.setEnabled(project is not None)
    if project is not None:
        keep.triggered.connect(lambda: _keep(window, project))


def _start_from(window: QWidget, files: ProjectFiles, path: Path) -> None:
    """Untitled, so that the template is never saved over."""
    if files.may_close():
        try:
            files.adopt(load(path), None)
        except LaftError as error:
            warn(window, error.words)


def _keep(window: QWidget, project: Project) -> None:
    with suppress(OSError):  # saving then says why it cannot be done
        template_folder().mkdir(parents=True, exist_ok=True)
    start = template_folder() / f"{tr('Template')}{SUFFIX}"
    if all_entered(window) and (path := ask_to_save(window, T("Template"), start, {SUFFIX: T("Laft projects")})):
        try:
            keep_template(project, path)
        except LaftError as error:
            warn(window, error.words)
