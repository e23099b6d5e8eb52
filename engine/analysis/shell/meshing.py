"""Put a structure together from panels and bars that each have their own nodes, and the links between them."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from engine.analysis.arrays import Floats, Ints
from engine.analysis.shell.structure import Bar, BarSection, Panel, ShellSection, Springs, Structure
from engine.text import Words

RIGID = math.inf
# Grid lines closer than this, in mm, are one line.
CLOSEST = 5.0
# A rigid direction of a link that is soft in another is a spring this many times stiffer than what it joins.
_PENALTY = 1e3


def breaks(length: float, marks: Iterable[float]) -> list[float]:
    """Both ends, and the marks between them."""
    found = [0.0]
    for mark in sorted(marks):
        if mark - found[-1] >= CLOSEST and length - mark >= CLOSEST:
            found.append(mark)
    return [*found, length]


def tributary(positions: Floats) -> Floats:
    """Each node's share of a line."""
    return np.diff(np.concatenate([positions[:1], (positions[:-1] + positions[1:]) / 2, positions[-1:]]))


def grid_quads(grid: Ints) -> Ints:
    """(i, j, 4), anticlockwise where i runs along the panel's x and j along its y."""
    return np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]], axis=-1)


class Mesher:
    """Node numbers from `nodes` are provisional: `finish` gives the table that turns them into the structure's."""

    def __init__(self) -> None:
        self._points: list[Floats] = []
        self._count = 0
        self._panels: list[Panel] = []
        self._bars: list[Bar] = []
        self._ties: list[Ints] = [np.empty((0, 2), np.intp)]
        self._springs: list[Springs] = []
        self._holds: list[tuple[Ints, Sequence[int]]] = []

    def nodes(self, points: Floats) -> Ints:
        """New nodes, numbered in the shape of `points` without its last axis."""
        self._points.append(points.reshape(-1, 3))
        first, self._count = self._count, self._count + len(self._points[-1])
        return np.arange(first, self._count).reshape(points.shape[:-1])

    def points(self, nodes: Ints) -> Floats:
        self._points = [np.concatenate(self._points)]
        return self._points[0][nodes]

    def panel(self, name: Words, section: ShellSection, axes: Floats, quads: Ints, pads: Sequence[int] = ()) -> None:
        self._panels.append(Panel(name, section, axes, quads.reshape(-1, 4), pads))

    def bar(self, name: Words, section: BarSection, axes: Floats, ends: Floats, pieces: int) -> Ints:
        nodes = self.nodes(np.linspace(ends[0], ends[1], pieces + 1))
        self._bars.append(Bar(name, section, axes, nodes))
        return nodes

    def tie(self, first: Ints, second: Ints) -> None:
        self._ties.append(np.column_stack([np.ravel(first), np.ravel(second)]))

    def link(self, first: Ints, second: Ints, axes: Floats, stiffness: Floats) -> None:
        """`stiffness` is (pair, 6) along and about `axes`, and may be zero or RIGID."""
        if np.isinf(stiffness).all():
            self.tie(first, second)
        else:
            self._springs.append(Springs(np.column_stack([first, second]), axes, stiffness))

    def hold(self, nodes: Ints, directions: Sequence[int] = range(6)) -> None:
        self._holds.append((np.ravel(nodes), directions))

    def finish(self) -> tuple[Structure, Ints]:
        """Nodes that no element or support uses, as in an opening, are dropped and get the number −1."""
        from scipy.sparse import coo_array
        from scipy.sparse.csgraph import connected_components

        ties = np.concatenate(self._ties)
        count, merged = connected_components(coo_array((np.ones(len(ties)), ties.T), (self._count,) * 2))
        used: NDArray[np.bool_] = np.zeros(count, bool)
        for nodes in (*(p.quads for p in self._panels), *(b.nodes for b in self._bars), *(n for n, _ in self._holds)):
            used[merged[nodes]] = True
        numbers = np.where(used, np.cumsum(used) - 1, -1)[merged]
        points, held = np.zeros((used.sum(), 3)), np.zeros((used.sum(), 6), bool)
        points[numbers[numbers >= 0]] = np.concatenate(self._points)[numbers >= 0]
        for nodes, directions in self._holds:
            held[np.ix_(numbers[nodes], directions)] = True
        panels = [panel._replace(quads=numbers[panel.quads]) for panel in self._panels]
        bars = [bar._replace(nodes=numbers[bar.nodes]) for bar in self._bars]
        springs, rigid = [], self._rigid() if self._springs else 0.0
        for pairs, axes, stiffness in self._springs:
            kept = (numbers[pairs] >= 0).all(axis=1)
            springs.append(Springs(numbers[pairs][kept], axes, np.minimum(stiffness, rigid)[kept]))
        return Structure(points, panels, bars, springs, held), numbers

    def _rigid(self) -> Floats:
        sections = [panel.section for panel in self._panels]
        steps = [(b.section, math.dist(*self.points(b.nodes[:2]))) for b in self._bars]
        moving = max([max(s.membrane) for s in sections] + [s.EA / step for s, step in steps])
        turning = max([max(s.bending) for s in sections] + [max(s.EI) / step for s, step in steps])
        return np.repeat([_PENALTY * moving, _PENALTY * turning], 3)
