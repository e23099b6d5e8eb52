"""Under the tree: the checks of the member on show, or else the members that are nearest their limit."""

import heapq
import math
from weakref import WeakKeyDictionary

from PySide6.QtWidgets import QWidget

from engine.building.checking import ProjectResult
from engine.design.checks import Check, Topic
from engine.design.results import MemberResult
from engine.text import T, tr
from gui.checks.check_list import CheckList
from gui.checks.fixes import FixList
from gui.controls.basic import LineLabel, WordsLabel, column
from gui.document.open_project import Document
from gui.files.examples import fails_on_purpose

_MOST_UTILISED = 8


class ChecksPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.list, self.members = CheckList(wrapped=True), CheckList()
        self.list.setAccessibleName(tr("Checks"))
        self.members.setAccessibleName(tr("Most utilised"))
        self._heading, self._none = LineLabel(role="heading"), LineLabel(role="note")
        for label in (self._heading, self._none):
            label.setContentsMargins(14, 0, 0, 0)
            label.setIndent(0)
        self.fixes = FixList(document, self.list)
        self.on_purpose = WordsLabel(role="note")
        self.on_purpose.setContentsMargins(14, 0, 10, 0)
        self.on_purpose.setIndent(0)
        parts = (self._heading, self.on_purpose, self._none, self.list, self.fixes, self.members)
        column(self, *parts, spacing=4, margins=(0, 10, 0, 2))
        self.members.clicked.connect(self._go_to_member)
        self.members.activated.connect(self._go_to_member)
        document.overview_changed.connect(self.refresh)
        document.selection_changed.connect(self.refresh)
        document.selection_changed.connect(self._reveal_governing)
        self.refresh()

    def refresh(self) -> None:
        result = self._document.current
        if result:
            self.list.show_checks(result.governing_by_topic)
        else:
            self.members.show_checks(_most_utilised(self._document.result))
            points = self._document.points
            self.members.with_open_points = frozenset(row.id for row in self.members.checks if points.open_on(row.id))
            self.members.viewport().update()
        if not self._document.previewing:
            self.list.setHidden(result is None)
            self.members.setHidden(result is not None)
            waiting = result.stale if result else bool(self._document.result.waiting)
            ranking = tr("Most utilised so far") if waiting else tr("Most utilised")
            self._heading.set_line(tr("Checks") if result else ranking)
            none = tr("None could be made.") if result else tr("There are no members yet.")
            self._none.set_line(tr("Waiting for the analysis.") if waiting else none)
            self._none.setHidden(bool((self.list if result else self.members).checks))
            self._tell_of_examples(result)

    def _tell_of_examples(self, shown: MemberResult | None) -> None:
        members, results = self._document.result.members, self._document.result.results
        failing = (member for name, member in members.items() if member.note and results[name].status == "fail")
        meant = {member.name: member.note for member in failing if fails_on_purpose(member)}
        if shown and shown.member.name in meant:
            self.on_purpose.tell(meant[shown.member.name])
        else:
            self.on_purpose.tell(T("These fail on purpose: {names}.", names="; ".join(meant)) if meant else None)

    def _reveal_governing(self) -> None:
        """On a small screen, the checks in sight could all pass."""
        result = self._document.current
        if result and result.governing and not self.list.chosen_id:
            row = [check.id for check in self.list.checks].index(result.governing.id)
            self.list.scrollTo(self.list.model().index(row, 0))

    def _go_to_member(self) -> None:
        if name := self.members.chosen_id:
            self.members.choose("")
            self._document.select(name)


# An edit that changes the selection asks twice.
_RANKED: WeakKeyDictionary[ProjectResult, list[Check]] = WeakKeyDictionary()


def _most_utilised(result: ProjectResult) -> list[Check]:
    if result not in _RANKED:
        checked = (each for name, each in result.results.items() if name not in result.waiting)
        worst = heapq.nlargest(_MOST_UTILISED, checked, key=_rank)
        _RANKED[result] = [_as_check(each) for each in worst]
    return _RANKED[result]


def _rank(result: MemberResult) -> tuple[int, float]:
    """As a check's: passes, then members that are not evaluated, then failures."""
    if (status := result.status) == "error" or result.governing is None:
        return 1, 0.0
    return 2 if status == "fail" else 0, result.governing.utilisation


def _as_check(result: MemberResult) -> Check:
    name, governing = result.member.name, result.governing
    if result.error or governing is None:
        return Check(Topic(name, name, ""), math.nan)
    return Check(Topic(name, name, governing.topic.clause), governing.utilisation, governing.title)
