"""The dialog "New building", with real clicks and keys."""

from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from gui.output.dossier_dialog import DossierDialog
from gui.window.new_building import NewBuildingDialog
from tests.gui.driving import CTRL, click, press
from tests.gui.walk import _activate, _answer_with, _wait_for
from tests.gui.window.test_short_way_in import Effort, click_option, fill


def opened(window):
    dialog = window.findChild(NewBuildingDialog)
    _activate(dialog)
    return dialog


def test_a_two_storey_house_reaches_a_sized_dossier_in_forty_clicks_and_fields(window, tmp_path):
    effort, file = Effort(), tmp_path / "house.pdf"
    QApplication.instance().installEventFilter(effort)
    try:
        click(window.centralWidget().building_button)
        dialog = opened(window)
        fill(dialog, length="8", width="4,8", storeys="2")
        for name, choice in (("roof", "Flat"), ("system", "CLT")):
            click_option(dialog.inputs[name], choice)
            _activate(dialog)
        fill(dialog, ground_snow="3,5", wind_speed="24")
        click(dialog.accept_button)
        _wait_for(lambda: window.has_project)
        _activate(window)
        press(Qt.Key.Key_P, CTRL)
        printing = window.findChild(DossierDialog)
        _wait_for(lambda: printing.content)
        _answer_with(file)
        click(printing.export_button)
        _wait_for(file.exists)
    finally:
        QApplication.instance().removeEventFilter(effort)
    assert effort.count <= 40
    result = window.document.result
    assert result.ok
    assert [len(floor.members) for floor in result.project.floors] == [5, 5]
    assert "Storey plans" in "".join(page.extract_text() for page in PdfReader(file).pages[:3])


def test_the_picture_follows_the_answers_and_the_snow_is_never_assumed(window):
    window.menus.actions["new_building"].trigger()
    dialog = opened(window)
    before = dialog.picture.drawing
    fill(dialog, storeys="3")
    assert dialog.shown.storeys == 3
    assert len(dialog.picture.drawing.shapes) > len(before.shapes)
    fill(dialog, storeys="x")
    assert dialog.shown.storeys == 3
    fill(dialog, storeys="1")
    assert not dialog.inputs["use"].isVisible()
    click(dialog.accept_button)
    assert dialog.isVisible()
    assert "Ground snow load" in dialog.fault.text()
    assert not window.has_project
