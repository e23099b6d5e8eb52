"""What background jobs may assume of Qt's threads and lifetimes."""

import subprocess
import sys
import threading

from PySide6.QtCore import QCoreApplication, QEvent, QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

from engine.resources import RESOURCES
from gui.controls.jobs import Job, run_with_dialog

GARBAGE = """
import threading
from PySide6.QtCore import QCoreApplication, QObject, Qt, QTimer
from gui.start import resume_collecting

application, kept = QCoreApplication(), []
resume_collecting()
garbage = QObject()
garbage.itself = garbage
garbage.destroyed.connect(lambda: print(threading.current_thread().name), Qt.ConnectionType.DirectConnection)
garbage.destroyed.connect(lambda: application.exit(0), Qt.ConnectionType.DirectConnection)
del garbage
worker = threading.Thread(target=lambda: kept.extend([n] for n in range(100_000)))
worker.start()
worker.join()
QTimer.singleShot(30_000, lambda: application.exit(1))
raise SystemExit(application.exec())
"""


def test_garbage_is_collected_but_never_by_a_job():
    done = subprocess.run([sys.executable, "-c", GARBAGE], capture_output=True, text=True, cwd=RESOURCES.parent)
    assert (done.returncode, done.stdout.split()) == (0, ["MainThread"])


def test_progress_that_is_on_its_way_is_dropped_by_a_cancel(qtbot):
    reported, seen = threading.Event(), []
    job = Job(lambda progress: progress(0.5) or reported.set())
    job.progressed.connect(seen.append)
    with qtbot.waitSignal(job.finished):
        job.start()
        reported.wait()
        job.cancel()
    assert seen == []


def test_showing_progress_lets_no_other_event_in(qtbot):
    qtbot.addWidget(parent := QWidget())
    go, order = threading.Event(), []
    job = run_with_dialog(parent, "Working", lambda _: go.wait(), order.append)
    # As after its first four seconds.
    dialog = parent.findChild(QProgressDialog)
    dialog.setMinimumDuration(0)
    dialog.setValue(1)
    QTimer.singleShot(0, lambda: order.append("event"))
    job.progressed.emit(0.5)
    order.append("shown")
    with qtbot.waitSignal(job.finished):
        go.set()
    assert order[0] == "shown"


def test_a_job_ends_quietly_when_its_widget_is_gone(qtbot):
    parent, go, results = QWidget(), threading.Event(), []
    job = run_with_dialog(parent, "Working", lambda progress: go.wait() and progress(0.5), results.append)
    parent.deleteLater()
    QCoreApplication.sendPostedEvents(parent, QEvent.Type.DeferredDelete)
    with qtbot.waitSignal(job.finished):
        go.set()
    assert results == []
