"""EN 1991-1-3: snow on the ground and on roofs."""

from engine.formula import Value, between, choose, formula, in_unit, maximum, minimum, round_up, with_unit


@formula("n", clause="NS-EN 1991-1-3 NA.4.1")
def altitude_steps(H: Value, H_g: Value) -> Value:
    return choose((H_g >= H, lambda: 0.0), (H_g < H, lambda: round_up((H - H_g) / with_unit(100, "m", like=H))))


@formula("s_k", "kN/m2", "NS-EN 1991-1-3 NA.4.1")
def ground_load(s_k0: Value, n: Value, delta_s_k: Value, s_k_max: Value = None) -> Value:
    raised = s_k0 + n * delta_s_k
    return raised if s_k_max is None else minimum(raised, s_k_max)


@formula("s", "kN/m2", "EN 1991-1-3 (5.1)")
def roof_load(mu: Value, C_e: Value, C_t: Value, s_k: Value) -> Value:
    return mu * C_e * C_t * s_k


@formula("μ_1", clause="EN 1991-1-3 table 5.2")
def slope_coefficient(alpha: Value) -> Value:
    pitch = in_unit(alpha, "deg")
    return choose(
        (pitch <= 30, lambda: 0.8), (between(30, pitch, 60), lambda: 0.8 * (60 - pitch) / 30), (pitch > 60, lambda: 0.0)
    )


@formula("μ_2", clause="EN 1991-1-3 table 5.2")
def valley_coefficient(alpha: Value) -> Value:
    return minimum(0.8 + 0.8 * in_unit(alpha, "deg") / 30, 1.6)


@formula("μ_3", clause="EN 1991-1-3 (5.5)")
def cylinder_coefficient(h: Value, b: Value) -> Value:
    return minimum(0.2 + 10 * h / b, 2.0)


@formula("l_s", "m", "EN 1991-1-3 (5.9), (6.3)")
def drift_length(h: Value, l_s_min: Value, l_s_max: Value) -> Value:
    return minimum(maximum(2 * h, l_s_min), l_s_max)


@formula("μ_w", clause="EN 1991-1-3 (5.8)")
def wind_drift_coefficient(
    b_1: Value, b_2: Value, h: Value, gamma: Value, s_k: Value, mu_min: Value, mu_max: Value
) -> Value:
    return maximum(minimum((b_1 + b_2) / (2 * h), gamma * h / s_k, mu_max), mu_min)


@formula("μ_s", clause="EN 1991-1-3 5.3.6(1)")
def sliding_coefficient(alpha: Value, b_s: Value, l_s: Value) -> Value:
    """Half of the greatest load on the slope above, heaped as a triangle over the drift length."""
    pitch = in_unit(alpha, "deg")
    return choose((pitch <= 15, lambda: 0.0), (pitch > 15, lambda: 0.8 * b_s / l_s))


@formula("μ_2", clause="EN 1991-1-3 (5.7)")
def step_coefficient(mu_s: Value, mu_w: Value) -> Value:
    return mu_s + mu_w


@formula("μ_2", clause="EN 1991-1-3 (6.1), (6.2)")
def parapet_coefficient(gamma: Value, h: Value, s_k: Value) -> Value:
    return minimum(maximum(gamma * h / s_k, 0.8), 2.0)


@formula("s_mean", "kN/m2")
def mean_drifted_load(s_1: Value, s_2: Value, l_s: Value, a: Value, b: Value) -> Value:
    """The mean over a strip of width `b` that starts `a` from the step."""
    near, far = l_s - minimum(a, l_s), l_s - minimum(a + b, l_s)
    return s_1 + (s_2 - s_1) * (near**2 - far**2) / (2 * l_s * b)
