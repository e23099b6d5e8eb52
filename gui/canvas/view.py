"""A member's sketch, with the choice of case above it and a line of help below."""

from collections.abc import Hashable

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import (
    QComboBox,
    QFrame,
    QHBoxLayout,
    QScrollArea,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.text import tr
from gui.canvas import cues
from gui.canvas.plots.buttons import PlotButtons
from gui.canvas.scene import SceneMaker
from gui.canvas.widget import Canvas
from gui.controls.basic import LineLabel
from gui.controls.member_view import MemberView
from gui.document.open_project import Document

# In pixels. With less, the first diagram would lie out of sight under the sketch.
_ROOM_FOR_BOTH = 300


class SketchView(MemberView):
    def __init__(self, document: Document, make_scene: SceneMaker) -> None:
        super().__init__()
        self._document = document
        self._check: Check | None = None
        self._case: Hashable = None
        self._compared: Hashable = None
        self._listed: list[tuple[Hashable, str]] = []
        self._complaining = False

        self.canvas = Canvas(document, make_scene)
        self.canvas.hinted.connect(self._show_hint)
        self._scroller = QScrollArea()
        self._scroller.setFrameShape(QFrame.Shape.NoFrame)
        self._scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._scroller.setWidgetResizable(True)
        self._scroller.setWidget(self.canvas)
        self._scroller.viewport().installEventFilter(self)
        self.canvas.focus_moved.connect(self._scroller.ensureVisible)
        self._at_diagrams = self._under_plan = False
        self._bar = QWidget()
        self._scroller.verticalScrollBar().rangeChanged.connect(self._scroll_to_diagrams)
        self._scroller.verticalScrollBar().actionTriggered.connect(self._leave_scrolling)

        self.chooser, self.comparer = _chooser(8), _chooser(4)
        self.comparer.setAccessibleName(tr("Compare with"))
        self.comparer.setToolTip(tr("Draw a second case over the first, dashed"))
        for chooser in (self.chooser, self.comparer):
            chooser.currentIndexChanged.connect(self._choose)
        self.buttons = PlotButtons(self.canvas.plots, lambda: self.canvas.scene.drawing, self._name)
        self._chooser_label = LineLabel(tr("Show"))
        self._chooser_label.setBuddy(self.chooser)
        self.add_button = QToolButton()
        self.add_button.setText(tr("Add to the sketch…"))
        self.add_button.clicked.connect(self._offer_additions)
        self.hint = LineLabel(str(cues.IDLE), "note")
        self.hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._lay_out()

    def show_result(self, result: MemberResult) -> None:
        self.canvas.show_result(result)
        if self.isVisible() and not self._document.previewing:
            self._list_cases()

    def mark(self, check: Check | None) -> None:
        self._check = check
        self.canvas.show_case(self._case, check, self._compared)
        if self.isVisible() and not self._document.previewing:
            self._list_cases()

    def prefer_diagrams(self, wanted: bool) -> None:
        self._at_diagrams = self._under_plan = wanted
        self._offer_bar()
        self._scroller.verticalScrollBar().setValue(0)
        self._scroll_to_diagrams()

    def _scroll_to_diagrams(self) -> None:
        if self._at_diagrams and not self._document.previewing:
            bar = self._scroller.verticalScrollBar()
            bar.setValue(bar.maximum() if self._scroller.height() < _ROOM_FOR_BOTH else 0)

    def _leave_scrolling(self) -> None:
        self._at_diagrams = False

    def _offer_bar(self) -> None:
        """Under the plan in a low window, the diagrams need its room. Enlarging the member brings it back."""
        self._bar.setVisible(not self._under_plan or self.height() >= _ROOM_FOR_BOTH)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if not self._document.previewing:
            self._offer_bar()

    def showEvent(self, event: QShowEvent) -> None:
        self._list_cases()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self.canvas.set_room(self._scroller.viewport().height())
        return False

    def _lay_out(self) -> None:
        top = QHBoxLayout(self._bar)
        top.setContentsMargins(20, 4, 10, 2)
        top.setSpacing(8)
        top.addWidget(self._chooser_label)
        top.addWidget(self.chooser, 10)
        top.addWidget(self.comparer, 9)
        top.addStretch(1)
        top.addWidget(self.buttons)
        top.addWidget(self.add_button)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self._bar)
        column.addWidget(self._scroller, 1)
        self.hint.setContentsMargins(20, 4, 12, 6)
        column.addWidget(self.hint)

    def _show_hint(self, text: str, complaint: bool) -> None:
        self.hint.set_line(text)
        if complaint != self._complaining:
            self._complaining = complaint
            self.hint.setProperty("role", "fail" if complaint else "note")
            self.hint.style().polish(self.hint)

    def _name(self) -> str:
        return self.canvas.result.member.name if self.canvas.result else ""

    def _offer_additions(self) -> None:
        self.canvas.offer_additions(self.add_button.mapToGlobal(self.add_button.rect().bottomLeft()))

    def _list_cases(self) -> None:
        self.add_button.setVisible(self.canvas.scene.actions is not None)
        listed = [(case.key, str(case.title)) for case in self.canvas.scene.cases()]
        if self.canvas.result and self.canvas.result.error and not listed:
            # The list stays, so that the sketch does not jump when the error is mended.
            for chooser in (self.chooser, self.comparer):
                chooser.setEnabled(False)
            return
        for widget in (self.chooser, self.comparer, self._chooser_label):
            widget.setEnabled(True)
            widget.setVisible(bool(listed))
        if listed != self._listed:
            self._listed = listed
            _fill(self.chooser, listed, self._case)
            _fill(self.comparer, [(None, tr("Compare with…")), *listed], self._compared)
            self._choose()

    def _choose(self) -> None:
        first, second = self.chooser.currentIndex(), self.comparer.currentIndex()
        self._case = self._listed[first][0] if first > 0 else None
        self._compared = self._listed[second - 1][0] if second > 0 else None
        self.comparer.setItemText(0, tr("No comparison") if second > 0 else tr("Compare with…"))
        self.canvas.show_case(self._case, self._check, self._compared)


def _chooser(letters: int) -> QComboBox:
    chooser = QComboBox()
    chooser.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    chooser.setMinimumContentsLength(letters)
    chooser.setMaximumWidth(420)
    chooser.setMaxVisibleItems(24)
    return chooser


def _fill(chooser: QComboBox, listed: list[tuple[Hashable, str]], chosen: Hashable) -> None:
    keys = [key for key, _ in listed]
    chooser.blockSignals(True)
    chooser.clear()
    chooser.addItems([title for _, title in listed])
    chooser.setCurrentIndex(keys.index(chosen) if chosen in keys else 0)
    chooser.blockSignals(False)
    chooser.view().setMinimumWidth(min(900, chooser.view().sizeHintForColumn(0) + 24))
