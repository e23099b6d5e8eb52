"""Under the sketch: the derivation of the selected check, the member's messages, or its calculation."""

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QWidget

from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.text import format_utilisation, tr
from gui.blocks.view import BlockView
from gui.checks.explanation import check_blocks, note_blocks, report_blocks
from gui.controls.basic import LineLabel, column, row, rule, tool_button
from gui.controls.icons import icon
from gui.document.open_project import Document
from gui.forms.inputs import Picker

# The subjects besides checks, which go by their ids.
NOTES, REPORT = " notes", " report"

# A drag must rest this long, in ms, before the derivation is set anew.
_REST = 250


class DetailPane(QWidget):
    closed = Signal()
    place_picked = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.subject = ""
        self._result: MemberResult | None = None
        # Which of the topic's checks is on show, if not the governing one.
        self._place: int | None = None
        self._laid_out: object = None
        self.title = LineLabel(role="heading")
        self.places = Picker(lambda: [(index, _place_text(check)) for index, check in enumerate(self._of_topic)])
        self.places.setFixedWidth(260)
        self.places.setToolTip(tr("The same check at another place"))
        self.places.picked.connect(self._pick)
        self.blocks = BlockView()
        head = QWidget()
        layout = row(head, spacing=8, margins=(20, 4, 8, 4))
        layout.addWidget(self.title, 1)
        layout.addWidget(self.places)
        self.enlarge_button = tool_button("up", tr("Use the sketch's room too"), lambda: None)
        self.enlarge_button.setCheckable(True)
        self.enlarge_button.toggled.connect(lambda on: self.enlarge_button.setIcon(icon("down" if on else "up")))
        layout.addWidget(self.enlarge_button)
        layout.addWidget(tool_button("close", tr("Close"), self.closed.emit))
        column(self, head, rule(), self.blocks)
        self.setMinimumHeight(120)
        self._later = QTimer(self, singleShot=True, interval=_REST)
        self._later.timeout.connect(self._lay_out)

    @property
    def _of_topic(self) -> list[Check]:
        return [check for check in self._result.checks if check.id == self.subject] if self._result else []

    @property
    def check(self) -> Check | None:
        checks = self._of_topic
        if self._place is not None and self._place < len(checks):
            return checks[self._place]
        return max(checks, key=lambda check: check.rank, default=None)

    def show_subject(self, result: MemberResult, subject: str, *, dragging: bool) -> None:
        if subject != self.subject or not self._result or result.member.name != self._result.member.name:
            self._place = None
        self._result, self.subject = result, subject
        if dragging:
            # Its numbers are those from before the drag, so it is greyed until it has caught up.
            self.title.setEnabled(False)
            self.title.set_line(tr("Follows when the drag rests…"))
            self._later.start()
        else:
            self._lay_out()

    def _pick(self, place: int) -> None:
        self._place = place
        self._lay_out()
        self.place_picked.emit()

    def _lay_out(self) -> None:
        self._later.stop()
        result, check, checks = self._result, self.check, self._of_topic
        if result is None:
            return
        self.places.setVisible(len(checks) > 1)
        if check:
            title, blocks = str(check.topic.title), check_blocks(check)
            self.places.show_option(next(i for i, other in enumerate(checks) if other is check), _place_text(check))
        elif self.subject == REPORT:
            title, blocks = tr("Calculation"), report_blocks(result)
        else:
            title, blocks = tr("Messages"), note_blocks(result, self._document.points)
        self.title.setEnabled(True)
        self.title.set_line(title)
        shown = (result.member.name, self.subject)
        self.blocks.show_blocks(blocks, keep_place=shown == self._laid_out)
        self._laid_out = shown


def _place_text(check: Check) -> str:
    return f"{format_utilisation(check.utilisation)}   {check.place or check.topic.title}"
