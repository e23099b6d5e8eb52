"""The manual, in a window of its own."""

from collections.abc import Sequence
from itertools import product
from statistics import fmean

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QImage,
    QKeySequence,
    QShortcut,
    QTextBlock,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextFormat,
    QTextFrameFormat,
    QTextLength,
    QTextTable,
    QTextTableCellFormat,
)
from PySide6.QtWidgets import QDialog, QLineEdit, QTextBrowser, QWidget

from engine.text import tr
from gui.controls import theme
from gui.controls.basic import column, row, tool_button
from gui.window.manual_topics import FRONT_PAGE, MANUAL, anchor_of, page_about

_PICTURE_WIDTH = 800
_LETTERS_ACROSS = 120


class _Pages(QTextBrowser):
    def __init__(self) -> None:
        super().__init__()
        self.setOpenExternalLinks(True)
        self.setSearchPaths([str(MANUAL)])
        self.sourceChanged.connect(self._dress)

    def loadResource(self, kind: int, name: QUrl | str) -> object:
        # No two pictures have one name, whichever folder the page is in.
        file = MANUAL / "pictures" / QUrl(name).fileName()
        if file.suffix != ".png":
            return super().loadResource(kind, name)
        ratio, picture = self.devicePixelRatioF(), QImage(str(file))
        width = min(picture.width(), int(_PICTURE_WIDTH * ratio))
        picture = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        picture.setDevicePixelRatio(ratio)
        return picture

    def _dress(self, source: QUrl) -> None:
        document = self.document()
        cursor = QTextCursor(document)
        cursor.beginEditBlock()
        document.setDocumentMargin(28)
        for frame in document.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                _rule(frame)
        block = document.begin()
        while block.isValid():
            _space_out(block)
            block = block.next()
        cursor.endEditBlock()
        # Qt looked for the heading before it had its anchor.
        self.scrollToAnchor(source.fragment())


def _rule(table: QTextTable) -> None:
    style = table.format()
    style.setBorder(0)
    style.setBorderCollapse(True)
    style.setCellSpacing(0)
    style.setCellPadding(5)
    style.setTopMargin(6)
    style.setBottomMargin(12)
    style.setColumnWidthConstraints(_widths(table))
    table.setFormat(style)
    for line, place in product(range(table.rows()), range(table.columns())):
        cell = QTextTableCellFormat()
        cell.setBottomBorder(1)
        cell.setBottomBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
        cell.setBottomBorderBrush(theme.colour("line"))
        cell.setRightPadding(14)
        if not line:
            cell.setBackground(theme.colour("panel"))
        table.cellAt(line, place).setFormat(cell)


def _widths(table: QTextTable) -> list[QTextLength]:
    """Qt shares a crowded table's width evenly, so a column of keys would be as wide as one of sentences."""
    texts = [
        [table.cellAt(line, place).firstCursorPosition().block().text() for line in range(table.rows())]
        for place in range(table.columns())
    ]
    if sum(max(map(len, cells)) for cells in texts) < _LETTERS_ACROSS:
        return []
    words = [max(len(word) for cell in cells for word in cell.split(" ")) for cells in texts]
    shares = [5 + 1.2 * word + 0.5 * fmean(map(len, cells)) for word, cells in zip(words, texts, strict=True)]
    return [QTextLength(QTextLength.Type.PercentageLength, 100 * share / sum(shares)) for share in shares]


def _space_out(block: QTextBlock) -> None:
    cursor, style = QTextCursor(block), block.blockFormat()
    if style.headingLevel():
        style.setTopMargin(18)
        style.setBottomMargin(8)
        # Qt gives Markdown headings no anchors. These are named as GitHub names them.
        anchor = QTextCharFormat()
        anchor.setAnchor(True)
        anchor.setAnchorNames([anchor_of(block.text())])
        cursor.movePosition(QTextCursor.MoveOperation.NextCharacter, QTextCursor.MoveMode.KeepAnchor)
        cursor.mergeCharFormat(anchor)
    elif _is_code(block):
        style.setNonBreakableLines(False)
        # Indented and not shaded: each line's shade would cover the underscores of the line above.
        style.setLeftMargin(20)
        style.setTopMargin(0 if _is_code(block.previous()) else 8)
        style.setBottomMargin(0 if _is_code(block.next()) else 10)
    elif cursor.currentTable() is None:
        style.setLineHeight(115, QTextBlockFormat.LineHeightTypes.ProportionalHeight.value)
    cursor.setBlockFormat(style)


def _is_code(block: QTextBlock) -> bool:
    return block.blockFormat().hasProperty(QTextFormat.Property.BlockCodeFence)


class Manual(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Laft manual"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(900, min(820, self.screen().availableSize().height() - 60))
        self.pages = _Pages()
        self.search = QLineEdit(placeholderText=tr("Find on this page"))
        self.search.returnPressed.connect(self._find)
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self.search.setFocus)
        bar = QWidget()
        buttons = (
            tool_button("undo", tr("Back"), self.pages.backward),
            tool_button("basis", tr("Contents"), self.pages.home),
        )
        for button in buttons:
            button.setText(button.toolTip())
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        row(bar, *buttons, self.search, spacing=6, margins=(8, 6, 8, 6))
        column(self, bar, self.pages)
        self.pages.setSource(QUrl.fromLocalFile(FRONT_PAGE))
        self.pages.setFocus()

    def show_topic(self, topics: Sequence[str]) -> None:
        """The page about the first of them that has one, or else the front page."""
        file, anchor = page_about(topics)
        address = QUrl.fromLocalFile(file)
        if anchor:
            address.setFragment(anchor)
        self.pages.setSource(address)

    def _find(self) -> None:
        if not self.pages.find(self.search.text()):
            self.pages.moveCursor(QTextCursor.MoveOperation.Start)
            self.pages.find(self.search.text())
