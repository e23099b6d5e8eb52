"""The annex's values, where each can be overridden."""

from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QBrush
from PySide6.QtWidgets import QHeaderView, QLineEdit, QTableWidget, QTableWidgetItem

from engine import units
from engine.building.annex_words import described, unit_of
from engine.design.annex import Annex
from engine.errors import LaftError
from engine.model.project import Override
from engine.model.records.fields import fields_of
from engine.text import Sym, T, Words, tr
from gui.controls import theme
from gui.controls.basic import WordsLabel, column, html
from gui.controls.refused_values import Refusing
from gui.document.live_view import LiveView
from gui.document.open_project import Document
from gui.forms.values import as_text, from_text

KEY, MEANING, SHIPPED, OWN, REMARK = range(5)
_VALUE = fields_of(Override)["value"]


class AnnexView(LiveView, Refusing):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._annex: Annex | None = None
        self._fault: Words | None = None
        self._fit_later = QTimer(self, singleShot=True)
        self.intro, self.fault_label = WordsLabel(role="note"), WordsLabel(role="fail-box")
        self.search = QLineEdit(placeholderText=tr("Find a value"), clearButtonEnabled=True)
        self.table = table = QTableWidget(0, 5)
        table.setHorizontalHeaderLabels([tr("Key"), tr("Meaning"), tr("Annex value"), tr("Override"), tr("Remark")])
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        table.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        table.horizontalHeader().setHighlightSections(False)
        table.horizontalHeader().setSectionResizeMode(MEANING, QHeaderView.ResizeMode.Stretch)
        table.setShowGrid(False)
        table.setProperty("role", "wrapped")
        table.verticalHeader().setMinimumSectionSize(self.fontMetrics().height() + 10)
        table.horizontalHeader().sectionResized.connect(lambda: self._fit_later.start())
        table.setAlternatingRowColors(True)
        table.setTabKeyNavigation(False)
        table.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        column(self, self.intro, self.search, self.fault_label, table, spacing=8, margins=(20, 8, 20, 16))
        self._fit_later.timeout.connect(table.resizeRowsToContents)
        self.search.textChanged.connect(self._filter)
        table.itemChanged.connect(self._override)
        document.edited.connect(self.drop_refused)

    def refusal(self) -> Words | None:
        return self._fault

    def drop_refused(self) -> None:
        self._fault = None
        self.fault_label.tell(None)

    def refresh(self) -> None:
        if (annex := self.document.result.basis.annex) is not self._annex:
            self._annex = annex
            self._fill(annex)

    def _fill(self, annex: Annex) -> None:
        intro = T(
            "The values of annex {name}. Type under Override to replace one; the dossier then says so. "
            "A value marked † is weakly sourced: confirm it against the standard.",
            name=annex.name,
        )
        self.intro.set_words(intro)
        table = self.table
        table.blockSignals(True)
        table.setRowCount(len(annex.values))
        for number, (key, value) in enumerate(annex.values.items()):
            overridden, unconfirmed = key in annex.overridden, key in annex.unconfirmed
            remark = tr("overridden") if overridden else tr("† confirm") if unconfirmed else ""
            remark = str(annex.mark(key)) if key in annex.confirmed else remark
            own = as_text(_VALUE, value) if overridden else ""
            shipped = f"{as_text(_VALUE, annex.defaults[key])} {units.printed(unit_of(key))}".strip()
            for place, text in enumerate((key, str(described(key)), shipped, own, remark)):
                if (item := table.item(number, place)) is None:
                    table.setItem(number, place, item := QTableWidgetItem())
                item.setText(text)
                item.setToolTip(
                    html(annex.mark(key) if place == REMARK else text)
                    if place < SHIPPED or (key in annex.marked and place == REMARK)
                    else ""
                )
                if place != OWN:
                    item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsEditable)
                ink = (
                    "accent"
                    if overridden and place >= OWN
                    else "warning"
                    if unconfirmed and place == REMARK
                    else "text"
                )
                item.setForeground(QBrush(theme.colour(ink)))
        table.blockSignals(False)
        for place, widest in ((KEY, 210), (SHIPPED, 110), (REMARK, 200)):
            table.resizeColumnToContents(place)
            table.setColumnWidth(place, min(widest, table.columnWidth(place) + 8))
        table.setColumnWidth(OWN, 80)
        table.setColumnWidth(REMARK, max(90, table.columnWidth(REMARK)))
        self._filter()

    def _filter(self) -> None:
        wanted, model = self.search.text().strip().casefold(), self.table.model()
        for number in range(self.table.rowCount()):
            texts = (model.index(number, place).data().casefold() for place in (KEY, MEANING, REMARK))
            self.table.setRowHidden(number, not any(wanted in text for text in texts))

    def _override(self, item: QTableWidgetItem) -> None:
        project, annex = self.document.committed, self.document.result.basis.annex
        key, text = list(annex.values)[item.row()], item.text().strip()
        # The value beside it is shown with its unit, so that may be typed too.
        text = text.removesuffix(units.printed(unit_of(key))).strip()
        overrides = tuple(entry for entry in project.settings.overrides if entry.key != key)
        try:
            if text:
                value = text if isinstance(annex.defaults[key], str) else from_text(_VALUE, text)
                overrides += (Override(key=key, value=value),)
            elif overrides == project.settings.overrides and key in annex.overridden:
                raise LaftError(T("its whole group is overridden. Change that in the table on the right."))
            self.document.commit(
                replace(project, settings=replace(project.settings, overrides=overrides)), tr("Override")
            )
        except LaftError as error:
            self._fault = Sym("{key}: {cause}", key=key, cause=error.cause)
            self.fault_label.tell(self._fault)
        QTimer.singleShot(0, self, lambda: self._fill(self.document.result.basis.annex))
