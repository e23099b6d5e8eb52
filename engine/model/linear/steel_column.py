"""A steel post: a rolled or a hollow section."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Self, TypeAlias

from engine.errors import LaftError
from engine.model.components.bracing import Stabilising
from engine.model.components.on_deck import Offset
from engine.model.components.steel import SteelMember
from engine.model.components.upright import CarriedPast, StandsOn
from engine.model.length_changes import loads_in_step, of_length
from engine.model.linear.column import (
    IN_FIRE,
    OF_A_CANTILEVER,
    Column,
    ColumnLoad,
    DesignForces,
    Eccentricity,
    post_problems,
)
from engine.model.loads import Face
from engine.model.member import SECTION, Rest, Seat
from engine.model.pieces import Piece
from engine.model.placing import Direction, OnFoundation, PlacedMember, Role
from engine.model.records.fields import Spec, fields_of, record
from engine.model.sizing import FREE, SizingLimits
from engine.text import T

_AS_TIMBER = {name: field.spec for name, field in fields_of(Column).items()}


@record
class SteelColumn(PlacedMember, SteelMember):
    kind = "steel_column"
    title = T("Steel post")
    takes_tubes = True

    forming: Annotated[
        str,
        Spec(
            T("Tube"),
            choices={"cold": T("Cold-formed"), "hot": T("Hot-finished")},
            help=T("A cold-formed tube buckles at a lower load."),
            group=SECTION,
        ),
    ] = "cold"
    length: Annotated[float, _AS_TIMBER["length"]] = 0.0
    ends_y: Annotated[str, _AS_TIMBER["ends_y"]] = "pinned"
    ends_z: Annotated[str, _AS_TIMBER["ends_z"]] = "pinned"
    buckling_length_y: Annotated[float | None, _AS_TIMBER["buckling_length_y"]] = None
    buckling_length_z: Annotated[float | None, _AS_TIMBER["buckling_length_z"]] = None
    on: StandsOn = None
    at: Annotated[float | None, _AS_TIMBER["at"]] = None
    offset: Offset = None
    carried_past: CarriedPast = ""
    width: Annotated[float | None, _AS_TIMBER["width"]] = None
    loads: Annotated[tuple[ColumnLoad, ...], _AS_TIMBER["loads"]] = ()
    eccentricities: Annotated[tuple[Eccentricity, ...], _AS_TIMBER["eccentricities"]] = ()
    design_forces: Annotated[tuple[DesignForces, ...], _AS_TIMBER["design_forces"]] = ()
    l_ef: Annotated[float | None, _AS_TIMBER["l_ef"]] = None
    deflection_limit: Annotated[float | None, _AS_TIMBER["deflection_limit"]] = None
    sizing: SizingLimits = FREE
    direction: Direction = 0.0
    foundation: OnFoundation = False
    stabilising: Stabilising = True
    foot_stiffness: Annotated[float | None, _AS_TIMBER["foot_stiffness"]] = None

    @property
    def role(self) -> Role:
        return "column"

    @classmethod
    def starter(cls, name: str) -> Self:
        return cls(name=name, material="S355", section="SHS 100x100x5", length=2700.0)

    def applies(self, name: str) -> bool:
        if name in OF_A_CANTILEVER and not (self.foot_stiffness or "cantilever" in (self.ends_y, self.ends_z)):
            return False
        rolled = bool(self.shape and self.shape.form == "I")
        return {"forming": not rolled, "l_ef": rolled}.get(name, super().applies(name))

    def rests(self) -> tuple[Rest, ...]:
        return (Rest(self.on, self.at, ()),)

    def loaded_face(self) -> Face:
        return Face(self.width, self.length, self.length, upright=True, post=True)

    def pieces(self) -> tuple[Piece, ...]:
        return self.cut_to(self.length)

    def adjusted(self, before: Self) -> Self:
        stretch = of_length(before.length, self.length)
        return replace(self, loads=loads_in_step(self.loads, before.loads, stretch, self.length / 2))

    def seat(self) -> Seat:
        return Seat(along=self.h, across=self.b)

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        yield from post_problems(self)
        for index, forces in enumerate(self.design_forces):
            if forces.duration == IN_FIRE:
                yield LaftError(T("does not apply to steel."), ("design_forces", index, "duration"))


Post: TypeAlias = Column | SteelColumn
