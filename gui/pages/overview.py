"""The first page of a project: the steps of a design, each leading to where it is done."""

from functools import partial

from PySide6.QtCore import QPoint, Signal
from PySide6.QtWidgets import QWidget

from engine.text import T, tr
from gui.controls.basic import WordsLabel, column
from gui.controls.cards import Card


class Overview(QWidget):
    page_wanted = Signal(str)
    # By its English title.
    command_wanted = Signal(str)
    add_menu_wanted = Signal(QPoint)

    def __init__(self) -> None:
        super().__init__()
        show, run = self.page_wanted.emit, self.command_wanted.emit
        steps = (
            ("site", tr("Site"), tr("Snow and wind where the building stands"), partial(show, "site")),
            (
                "loads",
                tr("Area loads"),
                tr("Build-ups, imposed loads, roof snow and wind"),
                partial(show, "loads"),
            ),
            ("add", tr("Members"), tr("Ridge beam, floor beam, lintel, post, CLT floor and more"), self._add),
            ("building", tr("Load path"), tr("What rests on what"), partial(show, "building")),
            (
                "size",
                tr("Sizing"),
                tr("The lightest stock sections that pass"),
                partial(run, "Size automatically…"),
            ),
            ("open_point", tr("Open points"), tr("Anchors, joints and assumptions to close"), partial(show, "points")),
            ("dossier", tr("Dossier"), tr("The calculation, to print or save as PDF"), partial(run, "Dossier…")),
        )
        self.cards = {step[0]: Card(*step) for step in steps}
        words = T("A building is designed in these steps. For a single beam or column, go straight to Members.")
        layout = column(self, WordsLabel(words, "note"), spacing=5, margins=(20, 6, 20, 12))
        layout.addSpacing(4)
        for card in self.cards.values():
            card.setMaximumWidth(520)
            layout.addWidget(card)
        layout.addStretch()

    def _add(self) -> None:
        card = self.cards["add"]
        self.add_menu_wanted.emit(card.mapToGlobal(card.rect().bottomLeft()))
