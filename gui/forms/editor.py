"""What every field's editor is."""

from collections.abc import Callable
from typing import Any, ClassVar

from PySide6.QtCore import Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QWidget

from engine.errors import FieldPath, LaftError
from engine.model.edits.editing import Changes
from engine.model.records.fields import Record, fields_of
from engine.model.records.labels import with_labels
from engine.text import Sym, Words
from gui.controls.basic import as_sentence
from gui.controls.refused_values import Refusing
from gui.forms.subject import Slot

_UNSHOWN = object()


class Editor(QWidget, Refusing):
    """Shows a field's value, and hands new ones to `submit`. The form gives it a label and explains its faults."""

    # A wide editor gets the form's whole width, below its label.
    wide: ClassVar[bool] = False
    # Whether `show_mixed` is written. If not, the form hides the editor while the selected members differ.
    mixes: ClassVar[bool] = False
    # Whether a refused value stays in sight. Only then may it go in later, along with the field that it needs.
    keeps_refused: ClassVar[bool] = False

    # Why the entered value was refused, or None when that is over.
    refused = Signal(object)

    def __init__(self, slot: Slot) -> None:
        super().__init__()
        self.slot = slot
        self.fault: Words | None = None
        self._shown: Any = _UNSHOWN

    def show_value(self, value: Any) -> None:
        raise NotImplementedError

    def show_mixed(self) -> None:
        raise NotImplementedError

    def hideEvent(self, event: QHideEvent) -> None:
        if self.keeps_refused and self.fault and not event.spontaneous():
            self._shown = _UNSHOWN
            self.explain(None)

    @property
    def idle(self) -> bool:
        """It has nothing to show or offer as the project stands, and the form hides it."""
        return False

    def depends_on(self) -> object:
        """What the editor shows besides its own value, such as other fields of `slot.owner`."""
        return None

    def refresh(self, *, anew: bool = False) -> None:
        """Show the value if it has changed. With `anew`, also drop whatever was typed."""
        values = self.slot.values
        shown = (values, self.depends_on(), self.slot.from_plan)
        if anew or shown != self._shown:
            self._shown = shown
            self.explain(None)
            if self.mixes and any(value != values[0] for value in values):
                self.show_mixed()
            else:
                self.show_value(values[0])

    def submit(self, value: Any, *inner: str | int, typed: bool = False) -> bool:
        """Make `value` the field's, or that of the place `inner` within it. False if it was refused."""
        return self._enter((*self.slot.path, *inner), lambda: value, typed)

    def submit_typed(self, read: Callable[[], Any], *inner: str | int) -> bool:
        """The same for a value that `read` gives, or refuses with LaftError."""
        return self._enter((*self.slot.path, *inner), read, typed=True)

    def submit_owner(self, record: Any) -> bool:
        """Change several fields at once: those in which `record` differs from `slot.owner`."""
        owner, names = self.slot.owner, fields_of(type(record))
        changes = {name: getattr(record, name) for name in names if getattr(record, name) != getattr(owner, name)}
        return self._enter(self.slot.path[:-1], lambda: Changes(changes), typed=False)

    def explain(self, fault: Words | None) -> None:
        if fault is None:
            self.slot.subject.forget(self.slot.path)
        if fault is not None or self.fault is not None:
            self.fault = fault
            self.refused.emit(fault)

    def refusal(self) -> Words | None:
        if self.fault is None:
            return None
        cause = as_sentence(with_labels(self.fault, type(self.slot.owner)))
        return Sym("{field}: {cause}", field=self.slot.field.spec.label, cause=cause)

    def drop_refused(self) -> None:
        self.refresh(anew=True)

    def _enter(self, path: FieldPath, read: Callable[[], Any], typed: bool) -> bool:
        subject = self.slot.subject
        subject.waiting.pop(path, None)
        try:
            subject.enter(path, read(), self.slot.field.spec.label, typed=typed)
        except LaftError as error:
            if not self.keeps_refused:
                subject.waiting.pop(path, None)
            self.explain(error.cause)
            return False
        self.explain(None)
        return True


# Makes the editor for a field of a record class. Forms are handed it, since editors may hold forms in turn.
EditorFor = Callable[[type[Record], Slot], Editor]
