"""Take the shear of a racked wall on down through the beams and columns that it stands on, and check them for it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from engine.building.load_path import LoadPath
from engine.design.basis import Basis
from engine.design.bracing import Braced
from engine.design.open_points import OpenPoint
from engine.design.results import MemberResult
from engine.design.transfer import Arrival, LoadKey, Racking
from engine.model.components.posts import ColumnLoad
from engine.model.components.upright import ENDS
from engine.model.linear.beam import Beam
from engine.model.linear.steel_beam import SteelBeam
from engine.model.member import Member
from engine.text import Q, T


def _is_bar(member: Member | None) -> bool:
    return getattr(member, "role", None) in ("beam", "column") and not getattr(member, "gives_line_load", False)


def racking_along(
    carrier: str,
    members: Mapping[str, Member],
    path: LoadPath,
    results: Mapping[str, MemberResult],
    braced: Mapping[str, Braced],
) -> Iterator[Mapping[LoadKey, Racking]]:
    """Of each wall that stands on it, and of each bay that does with both of its posts."""
    above = dict(path.above[carrier])
    for name, index in above.items():
        if (racking := results[name].reactions[index].racking) and getattr(members[name], "role", None) == "wall":
            yield racking
    for name in dict.fromkeys(name for post in above for name, _ in path.above[post] if name in braced):
        if getattr(members[name], "role", None) == "bay" and all(rest.on in above for rest in members[name].rests()):
            yield braced[name].forces


def _shears(forces: Iterable[Mapping[LoadKey, Racking]]) -> dict[LoadKey, float]:
    shears: dict[LoadKey, float] = defaultdict(float)
    for key, (shear, _) in (item for racking in forces for item in racking.items()):
        shears[key] += shear
    return {key: shear for key, shear in shears.items() if shear}


def with_strut_checks(result: MemberResult, forces: Sequence[Mapping[LoadKey, Racking]], basis: Basis) -> MemberResult:
    """A beam takes the whole shear of the bracing on it along itself, on its way to the floor or the supports."""
    if not forces or result.error or not (isinstance(result.member, Beam | SteelBeam) and _is_bar(result.member)):
        return result
    if not (shears := _shears(forces)):
        return result
    from engine.components.beam_as_strut import UNDER_WALL, strut_checks

    return replace(result, checks=(*result.checks, *strut_checks(UNDER_WALL, result, shears, basis)))


def with_shear_passed(
    result: MemberResult,
    arrivals: Sequence[Arrival],
    members: Mapping[str, Member],
    check: Callable[[Member], MemberResult],
) -> MemberResult:
    """Any one support may be the one that holds a beam, so each gets it all. A wall or deck below may run any way."""
    by_source = {each.source: each.reaction.racking for each in arrivals if each.reaction.racking}
    if not by_source or result.error or not _is_bar(result.member) or not (shears := _shears(by_source.values())):
        return result
    size = Q(max(shears.values()), "kN")
    words = T(
        "A racked wall above brings a horizontal force of {force} (characteristic), which its supports must hold. "
        "Brace for it, or lead it into a floor.",
        force=size,
    )
    if axes := [axis for axis in "yz" if ENDS[getattr(result.member, f"ends_{axis}", "pinned")].head == "free"]:
        pushed = (_pushed(result.member, shears, axis, sense) for axis in axes for sense in (1, -1))
        worst = max(map(check, pushed), key=lambda each: (each.status == "error", each.utilisation))
        result = replace(worst, member=result.member, as_checked=worst.member)
        words = T(
            "A racked wall above brings a horizontal force of {force} (characteristic). The free head is checked for "
            "all of it, each way. Fix the foot for that force and its moment.",
            force=size,
        )
    racking = {key: Racking(shear, 0.0) for key, shear in shears.items()}
    reactions = tuple(
        replace(reaction, racking=racking) if rest.on is None or _is_bar(members.get(rest.on)) else reaction
        for rest, reaction in zip(result.member.rests(), result.reactions, strict=False)
    )
    point = OpenPoint(words, topic="racking_path", size=size)
    return replace(result, reactions=reactions + result.reactions[len(reactions) :], messages=(*result.messages, point))


def _pushed(post: Member, shears: Mapping[LoadKey, float], axis: str, sense: int) -> Member:
    loads, length = getattr(post, "loads", ()), getattr(post, "length", 0.0)
    added = (
        ColumnLoad(action=action, case=case, point=sense * shear, at=length, axis=axis)
        for (action, case), shear in shears.items()
    )
    changes: dict[str, Any] = {"loads": (*loads, *added)}
    return replace(post, **changes)
