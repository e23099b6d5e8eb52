"""Sizing a bay's diagonals or rods."""

from dataclasses import dataclass, replace
from typing import Any, TypeVar

from engine.components.sizers.base import Sizer
from engine.components.sizers.stock import Offer, Option, offer
from engine.design.basis import Basis
from engine.model.linear.braced_bay import ROD_SIZES, BracedBay
from engine.model.member import Member
from engine.model.sizing import Sizing, Stock
from engine.text import Q, Sym, Words

M = TypeVar("M", bound=Member)


@dataclass(frozen=True)
class Rod(Option):
    @property
    def title(self) -> Words:
        return Sym("M{d}", d=round(self.b))

    def on(self, member: M) -> M:
        changes: dict[str, Any] = {"rod": round(self.b)}
        return replace(member, **changes)


_RODS = Offer(tuple(Rod(d, d) for d in ROD_SIZES))


class BaySizer(Sizer[BracedBay]):
    def limits(self, member: BracedBay) -> Sizing:
        return member.sizing

    def current(self, member: BracedBay) -> Option:
        return Rod(member.rod, member.rod) if member.of_rods else Option(member.b, member.h)

    def offer(self, member: BracedBay, basis: Basis, stock: tuple[Stock, ...]) -> Offer:
        if member.of_rods:
            return _RODS
        grade = basis.materials.find(member.material)
        widths, depths = (tuple(map(float, sizes)) for sizes in (grade.approval.widths, grade.approval.depths))
        return offer(stock, grade.family, widths, depths)

    def volume(self, member: BracedBay, option: Option) -> Q:
        return Q(sum(piece.volume for piece in option.on(member).pieces()), "m3", 3)


SIZER = BaySizer()
