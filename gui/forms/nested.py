"""The editor of a record inside a record."""

from typing import Any

from PySide6.QtWidgets import QCheckBox, QFrame

from engine.model.edits.editing import first_value
from gui.controls.basic import column, discard, html, menu_text
from gui.forms.editor import Editor, EditorFor
from gui.forms.form import Form
from gui.forms.subject import Slot


def inset(form: Form) -> QFrame:
    frame = QFrame()
    frame.setProperty("role", "inset")
    column(frame, form, margins=(8, 2, 0, 2))
    return frame


class NestedEditor(Editor):
    """The record's own form. An optional record has a box that turns it on."""

    wide = True
    mixes = True

    def __init__(self, slot: Slot, editor_for: EditorFor) -> None:
        super().__init__(slot)
        self._editor_for = editor_for
        self._layout = column(self, spacing=5)
        self.form: Form | None = None
        self._frame: QFrame | Form | None = None
        self.box: QCheckBox | None = None
        # What the record was when it was last turned off, so that turning it on again loses nothing.
        self._last: Any = None
        if slot.field.optional:
            self.box = QCheckBox(menu_text(str(slot.field.spec.label)))
            self.box.setToolTip(html(slot.field.spec.help) if slot.field.spec.help else "")
            self.box.clicked.connect(self._switch)
            self._layout.addSpacing(4)
            self._layout.addWidget(self.box)
            self.setProperty("titled", True)

    def refresh(self, *, anew: bool = False) -> None:
        if anew:
            self._last = None
            self.explain(None)
        present = all(value is not None for value in self.slot.values)
        if self.box:
            self.box.setChecked(present)
        if present and self.form is None:
            self.form = Form(self.slot.subject, self.slot.field.type, self._editor_for, self.slot.path)
            self._frame = inset(self.form) if self.slot.subject.roots != ((),) or self.box else self.form
            self._layout.addWidget(self._frame)
        elif not present and self._frame is not None:
            discard(self._frame)
            self.form = self._frame = None
        if self.form:
            self.form.refresh(anew=anew)

    def _switch(self, on: bool) -> None:
        value = self._last or first_value(self.slot.field) if on else None
        self._last = self.slot.values[0]
        self.submit(value)
        self.refresh()
