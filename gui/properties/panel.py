"""The right-hand panel: the form of whatever is selected, and the help for the field with the focus."""

from functools import partial

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QApplication, QScrollArea, QWidget

from engine import units
from engine.errors import FieldPath
from engine.model.member import SECTION, UnreadableMember
from engine.model.records.fields import Field, fields_of
from engine.model.records.paths import value_at
from engine.text import Q, T, Words, joined
from gui.controls import jobs
from gui.controls.basic import WordsLabel, column, rule
from gui.controls.painting import DrawingWidget
from gui.document.open_project import Document
from gui.forms.editor import Editor
from gui.forms.form import Form, Row
from gui.forms.inputs import Entry
from gui.forms.nested import NestedEditor
from gui.forms.subject import Subject
from gui.forms.table import TableEditor
from gui.properties.registry import editor_for
from gui.properties.stock import StockButton, has_stock
from gui.properties.unreadable import SourceEditor

# During a drag the form follows at this interval, in ms, and not in every frame.
_DRAG_INTERVAL = 120
# Between a slow edit and the showing of another form, in ms.
_BREATH = 10


class PropertyPanel(QWidget):
    """Edits the selected members; or, while there are none, the fields given to `show_fields`."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._fields: tuple[FieldPath, tuple[str, ...]] | None = None
        self._forms: dict[object, Form] = {}
        self._sections: dict[Form, DrawingWidget] = {}
        self._source: SourceEditor | None = None
        self.content: Form | SourceEditor | None = None
        self._shown: object = None

        body = _Body()
        self._stack = column(body, margins=(14, 12, 12, 14))
        self._stack.addStretch()
        self.scroller = _Scroller()
        self.scroller.setWidgetResizable(True)
        self.scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.scroller.setWidget(body)
        body.moved_to.connect(self.scroller.ensureWidgetVisible)
        self.help = WordsLabel(role="note")
        self.help.setContentsMargins(14, 6, 12, 8)
        self._help_area = QWidget()
        column(self._help_area, rule(), self.help)
        self._help_area.hide()
        self.several = WordsLabel(role="info-box")
        self.several.hide()
        column(self, self.several, self.scroller, self._help_area).setStretch(1, 1)

        self._later = QTimer(self, singleShot=True, interval=_DRAG_INTERVAL)
        self._later.timeout.connect(self.refresh)
        self._put_off = QTimer(self, singleShot=True, interval=_BREATH)
        self._put_off.timeout.connect(partial(self._show_form, in_steps=True))
        document.changed.connect(self._follow)
        document.selection_changed.connect(self.refresh)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._help_with)

    def show_fields(self, root: FieldPath | None, names: tuple[str, ...] = ()) -> None:
        self._fields = None if root is None else (root, names)
        self.refresh()

    def _follow(self) -> None:
        if not self._document.previewing:
            self.refresh()
        elif not self._later.isActive():
            self._later.start()

    def refresh(self) -> None:
        between_steps = self._put_off.isActive() and self._document.is_large
        self._show_form(may_wait=self._document.out_of_patience or between_steps, in_steps=True)

    def _show_form(self, may_wait: bool = False, in_steps: bool = False) -> None:
        """With `in_steps`, a large project's new form is made in one turn and shown in the next."""
        self._later.stop()
        self._put_off.stop()
        document = self._document
        members = [document.result.members[name] for name in document.selection]
        count = len(members)
        self.several.tell(T("An edit here goes to all {count} selected members.", count=count) if count > 1 else None)
        if members and isinstance(members[0], UnreadableMember):
            self._source = self._source or SourceEditor(document)
            self._source.show_member(members[0])
            return self._present(self._source)
        if members:
            members = [member for member in members if not isinstance(member, UnreadableMember)]
            roots = document.paths_of([member.name for member in members])
            names = _shared_fields([type(member) for member in members])
        elif self._fields and (self._fields[0] == () or int(self._fields[0][1]) < len(document.project.floors)):
            roots, names = (self._fields[0],), self._fields[1]
        else:
            return self._present(None)
        known, form = len(self._forms), self._form_for(roots, names, may_wait)
        if form is None or (len(self._forms) > known and in_steps and jobs.PATIENCE is not None and document.is_large):
            self._put_off.start()
            return self._present(None)
        shown = (form, roots)
        anew, self._shown = shown != self._shown, shown
        form.refresh(anew=anew)
        # While a member is analysed anew its figure stays, so that the fields below it do not jump.
        waiting = not anew and document.current is not None and document.current.stale
        if form in self._sections and not document.previewing and not waiting:
            self._sections[form].set_figure(document.current.section if document.current else None)
        return self._present(form)

    def forget_typing(self) -> None:
        self._shown = None
        self.refresh()

    def _form_for(self, roots: tuple[FieldPath, ...], names: tuple[str, ...], may_wait: bool) -> Form | None:
        types = [type(value_at(self._document.project, root)) for root in roots]
        record_type, stocked = types[0], len(set(types)) == 1 and has_stock(types[0])
        form = self._forms.get((record_type, names, stocked))
        if may_wait and (form is None or form is not self.content):
            return None
        if form:
            form.subject.roots = roots
            form.subject.read()
            return form
        subject = Subject(self._document, roots)
        subject.read()
        form = self._forms[record_type, names, stocked] = Form(subject, record_type, editor_for, names=names)
        rows = [name for name, made in form.rows.items() if made.editor.slot.field.spec.group == SECTION]
        if "name" in names and self._document.selection:
            self._sections[form] = DrawingWidget()
            form.add_below((rows or ["name"])[-1], self._sections[form])
        if stocked:
            last = [name for name in rows if not form.rows[name].editor.wide][-1]
            form.add_below(last, StockButton(self._document), under_editor=True)
        return form

    def _present(self, content: Form | SourceEditor | None) -> None:
        if content is self.content:
            return
        if self.content:
            if self.content.isAncestorOf(QApplication.focusWidget() or self):
                # Qt would pass the focus on to whatever comes next, such as a handle in the sketch.
                self.setFocus()
            self.content.hide()
        self.content = content
        self._help_area.hide()
        if content:
            if content.parent() is None:
                self._stack.insertWidget(0, content)
            content.show()
        self.scroller.verticalScrollBar().setValue(0)

    def stop_waiting(self) -> None:
        if self._put_off.isActive():
            self._show_form()

    def go_to(self, path: FieldPath) -> None:
        """Bring the field that a fault is about into sight."""
        self.stop_waiting()
        form, made = self.content, None
        for part in path:
            if isinstance(part, int):
                if made and isinstance(table := made.editor, TableEditor):
                    table.select_row(part)
                    form = table.detail
            elif isinstance(form, Form) and (inner := form.reveal(part)):
                made, form = inner, inner.editor.form if isinstance(inner.editor, NestedEditor) else None
        if made is None:
            return
        made.editor.setFocus()
        QTimer.singleShot(0, made, lambda: self.scroller.ensureWidgetVisible(made))

    def offer_name(self) -> None:
        """What is typed next replaces the name."""
        self.stop_waiting()
        rows = self.content.findChildren(Row) if self.content and self.isVisible() else []
        if named := next((made for made in rows if made.editor.slot.field.name == "name"), None):
            named.editor.setFocus(Qt.FocusReason.TabFocusReason)
            if isinstance(entry := named.editor.focusProxy(), Entry):
                entry.selectAll()
            self.scroller.verticalScrollBar().setValue(0)

    def _help_with(self, old: QWidget | None, widget: QWidget | None) -> None:
        editor = widget if widget and self.isAncestorOf(widget) else None
        while editor is not None and not isinstance(editor, Editor):
            editor = editor.parentWidget()
        self.help.set_words(words := _help(editor.slot.field) if editor else "")
        self._help_area.setVisible(bool(words))


