"""What a form edits, and how an entered value becomes one undo step."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from engine.building.open_points.overrides import overrides_of
from engine.errors import FieldPath, LaftError
from engine.members import fault_of
from engine.model.edits.editing import differences, with_edit
from engine.model.member import Member
from engine.model.project import Project
from engine.model.records.fields import Field
from engine.model.records.labels import label_at
from engine.model.records.paths import value_at, with_value
from engine.plan.edits.pitching import with_ridges_in_step
from engine.plan.entered import as_entered, is_derived, is_placed
from engine.plan.overrides import Overridden, is_from_plan, overridden_paths, released
from engine.text import Sym, Words, joined, tr
from gui.document.open_project import Document

# As a value to enter: whatever the plan gives.
AS_PLANNED = object()


class Subject:
    """The records at `roots` in the project. An edit goes to all of them."""

    def __init__(self, document: Document, roots: tuple[FieldPath, ...] = ()) -> None:
        self.document = document
        self.roots = roots
        # As they are checked. Where a member follows values of others, `entered` differs from this.
        self.records: list[Any] = []
        self.entered = self.records
        # Values that were refused and still stand in their fields. Two fields that need each other go in together.
        self.waiting: dict[FieldPath, Any] = {}

    def read(self) -> None:
        found = [value_at(self.document.project, root) for root in self.roots]
        self.entered = self.records = [record if is_placed(record) else record.spelled_out() for record in found]
        checked = [self._as_checked(record) if isinstance(record, Member) else None for record in found]
        if any(checked):
            self.records = [(one or record).spelled_out() for one, record in zip(checked, found, strict=True)]

    def _as_checked(self, member: Member) -> Member | None:
        result = self.document.result
        return result.members[member.name] if is_placed(member) else result.results[member.name].as_checked

    def forget(self, under: FieldPath) -> None:
        self.waiting = {path: value for path, value in self.waiting.items() if path[: len(under)] != under}

    def enter(self, path: FieldPath, value: Any, label: Words, *, typed: bool) -> None:
        """Raises LaftError, and changes nothing, if the value is refused.

        A value that is not `typed` is a choice or a new row. It may leave a member in error, since the fields
        that would mend it often appear only with it.
        """
        self.waiting.pop(path, None)
        try:
            if not self.waiting:
                return self._commit({path: value}, label, typed)
            try:
                self._commit({**self.waiting, path: value}, label, strict=True)
            except LaftError:
                self._commit({path: value}, label, typed)
        except LaftError:
            self.waiting[path] = value
            raise

    def _commit(self, edits: Mapping[FieldPath, Any], label: Words, strict: bool) -> None:
        document = self.document
        before = project = document.committed
        for root in self.roots:
            for path, value in edits.items():
                project = self._with_edit(project, root, path, value, strict and len(edits) == 1)
            if strict:
                _refuse_new_fault(value_at(before, root), value_at(project, root), edits, len(self.roots) > 1)
        project = with_ridges_in_step(project, document.result.plan)
        records = [value_at(project, root) for root in self.roots]
        selection = tuple(record.name for record in records if isinstance(record, Member)) or None
        waiting, self.waiting = self.waiting, {p: v for p, v in self.waiting.items() if p not in edits}
        try:
            document.commit(project, tr("Change {field}", field=label), selection)
        except LaftError as error:
            self.waiting = waiting
            raise _placed(error, project, [(*root, *path) for root in self.roots for path in edits]) from None
        if followed := _followers(before, project, self.roots[:1], edits):
            document.noticed.emit(tr("Changed along with it: {fields}.", fields=joined(followed)))

    def _with_edit(self, project: Project, root: FieldPath, path: FieldPath, value: Any, strict: bool) -> Project:
        """A placed member is edited as the form shows it, and then only the change is written down."""
        entered = value_at(project, root)
        if not is_placed(entered):
            return with_edit(project, root, path, value)
        if value is AS_PLANNED or (value is None and path in overridden_paths(entered)):
            return with_value(project, root, released(entered, path))
        result = self.document.result
        derived = result.members[value_at(result.project, root).name]
        project = with_edit(with_value(project, root, derived), root, path, value)
        edited = value_at(project, root)
        if strict and "place" not in path and is_derived(derived) and not fault_of(derived):
            _refuse_new_fault(derived, edited, {path: value}, len(self.roots) > 1)
        return with_value(project, root, as_entered(edited, derived, entered))


def _placed(error: LaftError, project: Project, edited: list[FieldPath]) -> LaftError:
    """A fault that an edit brings about in another field names that field."""
    if not error.path or any(path[: len(error.path)] == error.path for path in edited):
        return error
    return LaftError(Sym("{field}: {cause}", field=label_at(project, error.path), cause=error.cause))


def _refuse_new_fault(before: Any, after: Any, edits: Mapping[FieldPath, Any], by_name: bool) -> None:
    if not isinstance(after, Member) or (fault := fault_of(after)) is None:
        return
    # A member that is in error already must be open to mending one field at a time, whatever else is wrong.
    if fault.path not in edits and fault_of(before) is not None:
        return
    cause = fault.cause
    if fault.path and fault.path not in edits:
        cause = Sym("{field}: {cause}", field=label_at(after, fault.path), cause=cause)
    raise LaftError(Sym("{name}: {cause}", name=after.name, cause=cause) if by_name else cause)


def _followers(
    before: Project, after: Project, roots: tuple[FieldPath, ...], edits: Mapping[FieldPath, Any]
) -> list[Words]:
    """The labels of the other fields that an edit has changed."""
    own = {path[0] for path in edits if path}
    labels: dict[Words, None] = {}
    for root in roots if own and "name" not in own else ():
        old, new = value_at(before, root), value_at(after, root)
        if not is_placed(old):
            old, new = old.spelled_out(), new.spelled_out()
        labels |= {label_at(new, path[:2]): None for path in differences(old, new) if path and path[0] not in own}
    return list(labels)[:6]


@dataclass(frozen=True)
class Slot:
    """One field of the subject, at `path` from its roots."""

    subject: Subject
    path: FieldPath
    field: Field

    @property
    def document(self) -> Document:
        return self.subject.document

    @property
    def owner(self) -> Any:
        """The record that has the field; the first of them where several are edited."""
        return value_at(self.subject.records[0], self.path[:-1])

    @property
    def values(self) -> list[Any]:
        return [value_at(record, self.path) for record in self.subject.records]

    @property
    def replaced(self) -> list[Any]:
        """What was entered, where the calculation has another value in its place."""
        subject = self.subject
        if subject.entered is subject.records or self.field.nested or any(map(is_placed, subject.entered)):
            return []
        entered = [value_at(record, self.path) for record in subject.entered]
        return [one for one, used in zip(entered, self.values, strict=True) if one != used]

    @property
    def from_plan(self) -> bool:
        subject = self.subject
        if subject.entered is subject.records:
            return False
        return all(is_from_plan(*pair, self.path) for pair in zip(subject.records, subject.entered, strict=True))

    @property
    def overrides(self) -> list[Overridden]:
        """Of those edited members that have a value of their own here, in place of the plan's."""
        names = [one.name for one in self.subject.entered if is_placed(one) and self.path in overridden_paths(one)]
        found = overrides_of(self.document.result) if names else {}
        return [each for name in names for each in found.get(name, ()) if each.path == self.path]

    def inner(self, field: Field, *between: int) -> "Slot":
        return Slot(self.subject, (*self.path, *between, field.name), field)
