"""A member with a `count` gives its carrier one reaction, which is wrong if the whole row rests on that carrier."""

from collections.abc import Iterator, Sequence

from engine.design.open_points import OpenPoint
from engine.design.results import MemberResult
from engine.design.transfer import Arrival
from engine.model.components.layup import STRIP
from engine.model.components.spanning import SpanningMember
from engine.model.loads import SAME_PLACE
from engine.text import Q, T


def row_points(result: MemberResult, arrivals: Sequence[Arrival]) -> Iterator[OpenPoint]:
    own = result.member.count
    lacking = {a.source: a.reaction.count for a in arrivals if a.reaction.count > own and not _covered(result, a)}
    for name, count in lacking.items():
        words = T(
            '"{name}" has a count of {count}, but this member carries only one of them. Enter the others as members '
            "of their own or as loads here. If there "
            "is one such carrier for each, give this member the same count.",
            name=name,
            count=count,
        )
        if not any(a.reaction.per_length for a in arrivals if a.source == name):
            words = T(
                '"{name}" has a count of {count}, but this member carries only one of them. If they all rest here, '
                "make it a row by giving it a spacing. If there is one such carrier for each, give this member the "
                "same count.",
                name=name,
                count=count,
            )
        yield OpenPoint(words, topic="row", place=name, size=Q(count / own), field=("count",))


def _covered(result: MemberResult, arrival: Arrival) -> bool:
    """A line load without a position covers the whole carrier, which is right for panels that lie side by side."""
    member, reaction = result.member, arrival.reaction
    if not reaction.per_length or arrival.at is not None:
        return False
    length = member.length if isinstance(member, SpanningMember) else result.plan_length or 0.0
    return (reaction.extent or STRIP) * reaction.count <= length * member.count + SAME_PLACE
