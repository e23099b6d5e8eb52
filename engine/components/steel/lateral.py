"""Lateral-torsional buckling of a rolled section between fork supports."""

import math
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.codes.en1993 import members
from engine.components.steel.section import SteelSection
from engine.design.checks import Topic
from engine.formula import Given, Value
from engine.model.components.steel_shapes import Shape
from engine.text import T, Text

LATERAL_BUCKLING = Topic("ltb", T("Lateral-torsional buckling"), "EN 1993-1-1 6.3.2.3")
# Where a moment diagram is read, as shares of the length.
STATIONS = np.linspace(0.0, 1.0, 97)
_WAVES = np.pi * np.arange(1, 9)
_SINES = np.sin(np.outer(_WAVES, STATIONS[1:-1]))
_LEAST_K_C = 0.6


class MomentShape(NamedTuple):
    C_1: float
    C_2: float
    k_c: float
    title: Text


UNIFORM_LOAD = MomentShape(1.127, 0.454, 0.94, T("Uniform load on a simple span"))
CENTRAL_LOAD = MomentShape(1.35, 0.63, 0.86, T("Point load in the middle of a simple span"))
CONSTANT = MomentShape(1.0, 0.0, 1.0, T("Taken as a constant moment"))
LOADED_CONSTANT = CONSTANT._replace(C_2=UNIFORM_LOAD.C_2)
_FROM_DIAGRAM = T("From this combination's moment diagram, by the energy method")


def shape_of_diagram(shape: Shape, length: float, moments: Floats) -> MomentShape:
    """C_1 and C_2 that give the elastic critical moment of a diagram, read at `STATIONS` with sagging positive.

    The twist is a sine series. Downward loads act on the top flange, and upward ones at the shear centre.
    """
    m, step = moments / np.abs(moments).max(), STATIONS[1]
    EI_z, GI_t, EI_w = members.E * shape.inertia[1], members.G * shape.I_t, members.E * shape.I_w
    twists = _SINES / np.sqrt((GI_t * _WAVES**2 + EI_w * _WAVES**4 / length**2) / 2)[:, None]
    bending = (twists * m[1:-1] ** 2) @ twists.T * step * length**2 / EI_z
    loads = (twists * np.maximum(-np.diff(m, 2), 0.0)) @ twists.T / step * shape.h / 2
    # The critical moment M makes 1 - M·loads - M²·bending singular.
    centred = 1 / math.sqrt(np.linalg.eigvalsh(bending)[-1])
    size = len(_WAVES)
    companion = np.eye(2 * size, k=-size)
    companion[:size] = np.hstack([loads * centred, bending * centred**2])
    kept = 1 / max(float(np.linalg.eigvals(companion).real.max()), 1.0)
    N_z = math.pi**2 * EI_z / length**2
    arm = math.sqrt((EI_w / EI_z) + GI_t / N_z)
    C_1 = centred / (N_z * arm)
    C_2 = arm * (1 / kept - kept) / shape.h
    return MomentShape(C_1, C_2, min(max(C_1**-0.5, _LEAST_K_C), 1.0), _FROM_DIAGRAM)


def torsion_terms(section: SteelSection, given: Given) -> tuple[Value, Value, Value]:
    shape = section.shape
    return (
        given("i_w", math.sqrt(shape.I_w / shape.inertia[1]), "mm", T("The root of I_w over I_z")),
        given("G", members.G, "MPa", T("Shear modulus")),
        given("I_t", shape.I_t, "cm4", T("Torsion constant")),
    )


class Unbraced(NamedTuple):
    """A length between restraints against twisting."""

    section: SteelSection
    length: float
    moments: MomentShape
    meaning: Text = T("Length between restraints against twisting")

    def slenderness(self, given: Given) -> Value:
        section, moments = self.section, self.moments
        l = given("l_LT", self.length, "m", self.meaning)
        N_z = members.critical_force.named("N_z")(section.E(given), section.inertia(given, 1), l)
        C_1, C_2 = given("C_1", moments.C_1, "", moments.title), given("C_2", moments.C_2, "", moments.title)
        z_g = given("z_g", section.shape.h / 2, "mm", T("The load acts on the top flange"))
        M_cr = members.critical_moment(C_1, C_2, z_g, N_z, *torsion_terms(section, given))
        return members.lateral_slenderness(section.modulus(given), section.strength(given), M_cr)

    def resistance(self, given: Given) -> Value:
        section, slender = self.section, self.slenderness(given)
        curve = "b" if section.shape.h <= 2 * section.shape.b else "c"
        alpha = given("α_LT", members.IMPERFECTIONS[curve], "", T("Buckling curve {curve}", curve=curve))
        plateau = section.annex.give(given, "steel_ltb.lambda_0", "λ_LT,0")
        beta = section.annex.give(given, "steel_ltb.beta", "β_LT")
        chi = members.lateral_factor(members.lateral_term(alpha, slender, plateau, beta), slender, beta)
        f = members.moment_shape_factor(given("k_c", self.moments.k_c, "", self.moments.title), slender)
        chi = members.modified_lateral_factor(chi, f, slender)
        return members.lateral_resistance(chi, section.modulus(given), section.strength(given), section.gamma(given, 1))
