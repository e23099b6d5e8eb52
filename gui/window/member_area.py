"""The centre while a member is on show: its verdict, its sketch, and the detail that is asked for."""

from functools import partial

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractButton, QSizePolicy, QSplitter, QStackedWidget, QToolButton, QWidget

from engine.building.open_points.listing import Points
from engine.design.checks import Remedy
from engine.design.results import MemberResult
from engine.model.member import UnreadableMember
from engine.model.records.labels import label_at, with_labels
from engine.text import Sym, T, Words, format_utilisation, joined, tr
from gui import sketches
from gui.checks.check_list import CheckList
from gui.checks.detail import NOTES, REPORT, DetailPane
from gui.controls import icons, status
from gui.controls.basic import LineLabel, WordsLabel, column, html, on_paper, row, tool_button
from gui.controls.member_view import MemberView
from gui.document.open_project import Document
from gui.pages.open_points.actions import PointButtons

# The margins, gaps and symbols in the heading, in pixels.
_HEADING_CHROME = 170
_PAUSE_MS = 120


class MemberArea(QWidget):
    # The path of the field that the member's error is about.
    fault_asked_for = Signal(object)
    # A check has been picked in the list.
    detail_opened = Signal()

    def __init__(self, document: Document, checks: CheckList) -> None:
        super().__init__()
        self._document, self._checks = document, checks
        self._views: dict[str, MemberView] = {}
        self._shown: MemberResult | None = None
        self._points: Points | None = None
        self._settled = False
        self._subject = ""
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._reword_warning)
        on_paper(self)

        self.title, self.subtitle, self.verdict = LineLabel(role="title"), LineLabel(role="note"), _Verdict()
        self.buttons = {NOTES: self._button(NOTES, "note"), REPORT: self._button(REPORT, "dossier")}
        self.buttons[REPORT].setText(tr("Calculation"))
        self.buttons[REPORT].setToolTip(tr("Loads, combinations, reactions and every check"))
        self.buttons[NOTES].setText(tr("Messages"))
        self.buttons[NOTES].setToolTip(tr("Messages, and what is not checked"))
        head = row(None, self.title, self.subtitle, spacing=10, margins=(20, 8, 10, 4))
        head.addWidget(self.verdict, 1)
        for button in self.buttons.values():
            head.addWidget(button)
        self.plan_button = tool_button("enlarge", "", lambda: None)
        self.plan_button.hide()
        head.addWidget(self.plan_button)

        self.error, self.warning = WordsLabel(role="fail-box"), WordsLabel(role="warning-box")
        self.mend_button = QToolButton()
        self.mend_button.setText(tr("Go to the field"))
        self.mend_button.clicked.connect(self._go_to_fault)
        self.remedy_button = QToolButton()
        self.remedy_button.clicked.connect(self._apply_remedy)
        for button in (self.mend_button, self.remedy_button):
            button.setProperty("role", "outlined")
        banners = row(None, spacing=6, margins=(16, 0, 16, 0))
        for part, stretch in ((self.error, 1), (self.warning, 1), (self.mend_button, 0), (self.remedy_button, 0)):
            banners.addWidget(part, stretch)
        self.point_buttons = PointButtons(document, brief=True)
        self.point_buttons.field_wanted.connect(lambda _, path: self.fault_asked_for.emit(path))
        banners.addWidget(self.point_buttons)

        self._stack = QStackedWidget()
        self._stack.addWidget(QWidget())
        self.detail = DetailPane(document)
        self.detail.hide()
        self.splitter = QSplitter(Qt.Orientation.Vertical, handleWidth=1, childrenCollapsible=False)
        self.splitter.addWidget(self._stack)
        self.splitter.addWidget(self.detail)
        self.splitter.setSizes([550, 450])
        layout = column(self)
        layout.addLayout(head)
        layout.addLayout(banners)
        layout.addWidget(self.splitter, 1)

        self.detail.closed.connect(lambda: self.open_detail(""))
        self.detail.enlarge_button.toggled.connect(self._stack.setHidden)
        self.detail.place_picked.connect(self._mark)
        self.verdict.clicked.connect(self._open_governing)
        checks.chosen.connect(self._follow_list)
        document.changed.connect(self.refresh)
        document.selection_changed.connect(self.refresh)

    @property
    def view(self) -> MemberView | None:
        widget = self._stack.currentWidget()
        return widget if isinstance(widget, MemberView) else None

    def offer_plan(self, placed: bool, enlarged: bool) -> None:
        self.plan_button.setVisible(placed)
        if placed:
            tip = tr("Back to the plan (Esc)") if enlarged else tr("Give the member the whole centre (Enter)")
            self.plan_button.setIcon(icons.icon("plan" if enlarged else "enlarge"))
            self.plan_button.setToolTip(tip)
            self.plan_button.setAccessibleName(tip)

    def _button(self, subject: str, icon: str) -> QToolButton:
        button = QToolButton()
        button.setCheckable(True)
        button.setIcon(icons.icon(icon))
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        button.clicked.connect(lambda checked: self.open_detail(subject if checked else ""))
        return button

    def _follow_list(self, check_id: str) -> None:
        if check_id != self._subject and (check_id or self._subject not in self.buttons):
            self.open_detail(check_id)
            if check_id:
                self.detail_opened.emit()

    def _open_governing(self) -> None:
        governing = self._shown and self._shown.governing
        self.open_detail(governing.id if governing else NOTES)

    def open_detail(self, subject: str) -> None:
        """A check's id, NOTES or REPORT; or nothing, to close it."""
        if (subject == REPORT) != (self._subject == REPORT):
            # The calculation begins with the sketch, and is long.
            self.detail.enlarge_button.setChecked(subject == REPORT)
        self._subject = subject
        self._checks.choose(subject)
        for name, button in self.buttons.items():
            button.setChecked(name == subject)
        self._show_detail()

    def refresh(self) -> None:
        result, dragging = self._document.current, self._document.previewing
        if result is None:
            return
        points = self._document.points
        if result is not self._shown or (not dragging and (not self._settled or points is not self._points)):
            self._shown, self._settled, self._points = result, not dragging, points
            self.verdict.show_result(result, bool(points.left_open(result)))
            self._show_sketch(result)
            self._show_detail()
        if dragging:
            self._pause.start()
        else:
            # Nothing here may change height in a drag, or the sketch would move under the pointer.
            self._show_heading(result)

    def _reword_warning(self) -> None:
        """While the pointer rests in a drag."""
        if self._document.previewing and self._shown and self.warning.isVisible():
            self.warning.setFixedHeight(self.warning.height())
            self.warning.set_words(_warning_words(self._shown, self._document.points) or "")

    def _show_sketch(self, result: MemberResult) -> None:
        kind = result.member.kind
        if isinstance(result.member, UnreadableMember):
            self._stack.setCurrentIndex(0)
            return
        if kind not in self._views:
            self._views[kind] = sketches.create_view(kind, self._document)
            self._stack.addWidget(self._views[kind])
        self._stack.setCurrentWidget(self._views[kind])
        self._views[kind].show_result(result)

    def _show_detail(self) -> None:
        result, dragging = self._shown, self._document.previewing
        if result is None:
            return
        shown = self._subject in self.buttons or any(check.id == self._subject for check in result.checks)
        if shown:
            self.detail.show_subject(result, self._subject, dragging=dragging)
        if not dragging:
            self.detail.setVisible(shown)
            if shown:
                self._checks.choose(self._subject)
            else:
                self.detail.enlarge_button.setChecked(False)
        self._mark(shown)

    def _mark(self, shown: bool = True) -> None:
        if self.view:
            self.view.mark(self.detail.check if shown else None)

    def _show_heading(self, result: MemberResult) -> None:
        member = result.member
        self.title.set_line(member.name)
        self.subtitle.set_line(str(member.title))
        self._fit_heading()
        self.error.tell(_error_words(result))
        self.mend_button.setVisible(bool(result.error and result.error.path))
        remedy = self._remedy(result)
        self.remedy_button.setText(tr("Lay it on top") if result.error else tr("Apply"))
        self.remedy_button.setToolTip(html(remedy.title) if remedy else "")
        self.remedy_button.setVisible(remedy is not None)
        self.warning.setMinimumHeight(0)
        self.warning.setMaximumHeight(self.maximumHeight())
        points = self._document.points
        self.warning.tell(_warning_words(result, points))
        warnings = _warnings(result, points)
        # They act on the point that the banner tells of.
        items = [
            item for point in points.open_on(member.name) for item in point.items if item.key.member == member.name
        ]
        self.point_buttons.offer([item for item in items if [item.message.words] == warnings[:1]])
        symbol = status.warning_symbol(result, points) or "warning"
        self.buttons[NOTES].setIcon(icons.icon(symbol, "warning") if warnings else icons.icon("note"))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_heading()

    def _fit_heading(self) -> None:
        """Where room is short, the kind gives way first, and then the buttons' words."""
        advance = self.fontMetrics().horizontalAdvance
        room = self.width() - _HEADING_CHROME - self.title.sizeHint().width() - advance(self.verdict.words)
        room -= sum(advance(button.text()) for button in self.buttons.values())
        said = self.title.text().startswith(self.subtitle.text())
        self.subtitle.setVisible(not said and room > advance(self.subtitle.text()) + 10)
        style = Qt.ToolButtonStyle.ToolButtonTextBesideIcon if room > -60 else Qt.ToolButtonStyle.ToolButtonIconOnly
        for button in self.buttons.values():
            button.setToolButtonStyle(style)

    def _apply_remedy(self) -> None:
        if self._shown and (remedy := self._remedy(self._shown)):
            self._document.commit(self._document.with_member(remedy.apply()), str(remedy.title))

    def _go_to_fault(self) -> None:
        if self._shown and self._shown.error:
            self.fault_asked_for.emit(self._shown.error.path)

    def _remedy(self, result: MemberResult) -> Remedy | None:
        """That of the worst check that has one, or for a beam that crosses others."""
        member, plan = result.member, self._document.result.plan
        if member.name in plan.faults:
            from engine.plan.edits.crossings import crossed_by, laid_over

            if crossed := crossed_by(plan, member.name):
                return Remedy(T("Lay it over {names}", names=joined(crossed)), partial(laid_over, member, crossed))
        offering = [check for check in result.checks if check.remedy]
        return max(offering, key=lambda check: check.rank).remedy if offering else None


