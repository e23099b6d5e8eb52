"""Put new members in the plan, one at a time or on all the grid within a box."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise, product
from typing import NamedTuple

from engine.errors import LaftError
from engine.model.edits.arranging import with_members
from engine.model.edits.naming import free_name, member_names
from engine.model.placing import PlacedMember
from engine.model.project import Project
from engine.plan.edits.points import tied
from engine.plan.edits.sloping import storey_placements
from engine.plan.edits.storeys import first_name, ready_to_draw
from engine.plan.placements import XY, GridLines, Placement, placement_of, storeys_of
from engine.text import T


class Drawn(NamedTuple):
    project: Project
    names: tuple[str, ...]


def at(member: PlacedMember, points: Iterable[XY], project: Project) -> PlacedMember:
    lines = GridLines.of(project.grid)
    return replace(member, place=tuple(tied(point, lines) for point in points))


def footprint(placement: Placement) -> Hashable:
    """The same for two members of which one would stand inside the other."""
    corners = frozenset((round(x), round(y), round(placement.z_at((x, y)))) for x, y in placement.points)
    return placement.storey.floor, placement.role, corners


def with_drawn(project: Project, floor: int, members: Sequence[PlacedMember]) -> Drawn:
    """They get free names. One whose place is taken by its like is left out."""
    project = ready_to_draw(project, floor)
    lines, storey, taken = GridLines.of(project.grid), storeys_of(project)[floor], member_names(project)
    occupied = set(map(footprint, storey_placements(project, floor).values()))
    added: list[PlacedMember] = []
    last = {member.role: first_name(project, floor, member.role) for member in members}
    for member in members:
        if (spot := footprint(placement_of(member, storey, lines))) not in occupied:
            last[member.role] = name = free_name(last[member.role], taken)
            occupied.add(spot)
            taken.add(name)
            added.append(replace(member, name=name, id=""))
    if not added:
        raise LaftError(T("That place is taken already."))
    project = with_members(project, floor, len(project.floors[floor].members), added)
    return Drawn(project, tuple(member.name for member in added))


def rectangle(a: XY, b: XY) -> tuple[XY, ...]:
    (x0, x1), (y0, y1) = sorted((a[0], b[0])), sorted((a[1], b[1]))
    return (x0, y0), (x1, y0), (x1, y1), (x0, y1)


def _within(lines: GridLines, a: XY, b: XY) -> tuple[list[float], list[float]]:
    xs, ys = (sorted({v for v in lines[i].values() if min(a[i], b[i]) <= v <= max(a[i], b[i])}) for i in (0, 1))
    return xs, ys


def crossings_in(lines: GridLines, a: XY, b: XY) -> list[XY]:
    xs, ys = _within(lines, a, b)
    return [(x, y) for y, x in product(ys, xs)]


def lines_in(lines: GridLines, a: XY, b: XY, by_bay: bool) -> list[tuple[XY, XY]]:
    """The grid lines between the crossings in a box: whole, or one piece for each bay."""
    xs, ys = _within(lines, a, b)
    along_x, along_y = (list(pairwise(v if by_bay or len(v) < 3 else (v[0], v[-1]))) for v in (xs, ys))
    return [((x0, y), (x1, y)) for y in ys for x0, x1 in along_x] + [
        ((x, y0), (x, y1)) for x in xs for y0, y1 in along_y
    ]
