"""The tutorial's house, from the welcome page to the dossier, with real clicks and keys."""

from PySide6.QtCore import Qt

from engine.text import T
from gui.output.dossier_dialog import DossierDialog
from gui.sizing.dialog import SizingDialog
from gui.window.new_building import NewBuildingDialog
from tests.gui.driving import CTRL, click, press
from tests.gui.plan_driver import PlanDriver
from tests.gui.walk import _activate, _wait_for
from tests.gui.window.test_short_way_in import fill

Key = Qt.Key


def _command(window, title):
    actions = window.menus.actions
    (actions.get(title) or actions[str(T(title))]).trigger()


def steps(window):
    """Stops with the name of each step that the tutorial shows."""
    click(window.centralWidget().building_button)
    dialog = window.findChild(NewBuildingDialog)
    _activate(dialog)
    fill(dialog, ground_snow="3,5", wind_speed="24")
    yield "questions"
    click(dialog.accept_button)
    _wait_for(lambda: window.has_project)
    _activate(window)
    plan = PlanDriver(window)
    plan.canvas.setFocus()
    yield "created"
    press(Key.Key_PageDown)
    press(Key.Key_O)
    for x in (2400, 7200):
        plan.click(plan.pixel(x, 0))
    press(Key.Key_Escape)
    press(Key.Key_Escape)
    yield "windows"
    plan.drag(plan.bubble("B"), plan.bubble("B") + plan.pixel(9600, 0) - plan.pixel(10_800, 0))
    plan.click(plan.pixel(4800, 0))
    yield "dragged"
    _command(window, "Size automatically…")
    sizing = window.findChild(SizingDialog)
    _wait_for(lambda: sizing.sized)
    yield "sizing"
    click(sizing.apply_button)
    _activate(window)
    edits = window.document.undo_stack.count()
    _command(window, "Anchor all walls")
    _wait_for(lambda: window.document.undo_stack.count() > edits)
    _activate(window)
    assert window.document.result.ok
    window.document.select()
    click(plan.editor.switch["3D"])
    yield "anchored"
    press(Key.Key_P, CTRL)
    printing = window.findChild(DossierDialog)
    _wait_for(lambda: printing.content)
    yield "printing"
    printing.reject()
