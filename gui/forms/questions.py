"""A short dialog with one row for each question that applies."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QDialogButtonBox, QFormLayout, QWidget

from engine.building.ready_made.loading import Questions
from engine.design.site.weights import layer_weight
from engine.errors import LaftError, excerpt
from engine.model.basis.sources import BuildUp
from engine.model.project import Project
from engine.model.records.fields import Field, fields_of
from engine.model.validation import validate
from engine.storage.build_up_library import common_build_ups
from engine.storage.office_library import BUILD_UPS
from engine.text import Q, Sym, T, Words, tr
from gui.controls.basic import WordsLabel, as_sentence, column, html, row
from gui.forms.inputs import Entry, Option, mark_faulty
from gui.forms.shelves import kept, places
from gui.forms.values import as_text, from_text, with_unit


def with_weight(build_up: BuildUp) -> str:
    return f"{excerpt(build_up.name)}, {Q(sum(map(layer_weight, build_up.layers)), 'kN/m2', 2)}"


class QuestionsDialog(QDialog):
    """`take` gets the answers. If it raises LaftError, the dialog says why and stays open."""

    answered = Signal()

    def __init__(
        self, parent: QWidget, questions: type[Questions], project: Project, verb: str, take: Callable[[Any], object]
    ) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(str(questions.title))
        self._questions, self._project, self._take = questions, project, take
        fields = fields_of(questions)
        self._fields = {name: fields[name] for name in (*questions.order, *fields)}
        self._options: dict[str, list[Option]] = {}
        self._form, known = QFormLayout(), questions.known(project)
        self._form.setVerticalSpacing(6)
        self._form.setHorizontalSpacing(14)
        self.inputs: dict[str, QWidget] = {}
        for name, field in self._fields.items():
            made = self.inputs[name] = self._input(field, known.get(name, None if field.required else field.default))
            made.setToolTip(html(field.spec.help) if field.spec.help else "")
            self._form.addRow(str(field.spec.label), made)
        self.hint, self.fault = WordsLabel(role="note"), WordsLabel(role="fail")
        self.hint.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.fault.hide()
        buttons = QDialogButtonBox()
        self.accept_button = buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        self.accept_button.setDefault(True)
        buttons.accepted.connect(self._finish)
        buttons.rejected.connect(self.reject)
        layout = column(self, WordsLabel(questions.summary), spacing=10, margins=(16, 14, 16, 14))
        self.body = row(None, spacing=20)
        self.body.addLayout(self._form, 1)
        layout.addLayout(self.body)
        for part in (self.hint, self.fault, buttons):
            layout.addWidget(part)
        self.setMinimumWidth(500)
        self._follow(first := next(iter(self._fields)))
        if isinstance(entry := self.inputs[first], Entry):
            entry.selectAll()
        for made in self.inputs.values():
            made.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The hint is about the question that has the keyboard."""
        if event.type() == QEvent.Type.FocusIn:
            self._explain(next(name for name, made in self.inputs.items() if made is watched))
        return False

    def _input(self, field: Field, value: Any) -> QWidget:
        if field.type is bool:
            box = QCheckBox()
            box.setChecked(value)
            return box
        if field.type in (float, int):
            entry = Entry(field.spec.unit)
            entry.show_text(as_text(field, value))
            entry.textChanged.connect(lambda: self._follow(field.name))
            entry.abandoned.connect(self.reject)
            return entry
        options = self._options[field.name] = self._choices(field)
        combo = QComboBox()
        combo.setMaxVisibleItems(20)
        combo.addItems([text for _, text in options])
        combo.setCurrentIndex(next((index for index, (key, _) in enumerate(options) if key == value), -1))
        combo.currentIndexChanged.connect(lambda: self._follow(field.name))
        return combo

    def _choices(self, field: Field) -> list[Option]:
        if field.spec.choices:
            return [(key, str(words)) for key, words in field.spec.choices.items()]
        if field.type is BuildUp:
            offered = (*self._project.build_ups, *kept(self, BUILD_UPS), *common_build_ups(field.spec.refers))
            return [(each, text) for text, each in {with_weight(each): each for each in reversed(offered)}.items()][
                ::-1
            ]
        return [(None, tr("Enter the snow load below")), *((place, excerpt(place.name)) for place in places(self))]

    def _value(self, name: str) -> Any:
        made = self.inputs[name]
        if isinstance(made, Entry):
            return from_text(self._fields[name], made.text())
        if isinstance(made, QComboBox):
            return self._options[name][made.currentIndex()][0] if made.currentIndex() >= 0 else None
        return isinstance(made, QCheckBox) and made.isChecked()

    def read(self) -> tuple[dict[str, Any], dict[str, Words]]:
        """The answers to the questions that apply, and what is wrong with each."""
        answers: dict[str, Any] = {}
        faults: dict[str, Words] = {}
        for name in self._fields:
            if not self._questions.asks(name, answers, self._project) or (
                name == "place" and not self._options[name][1:]
            ):
                continue
            try:
                answers[name] = self._value(name)
            except LaftError as error:
                answers[name], faults[name] = None, error.cause
            if answers[name] is None and self._questions.needs(name, answers):
                faults.setdefault(name, T("needs a value."))
        return answers, faults

    def _follow(self, edited: str) -> None:
        asked = self.read()[0]
        for name, each in self.inputs.items():
            self._form.setRowVisible(each, name in asked)
            if isinstance(each, Entry):
                each.setPlaceholderText("" if self._questions.needs(name, asked) else tr("optional"))
        mark_faulty(self.inputs[edited], False)
        self.fault.hide()
        self._explain(edited)
        self.answered.emit()
        self._fit()

    def _fit(self) -> None:
        """More questions must not push the buttons off the screen."""
        self.adjustSize()
        room, frame = self.screen().availableGeometry(), self.frameGeometry()
        if self.isVisible() and frame.bottom() > room.bottom():
            self.move(frame.left(), max(room.top(), room.bottom() - frame.height()))

    def _explain(self, edited: str) -> None:
        asked, made, field = self.read()[0], self.inputs[edited], self._fields[edited]
        worked_out = isinstance(made, Entry) and as_text(field, asked.get(edited)) not in ("", made.text())
        words = with_unit(field, asked[edited]) if worked_out else field.spec.help
        self.hint.set_words(Sym("{field}: {words}", field=field.spec.label, words=words) if words else "")

    def _finish(self) -> None:
        values, faults = self.read()
        try:
            for name, cause in faults.items():
                raise LaftError(cause, (name,))
            validate(answers := self._questions(**values))
            self._take(answers)
        except LaftError as error:
            words = error.words
            if error.path and (made := self.inputs.get(str(error.path[0]))):
                mark_faulty(made, True)
                made.setFocus()
                words = Sym("{field}: {cause}", field=self._fields[str(error.path[0])].spec.label, cause=error.cause)
            self.fault.tell(as_sentence(words))
            self._fit()
        else:
            self.accept()
