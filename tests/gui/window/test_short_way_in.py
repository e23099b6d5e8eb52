"""From first start to one beam's sheet, and the office's library, by mouse and keys."""

import math

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit, QMenu

from engine.model.connections.products import ConnectorProduct, Resistance
from engine.model.project import Project, Settings
from engine.storage.office_library import BUILD_UPS, CONNECTORS, MUNICIPALITIES, SITES, templates
from engine.text import set_default_language
from gui.desktop import language, preferences
from gui.forms.questions import QuestionsDialog
from gui.output.dossier_dialog import DossierDialog
from gui.pages.places import PlaceBar
from tests.gui.driving import CTRL, LEFT, click, click_node, editor_of, enter, press, type_text
from tests.gui.sketch_driver import choose
from tests.gui.walk import _activate, _answer_with, _toolbar_button, _wait_for, _when_shown


class Effort(QObject):
    """Counts each click, each field that is typed in, and each key that is pressed outside a field."""

    def __init__(self):
        super().__init__()
        self.count, self._field = 0, None

    def eventFilter(self, widget, event):
        if widget.isWidgetType() and event.spontaneous():
            if event.type() == QEvent.Type.MouseButtonPress:
                self.count += 1
            elif event.type() == QEvent.Type.KeyPress and widget is not self._field:
                self.count += 1
                self._field = widget if isinstance(widget, QLineEdit) else None
        return False


@pytest.fixture
def norwegian_computer(monkeypatch):
    monkeypatch.setattr(language, "of_system", lambda: "nb")
    preferences.settings().remove("language")
    language.apply()
    yield
    preferences.remember("language", "en")
    language.apply()
    set_default_language("en")


def add(window, title):
    def point(menu):
        action = next(action for action in menu.actions() if action.text() == title)
        QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())

    _when_shown(QApplication.activePopupWidget, QMenu, point)
    click(_toolbar_button(window, window.menus.add_menu.menuAction()))
    return questions(window)


def questions(window):
    _wait_for(lambda: any(each.isVisible() for each in window.findChildren(QuestionsDialog)))
    dialog = next(each for each in window.findChildren(QuestionsDialog) if each.isVisible())
    _activate(dialog)
    return dialog


def click_option(combo, start):
    click(combo)
    view = combo.view()
    index = combo.model().index(combo.findText(start, Qt.MatchFlag.MatchStartsWith), 0)
    # A list ignores a click that comes as fast as a double click.
    QTest.qWait(QApplication.doubleClickInterval() + 50)
    QTest.mouseClick(view.viewport(), LEFT, pos=view.visualRect(index).center())
    QApplication.processEvents()


def fill(dialog, **texts):
    for name, text in texts.items():
        dialog.inputs[name].setFocus()
        press(Qt.Key.Key_A, CTRL)
        type_text(text)


def test_the_add_menu_fits_a_small_screen(window):
    click(window.centralWidget().new_button)
    window.menus.add_menu.aboutToShow.emit()
    assert window.menus.add_menu.sizeHint().height() < 620


def test_a_snow_load_without_an_altitude_leads_to_the_sites_field(window):
    click(window.centralWidget().new_button)
    dialog = add(window, "Ridge beam…")
    dialog.inputs["roofing"].setCurrentIndex(0)
    fill(dialog, span="4", width="3", pitch="20", ground_snow="3")
    click(dialog.accept_button)
    _activate(window)
    click(window.workspace.member_area.point_buttons.field_button)
    type_text("90")
    press(Qt.Key.Key_Return)
    assert window.document.project.site.altitude == 90e3 and not window.document.points.open


def test_a_ridge_beam_reaches_a_norwegian_sheet_in_eighteen_clicks_and_fields(norwegian_computer, window, tmp_path):
    effort, file = Effort(), tmp_path / "møne.pdf"
    QApplication.instance().installEventFilter(effort)
    try:
        click(window.centralWidget().new_button)
        dialog = add(window, "Mønebjelke…")
        # Tab leads from each field to the next, and belongs to the field that it leaves.
        for text in ("5,4", "4", "30"):
            type_text(text)
            press(Qt.Key.Key_Tab)
        click_option(dialog.inputs["roofing"], "Tak med betongtakstein")
        _activate(dialog)
        fill(dialog, ground_snow="4,5", altitude="420", height_limit="250", increase="1", bearing="180")
        click(dialog.accept_button)
        _activate(window)
        click(_toolbar_button(window, window.menus.actions["Dossier…"]))
        dossier = window.findChild(DossierDialog)
        _wait_for(lambda: dossier.content)
        _answer_with(file)
        click(dossier.export_button)
    finally:
        QApplication.instance().removeEventFilter(effort)
    assert effort.count <= 18
    (result,) = window.document.result.results.values()
    beam = result.member
    assert (beam.spans, beam.width, [each.bearing for each in beam.supports]) == ((5400,), 4000, [180, 180])
    assert result.status == "ok" and result.utilisation > 0.8
    assert "bearing" in {check.id for check in result.checks}
    sources = window.document.result.basis.sources
    # The layers, summed by hand, and μ_1 · s_k with two begun hundreds of metres above the height limit.
    assert sources.even_load("Tak med betongtakstein") == pytest.approx(0.95935e-3 / math.cos(math.radians(30)))
    assert sources.even_load("Snø") == pytest.approx(0.8 * (4.5e-3 + 2 * 1e-3))
    assert not window.document.points.open
    pages = PdfReader(file).pages
    text = " ".join(page.extract_text() for page in pages)
    assert len(pages) <= 2 and "Mønebjelke 1" in text and "Bøyning" in text and f"{beam.h:.0f}" in text


