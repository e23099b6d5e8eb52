"""A beam or slab as it is cut. Its spans run between centre lines, so the timber goes on over each end bearing."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.building.checking import ProjectResult
from engine.building.foundations.equilibrium import plan_lengths
from engine.building.seats import shares_of
from engine.design.seats import bearing_length
from engine.model.components.spanning import SpanningMember
from engine.model.linear.beam import Beam
from engine.model.linear.i_joist import IJoist
from engine.model.member import Member
from engine.model.validation import fault_of


def with_rows_counted(result: ProjectResult, members: Sequence[Member]) -> Iterator[Member]:
    """A row without a count fills what it rests on, with a member at each end."""
    lengths: dict[str, float] | None = None
    for member in members:
        if is_uncounted_row(member) and any(rest.on for rest in member.rests()):
            lengths = plan_lengths(result) if lengths is None else lengths
            if isinstance(member, Beam | IJoist) and member.spacing and member.name in lengths:
                member = replace(member, count=math.ceil(lengths[member.name] / member.spacing - 1e-6) + 1)
        yield member


def is_uncounted_row(member: Member) -> bool:
    """A placed row counts its own members."""
    return isinstance(member, Beam | IJoist) and member.spacing is not None and member.count == 1 and not member.place


def as_cut(result: ProjectResult, member: Member) -> Member:
    """For measuring only: the overhangs reach the far edges of the end bearings, and the loads are not moved."""
    if not isinstance(member, SpanningMember) or member.layout or fault_of(member):
        return member
    shares = shares_of(member, result.members, result.load_path)
    halves = ((bearing_length(member.all_supports[end].bearing, shares[end]) or 0.0) / 2 for end in (0, -1))
    return replace(member, overhangs=tuple(map(max, member.overhangs, halves)))
