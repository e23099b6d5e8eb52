"""EN 1993-1-1: the resistance of sections, and the buckling of members."""

from engine.formula import Value, choose, formula, maximum, minimum, pi, sqrt

E, G = 210_000.0, 80_770.0
# Tables 6.1 and 6.3.
IMPERFECTIONS = {"a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
# Table 5.2: the greatest c/t of classes 1 to 3, over ε; for a round tube d/t over ε².
OUTSTAND, IN_BENDING, IN_COMPRESSION, ROUND_TUBE = (9, 10, 14), (72, 83, 124), (33, 38, 42), (50, 70, 90)
# What is left of a resistance that an axial or a shear force has used up. It keeps the failure a number.
_TRACE = 0.001


@formula("N_pl,Rd", "kN", "EN 1993-1-1 (6.10)")
def axial_resistance(A: Value, f_y: Value, gamma_M0: Value) -> Value:
    return A * f_y / gamma_M0


@formula("M_c,Rd", "kNm", "EN 1993-1-1 (6.13), (6.14)")
def moment_resistance(W: Value, f_y: Value, gamma_M0: Value) -> Value:
    return W * f_y / gamma_M0


@formula("V_pl,Rd", "kN", "EN 1993-1-1 (6.18)")
def shear_resistance(A_v: Value, f_y: Value, gamma_M0: Value) -> Value:
    return A_v * f_y / (1.732 * gamma_M0)


@formula("A_v", "mm2", "EN 1993-1-1 6.2.6(3)")
def rolled_shear_area(A: Value, b: Value, t_f: Value, t_w: Value, r: Value) -> Value:
    return A - 2 * b * t_f + (t_w + 2 * r) * t_f


@formula("η")
def utilisation(effect: Value, resistance: Value) -> Value:
    return abs(effect) / resistance


@formula("ρ", "", "EN 1993-1-1 6.2.8(3)")
def shear_share(V: Value, V_Rd: Value) -> Value:
    return minimum(maximum(2 * abs(V) / V_Rd - 1, 0.0) ** 2, 1 - _TRACE)


@formula("W_V", "cm3", "EN 1993-1-1 (6.30)")
def modulus_under_shear(W_pl: Value, rho: Value, h_w: Value, t_w: Value) -> Value:
    return W_pl - rho * h_w**2 * t_w / 4


@formula("M_N,Rd", "kNm", "EN 1993-1-1 (6.36), (6.39)")
def moment_under_axial(M_pl: Value, n: Value, a: Value) -> Value:
    return M_pl * minimum(maximum(1 - n, _TRACE) / (1 - a / 2), 1.0)


@formula("M_N,z,Rd", "kNm", "EN 1993-1-1 (6.38)")
def weak_moment_under_axial(M_pl: Value, n: Value, a: Value) -> Value:
    return M_pl * maximum(1 - (maximum(n - a, 0.0) / (1 - a)) ** 2, _TRACE)


@formula("M_N,Rd", "kNm", "EN 1993-1-1 6.2.9.1")
def round_moment_under_axial(M_pl: Value, n: Value) -> Value:
    return M_pl * maximum(1 - n**1.7, _TRACE)


@formula("α", "", "EN 1993-1-1 6.2.9.1(6)")
def box_exponent(n: Value) -> Value:
    return 1.66 / maximum(1 - 1.13 * n**2, 0.277)


@formula("η_yz", "", "EN 1993-1-1 (6.41)")
def biaxial_sum(m_y: Value, alpha: Value, m_z: Value, beta: Value) -> Value:
    return m_y**alpha + m_z**beta


@formula("N_cr", "kN", "EN 1993-1-1 6.3.1.2")
def critical_force(E: Value, inertia: Value, l: Value) -> Value:
    return pi(E) ** 2 * E * inertia / l**2


@formula("N_cr,T", "kN", "EN 1993-1-1 6.3.1.4")
def torsional_force(E: Value, G: Value, I_z: Value, I_t: Value, i_w: Value, i_0: Value, l: Value) -> Value:
    return (G * I_t + pi(E) ** 2 * E * I_z * i_w**2 / l**2) / i_0**2


@formula("λ", "", "EN 1993-1-1 (6.50)")
def slenderness(A: Value, f_y: Value, N_cr: Value) -> Value:
    return sqrt(A * f_y / N_cr)


@formula("Φ", "", "EN 1993-1-1 6.3.1.2")
def buckling_term(alpha: Value, slender: Value) -> Value:
    return 0.5 * (1 + alpha * (slender - 0.2) + slender**2)


@formula("χ", "", "EN 1993-1-1 (6.49)")
def buckling_factor(phi: Value, slender: Value) -> Value:
    return minimum(1 / (phi + sqrt(phi**2 - slender**2)), 1.0)


@formula("N_b,Rd", "kN", "EN 1993-1-1 (6.47)")
def buckling_resistance(chi: Value, A: Value, f_y: Value, gamma_M1: Value) -> Value:
    return chi * A * f_y / gamma_M1


@formula("M_cr", "kNm", "EN 1993-1-1 6.3.2.2(2)")
def critical_moment(C_1: Value, C_2: Value, z_g: Value, N_z: Value, i_w: Value, G: Value, I_t: Value) -> Value:
    return C_1 * N_z * (sqrt(i_w**2 + G * I_t / N_z + (C_2 * z_g) ** 2) - C_2 * z_g)


@formula("λ_LT", "", "EN 1993-1-1 6.3.2.2")
def lateral_slenderness(W: Value, f_y: Value, M_cr: Value) -> Value:
    return sqrt(W * f_y / M_cr)


@formula("Φ_LT", "", "EN 1993-1-1 6.3.2.3(1)")
def lateral_term(alpha: Value, slender: Value, plateau: Value, beta: Value) -> Value:
    return 0.5 * (1 + alpha * (slender - plateau) + beta * slender**2)


@formula("χ_LT", "", "EN 1993-1-1 (6.57)")
def lateral_factor(phi: Value, slender: Value, beta: Value) -> Value:
    return minimum(1 / (phi + sqrt(phi**2 - beta * slender**2)), 1.0, 1 / slender**2)


@formula("f", "", "EN 1993-1-1 6.3.2.3(2)")
def moment_shape_factor(k_c: Value, slender: Value) -> Value:
    return minimum(1 - 0.5 * (1 - k_c) * (1 - 2 * (slender - 0.8) ** 2), 1.0)


@formula("χ_LT,mod", "", "EN 1993-1-1 (6.58)")
def modified_lateral_factor(chi: Value, f: Value, slender: Value) -> Value:
    return minimum(chi / f, 1.0, 1 / slender**2)


@formula("M_b,Rd", "kNm", "EN 1993-1-1 (6.55)")
def lateral_resistance(chi: Value, W: Value, f_y: Value, gamma_M1: Value) -> Value:
    return chi * W * f_y / gamma_M1


@formula("k_yy", "", "EN 1993-1-1 table B.1")
def plastic_interaction(C_m: Value, slender: Value, n: Value) -> Value:
    return C_m * (1 + minimum(slender - 0.2, 0.8) * minimum(n, 1.0))


@formula("k_zz", "", "EN 1993-1-1 table B.1")
def weak_interaction(C_m: Value, slender: Value, n: Value) -> Value:
    return C_m * (1 + minimum(2 * slender - 0.6, 1.4) * minimum(n, 1.0))


@formula("k_yy", "", "EN 1993-1-1 table B.1")
def elastic_interaction(C_m: Value, slender: Value, n: Value) -> Value:
    return C_m * (1 + 0.6 * minimum(slender, 1.0) * minimum(n, 1.0))


@formula("k_zy", "", "EN 1993-1-1 table B.2")
def twisting_interaction(C_mLT: Value, slender: Value, n: Value, plastic: bool) -> Value:
    k = 1 - (0.1 if plastic else 0.05) * minimum(slender, 1.0) * minimum(n, 1.0) / (C_mLT - 0.25)
    return choose((slender < 0.4, lambda: minimum(0.6 + slender, k)), (slender >= 0.4, lambda: k)) if plastic else k
