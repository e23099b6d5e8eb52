"""A wall of studs between plates, with openings and sheathing. Positions along it run from its start."""

import math
from collections.abc import Iterator
from typing import Annotated, Self

from engine.errors import LaftError
from engine.model.body import Body, Ply
from engine.model.components.bracing import (
    HoldDown,
    HoldDowns,
    HoldDownStiffness,
    RackingStiffness,
    ShearBracket,
    ShearBrackets,
    SlidingStiffness,
    Stabilising,
)
from engine.model.components.layup import STRIP
from engine.model.components.on_deck import Offset, RunsAcross
from engine.model.components.upright import CarriedPast, StandsOn
from engine.model.components.walls import WallLoad, WallMember
from engine.model.linear.stud_wall_parts import Sheathing, StudWallOpening
from engine.model.loads import PERMANENT, SAME_PLACE, Face
from engine.model.member import (
    DESIGN,
    FIRE,
    FIRE_RATINGS,
    GEOMETRY,
    LOADS,
    SECTION,
    SERVICEABILITY,
    Seat,
    TimberMember,
)
from engine.model.pieces import Piece, prism
from engine.model.placing import LoadBearing, OnFoundation
from engine.model.records.fields import Spec, record
from engine.model.sizing import FREE, SizingLimits
from engine.text import Q, T

_TESTED = {key: words for key, words in FIRE_RATINGS.items() if key != "none"}
_EXTRA = T("Under each point load that is not over an opening. With none, the top plate carries it to the studs.")
_ALIGNED = T("Each joist or rafter stands right over a stud, so it does not bend the top plate.")
_HEIGHT = T("From the underside of the bottom plate to the top of the top plate.")
_AT = T("Where the wall starts on the member below.")
_ECCENTRICITY = T("From the middle of the studs. Positive the way that a positive sideways load pushes.")
_AT_FOOT = T(
    "From the middle of the studs to the middle of what bears the wall. "
    "Unless set, the wall is flush with one face of a narrower member below."
)
_TESTED_HELP = T("From a fire test of this build-up under load. Laft does not calculate a stud wall in fire.")


