"""Add, copy, move and delete members and floors, with their links."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from engine.model.edits.naming import free_name, linked_from, member_names, relinked
from engine.model.member import Member, UnreadableMember
from engine.model.project import Floor, Project
from engine.model.records.fields import fields_of
from engine.model.records.paths import references, value_at, with_value


def place_of(project: Project, name: str) -> tuple[int, int]:
    """The member's floor, and its position there."""
    return next((f, m) for f, floor in enumerate(project.floors) for m, x in enumerate(floor.members) if x.name == name)


def with_members(project: Project, floor: int, index: int, members: Iterable[Member]) -> Project:
    old = project.floors[floor].members
    return with_value(project, ("floors", floor, "members"), (*old[:index], *members, *old[index:]))


def with_floor(project: Project, index: int, floor: Floor) -> Project:
    return replace(project, floors=(*project.floors[:index], floor, *project.floors[index:]))


def without_members(project: Project, names: Collection[str]) -> Project:
    """Links to them stay, so that what they carried is in error until it is given a new carrier."""
    gone = set(names)
    floors = (replace(f, members=tuple(m for m in f.members if m.name not in gone)) for f in project.floors)
    return replace(project, floors=tuple(floors))


def without_floor(project: Project, index: int) -> Project:
    return replace(project, floors=project.floors[:index] + project.floors[index + 1 :])


def left_hanging(members: Iterable[Member], names: Collection[str]) -> list[str]:
    """The other members that rest on these or follow them."""
    gone = set(names)
    return [member.name for member in members if member.name not in gone and linked_from(member) & gone]


def members_moved(project: Project, names: Collection[str], floor: int, index: int) -> Project:
    """`index` counts the floor's members as they stand before the move."""
    chosen = set(names)
    index -= sum(member.name in chosen for member in project.floors[floor].members[:index])
    moved = [member for member in project.members if member.name in chosen]
    return with_members(without_members(project, chosen), floor, index, moved)


def floor_moved(project: Project, old: int, index: int) -> Project:
    return with_floor(without_floor(project, old), index - (index > old), project.floors[old])


def copies(members: Sequence[Member], taken: set[str], wishes: Mapping[str, str] | None = None) -> list[Member]:
    """The members under free names, linked to each other as the originals are."""
    names: dict[str, str] = {}
    taken = set(taken)
    for member in members:
        names[member.name] = free_name((wishes or {}).get(member.name, member.name), taken)
        taken.add(names[member.name])
    return [replace(relinked(member, "member", names), name=names[member.name], id="") for member in members]


def members_duplicated(project: Project, names: Collection[str]) -> tuple[Project, tuple[str, ...]]:
    """Each copy comes after its original, and rests where that does. Also gives the copies' names."""
    chosen = set(names)
    originals = [member for member in project.members if member.name in chosen]
    fresh = copies(originals, member_names(project))
    carried = {member.name for member in fresh}
    made = {old.name: carrying_only(new, carried) for old, new in zip(originals, fresh, strict=True)}
    floors = (
        replace(floor, members=tuple(x for m in floor.members for x in ((m, made[m.name]) if m.name in made else (m,))))
        for floor in project.floors
    )
    return replace(project, floors=tuple(floors)), tuple(member.name for member in made.values())


def floor_duplicated(project: Project, index: int) -> Project:
    """One more storey like this one, on top of it.

    The copy stands on the original as the original stands on the floors below, and takes over what the original
    carried from above. A link that has no counterpart in the original floor stays as it is, so no load is lost.
    """
    floor = project.floors[index]
    name = free_name(floor.name, {other.name for other in project.floors})
    wishes = {member.name: _renumbered(member.name, floor.name, name) for member in floor.members}
    made = copies(floor.members, member_names(project), wishes)
    counterparts = _counterparts(project, index)
    stacked = tuple(_stacked(copy, member, counterparts) for copy, member in zip(made, floor.members, strict=True))
    to_copies = {member.name: copy.name for member, copy in zip(floor.members, made, strict=True)}
    above = [replace(f, members=tuple(_rested(m, to_copies) for m in f.members)) for f in project.floors[:index]]
    earlier = [member for f in project.floors[:index] for member in f.members]
    kept = replace(floor, members=tuple(relinked(m, "member", _successors(m, earlier, stacked)) for m in floor.members))
    return replace(
        project, floors=(*above, replace(floor, name=name, members=stacked), kept, *project.floors[index + 1 :])
    )


