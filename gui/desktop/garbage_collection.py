"""Collect garbage on the window's thread only.

Python collects on whichever thread happens to allocate. A job would then destroy Qt objects that belong to the
window's thread, timers among them, which Qt does not allow.
"""

import gc
import time
from collections.abc import Collection
from functools import partial

from PySide6.QtCore import QCoreApplication, QTimer

_INTERVAL_MS = 100
# A frame of a drag makes thousands of objects, and nearly all are freed by the next without any collection.
_NEW_OBJECTS = 20_000
# Collections of a generation for each one of the next.
_ROUNDS = 10
# Seconds. What outlives a longer collection is left out of later ones.
_LONG = 0.02
_FREED_AT_ONCE, _FREEING_MS = 60, 5

# On the young since the last whole collection, which tells how long the next one will take.
_spent = 0.0
_last_tick = _held_until = 0.0


def collect_on_this_thread() -> None:
    gc.disable()
    timer = QTimer(QCoreApplication.instance(), interval=_INTERVAL_MS)
    timer.timeout.connect(_collect_if_due)
    timer.start()


def hold_collecting() -> None:
    """For the next two ticks, since the user is waiting for the work that makes the objects."""
    global _held_until
    _held_until = time.monotonic() + 2 * _INTERVAL_MS / 1000


def _collect_if_due() -> None:
    global _spent, _last_tick
    new, young_rounds, middle_rounds = gc.get_count()
    before, _last_tick = _last_tick, time.monotonic()
    # A late tick means that the window has just been held, and a collection would add to that.
    late = _last_tick - before > 1.5 * _INTERVAL_MS / 1000
    if new <= (10 if _last_tick < _held_until else 5 if late else 1) * _NEW_OBJECTS:
        return
    start = time.thread_time()
    # Very many new objects are a pause by themselves.
    whole = (middle_rounds > _ROUNDS or _spent > _LONG) and new <= 2 * _NEW_OBJECTS
    gc.collect(2 if whole else 1 if young_rounds > _ROUNDS else 0)
    took = time.thread_time() - start
    _spent = 0.0 if whole else _spent + took
    if took > _LONG:
        # The results of a large building take a second to go through. They are still freed when nothing uses them.
        gc.freeze()
        _spent = 0.0


def let_go_gradually(objects: Collection[object]) -> None:
    """Keep them for a moment, since freeing thousands of results at once takes many frames."""
    if len(objects) > _FREED_AT_ONCE:
        _free_some(list(objects))


def _free_some(objects: list[object]) -> None:
    del objects[-_FREED_AT_ONCE:]
    if objects:
        QTimer.singleShot(_FREEING_MS, partial(_free_some, objects))
