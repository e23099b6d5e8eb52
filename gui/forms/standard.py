"""The editor that follows from a field's shape."""

from engine.model.grid import PlanPoint
from gui.forms.editor import Editor, EditorFor
from gui.forms.nested import NestedEditor
from gui.forms.place import PlaceEditor
from gui.forms.simple import ChoiceEditor, ListEditor, SetEditor, SwitchEditor, TextEditor
from gui.forms.sources import is_picked
from gui.forms.subject import Slot
from gui.forms.table import TableEditor


def standard_editor(slot: Slot, editor_for: EditorFor) -> Editor:
    field = slot.field
    if field.type is PlanPoint:
        return PlaceEditor(slot)
    if field.nested:
        return TableEditor(slot, editor_for) if field.many else NestedEditor(slot, editor_for)
    if field.many:
        return (
            SetEditor(slot) if field.spec.choices and field.spec.most <= len(field.spec.choices) else ListEditor(slot)
        )
    if is_picked(field):
        return ChoiceEditor(slot)
    return SwitchEditor(slot) if field.type is bool else TextEditor(slot)
