"""A new storey, and copies on other storeys."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu

from engine.errors import LaftError
from engine.plan.edits.copying import copied_to_storeys
from engine.plan.edits.storeys import storey_added
from engine.text import T, Words
from gui.controls.basic import menu_text
from gui.plan.canvas import PlanCanvas


class StoreyCommands:
    def __init__(self, canvas: PlanCanvas, show: Callable[[int], object]) -> None:
        self._canvas, self._show = canvas, show

    def add(self) -> None:
        canvas = self._canvas
        floor = canvas.floor
        canvas.commit(storey_added(canvas.document.committed, floor), T("Add a storey"), ())
        self._show(floor)

    def offer_copies(self) -> None:
        """Of the selection, or of the whole storey."""
        canvas, floor = self._canvas, self._canvas.floor
        floors, shown = canvas.document.committed.floors, canvas.view.shown
        if not shown:
            raise LaftError(T("This storey has nothing to copy."))
        chosen = [one.name for one in shown if one.name in canvas.document.selection]
        everything, frame = [one.name for one in shown], [one.name for one in shown if one.role != "deck"]
        menu = QMenu(canvas)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)

        def offer(within: QMenu, title: Words, names: Sequence[str], targets: Sequence[int] | None) -> None:
            within.addAction(str(title), partial(canvas.attempt, partial(self._copy, names, targets)))

        offer(menu, T("Repeat this storey above"), everything, None)
        if frame and frame != everything:
            offer(menu, T("Repeat it above without its decks"), frame, None)
        menu.addSeparator()
        for title, names in ((T("Copy the selection to"), chosen), (T("Copy this storey to"), everything)):
            if names:
                within = menu.addMenu(str(title))
                offer(within, T("A new storey above"), names, None)
                if floor > 1:
                    offer(within, T("All storeys above"), names, range(floor))
                for index, other in enumerate(floors):
                    if index != floor:
                        offer(within, menu_text(other.name), names, [index])
        menu.popup(canvas.mapToGlobal(canvas.rect().center()))
        menu.setActiveAction(menu.actions()[0])

    def _copy(self, names: Sequence[str], targets: Sequence[int] | None) -> None:
        project, floor = self._canvas.document.committed, self._canvas.floor
        if targets is None:
            project, targets = storey_added(project, floor), [floor]
        drawn = copied_to_storeys(project, names, reversed(targets))
        self._canvas.commit(drawn.project, T("Copy to storeys"), drawn.names)
        self._show(targets[0])
