"""What lies on each support: the member itself, or at a splice two ends, each with its own reaction."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.components.bearings.through import greatest_force
from engine.components.spanning.statics import Statics
from engine.design.open_points import OpenPoint
from engine.design.seats import Share
from engine.design.transfer import Force, LoadKey, Reaction, forces_of, support_title
from engine.model.components.spanning import SpanningMember
from engine.model.loads import SAME_PLACE
from engine.text import Q, Sym, T, Words

_PARTS = {-1: T("left of the splice"), 1: T("right of the splice")}


class Lying(NamedTuple):
    """`side` is -1 or 1 for the end that comes from the left or the right to a splice, and otherwise 0."""

    support: int
    side: int
    # For each load part.
    reaction: Floats

    def part_of(self, whole: float) -> float:
        return whole / 2 if self.side else whole

    def screws_of(self, number: int | None) -> int | None:
        return number // 2 if number and self.side else number

    def titled(self, title: Words) -> Words:
        return Sym("{title} {side}", title=title, side=_PARTS[self.side]) if self.side else title

    def timber(self, member: SpanningMember) -> tuple[float, float]:
        """Where the unbroken piece that lies here starts and ends."""
        return piece_at(member, member.support_positions[self.support] + 2 * SAME_PLACE * self.side)


def piece_at(member: SpanningMember, x: float) -> tuple[float, float]:
    if not member.hinges:
        return 0.0, member.length
    start = max((hinge for hinge in member.hinges if hinge <= x), default=0.0)
    return start, min((hinge for hinge in member.hinges if hinge > x), default=member.length)


def lying_on_supports(statics: Statics) -> list[Lying]:
    member, solution, found = statics.member, statics.solution, []
    for index, (x, whole) in enumerate(zip(member.support_positions, statics.pressing, strict=True)):
        if member.hinges and member.ends_at(index) == 2:
            left, right = -solution.at(solution.shear, x, from_left=True), solution.at(solution.shear, x)
            # A load right on the splice presses on both ends.
            half = (whole - left - right) / 2
            found += [Lying(index, -1, left + half), Lying(index, 1, right + half)]
        else:
            found.append(Lying(index, 0, whole))
    return found


def spliced_ends(statics: Statics, support: int, per: float = 1.0) -> tuple[dict[LoadKey, Force], ...]:
    """The reactions of the two ends, or none where the support has no splice."""
    if statics.member.ends_at(support) != 2:
        return ()
    rows = np.array([end.reaction for end in lying_on_supports(statics) if end.support == support])
    return tuple(forces_of(statics.combiner.envelope.parts, rows / per, statics.shares))


def seat_points(
    statics: Statics, shares: Sequence[Share | None], lengths: Sequence[float | None], reactions: Sequence[Reaction]
) -> Iterator[OpenPoint]:
    """`lengths` are the contacts as they are checked."""
    member, combiner = statics.member, statics.combiner
    for index, (support, length) in enumerate(zip(member.all_supports, lengths, strict=True)):
        share, place = shares[index] if shares else None, support_title(index)
        field = ("supports", index, "bearing")
        if share and share.hangs:
            words = T(
                'At {place} it hangs on the side of "{name}". The hanger or ledge is not checked here.',
                place=place,
                name=support.on or "",
            )
            yield OpenPoint(words, topic="hanger", size=greatest_force(combiner, reactions[index]), support=index)
        elif length is None:
            words = T("Bearing is not checked at {places}: give its length.", places=place)
            yield OpenPoint(words, topic="bearing_length", field=field, support=index)
        elif share and share.seat.along and length > share.seat.along + SAME_PLACE:
            words = T(
                "The bearing at {place} is longer than the member below ({size}). Its plate is not checked.",
                place=place,
                size=Q(share.seat.along, "mm"),
            )
            yield OpenPoint(words, topic="bearing_plate", size=Q(length, "mm"), field=field, support=index)
        elif support.bearing and length < support.bearing - SAME_PLACE:
            words = T(
                "The seat at {place} has room for {size} of the bearing only, which is what is checked.",
                place=place,
                size=Q(length, "mm"),
            )
            yield OpenPoint(words, topic="crowded_seat", field=field, support=index)
