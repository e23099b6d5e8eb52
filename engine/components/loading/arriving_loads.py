"""What can go wrong where loads from several members meet, whatever the kind of the member that carries them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from engine.design.checks import Check, Topic
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.transfer import Arrival
from engine.model.linear.beam import Beam
from engine.model.loads import ACTIONS, ActionLoad
from engine.model.member import Member
from engine.model.meshed.tower import Tower
from engine.text import T

CLAMPING = Topic("clamping", T("Moment from a fixed support"), "EN 1990 5.1.1")


def with_meeting_faults(result: MemberResult, loads: Sequence[ActionLoad], context: Context) -> MemberResult:
    """`loads` are the member's own, made plain."""
    checks = tuple(_clamping(context.arrivals))
    warnings = (
        *_exclusive_cases(loads, context),
        *_hung_on_a_tower(result.member, context.arrivals),
        *_hung_on_a_beam(result.member, context.arrivals),
    )
    if not (checks or warnings):
        return result
    return replace(result, checks=(*result.checks, *checks), messages=(*result.messages, *warnings))


def _hung_on_a_tower(member: Member, arrivals: Sequence[Arrival]) -> Iterator[OpenPoint]:
    for name in dict.fromkeys(a.source for a in arrivals if a.reaction.hangs and isinstance(member, Tower)):
        words = T(
            'Only the force from "{name}" is checked, and not the moment from its hanging on the wall\'s side.',
            name=name,
        )
        yield OpenPoint(words, topic="hung_moment", place=name)


def _hung_on_a_beam(member: Member, arrivals: Sequence[Arrival]) -> Iterator[OpenPoint]:
    for name in dict.fromkeys(a.source for a in arrivals if a.reaction.hangs and isinstance(member, Beam)):
        words = T(
            '"{name}" hangs on the side. Splitting of this beam at the hanger (EN 1995-1-1 8.1.4), '
            "and the torsion from a load on one side, are not checked.",
            name=name,
        )
        yield OpenPoint(words, topic="hung_splitting", place=name)


def _clamping(arrivals: Sequence[Arrival]) -> Iterator[Check]:
    """Only forces pass down the load path, so a member that must also take a moment cannot pass."""
    for name in dict.fromkeys(arrival.source for arrival in arrivals if arrival.reaction.clamped):
        reason = T(
            '"{name}" is fixed to this member, but its moment is not passed down. '
            "Make that end pinned, or unlink it and enter its force and moment as loads.",
            name=name,
        )
        yield Check(CLAMPING, math.nan, T("under {name}", name=name), reason=reason)


def _exclusive_cases(loads: Sequence[ActionLoad], context: Context) -> Iterator[OpenPoint]:
    """Loads that were meant to add up exclude each other if their case names were chosen apart."""
    origins = [[(load.action, load.case) for load in loads], *(list(a.reaction.forces) for a in context.arrivals)]
    for action in dict.fromkeys(action for keys in origins for action, case in keys if case):
        named = [{case for acting, case in keys if acting == action and case} for keys in origins]
        cases, standard = set().union(*named), context.basis.sources.case_names(action)
        if len(cases) == 1 and any((action, None) in keys for keys in origins):
            words = T(
                '{action}: "{case}" is the only case here, so the loads without a case never act without it.',
                action=ACTIONS[action],
                case=min(cases),
            )
            yield OpenPoint(words, topic="only_case", place=action)
        distinct = dict.fromkeys(frozenset(names) for names in named if names)
        for own, others in ((cases - standard, cases & standard), *combinations(distinct, 2)):
            if own and others and own.isdisjoint(others):
                words = T(
                    "{action}: the cases {own} never act together with {standard}. "
                    "If they should, give them those names.",
                    action=ACTIONS[action],
                    own=", ".join(sorted(own)),
                    standard=", ".join(sorted(others)),
                )
                yield OpenPoint(words, topic="cases_apart", place=action)
                break
