"""Ask for the reason and the initials that close a point."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QScrollArea, QWidget

from engine.building.open_points.closing import closed
from engine.building.open_points.listing import Item, Point
from engine.errors import LaftError
from engine.text import T, joined, tr
from gui.controls.basic import WordsLabel, column, warn
from gui.desktop import preferences
from gui.document.open_project import Document

_INITIALS = "points/initials"
_MOST_LINES = 6
# In pixels.
_LIST_HEIGHT = 160


class ClosingDialog(QDialog):
    def __init__(self, document: Document, items: Sequence[Item], parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Close with a reason"))
        self._document, self._items = document, items
        self.reason, self.initials = QLineEdit(maxLength=500), QLineEdit(preferences.text(_INITIALS), maxLength=20)
        self.reason.setPlaceholderText(tr("Where it is designed, or why it can be accepted"))
        self.initials.setMaximumWidth(120)
        buttons = QDialogButtonBox()
        self.close_button = buttons.addButton(tr("Close the point"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.close_button.setDefault(True)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.accepted.connect(self._close_point)
        buttons.rejected.connect(self.reject)
        form = QFormLayout()
        for label, entry in ((tr("Reason"), self.reason), (tr("Initials"), self.initials)):
            form.addRow(label, entry)
            entry.textChanged.connect(self._check)
        lines = [line.words for line in Point(items).lines]
        self.lines = WordsLabel(joined(lines, "\n"), "warning-box")
        listed: QWidget = self.lines
        if len(lines) > _MOST_LINES:
            # The reason closes each of them, so none is left out.
            listed = scroller = QScrollArea(widgetResizable=True)
            scroller.setMinimumHeight(_LIST_HEIGHT)
            self.lines.setAlignment(Qt.AlignmentFlag.AlignTop)
            scroller.setWidget(self.lines)
        note = T("The reason and initials are printed in the dossier. The point reopens if its force grows.")
        layout = column(self, listed, spacing=10, margins=(16, 14, 16, 14))
        layout.addLayout(form)
        for part in (WordsLabel(note, "note"), buttons):
            layout.addWidget(part)
        self.resize(620, self.heightForWidth(620))
        self.reason.setFocus()
        self._check()

    def _check(self) -> None:
        self.close_button.setEnabled(bool(self.reason.text().strip() and self.initials.text().strip()))

    def _close_point(self) -> None:
        project = closed(self._document.committed, self._items, self.reason.text(), self.initials.text())
        try:
            self._document.commit(project, tr("Close the point"))
        except LaftError as error:
            warn(self, error.words)
            return
        preferences.remember(_INITIALS, self.initials.text().strip())
        self.accept()
