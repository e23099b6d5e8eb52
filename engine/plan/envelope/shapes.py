"""Plane figures for the envelope."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import TypeAlias

import shapely
from shapely.geometry.base import BaseGeometry

from engine.model.components.deck_layout import Axes, Outline, Point

Shape: TypeAlias = BaseGeometry
Side: TypeAlias = tuple[Point, Point]

# In mm: a strip that is narrower than twice this is a matter of drawing, and no part of a roof.
SLIVER = 110.0


def area_of(outline: Outline) -> Shape:
    return shapely.union_all(polygons(shapely.make_valid(shapely.Polygon(outline))))


def polygons(shape: Shape) -> list[shapely.Polygon]:
    parts = shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if isinstance(part, shapely.Polygon) and part.area > 1]


def grown(shape: Shape, by: float) -> Shape:
    return shapely.buffer(shape, by, cap_style="square", join_style="mitre")


def merged(shapes: Iterable[Shape], gap: float = 5.0) -> Shape:
    """The union, closed over narrow gaps."""
    return shapely.simplify(grown(shapely.union_all([grown(each, gap) for each in shapes]), -gap), 0.5)


def without_slivers(shape: Shape) -> Shape:
    return grown(grown(shape, -SLIVER), SLIVER)


def filled(shape: Shape) -> Shape:
    return shapely.union_all([shapely.Polygon(part.exterior) for part in polygons(shape)])


def corners(shape: Shape) -> Outline:
    return tuple((x, y) for x, y in shapely.get_coordinates(shape).round(6).tolist())


def rings(shape: Shape) -> Iterator[Outline]:
    """Closed, with the inside on their left. No corner lies in the middle of a side."""
    for part in polygons(shape):
        turned = shapely.geometry.polygon.orient(part)
        for ring in (turned.exterior, *turned.interiors):
            points = corners(shapely.simplify(shapely.remove_repeated_points(ring, 1.0), 0.5))[:-1]
            around = zip((*points[-1:], *points), points, (*points[1:], *points[:1]), strict=False)
            kept = [b for a, b, c in around if math.dist(a, b) + math.dist(b, c) - math.dist(a, c) > 1e-3]
            if len(kept) > 2:
                yield *kept, kept[0]


def sides(shape: Shape) -> Iterator[Side]:
    return (side for ring in rings(shape) for side in pairwise(ring))


def axes_of(side: Side) -> Axes:
    (x, y), (p, q) = side
    return Axes((x, y), math.atan2(q - y, p - x))


def bounds(points: Iterable[Point], axes: Axes) -> tuple[float, float, float, float]:
    u, v = zip(*map(axes.uv, points), strict=True)
    return min(u), min(v), max(u), max(v)


def box(axes: Axes, u_0: float, v_0: float, u_1: float, v_1: float) -> Outline:
    return tuple(map(axes.xy, ((u_0, v_0), (u_1, v_0), (u_1, v_1), (u_0, v_1))))


def outlines(shape: Shape, direction: float) -> Iterator[Outline]:
    """Its parts, cut along `direction` until none has a hole."""
    for part in polygons(shape):
        if not part.interiors:
            yield from (ring[:-1] for ring in rings(part))
            continue
        axes = Axes(corners(shapely.Polygon(part.interiors[0]).representative_point())[0], direction)
        far = part.length
        for v in (-far, far):
            yield from outlines(part.intersection(shapely.Polygon(box(axes, -far, 0.0, far, v))), direction)


def quarter_turns(angle: float) -> int | None:
    """None where it is skew by more than half a degree."""
    turns = angle / (math.pi / 2)
    return round(turns) % 4 if abs(turns - round(turns)) < 0.5 / 90 else None
