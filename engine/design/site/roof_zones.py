"""The wind zones of a placed deck: the cells in which it lies in the same zones for the wind from every side."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

import shapely

from engine.codes.en1991 import wind, zones
from engine.design.site.building_wind import PRESSURE, WALL_ZONES, BuildingWind
from engine.design.site.zone_fit import Met
from engine.formula import Given, Value, plain
from engine.model.components.deck_layout import Axes, Outline
from engine.model.exposure import OnRoof, Roof
from engine.plan.envelope import shapes

# Under an overhang or a canopy, the wall's pressure takes the place of the internal one, by EN 1991-1-4 7.2.1(3).
# It is that of zone D for 1 m² and 10 m², or the suction of zone B.
_PUSH_FROM_BELOW, _PULL_FROM_BELOW = (1.0, 0.8), -0.8
# In mm. Borders that are nearer to each other are one, and the worse zone takes the gap.
_NARROWEST = 200.0
_MOST_CUTS = 12

_Box = tuple[float, float, float, float]


class Governing(NamedTuple):
    """The zone and direction that give a cell its load in one case."""

    zone: str
    angle: int
    open_below: bool


class Zoned(NamedTuple):
    outline: Outline
    governing: Governing
    size: float


def wind_on(building: BuildingWind, roof: Roof) -> BuildingWind:
    """The building with this roof's form. A pitch that is entered holds for the roofs of the form that is entered."""
    entered = building.entered
    sizes = (entered.width, entered.length) if roof.crosswise else (entered.length, entered.width)
    length, width = (max(sizes),) * 2 if roof.crosswise is None else sizes
    pitch = entered.pitch if entered.roof == roof.form and "pitch" not in entered.derived else roof.pitch
    own = replace(
        entered, length=max(length, roof.length), width=max(width, roof.width, roof.depth), roof=roof.form, pitch=pitch
    )
    return building if own == entered else BuildingWind(own, building.climate)


