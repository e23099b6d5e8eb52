"""Take the shear of a racked wall on down through the beams and columns that it stands on."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from engine.design.open_points import OpenPoint
from engine.design.results import MemberResult
from engine.design.transfer import Arrival, LoadKey, Racking
from engine.model.member import Member
from engine.text import Q, T


def _is_bar(member: Member | None) -> bool:
    return getattr(member, "role", None) in ("beam", "column") and not getattr(member, "gives_line_load", False)


def with_shear_passed(result: MemberResult, arrivals: Sequence[Arrival], members: Mapping[str, Member]) -> MemberResult:
    """Any one support may be the one that holds a beam, so each gets it all. A wall or deck below may run any way."""
    by_source = {each.source: each.reaction.racking for each in arrivals if each.reaction.racking}
    if not by_source or result.error or not _is_bar(result.member):
        return result
    shears: dict[LoadKey, float] = defaultdict(float)
    for key, (shear, _) in (item for racking in by_source.values() for item in racking.items()):
        shears[key] += shear
    if not (racking := {key: Racking(shear, 0.0) for key, shear in shears.items() if shear}):
        return result
    reactions = tuple(
        replace(reaction, racking=racking) if rest.on is None or _is_bar(members.get(rest.on)) else reaction
        for rest, reaction in zip(result.member.rests(), result.reactions, strict=False)
    )
    size = Q(max(shears.values()), "kN")
    words = T(
        "A racked wall above brings a horizontal force of {force} (characteristic), which is not in these checks. "
        "Brace for it, or lead it into a floor.",
        force=size,
    )
    point = OpenPoint(words, topic="racking_path", size=size)
    return replace(result, reactions=reactions + result.reactions[len(reactions) :], messages=(*result.messages, point))
