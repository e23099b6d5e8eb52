"""The context menu of a sketch."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QWidget

from engine.text import Words
from gui.canvas.scene import Action
from gui.controls.basic import menu_text


def popup_menu(parent: QWidget) -> QMenu:
    menu = QMenu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return menu


def add_actions(
    menu: QMenu, actions: Iterable[Action], run: Callable[[Action], None], under: Words | None = None
) -> None:
    """An action of a submenu is run under the submenu's title, which names its undo step better."""
    for action in actions:
        if action.children:
            submenu = QMenu(menu_text(str(action.title)), menu)
            menu.addMenu(submenu)
            add_actions(submenu, action.children, run, under or action.title)
            continue
        entry = menu.addAction(menu_text(str(action.title)))
        entry.setEnabled(action.edit is not None)
        entry.setCheckable(action.checked is not None)
        entry.setChecked(bool(action.checked))
        entry.triggered.connect(partial(_run, run, action._replace(title=under or action.title)))


def _run(run: Callable[[Action], None], action: Action, checked: bool = False) -> None:
    run(action)
