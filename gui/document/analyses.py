"""Runs the slow members' analyses in the background, one at a time."""

from collections.abc import Mapping

from PySide6.QtCore import QObject, Signal

from engine.building.deferred_analyses import Analysis
from gui.controls.jobs import Job


class Analyses(QObject):
    """`current` is the analysis under way, if any. One that is stopped stays so until its input changes."""

    # An analysis has left its result where the next check of the project finds it.
    done = Signal()
    # What is running, or how far it has come.
    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.current: Analysis | None = None
        self.share = 0.0
        self._job: Job | None = None
        self._wanted: Mapping[str, Analysis] = {}
        self._stopped: list[Analysis] = []

    def follow(self, wanted: Mapping[str, Analysis]) -> None:
        """An analysis that is still wanted runs on, whatever else was edited."""
        self._wanted = wanted
        self._stopped = [analysis for analysis in self._stopped if self._is_wanted(analysis)]
        if self.current and not self._is_wanted(self.current):
            self._abandon()
        if self.current is None:
            self._start_next()

    def is_stopped(self, name: str) -> bool:
        return any(analysis.member.name == name for analysis in self._stopped)

    def stop(self) -> None:
        self._stopped = list(self._wanted.values())
        self._abandon()

    def resume(self) -> None:
        self._stopped = []
        self.follow(self._wanted)

    def _is_wanted(self, analysis: Analysis) -> bool:
        other = self._wanted.get(analysis.member.name)
        return other is not None and other.kept is analysis.kept and other.key == analysis.key

    def _abandon(self) -> None:
        if self._job:
            self._job.cancel()
        self._job = self.current = None
        self.changed.emit()

    def _start_next(self) -> None:
        self.current = next((entry for name, entry in self._wanted.items() if not self.is_stopped(name)), None)
        if self.current:
            self.share, self._job = 0.0, Job(self.current.run)
            self._job.progressed.connect(self._progressed)
            self._job.succeeded.connect(self._succeeded)
            self._job.finished.connect(self._finished)
            self.destroyed.connect(self._job.cancel)
            self._job.start()
            self.changed.emit()

    def _progressed(self, share: float) -> None:
        if self.sender() is self._job:
            self.share = share
            self.changed.emit()

    def _succeeded(self) -> None:
        self._job = self.current = None
        self.done.emit()
        self.changed.emit()

    def _finished(self) -> None:
        # It ended without a result, so running it again by itself would do the same.
        if self.sender() is self._job:
            self.stop()
