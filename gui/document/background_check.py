"""Checks the members that an edit had no time for, off the window's thread and a part at a time."""

import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from weakref import ref

from PySide6.QtCore import QObject, Signal

from engine.building.checking import ProjectResult, check_project
from engine.building.open_points.listing import points_of
from engine.errors import LaftError
from engine.model.project import Project
from engine.storage.size_limit import require_within_limits
from gui.controls import jobs
from gui.controls.jobs import Job, Progress

# Seconds of checking between two results. An edit throws away no more than this.
_PART = 0.4
# Seconds in which it turns out whether the window is still at work on the edit. The job then gives way from the start.
_AFTER_AN_EDIT = 0.025


def deadline(seconds: float | None, clock: Callable[[], float] = time.perf_counter) -> Callable[[], bool]:
    """Tells whether so long has passed."""
    start = clock()
    return lambda: seconds is not None and clock() - start >= seconds


def begin_checking(project: Project) -> ProjectResult:
    """A small project is checked whole, and of a large one the first member at least. For any thread."""
    overdue = deadline(jobs.PATIENCE and _PART, time.thread_time)
    result = check_project(project, defer=True, shown=[member.name for member in project.members[:1]], overdue=overdue)
    points_of(result)
    # The first edit would otherwise have to measure every member.
    with suppress(LaftError):
        require_within_limits(project, project, [])
    return result


class BackgroundCheck(QObject):
    # The result that is followed, with fewer members waiting. It never comes for one that has been replaced.
    advanced = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._followed: ProjectResult | None = None
        self._job: Job | None = None
        self._advanced_to: ref[ProjectResult] | None = None

    def follow(self, result: ProjectResult, shown: Sequence[str]) -> None:
        if result is self._followed:
            return
        self.stop()
        if result.waiting:
            pause = 0.0 if self._advanced_to and self._advanced_to() is result else _AFTER_AN_EDIT
            self._followed, self._job = result, Job(partial(_advance, result, shown, pause))
            self._job.succeeded.connect(self._remember)
            self._job.succeeded.connect(self.advanced)
            self.destroyed.connect(self._job.cancel)
            self._job.start()

    def _remember(self, result: ProjectResult) -> None:
        self._advanced_to = ref(result)

    def stop(self) -> None:
        if self._job:
            self._job.cancel()
            self.destroyed.disconnect(self._job.cancel)
        self._followed = self._job = None


def _advance(result: ProjectResult, shown: Sequence[str], pause: float, progress: Progress) -> ProjectResult:
    def give_way(_: float) -> None:
        progress(0.0)

    time.sleep(pause)
    give_way(0.0)
    # Its own time, so that giving way does not shorten the part.
    overdue = deadline(_PART, time.thread_time)
    further = check_project(result.project, result, defer=True, progress=give_way, shown=shown, overdue=overdue)
    give_way(0.0)
    # The list is kept with the result, so the window finds it made.
    points_of(further)
    return further
