"""Members on their way from one project to another, with the own materials and other named things they need."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

from engine.model.edits.arranging import carrying_only, copies, unlinked, with_members
from engine.model.edits.naming import free_name, member_names, relinked, spelling, things
from engine.model.grid import Grid
from engine.model.member import Member
from engine.model.project import Floor, Project
from engine.model.records.fields import Record, fields_of
from engine.model.records.paths import references


def _libraries() -> dict[str, str]:
    """The project's lists of named things, with the sort of each."""
    fields = fields_of(Project).values()
    sorts = {field.name: getattr(field.type, "referred_as", "") for field in fields if field.many}
    return {name: sort for name, sort in sorts.items() if sort and name != "floors"}


def excerpt_of(project: Project, names: Collection[str]) -> Project:
    chosen = set(names)
    members = tuple(member for member in project.members if member.name in chosen)
    needed: dict[str, Any] = dict.fromkeys(_libraries(), ())
    users: Sequence[Record] = members
    while users:
        found: list[Record] = []
        for field, sort in _libraries().items():
            used = {spelling(sort, name) for user in users for _, name in references(user, sort)}
            new = [t for t in getattr(project, field) if spelling(sort, t.name) in used and t not in needed[field]]
            needed[field] += tuple(new)
            found += new
        users = found
    return Project(floors=(Floor(name="", members=members),), grid=_lines_of(project.grid, members), **needed)


def _lines_of(grid: Grid, members: Sequence[Member]) -> Grid:
    """Loads and openings may be tied to any line, so a placed member takes the whole grid along."""
    return grid if any(getattr(member, "place", ()) for member in members) else Grid()


def _joined(own: Grid, other: Grid) -> Grid:
    """A line of the same name is taken to be the same line."""
    x, y = (
        (*ours, *(line for line in theirs if all(line.name != each.name for each in ours)))
        for ours, theirs in ((own.x, other.x), (own.y, other.y))
    )
    return own if (x, y) == (own.x, own.y) else replace(own, x=x, y=y)


def pasted(
    project: Project, excerpt: Project, floor: int, index: int, *, keep_links: bool
) -> tuple[Project, tuple[str, ...]]:
    """The project with the excerpt's members, and their names there.

    A material whose name means something else here gets a new one. Without `keep_links`, the members rest
    only on each other, since a carrier's name means nothing in another project.
    """
    # Renaming one thing changes those that are based on it, which may then differ from their namesakes too.
    while clash := _first_clash(project, excerpt):
        field, sort, old = clash
        new = free_name(old, _Spellings(sort, [t.name for p in (project, excerpt) for t in things(p, sort)]))
        renamed: dict[str, Any] = {
            field: tuple(replace(t, name=new) if t.name == old else t for t in getattr(excerpt, field))
        }
        excerpt = relinked(replace(excerpt, **renamed), sort, {old: new})
    for field in _libraries():
        own = getattr(project, field)
        if missing := tuple(thing for thing in getattr(excerpt, field) if thing not in own):
            project = replace(project, **{field: own + missing})
    project = replace(project, grid=_joined(project.grid, excerpt.grid))
    members, taken = excerpt.members, member_names(project)
    if not keep_links:
        inside = {member.name for member in members}
        members = [unlinked(member, inside) for member in members]
    made = copies(members, taken)
    names = tuple(member.name for member in made)
    return with_members(project, floor, index, [carrying_only(member, names) for member in made]), names


def _first_clash(project: Project, excerpt: Project) -> tuple[str, str, str] | None:
    for field, sort in _libraries().items():
        own = {spelling(sort, thing.name): thing for thing in things(project, sort)}
        for thing in getattr(excerpt, field):
            if own.get(spelling(sort, thing.name), thing) != thing:
                return field, sort, thing.name
    return None


class _Spellings:
    def __init__(self, sort: str, names: Sequence[str]) -> None:
        self._sort, self._spelled = sort, {spelling(sort, name) for name in names}

    def __contains__(self, name: object) -> bool:
        return spelling(self._sort, str(name)) in self._spelled
