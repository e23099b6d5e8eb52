"""Show how a table will be read, and ask what its header leaves open."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QPushButton, QTableWidget, QTableWidgetItem, QWidget

from engine import units
from engine.errors import LaftError, excerpt
from engine.model.clt_strips.panel import FORCES, ROW_DURATIONS
from engine.storage.force_columns import DURATION, NAME, Column, Layout, header_score, propose, unit_in
from engine.storage.force_table import ForceTable, read_table
from engine.storage.sheets import Cell, Sheet, likeliest
from engine.text import T, Words, joined, localised, tr
from gui.controls.basic import WordsLabel, as_sentence, column, row
from gui.controls.jobs import Job
from gui.sketches.clt_strips.panel.symbols import SymbolBox

_PREVIEWED, _WIDEST = 50, 220
_ROLE, _UNIT, _FIRST_ROW = range(3)


def _fill(box: QComboBox, options: Mapping[Any, Words], chosen: Any = None) -> QComboBox:
    box.clear()
    for key, words in options.items():
        box.addItem(str(words), key)
    box.setCurrentIndex(list(options).index(chosen) if chosen in options else 0)
    return box


def _previewed(cell: Cell) -> str:
    """Text stands as it is written. A spreadsheet's number has more digits than a column can show."""
    return excerpt(cell) if isinstance(cell, str) else localised(f"{cell:.6g}")


