"""Preview, print and export the dossier."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QModelIndex, QPointF, Qt, QTimer
from PySide6.QtGui import QKeySequence, QPageSize, QShortcut
from PySide6.QtPdf import QPdfBookmarkModel, QPdfDocument
from PySide6.QtPdfWidgets import QPdfView
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QComboBox, QDialog, QProgressBar, QPushButton, QTreeView, QWidget

from engine.building.checking import ProjectResult
from engine.dossier.document import build
from engine.errors import LaftError
from engine.storage.files import write_atomically
from engine.text import T, tr
from gui.controls.basic import WordsLabel, column, row, warn
from gui.controls.jobs import Job, run_with_dialog
from gui.document.open_project import Document
from gui.output.dossier_options import OptionsForm
from gui.output.exporting import ask_for_path
from gui.output.printing import load_pdf, print_pdf

# Typing an office's name starts one build, not one for each letter.
_SETTLE_MS = 300
_ZOOMS = (75, 100, 150, 200)


def open_dossier(parent: QWidget, document: Document) -> None:
    dialog = DossierDialog(document.result, document.selection, parent)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setModal(True)
    dialog.show()


class DossierDialog(QDialog):
    """`content` is the PDF on show. It is None from a change of options until the new one is built."""

    def __init__(self, result: ProjectResult, selection: tuple[str, ...], parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Dossier"))
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._result = result
        self._job: Job | None = None
        self.content: bytes | None = None
        self._settling = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settling.timeout.connect(self._build)

        self.form = OptionsForm(selection, len(result.members))
        self.form.changed.connect(self._options_changed)
        self.pdf = QPdfDocument(self)
        self.preview, self.bookmarks = self._preview(), self._bookmarks()
        self.status, self.progress = WordsLabel(), QProgressBar(maximum=100, textVisible=False)
        self.stop_button = _button(tr("Stop"), self._stop_or_resume)
        self.print_button = _button(tr("Print…"), self._print)
        self.export_button = _button(tr("Save as PDF…"), self._export)
        self.export_button.setDefault(True)
        QShortcut(QKeySequence.StandardKey.Print, self, self.print_button.click)
        QShortcut(QKeySequence.StandardKey.Save, self, self.export_button.click)
        self._arrange()
        self._build()

    def done(self, result: int) -> None:
        self._abandon()
        super().done(result)

    def _preview(self) -> QPdfView:
        view = QPdfView()
        view.setAccessibleName(tr("Preview"))
        view.setDocument(self.pdf)
        view.setPageMode(QPdfView.PageMode.MultiPage)
        view.setZoomMode(QPdfView.ZoomMode.FitToWidth)
        view.pageNavigator().currentPageChanged.connect(self._show_page_number)
        return view

    def _bookmarks(self) -> QTreeView:
        model, tree = QPdfBookmarkModel(self), QTreeView()
        model.setDocument(self.pdf)
        tree.setModel(model)
        tree.setHeaderHidden(True)
        tree.setAccessibleName(tr("Contents"))
        tree.selectionModel().currentChanged.connect(self._go_to)
        return tree

    def _arrange(self) -> None:
        side = QWidget()
        side.setFixedWidth(310)
        column(side, self.form, self.bookmarks, spacing=12).setStretch(1, 1)
        body = row(None, side, self.preview, spacing=12)
        body.setStretch(1, 1)
        self.zoom = QComboBox()
        self.zoom.setAccessibleName(tr("Zoom"))
        self.zoom.addItems([tr("Page width"), tr("Whole page"), *(f"{percent} %" for percent in _ZOOMS)])
        self.zoom.currentIndexChanged.connect(self._zoom)
        self.progress.setFixedSize(160, 8)
        buttons = self.stop_button, self.zoom, self.print_button, self.export_button, _button(tr("Close"), self.reject)
        foot = row(None, self.status, self.progress, *buttons, spacing=8)
        foot.setStretch(0, 1)
        whole = column(self, spacing=12, margins=(12, 12, 12, 12))
        whole.addLayout(body, 1)
        whole.addLayout(foot)
        room = self.screen().availableSize()
        self.resize(min(1180, room.width() - 40), min(900, room.height() - 80))

    def _zoom(self, index: int) -> None:
        modes = QPdfView.ZoomMode
        self.preview.setZoomMode((modes.FitToWidth, modes.FitInView, modes.Custom)[min(index, 2)])
        self.preview.setZoomFactor(_ZOOMS[index - 2] / 100 if index >= 2 else 1.0)

    def _go_to(self, index: QModelIndex) -> None:
        if index.isValid():
            self.preview.pageNavigator().jump(index.data(QPdfBookmarkModel.Role.Page), QPointF())

    def _abandon(self) -> None:
        self._settling.stop()
        if self._job:
            self._job.cancel()
        self._job = None

    def _options_changed(self) -> None:
        self._abandon()
        self._settling.start()
        self._show_state(None, busy=True)

    def _build(self) -> None:
        self._show_state(None, busy=True)
        self._job = Job(partial(build, self._result, self.form.options))
        self._job.progressed.connect(self._progressed)
        self._job.succeeded.connect(self._built)
        self._job.failed.connect(self._failed)
        self._job.start()

    def _progressed(self, share: float) -> None:
        self.progress.setValue(round(100 * share))

    def _stop_or_resume(self) -> None:
        if self.progress.isHidden():
            self._build()
        else:
            self._abandon()
            self._failed(LaftError(T("Stopped.")))

    def _failed(self, error: LaftError) -> None:
        self.pdf.close()
        self._show_state(None, busy=False)
        self.status.set_words(error.words)

    def _built(self, content: bytes) -> None:
        load_pdf(self.pdf, content)
        self.bookmarks.expandToDepth(0)
        self._show_state(content, busy=False)
        self._show_page_number()

    def _show_state(self, content: bytes | None, busy: bool) -> None:
        self.content = content
        self.progress.setValue(0)
        self.progress.setVisible(busy)
        self.stop_button.setText(tr("Stop") if busy else tr("Try again"))
        self.stop_button.setVisible(content is None)
        for button in (self.print_button, self.export_button):
            button.setEnabled(content is not None)
        if busy:
            self.status.set_words(T("Making the dossier…"))

    def _show_page_number(self) -> None:
        if self.content:
            page = self.preview.pageNavigator().currentPage() + 1
            self.status.set_words(T("Page {page} of {pages}", page=page, pages=self.pdf.pageCount()))

    def _export(self) -> None:
        content = self.content
        path = ask_for_path(self, T("Save as PDF"), self._result.project.settings.name, {".pdf": T("PDF documents")})
        if content and path:
            try:
                write_atomically(path, content)
            except LaftError as error:
                warn(self, error.words)
            else:
                self.status.set_words(T("Saved as {file}.", file=str(path)))

    def _print(self) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
        printer.setDocName(self._result.project.settings.name or "Laft")
        dialog = QPrintDialog(printer, self)
        dialog.setMinMax(1, self.pdf.pageCount())
        accepted = dialog.exec()
        dialog.deleteLater()
        if accepted:
            self.print_to(printer)

    def print_to(self, printer: QPrinter) -> None:
        if self.content:
            work = partial(print_pdf, self.content, printer)
            # This stands unless the job comes to its end.
            self.status.set_words(T("Not all pages have been sent to the printer."))
            run_with_dialog(self, T("Printing…"), work, lambda _: self.status.set_words(T("Sent to the printer.")))


def _button(text: str, clicked: Callable[[], object]) -> QPushButton:
    button = QPushButton(text)
    button.setAutoDefault(False)
    button.clicked.connect(lambda: clicked())
    return button
