"""The catalogue connectors on offer: the project's own, and those that are shipped."""

from collections.abc import Iterator, Sequence

from PySide6.QtWidgets import QWidget

from engine.building.checking import ProjectResult
from engine.design.connectors import shipped_connectors
from engine.model.connections.products import ConnectorProduct
from engine.model.records.fields import fields_of
from engine.report import Block, Cell, Heading, Paragraph, Table
from engine.text import Q, Sym, T
from gui.document.open_project import Document
from gui.pages.page import ReportView


def create_view(document: Document) -> QWidget:
    return ReportView(document, _blocks)


def _blocks(result: ProjectResult) -> Iterator[Block]:
    yield Heading(T("Own connectors"))
    if result.project.connectors:
        yield _table(result.project.connectors)
    else:
        yield Paragraph(T("Add one on the right, with its capacities and where they are from."), "note")
    yield Heading(T("Shipped connectors"))
    yield _table(shipped_connectors())
    words = T(
        "Those named Spec are no maker's: they specify the least capacities of a hold-down (HD) or a shear bracket "
        "(SB), on timber (T) or concrete (C)."
    )
    yield Paragraph(words, "note")
    yield Paragraph(T("Confirm the values against the maker's current catalogue."), "note")


def _table(products: Sequence[ConnectorProduct]) -> Table:
    rows: list[list[Cell]] = []
    for product in products:
        for name, field in fields_of(ConnectorProduct).items():
            if field.nested and (capacities := getattr(product, name)):
                sizes = [getattr(capacities, key, None) for key in ("timber", "steel", "concrete")]
                cells: list[Cell] = [Q(size, "kN", 1) if size else "" for size in sizes]
                rows.append([product.name, field.spec.label, *cells, f"{product.source} ({product.date})"])
    header = [T("Product"), T("Takes"), Sym("R_k,timber"), Sym("R_k,steel"), Sym("R_d,concrete"), T("Source")]
    return Table(header, rows)
