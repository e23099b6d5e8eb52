"""Limits, other windows, odd lock files and odd names."""

from dataclasses import replace

import pytest
from PySide6.QtGui import QTextDocumentFragment

import engine
from engine import Beam, Column, LaftError, Panel
from engine.storage import size_limit
from engine.storage.force_columns import header_score
from engine.storage.project_file import dumps, loads
from engine.storage.sheets import Sheet, sheet_of
from gui.desktop import preferences
from gui.files.recovery import Recovery, write_copy
from gui.sketches.clt_strips.panel.importing import ImportDialog
from gui.sketches.clt_strips.panel.view import PanelView
from gui.window.main_window import MainWindow
from tests.helpers import project_of

BEAM = Beam.starter("B")


@pytest.mark.parametrize("lock", [b"", b"\0" * 40, b"4321\nlaft\nanother-computer\n0123456789abcdef\n\n"])
def test_work_is_recovered_with_its_comments_whatever_its_lock_file_holds(window, boxes, lock):
    copy, text = preferences.data_folder() / "recovery" / "left.laft", f"# mine\n{dumps(project_of(BEAM))}"
    write_copy(copy, loads(text), None, None)
    copy.with_suffix(".lock").write_bytes(lock)
    recovery = Recovery(window.document, window.files, window)
    recovery.offer()
    recovery.close()
    assert "did not close properly" in boxes.texts[0]
    assert dumps(window.document.project) == text


def test_a_users_names_stay_text_in_the_undo_tooltip(window):
    window.files.adopt(project_of(BEAM), None)
    window.document.commit(project_of(replace(BEAM, h=500.0)), "<b>A</b> & <img src=x>")
    tip = window.menus.actions["undo"].toolTip()
    assert QTextDocumentFragment.fromHtml(tip).toPlainText() == "Undo: <b>A</b> & <img src=x>"


def test_the_import_starts_on_the_sheet_with_the_forces(qtbot, window):
    window.files.adopt(project_of(Panel.starter("P")), None)
    wide = Sheet("Wide", [], [], fault="too wide")
    window.findChild(PanelView)._preview([wide, sheet_of(Panel.starter("P").forces, header_score)])
    dialog = window.findChild(ImportDialog)
    assert dialog.sheet.currentIndex() == 1
    dialog.sheet.setCurrentIndex(0)
    assert (dialog.problem.text(), dialog.replace_button.isEnabled()) == ("Too wide", False)


def test_a_second_window_on_a_file_says_so(qtbot, window, boxes, tmp_path):
    engine.save(project_of(BEAM), file := tmp_path / "a.laft")
    qtbot.addWidget(second := MainWindow())
    second.show()
    assert window.files.open(file)
    assert window.files.save()
    assert window.files.open(file)
    assert not boxes.texts
    assert second.files.open(file)
    assert "is open in another window" in boxes.texts.pop()
    second.close()
    window.files.new()
    assert window.files.open(file)
    assert not boxes.texts


def test_an_edit_past_a_limit_is_refused_when_it_is_made(window, monkeypatch):
    monkeypatch.setattr(size_limit, "LARGEST_FILE", 3000)
    window.files.adopt(project := project_of(Panel.starter("P"), BEAM), None)
    view = window.findChild(PanelView)
    view._preview([sheet_of(Panel.starter("P").forces, header_score)])
    window.findChild(ImportDialog).imported.emit(view.model.table.taken([0] * 100))
    assert "The project's file would be" in view.problem.text()
    with pytest.raises(LaftError, match="1001 entries; the limit is 1000"):
        window.document.commit(project_of(replace(BEAM, loads=BEAM.loads[:1] * 1001)), "Paste")
    assert window.document.project == project


def test_a_link_typed_in_another_unicode_form_finds_its_member(window):
    window.files.adopt(project_of(BEAM, Column.starter("Ås")), None)
    window.document.commit(window.document.with_member(BEAM.resting(0, "A\u030as", None)), "Link")
    assert window.document.project.members[0].rests()[0].on == "Ås"


def test_a_file_that_will_not_open_names_the_field_and_its_key(window, boxes, tmp_path):
    (file := tmp_path / "a.laft").write_text('format = 1\n[site]\naltitude = "4 kN"\n')
    assert not window.files.open(file)
    text = boxes.texts[0].replace("\u200b", "")
    assert all(part in text for part in ('"a.laft" could not be opened', "Site, Altitude", "site.altitude"))
