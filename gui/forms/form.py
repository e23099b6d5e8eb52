"""A record's fields as labelled rows, in groups, with the advanced ones folded."""

from collections.abc import Collection, Iterator
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QPushButton, QToolButton, QWidget

from engine.dossier.inputs import caption
from engine.errors import FieldPath
from engine.model import member
from engine.model.placing import PLAN
from engine.model.project import Project
from engine.model.records.fields import Field, Record, fields_of
from engine.model.records.labels import with_labels
from engine.model.records.paths import value_at
from engine.text import T, Text, Words, joined, tr
from gui.controls.basic import WordsLabel, as_sentence, column, html, menu_text, row
from gui.controls.icons import icon
from gui.forms.editor import Editor, EditorFor
from gui.forms.group import Group
from gui.forms.inputs import Entry, Picker
from gui.forms.plan_note import PlanNote
from gui.forms.simple import AlternativeEditor, chosen_alternative
from gui.forms.subject import Slot, Subject
from gui.forms.values import with_unit

# Groups that are not listed come between these two runs, in the order of their fields.
_FIRST = (None, member.GENERAL, member.SECTION, PLAN, member.GEOMETRY, member.LOADS)
_LAST = (member.DESIGN, member.SERVICEABILITY, member.FIRE)
_LABEL_SHARE, _EDITOR_SHARE = 46, 54
# In pixels. A word that cannot be broken takes room from the editor, up to this.
_LONGEST_WORD = 180
# An editor's cell in its row's grid.
_BESIDE, _BELOW = (0, 1, 1, 1), (1, 0, 1, 2)


