"""The status bar's note of a background analysis, with its progress and a button to stop it."""

from PySide6.QtWidgets import QProgressBar, QToolButton, QWidget

from engine.errors import excerpt
from engine.text import tr
from gui.controls.basic import LineLabel, row
from gui.document.open_project import Document


class AnalysisStatus(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.label, self.bar = LineLabel(role="note"), QProgressBar(maximum=100, textVisible=False)
        self.bar.setFixedSize(110, 6)
        self.button = QToolButton()
        self.button.clicked.connect(self._stop_or_resume)
        row(self, self.label, self.bar, self.button, spacing=8).insertStretch(0, 1)
        document.analyses.changed.connect(self.refresh)
        document.changed.connect(self.refresh)
        self.hide()

    def refresh(self) -> None:
        document, running = self._document, self._document.analyses.current
        if document.previewing:
            return
        self.setVisible(bool(document.result.pending))
        if document.result.pending:
            name = excerpt(running.member.name if running else next(iter(document.result.pending)))
            self.label.set_line(
                tr("Analysing {name}…", name=name) if running else tr("{name} is not analysed.", name=name)
            )
            self.button.setText(tr("Stop") if running else tr("Analyse"))
            self.bar.setVisible(running is not None)
            # setValue would paint the window at once, before the other views have caught up with the document.
            self.bar.setUpdatesEnabled(False)
            self.bar.setValue(round(100 * document.analyses.share))
            self.bar.setUpdatesEnabled(True)

    def _stop_or_resume(self) -> None:
        analyses = self._document.analyses
        if analyses.current:
            analyses.stop()
        else:
            analyses.resume()
