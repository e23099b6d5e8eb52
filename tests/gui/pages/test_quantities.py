import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QLabel

from engine import Beam, load
from engine.model.records.paths import with_value
from gui.controls import jobs
from gui.forms.table import TableEditor
from gui.tree.outline import Node
from gui.window.commands import COMMANDS
from tests.helpers import PROJECTS, project_of


@pytest.fixture
def page(window):
    window.files.adopt(load(PROJECTS / "carbon.laft"), None)
    window.workspace.tree.go_to(Node("page", "quantities"))
    return window.workspace.page_views["quantities"]


def says(widget, words):
    return any(words in label.text() for label in widget.findChildren(QLabel) if label.isVisible())


def test_the_page_and_the_status_bar_follow_an_edit_and_its_undo(qtbot, window, page):
    document = window.document
    qtbot.waitUntil(lambda: says(page, "15.00") and "15.00" in window.quantity_tally.text())
    document.commit(with_value(document.project, (*document.path_of("Søyle"), "count"), 20), "Count")
    qtbot.waitUntil(lambda: says(page, "16.00") and "16.00" in window.quantity_tally.text())
    qtbot.keyClick(window, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    qtbot.waitUntil(lambda: says(page, "15.00"))


def test_the_button_exports_the_chosen_kind_of_file(qtbot, page, monkeypatch, tmp_path):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *a: (str(tmp_path / "q"), a[3].split(";;")[1]))
    qtbot.mouseClick(page.export_button, Qt.MouseButton.LeftButton)
    qtbot.waitUntil(lambda: not jobs._running)
    assert "Ground;Søyle;Column" in (tmp_path / "q.csv").read_text(encoding="utf-8-sig")


def test_results_are_exported_and_a_bad_place_is_explained(qtbot, window, page, boxes, monkeypatch, tmp_path):
    command = next(command for command in COMMANDS if str(command.title).startswith("Export results"))
    for path in (tmp_path / "r.xlsx", tmp_path / "missing" / "r.xlsx"):
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_, path=path: (str(path), ""))
        command.run(window, window.document)
        qtbot.waitUntil(lambda: not jobs._running, timeout=30_000)
    assert "Checks" in openpyxl.load_workbook(tmp_path / "r.xlsx").sheetnames
    assert len(boxes.texts) == 1 and "cannot be written" in boxes.texts[0]


def test_an_alternative_frame_is_entered_in_the_form(qtbot, window):
    window.files.adopt(project_of(Beam.starter("B")), None)
    window.workspace.tree.go_to(Node("page", "quantities"))
    tables = {table.slot.field.name: table for table in window.workspace.properties.findChildren(TableEditor)}
    for name in ("epds", "epds", "alternative"):
        qtbot.mouseClick(tables[name].add_button, Qt.MouseButton.LeftButton)
    assert tables["alternative"].enter_cell(0, tables["alternative"].model.columns[-1], "2,6 m")
    carbon = window.document.project.carbon
    (item,) = carbon.alternative
    assert len(carbon.epds) == 2 and (item.length, item.area, item.t) == (2600, None, None)
    assert item.mass_per_length
