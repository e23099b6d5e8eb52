"""EN 1995-1-1 6.1.8: torsion of a rectangle."""

from engine.formula import Value, formula, maximum, minimum


@formula("r")
def side_ratio(b: Value, h: Value) -> Value:
    return minimum(b, h) / maximum(b, h)


@formula("W_tor", "mm3")
def section_modulus(b: Value, h: Value, r: Value) -> Value:
    """A fit to Saint-Venant's series."""
    return b * h * minimum(b, h) / (3 * (1 + 0.6095 * r + 0.8865 * r**2 - 1.8023 * r**3 + 0.91 * r**4))


@formula("τ_tor,d", "MPa")
def torsional_stress(T_d: Value, W_tor: Value) -> Value:
    return T_d / W_tor


@formula("k_shape", clause="EN 1995-1-1 (6.15)")
def shape_factor(r: Value) -> Value:
    """The lower of the two versions in print."""
    return minimum(1 + 0.05 / r, 1.3)


@formula("η_tor", clause="EN 1995-1-1 (6.14)")
def torsion_utilisation(tau_tor_d: Value, k_shape: Value, f_v_d: Value) -> Value:
    return tau_tor_d / (k_shape * f_v_d)


@formula("η", clause="DIN EN 1995-1-1/NA")
def with_shear(eta_tor: Value, tau_d: Value, f_v_d: Value) -> Value:
    return eta_tor + (tau_d / f_v_d) ** 2
