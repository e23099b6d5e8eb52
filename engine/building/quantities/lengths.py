"""A beam or slab as it is cut. Its spans run between centre lines, so the timber goes on over each end bearing."""

from dataclasses import replace

from engine.building.checking import ProjectResult
from engine.building.seats import shares_of
from engine.design.seats import bearing_length
from engine.model.components.spanning import SpanningMember
from engine.model.member import Member
from engine.model.validation import fault_of


def as_cut(result: ProjectResult, member: Member) -> Member:
    """For measuring only: the overhangs reach the far edges of the end bearings, and the loads are not moved."""
    if not isinstance(member, SpanningMember) or fault_of(member):
        return member
    shares = shares_of(member, result.members, result.load_path)
    halves = ((bearing_length(member.all_supports[end].bearing, shares[end]) or 0.0) / 2 for end in (0, -1))
    return replace(member, overhangs=tuple(map(max, member.overhangs, halves)))