class RoofZones:
    """`axes` are the deck's, and `area` is the loaded area that sets c_pe."""

    def __init__(self, building: BuildingWind, on: OnRoof, axes: Axes, area: float) -> None:
        self.under_wall = any(step.shape == "step" for step in on.steps)
        if self.under_wall and building.entered.parapet:
            # The parapet that is entered is the top roof's.
            building = BuildingWind(replace(building.entered, height=building.top, parapet=0.0), building.climate)
        self.wind, self._on, self._axes, self._area = wind_on(building, on.roof), on, axes, area
        self._eave = Axes(on.roof.origin, on.roof.direction)
        below = float(wind.coefficient_for_area(*_PUSH_FROM_BELOW, area))
        entered = self.wind.entered
        limits = replace(
            entered, c_pi_max=max(below, entered.c_pi_max), c_pi_min=min(_PULL_FROM_BELOW, entered.c_pi_min)
        )
        self._open = BuildingWind(limits, building.climate)
        self._sizes: dict[tuple[Governing, str], float] = {}
        self._shape = shapely.union_all([self._local(part) for part in on.parts or (on.outline,)])
        self._rooms = shapely.union_all([self._local(room) for room in on.rooms])
        self.fits = not on.roof.rims and shapes.quarter_turns(on.roof.direction - axes.direction) is not None
        self._columns = list(self._cells())

    def _local(self, outline: Outline) -> shapes.Shape:
        return shapes.area_of(tuple(map(self._axes.uv, outline)))

    def pressure(self, given: Given, governing: Governing, case: str) -> Value:
        building = self._open if governing.open_below else self.wind
        return building.net_pressure(given, [governing.zone], case, self._area, angle=governing.angle)

    def _worst(self, found: Iterable[Governing], case: str, across: bool) -> tuple[float, Governing]:
        """`across` keeps to the wind across the ridge."""
        sense, found = 1 if case == PRESSURE else -1, sorted(found)
        if across and self.fits:
            found = [each for each in found if each.angle == 0] or found
        for each in found:
            if (each, case) not in self._sizes:
                self._sizes[each, case] = float(self.pressure(plain, each, case))
        worst = max(found, key=lambda each: sense * self._sizes[each, case])
        return self._sizes[worst, case], worst

    def whole(self, case: str, across: bool = False) -> Zoned:
        every = {each for _, cells in self._columns for _, met in cells for each in met}
        size, governing = self._worst(every, case, across)
        return Zoned((), governing, size)

    def patches(self, case: str, across: bool = False) -> Iterator[Zoned]:
        """Cells with the same load are joined along the span, and then across it. No outline means the whole deck."""
        columns = []
        for band, cells in self._columns:
            runs: list[tuple[float, float, float, Governing]] = []
            for (start, end), met in cells:
                size, governing = self._worst(met, case, across)
                if runs and runs[-1][1:3] == (start, size):
                    runs[-1] = (runs[-1][0], end, *runs[-1][2:])
                else:
                    runs.append((start, end, size, governing))
            columns.append((band, runs))
        whole = self._on.parts in ((), (self._on.outline,))
        if whole and len({run[2] for _, runs in columns for run in runs}) == 1:
            yield self.whole(case, across)
            return
        for _, group in groupby(columns, lambda column: [run[:3] for run in column[1]]):
            alike = list(group)
            for start, end, size, governing in alike[0][1]:
                part: shapes.Shape = shapely.box(start, alike[0][0][0], end, alike[-1][0][1])
                for outline in shapes.outlines(part if whole else part.intersection(self._shape), 0.0):
                    yield Zoned(tuple(map(self._axes.xy, outline)), governing, size)

    def _cells(self) -> Iterator[tuple[tuple[float, float], list[tuple[tuple[float, float], set[Governing]]]]]:
        boxes = list(self._boxes()) if self.fits else []
        edge = max(direction.e for direction in self.wind.directions) / 10
        roof = self._on.roof
        lines = roof.rims or ((*(frame := shapes.box(self._eave, 0, 0, roof.length, roof.width)), frame[0]),)
        rim = shapes.grown(shapely.MultiLineString([list(map(self._axes.uv, line)) for line in lines]), edge)
        places = [corner for _, (a, b, c, d) in boxes for corner in ((a, b), (c, d))] or list(shapes.corners(rim))
        overhang = shapes.without_slivers(self._shape.difference(self._rooms))
        places += shapes.corners(overhang)
        u_0, v_0, u_1, v_1 = self._shape.bounds
        along, across = _cuts(u_0, u_1, [u for u, _ in places]), _cuts(v_0, v_1, [v for _, v in places])
        every = [
            (zone, each.angle) for each in self.wind.directions for zone in each.exposures if zone not in WALL_ZONES
        ]
        for first, last in pairwise(across):
            cells = []
            for start, end in pairwise(along):
                cell = shapely.box(start + 1, first + 1, end - 1, last - 1).intersection(self._shape)
                if cell.area < 1:
                    continue
                if self.fits:
                    met = [
                        met
                        for met, (a, b, c, d) in boxes
                        if min(c, end) - max(a, start) > 1 and min(d, last) - max(b, first) > 1
                    ]
                else:
                    met = [each for each in every if each[0][0] not in "FGJ" or cell.intersects(rim)]
                met = (met or every) + [("D", 0)] * self.under_wall
                open_below = cell.intersection(overhang).area > 1
                cells.append(((start, end), {Governing(*each, open_below) for each in met}))
            yield (first, last), cells

    def _boxes(self) -> Iterator[tuple[Met, _Box]]:
        """Each zone for the wind from each of the four sides."""
        roof = self._on.roof
        length, width, form = roof.length, roof.width, self.wind.roof
        depth = 2 * roof.depth if form == "duopitch" else width
        for direction in self.wind.directions:
            angle = direction.angle
            b, d = (width, length) if angle == 90 else (length, depth)
            for zone, u_0, u_1, v_0, v_1 in zones.roof_patches(form, angle, b, d, direction.e):
                if angle == 90:
                    found = [(u_0, b - v_1, u_1, b - v_0), (d - u_1, b - v_1, d - u_0, b - v_0)]
                else:
                    near, far = (v_0, u_0, v_1, u_1), (v_0, d - u_1, v_1, d - u_0)
                    found = [near, far] if form != "monopitch" else [far if angle else near]
                if v_1 > v_0 and zone in direction.exposures:
                    yield from (
                        ((zone, angle), shapes.bounds(shapes.box(self._eave, *own), self._axes)) for own in found
                    )


def _cuts(first: float, last: float, places: Sequence[float]) -> list[float]:
    """The same from either end, so that a mirrored deck gets the mirrored cells."""
    inner = sorted({round(place, 3) for place in places if first + _NARROWEST <= place <= last - _NARROWEST})
    middle, gap = (first + last) / 2, _NARROWEST
    while True:
        kept = [first, last]
        for _, pair in groupby(sorted(inner, key=lambda at: abs(at - middle)), lambda at: round(abs(at - middle))):
            kept += [at for at in pair if all(abs(at - other) >= gap for other in kept)]
        if len(kept) <= _MOST_CUTS:
            return sorted(kept)
        gap *= 2
