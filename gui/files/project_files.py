"""New, open and save: which file the document belongs to."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from engine.errors import LaftError, excerpt, path_name
from engine.model.edits.lasting_ids import as_new_job
from engine.model.project import Floor, Project
from engine.model.records.labels import labelled
from engine.storage.files import digest_of, read_text
from engine.storage.project_file import loads, save
from engine.storage.underlay_paths import as_opened
from engine.text import T, Words, joined, tr
from gui.controls.basic import Button, as_sentence, ask, warn
from gui.controls.jobs import run_and_wait
from gui.controls.refused_values import all_entered, finish_typing
from gui.controls.save_dialog import ask_to_save, file_stem
from gui.desktop import preferences
from gui.document.open_project import Document
from gui.files.examples import EXAMPLES, load_example

SUFFIX = ".laft"
_KIND = T("Laft projects")
_MOST_RECENT = 10


class ProjectFiles(QObject):
    """Each method that returns a bool says whether it went through; the user has been told if not."""

    # The file, or whether it has unsaved changes.
    changed = Signal()

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self.path: Path | None = None
        # Of the file as it was opened or last saved.
        self.digest: str | None = None
        # The version that the user last chose not to save.
        self.discarded: Project | None = None
        document.history_changed.connect(self.changed)

    @property
    def modified(self) -> bool:
        return not self._document.undo_stack.isClean()

    @property
    def title(self) -> str:
        return self.path.name if self.path else self._document.committed.settings.name or tr("Untitled")

    @staticmethod
    def recent() -> list[Path]:
        return [Path(name) for name in preferences.texts("recent")]

    def new(self) -> bool:
        if not self.may_close():
            return False
        self.adopt(Project(floors=(Floor(name=tr("Level 1")),)), None)
        return True

    def open(self, path: Path | None = None) -> bool:
        """Without a path, ask for one. An example opens untitled, so that it is never saved over."""
        path = path or self._ask_to_open()
        if path is None or not self.may_close():
            return False
        path = path.resolve()
        try:
            example = path.parent == EXAMPLES
            read = load_example if example else _read
            digest, project = run_and_wait(
                self._window, T("Opening the project…"), lambda: (digest_of(path), read(path))
            )
            self.adopt(project, None if example else path, digest)
        except LaftError as error:
            warn(self._window, _not_opened(path, error))
            return False
        return True

    def adopt(self, project: Project, path: Path | None, digest: str | None = None) -> None:
        """Make this the open project. Raises LaftError, and changes nothing, if it is unusable."""
        self._document.reset(project if path else as_new_job(project))
        self._belong_to(path, digest)

    def save(self) -> bool:
        if not all_entered(self._window):
            return False
        if self.path is None:
            return self.save_as()
        if self.digest and digest_of(self.path) not in (self.digest, None):
            question = T(
                '"{name}" has been changed by someone else, or in another window, since you opened it. '
                "Save yours under another name, or overwrite those changes?",
                name=excerpt(self.title),
            )
            titles = {Button.Yes: T("Overwrite"), Button.No: T("Save as…")}
            answer = ask(self._window, question, Button.Yes | Button.No | Button.Cancel, Button.No, titles)
            if answer != Button.Yes:
                return answer == Button.No and self.save_as()
        return self._save_to(self.path)

    def save_as(self) -> bool:
        path = self._ask_to_save() if all_entered(self._window) else None
        return path is not None and self._save_to(path)

    def may_close(self) -> bool:
        """Offer to save what is unsaved."""
        finish_typing()
        if not self.modified:
            return True
        question = T('Save the changes to "{name}"?', name=excerpt(self.title))
        answer = ask(self._window, question, Button.Save | Button.Discard | Button.Cancel, Button.Save)
        self.discarded = self._document.committed if answer == Button.Discard else None
        return self.save() if answer == Button.Save else answer == Button.Discard

    def _save_to(self, path: Path) -> bool:
        try:
            if path.resolve().parent == EXAMPLES:
                raise LaftError(T("The examples are kept as they are. Save the project in another folder."))
            project = self._document.committed
            run_and_wait(self._window, T("Saving the project…"), lambda: save(project, path))
        except LaftError as error:
            warn(self._window, error.words)
            return False
        self._document.undo_stack.setClean()
        self._belong_to(path, digest_of(path))
        return True

    def _belong_to(self, path: Path | None, digest: str | None) -> None:
        self.path, self.digest = path, digest
        if path:
            recent = dict.fromkeys(map(str, (path, *self.recent())))
            preferences.remember("recent", list(recent)[:_MOST_RECENT])
            preferences.remember_folder("projects", path)
        self.changed.emit()

    def _ask_to_open(self) -> Path | None:
        start = str(preferences.folder("projects"))
        name, _ = QFileDialog.getOpenFileName(self._window, tr("Open project"), start, f"{_KIND} (*{SUFFIX})")
        return Path(name) if name else None

    def _ask_to_save(self) -> Path | None:
        stem = file_stem(self._document.project.settings.name) or self.title
        start = self.path or preferences.folder("projects") / f"{stem}{SUFFIX}"
        return ask_to_save(self._window, T("Save project"), start, {SUFFIX: _KIND})


def _read(path: Path) -> Project:
    return as_opened(loads(read_text(path)), path)


def _not_opened(path: Path, error: LaftError) -> Words:
    """The field is named as the window knows it, and by its key, since the file itself must be mended."""
    lines: list[Words] = [T('"{name}" could not be opened.', name=excerpt(path.name))]
    if error.path in ((), ("format",)):
        lines.append(as_sentence(error.words))
    else:
        lines.append((error if error.by_label else labelled(error, Project)).words)
        lines.append(T("Correct it in a text editor. In the file, the place is {key}.", key=path_name(error.path)))
    return joined([*lines, T("Folder: {folder}", folder=str(path.parent))], "\n\n")
