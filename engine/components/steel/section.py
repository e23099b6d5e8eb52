"""A steel section in its grade: its class, and what it resists before it buckles."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from engine import units
from engine.caching import cached_property
from engine.codes.en1993 import members
from engine.design.annex import Annex
from engine.design.basis import Basis
from engine.errors import LaftError
from engine.formula import Given, Value, define, pi
from engine.model.components.steel import YIELD_STRENGTHS, SteelMember
from engine.model.components.steel_shapes import Shape
from engine.text import Q, T, Text

_DENSITY = 7850 * units.factor("kg/m3")
_MEANINGS = {
    "h": T("Depth"),
    "b": T("Width"),
    "t_w": T("Web thickness"),
    "t_f": T("Flange thickness"),
    "r": T("Root radius"),
    "h_w": T("Depth between the flanges"),
}
_FLANGE, _WEB, _WALL = T("Flange"), T("Web"), T("Tube wall")
_YIELD, _FACTOR = T("Yield strength, EN 1993-1-1 table 3.1"), T("Material factor for steel")
_AREA, _INERTIA, _MODULUS = T("Area"), T("Second moment of area"), T("Modulus of elasticity")
_PLASTIC, _ELASTIC = T("Plastic modulus, for class 1 or 2"), T("Elastic modulus, for class 3")


class Plate(NamedTuple):
    """A part of the section, with its c/t and the greatest of classes 1 to 3."""

    title: Text
    ratio: float
    limits: tuple[float, ...]

    @property
    def section_class(self) -> int:
        return 1 + sum(self.ratio > limit for limit in self.limits)


@dataclass(frozen=True, eq=False)
class SteelSection:
    shape: Shape
    grade: str
    annex: Annex
    # A post is classed as wholly compressed, and a beam in bending.
    compressed: bool
    epsilon_share: float = 1.0

    @property
    def f_y(self) -> float:
        return YIELD_STRENGTHS[self.grade]

    def plates(self) -> Iterator[Plate]:
        shape, epsilon = self.shape, self.epsilon_share * math.sqrt(235 / self.f_y)

        def plate(title: Text, c: float, t: float, limits: tuple[int, ...], power: int = 1) -> Plate:
            return Plate(title, c / t, tuple(limit * epsilon**power for limit in limits))

        if shape.form == "round":
            yield plate(_WALL, shape.h, shape.t_w, members.ROUND_TUBE, 2)
        elif shape.form == "box":
            yield plate(_WALL, max(shape.h, shape.b) - 3 * shape.t_w, shape.t_w, members.IN_COMPRESSION)
        else:
            yield plate(_FLANGE, (shape.b - shape.t_w) / 2 - shape.r, shape.t_f, members.OUTSTAND)
            limits = members.IN_COMPRESSION if self.compressed else members.IN_BENDING
            yield plate(_WEB, shape.h_w - 2 * shape.r, shape.t_w, limits)

    @cached_property
    def section_class(self) -> int:
        return max(plate.section_class for plate in self.plates())

    @property
    def plastic(self) -> bool:
        return self.section_class <= 2

    def size(self, given: Given, name: str) -> Value:
        return given(name, getattr(self.shape, name), "mm", _MEANINGS[name])

    def strength(self, given: Given) -> Value:
        return given("f_y", self.f_y, "MPa", _YIELD)

    def gamma(self, given: Given, index: int) -> Value:
        return self.annex.give(given, f"gamma_steel.M{index}", f"γ_M{index}", meaning=_FACTOR)

    def E(self, given: Given) -> Value:
        return given("E", members.E, "MPa", _MODULUS)

    def area(self, given: Given) -> Value:
        return given("A", self.shape.A, "cm2", _AREA)

    def inertia(self, given: Given, plane: int) -> Value:
        return given(f"I_{'yz'[plane]}", self.shape.inertia[plane], "cm4", _INERTIA)

    def modulus(self, given: Given, plane: int = 0) -> Value:
        if self.plastic:
            return given(f"W_pl,{'yz'[plane]}", self.shape.W_pl[plane], "cm3", _PLASTIC)
        return given(f"W_el,{'yz'[plane]}", self.shape.W_el(plane), "cm3", _ELASTIC)

    def shear_area(self, given: Given, plane: int = 0) -> Value:
        A, name = self.area(given), f"A_v,{'zy'[plane]}"
        b, h, t_f, t_w, r = (self.size(given, each) for each in ("b", "h", "t_f", "t_w", "r"))
        if self.shape.form == "I" and not plane:
            return members.rolled_shear_area.named(name)(A, b, t_f, t_w, r)
        areas = {"I": 2 * b * t_f, "box": A * (b if plane else h) / (b + h), "round": 2 * A / pi(A)}
        return define(name, areas[self.shape.form], "mm2", clause="EN 1993-1-1 6.2.6(3)")

    def shear_resistance(self, given: Given, plane: int = 0) -> Value:
        rule = members.shear_resistance.named(f"V_pl,{'zy'[plane]},Rd")
        return rule(self.shear_area(given, plane), self.strength(given), self.gamma(given, 0))

    def moment_resistance(self, given: Given) -> Value:
        return members.moment_resistance(self.modulus(given), self.strength(given), self.gamma(given, 0))

    def stiffnesses(self, given: Given, plane: int = 0) -> tuple[Value, Value]:
        G = given("G", members.G, "MPa", T("Shear modulus"))
        EI = define(f"EI_{'yz'[plane]}", self.E(given) * self.inertia(given, plane), "kNm2")
        return EI, define("GA_s", G * self.shear_area(given, plane), "kN")

    def weight(self, given: Given) -> Value:
        density, g = given("ρ", _DENSITY, "kg/m3", T("Density")), given("g", units.GRAVITY, "m/s2", T("Gravity"))
        return define("g_k", density * g * self.area(given), "kN/m")


_section = lru_cache(maxsize=256)(SteelSection)


def steel_section(member: SteelMember, basis: Basis, compressed: bool) -> SteelSection:
    """Raises LaftError for class 4."""
    assert member.shape
    section = _section(member.shape, member.material, basis.annex, compressed)
    if section.section_class == 4:
        worst = max(section.plates(), key=lambda plate: plate.section_class)
        cause = T(
            "{name} in {grade} is in class 4, which is not covered: c/t is {ratio}, and class 3 ends at {limit}. "
            "Choose a stockier section or a lower grade.",
            name=member.shape.name,
            grade=member.material,
            ratio=Q(worst.ratio, "", 1),
            limit=Q(worst.limits[-1], "", 1),
        )
        raise LaftError(cause, ("section",))
    return section
