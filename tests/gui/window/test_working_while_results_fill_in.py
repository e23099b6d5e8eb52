"""Results that arrive disturb nothing that is being typed, and never outlive an edit."""

import random
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit

from engine import Beam, Panel, check, load
from engine.building.checking import check_project
from engine.building.sizing.options import choices
from engine.building.sizing.project import size
from engine.building.summary import as_data
from engine.storage.force_table import table_of
from gui.controls import jobs
from gui.desktop import preferences
from gui.document import background_check
from gui.sketches.clt_strips.panel.rows import FIRST_FORCE
from gui.sketches.clt_strips.panel.view import PanelView
from tests.benchmarks.scaling import building
from tests.engine.building.test_checking_in_parts import edited, outcome
from tests.gui.driving import editor_of, press, type_text
from tests.gui.sketch_driver import LEFT, PLAIN, Driver
from tests.helpers import project_of

BEAMS = [Beam.starter(name) for name in "ABC"]


@pytest.fixture
def begin(window, monkeypatch):
    """Opens a project and changes its annex. All but the first member then wait."""

    def begin(project):
        window.files.adopt(project, None)
        monkeypatch.setattr(jobs, "PATIENCE", 0.0)
        monkeypatch.setattr(background_check, "_PART", 0.0)
        window.document.commit(replace(project, settings=replace(project.settings, annex="EN")), "Annex")
        assert window.document.result.waiting
        return window.document

    return begin


def fill_in(qtbot, document):
    qtbot.waitUntil(lambda: not (document.result.waiting or document.result.pending), timeout=60_000)


def type_across_the_results(qtbot, document, before, after):
    assert document.result.waiting
    assert isinstance(QApplication.focusWidget(), QLineEdit)
    QApplication.focusWidget().selectAll()
    type_text(before)
    fill_in(qtbot, document)
    type_text(after)
    press(Qt.Key.Key_Return)


def test_a_number_typed_on_the_sketch_is_kept(qtbot, window, begin):
    document = begin(project_of(*BEAMS))
    driver = Driver(window.workspace.member_area.view)
    QTest.mouseDClick(driver.canvas, LEFT, PLAIN, driver.at(("field", 0, True)))
    type_across_the_results(qtbot, document, "7", ".5")
    assert document.committed.members[0].spans[0] == 7500


def test_a_name_typed_in_the_filtered_tree_is_kept(qtbot, window, begin):
    document = begin(project_of(replace(BEAMS[0], h=90.0), *BEAMS[1:]))
    tree = window.workspace.tree
    tree.failing.setChecked(True)
    tree.rename_selected()
    type_across_the_results(qtbot, document, "Rid", "ge")
    assert [node.key for node in tree.view.outline.nodes if node.sort == "member"] == ["Ridge"]


def test_a_force_goes_to_the_row_that_it_was_typed_in(qtbot, window, begin):
    panel = Panel.starter("P")
    document = begin(project_of(BEAMS[0], replace(panel, forces=f"{panel.forces}2,medium,-900,0,20,10,0,15,0\n")))
    document.select("P")
    view = window.findChild(PanelView)
    view.worst_first.setChecked(True)
    view.table.setFocus()
    view.table.edit(view.model.index(0, FIRST_FORCE))
    type_across_the_results(qtbot, document, "-3", "00")
    assert table_of(document.result.members["P"].forces).forces[0].tolist() == [-300, -900]
    assert view.model.order.tolist() == [1, 0]


def open_a_cell(window, text):
    table = editor_of(window, "loads")
    column = next(i for i, each in enumerate(table.model.columns) if each.field is None or each.field.spec.unit)
    table.view.setFocus()
    table.view.edit(table.model.index(0, column))
    QApplication.focusWidget().selectAll()
    type_text(text)


def test_a_cell_of_the_form_is_kept_and_saved_as_the_window_closes(qtbot, window, begin, boxes, tmp_path):
    document = begin(project_of(*BEAMS))
    window.files.path = tmp_path / "a.laft"
    open_a_cell(window, "7")
    fill_in(qtbot, document)
    type_text(".25")
    assert window.close()
    assert "Save the changes" in boxes.texts[0]
    assert load(window.files.path).members[0].loads[0].area == pytest.approx(7.25e-3)


def test_the_sections_of_a_member_that_waits_are_checked(begin):
    document = begin(building(10))
    first = choices(document.result, "C1-0")[:5]
    assert first == choices(check_project(document.committed), "C1-0")[:5]


def test_a_large_project_changes_language_in_steps(qtbot, window, begin):
    document, old = begin(building(10)), window.workspace
    preferences.remember("language", "nb")
    window.apply_preferences()
    qtbot.waitUntil(lambda: window.workspace is not old and window.centralWidget() is window.workspace)
    fill_in(qtbot, document)
    assert editor_of(window, "h").isVisible()


def test_random_edits_end_as_a_check_from_scratch(qtbot, window, begin, tmp_path):
    document, rng, seen = begin(building(10)), random.Random(1), []
    document.overview_changed.connect(lambda: seen.append(document.result))
    for step in ["edit", "edit", "drag", "undo", "save", "edit", "redo", "cancel", "edit", "undo", "drag", "edit"]:
        document.select(rng.choice(list(document.result.members)))
        if step in ("drag", "cancel"):
            document.preview(document.with_member(replace(document.current.member, h=rng.uniform(100, 600))))
            qtbot.wait(20)
            document.commit(document.project, "Drag") if step == "drag" else document.cancel_preview()
        elif step == "edit":
            document.commit(project := edited(rng, document.committed), "Edit")
            assert document.committed == project
        elif step == "save":
            window.files.path = tmp_path / "a.laft"
            assert window.files.save()
            assert load(window.files.path) == document.committed
        else:
            getattr(document.undo_stack, step)()
        last = document.committed
        qtbot.wait(rng.choice([1, 30]))
        assert document.committed is last
    fill_in(qtbot, document)
    assert as_data(document.result) == check(last)
    truths = {project: check_project(project).results for project in {result.project for result in seen}}
    for result in seen:
        truth = truths[result.project]
        assert all(each.stale or outcome(each) == outcome(truth[name]) for name, each in result.results.items())


def test_members_that_wait_are_not_listed_as_the_most_utilised(window, begin):
    begin(project_of(*BEAMS)).select()
    assert [check.id for check in window.workspace.checks.members.checks] == ["A"]


def test_sizing_after_two_quick_changes_of_annex_is_that_of_the_last(begin):
    document = begin(project := project_of(*BEAMS))
    document.commit(project, "Annex")
    assert document.result.waiting
    assert as_data(size(document.result).after) == as_data(size(check_project(project)).after)
