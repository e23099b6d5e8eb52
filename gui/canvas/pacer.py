"""Slow work in a drag, done as often as leaves the window free for about half of the time."""

from collections.abc import Callable

from PySide6.QtCore import QElapsedTimer, QObject, QTimer

# In milliseconds. Work that takes less is done in every frame.
_QUICK = 5
# The pause after the work, in times its length. Painting its result takes about the first of them.
_PAUSE = 3


class Pacer(QTimer):
    """The last request is never lost: the work is done once more when a pause ends."""

    def __init__(self, parent: QObject, work: Callable[[], None], show: Callable[[], None]) -> None:
        super().__init__(parent, singleShot=True)
        self._work, self._show = work, show
        self.timeout.connect(self.run)

    def run(self) -> None:
        if not self.isActive():
            (watch := QElapsedTimer()).start()
            self._work()
            if watch.elapsed() > _QUICK:
                self.start(_PAUSE * watch.elapsed())
        self._show()
