"""Lock files, by which a window knows of the others that are running."""

import hashlib
import os
import uuid
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QEvent, QLockFile, QObject

from gui.desktop import preferences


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

    def __init__(self, window: QObject) -> None:
        super().__init__(window)
        window.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        # Closed, and not just minimised.
        if event.type() == QEvent.Type.Hide and not event.spontaneous():
            self.move_to(None)
        return False

    def move_to(self, path: Path | None) -> bool:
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
