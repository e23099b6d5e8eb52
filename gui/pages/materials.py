"""The materials on offer: the project's own, and those that are shipped."""

from collections.abc import Iterator, Sequence

from PySide6.QtWidgets import QWidget

from engine.building.checking import ProjectResult
from engine.design.materials import FAMILIES, PROPERTIES, Grade, shipped_grades
from engine.report import Block, Cell, Heading, Paragraph, Table
from engine.text import Q, Sym, T
from gui.document.open_project import Document
from gui.pages.page import ReportView

_IN_OVERVIEW = ("f_m_k", "f_t_0_k", "f_c_0_k", "f_c_90_k", "f_v_k", "E_0_mean", "E_0_05", "rho_k", "rho_mean")
_ACROSS = 4


def create_view(document: Document) -> QWidget:
    return ReportView(document, _blocks)


def _blocks(result: ProjectResult) -> Iterator[Block]:
    own = [result.basis.materials.find(material.name) for material in result.project.materials]
    yield Heading(T("Own materials"))
    if not own:
        yield Paragraph(T("Add one on the right: choose its base, and enter the properties that differ."), "note")
    for start in range(0, len(own), _ACROSS):
        yield _own_table(own[start : start + _ACROSS])
    if own:
        yield Paragraph(T("* Given in the project, in place of the base material's value."), "note")
    yield Heading(T("Shipped materials"))
    yield Paragraph(T("Strengths and moduli are in MPa, and densities in kg/m³."), "note")
    for family, title in FAMILIES.items():
        header = [T("Name"), *(Sym(PROPERTIES[key].symbol) for key in _IN_OVERVIEW)]
        rows: list[list[Cell]] = [
            [grade.name, *(_number(grade, key) for key in _IN_OVERVIEW)]
            for grade in shipped_grades().values()
            if grade.family == family
        ]
        yield Table(header, rows, str(title)[:1].upper() + str(title)[1:])


def _number(grade: Grade, key: str) -> Q | str:
    return Q(Q(grade[key], PROPERTIES[key].unit).shown) if key in grade.properties else "–"


def _own_table(grades: Sequence[Grade]) -> Table:
    rows: list[list[Cell]] = [[T("Based on"), "", *(grade.source for grade in grades)]]
    for key, spec in PROPERTIES.items():
        values = [(Q(g[key], spec.unit) if key in g.properties else "–", key in g.changed) for g in grades]
        cells = [Sym("{value} *", value=value) if changed else Sym("{value}", value=value) for value, changed in values]
        rows.append([spec.label, Sym(spec.symbol), *cells])
    return Table([T("Property"), T("Symbol"), *(grade.name for grade in grades)], rows)
