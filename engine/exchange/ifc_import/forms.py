"""An element's real shape as a bar, a wall or a slab, in mm."""

import math
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from engine.exchange.ifc_import.boxes import Box, box_on, main_normals, silhouette
from engine.exchange.ifc_import.model import Floats, Mesh
from engine.plan.placements import XY

Shape: TypeAlias = Literal["beam", "column", "wall", "slab", "row"]

UP = np.array([0.0, 0.0, 1.0])
# The sine of the steepest slope of a beam.
STEEPEST = math.sin(math.radians(75))
_SMALLEST_OPENING, _WIDEST_RIM = 200.0, 300.0


class Bar(NamedTuple):
    """The centre line of the least box. `up` is the direction of h."""

    start: Floats
    end: Floats
    b: float
    h: float
    up: Floats

    @property
    def length(self) -> float:
        return float(np.linalg.norm(self.end - self.start))

    @property
    def axis(self) -> Floats:
        return (self.end - self.start) / self.length

    @property
    def upright(self) -> bool:
        return bool(self.axis[2] > STEEPEST)


class WallOpening(NamedTuple):
    """From the wall's first point, and with real heights."""

    left: float
    right: float
    low: float
    high: float


@dataclass(frozen=True)
class Form:
    shape: Shape
    points: tuple[XY, ...]
    # A wall's thickness is b, and a slab's is h.
    b: float
    h: float
    # The foot, or the underside at the first point, and how far above that the head or top is.
    low: float
    tall: float
    # In radians: along a beam, wall or row, up a sloping slab, or where a column's h points.
    direction: float = 0.0
    # The underside's rise along the direction, and to the left of it.
    rise: float = 0.0
    cross_rise: float = 0.0
    roll: float = 0.0
    spacing: float = 0.0
    holes: tuple[tuple[XY, ...], ...] = ()
    openings: tuple[WallOpening, ...] = ()
    # A wall's upper edge: the distance from its first point, and the real height.
    head: tuple[XY, ...] = ()

    @property
    def upright(self) -> bool:
        return self.shape in ("column", "wall")

    @property
    def is_deck(self) -> bool:
        return self.shape in ("slab", "row")

    @property
    def is_level(self) -> bool:
        return not (self.rise or self.cross_rise)

    def local(self, point: XY) -> XY:
        x, y = point[0] - self.points[0][0], point[1] - self.points[0][1]
        cos, sin = math.cos(self.direction), math.sin(self.direction)
        return x * cos + y * sin, y * cos - x * sin

    def at(self, along: float, aside: float = 0.0) -> XY:
        (x, y), cos, sin = self.points[0], math.cos(self.direction), math.sin(self.direction)
        return x + along * cos - aside * sin, y + along * sin + aside * cos

    def low_at(self, point: XY) -> float:
        along, aside = self.local(point)
        return self.low + self.rise * along + self.cross_rise * aside

    def high_at(self, point: XY) -> float:
        if self.head:
            return float(np.interp(self.local(point)[0], *np.array(self.head).T))
        return self.low_at(point) + self.tall

    def footprint(self) -> BaseGeometry:
        if self.is_deck:
            return shapely.make_valid(shapely.Polygon(self.points))
        first, last = (-self.h / 2, self.h / 2) if self.shape == "column" else (0.0, math.dist(*self.points))
        half = self.b / 2
        return shapely.Polygon([self.at(first, -half), self.at(last, -half), self.at(last, half), self.at(first, half)])

    def with_points(self, *points: XY) -> "Form":
        """The same in space, over another stretch or outline."""
        shift = self.local(points[0])[0]
        openings = tuple(each._replace(left=each.left - shift, right=each.right - shift) for each in self.openings)
        head = tuple((x - shift, z) for x, z in self.head)
        return replace(self, points=points, low=self.low_at(points[0]), openings=openings, head=head)


def bar_of(box: Box, standing: bool = False) -> Bar:
    """It runs upwards, or else along x or y. `standing` keeps a short column upright."""
    steepest = int(np.abs(box.axes[:, 2]).argmax())
    main = steepest if standing and abs(box.axes[steepest, 2]) > STEEPEST else 0
    axis, (wide, narrow) = box.axes[main], (index for index in range(3) if index != main)
    axis = axis * math.copysign(1.0, axis[2] if abs(axis[2]) > 1e-3 else axis @ (1.0, 0.9, 0.0))
    # A section that is rolled far is taken to stand on edge, as a purlin does.
    lies_flat = abs(axis[2]) <= STEEPEST and abs(box.axes[wide, 2]) < abs(box.axes[narrow, 2]) * math.tan(0.3)
    square = box.sizes[wide] - box.sizes[narrow] < 0.5 and abs(box.axes[wide, 2]) < abs(box.axes[narrow, 2])
    deep, across = (narrow, wide) if lies_flat or square else (wide, narrow)
    half, up = axis * box.sizes[main] / 2, box.axes[deep] * math.copysign(1.0, box.axes[deep, 2])
    return Bar(box.centre - half, box.centre + half, float(box.sizes[across]), float(box.sizes[deep]), up)


