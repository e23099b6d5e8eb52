"""Gives a storey its underlay: from the file dialog or a dropped file, as a new one or as a revision."""

import os
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QTimer, Signal
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QFileDialog

from engine.errors import excerpt
from engine.exchange.underlays import model_cut, placing
from engine.exchange.underlays.files import KINDS
from engine.model.underlays import Underlay
from engine.storage.underlay_paths import file_name
from engine.text import T, Words, tr
from gui.controls.jobs import Progress, run_with_dialog
from gui.desktop import preferences
from gui.files.chosen_underlays import remember_chosen
from gui.plan.canvas import PlanCanvas
from gui.plan.underlay.layer import UnderlayLayer
from gui.plan.underlay.reading import Loaded, model_in, read_underlay

# A DWG is taken, so that its refusal can say what to ask for.
_SUFFIXES = (*KINDS, ".dwg")
_DRAGGING = (QEvent.Type.DragEnter, QEvent.Type.DragMove, QEvent.Type.Drop)


class Chooser(QObject):
    # A drawing has been placed for the first time.
    added = Signal()

    def __init__(self, canvas: PlanCanvas, layer: UnderlayLayer) -> None:
        super().__init__(canvas)
        self._canvas, self._layer = canvas, layer
        canvas.setAcceptDrops(True)
        canvas.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() not in _DRAGGING or not isinstance(event, QDropEvent):
            return False
        paths = (Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile())
        if (path := next((path for path in paths if path.suffix.casefold() in _SUFFIXES), None)) is None:
            return False
        event.acceptProposedAction()
        if event.type() == QEvent.Type.Drop:
            # Later, so that the program it was dragged from is not held up.
            QTimer.singleShot(0, self, partial(self.take, path))
        return True

    def choose(self) -> None:
        patterns = " ".join(f"*{suffix} *{suffix.upper()}" for suffix in _SUFFIXES)
        start, kinds = str(preferences.folder("underlays")), f"{tr('Drawings and models')} ({patterns})"
        name, _ = QFileDialog.getOpenFileName(self._canvas, tr("Underlay drawing"), start, kinds)
        if name:
            preferences.remember_folder("underlays", Path(name))
            self.take(Path(name))

    def take(self, path: Path) -> None:
        project, floor, old = self._canvas.document.committed, self._canvas.floor, self._layer.underlay
        file = Path(os.path.realpath(path)).as_posix()
        revision = placing.is_revision(old, file)

        def read(progress: Progress) -> tuple[Underlay, Loaded]:
            if old and revision:
                new = replace(old, file=file)
                loaded = read_underlay(replace(new, page=1), progress)
                new = replace(new, page=new.page if new.page <= loaded.sheet.pages else 1)
                return new, loaded if new.page == 1 else read_underlay(new, progress)
            new = Underlay(file=file)
            if model := model_in(file, progress):
                new = replace(new, cut=model_cut.usual_cut(project, floor, model))
            loaded = read_underlay(new, progress)
            return placing.first_placed(project, floor, new, loaded.sheet, model), loaded

        def adopt(new: Underlay, loaded: Loaded) -> None:
            remember_chosen(file)
            self._layer.forget_file(file)
            self._layer.keep(new, loaded)
            changed = placing.with_underlay(self._canvas.document.committed, floor, new)
            if old and revision:
                # The storeys that share a file are its pages or its cuts.
                for index, own in enumerate(each.underlay for each in changed.floors):
                    if own and own.file == old.file:
                        changed = placing.with_underlay(changed, index, replace(own, file=file))
            self._canvas.commit(changed, T("Replace the underlay") if old else T("Add an underlay"))
            if not revision:
                self.added.emit()

        if floor < len(project.floors):
            self._run(file, read, adopt)

    def show_other(self, new: Underlay, title: Words) -> None:
        """Another page or cut of the same file."""

        def adopt(new: Underlay, loaded: Loaded) -> None:
            self._layer.keep(new, loaded)
            self.change(new, title)

        if self._layer.loaded:
            self._run(new.file, lambda progress: (new, read_underlay(new, progress)), adopt)
        else:
            # The file may be one that waits to be asked for.
            self.change(new, title)

    def change(self, new: Underlay | None, title: Words) -> None:
        self._layer.show_draft(None)
        self._canvas.commit(placing.with_underlay(self._canvas.document.committed, self._canvas.floor, new), title)

    def _run(
        self, file: str, read: Callable[[Progress], tuple[Underlay, Loaded]], adopt: Callable[[Underlay, Loaded], None]
    ) -> None:
        title = T("Reading {name}…", name=excerpt(file_name(file)))
        run_with_dialog(self._canvas, title, read, lambda found: self._canvas.attempt(partial(adopt, *found)))
