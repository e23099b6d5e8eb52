import pytest
from PySide6.QtCore import QSettings
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMessageBox

from gui.controls import jobs
from gui.controls.refused_values import finish_typing
from gui.desktop import preferences
from gui.window.main_window import MainWindow


@pytest.fixture(autouse=True)
def isolated_preferences(tmp_path):
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "preferences"))
    preferences.remember("language", "en")


@pytest.fixture(autouse=True)
def no_jobs_left():
    yield
    jobs.cancel_all()


@pytest.fixture(autouse=True)
def results_at_once(monkeypatch):
    """The window waits for its work, so that no test depends on how fast the machine is."""
    monkeypatch.setattr(jobs, "PATIENCE", None)


@pytest.fixture(autouse=True)
def empty_clipboard():
    """The offscreen platform frees its clipboard after Python has ended, which crashes if Python filled it."""
    yield
    if QGuiApplication.instance():
        QGuiApplication.clipboard().clear()


class MessageBoxes:
    """Stands in for the user: notes each message box's text, and presses the next of `answers`, or the default."""

    def __init__(self):
        self.texts, self.answers = [], []

    def answer(self, box):
        self.texts.append(box.text())
        default = box.standardButton(box.defaultButton()) if box.defaultButton() else QMessageBox.StandardButton.Ok
        return self.answers.pop(0) if self.answers else default


@pytest.fixture
def boxes(monkeypatch):
    boxes = MessageBoxes()
    monkeypatch.setattr(QMessageBox, "exec", lambda box: boxes.answer(box))
    return boxes


def _leave_nothing_to_save(window):
    """Closing enters what stands in an open editor, and would then wait for a file's name."""
    finish_typing()
    window.document.undo_stack.setClean()


@pytest.fixture
def window(qtbot, boxes):
    """The window on its welcome page. `window.files.adopt(project, None)` opens a project."""
    window = MainWindow()
    qtbot.addWidget(window, before_close_func=_leave_nothing_to_save)
    window.resize(1366, 768)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    return window
