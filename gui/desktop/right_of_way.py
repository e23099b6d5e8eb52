"""Let the window go before the jobs.

One thread runs Python at a time, and the window's thread must win its turn back at every call from Qt. Beside a busy
job, painting a table would take seconds.
"""

import sys
import time
from functools import cache

from PySide6.QtCore import Qt, QTimer

_PULSE_MS = 8
# Seconds without a pulse. After the first the window is at work, and after the second it may be waiting for the job.
_BUSY, _STUCK = 0.02, 0.4
# The longest turn of a job that does not give way. Python's own is 5 ms.
_TURN = 0.0003


class RightOfWay:
    def __init__(self) -> None:
        self._last = 0.0
        self._pulse = QTimer(interval=_PULSE_MS, timerType=Qt.TimerType.PreciseTimer)
        self._pulse.timeout.connect(self._beat)
        sys.setswitchinterval(_TURN)

    def watch(self, wanted: bool) -> None:
        """On the window's thread, for as long as there are jobs."""
        if not wanted:
            self._pulse.stop()
        elif not self._pulse.isActive():
            self._beat()
            self._pulse.start()

    def give_way(self) -> None:
        """On a job's thread. It returns when the window is idle."""
        while _BUSY < time.monotonic() - self._last < _STUCK:
            time.sleep(0.004)

    def _beat(self) -> None:
        self._last = time.monotonic()


@cache
def right_of_way() -> RightOfWay:
    return RightOfWay()
