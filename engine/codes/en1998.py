"""EN 1998-1: the design spectrum, the lateral force method, accidental torsion and drift."""

from engine.formula import Value, between, choose, formula, in_unit, maximum, with_unit


@formula("a_gR", "m/s2", "NS-EN 1998-1 NA:2014, NA.3.2.1")
def reference_acceleration(a_g40Hz: Value) -> Value:
    return 0.8 * a_g40Hz


@formula("a_g", "m/s2", "EN 1998-1 3.2.1(3)")
def design_acceleration(gamma_I: Value, a_gR: Value) -> Value:
    return gamma_I * a_gR


@formula("T_1", "s", "EN 1998-1 (4.6)")
def fundamental_period(C_t: Value, H: Value) -> Value:
    return with_unit(C_t * in_unit(H, "m") ** 0.75, "s")


@formula("S_d", "m/s2", "EN 1998-1 (3.13)–(3.16)")
def design_spectrum(T: Value, a_g: Value, S: Value, q: Value, T_B: Value, T_C: Value, T_D: Value, beta: Value) -> Value:
    return choose(
        (T <= T_B, lambda: a_g * S * (2 + T / T_B * (7.5 / q - 2)) / 3),
        (between(T_B, T, T_C), lambda: a_g * S * 2.5 / q),
        (between(T_C, T, T_D), lambda: maximum(a_g * S * 2.5 / q * T_C / T, beta * a_g)),
        (T > T_D, lambda: maximum(a_g * S * 2.5 / q * T_C * T_D / T**2, beta * a_g)),
    )


@formula("λ", clause="EN 1998-1 4.3.3.2.2(1)")
def mass_correction(T_1: Value, T_C: Value, n: Value) -> Value:
    return choose((n <= 2, lambda: 1.0), (T_1 <= 2 * T_C, lambda: 0.85), (T_1 > 2 * T_C, lambda: 1.0))


@formula("F_b", "kN", "EN 1998-1 (4.5)")
def base_shear(S_d: Value, m: Value, correction: Value) -> Value:
    return S_d * m * correction


@formula("F_lim", "kN", "NS-EN 1998-1 NA:2014, NA.3.2.1")
def base_shear_limit(F_w: Value, H_i: Value, gamma_M: Value, gamma_M_E: Value) -> Value:
    return (1.5 * F_w + 1.05 * H_i) * gamma_M / gamma_M_E


@formula("M_a", "kNm", "EN 1998-1 (4.3), (4.17)")
def accidental_torque(L: Value, F_i: Value) -> Value:
    return 0.05 * L * F_i


@formula("d_r", "mm", "EN 1998-1 (4.23)")
def design_drift(q: Value, d_e: Value) -> Value:
    return q * d_e


@formula("θ", clause="EN 1998-1 (4.28)")
def drift_sensitivity(P_tot: Value, d_r: Value, V_tot: Value, h: Value) -> Value:
    return P_tot * d_r / (V_tot * h)
