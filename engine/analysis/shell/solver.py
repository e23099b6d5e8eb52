"""Factorise a structure once, and solve every load case with those factors."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from engine.analysis import memory
from engine.analysis.arrays import Floats, Ints
from engine.analysis.effort import FACTORS
from engine.analysis.shell.assembly import Elements, Sparse, rotation
from engine.analysis.shell.bar import bar_stiffness
from engine.analysis.shell.structure import Bar, Structure, require_size
from engine.caching import cached_property
from engine.errors import LaftError
from engine.text import T, Words, joined

# A shape's strain energy over what the diagonal alone would give. Rounding leaves 1e-16 of it in a mechanism,
# and the most slender model that fits in the mesh limit has a thousand times this.
_LOOSE = 1e-14
# Of the loads' size. Rounding stays far below it.
_UNBALANCED = 1e-4
# Bytes for each entry of the matrix.
_RESERVED = 740


def factorise(matrix: Sparse) -> Any:
    """The matrix is symmetric and positive definite, so it needs no pivoting."""
    from scipy.sparse.linalg import splu

    # SuperLU reserves ten times what it uses, or else all that it can get, which would leave nothing for the rest.
    with memory.leaving_only(FACTORS * matrix.shape[0], wanted=_RESERVED * matrix.nnz):
        try:
            return splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})
        except RuntimeError as error:
            if "singular" in str(error):
                raise
            raise MemoryError from error


class Balance(NamedTuple):
    """(case, 6): the forces, and their moments about the origin. `error` is each case's relative mismatch."""

    applied: Floats
    reactions: Floats
    error: Floats


class Solver:
    """Raises LaftError, naming the loose parts, if the structure is a mechanism."""

    def __init__(self, structure: Structure) -> None:
        require_size(len(structure.points), meshed=True)
        self.structure = structure
        self.elements = Elements.of(structure)
        self.free = np.flatnonzero(~structure.held.ravel())
        self._held = np.flatnonzero(structure.held.ravel())
        whole = self.elements.stiffness()
        self._support_rows = whole[self._held]
        self.stiffness = self.free_part(whole)
        del whole
        self.factors = self._stable_factors()

    def free_part(self, matrix: Sparse) -> Sparse:
        """In the column format that the factorisation takes, which for a symmetric matrix is the transpose."""
        return matrix[self.free][:, self.free].T

    def spread(self, vectors: Floats) -> Floats:
        """(unknown, case) to (case, node, 6)."""
        whole = np.zeros((vectors.shape[1], self.structure.held.size))
        whole[:, self.free] = vectors.T
        return whole.reshape(len(whole), len(self.structure.points), 6)

    def solve(self, loads: Floats) -> "Solution":
        """`loads` is (case, node, 6)."""
        flat = loads.reshape(len(loads), -1)
        displacements = self.spread(self.factors.solve(flat[:, self.free].T))
        reactions = np.zeros_like(flat)
        reactions[:, self._held] = (self._support_rows @ displacements.reshape(flat.shape).T).T - flat[:, self._held]
        solution = Solution(self.elements, loads, displacements, reactions.reshape(loads.shape))
        if not solution.balance.error.max() < _UNBALANCED:
            raise LaftError(T("the reactions do not balance the loads: some part is far too soft beside the others."))
        return solution

    def influence(self, weights: Floats) -> Floats:
        """What a unit load at each node adds to a weighted sum of the reactions. Both are (sum, node, 6)."""
        held = weights.reshape(len(weights), -1)[:, self._held]
        lines = self.spread(self.factors.solve(np.asarray(self._support_rows.T @ held.T)[self.free]))
        lines.reshape(len(weights), -1)[:, self._held] = -held
        return lines

    def _stable_factors(self) -> Any:
        from scipy import sparse

        diagonal = self.stiffness.diagonal()
        if not (diagonal > 0).all():
            raise self._mechanism((~(diagonal > 0)).astype(float))
        try:
            factors, singular = factorise(self.stiffness), False
        except RuntimeError:
            factors, singular = factorise((self.stiffness + sparse.diags_array(1e-13 * diagonal)).tocsc()), True
        # Any load at all brings out a mechanism, magnified by the inverse of rounding.
        shape = factors.solve(np.sqrt(diagonal) * np.random.default_rng(0).standard_normal(len(diagonal)))
        if singular or not shape @ (self.stiffness @ shape) > _LOOSE * (shape**2 @ diagonal):
            raise self._mechanism(shape)
        return factors

    def _mechanism(self, shape: Floats) -> LaftError:
        structure = self.structure
        motion = np.abs(np.nan_to_num(self.spread(shape[:, None])[0]))
        # A turn counts where nothing moves along with it.
        motion[:, 3:] *= 1e-3 * np.ptp(structure.points, axis=0).max()
        moving = motion.max(axis=1) > 0.2 * motion.max()
        parts = [(p.name, p.quads) for p in structure.panels] + [(b.name, b.nodes) for b in structure.bars]
        shares = sorted(((moving[nodes].mean(), index) for index, (_, nodes) in enumerate(parts)), key=lambda s: -s[0])
        names: list[Words] = [parts[index][0] for share, index in shares if share > 0]
        direction = int(motion.max(axis=0).argmax())
        how = T("move sideways") if direction < 2 else T("move up and down") if direction == 2 else T("turn")
        listed = joined([*names[:4], "…"] if len(names) > 4 else names)
        return LaftError(T("the model is a mechanism. Free to {move}: {parts}.", move=how, parts=listed))


