"""EN 1995-1-1 6.4: tapered, curved and pitched cambered members. Angles are in degrees."""

from engine.formula import Value, choose, cos, formula, in_unit, pi, sin, sqrt, tan, with_unit

# k_dis of (6.52).
DISTRIBUTION, DISTRIBUTION_CAMBERED = 1.4, 1.7


@formula("k_m,α", clause="EN 1995-1-1 (6.39)")
def tension_edge_factor(f_m_d: Value, f_v_d: Value, f_t_90_d: Value, alpha: Value) -> Value:
    return 1 / sqrt(1 + (f_m_d / (0.75 * f_v_d) * tan(alpha)) ** 2 + (f_m_d / f_t_90_d * tan(alpha) ** 2) ** 2)


@formula("k_m,α", clause="EN 1995-1-1 (6.40)")
def compression_edge_factor(f_m_d: Value, f_v_d: Value, f_c_90_d: Value, alpha: Value) -> Value:
    return 1 / sqrt(1 + (f_m_d / (1.5 * f_v_d) * tan(alpha)) ** 2 + (f_m_d / f_c_90_d * tan(alpha) ** 2) ** 2)


@formula("η", clause="EN 1995-1-1 (6.38)")
def edge_utilisation(sigma_m_d: Value, k_m_alpha: Value, f_m_d: Value) -> Value:
    return sigma_m_d / (k_m_alpha * f_m_d)


@formula("r", "m", "EN 1995-1-1 (6.48)")
def mean_radius(r_in: Value, h_ap: Value) -> Value:
    return r_in + 0.5 * h_ap


@formula("k_l", clause="EN 1995-1-1 (6.43)")
def apex_bending_factor(alpha: Value, curvature: Value | None = None) -> Value:
    """`curvature` is h_ap / r. A double taper has none."""
    t = tan(alpha)
    k_1 = 1 + 1.4 * t + 5.4 * t**2
    if curvature is None:
        return k_1
    return k_1 + (0.35 - 8 * t) * curvature + (0.6 + 8.3 * t - 7.8 * t**2) * curvature**2 + 6 * t**2 * curvature**3


@formula("k_p", clause="EN 1995-1-1 (6.56)")
def apex_tension_factor(alpha: Value, curvature: Value | None = None) -> Value:
    t = tan(alpha)
    if curvature is None:
        return 0.2 * t
    return 0.2 * t + (0.25 - 1.5 * t + 2.6 * t**2) * curvature + (2.1 * t - 4 * t**2) * curvature**2


@formula("σ_m,d", "MPa", "EN 1995-1-1 (6.42)")
def apex_bending_stress(k_l: Value, M_ap_d: Value, b: Value, h_ap: Value) -> Value:
    return k_l * 6 * abs(M_ap_d) / (b * h_ap**2)


@formula("σ_t,90,d", "MPa", "EN 1995-1-1 (6.54)")
def apex_tension_stress(k_p: Value, M_ap_d: Value, b: Value, h_ap: Value) -> Value:
    return k_p * 6 * abs(M_ap_d) / (b * h_ap**2)


@formula("k_r", clause="EN 1995-1-1 (6.49)")
def lamination_factor(r_in: Value, t: Value) -> Value:
    return choose((r_in / t >= 240, lambda: 1.0), (r_in / t < 240, lambda: 0.76 + 0.001 * r_in / t))


@formula("η", clause="EN 1995-1-1 (6.41)")
def apex_bending_utilisation(sigma_m_d: Value, k_r: Value, f_m_d: Value) -> Value:
    return sigma_m_d / (k_r * f_m_d)


@formula("V", "m3", "EN 1995-1-1 figure 6.9")
def double_tapered_volume(b: Value, h_ap: Value, alpha: Value) -> Value:
    return b * h_ap**2 * (1 - tan(alpha) / 4)


@formula("V", "m3", "EN 1995-1-1 figure 6.9")
def curved_volume(b: Value, h: Value, r_in: Value, beta: Value) -> Value:
    """`beta` is half the angle turned."""
    return in_unit(beta, "deg") * pi(b) / 180 * b * (h**2 + 2 * h * r_in)


@formula("V", "m3", "EN 1995-1-1 figure 6.9")
def cambered_volume(b: Value, h_ap: Value, r_in: Value, alpha: Value) -> Value:
    """Exact where the soffit's legs are parallel to the top, and on the safe side where they are flatter."""
    return b * (sin(alpha) * cos(alpha) * (r_in + h_ap) ** 2 - r_in**2 * in_unit(alpha, "deg") * pi(b) / 180)


@formula("k_vol", clause="EN 1995-1-1 (6.51)")
def volume_factor(V: Value) -> Value:
    return (0.01 / in_unit(V, "m3")) ** 0.2


@formula("η_t,90", clause="EN 1995-1-1 (6.50)")
def apex_tension_utilisation(sigma_t_90_d: Value, k_dis: Value, k_vol: Value, f_t_90_d: Value) -> Value:
    return sigma_t_90_d / (k_dis * k_vol * f_t_90_d)


@formula("η", clause="EN 1995-1-1 (6.53)")
def tension_with_shear_utilisation(tau_d: Value, f_v_d: Value, eta_t_90: Value) -> Value:
    return tau_d / f_v_d + eta_t_90


@formula("F_t,90,d", "kN", "DIN EN 1995-1-1/NA")
def reinforcement_force(sigma_t_90_d: Value, b: Value, a_1: Value) -> Value:
    """On one row of bars, which takes all the tension over its spacing."""
    return sigma_t_90_d * b * a_1


@formula("f_k1,k", "MPa", "DIN EN 1995-1-1/NA")
def bond_strength(l_ad: Value) -> Value:
    """Of a glued-in rod, for an anchorage of up to 1 m."""
    l = in_unit(l_ad, "mm")
    return with_unit(
        choose((l <= 250, lambda: 4.0), (l <= 500, lambda: 5.25 - 0.005 * l), (l <= 1000, lambda: 3.5 - 0.0015 * l)),
        "MPa",
    )


@formula("F_b,Rk", "kN", "DIN EN 1995-1-1/NA")
def bond_capacity(d: Value, l_ad: Value, f_k1_k: Value) -> Value:
    return pi(d) * d * l_ad * f_k1_k


@formula("l_ef", "m")
def raised_effective_length(ratio: Value, l: Value, h: Value, rise: Value) -> Value:
    """Table 6.1 adds 2 h for a load h/2 above the axis. The rise of a curved soffit counts at the same rate."""
    return ratio * l + 2 * h + 4 * rise


@formula("l_ef,z", "m", "Timoshenko & Gere")
def arched_buckling_length(l: Value, turn: Value, ratio: Value) -> Value:
    """Out of the plane. `turn` is the angle turned over 180°, and `ratio` is E·I_z over G·I_tor."""
    return l * sqrt(1 + ratio * turn**2) / (1 - turn**2)


@formula("l_r", "m", "Timoshenko & Gere")
def arched_tipping_length(l: Value, turn: Value, ratio: Value) -> Value:
    """The straight length that tips under the same moment as an arc whose outer edge is compressed."""
    return l / (sqrt(1 + (turn * (ratio - 1)) ** 2 / (4 * ratio)) - turn * (ratio + 1) / (2 * sqrt(ratio)))


@formula("η", clause="EN 1995-1-1 (6.33), (6.38)")
def tapered_buckling_utilisation(sigma_m_d: Value, k_crit: Value, k_m_alpha: Value, f_m_d: Value) -> Value:
    return sigma_m_d / (k_crit * k_m_alpha * f_m_d)
