"""Where a point that is drawn or dragged comes to lie. Each source offers points and lines near the pointer."""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import combinations
from typing import Literal, NamedTuple, Protocol, TypeAlias

from engine.plan.edits.points import tied_coordinate
from engine.plan.placements import XY, GridLines, Placement

Mark: TypeAlias = Literal["end", "crossing", "middle", "line", "step"]

# Of the reach. An end wins over a middle that is only a little nearer.
_HANDICAP: dict[Mark, float] = {"end": 0.0, "crossing": 0.05, "middle": 0.4}
# In mm.
_STEPS = (10.0, 50.0, 100.0, 500.0, 1000.0)
_FAR = 1e8
_ON = 0.01
NO_GRID = GridLines({}, {})


class Guide(NamedTuple):
    """A line to snap to. `name` is that of its grid line or member."""

    start: XY
    end: XY
    name: str = ""

    def nearest(self, xy: XY) -> XY:
        (x, y), (dx, dy) = self.start, self.vector
        if not dx or not dy:
            return _between(xy[0], x, self.end[0]), _between(xy[1], y, self.end[1])
        share = _between(((xy[0] - x) * dx + (xy[1] - y) * dy) / (dx * dx + dy * dy), 0.0, 1.0)
        return x + share * dx, y + share * dy

    @property
    def vector(self) -> XY:
        return self.end[0] - self.start[0], self.end[1] - self.start[1]

    def crossing(self, other: "Guide") -> XY | None:
        (ax, ay), (bx, by) = self.vector, other.vector
        turn = ax * by - ay * bx
        if abs(turn) <= 1e-9 * math.hypot(ax, ay) * math.hypot(bx, by):
            return None
        share = ((other.start[0] - self.start[0]) * by - (other.start[1] - self.start[1]) * bx) / turn
        xy = other.nearest(self.nearest((self.start[0] + share * ax, self.start[1] + share * ay)))
        return xy if math.dist(xy, self.nearest(xy)) <= _ON else None


class Snap(NamedTuple):
    """`name` tells what it has caught, if that has a name."""

    xy: XY
    mark: Mark
    name: str = ""


class SnapSource(Protocol):
    def near(self, xy: XY, reach: float) -> Iterable[Snap | Guide]:
        """At least all that is within `reach` of the point."""


class GridSnaps(NamedTuple):
    lines: GridLines

    def near(self, xy: XY, reach: float) -> Iterator[Guide]:
        yield from (_upright(x, name) for name, x in self.lines.x.items() if abs(x - xy[0]) <= reach)
        yield from (_level(y, name) for name, y in self.lines.y.items() if abs(y - xy[1]) <= reach)


class MemberSnaps(NamedTuple):
    """The ends, corners, middles and axes of members."""

    placements: Sequence[Placement]

    def near(self, xy: XY, reach: float) -> Iterator[Snap | Guide]:
        for placement in self.placements:
            points, name = placement.points, placement.name
            if any(min(all_) - reach > at or max(all_) + reach < at for at, *all_ in zip(xy, *points, strict=True)):
                continue
            yield from (Snap(point, "end", name) for point in points)
            for start, end in zip(points, points[1:] + points[:1] if len(points) > 2 else points[1:], strict=False):
                yield Snap(((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), "middle", name)
                yield Guide(start, end, name)


def plan_sources(
    lines: GridLines, placements: Iterable[Placement], floor: int, but: Collection[str] = ()
) -> list[SnapSource]:
    """The grid, the storey and the one below it. `but` names the members that are being moved."""
    shown = [p for p in placements if p.storey.floor in (floor, floor + 1) and p.name not in but]
    return [GridSnaps(lines), MemberSnaps(shown)]


def round_step(reach: float) -> float:
    """A step that is a few pixels long, for a reach of about ten."""
    return next((step for step in _STEPS if step >= reach / 3), _STEPS[-1])


def stepped(xy: XY, step: float, lines: GridLines = NO_GRID) -> XY:
    """Whole steps from the nearest grid lines."""
    x, y = (tied_coordinate(at, along).offset for at, along in zip(xy, lines, strict=True))
    return xy[0] - x + round(x / step) * step, xy[1] - y + round(y / step) * step


def snap(
    xy: XY,
    sources: Iterable[SnapSource],
    reach: float,
    lines: GridLines = NO_GRID,
    anchor: XY | None = None,
    ortho: bool = False,
    beneath: SnapSource | None = None,
) -> Snap:
    """`reach` is in mm. The lines along x and y through `anchor` attract the point, and with `ortho` they hold it.

    What lies `beneath` the plan never draws a point away from the grid or a member, since a near miss there loses load.
    """
    if beneath:
        sources = list(sources)
        own, either = (snap(xy, each, reach, lines, anchor, ortho) for each in (sources, [*sources, beneath]))
        if own.name and (own.mark != "line" or not either.name or either.mark == "line"):
            return own
        # A drawing's lines are many and close, so one that is nearly square to the anchor would skew the member.
        if anchor and not ortho and 0 < min(abs(a - b) for a, b in zip(either.xy, anchor, strict=True)) <= reach:
            return snap(xy, sources, reach, lines, anchor, True, beneath)
        return either
    square = [_level(anchor[1]), _upright(anchor[0])] if anchor else []
    held = min(square, key=lambda guide: math.dist(xy, guide.nearest(xy))) if ortho and square else None
    xy = held.nearest(xy) if held else xy
    found = [each for source in sources for each in source.near(xy, reach)]
    offered = [*(each for each in found if isinstance(each, Guide)), *square]
    guides = [guide for guide in offered if math.dist(xy, guide.nearest(xy)) <= reach]
    points = [each for each in found if isinstance(each, Snap)]
    for a, b in combinations(guides, 2):
        if at := a.crossing(b):
            points.append(Snap(at, "crossing", "/".join(filter(None, (a.name, b.name)))))
    if held:
        points = [point._replace(xy=held.nearest(point.xy)) for point in points if math.dist(xy, point.xy) <= reach]
    if points := [point for point in points if math.dist(xy, point.xy) <= reach]:
        return min(points, key=lambda point: math.dist(xy, point.xy) + reach * _HANDICAP.get(point.mark, 0.0))
    free = stepped(xy, round_step(reach), lines)
    if guide := held or min(guides, key=lambda guide: math.dist(xy, guide.nearest(xy)), default=None):
        return Snap(guide.nearest(free), "line", guide.name)
    return Snap(free, "step")


def _upright(x: float, name: str = "") -> Guide:
    return Guide((x, -_FAR), (x, _FAR), name)


def _level(y: float, name: str = "") -> Guide:
    return Guide((-_FAR, y), (_FAR, y), name)


def _between(value: float, a: float, b: float) -> float:
    return min(max(value, min(a, b)), max(a, b))