def _successors(carrier: Member, old: Sequence[Member], new: Sequence[Member]) -> dict[str, str]:
    """For each of the old members on the carrier, the new one in its place, where their kinds and order say which."""
    old, new = ([m for m in group if any(rest.on == carrier.name for rest in m.rests())] for group in (old, new))
    return _paired(old, new)


def _paired(theirs: Sequence[Member], ours: Sequence[Member]) -> dict[str, str]:
    found: dict[str, str] = {}
    for kind in {member.kind for member in theirs}:
        first, second = ([m.name for m in group if m.kind == kind] for group in (theirs, ours))
        if len(first) == len(second):
            found.update(zip(first, second, strict=True))
    return found


def carrying_only(member: Member, names: Collection[str]) -> Member:
    """Without the rows, such as a column's eccentricities, about the reactions of other members than these."""
    for path, name in reversed(list(references(member, "member"))):
        if len(path) == 3 and path[-1] == "member" and name not in names:
            rows, index = value_at(member, path[:1]), int(path[1])
            member = with_value(member, path[:1], rows[:index] + rows[index + 1 :])
    return member


def _renumbered(member: str, old_floor: str, new_floor: str) -> str:
    """B3-5 of Level 3 becomes B4-5 on Level 4."""
    old, new = re.findall(r"\d+", old_floor), re.findall(r"\d+", new_floor)
    return re.sub(rf"^(\D*){old[-1]}(?!\d)", rf"\g<1>{new[-1]}", member) if old else member


def _counterparts(project: Project, index: int) -> dict[str, str]:
    """For members below this floor, the member of this floor that plays the same part."""
    members = project.floors[index].members
    found: dict[str, str] = {}
    for floor in project.floors[index + 1 : index + 2]:
        found.update(_paired(floor.members, members))
    # A column on a column says more than their order in the lists does.
    below = {member.name: member.kind for floor in project.floors[index + 1 :] for member in floor.members}
    for member in filter(_stands, members):
        if (carrier := member.rests()[0].on) and below.get(carrier) == member.kind:
            found[carrier] = member.name
    return found


def _stands(member: Member) -> bool:
    """Whether it has one foot and one top, as a column or wall has."""
    readable = not isinstance(member, UnreadableMember)
    return readable and len(member.rests()) == 1 and member.seat() is not None and member.landing() is None


def _stacked(copy: Member, original: Member, counterparts: Mapping[str, str]) -> Member:
    if getattr(copy, "place", ()):
        # The plan finds what it stands on, which is the original storey.
        return _rested(with_value(copy, ("foundation",), False) if hasattr(copy, "foundation") else copy, counterparts)
    if _stands(copy) and (rest := copy.rests()[0]).on is None and hasattr(value_at(copy, rest.path), "on"):
        return with_value(copy, (*rest.path, "on"), original.name)
    return _rested(copy, counterparts)


def _rested(member: Member, carriers: Mapping[str, str]) -> Member:
    if isinstance(member, UnreadableMember):
        return relinked(member, "member", carriers)
    for rest in member.rests():
        if rest.on is not None and rest.on in carriers:
            member = with_value(member, (*rest.path, "on"), carriers[rest.on])
    return member


def unlinked(member: Member, keep: Collection[str]) -> Member:
    """The member resting on nothing but those in `keep`."""
    if over := getattr(member, "over", ()):
        member = with_value(member, ("over",), tuple(name for name in over if name in keep))
    paths = {path for path, _ in references(member, "member")}
    for rest in member.rests():
        if rest.on not in keep and (*rest.path, "on") in paths:
            for name in {"on", "at"} & set(fields_of(type(value_at(member, rest.path)))):
                member = with_value(member, (*rest.path, name), None)
    return member
