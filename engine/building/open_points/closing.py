"""The edits that close and reopen points, and that keep closures with their members and supports."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from engine.building.open_points.keys import Key, as_accepted
from engine.building.open_points.listing import Item
from engine.model.closures import ClosedPoint, Closure
from engine.model.project import Project


def closed(project: Project, items: Iterable[Item], reason: str, initials: str) -> Project:
    points = tuple(as_accepted(item.key, item.warning) for item in items)
    project = reopened(project, map(Key.of, points))
    closure = Closure(reason=reason.strip(), initials=initials.strip(), points=points)
    return replace(project, closures=(*project.closures, closure))


def reopened(project: Project, keys: Iterable[Key]) -> Project:
    gone = set(keys)
    return _changed(project, lambda point: None if Key.of(point) in gone else point)


def with_closures_in_step(project: Project, moves: Mapping[str, Mapping[int, int | None]]) -> Project:
    """`moves` has each member's new support indices. What is deleted must not leave its closure to a namesake."""
    names = {None, *(member.name for member in project.members)} if project.closures else set()

    def followed(point: ClosedPoint) -> ClosedPoint | None:
        if point.member not in names:
            return None
        if point.support is None:
            return point
        index = moves.get(point.member or "", {}).get(point.support - 1, point.support - 1)
        return None if index is None else replace(point, support=index + 1)

    return _changed(project, followed)


def _changed(project: Project, change: Callable[[ClosedPoint], ClosedPoint | None]) -> Project:
    each = (replace(old, points=tuple(filter(None, map(change, old.points)))) for old in project.closures)
    closures = tuple(closure for closure in each if closure.points)
    return project if closures == project.closures else replace(project, closures=closures)
