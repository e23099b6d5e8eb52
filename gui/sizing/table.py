"""A plain list of rows whose utilisations are drawn as bars."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSignalBlocker, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QTreeWidget, QTreeWidgetItem

from engine.report import Cell, Utilisation
from engine.text import format_utilisation
from gui.controls import status
from gui.controls.basic import html
from gui.controls.wrapping import wrapped_lines

_VALUE = Qt.ItemDataRole.UserRole
_OPEN = _VALUE + 1
_BAR = 46


class _Bars(QStyledItemDelegate):
    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        super().paint(painter, option, index)
        if (value := index.data(_VALUE)) is not None:
            painter.save()
            status.paint_verdict(
                painter, option.rect.adjusted(0, 0, -10, 0), value, _BAR, open_points=index.data(_OPEN)
            )
            painter.restore()

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        width = super().sizeHint(option, index).width() + 18 if index.data(_VALUE) is None else _BAR + 82
        lines = 1
        if isinstance(table := self.parent(), QTreeWidget) and index.column() == table.columnCount() - 1:
            lines = len(wrapped_lines(index.data() or " ", option.font, table.columnWidth(index.column()) - 16))
        return QSize(min(width, 260), lines * option.fontMetrics.height() + 9)


class ResultTable(QTreeWidget):
    """The last column takes the room that is left, and wraps."""

    def __init__(self, *header: str) -> None:
        super().__init__()
        self.setHeaderLabels(header)
        self.setRootIsDecorated(False)
        self.setWordWrap(True)
        self.header().sectionResized.connect(self.scheduleDelayedItemsLayout)
        self.setAllColumnsShowFocus(True)
        self.setItemDelegate(_Bars(self))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)

    def show_rows(self, rows: Sequence[Sequence[Cell]], ticked: int = 0) -> None:
        """The first `ticked` rows get a tick, and `itemChanged` tells when the user turns one."""
        self.clear()
        items = [_fill(QTreeWidgetItem(), 0, cells) for cells in rows]
        for item in items[:ticked]:
            item.setCheckState(0, Qt.CheckState.Checked)
        self.addTopLevelItems(items)
        for column in range(self.columnCount() - 1):
            self.resizeColumnToContents(column)

    def fill(self, index: int, first: int, cells: Sequence[Cell]) -> None:
        with QSignalBlocker(self):
            _fill(self.row(index), first, cells)
        self.scheduleDelayedItemsLayout()

    def row(self, index: int) -> QTreeWidgetItem:
        item = self.topLevelItem(index)
        assert item is not None
        return item


def _fill(item: QTreeWidgetItem, first: int, cells: Sequence[Cell]) -> QTreeWidgetItem:
    for column, cell in enumerate(cells, first):
        if isinstance(cell, Utilisation):
            item.setData(column, _VALUE, cell.value)
            item.setData(column, _OPEN, cell.open_points)
            item.setData(column, Qt.ItemDataRole.AccessibleTextRole, format_utilisation(cell.value))
        else:
            item.setData(column, _VALUE, None)
            item.setText(column, str(cell))
            item.setToolTip(column, html(cell) if len(str(cell)) > 24 else "")
    return item
