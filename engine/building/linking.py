"""Make one member rest on another, and keep links in step with edits."""

from collections.abc import Mapping

from engine.building.checking import ProjectResult
from engine.building.open_points.closing import with_closures_in_step
from engine.errors import LaftError, excerpt
from engine.model.member import Member
from engine.model.project import Project
from engine.model.records.paths import with_value
from engine.plan.deriving import derive
from engine.plan.entered import is_placed
from engine.text import T


def depends_on(result: ProjectResult, name: str) -> set[str]:
    """The member itself and all those whose results reach it. Resting it on one of them would make a cycle."""
    return result.load_path.reaching([name])


def possible_carriers(result: ProjectResult, name: str) -> list[tuple[str, list[str]]]:
    """By floor, beginning with the member's own and going down, and then the floors above."""
    barred, floors = depends_on(result, name), result.project.floors
    own = next(index for index, floor in enumerate(floors) if any(member.name == name for member in floor.members))
    listed = [
        (floor.name, [member.name for member in floor.members if member.name not in barred and member.seat()])
        for floor in (*floors[own:], *floors[:own])
    ]
    return [(floor, names) for floor, names in listed if names]


def rested(result: ProjectResult, name: str, index: int, carrier: str | None) -> Member:
    """The member with one of its rests on `carrier`, or on nothing. Raises LaftError if that cannot be."""
    member = result.members[name]
    if carrier is None:
        return member.resting(index, None, None)
    if carrier == member.rests()[index].on:
        return member
    if result.members[carrier].seat() is None:
        raise LaftError(T('Nothing can rest on "{name}".', name=excerpt(carrier)))
    if carrier == name:
        raise LaftError(T("A member cannot rest on itself."))
    if carrier in depends_on(result, name):
        cause = T(
            'That would be a cycle: the load of "{carrier}" reaches "{name}".',
            carrier=excerpt(carrier),
            name=excerpt(name),
        )
        raise LaftError(cause)
    return member.resting(index, carrier, None if member.gives_line_load else result.members[carrier].landing())


def with_followers_in_step(before: ProjectResult, project: Project) -> Project:
    """The edited project, in which whatever follows a support by its number still follows that support.

    Raises LaftError if one that is followed is gone.
    """
    old = before.members
    moves = {
        member.name: moved
        for member in project.members
        if not is_placed(member)
        and (was := old.get(member.name, member)) is not member
        and type(was) is type(member)
        and (moved := member.moved_rests(was))
    } | _moved_in_plan(before, project)
    for f, floor in enumerate(project.floors if moves else ()):
        for m, member in enumerate(floor.members):
            for name in moves.keys() & member.follows():
                if member == old.get(member.name):
                    project = with_value(project, ("floors", f, "members", m), member.renumbered(moves[name]))
    return with_closures_in_step(project, moves)


def _moved_in_plan(before: ProjectResult, project: Project) -> dict[str, Mapping[int, int | None]]:
    """The plan numbers a placed member's supports anew when one comes or goes. Each is known by its carrier."""
    followed = {name for member in project.members for name in member.follows()}
    followed |= {point.member or "" for closure in project.closures for point in closure.points if point.support}
    if not (names := followed & before.plan.placements.keys()):
        return {}
    after, moves = derive(project, before.plan), dict[str, Mapping[int, int | None]]()
    for name in (names & after.placements.keys()) - after.faults.keys() - before.plan.faults.keys():
        old, new = ([rest.on for rest in members[name].rests()] for members in (before.members, after.members))
        if len(old) != len(new) or (old != new and set(old) == set(new)):
            moves[name] = {index: new.index(on) if on in new else None for index, on in enumerate(old)}
    return moves
