"""The page of quantities and carbon: the chapter, with its export."""

from collections.abc import Iterator

from PySide6.QtWidgets import QPushButton, QWidget

from engine.building.checking import ProjectResult
from engine.building.quantities.chapter import quantities_chapter
from engine.report import Block, Paragraph
from engine.text import T, tr
from gui.controls.basic import column, row, rule
from gui.controls.refused_values import all_entered
from gui.document.open_project import Document
from gui.output.exporting import export_quantities
from gui.pages.page import ReportView


class QuantitiesView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.report = ReportView(document, _blocks)
        self.export_button = QPushButton(tr("Export quantities…"))
        self._exported = document
        self.export_button.clicked.connect(self._export)
        foot = row(None, self.export_button, margins=(12, 6, 12, 6))
        foot.insertStretch(0)
        whole = column(self, self.report, rule())
        whole.setStretch(0, 1)
        whole.addLayout(foot)

    def _export(self) -> None:
        if all_entered(self):
            export_quantities(self, self._exported.result)


def _blocks(result: ProjectResult) -> Iterator[Block]:
    chapters = quantities_chapter(result)
    yield from chapters[0].blocks() if chapters else [Paragraph(T("Add members, and they are counted here."), "note")]
