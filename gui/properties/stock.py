"""The button that opens the section picker."""

from PySide6.QtWidgets import QPushButton

from engine.model.records.fields import fields_of
from engine.model.sizing import Sizing
from engine.text import tr
from gui.controls.icons import icon
from gui.controls.refused_values import all_entered
from gui.document.open_project import Document


def has_stock(member_type: type) -> bool:
    return any(field.type is Sizing for field in fields_of(member_type).values())


class StockButton(QPushButton):
    def __init__(self, document: Document) -> None:
        super().__init__(icon("size"), tr("Pick from stock…"))
        self._document = document
        self.setProperty("role", "snug")
        self.clicked.connect(self._open)

    def _open(self) -> None:
        from gui.sizing.picker import SectionPicker

        if all_entered(self):
            SectionPicker(self._document, self).open_at(self)
