"""EN 1993-1-5, 6 and 7.2: an unstiffened web under a force through its flange."""

from engine.formula import Value, formula, maximum, minimum, sqrt

# Figure 6.1: a force that the web takes in shear, and one that passes to the other flange.
INTO_WEB, THROUGH_WEB = 6.0, 3.5


@formula("k_F", "", "EN 1993-1-5 figure 6.1")
def end_coefficient(s_s: Value, c: Value, h_w: Value, k_max: Value) -> Value:
    return minimum(2 + 6 * (s_s + c) / h_w, k_max)


@formula("F_cr", "kN", "EN 1993-1-5 (6.5)")
def critical_force(k_F: Value, E: Value, t_w: Value, h_w: Value) -> Value:
    return 0.9 * k_F * E * t_w**3 / h_w


@formula("m_2", "", "EN 1993-1-5 (6.9)")
def web_term(h_w: Value, t_f: Value) -> Value:
    return 0.02 * (h_w / t_f) ** 2


@formula("l_y", "mm", "EN 1993-1-5 (6.10)")
def loaded_length(s_s: Value, t_f: Value, m: Value) -> Value:
    return s_s + 2 * t_f * (1 + sqrt(m))


@formula("l_e", "mm", "EN 1993-1-5 (6.13)")
def end_length(k_F: Value, E: Value, t_w: Value, f_y: Value, h_w: Value, s_s: Value, c: Value) -> Value:
    return minimum(k_F * E * t_w**2 / (2 * f_y * h_w), s_s + c)


@formula("l_y", "mm", "EN 1993-1-5 (6.10) to (6.12)")
def loaded_length_at_end(inner: Value, l_e: Value, t_f: Value, m_1: Value, m_2: Value) -> Value:
    return minimum(inner, l_e + t_f * sqrt(m_1 / 2 + (l_e / t_f) ** 2 + m_2), l_e + t_f * sqrt(m_1 + m_2))


@formula("λ_F", "", "EN 1993-1-5 (6.4)")
def slenderness(l_y: Value, t_w: Value, f_y: Value, F_cr: Value) -> Value:
    return sqrt(l_y * t_w * f_y / F_cr)


@formula("F_Rd", "kN", "EN 1993-1-5 (6.1) to (6.3)")
def resistance(slender: Value, l_y: Value, t_w: Value, f_y: Value, gamma_M1: Value) -> Value:
    return minimum(0.5 / slender, 1.0) * l_y * t_w * f_y / gamma_M1


@formula("η", "", "EN 1993-1-5 (6.14), (7.2)")
def with_bending(eta_2: Value, eta_1: Value) -> Value:
    return maximum(eta_2, (eta_2 + 0.8 * eta_1) / 1.4)