class _Scroller(QScrollArea):
    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        # The help takes its room from the form, and must not cover the field that it is about.
        focus = QApplication.focusWidget()
        if isinstance(focus, Entry) and self.isAncestorOf(focus):
            self.ensureWidgetVisible(focus, 0, 30)


class _Body(QWidget):
    moved_to = Signal(QWidget)

    def focusNextPrevChild(self, forwards: bool) -> bool:
        """Tab goes in reading order. Qt's own is that in which the rows were made, and rows come and go."""
        stops = [
            widget
            for widget in self.findChildren(QWidget)
            if widget.focusPolicy() & Qt.FocusPolicy.TabFocus
            and widget.isVisible()
            and widget.isEnabled()
            and not widget.focusProxy()
        ]
        stops.sort(key=lambda widget: ((at := widget.mapTo(self, widget.rect().center())).y() // 12, at.x()))
        focus = self.focusWidget()
        if focus in stops and 0 <= (index := stops.index(focus) + (1 if forwards else -1)) < len(stops):
            stops[index].setFocus(Qt.FocusReason.TabFocusReason if forwards else Qt.FocusReason.BacktabFocusReason)
            self.moved_to.emit(stops[index])
            return True
        return super().focusNextPrevChild(forwards)


def _shared_fields(types: list[type]) -> tuple[str, ...]:
    def shape(field: Field) -> object:
        return field.type, field.many, field.optional, field.spec.label, field.spec.unit, field.spec.choices

    others = [fields_of(other) for other in set(types)]
    return tuple(
        name
        for name, field in fields_of(types[0]).items()
        if (name != "name" or len(types) == 1) and all(name in f and shape(f[name]) == shape(field) for f in others)
    )


def _help(field: Field) -> Words:
    spec = field.spec
    parts: list[Words] = [spec.help] if spec.help else []
    if spec.low is not None and spec.high is not None and not spec.choices:
        low, high = (Q(bound * units.factor(spec.unit), spec.unit) for bound in (spec.low, spec.high))
        parts.append(T("From {low} to {high}.", low=low, high=high))
    return joined(parts, " ") if parts else ""
