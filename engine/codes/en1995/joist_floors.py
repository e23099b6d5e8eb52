"""A joist with its deck and ceiling, by EN 1995-1-1 9.1.2 and annex B, and a floor on a beam that gives."""

from collections.abc import Sequence

from engine.formula import Value, formula, minimum, pi, sqrt, total, with_unit

# Each sheet's axial stiffness, γ, distance from the joist's centre, and side: 1 above and -1 below.
Flanges = Sequence[tuple[Value, Value, Value, int]]


@formula("b_ef", "mm", "EN 1995-1-1 (9.12)")
def flange_width(b: Value, lag: Value, l: Value, s: Value) -> Value:
    return minimum(b + lag * l, s)


@formula("EA", "kN")
def axial_stiffness(E: Value, b: Value, t: Value) -> Value:
    return E * b * t


@formula("γ", clause="EN 1995-1-1 (B.5)")
def slip_factor(EA: Value, s: Value, K: Value, l: Value) -> Value:
    return 1 / (1 + pi(l) ** 2 * EA * s / (K * l**2))


@formula("z", "mm")
def lever(h: Value, t: Value) -> Value:
    return (h + t) / 2


@formula("a_2", "mm", "EN 1995-1-1 (B.6)")
def neutral_axis(EA_2: Value, flanges: Flanges) -> Value:
    moment = total(gamma * EA * z if side > 0 else -(gamma * EA * z) for EA, gamma, z, side in flanges)
    return moment / (EA_2 + total(gamma * EA for EA, gamma, _, _ in flanges))


@formula("EI_ef", "kNm2", "EN 1995-1-1 (B.1)")
def composite_stiffness(EI: Value, EA_2: Value, a_2: Value, flanges: Flanges) -> Value:
    sheets = total(gamma * EA * (z - a_2 if side > 0 else z + a_2) ** 2 for EA, gamma, z, side in flanges)
    return EI + EA_2 * a_2**2 + sheets


@formula("EI_app", "kNm2")
def with_shear(EI: Value, GA: Value, l: Value) -> Value:
    return EI / (1 + pi(l) ** 2 * EI / (GA * l**2))


@formula("b_F", "m")
def within_floor(b: Value, B: Value) -> Value:
    return minimum(b, B)


@formula("f_1,tot", "Hz")
def frequency_on_beam(f_1: Value, f_b: Value) -> Value:
    """Dunkerley's bound."""
    return f_1 * f_b / sqrt(f_1**2 + f_b**2)


@formula("w_b", "mm")
def beam_give(l: Value, EI: Value) -> Value:
    return with_unit(1, "kN", like=l) * l**3 / (48 * EI)


@formula("w_b", "mm")
def tip_give(c: Value, l: Value, EI: Value) -> Value:
    return with_unit(1, "kN", like=c) * c**2 * (c + l) / (3 * EI)


@formula("w_tot", "mm")
def deflection_on_beams(w: Value, n: Value, w_b: Value) -> Value:
    """Each of the n beams takes half of the load, and the joist's middle follows half of its give."""
    return w + n * w_b / 4
