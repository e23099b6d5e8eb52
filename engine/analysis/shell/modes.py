"""Natural frequencies and linear buckling, on the factors that the statics already made."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.shell.assembly import Sparse
from engine.analysis.shell.lanczos import largest
from engine.analysis.shell.solver import Solver
from engine.analysis.shell.structure import Structure
from engine.formula import Value, formula, minimum

# A load that must grow more than this to buckle anything is no buckling load.
_NO_BUCKLING = 1e9
# An eigenvalue is right to this at the worst, and usually to its square.
_RESIDUAL = 2e-3
# Refining the meshes of tubes with and without doors gives from 0.25 to 1.5.
_OVERRATING = 1.6


class Modes(NamedTuple):
    """Rising frequencies or load factors, and shapes (mode, node, 3) whose largest displacement is 1."""

    values: Floats
    shapes: Floats

    @property
    def lowest(self) -> float:
        return float(self.values.min(initial=np.inf))


class Prestress(NamedTuple):
    """The membrane forces (element, 3), and each bar's tension by piece."""

    membrane: Floats
    tensions: Sequence[Floats] = ()

    @property
    def compresses(self) -> bool:
        n_x, n_y, n_xy = self.membrane.T
        return bool(np.concatenate([(n_x + n_y) / 2 - np.hypot((n_x - n_y) / 2, n_xy), *self.tensions]).min() < -1e-9)


def vibration_modes(solver: Solver, masses: Floats, count: int, poll: Callable[[], object] = tuple) -> Modes:
    """`masses` are at the nodes. `poll` is called in each iteration, and may raise to stop."""
    from scipy import sparse

    matrix = sparse.diags_array((masses[:, None] * [1, 1, 1, 0, 0, 0]).ravel()[solver.free])
    values, vectors = next(_largest(solver, [matrix], count, poll))
    return _modes(solver, 1 / (2 * np.pi * np.sqrt(values[values > 0])), vectors[:, values > 0])


def buckling_modes(
    solver: Solver,
    states: Sequence[Prestress],
    count: int,
    *,
    straight_bars: bool = False,
    poll: Callable[[], object] = tuple,
) -> Iterator[Modes]:
    """The lowest positive factors on each state."""
    geometric = solver.elements.geometric_stiffness
    matrices = (-solver.free_part(geometric(*state, straight_bars)) for state in states if state.compresses)
    found = _largest(solver, matrices, count, poll)
    for state in states:
        values, vectors = next(found) if state.compresses else (np.empty(0), np.empty((len(solver.free), 0)))
        real = values > 1 / _NO_BUCKLING
        yield _modes(solver, 1 / values[real], vectors[:, real])


@formula("k_FE")
def mesh_allowance(r_x: Value, r_y: Value, alpha_FE: Value, epsilon: Value) -> Value:
    """How many times too high the mesh may find the factor of a buckling mode with this `roughness`.

    Flat elements follow a wave as a polygon, with an error that grows with the square of their size. It is an error in
    bending alone, so `missed_flexibility` bounds it. A ripple that shears single elements is rough, but not overrated.
    """
    return 1 + minimum(_OVERRATING * (r_x**2 + r_y**2), alpha_FE * epsilon)


def missed_flexibility(membrane: Floats, structure: Structure) -> float:
    """The most that the mesh can take from 1/α in any mode, under the `membrane` forces (element, 3).

    A wave has 1/α = N/S + N/(D·k²), and the elements put 2·tan(k·size/2)/size for k. That takes off N·size²/(6·D) at
    the most, however short the wave is. The factor here is that of the allowance for a long wave, and is larger.
    """
    bending = np.array([panel.section.bending[:2] for panel in structure.panels])[structure.panel_of]
    squares = np.ptp(structure.corners, axis=1) ** 2
    compressions = np.maximum(np.abs(membrane[:, 2:]) - membrane[:, :2], 0)
    softness = squares / bending + squares[:, ::-1] / np.sqrt(bending.prod(axis=1, keepdims=True))
    return _OVERRATING / 4 * float((compressions * softness).sum(axis=1).max())


def roughness(shape: Floats, structure: Structure) -> tuple[float, float]:
    """A mode's (node, 3) difference across an element over its sum, as a root mean square, along x and y.

    For a sine with the wave number k, it is tan(k·size/2).
    """
    corners, found = shape[structure.quads], []
    for first, second in (([0, 3], [1, 2]), ([0, 1], [3, 2])):
        near, far = corners[:, first].sum(axis=1), corners[:, second].sum(axis=1)
        found.append(float(((far - near) ** 2).sum() / max(((far + near) ** 2).sum(), 1e-30)) ** 0.5)
    return found[0], found[1]


def _largest(
    solver: Solver, matrices: Iterable[Sparse], count: int, poll: Callable[[], object]
) -> Iterator[tuple[Floats, Floats]]:
    def solve(loads: Floats) -> Floats:
        poll()
        solved: Floats = solver.factors.solve(loads)
        return solved

    return largest(matrices, solve, len(solver.free), count, _RESIDUAL)


def _modes(solver: Solver, values: Floats, vectors: Floats) -> Modes:
    shapes = solver.spread(vectors)[..., :3]
    return Modes(values, shapes / np.linalg.norm(shapes, axis=2).max(axis=1)[:, None, None])
