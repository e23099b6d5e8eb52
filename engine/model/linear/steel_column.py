"""A steel post: a rolled or a hollow section."""

from collections.abc import Iterator
from typing import Annotated, Self, TypeAlias

from engine.errors import LaftError
from engine.model.components.bracing import Stabilising
from engine.model.components.on_deck import Offset
from engine.model.components.posts import IN_FIRE, ColumnLoad, DesignForces, Eccentricity, PostMember
from engine.model.components.steel import SteelMember
from engine.model.components.upright import CarriedPast, StandsOn
from engine.model.linear.column import Column
from engine.model.member import SECTION, Seat
from engine.model.pieces import Piece
from engine.model.placing import Direction, OnFoundation
from engine.model.records.fields import Spec, fields_of, record
from engine.model.sizing import FREE, SizingLimits
from engine.text import T

_AS_TIMBER = {name: field.spec for name, field in fields_of(Column).items()}


@record
class SteelColumn(PostMember, SteelMember):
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

    @classmethod
    def starter(cls, name: str) -> Self:
        return cls(name=name, material="S355", section="SHS 100x100x5", length=2700.0)

    def applies(self, name: str) -> bool:
        rolled = bool(self.shape and self.shape.form == "I")
        return {"forming": not rolled, "l_ef": rolled}.get(name, super().applies(name))

    def pieces(self) -> tuple[Piece, ...]:
        return self.cut_to(self.length)

    def seat(self) -> Seat:
        return Seat(along=self.h, across=self.b)

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        for index, forces in enumerate(self.design_forces):
            if forces.duration == IN_FIRE:
                yield LaftError(T("does not apply to steel."), ("design_forces", index, "duration"))


Post: TypeAlias = Column | SteelColumn
