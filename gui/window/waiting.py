"""The status bar's note of members that are still to be checked."""

from PySide6.QtWidgets import QProgressBar, QWidget

from engine.text import tr
from gui.controls.basic import LineLabel, row
from gui.document.open_project import Document


class WaitingSign(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.label, self.bar = LineLabel(role="note"), QProgressBar(maximum=100, textVisible=False)
        self.bar.setFixedSize(110, 6)
        row(self, self.label, self.bar, spacing=8).insertStretch(0, 1)
        document.overview_changed.connect(self.refresh)
        self.hide()

    def refresh(self) -> None:
        if self._document.previewing:
            return
        result = self._document.result
        self.setVisible(bool(result.waiting))
        if result.waiting:
            self.label.set_line(tr("Checking the members…"))
            # setValue would paint the window at once, before the other views have caught up with the document.
            self.bar.setUpdatesEnabled(False)
            self.bar.setValue(round(100 * (1 - len(result.waiting) / len(result.members))))
            self.bar.setUpdatesEnabled(True)
