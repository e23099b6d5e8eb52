"""Work that is slower than a frame runs off the GUI thread, with progress and cancel."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, TypeAlias, TypeVar

from PySide6.QtCore import QCoreApplication, QEventLoop, QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QProgressBar, QProgressDialog, QWidget

from engine.errors import LaftError, internal_error
from engine.text import Words, tr
from gui.controls.basic import WordsLabel, warn
from gui.desktop.right_of_way import right_of_way

R = TypeVar("R")

# The work calls this with the share that is done, 0 to 1. Once the job is cancelled, the call raises `Cancelled`.
Progress: TypeAlias = Callable[[float], None]

_STEPS = 200
_DIALOG_AFTER_MS = 500
# Seconds that the window may stand still for work that is likely to be over at once. None is no limit.
PATIENCE: float | None = 0.04


class Cancelled(BaseException):
    """Not an `Exception`, so that no handler in the work can swallow it."""


class Job(QObject):
    """Runs `work(progress)` once. All signals arrive on the GUI thread, and `finished` always comes last.

    The work must touch no widget. An error other than LaftError is raised again on the GUI thread.
    """

    progressed = Signal(float)
    succeeded = Signal(object)
    failed = Signal(LaftError)
    finished = Signal()

    _stepped = Signal(float)
    _ended = Signal()

    def __init__(self, work: Callable[[Progress], Any]) -> None:
        super().__init__()
        self._work = work
        self._cancelled = threading.Event()
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._step = -1
        self._window = right_of_way()
        self._value: Any = None
        self._error: BaseException | None = None
        self._stepped.connect(self._tell_progress, Qt.ConnectionType.QueuedConnection)
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def running(self) -> bool:
        return self in _running

    def start(self) -> "Job":
        _running.add(self)
        self._window.watch(True)
        self._thread.start()
        return self

    def start_and_linger(self) -> "Job":
        """Work that is over at once has sent its signals when this returns, so that nothing flickers."""
        self.start()
        self._thread.join(PATIENCE)
        if not self._thread.is_alive():
            self._deliver()
        return self

    def cancel(self) -> None:
        """Only `finished` is emitted after this."""
        self._cancelled.set()

    def _progress(self, share: float) -> None:
        self._window.give_way()
        if self._cancelled.is_set():
            raise Cancelled
        if (step := int(share * _STEPS)) != self._step:
            self._step = step
            self._stepped.emit(share)

    def _tell_progress(self, share: float) -> None:
        if not self._cancelled.is_set():
            self.progressed.emit(share)

    def _run(self) -> None:
        try:
            self._value = self._work(self._progress)
        except BaseException as error:
            self._error = error
        self._ended.emit()

    def _deliver(self) -> None:
        if not self.running:
            return
        # The thread must let go of the job first, or Qt could be asked to delete it from there.
        self._thread.join()
        _running.discard(self)
        self._window.watch(bool(_running))
        try:
            if self._cancelled.is_set() or isinstance(self._error, Cancelled):
                return
            if self._error is None:
                self.succeeded.emit(self._value)
            elif isinstance(self._error, LaftError):
                self.failed.emit(self._error)
            elif isinstance(self._error, MemoryError):
                self.failed.emit(internal_error(self._error))
            else:
                raise self._error
        finally:
            # A job that is kept would else keep a building's results too, and free them all in one go.
            del self._work, self._value
            self.finished.emit()


_running: set[Job] = set()


def any_running() -> bool:
    return bool(_running)


def cancel_all(seconds: float = 2.0) -> None:
    """Before the application ends."""
    for job in list(_running):
        job.cancel()
    for job in list(_running):
        job._thread.join(seconds)
    QCoreApplication.processEvents()


def run_with_dialog(parent: QWidget, title: Words, work: Callable[[Progress], R], then: Callable[[R], object]) -> Job:
    """Run a job behind a progress dialog with Cancel, which keeps the project from being edited meanwhile.

    `then` gets the result. A LaftError is shown in a message box.
    """
    # The dialog's own `setValue` processes events, so the job could end, and delete the dialog, inside that call.
    bar = QProgressBar(maximum=_STEPS)
    dialog = _dialog(parent, title, bar)
    job = Job(work)
    for leaving in (dialog.canceled, dialog.rejected, dialog.destroyed):
        leaving.connect(job.cancel)
    job.progressed.connect(lambda share: bar.setValue(int(share * _STEPS)))
    for ending in (job.succeeded, job.failed):
        ending.connect(dialog.reset)
        ending.connect(dialog.hide)
    job.succeeded.connect(then)
    job.failed.connect(lambda error: warn(parent, error.words))
    job.finished.connect(dialog.deleteLater)
    dialog.show()
    return job.start()


def run_and_wait(parent: QWidget | None, title: Words, work: Callable[[], R]) -> R:
    """Return or raise what `work` does. If that takes a while, the window lives on behind a dialog.

    It cannot be cancelled, so it suits reading and writing a file.
    """
    outcome: Future[R] = Future()

    def run(_: Progress) -> None:
        try:
            outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)

    job = Job(run).start_and_linger()
    if job.running:
        dialog, loop = _dialog(parent, title, QProgressBar(maximum=0, textVisible=False)), QEventLoop()
        dialog.setCancelButton(None)
        dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
        job.finished.connect(loop.quit)
        delay = QTimer(dialog, singleShot=True)
        delay.timeout.connect(dialog.show)
        delay.start(_DIALOG_AFTER_MS)
        # No key or click gets in, since the work would know nothing of an edit.
        loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        delay.stop()
        dialog.reset()
        dialog.hide()
        dialog.deleteLater()
    return outcome.result()


def let_events_in() -> None:
    """Between the steps of work that must be on the window's thread. Keys and clicks wait."""
    QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)


def _dialog(parent: QWidget | None, title: Words, bar: QProgressBar) -> QProgressDialog:
    dialog = QProgressDialog("", tr("Cancel"), 0, bar.maximum(), parent)
    dialog.setLabel(WordsLabel(title))
    dialog.setBar(bar)
    dialog.setWindowTitle("Laft")
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    dialog.setMinimumWidth(380)
    return dialog
