"""What a fire leaves of a layup."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from engine.caching import cached_property
from engine.codes.en1995 import charring
from engine.components.clt.layup import Layup, what_is_left
from engine.components.sections.charring import char_depth, zero_strength_layer
from engine.design.basis import Basis
from engine.formula import Given, Value, plain, plain_once
from engine.model.components.layup import LayeredMember
from engine.model.components.protection import Gypsum
from engine.text import T


class Exposure(NamedTuple):
    """The member's fields that its charring depends on."""

    fire_faces: int
    charring_rate: float | None
    fall_off: bool
    gypsum: Gypsum
    zero_strength_layer: float | None


@dataclass(frozen=True, eq=False)
class Fire:
    exposure: Exposure
    cold: Layup
    minutes: float

    @property
    def faces(self) -> tuple[bool, ...]:
        """Each exposed face: True for the last layer's and False for the first's."""
        return (True, False)[: self.exposure.fire_faces]

    @plain_once
    def char_depth(self, given: Given, last: bool) -> Value:
        own, annex, meaning = self.exposure, self.cold.annex, T("Charring rate")
        if own.charring_rate is None:
            beta = annex.give(given, "beta_0", "β", "mm/min", meaning)
        else:
            beta = given("β", own.charring_rate, "mm/min", meaning)
        inwards = [layer.t for layer in self.cold.lamellas[:: -1 if last else 1]]
        glue_lines = list(accumulate(inwards[:-1])) if own.fall_off else []
        return char_depth(given, annex, self.minutes, beta, own.gypsum, glue_lines)

    def effective_depth(self, given: Given, last: bool) -> Value:
        d_0 = zero_strength_layer(given, self.cold.annex, self.exposure.zero_strength_layer)
        return charring.effective_depth(self.char_depth(given, last), d_0)

    @cached_property
    def left(self) -> Layup:
        depths = {last: self.effective_depth(plain, last) for last in self.faces}
        return what_is_left(self.cold, depths.get(False, 0.0), depths[True])


def fire_on(member: LayeredMember, cold: Layup, basis: Basis) -> Fire | None:
    minutes = basis.fire_minutes(member)
    return _shared(Exposure(*(getattr(member, name) for name in Exposure._fields)), cold, minutes) if minutes else None


_shared = lru_cache(maxsize=256)(Fire)
