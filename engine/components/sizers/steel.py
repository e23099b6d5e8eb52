"""What the sizing of steel beams and posts has in common."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Any, TypeVar

from engine.components.sizers.base import Sizer
from engine.components.sizers.stock import M, Offer, Option
from engine.design.basis import Basis
from engine.errors import LaftError
from engine.model.components.steel_shapes import Shape, hollow_names, rolled_shapes, shape_named
from engine.model.linear.steel_beam import SteelBeam
from engine.model.linear.steel_column import SteelColumn
from engine.model.sizing import Sizing, Stock
from engine.model.validation import fault_of
from engine.text import Q, T, Words

S = TypeVar("S", bound=SteelBeam | SteelColumn)


@dataclass(frozen=True)
class SteelOption(Option):
    name: str = ""
    steel_area: float = 0.0

    @classmethod
    def of(cls, shape: Shape) -> "SteelOption":
        return cls(shape.b, shape.h, name=shape.name, steel_area=shape.A)

    @property
    def area(self) -> float:
        return self.steel_area

    @property
    def title(self) -> Words:
        return self.name

    def on(self, member: M) -> M:
        changes: dict[str, Any] = {"section": self.name}
        return replace(member, **changes)


@cache
def series_offer(series: str, cold_formed: bool) -> Offer:
    shapes = (shape_named(name, cold_formed) for name in (*rolled_shapes(), *hollow_names()))
    options = (SteelOption.of(shape) for shape in shapes if shape and shape.series == series)
    return Offer(tuple(sorted(options, key=lambda option: (option.area, option.h))))


class SteelSizer(Sizer[S]):
    def limits(self, member: S) -> Sizing:
        return member.sizing

    def current(self, member: S) -> Option:
        return SteelOption.of(member.shape) if member.shape else SteelOption(0.0, 0.0, name=member.section)

    def offer(self, member: S, basis: Basis, stock: tuple[Stock, ...]) -> Offer:
        """IPE, HEA and HEB compete with each other. A tube stays square, rectangular or round."""
        if member.shape is None:
            raise fault_of(member) or LaftError(T("The stock lists have nothing for this material."))
        return series_offer(member.shape.series, member.shape.cold_formed)

    def volume(self, member: S, option: Option) -> Q:
        return Q(option.area * member.length, "m3", 4)
