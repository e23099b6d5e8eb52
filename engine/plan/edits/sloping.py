"""A roof stays together when its supports move: it keeps its height over them, and its slope follows."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

from engine.caching import by_identity
from engine.errors import FieldPath, LaftError
from engine.model.basis.sources import ROOFS
from engine.model.placing import PlacedMember
from engine.model.project import Project
from engine.model.records.paths import value_at, with_value
from engine.plan.edits.fitting_frames import with_frames_fitted
from engine.plan.edits.points import tidy
from engine.plan.placements import XY, GridLines, Placement, placement_of, storeys_of

# In mm and in degrees.
_NEAR, _STEEPEST = 1.0, 75.0


class _Held(NamedTuple):
    """A sloping member, and its first and last support, each with its distance along it. A beam's may be its ends."""

    path: FieldPath
    placement: Placement
    supports: tuple[tuple[float, PlacedMember], ...]


def with_heights_kept(project: Project, before: Project) -> Project:
    """`project` is `before` with its grid lines in other places."""
    project = with_frames_fitted(project, before)
    lines, moved = GridLines.of(project.grid), project
    for held in _held(before):
        member = value_at(project, held.path)
        if changes := _tilt(held, member, lines):
            moved = with_value(moved, held.path, replace(member, **changes))
    return project if moved is project else _with_pitches(moved, project)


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


@by_identity
def _held(project: Project) -> list[_Held]:
    """Every frame of a drag asks for the same project's."""
    found = []
    for f, floor in enumerate(project.floors):
        sloping = [(m, member) for m, member in enumerate(floor.members) if getattr(member, "slope", None)]
        placements = storey_placements(project, f) if sloping else {}
        frame = [
            (placements[member.name], member)
            for member in floor.members
            if member.name in placements and isinstance(member, PlacedMember) and member.role != "deck"
        ]
        for m, member in sloping:
            if own := placements.get(member.name):
                under = [(own.distance_along(_middle(p)), other) for p, other in frame if _may_carry(p, own)]
                under.sort(key=lambda each: each[0])
                apart = under and under[-1][0] - under[0][0] >= _NEAR
                if apart or own.role == "beam":
                    found.append(_Held(("floors", f, "members", m), own, (under[0], under[-1]) if apart else ()))
    return found


def _tilt(held: _Held, member: PlacedMember, lines: GridLines) -> dict[str, Any]:
    was, now = held.placement, placement_of(member, held.placement.storey, lines)
    stations = [
        (at, now.distance_along(_middle(placement_of(other, was.storey, lines)))) for at, other in held.supports
    ]
    (first, first_now), (last, last_now) = stations or [(0.0, 0.0), (_length(was), _length(now))]
    if min(last - first, last_now - first_now) < _NEAR or (tidy(first - first_now), tidy(last - last_now)) == (0, 0):
        return {}
    rise = was.rise * (last - first) / (last_now - first_now)
    slope = round(math.degrees(math.atan(rise)), 5)
    level = tidy(was.z - was.storey.top + was.rise * first - rise * first_now)
    return {"slope": slope, "level": level} if abs(slope) <= _STEEPEST else {}


def _with_pitches(project: Project, before: Project) -> Project:
    """A roof's snow follows where all its members had its pitch, and have one slope still."""
    for index, roof in enumerate(project.snow_loads):
        old, new = (_slopes_under(each, roof.name) for each in (before, project))
        if old == {roof.pitch} != new and len(new) == 1 and roof.pitch_right is None and roof.shape in ROOFS:
            project = with_value(project, ("snow_loads", index, "pitch"), new.pop())
    return project


def _slopes_under(project: Project, source: str) -> set[float]:
    loaded = (m for m in project.members if any(load.source == source for load in getattr(m, "loads", ())))
    return {abs(getattr(member, "slope", None) or 0.0) for member in loaded}


def _length(placement: Placement) -> float:
    return math.dist(placement.points[0], placement.points[-1])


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
