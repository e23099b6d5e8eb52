"""The lowest buckling factor and its mode, for many combinations at once, by Lanczos's method."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dtbtrs

from engine.analysis.arrays import Floats
from engine.analysis.frame.solver import Slack, Solver

# The residual, as a share of the greatest eigenvalue, at which it is accepted. The error is about its square.
_RESIDUAL = 5e-3
_ROUND, _MOST_STEPS, _AT_ONCE = 4, 120, 128
# A factor above this is no buckling at all.
_NEVER = 1e6


class Buckling(NamedTuple):
    # By combination; infinite where nothing is compressed.
    factors: Floats
    # (unknown, combination).
    modes: Floats


def buckling(solver: Solver, axial: Floats, slack: Sequence[Slack], straight: Sequence[int] = ()) -> Buckling:
    """`axial` is (element, combination). The bars in `straight` only lean, and their own buckling is left out."""
    mesh, slopes = solver.mesh, solver.elements.slopes
    dofs = mesh.numbering.of_elements
    rows = np.zeros((len(mesh), 3, mesh.unknowns))
    rows[np.arange(len(mesh))[:, None, None], np.arange(3)[:, None], dofs[:, None]] = slopes
    kept = np.ones((len(mesh), 3), bool)
    for bar in straight:
        own = mesh.elements(bar)
        rows[own, 0] = mesh.length[own] @ rows[own, 0] / mesh.length[own].sum()
        kept[own, 1:] = False
    work = (-axial * mesh.length[:, None])[np.nonzero(kept)[0]].T
    inverses, modes = np.zeros(len(slack)), np.zeros((mesh.unknowns, len(slack)))
    for state in set(slack):
        factor, alike = solver.factor(state), [index for index, each in enumerate(slack) if each == state]
        reduced = dtbtrs(factor, rows[kept][:, : solver.free].T, uplo="L")[0]
        for first in range(0, len(alike), _AT_ONCE):
            some = alike[first : first + _AT_ONCE]
            inverses[some], vectors = _greatest(reduced, work[some])
            modes[: solver.free, some] = dtbtrs(factor, vectors.T, uplo="L", trans="T")[0]
    return Buckling(np.where(inverses * _NEVER > 1, 1 / np.maximum(inverses, 1 / _NEVER), np.inf), modes)


def _greatest(reduced: Floats, work: Floats) -> tuple[Floats, Floats]:
    """For each row of `work`: the greatest eigenvalue of reduced·diag(work)·reducedᵀ, and its vector."""
    cases, size = len(work), len(reduced)
    most = min(size, _MOST_STEPS)
    basis, matrix = np.empty((most, cases, size)), np.zeros((cases, most + 1, most + 1))
    # A start that is rich in the shapes that compression drives, and has no symmetry.
    vector = (np.maximum(work, 0.0) * np.sin(np.arange(1.0, work.shape[1] + 1) ** 2)) @ reduced.T
    norm = np.sqrt(np.einsum("ij,ij->i", vector, vector))
    for step in range(most):
        basis[step] = vector / np.maximum(norm, 1e-150)[:, None]
        vector = (basis[step] @ reduced * work) @ reduced.T
        matrix[:, step, step] = np.einsum("ij,ij->i", vector, basis[step])
        so_far = basis[: step + 1].transpose(1, 0, 2)
        scale = np.sqrt(np.einsum("ij,ij->i", vector, vector))
        vector -= ((so_far @ vector[:, :, None]).transpose(0, 2, 1) @ so_far)[:, 0]
        norm = np.sqrt(np.einsum("ij,ij->i", vector, vector))
        # What is left of an exhausted space is rounding.
        vector *= (alive := norm > 1e-9 * scale)[:, None]
        matrix[:, step + 1, step] = norm = norm * alive
        if step + 1 == most or (step > _ROUND and step % _ROUND == _ROUND - 1):
            values, vectors = np.linalg.eigh(matrix[:, : step + 1, : step + 1])
            residual = norm * np.abs(vectors[:, -1, -1])
            if (unsure := residual > _RESIDUAL * max(values[:, -1].max(), 1e-2)).sum() == 0:
                break
    return values[:, -1] + unsure * residual, (vectors[:, None, :, -1] @ so_far)[:, 0]
