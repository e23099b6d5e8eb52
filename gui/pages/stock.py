"""The stock lists that sizing chooses from."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from engine.building.checking import ProjectResult
from engine.components.sizers.stock import lists_in_force, shipped_stock
from engine.model.sizing import STOCK_FAMILIES, Stock
from engine.report import Block, Cell, Heading, Paragraph, Table
from engine.text import Q, T, joined, shipped, tr
from gui.controls.basic import column, menu_text, on_paper, row
from gui.document.open_project import Document
from gui.pages.page import ReportView


class StockView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.button, self.menu = QPushButton(tr("Copy a shipped list to edit it")), QMenu(self)
        for stock in shipped_stock():
            self.menu.addAction(menu_text(str(shipped(stock.name))), partial(self._copy, stock))
        self.button.setMenu(self.menu)
        top = row(None, self.button, margins=(20, 8, 20, 0))
        top.addStretch(1)
        layout = column(self)
        layout.addLayout(top)
        layout.addWidget(ReportView(document, _blocks), 1)
        on_paper(self)

    def _copy(self, stock: Stock) -> None:
        project = self._document.project
        if all(own.name != stock.name for own in project.stock):
            self._document.commit(replace(project, stock=(*project.stock, stock)), tr("Copy a stock list"))


def _blocks(result: ProjectResult) -> Iterator[Block]:
    own = result.project.stock
    yield Paragraph(
        T("The project's own lists replace all the shipped ones for the same material. Sizes are in mm."), "note"
    )
    for family, title in STOCK_FAMILIES.items():
        yield Heading(str(title)[:1].upper() + str(title)[1:])
        rows: list[list[Cell]] = [
            [*((stock.name, T("Project")) if stock in own else (shipped(stock.name), T("Shipped"))), _sizes(stock)]
            for stock in lists_in_force(own, family)
        ]
        yield Table([T("List"), T("From"), T("Sizes")], rows)


def _sizes(stock: Stock) -> Cell:
    if stock.layups:
        return ", ".join(stock.layups)
    widths, depths = (joined([Q(size) for size in sizes]) for sizes in (stock.widths, stock.depths))
    return T("Widths {widths}; depths {depths}", widths=widths, depths=depths)
