"""Zoom, pan, the crosshair, comparison and export, with real events."""

import csv
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QGuiApplication, QImage, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog
from pytest import approx

from engine import Beam, Column, Load, Support, load
from engine.drawing.chart import Axis, Series, xy_chart
from engine.report import Figure
from engine.resources import RESOURCES
from engine.text import language
from gui.canvas.plots.chart import figure_widget
from tests.gui.sketch_driver import LEFT, PLAIN, Driver, choose, move_mouse
from tests.helpers import hand_linked, project_of

BEAM = Beam(
    name="B",
    material="GL30c",
    b=140,
    h=450,
    spans=(6000.0,),
    supports=(Support(bearing=150),) * 2,
    self_weight=False,
    loads=(Load(action="permanent", line=4.0), Load(action="snow", point=10e3, at=3000.0)),
)


def sketch_of(window, member):
    window.files.adopt(project_of(member), None)
    window.document.select(member.name)
    QApplication.processEvents()
    return Driver(window.workspace.member_area.view)


def scroll(widget, at, notches):
    for _ in range(abs(notches)):
        turn, place = QPoint(0, 120 if notches > 0 else -120), QPointF(at)
        buttons, phase = Qt.MouseButton.NoButton, Qt.ScrollPhase.NoScrollPhase
        event = QWheelEvent(place, widget.mapToGlobal(place), QPoint(), turn, buttons, PLAIN, phase, False)
        QApplication.sendEvent(widget, event)
        QApplication.processEvents()


def middle_of(sketch, plot):
    return QPoint(*map(round, sketch.canvas.scene.drawing.plots[plot].box.centre))


def pick(chooser, start):
    chooser.setCurrentIndex(chooser.findText(start, Qt.MatchFlag.MatchStartsWith))


@pytest.fixture
def sketch(window):
    return sketch_of(window, BEAM)


def test_the_wheel_zooms_sketch_and_diagrams_about_the_pointer(sketch):
    at, metre = middle_of(sketch, 2) + QPoint(90, 0), sketch.pixels(1000)
    under = sketch.canvas.scene.drawing.plots[0].x.scale.value_at(at.x())
    scroll(sketch.canvas, at, 3)
    assert sketch.pixels(1000) > 2 * metre
    assert [plot.x.scale(under) for plot in sketch.canvas.scene.drawing.plots] == approx([at.x()] * 4, abs=1)
    assert [box.viewRange()[0] for box in sketch.canvas.plots.boxes] == [approx(sketch.canvas.plots.zoom["along"])] * 4
    assert sketch.canvas.plots.rulers[0].isVisible()
    # The peaks of the shear are at the ends, out of sight.
    assert not [text for text in sketch.texts if text.startswith("−")]
    QTest.mouseClick(sketch.view.buttons.fit_button, LEFT)
    assert sketch.pixels(1000) == metre


def test_a_zoomed_sketch_pans_as_far_as_its_end(sketch):
    at = middle_of(sketch, 1)
    scroll(sketch.canvas, at, 3)
    before = sketch.at(("load", 1, 0)).x()
    QTest.mousePress(sketch.canvas, LEFT, PLAIN, at)
    for dx in (20, 60):
        move_mouse(sketch.canvas, at + QPoint(dx, 0))
    assert sketch.at(("load", 1, 0)).x() == approx(before + 60, abs=1)
    move_mouse(sketch.canvas, at + QPoint(3000, 0))
    QTest.mouseRelease(sketch.canvas, LEFT, PLAIN, at + QPoint(3000, 0))
    assert 0 < sketch.at(("end", 0)).x() < sketch.canvas.width() / 2 and sketch.member == BEAM


def test_a_handle_follows_the_pointer_when_zoomed(sketch):
    scroll(sketch.canvas, middle_of(sketch, 1), 5)
    start, pixels = sketch.at(("load", 1, 0)), sketch.pixels(200)
    sketch.drag(("load", 1, 0), pixels)
    assert sketch.member.loads[1].at == approx(3200, abs=5)
    assert sketch.at(("load", 1, 0)).x() == approx(start.x() + pixels, abs=3)


def test_keys_zoom_and_tab_brings_a_handle_into_sight(sketch):
    sketch.canvas.setFocus()
    sketch.press(*[Qt.Key.Key_Plus] * 4)
    assert sketch.at(("end", 1)).x() > sketch.canvas.width()
    sketch.tab_to(("end", 1))
    assert 0 < sketch.at(("end", 1)).x() < sketch.canvas.width()
    sketch.press(Qt.Key.Key_Home)
    assert not sketch.canvas.plots.zoom


