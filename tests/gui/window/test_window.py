import os
import subprocess
import sys
import threading
from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLabel, QLineEdit, QMessageBox

from engine import text
from engine.errors import LaftError
from engine.model.components.spanning import Support
from engine.model.linear.beam import Beam
from engine.report import Derivation, Paragraph, Table, Utilisation
from engine.storage.project_file import load, save
from engine.text import Q, T
from gui.blocks.table import TableView
from gui.controls import theme
from gui.controls.basic import Button
from gui.controls.jobs import Job, run_with_dialog
from gui.controls.painting import is_dark
from gui.desktop import preferences
from gui.files.project_files import EXAMPLES
from gui.window.main_window import MainWindow
from tests.gui.driving import (
    CTRL,
    LEFT,
    NONE,
    click,
    click_cell,
    click_node,
    editor_of,
    enter,
    entry_of,
    member,
    press,
    type_text,
)
from tests.helpers import project_of


@pytest.fixture
def file(tmp_path):
    save(project_of(Beam.starter("B1")), path := tmp_path / "Låve & co.laft")
    return path


def test_an_example_opens_untitled_and_is_saved_elsewhere(window, tmp_path, monkeypatch):
    before = (EXAMPLES / "beam.laft").read_bytes()
    click(next(card for card in window.centralWidget().examples if card.title == "Two-span glulam beam"))
    assert (window.files.path, window.document.selection) == (None, ("B3-5",))
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "mine"), ""))
    # What is typed, and not yet entered, is saved too.
    entry_of(window, "h").setFocus(Qt.FocusReason.TabFocusReason)
    type_text("630")
    press(Qt.Key.Key_S, CTRL)
    assert load(tmp_path / "mine.laft").members[0].h == 630
    assert (EXAMPLES / "beam.laft").read_bytes() == before
    assert (window.files.recent(), preferences.folder("projects")) == ([tmp_path / "mine.laft"], tmp_path)
    assert not window.isWindowModified()


@pytest.mark.parametrize(
    ("answer", "closes", "depth"), [(Button.Cancel, False, 405), (Button.Discard, True, 405), (Button.Save, True, 450)]
)
def test_closing_asks_about_unsaved_changes(window, boxes, file, answer, closes, depth):
    window.files.open(file)
    enter(entry_of(window, "h"), "450")
    assert window.isWindowModified()
    boxes.answers.append(answer)
    assert (window.close(), load(file).members[0].h) == (closes, depth)


def test_a_broken_file_is_explained_and_the_open_project_stays(window, boxes, file):
    window.files.open(file)
    (broken := file.with_name("broken.laft")).write_text("format = 1\n[project")
    assert not window.files.open(broken)
    assert "broken.laft" in boxes.texts[0].replace("\u200b", "")
    assert (window.files.path, member(window).name) == (file, "B1")


def test_a_dropped_file_opens(window, file, qtbot):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(file))])
    for event in (QDragEnterEvent, QDropEvent):
        QApplication.sendEvent(window, event(QPointF(9, 9), Qt.DropAction.CopyAction, data, LEFT, NONE))
    qtbot.waitUntil(lambda: window.files.path == file)


def test_a_file_that_is_dropped_on_a_field_is_left_to_the_window(window, file):
    window.files.open(file)
    QApplication.processEvents()
    fields = [field for field in window.findChildren(QLineEdit) if field.isVisible()]
    assert fields
    assert not any(field.acceptDrops() for field in fields)


def test_a_file_dialog_starts_in_a_folder_that_exists(tmp_path):
    preferences.remember_folder("projects", tmp_path / "gone" / "house.laft")
    assert preferences.folder("projects").is_dir()


def test_the_layout_is_remembered(window, file, qtbot):
    window.files.open(file)
    QApplication.processEvents()
    window.workspace.moveSplitter(225, 1)
    sizes = window.workspace.sizes()
    window.close()
    qtbot.addWidget(again := MainWindow())
    again.resize(1366, 768)
    again.show()
    again.files.open(file)
    QApplication.processEvents()
    assert again.workspace.sizes()[0] == sizes[0] == 225


def test_language_and_theme_change_without_losing_work(window, file, qtbot, monkeypatch):
    monkeypatch.setattr(text, "catalogue", lambda code: {"Cancel": "Avbryt", "&File": "&Fil"} if code == "nb" else {})
    window.files.open(file)
    enter(entry_of(window, "width"), "2.5")
    for choice in ("language nb", "theme dark"):
        old = window.workspace
        window.menus.actions[choice].trigger()
        qtbot.waitUntil(lambda old=old: window.workspace is not old)
    assert window.menuBar().actions()[0].text() == "&Fil"
    assert entry_of(window, "width").text() == "2,5"
    assert QMessageBox(QMessageBox.Icon.NoIcon, "", "", Button.Cancel, window).button(Button.Cancel).text() == "Avbryt"
    assert is_dark(window.workspace.member_area.view.palette())
    press(Qt.Key.Key_Z, CTRL)
    assert member(window).width == 3000
    preferences.remember("theme", "light")
    theme.apply()


