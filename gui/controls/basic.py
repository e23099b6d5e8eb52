"""Small widgets that show words as they were typed, however long and whatever is in them."""

import re
from collections.abc import Callable, Mapping
from html import escape

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QBoxLayout, QFrame, QHBoxLayout, QLabel, QMessageBox, QToolButton, QVBoxLayout, QWidget

from engine.errors import excerpt
from engine.text import Run, Sym, Words, runs
from gui.controls.icons import icon

_LONG_WORD = re.compile(r"\S{32}(?=\S)")


def breakable(text: str) -> str:
    return _LONG_WORD.sub("\\g<0>\N{ZERO WIDTH SPACE}", text)


def html(words: Words) -> str:
    """Rich text with subscripts, in which the user's own text is never markup."""
    parts = ((escape(breakable(run.text)), run.subscript) for run in runs(words))
    body = "".join(f"<sub>{text}</sub>" if subscript else text for text, subscript in parts)
    return f"<qt>{body}</qt>".replace("\n", "<br>")


def as_sentence(words: Words) -> Words:
    """With a capital, unless it starts with a symbol or a key. Subscripts are kept."""
    return _Capitalised("{words}", words=words) if str(words).partition(" ")[0].rstrip(",").isalpha() else words


class _Capitalised(Sym):
    __slots__ = ()

    def __str__(self) -> str:
        text = super().__str__()
        return text[:1].upper() + text[1:]

    def runs(self) -> list[Run]:
        first, *rest = (run for run in super().runs() if run.text)
        return [first._replace(text=first.text[:1].upper() + first.text[1:]), *rest]


def menu_text(text: str) -> str:
    """The user's text for a menu or button, where & would mark a shortcut and a tab would start a column."""
    return excerpt(" ".join(text.split())).replace("&", "&&")


class WordsLabel(QLabel):
    """Wrapped words. The roles are those of resources/window.qss."""

    def __init__(self, words: Words = "", role: str = "") -> None:
        super().__init__()
        self.setProperty("role", role)
        self.setWordWrap(True)
        self.setMinimumWidth(1)
        self.words: Words = ""
        self.set_words(words)

    def set_words(self, words: Words) -> None:
        self.words = words
        # Rich text costs a document for each label, so it is kept for those that need it.
        rich = any(run.subscript for run in runs(words))
        self.setTextFormat(Qt.TextFormat.RichText if rich else Qt.TextFormat.PlainText)
        self.setText(html(words) if rich else breakable(str(words)))

    def tell(self, words: Words | None) -> None:
        """Show these words, or hide where there are none."""
        if (words or "") != self.words:
            self.set_words(words or "")
        self.setVisible(bool(words))


class LineLabel(QLabel):
    """One line of plain text that is cut short where there is no room."""

    def __init__(self, text: str = "", role: str = "") -> None:
        super().__init__()
        self.setProperty("role", role)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.set_line(text)

    def set_line(self, text: str) -> None:
        self.setText(" ".join(text.split()))
        self.setToolTip(html(text) if len(text) > 30 else "")

    def minimumSizeHint(self) -> QSize:
        return QSize(1, super().minimumSizeHint().height())

    def sizeHint(self) -> QSize:
        return super().sizeHint().boundedTo(QSize(600, 100)) + QSize(2, 0)

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.contentsRect().width())
        with QPainter(self) as painter:
            painter.drawText(self.contentsRect(), self.alignment(), text)


def tool_button(icon_name: str, tip: str, clicked: Callable[[], object]) -> QToolButton:
    button = QToolButton()
    button.setIcon(icon(icon_name))
    button.setToolTip(tip)
    button.setAccessibleName(tip)
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    button.clicked.connect(lambda: clicked())
    return button


def rule() -> QFrame:
    line = QFrame()
    line.setProperty("role", "rule")
    return line


def on_paper(widget: QWidget) -> None:
    widget.setBackgroundRole(QPalette.ColorRole.Base)
    widget.setAutoFillBackground(True)


Margins = tuple[int, int, int, int]


def column(parent: QWidget | None, *parts: QWidget, spacing: int = 0, margins: Margins = (0, 0, 0, 0)) -> QBoxLayout:
    return _filled(QVBoxLayout(parent) if parent else QVBoxLayout(), parts, spacing, margins)


def row(parent: QWidget | None, *parts: QWidget, spacing: int = 0, margins: Margins = (0, 0, 0, 0)) -> QBoxLayout:
    return _filled(QHBoxLayout(parent) if parent else QHBoxLayout(), parts, spacing, margins)


def _filled(layout: QBoxLayout, parts: tuple[QWidget, ...], spacing: int, margins: Margins) -> QBoxLayout:
    layout.setSpacing(spacing)
    layout.setContentsMargins(*margins)
    for part in parts:
        layout.addWidget(part)
    return layout


def discard(widget: QWidget) -> None:
    """Take a widget away, which is safe even from inside its own signal."""
    widget.hide()
    widget.deleteLater()


Button = QMessageBox.StandardButton


def ask(
    parent: QWidget,
    words: Words,
    buttons: QMessageBox.StandardButton,
    default: Button,
    titles: Mapping[Button, Words] | None = None,
) -> Button:
    """A message box, and the button that closed it. `titles` replace the buttons' own."""
    box = QMessageBox(QMessageBox.Icon.Warning, "Laft", breakable(str(words)), buttons, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDefaultButton(default)
    for button, title in (titles or {}).items():
        box.button(button).setText(str(title))
    answer = box.exec()
    box.deleteLater()
    return Button(answer)


def warn(parent: QWidget, words: Words) -> None:
    ask(parent, words, Button.Ok, Button.Ok)
