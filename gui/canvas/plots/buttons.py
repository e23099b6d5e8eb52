"""The two buttons of a live drawing: fit to view, and copy or save."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from engine.drawing.shapes import Drawing
from engine.errors import LaftError
from engine.storage.files import write_atomically
from engine.text import T, Words, tr
from gui.canvas.menus import popup_menu
from gui.canvas.plots import export
from gui.controls.basic import row, tool_button, warn
from gui.controls.save_dialog import ask_to_save, file_stem
from gui.desktop import preferences
from gui.desktop.clipboard import copy_sheet

if TYPE_CHECKING:
    from gui.canvas.plots.view import PlotView

_FORMATS: dict[str, tuple[Words, Callable[[Drawing], bytes]]] = {
    ".png": (T("Picture"), export.png),
    ".svg": (T("SVG drawing"), export.svg),
    ".csv": (T("Numbers"), export.csv_file),
}


class PlotButtons(QWidget):
    def __init__(self, view: "PlotView", drawing: Callable[[], Drawing], name: Callable[[], str]) -> None:
        """`name` is proposed for a file."""
        super().__init__()
        self._view, self._drawing, self._name = view, drawing, name
        self.fit_button = tool_button("fit", tr("Fit to view (Home)"), view.fit)
        self.fit_button.setEnabled(False)
        self.export_button = tool_button("export", tr("Copy or save the drawing"), self._offer)
        row(self, self.fit_button, self.export_button)
        view.moved.connect(self._follow_zoom)

    def _follow_zoom(self) -> None:
        self.fit_button.setEnabled(bool(self._view.zoom))

    def _offer(self) -> None:
        menu, drawing = popup_menu(self), self._drawing()
        plotted = any(plot.tables() for plot in drawing.plots)
        menu.addAction(tr("Copy as picture"), lambda: QGuiApplication.clipboard().setImage(export.picture(drawing)))
        menu.addAction(tr("Copy as SVG"), lambda: _copy_svg(drawing))
        menu.addAction(tr("Copy the numbers"), lambda: copy_sheet(export.numbers(drawing))).setEnabled(plotted)
        menu.addSeparator()
        menu.addAction(tr("Save as picture…"), lambda: self._save(drawing, ".png"))
        menu.addAction(tr("Save as SVG…"), lambda: self._save(drawing, ".svg"))
        menu.addAction(tr("Save the numbers…"), lambda: self._save(drawing, ".csv")).setEnabled(plotted)
        menu.popup(self.export_button.mapToGlobal(self.export_button.rect().bottomLeft()))

    def _save(self, drawing: Drawing, ending: str) -> None:
        kind, content = _FORMATS[ending]
        start = preferences.folder("drawings") / f"{file_stem(self._name()) or tr('Diagram')}{ending}"
        if path := ask_to_save(self, T("Save the drawing"), start, {ending: kind}):
            try:
                write_atomically(path, content(drawing))
            except LaftError as error:
                warn(self, error.words)
            else:
                preferences.remember_folder("drawings", path)


def _copy_svg(drawing: Drawing) -> None:
    data, content = QMimeData(), export.svg(drawing)
    data.setData("image/svg+xml", content)
    data.setText(content.decode())
    QGuiApplication.clipboard().setMimeData(data)
