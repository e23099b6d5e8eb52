"""Whether a linked connection takes the force that a point is about."""

from collections.abc import Iterator
from typing import NamedTuple
from weakref import WeakKeyDictionary

from engine.building.checking import ProjectResult
from engine.building.open_points.carried_past import falls_short
from engine.components.fasteners.cases import (
    cases_of,
    followed_joint,
    followed_support,
    reaction_direction,
    served_length,
)
from engine.design.open_points import UPLIFT, LeftToOthers, OpenPoint
from engine.design.results import Context, MemberResult
from engine.model.connections.base import Connection, Link
from engine.model.connections.connector import Connector
from engine.model.connections.end_bearing import EndBearing
from engine.text import Q, T, Words

# The member and the connection combine the same loads in different orders.
_AGREEMENT = 0.999
# The points at the ends of a frame's bars, with the force that each is about.
_AT_BAR_ENDS = {"rigid_joint": "moment", "net_section": "tension"}
# By the connection's result, which outlives most edits.
_JUDGED: WeakKeyDictionary[MemberResult, dict[OpenPoint, Words | None]] = WeakKeyDictionary()


class Attempt(NamedTuple):
    connection: str
    # Why it does not close the point.
    shortfall: Words | None


def link_for(member: MemberResult, point: OpenPoint) -> Link | None:
    """Where a connection closes the point, if one can."""
    if point.topic in _AT_BAR_ENDS and point.place in member.joints:
        return Link(member=member.member.name, joint=point.place)
    if point.size is None or point.size.unit not in ("kN", "kN/m"):
        return None
    if point.place in member.joints and point.topic == UPLIFT:
        return Link(member=member.member.name, joint=point.place)
    if point.topic == "thrust" and (joint := f"thrust_{point.place}") in member.joints:
        return Link(member=member.member.name, joint=joint)
    if point.support is None or point.support >= len(member.reactions):
        return None
    return Link(member=member.member.name, support=point.support + 1)


def attempts(result: ProjectResult, link: Link, point: OpenPoint) -> Iterator[Attempt]:
    """One for each connection at this place."""
    for connection in _connections_at(result, link):
        judged = _JUDGED.setdefault(result.results[connection.name], {})
        if point not in judged:
            judged[point] = _shortfall(result, connection, point)
        yield Attempt(connection.name, judged[point] or obstructed(result, connection, point))


def obstructed(result: ProjectResult, connection: Connection, point: OpenPoint) -> Words | None:
    """This rests on the members round the joint, which may change while the connection's result stays."""
    if point.topic == "carried_past" and isinstance(connection, EndBearing):
        return falls_short(result, connection)
    return None


def takers(result: ProjectResult, name: str, point: LeftToOthers) -> list[str]:
    """The passing connections that between them take what this one leaves of its joint, or none if any is left."""
    own = result.members[name]
    if not isinstance(own, Connection):
        return []
    others = _connections_at(result, own.link)
    passing = [result.results[other.name] for other in others if result.results[other.name].status == "ok"]
    found = [next((each.member.name for each in passing if force not in _left(each)), "") for force in point.components]
    return list(dict.fromkeys(found)) if all(found) else []


def _left(result: MemberResult) -> set[str]:
    return {name for message in result.messages if isinstance(message, LeftToOthers) for name in message.components}


def _connections_at(result: ProjectResult, link: Link) -> list[Connection]:
    members = (result.members[name] for name in dict.fromkeys(result.load_path.dependants[link.member or ""]))
    return [member for member in members if isinstance(member, Connection) and _place(member.link) == _place(link)]


def _place(link: Link) -> tuple[str | None, str | int]:
    return link.member, link.joint or link.support or 1


def _shortfall(result: ProjectResult, connection: Connection, point: OpenPoint) -> Words | None:
    name, needed = connection.name, point.size or Q(0.0)
    if result.results[name].status != "ok":
        return T('"{name}" does not pass.', name=name)
    if not suits(result, connection, point):
        return T('"{name}" takes no force in this direction.', name=name)
    component, sign = _direction(connection, point)
    context = Context(result.basis, followed={source: result.results[source] for source in connection.follows()})
    sizes = [sign * float(getattr(case.actions, component)) for case in cases_of(connection, context)]
    taken = max(0.0, *(map(abs, sizes) if component == "moment" else sizes))
    if needed.unit == "kN/m":
        reaction = followed_support(connection, context)
        # Without a length, each member of a row has the connection.
        joint = followed_joint(connection, context) if point.topic == "thrust" else None
        spacing = joint.length if joint and joint.concentrated else None
        taken /= spacing or served_length(connection, context) or (reaction and reaction.spacing) or float("inf")
    if taken < _AGREEMENT * abs(needed.value):
        return T('"{name}" is checked for only {force}.', name=name, force=Q(taken, needed.unit))
    return None


def _direction(connection: Connection, point: OpenPoint) -> tuple[str, int]:
    if point.topic == "thrust":
        return "shear", 1
    if point.topic in _AT_BAR_ENDS:
        return _AT_BAR_ENDS[point.topic], 1
    component, pressing = ("tension", -1) if connection.link.joint else reaction_direction(connection)
    return component, -pressing if point.topic == UPLIFT else pressing


def suits(result: ProjectResult, connection: Connection, point: OpenPoint) -> bool:
    """A connection can pass while it leaves a force to contact, or to other connections."""
    if point.topic in _AT_BAR_ENDS:
        return connection.joins_bars
    component, sign = _direction(connection, point)
    pressed = component == "tension" and sign < 0
    seated = connection.on_a_seat or (
        pressed and isinstance(connection, Connector) and not result.basis.connectors.find(connection.product).hanger
    )
    if point.topic == "hanger" and seated:
        # These count on a seat, which a member on the side has not.
        return False
    if point.topic == "sill" and connection.on_a_seat:
        # They tell nothing of what the post stands on.
        return False
    if point.topic == UPLIFT and isinstance(connection, EndBearing):
        return False
    if isinstance(connection, Connector):
        product = result.basis.connectors.find(connection.product)
        if point.topic == "carried_past":
            # A post base stands on a foundation, and passes nothing.
            return bool(product.through_floor)
        return bool((product.compression or product.through_floor) if pressed else getattr(product, component, None))
    return connection.takes(component, sign)
