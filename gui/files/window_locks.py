"""Lock files, by which a window knows of the others that are running."""

import hashlib
import os
import uuid
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QEvent, QLockFile, QObject
from PySide6.QtWidgets import QWidget

from engine.errors import excerpt
from engine.storage.replacing import remove_abandoned_drafts
from engine.text import T
from gui.controls.basic import warn
from gui.desktop import preferences
from gui.files.project_files import ProjectFiles


def window_lock(path: Path) -> QLockFile:
    lock = QLockFile(str(path))
    # Stale when its process is gone, however young; never by age.
    lock.setStaleLockTime(0)
    return lock


def take_over(lock: QLockFile) -> bool:
    """False while a running window holds the lock.

    Qt leaves a lock file that is empty or names another computer. The system refuses to remove one that is held.
    """
    if lock.tryLock(0) or lock.error() != QLockFile.LockError.LockFailedError:
        return True
    return lock.removeStaleLockFile() and lock.tryLock(0)


class OpenFileMark(QObject):
    """Shows the user's other windows which file this one has open. Nothing is put beside the project."""

    _lock: QLockFile | None = None

    def __init__(self, files: ProjectFiles, window: QWidget) -> None:
        super().__init__(window)
        self._files, self._window = files, window
        self._path: Path | None = None
        files.changed.connect(self._follow)
        window.installEventFilter(self)

    def _follow(self) -> None:
        if (path := self._files.path) == self._path:
            return
        self._path = path
        if path:
            remove_abandoned_drafts(path.parent)
        if self._move_to(path):
            notice = T(
                '"{name}" is open in another window too. Changes made in one do not show in the other.',
                name=excerpt(self._files.title),
            )
            warn(self._window, notice)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        # Closed, and not just minimised.
        if event.type() == QEvent.Type.Hide and not event.spontaneous():
            self._move_to(None)
        return False

    def _move_to(self, path: Path | None) -> bool:
        """Whether another window has that file open too."""
        if self._lock:
            self._lock.unlock()
        if path is None:
            return False
        folder = preferences.data_folder() / "open"
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
        name = hashlib.sha256(os.fsencode(os.path.normcase(path.resolve()))).hexdigest()[:16]
        held = [file for file in folder.glob("*.lock") if not take_over(window_lock(file))]
        self._lock = window_lock(folder / f"{name}-{uuid.uuid4().hex[:8]}.lock")
        self._lock.tryLock(0)
        return any(file.name.startswith(name) for file in held)
