"""What CLT walls and stud walls share: their loads, their foot and their anchors."""

from collections.abc import Iterator
from dataclasses import field, replace
from typing import TYPE_CHECKING, Annotated, Any, Self

from engine.errors import LaftError
from engine.model.components.layup import STRIP
from engine.model.components.upright import ContactLength, Racking, UprightLoad
from engine.model.length_changes import Stretch, loads_in_step, of_length
from engine.model.loads import SAME_PLACE, AreaLoad, Face
from engine.model.member import Rest
from engine.model.placing import PlacedMember, Role
from engine.model.records.fields import Spec, record
from engine.text import Q, T

ECCENTRICITY_HELP = T("From the neutral axis. Positive the way that a positive sideways load pushes.")
# Each number of anchors, and the product that it is of.
_NUMBERS = {"hold_downs": "hold_down", "shear_brackets": "shear_bracket"}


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
        Spec(T("Eccentricity"), "mm", symbol="e", low=-5000, high=5000, help=ECCENTRICITY_HELP, advanced=True),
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
class WallMember(PlacedMember):
    gives_line_load = True

    # Of a gable that the plan has raised to its roof: how far its head lies below `height` on average.
    head_drop: float = field(default=0.0, repr=False)

    if TYPE_CHECKING:
        # Each kind has these as fields of its own, with its limits and in its form's order.
        height: float = 0.0
        length: float | None = None
        on: str | None = None
        at: float | None = None
        loads: tuple[WallLoad, ...] = ()
        load_bearing: bool = True
        stabilising: bool = True

    @property
    def role(self) -> Role:
        return "wall"

    @property
    def may_brace(self) -> bool:
        return self.load_bearing and self.stabilising

    @property
    def mean_height(self) -> float:
        return self.height - self.head_drop

    def rests(self) -> tuple[Rest, ...]:
        return self.foot_rests() or (Rest(self.on, self.at, ()),)

    def landing(self) -> float:
        return (self.length or 0.0) / 2

    def stretch(self, before: Self) -> Stretch | None:
        return of_length(before.length, self.length)

    def adjusted(self, before: Self) -> Self:
        loads = self.loads
        if along := self.stretch(before):
            loads = tuple(replace(q, x=along.place(q.x)) if q.x is not None and q in before.loads else q for q in loads)
        kept = loads if self.loads == before.loads else before.loads
        loads = loads_in_step(loads, kept, of_length(before.height, self.height), self.height / 2)
        return replace(self, loads=loads, **self._numbers_in_step(before))

    def _numbers_in_step(self, before: Self) -> dict[str, Any]:
        """A number is of the product that it was set for."""
        changed = (number for number, product in _NUMBERS.items() if getattr(self, product) != getattr(before, product))
        return {number: None for number in changed if getattr(self, number) == getattr(before, number)}

    def applies(self, name: str) -> bool:
        if name in _NUMBERS and not (getattr(self, _NUMBERS[name]) or getattr(self, name)):
            return False
        return super().applies(name)

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        for number, product in _NUMBERS.items():
            if getattr(self, number) and not getattr(self, product):
                yield LaftError(T("is the number of a connector, so it needs `{key}`.", key=product), (number,))
            if getattr(self, product) and not (self.length or self.place):
                yield LaftError(T("anchors need the wall's length."), ("length",))
        if self.at is not None and self.on is None:
            yield LaftError(T("is a position on the member below, so it needs `on`."), ("at",))
        for index, load in enumerate(self.loads):
            yield from (problem.under("loads", index) for problem in load.problems_on(self.height))
            if self.length is not None and load.x is not None and load.x > self.length + SAME_PLACE:
                x, length = Q(load.x, "m"), Q(self.length, "m")
                cause = T("{x} is off the member, which is {length} long.", x=x, length=length)
                yield LaftError(cause, ("loads", index, "x"))
