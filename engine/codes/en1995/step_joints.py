"""Step joints. This edition has no rules for them, so these are the German annex's, with the strength of (6.16)."""

from engine.formula import Value, cos, formula, in_unit, maximum, minimum, sin

SOURCE = "DIN EN 1995-1-1/NA"
# In mm: the least length of timber ahead of the notch.
LEAST_AHEAD = 200.0


@formula("t_v,max", "mm", SOURCE)
def deepest_notch(h: Value, gamma: Value) -> Value:
    """A quarter of the depth up to 50°, and a sixth from 60°."""
    return h / 4 - h / 12 * minimum(maximum(0, (in_unit(gamma, "deg") - 50) / 10), 1)


@formula("F_d", "kN")
def component(N: Value, V: Value, angle: Value) -> Value:
    """Of the strut's forces, at an angle to its axis. The shear is taken the worse way."""
    return N * cos(angle) + abs(V) * sin(angle)


@formula("σ_c,β,d", "MPa", SOURCE)
def face_stress(F: Value, b: Value, t_v: Value, beta: Value) -> Value:
    """The face leans β from square to the tie."""
    return F * cos(beta) / (b * t_v)


@formula("τ_d", "MPa", SOURCE)
def shear_ahead(H: Value, b_ef: Value, l_v: Value, t_v: Value) -> Value:
    return H / (b_ef * minimum(l_v, 8 * t_v))


@formula("σ_c,90,d", "MPa")
def seat_stress(N: Value, V: Value, gamma: Value, b: Value, h_s: Value) -> Value:
    """Under the strut's whole foot."""
    return (N * sin(gamma) + abs(V) * cos(gamma)) * sin(gamma) / (b * h_s)


@formula("σ_m,d", "MPa")
def eccentric_stress(N: Value, e: Value, M: Value, b: Value, h: Value) -> Value:
    return 6 * (N * e + abs(M)) / (b * h**2)
