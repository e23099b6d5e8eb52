"""Compression across the grain: EN 1995-1-1 6.1.5, and the Norwegian alternative of Treteknisk report 86."""

from engine.formula import Value, choose, cos, formula, in_unit, minimum, sin, with_unit

NORWEGIAN_SOURCE = "Treteknisk 86"
# In mm: the longest contact on glulam, and by the Norwegian method the least clear distance, with a raised k_c,90.
LONGEST_RAISED, NORWEGIAN_CLEAR = 400, 150


@formula("Δl", "mm", "EN 1995-1-1 6.1.5(1)")
def spread(l: Value, room: Value) -> Value:
    """`room` is the end distance a, or half the clear distance l1 to the next contact."""
    return minimum(with_unit(30, "mm", like=l), l, room)


@formula("A_ef", "mm2", "EN 1995-1-1 6.1.5(1)")
def effective_area(b: Value, l: Value, left: Value, right: Value) -> Value:
    return b * (l + left + right)


@formula("σ_c,90,d", "MPa", "EN 1995-1-1 (6.4)")
def bearing_stress(F_c_90_d: Value, A_ef: Value) -> Value:
    return F_c_90_d / A_ef


@formula("f_c,β,d", "MPa", "EN 1995-1-1 (6.16)")
def strength_at_an_angle(f_c_0_d: Value, k_c_90: Value, f_c_90_d: Value, beta: Value) -> Value:
    return f_c_0_d / (f_c_0_d / (k_c_90 * f_c_90_d) * sin(beta) ** 2 + cos(beta) ** 2)


def raised_factor(family: str, continuous: bool) -> float:
    return {"solid": (1.5, 1.25), "glulam": (1.75, 1.5)}.get(family, (1.0, 1.0))[continuous]


@formula("k_c,90", clause="EN 1995-1-1 6.1.5(2)–(4)")
def bearing_factor(family: str, continuous: bool, l: Value, l_1: Value, h: Value) -> Value:
    raised = raised_factor(family, continuous)
    too_long = family == "glulam" and not continuous and l > with_unit(LONGEST_RAISED, "mm", like=l)
    return choose((too_long, lambda: 1.0), (l_1 < 2 * h, lambda: 1.0), (l_1 >= 2 * h, lambda: raised))


@formula("η", clause="EN 1995-1-1 (6.3)")
def bearing_utilisation(sigma_c_90_d: Value, k_c_90: Value, f_c_90_d: Value) -> Value:
    return sigma_c_90_d / (k_c_90 * f_c_90_d)


@formula("k_c,90", clause=NORWEGIAN_SOURCE)
def norwegian_bearing_factor(l: Value, a: Value, l_1: Value) -> Value:
    length, end, clear = in_unit(l, "mm"), minimum(in_unit(a, "mm"), 100), in_unit(l_1, "mm")
    return choose(
        (clear < NORWEGIAN_CLEAR, lambda: 1.0),
        (length >= 150, lambda: 1.0),
        (length >= 15, lambda: 1 + end * (150 - length) / 17000),
        (length < 15, lambda: 1 + end / 125),
    )


@formula("k_end", clause=NORWEGIAN_SOURCE)
def norwegian_end_factor(a: Value, h: Value) -> Value:
    return choose((a < h, lambda: 0.5), (a >= h, lambda: 1.0))


@formula("F_c,90,Rd", "kN", NORWEGIAN_SOURCE)
def norwegian_bearing_resistance(k_end: Value, k_c_90: Value, f_c_90_d: Value, b: Value, l: Value) -> Value:
    return k_end * k_c_90 * f_c_90_d * b * l


@formula("l_ef,2", "mm", "ETA")
def length_at_screw_tips(l_row: Value, l_s: Value, room_1: Value, room_2: Value) -> Value:
    """The force spreads at 45° from the heads, as far as there is room on each side."""
    return l_row + minimum(l_s, room_1) + minimum(l_s, room_2)


@formula("R_1,d", "kN", "ETA")
def reinforced_resistance(k_c_90: Value, A_ef: Value, f_c_90_d: Value, n: Value, F_ax_Rd: Value) -> Value:
    return k_c_90 * A_ef * f_c_90_d + n * F_ax_Rd


@formula("R_2,d", "kN", "ETA")
def resistance_at_screw_tips(b: Value, l_ef_2: Value, f_c_90_d: Value) -> Value:
    return b * l_ef_2 * f_c_90_d