def _warnings(result: MemberResult, points: Points) -> list[Words]:
    told = points.told(result.member.name, result.all_messages)
    return [message.words for message in told if message.tone in ("warning", "fail")]


def _warning_words(result: MemberResult, points: Points) -> Words | None:
    if result.error or not (warnings := _warnings(result, points)):
        return None
    more = len(warnings) - 1
    return T("{message} See Messages for {count} more.", message=warnings[0], count=more) if more else warnings[0]


def _error_words(result: MemberResult) -> Words | None:
    error = result.error
    if error is None or result.stale:
        return None
    place = label_at(result.member, error.path) if error.path else result.member.name[:60]
    return Sym("{place}: {cause}", place=place, cause=with_labels(error.cause, type(result.member)))


class _Verdict(QAbstractButton):
    """Painted, and not a label, so that a new number in each frame of a drag lays nothing out."""

    def __init__(self) -> None:
        super().__init__()
        self.status, self._symbol, self._colour, self.words = "ok", "ok", "ok", ""
        self.setMinimumWidth(150)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def show_result(self, result: MemberResult, open_points: bool) -> None:
        text = str(status.STALE if result.stale else status.VERDICTS[result.status])
        if result.governing and not result.error:
            number = "" if result.status == "error" else f" {format_utilisation(result.utilisation)}"
            text = f"{text}{number} · {result.governing.topic.title}"
        if open_points and result.status == "ok":
            text = f"{text} · {tr('Open points')}"
        if text != self.words:
            self.status, self.words = result.status, text
            self._symbol, colour = status.verdict_symbol(result.status, open_points)
            self._colour = "muted" if result.stale else colour
            self.setAccessibleName(text)
            self.setToolTip(html(text))
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            icons.paint(painter, self._symbol, self._colour, 6, self.height() // 2)
            status.paint_line(painter, self.rect().adjusted(icons.SIZE + 11, 0, 0, 0), self.words, self._colour)
