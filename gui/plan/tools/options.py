"""The slim bar of a tool's options. What is chosen in it stays for the next member."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QLabel, QSizePolicy, QWidget

from engine.building.ready_made.drawn import Make
from engine.errors import LaftError
from engine.model.basis.sources import BuildUp
from engine.model.placing import PlacedMember
from engine.storage.build_up_library import common_build_ups
from engine.storage.office_library import BUILD_UPS
from engine.storage.quantities import parse_quantity
from engine.text import Sym, T, Words, tr
from gui.controls.basic import row
from gui.forms.inputs import Entry, Option, Picker
from gui.forms.questions import with_weight
from gui.forms.shelves import kept
from gui.plan.canvas import PlanCanvas

_LEAVING = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Escape)
# In pixels: a picker's padding and arrow.
_AROUND_TEXT = 38


class OptionsBar(QWidget):
    """Enter or Esc in it goes back to the plan."""

    def __init__(self, canvas: PlanCanvas) -> None:
        super().__init__()
        self.canvas = canvas
        # Where the next Enter leads instead.
        self.next_focus: QWidget | None = None
        self._row = row(self, spacing=5, margins=(0, 4, 0, 4))
        self._row.addStretch()
        self._labels: dict[QWidget, QLabel] = {}
        # A long bar must not widen the window.
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def add(self, title: Words, widget: QWidget, labelled: bool = False, stretch: int = 0) -> None:
        widget.setAccessibleName(str(title))
        widget.setToolTip(str(title))
        if labelled:
            self._labels[widget] = label = QLabel(str(title))
            self._row.insertWidget(self._row.count() - 1, label)
        self._row.insertWidget(self._row.count() - 1, widget, stretch)

    def offer(self, widget: QWidget, shown: bool) -> None:
        for part in filter(None, (widget, self._labels.get(widget))):
            part.setVisible(shown)

    def choice(self, title: Words, options: Callable[[], Iterable[Option]], width: int) -> Picker:
        picker = Picker(options)
        picker.show_option(*next(iter(options())))
        picker.setMaximumWidth(width)
        picker.picked.connect(lambda _: self.canvas.setFocus())
        self.add(title, picker, stretch=width)
        return picker

    def among(self, title: Words, choices: Iterable[tuple[Any, Words]], width: int | None = None) -> Picker:
        """Without a width, it has room for the longest of them."""
        options = [(key, str(words)) for key, words in choices]
        picker = self.choice(title, lambda: options, width or 1)
        if width is None:
            picker.setFixedWidth(max(self.fontMetrics().horizontalAdvance(text) for _, text in options) + _AROUND_TEXT)
        return picker

    def entry(self, title: Words, text: str, unit: str = "", width: int = 66, labelled: bool = True) -> Entry:
        entry = Entry(unit)
        entry.show_text(text)
        entry.setFixedWidth(width)
        entry.abandoned.connect(self.canvas.setFocus)
        self.add(title, entry, labelled)
        return entry

    def tick(self, title: Words) -> QCheckBox:
        box = QCheckBox(str(title))
        box.setChecked(True)
        box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.add(title, box)
        return box

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _LEAVING:
            (self.next_focus or self.canvas).setFocus()
            self.next_focus = None
        else:
            event.ignore()


def number(entry: Entry, unit: str, low: float, high: float, limits: Words) -> float:
    """`limits` says what `low` and `high` are."""
    try:
        if low <= (value := parse_quantity(entry.text(), unit, typed=True)) <= high:
            return value
        cause = limits
    except LaftError as error:
        cause = error.cause
    raise LaftError(Sym("{field}: {cause}", field=entry.accessibleName(), cause=cause))


class MemberOptions(OptionsBar):
    """The kind, its section, and the spacing and build-up of a kind that has them."""

    def __init__(self, canvas: PlanCanvas, makes: Sequence[Make]) -> None:
        super().__init__(canvas)
        self._makes = makes
        self.kind = self.among(T("Kind"), enumerate(make.title for make in makes))
        self.section = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self.section.setCompleter(None)  # type: ignore[arg-type]
        self.add(T("Section"), self.section)
        self.spacing = self.entry(T("Spacing"), "600", "mm", 72, labelled=False)
        self.build_up = self.choice(T("Build-up"), self._build_ups, 250) if makes[0].build_ups else None
        self._shown = 0
        self._remembered: dict[int, tuple[str, Option | None]] = {}
        self.kind.picked.connect(self._change_kind)
        self._show_kind()

    @property
    def make(self) -> Make:
        return self._makes[int(self.kind.key)]

    @property
    def layers(self) -> BuildUp | None:
        return self.build_up.key if self.build_up else None

    def member(self, **more: Any) -> PlacedMember:
        if self.make.spaced:
            more["spacing"] = parse_quantity(self.spacing.text(), "mm", typed=True)
        return self.make.member(self.section.currentText(), **more)

    def _build_ups(self) -> list[Option]:
        own = (*self.canvas.document.committed.build_ups, *kept(self, BUILD_UPS))
        offered = {with_weight(each): each for each in (*common_build_ups(self.make.build_ups), *own)}
        none = [(None, tr("No cladding"))] if self.make.build_ups == "wall" else []
        return [*((each, text) for text, each in offered.items()), *none]

    def _change_kind(self) -> None:
        chosen = (self.build_up.key, self.build_up.currentText()) if self.build_up else None
        self._remembered[self._shown] = self.section.currentText(), chosen
        self._show_kind()

    def _show_kind(self) -> None:
        self._shown, make = self.kind.key, self.make
        section, chosen = self._remembered.get(self._shown, (make.sections[0], None))
        self.section.clear()
        self.section.addItems(make.sections)
        self.section.setEditText(section)
        self.section.setFixedWidth(max(map(self.fontMetrics().horizontalAdvance, make.sections)) + 44)
        self.offer(self.spacing, make.spaced)
        if self.build_up:
            self.build_up.show_option(*(chosen or self._build_ups()[0]))
