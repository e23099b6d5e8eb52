"""One span of a floor as it vibrates: simply supported, with the mass of its permanent load."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from engine import units
from engine.analysis.arrays import Floats
from engine.caching import cached_property
from engine.codes.en1995 import joist_floors, vibration
from engine.components.spanning.fields import Field
from engine.components.spanning.statics import Statics
from engine.components.vibration import sheathing
from engine.errors import NotGiven
from engine.formula import Given, Value, define, plain, total
from engine.model.components.vibration import Vibration
from engine.model.loads import PERMANENT, SAME_PLACE
from engine.text import T

_LIGHT_SCREED = units.to_internal(1800, "kg/m3")


class Deck(NamedTuple):
    """What a member brings to its floor: stiffnesses along and across, each of a strip `strip` wide."""

    settings: Vibration
    strip: float
    along: float
    across: float = 0.0
    joists: bool = True
    width: float | None = None
    # Given for a row, and for a beam with a deck or ceiling. The floor is then a plate on joists.
    joist: sheathing.Joist | None = None


class Give(NamedTuple):
    """A beam under a span: its frequency and its deflection under 1 kN, and how many of the span's ends give so."""

    of_beam: Callable[[Given], tuple[Value, Value]]
    ends: int


class Response(NamedTuple):
    l: Value
    EI_l: Value
    EI_b: Value
    m: Value
    f_1: Value
    b_F: Value
    w: Value


@dataclass(frozen=True)
class Bay:
    """`overhangs` swing with the span. `loads` holds the permanent area load of the field, and then theirs."""

    deck: Deck
    field: Field
    overhangs: tuple[Field, ...]
    loads: tuple[float, ...]
    hinged: bool
    give: Give | None = None

    @property
    def cantilever(self) -> bool:
        return self.field.span is None

    @property
    def lighter_than_its_screed(self) -> bool:
        return self.loads[0] < (self.deck.settings.screed or 0.0) * _LIGHT_SCREED * units.GRAVITY

    def floor_width(self, given: Given) -> Value | None:
        width = self.deck.settings.floor_width or self.deck.width
        return width and given("B", width, "m", T("Floor width"))

    def response(self, given: Given) -> Response:
        return self._plain_response if given is plain else self._response(given)

    @cached_property
    def _plain_response(self) -> Response:
        return self._response(plain)

    def _response(self, given: Given) -> Response:
        if self.hinged:
            raise NotGiven(T("The method does not cover a hinge within a span. Turn the check off to go on."))
        if self.loads[0] <= 0:
            raise NotGiven(T("The floor has no mass: give it a permanent load."))
        strip = given("s", self.deck.strip, "m", T("Joist spacing") if self.deck.joists else T("Width of the strip"))
        l = given("l", self.field.length, "m", T("Overhang") if self.cantilever else T("Span"))
        EI_l, EI_b = self._stiffnesses(given, strip, l)
        g_k = given("g_k", self.loads[0], "kN/m2", T("Permanent load, weighted by the mode's shape"))
        m = vibration.floor_mass(g_k, given("g", units.GRAVITY, "m/s2", T("Gravity")))
        swinging = [
            (given(f"c_{n}", field.length, "m", field.title), given(f"g_k,{n}", load, "kN/m2", field.title) / g_k)
            for n, (field, load) in enumerate(zip(self.overhangs, self.loads[1:], strict=True), 1)
        ]
        rule = vibration.cantilever_frequency if self.cantilever else vibration.frequency
        f_1 = rule(vibration.equivalent_span(l, swinging) if swinging else l, EI_l, m)
        b_F = self._width(given, l, EI_l, EI_b, strip)
        if not b_F:
            raise NotGiven(T("The floor has no stiffness across its span."))
        w = vibration.point_deflection(l, EI_l, b_F, self.cantilever)
        if self.give:
            f_b, w_b = self.give.of_beam(given)
            n = given("n", float(self.give.ends), "", T("Linked ends of the span, each taken to give as this beam"))
            f_1, w = joist_floors.frequency_on_beam(f_1, f_b), joist_floors.deflection_on_beams(w, n, w_b)
        return Response(l, EI_l, EI_b, m, f_1, b_F, w)

    def _width(self, given: Given, l: Value, EI_l: Value, EI_b: Value, strip: Value) -> Value:
        deck, B = self.deck, self.floor_width(given)
        if deck.joist is None or self.cantilever:
            return vibration.effective_width(l, EI_b, EI_l, B, strip if deck.joists else None)
        width = sheathing.carrying_width(given, deck.settings, deck.joist, deck.along, self.field.length, deck.strip)
        return width if B is None else joist_floors.within_floor(width, B)

    def _stiffnesses(self, given: Given, strip: Value, l: Value) -> tuple[Value, Value]:
        deck, settings = self.deck, self.deck.settings
        EI = given("EI", deck.along, "kNm2", T("Stiffness along the span"))
        if deck.joist and not self.cantilever:
            EI = sheathing.stiffness(given, settings, deck.joist, EI, l, strip)
        along, across = [EI / strip], []
        if sheets := sheathing.cross_stiffness(settings):
            across.append(given("EI_d", sheets, "kNm2/m", T("Stiffness of the deck and ceiling across")))
        if deck.across:
            across.append(given("EI_y", deck.across, "kNm2", T("Stiffness across the span")) / strip)
        if settings.cross_stiffness or not (across or settings.screed):
            across.append(given("EI_c", settings.cross_stiffness or 0.0, "kNm2/m", T("Added stiffness across")))
        if settings.screed:
            E_s = given("E_s", settings.screed_modulus, "MPa", T("Screed's modulus"))
            screed = vibration.screed_stiffness(E_s, given("t_s", settings.screed, "mm", T("Screed")))
            along, across = [*along, screed], [*across, screed]
        return define("EI_l", total(along), "kNm2/m"), define("EI_b", total(across), "kNm2/m")