@record
class StudWall(WallMember, TimberMember):
    kind = "stud_wall"
    title = T("Stud wall")

    b: Annotated[
        float,
        Spec(T("Stud width"), "mm", symbol="b", low=20, high=200, help=T("The plates are as thick."), group=SECTION),
    ]
    h: Annotated[float, Spec(T("Stud depth"), "mm", symbol="h", low=40, high=500, group=SECTION)]
    spacing: Annotated[float, Spec(T("Spacing"), "mm", symbol="s", low=200, high=1250, group=SECTION)] = 600.0
    top_plates: Annotated[int, Spec(T("Top plates"), low=1, high=3, group=SECTION)] = 1
    end_studs: Annotated[int, Spec(T("Studs at each end"), low=1, high=6, group=SECTION)] = 1
    extra_studs: Annotated[int, Spec(T("Extra studs"), low=0, high=6, help=_EXTRA, group=SECTION)] = 0
    noggings: Annotated[int, Spec(T("Rows of noggings"), low=0, high=6, group=SECTION)] = 0
    sheathing: Annotated[
        tuple[Sheathing, ...], Spec(T("Sheathing"), most=2, help=T("One row for each side."), group=SECTION)
    ] = ()
    sheet_width: Annotated[float, Spec(T("Sheet width"), "mm", low=300, high=3000, group=SECTION, advanced=True)] = (
        1200.0
    )
    length: Annotated[
        float, Spec(T("Length in plan"), "m", symbol="L", low=0.3, high=60, group=GEOMETRY, from_place=True)
    ] = 0.0
    height: Annotated[
        float, Spec(T("Height"), "m", symbol="H", low=0.3, high=12, help=_HEIGHT, group=GEOMETRY, from_place=True)
    ] = 0.0
    openings: Annotated[tuple[StudWallOpening, ...], Spec(T("Openings"), most=20, group=GEOMETRY)] = ()
    on: StandsOn = None
    at: Annotated[float | None, Spec(T("At"), "m", low=0, help=_AT, group=GEOMETRY)] = None
    across: RunsAcross = False
    offset: Offset = None
    carried_past: CarriedPast = ""
    loads: Annotated[tuple[WallLoad, ...], Spec(T("Loads"), group=LOADS)] = ()
    eccentricity: Annotated[
        float,
        Spec(T("Eccentricity of reactions"), "mm", symbol="e", low=-500, high=500, help=_ECCENTRICITY, group=LOADS),
    ] = 0.0
    aligned: Annotated[bool, Spec(T("Rows stand over the studs"), help=_ALIGNED, group=LOADS)] = False
    k_sys: Annotated[
        float,
        Spec(
            T("System strength"),
            symbol="k_sys",
            low=1,
            high=1.1,
            help=T("For the common studs only, where the lining can share their load."),
            group=DESIGN,
        ),
    ] = 1.0
    deflection_limit: Annotated[
        float, Spec(T("Studs, sideways: height over"), low=50, high=2000, group=SERVICEABILITY)
    ] = 200.0
    lintel_limit: Annotated[float, Spec(T("Lintels, final: span over"), low=50, high=2000, group=SERVICEABILITY)] = (
        300.0
    )
    tested_fire: Annotated[str | None, Spec(T("Tested class"), choices=_TESTED, help=_TESTED_HELP, group=FIRE)] = None
    sizing: SizingLimits = FREE
    foundation: OnFoundation = False
    load_bearing: LoadBearing = True
    foot_eccentricity: Annotated[
        float | None, Spec(T("Eccentricity at the foot"), "mm", low=0, high=250, help=_AT_FOOT, group=LOADS)
    ] = None
    stabilising: Stabilising = True
    stiffness: RackingStiffness = None
    hold_down_stiffness: HoldDownStiffness = None
    sliding_stiffness: SlidingStiffness = None
    hold_down: HoldDown = None
    hold_downs: HoldDowns = None
    shear_bracket: ShearBracket = None
    shear_brackets: ShearBrackets = None

    @classmethod
    def starter(cls, name: str) -> Self:
        return cls(
            name=name,
            material="C24",
            b=48.0,
            h=148.0,
            length=4800.0,
            height=2400.0,
            top_plates=2,
            extra_studs=2,
            sheathing=(Sheathing(),),
            loads=(WallLoad(action=PERMANENT, axial=5.0), WallLoad(action="wind", area=1e-3)),
        )

    @property
    def stud_length(self) -> float:
        return self.height - (1 + self.top_plates) * self.b

    def jambs(self, opening: StudWallOpening) -> tuple[float, float]:
        """The outer faces of its king studs."""
        side = (opening.jack_studs + opening.king_studs) * self.b
        return opening.x - side, opening.x + opening.width + side

    def solid_stretches(self) -> list[tuple[float, float]]:
        """From the wall's ends to the openings' edges, and between those."""
        edges = [0.0, *sorted(x for o in self.openings for x in (o.x, o.x + o.width)), self.length]
        return list(zip(edges[::2], edges[1::2], strict=True))

    def stud_places(self) -> list[float]:
        """The centres of the common studs as they are drawn and counted. The checks let one stand anywhere."""
        inner = (step * self.spacing for step in range(1, math.ceil(self.length / self.spacing)))
        return [x for x in inner if x < self.length - (self.end_studs + 0.5) * self.b]

    def seat(self) -> Seat:
        return Seat(along=self.h or None, across=None)

    def body(self, support: int | None, joint: str | None) -> Body:
        """An anchor is fastened in a stud, and all else in a plate."""
        return Body(self.name, joint not in (None, "foot"), [[Ply(self.b, True, self.material)]], self.h)

    def pieces(self) -> tuple[Piece, ...]:
        """The short studs at an opening count as whole ones."""
        b, h, material = self.b, self.h, self.material
        jambs = sum(2 * (o.jack_studs + o.king_studs) for o in self.openings)
        points = len({load.x for load in self.loads if load.axial_point is not None})
        studs = len(self.stud_places()) + 2 * self.end_studs + jambs + points * self.extra_studs
        caveat = T("Extra studs under other members are not counted.")
        found = [
            prism(b, h, self.stud_length, number=studs, material=material, caveat=caveat),
            prism(b, h, self.length, number=1 + self.top_plates + self.noggings, material=material),
        ]
        for o in self.openings:
            span, own = o.width + 2 * o.jack_studs * b, o.lintel_material or material
            found.append(prism(o.lintel_b, o.lintel_h, span, number=o.lintel_plies, material=own))
            found.append(prism(b, h, o.width, number=2 if o.sill else 1, material=material))
        return tuple(found)

    def loaded_face(self) -> Face:
        # The span makes the loaded area, which sets c_pe, that of one stud.
        span = self.height * min(1.0, self.spacing / STRIP)
        return Face(STRIP, self.height, span, upright=True, strip=True, clad=self.mean_height if self.place else None)

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if self.stud_length <= 0 or 2 * self.end_studs * self.b > self.length or self.spacing < 2 * self.b:
            yield LaftError(T("leaves no room between the studs or the plates."), ("b",))
        for index, load in enumerate(self.loads):
            if load.at is not None and not load.concentrated:
                yield LaftError(T("a stud wall takes its axial loads at the head."), ("loads", index, "at"))
        for index in range(len(self.openings)):
            yield from (problem.under("openings", index) for problem in self._opening_problems(index))

    def _opening_problems(self, index: int) -> Iterator[LaftError]:
        opening = self.openings[index]
        left, right = self.jambs(opening)
        if left < -SAME_PLACE or right > self.length + SAME_PLACE:
            yield LaftError(T("leaves no room for its jack and king studs within the wall."), ("x",))
        for number, other in enumerate(map(self.jambs, self.openings[:index]), 1):
            if min(right, other[1]) - max(left, other[0]) > SAME_PLACE:
                yield LaftError(T("leaves no room for the studs between it and opening {n}.", n=number), ("x",))
        room = self.height - self.top_plates * self.b - opening.sill - opening.height
        if opening.lintel_h > room + SAME_PLACE:
            cause = T("does not fit in the {room} between the opening and the top plate.", room=Q(max(room, 0.0), "mm"))
            yield LaftError(cause, ("lintel_h",))
        if opening.lintel_plies * opening.lintel_b > self.h + SAME_PLACE:
            yield LaftError(T("makes the lintel wider than the wall."), ("lintel_b",))
