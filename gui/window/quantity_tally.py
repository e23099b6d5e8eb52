"""The building's timber and carbon, in the status bar."""

from PySide6.QtCore import QTimer, Signal

from gui.controls.basic import LineLabel
from gui.controls.jobs import Job
from gui.document.open_project import Document

# Counting waits for a pause, so that it costs a drag no frames.
_PAUSE_MS = 120


class QuantityTally(LineLabel):
    # The project has stood still for a moment, also in a drag.
    paused = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(role="note")
        self._document = document
        self._job: Job | None = None
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._count)
        document.changed.connect(self.recount)

    def recount(self) -> None:
        if self._job:
            self._job.cancel()
        if self._document.result.waiting and not self._document.previewing:
            self.set_line("")
        self._pause.start()

    def _count(self) -> None:
        if self._document.result.waiting:
            self.recount()
            return
        self.paused.emit()
        if not self._document.result.members:
            self.set_line("")
            return
        from engine.building.quantities.chapter import headline
        from engine.building.quantities.takeoff import Takeoff

        result = self._document.result
        self._job = Job(lambda _: f"{headline(Takeoff.of(result))} ·")
        self._job.succeeded.connect(self.set_line)
        self._job.start_and_linger()
