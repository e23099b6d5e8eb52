"""A roof stays together when its supports move: it keeps its height over them, and its slope follows."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from engine.errors import LaftError
from engine.model.placing import PlacedMember
from engine.model.project import Project
from engine.model.records.paths import with_value
from engine.plan.edits.points import tidy
from engine.plan.placements import XY, GridLines, Placement, placement_of, storeys_of

# In mm and in degrees.
_NEAR, _STEEPEST = 1.0, 75.0


def with_heights_kept(project: Project, before: Project) -> Project:
    """Both have the same members in the same order."""
    for f, floor in enumerate(project.floors):
        sloping = [(m, member) for m, member in enumerate(floor.members) if getattr(member, "slope", None)]
        old, new = (storey_placements(each, f) if sloping else {} for each in (before, project))
        for m, member in sloping:
            if member.name in old and member.name in new and (changes := _tilt(old[member.name], old, new)):
                project = with_value(project, ("floors", f, "members", m), replace(member, **changes))
    return project


def storey_placements(project: Project, floor: int) -> dict[str, Placement]:
    """Of the members that have a usable place."""
    lines, storey, found = GridLines.of(project.grid), storeys_of(project)[floor], {}
    for member in project.floors[floor].members:
        if isinstance(member, PlacedMember) and member.place:
            try:
                found[member.name] = placement_of(member, storey, lines)
            except (LaftError, IndexError):
                continue
    return found


def _tilt(was: Placement, old: Mapping[str, Placement], new: Mapping[str, Placement]) -> dict[str, Any]:
    now = new[was.name]
    stations = [
        (was.distance_along(_middle(other)), now.distance_along(_middle(new[name])))
        for name, other in old.items()
        if name in new and other.role != "deck" and _may_carry(other, was)
    ]
    if not stations or max(stations)[0] - min(stations)[0] < _NEAR:
        if was.role == "deck":
            return {}
        stations = [(0.0, 0.0), (math.dist(*was.points), math.dist(*now.points))]
    (first, first_now), (last, last_now) = min(stations), max(stations)
    if last_now - first_now < _NEAR or (tidy(first - first_now), tidy(last - last_now)) == (0, 0):
        return {}
    rise = was.rise * (last - first) / (last_now - first_now)
    slope = round(math.degrees(math.atan(rise)), 5)
    level = tidy(was.z - was.storey.top + was.rise * first - rise * first_now)
    return {"slope": slope, "level": level} if abs(slope) <= _STEEPEST else {}


def _may_carry(other: Placement, sloping: Placement) -> bool:
    """A column under a beam, or a wall or beam that runs square under it at its height."""
    (dx, dy), middle = sloping.along, _middle(other)
    along, across = ([x * a + y * b for x, y in sloping.points] for a, b in ((dx, dy), (-dy, dx)))
    its_along, its_across = ([x * a + y * b for x, y in other.points] for a, b in ((dx, dy), (-dy, dx)))
    reach = _NEAR if sloping.role == "beam" else -_NEAR
    return (
        (other.role != "column" or sloping.role == "beam")
        and max(its_along) - min(its_along) < _NEAR
        and min(along) - _NEAR <= its_along[0] <= max(along) + _NEAR
        and min(its_across) <= max(across) + reach
        and max(its_across) >= min(across) - reach
        and (other.role != "beam" or abs(other.z_at(middle) - sloping.z_at(middle)) < 10 * _NEAR)
    )


def _middle(placement: Placement) -> XY:
    first, last = placement.points[0], placement.points[-1]
    return (first[0] + last[0]) / 2, (first[1] + last[1]) / 2
