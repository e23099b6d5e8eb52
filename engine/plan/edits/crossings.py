"""Beams that cross at one level, where neither is said to lie on the other."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from engine.model.member import Member
from engine.plan.beam_supports import crossed_beams
from engine.plan.deriving import Plan
from engine.plan.geometry import covers


def crossed_by(plan: Plan, name: str) -> list[str]:
    own = plan.placements.get(name)
    if own is None or own.role != "beam":
        return []
    beams = [each for each in plan.placements.values() if each.role == "beam" and each.storey == own.storey]
    over = {each.name: getattr(plan.members[each.name], "over", ()) for each in beams}
    return [
        other.name
        for _, other in crossed_beams(own, beams)
        if other.name not in over[name]
        and name not in over[other.name]
        and not any(covers(own, end) for end in other.points)
    ]


def laid_over(beam: Member, lower: Sequence[str]) -> Member:
    changes: dict[str, Any] = {"over": (*getattr(beam, "over", ()), *lower)}
    return replace(beam, **changes)
