"""A wall of cross-laminated timber."""

from collections.abc import Iterator
from typing import Annotated, Self

from engine.errors import LaftError
from engine.model.components.bracing import (
    CornerStiffness,
    HoldDown,
    HoldDowns,
    HoldDownStiffness,
    RackingStiffness,
    ShearBracket,
    ShearBrackets,
    SlidingStiffness,
    Stabilising,
)
from engine.model.components.layup import STRIP, LayeredMember, Separating, crosswise
from engine.model.components.on_deck import Offset, RunsAcross
from engine.model.components.upright import (
    END_CHOICES,
    ENDS_HELP,
    CarriedPast,
    StandsOn,
)
from engine.model.components.walls import ECCENTRICITY_HELP, WallLoad, WallMember
from engine.model.loads import PERMANENT, Face
from engine.model.member import DESIGN, FIRE, GEOMETRY, LOADS, Seat
from engine.model.pieces import Piece
from engine.model.placing import LoadBearing, OnFoundation
from engine.model.records.fields import DERIVED, Spec, record
from engine.model.sizing import FREE, SizingLimits
from engine.text import T


@record
class Wall(WallMember, LayeredMember):
    kind = "wall"
    upright = True
    title = T("CLT wall")

    height: Annotated[float, Spec(T("Height"), "m", symbol="H", low=0.1, high=50, group=GEOMETRY, from_place=True)] = (
        0.0
    )
    length: Annotated[
        float | None,
        Spec(
            T("Length in plan"),
            "m",
            symbol="L",
            low=0.1,
            high=200,
            help=T("For point loads, racking and quantities. The calculation is for the worst 1 m strip."),
            group=GEOMETRY,
        ),
    ] = None
    ends: Annotated[str, Spec(T("Ends"), choices=END_CHOICES, help=ENDS_HELP, group=GEOMETRY)] = "pinned"
    buckling_length: Annotated[
        float | None,
        Spec(
            T("Buckling length"),
            "m",
            symbol="l_ef",
            low=0.01,
            high=500,
            help=T("Unless set, it follows from the length and the end conditions."),
            unset=DERIVED,
            group=GEOMETRY,
            advanced=True,
        ),
    ] = None
    on: StandsOn = None
    at: Annotated[
        float | None,
        Spec(
            T("At"),
            "m",
            low=0,
            help=T("Where the wall starts on the member below. Unless set, it loads all of that member."),
            group=GEOMETRY,
        ),
    ] = None
    across: RunsAcross = False
    offset: Offset = None
    carried_past: CarriedPast = ""
    loads: Annotated[tuple[WallLoad, ...], Spec(T("Loads"), group=LOADS)] = ()
    eccentricity: Annotated[
        float,
        Spec(
            T("Eccentricity of reactions"), "mm", symbol="e", low=-5000, high=5000, help=ECCENTRICITY_HELP, group=LOADS
        ),
    ] = 0.0
    spread_angle: Annotated[
        float,
        Spec(
            T("Spread of point loads"),
            "deg",
            symbol="α",
            low=0,
            high=45,
            help=T("From the vertical, over the top quarter of the height."),
            group=DESIGN,
            advanced=True,
        ),
    ] = 30.0
    separating: Separating = False
    fire_eccentricity: Annotated[
        bool,
        Spec(
            T("Eccentricity from charring"),
            help=T("The load stays where it was while the section's centre moves away from the fire."),
            group=FIRE,
        ),
    ] = True
    sizing: SizingLimits = FREE
    foundation: OnFoundation = False
    load_bearing: LoadBearing = True
    stabilising: Stabilising = True
    stiffness: RackingStiffness = None
    hold_down_stiffness: HoldDownStiffness = None
    sliding_stiffness: SlidingStiffness = None
    corner_stiffness: CornerStiffness = None
    hold_down: HoldDown = None
    hold_downs: HoldDowns = None
    shear_bracket: ShearBracket = None
    shear_brackets: ShearBrackets = None

    @classmethod
    def starter(cls, name: str) -> Self:
        loads = (WallLoad(action=PERMANENT, axial=20.0), WallLoad(action="wind", area=1e-3))
        return cls(name=name, material="C24", layers=crosswise(30, 20, 30, 20, 30), height=2700.0, loads=loads)

    def seat(self) -> Seat:
        return Seat(along=self.thickness or None, across=None)

    def pieces(self) -> tuple[Piece, ...]:
        return self.panels(self.height, self.length)

    def loaded_face(self) -> Face:
        return Face(
            STRIP, self.height, self.height, upright=True, strip=True, clad=self.mean_height if self.place else None
        )

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if self.stiffness and self.corner_stiffness:
            yield LaftError(T("needs the derived racking stiffness."), ("corner_stiffness",))
        if self.length is None and any(load.racking is not None for load in self.loads):
            yield LaftError(T("a racking force needs the wall's length."), ("length",))
