"""A wall's displacement for a unit force at its head, part by part. The standard has none of this: it is mechanics."""

from engine.formula import Value, formula, total


@formula("k_v", "kN/mm")
def shear_stiffness(G: Value, t: Value, l: Value, h: Value) -> Value:
    return G * t * l / h


@formula("k_m", "kN/mm")
def panel_bending_stiffness(E: Value, t_0: Value, l: Value, h: Value) -> Value:
    """Only the upright layers count."""
    return E * t_0 * l**3 / (4 * h**3)


@formula("k_m", "kN/mm")
def stud_bending_stiffness(E: Value, A: Value, l: Value, h: Value) -> Value:
    """`A` is that of the studs at one end."""
    return 3 * E * A * l**2 / (2 * h**3)


@formula("λ")
def sheet_slip_factor(h: Value, b: Value) -> Value:
    """For an even shear flow round a sheet that is `b` wide."""
    return 2 * (1 + h / b)


@formula("k_f", "kN/mm")
def fastener_stiffness(K_ser: Value, b: Value, slip_factor: Value, s: Value) -> Value:
    """Of one sheet."""
    return K_ser * b / (slip_factor * s)


@formula("k_s", "kN/mm")
def sliding_stiffness(k_a: Value, l: Value) -> Value:
    return k_a * l


@formula("k_r", "kN/mm")
def rocking_stiffness(K_h: Value, z: Value, h: Value) -> Value:
    """Once the wall has lifted."""
    return K_h * z**2 / h**2


@formula("k", "kN/mm")
def in_series(*parts: Value) -> Value:
    return 1 / total(1 / part for part in parts)


@formula("k_II")
def sway_amplification(alpha_cr: Value) -> Value:
    return 1 / (1 - 1 / alpha_cr)


@formula("δ", "mm")
def brace_drift(u: Value, v: Value, twist: Value, cos: Value, sin: Value, r: Value) -> Value:
    """Along a brace under a rigid floor. `r` is its lever arm about the point whose motion is `u` and `v`."""
    return u * cos + v * sin + twist * r


@formula("V", "kN")
def brace_shear(k: Value, drift: Value, unstrained: Value) -> Value:
    return k * (drift - unstrained)
