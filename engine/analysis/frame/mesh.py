"""A frame's bars as elements, each with five stations at which forces are read."""

from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from engine.analysis.arrays import Floats, Ints
from engine.analysis.effort import require_frame
from engine.analysis.frame.structure import Structure

XI = np.linspace(0.0, 1.0, 5)
STATIONS = len(XI)


class Numbering(NamedTuple):
    """The `free` unknowns come first, in an order that keeps the band narrow."""

    of_nodes: Ints
    of_elements: Ints
    free: int
    # Sums (element × 6) end forces at the unknowns.
    scatter: csr_array
    # The entries of the elements' matrices that lie in the lower band, and where.
    entries: Ints
    places: Ints
    band: int
    # For each released end at a node that resists turning: bar, end, its own unknown and the node's.
    springs: Ints


# A drag moves nodes, but seldom changes how they are joined.
@lru_cache(maxsize=32)
def _numbered(
    nodes: int,
    bars: tuple[tuple[int, int, int, tuple[bool, bool]], ...],
    supports: tuple[tuple[int, tuple[bool, bool, bool]], ...],
    sprung: frozenset[tuple[int, int]],
) -> Numbering:
    count, elements, springs, turning = 3 * nodes, [], [], set()
    for index, (start, end, pieces, released) in enumerate(bars):
        inner = [[count + 3 * i + j for j in range(3)] for i in range(pieces - 1)]
        count += 3 * len(inner)
        ends = [[3 * node, 3 * node + 1, 3 * node + 2] for node in (start, end)]
        for side, own in enumerate(ends):
            if not released[side] or (index, side) in sprung:
                turning.add(own[2])
            if released[side]:
                springs += [(index, side, count, own[2])] if (index, side) in sprung else []
                own[2], count = count, count + 1
        points = [ends[0], *inner, ends[1]]
        elements += [points[i] + points[i + 1] for i in range(pieces)]
    held = np.zeros(count, bool)
    held[[3 * node + 2 for node in range(nodes) if 3 * node + 2 not in turning]] = True
    held[[3 * node + j for node, holds in supports for j in range(3) if holds[j]]] = True
    dofs, joints = np.array(elements), np.array(springs, np.intp).reshape(-1, 4)
    rows = np.r_[dofs.repeat(6, axis=1).ravel(), joints[:, [2, 2, 3, 3]].ravel()]
    columns = np.r_[np.tile(dofs, 6).ravel(), joints[:, [2, 3, 2, 3]].ravel()]
    order = reverse_cuthill_mckee(csr_array((np.ones(len(rows)), (rows, columns)), (count, count)), True)
    number = np.empty(count, np.intp)
    number[np.r_[order[~held[order]], np.flatnonzero(held)]] = np.arange(count)
    free, rows, columns, dofs = count - int(held.sum()), number[rows], number[columns], number[dofs]
    entries = np.flatnonzero((rows >= columns) & (rows < free))
    below = (rows - columns)[entries]
    band = int(below.max(initial=0)) + 1
    joints[:, 2:] = number[joints[:, 2:]]
    scatter = csr_array((np.ones(dofs.size), (dofs.ravel(), np.arange(dofs.size))), (count, dofs.size))
    places = columns[entries] * band + below
    return Numbering(number[: 3 * nodes].reshape(-1, 3), dofs, free, scatter, entries, places, band, joints)


