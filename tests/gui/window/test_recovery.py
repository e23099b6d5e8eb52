"""Work is never lost: the real program is killed, and its successor is asked what is left."""

import os
import subprocess
import sys
import time
from dataclasses import replace

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QFileDialog

import engine
from engine import Beam
from engine.errors import LOG
from engine.resources import RESOURCES
from gui.controls.basic import Button
from gui.desktop import preferences
from gui.files.crash_reports import Accidents
from gui.files.recovery import Recovery
from tests.helpers import project_of

BEAM = Beam.starter("B")

# Starts Laft as a user does, then deepens the beam by a millimetre again and again.
BUSY_USER = """
import sys
from dataclasses import replace
from PySide6.QtCore import QSettings, QTimer
from gui import start
from gui.window import main_window

file, folder, saving = sys.argv[1:]
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)

class Window(main_window.MainWindow):
    def showEvent(self, event):
        timer = QTimer(self)
        timer.timeout.connect(self.edit)
        timer.start(0)

    def edit(self):
        if self.has_project:
            beam = self.document.project.members[0]
            self.document.commit(self.document.with_member(replace(beam, h=beam.h + 1)), "Deepen")
            if saving:
                self.files.save()

main_window.MainWindow = Window
start.start([file, "-platform", "offscreen"])
"""


@pytest.fixture
def file(tmp_path):
    engine.save(project_of(BEAM), tmp_path / "blåbær.laft")
    return tmp_path / "blåbær.laft"


@pytest.fixture
def recovery(window):
    recovery = Recovery(window.document, window.files, window)
    yield recovery
    recovery.close()


def copies():
    return list((preferences.data_folder() / "recovery").glob("*.laft"))


def deepen(window, h=450):
    window.document.commit(window.document.with_member(replace(BEAM, h=h)), "Deepen")


def kill_when(happened, file, saving=""):
    folder = preferences.data_folder().parent
    process = subprocess.Popen([sys.executable, "-c", BUSY_USER, file, folder, saving], cwd=RESOURCES.parent)
    try:
        give_up = time.monotonic() + 90
        while not happened():
            assert process.poll() is None and time.monotonic() < give_up
    finally:
        process.kill()
        process.wait()


def test_killed_during_edits(window, recovery, boxes, file):
    kill_when(copies, file)
    recovery.offer()
    assert "blåbær.laft" in boxes.texts[0]
    assert window.document.project.members[0].h > BEAM.h == engine.load(file).members[0].h
    assert (window.files.path, window.files.modified) == (file, True)
    assert window.files.save()
    assert engine.load(file) == window.document.project


@pytest.mark.parametrize("drafts", [3, 8])
def test_killed_while_a_save_is_half_written(file, drafts):
    seen = set()

    def saving():
        seen.update(name for name in os.listdir(file.parent) if name.endswith(".tmp"))  # noqa: PTH208
        return len(seen) >= drafts

    kill_when(saving, file, "yes")
    saved, backup = (engine.load(path).members[0] for path in (file, f"{file}.bak"))
    assert saved == replace(BEAM, h=saved.h)
    assert saved.h - backup.h in (0, 1)


def test_copy_follows_the_unsaved_work_and_is_not_offered_to_another_window(qtbot, window, recovery, boxes, file):
    window.files.open(file)
    deepen(window)
    qtbot.waitUntil(lambda: bool(copies()), timeout=20_000)
    Recovery(window.document, window.files, window).offer()
    assert boxes.texts == []
    window.files.save()
    qtbot.waitUntil(lambda: not copies(), timeout=20_000)


@pytest.mark.parametrize(("answer", "left"), [(Button.Discard, 0), (Button.Cancel, 1)])
def test_only_the_user_discards_unsaved_work(window, recovery, boxes, file, answer, left):
    window.files.open(file)
    deepen(window)
    boxes.answers = [answer]
    window.close()
    recovery.close()
    assert len(copies()) == left


def test_file_changed_by_someone_else_is_not_overwritten_silently(window, boxes, file, monkeypatch):
    window.files.open(file)
    deepen(window)
    theirs, mine = project_of(replace(BEAM, b=165)), file.with_name("mine.laft")
    engine.save(theirs, file)
    boxes.answers = [Button.Cancel]
    assert not window.files.save()
    assert "changed by someone else" in boxes.texts[0]
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(mine), ""))
    assert window.files.save()
    assert (engine.load(file), engine.load(mine)) == (theirs, window.document.project)


@pytest.mark.qt_no_exception_capture
def test_unexpected_exception_keeps_a_copy_logs_and_leaves_the_window_usable(
    qtbot, window, boxes, file, monkeypatch, internal_errors
):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(LOG, "handlers", list(LOG.handlers))
    Accidents(window.document, window.files, window).install()
    window.files.open(file)
    deepen(window)

    def fault():
        raise ValueError("by design")

    for _ in range(2):
        QTimer.singleShot(0, fault)
    qtbot.waitUntil(lambda: bool(boxes.texts))
    folder = preferences.data_folder() / "errors"
    assert len(boxes.texts) == 1 and "by design" in boxes.texts[0]
    assert "Traceback" in (folder / "laft.log").read_text()
    assert engine.load(next(folder.glob("*.laft"))).members[0].h == 450
    deepen(window, 495)
    assert window.files.save() and engine.load(file).members[0].h == 495
    internal_errors.clear()
