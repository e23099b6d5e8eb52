"""A wall of cross-laminated timber."""

from collections.abc import Iterator
from dataclasses import field, replace
from typing import Annotated, Any, Self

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
    anchor_problems,
    number_applies,
    numbers_in_step,
)
from engine.model.components.layup import STRIP, LayeredMember, Separating, crosswise
from engine.model.components.on_deck import Offset, RunsAcross
from engine.model.components.upright import (
    END_CHOICES,
    ENDS_HELP,
    CarriedPast,
    ContactLength,
    Racking,
    StandsOn,
    UprightLoad,
)
from engine.model.length_changes import Stretch, loads_in_step, of_length
from engine.model.loads import PERMANENT, SAME_PLACE, AreaLoad, Face
from engine.model.member import DESIGN, FIRE, GEOMETRY, LOADS, Rest, Seat
from engine.model.pieces import Piece
from engine.model.placing import LoadBearing, OnFoundation, PlacedMember, Role
from engine.model.records.fields import DERIVED, Spec, record
from engine.model.sizing import FREE, SizingLimits
from engine.text import Q, T

_ECCENTRICITY_HELP = T("From the neutral axis. Positive the way that a positive sideways load pushes.")


@record
class WallLoad(UprightLoad):
    """Sideways line loads, point loads and moments are those on a strip 1 m wide."""

    axial: Annotated[float | None, Spec(T("Axial load"), "kN/m", help=T("Positive in compression."))] = None
    axial_point: Annotated[
        float | None, Spec(T("Axial point load"), "kN", help=T("Presses on the head, at one place along the wall."))
    ] = None
    x: Annotated[float | None, Spec(T("Along the wall"), "m", low=0, help=T("From the wall's start."))] = None
    contact: ContactLength = None
    racking: Racking = None
    eccentricity: Annotated[
        float | None,
        Spec(T("Eccentricity"), "mm", symbol="e", low=-5000, high=5000, help=_ECCENTRICITY_HELP, advanced=True),
    ] = None

    @property
    def size_fields(self) -> tuple[str, ...]:
        return (*super().size_fields, "axial_point", "racking")

    @property
    def offsets(self) -> tuple[float, float]:
        return self.eccentricity or 0.0, 0.0

    def _sized(self, area: AreaLoad, face: Face) -> tuple[dict[str, Any], Q]:
        sizes, times = super()._sized(area, face)
        return ({"axial": sizes["axial"] / STRIP} if "axial" in sizes else sizes), times

    @property
    def _belonging(self) -> dict[str, bool]:
        pointed = self.axial_point is not None
        vertical = pointed or self.axial is not None or self.source is not None
        return {**super()._belonging, "x": pointed, "contact": pointed, "eccentricity": vertical}

    def adjusted(self, before: Self) -> Self:
        load = super().adjusted(before)
        return replace(load, x=0.0) if load.axial_point is not None and load.x is None else load

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if self.axial_point is not None and self.x is None:
            yield LaftError(T("a point load or moment needs its position."), ("x",))


@record
class Wall(PlacedMember, LayeredMember):
    kind = "wall"
    upright = True
    title = T("CLT wall")
    gives_line_load = True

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
            T("Eccentricity of reactions"), "mm", symbol="e", low=-5000, high=5000, help=_ECCENTRICITY_HELP, group=LOADS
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
    # Of a gable that the plan has raised to its roof: how far its head lies below `height` on average.
    head_drop: float = field(default=0.0, repr=False)

    @property
    def may_brace(self) -> bool:
        return self.load_bearing and self.stabilising

    @property
    def role(self) -> Role:
        return "wall"

    @classmethod
    def starter(cls, name: str) -> Self:
        loads = (WallLoad(action=PERMANENT, axial=20.0), WallLoad(action="wind", area=1e-3))
        return cls(name=name, material="C24", layers=crosswise(30, 20, 30, 20, 30), height=2700.0, loads=loads)

    def rests(self) -> tuple[Rest, ...]:
        return self.foot_rests() or (Rest(self.on, self.at, ()),)

    def seat(self) -> Seat:
        return Seat(along=self.thickness or None, across=None)

    def pieces(self) -> tuple[Piece, ...]:
        return self.panels(self.height, self.length)

    def stretch(self, before: Self) -> Stretch | None:
        return of_length(before.length, self.length)

    def adjusted(self, before: Self) -> Self:
        loads = self.loads
        if along := self.stretch(before):
            loads = tuple(
                replace(load, x=along.place(load.x)) if load.x is not None and load in before.loads else load
                for load in loads
            )
        kept = loads if self.loads == before.loads else before.loads
        loads = loads_in_step(loads, kept, of_length(before.height, self.height), self.height / 2)
        return replace(self, loads=loads, **numbers_in_step(self, before))

    def applies(self, name: str) -> bool:
        return number_applies(self, name) and super().applies(name)

    def landing(self) -> float:
        return (self.length or 0.0) / 2

    @property
    def mean_height(self) -> float:
        return self.height - self.head_drop

    def loaded_face(self) -> Face:
        return Face(
            STRIP, self.height, self.height, upright=True, strip=True, clad=self.mean_height if self.place else None
        )

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        yield from anchor_problems(self)
        if self.at is not None and self.on is None:
            yield LaftError(T("is a position on the member below, so it needs `on`."), ("at",))
        if self.stiffness and self.corner_stiffness:
            yield LaftError(T("needs the derived racking stiffness."), ("corner_stiffness",))
        for index, load in enumerate(self.loads):
            yield from (problem.under("loads", index) for problem in load.problems_on(self.height))
            if self.length is None and load.racking is not None:
                yield LaftError(T("a racking force needs the wall's length."), ("length",))
            if self.length is not None and load.x is not None and load.x > self.length + SAME_PLACE:
                x, length = Q(load.x, "m"), Q(self.length, "m")
                cause = T("{x} is off the member, which is {length} long.", x=x, length=length)
                yield LaftError(cause, ("loads", index, "x"))
