"""A rolled steel beam, bent about its strong axis."""

from collections.abc import Iterator
from typing import Annotated, Self

from engine.errors import LaftError
from engine.model.components.spanning import SpanningMember, Support
from engine.model.components.steel import SteelMember
from engine.model.components.tributary import BeamWidth
from engine.model.linear.beam import Beam
from engine.model.loads import PERMANENT, Face, Load
from engine.model.member import DESIGN, Seat
from engine.model.pieces import Piece
from engine.model.records.fields import DERIVED, Spec, fields_of, record
from engine.model.sizing import FREE, SizingLimits
from engine.text import T

_AS_TIMBER = {name: field.spec for name, field in fields_of(Beam).items()}


@record
class SteelBeam(SteelMember, SpanningMember):
    kind = "steel_beam"
    title = T("Steel beam")

    width: BeamWidth = None
    shear_deformation: Annotated[bool, _AS_TIMBER["shear_deformation"]] = False
    restraint: Annotated[str, _AS_TIMBER["restraint"]] = "supports"
    l_ef: Annotated[
        float | None,
        Spec(
            T("Effective length"),
            "m",
            symbol="l_ef",
            low=0.01,
            high=500,
            help=T("Between the places where it is held against twisting. Unless set, it follows from each span."),
            unset=DERIVED,
            group=DESIGN,
        ),
    ] = None
    stiffeners: Annotated[
        bool,
        Spec(
            T("Web stiffeners"),
            help=T("At every support and point load. They replace the check of the web by an open point."),
            group=DESIGN,
            advanced=True,
        ),
    ] = False
    sizing: SizingLimits = FREE

    @classmethod
    def starter(cls, name: str) -> Self:
        loads = (Load(action=PERMANENT, area=1e-3), Load(action="imposed-A", area=2e-3))
        supports = (Support(bearing=100.0),) * 2
        return cls(
            name=name, material="S355", section="HEA 200", spans=(5000.0,), width=3000.0, supports=supports, loads=loads
        )

    @property
    def load_width(self) -> float | None:
        return self.width

    def loaded_face(self) -> Face:
        return self.face_of_width(self.width)

    def pieces(self) -> tuple[Piece, ...]:
        return self.cut_to(self.length)

    def seat(self) -> Seat:
        return Seat(along=self.b, across=None)

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if self.width is None and any(load.area is not None for load in self.loads):
            yield LaftError(T("an area load needs the tributary width."), ("width",))
        for index, support in enumerate(self.supports):
            if support.screws:
                yield LaftError(T("does not apply to steel."), ("supports", index, "screws"))
