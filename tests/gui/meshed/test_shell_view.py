"""The three-dimensional view, and analyses in the background."""

import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine import Beam, Link, Posts, ScrewLine, SlabPanel, TowerFloors, WallPanel
from engine.building import deferred_analyses
from engine.dossier.document import build
from engine.dossier.options import Options
from gui.controls.status import warning_symbol
from tests.engine.meshed.tower_samples import core
from tests.gui.driving import LEFT, click, editor_of, pick, press
from tests.gui.sketch_driver import move_mouse
from tests.helpers import project_of

PATIENCE = 60_000


def analysed(qtbot, window):
    qtbot.waitUntil(lambda: not window.document.result.pending, timeout=PATIENCE)
    view = window.workspace.member_area.view
    view.orbit.repaint()
    return view


@pytest.fixture
def gate(monkeypatch):
    """Holds each analysis until it is set, and counts them."""
    gate, check = threading.Event(), deferred_analyses.check_member
    gate.started = 0

    def held(member, context):
        gate.started += 1
        while not gate.wait(0.005):
            context.progress(0.5)
        return check(member, context)

    monkeypatch.setattr(deferred_analyses, "check_member", held)
    return gate


def test_an_analysis_runs_on_through_other_edits_and_can_be_stopped(qtbot, window, gate):
    beam, document, status = Beam.starter("Beam"), window.document, window.analysis_status
    window.files.adopt(project_of(core(), beam), None)
    qtbot.waitUntil(lambda: status.bar.value() == 50)
    assert document.current.stale
    assert window.workspace.member_area.verdict.status != "ok"
    document.commit(document.with_member(replace(beam, h=beam.h + 45)), "Edit")
    assert (gate.started, document.analyses.current.member.name) == (1, "Core")

    click(status.button)
    document.commit(document.with_member(beam), "Edit")
    assert document.analyses.current is None
    assert status.label.text() == "Core is not analysed."
    gate.set()
    click(status.button)
    analysed(qtbot, window)
    assert (gate.started, status.isVisible()) == (2, False)
    assert document.current.checks

    gate.clear()
    document.commit(document.with_member(core(side=3100.0)), "Edit")
    assert document.current.stale
    assert "earlier version" in window.workspace.member_area.view.read_out.text()
    document.undo_stack.undo()
    assert document.current.checks
    assert document.analyses.current is None


def test_the_dossier_waits_for_an_analysis_that_was_stopped(window, gate):
    window.files.adopt(project_of(core(storeys=(3000.0,))), None)
    window.document.analyses.stop()
    gate.set()
    assert build(window.document.result, Options(summary=True)).startswith(b"%PDF")
    assert window.document.result.pending["Core"].known().checks


def test_the_model_turns_zooms_and_reads_out(qtbot, window):
    window.files.adopt(project_of(core()), None)
    view = analysed(qtbot, window)
    orbit, start = view.orbit, view.orbit.camera
    centre = QPoint(orbit.width() // 2 - 5, orbit.height() // 2)
    QTest.mousePress(orbit, LEFT, pos=centre)
    QTest.mouseMove(orbit, centre + QPoint(50, 25))
    QTest.mouseRelease(orbit, LEFT, pos=centre + QPoint(50, 25))
    assert (orbit.camera.azimuth, orbit.camera.elevation) == (start.azimuth - 20, start.elevation + 10)
    at, none = QPointF(centre), Qt.KeyboardModifier.NoModifier
    wheel = QWheelEvent(
        at, at, QPoint(), QPoint(0, 120), Qt.MouseButton.NoButton, none, Qt.ScrollPhase.NoScrollPhase, False
    )
    QApplication.sendEvent(orbit, wheel)
    assert orbit.camera.zoom > 1
    orbit.setFocus()
    press(Qt.Key.Key_Home)
    assert orbit.camera == start

    pick(view.subject, "N_x")
    pick(view.variant, "Permanent")
    orbit.repaint()
    move_mouse(orbit, centre, buttons=Qt.MouseButton.NoButton)
    assert view.read_out.text().startswith("Wall 1, storey 2")
    assert view.read_out.text().endswith("kN/m")


def test_the_walls_open_to_show_a_column_that_buckles(qtbot, window):
    window.files.adopt(project_of(core(storeys=(6000.0,), floors=TowerFloors(), columns=Posts(b=45.0, h=45.0))), None)
    view = analysed(qtbot, window)
    pick(view.subject, "Deformed shape")
    assert not view.orbit.camera.cut_open
    pick(view.subject, "Buckling modes")
    assert view.orbit.camera.cut_open


@pytest.mark.parametrize("kind", [WallPanel, SlabPanel])
def test_every_subject_of_a_panel_is_drawn(qtbot, window, kind):
    window.files.adopt(project_of(replace(kind.starter("P"), mesh=500.0)), None)
    view = analysed(qtbot, window)
    assert window.document.current.status == "ok"
    for index in range(view.subject.count()):
        pick(view.subject, view.subject.itemText(index))
        view.orbit.repaint()
        assert view.orbit.projection.shapes


def test_the_figures_of_each_mesh_are_a_click_away(qtbot, window):
    window.files.adopt(project_of(core(storeys=(6000.0,))), None)
    view = analysed(qtbot, window)
    assert not view.aside.isVisible()
    qtbot.keyClick(view.convergence, " ")
    assert view.aside.isVisible()


def test_one_click_makes_the_height_study(qtbot, window):
    window.files.adopt(project_of(core(storeys=(12000.0,), mesh=3000.0)), None)
    click(analysed(qtbot, window).study_button)
    view = analysed(qtbot, window)
    assert view.aside.isVisible()
    # By beam theory the sway is 19 mm at 24 m, and 81 mm against a limit of 72 at 36 m.
    assert window.document.current.values["greatest_height"].value == 24000


def test_a_followed_joint_goes_by_its_title_and_uplift_has_its_arrow(qtbot, window):
    corner = replace(ScrewLine.starter("Corner"), link=Link(member="Core", joint="vertical"))
    window.files.adopt(project_of(corner, core()), None)
    qtbot.waitUntil(lambda: not window.document.result.pending, timeout=PATIENCE)
    tower, picker = window.document.result.results["Core"], editor_of(window, "link").form.rows["joint"].editor.picker
    qtbot.waitUntil(lambda: picker.currentText() == str(tower.joints["vertical"].title))
    lifting = [message for message in tower.messages if str(message.words).startswith("Uplift")]
    assert warning_symbol(replace(tower, messages=lifting), window.document.points) == "uplift"
