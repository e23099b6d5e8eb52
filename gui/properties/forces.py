"""Stands in the form for a panel's forces, which are too many for it."""

from typing import Any

from engine.text import T
from gui.controls.basic import WordsLabel, column
from gui.forms.editor import Editor
from gui.forms.subject import Slot


class ForcesNote(Editor):
    def __init__(self, slot: Slot) -> None:
        super().__init__(slot)
        column(self, WordsLabel(T("Type, paste or import them in the table."), "note"), margins=(0, 4, 0, 0))

    def show_value(self, value: Any) -> None:
        pass
