"""The bay around a point, and the way that a deck spans best between the supports under it."""

import math
from collections.abc import Sequence
from itertools import pairwise

from engine.model.project import Project
from engine.plan.edits.drawing import rectangle
from engine.plan.edits.sloping import storey_placements
from engine.plan.edits.snapping import Guide
from engine.plan.placements import XY, GridLines

# In mm.
_NEAR, _FAR = 1.0, 1e7


def supports_of(project: Project, floor: int) -> list[Guide]:
    """The walls and beams that a level deck in this storey can rest on."""
    if not project.floors:
        return []
    bearing = {member.name for member in project.floors[floor].members if getattr(member, "load_bearing", True)}
    return [
        Guide(p.points[0], p.points[1], name)
        for name, p in storey_placements(project, floor).items()
        if name in bearing and (p.role == "wall" or (p.role == "beam" and p.z == p.storey.top and not p.rise))
    ]


def bay_at(xy: XY, supports: Sequence[Guide], lines: GridLines) -> tuple[XY, ...] | None:
    """What the supports enclose, else what lies between two of them, else the grid's cell."""
    return _enclosed(xy, supports) or _between_two(xy, supports) or _cell(xy, lines)


def _enclosed(xy: XY, supports: Sequence[Guide]) -> tuple[XY, ...] | None:
    import shapely

    net = shapely.union_all([shapely.LineString(support[:2]) for support in supports], grid_size=0.01)
    for face in shapely.get_parts(shapely.polygonize(shapely.get_parts(net))):
        if face.contains(shapely.Point(xy)) and not face.interiors:
            corners = shapely.orient_polygons(face.normalize().simplify(_NEAR)).exterior.coords
            return tuple((x, y) for x, y in corners[:-1])
    return None


def _between_two(xy: XY, supports: Sequence[Guide]) -> tuple[XY, ...] | None:
    limits, found = [[-_FAR, _FAR], [-_FAR, _FAR]], False
    for i, j in ((0, 1), (1, 0)):
        square = [s for s in supports if abs(s.vector[i]) < _NEAR and abs(s.nearest(xy)[j] - xy[j]) < _NEAR]
        low = max((s for s in square if s.start[i] < xy[i]), key=lambda s: s.start[i], default=None)
        high = min((s for s in square if s.start[i] > xy[i]), key=lambda s: s.start[i], default=None)
        limits[i] = [
            max(limits[i][0], low.start[i] if low else -_FAR),
            min(limits[i][1], high.start[i] if high else _FAR),
        ]
        if low and high:
            found = True
            starts, ends = zip(*(sorted((s.start[j], s.end[j])) for s in (low, high)), strict=True)
            limits[j] = [max(limits[j][0], *starts), min(limits[j][1], *ends)]
    return rectangle((limits[0][0], limits[1][0]), (limits[0][1], limits[1][1])) if found else None


def _cell(xy: XY, lines: GridLines) -> tuple[XY, ...] | None:
    x, y = (next((p for p in pairwise(sorted(lines[i].values())) if p[0] < xy[i] < p[1]), None) for i in (0, 1))
    return rectangle((x[0], y[0]), (x[1], y[1])) if x and y else None


def span_direction(outline: Sequence[XY], supports: Sequence[Guide]) -> float:
    """In degrees: square to one of its edges, with the least width unsupported and then the shortest span."""
    edges = [Guide(a, b) for a, b in pairwise((*outline, outline[0]))]
    box = [(min(values) - _NEAR, max(values) + _NEAR) for values in zip(*outline, strict=True)]
    near = [
        support
        for support in supports
        if all(
            max(a, b) >= low and min(a, b) <= high
            for a, b, (low, high) in zip(support.start, support.end, box, strict=True)
        )
    ]
    angles = {round(math.degrees(math.atan2(edge.vector[1], edge.vector[0])) + 90, 6) % 180 for edge in edges}
    return min(sorted(angles), key=lambda angle: _spanning(math.radians(angle), edges, near))


def _spanning(angle: float, edges: Sequence[Guide], supports: Sequence[Guide]) -> tuple[int, int]:
    """One strip stands for each band between corners and ends of supports."""
    dx, dy = math.cos(angle), math.sin(angle)
    # One that runs nearly along the span would carry only slivers.
    supports = [s for s in supports if abs(s.vector[1] * dx - s.vector[0] * dy) > math.hypot(*s.vector) / 2]
    along = [x * dx + y * dy for (x, y), *_ in edges]
    cuts = sorted({round(y * dx - x * dy) for line in (*edges, *supports) for x, y in (line.start, line.end)})
    unsupported, longest = 0, 0.0
    for low, high in pairwise(cuts):
        v = (low + high) / 2
        start, end = ((u * dx - v * dy, u * dy + v * dx) for u in (min(along) - _NEAR, max(along) + _NEAR))
        strip = Guide(start, end)
        ends, crossed = (
            sorted({round(math.dist(start, point)) for line in group if (point := strip.crossing(line))})
            for group in (edges, supports)
        )
        for first, last in zip(ends[::2], ends[1::2], strict=False):
            held = [u for u in crossed if first - _NEAR <= u <= last + _NEAR]
            if len(held) < 2:
                unsupported += high - low
            # An overhang bends as much as a span of twice its length.
            overhangs = (2 * (held[0] - first), 2 * (last - held[-1])) if held else (last - first,)
            longest = max(longest, *overhangs, *(b - a for a, b in pairwise(held)))
    return unsupported, round(longest)
