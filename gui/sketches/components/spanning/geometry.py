"""A sketch's edits of spans, supports and hinges. The model carries the loads and hinges along.

Positions given to these functions are measured on the member as it was.
"""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, TypeVar

from engine.model.components.spanning import SHORTEST_FIELD, SpanningMember, Support
from engine.model.edits.editing import edited
from engine.model.length_changes import tidy

M = TypeVar("M", bound=SpanningMember)


def drawable(member: M) -> M:
    """The member; or, if its geometry is invalid, the nearest one that can be drawn and mended."""
    spans = tuple(abs(span) if SHORTEST_FIELD <= abs(span) <= 1e6 else 1000.0 for span in member.spans)
    overhangs = tuple(x if 0 <= x <= 1e6 else 0.0 for x in (*member.overhangs, 0.0, 0.0)[:2])
    if not spans and sum(overhangs) < SHORTEST_FIELD:
        spans = (1000.0,)
    supports = member.supports and (*member.supports, *[Support()] * len(spans))[: len(spans) + 1]
    if (spans, overhangs, supports) == (member.spans, member.overhangs, member.supports):
        return member
    return replace(member, spans=spans, overhangs=overhangs, supports=supports)


def move_support(member: M, index: int, x: float) -> M:
    """A support under an end takes the end along, and one that reaches an end pushes it."""
    supports, old = list(member.support_positions), member.support_positions[index]
    supports[index] = x
    start = x if old == 0 or x < SHORTEST_FIELD else 0.0
    end = x if old == member.length or x > member.length - SHORTEST_FIELD else member.length
    return _reshape(member, start, supports, end)


def move_end(member: M, side: int, x: float) -> M:
    """`side` is 0 for the left end. Outwards it makes an overhang; inwards it pushes the support that it meets."""
    supports = list(member.support_positions)
    if (x - supports[-1] if side else supports[0] - x) < SHORTEST_FIELD:
        supports[-side] = x
    return _reshape(member, 0.0 if side else x, supports, x if side else member.length)


def resize_field(member: M, span: int | None, side: int, length: float) -> M:
    """Give a span, or else the overhang at `side`, a new length, just as the form does."""
    return edited(member, ("overhangs", side) if span is None else ("spans", span), length)


def add_support(member: M, x: float) -> M:
    """It takes its neighbour's bearing length."""
    positions = member.support_positions
    index = bisect_left(positions, x)
    if member.supports:
        new = Support(bearing=member.supports[min(index, len(positions) - 1)].bearing)
        member = replace(member, supports=(*member.supports[:index], new, *member.supports[index:]))
    return _with_supports(member, [*positions[:index], x, *positions[index:]])


def remove_support(member: M, index: int) -> M:
    """Its two spans become one; an outer span becomes an overhang."""
    positions = member.support_positions
    member = replace(member, supports=(*member.supports[:index], *member.supports[index + 1 :]))
    return _with_supports(member, [*positions[:index], *positions[index + 1 :]])


def change_support(member: M, index: int, **changes: Any) -> M:
    supports = list(member.all_supports)
    supports[index] = replace(supports[index], **changes)
    return replace(member, supports=tuple(supports))


def add_hinge(member: M, x: float) -> M:
    return replace(member, hinges=tuple(sorted((*member.hinges, x))))


def remove_hinge(member: M, index: int) -> M:
    return replace(member, hinges=(*member.hinges[:index], *member.hinges[index + 1 :]))


def _reshape(member: M, start: float, supports: Sequence[float], end: float) -> M:
    spans = tuple(tidy(b - a) for a, b in pairwise(supports))
    return replace(member, spans=spans, overhangs=(tidy(supports[0] - start), tidy(end - supports[-1]))).adjusted(
        member
    )


def _with_supports(member: M, positions: Sequence[float]) -> M:
    spans = tuple(tidy(b - a) for a, b in pairwise(positions))
    return member.divided(spans, (tidy(positions[0]), tidy(member.length - positions[-1])))
