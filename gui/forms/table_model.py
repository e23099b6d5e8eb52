"""The cells of a table editor, and how they are painted and edited."""

from functools import partial
from typing import Any

from PySide6.QtCore import QAbstractItemModel, QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, QTimer
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QLineEdit, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView, QWidget

from engine.errors import LaftError
from engine.model.records.fields import Field, fields_of
from gui.controls import theme
from gui.controls.basic import html
from gui.controls.result_tip import ResultTip
from gui.forms.cells import Column
from gui.forms.editor import Editor
from gui.forms.inputs import Picker
from gui.forms.simple import chosen_alternative
from gui.forms.sources import is_picked, option_text, options

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_TOP = QModelIndex()
_STATE = QStyle.StateFlag
_DISPLAY, _EDIT, _CHECK, _TIP = (
    int(r) for r in (Role.DisplayRole, Role.EditRole, Role.CheckStateRole, Role.ToolTipRole)
)
_INK = int(Role.ForegroundRole)
_PLAIN = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITED, _TICKED = _PLAIN | Qt.ItemFlag.ItemIsEditable, _PLAIN | Qt.ItemFlag.ItemIsUserCheckable


def _is_ticked(field: Field) -> bool:
    return field.type is bool and not field.optional


class CellsEditor(Editor):
    """As much of a table's editor as its cells know."""

    model: "RecordsModel"
    view: QTableView
    line_height: int

    @property
    def selected_rows(self) -> list[int]:
        return sorted({index.row() for index in self.view.selectionModel().selectedIndexes()})

    def enter_cell(self, number: int, cell: Column, text: str) -> bool:
        try:
            name, value = cell.read(self.model.records[number], text)
        except LaftError as error:
            self.explain(error.cause)
            return False
        return self.submit(value, number, name, typed=True)


def halves(title: str) -> list[str]:
    """The title on two lines that are as even as can be, or on one if it is a single word."""
    cut = min((i for i, letter in enumerate(title) if letter == " "), key=lambda i: abs(2 * i - len(title)), default=0)
    return [title[:cut], title[cut + 1 :]] if cut else [title]


class RecordsModel(QAbstractTableModel):
    def __init__(self, editor: CellsEditor, columns: list[Column]) -> None:
        super().__init__(editor)
        self._editor, self.columns = editor, columns
        self.records: tuple[Any, ...] = ()
        self.broken_headings = False

    def show_records(self, records: tuple[Any, ...]) -> None:
        old = self.records
        if len(records) != len(old):
            self.beginResetModel()
            self.records = records
            self.endResetModel()
            return
        self.records = records
        for row, record in enumerate(records):
            if record != old[row]:
                self.dataChanged.emit(self.index(row, 0), self.index(row, len(self.columns) - 1))

    def field_at(self, index: Index) -> Field:
        return self.columns[index.column()].field_of(self.records[index.row()])

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.records)

    def columnCount(self, parent: Index = _TOP) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return section + 1 if role == _DISPLAY else None
        title, field = self.columns[section]
        if role == _TIP:
            return html(field.spec.help if field and field.spec.help else title)
        if role != _DISPLAY:
            return None
        return "\n".join(halves(str(title))) if self.broken_headings else str(title)

    def flags(self, index: Index) -> Qt.ItemFlag:
        if not index.isValid() or (field := self.field_at(index)).nested:
            return _PLAIN
        return _TICKED if _is_ticked(field) else _EDITED

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role == _INK:
            planned = self._editor.slot.inner(self.field_at(index), index.row()).from_plan
            return theme.colour("muted") if planned else None
        if role not in (_DISPLAY, _EDIT, _CHECK, _TIP):
            return None
        record, field = self.records[index.row()], self.field_at(index)
        if _is_ticked(field):
            states = (Qt.CheckState.Unchecked, Qt.CheckState.Checked)
            return states[getattr(record, field.name)] if role == _CHECK else None
        if role == _CHECK:
            return None
        text = self.columns[index.column()].text(record)
        if not text and role == _DISPLAY and (chosen := chosen_alternative(record)):
            # A named load has no action of its own, so that cell says what it is instead.
            return str(fields_of(type(record))[chosen].spec.label)
        return text if role == _EDIT else text or "–" if role == _DISPLAY else html(text) if text else None

    def setData(self, index: Index, value: Any, role: int = _EDIT) -> bool:
        row = index.row()
        if role == _CHECK:
            return self._editor.submit(Qt.CheckState(value) == Qt.CheckState.Checked, row, self.field_at(index).name)
        return self._editor.enter_cell(row, self.columns[index.column()], value)


class CellDelegate(QStyledItemDelegate):
    def __init__(self, editor: CellsEditor) -> None:
        super().__init__(editor)
        self._editor = editor

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        if index.row() in self._editor.selected_rows:
            painter.fillRect(option.rect, theme.colour("selected"))
        # The row's lower part is the view's, which writes the remainder across all the cells.
        option.rect = option.rect.adjusted(0, 0, 0, self._editor.line_height - option.rect.height())
        if option.state & _STATE.State_HasFocus:
            painter.setPen(theme.colour("accent"))
            painter.setBrush(theme.colour("paper"))
            painter.drawRect(option.rect.adjusted(1, 1, -2, -4))
        option.rect = option.rect.adjusted(2, 0, 0, -1)
        option.state &= ~(_STATE.State_Selected | _STATE.State_HasFocus | _STATE.State_MouseOver)
        super().paint(painter, option, index)

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        field, row = self._editor.model.field_at(index), index.row()
        if not is_picked(field):
            line, model = QLineEdit(parent), self._editor.model
            ResultTip(line, partial(model.columns[index.column()].result_of, model.records[row]))
            return line
        slot = self._editor.slot.inner(field, row)
        picker = Picker(partial(options, slot))
        picker.setParent(parent)
        value = getattr(self._editor.model.records[row], field.name)
        picker.show_option(value, option_text(slot, value))
        picker.picked.connect(partial(self._pick, picker, row, field.name))
        QTimer.singleShot(0, picker, picker.showPopup)
        return picker

    def _pick(self, picker: Picker, row: int, name: str, key: Any) -> None:
        self.closeEditor.emit(picker)
        self._editor.submit(key, row, name)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, QLineEdit):
            editor.setText(index.data(_EDIT))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, QLineEdit) and editor.text() != index.data(_EDIT):
            model.setData(index, editor.text())

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, index: Index) -> None:
        editor.setGeometry(option.rect.adjusted(0, 0, 0, self._editor.line_height - option.rect.height()))
