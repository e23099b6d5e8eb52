"""The small form that opens in a sketch to type a handle's values."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QFrame, QGridLayout, QLabel, QLineEdit, QWidget

from engine import units
from engine.drawing.shapes import Point
from engine.errors import LaftError
from engine.model.member import Member
from engine.model.records.fields import fields_of
from engine.storage.quantities import format_for_field, in_full, parse_quantity, section_sizes, shown_back
from engine.text import Q, Sym, T, Words, joined
from gui.canvas.edits import members_in
from gui.canvas.scene import Edited, Knob
from gui.controls.basic import LineLabel, WordsLabel
from gui.controls.refused_values import Refusing
from gui.controls.result_tip import ResultTip


class Entry(QFrame, Refusing):
    """Enter hands the edit to `accept`, which may return a fault. Esc, or leaving the form, changes nothing."""

    def __init__(
        self,
        parent: QWidget,
        member: Member,
        knobs: Sequence[Knob],
        at: Point,
        accept: Callable[[Edited], LaftError | None],
    ) -> None:
        super().__init__(parent)
        self._canvas, self._member, self._knobs, self._at, self._accept = parent, member, knobs, at, accept
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setAutoFillBackground(True)
        self.setCursor(Qt.CursorShape.ArrowCursor)
        grid = QGridLayout(self)
        grid.setContentsMargins(10, 8, 10, 8)
        self.fields = [QLineEdit(format_for_field(knob.value, knob.unit)) for knob in knobs]
        for row, (knob, field) in enumerate(zip(knobs, self.fields, strict=True)):
            field.setAccessibleName(str(knob.label))
            field.setAlignment(Qt.AlignmentFlag.AlignRight)
            field.setFixedWidth(96)
            field.installEventFilter(self)
            ResultTip(field, partial(self._result_of, knob))
            for column, widget in enumerate((LineLabel(str(knob.label)), field, QLabel(units.printed(knob.unit)))):
                grid.addWidget(widget, row, column)
        self.problem = WordsLabel(role="fail")
        grid.addWidget(self.problem, len(knobs), 0, 1, 3)
        self.problem.hide()
        self._fault: Words | None = None
        self.setFocusProxy(self.fields[0])
        self._place()
        self.show()
        self.fields[0].setFocus()
        self.fields[0].selectAll()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusOut:
            focus = QApplication.focusWidget()
            # A question about a refused value must leave that value here to be mended.
            if focus is not None and focus.window() is self.window() and not self.isAncestorOf(focus):
                self.close()
        elif isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            event.setAccepted(event.key() == Qt.Key.Key_Escape)
        return False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        entered = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if event.key() == Qt.Key.Key_Escape or (entered and self._submit()):
            self._canvas.setFocus()
            self.close()

    def focusNextPrevChild(self, forwards: bool) -> bool:
        current = next((index for index, field in enumerate(self.fields) if field.hasFocus()), 0)
        self.fields[(current + (1 if forwards else -1)) % len(self.fields)].setFocus(Qt.FocusReason.TabFocusReason)
        return True

    def refusal(self) -> Words | None:
        """What is typed is entered first, as it is in the form."""
        if not self._submit():
            return self._fault
        self.drop_refused()
        return None

    def drop_refused(self) -> None:
        self._canvas.setFocus()
        self.close()

    def _both_sizes(self, text: str) -> tuple[str, str] | None:
        """`48x198`, where the form is that of a section."""
        labels = [field.spec.label for field in fields_of(type(self._member)).values() if field.name in ("b", "h")]
        return section_sizes(text) if len(labels) == 2 and labels == [knob.label for knob in self._knobs] else None

    def _result_of(self, knob: Knob, text: str) -> Words | None:
        if (sizes := self._both_sizes(text)) is None:
            return shown_back(text, knob.unit)
        try:
            pairs = zip(self._knobs, sizes, strict=True)
            return joined([f"{one.label} {in_full(_read(one, size), one.unit)}" for one, size in pairs], " · ")
        except LaftError:
            return None

    def _submit(self) -> bool:
        if sizes := next(filter(None, (self._both_sizes(field.text()) for field in self.fields)), None):
            for field, size in zip(self.fields, sizes, strict=True):
                field.setText(size)
        edited: Edited = self._member
        for knob, field in zip(self._knobs, self.fields, strict=True):
            try:
                if field.text() != format_for_field(knob.value, knob.unit):
                    edited = knob.apply(members_in(edited)[0], _read(knob, field.text()))
            except LaftError as error:
                field.setFocus()
                return self._explain(error)
        fault = self._accept(edited)
        return self._explain(fault) if fault else True

    def _explain(self, error: LaftError) -> bool:
        self._fault = error.words
        self.problem.tell(error.words)
        self._place()
        return False

    def _place(self) -> None:
        self.adjustSize()
        x = min(round(self._at[0]) - self.width() // 2, self._canvas.width() - self.width())
        y = min(round(self._at[1]) + 12, self._canvas.height() - self.height())
        self.move(QPoint(max(0, x), max(0, y)))


def _read(knob: Knob, text: str) -> float:
    value = parse_quantity(text, knob.unit, typed=True)
    if knob.low <= value <= knob.high:
        return value
    if value < knob.low:
        cause = T("must be at least {low}, not {value}.", low=Q(knob.low, knob.unit), value=Q(value, knob.unit))
    else:
        cause = T("must be at most {high}, not {value}.", high=Q(knob.high, knob.unit), value=Q(value, knob.unit))
    raise LaftError(Sym("{field}: {cause}", field=knob.label, cause=cause))
