"""Values are confirmed in the window, and the engine agrees without it."""

from PySide6.QtCore import Qt

from engine.building.checking import check_project
from engine.model.linear.beam import Beam
from gui.pages.values_to_confirm import STATE, ConfirmingView
from tests.gui.driving import CTRL, click, click_node, enter, press
from tests.helpers import project_of


def test_the_values_in_use_are_confirmed_and_withdrawn(window):
    project = project_of(Beam.starter("B"), annex="NO", reliability_class=1)
    window.files.adopt(project, None)
    click_node(window, "page", "confirm")
    view = window.findChild(ConfirmingView)
    used = {one.key for one in view.listed}
    assert "K_FI.variable.RC1" in used

    def with_all(button):
        view.table.setFocus()
        press(Qt.Key.Key_A, CTRL)
        click(button)

    with_all(view.confirm_button)
    assert "name" in view.fault_label.text()
    enter(view.name, "KN")
    with_all(view.confirm_button)
    assert view.table.topLevelItem(0).text(STATE).startswith("confirmed by KN, 2")
    assert (
        set(window.document.result.basis.annex.confirmed) == set(check_project(project).basis.annex.confirmed) == used
    )
    assert not window.files.modified
    with_all(view.withdraw_button)
    assert not window.document.result.basis.annex.confirmed
