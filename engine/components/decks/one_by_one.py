"""A row on a short span, where its members act as single forces and can do more than the line load does."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from engine.design.checks import Check
from engine.design.transfer import Arrival, pieces_of, summed
from engine.model.components.spanning import SpanningMember
from engine.model.loads import PERMANENT, SAME_PLACE
from engine.text import T, Words

# In a span of at least this many spacings, the line load's moment is within 4 % of the members'.
_SPACINGS = 4
# What the line load can underrate. The pressure under each member is checked with the line load.
_ALONG_THE_SPAN = {"bending", "shear", "bending_shear", "ltb", "section", "buckling", "w_inst", "w_fin", "w_net_fin"}

ONE_BY_ONE = T(
    "A span is shorter than four spacings of the row on it, so the row's members are also tried as single forces: "
    "at midspan, and beside each support. The diagrams show the line load."
)


def taken_as_even(arrivals: Sequence[Arrival]) -> list[Words]:
    words = T(
        "The row on it is an even load for the reactions, at notches and holes, and in spans of four spacings or more."
    )
    return [words] if any(arrival.reaction.spacing for arrival in arrivals) else []


def counts(check: Check) -> bool:
    return check.id.removeprefix("fire.") in _ALONG_THE_SPAN


def placings(beam: SpanningMember, arrivals: Sequence[Arrival]) -> Iterator[tuple[Arrival, ...]]:
    """The arrivals with a member of each row in the middle of each short span, and then beside either support."""
    if not any(_is_short(span, arrival) for arrival in arrivals for span in beam.spans):
        return
    for side in (0, -1, 1):
        yield tuple(each for arrival in arrivals for each in _placed(beam, arrival, side))


def _is_short(span: float, arrival: Arrival) -> bool:
    return span < _SPACINGS * (arrival.reaction.spacing or 0.0) - SAME_PLACE


def _placed(beam: SpanningMember, arrival: Arrival, side: int) -> Iterator[Arrival]:
    if not arrival.reaction.spacing:
        yield arrival
        return
    for piece in pieces_of(arrival):
        yield from _split(beam, piece, side) if piece.reaction.spacing else (piece,)


def _split(beam: SpanningMember, row: Arrival, side: int) -> Iterator[Arrival]:
    """A member within the beam's depth of a support goes straight into it. Q_k is left to the line load's check."""
    reaction = replace(row.reaction, concentrated={}, floor=None, ends=())
    spacing, first, supports = reaction.spacing or 0.0, row.at or 0.0, beam.support_positions
    last = first + reaction.extent if reaction.extent and row.at is not None else beam.length
    on_slope = spacing if reaction.in_plan else spacing / beam.cosine
    by_key = [{key: force} for key, force in reaction.forces.items()]
    forces = summed(by_key, [on_slope if action == PERMANENT else spacing for action, _ in reaction.forces])
    member = replace(reaction, forces=forces, per_length=False, extent=None, spacing=None)
    for left, right in pairwise((0.0, *supports, beam.length)):
        start, end = max(left, first), min(right, last)
        if end - start <= SAME_PLACE:
            continue
        if not (supports[0] <= left and right <= supports[-1] and _is_short(right - left, row)):
            yield row._replace(at=start, reaction=replace(reaction, extent=end - start))
            continue
        clear, half = min(getattr(beam, "h", 0.0), (right - left) / 2), min(spacing, end - start) / 2
        # Where the row stops within the span, its last member stands half a spacing inside the load.
        low = max(left + clear, start + half if start > left else start)
        high = max(low, min(right - clear, end - half if end < right else end))
        x = min(max((left + right) / 2 + side * (right - left), low), high)
        before, after = (math.floor((room + SAME_PLACE) / spacing) for room in (x - low, high - x))
        for step in range(-before, after + 1):
            yield row._replace(at=x + step * spacing, reaction=member)
