"""The column's sketch, worked with the mouse and the keys."""

import math
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt

from engine import Beam, Column, ColumnLoad, DesignForces, Eccentricity, Load, Support
from gui.document.open_project import Document
from gui.sketches import create_view
from tests.gui.sketch_driver import Driver, choose
from tests.helpers import kN, kNm, m, project_of, worst

LOADS = (
    ColumnLoad(action="permanent", axial=100 * kN),
    ColumnLoad(action="wind", line=4.0),
    ColumnLoad(action="imposed-A", point=2 * kN, at=m),
    ColumnLoad(action="permanent", moment=kNm, at=3 * m),
)
COLUMN = Column(name="C", material="GL30c", b=140.0, h=180.0, length=3 * m, loads=LOADS, self_weight=False)
AXIAL, LINE, POINT = (("load", 0, entry, 0) for entry in range(3))
HEAD, FOOT = ("head", 0), ("foot", 0)
ROOF = replace(Beam.starter("B"), supports=(Support(on="C"), Support()), loads=(Load(action="snow", line=8.0),))


@pytest.fixture
def sketch(qtbot):
    def show(*members):
        document = Document(project_of(*members or [COLUMN]))
        view = create_view("column", document)
        qtbot.addWidget(view)
        for signal in (document.changed, document.selection_changed):
            signal.connect(lambda: document.current.member.kind == "column" and view.show_result(document.current))
        document.select("C")
        view.resize(860, 640)
        with qtbot.waitActive(view):
            view.show()
            view.activateWindow()
        return Driver(view)

    return show


def upwards(driver, length):
    foot, head = driver.canvas.scene.handle(FOOT).area.top, driver.canvas.scene.handle(HEAD).at[1]
    return -round(length * (foot - head) / driver.member.length)


def test_dragging_the_head_changes_the_length_live_and_is_one_undo_step(sketch):
    driver = sketch()
    before = worst(driver.document.current, "buckling").utilisation
    driver.pull(HEAD, dy=upwards(driver, -500))
    assert driver.member.length == driver.member.loads[3].at == 2500
    assert worst(driver.document.current, "buckling").utilisation < before
    driver.release()
    assert driver.document.undo_stack.count() == 1
    driver.document.undo_stack.undo()
    assert driver.member == COLUMN


def test_loads_are_dragged_in_size_place_and_eccentricity(sketch):
    driver = sketch()
    driver.drag(POINT, dy=upwards(driver, 500))
    driver.drag(LINE, dx=-11)
    driver.drag((LINE, 0), dy=upwards(driver, 1500))
    driver.drag(AXIAL, dx=-upwards(driver, 100))
    driver.drag(AXIAL, dy=-7)
    axial, line, point, _ = driver.member.loads
    assert (point.at, line.line, line.start) == (1500, 6, 1500)
    assert (axial.axial, axial.e_h) == (150 * kN, pytest.approx(100, abs=5))


def test_numbers_are_typed_on_the_sketch(sketch):
    driver = sketch()
    driver.type_in(("section", 0), "165", "225")
    driver.type_in(("buckling", 0), "3,5", "1.2")
    driver.type_in(AXIAL, "-40")
    member = driver.member
    assert (member.b, member.h, member.buckling_length_y, member.buckling_length_z) == (165, 225, 3500, 1200)
    assert member.loads[0].axial == -40 * kN


def test_the_diagrams_show_the_peaks_of_the_chosen_case(sketch):
    driver = sketch(replace(COLUMN, loads=LOADS[:2]))
    # 1.35 · 100 kN; 1.5 · 4 · 3² / 8 kNm; 1.5 · 4 · 3 / 2 kN.
    assert {"135.0", "6.75", "9.00", "−9.00"} <= set(driver.texts)
    driver.view.mark(worst(driver.document.current, "shear"))
    assert str(worst(driver.document.current, "shear").combination()).startswith("6.10b: 1.2 ×")
    chooser = driver.view.chooser
    chooser.setCurrentIndex(chooser.findText("Governing combination", Qt.MatchFlag.MatchStartsWith))
    assert "120.0" in driver.texts
    assert "135.0" not in driver.texts


def test_end_conditions_and_new_loads_come_from_the_menu(sketch):
    driver = sketch()
    driver.right_click(driver.at(FOOT))
    choose("Ends, about both axes", "Fixed foot, free head")
    assert (driver.member.ends_y, driver.member.ends_z) == ("cantilever", "cantilever")
    driver.right_click(QPoint(600, 300))
    choose("Add line load about z", "Wind")
    assert "Bending about z, across b" in driver.texts
    driver.tab_to(("load", 1, 4, 0))
    driver.press(Qt.Key.Key_Delete)
    assert driver.member.loads == LOADS


def test_an_arriving_load_names_its_source_is_dragged_off_centre_and_jumps_there(sketch):
    driver, arrival = sketch(ROOF, COLUMN), ("arrival", 0, "B", 0)
    assert {"B", "S  20 kN"} <= set(driver.texts)
    driver.drag(arrival, dx=-upwards(driver, 150))
    assert driver.member.eccentricities == (Eccentricity(member="B", e_h=150.0),)
    driver.click((arrival, "source"))
    assert driver.document.selection == ("B",)


@pytest.mark.parametrize(
    "changes",
    [
        {"length": 0.0},
        {"b": math.nan, "buckling_length_y": math.inf, "ends_z": "?"},
        {"loads": (ColumnLoad(action="wind", point=kN, at=9 * m), ColumnLoad(action="?", axis="x"))},
        {"loads": (ColumnLoad(action="wind", source="Missing"), ColumnLoad(action="snow", axial=math.inf))},
        {"loads": (), "design_forces": (DesignForces(duration="short", N=kN),)},
    ],
)
def test_a_column_without_an_analysis_is_still_drawn(sketch, changes):
    driver = sketch(replace(COLUMN, **changes))
    assert any("diagrams" in text for text in driver.texts)
    assert not driver.view.grab().isNull()
