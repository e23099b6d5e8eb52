"""EN 1991-1-4: the wind's speed and pressure, reference heights and force coefficients."""

import math
import operator
from itertools import pairwise
from typing import NamedTuple

from engine.formula import Value, between, choose, define, formula, in_unit, ln, log10, maximum, minimum, with_unit


@formula("c_alt", clause="NS-EN 1991-1-4 NA.4.2")
def altitude_factor(v_b0: Value, v_0: Value, H: Value, H_0: Value, H_top: Value) -> Value:
    return choose(
        (H <= H_0, lambda: 1.0),
        (v_b0 >= v_0, lambda: 1.0),
        (H > H_0, lambda: 1 + (v_0 - v_b0) * (H - H_0) / (v_b0 * (H_top - H_0))),
    )


@formula("v_b", "m/s", "EN 1991-1-4 (4.1)")
def basic_velocity(c_dir: Value, c_season: Value, c_alt: Value, c_prob: Value, v_b0: Value) -> Value:
    return c_dir * c_season * c_alt * c_prob * v_b0


@formula("k_r", clause="EN 1991-1-4 (4.5)")
def terrain_factor(z_0: Value) -> Value:
    return 0.19 * (z_0 / with_unit(0.05, "m", like=z_0)) ** 0.07


@formula("c_r", clause="EN 1991-1-4 (4.4)")
def roughness_factor(k_r: Value, z: Value, z_min: Value, z_0: Value) -> Value:
    return k_r * ln(maximum(z, z_min) / z_0)


@formula("v_m", "m/s", "EN 1991-1-4 (4.3)")
def mean_velocity(c_r: Value, c_0: Value, v_b: Value) -> Value:
    return c_r * c_0 * v_b


@formula("I_v", clause="EN 1991-1-4 (4.7)")
def turbulence_intensity(k_I: Value, c_0: Value, z: Value, z_min: Value, z_0: Value) -> Value:
    return k_I / (c_0 * ln(maximum(z, z_min) / z_0))


@formula("q_p", "kN/m2", "EN 1991-1-4 (4.8)")
def peak_pressure(k_p: Value, I_v: Value, rho: Value, v_m: Value) -> Value:
    return (1 + 2 * k_p * I_v) * rho * v_m**2 / 2


@formula("q_p", "kN/m2")
def pressure_after_transition(k_tr: Value, q_p_0: Value) -> Value:
    return k_tr * q_p_0


@formula("e", "m", "EN 1991-1-4 figure 7.5")
def zone_scale(b: Value, h: Value) -> Value:
    return minimum(b, 2 * h)


@formula("c_pe", clause="EN 1991-1-4 figure 7.2")
def coefficient_for_area(c_pe_1: Value, c_pe_10: Value, A: Value) -> Value:
    area = in_unit(A, "m2")
    return choose(
        (area <= 1, lambda: c_pe_1),
        (between(1, area, 10), lambda: c_pe_1 - (c_pe_1 - c_pe_10) * log10(area)),
        (area > 10, lambda: c_pe_10),
    )


@formula("w", "kN/m2", "EN 1991-1-4 (5.1), (5.2)")
def net_pressure(q_p_e: Value, c_pe: Value, q_p_i: Value, c_pi: Value) -> Value:
    return q_p_e * c_pe - q_p_i * c_pi


@formula("w", "kN/m2", "EN 1991-1-4 (5.3)")
def pressure_from_force(q_p: Value, c_f: Value) -> Value:
    return q_p * c_f


@formula("k_corr", clause="EN 1991-1-4 7.2.2(3)")
def correlation_factor(h: Value, d: Value) -> Value:
    return minimum(maximum(0.85 + 0.15 * (h / d - 1) / 4, 0.85), 1.0)


@formula("w", "kN/m2", "EN 1991-1-4 (5.5), 7.2.2(3)")
def pressure_on_walls(c_sd: Value, k_corr: Value, q_p_D: Value, c_pe_D: Value, q_p_E: Value, c_pe_E: Value) -> Value:
    return c_sd * k_corr * (q_p_D * c_pe_D - q_p_E * c_pe_E)


@formula("w", "kN/m2", "EN 1991-1-4 (5.3)")
def pressure_on_body(c_sd: Value, c_f: Value, q_p: Value) -> Value:
    return c_sd * c_f * q_p


@formula("c_f,0", clause="EN 1991-1-4 figure 7.23")
def rectangle_force_coefficient(d: Value, b: Value) -> Value:
    """The figure's lines are straight on a logarithmic axis."""
    ratio = define("r", d / b)
    corners = ((0.2, 2.0), (0.7, 2.4), (5.0, 1.0), (10.0, 0.9))
    return choose((ratio <= 0.2, lambda: 2.0), *_logarithmic(ratio, corners), (ratio > 10, lambda: 0.9))


@formula("λ", clause="EN 1991-1-4 table 7.16")
def effective_slenderness(l: Value, b: Value) -> Value:
    length = in_unit(l, "m")
    return choose(
        (length <= 15, lambda: minimum(2 * l / b, 70)),
        (between(15, length, 50), lambda: minimum((2 - 0.6 * (length - 15) / 35) * l / b, 70)),
        (length > 50, lambda: minimum(1.4 * l / b, 70)),
    )


@formula("ψ_λ", clause="EN 1991-1-4 figure 7.36")
def end_effect_factor(slenderness: Value) -> Value:
    """For a solid body."""
    corners = ((1.0, 0.6), (10.0, 0.7), (70.0, 0.92))
    return choose((slenderness <= 1, lambda: 0.6), *_logarithmic(slenderness, corners))


def _logarithmic(x: Value, corners: tuple[tuple[float, float], ...]) -> list[tuple[Value, Value]]:
    def line(x_0: float, y_0: float, x_1: float, y_1: float) -> tuple[Value, Value]:
        slope, towards = abs(y_1 - y_0) / math.log10(x_1 / x_0), operator.add if y_1 > y_0 else operator.sub
        return between(x_0, x, x_1), lambda: towards(y_0, slope * log10(x / x_0))

    return [line(*first, *second) for first, second in pairwise(corners)]


@formula("c_f", clause="EN 1991-1-4 (7.9), (7.13)")
def force_coefficient(c_f_0: Value, psi_lambda: Value) -> Value:
    return c_f_0 * psi_lambda


@formula("F_fr", "kN", "EN 1991-1-4 (5.7)")
def friction_force(c_fr: Value, q_p: Value, A_fr: Value) -> Value:
    return c_fr * q_p * A_fr


class Strip(NamedTuple):
    """A band of the windward face. Its reference height z_e is its top."""

    bottom: float
    top: float


def height_strips(b: float, h: float) -> list[Strip]:
    """Figure 7.4, from the ground up. The middle is cut into equal strips that are no higher than `b`."""
    if h <= b:
        return [Strip(0.0, h)]
    if h <= 2 * b:
        return [Strip(0.0, b), Strip(b, h)]
    count = min(math.ceil((h - 2 * b) / b - 1e-9), 20) or 1
    levels = [0.0, *(b + (h - 2 * b) * index / count for index in range(count + 1)), h]
    return [Strip(*pair) for pair in pairwise(levels)]
