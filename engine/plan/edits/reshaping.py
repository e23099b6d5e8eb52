"""What a new span, overhang, length or height in a placed member's own sketch means for the plan."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from engine.errors import LaftError
from engine.model.components.spanning import SpanningMember
from engine.model.grid import PlanPoint
from engine.model.member import Member
from engine.model.placing import PlacedMember
from engine.model.project import Project
from engine.model.records.paths import with_value
from engine.plan.deriving import Plan
from engine.plan.edits.moving import line_moved, point_moved, with_each
from engine.plan.edits.pitching import with_ridges_in_step
from engine.plan.edits.points import Axis, retied, tidy
from engine.plan.edits.sloping import with_heights_kept
from engine.plan.entered import as_entered, is_derived, with_members
from engine.plan.placements import XY, GridLines, Placement
from engine.text import T

_AXES: tuple[Axis, Axis] = ("x", "y")
# In mm.
_NEAR = 1.0


def with_reshaped(project: Project, plan: Plan, edited: Member, from_left: bool = False) -> Project:
    """The project with an edit of one of the plan's derived members. `from_left` tells that its left end has moved.

    A size that the plan gives changes the plan, and one that is overridden changes the override.
    """
    name = edited.name
    derived, entered = plan.members[name], next(member for member in project.members if member.name == name)
    if not is_derived(derived) or name in plan.faults:
        return with_members(project, {name: as_entered(edited, derived, entered)})
    own = plan.placements[name]
    if isinstance(entered, SpanningMember):
        sizes = [] if entered.spans or any(entered.overhangs) else ["spans", "overhangs"]
    else:
        sizes = [size for size in ("length", "height") if hasattr(entered, size) and not getattr(entered, size)]
    kept: dict[str, Any] = {size: getattr(derived, size) for size in sizes}
    changed = [size for size in sizes if getattr(edited, size) != kept[size]]
    project = with_members(project, {name: as_entered(replace(edited, **kept), derived, entered)})
    if not changed:
        return with_ridges_in_step(project, plan)
    if isinstance(edited, SpanningMember) and isinstance(derived, SpanningMember):
        return with_heights_kept(_respanned(project, plan, derived, edited, from_left), project)
    for size in changed:
        growth = (getattr(edited, size) or kept[size]) - kept[size]
        if own.role == "wall" and size == "length":
            project = point_moved(project, name, 1, _shifted(own.points[1], own.along, growth))
        else:
            height = own.storey.top - own.storey.base + growth
            project = with_value(project, ("floors", own.storey.floor, "height"), tidy(height))
    return project


def _respanned(project: Project, plan: Plan, old: SpanningMember, new: SpanningMember, from_left: bool) -> Project:
    if len(new.spans) != len(old.spans):
        raise LaftError(T("Its supports are what it rests on in the plan. Add or remove a column, beam or wall there."))
    own, start = plan.placements[old.name], old.length - new.length if from_left else 0.0
    moves = [start + after - before for before, after in zip(old.support_positions, new.support_positions, strict=True)]
    carried: list[tuple[Placement, XY]] = []
    for rest in old.rests():
        if tidy(move := moves[int(rest.path[1])]) and (carrier := plan.placements.get(rest.on or "")):
            carried.append((carrier, _across(carrier, _shifted((0.0, 0.0), own.along, move))))
    project = _with_carriers_moved(project, plan.lines, carried)
    reach = [own.distance_along(point) for point in own.points]
    for index, (point, along) in enumerate(zip(own.points, reach, strict=True)):
        if along <= min(reach) + _NEAR:
            project = point_moved(project, own.name, index, _shifted(point, own.along, start))
        elif along >= max(reach) - _NEAR:
            project = point_moved(project, own.name, index, _shifted(point, own.along, start + new.length - old.length))
    return project


def _with_carriers_moved(project: Project, lines: GridLines, moves: list[tuple[Placement, XY]]) -> Project:
    """One that stands on a grid line takes the line along. Any other takes along all that meets it, on every storey."""
    members = {member.name: member for member in project.members if isinstance(member, PlacedMember)}
    loose: list[tuple[Placement, XY]] = []
    for carrier, by in moves:
        left = list(by)
        for index, axis in enumerate(_AXES):
            (offset, line), *others = {point[index] for point in members[carrier.name].place}
            if line is not None and not offset and not others and tidy(by[index]):
                project, left[index] = line_moved(project, axis, line, lines[index][line] + by[index]), 0.0
        if any(map(tidy, left)):
            loose.append((carrier, (left[0], left[1])))
    return with_each(project, members, _following(loose, lines, GridLines.of(project.grid))) if loose else project


def _following(moves: list[tuple[Placement, XY]], old: GridLines, new: GridLines) -> Callable[[PlacedMember], Member]:
    def moved(point: PlanPoint) -> PlanPoint:
        try:
            was = old.xy(point)
        except LaftError:
            return point
        by = next((by for carrier, by in moves if _lies_on(carrier, was)), None)
        return retied(point, _shifted(new.xy(point), by, 1.0), new) if by else point

    def change(member: PlacedMember) -> Member:
        place = tuple(map(moved, member.place))
        return member if place == member.place else replace(member, place=place)

    return change


def _lies_on(carrier: Placement, point: XY) -> bool:
    along = min(max(carrier.distance_along(point), 0.0), carrier.distance_along(carrier.points[-1]))
    return math.dist(point, _shifted(carrier.points[0], carrier.along, along)) <= _NEAR


def _across(carrier: Placement, by: XY) -> XY:
    """A beam or wall need not slide along itself."""
    if carrier.role == "column":
        return by
    return _shifted(by, carrier.along, -(by[0] * carrier.along[0] + by[1] * carrier.along[1]))


def _shifted(point: XY, direction: XY, distance: float) -> XY:
    return point[0] + direction[0] * distance, point[1] + direction[1] * distance
