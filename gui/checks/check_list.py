"""The governing check of each topic, with its utilisation as a bar."""

from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QListView, QStyledItemDelegate, QStyleOptionViewItem

from engine.clauses import cited
from engine.design.checks import Check
from engine.text import format_utilisation, joined
from gui.controls import status, theme
from gui.controls.basic import html
from gui.controls.wrapping import wrapped_lines

Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()
# A row's name begins here. The verdict and the margins take this much besides the number.
_INDENT, _BESIDE = 14, 58


class _Model(QAbstractListModel):
    checks: tuple[Check, ...] = ()

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.checks)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        check = self.checks[index.row()]
        if role == Qt.ItemDataRole.ToolTipRole:
            return html(joined([check.title, cited(check.topic.clause), *filter(None, [check.reason])], "\n"))
        if role == Qt.ItemDataRole.AccessibleTextRole:
            return f"{check.title}, {format_utilisation(check.utilisation)}, {status.VERDICTS[check.status]}"
        return str(check.topic.title) if role == Qt.ItemDataRole.DisplayRole else None


class _RowHeight(QStyledItemDelegate):
    def __init__(self, view: "CheckList") -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(100, len(self._view.lines_of(index.row())) * option.fontMetrics.height() + 13)


class CheckList(QListView):
    """`chosen` carries the id of the selected check, or an empty string. `wrapped` names are never cut short."""

    chosen = Signal(str)

    def __init__(self, wrapped: bool = False) -> None:
        super().__init__()
        self._wrapped = wrapped
        self._lines: dict[tuple[str, int], list[str]] = {}
        self._model = _Model(self)
        self._resetting = False
        # The rows that are members with open points.
        self.with_open_points: frozenset[str] = frozenset()
        self.setModel(self._model)
        self.setItemDelegate(_RowHeight(self))
        self.setProperty("role", "side")
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setWordWrap(wrapped)
        self.setMinimumHeight(50)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.selectionModel().selectionChanged.connect(self._tell)

    @property
    def checks(self) -> tuple[Check, ...]:
        return self._model.checks

    @property
    def chosen_id(self) -> str:
        return next((self.checks[index.row()].id for index in self.selectedIndexes()), "")

    def lines_of(self, row: int) -> list[str]:
        name = str(self.checks[row].topic.title)
        if not self._wrapped:
            return [name]
        if (key := (name, self.viewport().width())) not in self._lines:
            self._lines[key] = wrapped_lines(name, self.font(), self._room)
        return self._lines[key]

    @property
    def _room(self) -> int:
        return self.viewport().width() - self.fontMetrics().horizontalAdvance("0.00") - _BESIDE

    def show_checks(self, checks: list[Check]) -> None:
        old = self.checks
        if [check.id for check in checks] != [check.id for check in old]:
            chosen, self._resetting = self.chosen_id, True
            self._model.beginResetModel()
            self._model.checks = tuple(checks)
            self._model.endResetModel()
            self.choose(chosen)
            self._resetting = False
            return
        self._model.checks = tuple(checks)
        for row, (check, before) in enumerate(zip(checks, old, strict=True)):
            if format_utilisation(check.utilisation) != format_utilisation(before.utilisation):
                self.update(self._model.index(row))
            if check.topic.title is not before.topic.title and check.topic.title != before.topic.title:
                self.scheduleDelayedItemsLayout()

    def choose(self, check_id: str) -> None:
        if rows := [row for row, check in enumerate(self.checks) if check.id == check_id]:
            self.setCurrentIndex(self._model.index(rows[0]))
        else:
            self.selectionModel().clear()

    def _tell(self) -> None:
        if not self._resetting:
            self.chosen.emit(self.chosen_id)

    def paintEvent(self, event: QPaintEvent) -> None:
        # One pass over the rows costs a third of what a delegate's calls do, which counts in a drag.
        chosen, dirty = self.chosen_id, event.region()
        room, pitch = self._room, self.fontMetrics().height()
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), theme.colour("panel"))
            for row, check in enumerate(self.checks):
                area = self.visualRect(self._model.index(row))
                if not dirty.intersects(area):
                    continue
                if check.id == chosen:
                    status.paint_row_background(painter, area.adjusted(6, 0, -6, 0), "selected", self.hasFocus())
                inner, marked = area.adjusted(0, 0, -12, 0), check.id in self.with_open_points
                status.paint_verdict(painter, inner, check.utilisation, open_points=marked)
                for number, line in enumerate(self.lines_of(row)):
                    status.paint_line(painter, QRect(_INDENT, area.top() + 1 + number * pitch, room, pitch + 5), line)
                status.paint_bar(painter, QRectF(_INDENT, area.bottom() - 6, room, 4), check.utilisation)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.indexAt(event.position().toPoint()) in self.selectedIndexes():
            self.choose("")
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        """Moving the mouse in a click must not select again what the click has just let go."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.choose("")
        else:
            super().keyPressEvent(event)
