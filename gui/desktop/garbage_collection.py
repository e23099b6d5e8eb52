"""Collect garbage on the window's thread only.

Python collects on whichever thread happens to allocate. A job would then destroy Qt objects that belong to the
window's thread, timers among them, which Qt does not allow.
"""

import gc

from PySide6.QtCore import QCoreApplication, QTimer

_INTERVAL_MS = 250
# A frame of a drag makes thousands of objects, and nearly all are freed by the next without any collection.
_NEW_OBJECTS = 20_000
# Collections of a generation for each one of the next.
_ROUNDS = 10


def collect_on_this_thread() -> None:
    gc.disable()
    timer = QTimer(QCoreApplication.instance(), interval=_INTERVAL_MS)
    timer.timeout.connect(_collect_if_due)
    timer.start()


def _collect_if_due() -> None:
    new, young_rounds, middle_rounds = gc.get_count()
    if new > _NEW_OBJECTS:
        gc.collect(2 if middle_rounds > _ROUNDS else 1 if young_rounds > _ROUNDS else 0)
