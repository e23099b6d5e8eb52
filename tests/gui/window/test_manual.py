"""F1 opens the manual, and its links and search work."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QTextCursor

from gui.window.manual import Manual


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
