"""Refuse an edit after which the project could not be saved and opened whole."""

from collections.abc import Callable
from dataclasses import replace

from engine.errors import LaftError
from engine.model.member import Member, UnreadableMember
from engine.model.project import Floor, Project
from engine.model.records.fields import Record, fields_of
from engine.storage.files import LARGEST_FILE
from engine.storage.project_file import dumps
from engine.text import T

# A character takes at most this many bytes in a file, as "\u0001" does.
_WIDEST = 6
# A record's keys and numbers, counted in such characters.
_RECORD = 60
_EMPTY = len(dumps(Project(floors=(Floor(name=""),))))


def require_within_limits(project: Project, before: Project, edited: list[Member]) -> None:
    """`edited` are the members that `before` lacks. An edit towards the limits is let through."""
    if (fault := next(filter(None, map(_overlong, edited)), None)) and not any(map(_overlong, before.members)):
        raise fault
    if _WIDEST * (_bulk(_without_members(project)) + _bulks.total(project)) <= LARGEST_FILE:
        return
    if (size := file_size(project)) > LARGEST_FILE and size > file_size(before):
        raise LaftError(
            T(
                "The project's file would be {size} MB, and the limit is {most} MB. "
                "Use fewer rows of forces, or divide the project.",
                size=-(-size // 2**20),
                most=LARGEST_FILE // 2**20,
            )
        )


def file_size(project: Project) -> int:
    """In bytes."""
    return len(dumps(_without_members(project)).encode(errors="replace")) + _sizes.total(project)


def _without_members(project: Project) -> Project:
    return replace(project, floors=tuple(replace(floor, members=()) for floor in project.floors))


def _member_size(member: Member) -> int:
    return len(dumps(Project(floors=(Floor(name="", members=(member,)),))).encode(errors="replace")) - _EMPTY


def _bulk(record: Record) -> int:
    """A quick measure, by which nearly every project is seen to be far from the limit."""
    total = _RECORD + (sum(map(len, record.file_comments.lines())) if record.file_comments else 0)
    for value in filter(None, vars(record).values()):
        for item in value if type(value) is tuple else (value,):
            if type(item) is str:
                total += len(item)
            elif isinstance(item, Record):
                total += _bulk(item)
    return total + (len(str(record.entry)) if isinstance(record, UnreadableMember) else 0)


class _Tally:
    """Sums a measure over a project's members, and measures only those that the last project lacked."""

    def __init__(self, measure: Callable[[Member], int]) -> None:
        self._measure = measure
        # An entry holds its member, so that no other can come by its id.
        self._known: dict[int, tuple[Member, int]] = {}

    def total(self, project: Project) -> int:
        known = {id(one): self._known.get(id(one)) or (one, self._measure(one)) for one in project.members}
        self._known = known
        return sum(amount for _, amount in known.values())


_bulks, _sizes = _Tally(_bulk), _Tally(_member_size)


def _overlong(record: Record) -> LaftError | None:
    for field in fields_of(type(record)).values():
        if not (field.many or field.nested) or not (value := getattr(record, field.name)):
            continue
        if field.many and len(value) > field.spec.most:
            cause = T("has {count} entries; the limit is {most}.", count=len(value), most=field.spec.most)
            return LaftError(cause, (field.key,))
        for item in (value if field.many else (value,)) if field.nested else ():
            if fault := _overlong(item):
                return fault.under(field.key)
    return None
