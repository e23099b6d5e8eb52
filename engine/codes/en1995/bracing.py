"""EN 1995-1-1 9.2.5: the forces and the stiffness that bracing must have."""

from engine.formula import Value, formula, minimum, sqrt


@formula("N_b,d", "kN", "EN 1995-1-1 (9.36)")
def flange_force(k_crit: Value, M_d: Value, h: Value) -> Value:
    return (1 - k_crit) * M_d / h


@formula("F_br,d", "kN", "EN 1995-1-1 (9.35)")
def bracing_force(N_d: Value, N_b_d: Value, k_f: Value) -> Value:
    """From a column's compression and that in the edge of the beam on top of it."""
    return (N_d + N_b_d) / k_f


@formula("F_d", "kN", "EN 1995-1-1 (9.35)")
def support_force(N_d: Value, k_f: Value) -> Value:
    return N_d / k_f


@formula("C", "kN/mm", "EN 1995-1-1 (9.34)")
def support_stiffness(k_s: Value, N_d: Value, a: Value) -> Value:
    return k_s * N_d / a


@formula("k_l", clause="EN 1995-1-1 (9.38)")
def span_factor(l_0: Value, l: Value) -> Value:
    return minimum(1, sqrt(l_0 / l))


@formula("q_d", "kN/m", "EN 1995-1-1 (9.37)")
def stabilising_load(k_l: Value, N_d: Value, k_f_3: Value, l: Value) -> Value:
    """From one member. Those that a system braces add up."""
    return k_l * N_d / (k_f_3 * l)