def bays(deck: Deck, statics: Statics) -> Iterator[Bay]:
    """Each span with its overhangs, and each overhang that a fixed support holds by itself."""
    fields, structure = statics.fields, statics.structure
    clamps = {x for x, fixed in zip(structure.supports, structure.fixed, strict=True) if fixed}
    hinged = any(all(abs(hinge - x) > SAME_PLACE for x in structure.supports) for hinge in structure.hinges)
    free = [field for field in fields if field.span is None and not clamps & {field.start, field.end}]
    for field in fields:
        if field not in free:
            beside = tuple(other for other in free if other.end == field.start or other.start == field.end)
            loads = tuple(max(0.0, _modal_load(statics, part)) / deck.strip for part in (field, *beside))
            yield Bay(deck, field, beside, loads, hinged)


def _modal_load(statics: Statics, field: Field) -> float:
    """The uniform line load with the same modal mass as the permanent loads on the field."""
    shape, found = _weighting(field, statics.structure.supports[0]), 0.0
    for load in statics.placed:
        start, end = max(load.start, field.start), min(load.end, field.end)
        if (
            load.action != PERMANENT
            or load.shape == "moment"
            or end < start
            or (load.arrival and load.arrival.reaction.local)
        ):
            continue
        if load.shape == "point":
            found += load.size * float(shape(np.array(start))) / field.length
        elif (start, end, load.size) == (field.start, field.end, load.size_at_end):
            found += load.size
        else:
            points, weights = _gauss_rule()
            x = start + (end - start) * (points + 1) / 2
            q = np.interp(x, (load.start, load.end), (load.size, load.size_at_end))
            found += float(weights @ (q * shape(x))) * (end - start) / 2 / field.length
    return found


@cache
def _gauss_rule() -> tuple[Floats, Floats]:
    return np.polynomial.legendre.leggauss(8)


def _weighting(field: Field, first_support: float) -> Callable[[Floats], Floats]:
    """The square of the mode's shape, with a mean of 1. An overhang's is that which weighs its tip most."""
    if field.span is not None:
        return lambda x: 2 * np.sin(np.pi * (x - field.start) / field.length) ** 2
    root = field.end if field.end <= first_support else field.start
    return lambda x: 4 * np.abs((x - root) / field.length) ** 3
