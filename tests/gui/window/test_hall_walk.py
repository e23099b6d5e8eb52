"""A hall from nothing, in Norwegian: by the questions, and by the plan's tools."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from engine.building.new_building import hall
from engine.model.sizing import Stock
from gui.output.dossier_dialog import DossierDialog
from tests.gui import hall_walk
from tests.gui.driving import click, press
from tests.gui.plan.test_plan_tools import Drawer, typed
from tests.gui.walk import _activate
from tests.gui.window.test_short_way_in import Effort, fill, norwegian_computer, questions

__all__ = ["norwegian_computer"]
Key = Qt.Key


def test_a_hall_reaches_a_sized_dossier_in_twenty_clicks_and_fields(norwegian_computer, window, monkeypatch):
    # A short list keeps the search quick.
    stock = Stock(name="Few", family="glulam", widths=(165.0,), depths=(315.0, 630.0))
    monkeypatch.setattr(hall, "sturdy_stock", lambda: (stock,))
    effort = Effort()
    QApplication.instance().installEventFilter(effort)
    try:
        for step in hall_walk.steps(window, length="6", span="8", spacing="6"):
            if step == "printing":
                assert window.findChild(DossierDialog).content.startswith(b"%PDF")
    finally:
        QApplication.instance().removeEventFilter(effort)
    result = window.document.result
    assert effort.count <= 20 and result.ok
    assert {"Ramme A", "Ramme B", "Åser A1", "Åser A3", "Vindkryss A1", "Vindkryss A3"} < result.members.keys()
    assert result.members["Ramme A"].bars == result.members["Ramme B"].bars
    # Like points are one: all the purlins' uplifts, and all the frames'.
    assert sum(point.items[0].key.topic == "uplift" for point in window.document.points.open) <= 3


def test_a_drag_gives_frames_and_purlins_and_a_bay_brings_its_head_beam(window):
    click(window.centralWidget().new_button)
    window.menus.actions["plan"].trigger()
    plan = Drawer(window)
    plan.canvas.setFocus()
    press(Key.Key_G)
    typed("6")
    typed("5")
    press(Key.Key_Escape)
    press(Key.Key_E)
    plan.box((0, 0), (6000, 5000))
    fill(dialog := questions(window), ground_snow="3,5", wind_speed="24")
    click(dialog.accept_button)
    _activate(window)
    plan.canvas.setFocus()
    press(Key.Key_X)
    plan.tap((0, 0), (6000, 0), (0, 5000), (6000, 5000))
    result = window.document.result
    assert not result.plan.faults and result.project.floors[0].height == 4500
    assert sorted(member.kind for member in result.project.members) == ["beam"] * 4 + ["braced_bay"] * 2 + ["frame"] * 2
    assert {rest.on for rest in result.members["X1-1"].rests()} == {"B1-1", "B1-2"}
    assert result.results["X1-1"].values["storey_shear"].value > 0