def test_a_column_zooms_along_its_height(window):
    sketch = sketch_of(window, Column.starter("C"))
    whole = sketch.canvas.scene.drawing.plots[0]
    scroll(sketch.canvas, sketch.at(("head", 0)) + QPoint(0, 2), 2)
    (factor,) = {plot.y.scale.factor for plot in sketch.canvas.scene.drawing.plots}
    assert factor < 1.5 * whole.y.scale.factor
    length = sketch.member.length
    sketch.drag(("head", 0), dy=round(-200 * factor))
    assert sketch.member.length == approx(length - 200, abs=10)


def test_two_cases_are_read_and_copied_together(sketch):
    pick(sketch.view.chooser, "Permanent")
    pick(sketch.view.comparer, "Snow")
    move_mouse(sketch.canvas, middle_of(sketch, 1), buttons=Qt.MouseButton.NoButton)
    # q L² / 8 and P L / 4.
    assert {"18.0 kNm", "15.0 kNm"} <= set(sketch.texts)
    assert sketch.canvas.plots.boxes[1].hairs[1].isVisible()
    QTest.mouseClick(sketch.view.buttons.export_button, LEFT)
    choose("Copy the numbers")
    headings, *rows = csv.reader(QGuiApplication.clipboard().text().splitlines(), csv.excel_tab)
    assert headings[0] == "x (m)" and "Permanent" in headings[1] and "Snow" in headings[2]
    for x, permanent, snow in ([float(cell.replace(",", ".")) for cell in row[:3]] for row in rows):
        assert (permanent, snow) == approx((2 * x * (6 - x), 5 * min(x, 6 - x)), abs=1e-4)


def test_the_drawing_is_saved_in_each_format(sketch, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "b"), ""))
    for entry in ("Save as picture…", "Save as SVG…", "Save the numbers…"):
        QTest.mouseClick(sketch.view.buttons.export_button, LEFT)
        choose(entry)
    assert QImage(str(tmp_path / "b.png")).width() == 2 * sketch.canvas.width()
    assert "Moment" in "".join(ElementTree.parse(tmp_path / "b.svg").getroot().itertext())
    assert "Deflection" in (tmp_path / "b.csv").read_text(encoding="utf-8-sig").splitlines()[0]


def test_a_chart_zooms_both_ways_and_reads_its_points(qtbot):
    series = [Series([(3000.0 * n, float(n * n)) for n in range(9)], dots=True)]
    chart = figure_widget(Figure(lambda width: xy_chart(width, 220, Axis("Height", "m"), Axis("Sway", "mm"), series)))
    qtbot.addWidget(chart)
    chart.resize(600, 220)
    chart.show()

    def fifth():
        plot = chart.drawing().plots[0]
        return QPoint(round(plot.x.scale(15000.0)), round(plot.y.scale(25.0)))

    before = fifth()
    scroll(chart, before, 3)
    assert set(chart.plots.zoom) == {"x", "y"} and (fifth() - before).manhattanLength() < 20
    move_mouse(chart, fifth() + QPoint(4, 4), buttons=Qt.MouseButton.NoButton)
    assert str(chart.reading[1]).split() == ["Height:", "15", "m", "·", "Sway:", "25", "mm"]


@pytest.mark.parametrize(
    ("example", "names"),
    [("beam", ["B3-5"]), ("house", ["Ridge beam", "Floor slab"]), ("block", ["B3-T", "S3-T", "B3-4", "C4-6", "W4"])],
)
def test_loads_and_diagrams_are_in_sight_on_a_small_screen(window, example, names):
    # What the title bar and the task bar leave of 1366 × 768.
    window.resize(1366, 697)
    with language("nb"):
        window.files.adopt(load(hand_linked(example)), None)
        for name in names:
            window.document.select(name)
            QTest.qWait(10)
            canvas = window.workspace.member_area.view.canvas
            plots = canvas.scene.drawing.plots
            assert len(plots) >= 4 and max(plot.box.bottom for plot in plots) <= canvas.parentWidget().height(), name


ENDING = """
import sys
from PySide6.QtCore import QSettings, QTimer
from PySide6.QtWidgets import QApplication
from gui.start import start
run = QApplication.exec
def briefly(application):
    assert "pyqtgraph" not in sys.modules, "the welcome page does without it"
    def end_once_drawn():
        if any(getattr(widget, "boxes", None) for widget in application.allWidgets()):
            application.exit(0)
    timer = QTimer(interval=20)
    timer.timeout.connect(end_once_drawn)
    timer.start()
    return run()
QApplication.exec = briefly
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, sys.argv[1])
sys.exit(start(sys.argv[2:]))
"""


def test_the_program_ends_cleanly_with_diagrams_on_show(tmp_path):
    command = [sys.executable, "-c", ENDING, tmp_path, "--platform", "offscreen", RESOURCES / "examples" / "beam.laft"]
    ended = subprocess.run(command, cwd=RESOURCES.parent, capture_output=True, text=True, timeout=120, check=False)
    assert ended.returncode == 0 and "Traceback" not in ended.stderr, ended.stderr
