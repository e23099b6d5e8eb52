"""An unexpected exception: keep the work, log the cause, tell the user and carry on."""

import logging
import sys
import traceback
from contextlib import suppress
from datetime import datetime
from logging.handlers import RotatingFileHandler
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget

from engine.errors import LOG, LaftError, excerpt
from engine.text import T, Words, tr
from engine.version import __version__
from gui.controls.basic import warn
from gui.desktop import preferences
from gui.document.open_project import Document
from gui.files.project_files import SUFFIX, ProjectFiles
from gui.files.recovery import write_copy

_COPIES_KEPT = 10


class Accidents(QObject):
    # Queued, because the exception may come from a paint event or another thread.
    _happened = Signal(str)

    def __init__(self, document: Document, files: ProjectFiles, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._files, self._window = document, files, window
        self._folder = preferences.data_folder() / "errors"
        self._log = self._folder / "laft.log"
        self._seen: set[tuple[str, int | None]] = set()
        self._happened.connect(self._tell, Qt.ConnectionType.QueuedConnection)

    def install(self) -> None:
        with suppress(OSError):
            self._folder.mkdir(parents=True, exist_ok=True)
            handler = RotatingFileHandler(self._log, maxBytes=2**20, backupCount=1, encoding="utf-8", delay=True)
            handler.setFormatter(logging.Formatter(f"%(asctime)s Laft {__version__}: %(message)s"))
            LOG.addHandler(handler)
        sys.excepthook = self._catch

    def _catch(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        frames = traceback.extract_tb(trace)
        place = (frames[-1].filename, frames[-1].lineno) if frames else (kind.__name__, None)
        # A fault in painting comes back with every frame, and so would its dialog.
        if place in self._seen:
            self._document.noticed.emit(tr("The unexpected error happened again. What is shown may be out of date."))
            return
        self._seen.add(place)
        LOG.error("Unexpected error", exc_info=(kind, error, trace))
        self._happened.emit(f"{kind.__name__}: {error}")

    def _tell(self, cause: str) -> None:
        kept = self._keep_a_copy()
        self._document.cancel_preview()
        words = T(
            "Laft met an unexpected error, and the last step may not have been made.\n\n{cause}\n\n{kept}\n\n"
            "The details are in {log}.",
            cause=excerpt(cause),
            kept=kept,
            log=str(self._log),
        )
        warn(self._window, words)

    def _keep_a_copy(self) -> Words:
        copy = self._folder / f"{datetime.now():%Y-%m-%d-%H%M%S}{SUFFIX}"
        try:
            write_copy(copy, self._document.committed, self._files.path, self._files.digest)
        except LaftError as error:
            return error.words
        for old in sorted(self._folder.glob(f"*{SUFFIX}"))[:-_COPIES_KEPT]:
            with suppress(OSError):
                old.unlink()
        return T("A copy of the project is saved as {file}.", file=str(copy))
