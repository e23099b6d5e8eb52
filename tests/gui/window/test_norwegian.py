"""The window in Norwegian."""

import pytest
from PySide6.QtGui import QAction, QTextDocumentFragment
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QLabel, QMessageBox, QWidget

from engine.design import confirmations
from gui.controls.basic import breakable
from gui.desktop import preferences
from gui.files.examples import EXAMPLES
from gui.pages import PAGES
from tests.catalogue import english_in


@pytest.fixture(autouse=True)
def norwegian(isolated_preferences):
    preferences.remember("language", "nb")


def texts(window):
    QApplication.processEvents()
    found = [action.text() for action in window.findChildren(QAction)]
    for widget in window.findChildren(QWidget):
        found += [widget.toolTip(), widget.accessibleName()]
        if isinstance(widget, QLabel | QAbstractButton):
            found.append(widget.text())
        elif isinstance(widget, QComboBox):
            found += map(widget.itemText, range(widget.count()))
    return " ".join(QTextDocumentFragment.fromHtml(text.replace("<sub>", "_")).toPlainText() for text in found)


@pytest.mark.parametrize("name", ["house", "connections", "cabin"])
def test_the_window_has_no_english(window, name):
    shown = [texts(window)]
    assert window.files.open(EXAMPLES / f"{name}.laft")
    for member in {member.kind: member.name for member in window.document.project.members}.values():
        window.document.select(member)
        shown.append(texts(window))
    for page in PAGES if name == "house" else ():
        window.workspace.show_page(page.id)
        shown.append(texts(window))
    assert "Klimaklasse" in " ".join(shown)
    # The office folder's path is in no language.
    assert english_in(" ".join(shown).replace(breakable(confirmations.folder()), "")) == set()


def test_qts_own_buttons_are_in_norwegian(window):
    box, buttons = QMessageBox(window), QMessageBox.StandardButton
    assert [box.addButton(button).text() for button in (buttons.Save, buttons.Cancel)] == ["Lagre", "Avbryt"]
