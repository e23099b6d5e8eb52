"""What the sizing of slabs and of walls has in common."""

from typing import TypeVar

from engine.components.sizers.base import Sizer
from engine.components.sizers.stock import Offer, Option, offer
from engine.design.basis import Basis
from engine.errors import LaftError
from engine.model.clt_strips.slab import Slab
from engine.model.clt_strips.wall import Wall
from engine.model.components.layup import ACROSS, ALONG, DeclaredStrengths
from engine.model.sizing import CLT, Sizing, Stock
from engine.text import Q, T

M = TypeVar("M", bound=Slab | Wall)


class LayeredSizer(Sizer[M]):
    def limits(self, member: M) -> Sizing:
        return member.sizing

    def current(self, member: M) -> Option:
        return Option.layup(member.layers)

    def offer(self, member: M, basis: Basis, stock: tuple[Stock, ...]) -> Offer:
        if member.declared != DeclaredStrengths():
            raise LaftError(T("The maker's element strengths hold for this layup only, so it is not changed."))
        graded = {(layer.angle, layer.material) for layer in member.layers}
        if not member.material and sorted(angle for angle, _ in graded) != [ALONG, ACROSS]:
            raise LaftError(T("Name the member's material, since its layers do not tell that of new ones."))
        return offer(stock, CLT)

    def volume(self, member: M, option: Option) -> Q:
        return Q(option.h, "m3/m2", 3)
