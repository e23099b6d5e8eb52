"""The canvas with its storeys' tabs, its tool bar, its hint and its legend."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QAction, QActionGroup, QResizeEvent
from PySide6.QtWidgets import QLabel, QMenu, QStackedWidget, QTabBar, QToolBar, QToolButton, QWidget

from engine.text import Words, tr
from gui.controls import icons
from gui.controls.basic import LineLabel, column, menu_text, on_paper, row, rule, tool_button
from gui.document.open_project import Document
from gui.plan import tools
from gui.plan.canvas import PlanCanvas
from gui.plan.legend import Legend
from gui.plan.tool import Tool
from gui.plan.underlay.choosing import Chooser
from gui.plan.underlay.layer import UnderlayLayer
from gui.plan.underlay.notice import UnderlayNotice
from gui.plan.underlay.tool import UnderlayTool

if TYPE_CHECKING:
    from gui.plan.bracing_view import BracingBar

# In pixels: the margins and the gap in the line that the hint shares with the legend.
_AROUND_HINT = 30


def _structure_view(document: Document) -> QWidget:
    from gui.plan.structure_view import StructureView

    return StructureView(document)


def _sign(state: str) -> QLabel:
    """With room on its left, so that it is not read as the previous tab's."""
    sign = QLabel()
    sign.setContentsMargins(18, 0, 0, 0)
    sign.setPixmap(icons.icon(state, state).pixmap(icons.SIZE))
    sign.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
    return sign


