"""Type, paste or import a panel's forces, and see each row's utilisation."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QCheckBox, QFileDialog, QHeaderView, QPushButton, QTableView

from engine.design.results import MemberResult
from engine.errors import LaftError
from engine.members.clt_strips.panel.detail import PanelDetail
from engine.members.clt_strips.panel.report import summary
from engine.model.clt_strips.panel import Panel
from engine.storage.force_columns import header_score
from engine.storage.force_table import NO_ROWS, ForceTable, table_of
from engine.storage.quantities import parse_quantity
from engine.storage.sheets import MOST_ROWS, Sheet, read_sheets, sheet_of
from engine.text import Sym, T, Words, tr
from gui.controls.basic import LineLabel, WordsLabel, column, row, tool_button
from gui.controls.jobs import Progress, run_with_dialog
from gui.controls.member_view import MemberView
from gui.controls.refused_values import Refusing
from gui.desktop import preferences
from gui.document.open_project import Document
from gui.sketches.clt_strips.panel.importing import ImportDialog
from gui.sketches.clt_strips.panel.rows import (
    DURATION,
    FIRST_FORCE,
    NAME,
    SYMBOLS,
    UNITS,
    DurationDelegate,
    ForceDelegate,
    RowsModel,
)
from gui.sketches.clt_strips.panel.symbols import SymbolHeader

_PADDING, _WIDEST = 12, 200


class PanelView(MemberView, Refusing):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._result: MemberResult | None = None
        self._fault: Words | None = None
        self._behind = False
        self.model = RowsModel(self._enter)
        self.table = QTableView()
        self.table.setHorizontalHeader(SymbolHeader(SYMBOLS))
        self.table.setModel(self.model)
        self.table.setWordWrap(False)
        forces, durations = ForceDelegate(self), DurationDelegate(self)
        self.table.setItemDelegate(forces)
        self.table.setItemDelegateForColumn(DURATION, durations)
        for delegate in (forces, durations):
            delegate.closeEditor.connect(self._catch_up, Qt.ConnectionType.QueuedConnection)
        self.table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        self.table.horizontalHeader().setStretchLastSection(True)
        self.table.installEventFilter(self)

        self.import_button, self.paste_button = QPushButton(tr("Import…")), QPushButton(tr("Paste…"))
        self.import_button.clicked.connect(self._choose_file)
        self.paste_button.clicked.connect(self._paste)
        self.add_button = tool_button("add", tr("Add a row"), self._add)
        self.remove_button = tool_button("remove", tr("Remove the selected rows"), self._remove)
        self.worst_first = QCheckBox(tr("Worst first"))
        self.worst_first.toggled.connect(self._refresh)
        self.summary, self.problem = LineLabel(role="note"), WordsLabel(role="fail")
        buttons = row(None, self.import_button, self.paste_button, self.add_button, self.remove_button, spacing=6)
        buttons.addWidget(self.worst_first)
        buttons.addWidget(self.summary, 1)
        layout = column(self, spacing=6, margins=(12, 8, 12, 6))
        layout.addLayout(buttons)
        layout.addWidget(self.table, 1)
        layout.addWidget(self.problem)
        layout.addWidget(WordsLabel(T("Per metre. Tension is positive, and M_x stresses the 0° layers."), "note"))

    def show_result(self, result: MemberResult) -> None:
        same, fault = self._result is not None and self._result.member is result.member, self._fault
        self._result = result
        # A result that fills in would reset an open editor, and with the worst first put another row under it.
        self._behind = same and self.table.state() == QTableView.State.EditingState
        if not self._behind:
            self._refresh()
            self._tell(fault if same else None)

    def _catch_up(self) -> None:
        if self._behind and self._result:
            self.show_result(self._result)

    @property
    def _panel(self) -> Panel:
        assert self._result and isinstance(self._result.member, Panel)
        return self._result.member

    def _refresh(self) -> None:
        if self._result is None:
            return
        table, detail = None, self._result.detail if isinstance(self._result.detail, PanelDetail) else None
        with suppress(LaftError):
            table = table_of(self._panel.forces)
        # Rows that cannot be read are kept until an import replaces them.
        self.add_button.setEnabled(table is not None)
        self.model.show_rows(table or NO_ROWS, detail.ranking if detail else None, self.worst_first.isChecked())
        self._fit_columns()
        self.summary.set_line(str(summary(detail)) if detail else "")
        self._tell(None)

    def _tell(self, fault: Words | None) -> None:
        self._fault = fault
        self.problem.tell(fault)

    def refusal(self) -> Words | None:
        return self._fault

    def drop_refused(self) -> None:
        self._tell(None)

    def _fit_columns(self) -> None:
        advance = self.fontMetrics().horizontalAdvance
        for number in range(self.model.columnCount()):
            widest = max(map(advance, self.model.longest_texts(number)))
            self.table.setColumnWidth(number, min(widest, _WIDEST) + _PADDING)

    def _commit(self, table: ForceTable, title: Words) -> bool:
        try:
            panel = replace(self._panel, forces=table.text())
            self._document.commit(self._document.with_member(panel), str(title))
        except LaftError as error:
            self._tell(error.words)
            return False
        return True

    def _enter(self, number: int, place: int, text: str) -> bool:
        one = self.model.table.taken([number])
        try:
            if place >= FIRST_FORCE:
                one.forces[place - FIRST_FORCE] = parse_quantity(text, UNITS[place - FIRST_FORCE], typed=True)
            names, durations = [text] if place == NAME else one.names, [text] if place == DURATION else one.durations
            one = ForceTable(names, durations, one.forces).written()
        except LaftError as error:
            self._tell(error.words)
            return False
        return self._commit(self.model.table.spliced(number, number + 1, one), T("Change a force"))

    def _add(self) -> None:
        table, count = self.model.table, len(self.model.table)
        new = ForceTable([str(count + 1)], table.durations[-1:] or ["permanent"], np.zeros((len(UNITS), 1)))
        if self._commit(table.spliced(count, count, new), T("Add a row")):
            self.table.setCurrentIndex(self.model.index(self.model.order.tolist().index(count), FIRST_FORCE))
            self.table.setFocus()

    def _remove(self) -> None:
        kept = np.ones(len(self.model.table), bool)
        selection = self.table.selectionModel().selection()
        for block in map(selection.at, range(selection.count())):
            kept[self.model.order[block.top() : block.bottom() + 1]] = False
        if not kept.all():
            self._commit(self.model.table.taken(np.flatnonzero(kept).tolist()), T("Remove the selected rows"))

    def _paste(self) -> None:
        text = QGuiApplication.clipboard().text()
        run_with_dialog(self, T("Reading the table…"), lambda _: [sheet_of(text, header_score)], self._preview)

    def _choose_file(self) -> None:
        kinds = tr("Tables") + " (*.csv *.txt *.tsv *.xlsx);;" + tr("All files") + " (*)"
        name, _ = QFileDialog.getOpenFileName(self, tr("Import forces"), str(preferences.folder("forces")), kinds)
        if not name:
            return
        preferences.remember_folder("forces", Path(name))

        def read(progress: Progress) -> list[Sheet]:
            try:
                return read_sheets(Path(name), header_score, lambda rows: progress(min(rows / MOST_ROWS, 1.0)))
            except LaftError as error:
                raise LaftError(Sym("{file}: {cause}", file=Path(name).name, cause=error.words)) from None

        run_with_dialog(self, T("Reading the table…"), read, self._preview)

    def _preview(self, sheets: list[Sheet]) -> None:
        dialog = ImportDialog(self, sheets, self.model.table)
        dialog.imported.connect(lambda table: self._commit(table, T("Import forces")))
        dialog.open()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """These keys mean the table's rows here, and not the window's members."""
        if event.type() not in (QEvent.Type.KeyPress, QEvent.Type.ShortcutOverride) or not isinstance(event, QKeyEvent):
            return False
        keys = QKeySequence.StandardKey
        for key, action in ((keys.Paste, self._paste), (keys.Delete, self._remove)):
            if event.matches(key):
                event.accept()
                if event.type() == QEvent.Type.KeyPress:
                    action()
                return True
        return False
