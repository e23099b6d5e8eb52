"""Autosave, and recovery after a crash.

Each running window keeps its unsaved project in a copy beside a lock file. A copy whose lock is free was left by a
window that did not close properly.
"""

import json
import uuid
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QDateTime, QFileInfo, QLocale, QObject, QTimer
from PySide6.QtWidgets import QWidget

from engine.errors import LaftError, excerpt
from engine.model.project import Project
from engine.storage.files import LARGEST_FILE, decode_text, read_bytes, write_atomically
from engine.storage.project_file import dumps, in_file, loads
from engine.text import T, tr
from gui.controls.basic import Button, ask, warn
from gui.controls.jobs import run_and_wait
from gui.desktop import preferences
from gui.document.open_project import Document
from gui.files.project_files import SUFFIX, ProjectFiles
from gui.files.window_locks import take_over, window_lock

_DELAY_MS = 1000


def write_copy(copy: Path, project: Project, origin: Path | None, digest: str | None) -> None:
    """An ordinary project file, whose first line is a comment that says where it belongs."""
    with suppress(OSError):
        copy.parent.mkdir(parents=True, exist_ok=True)
    header = json.dumps({"file": origin and str(origin), "digest": digest})
    write_atomically(copy, f"# {header}\n{dumps(project)}".encode(errors="replace"), is_project=True)


def _read_copy(copy: Path) -> tuple[Project, Path | None, str | None]:
    # Work that is too large to be saved can still be recovered, and then reduced.
    text = decode_text(read_bytes(copy, 10 * LARGEST_FILE))
    first, _, rest = text.partition("\n")
    try:
        header = json.loads(first[1:])
        origin, digest = header["file"] and Path(header["file"]), header["digest"]
    except (ValueError, KeyError, TypeError):
        return loads(text), None, None
    return loads(f"\n{rest}"), origin, digest


class Recovery(QObject):
    def __init__(self, document: Document, files: ProjectFiles, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._files, self._window = document, files, window
        self._copy = preferences.data_folder() / "recovery" / f"{uuid.uuid4().hex}{SUFFIX}"
        with suppress(OSError):
            self._copy.parent.mkdir(parents=True, exist_ok=True)
        self._lock = window_lock(self._copy.with_suffix(".lock"))
        self._lock.tryLock(0)
        # One worker, so that writes and removals happen in the order they were asked for.
        self._worker = ThreadPoolExecutor(max_workers=1)
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._keep_up)
        self._closed = False
        files.changed.connect(self._schedule)

    def offer(self) -> None:
        """Ask about each copy that a crash left, newest first, until one is recovered."""
        for copy in self._left_behind():
            try:
                if self._offer(copy):
                    return
            except LaftError as error:
                warn(self._window, in_file(copy, error).words)

    def close(self) -> None:
        """Unsaved work keeps its copy unless the user has said to discard it: the system may be shutting down."""
        self._timer.stop()
        self._closed = True
        self._worker.shutdown()
        if self._files.modified and self._files.discarded is not self._document.committed:
            self._write(self._document.committed, self._files.path, self._files.digest)
        else:
            _remove(self._copy)
        self._lock.unlock()

    def _schedule(self) -> None:
        if self._closed:
            return
        if not self._files.modified:
            self._keep_up()
        elif not self._timer.isActive():
            self._timer.start()

    def _keep_up(self) -> None:
        if self._files.modified:
            self._worker.submit(self._write, self._document.committed, self._files.path, self._files.digest)
        else:
            self._worker.submit(_remove, self._copy)

    def _write(self, project: Project, origin: Path | None, digest: str | None) -> None:
        try:
            write_copy(self._copy, project, origin, digest)
        except LaftError as error:
            self._document.noticed.emit(tr("Autosave failed. {cause}", cause=error.words))

    def _left_behind(self) -> Iterator[Path]:
        for copy in sorted(self._copy.parent.glob(f"*{SUFFIX}"), key=_written_at, reverse=True):
            lock = window_lock(copy.with_suffix(".lock"))
            if copy != self._copy and take_over(lock):
                try:
                    yield copy
                finally:
                    lock.unlock()

    def _offer(self, copy: Path) -> bool:
        project, origin, digest = run_and_wait(self._window, T("Opening the project…"), lambda: _read_copy(copy))
        question = T(
            'Laft did not close properly. Open the unsaved changes to "{name}" from {time}?',
            name=excerpt(origin.name if origin else project.settings.name or tr("Untitled")),
            time=QLocale().toString(_written_at(copy), QLocale.FormatType.ShortFormat),
        )
        answer = ask(self._window, question, Button.Open | Button.Discard | Button.Cancel, Button.Open)
        if answer == Button.Discard:
            _remove(copy)
        if answer != Button.Open or not self._files.may_close():
            return False
        self._files.adopt(project, origin, digest)
        self._document.undo_stack.resetClean()
        # The old copy goes only once the new one stands.
        written = self._worker.submit(write_copy, self._copy, project, origin, digest)
        run_and_wait(self._window, T("Opening the project…"), written.result)
        _remove(copy)
        return True


def _written_at(copy: Path) -> QDateTime:
    return QFileInfo(str(copy)).lastModified()


def _remove(copy: Path) -> None:
    with suppress(OSError):
        copy.unlink()
