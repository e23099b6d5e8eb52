"""Holes and reinforced notches. EN 1995-1-1 has no rules for them, so these follow its German annex."""

from engine.formula import Value, formula, in_unit, maximum, minimum, sqrt

METHOD = "DIN EN 1995-1-1/NA"


@formula("F_t,V", "kN", METHOD)
def tension_from_shear(V_d: Value, h_d: Value, h: Value) -> Value:
    return abs(V_d) * h_d / (4 * h) * (3 - h_d**2 / h**2)


@formula("F_t,M", "kN", METHOD)
def tension_from_moment(M_d: Value, h_r: Value) -> Value:
    return 0.008 * abs(M_d) / h_r


@formula("l_t,90", "mm", METHOD)
def stressed_length(h_d: Value, h: Value, is_round: bool) -> Value:
    return 0.35 * h_d + 0.5 * h if is_round else 0.5 * (h_d + h)


@formula("k_t,90", clause=METHOD)
def depth_factor(h: Value) -> Value:
    return minimum(1, sqrt(450 / in_unit(h, "mm")))


@formula("F_t,90,Rd", "kN", METHOD)
def tension_resistance(l_t_90: Value, b: Value, k_t_90: Value, f_t_90_d: Value) -> Value:
    return 0.5 * l_t_90 * b * k_t_90 * f_t_90_d


@formula("k_τ", clause=METHOD)
def corner_factor(a: Value, h_d: Value, h: Value) -> Value:
    return 1.85 * (1 + a / h) * (h_d / h) ** 0.2


@formula("z_net", "mm")
def net_centroid(h_ro: Value, h_ru: Value, h: Value) -> Value:
    """From the bottom edge."""
    return (h_ru**2 / 2 + h_ro * (h - h_ro / 2)) / (h_ro + h_ru)


@formula("I_net", "mm4")
def net_second_moment(b: Value, h_ro: Value, h_ru: Value, h: Value) -> Value:
    return b * ((h_ro**3 + h_ru**3) / 12 + h_ro * h_ru / (h_ro + h_ru) * (h - (h_ro + h_ru) / 2) ** 2)


@formula("W_net", "mm3")
def net_modulus(I_net: Value, z_net: Value, h: Value) -> Value:
    return I_net / maximum(z_net, h - z_net)


@formula("σ_V,d", "MPa")
def chord_stress(V_d: Value, a: Value, b: Value, h_ro: Value, h_ru: Value) -> Value:
    """The chords share the shear by area, and each bends over half the hole. The thinner is the worse."""
    return 3 * abs(V_d) * a / (b * (h_ro + h_ru) * minimum(h_ro, h_ru))


@formula("F_t,90,d", "kN", METHOD)
def tension_at_notch(V_d: Value, alpha: Value) -> Value:
    return 1.3 * abs(V_d) * (3 * (1 - alpha) ** 2 - 2 * (1 - alpha) ** 3)