class ImportDialog(QDialog):
    """`imported` carries all the rows that the panel is to have."""

    imported = Signal(ForceTable)

    def __init__(self, parent: QWidget, sheets: Sequence[Sheet], present: ForceTable) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import forces"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._sheets, self._present = sheets, present
        self._table: ForceTable | None = None
        self._job: Job | None = None
        self.roles: list[QComboBox] = []
        self.units: list[QComboBox] = []

        names = {index: excerpt(sheet.name) for index, sheet in enumerate(sheets)}
        self.sheet = _fill(QComboBox(), names, likeliest(sheets, header_score))
        self.duration = _fill(QComboBox(), {None: T("Choose…"), **ROW_DURATIONS})
        self.sign = _fill(QComboBox(), {None: T("Choose…"), True: T("Tension"), False: T("Compression")})
        self.decimal = _fill(QComboBox(), {None: T("As the numbers show"), ".": T("Point"), ",": T("Comma")})
        self.grid = QTableWidget()
        self.grid.setWordWrap(False)
        self.grid.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 11)
        for header in (self.grid.horizontalHeader(), self.grid.verticalHeader()):
            header.setHighlightSections(False)
        self.grid.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.verdict, self.problem = WordsLabel(), WordsLabel(role="fail")
        self.replace_button, self.append_button = (
            QPushButton(tr("Replace the rows")),
            QPushButton(tr("Add to the rows")),
        )
        self.replace_button.clicked.connect(lambda: self._finish(0))
        self.append_button.clicked.connect(lambda: self._finish(len(present)))
        self.sheet.currentIndexChanged.connect(self._show_sheet)
        for box in (self.duration, self.sign, self.decimal):
            box.currentIndexChanged.connect(self._read)
        self._lay_out()
        self._show_sheet()

    def _lay_out(self) -> None:
        form = QFormLayout()
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.FieldsStayAtSizeHint)
        if len(self._sheets) > 1:
            form.addRow(tr("Sheet"), self.sheet)
        form.addRow(tr("Load duration, where a row states none"), self.duration)
        form.addRow(tr("Positive axial force"), self.sign)
        form.addRow(tr("Decimal sign"), self.decimal)
        for box in (self.sheet, self.duration, self.sign, self.decimal):
            box.setMinimumWidth(200)
        cancel = QPushButton(tr("Cancel"))
        cancel.clicked.connect(self.reject)
        buttons = row(None, self.replace_button, self.append_button, cancel, spacing=6)
        buttons.insertStretch(0)
        axes = T("x is along the 0° layers, and M_x stresses them. Some programs name their moments the other way.")
        layout = column(self, WordsLabel(axes, "note"), self.grid, spacing=10, margins=(14, 14, 14, 14))
        layout.addLayout(form)
        layout.addWidget(self.problem)
        layout.addWidget(self.verdict)
        layout.addLayout(buttons)
        self.resize(1100, 580)

    def _show_sheet(self) -> None:
        sheet = self._sheets[self.sheet.currentIndex()]
        self._proposed = proposed = propose(sheet)
        shown = slice(proposed.first, proposed.first + _PREVIEWED)
        grid, rows = self.grid, sheet.rows[shown]
        grid.clear()
        grid.setColumnCount(len(proposed.columns))
        grid.setRowCount(_FIRST_ROW + len(rows))
        grid.setHorizontalHeaderLabels([excerpt(one.title) or str(n) for n, one in enumerate(proposed.columns, 1)])
        grid.setVerticalHeaderLabels([tr("Read as"), tr("Unit"), *map(str, sheet.lines[shown])])
        for number, cells in enumerate(rows, _FIRST_ROW):
            for place, cell in enumerate(cells[: len(proposed.columns)]):
                grid.setItem(number, place, QTableWidgetItem(_previewed(cell)))
        roles: dict[str | None, Words] = {None: T("Left out"), NAME: T("Name"), DURATION: T("Duration")}
        roles.update(zip(FORCES, FORCES, strict=True))
        self.roles = [_fill(SymbolBox(), roles, one.role) for one in proposed.columns]
        self.units = [QComboBox() for _ in proposed.columns]
        for place, (one, role, unit) in enumerate(zip(proposed.columns, self.roles, self.units, strict=True)):
            grid.setCellWidget(_ROLE, place, role)
            grid.setCellWidget(_UNIT, place, unit)
            self._offer_units(place, one.unit)
            role.currentIndexChanged.connect(lambda _, place=place: self._change_role(place))
            unit.activated.connect(lambda _, place=place: self._change_unit(place))
            needed = max(grid.horizontalHeader().sectionSizeHint(place), grid.sizeHintForColumn(place))
            grid.setColumnWidth(place, min(needed + 4, _WIDEST))
        self._read()

    def _offer_units(self, place: int, chosen: str | None) -> None:
        usual = FORCES.get(self.roles[place].currentData())
        known = [unit.name for unit in units.UNITS.values() if usual and unit.measures == units.UNITS[usual].measures]
        _fill(self.units[place], {None: T("Choose…") if usual else "", **{name: name for name in known}}, chosen)
        self.units[place].setEnabled(bool(usual))

    def _change_role(self, place: int) -> None:
        written = unit_in(self._proposed.columns[place].title, self.roles[place].currentData())
        self._offer_units(place, written or self.units[place].currentData())
        self._read()

    def _change_unit(self, place: int) -> None:
        """One answer serves every column of its kind that is still without a unit."""
        for other, box in enumerate(self.units):
            if box.currentData() is None:
                self._offer_units(other, self.units[place].currentData())
        self._read()

    def _read(self) -> None:
        boxes = zip(self._proposed.columns, self.roles, self.units, strict=True)
        columns = tuple(Column(one.title, role.currentData(), unit.currentData()) for one, role, unit in boxes)
        answers = (box.currentData() for box in (self.duration, self.sign, self.decimal))
        sheet, layout = self._sheets[self.sheet.currentIndex()], Layout(self._proposed.first, columns, *answers)
        self._stop()
        self._show_table(None)
        if sheet.fault:
            self._show_fault(LaftError(sheet.fault))
            return
        self.verdict.tell(T("Reading the table…"))
        self._job = Job(lambda _: read_table(sheet, layout).written())
        self._job.succeeded.connect(self._show_table)
        self._job.failed.connect(self._show_fault)
        self._job.start()

    def _show_table(self, table: ForceTable | None) -> None:
        self._table = table
        self.replace_button.setEnabled(bool(table))
        self.append_button.setEnabled(bool(table and self._present))
        self.problem.tell(None)
        if table is not None:
            self.verdict.tell(joined([T("Rows read: {n}.", n=len(table)), *table.notes], " "))

    def _show_fault(self, error: LaftError) -> None:
        self.verdict.tell(None)
        self.problem.tell(as_sentence(error.words))

    def _finish(self, kept: int) -> None:
        if self._table:
            self.imported.emit(self._present.spliced(kept, len(self._present), self._table))
            self.accept()

    def _stop(self) -> None:
        if self._job:
            self._job.cancel()

    def done(self, result: int) -> None:
        self._stop()
        super().done(result)
