"""The I-joists on offer: the project's own, the office's, and those that are shipped."""

from collections.abc import Iterator, Sequence

from PySide6.QtWidgets import QPushButton, QWidget

from engine.building.checking import ProjectResult
from engine.design.i_joists import keep_for_office, office_i_joists, shipped_i_joists
from engine.errors import LaftError
from engine.model.basis.i_joists import IJoistProduct
from engine.report import Block, Cell, Heading, Paragraph, Table
from engine.text import Q, Sym, T, tr
from gui.document.open_project import Document
from gui.pages.page import ReportView


class _View(ReportView):
    def __init__(self, document: Document) -> None:
        super().__init__(document, _blocks)
        self.keep = QPushButton(tr("Keep the project's I-joists for the office"))
        self.keep.clicked.connect(self._keep)
        if layout := self.layout():
            layout.addWidget(self.keep)

    def refresh(self) -> None:
        self.keep.setVisible(bool(self.document.result.project.i_joists))
        super().refresh()

    def _keep(self) -> None:
        try:
            keep_for_office(self.document.result.project.i_joists)
        except LaftError as error:
            self._tell(error)
        else:
            self.refresh()


def create_view(document: Document) -> QWidget:
    return _View(document)


def _blocks(result: ProjectResult) -> Iterator[Block]:
    yield Heading(T("Own I-joists"))
    if result.project.i_joists:
        yield _table(result.project.i_joists)
    else:
        yield Paragraph(T("Add one on the right, with its capacities and where they are from."), "note")
    if kept := office_i_joists():
        yield from (Heading(T("The office's I-joists")), _table(kept))
    yield from (Heading(T("Shipped I-joists")), _table(shipped_i_joists()))
    yield Paragraph(T("Confirm the values against the maker's current catalogue."), "note")


def _table(products: Sequence[IJoistProduct]) -> Table:
    rows: list[list[Cell]] = [
        [p.name, p.series, Q(p.b, "mm"), Q(p.h, "mm"), Q(p.M_k, "kNm"), Q(p.V_k, "kN"), Q(p.EI, "kNm2"), p.source]
        for p in products
    ]
    return Table([T("Product"), T("Series"), Sym("b"), Sym("h"), Sym("M_k"), Sym("V_k"), Sym("EI"), T("Source")], rows)
