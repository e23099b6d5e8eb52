"""The governing check of each topic, with its utilisation as a bar."""

from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QListView, QStyledItemDelegate, QStyleOptionViewItem

from engine.clauses import cited
from engine.design.checks import Check
from engine.text import Sym, format_utilisation
from gui.controls import status, theme
from gui.controls.basic import html

Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()


class _Model(QAbstractListModel):
    checks: tuple[Check, ...] = ()

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.checks)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        check = self.checks[index.row()]
        if role == Qt.ItemDataRole.ToolTipRole:
            return html(Sym("{title}\n{clause}", title=check.title, clause=cited(check.topic.clause)))
        if role == Qt.ItemDataRole.AccessibleTextRole:
            return f"{check.title}, {format_utilisation(check.utilisation)}, {status.VERDICTS[check.status]}"
        return str(check.topic.title) if role == Qt.ItemDataRole.DisplayRole else None


class _RowHeight(QStyledItemDelegate):
    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(100, option.fontMetrics.height() + 13)


class CheckList(QListView):
    """`chosen` carries the id of the selected check, or an empty string."""

    chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self._model = _Model(self)
        self._resetting = False
        # The rows that are members with open points.
        self.with_open_points: frozenset[str] = frozenset()
        self.setModel(self._model)
        self.setItemDelegate(_RowHeight(self))
        self.setProperty("role", "side")
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setUniformItemSizes(True)
        self.setMinimumHeight(50)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.selectionModel().selectionChanged.connect(self._tell)

    @property
    def checks(self) -> tuple[Check, ...]:
        return self._model.checks

    @property
    def chosen_id(self) -> str:
        return next((self.checks[index.row()].id for index in self.selectedIndexes()), "")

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
        first = self.visualRect(self._model.index(0))
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), theme.colour("panel"))
            for row, check in enumerate(self.checks):
                area = first.translated(0, row * first.height())
                if not dirty.intersects(area):
                    continue
                if check.id == chosen:
                    status.paint_row_background(painter, area.adjusted(6, 0, -6, 0), "selected", self.hasFocus())
                inner, marked = area.adjusted(0, 0, -12, 0), check.id in self.with_open_points
                width = status.paint_verdict(painter, inner, check.utilisation, open_points=marked) - 18
                status.paint_line(painter, QRect(14, area.top() + 1, width, area.height() - 8), str(check.topic.title))
                status.paint_bar(painter, QRectF(14, area.bottom() - 6, width, 4), check.utilisation)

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
