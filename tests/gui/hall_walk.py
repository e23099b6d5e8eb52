"""The tutorial's hall, from the welcome page to the dossier, with real clicks and keys."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from engine.text import T
from gui.output.dossier_dialog import DossierDialog
from gui.window.new_building import NewBuildingDialog
from tests.gui.driving import CTRL, LEFT, click, press
from tests.gui.walk import _activate, _wait_for
from tests.gui.window.test_short_way_in import click_option, fill


def steps(window, **sizes):
    """Stops with the name of each step that the tutorial shows. `sizes` replace the dialog's."""
    click(window.centralWidget().building_button)
    tabs = window.findChild(NewBuildingDialog).tabs
    QTest.mouseClick(tabs, LEFT, pos=tabs.tabRect(1).center())
    dialog = next(each for each in window.findChildren(NewBuildingDialog) if each.isVisible())
    _activate(dialog)
    click_option(dialog.inputs["roofing"], str(T("Steel sheet roof")))
    _activate(dialog)
    fill(dialog, **sizes, ground_snow="3,5", altitude="80", wind_speed="24")
    yield "questions"
    click(dialog.accept_button)
    _wait_for(lambda: window.has_project, patience=300)
    _activate(window)
    yield "created"
    press(Qt.Key.Key_P, CTRL)
    printing = window.findChild(DossierDialog)
    _wait_for(lambda: printing.content, patience=300)
    yield "printing"
    printing.reject()