class Mesh:
    """Arrays are by element and station. `sprung` lists the released ends, by bar and end, that have a spring."""

    def __init__(self, structure: Structure, sprung: frozenset[tuple[int, int]] = frozenset()) -> None:
        self.structure, bars = structure, structure.bars
        counts = [len(bar.cuts) - 1 for bar in bars]
        require_frame(sum(counts))
        joined = tuple((bar.start, bar.end, n, bar.released) for bar, n in zip(bars, counts, strict=True))
        self.numbering = _numbered(len(structure.nodes), joined, tuple(structure.supports), sprung)
        # Each bar's first element, and one more for the end.
        self.first = np.array([0, *accumulate(counts)])
        self.bar_of = np.arange(len(bars)).repeat(counts)
        self.ties = self.first[[index for index, bar in enumerate(bars) if bar.tie]]
        low = np.array([cut for bar in bars for cut in bar.cuts[:-1]])[:, None]
        high = np.array([cut for bar in bars for cut in bar.cuts[1:]])[:, None]
        self.share: Floats = low + (high - low) * XI
        ends = np.array([(*structure.nodes[bar.start], *structure.nodes[bar.end]) for bar in bars], float)
        x0, y0, x1, y1 = ends[self.bar_of].T[:, :, None]
        self.x: Floats = x0 + self.share * (x1 - x0)
        self.y: Floats = y0 + self.share * (y1 - y0)
        self.tangent: Floats = np.arctan2(y1 - y0, x1 - x0).repeat(STATIONS, axis=1)
        for index, bar in enumerate(bars):
            if bar.axis:
                own = self.elements(index)
                self.x[own], self.y[own], self.tangent[own] = bar.axis(self.share[own])
        dx, dy = self.x - self.x[:, :1], self.y - self.y[:, :1]
        self.length: Floats = np.hypot(dx[:, -1], dy[:, -1])
        self.cos: Floats = dx[:, -1] / self.length
        self.sin: Floats = dy[:, -1] / self.length
        # How far a curved bar's axis lies from its elements' chords, and its angle to them.
        self.curved = any(bar.axis for bar in bars)
        self.offset: Floats = (dy * self.cos[:, None] - dx * self.sin[:, None]) * self.curved
        self.skew: Floats = self.tangent - np.arctan2(self.sin, self.cos)[:, None]
        c, s, zero = self.cos, self.sin, np.zeros(len(self.length))
        # From an element's six displacements to its chord's rotation, and to its stretch and two end rotations.
        self.turn: Floats = np.array([s, -c, zero, -s, c, zero]).T / self.length[:, None]
        self.strain: Floats = np.stack([np.array([-c, -s, zero, c, s, zero]).T, self.turn, -self.turn], axis=1)
        self.strain[:, 1, 2], self.strain[:, 2, 5] = -1.0, 1.0

    def __len__(self) -> int:
        return len(self.length)

    @property
    def unknowns(self) -> int:
        return int(self.numbering.scatter.shape[0])

    def elements(self, bar: int) -> slice:
        return slice(self.first.item(bar), self.first.item(bar + 1))

    def stations(self, bar: int) -> slice:
        return slice(self.first.item(bar) * STATIONS, self.first.item(bar + 1) * STATIONS)

    def gathered(self, end_forces: Floats) -> Floats:
        """(element, 6, case) to (unknown, case)."""
        return np.asarray(self.numbering.scatter @ end_forces.reshape(6 * len(self), -1))


class Loading:
    """Load cases on a mesh."""

    def __init__(self, mesh: Mesh, cases: int) -> None:
        self.mesh = mesh
        self.nodal = np.zeros((mesh.unknowns, cases))
        # Per length of each element's chord: (element, end, case) along x and along y.
        self.along_x, self.along_y = np.zeros((2, len(mesh), 2, cases))
        # By how much each element is too long.
        self.misfit = np.zeros((len(mesh), cases))

    def on_node(self, case: int, node: int, x: float = 0.0, y: float = 0.0, moment: float = 0.0) -> None:
        self.nodal[self.mesh.numbering.of_nodes[node], case] += x, y, moment

    def on_bar(self, case: int, bar: int, share: float, x: float = 0.0, y: float = 0.0, moment: float = 0.0) -> None:
        """At the cut that is nearest."""
        own = self.mesh.elements(bar)
        element, end = divmod(int(np.abs(self.mesh.share[own, :: STATIONS - 1] - share).argmin()), 2)
        self.nodal[self.mesh.numbering.of_elements[own][element, 3 * end : 3 * end + 3], case] += x, y, moment

    def vertical(self) -> Floats:
        """Each case's sum, upwards."""
        dofs = self.mesh.numbering.of_elements
        total: Floats = self.nodal[np.unique(dofs[:, 1::3])].sum(axis=0) + self.mesh.length @ self.along_y.mean(axis=1)
        return total