def test_a_selected_check_shows_its_derivation_and_place(window, monkeypatch):
    window.files.open(EXAMPLES / "beam.laft")
    area, marked = window.workspace.member_area, []
    monkeypatch.setattr(area.view, "mark", marked.append)
    click_cell(window.workspace.checks.list, 0)
    facts, derivation = area.detail.blocks.blocks
    assert "6.10b" in str(facts.words)
    assert isinstance(derivation, Derivation)
    assert derivation.results[0].value == pytest.approx(marked[-1].utilisation)
    assert (marked[-1].id, marked[-1].x) == ("bending", pytest.approx(6550))
    press(Qt.Key.Key_Escape)
    assert (area.detail.isVisible(), marked[-1]) == (False, None)


def test_panels_follow_a_drag_and_its_cancelling(window, file, qtbot):
    window.files.open(file)
    document, checks = window.document, window.workspace.checks.list
    bending = checks.checks[0].utilisation
    document.preview(document.with_member(replace(member(window), spans=(10_000.0,))))
    assert checks.checks[0].utilisation == pytest.approx(4 * bending)
    assert window.workspace.member_area.verdict.status == "fail"
    qtbot.waitUntil(lambda: editor_of(window, "spans").inputs[0].text() == "10")
    document.cancel_preview()
    assert (checks.checks[0].utilisation, editor_of(window, "spans").inputs[0].text()) == (bending, "5")


def test_warnings_and_what_is_not_checked_are_shown(window):
    window.files.adopt(project_of(replace(Beam.starter("B"), supports=(Support(), Support()))), None)
    area = window.workspace.member_area
    assert area.warning.isVisible()
    click(area.buttons[" notes"])
    said = [str(block.words) for block in area.detail.blocks.blocks if isinstance(block, Paragraph)]
    assert any("Torsion" in line for line in said)


@pytest.mark.parametrize("name", ["<b>&amp;</b>", "W" * 500, "word " * 100 + "x"])
def test_odd_names_break_no_layout(window, name):
    project = project_of(replace(Beam.starter(name), material=name), name=name)
    window.files.adopt(replace(project, floors=(replace(project.floors[0], name=name),)), None)
    for node in (("member", name), ("floor", 0), ("page", "project")):
        click_node(window, *node)
        QApplication.processEvents()
        assert window.minimumSizeHint().width() <= 1100
        assert window.minimumSizeHint().height() <= 650
        labels = [label for label in window.findChildren(QLabel) if "<b>" in label.text()]
        assert all(label.textFormat() == Qt.TextFormat.PlainText for label in labels)


def test_a_report_table_is_copied_as_numbers(qtbot):
    rows = [["=1+1", Q(-1500.0, "kN", 2), Utilisation(0.5)]]
    qtbot.addWidget(view := TableView(Table([T("Name"), T("Force"), T("Utilisation")], rows)))
    QTest.keyClick(view, Qt.Key.Key_C, CTRL)
    assert QApplication.clipboard().text() == "Name\tForce [kN]\tUtilisation\n'=1+1\t-1.50\t0.50\n"


def test_a_job_runs_off_the_gui_thread_and_reports_on_it(qtbot):
    job, seen = Job(lambda progress: progress(0.5) or threading.current_thread()), []
    job.progressed.connect(seen.append)
    job.succeeded.connect(lambda thread: seen.extend([thread is threading.main_thread(), threading.current_thread()]))
    with qtbot.waitSignal(job.finished):
        job.start()
    assert seen == [0.5, False, threading.main_thread()]


def test_a_job_is_cancelled_from_its_dialog(window, qtbot):
    def endless(progress):
        while not threading.Event().wait(0.001):
            progress(0.1)

    results = []
    job = run_with_dialog(window, "Working", endless, results.append)
    with qtbot.waitSignal(job.finished):
        QTest.keyClick(QApplication.activeModalWidget(), Qt.Key.Key_Escape)
    assert (results, QApplication.activeModalWidget()) == ([], None)


def test_a_failed_job_says_why(window, boxes, qtbot):
    def failing(progress):
        raise LaftError("No room.")

    job = run_with_dialog(window, "Working", failing, print)
    qtbot.waitUntil(lambda: not job.running)
    assert boxes.texts == ["No room."]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack a display")
def test_without_a_display_it_says_how_to_get_the_dossier():
    environment = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")}
    main = Path(__file__).parents[3] / "main.py"
    run = subprocess.run(
        [sys.executable, main, "hus.laft"], env=environment, capture_output=True, text=True, timeout=60
    )
    assert run.returncode == 2
    assert "no display" in run.stderr
    assert "laft dossier hus.laft -o" in run.stderr


def test_opening_a_tower_over_another_project_paints_nothing_stale(window, qtbot):
    assert window.files.open(EXAMPLES / "beam.laft")
    qtbot.wait(50)
    with qtbot.captureExceptions() as raised:
        assert window.files.open(EXAMPLES / "tower.laft")
    window.document.analyses.stop()
    assert raised == []
