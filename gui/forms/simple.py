"""Editors of single values, and of short lists of them."""

from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QGridLayout, QToolButton, QWidget

from engine import units
from engine.errors import LaftError
from engine.model.edits.editing import Changes, edited, first_value
from engine.model.records.fields import DERIVED, fields_of
from engine.text import Words, tr
from gui.controls.basic import column, discard, menu_text, row, tool_button
from gui.controls.result_tip import ResultTip
from gui.forms.editor import Editor
from gui.forms.inputs import Entry, Option, Picker, mark_faulty
from gui.forms.sources import is_picked, option_text, options
from gui.forms.subject import AS_PLANNED, Slot
from gui.forms.values import as_text, both_sizes, from_text, one_of, result_of, sizes_in_words

_MIXED = object()


class TextEditor(Editor):
    """Text or a number."""

    mixes = keeps_refused = True

    def __init__(self, slot: Slot) -> None:
        super().__init__(slot)
        self.entry = Entry(slot.field.spec.unit)
        row(self, self.entry)
        self.setFocusProxy(self.entry)
        self.tip = ResultTip(self.entry, self._result_of)
        self.entry.entered.connect(self._enter_text)
        self.entry.abandoned.connect(lambda: self.refresh(anew=True))

    def show_value(self, value: Any) -> None:
        field = self.slot.field
        unset = "–" if field.spec.unset in (None, DERIVED) else str(field.spec.unset)
        if self.slot.from_plan:
            self.entry.show_text("", as_text(field, value) or unset)
        else:
            self.entry.show_text(as_text(field, value), unset if value is None else "")

    def show_mixed(self) -> None:
        self.entry.show_text("", tr("Various"))

    def _enter_text(self) -> None:
        if self._submit_text(self.entry.text()):
            self.refresh(anew=True)
        else:
            mark_faulty(self.entry, True)

    def _submit_text(self, text: str) -> bool:
        slot = self.slot
        if not text.strip() and (slot.from_plan or slot.overrides):
            return self.submit(AS_PLANNED)
        try:
            sizes = both_sizes(type(slot.owner), slot.field, text)
        except LaftError as error:
            self.explain(error.cause)
            return False
        if sizes is None:
            return self.submit_typed(partial(from_text, slot.field, text))
        slot.subject.forget(slot.path)
        entered = self._enter(slot.path[:-1], lambda: Changes(sizes), typed=True)
        slot.subject.waiting.pop(slot.path[:-1], None)
        return entered

    def _result_of(self, text: str) -> Words | None:
        owner = type(self.slot.owner)
        try:
            sizes = both_sizes(owner, self.slot.field, text)
        except LaftError:
            return None
        return sizes_in_words(owner, sizes) if sizes else result_of(self.slot.field, text)


class ChoiceEditor(Editor):
    mixes = keeps_refused = True

    def __init__(self, slot: Slot) -> None:
        super().__init__(slot)
        self.picker = Picker(self.options)
        row(self, self.picker)
        self.setFocusProxy(self.picker)
        self.picker.picked.connect(self._pick)

    def options(self) -> list[Option]:
        return options(self.slot)

    def text_of(self, key: Any) -> str:
        return option_text(self.slot, key)

    def show_value(self, value: Any) -> None:
        self.picker.show_option(value, self.text_of(value))

    def show_mixed(self) -> None:
        self.picker.show_option(_MIXED, tr("Various"))

    def _pick(self, key: Any) -> None:
        if key is not _MIXED:
            mark_faulty(self.picker, not self.submit(key))


class SwitchEditor(Editor):
    mixes = keeps_refused = True

    def __init__(self, slot: Slot) -> None:
        super().__init__(slot)
        self.box = QCheckBox()
        row(self, self.box, margins=(0, 3, 0, 3))
        self.setFocusProxy(self.box)
        self.box.clicked.connect(lambda checked: self.submit(checked))

    def show_value(self, value: Any) -> None:
        self.box.setTristate(False)
        self.box.setCheckState(Qt.CheckState.Checked if value else Qt.CheckState.Unchecked)

    def show_mixed(self) -> None:
        self.box.setCheckState(Qt.CheckState.PartiallyChecked)


class SetEditor(Editor):
    """Any number of the field's choices."""

    def __init__(self, slot: Slot) -> None:
        super().__init__(slot)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 4, 0, 4)
        choices = slot.field.spec.choices or {}
        self.boxes = {key: QCheckBox(menu_text(str(label))) for key, label in choices.items()}
        across = 2 if all(len(box.text()) < 10 for box in self.boxes.values()) else 1
        for index, box in enumerate(self.boxes.values()):
            grid.addWidget(box, *divmod(index, across))
            box.clicked.connect(self._toggle)

    def show_value(self, value: Any) -> None:
        for key, box in self.boxes.items():
            box.setChecked(key in (value or ()))

    def _toggle(self) -> None:
        if not self.submit(tuple(key for key, box in self.boxes.items() if box.isChecked())):
            self.show_value(self.slot.values[0])


