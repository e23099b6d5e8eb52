"""The top of the Add menu: members by the names that engineers give them."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from gui.controls.icons import icon

if TYPE_CHECKING:
    from engine.building.ready_made.loading import ReadyMade


def offer_ready_made(menu: QMenu, add: Callable[["type[ReadyMade]"], object]) -> None:
    """They are listed when the menu first opens, to keep the start fast."""

    def fill() -> None:
        from engine.building.ready_made.members import READY_MADE

        below = menu.insertSeparator(menu.actions()[0])
        for each in READY_MADE:
            action = QAction(icon(each.kind), f"{each.title}…", menu)
            action.triggered.connect(partial(lambda chosen, _=False: add(chosen), each))
            menu.insertAction(below, action)

    menu.aboutToShow.connect(fill, Qt.ConnectionType.SingleShotConnection)
