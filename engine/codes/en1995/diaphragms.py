"""EN 1995-1-1 8.3.1.3, 9.2.3 and 9.2.4.2: fasteners through panels, floors, and sheathed walls by method A."""

from engine.formula import Value, formula, in_unit, minimum, sqrt, with_unit

FLOORS = "EN 1995-1-1 9.2.3"
METHOD_A = "EN 1995-1-1 9.2.4.2"
# 9.2.4.2(5), for fasteners along the edges of a sheet.
EDGE_FACTOR = 1.2


@formula("f_h,1,k", "MPa", "EN 1995-1-1 (8.20)")
def plywood_embedment(rho_k: Value, d: Value) -> Value:
    return with_unit(0.11 * in_unit(rho_k, "kg/m3") * in_unit(d, "mm") ** -0.3, "MPa")


@formula("f_h,1,k", "MPa", "EN 1995-1-1 (8.22)")
def particleboard_embedment(d: Value, t: Value) -> Value:
    return with_unit(65 * in_unit(d, "mm") ** -0.7 * in_unit(t, "mm") ** 0.1, "MPa")


@formula("f_h,1,k", "MPa")
def plasterboard_embedment(d: Value, t: Value) -> Value:
    return with_unit(3.9 * in_unit(d, "mm") ** -0.6 * in_unit(t, "mm") ** 0.7, "MPa")


@formula("k_mod", clause="EN 1995-1-1 (2.6)")
def joint_k_mod(k_mod_1: Value, k_mod_2: Value) -> Value:
    return sqrt(k_mod_1 * k_mod_2)


@formula("c_i", clause="EN 1995-1-1 (9.22)")
def sheet_factor(b_i: Value, h: Value) -> Value:
    return minimum(1, b_i / (h / 2))


@formula("F_v,Rd", "kN", "EN 1995-1-1 (9.20), (9.21)")
def racking_resistance(F_f_Rd: Value, L_c: Value, s: Value) -> Value:
    """`L_c` is the sum of b_i·c_i."""
    return EDGE_FACTOR * F_f_Rd * L_c / s


@formula("τ_d", "MPa")
def panel_shear_stress(F_v_d: Value, t: Value, L_ef: Value) -> Value:
    return F_v_d / (t * L_ef)


@formula("η", clause="EN 1995-1-1 9.2.4.2(11)")
def sheet_slenderness(b_net: Value, t: Value) -> Value:
    return b_net / t / 100


@formula("v_d", "kN/m", FLOORS)
def shear_flow(V_d: Value, b: Value) -> Value:
    return V_d / b


@formula("v_Rd", "kN/m", FLOORS)
def flow_resistance(k_e: Value, F_f_Rd: Value, s: Value) -> Value:
    return k_e * F_f_Rd / s


@formula("N_d", "kN", FLOORS)
def chord_force(M_d: Value, z: Value) -> Value:
    return M_d / z
