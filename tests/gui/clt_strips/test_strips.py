"""Slabs, walls, layups and panels in the window, worked with the mouse and the keys."""

import math
from dataclasses import replace

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QFileDialog

from engine import Beam, Layer, Panel, Slab, Support, Wall, WallLoad
from engine.model.components.layup import crosswise
from gui.properties.layups.catalogue import CatalogueDialog
from gui.sketches.clt_strips.panel.importing import ImportDialog
from gui.sketches.clt_strips.panel.rows import FIRST_FORCE, UTILISATION
from tests.gui.driving import CTRL, click, click_cell, editor_of, enter, member, pick, press, type_text
from tests.gui.sketch_driver import Driver, choose
from tests.helpers import kN, m, project_of

Key = Qt.Key
WALL = replace(Wall.starter("W"), length=5 * m)


def show(window, *members, **settings):
    window.files.adopt(project_of(*members, **settings), None)
    window.document.select(members[0].name)
    QApplication.processEvents()
    return window.workspace.member_area.view


def test_a_dragged_slab_shows_its_stresses_and_vibration_live(window):
    sketch = Driver(show(window, Slab.starter("S"), fire="R60"))
    before = [text for text in sketch.texts if text.startswith(("MPa", "f_1", "w_1kN"))]
    assert len(before) == 3
    assert "After 60 min" in sketch.texts
    sketch.pull(("support", 1), sketch.pixels(-500))
    assert not set(before) & set(sketch.texts)
    sketch.release()
    assert sketch.member.spans[0] == pytest.approx(4000, abs=30)
    assert window.document.undo_stack.count() == 1


def test_a_wall_is_dragged_by_its_height_length_and_loads(window):
    point = WallLoad(action="snow", axial_point=20 * kN, x=2 * m)
    sketch = Driver(show(window, replace(WALL, loads=(*WALL.loads, point))))
    before = window.document.current.utilisation
    sketch.drag("head", dy=-20)
    sketch.drag("end", dx=-30)
    sketch.drag(("face", 2), dx=-30)
    sketch.drag(("load", 0, 0, 0), dy=-10)
    sketch.drag(("load", 0, 1, 0), dx=-10)
    wall = sketch.member
    assert (wall.height > 2700, wall.length < 5000, wall.loads[0].axial > 20, wall.loads[1].area > 1e-3) == (True,) * 4
    assert window.document.current.utilisation > before
    assert wall.loads[2].x < 1.8 * m
    assert window.document.undo_stack.count() == 5


def test_a_beam_is_dragged_along_the_wall_that_carries_it(window):
    beam = replace(Beam.starter("B"), supports=(Support(on="W", at=1 * m), Support()))
    Driver(show(window, WALL, beam)).drag(("from", "B", 0), dx=40)
    assert member(window, "B").supports[0].at > 1.3 * m


def test_racking_added_from_the_menu_brings_its_anchors(window):
    sketch = Driver(show(window, replace(WALL, length=None, loads=(), self_weight=False)))
    sketch.right_click(sketch.canvas.rect().center())
    choose("Add racking force", "Wind")
    assert sketch.member.loads == (WallLoad(action="wind", racking=10 * kN),)
    assert sketch.texts.count("15.0 kN") == 2


@pytest.mark.parametrize(
    "broken",
    [
        replace(WALL, height=math.nan, layers=()),
        replace(WALL, ends="loose", layers=(Layer(t=-5, angle=45),), loads=(WallLoad(action="x", point=1.0),)),
        replace(Slab.starter("S"), layers=()),
        replace(Slab.starter("S"), layers=(Layer(t=math.inf, angle=45),)),
        replace(Panel.starter("P"), forces="N_x\nmany\n"),
    ],
)
def test_a_member_in_error_is_still_shown(window, broken):
    view = show(window, broken)
    assert not view.grab().isNull()
    assert (view.isVisible(), window.document.current.status) == (True, "error")


def test_layers_are_added_crosswise_and_mirrored(window):
    show(window, replace(WALL, layers=crosswise(40, 20, 30)))
    editor = editor_of(window, "layers")
    click(editor.add_button)
    click(editor.add_button)
    assert member(window).layers == crosswise(40, 20, 30, 20, 30)
    click(editor.mirror_button)
    assert member(window).layers == crosswise(40, 20, 30, 20, 40)


def browse(window, qtbot):
    click(editor_of(window, "layers").catalogue_button)
    dialog = QApplication.activeModalWidget()
    assert isinstance(dialog, CatalogueDialog)
    with qtbot.waitActive(dialog):
        dialog.activateWindow()
    return dialog


