"""The page that lists the open points, to be worked down to none, and then the closed ones."""

from collections.abc import Iterator, Sequence

from PySide6.QtCore import QCoreApplication, QEvent, Qt, Signal
from PySide6.QtWidgets import QPushButton, QScrollArea, QToolButton, QWidget

from engine.building.open_points.chapter import MEANING
from engine.building.open_points.keys import Key
from engine.building.open_points.listing import Item, Line, Point
from engine.text import T, Words, joined, tr
from gui.controls.basic import LineLabel, WordsLabel, column, discard, html, menu_text, on_paper, row, rule
from gui.controls.icons import icon
from gui.document.live_view import LiveView
from gui.document.open_project import Document
from gui.pages.open_points.actions import PointButtons
from gui.pages.page import FILLING_IN

# Rows are widgets, so a long list is made a part at a time.
_AT_A_TIME = 25
# A point with more lines shows only its greatest, until it is unfolded.
_MOST_UNFOLDED = 3
# In pixels.
_NUMBER, _OWNER, _BETWEEN = 26, 170, 8


class PointsView(LiveView):
    # The member's name, or None for the building's stability, and the path of a field to go to.
    owner_wanted = Signal(object, object)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.scroller = QScrollArea(widgetResizable=True)
        self.scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.scroller.setWidget(body := QWidget())
        on_paper(body)
        self._layout = column(body, spacing=5, margins=(20, 6, 20, 20))
        self._layout.addStretch()
        self._parts: list[QWidget] = []
        self.rows: list[PointRow] = []
        self._shown = _AT_A_TIME
        self._unfolded: set[Key] = set()
        column(self, self.scroller)

    def refresh(self) -> None:
        bar = self.scroller.verticalScrollBar()
        place = bar.value()
        for part in self._parts:
            self._layout.removeWidget(part)
            discard(part)
        self.rows = []
        self._parts = list(self._make())
        for index, part in enumerate(self._parts):
            self._layout.insertWidget(index, part)
            part.show()
        for _ in range(2 if place else 0):
            # Heights follow from widths, so the old place is there only once both have been laid out.
            QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        bar.setValue(place)

    def _make(self) -> Iterator[QWidget]:
        points, results = self.document.points, self.document.result.results.values()
        yield WordsLabel(MEANING, "note")
        if count := sum(result.error is not None for result in results):
            words = T("Members that are not evaluated, and may have points of their own: {count}.", count=count)
            yield WordsLabel(words, "warning-box")
        if self.document.result.waiting:
            yield WordsLabel(FILLING_IN, "note")
            return
        yield _heading(tr("Open: {count}", count=len(points.open)) if points.open else tr("No point is open."))
        listed = (*points.open, *points.closed)
        for index, point in enumerate(listed[: self._shown]):
            if index == len(points.open):
                yield _heading(tr("Closed: {count}", count=len(points.closed)))
            yield rule()
            yield from self._rows(index + 1, point)
        if len(listed) > self._shown:
            more = QPushButton(tr("Show more"))
            more.clicked.connect(self._show_more)
            yield more

    def _rows(self, number: int, point: Point) -> Iterator[QWidget]:
        lines = every = point.joints
        if folded := len(every) > _MOST_UNFOLDED and self._unfolded.isdisjoint(item.key for item in point.items):
            lines = [max(every, key=_weight)]
        # One reason closes what is left of the point, so its button stands once.
        first_open = next((line for line in lines if line.items[0].open), None)
        for line in lines:
            made = PointRow(self.document, str(number) if line is lines[0] else "", line)
            others = [item for each in every if each is not line for item in each.items if item.open]
            made.buttons.offer([*line.items, *others] if line is first_open else line.items)
            if line is not first_open:
                made.buttons.leave_out_reason()
            made.owner_wanted.connect(self.owner_wanted)
            self.rows.append(made)
            yield made
        if folded:
            yield self._unfolder(point)

    def _unfolder(self, point: Point) -> QWidget:
        button = QToolButton()
        button.setText(tr("Show all {count} places", count=len(point.items)))
        button.setIcon(icon("right"))
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        button.clicked.connect(lambda: self._unfold(point))
        holder = QWidget()
        row(holder, button, margins=(_NUMBER + _OWNER + 2 * _BETWEEN, 0, 0, 0)).addStretch()
        return holder

    def _unfold(self, point: Point) -> None:
        self._unfolded.update(item.key for item in point.items)
        self.refresh()

    def _show_more(self) -> None:
        self._shown += _AT_A_TIME
        self.refresh()


def _weight(line: Line) -> tuple[bool, float]:
    first = line.items[0]
    return first.open, abs(first.warning.size.value) if first.warning.size else 0.0


def _heading(text: str) -> QWidget:
    label = LineLabel(text, "heading")
    label.setContentsMargins(0, 10, 0, 0)
    return label


class PointRow(QWidget):
    owner_wanted = Signal(object, object)

    def __init__(self, document: Document, number: str, line: Line) -> None:
        super().__init__()
        self.line, first = line, line.items[0]
        numbered = LineLabel(number, "note")
        numbered.setFixedWidth(_NUMBER)
        self.owner_button = QToolButton()
        self.owner_button.setToolTip(html(line.owners))
        self.owner_button.setText(menu_text(str(first.owner)))
        self.owner_button.setIcon(icon("open_point", "warning") if first.open else icon("ok", "ok"))
        self.owner_button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.owner_button.setFixedWidth(_OWNER)
        self.owner_button.clicked.connect(lambda: self.owner_wanted.emit(first.key.member, ()))
        self.words = WordsLabel(_words(line.items), "" if first.open else "note")
        self.buttons = PointButtons(document)
        self.buttons.field_wanted.connect(self.owner_wanted)
        layout = row(self, numbered, self.owner_button, spacing=_BETWEEN)
        layout.setContentsMargins(0, 2, 0, 2)
        layout.addWidget(self.words, 1)
        layout.addWidget(self.buttons)


def _words(items: Sequence[Item]) -> Words:
    lines = [items[0].warning.words, *filter(None, [items[0].state])]
    if len(items) > 1:
        lines.append(T("The same for {names}.", names=Line(items[1:]).owners))
    return joined(lines, "\n")