class PlanEditor(QWidget):
    storey_wanted = Signal(int)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        on_paper(self)
        self.canvas = canvas = PlanCanvas(document)
        self.setFocusProxy(canvas)
        self.tabs = QTabBar(drawBase=False, expanding=False)
        self.tabs.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.tabs.setAccessibleName(tr("Storeys"))
        self.tool_bar = QToolBar(orientation=Qt.Orientation.Vertical, iconSize=QSize(1, 1) * icons.TOOLBAR_SIZE)
        self.tool_bar.setProperty("role", "tools")
        if more := self.tool_bar.findChild(QToolButton, "qt_toolbar_ext_button"):
            more.setIcon(icons.icon("down", "text"))
            more.setToolTip(tr("More"))
        self.tools: dict[Tool, QAction] = {}
        self._choice = QActionGroup(self)
        self._options: dict[Tool, QWidget | None] = {}
        self._options_row = row(None, margins=(10, 0, 10, 0))
        self.hint, self._fault, self.legend = LineLabel(role="note"), LineLabel(role="fail"), Legend()
        for line in (self.hint, self._fault):
            # As high as the legend, so that the plan stays where it is when that comes and goes.
            line.setMinimumHeight(self.legend.sizeHint().height())
        self._fault.hide()
        self.space: QWidget | None = None
        self._create_space: Callable[[Document], QWidget] | None = None
        self.bracing: BracingBar | None = None
        self.switch = {title: self._switch_button(title) for title in (tr("Plan"), tr("Bracing"), "3D")}
        self.fit_button = tool_button("fit", f"{tr('Fit the building')} (F)", self._fit)
        self.whole_button = tool_button("enlarge", f"{tr('Keep the whole centre for the plan')} (H)", canvas.setFocus)
        self.whole_button.setCheckable(True)

        head = row(None, *self.switch.values(), self.fit_button, self.whole_button, spacing=2, margins=(8, 0, 8, 0))
        head.insertWidget(0, self.tabs, 1)
        foot = row(None, self.legend, spacing=12, margins=(12, 3, 4, 3))
        for label in (self.hint, self._fault):
            foot.insertWidget(0, label, 1)
        self._views, drawing = QStackedWidget(), QWidget()
        canvas.backdrop = self.underlay = UnderlayLayer(canvas)
        self.chooser = chooser = Chooser(canvas, self.underlay)
        self.underlay_notice = UnderlayNotice(self.underlay, chooser)
        self._sheet = sheet = column(None, self.underlay_notice, canvas)
        sheet.setStretch(1, 1)
        sheet.insertLayout(0, self._options_row)
        row(drawing, self.tool_bar).addLayout(sheet, 1)
        self._views.addWidget(drawing)
        layout = column(self, rule(), self._views, rule())
        layout.setStretch(1, 1)
        layout.insertLayout(0, head)
        layout.addLayout(foot)

        self.tabs.currentChanged.connect(self.storey_wanted)
        self.tabs.tabBarClicked.connect(lambda _: canvas.setFocus())
        canvas.storey_stepped.connect(self._step)
        canvas.tool_changed.connect(self._show_tool)
        canvas.hinted.connect(self._show_hint)
        canvas.menu_wanted.connect(self._show_menu)
        canvas.letters["F"] = canvas.fit
        canvas.letters["H"] = self.whole_button.click
        document.changed.connect(self._list_storeys)
        document.overview_changed.connect(self._mark_storeys)
        self.add_tool(canvas.selecting)
        self.add_tool(UnderlayTool(canvas, self.underlay, chooser))
        tools.install(self, self.storey_wanted.emit)
        self.offer_3d(_structure_view)
        self._show_tool()
        self.underlay.follow()

    def add_tool(self, tool: Tool) -> QAction:
        self.tools[tool] = action = self._action(tool.title, tool.icon, partial(self.canvas.use, tool), tool.shortcut)
        action.setCheckable(True)
        self._choice.addAction(action)
        return action

    def add_command(self, title: Words, icon: str, run: Callable[[], object], shortcut: str = "") -> QAction:
        """`shortcut` is a letter. A LaftError from `run` is shown in the hint's place."""
        return self._action(title, icon, partial(self.canvas.attempt, run), shortcut)

    def offer_3d(self, create: Callable[[Document], QWidget]) -> None:
        """The view is made when it is first asked for."""
        self._create_space = create
        for button in self.switch.values():
            button.show()

    def show_storey(self, floor: int) -> None:
        self.canvas.show_floor(floor)
        self._list_storeys()
        self._mark_storeys()
        self.canvas.refresh()
        if follow := getattr(self.space, "show_storey", None):
            follow(floor)

    def show_3d(self, wanted: bool) -> None:
        if wanted and self.space is None and self._create_space:
            self.space = self._create_space(self._document)
            self._views.addWidget(self.space)
            self.show_storey(self.canvas.floor)
        self._views.setCurrentIndex(int(wanted))
        self.switch["3D" if wanted else tr("Plan")].setChecked(True)
        if self.bracing:
            self.bracing.switch(False)
        self.setFocusProxy(self.space if wanted and self.space else self.canvas)
        self.setFocus()
        self.canvas.refresh()

    def show_bracing(self) -> None:
        self.show_3d(False)
        if self.bracing is None:
            from gui.plan.bracing_view import BracingBar

            self.bracing = BracingBar(self.canvas)
            self._sheet.insertWidget(0, self.bracing)
        self.switch[tr("Bracing")].setChecked(True)
        self.bracing.switch(True)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._offer_legend()

    def _offer_legend(self) -> None:
        """It gives way to a hint that needs the room."""
        line = self.hint if self._fault.isHidden() else self._fault
        needed = line.fontMetrics().horizontalAdvance(line.text()) + self.legend.sizeHint().width() + _AROUND_HINT
        self.legend.setVisible(self.width() >= needed and self.canvas.tool is self.canvas.selecting)

    def _fit(self) -> None:
        getattr(self._views.currentWidget(), "fit", self.canvas.fit)()

    def _switch_button(self, title: str) -> QToolButton:
        button = QToolButton(self)
        button.setText(title)
        button.setCheckable(True)
        button.setChecked(title == tr("Plan"))
        button.setAutoExclusive(True)
        button.clicked.connect(lambda: self.show_bracing() if title == tr("Bracing") else self.show_3d(title == "3D"))
        button.hide()
        return button

    def _action(self, title: Words, icon: str, run: Callable[[], object], letter: str) -> QAction:
        action = self.tool_bar.addAction(icons.icon(icon, "text"), str(title))
        action.setToolTip(f"{title} ({letter})" if letter else str(title))
        action.triggered.connect(lambda: run())
        if letter:
            self.canvas.letters[letter.upper()] = action.trigger
        return action

    def _list_storeys(self) -> None:
        names = [menu_text(floor.name) for floor in self._document.project.floors]
        with QSignalBlocker(self.tabs):
            if names != [self.tabs.tabText(index) for index in range(self.tabs.count())]:
                while self.tabs.count():
                    self.tabs.removeTab(0)
                for name in names:
                    self.tabs.addTab(name)
            self.tabs.setCurrentIndex(self.canvas.floor)

    def _mark_storeys(self) -> None:
        """An edit on one storey may make a member fail on another."""
        result = self._document.result
        if self._document.previewing or result.waiting:
            return
        for index, floor in enumerate(result.project.floors[: self.tabs.count()]):
            states = {result.results[member.name].status for member in floor.members}
            state = next((each for each in ("fail", "error") if each in states), "")
            if state != (self.tabs.tabData(index) or ""):
                self.tabs.setTabData(index, state)
                if old := self.tabs.tabButton(index, QTabBar.ButtonPosition.LeftSide):
                    old.deleteLater()
                self.tabs.setTabButton(index, QTabBar.ButtonPosition.LeftSide, _sign(state) if state else None)

    def _step(self, step: int) -> None:
        if 0 <= self.canvas.floor + step < self.tabs.count():
            self.storey_wanted.emit(self.canvas.floor + step)

    def _show_tool(self) -> None:
        tool = self.canvas.tool
        if tool in self.tools:
            self.tools[tool].setChecked(True)
        if tool not in self._options:
            self._options[tool] = made = tool.options()
            if made:
                self._options_row.addWidget(made)
        for owner, options in self._options.items():
            if options:
                options.setVisible(owner is tool)

    def _show_hint(self, words: Words, fault: bool) -> None:
        shown, hidden = (self._fault, self.hint) if fault else (self.hint, self._fault)
        text = "" if self._views.currentIndex() else str(words)
        if shown.text() != text:
            shown.set_line(text)
        hidden.hide()
        shown.show()
        self._offer_legend()

    def _show_menu(self, at: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if self._document.selection:
            menu.addAction(tr("Open the member"), self.canvas.member_opened.emit)
            menu.addActions(self.canvas.actions())
            menu.addSeparator()
        menu.addActions(self.tool_bar.actions())
        menu.popup(at)
