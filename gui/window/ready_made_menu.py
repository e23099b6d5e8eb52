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
        groups: dict[str, QMenu] = {}
        for each in READY_MADE:
            action = QAction(icon(each.kind), f"{each.title}…", menu)
            action.triggered.connect(partial(lambda chosen, _=False: add(chosen), each))
            if each.group is None:
                menu.insertAction(below, action)
                continue
            if (title := str(each.group)) not in groups:
                groups[title] = QMenu(title, menu)
                menu.insertMenu(below, groups[title]).setIcon(icon(each.kind))
            groups[title].addAction(action)

    menu.aboutToShow.connect(fill, Qt.ConnectionType.SingleShotConnection)
