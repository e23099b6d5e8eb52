"""Stresses in cross-laminated timber, and their interaction by EN 1995-1-1. Forces act on a strip b wide."""

from engine.formula import Value, formula, maximum, minimum, pi, sqrt, tan, with_unit


@formula("σ_0,d", "MPa")
def layer_axial_stress(N_d: Value, E: Value, EA: Value) -> Value:
    return abs(N_d) * E / EA


@formula("σ_0,d", "MPa")
def element_axial_stress(N_d: Value, b: Value, t: Value) -> Value:
    return abs(N_d) / (b * t)


@formula("z_max", "mm")
def fibre_distance(z: Value, t: Value, z_0: Value) -> Value:
    return abs(z - z_0) + t / 2


@formula("σ_m,d", "MPa")
def layer_bending_stress(M_d: Value, E: Value, z_max: Value, EI: Value) -> Value:
    return abs(M_d) * E * z_max / EI


@formula("σ_m,d", "MPa")
def gross_bending_stress(M_d: Value, b: Value, t: Value) -> Value:
    return 6 * abs(M_d) / (b * t**2)


@formula("τ_d", "MPa")
def layer_shear_stress(V_d: Value, ES: Value, EI: Value, b: Value) -> Value:
    return abs(V_d) * ES / (EI * b)


@formula("τ_d", "MPa")
def gross_shear_stress(V_d: Value, b: Value, t: Value) -> Value:
    return 1.5 * abs(V_d) / (b * t)


@formula("τ_xy,d", "MPa")
def in_plane_shear_stress(N_xy_d: Value, t: Value) -> Value:
    return abs(N_xy_d) / t


@formula("τ_tor,d", "MPa")
def glue_line_torsion(N_xy_d: Value, n: Value, a: Value) -> Value:
    """Each of the n crossings of boards a wide takes N·a²/n on a polar section modulus of a³/3."""
    return 3 * abs(N_xy_d) / (n * a)


@formula("M_tot,d", "kNm")
def eccentric_moment(M_d: Value, N_d: Value, e: Value) -> Value:
    """The two are taken to bend the same way."""
    return abs(M_d) + abs(N_d) * e


@formula("η", clause="EN 1995-1-1 (6.17)")
def tension_with_bending(sigma_t_0_d: Value, f_t_0_d: Value, sigma_m_d: Value, f_m_d: Value) -> Value:
    return sigma_t_0_d / f_t_0_d + sigma_m_d / f_m_d


@formula("η", clause="EN 1995-1-1 (6.19)")
def compression_with_bending(sigma_c_0_d: Value, f_c_0_d: Value, sigma_m_d: Value, f_m_d: Value) -> Value:
    return (sigma_c_0_d / f_c_0_d) ** 2 + sigma_m_d / f_m_d


@formula("i", "mm")
def radius_of_gyration(EI: Value, EA: Value) -> Value:
    return sqrt(EI / EA)


@formula("i", "mm")
def radius_of_gyration_with_shear(EI: Value, EA: Value, GA: Value, l_k: Value) -> Value:
    return sqrt(EI / (EA * (1 + pi(EI) ** 2 * EI / (GA * l_k**2))))


@formula("s", "m")
def spread_reach(H: Value, alpha: Value) -> Value:
    """How far to each side a point load spreads in the top quarter of a wall."""
    return H / 4 * tan(alpha)


@formula("b_ef", "m")
def spread_length(l_c: Value, s: Value, a_1: Value, a_2: Value) -> Value:
    return l_c + minimum(s, a_1) + minimum(s, a_2)


@formula("k_e")
def edge_factor(e: Value, l_ef: Value) -> Value:
    """Peak over mean for a load that stands e from the middle of its spread: a trapezoid, at most a triangle."""
    return minimum(1 + 6 * e / l_ef, 2)


@formula("N_xy", "kN/m")
def racking_shear(H_d: Value, L: Value) -> Value:
    """The peak, in the middle of a wall whose upright edges are free."""
    return 1.5 * H_d / L


@formula("n", "kN/m")
def edge_force(M: Value, L: Value) -> Value:
    return 6 * M / L**2


@formula("F_t,d", "kN")
def anchor_force(M_dst_d: Value, M_stb_d: Value, z: Value) -> Value:
    return maximum((M_dst_d - M_stb_d) / z, with_unit(0, "kN", like=z))


@formula("F_c,d", "kN")
def toe_force(N_d: Value, F_t_d: Value) -> Value:
    return N_d + F_t_d


@formula("l_c", "mm")
def toe_length(L: Value, z: Value, M_dst_d: Value, M_stb_d: Value, F_c_d: Value) -> Value:
    """An even pressure that is centred on the resultant. It is L − z long once the wall has lifted."""
    return minimum(L - z + 2 * maximum(M_stb_d - M_dst_d, with_unit(0, "kNm", like=z)) / F_c_d, L)


@formula("τ_T,d", "MPa")
def twisting_stress(M_xy_d: Value, t: Value) -> Value:
    return 6 * abs(M_xy_d) / t**2


@formula("N_edge", "kN/m")
def edge_membrane_force(N_d: Value, M_d: Value, h: Value) -> Value:
    """Per unit length, at the edge of a section h deep that is bent in the panel's plane."""
    return N_d / h + 6 * M_d / h**2


@formula("N_xy", "kN/m")
def peak_shear_flow(V_d: Value, h: Value) -> Value:
    return 1.5 * V_d / h


@formula("σ_crit", "MPa")
def critical_stress(alpha_cr: Value, sigma_c_0_d: Value, E_0_05: Value, E_0_mean: Value) -> Value:
    """The linear buckling factor is found with mean stiffness."""
    return alpha_cr * sigma_c_0_d * E_0_05 / E_0_mean


@formula("λ_rel", clause="EN 1995-1-1 (6.21)")
def slenderness_from_stress(f_c_0_k: Value, sigma_crit: Value) -> Value:
    return sqrt(f_c_0_k / sigma_crit)


@formula("N_x", "kN/m")
def force_on_contact(F_d: Value, l_c: Value) -> Value:
    """Per unit length of a panel's edge, with tension positive."""
    return -F_d / l_c


@formula("V_xz", "kN/m")
def shear_on_perimeter(F_d: Value, u: Value) -> Value:
    return F_d / u
