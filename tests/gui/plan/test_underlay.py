"""Underlays with real mouse and key events."""

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog
from reportlab.pdfgen.canvas import Canvas

from engine import Floor, Project, Underlay
from engine.exchange.underlays import files
from gui.controls import jobs
from gui.plan.underlay import layer
from tests.drawings import write_bungalow
from tests.gui.driving import LEFT, NONE, click, enter, press, type_text
from tests.gui.plan_driver import PlanDriver

Key = Qt.Key


class Tracer(PlanDriver):
    def __init__(self, window, qtbot):
        window.menus.actions["plan"].trigger()
        super().__init__(window)
        self._qtbot = qtbot
        self.settle()

    @property
    def underlay(self):
        return self.document.project.floors[0].underlay

    def settle(self):
        QApplication.processEvents()
        self._qtbot.waitUntil(lambda: not jobs.any_running(), timeout=30_000)
        self.window.activateWindow()
        QApplication.processEvents()

    def drop(self, path):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(str(path))])
        for kind in (QDragEnterEvent, QDropEvent):
            event = kind(QPointF(50, 50), Qt.DropAction.CopyAction, data, LEFT, NONE)
            QApplication.sendEvent(self.canvas, event)
        self.settle()

    def tap(self, x, y):
        """A little beside a point of the drawing, as a hand would."""
        self.click(self.pixel(*self.underlay.to_plan((x, y))) + QPointF(2, -3))

    def is_inked(self, x, y):
        image, at = self.canvas.grab().toImage(), self.pixel(*self.underlay.to_plan((x, y))).toPoint()
        return any(image.pixel(at.x() + step, at.y()) != image.pixel(2, 2) for step in (-1, 0, 1))


@pytest.fixture
def plan(window, qtbot):
    window.files.new()
    return Tracer(window, qtbot)


def answer_with(monkeypatch, path):
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))


def test_a_drawing_that_lies_about_its_unit_is_scaled_drawn_over_and_revised(plan, tmp_path, monkeypatch):
    answer_with(monkeypatch, write_bungalow(tmp_path / "plan.dxf"))
    press(Key.Key_T)
    plan.settle()
    bar, steps = plan.canvas.tool.bar, plan.document.undo_stack
    assert bar.size_label.text() == "0.70 × 0.56 m"
    plan.tap(0, 0)
    plan.tap(696, 0)
    type_text("58 ft")
    press(Key.Key_Return)
    assert (plan.underlay.scale, bar.size_label.text(), steps.count()) == (25.4, "17.68 × 14.33 m", 2)
    assert plan.is_inked(240, 140)

    plan.tap(0, 0)
    type_text("1; 2")
    press(Key.Key_Return)
    assert (plan.underlay.x, plan.underlay.y, steps.count()) == (1000, 2000, 3)
    enter(bar.angle, "90")
    QTest.keyClick(bar.fade, Key.Key_Right)
    assert (plan.underlay.rotation, plan.underlay.fade, steps.count()) == (90, 0.55, 5)
    steps.setIndex(3)
    plan.canvas.setFocus()
    press(Key.Key_C)
    QApplication.processEvents()
    plan.tap(240, 120)
    [post] = plan.canvas.view.placements.values()
    assert post.points[0] == pytest.approx((1000 + 6096, 2000 + 3048))

    before, old = plan.document.result, plan.underlay
    plan.drop(write_bungalow(tmp_path / "plan B.dxf", width=720))
    new = plan.underlay
    assert (new.scale, new.x, new.y, bar.size_label.text()) == (old.scale, old.x, old.y, "18.29 × 14.33 m")
    assert (plan.document.result.rechecked, plan.document.result.results) == ((), before.results)

    bar.layers_button.menu().aboutToShow.emit()
    bar.layer_list.setCurrentRow(1)
    QTest.keyClick(bar.layer_list, Key.Key_Space)
    assert plan.underlay.hidden_layers == ("Old", "Posts")
    assert not plan.is_inked(240, 150)


def test_pages_and_pictures_are_shown_and_bad_files_refused(plan, tmp_path, boxes):
    pdf = Canvas(str(tmp_path / "plans.pdf"), pagesize=(144, 72))
    pdf.showPage()
    pdf.rect(0, 0, 72, 36, fill=1)
    pdf.save()
    plan.drop(tmp_path / "plans.pdf")
    bar = plan.canvas.tool.bar
    assert (bar.size_label.text(), plan.is_inked(12, 6)) == ("5.08 × 2.54 m", False)
    enter(bar.page, "2")
    plan.settle()
    assert (plan.underlay.page, plan.is_inked(12, 6), plan.is_inked(12, 20)) == (2, True, False)
    image = QImage(40, 20, QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.black)
    image.save(str(tmp_path / "scan.png"))
    plan.drop(tmp_path / "scan.png")
    assert (bar.size_label.text(), plan.is_inked(500, 250)) == ("20.00 × 10.00 m", True)
    for name, cause in (("a.dwg", "as DXF"), ("a.pdf", "is not a PDF"), ("a.jpg", "is not a PNG")):
        (tmp_path / name).write_bytes(b"rubbish")
        plan.drop(tmp_path / name)
        assert cause in boxes.texts.pop()
    assert plan.underlay.file.endswith("scan.png")


def test_a_lost_file_is_found_and_a_large_one_waits_to_be_asked_for(window, qtbot, tmp_path, monkeypatch):
    def opened(file):
        window.files.adopt(Project(floors=(Floor(name="Ground", underlay=Underlay(file=file, scale=25.4)),)), None)
        return Tracer(window, qtbot)

    path, read, reader = write_bungalow(tmp_path / "plan.dxf"), [], layer.read_underlay
    monkeypatch.setattr(layer, "read_underlay", lambda *given: read.append(given) or reader(*given))
    monkeypatch.setattr(files, "LARGEST_UNASKED", 100)
    plan = opened(str(path))
    notice = plan.editor.underlay_notice
    assert ("only if you ask" in notice.label.text(), read) == (True, [])
    click(notice.read_button)
    plan.settle()
    assert plan.is_inked(240, 140)
    assert not notice.isVisible()

    plan = opened(str(tmp_path / "gone.dxf"))
    assert "gone.dxf: is not found" in notice.label.text()
    answer_with(monkeypatch, path)
    click(notice.find_button)
    plan.settle()
    assert plan.underlay == Underlay(file=path.as_posix(), scale=25.4)
    assert not notice.isVisible()
