"""The statics of a pin-jointed bay, L long and H high, under a force at its head."""

from engine.formula import Value, formula, sqrt


@formula("l_d", "m")
def diagonal_length(L: Value, H: Value) -> Value:
    return sqrt(L**2 + H**2)


@formula("k_d", "kN/mm")
def diagonal_stiffness(n: Value, E: Value, A: Value, l_d: Value, L: Value) -> Value:
    return n * E * A / l_d * (L / l_d) ** 2


@formula("k_j", "kN/mm")
def joint_stiffness(n: Value, K_ser: Value, l_d: Value, L: Value) -> Value:
    """With a joint at each end of a diagonal."""
    return n * K_ser / 2 * (L / l_d) ** 2


@formula("k_c", "kN/mm")
def column_stiffness(EA: Value, L: Value, H: Value) -> Value:
    """One column takes the diagonal's vertical force."""
    return EA * L**2 / H**3
