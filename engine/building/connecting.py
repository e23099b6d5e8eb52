"""Put a connection at a member's support or joint, and take it off again."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from operator import itemgetter
from typing import NamedTuple

from engine.building.checking import ProjectResult, check_project
from engine.building.open_points.anchors import obstructed, suits
from engine.building.open_points.carried_past import depth_to_pass
from engine.design.basis import Basis
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.errors import excerpt
from engine.members import check_member, fault_of
from engine.model.connections.base import Connection, Forces, Link
from engine.model.connections.connector import Connector
from engine.model.connections.slab_hold_down import screwed_down
from engine.model.edits import arranging
from engine.model.edits.naming import free_name, member_names
from engine.model.kinds import KINDS
from engine.model.member import Member, Starter
from engine.text import Sym, T, Words

# A connection that is put at a reaction per metre serves this length at first.
_FIRST_LENGTH = 1000.0


class Offer(NamedTuple):
    starter: Starter
    # Whether it closes the point as it is.
    closes: bool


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
        for (number, title), reaction in zip(titles.items(), result.own_reactions, strict=False)
        if reaction.forces
    }
    return places | {Link(member=name, joint=key): joint.title for key, joint in result.joints.items() if joint.forces}


def starters_at(result: ProjectResult, link: Link) -> Iterator[Starter]:
    """The ready-made connections that take the forces at this place, linked to it and without their sample forces."""
    name = free_name("?", member_names(result.project))

    def usable(connection: Connection) -> bool:
        # One that takes none of the forces here would pass without having been tried.
        return _tried(result, connection).utilisation > 0

    usual = (starter for kind in KINDS.values() for starter in kind.starters())
    for starter in (*_for_a_slab(result, link), *_own_connectors(result), *usual):
        if isinstance(sample := starter.make(name), Connection):
            linked = _sized(result, replace(sample, link=link, forces=(), line_forces=()))
            tried = (linked,) if linked.length else (linked, replace(linked, length=_FIRST_LENGTH))
            if found := next(filter(usable, tried), None):
                yield _starter(starter, found)


def _own_connectors(result: ProjectResult) -> Iterator[Starter]:
    def make(product: str, name: str) -> Connector:
        return Connector(name=name, product=product)

    for product in result.project.connectors:
        yield Starter(T("Own connector: {name}", name=product.name), partial(make, product.name))


def _for_a_slab(result: ProjectResult, link: Link) -> Iterator[Starter]:
    name, index = link.member or "", (link.support or 1) - 1
    carrier = dict(enumerate(result.load_path.links[name].carriers)).get(index)
    if link.joint is None and carrier and carrier in result.members and not fault_of(result.members[carrier]):
        slab, below = result.members[name].body(index, None), result.members[carrier].body(None, None)
        if slab and slab.is_slab and below and not below.is_slab:
            yield Starter(T("Screws down through the slab"), lambda name: screwed_down(name, link, slab, below))


def _sized(result: ProjectResult, connection: Connection) -> Connection:
    post = connection.link.member or ""
    body = result.members[post].body(None, None)
    depth = depth_to_pass(result, post) if body and body.upright and body.h else None
    return connection.under_post(body, depth) if body and depth else connection


def starters_closing(result: ProjectResult, link: Link, point: OpenPoint) -> list[Offer]:
    """Those that take the point's force. First come those that pass as they are, and among them the anchors."""
    name = free_name("?", member_names(result.project))
    ranked = []
    for starter in starters_at(result, link):
        connection = starter.make(name)
        if isinstance(connection, Connection) and suits(result, connection, point):
            closes = _tried(result, connection).status == "ok" and not obstructed(result, connection, point)
            if not (connection.needs_a_post and point.size and point.size.unit == "kN/m"):
                ranked.append(((not closes, connection.reaction_acts == "shear"), Offer(starter, closes)))
    return [offer for _, offer in sorted(ranked, key=itemgetter(0))]


def _tried(result: ProjectResult, connection: Connection) -> MemberResult:
    floor, index = arranging.place_of(result.project, connection.link.member or "")
    with_it = arranging.with_members(result.project, floor, index + 1, [connection])
    # Only what reaches the connection is checked, however many other members wait.
    checked = check_project(with_it, result, defer=True, out_of_time=lambda: True, shown=[connection.name])
    return checked.results[connection.name]


def _starter(starter: Starter, connection: Connection) -> Starter:
    return starter._replace(make=lambda name: replace(connection, name=name))


def unloaded(member: Member, basis: Basis) -> MemberResult | None:
    """A linked connection as it is entered, by itself and under no force. It is for drawing, and has no checks."""
    if not isinstance(member, Connection) or member.link.member is None:
        return None
    alone = replace(member, link=Link(), forces=(Forces(duration="permanent"),), line_forces=())
    detail = None if fault_of(alone) else check_member(alone, Context(basis)).detail
    return None if detail is None else MemberResult(member, detail=detail)
