"""The middle of the window: a page, a member, or the plan with the selected member under or beside it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QAction, QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QApplication, QSizePolicy, QSplitter, QStackedWidget, QWidget

from engine.model.project import Project
from gui.controls.basic import column
from gui.desktop import preferences
from gui.document.open_project import Document
from gui.window.member_area import MemberArea

if TYPE_CHECKING:
    from gui.plan.editor import PlanEditor

# The least width at which the member lies beside the plan, and the longest wait for a second click in ms.
_SIDE_BY_SIDE, _SECOND_CLICK = 1250, 300
_SMALLEST = 380, 200
_WHOLE_PLAN = "layout/whole_plan"


def is_placed(member: object) -> bool:
    return bool(getattr(member, "place", ()))


def has_plan(project: Project) -> bool:
    traced = any(floor.underlay for floor in project.floors)
    return bool(project.grid.x or project.grid.y or traced) or any(map(is_placed, project.members))


class Centre(QWidget):
    storey_wanted = Signal(int)

    def __init__(self, document: Document, pages: QWidget, member_area: MemberArea) -> None:
        super().__init__()
        self._document, self._pages, self._member_area = document, pages, member_area
        # Made on first need, so that a project without a plan does not wait for it.
        self.plan: PlanEditor | None = None
        self.member_actions: Sequence[QAction] = ()
        self._on_plan = self._enlarged = self._divided = False
        self._scrolled_for: object = None
        self._stack = QStackedWidget()
        for area in (pages, member_area):
            self._stack.addWidget(area)
        self._splitter = QSplitter(Qt.Orientation.Vertical, handleWidth=1, childrenCollapsible=False)
        self._splitter.addWidget(self._stack)
        column(self, self._splitter)
        self._after_click = QTimer(self, singleShot=True)
        self._after_click.timeout.connect(self._arrange)
        member_area.plan_button.clicked.connect(lambda: self.enlarge(not self._enlarged))

    @property
    def shows_plan(self) -> bool:
        return self._on_plan and not self._enlarged

    @property
    def floor(self) -> int | None:
        """The storey whose plan is on show, or would be if the member were not enlarged."""
        return self.plan.canvas.floor if self.plan and self._on_plan else None

    def show_page(self) -> None:
        self._show(self._pages, on_plan=False)

    def show_member(self) -> None:
        self._show(self._member_area, on_plan=False)

    def show_plan(self, floor: int) -> None:
        plan = self.plan or self._make_plan()
        plan.canvas.addActions(self.member_actions)
        plan.show_storey(floor)
        self._show(self._member_area, on_plan=True)

    def enlarge(self, wanted: bool = True) -> None:
        """Give the selected member the plan's room too, or give that back."""
        self._enlarged = wanted and self._on_plan and bool(self._document.selection)
        self._after_click.stop()
        self._arrange(at_once=True)
        if self._enlarged:
            view = self._member_area.view or self._member_area
            parts = (part for part in view.findChildren(QWidget) if part.isVisible())
            next((part for part in parts if part.focusPolicy() & Qt.FocusPolicy.TabFocus), view).setFocus()
        elif self.plan:
            self.plan.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self._enlarged:
            self.enlarge(False)
        else:
            event.ignore()

    def resizeEvent(self, event: QResizeEvent) -> None:
        wide = self.width() >= _SIDE_BY_SIDE
        self._splitter.setOrientation(Qt.Orientation.Horizontal if wide else Qt.Orientation.Vertical)

    def _make_plan(self) -> "PlanEditor":
        from gui.plan.editor import PlanEditor

        self.plan = plan = PlanEditor(self._document)
        self._splitter.insertWidget(0, plan)
        # They share the room by the splitter's proportions, whatever each would like.
        for part in (plan, self._stack):
            part.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
            part.setMinimumSize(*_SMALLEST)
        plan.storey_wanted.connect(self.storey_wanted)
        plan.canvas.member_opened.connect(self.enlarge)
        plan.canvas.tool_changed.connect(self._arrange)
        plan.whole_button.setChecked(preferences.settings().value(_WHOLE_PLAN) in (True, "true"))
        plan.whole_button.toggled.connect(self._keep_whole)
        self._member_area.detail_opened.connect(
            lambda: plan.whole_button.setChecked(False) if self.shows_plan else None
        )
        # The plan must not move between the two clicks of a double click.
        plan.canvas.released.connect(
            lambda: self._after_click.start(min(QApplication.doubleClickInterval(), _SECOND_CLICK))
        )
        return plan

    def _keep_whole(self, wanted: bool) -> None:
        preferences.remember(_WHOLE_PLAN, wanted)
        self._arrange()

    def _show(self, widget: QWidget, on_plan: bool) -> None:
        self._on_plan = on_plan
        self._enlarged = self._enlarged and on_plan and bool(self._document.selection)
        self._stack.setCurrentWidget(widget)
        self._arrange()

    def _arrange(self, at_once: bool = False) -> None:
        self._member_area.offer_plan(self._on_plan, self._enlarged)
        if self.plan is None:
            return
        canvas = self.plan.canvas
        if canvas.pressed and self.shows_plan and not at_once:
            return
        canvas.pressed = canvas.pressed and self.shows_plan
        # A drawing tool keeps all the room, though what it draws is selected. So does a box of members.
        count = len(self._document.selection)
        beside = (count == 1 or (count > 1 and self._stack.isVisible())) and canvas.tool is canvas.selecting
        beside = beside and not self.plan.whole_button.isChecked()
        self._stack.setVisible(not self.shows_plan or beside)
        self.plan.setVisible(self.shows_plan)
        if (view := self._member_area.view) and self._scrolled_for != (shown := (view, self.shows_plan)):
            self._scrolled_for = shown
            view.prefer_diagrams(self.shows_plan)
        if beside and self.shows_plan and not self._divided:
            self._divided = True
            self._splitter.setSizes([6000, 4000])