def bar_form(bar: Bar, mesh: Mesh) -> Form:
    b, h, (x, y, z) = round(bar.b, 1), round(bar.h, 1), ((bar.start + bar.end) / 2).tolist()
    if bar.upright:
        foot, direction = float(bar.start[2]), math.atan2(bar.up[1], bar.up[0])
        return Form("column", ((x, y),), b, h, foot, float(bar.end[2]) - foot, direction)
    run = math.hypot(*bar.axis[:2])
    along, rise = np.array([*bar.axis[:2] / run, 0.0]), _unless_slight(bar.axis[2] / run)
    lean = math.asin(min(max(float(bar.up @ np.cross(UP, along)), -1.0), 1.0))
    roll = _unless_slight(lean)
    tall = (h * math.cos(roll) + b * abs(math.sin(roll))) / run
    # The box of a rafter with plumb ends is longer than the rafter.
    reach = (mesh.corners - (x, y, z)) @ along
    ends = max(float(reach.min()), -bar.length * run / 2), min(float(reach.max()), bar.length * run / 2)
    form = Form("beam", ((x, y),), b, h, z - tall / 2, tall, math.atan2(along[1], along[0]), rise, roll=roll)
    return form.with_points(*map(form.at, ends))


def wall_form(mesh: Mesh) -> Form | None:
    """None for one that is curved, bent or leaning."""
    middle = mesh.corners.mean(axis=0) * (1, 1, 0)
    if (box := box_on(mesh.corners - middle, UP)) is None:
        return None
    along, across = (index for index in range(3) if abs(box.axes[index, 2]) < 0.5)
    axis = box.axes[along] * math.copysign(1.0, box.axes[along] @ (1.0, 0.9, 0.0))
    length, thickness = float(box.sizes[along]), float(box.sizes[across])
    origin = (middle + box.centre - axis * length / 2) * (1, 1, 0)
    plan, face = (silhouette(mesh, np.array([axis, other]), origin) for other in (np.cross(UP, axis), UP))
    if face.is_empty or plan.area < 0.6 * length * thickness:
        return None
    _, foot, _, top = face.bounds
    openings = []
    gaps = shapely.get_parts(face.convex_hull.difference(face).buffer(-5, join_style="mitre"))
    for gap in gaps[~shapely.is_empty(gaps)]:
        left, low, right, high = gap.buffer(5, join_style="mitre").bounds
        above = face.intersects(shapely.LineString([((left + right) / 2, high + 10), ((left + right) / 2, top + 20)]))
        if above and min(right - left, high - low) >= _SMALLEST_OPENING:
            openings.append(WallOpening(left, right, low, high))
    head = []
    for x in sorted({round(x) + side for x in shapely.get_coordinates(face)[:, 0].tolist() for side in (-2, 2)}):
        if not (plumb := face.intersection(shapely.LineString([(x, foot - 1), (x, top + 1)]))).is_empty:
            head.append((float(x), plumb.bounds[3]))
    form = Form("wall", ((float(origin[0]), float(origin[1])),), round(thickness, 1), 0.0, foot, top - foot)
    form = replace(form, direction=math.atan2(axis[1], axis[0]), openings=tuple(sorted(openings)), head=tuple(head))
    return replace(form, points=(form.at(0.0), form.at(length)))


def slab_form(mesh: Mesh) -> Form | None:
    """None for one that is not one plane piece."""
    normal = main_normals(mesh)[0]
    normal = normal * math.copysign(1.0, normal[2])
    origin, heights = mesh.corners.mean(axis=0), mesh.corners @ normal
    thickness, plan = float(np.ptp(heights)), silhouette(mesh, np.eye(3)[:2], origin)
    # A rim that is left beside an opening lies on its wall, and spans nothing.
    rimless = plan.buffer(-_WIDEST_RIM / 2, join_style="mitre").buffer(_WIDEST_RIM / 2, join_style="mitre")
    plan = rimless if isinstance(rimless, shapely.Polygon) and rimless.area > 0.9 * plan.area else plan
    if normal[2] < 0.25 or not isinstance(plan, shapely.Polygon) or plan.is_empty or thickness > 1000:
        return None
    outline, *holes = (
        tuple((x + float(origin[0]), y + float(origin[1])) for x, y in ring.simplify(2.0).coords[:-1])
        for ring in (shapely.orient_polygons(plan).exterior, *plan.interiors)
    )
    low = float(heights.min() - normal[:2] @ outline[0]) / normal[2]
    rise = _unless_slight(math.hypot(*normal[:2]) / normal[2])
    direction = math.atan2(-normal[1], -normal[0]) if rise else 0.0
    return Form("slab", outline, 0, round(thickness, 1), low, thickness / normal[2], direction, rise, holes=(*holes,))


def _unless_slight(slope: float) -> float:
    return float(slope) if abs(slope) > 2e-3 else 0.0
