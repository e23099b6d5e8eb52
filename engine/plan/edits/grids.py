"""Make a grid from its spacings, and add, rename and delete its lines. No member moves or is lost by the last three."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import accumulate, count, pairwise
from string import ascii_uppercase

from engine.errors import LaftError, excerpt
from engine.model.grid import Coordinate, GridLine
from engine.model.project import Project
from engine.model.records.paths import with_value
from engine.model.validation import validate
from engine.plan.edits.points import Axis, tidy, tied_coordinate, with_points
from engine.plan.edits.sloping import with_heights_kept
from engine.text import T


def lines_of(project: Project, axis: Axis) -> list[GridLine]:
    return sorted(getattr(project.grid, axis), key=lambda line: line.at)


def spacings_of(project: Project, axis: Axis) -> list[float]:
    return [tidy(b.at - a.at) for a, b in pairwise(lines_of(project, axis))]


def with_spacings(project: Project, axis: Axis, spacings: Sequence[float]) -> Project:
    """The lines that are there keep their names and order, and take along what is tied to them."""
    if list(spacings) == spacings_of(project, axis):
        return project
    old = lines_of(project, axis)
    places = [tidy(at) for at in accumulate(spacings, initial=old[0].at if old else 0.0)]
    for line in old[len(places) :]:
        project = without_line(project, axis, line.name)
    moved = [replace(line, at=at) for line, at in zip(old, places, strict=False)]
    project = with_heights_kept(_with_lines(project, axis, moved), project)
    for at in places[len(old) :]:
        project = line_added(project, axis, at)
    return project


def line_added(project: Project, axis: Axis, at: float, name: str | None = None) -> Project:
    """Points that lie on the new line are tied to it."""
    old, at = lines_of(project, axis), tidy(at)
    if there := next((line for line in old if abs(line.at - at) < 1), None):
        raise LaftError(T('Grid line "{name}" is there already.', name=excerpt(there.name)))
    new = GridLine(name=name or _free_name(axis, old, at), at=at)
    places = {None: 0.0} | {line.name: line.at for line in old}

    def tie(c: Coordinate) -> Coordinate:
        return Coordinate(0.0, new.name) if c.line in places and tidy(places[c.line] + c.offset) == at else c

    return _with_coordinates(_with_lines(project, axis, [*old, new]), axis, tie)


def line_renamed(project: Project, axis: Axis, old: str, new: str) -> Project:
    lines = [replace(line, name=new) if line.name == old else line for line in lines_of(project, axis)]
    renamed = _with_lines(project, axis, lines)
    return _with_coordinates(renamed, axis, lambda c: c._replace(line=new) if c.line == old else c)


def without_line(project: Project, axis: Axis, name: str) -> Project:
    """What was tied to it stays in place, tied to the nearest line that is left."""
    lines = lines_of(project, axis)
    left = {line.name: line.at for line in lines}
    at = left.pop(name)
    project = _with_lines(project, axis, [line for line in lines if line.name != name])
    return _with_coordinates(project, axis, lambda c: tied_coordinate(at + c.offset, left) if c.line == name else c)


def _with_lines(project: Project, axis: Axis, lines: Sequence[GridLine]) -> Project:
    project = with_value(project, ("grid", axis), tuple(sorted(lines, key=lambda line: line.at)))
    validate(project.grid)
    return project


def _with_coordinates(project: Project, axis: Axis, change: Callable[[Coordinate], Coordinate]) -> Project:
    return with_points(project, lambda point: point._replace(**{axis: change(getattr(point, axis))}))


def _free_name(axis: Axis, lines: Sequence[GridLine], at: float) -> str:
    """A line between B and C is B', and one at either end takes the first free letter or number."""
    taken = {line.name for line in lines}
    before = [line.name for line in lines if line.at < at]
    if 0 < len(before) < len(lines):
        names = (before[-1] + "'" * n for n in count(1))
    else:
        names = (_letters(n) if axis == "x" else str(n + 1) for n in count())
    return next(name for name in names if name not in taken)


def _letters(index: int) -> str:
    return (_letters(index // 26 - 1) if index >= 26 else "") + ascii_uppercase[index % 26]
