"""Where snow drifts: below a higher roof, behind a parapet, and in a valley."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import shapely

from engine.model.components.deck_layout import Axes
from engine.model.exposure import Step
from engine.plan.envelope import shapes
from engine.plan.envelope.roofs import FLAT, SAME_HEIGHT, TOUCH, Plane, Surface
from engine.plan.placements import Placement

# In mm. A higher roof counts across a gap this wide, and a step must be this long.
_GAP, _SHORTEST = 1500.0, 500.0
# A higher roof that reaches no further than this past an edge's end, and over the roof itself, is its eaves.
_EAVES = 1250.0
# A piece of a step varies this much in height, unless that takes more pieces than these.
_EVEN, _MOST_PIECES = 800.0, 6


def steps_up(own: Surface, surfaces: Sequence[Surface]) -> Iterator[Step]:
    """Along each edge of the roof, the highest of what stands beside it."""
    others = [other for other in surfaces if other is not own and other.open.distance(own.open) <= _GAP]
    reach = shapes.corners(own.open)
    for side in shapes.sides(own.open) if others or not own.higher.is_empty else ():
        axes, length = shapes.axes_of(side), math.dist(*side)
        if length < _SHORTEST:
            continue
        beside = shapely.Polygon(shapes.box(axes, 0.0, -_GAP, length, -TOUCH))
        found = [step for other in surfaces if other is not own for step in _below(own, other, axes, beside)]
        width = round(shapes.bounds(reach, axes)[3], 3)
        taken: list[tuple[float, float]] = []
        for step in sorted(found, key=lambda step: -step.height):
            free = [(axes.uv(step.start)[0], axes.uv(step.end)[0])]
            for low, high in taken:
                free = [part for a, b in free for part in ((a, min(b, low)), (max(a, high), b)) if part[1] > part[0]]
            taken += free
            for a, b in free:
                if b - a >= TOUCH:
                    yield step._replace(start=axes.xy((a, 0.0)), end=axes.xy((b, 0.0)), b_2=max(width, 100.0))


def _below(own: Surface, other: Surface, axes: Axes, beside: shapely.Polygon) -> Iterator[Step]:
    shared = shapes.corners(part) if (part := other.open.intersection(beside)).area > 1 else ()
    if not shared:
        return
    first, _, last, _ = shapes.bounds(shared, axes)
    foot = shapely.LineString([axes.xy((first, 0.0)), axes.xy((last, 0.0))])
    over = other.open.intersection(own.open).intersects(shapes.grown(foot, TOUCH))
    if last - first < (_EAVES if over else _SHORTEST):
        return
    # A lower step can have a higher peak, so one under a gable is taken in pieces.
    near = (p for p in (*own.planes, *other.planes) if p.open.distance(foot) <= _GAP)
    rise = max((abs(p.rise(axes.direction)) for p in near), default=0.0) * (last - first)
    count = min(max(math.ceil(round(rise / _EVEN, 6)), 1), _MOST_PIECES)
    for start, end in pairwise(first + (last - first) * n / count for n in range(count + 1)):
        yield from _piece(own, other, axes, start, end)


def _piece(own: Surface, other: Surface, axes: Axes, first: float, last: float) -> Iterator[Step]:
    foot = shapely.LineString([axes.xy((first, 0.0)), axes.xy((last, 0.0))])
    beside = shapely.Polygon(shapes.box(axes, first, -_GAP, last, -TOUCH))
    lowest = min(
        (p.z(xy) for p in own.planes for xy in shapes.corners(foot.intersection(shapes.grown(p.open, TOUCH)))),
        default=math.inf,
    )
    near = [(p, shapes.corners(part)) for p in other.planes if (part := p.open.intersection(beside)).area > 1]
    if not near:
        return
    # The upper roof is measured over the edge, and not up its slope.
    top, name = max((p.z(axes.xy((axes.uv(xy)[0], 0.0))), p.name) for p, points in near for xy in points)
    if top - lowest > SAME_HEIGHT:
        _, far, _, close = shapes.bounds(shapes.corners(other.whole), axes)
        pitch = math.degrees(math.atan(max(0.0, *(p.rise(axes.direction - math.pi / 2) for p, _ in near))))
        sizes = round(top - lowest, 3), round(min(close, 0.0) - far, 3), 0.0, round(pitch, 6)
        yield Step("step", name, axes.xy((first, 0.0)), axes.xy((last, 0.0)), *sizes)


def parapets(own: Surface, walls: Sequence[tuple[Placement, float]]) -> Iterator[Step]:
    """`walls` rise above it with no room behind them, and come with their tops."""
    for wall, top in walls:
        near = [plane for plane in own.planes if plane.open.distance(shapely.LineString(wall.points)) <= _SHORTEST]
        height = top - min((plane.z(xy) for plane in near for xy in wall.points), default=math.inf)
        for start, end in (wall.points, wall.points[::-1]) if height > SAME_HEIGHT else ():
            axes = shapes.axes_of((start, end))
            if (width := shapes.bounds(shapes.corners(own.open), axes)[3]) > _SHORTEST:
                yield Step("parapet", wall.name, start, end, round(height, 3), 0.0, round(width, 3), 0.0)


def valleys(own: Surface) -> Iterator[tuple[Plane, Step]]:
    """Each slope's edges at which the roof rises on both sides. The drift ends where the slope does."""
    for plane in own.planes if own.form == "duopitch" else ():
        alike = [p for p in own.planes if math.dist(p.gradient, plane.gradient) < 1e-3]
        whole = shapes.merged(p.whole for p in alike)
        slope = min(shapes.polygons(whole), key=plane.whole.distance)
        for side in shapes.sides(slope):
            axes, length = shapes.axes_of(side), math.dist(*side)
            beside = shapely.Polygon(shapes.box(axes, 0.0, -2 * TOUCH, length, 0.0))
            inwards = axes.direction + math.pi / 2
            for other in (p for p in own.planes if p not in alike):
                rises = plane.rise(inwards), -other.rise(inwards)
                if sum(rises) > math.tan(math.radians(FLAT)) and (
                    other.open.intersection(beside).area > _SHORTEST * TOUCH
                ):
                    width = round(shapes.bounds(shapes.corners(slope), axes)[3], 3)
                    yield plane, Step("valley", other.name, *side, 0.0, 0.0, width, (plane.pitch + other.pitch) / 2)
                    break
