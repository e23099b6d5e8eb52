"""Move grid lines, members and single points."""

from collections.abc import Callable, Collection
from dataclasses import replace

from engine.model.member import Member
from engine.model.placing import PlacedMember
from engine.model.project import Project
from engine.model.records.paths import with_value
from engine.plan.edits.fitting_frames import with_frames_fitted
from engine.plan.edits.points import Axis, retied, tidy, with_points
from engine.plan.edits.sloping import with_heights_kept
from engine.plan.placements import XY, GridLines


def line_moved(project: Project, axis: Axis, name: str, at: float) -> Project:
    """All that is tied to the line follows it, on every storey."""
    for index, line in enumerate(getattr(project.grid, axis)):
        if line.name == name and line.at != tidy(at):
            return with_heights_kept(with_value(project, ("grid", axis, index, "at"), tidy(at)), project)
    return project


def with_each(project: Project, names: Collection[str], change: Callable[[PlacedMember], Member]) -> Project:
    """Changes those of the named members that have a place. All else stays the same objects."""
    chosen, floors = set(names), []
    for floor in project.floors:
        members = tuple(
            change(m) if m.name in chosen and isinstance(m, PlacedMember) and m.place else m for m in floor.members
        )
        same = all(new is old for new, old in zip(members, floor.members, strict=True))
        floors.append(floor if same else replace(floor, members=members))
    unchanged = all(new is old for new, old in zip(floors, project.floors, strict=True))
    return project if unchanged else replace(project, floors=tuple(floors))


def shifted(member: PlacedMember, by: XY, lines: GridLines) -> PlacedMember:
    """With the loads and openings that are drawn on it."""
    return with_points(member, lambda p: retied(p, (lines.xy(p)[0] + by[0], lines.xy(p)[1] + by[1]), lines))


def members_shifted(project: Project, names: Collection[str], by: XY) -> Project:
    lines = GridLines.of(project.grid)
    return with_each(project, names, lambda member: shifted(member, by, lines))


def point_moved(project: Project, name: str, index: int, to: XY) -> Project:
    """One end of a beam or wall, one corner of a deck, or a column."""
    lines = GridLines.of(project.grid)

    def moved(member: PlacedMember) -> PlacedMember:
        point = retied(member.place[index], to, lines)
        return member if point == member.place[index] else with_value(member, ("place", index), point)

    return with_frames_fitted(with_each(project, [name], moved), project)
