"""Put a connection at a member's support or joint, and take it off again."""

from collections.abc import Iterator
from dataclasses import replace

from engine.building.checking import ProjectResult, check_project
from engine.building.points.anchors import suits
from engine.design.basis import Basis
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.errors import excerpt
from engine.members import check_member, fault_of
from engine.model.connections.base import Connection, Forces, Link
from engine.model.edits import arranging
from engine.model.edits.naming import free_name, member_names
from engine.model.kinds import KINDS
from engine.model.member import Member, Starter
from engine.text import Sym, T, Words

# A connection that is put at a reaction per metre serves this length at first.
_FIRST_LENGTH = 1000.0


def support_titles(member: Member) -> dict[int, Words]:
    """By their numbers, each with what it rests on."""
    return {
        number: Sym("{n}: {carrier}", n=number, carrier=excerpt(rest.on)) if rest.on else Sym("{n}", n=number)
        for number, rest in enumerate(member.rests(), 1)
    }


def places_on(result: MemberResult) -> dict[Link, Words]:
    """The supports and joints that have forces for a connection to follow."""
    name, titles = result.member.name, support_titles(result.member)
    places: dict[Link, Words] = {
        Link(member=name, support=number): T("Support {which}", which=title)
        for (number, title), reaction in zip(titles.items(), result.reactions, strict=False)
        if reaction.forces
    }
    return places | {Link(member=name, joint=key): joint.title for key, joint in result.joints.items() if joint.forces}


def starters_at(result: ProjectResult, link: Link, closing: OpenPoint | None = None) -> Iterator[Starter]:
    """The ready-made connections that take the forces at this place, linked to it and without their sample forces.

    With `closing`, only those that take that point's force, and so close it once they pass.
    """
    project, name = result.project, free_name("?", member_names(result.project))
    floor, index = arranging.place_of(project, link.member or "")

    def usable(connection: Connection) -> bool:
        if closing and not suits(result, connection, closing):
            return False
        with_it = arranging.with_members(project, floor, index + 1, [connection])
        # One that takes none of the forces here would pass without having been tried.
        return check_project(with_it, result, defer=True).results[name].utilisation > 0

    for starter in (starter for kind in KINDS.values() for starter in kind.starters()):
        if isinstance(sample := starter.make(name), Connection):
            linked = replace(sample, link=link, forces=(), line_forces=())
            tried = (linked,) if linked.length else (linked, replace(linked, length=_FIRST_LENGTH))
            if found := next(filter(usable, tried), None):
                yield _starter(starter, found)


def _starter(starter: Starter, connection: Connection) -> Starter:
    return starter._replace(make=lambda name: replace(connection, name=name))


def unloaded(member: Member, basis: Basis) -> MemberResult | None:
    """A linked connection as it is entered, by itself and under no force. It is for drawing, and has no checks."""
    if not isinstance(member, Connection) or member.link.member is None:
        return None
    alone = replace(member, link=Link(), forces=(Forces(duration="permanent"),), line_forces=())
    detail = None if fault_of(alone) else check_member(alone, Context(basis)).detail
    return None if detail is None else MemberResult(member, detail=detail)
