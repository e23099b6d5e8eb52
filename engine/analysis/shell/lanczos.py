"""The largest eigenvalues θ of A·x = θ·K·x, for several matrices A and one factorised K.

This is block Lanczos with full reorthogonalisation. ARPACK would take each problem by itself, but a solve costs a
quarter as much when many right-hand sides share it. A block of two also finds both modes of a symmetric pair.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.shell.assembly import Sparse
from engine.errors import LaftError
from engine.text import T

_MOST_VECTORS = 400
# Room is made for so many at a time. Rows that are never written count against a cap on memory, and on Windows.
_MORE_VECTORS = 40
# Unknowns times the problems that are worked on together, which bounds the memory.
_TOGETHER = 200_000


class _Krylov:
    """The rows of `_basis` are orthonormal in K, and those of `_forces` are K times them."""

    def __init__(self, matrix: Sparse, count: int, tolerance: float) -> None:
        self._matrix, self._count, self._tolerance, size = matrix, count, tolerance, matrix.shape[0]
        self._basis, self._forces = np.empty((_MORE_VECTORS, size)), np.empty((_MORE_VECTORS, size))
        self._projected = np.zeros((_MOST_VECTORS, _MOST_VECTORS))
        self._used = 0
        self.loads: Floats = (matrix @ np.random.default_rng(0).standard_normal((size, min(count, 2)))).T
        self.found: tuple[Floats, Floats] | None = None

    def advance(self, solved: Floats) -> None:
        """`solved` is K⁻¹ times `loads`."""
        used, gram = self._used, solved @ self.loads.T
        floor = 0.0
        if used:
            values, vectors = np.linalg.eigh(self._projected[:used, :used], UPLO="U")
            floor = 1e-9 * np.abs(values).max()
            values, vectors = values[::-1][: self._count], vectors[:, ::-1][:, : self._count]
            tails = vectors[used - len(gram) :]
            residuals = np.sqrt(np.abs((tails * (gram @ tails)).sum(axis=0)))
            # A value this far below the others' size is a zero, which no iteration would settle.
            settled = residuals <= self._tolerance * np.maximum(np.abs(values), 1e4 * floor)
            if (settled.all() and used >= self._count + 8) or np.abs(gram).max() <= floor**2:
                self.found = values, self._basis[:used].T @ vectors
                return
        sizes, directions = np.linalg.eigh(gram)
        fresh = sizes > max(floor**2, 1e-14 * sizes.max())
        scaling = (directions[:, fresh] / np.sqrt(sizes[fresh])).T
        self._used = end = used + len(scaling)
        if not used < end <= _MOST_VECTORS:
            raise LaftError(T("the search for buckling or vibration modes does not converge."))
        if end > len(self._basis):
            self._basis = _with_room(self._basis, used)
            self._forces = _with_room(self._forces, used)
        self._basis[used:end], self._forces[used:end] = scaling @ solved, scaling @ self.loads
        loads = np.array([self._matrix @ vector for vector in self._basis[used:end]])
        for _ in range(2):
            overlap = loads @ self._basis[:end].T
            self._projected[:end, used:end] += overlap.T
            loads -= overlap @ self._forces[:end]
        self.loads = loads


def _with_room(rows: Floats, used: int) -> Floats:
    longer = np.empty((len(rows) + _MORE_VECTORS, rows.shape[1]))
    longer[:used] = rows[:used]
    return longer


def largest(
    matrices: Iterable[Sparse], solve: Callable[[Floats], Floats], size: int, count: int, tolerance: float
) -> Iterator[tuple[Floats, Floats]]:
    """For each matrix, falling values and their vectors (unknown, mode). `solve` applies K⁻¹ to columns."""
    waiting = iter(matrices)
    while batch := [_Krylov(matrix, count, tolerance) for matrix in islice(waiting, max(1, _TOGETHER // size))]:
        while active := [problem for problem in batch if problem.found is None]:
            solved = solve(np.concatenate([problem.loads for problem in active]).T).T
            ends = np.cumsum([len(problem.loads) for problem in active])
            for problem, own in zip(active, np.split(solved, ends[:-1]), strict=True):
                problem.advance(own)
        yield from (problem.found for problem in batch if problem.found)
