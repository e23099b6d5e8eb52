"""A panel's rows for a table view. Cells are made when they come into sight, so 100,000 rows cost no more than ten."""

from collections.abc import Callable
from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QApplication, QComboBox, QLineEdit, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from engine.drawing.palette import utilisation_ink
from engine.members.clt_strips.panel.detail import Ranking
from engine.model.clt_strips.panel import FORCES, ROW_DURATIONS
from engine.storage.force_table import NO_ROWS, ForceTable
from engine.storage.quantities import format_for_field, shown_back
from engine.text import Q, Sym, format_utilisation, tr
from gui.controls.painting import colour_of, is_dark
from gui.controls.result_tip import ResultTip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole

NAME, DURATION, FIRST_FORCE = range(3)
UTILISATION, GOVERNING = FIRST_FORCE + len(FORCES), FIRST_FORCE + len(FORCES) + 1
UNITS = list(FORCES.values())
SYMBOLS = {place: Sym(force) for place, force in enumerate(FORCES, FIRST_FORCE)}
_ROOT = QModelIndex()
_SAMPLED = 100


class RowsModel(QAbstractTableModel):
    """`enter` gets a row of the table, a column and the text typed there."""

    def __init__(self, enter: Callable[[int, int, str], bool]) -> None:
        super().__init__()
        self._enter = enter
        self.table = NO_ROWS
        self._ranking: Ranking | None = None
        # The table's row at each place in the view.
        self.order = np.arange(0)

    def show_rows(self, table: ForceTable, ranking: Ranking | None, worst_first: bool) -> None:
        resized = len(table) != len(self.table)
        if resized:
            self.beginResetModel()
        self.table, self._ranking = table, ranking
        self.order = (
            np.argsort(-ranking.utilisations, kind="stable") if ranking and worst_first else np.arange(len(table))
        )
        if resized:
            self.endResetModel()
        elif len(table):
            self.dataChanged.emit(self.index(0, 0), self.index(len(table) - 1, GOVERNING))
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, len(table) - 1)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.table)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else GOVERNING + 1

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            return str(self.order[section] + 1) if section < len(self.order) else None
        forces = [f"\n{unit}" for unit in UNITS]
        return [tr("Name"), tr("Duration"), *forces, "η", tr("Check")][section]

    def longest_texts(self, column: int) -> list[str]:
        """The heading's lines and the cells that may be the widest, found without making every cell."""
        rows = list(range(min(len(self.table), _SAMPLED)))
        if rows and column == NAME:
            rows.append(len(self.table) - 1)
        elif rows and FIRST_FORCE <= column < UTILISATION:
            forces = self.table.forces[column - FIRST_FORCE]
            rows = [int(forces.argmin()), int(forces.argmax())]
        heading = self.headerData(column, Qt.Orientation.Horizontal).split("\n")
        return [*heading, *(self._text(row, column, editing=False) for row in rows)]

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return flags | Qt.ItemFlag.ItemIsEditable if index.column() < UTILISATION else flags

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, column = int(self.order[index.row()]), index.column()
        if role in (Role.DisplayRole, Role.EditRole):
            return self._text(row, column, editing=role == Role.EditRole)
        if role == Role.TextAlignmentRole and FIRST_FORCE <= column <= UTILISATION:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == Role.ForegroundRole and column == UTILISATION and self._ranking:
            return colour_of(utilisation_ink(self._ranking.utilisations[row]), is_dark(QApplication.palette()))
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        row, column = int(self.order[index.row()]), index.column()
        return value == self._text(row, column, editing=True) or self._enter(row, column, str(value))

    def _text(self, row: int, column: int, editing: bool) -> str:
        table, ranking = self.table, self._ranking
        if column == NAME:
            return table.names[row]
        if column == DURATION:
            return table.durations[row] if editing else str(ROW_DURATIONS[table.durations[row]])
        if column < UTILISATION:
            value, unit = float(table.forces[column - FIRST_FORCE, row]), UNITS[column - FIRST_FORCE]
            return format_for_field(value, unit) if editing else Q(value, unit, 2).digits
        if ranking is None:
            return ""
        if column == UTILISATION:
            return format_utilisation(float(ranking.utilisations[row]))
        return str(ranking.topics[ranking.governing[row]].title)


class ForceDelegate(QStyledItemDelegate):
    """Shows what a typed force comes to before it is taken."""

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        line, column = QLineEdit(parent), index.column()
        if column >= FIRST_FORCE:
            ResultTip(line, lambda text: shown_back(text, UNITS[column - FIRST_FORCE]))
        return line


class DurationDelegate(QStyledItemDelegate):
    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        box = QComboBox(parent)
        for key, words in ROW_DURATIONS.items():
            box.addItem(str(words), key)
        box.activated.connect(lambda: self.commitData.emit(box))
        return box

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        assert isinstance(editor, QComboBox)
        editor.setCurrentIndex(editor.findData(index.data(Role.EditRole)))

    def setModelData(self, editor: QWidget, model: Any, index: Index) -> None:
        assert isinstance(editor, QComboBox)
        model.setData(index, editor.currentData())
