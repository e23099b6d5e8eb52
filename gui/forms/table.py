"""The editor of a list of records: a table of their leading fields, and a form for the chosen row."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QHeaderView, QTableView

from engine.errors import LaftError, excerpt
from engine.model.edits import naming
from engine.model.edits.editing import first_record
from engine.model.records.fields import fields_of
from engine.text import T, Words, joined, tr
from gui.controls import status, theme
from gui.controls.basic import Button, ask, column, discard, html, row, tool_button
from gui.desktop.clipboard import copy_sheet, pasted_records, pasted_sheet
from gui.desktop.shortcuts import KeyClaim
from gui.forms import sheets
from gui.forms.cells import columns_of, remainder
from gui.forms.editor import EditorFor
from gui.forms.form import Form
from gui.forms.nested import inset
from gui.forms.place import square_within
from gui.forms.sources import options
from gui.forms.subject import Slot
from gui.forms.table_model import CellDelegate, CellsEditor, RecordsModel, halves

_MOST_ROWS_IN_SIGHT = 10


class TableEditor(CellsEditor):
    wide = True
    view: "_View"

    def __init__(self, slot: Slot, editor_for: EditorFor) -> None:
        super().__init__(slot)
        self._type, self._editor_for = slot.field.type, editor_for
        self.line_height = self.fontMetrics().height() + 11
        self.model = RecordsModel(self, columns_of(self._type))
        self.remainders: list[Words] = []
        self.view = _View(self)
        self.add_button = tool_button("add", tr("Add a row"), self.add)
        self.remove_button = tool_button("remove", tr("Remove the selected rows"), self.remove)
        self._up = tool_button("up", tr("Move up"), lambda: self._move(-1))
        self._down = tool_button("down", tr("Move down"), lambda: self._move(1))
        self.add_button.setText(tr("Add"))
        self._copy = tool_button("duplicate", tr("Copy the table, for a spreadsheet or another member"), self.copy)
        self.paste_button = tool_button("paste", tr("Paste from a spreadsheet"), self.paste)
        buttons = row(None, self.add_button, self.remove_button, self._up, self._down)
        buttons.addStretch()
        buttons.addWidget(self._copy)
        buttons.addWidget(self.paste_button)
        self._layout = column(self, self.view, spacing=2)
        self._layout.addLayout(buttons)
        self.detail: Form | None = None
        self._frame: QFrame | None = None
        self._has_more = len(fields_of(self._type)) > len(self.model.columns)
        self.view.setToolTip(html(slot.field.spec.help) if slot.field.spec.help else "")
        self.view.selectionModel().selectionChanged.connect(self._follow_selection)
        self.setFocusProxy(self.view)

    def refresh(self, *, anew: bool = False) -> None:
        super().refresh(anew=anew)
        if anew:
            self.view.clearSelection()
        if self.detail:
            self.detail.refresh()

    def show_value(self, value: Any) -> None:
        records, old, known = value or (), self.model.records, self.remainders
        self.remainders = [
            known[i] if i < len(old) and old[i] is record else remainder(record, self.model.columns)
            for i, record in enumerate(records)
        ]
        self.model.show_records(records)
        if len(records) != len(old) or list(map(bool, known)) != list(map(bool, self.remainders)):
            self.view.fit_rows()
        if not self.slot.document.previewing:
            self.view.fit_columns()
            self._follow_selection()
        self.view.viewport().update()

    def select_row(self, number: int) -> None:
        self.view.setCurrentIndex(self.model.index(number, 0))

    def _follow_selection(self) -> None:
        rows, count = self.selected_rows, len(self.model.records)
        self.view.setVisible(count > 0)
        self.add_button.setEnabled(count < self.slot.field.spec.most)
        styles = Qt.ToolButtonStyle
        self.add_button.setToolButtonStyle(styles.ToolButtonIconOnly if count else styles.ToolButtonTextBesideIcon)
        for button in (self.remove_button, self._up, self._down, self._copy):
            button.setVisible(count > 0)
        self._up.setEnabled(len(rows) == 1 and rows[0] > 0)
        self._down.setEnabled(len(rows) == 1 and rows[0] < count - 1)
        path = (*self.slot.path, rows[0]) if len(rows) == 1 and self._has_more else None
        if path != (self.detail.path if self.detail else None):
            if self._frame:
                discard(self._frame)
            self.detail = Form(self.slot.subject, self._type, self._editor_for, path) if path else None
            self._frame = inset(self.detail) if self.detail else None
            if self.detail and self._frame:
                self._layout.addWidget(self._frame)
                self.detail.refresh()

    def add(self) -> None:
        records = self.model.records
        if self.submit((*records, self._new_record())):
            self.select_row(len(self.model.records) - 1)
            self.view.setFocus()

    def _new_record(self) -> Any:
        """Like the last one, but with a name of its own and resting on nothing."""
        records, fields = self.model.records, fields_of(self._type)
        record: Any = records[-1] if records else first_record(self._type)
        changes: dict[str, Any] = {}
        for name, field in fields.items():
            if field.spec.refers and field.required and not field.many and not getattr(record, name):
                changes[name] = next((key for key, _ in options(self.slot.inner(field, 0))), "")
        if record.referred_as or self.slot.field.spec.layout == "named":
            changes["name"] = naming.free_name(record.name or tr("New 1"), {other.name for other in records})
        elif "name" in fields and not fields["name"].required:
            changes["name"] = fields["name"].default
        if "on" in fields and fields["on"].optional:
            changes |= dict.fromkeys({"on", "at"} & set(fields))
        if "place" in fields and fields["place"].required:
            changes["place"] = square_within(self.slot)
        return replace(record, **changes)

    def remove(self) -> None:
        """The selected rows, or else the last one."""
        records = self.model.records
        rows = self.selected_rows or list(range(len(records)))[-1:]
        kept = tuple(record for number, record in enumerate(records) if number not in rows)
        if fault := self._still_needed(kept):
            self.explain(fault)
        else:
            self.submit(kept or (None if self.slot.field.optional else ()))

    def _still_needed(self, kept: tuple[Any, ...]) -> Words | None:
        """Why the table cannot do with these rows alone."""
        names = {record.name for record in kept if record.referred_as}
        for record in (record for record in self.model.records if record.referred_as and record.name not in names):
            if users := naming.users_of(self.slot.document.project, record.referred_as, record.name):
                return T('"{name}" is used by {members}.', name=excerpt(record.name), members=excerpt(", ".join(users)))
        return None

    def _move(self, step: int) -> None:
        records, (number,) = list(self.model.records), self.selected_rows
        records.insert(number + step, records.pop(number))
        if self.submit(tuple(records)):
            self.select_row(number + step)

    def copy(self) -> None:
        records = self.model.records
        copy_sheet(sheets.as_sheet(self._type, records), sheets.packed(self._type, records))
        self.slot.document.noticed.emit(tr("The table is copied."))

    def paste(self) -> None:
        old = self.model.records
        try:
            rows = self._pasted()
        except LaftError as error:
            return self.explain(error.cause)
        if rows is None:
            return None
        if fault := self._still_needed(rows):
            return self.explain(fault)
        if self.submit(rows, typed=True):
            kept = sum(a is b for a, b in zip(old, rows, strict=False))
            words = T("Rows pasted: {new}. Rows replaced: {old}.", new=len(rows) - kept, old=len(old) - kept)
            self.slot.document.noticed.emit(str(words))
        return None

    def _pasted(self) -> tuple[Any, ...] | None:
        """All the table's rows after the paste. None if the user cancels it."""
        old, sheet = self.model.records, pasted_sheet()
        computed: list[Words] = []
        if not sheets.is_headed(self._type, sheet):
            corner = min(((i.row(), i.column()) for i in self.view.selectionModel().selectedIndexes()), default=None)
            rows = sheets.by_place(self._type, old, sheet, corner, computed)
            return rows if self._agrees_to(computed) else None
        new = sheets.unpacked(self._type, pasted_records()) or sheets.by_headings(self._type, sheet, old, computed)
        if not self._agrees_to(computed):
            return None
        if not old:
            return new
        question = T(
            "Rows in the table: {old}. Rows to paste: {new}. Add them, or replace the whole table?",
            old=len(old),
            new=len(new),
        )
        titles = {Button.Yes: T("Add the rows"), Button.No: T("Replace the rows")}
        answer = ask(self, question, Button.Yes | Button.No | Button.Cancel, Button.Yes, titles)
        return {Button.Yes: (*old, *new), Button.No: new}.get(answer)

    def _agrees_to(self, computed: list[Words]) -> bool:
        if not computed:
            return True
        lines = joined([*computed[:_MOST_ROWS_IN_SIGHT], *(["…"] if computed[_MOST_ROWS_IN_SIGHT:] else [])], "\n")
        question = joined([T("Cells worked out: {count}. Paste these results?", count=len(computed)), lines], "\n\n")
        return ask(self, question, Button.Yes | Button.Cancel, Button.Yes, {Button.Yes: T("Paste")}) == Button.Yes