class Row(QWidget):
    """An editor with its label, and beneath them the reason that a value was refused."""

    def __init__(self, editor: Editor, label: Words | None, headed: bool = False) -> None:
        super().__init__()
        self.editor = editor
        self.label: WordsLabel | None = None
        spec = editor.slot.field.spec
        self._grid = grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setHorizontalSpacing(8)
        grid.setVerticalSpacing(3)
        grid.setColumnStretch(0, _LABEL_SHARE)
        grid.setColumnStretch(1, _EDITOR_SHARE)
        if label is not None:
            self.label = WordsLabel(label, "heading" if headed else "")
            self.label.setSizePolicy(self.label.sizePolicy().Policy.Ignored, self.label.sizePolicy().Policy.Preferred)
            longest = max(map(self.fontMetrics().horizontalAdvance, str(spec.label).split()), default=1)
            self.label.setMinimumWidth(min(longest + 2, _LONGEST_WORD))
            self.label.setContentsMargins(0, 4, 0, 0)
            self.label.setAlignment(Qt.AlignmentFlag.AlignTop)
            grid.addWidget(self.label, 0, 0, 1, 2 if editor.wide else 1)
        self._cell = _BELOW if editor.wide else _BESIDE
        editor.setSizePolicy(editor.sizePolicy().Policy.Ignored, editor.sizePolicy().verticalPolicy())
        grid.addWidget(editor, *self._cell, Qt.AlignmentFlag.AlignTop)
        (editor.focusProxy() or editor).setAccessibleName(str(spec.label))
        if spec.help and not editor.wide:
            self.setToolTip(html(spec.help))
        self.fault_label: WordsLabel | None = None
        self._level_button: QPushButton | None = None
        self.replaced_label: WordsLabel | None = None
        self.plan_note: PlanNote | None = None
        self._input = None if editor.wide or label is None else editor.focusProxy()
        editor.refused.connect(self._explain)

    def refresh(self, anew: bool) -> None:
        editor = self.editor
        values = editor.slot.values
        differ = not editor.mixes and any(value != values[0] for value in values[1:])
        if differ and self._level_button is None:
            self._level_button = QPushButton()
            self._level_button.setMinimumWidth(1)
            self._level_button.clicked.connect(lambda: editor.submit(editor.slot.values[0]))
            self._grid.addWidget(self._level_button, *self._cell)
        if self._level_button:
            self._title_level_button(self._level_button)
            self._level_button.setVisible(differ)
            editor.setVisible(not differ)
        if not differ:
            editor.refresh(anew=anew)
            self._make_room()
        self._tell_replaced()
        if self.plan_note is None and (editor.slot.from_plan or editor.slot.overrides):
            self.plan_note = PlanNote(editor)
            self._grid.addWidget(self.plan_note, 2, 0, 1, 2)
        if self.plan_note:
            self.plan_note.refresh()

    def _title_level_button(self, button: QPushButton) -> None:
        slot = self.editor.slot
        name = slot.subject.records[0].name
        title = tr("Various: copy from {name}", name=name) if self.editor.wide else tr("Various: make alike")
        # Without a label above it, the button would seem to belong to the row before.
        button.setText(menu_text(title) if self.label else f"{slot.field.spec.label}. {menu_text(title)}")
        button.setToolTip(html(T('Give all the selected members the value of "{name}".', name=name)))

    def _tell_replaced(self) -> None:
        slot = self.editor.slot
        if (replaced := slot.replaced) and self.replaced_label is None:
            self.replaced_label = WordsLabel(role="accent")
            self._grid.addWidget(self.replaced_label, 2, 0, 1, 2)
        if self.replaced_label:
            entered = "; ".join(dict.fromkeys(with_unit(slot.field, value) or "–" for value in replaced))
            words = T("As the linked member. Entered: {value}", value=entered)
            self.replaced_label.tell(words if replaced else None)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._make_room()

    def _make_room(self) -> None:
        """A text that is too long for its column goes below its label."""
        if not isinstance(self._input, Entry | Picker) or self.label is None:
            return
        room = self.width() - self._grid.horizontalSpacing()
        room -= max(self.label.minimumWidth(), room * _LABEL_SHARE // 100)
        below = self._input.needed_width > room
        if (cell := _BELOW if below else _BESIDE) != self._cell:
            self._cell = cell
            for part in (self.label, self.editor):
                self._grid.removeWidget(part)
            self._grid.addWidget(self.label, 0, 0, 1, 2 if below else 1)
            self._grid.addWidget(self.editor, *cell, Qt.AlignmentFlag.AlignTop)

    def _explain(self, fault: Words | None) -> None:
        if self.fault_label is None:
            self.fault_label = WordsLabel(role="fail")
            self._grid.addWidget(self.fault_label, 3, 0, 1, 2)
        self.fault_label.tell(fault and as_sentence(with_labels(fault, type(self.editor.slot.owner))))


class Form(QWidget):
    """The fields of the record at `path` in the subject; all of them, or those in `names`."""

    def __init__(
        self,
        subject: Subject,
        record_type: type[Record],
        editor_for: EditorFor,
        path: FieldPath = (),
        names: Collection[str] | None = None,
    ) -> None:
        super().__init__()
        self.subject, self.path, self._type, self._editor_for = subject, path, record_type, editor_for
        self._layout = column(self, spacing=5)
        self.rows: dict[str, Row] = {}
        self.folds: list[Fold] = []
        self._type_row: Row | None = None
        fields = [field for field in fields_of(record_type).values() if names is None or field.name in names]
        fields = [field for field in fields if not field.spec.hidden]
        self._alone = len(fields) == 1 and fields[0].nested
        groups = _grouped(fields)
        self.groups: dict[Text | None, Group] = {}
        for title, members in groups.items():
            group = self.groups[title] = Group(title if len(groups) > 1 else None, first=not self.groups)
            # A heading folds its group already, so one that has only advanced fields needs no second fold.
            plain = [field for field in members if not field.spec.advanced] or (members if group.heading else [])
            for made in self._rows_for(plain, title):
                group.body.addWidget(made)
            if advanced := [field for field in members if field not in plain]:
                self.folds.append(Fold(self, advanced))
                group.body.addWidget(self.folds[-1])
            self._layout.addWidget(group)

    def add_below(self, name: str, widget: QWidget, *, under_editor: bool = False) -> None:
        if under_editor:
            holder = QWidget()
            layout = row(holder, spacing=8)
            layout.addWidget(QWidget(), _LABEL_SHARE)
            layout.addWidget(widget, _EDITOR_SHARE)
            widget = holder
        body = self.groups[fields_of(self._type)[name].spec.group].body
        body.insertWidget(body.indexOf(self.rows[name]) + 1, widget)

    def _rows_for(self, fields: list[Field], group: Text | None = None) -> Iterator[Row]:
        record = value_at(self.subject.records[0], self.path)
        # Tables go last in their group, so that the short fields stay together. A record that leads it stays first.
        kept = (*record.alternatives, *(field.name for field in fields[:1] if not field.many))
        for field in sorted(fields, key=lambda field: field.nested and field.name not in kept):
            slot = Slot(self.subject, (*self.path, field.name), field)
            if field.name in record.alternatives and self._type_row is None:
                self._type_row = Row(AlternativeEditor(slot), T("Type"))
                yield self._type_row
            editor = self._editor_for(self._type, slot)
            # The project's own tables stand side by side on its pages, each under a heading.
            headed = field.many and field.nested and self._type is Project
            named_by_group = field.spec.label == group or (group and field.spec.advanced and len(fields) == 1)
            bare = editor.wide and (self._alone or named_by_group or editor.property("titled"))
            self.rows[field.name] = Row(editor, None if bare and not headed else caption(field), headed)
            yield self.rows[field.name]

    def refresh(self, *, anew: bool = False) -> None:
        records = [value_at(record, self.path) for record in self.subject.records]
        for name, made in self.rows.items():
            shown = all(_applies(record, name) for record in records) and not made.editor.idle
            if made.isHidden() == shown:
                made.setVisible(shown)
            if shown:
                made.refresh(anew)
        if group := self.groups.get(PLAN):
            group.setVisible(any(getattr(record, "place", ()) or _misplaced(record) for record in records))
        if self._type_row:
            self._type_row.editor.refresh(anew=anew)
        for fold in self.folds:
            fold.count(records[0])

    def reveal(self, name: str) -> Row | None:
        """The field's row, unfolded if need be."""
        for fold in self.folds:
            if any(field.name == name for field in fold.fields):
                fold.button.setChecked(True)
        if name in self.rows:
            self.groups[fields_of(self._type)[name].spec.group].open()
        return self.rows.get(name)


def _applies(record: Any, name: str) -> bool:
    """A value that is there is shown even where it does not belong, so that it can be taken out."""
    field = fields_of(type(record))[name]
    if name in record.alternatives:
        return name == chosen_alternative(record) or getattr(record, name) not in (None, ())
    return bool(record.applies(name) or (not field.required and getattr(record, name) != field.default))


def _misplaced(record: Any) -> bool:
    """It has no place, but a value that needs one."""
    fields = fields_of(type(record)).values()
    return any(field.spec.group is PLAN and getattr(record, field.name) != field.default for field in fields)


def _grouped(fields: list[Field]) -> dict[Text | None, list[Field]]:
    others = [field.spec.group for field in fields if field.spec.group not in _FIRST + _LAST]
    groups = {title: [field for field in fields if field.spec.group == title] for title in (*_FIRST, *others, *_LAST)}
    return {title: members for title, members in groups.items() if members}


class Fold(QWidget):
    """Advanced fields. Their rows are made when it first opens, and it names those that are set while it is closed."""

    def __init__(self, form: Form, fields: list[Field]) -> None:
        super().__init__()
        self._form, self.fields = form, fields
        self.button = QToolButton()
        self.button.setProperty("role", "fold")
        self.button.setCheckable(True)
        self.button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.button.setIconSize(QSize(12, 12))
        self.button.setIcon(icon("right"))
        self.button.setMinimumWidth(1)
        self.button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.button.toggled.connect(self._toggle)
        self._layout = column(self, self.button, spacing=5)
        self._body: QWidget | None = None
        self._changed: list[Field] | None = None

    def count(self, record: Any) -> None:
        changed = [field for field in self.fields if getattr(record, field.name) != field.default]
        if changed != self._changed:
            self._changed = changed
            self.button.setText(tr("More ({count} set)", count=len(changed)) if changed else tr("More"))
            labels = joined([field.spec.label for field in changed or self.fields])
            self.button.setToolTip(html(labels))

    def _toggle(self, opened: bool) -> None:
        if self._body is None:
            self._body = QWidget()
            self._layout.addWidget(self._body)
            column(self._body, *self._form._rows_for(self.fields), spacing=5)
            self._form.refresh()
        self._body.setVisible(opened)
        self.button.setIcon(icon("down" if opened else "right"))
