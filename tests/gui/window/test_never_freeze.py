"""With no time to wait, the window takes every edit at once and the results fill in."""

import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import QTimer

from engine import Beam, LaftError, Load, check
from engine.building.checking import completed
from engine.building.summary import as_data
from gui.controls import jobs
from gui.document import background_check
from tests.benchmarks.scaling import building
from tests.helpers import project_of


@pytest.fixture
def document(window, monkeypatch):
    window.files.adopt(building(10), None)
    monkeypatch.setattr(jobs, "PATIENCE", 0.0)
    monkeypatch.setattr(background_check, "_PART", 0.0)
    return window.document


def change_annex(document):
    project = document.committed
    document.commit(replace(project, settings=replace(project.settings, annex="EN")), "Annex")


def assert_fills_in(qtbot, document):
    qtbot.waitUntil(lambda: not (document.result.waiting or document.result.pending), timeout=60_000)
    assert as_data(document.result) == check(document.committed)


def test_nothing_passes_under_a_new_annex_until_it_is_checked(qtbot, window, document):
    change_annex(document)
    assert [result.status for result in document.result.results.values()].count("error") == 9
    assert "Not checked: 9" in window.tally.text()
    assert window.waiting_sign.isVisible()
    assert_fills_in(qtbot, document)
    assert "Not checked" not in window.tally.text()
    assert not window.waiting_sign.isVisible()


def test_edits_a_drag_and_undo_meanwhile_are_kept(qtbot, document):
    def resized(name, h):
        return document.with_member(replace(document.result.members[name], h=h))

    change_annex(document)
    document.commit(resized("C4-0", 495.0), "Edit")
    qtbot.waitUntil(lambda: len(document.result.waiting) < 8, timeout=60_000)
    document.preview(resized("B0-0", 180.0))
    document.commit(document.project, "Drag")
    document.commit(resized("B1-0", 90.0), "Edit")
    document.undo_stack.undo()
    assert_fills_in(qtbot, document)
    assert [document.result.members[name].h for name in ("C4-0", "B0-0", "B1-0")] == [495.0, 180.0, 585.0]
    assert document.committed.settings.annex == "EN"


def test_another_project_gets_nothing_from_the_check_of_the_last(qtbot, window, document):
    change_annex(document)
    window.files.adopt(project := project_of(*map(Beam.starter, "ABC")), None)
    assert document.result.waiting == {"B", "C"}
    assert_fills_in(qtbot, document)
    assert document.committed is project


def test_what_leaves_the_window_is_checked_to_the_end(document):
    change_annex(document)
    assert as_data(completed(document.result)) == check(document.committed)


def test_a_page_of_totals_is_covered_until_all_is_in(qtbot, window, document):
    window.workspace.show_page("foundations")
    view = window.workspace.page_views["foundations"].block_view
    change_annex(document)
    assert "fills in" in view.childAt(view.rect().center()).text()
    qtbot.waitUntil(lambda: not jobs.any_running(), timeout=60_000)
    assert view.widget().isAncestorOf(view.childAt(view.rect().center()))


def test_a_member_with_very_many_loads_is_analysed_in_the_background(qtbot, window, document, monkeypatch):
    monkeypatch.setattr("engine.building.deferred_analyses._MANY_LOADS", 2)
    beam = replace(Beam.starter("B"), loads=(Load(action="snow", line=1.0),) * 3)
    window.files.adopt(project_of(beam), None)
    assert document.current.stale
    assert_fills_in(qtbot, document)


def test_events_go_on_while_a_file_is_waited_for(window, document):
    ticked = threading.Event()
    QTimer.singleShot(0, ticked.set)
    assert jobs.run_and_wait(window, "Reading", lambda: ticked.wait(60))

    def refuse():
        raise LaftError("unreadable")

    with pytest.raises(LaftError, match="unreadable"):
        jobs.run_and_wait(window, "Reading", refuse)
