"""A connector from a maker's catalogue. Laft ships some, and a project may add its own."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Self

from engine.errors import LaftError
from engine.model.records.fields import Record, Spec, record
from engine.text import T, Text


def _capacity(label: Text, symbol: str) -> Spec:
    return Spec(label, "kN", symbol=symbol, low=0.01, high=100_000)


@record
class Resistance(Record):
    """In one direction. The least of those that are given counts."""

    timber: Annotated[float | None, _capacity(T("Timber side, characteristic"), "R_k,timber")] = None
    steel: Annotated[float | None, _capacity(T("Steel, characteristic"), "R_k,steel")] = None
    gamma_steel: Annotated[float, Spec(T("Factor on the steel"), symbol="γ_steel", low=1, high=3)] = 1.25
    concrete: Annotated[float | None, _capacity(T("Anchors in concrete, design"), "R_d,concrete")] = None
    stiffness: Annotated[
        float | None,
        Spec(
            T("Slip modulus"),
            "kN/mm",
            symbol="K_ser",
            low=0.1,
            high=1e5,
            help=T("Of one connector. It goes into the racking stiffness of a wall that names it."),
        ),
    ] = None

    @classmethod
    def first(cls) -> Self:
        return cls(timber=1000.0)

    def problems(self) -> Iterator[LaftError]:
        if self.timber is None and self.steel is None and self.concrete is None:
            yield LaftError(T("needs at least one capacity."))


@record
class ThroughFloor(Record):
    """The parts that lead a column's force through a floor."""

    timber: Annotated[float, _capacity(T("Column ends, characteristic"), "R_k,timber")]
    top_plate: Annotated[float, _capacity(T("Top plate, design"), "R_tp,d")]
    transfer: Annotated[float, _capacity(T("Load transfer, design"), "R_lt,d")]
    cylinder: Annotated[float, _capacity(T("Cylinder, design"), "R_b,d")]
    bottom_plate: Annotated[float, _capacity(T("Bottom plate, design"), "R_bp,d")]
    k_sus: Annotated[float, Spec(T("Share of the floor's force in the cylinder"), symbol="k_sus", low=0, high=1)] = 1.0


@record
class ConnectorProduct(Record):
    referred_as = "connector"

    name: Annotated[str, Spec(T("Name"))]
    source: Annotated[str, Spec(T("Source"), help=T("The catalogue or approval that the values are from."))]
    date: Annotated[str, Spec(T("Date of the source"))]
    width: Annotated[float | None, Spec(T("Width"), "mm", symbol="b", low=1, high=5000, help=T("Along the joint."))] = (
        None
    )
    tension: Annotated[Resistance | None, Spec(T("Tension"))] = None
    shear: Annotated[Resistance | None, Spec(T("Shear"))] = None
    compression: Annotated[Resistance | None, Spec(T("Compression"))] = None
    through_floor: Annotated[ThroughFloor | None, Spec(T("Column through a floor"))] = None
    hanger: Annotated[
        bool,
        Spec(T("Hanger"), help=T("It carries a hung end. Compression is its capacity downwards, and tension upwards.")),
    ] = False

    @classmethod
    def first(cls) -> Self:
        return cls(name="", source="", date="", tension=Resistance.first())

    def adjusted(self, before: Self) -> Self:
        if self.through_floor and not before.through_floor:
            return replace(self, tension=None, shear=None, compression=None, hanger=False)
        if self.hanger and not before.hanger and not self.compression:
            return replace(self, compression=Resistance.first(), through_floor=None)
        return replace(self, through_floor=None) if self.tension or self.shear or self.compression else self

    def problems(self) -> Iterator[LaftError]:
        if bool(self.tension or self.shear or self.compression) == bool(self.through_floor):
            yield LaftError(T("needs either tension, shear or compression, or else `through_floor`."))
        if self.hanger and not self.compression:
            yield LaftError(T("a hanger needs its capacity downwards."), ("compression",))
