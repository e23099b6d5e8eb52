"""The values marked "confirm", where they are confirmed for the whole office."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QSize
from PySide6.QtGui import QBrush
from PySide6.QtWidgets import QCheckBox, QHeaderView, QLineEdit, QPushButton, QTreeWidget, QTreeWidgetItem

from engine.building.design_basis import marked_values
from engine.building.values_to_confirm import Marked
from engine.design import confirmations
from engine.errors import LaftError
from engine.text import T, tr
from gui.controls import theme
from gui.controls.basic import WordsLabel, column, html, row
from gui.controls.jobs import Job
from gui.desktop import preferences
from gui.document.live_view import LiveView
from gui.document.open_project import Document

MEANING, KEY, VALUE, STATE = range(4)
_NAME = "confirming/name"


class ConfirmingView(LiveView):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.listed: list[Marked] = []
        self._job: Job | None = None
        self.intro, self.place = WordsLabel(role="note"), WordsLabel(role="note")
        self.fault_label = WordsLabel(role="fail-box")
        self.everything = QCheckBox(tr("Also those that this project does not use"))
        self.table = table = QTreeWidget()
        table.setAccessibleName(tr("Values to confirm"))
        table.setHeaderLabels([tr("Meaning"), tr("Key"), tr("Value"), tr("Remark")])
        table.setRootIsDecorated(False)
        table.setAlternatingRowColors(True)
        table.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        table.header().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        self.name = QLineEdit(preferences.text(_NAME), placeholderText=tr("Your name or initials"), maxLength=60)
        self.name.setAccessibleName(self.name.placeholderText())
        self.confirm_button, self.withdraw_button = QPushButton(tr("Confirm the selected")), QPushButton(tr("Withdraw"))
        layout = column(self, self.intro, self.everything, self.fault_label, table, spacing=8, margins=(20, 8, 20, 16))
        layout.addLayout(row(None, self.name, self.confirm_button, self.withdraw_button, spacing=8))
        layout.addWidget(self.place)
        self.everything.toggled.connect(self.refresh)
        table.itemSelectionChanged.connect(self._enable)
        self.confirm_button.clicked.connect(self._confirm)
        self.withdraw_button.clicked.connect(self._withdraw)

    def refresh(self) -> None:
        result = self.document.result
        if self._job:
            self._job.cancel()
        # The old list may be that of another annex, and must not be confirmed.
        self.table.clear()
        self._job = Job(lambda _: marked_values(result))
        self._job.succeeded.connect(self._show)
        self._job.start_and_linger()

    def _show(self, values: Sequence[Marked]) -> None:
        table = self.table
        intro = T(
            "Weakly sourced values that this project uses: {used}. Not yet confirmed: {open}. Compare each with the "
            "standard and confirm it once. All your projects with annex {name} then print who confirmed it, and when.",
            used=sum(one.used for one in values),
            open=sum(one.used and not one.confirmation for one in values),
            name=self.document.result.basis.annex.name,
        )
        self.intro.set_words(intro)
        self.place.set_words(T("Confirmations are kept in {file}.", file=confirmations.folder()))
        self.listed = [one for one in values if one.used or self.everything.isChecked()]
        table.addTopLevelItems([_item(one, self.fontMetrics().height() + 10) for one in self.listed])
        for place, widest in ((MEANING, 380), (KEY, 200), (VALUE, 220)):
            table.resizeColumnToContents(place)
            table.setColumnWidth(place, min(widest, table.columnWidth(place) + 16))
        self._enable()
        self._attempt(confirmations.stored)

    def _selected(self, confirmed: bool) -> dict[str, float | str]:
        chosen = (self.listed[index.row()] for index in self.table.selectionModel().selectedRows())
        return {one.key: one.value for one in chosen if bool(one.confirmation) == confirmed}

    def _enable(self) -> None:
        self.confirm_button.setEnabled(bool(self._selected(confirmed=False)))
        self.withdraw_button.setEnabled(bool(self._selected(confirmed=True)))

    def _confirm(self) -> None:
        annex, name = self.document.result.basis.annex.name, self.name.text()
        if self._attempt(lambda: confirmations.confirm(annex, self._selected(confirmed=False), name)):
            preferences.remember(_NAME, name)
            self.document.recheck()
        else:
            self.name.setFocus()

    def _withdraw(self) -> None:
        annex = self.document.result.basis.annex.name
        if self._attempt(lambda: confirmations.withdraw(annex, self._selected(confirmed=True))):
            self.document.recheck()

    def _attempt(self, action: Callable[[], object]) -> bool:
        try:
            action()
        except LaftError as error:
            self.fault_label.tell(error.words)
            return False
        self.fault_label.tell(None)
        return True


def _item(one: Marked, height: int) -> QTreeWidgetItem:
    cells = (one.meaning, one.key, one.shown, one.confirmation.words if one.confirmation else T("† confirm"))
    item = QTreeWidgetItem([str(cell) for cell in cells])
    for place, cell in enumerate(cells):
        item.setToolTip(place, html(cell))
    item.setSizeHint(STATE, QSize(0, height))
    item.setForeground(STATE, QBrush(theme.colour("text" if one.confirmation else "warning")))
    return item
