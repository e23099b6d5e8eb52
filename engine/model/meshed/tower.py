"""A tower or a core: a tube of CLT walls on a regular polygon or a rectangle."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import Annotated, Self

from engine.errors import FieldPath, LaftError
from engine.model.body import Body
from engine.model.components.layup import Layer, crosswise
from engine.model.loads import Face
from engine.model.member import DESIGN, GEOMETRY, LOADS, SECTION, SERVICEABILITY, Rest, Seat
from engine.model.meshed.base import ANALYSIS, AVERAGING, MeshedMember, clashes, sheets
from engine.model.meshed.tower_parts import (
    MOST_SIDES,
    MOST_STOREYS,
    Bracing,
    Carried,
    Footing,
    JointStiffness,
    Posts,
    StoreyLayup,
    Studs,
    TowerFloors,
    TowerLoad,
    TowerOpening,
    TowerRoof,
    TowerWind,
)
from engine.model.pieces import Piece, prism
from engine.model.records.fields import Spec, record
from engine.text import Q, T

PARTS = T("Floors, roof and joints")


@record
class Tower(MeshedMember):
    kind = "tower"
    upright = True
    title = T("Tower or core")

    sides: Annotated[int, Spec(T("Number of walls"), low=3, high=MOST_SIDES, group=GEOMETRY)]
    side: Annotated[
        float, Spec(T("Wall length"), "m", low=0.5, high=100, help=T("On the walls' mid-planes."), group=GEOMETRY)
    ]
    depth: Annotated[
        float | None,
        Spec(
            T("Length of walls 2 and 4"),
            "m",
            low=0.5,
            high=100,
            help=T("Makes four walls a rectangle."),
            group=GEOMETRY,
        ),
    ] = None
    storeys: Annotated[
        tuple[float, ...],
        Spec(
            T("Storey heights"),
            "m",
            low=0.3,
            high=200,
            most=MOST_STOREYS,
            help=T("From the ground up."),
            group=GEOMETRY,
        ),
    ]
    openings: Annotated[tuple[TowerOpening, ...], Spec(T("Openings"), most=200, group=GEOMETRY)] = ()
    layups: Annotated[
        tuple[StoreyLayup, ...], Spec(T("Other layups higher up"), most=MOST_STOREYS, group=SECTION, advanced=True)
    ] = ()
    floors: Annotated[TowerFloors | None, Spec(T("Floors"), group=PARTS)] = None
    inset: Annotated[
        float | None,
        Spec(
            T("Inner line"),
            "m",
            low=0.1,
            high=50,
            help=T("From the walls' mid-planes to the well, the columns and the inner walls. Halfway in, unless set."),
            unset=T("halfway in"),
            group=PARTS,
        ),
    ] = None
    columns: Annotated[Posts | None, Spec(T("Columns"), help=T("At the inner line's corners."), group=PARTS)] = None
    roof: Annotated[TowerRoof | None, Spec(T("Roof"), group=PARTS)] = None
    joints: Annotated[
        tuple[JointStiffness, ...], Spec(T("Flexible joints"), most=4, help=T("The others are rigid."), group=PARTS)
    ] = ()
    loads: Annotated[tuple[TowerLoad, ...], Spec(T("Loads"), most=200, group=LOADS)] = ()
    wind: Annotated[TowerWind | None, Spec(T("Wind from the site"), group=LOADS)] = None
    bracing: Annotated[
        Bracing | None,
        Spec(T("Storey forces from the building"), help=T("Wind and imperfection, from its stability."), group=LOADS),
    ] = None
    carries: Annotated[
        tuple[Carried, ...],
        Spec(
            T("Members on the walls"), help=T("Those not listed meet the middle of wall 1."), group=LOADS, advanced=True
        ),
    ] = ()
    sway_limit: Annotated[float, Spec(T("Sway, height over"), low=50, high=10000, group=SERVICEABILITY)] = 500.0
    drift_limit: Annotated[float, Spec(T("Drift, storey over"), low=50, high=10000, group=SERVICEABILITY)] = 300.0
    footing: Annotated[
        Footing | None,
        Spec(
            T("Footing"),
            help=T("With one, overturning is checked. Without, the base counts as anchored."),
            group=DESIGN,
        ),
    ] = None
    averaging: Annotated[float, AVERAGING] = 1000.0
    height_study: Annotated[
        bool, Spec(T("Height study"), help=T("Adds storeys like the top one until a check fails."), group=ANALYSIS)
    ] = False

    @classmethod
    def starter(cls, name: str) -> Self:
        return cls(
            name=name,
            material="C24",
            layers=crosswise(40, 20, 40, 20, 40),
            sides=4,
            side=4000.0,
            storeys=(3000.0,) * 4,
            openings=(TowerOpening(x=1500.0, width=1000.0, height=2100.0),),
            loads=(TowerLoad(action="wind", line=5.0),),
        )

    @property
    def studs(self) -> Studs | None:
        return self.roof.studs if self.roof else None

    @property
    def wall_height(self) -> float:
        return sum(self.storeys)

    @property
    def height(self) -> float:
        return self.wall_height + (self.studs.height if self.studs else 0.0)

    @property
    def apothems(self) -> list[float]:
        """From the axis to each wall's mid-plane."""
        if self.depth is not None:
            return [self.depth / 2, self.side / 2] * 2
        return [self.side / 2 / math.tan(math.pi / self.sides)] * self.sides

    @property
    def inner_offset(self) -> float:
        return self.inset or min(self.apothems) / 2

    @property
    def diameter(self) -> float:
        return math.hypot(self.side, 2 * self.apothems[0])

    def wall_length(self, wall: int) -> float:
        return self.depth if self.depth is not None and wall % 2 == 0 else self.side

    def layers_in(self, storey: int) -> tuple[Layer, ...]:
        below = [entry for entry in self.layups if entry.storey <= storey]
        return max(below, key=lambda entry: entry.storey).layers if below else self.layers

    def all_layers(self) -> Iterator[Layer]:
        for part in (self, *self.layups, self.floors, self.roof):
            yield from part.layers if part else ()

    def openings_in(self, wall: int, storey: int) -> list[tuple[int, TowerOpening]]:
        return [(i, o) for i, o in enumerate(self.openings) if o.wall == wall and o.storey in (None, storey)]

    def pieces(self) -> tuple[Piece, ...]:
        """Net of openings, and measured on the mid-planes."""
        walls, studs, floors = range(1, self.sides + 1), self.studs, self.floors
        areas: dict[tuple[Layer, ...], float] = defaultdict(float)
        for wall, (storey, height) in product(walls, enumerate(self.storeys, 1)):
            openings = sum(opening.width * opening.height for _, opening in self.openings_in(wall, storey))
            areas[self.layers_in(storey)] += self.wall_length(wall) * height - openings
        decks = len(self.storeys) - bool(self.roof and not studs)
        if floors:
            ring = self.inner_offset * sum(
                self._edge(w, -self.inner_offset / 2) for w in walls if w not in floors.open_at
            )
            centre = 0 if floors.open_centre else sum(self._sector(wall, -self.inner_offset) for wall in walls)
            areas[floors.layers or self.layers] += decks * (ring + centre)
        if self.roof:
            areas[self.roof.layers or self.layers] += sum(self._sector(wall, self.roof.overhang) for wall in walls)
        posts = []
        if studs:
            inner = sum(self._edge(wall, -self.inner_offset) for wall in set(studs.inner_walls))
            areas[self.layers_in(len(self.storeys))] += inner * studs.height
            posts.append(
                prism(studs.b, studs.h, studs.height, number=studs.per_wall * self.sides, material=studs.material)
            )
        if columns := self.columns:
            posts.append(prism(columns.b, columns.h, self.wall_height, number=self.sides, material=columns.material))
        return (*(piece for layers, area in areas.items() for piece in sheets(layers, self.material, area)), *posts)

    def _edge(self, wall: int, offset: float) -> float:
        """The length of a line this far outside a wall."""
        return self.wall_length(wall) + 2 * offset * math.tan(math.pi / self.sides)

    def _sector(self, wall: int, offset: float) -> float:
        return self._edge(wall, offset) * (self.apothems[wall - 1] + offset) / 2

    def applies(self, name: str) -> bool:
        return name != "depth" or self.sides == 4 or self.depth is not None

    def rests(self) -> tuple[Rest, ...]:
        return (Rest(None, None, ()),)

    def resting(self, index: int, on: str | None, at: float | None) -> Self:
        if on is not None:
            raise LaftError(T("A tower stands on the ground."))
        return self

    def body(self, support: int | None, joint: str | None) -> Body:
        if deck := {"floor": self.floors, "roof": self.roof}.get(joint or ""):
            return self._body_of([deck.layers or self.layers], False)
        return self._walls_at(joint if support is None or joint else "base", 0)

    def body_across(self, joint: str | None) -> Body | None:
        return None if joint in (None, "base", "inner") else self._walls_at(joint, 1)

    def _walls_at(self, joint: str | None, below: int) -> Body:
        """The walls that a joint runs along. With `below`, those under a horizontal one."""
        name, _, number = (joint or "").partition(" ")
        top = len(self.storeys)
        storeys = {"base": [1], "roof": [top], "inner": [top]}.get(name, list(range(1, top + 1)))
        if number.isdecimal() and len(number) < 4:
            storeys = [int(number) - below * (name == "horizontal")]
        return self._body_of([self.layers_in(storey) for storey in storeys], True)

    def seat(self) -> Seat:
        return Seat(self.thickness, None)

    def landing(self) -> float:
        return self.wall_height

    def loaded_face(self) -> Face:
        return Face(self.diameter, self.height, self.height, upright=True, post=True)

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if not self.storeys:
            yield LaftError(T("needs at least one storey."), ("storeys",))
        if self.depth is not None and self.sides != 4:
            yield LaftError(T("applies to four walls only."), ("depth",))
        if self.bracing and self.sides != 4:
            yield LaftError(T("applies to four walls only."), ("bracing",))
        if self.bracing and self.height_study:
            yield LaftError(T("cannot add storeys to the building that the core braces."), ("height_study",))
        if self.inset is not None and self.inset > (most := min(self.apothems) - 100):
            yield LaftError(
                T("must be at most {high}, not {value}.", high=Q(most, "m"), value=Q(self.inset, "m")), ("inset",)
            )
        yield from self._number_problems()
        yield from self._part_problems()
        for index, load in enumerate(self.loads):
            yield from (problem.under("loads", index) for problem in load.problems_on(self.height))
        for wall, (storey, height) in product(range(1, self.sides + 1), enumerate(self.storeys, 1)):
            openings = self.openings_in(wall, storey)
            for index, opening in openings:
                yield from (p.under("openings", index) for p in opening.problems_in(self.wall_length(wall), height))
            yield from clashes([(index, opening.box) for index, opening in openings])

    def _number_problems(self) -> Iterator[LaftError]:
        walls: list[tuple[FieldPath, int]] = [(("openings", i, "wall"), o.wall) for i, o in enumerate(self.openings)]
        walls += [(("carries", i, "wall"), entry.wall) for i, entry in enumerate(self.carries)]
        for name in ("open_at", "free_of") if self.floors else ():
            walls += [(("floors", name), wall) for wall in getattr(self.floors, name)]
        walls += [(("roof", "studs", "inner_walls"), wall) for wall in (self.studs.inner_walls if self.studs else ())]
        yield from (LaftError(T("there is no wall {n}.", n=wall), path) for path, wall in walls if wall > self.sides)
        for name in ("openings", "layups"):
            for index, entry in enumerate(getattr(self, name)):
                if (entry.storey or 1) > len(self.storeys):
                    yield LaftError(T("there is no storey {n}.", n=entry.storey), (name, index, "storey"))
        for name, key in (("layups", "storey"), ("joints", "joint"), ("carries", "member")):
            listed = [getattr(entry, key) for entry in getattr(self, name)]
            for index, value in enumerate(listed):
                if value in listed[:index]:
                    yield LaftError(T("is listed twice."), (name, index, key))

    def _part_problems(self) -> Iterator[LaftError]:
        floors = self.floors
        if self.columns and not floors and (self.studs or not self.roof):
            yield LaftError(T("need floors, or a roof on the walls, to carry."), ("columns",))
        if self.studs and self.studs.inner_walls and not floors:
            yield LaftError(T("need a floor to stand on."), ("roof", "studs", "inner_walls"))
        if self.wind and self.wind.is_set("roof") and not self.roof:
            yield LaftError(T("needs a roof to act on."), ("wind", "roof"))
        if floors and floors.open_centre and len(set(floors.open_at)) == self.sides:
            yield LaftError(T("the openings leave nothing of the floors."), ("floors",))
        for index, entry in enumerate(self.carries):
            if (entry.x or 0) > self.wall_length(entry.wall):
                yield LaftError(T("lies beyond the end of the wall."), ("carries", index, "x"))
