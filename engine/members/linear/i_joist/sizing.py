"""Sizing I-joists: the lightest product of the series that passes."""

from collections.abc import Iterable, Iterator

from engine.components.sizers.base import Sizer, Step
from engine.components.sizers.stock import Offer, Option
from engine.components.spanning.sizing import longer_bearings
from engine.design.basis import Basis
from engine.design.checks import Check
from engine.design.i_joists import series_of
from engine.design.results import MemberResult
from engine.members.linear.i_joist.detail import IJoistDetail
from engine.model.linear.i_joist import IJoist
from engine.model.sizing import Sizing, Stock
from engine.text import Q


class IJoistSizer(Sizer[IJoist]):
    def limits(self, member: IJoist) -> Sizing:
        return member.sizing

    def current(self, member: IJoist) -> Option:
        return Option(member.b, member.h)

    def offer(self, member: IJoist, basis: Basis, stock: tuple[Stock, ...]) -> Offer:
        products = sorted(series_of(basis.i_joists, member.series), key=lambda product: (product.weight, product.h))
        return Offer(tuple(dict.fromkeys(Option(product.b, product.h) for product in products)))

    def volume(self, member: IJoist, option: Option) -> Q:
        return Q(option.on(member).pieces()[0].volume, "m3", 3)

    def remedies(self, result: MemberResult, check: Check) -> Iterator[Iterable[Step]]:
        if isinstance(result.member, IJoist):
            yield longer_bearings(result.member, check, result.detail_as(IJoistDetail).bearings)


SIZER = IJoistSizer()
