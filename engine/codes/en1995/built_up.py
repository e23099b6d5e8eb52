"""EN 1995-1-1 annexes B and C: a column of two or three equal plies, each t thick, joined by fasteners."""

from engine.formula import Value, formula, maximum, minimum, pi


@formula("K_u", "kN/mm", "EN 1995-1-1 (2.1)")
def ultimate_slip_modulus(K_ser: Value) -> Value:
    return 2 * K_ser / 3


@formula("γ_1", clause="EN 1995-1-1 (B.5)")
def slip_factor(E: Value, t: Value, h: Value, s: Value, K_u: Value, l_ef: Value) -> Value:
    return 1 / (1 + pi(s) ** 2 * E * t * h * s / (K_u * l_ef**2))


@formula("a_1", "mm", "EN 1995-1-1 (B.6)")
def lever_of_two(t: Value, gamma_1: Value) -> Value:
    return t / (1 + gamma_1)


@formula("S_ef", "mm3", "EN 1995-1-1 (B.10)")
def first_moment(gamma_1: Value, t: Value, h: Value, a_1: Value) -> Value:
    return gamma_1 * t * h * a_1


@formula("I_ef", "mm4", "EN 1995-1-1 (B.1), (C.4)")
def second_moment(n: Value, t: Value, h: Value, S_ef: Value) -> Value:
    """The sum of γ·A·a² is S_ef times the distance between the outer plies' centres."""
    return n * h * t**3 / 12 + S_ef * (n - 1) * t


@formula("V_d", "kN", "EN 1995-1-1 (C.5)")
def buckling_shear(F_c_d: Value, k_c: Value, lambda_ef: Value) -> Value:
    return F_c_d * minimum(maximum(lambda_ef, 30), 60) / (3600 * k_c)


@formula("F_d", "kN", "EN 1995-1-1 (B.10)")
def fastener_load(S_ef: Value, s: Value, V_d: Value, I_ef: Value) -> Value:
    return S_ef * s * V_d / I_ef
