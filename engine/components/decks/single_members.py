"""Check a carrier with the members of its rows as single forces too, and pass on what they add to its reactions.

The line load's figures stand in a long span, unless the single members fail a check that it passes.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from engine.components.decks.one_by_one import Rows, greatest_share
from engine.components.decks.worse_results import with_worse, worse_checks
from engine.design.checks import Check
from engine.design.open_points import UPLIFT, OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.seats import Crossing
from engine.design.transfer import Arrival, Force, LoadKey, summed
from engine.model.components.spanning import SpanningMember
from engine.model.member import Member
from engine.report import Paragraph
from engine.text import T

_ALONG_THE_SPAN = {"bending", "shear", "bending_shear", "ltb", "section", "buckling", "w_inst", "w_fin", "w_net_fin"}
_ALONG_THE_SPAN |= {"torsion", "torsion_shear"}
_AT_NOTCHES = {"notch", "notch_bending", "notch_screws"}
_AT_SUPPORTS = {"bearing", "web_bearing", *_AT_NOTCHES}
_AT_HOLES = {"hole_tension", "hole_shear", "hole_bending"}
# A span of four spacings adds this share to its reactions.
_OF_A_SHORT_SPAN = 0.26

_NOTE = Paragraph(
    T(
        "Some checks have the joists, rafters or studs above as single forces, where they do most harm. "
        "The diagrams and the reactions show their line load."
    ),
    "note",
)

_Run = Callable[[Sequence[Arrival]], MemberResult]


def check_with_single_members(
    check: Callable[[Member, Context], MemberResult], member: Member, context: Context
) -> MemberResult:
    even = result = check(member, context)
    if result.error:
        return result

    def run(arrivals: Sequence[Arrival]) -> MemberResult:
        return check(member, replace(context, arrivals=tuple(arrivals)))

    added = _arriving_excess(member, context.arrivals, len(result.reactions))
    if any(arrival.reaction.excess for arrival in context.arrivals):
        result = _under_excess(result, context.arrivals, run)
    if isinstance(member, SpanningMember) and context.arrivals and (rows := Rows(member, context.arrivals)):
        result = _under_rows(result, rows, run)
        added = [summed(pair) for pair in zip(added, rows.excess(), strict=True)]
    if any(new is not old for new, old in zip(result.checks, even.checks, strict=False)):
        result = replace(result, messages=(*result.messages, _NOTE))
    if any(added):
        pairs = zip(result.reactions, added, strict=True)
        result = replace(result, reactions=tuple(replace(r, excess={} if r.per_length else more) for r, more in pairs))
    if result.squeezed and any(share and share.standing for share in context.shares):
        result = replace(result, squeezed=partial(_squeezed, result.squeezed))
    return result


def _under_rows(result: MemberResult, rows: Rows, run: _Run) -> MemberResult:
    short, rise = rows.has_short_span, rows.rise
    if short or _may_turn(_of(result.checks, _ALONG_THE_SPAN), rise):
        for arrivals in rows.along_the_spans():
            result = _with_checks(result, _of(run(arrivals).checks, _ALONG_THE_SPAN), short)
    for arrivals in rows.at_places([x for hole in getattr(rows.beam, "holes", ()) for x in hole.edges]):
        result = _with_checks(result, _of(run(arrivals).checks, _AT_HOLES), True)
    at_supports = _of(result.checks, _AT_SUPPORTS)
    if short or rows.far_apart or _of(at_supports, _AT_NOTCHES) or _lifts(result) or _may_turn(at_supports, rise):
        other = run(rows.over_the_supports())
        # The pressure under each member is checked with the line load.
        places = {(each.topic, each.place) for each in at_supports}
        checks = [each for each in other.checks if (each.topic, each.place) in places]
        result = _with_checks(_with_checks(result, checks, short), _of(checks, _AT_NOTCHES), True)
        result = _with_uplift(result, other)
    return result


def _under_excess(result: MemberResult, arrivals: Sequence[Arrival], run: _Run) -> MemberResult:
    rise = max(greatest_share(arrival.reaction.excess, arrival.reaction.forces) for arrival in arrivals)
    if not (rise > _OF_A_SHORT_SPAN or _lifts(result) or _may_turn(result.checks, rise)):
        return result
    other = run([arrival._replace(reaction=arrival.reaction.with_excess()) for arrival in arrivals])
    return _with_uplift(_with_checks(result, other.checks, rise > _OF_A_SHORT_SPAN), other)


def _squeezed(own: Callable[[Sequence[Crossing]], Iterable[Check]], crossings: Sequence[Crossing]) -> Iterable[Check]:
    if not any(crossing.reaction.excess for crossing in crossings):
        return own(crossings)
    raised = [crossing._replace(reaction=crossing.reaction.with_excess()) for crossing in crossings]
    return _turned(tuple(own(crossings)), own(raised))


def _arriving_excess(member: Member, arrivals: Sequence[Arrival], supports: int) -> list[dict[LoadKey, Force]]:
    """A post passes all of it on, and a beam shares it by the lever rule."""
    found: list[dict[LoadKey, Force]] = [{} for _ in range(supports)]
    for arrival in (each for each in arrivals if each.reaction.excess):
        for index, share in _lever(member, arrival.at or 0.0) if supports else ():
            found[index] = summed([found[index], arrival.reaction.excess], [1.0, share])
    return found


def _lever(member: Member, x: float) -> Iterator[tuple[int, float]]:
    places = member.support_positions if isinstance(member, SpanningMember) else ()
    if len(places) < 2:
        yield 0, 1.0
        return
    right = min(max(sum(place < x for place in places), 1), len(places) - 1)
    share = (x - places[right - 1]) / (places[right] - places[right - 1])
    yield from ((index, part) for index, part in ((right - 1, 1 - share), (right, share)) if part > 0)


def _of(checks: Iterable[Check], ids: set[str]) -> list[Check]:
    return [check for check in checks if check.id.removeprefix("fire.") in ids]


def _may_turn(checks: Iterable[Check], rise: float) -> bool:
    """Some checks go with the square of the load."""
    return any(check.utilisation <= 1 < check.utilisation * (1 + rise) ** 2 for check in checks)


def _lifts(result: MemberResult) -> bool:
    return any(key.startswith("uplift") for key in result.values)


def _with_checks(result: MemberResult, others: Iterable[Check], always: bool) -> MemberResult:
    return replace(result, checks=(worse_checks if always else _turned)(result.checks, others))


def _turned(own: Sequence[Check], others: Iterable[Check]) -> tuple[Check, ...]:
    """A check that fails already keeps its figure."""
    failing = {(check.topic, check.place) for check in own if check.status != "ok" and check.effect}
    return worse_checks(own, (c for c in others if c.status != "ok" and (c.topic, c.place) not in failing))


def _with_uplift(result: MemberResult, other: MemberResult) -> MemberResult:
    points = tuple(m for m in other.messages if isinstance(m, OpenPoint) and m.topic == UPLIFT)
    return with_worse(result, replace(other, checks=(), messages=points)) if points else result
