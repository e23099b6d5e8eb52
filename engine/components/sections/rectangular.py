"""A rectangular section with its strengths, cold or after a fire. Beams and columns share it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Protocol

import numpy as np

from engine import units
from engine.analysis import rectangle
from engine.codes.en1995 import bending, charring, fire, shear, strength
from engine.components.sections.charring import char_depth, zero_strength_layer
from engine.design.annex import CONFIRM, Annex
from engine.design.basis import Basis
from engine.design.checks import Topic
from engine.design.combinations import Situation
from engine.design.materials import PROPERTIES, Grade
from engine.formula import Formula, Given, Symbol, Value, define, formula, plain, plain_once, value_of
from engine.model.components.plies import PlyNails
from engine.model.components.protection import BARE, Gypsum
from engine.model.linear.beam import Beam
from engine.model.linear.column import Column
from engine.report import Paragraph
from engine.text import Sym, T

BURNT_THROUGH = T("The section burns through.")

_WIDTH, _DEPTH, _PLIES = T("Width"), T("Depth"), T("Plies")
_MATERIAL_FACTOR, _CRACK_FACTOR = T("Material factor"), T("Crack factor")
_FIRE_DURATION, _CHARRING_RATE = T("Fire duration"), T("Charring rate")
_FRACTILE_FACTOR, _SYSTEM_STRENGTH = T("Factor to the 20 % fractile"), T("System strength")


class HasDuration(Protocol):
    def give_k_mod(self, given: Given) -> Value: ...


@formula("g_k", "kN/m")
def self_weight(rho_mean: Value, g: Value, b: Value, h: Value) -> Value:
    return rho_mean * g * b * h


@dataclass(frozen=True, eq=False)
class Section:
    b: float
    h: float
    grade: Grade
    annex: Annex
    depth_factor: bool = True
    k_sys: float = 1.0
    fire_minutes: float = 0.0
    fire_sides: Sequence[str] = ()
    gypsum: Gypsum = BARE
    zero_strength_layer: float | None = None
    # `b` is the width of all the plies together.
    plies: int = 1
    nails: PlyNails | None = None

    @property
    def situation(self) -> Situation:
        return Situation.FIRE if self.fire_minutes else Situation.ULTIMATE

    def topic(self, cold: Topic) -> Topic:
        return cold.in_fire() if self.fire_minutes else cold

    @property
    def burnt_through(self) -> bool:
        return bool(min(self.sizes(plain)) <= 0)

    @plain_once
    def charring_depth(self, given: Given) -> Value:
        beta_n = self.annex.give(given, f"beta_n.{self.grade.family}", "β_n", "mm/min", _CHARRING_RATE)
        d_0 = zero_strength_layer(given, self.annex, self.zero_strength_layer)
        if self.gypsum.boards:
            return charring.effective_depth(char_depth(given, self.annex, self.fire_minutes, beta_n, self.gypsum), d_0)
        return fire.effective_charring_depth(beta_n, given("t", self.fire_minutes, "min", _FIRE_DURATION), d_0)

    def give_plies(self, given: Given) -> Value:
        return given("n_p", self.plies, "", _PLIES)

    def _together(self, given: Given, name: str, b: Value, h: Value) -> tuple[Value, Value]:
        return b if self.plies == 1 else define(name, self.give_plies(given) * b, "mm"), h

    def cold_ply_sizes(self, given: Given) -> tuple[Value, Value]:
        return given("b", self.b / self.plies, "mm", _WIDTH), given("h", self.h, "mm", _DEPTH)

    def cold_sizes(self, given: Given) -> tuple[Value, Value]:
        return self._together(given, "b_tot", *self.cold_ply_sizes(given))

    @plain_once
    def sizes(self, given: Given) -> tuple[Value, Value]:
        """The width and depth that carry load."""
        return self._together(given, "b_tot,fi" if self.fire_minutes else "b_tot", *self.ply_sizes(given))

    def about_z(self, given: Given, rule: Formula[...], cold: bool = False) -> Value:
        """A section value about the weak axis, to which each ply adds only its own."""
        b, h = self.cold_ply_sizes(given) if cold else self.ply_sizes(given)
        return rule(h if self.plies == 1 else define("h_tot", self.give_plies(given) * h, "mm"), b)

    @plain_once
    def ply_sizes(self, given: Given) -> tuple[Value, Value]:
        """Of one ply. Each chars by itself, since the joints between them can open."""
        b, h = self.cold_ply_sizes(given)
        if not self.fire_minutes:
            return b, h
        d_ef, sides = self.charring_depth(given), self.fire_sides
        if faces := ("left" in sides) + ("right" in sides):
            b = fire.residual_size(b, faces, d_ef)
        if faces := ("top" in sides) + ("bottom" in sides):
            h = _residual_depth(h, faces, d_ef)
        return b, h

    @plain_once
    def weight(self, given: Given) -> Value:
        g = given("g", units.GRAVITY, "m/s2", T("Gravity"))
        return self_weight(self.grade.give(given, "rho_mean"), g, *self.cold_sizes(given))

    def strength(self, given: Given, key: str, load: HasDuration, *factors: Value, name: str = "") -> Value:
        """The design value of the characteristic strength `key` under `load`."""
        k_fi, f_k, gamma, *own = self._strength_terms(given, key)
        design: Formula[...] = fire.fire_strength if self.fire_minutes else strength.design_strength
        if given is not plain:
            name = name or PROPERTIES[key].symbol.replace(",k", ",d")
            design = design.named(f"{name},fi" if self.fire_minutes else name)
        return design(k_fi if self.fire_minutes else load.give_k_mod(given), f_k, gamma, *factors, *own)

    @plain_once
    def _strength_terms(self, given: Given, key: str) -> tuple[Value, ...]:
        """k_fi in fire, f_k, γ_M, and k_sys where it counts."""
        annex, family, f_k = self.annex, self.grade.family, self.grade.give(given, key)
        if self.fire_minutes:
            k_fi = annex.give(given, f"k_fi.{family}", "k_fi", meaning=_FRACTILE_FACTOR)
            return k_fi, f_k, annex.give(given, "gamma_M_fi", "γ_M,fi", meaning=_MATERIAL_FACTOR)
        terms = None, f_k, annex.give(given, f"gamma_M.{family}", "γ_M", meaning=_MATERIAL_FACTOR)
        return terms if self.k_sys == 1 else (*terms, given("k_sys", self.k_sys, "", _SYSTEM_STRENGTH))

    @plain_once
    def size_factors(self, given: Given, plane: int = 0, name: str = "") -> tuple[Value, ...]:
        """k_h for the depth, or with `plane` 1 for the width; nothing where it does not apply."""
        if self.fire_minutes and (self.grade.family != "lvl" or self.burnt_through):
            return ()
        k_h = _renamed(strength.DEPTH_FACTORS[self.grade.family](self.ply_sizes(given)[1 - plane]), name)
        raises = self.depth_factor and self.grade.approval.depth_factor and not self.fire_minutes
        # Deep LVL is weaker than its declared strength, in fire too, and that is no option.
        return (k_h,) if raises or np.any(value_of(k_h) < 1) else ()

    @plain_once
    def bending_terms(self, given: Given, plane: int | None) -> tuple[Value, ...]:
        """The section modulus, and k_h where it applies. With a `plane`, their symbols name its axis."""
        if plane is None:
            return self.modulus(given), *self.size_factors(given)
        axis = "yz"[plane]
        # LVL's size effect is for bending on edge alone.
        k_h = () if plane and self.grade.family == "lvl" else self.size_factors(given, plane, f"k_h,{axis}")
        modulus = rectangle.section_modulus.named(f"W_{axis}")
        return self.about_z(given, modulus) if plane else modulus(*self.sizes(given)), *k_h

    def bending_strength(self, given: Given, load: HasDuration) -> Value:
        return self.strength(given, "f_m_k", load, *self.size_factors(given))

    @plain_once
    def modulus(self, given: Given) -> Value:
        return rectangle.section_modulus(*self.sizes(given))

    @plain_once
    def shear_width(self, given: Given, plane: int = 0, name: str = "") -> Value:
        k_cr = self.annex.give(given, f"k_cr.{self.grade.family}", "k_cr", meaning=_CRACK_FACTOR)
        return _renamed(shear.effective_width(k_cr, self.sizes(given)[plane]), name)

    def critical_bending_stress(self, given: Given, b: Value, h: Value, l_ef: Value, axis: str = "y") -> Value:
        E_0_05 = self.grade.give(given, "E_0_05")
        if self.grade.family != "lvl":
            return bending.softwood_critical_bending_stress(b, h, l_ef, E_0_05)
        I_z, I_tor = (
            rectangle.second_moment.named("I_z" if axis == "y" else "I_y")(h, b),
            rectangle.torsion_constant(b, h),
        )
        G_05, W_y = self.grade.give(given, "G_05"), rectangle.section_modulus.named(f"W_{axis}")(b, h)
        return bending.critical_bending_stress(E_0_05, I_z, G_05, I_tor, l_ef, W_y)

    def lateral_buckling_factor(self, given: Given, b: Value, h: Value, l_ef: Value, axis: str = "y") -> Value:
        sigma_m_crit = self.critical_bending_stress(given, b, h, l_ef, axis)
        slenderness = bending.relative_bending_slenderness(self.grade.give(given, "f_m_k"), sigma_m_crit)
        return bending.lateral_buckling_factor(slenderness)

    def cautions(self, reliability_class: int) -> list[Paragraph]:
        """The weakly sourced annex values that every check of this section uses, and a material at odds with itself."""
        used = {f"gamma_M.{self.grade.family}": Sym("γ_M"), f"K_FI.variable.RC{reliability_class}": Sym("K_FI")}
        notes = [
            Paragraph(Sym("{symbol}: {confirm}.", symbol=symbol, confirm=CONFIRM), "note")
            for key, symbol in used.items()
            if key in self.annex.unconfirmed
        ]
        return [*self.grade.contradictions(), *notes]


def sections_of(member: Beam | Column, basis: Basis) -> Sequence[Section]:
    """The cold section, and the burnt one where a fire rating is asked for. Of a shaped beam, the shallowest."""
    grade = basis.materials.find(member.material)
    plies = getattr(member, "plies", 1)
    grade.require_approved(member.b, member.h, member.length, basis.service_class(member))
    h = member.least_depth if isinstance(member, Beam) else member.h
    timber = member.b * plies, h, grade, basis.annex, member.depth_factor, member.k_sys
    minutes, cold = basis.fire_minutes(member), _shared(*timber, plies=plies, nails=getattr(member, "ply_nails", None))
    if not minutes:
        return [cold]
    return [cold, _shared(*timber, minutes, member.fire_sides, member.gypsum, member.zero_strength_layer, plies)]


@lru_cache(maxsize=256)
def with_depth(section: Section, h: float) -> Section:
    return section if h == section.h else replace(section, h=h)


# A section keeps what it has worked out while its member's spans and loads change.
_shared = lru_cache(maxsize=256)(Section)
_residual_depth = fire.residual_size.named("h_fi")


def _renamed(value: Value, name: str) -> Value:
    return replace(value, name=name) if name and isinstance(value, Symbol) else value
