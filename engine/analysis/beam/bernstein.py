"""Polynomials of degree five on 0..1, held as Bernstein control values.

The first and last control value are the values at the ends, and the polynomial never leaves their range.
"""

from math import comb

import numpy as np

from engine.analysis.arrays import Floats

ORDER = 6

# Power coefficients times this matrix are control values.
FROM_POWERS = np.array([[comb(j, k) / comb(ORDER - 1, k) for j in range(ORDER)] for k in range(ORDER)])

_DEGREES = np.arange(ORDER)[:, None]
_BINOMIALS = np.array([[comb(ORDER - 1, k)] for k in range(ORDER)])


def basis(t: Floats) -> Floats:
    """Control values times this matrix are the values at `t`."""
    values: Floats = _BINOMIALS * t**_DEGREES * (1 - t) ** (ORDER - 1 - _DEGREES)
    return values


def subdivision(cells: int) -> Floats:
    """Control values times this matrix are those of each of `cells` equal stretches, one after another."""
    t = np.linspace(0, 1, ORDER)
    fit = np.linalg.inv(basis(t))
    return np.hstack([basis((cell + t) / cells) @ fit for cell in range(cells)])


def _cut_by_power() -> Floats:
    """De Casteljau's two triangles, for each power of the place of the cut."""
    matrix = np.zeros((ORDER, ORDER, 2 * ORDER))
    for degree in range(ORDER):
        for k in range(degree + 1):
            for power in range(k, degree + 1):
                weight = comb(degree, k) * comb(degree - k, power - k) * (-1) ** (power - k)
                matrix[power, k, degree] = matrix[power, ORDER - 1 - degree + k, 2 * ORDER - 1 - degree] = weight
    return matrix.reshape(ORDER, -1)


_CUT_BY_POWER = _cut_by_power()
# Control values times this matrix are the power coefficients of the slope.
_TO_SLOPE = (np.linalg.inv(FROM_POWERS) * np.arange(ORDER))[:, 1:]


def cut_at(t: Floats) -> Floats:
    """For each `t`, the matrix that gives the control values before it and then those after it."""
    return (t[:, None] ** _DEGREES.T @ _CUT_BY_POWER).reshape(-1, ORDER, 2 * ORDER)


def summits(controls: Floats) -> Floats:
    """Where each polynomial has a crest, by Newton's method. The middle for one where that finds none."""
    return np.array([_crest(*slope) for slope in (controls @ _TO_SLOPE).tolist()])


def _crest(a: float, b: float, c: float, d: float, e: float) -> float:
    t = 0.5
    for _ in range(8):
        curvature = b + t * (2 * c + t * (3 * d + t * 4 * e))
        if not curvature < 0:
            break
        t -= (step := (a + t * (b + t * (c + t * (d + t * e)))) / curvature)
        if abs(step) < 1e-6:
            return t if 0 < t < 1 else 0.5
    return 0.5
