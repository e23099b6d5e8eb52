"""An å can be one character, or an a and a ring. Names that differ only so find each other."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import TypeVar

from engine.errors import FieldPath
from engine.model.edits.naming import relinked, spelling, things
from engine.model.member import Member, UnreadableMember
from engine.model.project import Project
from engine.model.records.fields import Field, Record, fields_of
from engine.model.records.paths import with_value
from engine.text import composed

R = TypeVar("R", bound=Record)


def with_links_respelled(project: Project, members: Sequence[Member] | None = None) -> Project:
    """Each link is spelled as the thing that it names. Of the members, only those given are looked at, if any are.

    The things keep their names, and a link that is exact stays, so two whose names look alike remain two.
    """

    @cache
    def names(sort: str) -> tuple[set[str], dict[str, list[str]]]:
        own, alike = [thing.name for thing in things(project, sort)], dict[str, list[str]]()
        for name in own:
            alike.setdefault(composed(spelling(sort, name)), []).append(name)
        return {spelling(sort, name) for name in own}, alike

    def meant(sort: str, name: str) -> str:
        exact, alike = names(sort)
        found = alike.get(composed(spelling(sort, name)), [])
        return found[0] if len(found) == 1 and spelling(sort, name) not in exact else name

    def respelled(record: R) -> R:
        if isinstance(record, UnreadableMember):
            return relinked(record, "member", {rest.on: meant("member", rest.on) for rest in record.rests() if rest.on})
        for path, sort, name in list(_links(record)):
            if (new := meant(sort, name)) != name:
                record = with_value(record, path, new)
        return record

    chosen = project.members if members is None else members
    changed = {id(member): new for member in chosen if (new := respelled(member)) != member}
    whole = respelled(project)
    if not changed:
        return whole
    floors = (replace(floor, members=tuple(changed.get(id(m), m) for m in floor.members)) for floor in whole.floors)
    return replace(whole, floors=tuple(floors))


def _links(record: Record, above: FieldPath = ()) -> Iterator[tuple[FieldPath, str, str]]:
    """The place, sort and name of each link that can have another form, short of those in a floor's members."""
    record_type: type = type(record)
    for field in _linking_fields(record_type):
        if not (value := getattr(record, field.name)):
            continue
        for index, item in enumerate(value if isinstance(value, tuple) else (value,)):
            path = (*above, field.name, index) if field.many else (*above, field.name)
            if isinstance(item, Record):
                yield from _links(item, path)
            elif isinstance(item, str) and not item.isascii():
                yield path, field.spec.refers, item


@cache
def _linking_fields(record_type: type) -> list[Field]:
    fields = fields_of(record_type).values()
    return [field for field in fields if (field.spec.refers or field.nested) and field.type is not Member]


def as_spelled_in(names: Iterable[str], name: str) -> str:
    """The one of `names` that is meant, or else `name` itself."""
    alike = [other for other in names if composed(other) == composed(name)]
    return alike[0] if len(alike) == 1 else name