class ListEditor(Editor):
    """Numbers or names, one below the other. A list whose default is as long as it can be has a fixed length."""

    def __init__(self, slot: Slot) -> None:
        super().__init__(slot)
        field = slot.field
        self._fixed = isinstance(field.default, tuple) and len(field.default) == field.spec.most
        self._lines: list[QWidget] = []
        self.inputs: list[Entry | Picker] = []
        self._layout = row(self, spacing=4) if self._fixed and field.spec.most == 2 else column(self, spacing=4)
        self.add_button = tool_button("add", tr("Add"), self._add)
        self.add_button.setText(tr("Add"))
        self.add_button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.add_button.setProperty("role", "fold")
        self._layout.addWidget(self.add_button)

    @property
    def _items(self) -> tuple[Any, ...]:
        return self.slot.values[0] or ()

    def show_value(self, value: Any) -> None:
        items, field = value or (), one_of(self.slot.field)
        while len(self._lines) > len(items):
            self.inputs.pop()
            discard(self._lines.pop())
        while len(self._lines) < len(items):
            self._add_line(len(self._lines))
        for widget, item in zip(self.inputs, items, strict=True):
            if isinstance(widget, Picker):
                widget.show_option(item, as_text(field, item))
            elif self.slot.from_plan:
                widget.show_text("", as_text(field, item))
            elif widget.text() != as_text(field, item) or widget.property("faulty"):
                widget.show_text(as_text(field, item))
        # The plan says how many supports there are.
        counted = self.slot.from_plan
        self.add_button.setVisible(len(items) < field.spec.most and not counted)
        for button in (button for line in self._lines for button in line.findChildren(QToolButton)):
            button.setVisible(not counted)
        self.setFocusProxy(self.inputs[0] if self.inputs else self.add_button)

    def _add_line(self, index: int) -> None:
        field = one_of(self.slot.field)
        widget: Entry | Picker
        if is_picked(field):
            widget = Picker(partial(options, Slot(self.slot.subject, self.slot.path, field)))
            widget.picked.connect(lambda key: self.submit(key, index))
        else:
            widget = Entry(field.spec.unit)
            ResultTip(widget, partial(result_of, field))
            widget.entered.connect(partial(self._enter_text, widget, index))
            widget.abandoned.connect(lambda: self.refresh(anew=True))
        widget.setAccessibleName(f"{field.spec.label} {index + 1}")
        line = QWidget()
        layout = row(line, widget, spacing=2)
        if not self._fixed or index >= field.spec.most:
            layout.addWidget(tool_button("remove", tr("Remove"), partial(self._remove, index)))
        self._layout.insertWidget(index, line)
        self.inputs.append(widget)
        self._lines.append(line)

    def _enter_text(self, entry: Entry, index: int) -> None:
        if not entry.text().strip() and (self.slot.from_plan or self.slot.overrides):
            entered = self.submit(self._as_planned_at(index))
        else:
            entered = self.submit_typed(partial(from_text, one_of(self.slot.field), entry.text()), index)
        if entered:
            self.refresh(anew=True)
        else:
            mark_faulty(entry, True)

    def _as_planned_at(self, index: int) -> object:
        """The other entries stay overridden, if they differ from the plan's."""
        items, planned = self._items, next((each.planned for each in self.slot.overrides), None) or ()
        mended = (*items[:index], *planned[index : index + 1], *items[index + 1 :])
        return mended if len(planned) == len(items) and mended != planned else AS_PLANNED

    def _add(self) -> None:
        items, field = self._items, one_of(self.slot.field)
        offered = [key for key, _ in options(self.slot) if key not in (None, *items)] if is_picked(field) else []
        if self.submit((*items, (*offered, *items[-1:], first_value(field))[0])) and len(self.inputs) > len(items):
            self.inputs[len(items)].setFocus(Qt.FocusReason.TabFocusReason)

    def _remove(self, index: int) -> None:
        items = self._items[:index] + self._items[index + 1 :]
        self.submit(items or (None if self.slot.field.optional else ()))


class AlternativeEditor(Editor):
    """Which of its record's alternatives is set. `slot` is that of any of them."""

    def __init__(self, slot: Slot) -> None:
        super().__init__(slot)
        self.picker = Picker(lambda: [(name, str(self._label(name))) for name in slot.owner.alternatives])
        row(self, self.picker)
        self.setFocusProxy(self.picker)
        self.picker.picked.connect(self._pick)

    def _label(self, name: str) -> Words:
        return fields_of(type(self.slot.owner))[name].spec.label

    def depends_on(self) -> str | None:
        return chosen_alternative(self.slot.owner)

    def show_value(self, value: Any) -> None:
        name = self.depends_on()
        self.picker.show_option(name, str(self._label(name)) if name else "–")

    def _pick(self, name: str | None) -> None:
        owner, old = self.slot.owner, self.depends_on()
        if name is None or name == old:
            return
        fields = fields_of(type(owner))
        field = fields[name]
        value = (first_value(field),) if field.many else first_value(field)
        if field.spec.refers:
            offered = options(Slot(self.slot.subject, (*self.slot.path[:-1], name), one_of(field)))
            names = [key for key, _ in offered if key is not None]
            value = names[0] if names and not field.many else value
        elif old and field.type is float is fields[old].type:
            # The number stays as it reads, in the new unit.
            value = units.to_internal(
                float(units.exact_digits(getattr(owner, old), fields[old].spec.unit)), field.spec.unit
            )
        if not self.submit_owner(edited(owner, (name,), value)):
            self.show_value(None)


def chosen_alternative(record: Any) -> str | None:
    return next((name for name in record.alternatives if getattr(record, name) not in (None, ())), None)
