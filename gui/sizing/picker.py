"""Every stock section for the member on show, each with its result. One click chooses."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QFrame, QProgressBar, QTreeWidgetItem, QWidget

from engine.building.sizing.options import Choice, choices
from engine.building.sizing.search import target_of
from engine.components.sizers.base import sizer_of
from engine.plan.entered import with_members
from engine.report import Utilisation
from engine.text import Q, T, tr
from gui.controls.basic import WordsLabel, column, row
from gui.controls.jobs import Job
from gui.document.open_project import Document
from gui.sizing.table import ResultTable


class SectionPicker(QFrame):
    """The results are those of the first selected member. The choice goes to all the selected of its kind."""

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Popup)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self._document, self._member = document, document.result.members[document.selection[0]]
        self._target = target_of(document.result, self._member.name)
        self._choices: list[Choice] = []
        self.listed: list[Choice] = []

        self.widths, self.passing = QComboBox(), QCheckBox(tr("Only those that pass"))
        self.widths.setAccessibleName(tr("Width"))
        self.widths.addItem(tr("All widths"))
        self.table = ResultTable(tr("Section"), tr("Volume"), tr("Utilisation"), tr("Governing check"))
        self.table.setAccessibleName(tr("Stock sections"))
        self._bar, self.note = QProgressBar(), WordsLabel(T("Checking each stock section…"), "note")
        self._bar.setTextVisible(False)
        self._bar.setFixedHeight(4)
        layout = column(self, spacing=6, margins=(10, 10, 10, 8))
        filters = row(None, self.widths, self.passing, spacing=12)
        filters.addStretch(1)
        layout.addLayout(filters)
        for part in (self.table, self._bar, self.note):
            layout.addWidget(part)
        self.resize(600, 440)

        self.widths.currentIndexChanged.connect(self._list)
        self.passing.toggled.connect(self._list)
        for signal in (self.table.itemClicked, self.table.itemActivated):
            signal.connect(self._choose)
        self._job = Job(partial(choices, document.result, self._member.name))
        self._job.progressed.connect(self._show_progress)
        self._job.succeeded.connect(self._fill)
        self._job.start()

    def open_at(self, anchor: QWidget) -> None:
        corner, room = anchor.mapToGlobal(anchor.rect().bottomRight()), anchor.screen().availableGeometry()
        x, y = corner.x() - self.width(), min(corner.y() + 2, room.bottom() - self.height())
        self.move(max(room.left(), min(x, room.right() - self.width())), max(y, room.top()))
        self.show()
        self.table.setFocus()

    def hideEvent(self, event: QHideEvent) -> None:
        self._job.cancel()

    def _show_progress(self, share: float) -> None:
        self._bar.setValue(round(100 * share))

    def _fill(self, found: list[Choice]) -> None:
        self._choices = found
        self._bar.hide()
        widths = sorted({choice.option.b for choice in found if not choice.option.layers})
        for width in widths:
            self.widths.addItem(str(Q(width, "mm")), width)
        self.widths.setVisible(bool(widths))
        self._list()

    def _list(self) -> None:
        width, sizer = self.widths.currentData(), sizer_of(self._member)
        offered = [choice for choice in self._choices if width in (None, choice.option.b)]
        passing = [choice for choice in offered if choice.utilisation <= self._target]
        self.listed = passing if self.passing.isChecked() else offered
        self.table.show_rows([(c.option.title, c.volume, Utilisation(c.utilisation), c.governing) for c in self.listed])
        current, bold = sizer and sizer.current(self._member), self.font()
        bold.setBold(True)
        for index, choice in enumerate(self.listed):
            if choice.option == current:
                self.table.row(index).setFont(0, bold)
            if passing and choice is passing[0]:
                self.table.setCurrentItem(self.table.row(index))
                self.table.scrollToItem(self.table.row(index), ResultTable.ScrollHint.PositionAtCenter)
        if passing:
            self.note.set_words(
                T("The lightest that passes is {section}. The present one is bold.", section=passing[0].option.title)
            )
        else:
            self.note.set_words(T("None of these passes.") if offered else T("There is no stock for this member."))

    def _choose(self, item: QTreeWidgetItem) -> None:
        document, option = self._document, self.listed[self.table.indexOfTopLevelItem(item)].option
        alike = [
            member for name in document.selection if (member := document.result.members[name]).kind == self._member.kind
        ]
        self.close()
        document.commit(with_members(document.project, {m.name: option.on(m) for m in alike}), tr("Choose section"))
