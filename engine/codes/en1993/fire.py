"""EN 1993-1-2: carbon steel at a uniform temperature, in °C."""

import math
from collections.abc import Callable

import numpy as np

ROOM, CLASS_4 = 20.0, 350.0
# 4.2.2: sections are classed with this share of ε.
EPSILON_SHARE = 0.85
# Table 3.1.
_TEMPERATURES = (20, 100, 200, 300, 400, 500, 600, 700, 800, 900, 1000, 1100)
_STRENGTH = (1, 1, 1, 1, 1, 0.78, 0.47, 0.23, 0.11, 0.06, 0.04, 0.02)
_STIFFNESS = (1, 1, 0.9, 0.8, 0.7, 0.6, 0.31, 0.13, 0.09, 0.0675, 0.045, 0.0225)


def kept_strength(temperature: float) -> float:
    return float(np.interp(temperature, _TEMPERATURES, _STRENGTH))


def hot_slenderness(slender: float, temperature: float) -> float:
    """(4.7) and (4.15)."""
    return slender * math.sqrt(kept_strength(temperature) / float(np.interp(temperature, _TEMPERATURES, _STIFFNESS)))


def buckling_factor(hot_slender: float, f_y: float) -> float:
    """(4.6) and (4.12)."""
    phi = 0.5 * (1 + 0.65 * math.sqrt(235 / f_y) * hot_slender + hot_slender**2)
    return 1 / (phi + math.sqrt(phi**2 - hot_slender**2))


def interaction_factor(hot_slender: float, n: float) -> float:
    """4.2.3.5 under a constant moment: the greater of k_y and k_z, and no less than 1."""
    return min(1 + max(2.8 * hot_slender - 0.77, 1.68 * hot_slender - 0.49, 0.0) * n, 3.0)


def unbuckled_temperature(mu_0: float) -> float:
    """(4.22), from the degree of utilisation at the start of the fire."""
    return 39.19 * math.log(1 / (0.9674 * max(mu_0, 0.013) ** 3.833) - 1) + 482


def critical_temperature(utilisation: Callable[[float], float]) -> float:
    """Where the utilisation reaches 1. Equation (4.22) caps it, since the two differ a little without buckling."""
    if (at_start := utilisation(ROOM)) >= 1:
        return ROOM
    low, high = ROOM, float(_TEMPERATURES[-1])
    while high - low > 0.5:
        middle = (low + high) / 2
        low, high = (middle, high) if utilisation(middle) <= 1 else (low, middle)
    return min(low, unbuckled_temperature(at_start))