@dataclass(frozen=True, eq=False)
class Solution:
    """The arrays are (case, node, 6). It does not keep the factors, which are large."""

    elements: Elements
    loads: Floats
    displacements: Floats
    reactions: Floats

    @cached_property
    def balance(self) -> Balance:
        points = self.elements.structure.points
        applied, reactions = resultant(points, self.loads), resultant(points, self.reactions)
        lever = np.repeat([1.0, np.abs(points).max()], 3)
        size = (np.abs(self.loads).sum(axis=1) / lever).sum(axis=1)
        return Balance(applied, reactions, np.abs((applied + reactions) / lever).max(axis=1) / np.maximum(size, 1e-30))

    def _of_quads(self, elements: Ints) -> Floats:
        nodes = self.elements.structure.quads[elements]
        return self.displacements[:, nodes].reshape(len(self.loads), -1, 24).transpose(1, 2, 0)

    def section_forces(self) -> Floats:
        """(element, 5, 8, case): at the four corners and the centre."""
        kinds, recovery = self.elements.kinds, self.elements.quads.recovery
        forces = np.empty((len(kinds), 5, 8, len(self.loads)))
        for start in range(0, len(kinds), 2000):
            chunk = np.arange(start, min(start + 2000, len(kinds)))
            forces[chunk] = recovery[kinds[chunk]] @ self._of_quads(chunk)[:, None]
        return forces

    def forces_on(self, elements: Ints, nodes: Ints) -> Floats:
        """(case, node, 6): what `nodes` exert on `elements`. Along a cut, these are in exact equilibrium."""
        quads = self.elements.structure.quads
        touching = elements[np.isin(quads[elements], nodes).any(axis=1)]
        own = self.elements.quads.stiffness[self.elements.kinds[touching]] @ self._of_quads(touching)
        incidence = (quads[touching].ravel() == nodes[:, None]).astype(float)
        summed = incidence @ own.reshape(4 * len(touching), 6 * len(self.loads))
        forces: Floats = summed.reshape(len(nodes), 6, -1).transpose(2, 0, 1)
        return forces

    def bar_forces(self, bar: Bar) -> Floats:
        """(case, piece, end, 6): N, V_y, V_z, M_x, M_y, M_z in the bar's axes, tension positive."""
        matrix = bar_stiffness(bar.section, self.elements.step(bar)) @ rotation(bar.axes, 2)
        ends = np.concatenate([self.displacements[:, bar.nodes[:-1]], self.displacements[:, bar.nodes[1:]]], axis=2)
        forces: Floats = (ends @ matrix.T).reshape(len(ends), -1, 2, 6) * [[-1.0], [1.0]]
        return forces


def resultant(points: Floats, forces: Floats) -> Floats:
    """(case, node, 6) to (case, 6), with moments about the origin of `points`."""
    total: Floats = forces.sum(axis=1)
    total[:, 3:] += np.cross(points, forces[..., :3]).sum(axis=1)
    return total
