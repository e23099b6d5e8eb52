"""The proposals, grouped by shape and material, each with a tick for accepted."""

from collections import defaultdict
from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from engine.exchange.ifc_import.members import assumptions, section_words
from engine.exchange.ifc_import.proposals import MAKES, Proposal, material_words
from engine.text import T, joined, tr
from gui.controls.basic import html
from gui.controls.painting import colour_of, is_dark
from gui.ifc_import.preview import ink_of

_SHAPES = {"beam": T("Beams"), "row": T("Rows"), "column": T("Columns"), "wall": T("Walls"), "slab": T("Slabs")}
_INDICES = Qt.ItemDataRole.UserRole
_OPEN_UP_TO = 30
ROOMY_ROWS = "QTreeView::item { padding: 3px 0; }"
_STATES = {(True,): Qt.CheckState.Checked, (False,): Qt.CheckState.Unchecked}


class ProposalTree(QTreeWidget):
    # The indices of the proposals, and whether they are accepted.
    ticked = Signal(list, bool)

    def __init__(self) -> None:
        super().__init__()
        self.setHeaderLabels([tr("Member"), tr("Section"), tr("Take as"), tr("Class")])
        self.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self.setUniformRowHeights(True)
        self.setStyleSheet(ROOMY_ROWS)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for column, width in ((1, 140), (2, 125), (3, 85)):
            self.setColumnWidth(column, width)
        self.rows: dict[int, QTreeWidgetItem] = {}
        self.groups: list[QTreeWidgetItem] = []
        self.itemChanged.connect(self._tick)

    def fill(self, proposals: Sequence[Proposal]) -> None:
        grouped = defaultdict(list)
        for index, each in enumerate(proposals):
            place = list(_SHAPES).index(each.form.shape)
            grouped[bool(each.doubt), place, f"{_SHAPES[each.form.shape]}: {material_words(each)}"].append(index)
        self.blockSignals(True)
        self.clear()
        self.rows, self.groups = {}, []
        for (*_, title), indices in sorted(grouped.items()):
            self.groups.append(group := QTreeWidgetItem(self, [f"{len(indices)} · {title}"]))
            group.setData(0, _INDICES, indices)
            group.setToolTip(0, html(title))
            for index in indices:
                each = proposals[index]
                name = each.name or each.elements[0].id
                self.rows[index] = QTreeWidgetItem(group, [f"{len(each.singles)} × {name}" if each.singles else name])
                self.rows[index].setData(0, _INDICES, [index])
            group.setExpanded(len(proposals) <= _OPEN_UP_TO)
        self.blockSignals(False)
        self.renew(proposals)

    def renew(self, proposals: Sequence[Proposal]) -> None:
        self.blockSignals(True)
        for item in (*self.groups, *self.rows.values()):
            own = [proposals[index] for index in item.data(0, _INDICES)]
            item.setCheckState(0, _STATES.get(tuple({each.accepted for each in own}), Qt.CheckState.PartiallyChecked))
            own = [each for each in own if each.accepted] or own
            for column, texts in enumerate(zip(*map(_cells, own), strict=True), 1):
                item.setText(column, texts[0] if len(set(texts)) == 1 else "…")
            worst = min(own, key=lambda each: each.is_complete)
            item.setForeground(3, colour_of(ink_of(worst), is_dark(self.palette())))
            if item.parent():
                item.setToolTip(0, html(joined([item.text(0), *told_of(own[0])], "\n")))
        self.blockSignals(False)

    def chosen(self) -> list[int]:
        return sorted({index for item in self.selectedItems() for index in item.data(0, _INDICES)})

    def pick(self, index: int, adding: bool) -> None:
        if not adding:
            self.clearSelection()
        self.rows[index].setSelected(not self.rows[index].isSelected())
        self.scrollToItem(self.rows[index])

    def _tick(self, item: QTreeWidgetItem) -> None:
        self.ticked.emit(item.data(0, _INDICES), item.checkState(0) == Qt.CheckState.Checked)


def told_of(proposal: Proposal) -> list[str]:
    return [str(words) for words in (proposal.doubt, *assumptions(proposal)) if words]


def _cells(proposal: Proposal) -> tuple[str, str, str]:
    make = proposal.entry.member.title if proposal.entry else MAKES[proposal.make][0]
    return section_words(proposal), str(make), proposal.grade or tr("Not chosen")
