"""Drags in the plan of the real window: their frames, and how soon the verdicts settle when the pointer rests."""

import tempfile
import time
from itertools import cycle
from statistics import median

from PySide6.QtCore import QEventLoop, QPointF, QSettings, QTimer
from PySide6.QtWidgets import QApplication

from engine import load
from gui.controls import jobs
from gui.files.project_files import EXAMPLES
from gui.start import resume_collecting
from gui.window.main_window import MainWindow
from tests.benchmarks.measuring import seconds, show
from tests.gui.plan_driver import PlanDriver
from tests.placed_frames import placed_frame

FRAMES, PAUSES = 60, 3


def rest(duration):
    """In a real event loop, which lets the jobs' threads run."""
    loop = QEventLoop()
    QTimer.singleShot(round(1e3 * duration), loop.quit)
    loop.exec()


def measure(window, project, grip=lambda plan: plan.bubble("C"), bracing=False):
    """Medians: a frame, the wait for the verdicts by the clock, since timers are part of it, and its work."""
    document = window.document
    window.files.adopt(project, None)
    while document.result.waiting:
        rest(0.02)
    rest(1.0)
    assert not document.result.plan.faults
    plan = PlanDriver(window)
    if bracing:
        plan.editor.show_bracing()
        rest(0.2)
    start = grip(plan)
    plan.press(start)
    # Whole steps of 500 mm, so that each frame is a new design at any zoom.
    step = max(500 * plan.canvas.viewport.scale, 2.5)
    places = cycle([start + QPointF(step * number, 0) for number in (3, 2, 1, -1, -2, -3, -2, -1, 1, 2)])

    def frame():
        before = plan.canvas.view.project
        taken = seconds(lambda: plan.move(next(places)))
        assert plan.canvas.view.project is not before, "each frame must be a new design"
        return taken

    def settling():
        frame()
        paused, worked = time.perf_counter(), time.process_time()
        while document.project is not plan.canvas.view.project or document.result.waiting:
            rest(0.001)
        QApplication.processEvents()
        return time.perf_counter() - paused, time.process_time() - worked

    frames, waits = [frame() for _ in range(FRAMES)], [settling() for _ in range(PAUSES)]
    plan.release()
    document.undo_stack.setClean()
    return median(frames), *map(median, zip(*waits, strict=True))


def on_a_wall(plan):
    """A quarter along one of the top storey's cross walls."""
    (x, y_0), (_, y_1) = plan.canvas.view.placements["W4-2"].points
    return plan.pixel(x, y_0 + (y_1 - y_0) / 4)


def main():
    with tempfile.TemporaryDirectory() as folder:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        application = QApplication([])
        window = MainWindow()
        window.resize(1366, 768)
        window.show()
        window.activateWindow()
        resume_collecting()
        small, large = placed_frame(bays=5, rows=3, storeys=5), placed_frame(bays=17, rows=11, storeys=5)
        frame, wait, work = measure(window, small)
        show(f"A grid line among {len(small.members)} members: median frame", frame * 1e3, "ms", at_most=16)
        show("  all verdicts have settled after", wait, "s", at_most=0.5)
        large_frame, large_wait, large_work = measure(window, large)
        show(f"With {len(large.members)} members: the frame takes", large_frame / frame, "times", at_most=12)
        show("  the verdicts' processor time", large_work / work, "times", at_most=12)
        show("  the wait for them, by the clock", large_wait / wait, "times")
        block = load(EXAMPLES / "block.laft")
        for title, bracing in (("A wall in the block: median frame", False), ("  with the bracing on show", True)):
            frame, wait, _ = measure(window, block, on_a_wall, bracing)
            show(title, frame * 1e3, "ms", at_most=16)
            show("  all verdicts have settled after", wait, "s")
        jobs.cancel_all()
        window.close()
        application.processEvents()
