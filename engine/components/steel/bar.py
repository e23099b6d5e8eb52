"""A steel bar under an axial force, moments and shear forces that act together."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from engine.codes.en1993 import members
from engine.components.steel.lateral import LATERAL_BUCKLING, Unbraced, torsion_terms
from engine.components.steel.section import SteelSection
from engine.design.checks import Topic
from engine.design.concurrent import COMPRESSION, MOMENTS, SHEARS, TENSION, Forces
from engine.design.interaction import Criterion
from engine.formula import Given, Value, define, maximum, minimum, total
from engine.text import T, Words

BENDING = Topic("bending", T("Bending"), "EN 1993-1-1 6.2.5")
SHEAR = Topic("shear", T("Shear"), "EN 1993-1-1 6.2.6")
BENDING_WITH_SHEAR = Topic("bending_shear", T("Bending with shear"), "EN 1993-1-1 6.2.8")
SECTION = Topic("section", T("Axial force with bending"), "EN 1993-1-1 6.2.9, 6.2.10")
BUCKLING = Topic("buckling", T("Buckling"), "EN 1993-1-1 6.3.1, 6.3.3")

_MOMENT_FACTOR = T("Equivalent moment factor, EN 1993-1-1 table B.3")


@dataclass(frozen=True)
class SteelBar:
    section: SteelSection
    buckling_length: Callable[[Given, int], Value]
    C_m: tuple[float, ...]
    # None for a tube, which does not twist.
    unbraced: Unbraced | None

    def verifications(self, bent: tuple[bool, ...]) -> Iterator[tuple[Topic, Criterion, list[str], Words | None]]:
        yield SECTION, self.section_utilisation, [*MOMENTS, COMPRESSION, TENSION, *SHEARS], None
        yield BUCKLING, self.buckling_utilisation, [*MOMENTS, COMPRESSION], None
        if bent[0] and self.unbraced:
            yield LATERAL_BUCKLING, partial(_lateral, self.unbraced), [MOMENTS[0]], None
        for plane, place in enumerate((T("across h"), T("across b"))):
            if bent[plane]:
                yield SHEAR, partial(self._shear, plane), [SHEARS[plane]], place

    def _shear(self, plane: int, forces: Forces, given: Given) -> Value:
        return members.utilisation(forces.give(given, SHEARS[plane], "kN"), self.section.shear_resistance(given, plane))

    def section_utilisation(self, forces: Forces, given: Given) -> Value:
        """A high shear force lowers the strength of the whole section, which is on the safe side."""
        section, f_y, gamma = self.section, self.section.strength(given), self.section.gamma(given, 0)
        for plane, name in enumerate(SHEARS):
            if forces.has(name):
                V, V_Rd = forces.give(given, name, "kN"), section.shear_resistance(given, plane)
                rho = members.shear_share.named(f"ρ_{'zy'[plane]}")(V, V_Rd)
                f_y = define(f"f_y,V{'zy'[plane]}", (1 - rho) * f_y, "MPa")
        axial = [forces.give(given, name, "kN") for name in (COMPRESSION, TENSION) if forces.has(name)]
        N = maximum(*axial) if len(axial) > 1 else axial[0] if axial else forces.give(given, COMPRESSION, "kN")
        n = define("n", N / members.axial_resistance(section.area(given), f_y, gamma))
        ratios = []
        for plane, axis in enumerate("yz"):
            if forces.has(MOMENTS[plane]):
                M_Rd = members.moment_resistance.named(f"M_c,{axis},Rd")(section.modulus(given, plane), f_y, gamma)
                M_Rd = self._under_axial(given, plane, M_Rd, n) if section.plastic else M_Rd
                ratios.append(define(f"m_{axis}", forces.give(given, MOMENTS[plane], "kNm") / M_Rd))
        if not (section.plastic and ratios):
            return define("η", total([n, *ratios]))
        if len(ratios) == 2:
            alpha, beta = self._exponents(n)
            ratios.append(members.biaxial_sum(ratios[0], alpha, ratios[1], beta))
        return define("η", maximum(n, *ratios))

    def _under_axial(self, given: Given, plane: int, M_pl: Value, n: Value) -> Value:
        section, form, name = self.section, self.section.shape.form, f"M_N,{'yz'[plane]},Rd"
        if form == "round":
            return members.round_moment_under_axial.named(name)(M_pl, n)
        A, side = section.area(given), section.size(given, "h" if plane and form == "box" else "b")
        a = define(f"a_{'yz'[plane]}", minimum((A - 2 * side * section.size(given, "t_f")) / A, 0.5))
        rule = members.weak_moment_under_axial if plane and form == "I" else members.moment_under_axial
        return rule.named(name)(M_pl, n, a)

    def _exponents(self, n: Value) -> tuple[Value, Value]:
        if self.section.shape.form == "box":
            return (exponent := members.box_exponent(n)), exponent
        return 2.0, define("β", minimum(maximum(5 * n, 1.0), 5.0)) if self.section.shape.form == "I" else 2.0

    def slenderness(self, given: Given, plane: int) -> Value:
        """About z it is that of twisting, where that comes first."""
        section, shape, axis = self.section, self.section.shape, "yz"[plane]
        E, inertia = section.E(given), section.inertia(given, plane)
        N_cr = members.critical_force.named(f"N_cr,{axis}")(E, inertia, self.buckling_length(given, plane))
        if plane and self.unbraced:
            i_w, G, I_t = torsion_terms(section, given)
            i_0 = given("i_0", math.sqrt(sum(shape.inertia) / shape.A), "mm", T("Polar radius of gyration"))
            l = given("l_LT", self.unbraced.length, "m", self.unbraced.meaning)
            N_cr = minimum(N_cr, members.torsional_force(E, G, inertia, I_t, i_w, i_0, l))
        return members.slenderness.named(f"λ_{axis}")(section.area(given), section.strength(given), N_cr)

    def buckling_resistance(self, given: Given, plane: int, slender: Value) -> Value:
        section, shape, axis = self.section, self.section.shape, "yz"[plane]
        curve = "c" if shape.cold_formed else "a"
        if shape.form == "I":
            curve = ("ab" if 5 * shape.h > 6 * shape.b else "bc")[plane]
        alpha = given(f"α_{axis}", members.IMPERFECTIONS[curve], "", T("Buckling curve {curve}", curve=curve))
        phi = members.buckling_term.named(f"Φ_{axis}")(alpha, slender)
        chi = members.buckling_factor.named(f"χ_{axis}")(phi, slender)
        rule = members.buckling_resistance.named(f"N_b,{axis},Rd")
        return rule(chi, section.area(given), section.strength(given), section.gamma(given, 1))

    def buckling_utilisation(self, forces: Forces, given: Given) -> Value:
        return define("η", maximum(*self.buckling_sums(forces, given)))

    def buckling_sums(self, forces: Forces, given: Given) -> tuple[Value, Value]:
        """(6.61) and (6.62), with annex B."""
        section, N = self.section, forces.give(given, COMPRESSION, "kN")
        slender = [self.slenderness(given, plane) for plane in (0, 1)]
        n = [define(f"n_{'yz'[i]}", N / self.buckling_resistance(given, i, slender[i])) for i in (0, 1)]
        sums = [[n[0]], [n[1]]]
        for plane, (axis, other) in enumerate((("y", "z"), ("z", "y"))):
            if not forces.has(MOMENTS[plane]):
                continue
            C_m = given(f"C_m{axis}", self.C_m[plane], "", _MOMENT_FACTOR)
            rule = members.weak_interaction if plane and self.unbraced else members.plastic_interaction
            rule = rule if section.plastic else members.elastic_interaction
            k = rule.named(f"k_{axis}{axis}")(C_m, slender[plane], n[plane])
            if self.unbraced and not plane:
                M_Rd = self.unbraced.resistance(given)
                across = members.twisting_interaction(C_m, slender[1], n[1], section.plastic)
            else:
                W, f_y, gamma = section.modulus(given, plane), section.strength(given), section.gamma(given, 1)
                M_Rd = define(f"M_{axis},Rd", W * f_y / gamma, "kNm")
                share = 0.6 if section.plastic else 1.0 if plane else 0.8
                across = define(f"k_{other}{axis}", share * k, clause=rule.clause)
            m = define(f"m_{axis}", forces.give(given, MOMENTS[plane], "kNm") / M_Rd)
            sums[plane].append(k * m)
            sums[1 - plane].append(across * m)
        return (
            define("η_y", total(sums[0]), clause="EN 1993-1-1 (6.61)"),
            define("η_z", total(sums[1]), clause="EN 1993-1-1 (6.62)"),
        )


def _lateral(unbraced: Unbraced, forces: Forces, given: Given) -> Value:
    return members.utilisation(forces.give(given, MOMENTS[0], "kNm"), unbraced.resistance(given))