class _View(QTableView):
    def __init__(self, editor: TableEditor) -> None:
        super().__init__()
        self._editor = editor
        self.setModel(editor.model)
        # These keys mean the table's rows here, and not the window's members.
        KeyClaim(self, lambda event: True if self._action_for(event) else None)
        self.setItemDelegate(CellDelegate(editor))
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
            header.setHighlightSections(False)
            header.setMinimumSectionSize(16)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        self.horizontalHeader().setTextElideMode(Qt.TextElideMode.ElideRight)
        self.horizontalHeader().setFixedHeight(editor.line_height)
        self.verticalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)

    def fit_rows(self) -> None:
        line = self._editor.line_height
        heights = [line + (self.fontMetrics().height() if words else 0) for words in self._editor.remainders]
        for number, height in enumerate(heights):
            self.setRowHeight(number, height)
        self.setFixedHeight(
            self.horizontalHeader().maximumHeight() + sum(heights[:_MOST_ROWS_IN_SIGHT]) + 2 * self.frameWidth()
        )

    def fit_columns(self) -> None:
        model, advance = self._editor.model, self.fontMetrics().horizontalAdvance
        titles = [str(c.title) for c in model.columns]
        cells = [max((advance(c.text(record)) for record in model.records[:50]), default=0) for c in model.columns]

        def widths(headings: list[int]) -> list[int]:
            return [min(170, 12 + max(pair)) for pair in zip(headings, cells, strict=True)]

        needs = widths([advance(title) for title in titles])
        # Headings break over two lines before anything is cut short.
        broken = sum(needs) > self.viewport().width() and any(" " in title for title in titles)
        if broken:
            needs = widths([max(map(advance, halves(title))) for title in titles])
        if broken != model.broken_headings:
            model.broken_headings, header = broken, self.horizontalHeader()
            header.setFixedHeight(self._editor.line_height + broken * self.fontMetrics().height())
            header.setTextElideMode(Qt.TextElideMode.ElideNone if broken else Qt.TextElideMode.ElideRight)
            self.fit_rows()
        # Room is shared equally. A lack of it is borne by long words, so that no number is cut short.
        spare = self.viewport().width() - sum(needs)
        numeric = [bool(c.field and c.field.spec.unit) for c in model.columns]
        least = [cell + 12 if number else 44 for number, cell in zip(numeric, cells, strict=True)]
        weights = [1 if spare > 0 else max(1, need - low) ** 2 for need, low in zip(needs, least, strict=True)]
        for number, (need, weight) in enumerate(zip(needs, weights, strict=True)):
            self.setColumnWidth(number, int(need + spare * weight / sum(weights)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.fit_columns()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        width, line = self.viewport().width(), self._editor.line_height
        with QPainter(self.viewport()) as painter:
            first = max(0, self.rowAt(0))
            for number, words in enumerate(self._editor.remainders[first : first + 2 * _MOST_ROWS_IN_SIGHT], first):
                top, height = self.rowViewportPosition(number), self.rowHeight(number)
                painter.fillRect(0, top + height - 1, width, 1, theme.colour("line"))
                if words:
                    status.paint_words(painter, QRect(5, top + line - 5, width - 10, height - line), words, "muted")

    def _action_for(self, event: QKeyEvent) -> Callable[[], None] | None:
        keys, editor = QKeySequence.StandardKey, self._editor
        actions = ((keys.Copy, editor.copy), (keys.Paste, editor.paste), (keys.Delete, editor.remove))
        inserting = editor.add if event.key() == Qt.Key.Key_Insert else None
        return next((action for key, action in actions if event.matches(key)), inserting)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if action := self._action_for(event):
            action()
        elif event.key() == Qt.Key.Key_Escape:
            self.clearSelection()
            self._editor.explain(None)
        else:
            super().keyPressEvent(event)
