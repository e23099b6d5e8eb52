"""The deck and the ceiling of a joist floor: they work with each joist, and spread a footstep to its neighbours."""

import math
from functools import cache
from typing import NamedTuple

from engine.analysis.ribbed_plate import Flange, Rib, flexibility
from engine.codes.en1995 import joist_floors
from engine.formula import Given, Value, plain
from engine.model.components.vibration import CEILINGS, DECKS, Vibration
from engine.resources import read_toml
from engine.text import T, Words

_PLATE = T("Width that carries 1 kN, from the deck and ceiling as a plate on the joists")


class Joist(NamedTuple):
    """What a joist brings besides its bending stiffness. `b` is the width that the sheets are fastened to."""

    EA: float
    GA: float
    b: float
    h: float


class Sheet(NamedTuple):
    """A row of `resources/materials/sheathing.toml`, which explains the values."""

    title: Words
    side: int
    t: float
    E_plate: float = 0.0
    E_across: float = 0.0
    cover: float = 1.0
    E_axial: float = 0.0
    shear_lag: float = 0.0
    K_ser: float = math.inf
    pitch: float = 1.0

    def flange(self, given: Given, joist: Joist, l: Value, s: Value) -> tuple[Value, Value, Value]:
        """Its axial stiffness, γ, and its distance from the joist's centre."""
        n = 1 if self.side > 0 else 3
        t = given(f"t_{n}", self.t, "mm", self.title)
        lag = given(f"c_{n},lag", self.shear_lag, "", T("Shear lag, EN 1995-1-1 table 9.1"))
        b_ef = joist_floors.flange_width.named(f"b_ef,{n}")(given("b", joist.b, "mm", T("Width")), lag, l, s)
        E = given(f"E_{n}", self.E_axial, "MPa", T("Modulus in the sheet's plane"))
        EA = joist_floors.axial_stiffness.named(f"EA_{n}")(E, b_ef, t)
        if math.isinf(self.K_ser):
            gamma = given(f"γ_{n}", 1.0, "", T("Glued, so without slip"))
        else:
            K = given(f"K_ser,{n}", self.K_ser, "kN/mm", T("Slip modulus of one fastener"))
            pitch = given(f"s_{n}", self.pitch, "mm", T("Spacing of the fasteners"))
            gamma = joist_floors.slip_factor.named(f"γ_{n}")(EA, pitch, K, l)
        return EA, gamma, joist_floors.lever.named(f"z_{n}")(given("h", joist.h, "mm", T("Depth")), t)

    @property
    def inertia(self) -> float:
        return self.cover * self.t**3 / 12


@cache
def _sheets(deck: str | None, ceiling: str | None) -> tuple[Sheet, ...]:
    table = read_toml("materials/sheathing.toml")
    chosen = (("decks", DECKS, deck, 1), ("ceilings", CEILINGS, ceiling, -1))
    return tuple(Sheet(titles[name], side, **table[key][name]) for key, titles, name, side in chosen if name)


def cross_stiffness(settings: Vibration) -> float:
    return sum((sheet.E_plate + sheet.E_across) * sheet.inertia for sheet in _sheets(settings.deck, settings.ceiling))


def stiffness(given: Given, settings: Vibration, joist: Joist, EI: Value, l: Value, s: Value) -> Value:
    """Of one joist with its sheets in the first mode, with slip and shear."""
    flanges = [
        (*sheet.flange(given, joist, l, s), sheet.side)
        for sheet in _sheets(settings.deck, settings.ceiling)
        if sheet.E_axial
    ]
    if flanges:
        EA = given("EA_2", joist.EA, "kN", T("Axial stiffness of the joist"))
        EI = joist_floors.composite_stiffness(EI, EA, joist_floors.neutral_axis(EA, flanges), flanges)
    if math.isinf(joist.GA):
        return EI
    return joist_floors.with_shear(EI, given("GA_s", joist.GA, "kN", T("Shear stiffness of the joist")), l)


def carrying_width(given: Given, settings: Vibration, joist: Joist, EI: float, l: float, s: float) -> Value:
    """The b_F with which a simple beam deflects as much as the plate on its joists does."""
    sheets = _sheets(settings.deck, settings.ceiling)
    flanges = []
    for sheet in (sheet for sheet in sheets if sheet.E_axial):
        EA, _, z = sheet.flange(plain, joist, l, s)
        flanges.append(Flange(EA, sheet.side * z, sheet.K_ser / sheet.pitch))
    screed = settings.screed_modulus * (settings.screed or 0.0) ** 3 / 12
    plate = screed + sum(sheet.E_plate * sheet.inertia for sheet in sheets)
    bars = (settings.cross_stiffness or 0.0) + sum(sheet.E_across * sheet.inertia for sheet in sheets)
    give = flexibility(l, s, Rib(EI, joist.GA, joist.EA), tuple(flanges), plate, bars)
    EI_l = stiffness(plain, settings, joist, EI, l, s) / s + screed
    return given("b_F,plate", l**3 / (48 * EI_l * give), "m", _PLATE)
