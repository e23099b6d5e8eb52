"""What a connection's fields assume while they are left alone."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, TypeVar

from engine.components.fasteners.fastener_checks import AXIAL
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.sensitivity import outcome, worst_if
from engine.model.components.spanning import SpanningMember
from engine.model.connections.base import Connection
from engine.model.connections.parts import Fastener
from engine.text import T, Words

C = TypeVar("C", bound=Connection)

# Partly threaded screws have about this share of their length threaded, and seldom more than 100 mm.
_THREADED, _LONGEST_THREAD = 0.6, 100.0


def full_thread(
    joint: C, fastener: Fastener, result: MemberResult, context: Context, check: Callable[[C, Context], MemberResult]
) -> Iterator[OpenPoint]:
    pulled = any(each.topic is AXIAL for each in result.checks)
    if fastener.type != "screw" or fastener.thread is not None or not pulled or result.status != "ok":
        return
    partly: dict[str, Any] = {
        "fastener": replace(fastener, thread=min(_THREADED * (fastener.length or 0.0), _LONGEST_THREAD))
    }
    if worst_if(lambda: check(replace(joint, **partly), context)):
        words = T(
            "The screws are taken as fully threaded, and partly threaded ones do not pass. Enter the thread length."
        )
        yield OpenPoint(words, topic="thread", field=("fastener", "thread"))


def at_an_end(joint: Connection, context: Context) -> bool:
    """Whether the member that is followed ends at the connection."""
    if joint.link.member is None:
        return False
    member = context.followed[joint.link.member].member
    return not isinstance(member, SpanningMember) or ends_at(member, (joint.link.support or 1) - 1)


def ends_at(member: SpanningMember, support: int) -> bool:
    return (support == 0 and not member.overhangs[0]) or (support == len(member.spans) and not member.overhangs[1])


def far_end(key: str, part: Words) -> OpenPoint:
    words = T("No end distance is given ({part}), so the end is taken to be far away. Enter it.", part=part)
    return OpenPoint(words, topic="end_distance", place=key, field=(key, "end"))


def centric_shear(check: Callable[[], MemberResult]) -> Iterator[OpenPoint]:
    """`check` has the shear at the timber's end."""
    if worst := worst_if(check):
        words = T(
            "The shear is taken to act through the group's centre. If it acts at the timber's end, {outcome}. "
            "Enter its eccentricity.",
            outcome=outcome(worst),
        )
        yield OpenPoint(words, topic="eccentricity", field=("eccentricity",))
