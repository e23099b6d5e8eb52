"""I-joists by their declared values, with EN 1995-1-1 2.4.3 and the flange as a column by 9.1.1."""

from engine.formula import Value, formula, in_unit, minimum, sqrt


@formula("R_d", "kN", "EN 1995-1-1 (2.17)")
def design_force(k_mod: Value, R_k: Value, gamma_M: Value) -> Value:
    return k_mod * R_k / gamma_M


@formula("M_Rd", "kNm", "EN 1995-1-1 (2.17)")
def design_moment(k_mod: Value, M_k: Value, gamma_M: Value) -> Value:
    return k_mod * M_k / gamma_M


@formula("F_k", "kN")
def bearing_resistance(F_45: Value, l: Value) -> Value:
    return F_45 * sqrt(minimum(in_unit(l, "mm"), 150) / 45)


@formula("λ_z", clause="EN 1995-1-1 (9.5)")
def flange_slenderness(l_c: Value, b: Value) -> Value:
    return 3.464 * l_c / b


@formula("k_held")
def restraint_factor(k_c: Value, k_c_declared: Value) -> Value:
    """The declared moment holds for a flange that is held at the declared distance."""
    return minimum(k_c / k_c_declared, 1)
