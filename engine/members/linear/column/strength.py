"""A column's section under forces that act together, cold or in fire."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple

from engine.analysis import rectangle
from engine.caching import by_identity
from engine.codes.en1995 import axial, bending, buckling, fire, shear
from engine.codes.en1995.axial import Stressed
from engine.components.sections.rectangular import BURNT_THROUGH, Section
from engine.components.upright.statics import COMPRESSION, MOMENTS, SHEARS, TENSION, buckling_length
from engine.design.checks import Check, Topic
from engine.design.concurrent import Forces
from engine.design.interaction import Criterion
from engine.formula import Formula, Given, Symbol, Value, define, maximum, plain, plain_once
from engine.model.linear.column import Column
from engine.text import T, Words

SECTION = Topic("section", T("Axial force with bending"), "EN 1995-1-1 6.1.2, 6.1.4, 6.2.3, 6.2.4")
BUCKLING = Topic("buckling", T("Buckling"), "EN 1995-1-1 6.3.2")
SHEAR = Topic("shear", T("Shear"), "EN 1995-1-1 6.1.7")
LATERAL_BUCKLING = Topic("ltb", T("Lateral-torsional buckling"), "EN 1995-1-1 6.3.3")
TOPICS = (SECTION, BUCKLING, SHEAR, LATERAL_BUCKLING)

_FACES = (("top", "bottom"), ("left", "right"))
_STRAIGHTNESS, _REDISTRIBUTION = T("Straightness factor"), T("Redistribution of bending stress")
_AS_ENTERED, _BETWEEN_RESTRAINTS = T("Effective length, as entered"), T("Length between lateral restraints")


def _by_axis(formula: Formula[...], name: str) -> tuple[Formula[...], ...]:
    return tuple(formula.named(name.format(axis)) for axis in "yz")


_modulus, _second_moment = _by_axis(rectangle.section_modulus, "W_{}"), _by_axis(rectangle.second_moment, "I_{}")
_radius, _slenderness = _by_axis(buckling.radius_of_gyration, "i_{}"), _by_axis(buckling.slenderness, "λ_{}")
_relative_slenderness = _by_axis(buckling.relative_slenderness, "λ_rel,{}")
_instability, _k_c = _by_axis(buckling.instability_factor, "k_{}"), _by_axis(buckling.buckling_factor, "k_c,{}")
_bending_stress, _moved_moment = (
    _by_axis(bending.bending_stress, "σ_m,{},d"),
    _by_axis(axial.eccentric_moment, "M_{},fi"),
)
_shift = (fire.centre_shift.named("e_h,fi"), fire.centre_shift.named("e_b,fi"))
_tensile_stress = axial.axial_stress.named("σ_t,0,d")
_shear_stress = (shear.shear_stress.named("τ_z,d"), shear.shear_stress.named("τ_y,d"))


def _numbered(formula: Formula[...], mark: str, *equations: int) -> tuple[Formula[...], ...]:
    pairs = zip(_by_axis(formula, mark), equations, strict=True)
    return tuple(replace(named, clause=f"EN 1995-1-1 (6.{number})") for named, number in pairs)


_in_tension = _numbered(axial.tension_utilisation, "η_t,{}", 17, 18)
_in_compression = _numbered(axial.compression_and_bending_utilisation, "η_{}", 19, 20)
_buckled = _numbered(buckling.buckling_utilisation, "η_{}", 23, 24)


class Verification(NamedTuple):
    """One check to make: `uses` names the effects that its criterion reads."""

    topic: Topic
    criterion: Criterion
    uses: tuple[str, ...]
    place: Words | None = None


@dataclass(frozen=True, eq=False)
class Resistance:
    """Plane 0 is bending about y, across h.

    For each plane, `bent` tells whether any load gives a moment, and `uniform` whether an even load alone does.
    """

    column: Column
    section: Section
    bent: tuple[bool, ...]
    uniform: tuple[bool, ...] = (False, False)

    @cached_property
    def verifications(self) -> list[Verification]:
        return list(self._verifications())

    def _verifications(self) -> Iterator[Verification]:
        topic, every = self.section.topic, (*MOMENTS, COMPRESSION, TENSION)
        unmoved = (*MOMENTS, COMPRESSION) if not any(self.shifted) else every
        yield Verification(topic(SECTION), self._section, every)
        yield Verification(topic(BUCKLING), self._buckling, unmoved)
        yield Verification(topic(SHEAR), self._shear, SHEARS)
        yield Verification(topic(LATERAL_BUCKLING), partial(self._lateral_buckling, 0), unmoved[:1] + unmoved[2:])
        b, h = self.section.sizes(plain)
        if b > h and (self.bent[1] or self.shifted[1]):
            yield Verification(topic(LATERAL_BUCKLING), partial(self._lateral_buckling, 1), unmoved[1:], T("about z"))

    def burnt_through(self) -> list[Check]:
        """The checks of a section of which nothing is left; none if something is."""
        if min(self.section.sizes(plain)) > 0:
            return []
        return [Check(self.section.topic(topic), math.inf, reason=BURNT_THROUGH) for topic in TOPICS]

    @cached_property
    def shifted(self) -> tuple[bool, ...]:
        """For each plane, whether charring from one side moves the centre away from the load."""
        sides = self.section.fire_sides
        return tuple((first in sides) != (second in sides) for first, second in _FACES)

    def _sizes(self, given: Given, plane: int = 0) -> tuple[Value, Value]:
        """The width and the depth for bending in this plane."""
        b, h = self.section.sizes(given)
        return (h, b) if plane else (b, h)

    def buckling_length(self, given: Given, plane: int) -> Value:
        column = self.column
        if plane:
            return buckling_length(given, column.length, column.ends_z, column.buckling_length_z, "z")
        return buckling_length(given, column.length, column.ends_y, column.buckling_length_y, "y")

    @plain_once
    def _area(self, given: Given) -> Value:
        return rectangle.area(*self._sizes(given))

    @plain_once
    def buckling_factor(self, given: Given, plane: int) -> Value:
        grade = self.section.grade
        i = _radius[plane](_second_moment[plane](*self._sizes(given, plane)), self._area(given))
        slenderness = _slenderness[plane](self.buckling_length(given, plane), i)
        relative = _relative_slenderness[plane](slenderness, grade.give(given, "f_c_0_k"), grade.give(given, "E_0_05"))
        beta_c = given("β_c", buckling.STRAIGHTNESS[grade.family], "", _STRAIGHTNESS)
        return _k_c[plane](_instability[plane](beta_c, relative), relative)

    def _compression(self, forces: Forces, given: Given) -> Stressed:
        stress = axial.axial_stress(forces.give(given, COMPRESSION, "kN"), self._area(given))
        return Stressed(stress, self.section.strength(given, "f_c_0_k", forces))

    def _tension(self, forces: Forces, given: Given) -> Stressed:
        stress = _tensile_stress(forces.give(given, TENSION, "kN"), self._area(given))
        factors = []
        if self.section.grade.family == "lvl" and not self.section.fire_minutes:
            factors.append(axial.lvl_length_factor(given("l", self.column.length, "m", T("Length"))))
        return Stressed(stress, self.section.strength(given, "f_t_0_k", forces, *factors))

    def _bending(self, forces: Forces, given: Given, plane: int) -> Stressed | None:
        along = [name for name in (COMPRESSION, TENSION) if forces.has(name)] if self.shifted[plane] else ()
        if not (along or forces.has(MOMENTS[plane])):
            return None
        section, axis = self.section, "yz"[plane]
        M = forces.give(given, MOMENTS[plane], "kNm")
        for name in along:
            M = _moved_moment[plane](M, forces.give(given, name, "kN"), _shift[plane](section.charring_depth(given)))
        W, *k_h = self._bent_section(given, plane)
        f_m_d = section.strength(given, "f_m_k", forces, *k_h, name=f"f_m,{axis},d")
        return Stressed(_bending_stress[plane](M, W), f_m_d)

    @plain_once
    def _bent_section(self, given: Given, plane: int) -> tuple[Value, ...]:
        """The section modulus, and k_h where it applies."""
        section, axis = self.section, "yz"[plane]
        # LVL's size effect is for bending on edge alone.
        k_h = () if plane and section.grade.family == "lvl" else section.size_factors(given, plane, f"k_h,{axis}")
        return _modulus[plane](*self._sizes(given, plane)), *k_h

    def _bending_terms(self, forces: Forces, given: Given) -> tuple[list[Value], list[Value]]:
        """Those of the formula for y, and of the one for z."""
        y, z = self._bending(forces, given, 0), self._bending(forces, given, 1)
        if not (y or z):
            return [], []
        k_m = self.section.annex.give(given, "k_m", "k_m", meaning=_REDISTRIBUTION)
        return axial.bending_terms(y, z, k_m), axial.bending_terms(z, y, k_m)

    def _section(self, forces: Forces, given: Given) -> Value:
        terms, found = self._bending_terms(forces, given), []
        if forces.has(TENSION):
            tension = self._tension(forces, given)
            if terms[0]:
                found += [rule(*tension, *own) for rule, own in zip(_in_tension, terms, strict=True)]
            else:
                found.append(axial.tension_utilisation(*tension))
        if forces.has(COMPRESSION) or not found:
            compression = self._compression(forces, given)
            if not any((*self.bent, *self.shifted)):
                found.append(axial.compression_utilisation(*compression))
            else:
                found += [rule(*compression, *own) for rule, own in zip(_in_compression, terms, strict=True)]
        return define("η", maximum(*found)) if len(found) > 1 else found[0]

    def _buckling(self, forces: Forces, given: Given) -> Value:
        stress, f_c_0_d = self._compression(forces, given)
        terms = self._bending_terms(forces, given)
        both = (_buckled[plane](stress, self.buckling_factor(given, plane), f_c_0_d, *terms[plane]) for plane in (0, 1))
        return define("η", maximum(*both))

    def _shear(self, forces: Forces, given: Given) -> Value:
        section, ratios = self.section, []
        for plane in [plane for plane in (0, 1) if forces.has(SHEARS[plane])] or [0]:
            b_ef = section.shear_width(given, plane, "h_ef" if plane else "b_ef")
            stress = _shear_stress[plane](forces.give(given, SHEARS[plane], "kN"), b_ef, self._sizes(given, plane)[1])
            # Across its veneers, LVL fails in rolling shear.
            key = "f_r_k" if plane and section.grade.family == "lvl" else "f_v_k"
            ratios.append(Stressed(stress, section.strength(given, key, forces)))
        if len(ratios) == 1:
            return shear.shear_utilisation(*ratios[0])
        return shear.biaxial_shear_utilisation(*ratios[0], *ratios[1])

    def _lateral_buckling(self, plane: int, forces: Forces, given: Given) -> Value:
        stress, f_c_0_d = self._compression(forces, given)
        k_c = self.buckling_factor(given, 1 - plane)
        if (bent := self._bending(forces, given, plane)) is None:
            ratio = _unbent(stress, k_c, f_c_0_d)
            return replace(ratio, note=_NO_MOMENT[plane]) if isinstance(ratio, Symbol) else ratio
        k_crit = self._lateral_buckling_factor(given, plane)
        return buckling.lateral_buckling_with_compression(bent.stress, k_crit, bent.strength, stress, k_c, f_c_0_d)

    @plain_once
    def _lateral_buckling_factor(self, given: Given, plane: int) -> Value:
        l_ef = self._twisting_length(given, plane)
        return self.section.lateral_buckling_factor(given, *self._sizes(given, plane), l_ef, "yz"[plane])

    def _twisting_length(self, given: Given, plane: int) -> Value:
        column = self.column
        if column.l_ef is not None:
            return given("l_ef", column.l_ef, "m", _AS_ENTERED)
        # Bracing that shortens the buckling length may hold one edge only, so it does not count here.
        sideways = self.buckling_length(plain, 1 - plane)
        ratio = 0.9 if self.uniform[plane] and not self.shifted[plane] else 1.0
        length = given("l_r", max(column.length, sideways), "m", _BETWEEN_RESTRAINTS)
        return bending.effective_length(ratio, length, self.section.cold_sizes(given)[1 - plane])


_NO_MOMENT = [T("No moment about {axis} in this combination", axis=axis) for axis in "yz"]
_unbent = replace(buckling.buckling_utilisation, clause=buckling.lateral_buckling_with_compression.clause)


@by_identity
def resistance_of(
    column: Column, section: Section, bent_y: bool, bent_z: bool, even_y: bool, even_z: bool
) -> Resistance:
    """The same one while only the loads from above change, with all that it has worked out."""
    return Resistance(column, section, (bent_y, bent_z), (even_y, even_z))
