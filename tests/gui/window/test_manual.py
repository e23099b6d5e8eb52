"""F1 opens the manual, and its links and search work."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QTextCursor

from engine import Beam
from engine.model.kinds import KINDS
from gui.pages import PAGES
from gui.window.manual import Manual
from gui.window.manual_topics import topics
from tests.helpers import project_of


@pytest.fixture
def manual(window, qtbot):
    qtbot.keyClick(window, Qt.Key.Key_F1)
    manual = window.findChild(Manual)
    qtbot.waitExposed(manual)
    return manual


def follow(qtbot, pages, words):
    pages.moveCursor(QTextCursor.MoveOperation.Start)
    while pages.find(words) and not pages.textCursor().charFormat().anchorHref():
        pass
    cursor = pages.textCursor()
    cursor.setPosition(cursor.selectionStart() + 2)
    pages.setTextCursor(cursor)
    qtbot.mouseClick(pages.viewport(), Qt.MouseButton.LeftButton, pos=pages.cursorRect().center())


def test_f1_opens_the_front_page_once(manual, window, qtbot):
    assert manual.isVisible()
    assert "A qualified engineer remains responsible for the design" in manual.pages.toPlainText()
    qtbot.keyClick(window, Qt.Key.Key_F1)
    assert window.findChildren(Manual) == [manual]


def test_a_link_opens_its_page_at_the_heading(manual, qtbot):
    follow(qtbot, manual.pages, "Beams")
    follow(qtbot, manual.pages, "Keys")
    assert manual.pages.source().fileName() == "keys.md"
    qtbot.waitUntil(lambda: manual.pages.cursorForPosition(QPoint(40, 8)).block().text() == "Beam")
    manual.pages.backward()
    assert manual.pages.toPlainText().startswith("Beams")


def test_search_finds_the_words(manual, qtbot):
    qtbot.keyClicks(manual.search, "published figures")
    qtbot.keyClick(manual.search, Qt.Key.Key_Return)
    assert manual.pages.textCursor().selectedText() == "Published figures"
    assert manual.isVisible()


def test_every_kind_and_page_has_a_page_in_the_manual():
    assert {*KINDS, "page.plan", *(f"page.{page.id}" for page in PAGES)} - topics().keys() == set()


def test_f1_opens_the_page_for_what_is_on_show(window, qtbot):
    def shown():
        qtbot.keyClick(window, Qt.Key.Key_F1)
        source = window.findChild(Manual).pages.source()
        return source.fileName(), source.fragment()

    beam = Beam.starter("Beam")
    window.files.adopt(project_of(beam, replace(beam, name="Row", spacing=600.0, width=None)), None)
    assert shown() == ("beams.md", "")
    assert "F1" not in window.findChild(Manual).pages.toPlainText()
    window.document.select("Row")
    assert shown() == ("rows-and-rafters.md", "")
    window.workspace.show_page("foundations")
    assert shown() == ("load-path.md", "foundation-loads")
