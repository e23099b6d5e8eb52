"""What the carbon account needs besides the members: factors, EPDs, and a frame to compare with."""

from collections.abc import Iterator
from typing import Annotated, Self

from engine.errors import LaftError
from engine.model.pieces import OTHER_PRODUCTS, PRODUCTS
from engine.model.records.fields import Record, Spec, record
from engine.model.records.paths import with_value
from engine.text import T, Text, composed

FACTOR_SETS = {"boverket": T("Boverket: fossil only"), "br18": T("BR18: biogenic included")}

_ACCOUNT, _EPDS, _ALTERNATIVE = T("Carbon account"), T("EPDs"), T("Alternative frame")
_PER_UNIT = T("GWP-fossil in kg CO₂e for each declared unit. Leave it empty where the EPD does not declare it.")
# The fields that go with a length and an area, and what a form starts them at.
_COMPANIONS = {"mass_per_length": ("length", 20e-6), "t": ("area", 200.0)}


def _stage(label: Text, low: float = 0.0) -> Spec:
    return Spec(label, low=low, high=1e6, help=_PER_UNIT)


@record
class Epd(Record):
    """A product's own figures, which replace all the default factors of that product."""

    name: Annotated[str, Spec(T("Name"), help=T("The product and its EPD's number, printed as the source."))]
    product: Annotated[str, Spec(T("Product"), choices=PRODUCTS)]
    only: Annotated[
        str | None,
        Spec(T("Only for"), help=T("A material, or a line of the alternative frame. Unless set, all of the product.")),
    ] = None
    per: Annotated[str, Spec(T("Declared unit"), choices={"m3": "m³", "kg": "kg"})]
    a1_a3: Annotated[float | None, _stage(T("A1–A3"))] = None
    a4: Annotated[float | None, _stage(T("A4"))] = None
    c: Annotated[float | None, _stage(T("C1–C4"))] = None
    d: Annotated[float | None, _stage(T("D"), low=-1e6)] = None
    biogenic: Annotated[
        float | None,
        Spec(
            T("Stored biogenic"),
            low=0,
            high=1e6,
            help=T("In kg CO₂ for each declared unit. Unless set, it follows from the timber's dry mass."),
        ),
    ] = None

    @classmethod
    def first(cls) -> Self:
        return cls(name="EPD", product="glulam", per="m3")


@record
class FrameItem(Record):
    """A line of the alternative frame: a volume, a mass, a length of a profile or an area of a slab or wall."""

    name: Annotated[str, Spec(T("Name"))]
    product: Annotated[str, Spec(T("Product"), choices=OTHER_PRODUCTS)]
    count: Annotated[int, Spec(T("Count"), low=1, high=1e6)] = 1
    volume: Annotated[float | None, Spec(T("Volume"), "m3", low=0, high=1e6)] = None
    mass: Annotated[float | None, Spec(T("Mass"), "kg", low=0)] = None
    length: Annotated[float | None, Spec(T("Length"), "m", low=0, high=1e6)] = None
    mass_per_length: Annotated[float | None, Spec(T("Mass per metre"), "kg/m", low=0, high=1e5)] = None
    area: Annotated[float | None, Spec(T("Area"), "m2", low=0, high=1e6)] = None
    t: Annotated[float | None, Spec(T("Thickness"), "mm", low=0, high=1e4)] = None

    @classmethod
    def first(cls) -> Self:
        return cls(name=str(T("Floors")), product="concrete", area=100e6, t=200.0)

    @property
    def alternatives(self) -> tuple[str, ...]:
        return ("volume", "mass", "length", "area")

    def applies(self, name: str) -> bool:
        return name not in _COMPANIONS or getattr(self, _COMPANIONS[name][0]) is not None

    def adjusted(self, before: Self) -> Self:
        item = self
        for name, (measure, usual) in _COMPANIONS.items():
            if (getattr(self, measure) is None) != (getattr(before, measure) is None):
                item = with_value(item, (name,), (getattr(self, name) or usual) if self.applies(name) else None)
        return item

    def problems(self) -> Iterator[LaftError]:
        measures = sum(getattr(self, name) is not None for name in self.alternatives)
        if measures != 1 or any(self.applies(name) == (getattr(self, name) is None) for name in _COMPANIONS):
            yield LaftError(
                T("needs a volume, a mass, a length with its mass per metre, or an area with its thickness.")
            )


@record
class Carbon(Record):
    factors: Annotated[
        str,
        Spec(
            T("Default factors"),
            choices=FACTOR_SETS,
            help=T("The sets count differently, so an account uses one of them."),
            group=_ACCOUNT,
        ),
    ] = "boverket"
    floor_area: Annotated[
        float | None,
        Spec(T("Floor area"), "m2", low=1, high=1e7, help=T("Gross, for the figures per m²."), group=_ACCOUNT),
    ] = None
    years: Annotated[int, Spec(T("Study period in years"), low=1, high=500, group=_ACCOUNT)] = 50
    epds: Annotated[tuple[Epd, ...], Spec(T("EPDs"), most=200, group=_EPDS)] = ()
    alternative: Annotated[
        tuple[FrameItem, ...],
        Spec(T("Alternative frame"), help=T("In concrete and steel, to compare with."), group=_ALTERNATIVE),
    ] = ()


DEFAULT_CARBON = Carbon()


def scope_key(name: str | None) -> str:
    """Like materials' names, an EPD's scope is matched whatever its case, spacing and Unicode form."""
    return composed("".join((name or "").split()).casefold())
