"""Accept, reject and re-class what an IFC model proposes."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QLabel,
    QPushButton,
    QSplitter,
    QTabWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from engine.design.materials import shipped_grades
from engine.errors import excerpt
from engine.exchange.ifc_import.frame import frame_of
from engine.exchange.ifc_import.proposals import MAKES, Proposal, Reading
from engine.exchange.ifc_import.summary import all_skipped, tolerance_words
from engine.model.components.steel import YIELD_STRENGTHS
from engine.text import T, joined, tr
from gui.controls.basic import Button, WordsLabel, ask, column, html, row
from gui.ifc_import.preview import ProposalPreview
from gui.ifc_import.proposal_tree import ROOMY_ROWS, ProposalTree, told_of

_LEGEND = T("Green is accepted, amber lacks a class or a section, and dotted is rejected. The model is grey.")
_HINT = T("Select members or groups, here or in the picture, and choose what they are and their strength class.")
# In mm under a storey's level: the floor that lies there belongs to the storey below.
_FLOOR_ZONE = 10.0
_MOST_TOLD = 3


class ImportDialog(QDialog):
    """It stays open until whoever takes `chosen` calls `accept`."""

    chosen = Signal(list)

    def __init__(self, reading: Reading, name: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import {name}", name=name))
        self._reading, self.proposals = reading, list(reading.proposals)
        turn = frame_of([each.form for each in self.proposals if each.accepted], reading.model.axes).turn
        self.tree, self.preview = ProposalTree(), ProposalPreview(reading.model, math.degrees(turn))
        self.skipped, self.tabs = QTreeWidget(), QTabWidget()
        self.skipped.setHeaderHidden(True)
        self.skipped.setStyleSheet(ROOMY_ROWS)
        self.skipped.setUniformRowHeights(True)
        self.tabs.addTab(self._proposals_page(), tr("Proposed"))
        self.tabs.addTab(self.skipped, "")
        splitter = QSplitter(childrenCollapsible=False)
        splitter.addWidget(self.tabs)
        splitter.addWidget(self._picture())
        splitter.setSizes([700, 520])
        self.tally, buttons = WordsLabel(), QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.import_button = buttons.addButton(tr("Import"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.as_underlay = QCheckBox(tr("Keep the model as an underlay"))
        self.as_underlay.setChecked(True)
        layout = column(self, splitter, spacing=8, margins=(12, 12, 12, 12))
        foot = row(None, self.tally, self.as_underlay, buttons, spacing=12)
        layout.setStretch(0, 1)
        foot.setStretch(0, 1)
        layout.addLayout(foot)
        self.resize(min(1240, parent.screen().availableSize().width()), 660)
        buttons.accepted.connect(self._finish)
        buttons.rejected.connect(self.reject)
        self.tree.ticked.connect(lambda indices, on: self._change(lambda each: replace(each, accepted=on), indices))
        self.tree.itemSelectionChanged.connect(self._show_selection)
        self.preview.picked.connect(self.tree.pick)
        self.tabs.currentChanged.connect(self._list_skipped)
        self.tree.fill(self.proposals)
        self._renew()

    def _proposals_page(self) -> QWidget:
        page, self.told = QWidget(), WordsLabel(role="note")
        self.make, self.grade = QComboBox(), QComboBox(maxVisibleItems=20)
        self.accept_button, self.reject_button = QPushButton(tr("Accept")), QPushButton(tr("Reject"))
        self.split_button = QPushButton(tr("Split the row"))
        self.make.activated.connect(lambda: self._change(lambda each: each.taken_as(self.make.currentData())))
        self.grade.activated.connect(lambda: self._change(lambda each: each.graded(self.grade.currentData())))
        self.accept_button.clicked.connect(lambda: self._change(lambda each: replace(each, accepted=True)))
        self.reject_button.clicked.connect(lambda: self._change(lambda each: replace(each, accepted=False)))
        self.split_button.clicked.connect(self._split)
        layout, fields = column(page, self.tree, spacing=6, margins=(6, 6, 6, 6)), row(None, spacing=6)
        for box, title in ((self.make, tr("Take as")), (self.grade, tr("Strength class"))):
            box.setAccessibleName(title)
            fields.addWidget(QLabel(title))
            fields.addWidget(box, 1)
        actions = row(None, self.accept_button, self.reject_button, self.split_button, spacing=6)
        actions.addStretch()
        for button in (self.accept_button, self.reject_button, self.split_button):
            button.setAutoDefault(False)
        self.told.setMinimumHeight(3 * self.told.fontMetrics().lineSpacing())
        layout.addLayout(fields)
        layout.addLayout(actions)
        layout.addWidget(self.told)
        return page

    def _picture(self) -> QWidget:
        page, self.view, self.storey = QWidget(), QComboBox(), QComboBox()
        self.view.addItems([tr("3D"), tr("Plan")])
        self.view.setAccessibleName(tr("View"))
        self.storey.setAccessibleName(tr("Storey"))
        self.storey.addItem(tr("All storeys"), (-math.inf, math.inf))
        storeys = self._reading.model.storeys
        limits = [-math.inf, *(each.elevation + _FLOOR_ZONE for each in storeys[1:]), math.inf]
        for index, each in reversed(list(enumerate(storeys))):
            self.storey.addItem(excerpt(each.name), tuple(limits[index : index + 2]))
        self.view.currentIndexChanged.connect(lambda index: self.preview.show_in_plan(bool(index)))
        self.storey.currentIndexChanged.connect(lambda: self.preview.show_between(*self.storey.currentData()))
        layout, choices = column(page, spacing=6, margins=(6, 0, 0, 0)), row(None, self.view, self.storey, spacing=6)
        choices.addStretch()
        layout.addLayout(choices)
        layout.addWidget(self.preview, 1)
        layout.addWidget(WordsLabel(joined([_LEGEND, tolerance_words(), T("No loads are imported.")], " "), "note"))
        return page

    def _change(self, change: Callable[[Proposal], Proposal], indices: Sequence[int] | None = None) -> None:
        for index in self.tree.chosen() if indices is None else indices:
            self.proposals[index] = change(self.proposals[index])
        self.tree.renew(self.proposals)
        self._renew()

    def _split(self) -> None:
        chosen = set(self.tree.chosen())
        self.proposals = [
            part for index, each in enumerate(self.proposals) for part in (each.split() if index in chosen else (each,))
        ]
        self.tree.fill(self.proposals)
        self._renew()

    def _renew(self) -> None:
        accepted = [each for each in self.proposals if each.accepted]
        words = T(
            "Accepted: {n} of {all}. Without a class or a section: {open}.",
            n=len(accepted),
            all=len(self.proposals),
            open=sum(not each.is_complete for each in accepted),
        )
        self.tally.set_words(words)
        self.import_button.setEnabled(bool(accepted or self._reading.model.storeys))
        count = sum(map(len, all_skipped(self._reading, self.proposals).values()))
        self.tabs.setTabText(1, tr("Skipped ({n})", n=count))
        self.preview.show_proposals(self.proposals)
        self._show_selection()

    def _show_selection(self) -> None:
        indices = self.tree.chosen()
        chosen = [self.proposals[index] for index in indices]
        self.preview.select(indices)
        makes = {make: str(title) for make, (title, _) in MAKES.items() if any(each.can_be(make) for each in chosen)}
        _offer(self.make, makes, {each.make for each in chosen})
        steel = {each.make == "steel" for each in chosen}
        names = [*(shipped_grades() if False in steel else ()), *(YIELD_STRENGTHS if True in steel else ())]
        grades = {"": tr("Not chosen")} | {name: name for name in names} if chosen else {}
        _offer(self.grade, grades, {each.grade for each in chosen})
        self.accept_button.setEnabled(any(not each.accepted for each in chosen))
        self.reject_button.setEnabled(any(each.accepted for each in chosen))
        self.split_button.setEnabled(any(each.singles for each in chosen))
        told = list(dict.fromkeys(words for each in chosen for words in told_of(each)))
        self.told.set_words(" ".join(told[:_MOST_TOLD] + ["…"] * (len(told) > _MOST_TOLD)) if chosen else _HINT)

    def _list_skipped(self) -> None:
        self.skipped.clear()
        for reason, elements in all_skipped(self._reading, self.proposals).items():
            group = QTreeWidgetItem(self.skipped, [f"{len(elements)} · {reason}"])
            group.setToolTip(0, html(reason))
            for each in elements:
                QTreeWidgetItem(group, [" · ".join(filter(None, (each.name, each.material_name, each.id)))])

    def _finish(self) -> None:
        accepted, doubts = [each for each in self.proposals if each.accepted], []
        if count := sum(not each.is_complete for each in accepted):
            doubts.append(T("Members without a class or a section: {n}. They stay in error until given one.", n=count))
        foreign = (each for each in accepted if each.substance.family in ("mineral", "steel") and each.make != "steel")
        if count := sum(bool(each.grade) for each in foreign):
            doubts.append(T("Members of concrete, masonry or metal that will be checked as timber: {n}.", n=count))
        titles = {Button.Yes: T("Import"), Button.No: T("Go back")}
        if not doubts or ask(self, joined(doubts, "\n\n"), Button.Yes | Button.No, Button.No, titles) == Button.Yes:
            self.chosen.emit(self.proposals)


def _offer(box: QComboBox, choices: dict[str, str], values: set[str]) -> None:
    """It shows nothing where the selected ones differ."""
    box.clear()
    for value, title in choices.items():
        box.addItem(title, value)
    box.setCurrentIndex(box.findData(values.pop()) if len(values) == 1 else -1)
    box.setEnabled(bool(choices))
