"""The longest time for which the window's thread is held, with a building of 3,700 members."""

import tempfile
import time
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QEventLoop, QSettings, Qt, QTimer
from PySide6.QtWidgets import QApplication

from engine import Site, save
from gui.controls import jobs
from gui.desktop import preferences
from gui.files.recovery import Recovery
from gui.pages import PAGES
from gui.start import resume_collecting
from gui.tree.outline import Node
from gui.window.main_window import MainWindow
from tests.benchmarks.measuring import show
from tests.benchmarks.scaling import building

MEMBERS, TARGET = 3700, 200
# Seconds without a job after which an action is over. Counting and collecting garbage come within that.
QUIET = 0.3


def kept_from_a_core():
    """The seconds in which this thread was ready to run, but other programs had the cores. Only Linux tells."""
    try:
        return int(Path("/proc/thread-self/schedstat").read_text().split()[1]) / 1e9
    except OSError:
        return 0.0


def longest_hold(action):
    """In ms, between two ticks of a timer. Waiting for Python's lock and collecting garbage count."""
    loop, timer = QEventLoop(), QTimer(interval=5, timerType=Qt.TimerType.PreciseTimer)
    last, busy, longest = time.perf_counter() - kept_from_a_core(), time.perf_counter(), 0.0

    def tick():
        nonlocal last, busy, longest
        now = time.perf_counter() - kept_from_a_core()
        held, last = now - last, now
        longest = max(longest, held)
        if jobs.any_running() or held > 0.03:
            busy = time.perf_counter()
        elif time.perf_counter() - busy > QUIET:
            loop.quit()

    timer.timeout.connect(tick)
    timer.start()
    QTimer.singleShot(0, action)
    loop.exec()
    return 1000 * longest


def actions(window, file):
    document = window.document

    def change(**parts):
        document.commit(replace(document.committed, **parts), "Edit")

    def deepen():
        beam = document.result.members["B0-0"]
        document.commit(document.with_member(replace(beam, h=beam.h + 45)), "Edit")

    def change_annex_and_edit():
        change(settings=replace(document.committed.settings, annex="EN"))
        QTimer.singleShot(700, deepen)

    def assert_both_are_kept():
        assert document.committed.settings.annex == document.result.basis.annex.name == "EN"
        assert document.result.results["B0-0"].member.h == 585 + 45

    def delete():
        top, *others = document.committed.floors
        change(floors=(replace(top, members=top.members[2:]), *others))

    def translate(language):
        preferences.remember("language", language)
        window.apply_preferences()

    yield "Opening", lambda: window.files.open(file)
    yield "Changing the annex, and editing meanwhile", change_annex_and_edit
    assert_both_are_kept()
    yield "Changing the site", lambda: change(site=Site(altitude=300e3))
    yield "Undoing that", document.undo_stack.undo
    yield "Editing a beam", deepen
    yield "Deleting two members", delete
    yield "Undoing that", document.undo_stack.undo
    yield "Changing the language, with a member on show", lambda: translate("nb")
    yield "Changing it back", lambda: translate("en")
    yield "Saving", window.files.save
    for page in PAGES:
        yield f"The page {page.title}", lambda page=page: window.workspace.show_page(page.id)
    yield "A floor's page", lambda: window.workspace.tree.go_to(Node("floor", 1))
    yield "Changing the language", lambda: translate("nb")


def main():
    application = QApplication.instance() or QApplication([])
    with tempfile.TemporaryDirectory() as folder:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        preferences.remember("language", "en")
        save(building(MEMBERS), file := Path(folder) / "large.laft")
        window = MainWindow()
        recovery = Recovery(window.document, window.files, window)
        window.resize(1366, 768)
        window.show()
        application.processEvents()
        resume_collecting()
        for title, action in actions(window, file):
            show(title, longest_hold(action), "ms", at_most=TARGET)
            assert len(window.document.result.members) > MEMBERS - 10
            assert not window.document.result.waiting
        recovery.close()
