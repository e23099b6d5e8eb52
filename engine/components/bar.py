"""A rectangular timber bar under N, M and V, cold or in fire. Plane 0 is bending about y, across h."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple, Protocol

from engine.analysis import rectangle
from engine.caching import cached_property
from engine.codes.en1995 import axial, bending, buckling, built_up, fire, shear
from engine.codes.en1995.axial import Stressed
from engine.components.sections.nailed_plies import NailedPlies
from engine.components.sections.rectangular import BURNT_THROUGH, HasDuration, Section
from engine.design.checks import Check, Topic
from engine.design.concurrent import COMPRESSION, MOMENTS, SHEARS, TENSION, Forces
from engine.design.effects import Effect
from engine.design.interaction import Criterion
from engine.formula import Formula, Given, Symbol, Value, define, maximum, plain, plain_once, total
from engine.text import T, Words

BENDING = Topic("bending", T("Bending"), "EN 1995-1-1 6.1.6")
SECTION = Topic("section", T("Axial force with bending"), "EN 1995-1-1 6.1.2, 6.1.4, 6.2.3, 6.2.4")
BUCKLING = Topic("buckling", T("Buckling"), "EN 1995-1-1 6.3.2")
SHEAR = Topic("shear", T("Shear"), "EN 1995-1-1 6.1.7")
LATERAL_BUCKLING = Topic("ltb", T("Lateral-torsional buckling"), "EN 1995-1-1 6.3.3")
PLY_NAILS = Topic("ply_nails", T("Nails between the plies"), "EN 1995-1-1 B.5, C.2.2")
TOPICS = (SECTION, BUCKLING, SHEAR, LATERAL_BUCKLING)

_FACES = (("top", "bottom"), ("left", "right"))
_STRAIGHTNESS, _REDISTRIBUTION = T("Straightness factor"), T("Redistribution of bending stress")
_HELD, _AS_ENTERED = T("The compressed edge is held"), T("Effective length, as entered")
_BETWEEN_RESTRAINTS = T("Length between lateral restraints")


def _by_axis(formula: Formula[...], name: str) -> tuple[Formula[...], ...]:
    return tuple(formula.named(name.format(axis)) for axis in "yz")


_second_moment = _by_axis(rectangle.second_moment, "I_{}")
_radius, _slenderness = _by_axis(buckling.radius_of_gyration, "i_{}"), _by_axis(buckling.slenderness, "λ_{}")
_relative_slenderness = _by_axis(buckling.relative_slenderness, "λ_rel,{}")
_instability, _k_c = _by_axis(buckling.instability_factor, "k_{}"), _by_axis(buckling.buckling_factor, "k_c,{}")
_bending_stress, _moved_moment = (
    _by_axis(bending.bending_stress, "σ_m,{},d"),
    _by_axis(axial.eccentric_moment, "M_{},fi"),
)
_partly_moved_moment = _by_axis(axial.eccentric_moment, "M_{},fi,c")
_shift = (fire.centre_shift.named("e_h,fi"), fire.centre_shift.named("e_b,fi"))
_tensile_stress = axial.axial_stress.named("σ_t,0,d")
_shear_stress = (shear.shear_stress.named("τ_z,d"), shear.shear_stress.named("τ_y,d"))


def _numbered(formula: Formula[...], mark: str, *equations: int) -> tuple[Formula[...], ...]:
    pairs = zip("yz", equations, strict=True)
    return tuple(formula.named(mark.format(axis), clause=f"EN 1995-1-1 (6.{number})") for axis, number in pairs)


_in_tension = _numbered(axial.tension_utilisation, "η_t,{}", 17, 18)
_in_compression = _numbered(axial.compression_and_bending_utilisation, "η_{}", 19, 20)
_buckled = _numbered(buckling.buckling_utilisation, "η_{}", 23, 24)


class Verification(NamedTuple):
    """One check to make: `uses` names the effects that its criterion reads."""

    topic: Topic
    criterion: Criterion
    uses: tuple[str, ...]
    place: Words | None = None


class Twisting(NamedTuple):
    """What holds a bar against lateral-torsional buckling: `ratio` is that of table 6.1, unless l_ef is `entered`."""

    length: float
    ratio: float
    entered: float | None = None
    symbol: str = "l"


class Restraints(Protocol):
    """What a member kind tells of how its bar is held."""

    @property
    def length(self) -> float: ...

    def buckling_length(self, given: Given, plane: int) -> Value: ...

    def twisting(self, plane: int) -> Twisting | None:
        """None where the compressed edge is held."""


def bending_alone(section: Section, M: Effect, given: Given) -> Value:
    return bending.bending_utilisation(*_bent(section, given, M.give(given, "M", "kNm"), M))


def shear_alone(section: Section, V: Effect, given: Given) -> Value:
    return shear.shear_utilisation(*_sheared(section, given, V.give(given, "V", "kN"), V))


def lateral_buckling_alone(section: Section, twisting: Twisting | None, M: Effect, given: Given) -> Value:
    stress, f_m_d = _bent(section, given, M.give(given, "M", "kNm"), M)
    return bending.lateral_buckling_utilisation(stress, _k_crit(section, given, twisting), f_m_d)


def _sizes(section: Section, given: Given, plane: int = 0) -> tuple[Value, Value]:
    """The width and the depth for bending in this plane."""
    b, h = section.sizes(given)
    return (h, b) if plane else (b, h)


def _bent(section: Section, given: Given, M: Value, load: HasDuration, plane: int | None = None) -> Stressed:
    """Without a `plane` the bar is bent about y alone, and the symbols name no axis."""
    W, *k_h = section.bending_terms(given, plane)
    if plane is None:
        return Stressed(bending.bending_stress(M, W), section.strength(given, "f_m_k", load, *k_h))
    f_m_d = section.strength(given, "f_m_k", load, *k_h, name=f"f_m,{'yz'[plane]},d")
    return Stressed(_bending_stress[plane](M, W), f_m_d)


def _sheared(section: Section, given: Given, V: Value, load: HasDuration, plane: int | None = None) -> Stressed:
    rule = shear.shear_stress if plane is None else _shear_stress[plane]
    b_ef = section.shear_width(given, plane or 0, "h_ef" if plane else "b_ef")
    # Across its veneers, LVL fails in rolling shear.
    key = "f_r_k" if plane and section.grade.family == "lvl" else "f_v_k"
    return Stressed(rule(V, b_ef, _sizes(section, given, plane or 0)[1]), section.strength(given, key, load))


@plain_once
def _k_crit(section: Section, given: Given, twisting: Twisting | None, plane: int = 0) -> Value:
    if twisting is None:
        return given("k_crit", 1.0, "", _HELD)
    if twisting.entered is not None:
        l_ef = given("l_ef", twisting.entered, "m", _AS_ENTERED)
    else:
        length = given(twisting.symbol, twisting.length, "m", _BETWEEN_RESTRAINTS)
        l_ef = bending.effective_length(twisting.ratio, length, section.cold_ply_sizes(given)[1 - plane])
    b, h = section.ply_sizes(given)
    return section.lateral_buckling_factor(given, *((h, b) if plane else (b, h)), l_ef, "yz"[plane])


def _undrilled(nailed: NailedPlies, forces: Forces, given: Given) -> Value:
    return nailed.predrilling_need(given)


def shifted_planes(section: Section) -> tuple[bool, ...]:
    """For each plane, whether charring from one side moves the centre away from the load."""
    return tuple((first in section.fire_sides) != (second in section.fire_sides) for first, second in _FACES)


@dataclass(frozen=True, eq=False)
class Bar:
    """The checks under forces that act together. For each plane, `bent` tells whether any load gives a moment."""

    section: Section
    restraints: Restraints
    bent: tuple[bool, ...]

    @cached_property
    def verifications(self) -> list[Verification]:
        return list(self._verifications())

    def _verifications(self) -> Iterator[Verification]:
        topic, every = self.section.topic, (*MOMENTS, COMPRESSION, TENSION)
        unmoved = (*MOMENTS, COMPRESSION) if not any(self.shifted) else every
        yield Verification(topic(SECTION), self._section, every)
        yield Verification(topic(BUCKLING), self._buckling, unmoved)
        yield Verification(topic(SHEAR), self.biaxial_shear, SHEARS)
        yield Verification(topic(LATERAL_BUCKLING), partial(self._lateral_buckling, 0), unmoved[:1] + unmoved[2:])
        if self._nailed:
            yield Verification(PLY_NAILS, partial(self._nail_load, self._nailed), (COMPRESSION, SHEARS[1]))
            yield Verification(PLY_NAILS, partial(_undrilled, self._nailed), (), T("without predrilling"))
        b, h = self.section.ply_sizes(plain)
        if b > h and (self.bent[1] or self.shifted[1]):
            yield Verification(topic(LATERAL_BUCKLING), partial(self._lateral_buckling, 1), unmoved[1:], T("about z"))

    def burnt_through(self) -> list[Check]:
        """The checks of a section of which nothing is left; none if something is."""
        if min(self.section.sizes(plain)) > 0:
            return []
        return [Check(self.section.topic(topic), math.inf, reason=BURNT_THROUGH) for topic in TOPICS]

    @cached_property
    def shifted(self) -> tuple[bool, ...]:
        return shifted_planes(self.section)

    @plain_once
    def _area(self, given: Given) -> Value:
        return rectangle.area(*_sizes(self.section, given))

    @cached_property
    def _nailed(self) -> NailedPlies | None:
        return NailedPlies(self.section, self.section.nails) if self.section.nails else None

    def _slenderness(self, given: Given, plane: int) -> Value:
        l_ef = self.restraints.buckling_length(given, plane)
        if not plane:
            I = _second_moment[0](*self.section.sizes(given))
        else:
            I = self._nailed.moments(given, l_ef)[1] if self._nailed else self.section.about_z(given, _second_moment[1])
        return _slenderness[plane](l_ef, _radius[plane](I, self._area(given)))

    def _nail_load(self, nailed: NailedPlies, forces: Forces, given: Given) -> Value:
        N, k_c = forces.give(given, COMPRESSION, "kN"), self.buckling_factor(given, 1)
        V = built_up.buckling_shear(N, k_c, self._slenderness(given, 1))
        if forces.has(SHEARS[1]):
            V = define("V_tot,d", V + forces.give(given, SHEARS[1], "kN"), "kN")
        return nailed.utilisation(given, self.restraints.buckling_length(given, 1), V, forces)

    @plain_once
    def buckling_factor(self, given: Given, plane: int) -> Value:
        grade, slenderness = self.section.grade, self._slenderness(given, plane)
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
            factors.append(axial.lvl_length_factor(given("l", self.restraints.length, "m", T("Length"))))
        return Stressed(stress, self.section.strength(given, "f_t_0_k", forces, *factors))

    def _bending(self, forces: Forces, given: Given, plane: int) -> Stressed | None:
        along = [name for name in (COMPRESSION, TENSION) if forces.has(name)] if self.shifted[plane] else ()
        if not (along or forces.has(MOMENTS[plane])):
            return None
        M = forces.give(given, MOMENTS[plane], "kNm")
        for name in along:
            moved = (_moved_moment if name == TENSION or TENSION not in along else _partly_moved_moment)[plane]
            M = moved(M, forces.give(given, name, "kN"), _shift[plane](self.section.charring_depth(given)))
        return _bent(self.section, given, M, forces, plane)

    def _bending_terms(self, forces: Forces, given: Given) -> tuple[list[Value], list[Value]]:
        """Those of the formula for y, and of the one for z."""
        y, z = self._bending(forces, given, 0), self._bending(forces, given, 1)
        if not (y or z):
            return [], []
        k_m = self.section.annex.give(given, "k_m", "k_m", meaning=_REDISTRIBUTION)
        return axial.bending_terms(y, z, k_m), axial.bending_terms(z, y, k_m)

    def biaxial_bending(self, forces: Forces, given: Given) -> Value:
        terms = self._bending_terms(forces, given)
        y, z = (define(f"η_{'yz'[p]}", total(terms[p] or [0.0]), clause=f"EN 1995-1-1 (6.1{p + 1})") for p in (0, 1))
        return define("η", maximum(y, z))

    def biaxial_tipping(self, forces: Forces, given: Given) -> Value:
        """The code has no rule for it, so k_crit lowers the first term of (6.11)."""
        if (y := self._bending(forces, given, 0)) is not None:
            y = Stressed(y.stress, self._lateral_buckling_factor(given, 0) * y.strength)
        k_m = self.section.annex.give(given, "k_m", "k_m", meaning=_REDISTRIBUTION)
        return define("η", total(axial.bending_terms(y, self._bending(forces, given, 1), k_m) or [0.0]))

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

    def biaxial_shear(self, forces: Forces, given: Given) -> Value:
        planes = [plane for plane in (0, 1) if forces.has(SHEARS[plane])] or [0]
        ratios = [_sheared(self.section, given, forces.give(given, SHEARS[p], "kN"), forces, p) for p in planes]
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
        return _k_crit(self.section, given, self.restraints.twisting(plane), plane)


_NO_MOMENT = [T("No moment about {axis} in this combination", axis=axis) for axis in "yz"]
_unbent = buckling.buckling_utilisation.named("η", clause="EN 1995-1-1 (6.35)")


class Pinned(NamedTuple):
    """Held at its ends only."""

    length: float

    def buckling_length(self, given: Given, plane: int) -> Value:
        return given(f"l_ef,{'yz'[plane]}", self.length, "m", T("Length"))

    def twisting(self, plane: int) -> Twisting:
        return Twisting(self.length, 1.0, symbol="l_r")
