"""A report table: as wide as there is room, as high as its rows, and copyable to a spreadsheet."""

import math
from collections.abc import Iterator
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, QRect, Qt, QTimer
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QContextMenuEvent,
    QFocusEvent,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPalette,
    QResizeEvent,
    QTextDocument,
)
from PySide6.QtWidgets import QFrame, QHeaderView, QMenu, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from engine import units
from engine.report import Cell, Table, Utilisation
from engine.text import Q, Sym, format_number, format_utilisation, runs, tr
from gui.controls import status, theme
from gui.controls.basic import breakable, html
from gui.desktop.clipboard import copy_sheet
from gui.desktop.shortcuts import KeyClaim

Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()
_PADDING = 8
_COPY = QKeySequence.StandardKey.Copy
_VERDICT_WIDTH = 120
_NARROWEST_WRAP, _WIDEST = 130, 520
# A longer table scrolls by itself, since a widget cannot be as high as it would need.
_TALLEST = 12_000
_CELLS_AT_A_TIME = 500


def grid_of(table: Table) -> list[list[Cell]]:
    """The header and the rows. A column's common unit moves from its cells to its heading."""
    count = max(map(len, (table.header, *table.rows)))
    header, *rows = ([*cells, *[""] * (count - len(cells))] for cells in (table.header, *table.rows))
    for index, title in enumerate(table.header):
        found = {cell.unit for row in rows if isinstance(cell := row[index], Q)}
        if len(found) == 1 and (unit := found.pop()):
            header[index] = Sym("{title} [{unit}]", title=title, unit=units.printed(unit))
            for row in rows:
                if isinstance(cell := row[index], Q):
                    row[index] = Q(cell.shown, "", cell.decimals)
    return [header, *rows] if table.header else rows


def text_of(cell: Cell) -> str:
    return format_utilisation(cell.value) if isinstance(cell, Utilisation) else str(cell)


def _for_sheet(cell: Cell) -> str:
    if isinstance(cell, Q) and not cell.unit and math.isfinite(cell.value) and "·" in cell.digits:
        return format_number(cell.value, 0) if abs(cell.value) > 1 else f"{cell.value:.4g}"
    return text_of(cell)


class _Model(QAbstractTableModel):
    def __init__(self, view: "TableView") -> None:
        super().__init__(view)
        self._grid = view.grid

    def rowCount(self, parent: Index = _TOP) -> int:
        return len(self._grid)

    def columnCount(self, parent: Index = _TOP) -> int:
        return len(self._grid[0]) if self._grid else 0

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        wanted = role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.AccessibleTextRole)
        return text_of(self._grid[index.row()][index.column()]) if wanted else None


class _Delegate(QStyledItemDelegate):
    def __init__(self, view: "TableView") -> None:
        super().__init__(view)
        self._view = view

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        view, area = self._view, option.rect
        cell, heading = view.grid[index.row()][index.column()], view.headed and index.row() == 0
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(area, theme.colour("selected"))
        elif heading:
            painter.fillRect(area, theme.colour("panel"))
        painter.fillRect(area.left(), area.bottom(), area.width(), 1, theme.colour("line"))
        inner = area.adjusted(_PADDING, 4, -_PADDING, -4)
        if isinstance(cell, Utilisation):
            inner.setHeight(view.fontMetrics().height())
            status.paint_verdict(painter, inner, cell.value, bar=40, open_points=cell.open_points)
            return
        ink = theme.colour("muted" if heading or (not view.headed and index.column() == 0) else "text")
        side = Qt.AlignmentFlag.AlignRight if view.numeric[index.column()] else Qt.AlignmentFlag.AlignLeft
        if view.total and index.row() == len(view.grid) - 1:
            painter.fillRect(area.left(), area.top(), area.width(), 1, theme.colour("text"))
            painter.fillRect(area.left(), area.bottom(), area.width(), 1, theme.colour("text"))
        if document := view.rich(cell, inner.width(), side):
            context = QAbstractTextDocumentLayout.PaintContext()
            context.palette.setColor(QPalette.ColorRole.Text, ink)
            painter.translate(inner.topLeft())
            document.documentLayout().draw(painter, context)
            painter.translate(-inner.topLeft())
        else:
            painter.setPen(ink)
            painter.drawText(inner, side | Qt.TextFlag.TextWordWrap, breakable(str(cell)))