def test_no_ridge_beam_is_added_without_a_snow_load(window):
    window.files.new()
    dialog = add(window, "Ridge beam…")
    fill(dialog, span="5", width="4", pitch="30")
    dialog.inputs["roofing"].setCurrentIndex(0)
    click(dialog.accept_button)
    assert dialog.isVisible() and "Ground snow load" in dialog.fault.text()
    assert not window.document.project.members


def test_a_lintel_asks_about_the_roof_only_if_it_carries_one(window):
    window.files.new()
    dialog = add(window, "Lintel…")
    assert not dialog.inputs["pitch"].isVisible()
    fill(dialog, roof_width="3")
    assert dialog.inputs["ground_snow"].isVisible()
    fill(dialog, span="2", wall="1,5")
    enter(dialog.inputs["roof_width"], "")
    (lintel,) = window.document.project.members
    assert [(load.action, load.line) for load in lintel.loads] == [("permanent", 1.5)]
    window.document.undo_stack.undo()
    assert not window.document.project.members


def test_an_imported_municipality_fills_the_site_which_the_office_can_keep(window, tmp_path):
    (table := tmp_path / "kommuner.csv").write_bytes(
        "Kommune;sk,0;Hg;dsk;vb,0\r\nØya;4,5;250;1,0;24\r\n".encode("cp1252")
    )
    window.files.new()
    click_node(window, "page", "site")
    bar = window.findChild(PlaceBar)

    def office(title):
        _when_shown(QApplication.activePopupWidget, QMenu, lambda _: choose(title))
        click(bar.button)

    _answer_with(table)
    office("Import municipalities…")
    _wait_for(MUNICIPALITIES.read)
    _activate(window)
    click_option(bar.picker, "Øya")
    dialog = questions(window)
    fill(dialog, altitude="400")
    dialog.inputs["terrain"].setCurrentIndex(3)
    click(dialog.accept_button)
    site = window.document.project.site
    assert (site.name, site.wind.v_b0, site.wind.terrain) == ("Øya", 24e3, "III")
    assert window.document.result.basis.climate.values["s_k"].value == pytest.approx(6.5e-3)
    _activate(window)
    office("Keep this site for the office")
    _wait_for(SITES.read)
    assert SITES.read() == [site]


def test_a_build_up_comes_from_the_library_and_goes_to_the_office(window):
    window.files.new()
    click_node(window, "page", "loads")
    table = editor_of(window, "build_ups")
    for titles in (["Concrete tile roof, 0.96 kN/m²"], ["Keep for the office", "Concrete tile roof"]):
        table.library.popup(window.pos())
        table.library.setActiveAction(None)
        titles[0] = next(a.text() for a in table.library.actions() if a.text().startswith(titles[0][:18]))
        choose(*titles)
    assert tuple(BUILD_UPS.read()) == window.document.project.build_ups != ()


def test_a_connector_of_the_office_is_copied_into_the_project(window):
    hanger = ConnectorProduct(name="Shoe", source="Maker", date="2025", compression=Resistance.first(), hanger=True)
    CONNECTORS.keep(hanger)
    window.files.new()
    click_node(window, "page", "connector")
    table = editor_of(window, "connectors")
    table.library.popup(window.pos())
    choose("Shoe")
    assert window.document.project.connectors == (hanger,)
    CONNECTORS.forget("Shoe")
    table.library.popup(window.pos())
    choose("Keep for the office", "Shoe")
    assert CONNECTORS.read() == [hanger]


def test_a_template_starts_an_untitled_project(window):
    window.files.adopt(Project(settings=Settings(name="Job", client="Client", author="AB", fire="R30")), None)
    menu = window.menus.templates_menu
    menu.popup(window.pos())
    _answer_with("House")
    choose("Save this project as a template…")
    assert [path.name for path in templates()] == ["House.laft"]
    menu.popup(window.pos())
    choose("House")
    assert window.document.project.settings == Settings(author="AB", fire="R30") and window.files.path is None
