"""Named things, such as members and materials, and the links that name them."""

import re
from collections.abc import Container, Iterator, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from engine.errors import LaftError, excerpt
from engine.model.member import Member, UnreadableMember
from engine.model.project import Project
from engine.model.records.fields import Record, fields_of
from engine.model.records.paths import references, with_value
from engine.text import T, composed

R = TypeVar("R", bound=Record)

_LAST_NUMBER = re.compile(r"(.*?)(\d{1,9})(\D*)", re.DOTALL)
# The keys by which an unreadable member's entry names each sort of thing.
_ENTRY_KEYS = {"member": "on", "material": "material"}


def spelling(sort: str, name: str) -> str:
    """What two names of one thing have in common. Only a material's name is forgiving."""
    return "".join(name.split()).casefold() if sort == "material" else name


def things(record: Record, sort: str) -> Iterator[Any]:
    """The records inside this one that are referred to as `sort`."""
    for field in fields_of(type(record)).values():
        if not field.nested or (field.type is Member and sort != "member"):
            continue
        value = getattr(record, field.name)
        for item in value if field.many else filter(None, [value]):
            yield from [item] if item.referred_as == sort else things(item, sort)


def sorts_in(record_type: type[Record]) -> set[str]:
    nested = [field.type for field in fields_of(record_type).values() if field.nested]
    return {record_type.referred_as}.union(*map(sorts_in, nested)) - {""}


def free_name(name: str, taken: Container[str]) -> str:
    """`name`, or the next in its series that is not taken: B1 gives B2, and Ridge gives Ridge 2."""
    match = _LAST_NUMBER.fullmatch(name)
    head, digits, tail = match.groups() if match else (f"{name} ", "1", "")
    number = int(digits)
    while name in taken:
        number += 1
        name = f"{head}{number:0{len(digits)}}{tail}"
    return name


def member_names(project: Project) -> set[str]:
    """The names in use. That of a deleted member is among them while links to it remain."""
    members = project.members
    return {member.name for member in members} | {name for member in members for name in linked_from(member)}


def linked_from(member: Member) -> set[str]:
    return {rest.on for rest in member.rests() if rest.on is not None} | set(member.follows())


def relinked(record: R, sort: str, names: Mapping[str, str]) -> R:
    """The record with each link to an old name in `names` leading to the new one."""
    names = {spelling(sort, old): new for old, new in names.items()}
    if isinstance(record, UnreadableMember):
        return replace(record, entry=_relinked_entry(record.entry, sort, names))
    for path, name in list(references(record, sort)):
        if (new := names.get(spelling(sort, name), name)) != name:
            record = with_value(record, path, new)
    for f, floor in enumerate(record.floors if isinstance(record, Project) else ()):
        for m, member in enumerate(floor.members):
            if isinstance(member, UnreadableMember):
                record = with_value(record, ("floors", f, "members", m), relinked(member, sort, names))
    return record


def _relinked_entry(entry: Any, sort: str, names: Mapping[str, str], key: str = "") -> Any:
    if isinstance(entry, dict):
        return {inner: _relinked_entry(value, sort, names, inner) for inner, value in entry.items()}
    if isinstance(entry, list):
        return [_relinked_entry(item, sort, names, key) for item in entry]
    return names.get(spelling(sort, entry), entry) if isinstance(entry, str) and key == _ENTRY_KEYS.get(sort) else entry


def require_free(project: Project, sort: str, name: str, old: str) -> None:
    if not name.strip():
        raise LaftError(T("must not be empty."))
    others = {spelling(sort, thing.name) for thing in things(project, sort)} - {spelling(sort, old)}
    if composed(spelling(sort, name)) in set(map(composed, others)):
        raise LaftError(T('the name "{name}" is taken.', name=excerpt(name)))


def users_of(project: Project, sort: str, name: str) -> list[str]:
    """The members that name this thing."""
    wanted = spelling(sort, name)
    return [
        member.name
        for member in project.members
        if any(spelling(sort, used) == wanted for _, used in references(member, sort))
    ]
