"""The limits on a hole's size and position, outside which the method does not hold."""

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from engine.codes.en1995.holes import METHOD
from engine.design.checks import Check, Topic, evaluate
from engine.formula import Given, Value, define
from engine.members.linear.beam.detail import BeamDetail
from engine.model.components.holes import Hole
from engine.text import Q, T, Words

LIMITS = Topic("hole_limits", T("Size and position of a hole"), METHOD, detailing=True)

_SMALL, _LEAST_GAP = 50.0, 300.0


class _Limit(NamedTuple):
    what: Words
    size: float
    bound: float
    at_most: bool = False

    @property
    def ratio(self) -> float:
        return self.size / self.bound if self.at_most else self.bound / self.size if self.size > 0 else math.inf


def thinner_chord(hole: Hole, h: float) -> float:
    return (h - hole.depth) / 2 - abs(hole.offset)


def is_small(hole: Hole, h: float) -> bool:
    """It counts only as lost section. Near an edge it would act as a notch."""
    return hole.length is None and not hole.screws and hole.depth <= _SMALL and thinner_chord(hole, h) >= h / 4


def limit_check(detail: BeamDetail, hole: Hole, place: Words) -> Check:
    if detail.statics.combiner.service_class == 3 and not (
        hole.screws or is_small(hole, detail.beam.depth_at(*hole.edges))
    ):
        return Check(LIMITS, math.inf, place, hole.at, reason=T("In service class 3 a hole must be reinforced."))
    limit = max(_limits(detail, hole), key=lambda each: each.ratio)
    sizes = {"what": limit.what, "size": Q(max(limit.size, 0.0), "mm"), "bound": Q(limit.bound, "mm")}
    if limit.at_most:
        reason = T("{what}: {size}, and at most {bound} is allowed.", **sizes)
    else:
        reason = T("{what}: {size}, and at least {bound} is needed.", **sizes)
    if limit.size <= 0:
        return Check(LIMITS, math.inf, place, hole.at, reason=reason)
    return evaluate(LIMITS, partial(_utilisation, limit), place, hole.at)._replace(reason=reason)


def _utilisation(limit: _Limit, given: Given) -> Value:
    size, bound = (
        given("l", round(limit.size, 6), "mm", limit.what),
        given("l_lim", round(limit.bound, 6), "mm", T("Limit")),
    )
    return define("η", size / bound if limit.at_most else bound / size)


def _limits(detail: BeamDetail, hole: Hole) -> Iterator[_Limit]:
    beam, h, half = detail.beam, detail.beam.depth_at(*hole.edges), hole.extent / 2
    small, supports = is_small(hole, h), zip(beam.support_positions, detail.contacts, strict=True)
    to_support = min(abs(hole.at - x) - half - (contact.length or 0.0) / 2 for x, contact in supports)
    yield _Limit(T("Clear distance to a support"), to_support, h / 2)

    cut = {notch.end: notch.distance + notch.slope * notch.depth for notch in beam.notches}
    to_ends = (hole.at - cut.get("left", 0.0), beam.length - cut.get("right", 0.0) - hole.at)
    to_end = min(*to_ends, *(abs(hole.at - x) for x in beam.hinges)) - half
    yield _Limit(T("Clear distance to an end, notch or hinge"), to_end, h / 2 if small else h)

    if gaps := [hole.gap_to(other) for other in beam.holes if other is not hole]:
        least = 3 * hole.depth if small else max(h if hole.screws else 1.5 * h, _LEAST_GAP)
        yield _Limit(T("Clear distance to the next hole"), min(gaps), least)
    if small:
        return
    yield _Limit(T("Timber above or below the hole"), thinner_chord(hole, h), (0.25 if hole.screws else 0.35) * h)
    if hole.screws:
        yield _Limit(T("Depth of a reinforced hole"), hole.depth, 0.3 * h, True)
    else:
        yield _Limit(T("Depth of a hole without screws"), hole.depth, 0.15 * h, True)
    yield _Limit(T("Length of the hole"), hole.extent, min(h, 2.5 * hole.depth) if hole.screws else 0.4 * h, True)
