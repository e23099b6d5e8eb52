"""The sections on offer, lightest first."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any, TypeVar

import numpy as np

from engine.analysis.arrays import Floats
from engine.caching import cached_property
from engine.components.clt.catalogue import shipped_products
from engine.model.components.layup import ACROSS, ALONG, STRIP, Layer, LayeredMember
from engine.model.linear.beam import Beam
from engine.model.member import Member
from engine.model.records.paths import with_comments_of
from engine.model.sizing import CLT, Stock, layers_of, layup_text
from engine.resources import read_toml
from engine.text import Q, Sym, Words

M = TypeVar("M", bound=Member)


@dataclass(frozen=True)
class Option:
    """A rectangle, or a layup as a strip 1 m wide."""

    b: float
    h: float
    layers: tuple[Layer, ...] = ()

    @classmethod
    def layup(cls, layers: Sequence[Layer]) -> "Option":
        return cls(STRIP, sum(layer.t for layer in layers), tuple(replace(layer, material=None) for layer in layers))

    @property
    def area(self) -> float:
        return self.b * self.h

    @property
    def title(self) -> Words:
        return layup_text(self.layers) if self.layers else Sym("{b} × {h}", b=Q(self.b), h=Q(self.h))

    def layers_on(self, member: LayeredMember) -> tuple[Layer, ...]:
        """Where all the member's layers of one direction have a grade of their own, the new ones get it too."""
        if not any(layer.material for layer in member.layers):
            return self.layers
        grades = {a: {layer.material for layer in member.layers if layer.angle == a} for a in (ALONG, ACROSS)}
        kept = {angle: names.pop() for angle, names in grades.items() if len(names) == 1}
        return tuple(replace(layer, material=kept.get(layer.angle)) for layer in self.layers)

    def on(self, member: M) -> M:
        if isinstance(member, Beam):
            return member.resized(self.b, self.h)
        changes: Mapping[str, Any] = {"b": self.b, "h": self.h}
        if isinstance(member, LayeredMember):
            changes = {"layers": with_comments_of(member.layers, self.layers_on(member))}
        return replace(member, **changes)


@dataclass(frozen=True)
class Offer:
    """Options in order of weight, with their sizes as arrays."""

    options: tuple[Option, ...]

    @cached_property
    def b(self) -> Floats:
        return np.array([option.b for option in self.options])

    @cached_property
    def h(self) -> Floats:
        return np.array([option.h for option in self.options])

    @cached_property
    def area(self) -> Floats:
        return np.array([option.area for option in self.options])

    def within(self, width: float | None, max_depth: float | None) -> "Offer":
        width = None if self.options and self.options[0].layers else width
        if width is None and max_depth is None:
            return self
        return Offer(tuple(o for o in self.options if width in (None, o.b) and o.h <= (max_depth or o.h)))


@cache
def shipped_stock() -> tuple[Stock, ...]:
    makers: dict[str, dict[str, None]] = {}
    for product in shipped_products():
        if product.layers[0].angle == ALONG:
            makers.setdefault(product.maker, {})[layup_text(product.layers)] = None
    panels = tuple(Stock(name=maker, family=CLT, layups=tuple(layups)) for maker, layups in makers.items())
    rectangles = tuple(
        Stock(
            name=name,
            family=entry["family"],
            widths=tuple(map(float, entry["widths"])),
            depths=tuple(map(float, entry["depths"])),
        )
        for name, entry in read_toml("materials/stock.toml").items()
    )
    return rectangles + panels


def lists_in_force(own: Sequence[Stock], family: str) -> list[Stock]:
    """The project's lists for a family, or else the shipped ones."""
    return [s for s in own if s.family == family] or [s for s in shipped_stock() if s.family == family]


@lru_cache(maxsize=64)
def offer(own: tuple[Stock, ...], family: str, widths: tuple[float, ...] = (), depths: tuple[float, ...] = ()) -> Offer:
    """`widths` and `depths` are those of a product that is made in its own sizes."""
    lists = lists_in_force(own, family)
    if family == CLT:
        found = [Option.layup(layers_of(text)) for stock in lists for text in stock.layups]
    else:
        found = [Option(b, h) for stock in lists for b in widths or stock.widths for h in depths or stock.depths]
    # Of equal weights, the shallower and the one with fewer layers come first.
    return Offer(tuple(sorted(dict.fromkeys(found), key=lambda option: (option.area, option.h, len(option.layers)))))