class TableView(QTableView):
    def __init__(self, table: Table) -> None:
        super().__init__()
        self.grid, self.headed, self.total = grid_of(table), bool(table.header), table.total
        columns = list(zip(*self.grid[self.headed : _CELLS_AT_A_TIME], strict=True)) or [()] * len(table.header)
        self.numeric = [
            self.headed
            and any(cells)
            and 2 * sum(isinstance(c, Q | Utilisation) for c in cells) >= sum(map(bool, cells))
            for cells in columns
        ]
        self._needs: list[list[int]] = []
        self._steps: Iterator[None] = iter(())
        self._next_step = QTimer(self, singleShot=True)
        self._next_step.timeout.connect(self._step)
        self._fitted = 0
        self.setModel(_Model(self))
        self.setItemDelegate(_Delegate(self))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setStyleSheet("QTableView { border: none; }")
        self.setShowGrid(False)
        KeyClaim(self, lambda event: event.matches(_COPY) or None)
        self.setTabKeyNavigation(False)
        self.setMinimumWidth(1)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.hide()
            header.setMinimumSectionSize(1)
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        self.setFixedHeight(min(_TALLEST, self.verticalHeader().defaultSectionSize() * len(self.grid)))

    def rich(self, cell: Cell, width: int, side: Qt.AlignmentFlag) -> QTextDocument | None:
        """The cell laid out with its subscripts, if it has any."""
        if isinstance(cell, Utilisation) or not any(run.subscript for run in runs(cell)):
            return None
        document = QTextDocument()
        document.setDefaultFont(self.font())
        document.setDocumentMargin(0)
        option = document.defaultTextOption()
        option.setAlignment(side)
        document.setDefaultTextOption(option)
        document.setHtml(html(cell))
        document.setTextWidth(width)
        return document

    def _need(self, cell: Cell) -> int:
        if isinstance(cell, Utilisation):
            return _VERDICT_WIDTH
        advance = self.fontMetrics().horizontalAdvance
        text = sum(advance(run.text) * (0.75 if run.subscript else 1) for run in runs(cell))
        return math.ceil(text) + 2 * _PADDING + 2

    def _least(self, index: int) -> int:
        """The width below which a column would have to break a word."""
        worded = [row[index] for row in self.grid[:100] if not isinstance(row[index], Utilisation)]
        longest = (max(breakable(str(cell)).replace("\u200b", " ").split(" "), key=len) for cell in worded)
        body = max((needs[index] for needs in self._needs[self.headed :]), default=0)
        return max(min(body, _NARROWEST_WRAP), *map(self._need, longest), 0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self.width() != self._fitted and self.grid:
            self._fitted = self.width()
            self._steps = self._fit()
            self._step()

    def _step(self) -> None:
        for _ in self._steps:
            self._next_step.start(1)
            return

    def _fit(self) -> Iterator[None]:
        """A long table is fitted in steps. Its first rows set the widths until all are measured."""
        rows = max(1, _CELLS_AT_A_TIME // len(self.grid[0]))
        while len(self._needs) < len(self.grid):
            first = len(self._needs)
            if first == rows:
                self._fit_rows(range(rows), self._fit_columns())
            if first:
                yield
            self._needs += [[self._need(cell) for cell in row] for row in self.grid[first : first + rows]]
        widths = self._fit_columns()
        for first in range(0, len(self.grid), rows):
            if first:
                yield
            self._fit_rows(range(len(self.grid))[first : first + rows], widths)

    def _fit_columns(self) -> list[int]:
        widths = [min(max(needs), _WIDEST) for needs in zip(*self._needs, strict=True)]
        tall = len(self.grid) * self.verticalHeader().defaultSectionSize() >= _TALLEST
        spare = self.width() - sum(widths) - (12 if tall else 0)
        if spare >= 0:
            widths = [width + min(spare // len(widths), 60) for width in widths]
        else:
            give = [max(0, width - self._least(index)) for index, width in enumerate(widths)]
            share = min(1.0, -spare / max(1, sum(give)))
            widths = [width - math.ceil(part * share) for width, part in zip(widths, give, strict=True)]
        for index, width in enumerate(widths):
            self.setColumnWidth(index, width)
        return widths

    def _fit_rows(self, numbers: range, widths: list[int]) -> None:
        for number in numbers:
            cells, needs = self.grid[number], self._needs[number]
            wrapped = [self._height(c, w) for c, need, w in zip(cells, needs, widths, strict=True) if need > w]
            self.setRowHeight(number, max(wrapped, default=self.fontMetrics().height()) + 9)
        scrolls = sum(widths) > self.width()
        self.setFixedHeight(min(_TALLEST, self.verticalHeader().length() + (12 if scrolls else 0)))

    def _height(self, cell: Cell, width: int) -> int:
        width -= 2 * _PADDING
        if document := self.rich(cell, width, Qt.AlignmentFlag.AlignLeft):
            return math.ceil(document.size().height())
        area = QRect(0, 0, width, 0)
        return self.fontMetrics().boundingRect(area, Qt.TextFlag.TextWordWrap, breakable(text_of(cell))).height()

    def copy(self, *, whole: bool = False) -> None:
        """The block of cells that is selected; or the whole table, where that is one cell or none."""
        chosen = [] if whole else self.selectedIndexes()
        rows, columns = sorted({i.row() for i in chosen}), sorted({i.column() for i in chosen})
        cells = [[self.grid[r][c] for c in columns] for r in rows] if len(chosen) > 1 else self.grid
        copy_sheet([_for_sheet(cell) for cell in row] for row in cells)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if len(self.selectedIndexes()) > 1:
            menu.addAction(tr("Copy the selected cells"), self.copy)
        menu.addAction(tr("Copy the table"), lambda: self.copy(whole=True))
        menu.popup(event.globalPos())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(_COPY):
            self.copy()
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self.clearSelection()
        super().focusOutEvent(event)
