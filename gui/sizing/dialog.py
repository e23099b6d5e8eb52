"""Size members, show what would change, and apply it as one undo step."""

from collections.abc import Callable, Collection, Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QDialogButtonBox, QLabel, QProgressBar, QWidget

from engine.building.checking import ProjectResult
from engine.building.open_points.listing import points_of
from engine.building.sizing.project import Sized, size
from engine.building.sizing.reasons import advice, unstable
from engine.components.sizers.base import sizer_of
from engine.design.results import MemberResult
from engine.report import Cell, Utilisation
from engine.text import Q, Sym, T, Words, joined, tr
from gui.controls.basic import WordsLabel, column, row
from gui.controls.jobs import Job
from gui.document.open_project import Document
from gui.sizing.table import ResultTable

_MOST_REASONS = 4
# The first of the columns that follow the ticks.
_RESULT = 4


class SizingDialog(QDialog):
    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Size automatically"))
        self._document = document
        self._job: Job | None = None
        # All that sizing proposes, and the ticked part of it as checked. The latter is what Apply commits.
        self._proposed: Sized | None = None
        self.sized: Sized | None = None

        self._scopes = _scopes(document)
        self.scope = QComboBox()
        self.scope.addItems([str(title) for title, _ in self._scopes])
        label = QLabel(tr("Scope"))
        label.setBuddy(self.scope)
        self.only_failing, self.lengthen = QCheckBox(tr("Only what fails")), QCheckBox(tr("Lengthen bearings"))
        if _is_mending(document):
            self.scope.setCurrentIndex([names for _, names in self._scopes].index(None))
            self.only_failing.setChecked(True)
        self.lengthen.setChecked(True)
        self.lengthen.setToolTip(tr("Where that spares a much heavier section."))
        self.table = ResultTable(
            tr("Member"), tr("Now"), tr("Utilisation"), tr("Becomes"), tr("Utilisation"), tr("Governing check")
        )
        self.bar, self.summary, self.warning = QProgressBar(), WordsLabel(), WordsLabel(role="warning-box")
        self.bar.setTextVisible(False)
        self.bar.setFixedHeight(4)
        buttons = QDialogButtonBox()
        self.apply_button = buttons.addButton(tr("Apply"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.cancel_button = buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.accepted.connect(self._apply)
        buttons.rejected.connect(self.reject)
        layout, top = column(self, spacing=8, margins=(16, 14, 16, 14)), row(None, label, self.scope, spacing=8)
        for option in (self.only_failing, self.lengthen):
            top.addSpacing(8)
            top.addWidget(option)
            option.toggled.connect(self._start)
        top.addStretch(1)
        self.table.itemChanged.connect(self._check_ticked)
        layout.addLayout(top)
        for part in (self.table, self.bar, self.summary, self.warning, buttons):
            layout.addWidget(part)
        self.resize(1040, 560)
        self.scope.currentIndexChanged.connect(self._start)
        self._start()

    @property
    def _names(self) -> tuple[str, ...] | None:
        return self._scopes[self.scope.currentIndex()][1]

    def hideEvent(self, event: QHideEvent) -> None:
        if self._job and not event.spontaneous():
            self._job.cancel()

    def _start(self) -> None:
        self.table.show_rows([])
        self.warning.hide()
        only_failing, lengthen = self.only_failing.isChecked(), self.lengthen.isChecked()
        work = partial(size, self._document.result, self._names, only_failing=only_failing, lengthen=lengthen)
        self._run(T("Trying stock sections…"), work, self._propose)

    def _check_ticked(self) -> None:
        """One member's pass may rest on another's new section, so no result is shown until it is checked as ticked."""
        if proposed := self._proposed:
            ticks = (self.table.row(index).checkState(0) for index in range(len(proposed.changes)))
            names = {c.name for c, tick in zip(proposed.changes, ticks, strict=True) if tick == Qt.CheckState.Checked}
            for index in range(self.table.topLevelItemCount()):
                self.table.fill(index, _RESULT, ["", ""])
            self._run(T("Checking what is ticked…"), partial(proposed.only, names), self._show)

    def _run(self, doing: Words, work: Callable[..., Sized], then: Callable[[Sized], None]) -> None:
        if self._job:
            self._job.cancel()
        self.sized = None
        self.apply_button.setEnabled(False)
        self.summary.set_words(doing)
        self.bar.setValue(0)
        self.bar.show()
        self._job = Job(work)
        self._job.progressed.connect(self._show_progress)
        self._job.succeeded.connect(then)
        self._job.start()

    def _show_progress(self, share: float) -> None:
        self.bar.setValue(round(100 * share))

    def _propose(self, sized: Sized) -> None:
        self._proposed, longer = sized, sized.longer_bearings
        rows: list[list[Cell]] = [
            [
                name,
                old.title,
                _verdict(sized.before, name),
                T("{section}, closer spacing", section=new.title)
                if name in sized.closer_spacings
                else T("{section}, other parts", section=new.title)
                if name in sized.other_parts
                else T("{section}, longer bearing", section=new.title)
                if name in longer
                else new.title,
                _verdict(sized.after, name),
            ]
            for name, old, new in sized.changes
        ]
        rows += [
            [name, "", _verdict(sized.before, name), T("stays"), _verdict(sized.after, name)] for name in sized.blocked
        ]
        self.table.show_rows(rows, ticked=len(sized.changes))
        self._show(sized)

    def _show(self, sized: Sized) -> None:
        assert self._proposed is not None
        self.sized, after = sized, sized.after.results
        self.bar.hide()
        proposed, longer = [change.name for change in self._proposed.changes], sized.longer_bearings
        for index, name in enumerate((*proposed, *sized.blocked)):
            governing = check.title if (check := after[name].governing) else ""
            about = joined([governing, longer[name]], ". ") if name in longer else sized.blocked.get(name, governing)
            self.table.fill(index, _RESULT, [_verdict(sized.after, name), about])
        scope = [after[name] for name in self._names or after]
        if proposed and not sized.changes:
            self.summary.set_words(T("Nothing is ticked."))
        else:
            self.summary.set_words(_summary(sized, scope, self.only_failing.isChecked()))
        self.warning.tell(_warnings(sized, scope))
        self.apply_button.setEnabled(bool(sized.changes))
        self.apply_button.setDefault(True)

    def _apply(self) -> None:
        if self.sized:
            self._document.commit(self.sized.after.project, tr("Size automatically"))
        self.accept()


def _is_mending(document: Document) -> bool:
    """In a plan, one edit makes several members fail, and the rest should stay as they were chosen."""
    failing = {name for name, each in document.result.results.items() if each.status == "fail"}
    chosen = set(document.selection)
    return bool(document.result.plan.placements and failing and (not chosen or chosen & failing))


def _scopes(document: Document) -> list[tuple[Words, tuple[str, ...] | None]]:
    """The selection first, then the building, then each floor."""
    selected = document.selection
    found: list[tuple[Words, tuple[str, ...] | None]] = []
    if selected:
        one = T("Member {name}", name=selected[0][:60])
        found.append((one if len(selected) == 1 else T("The {count} selected members", count=len(selected)), selected))
    floors = [floor for floor in document.project.floors if floor.members]
    return [
        *found,
        (T("The whole building"), None),
        *((T("All in {storey}", storey=floor.name[:60]), tuple(m.name for m in floor.members)) for floor in floors),
    ]


def _verdict(result: ProjectResult, name: str) -> Utilisation:
    return Utilisation(result.results[name].utilisation, bool(points_of(result).open_on(name)))


def _summary(sized: Sized, scope: Sequence[MemberResult], only_failing: bool) -> Words:
    if not sized.changes:
        if not any(sizer_of(result.member) for result in scope):
            return T("Nothing changes. Laft does not size this kind of member.")
        if sized.blocked or any(result.status != "ok" for result in scope):
            return T("Nothing changes.")
        if only_failing:
            return T("Nothing fails, so nothing changes.")
        return T("These are already the lightest sections that pass, or are locked.")
    before, after = (Q(volume, "m3", 2) for volume in sized.volumes)
    return T(
        "Members that change: {count}. Their timber goes from {before} to {after}. The others stay as they are.",
        count=len(sized.changes),
        before=before,
        after=after,
    )


def _warnings(sized: Sized, scope: Sequence[MemberResult]) -> Words | None:
    lines: list[Words] = [Sym("{name}: {reason}", name=name, reason=reason) for name, reason in sized.blocked.items()]
    if len(lines) > _MOST_REASONS:
        lines[_MOST_REASONS:] = [T("The table has the reasons for the others that stay.")]
    if len(longer := sized.longer_bearings) > 1 and not (sized.closer_spacings or sized.other_parts):
        lines.append(T("These get longer bearings, as the table tells: {names}.", names=joined(list(longer)[:20])))
    else:
        alike = {str(words): [name for name in longer if str(longer[name]) == str(words)] for words in longer.values()}
        lines += [Sym("{name}: {reason}", name=joined(names), reason=longer[names[0]]) for names in alike.values()]
    if broken := sized.broken:
        lines.append(T("These pass now, and would not afterwards: {names}.", names=joined(broken[:20])))
    changed = {change.name for change in sized.changes}
    if needy := [name for name in sorted(changed - {*broken}) if sized.after.results[name].status != "ok"]:
        lines.append(T("These change, and still do not pass: {names}.", names=joined(needy[:20])))
    named = {*sized.blocked, *broken, *changed}
    if left := [result.member.name for result in scope if result.status != "ok" and result.member.name not in named]:
        lines.append(T("These are not sized, and do not pass: {names}.", names=joined(left[:20])))
        lines += [
            Sym("{name}: {reason}", name=name, reason=words)
            for name in left[:_MOST_REASONS]
            for words in advice(sized.after.results[name])
        ]
    lines += unstable(sized.before, sized.after)
    lines += _open_points(sized, {result.member.name for result in scope})
    return joined(lines, "\n") if lines else None


def _open_points(sized: Sized, scope: Collection[str]) -> list[Words]:
    """Those of the members that are sized, after any that the new sizes open anywhere."""
    before = {key for key, item in points_of(sized.before).items.items() if item.open}
    new, old = [], []
    for point in points_of(sized.after).open:
        still_open = [line for line in point.lines if line.items[0].open]
        if opened := [line for line in still_open if any(item.key not in before for item in line.items)]:
            new.append(opened[0])
        else:
            old += [line for line in still_open if any(item.key.member in scope for item in line.items)][:1]
    lines: list[Words] = [T("New open point: {point}", point=line.words) for line in new]
    lines += [T("Open point: {point}", point=line.words) for line in old]
    if len(lines) > _MOST_REASONS:
        lines[_MOST_REASONS:] = [T("And {count} more, under Open points.", count=len(lines) - _MOST_REASONS)]
    return lines
