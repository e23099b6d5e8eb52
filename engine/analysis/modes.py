"""Free vibration, and the combination of modal responses."""

from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats

_DAMPING = 0.05
# Of the longest period. Anything shorter belongs to a freedom without mass.
_MASSLESS = 1e-6


class Modes(NamedTuple):
    """The longest period first. `shapes` is (freedom, mode), normed to the mass."""

    periods: Floats
    shapes: Floats

    @property
    def correlation(self) -> Floats:
        """Der Kiureghian's ρ_ij, for equal damping."""
        r, square = self.periods[:, None] / self.periods, _DAMPING**2
        rho: Floats = 8 * square * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * square * r * (1 + r) ** 2)
        return rho


def modes_of(stiffness: Floats, mass: Floats) -> Modes:
    """It factorises the stiffness, so that freedoms may lack mass."""
    inverse = np.linalg.inv(np.linalg.cholesky(stiffness))
    squares, vectors = np.linalg.eigh(inverse @ mass @ inverse.T)
    kept = np.flatnonzero(squares > _MASSLESS**2 * squares[-1])[::-1]
    roots = np.sqrt(squares[kept])
    shapes = inverse.T @ vectors[:, kept] / roots
    return Modes(2 * np.pi * roots, shapes * np.sign(shapes[np.abs(shapes).argmax(axis=0), range(len(kept))]))


def complete_quadratic(effects: Floats, correlation: Floats) -> Floats:
    """CQC over the last axis, which has the modes' effects with their signs."""
    combined: Floats = np.sqrt(np.maximum((effects @ correlation * effects).sum(axis=-1), 0.0))
    return combined
