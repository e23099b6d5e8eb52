"""The office's files as the window uses them: a fault is told, and never stops the work."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from engine.errors import LaftError
from engine.storage.office_library import MUNICIPALITIES, SITES, Shelf
from engine.text import T, tr
from gui.controls.basic import Button, ask, menu_text, warn


def attempt(parent: QWidget, work: Callable[[], object]) -> bool:
    try:
        work()
    except LaftError as error:
        warn(parent, error.words)
        return False
    return True


def kept(parent: QWidget, shelf: Shelf[Any]) -> list[Any]:
    records: list[Any] = []
    attempt(parent, lambda: records.extend(shelf.read()))
    return records


def places(parent: QWidget) -> list[Any]:
    """The office's own sites, and then the municipalities."""
    return [*kept(parent, SITES), *sorted(kept(parent, MUNICIPALITIES), key=lambda place: place.name.casefold())]


def may_replace(parent: QWidget, name: str, records: list[Any]) -> bool:
    question = T('"{name}" exists already. Replace it?', name=name)
    taken = any(record.name == name for record in records)
    return not taken or ask(parent, question, Button.Yes | Button.No, Button.No) == Button.Yes


def add_removal(menu: QMenu, parent: QWidget, shelf: Shelf[Any], records: list[Any]) -> list[QAction]:
    if not records:
        return []
    removal = menu.addMenu(tr("Remove from the office"))
    for record in records:
        removal.addAction(menu_text(record.name), partial(attempt, parent, partial(shelf.forget, record.name)))
    return removal.actions()
