"""A roof stays together when its slope is changed: it turns about its lowest support, and its ridge follows."""

import math
from dataclasses import replace
from typing import Any

from engine.model.member import Member
from engine.model.project import Project
from engine.plan.deriving import Plan
from engine.plan.edits.points import tidy
from engine.plan.entered import with_members
from engine.plan.placements import Placement

# In mm.
_NEAR = 1.0


def with_ridges_in_step(project: Project, before: Plan) -> Project:
    """For an edit that has moved nothing in plan. Walls and columns reach up to a roof by themselves."""
    members = {member.name: member for member in project.members}
    sloping = {
        name: own
        for name, own in before.placements.items()
        if own.rise and name in members and name not in before.faults and before.bearings.get(name)
    }
    changed: dict[str, Member] = {}
    lifts: dict[str, float] = {}
    for name, own in sloping.items():
        slope = getattr(members[name], "slope", None)
        if slope and slope != getattr(before.members[name], "slope", None):
            rise, pivot = math.tan(math.radians(slope)), _pivot(own, before)
            changed[name] = _turned(members[name], own, pivot, slope)
            for on, where, _ in before.bearings[name]:
                lift = (rise - own.rise) * (own.distance_along(where[0]) - pivot)
                if on and on in before.placements and before.placements[on].role == "beam" and abs(lift) > _NEAR:
                    lifts.setdefault(on, lift)
    for name in sloping.keys() - changed.keys() - lifts.keys():
        own = sloping[name]
        pivot = _pivot(own, before)
        for on, where, _ in before.bearings[name]:
            if on in lifts and abs(arm := own.distance_along(where[0]) - pivot) > _NEAR:
                slope = round(math.degrees(math.atan(own.rise + lifts[on] / arm)), 5)
                changed[name] = _turned(members[name], own, pivot, slope)
    changed |= {name: _lifted(members[name], lift) for name, lift in lifts.items()}
    return with_members(project, changed) if changed else project


def _pivot(own: Placement, plan: Plan) -> float:
    return own.distance_along(min(plan.bearings[own.name], key=lambda bearing: bearing.z).where[0])


def _turned(member: Member, own: Placement, pivot: float, slope: float) -> Member:
    turned: dict[str, Any] = {"slope": slope}
    return _lifted(replace(member, **turned), (own.rise - math.tan(math.radians(slope))) * pivot)


def _lifted(member: Member, by: float) -> Member:
    lifted: dict[str, Any] = {"level": tidy(getattr(member, "level", 0.0) + by)}
    return replace(member, **lifted)
