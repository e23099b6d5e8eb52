"""Element matrices into sparse ones. Elements that are alike are worked out, and stored, once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from engine.analysis.arrays import Floats, Ints
from engine.analysis.shell.bar import bar_geometric_stiffness, bar_stiffness
from engine.analysis.shell.quad import QuadMatrices, quad_matrices
from engine.analysis.shell.structure import Bar, ShellSection, Structure
from engine.caching import cached_property

# scipy is imported late and has no type information.
Sparse: TypeAlias = Any


class Batch(NamedTuple):
    """Element i joins `nodes[i]` with `matrices[kinds[i]]`, in global axes."""

    nodes: Ints
    kinds: Ints
    matrices: Floats


def rotation(axes: Floats, nodes: int) -> Floats:
    """From the global unknowns of so many nodes to the local ones."""
    return np.kron(np.eye(2 * nodes), axes).astype(float, copy=False)


def assemble(batches: Sequence[Batch], nodes: int) -> Sparse:
    """Sums by 6 × 6 blocks, which leaves a thirty-sixth of the indices to sort."""
    from scipy import sparse

    places, sources, blocks, stored = [np.empty(0, np.intp)], [np.empty(0, np.intp)], [np.empty((0, 36))], 0
    for batch in batches:
        n = batch.nodes.shape[1]
        places.append((batch.nodes[:, :, None] * nodes + batch.nodes[:, None, :]).ravel())
        sources.append((stored + batch.kinds[:, None] * n * n + np.arange(n * n)).ravel())
        blocks.append(batch.matrices.reshape(-1, n, 6, n, 6).transpose(0, 1, 3, 2, 4).reshape(-1, 36))
        stored += len(blocks[-1])
    filled, targets = np.unique(np.concatenate(places), return_inverse=True)
    gather = sparse.csr_array((np.ones(len(targets)), (targets, np.concatenate(sources))), (len(filled), stored))
    starts = np.searchsorted(filled, np.arange(nodes + 1) * nodes)
    layout = (
        (gather @ np.concatenate(blocks)).reshape(-1, 6, 6),
        (filled % nodes).astype(np.int32),
        starts.astype(np.int32),
    )
    return sparse.bsr_array(layout, shape=(6 * nodes, 6 * nodes)).tocsr()


@dataclass(frozen=True, eq=False)
class Elements:
    """A structure's element matrices. Those in `quads` take displacements along the global axes."""

    structure: Structure
    kinds: Ints
    quads: QuadMatrices

    @classmethod
    def of(cls, structure: Structure) -> "Elements":
        corners = structure.corners - structure.corners[:, :1]
        pads = np.zeros(len(corners), np.intp)
        for index, panel in enumerate(structure.panels):
            pads[structure.elements_of(index)[list(panel.pads)]] = 1
        keys = np.column_stack([2 * structure.panel_of + pads, np.rint(corners.reshape(-1, 8) * 1e7).astype(np.intp)])
        _, firsts, kinds = np.unique(keys.view(f"V{9 * keys.itemsize}").ravel(), return_index=True, return_inverse=True)
        sections = [_section(structure.panels[structure.panel_of[i]].section, bool(pads[i])) for i in firsts]
        local = quad_matrices(corners[firsts], sections)
        turn = rotation(structure.axes[firsts], 4)
        turned = local._replace(
            stiffness=turn.transpose(0, 2, 1) @ local.stiffness @ turn, recovery=local.recovery @ turn[:, None]
        )
        return cls(structure, kinds, turned)

    @cached_property
    def areas(self) -> Floats:
        """(element, 4): each node's share."""
        return self.quads.areas[self.kinds]

    def stiffness(self) -> Sparse:
        return assemble(list(self._batches()), len(self.structure.points))

    def _batches(self) -> Iterator[Batch]:
        structure = self.structure
        yield Batch(structure.quads, self.kinds, self.quads.stiffness)
        for bar in structure.bars:
            yield _bar_batch(bar, bar_stiffness(bar.section, self.step(bar)), np.ones(len(bar.nodes) - 1))
        for springs in structure.springs:
            turn = rotation(springs.axes, 1)
            block = turn.T @ (springs.stiffness[:, :, None] * turn)
            yield Batch(springs.pairs, np.arange(len(block)), np.block([[block, -block], [-block, block]]))

    def step(self, bar: Bar) -> float:
        return self.structure.length_of(bar) / (len(bar.nodes) - 1)

    def geometric_stiffness(self, membrane: Floats, tensions: Sequence[Floats], straight_bars: bool) -> Sparse:
        """`membrane` is (element, 3). With `straight_bars` a bar leans on what holds it but cannot buckle itself."""
        from scipy import sparse

        structure, count = self.structure, len(self.structure.points)
        values = np.einsum("ef,efij->eij", membrane, self.quads.geometric[self.kinds])
        places = (np.repeat(structure.quads, 4, axis=1).ravel(), np.tile(structure.quads, 4).ravel())
        by_node = sparse.coo_array((values.ravel(), places), (count, count)).tocsr()
        batches = []
        for bar, tension in zip(structure.bars, tensions, strict=True):
            if straight_bars:
                chord = np.kron([[1, -1], [-1, 1]], np.diag([0.0, 1, 1, 0, 0, 0])) / structure.length_of(bar)
                batches.append(_bar_batch(bar._replace(nodes=bar.nodes[[0, -1]]), chord, tension.mean(keepdims=True)))
            else:
                batches.append(_bar_batch(bar, bar_geometric_stiffness(bar.section, self.step(bar)), tension))
        translations = sparse.csr_array(np.diag([1.0, 1, 1, 0, 0, 0]))
        return sparse.kron(by_node, translations, format="csr") + assemble(batches, count)

    def masses(self, bars_at_ends: bool = False) -> Floats:
        """Lumped at the nodes. With `bars_at_ends` a bar has no vibration of its own to hide the structure's."""
        structure = self.structure
        per_area = np.array([panel.section.mass for panel in structure.panels])[structure.panel_of]
        masses = np.zeros(len(structure.points))
        np.add.at(masses, structure.quads, self.areas * per_area[:, None])
        for bar in structure.bars:
            nodes = bar.nodes[[0, -1]] if bars_at_ends else bar.nodes
            half = bar.section.mass * structure.length_of(bar) / (len(nodes) - 1) / 2
            np.add.at(masses, np.concatenate([nodes[:-1], nodes[1:]]), half)
        return masses


def _section(section: ShellSection, pad: bool) -> ShellSection:
    return section._replace(shear=(100 * section.shear[0], 100 * section.shear[1])) if pad else section


def _bar_batch(bar: Bar, local: Floats, scales: Floats) -> Batch:
    turn = rotation(bar.axes, 2)
    pairs = np.column_stack([bar.nodes[:-1], bar.nodes[1:]])
    return Batch(pairs, np.arange(len(pairs)), scales[:, None, None] * (turn.T @ local @ turn))
