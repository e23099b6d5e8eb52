"""A view that follows the document only when that is worth the time."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from gui.document.open_project import Document


class LiveView(QWidget):
    """`refresh` is called after each change, but not while the view is hidden or a drag goes on."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._stale = True
        document.changed.connect(self.invalidate)

    def refresh(self) -> None:
        raise NotImplementedError

    def invalidate(self) -> None:
        self._stale = True
        if self.isVisible() and not self.document.previewing:
            self._stale = False
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        if self._stale:
            self.invalidate()
