"""Where each placed member stands, in mm from the origin and above the foundation."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import NamedTuple, TypeAlias

from engine.caching import cached_property
from engine.errors import LaftError, excerpt, with_suggestion
from engine.model.frames.frame import Frame
from engine.model.grid import Coordinate, Grid, PlanPoint
from engine.model.placing import PlacedMember, Role
from engine.model.project import Project
from engine.text import T

XY: TypeAlias = tuple[float, float]


class Storey(NamedTuple):
    """`floor` is the index in the project's floors, from the top down."""

    floor: int
    base: float
    top: float


@dataclass(frozen=True)
class Placement:
    """A member's system line or outline. It is the same for every section, but for `width`."""

    name: str
    role: Role
    storey: Storey
    points: tuple[XY, ...]
    # In radians: along a beam or wall, the way that a deck spans, or where a column's h points.
    direction: float
    # In plan: across a beam or wall, and a column's side across and along its direction.
    width: float
    depth: float
    # A beam's or deck's height at its first point, and its rise along `direction`. A column's or wall's head.
    z: float
    rise: float = 0.0
    # A frame's top line, as heights at distances along it. It takes the place of `z` and `rise`.
    profile: tuple[XY, ...] = ()
    # The top of a shaped beam in the same way. A deck may lie on that, or on the system line.
    crest: tuple[XY, ...] = ()

    @cached_property
    def along(self) -> XY:
        return math.cos(self.direction), math.sin(self.direction)

    @cached_property
    def box(self) -> tuple[float, float, float, float]:
        """The least and the greatest x and y of all that it can touch."""
        xs, ys = zip(*self.points, strict=True)
        margin = (self.width + (self.depth or self.width)) / 2 + 1.0
        return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin

    def distance_along(self, point: XY) -> float:
        (x, y), (dx, dy) = self.points[0], self.along
        return (point[0] - x) * dx + (point[1] - y) * dy

    def z_at(self, point: XY) -> float:
        return self.z_along(self.distance_along(point))

    def z_along(self, distance: float) -> float:
        return height_on(self.profile, distance) if self.profile else self.z + self.rise * distance


def height_on(line: tuple[XY, ...], x: float) -> float:
    (x_0, z_0), (x_1, z_1) = next((pair for pair in pairwise(line) if pair[1][0] >= x), line[-2:])
    return z_0 + (z_1 - z_0) * min(max((x - x_0) / (x_1 - x_0 or 1.0), 0.0), 1.0)


class GridLines(NamedTuple):
    x: Mapping[str, float]
    y: Mapping[str, float]

    @classmethod
    def of(cls, grid: Grid) -> "GridLines":
        return cls({line.name: line.at for line in grid.x}, {line.name: line.at for line in grid.y})

    def xy(self, point: PlanPoint) -> XY:
        return _position(point.x, self.x, "x"), _position(point.y, self.y, "y")


def _position(coordinate: Coordinate, lines: Mapping[str, float], axis: str) -> float:
    offset, line = coordinate
    if line is not None and line not in lines:
        cause = T('there is no grid line "{name}" along {axis}.', name=excerpt(line), axis=axis)
        raise LaftError(with_suggestion(cause, line, list(lines)), ("place",))
    return offset if line is None else lines[line] + offset


def storeys_of(project: Project) -> tuple[Storey, ...]:
    levels = list(accumulate((floor.height or 0.0 for floor in reversed(project.floors)), initial=0.0))[::-1]
    return tuple(Storey(index, levels[index + 1], levels[index]) for index in range(len(project.floors)))


def placement_of(member: PlacedMember, storey: Storey, lines: GridLines) -> Placement:
    """For a member without a fault of its own."""
    points = tuple(map(lines.xy, member.place))
    direction = math.radians(getattr(member, "direction", 0.0))
    if member.role in ("beam", "wall", "bay"):
        direction = math.atan2(points[1][1] - points[0][1], points[1][0] - points[0][0])
    along, across = member.seat() or (None, None)
    width, depth = (across, along) if member.role == "column" else (along, None)
    z, rise = storey.top + getattr(member, "level", 0.0), math.tan(math.radians(getattr(member, "angle", 0.0)))
    own = Placement(member.name, member.role, storey, points, direction, width or 0.0, depth or 0.0, z, rise)
    if isinstance(member, Frame) and member.can_be_drawn:
        start, lift = min(map(own.distance_along, points)) - member.extent[0], member.lift(storey.base, storey.top)
        profile = tuple((x + start, y + lift) for x, y in member.top_line)
        return replace(own, z=min(profile[0][1], profile[-1][1]), profile=profile)
    return own