def test_declared_strengths_come_and_go_with_their_layup(window, qtbot):
    show(window, WALL)
    enter(browse(window, qtbot).query, "splitkon")
    assert (member(window).thickness, member(window).declared.f_m_x) == (300, 28.6)
    enter(browse(window, qtbot).query, "klh 120")
    assert (member(window).thickness, member(window).declared.f_m_x) == (120, None)
    assert window.document.undo_stack.count() == 2


def test_an_own_layup_is_there_for_the_next_project(window, qtbot):
    show(window, replace(WALL, layers=crosswise(33, 21, 44)))
    dialog = browse(window, qtbot)
    enter(dialog.name, 'Ours, "type 1"')
    dialog.reject()
    show(window, Slab.starter("S"))
    enter(browse(window, qtbot).query, "ours")
    assert member(window).layers == crosswise(33, 21, 44)


def test_forces_are_typed_and_rows_added_and_removed(window):
    view = show(window, Panel.starter("P"))
    click(view.add_button)
    type_text("2000")
    press(Key.Key_Return)
    assert window.document.current.status == "fail"
    assert view.model.index(1, UTILISATION).data() == f"{2000 / 120 / (0.8 * 14.5 / 1.25):.2f}"

    click(view.worst_first)
    click_cell(view.table, 0, FIRST_FORCE)
    type_text("x")
    press(Key.Key_Return)
    assert "not a number" in view.problem.text()
    click_cell(view.table, 0)
    press(Key.Key_Delete)
    assert member(window) == Panel.starter("P")


def test_no_force_is_cut_short(window):
    rows = "name,duration,N_x [kN/m]\n" + "a,short,1\n" * 500 + "b,short,-12345.5\n"
    view = show(window, replace(Panel.starter("P"), forces=rows))
    widest = view.model.index(500, FIRST_FORCE).data()
    assert "345.50" in widest
    assert view.table.columnWidth(FIRST_FORCE) > view.fontMetrics().horizontalAdvance(widest) + 6


def importing(qtbot):
    qtbot.waitUntil(lambda: isinstance(QApplication.activeModalWidget(), ImportDialog))
    return QApplication.activeModalWidget()


def test_pasted_rows_wait_for_every_open_question(window, qtbot):
    view = show(window, Panel.starter("P"))
    QApplication.clipboard().setText("Elem\tNx\tQuer\n7\t1,250\t3\n")
    click_cell(view.table, 0)
    press(Key.Key_V, CTRL)
    dialog = importing(qtbot)
    pick(dialog.roles[2], "V_xz")
    answers = [
        ("needs its unit", dialog.units[1], "kN/m"),
        ("tension or compression", dialog.sign, "Compression"),
        ("decimal", dialog.decimal, "Comma"),
        ("Load duration", dialog.duration, "short-term"),
    ]
    for question, box, answer in answers:
        qtbot.waitUntil(lambda question=question: question in dialog.problem.text())
        assert not dialog.append_button.isEnabled()
        pick(box, answer)
    qtbot.waitUntil(dialog.append_button.isEnabled)
    click(dialog.append_button)
    assert member(window).forces == Panel.starter("P").forces + "7,short,-1.25,0,0,0,0,3,0\n"


def test_a_file_replaces_the_rows_in_one_undo_step(window, qtbot, tmp_path, monkeypatch):
    file = tmp_path / "forces.csv"
    file.write_bytes("Krefter\n\nNavn;Mx (kNm/m);Varighet\nHjørne;12,5;korttid\n".encode("utf-16"))
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(file), ""))
    click(show(window, Panel.starter("P")).import_button)
    dialog = importing(qtbot)
    qtbot.waitUntil(dialog.replace_button.isEnabled)
    click(dialog.replace_button)
    assert str(window.document.current.governing.place) == "row 1 (Hjørne)"
    window.document.undo_stack.undo()
    assert member(window) == Panel.starter("P")


def test_a_workbook_is_previewed_without_cutting_anything_short(window, qtbot, tmp_path, monkeypatch):
    book = openpyxl.Workbook()
    book.active.append(["Element", "Design load combination", "Nx [kN/m]"])
    book.active.append([1, "ULS 1", -1000 / 7])
    book.save(file := tmp_path / "forces.xlsx")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(file), ""))
    click(show(window, Panel.starter("P")).import_button)
    dialog = importing(qtbot)
    assert dialog.grid.item(2, 2).text().replace("−", "-") == "-142.857"
    assert dialog.grid.columnWidth(1) > dialog.fontMetrics().horizontalAdvance("Design load combination")
    pick(dialog.sign, "Tension")
    pick(dialog.duration, "short-term")
    qtbot.waitUntil(dialog.replace_button.isEnabled)
    click(dialog.replace_button)
    assert "-142.85714" in member(window).forces
