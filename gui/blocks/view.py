"""Report blocks, one below the other."""

from collections.abc import Iterable, Iterator
from functools import partial

from PySide6.QtCore import QCoreApplication, QEvent, Qt
from PySide6.QtGui import QPalette, QResizeEvent
from PySide6.QtWidgets import QScrollArea, QWidget

from engine.errors import LaftError
from engine.report import Block, Derivation, Figure, Heading, Paragraph, Table
from engine.text import Words
from gui.blocks.table import TableView
from gui.canvas.plots.chart import figure_widget
from gui.controls.basic import WordsLabel, column, discard, on_paper
from gui.controls.painting import DrawingWidget

_ROLES = {"plain": "", "note": "note", "warning": "warning-box", "fail": "fail-box"}
_FORMULA_SIZE = 13.0
_LONG_TABLE = 200


class BlockView(QScrollArea):
    """Widgets are made for a few screens at a time, as the reader gets near them."""

    def __init__(self) -> None:
        super().__init__()
        self.setWidgetResizable(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setWidget(body := QWidget())
        body.setBackgroundRole(QPalette.ColorRole.Base)
        self._layout = column(body, spacing=8, margins=(20, 12, 20, 20))
        self._layout.addStretch()
        self.blocks: list[Block] = []
        self._widgets: list[QWidget] = []
        self._made = 0
        self._cover = WordsLabel(role="note")
        self._cover.setParent(self)
        self._cover.setAlignment(Qt.AlignmentFlag.AlignCenter)
        on_paper(self._cover)
        self._cover.hide()
        self.verticalScrollBar().valueChanged.connect(self._make_more_if_near)
        self.verticalScrollBar().rangeChanged.connect(self._make_more_if_near, Qt.ConnectionType.QueuedConnection)

    def show_blocks(self, blocks: Iterable[Block], *, keep_place: bool = False) -> None:
        bar = self.verticalScrollBar()
        place, count = (bar.value(), self._made) if keep_place else (0, 0)
        self.blocks, self._made = gathered(blocks), 0
        self._cover.hide()
        for widget in self._widgets:
            self._layout.removeWidget(widget)
            discard(widget)
        self._widgets = []
        self._make(max(count, 24), at_least=count if place else 0)
        for _ in range(2 if place else 0):
            # Heights follow from widths, so the old place is there only once both have been laid out.
            QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        bar.setValue(place)

    def hide_behind(self, words: Words) -> None:
        """Until the next blocks are shown, which can then keep the reader's place."""
        self._cover.set_words(words)
        self._cover.setGeometry(self.rect())
        self._cover.show()
        self._cover.raise_()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._cover.setGeometry(self.rect())

    def _make_more_if_near(self) -> None:
        bar = self.verticalScrollBar()
        if bar.maximum() - bar.value() < 2 * self.height():
            self._make(12)

    def _make(self, count: int, at_least: int = 0) -> None:
        first, last = self._made, min(len(self.blocks), self._made + count)
        # A long table is several screens by itself.
        ends = (index + 1 for index in range(max(first, at_least - 1), last) if _is_long(self.blocks[index]))
        self._made = next(ends, last)
        for index in range(first, self._made):
            for widget in _widgets_of(self.blocks[index], index == 0):
                self._layout.insertWidget(len(self._widgets), widget)
                self._widgets.append(widget)
                widget.show()


def gathered(blocks: Iterable[Block]) -> list[Block]:
    """A LaftError from `blocks` is told after those that came before it."""
    found: list[Block] = []
    try:
        for block in blocks:
            found.append(block)
    except LaftError as error:
        found.append(Paragraph(error.words, "fail"))
    return found


def _is_long(block: Block) -> bool:
    return isinstance(block, Table) and len(block.rows) > _LONG_TABLE


def _widgets_of(block: Block, first: bool) -> Iterator[QWidget]:
    if isinstance(block, Heading | Paragraph):
        label = WordsLabel(block.words, "heading" if isinstance(block, Heading) else _ROLES[block.tone])
        label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        if isinstance(block, Heading) and not first:
            label.setContentsMargins(0, 12, 0, 0)
        yield label
        return
    if block.caption:
        yield WordsLabel(block.caption, "note")
    if isinstance(block, Table):
        yield TableView(block)
    elif isinstance(block, Derivation):
        from engine.drawing.typeset import derivation_drawing

        yield DrawingWidget(Figure(partial(derivation_drawing, block.results, size=_FORMULA_SIZE)))
    else:
        yield figure_widget(block)
