"""EN 1993-1-8: fasteners, holes and fillet welds, and the plate sections of EN 1993-1-1."""

from engine.formula import Constant, Expr, Value, formula, in_unit, minimum, pi, sqrt

# Table 3.3, in hole diameters.
LEAST_END, LEAST_PITCH, LEAST_GAUGE = 1.2, 2.2, 2.4


def _root_3(like: Value) -> Value:
    return sqrt(Constant(3.0) if isinstance(like, Expr) else 3.0)


@formula("F_v,Rd,s", "kN", "EN 1993-1-8 table 3.4")
def shear_resistance(alpha_v: Value, f_ub: Value, A: Value, gamma_M2: Value) -> Value:
    return alpha_v * f_ub * A / gamma_M2


@formula("F_t,Rk", "kN", "EN 1993-1-8 table 3.4")
def tension_capacity(f_ub: Value, A_s: Value) -> Value:
    return 0.9 * f_ub * A_s


@formula("F_t,Rd", "kN", "EN 1993-1-8 table 3.4")
def steel_resistance(F_Rk: Value, gamma_M: Value) -> Value:
    return F_Rk / gamma_M


@formula("η", clause="EN 1993-1-8 table 3.4")
def shear_and_tension(F_v_Ed: Value, F_v_Rd: Value, F_t_Ed: Value, F_t_Rd: Value) -> Value:
    return F_v_Ed / F_v_Rd + F_t_Ed / (1.4 * F_t_Rd)


@formula("k_1", clause="EN 1993-1-8 table 3.4")
def edge_factor(e_2: Value, p_2: Value | None, d_0: Value) -> Value:
    """`p_2` is None where there is one line of holes."""
    return minimum(2.8 * e_2 / d_0 - 1.7, *(() if p_2 is None else (1.4 * p_2 / d_0 - 1.7,)), 2.5)


@formula("α_b", clause="EN 1993-1-8 table 3.4")
def end_factor(e_1: Value, p_1: Value | None, d_0: Value, f_ub: Value, f_u: Value) -> Value:
    return minimum(e_1 / (3 * d_0), *(() if p_1 is None else (p_1 / (3 * d_0) - 0.25,)), f_ub / f_u, 1)


@formula("F_b,Rd", "kN", "EN 1993-1-8 table 3.4, 3.6.1(10)")
def bearing_resistance(
    k_1: Value, alpha_b: Value, f_u: Value, d: Value, t: Value, gamma_M2: Value, single_lap_row: bool = False
) -> Value:
    return (minimum(k_1 * alpha_b, 1.5) if single_lap_row else k_1 * alpha_b) * f_u * d * t / gamma_M2


@formula("N_pl,Rd", "kN", "EN 1993-1-1 (6.6)")
def gross_resistance(A: Value, f_y: Value, gamma_M0: Value) -> Value:
    return A * f_y / gamma_M0


@formula("N_u,Rd", "kN", "EN 1993-1-1 (6.7)")
def net_resistance(A_net: Value, f_u: Value, gamma_M2: Value) -> Value:
    return 0.9 * A_net * f_u / gamma_M2


@formula("b_0", "mm", "EN 1993-1-1 (6.3)")
def zigzag_deduction(n: Value, d_0: Value, s: Value, p: Value) -> Value:
    """`n` holes in a chain, `s` apart along the force and `p` across it."""
    return n * d_0 - (n - 1) * s**2 / (4 * p)


@formula("V_eff,Rd", "kN", "EN 1993-1-8 (3.9), (3.10)")
def block_tearing(
    f_u: Value, A_nt: Value, gamma_M2: Value, f_y: Value, A_nv: Value, gamma_M0: Value, eccentric: bool = False
) -> Value:
    tension = f_u * A_nt / gamma_M2
    return (0.5 * tension if eccentric else tension) + f_y * A_nv / (_root_3(f_y) * gamma_M0)


@formula("η", clause="EN 1993-1-1 (6.1)")
def yield_criterion(sigma: Value, tau: Value, f_y: Value, gamma_M0: Value) -> Value:
    return sqrt(sigma**2 + 3 * tau**2) / (f_y / gamma_M0)


@formula("M_pl,Rd", "kNm", "EN 1993-1-1 (6.13)")
def flatwise_moment_resistance(b: Value, t: Value, f_y: Value, gamma_M0: Value) -> Value:
    return b * t**2 / 4 * f_y / gamma_M0


@formula("F_w,Rd", "N/mm", "EN 1993-1-8 (4.3), (4.4)")
def weld_resistance(f_u: Value, a: Value, beta_w: Value, gamma_M2: Value) -> Value:
    return f_u * a / (_root_3(f_u) * beta_w * gamma_M2)


@formula("λ_rel", clause="EN 1993-1-1 (6.50)")
def plate_slenderness(l: Value, t: Value, f_y: Value) -> Value:
    """Of a flat bar, whose radius of gyration is t/√12."""
    return 2 * _root_3(t) * l / t / (93.9 * sqrt(235 / in_unit(f_y, "MPa")))


@formula("λ_rel", clause="EN 1993-1-1 (6.50)")
def rod_slenderness(l: Value, d: Value, f_y: Value) -> Value:
    """Of a round bar, whose radius of gyration is d/4."""
    return 4 * l / d / (93.9 * sqrt(235 / in_unit(f_y, "MPa")))


@formula("A", "mm2")
def round_area(n: Value, d: Value) -> Value:
    return n * pi(d) * d**2 / 4


@formula("c", "mm", "EN 1993-1-8 (6.5)")
def spreading_width(t: Value, f_y: Value, f_jd: Value, gamma_M0: Value) -> Value:
    return t * sqrt(f_y / (3 * f_jd * gamma_M0))


@formula("Φ", clause="EN 1993-1-1 6.3.1.2")
def buckling_term(slenderness: Value) -> Value:
    """For curve c, which solid sections follow."""
    return 0.5 * (1 + 0.49 * (slenderness - 0.2) + slenderness**2)


@formula("χ", clause="EN 1993-1-1 (6.49)")
def buckling_reduction(slenderness: Value, phi: Value) -> Value:
    return minimum(1 / (phi + sqrt(phi**2 - slenderness**2)), 1)
