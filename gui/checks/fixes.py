"""Under the list of checks: the smallest edits that mend the selected failing check, or else the governing one."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QLabel, QWidget

from engine.design.checks import Check
from engine.text import T, Words, format_utilisation, tr
from gui.checks.check_list import CheckList
from gui.controls.basic import WordsLabel, column, discard, html, rule
from gui.controls.jobs import Job
from gui.document.open_project import Document

if TYPE_CHECKING:
    from engine.building.sizing.options import Fix

# The search waits this long, in ms, so that it never competes with typing or a drag.
_REST = 150


class LinkLabel(QLabel):
    """Wrapped words that act on a click or on Enter."""

    def __init__(self, words: Words, act: Callable[[], object]) -> None:
        super().__init__(f'<a href="#" style="text-decoration: none">{html(words)}</a>')
        self.setWordWrap(True)
        self.setMinimumWidth(1)
        self.setTextInteractionFlags(
            Qt.TextInteractionFlag.LinksAccessibleByMouse | Qt.TextInteractionFlag.LinksAccessibleByKeyboard
        )
        self.linkActivated.connect(lambda _: act())
        self._words = words

    def dim(self) -> None:
        """A link keeps its colour when it is disabled, and would look as if it still held."""
        self.setText(html(self._words))


class FixList(QWidget):
    def __init__(self, document: Document, checks: CheckList) -> None:
        super().__init__()
        self._document, self._checks = document, checks
        self._job: Job | None = None
        self.heading = WordsLabel(role="note")
        self.links: list[LinkLabel] = []
        self._layout = column(self, rule(), self.heading, spacing=3, margins=(14, 0, 10, 6))
        self._later = QTimer(self, singleShot=True, interval=_REST)
        self._later.timeout.connect(self._search)
        for signal in (document.changed, document.selection_changed, checks.chosen):
            signal.connect(self._outdate)
        self.hide()
        self._outdate()

    def _failing(self) -> Check | None:
        result = self._document.current
        failing = [check for check in result.governing_by_topic if check.status == "fail"] if result else []
        return max(failing, key=lambda check: (check.id == self._checks.chosen_id, check.rank), default=None)

    def _outdate(self) -> None:
        if self._job:
            self._job.cancel()
        self.setEnabled(False)
        for link in self.links:
            link.dim()
        if self._document.previewing:
            self._later.stop()
        elif self._failing() and not self._document.result.waiting:
            # A fix must break no neighbour, which cannot be told of one that waits.
            self._later.start()
        else:
            self.hide()

    def _search(self, whole_stock: bool = False) -> None:
        """The nearest fixes come at once, and the whole stock is tried after them."""
        from engine.building.sizing.options import fixes

        if check := self._failing():
            self._job = Job(
                partial(fixes, self._document.result, self._document.selection[0], check, whole_stock=whole_stock)
            )
            self._job.succeeded.connect(self._show_all if whole_stock else self._show_nearest)
            self._job.start()

    def _show_nearest(self, found: list["Fix"]) -> None:
        self._show(found)
        if not found:
            self.heading.set_words(T("Trying stock sections…"))
        self._search(whole_stock=True)

    def _show_all(self, found: list["Fix"]) -> None:
        if not found or len(found) > len(self.links):
            self._show(found)

    def _show(self, found: list["Fix"]) -> None:
        if (check := self._failing()) is None:
            return
        for link in self.links:
            discard(link)
        self.links = [
            LinkLabel(
                T("{fix} (gives {value})", fix=fix.step.title, value=format_utilisation(fix.utilisation)),
                partial(self._apply, fix),
            )
            for fix in found
        ]
        for link in self.links:
            self._layout.addWidget(link)
        title = check.topic.title
        self.heading.set_words(
            T("{check}: the smallest fixes", check=title) if found else T("{check}: no fix to suggest.", check=title)
        )
        self.setEnabled(True)
        self.show()

    def _apply(self, fix: "Fix") -> None:
        self._document.commit(self._document.with_member(fix.step.member), tr("Mend a check"))
