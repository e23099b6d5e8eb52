"""Prisms as faces in the order that hides what lies behind.

Sorting by depth fails for long members beside short ones. Instead, each two prisms that overlap in the picture are
ordered by the plane that parts them best, and all are then painted so that every such pair is in order.
"""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.intp]
XYZ: TypeAlias = tuple[float, float, float]
Ring: TypeAlias = Sequence[XYZ]

# The most common directions of faces are tried as parting planes. Two prisms' own are always tried.
_MOST_PLANES = 8
_PAIRS_AT_ONCE = 400_000


class Prism(NamedTuple):
    outline: Ring
    sweep: XYZ
    holes: Sequence[Ring] = ()


class Prisms:
    """All that does not depend on the viewpoint. A face is a list of rings, and a ring a list of corners' indices."""

    def __init__(self, prisms: Sequence[Prism]) -> None:
        corners: list[XYZ] = []
        self.faces: list[list[list[int]]] = []
        owners: list[int] = []
        turns, starts, normals = [], [], []
        for index, (outline, sweep, holes) in enumerate(prisms):
            starts.append(len(corners))
            (sx, sy, sz), feet, heads = sweep, [], []
            for number, given in enumerate((outline, *holes)):
                # Anticlockwise about the sweep, and a hole the other way, so that every side's normal points out.
                normal = _normal(given)
                sense = 1 if normal[0] * sx + normal[1] * sy + normal[2] * sz >= 0 else -1
                ring, first, count = given[:: -sense if number else sense], len(corners), len(given)
                corners += [*ring, *((x + sx, y + sy, z + sz) for x, y, z in ring)]
                feet.append(list(range(first, first + count)))
                heads.append(list(range(first + count, first + 2 * count)))
                if not number:
                    cap = [sense * part for part in normal]
                for step, (x, y, z) in enumerate(ring):
                    after = (step + 1) % count
                    ex, ey, ez = ring[after][0] - x, ring[after][1] - y, ring[after][2] - z
                    self.faces.append([[first + step, first + after, first + count + after, first + count + step]])
                    normals.append([ey * sz - ez * sy, ez * sx - ex * sz, ex * sy - ey * sx])
                    turns.append(0 if number else 1)
            self.faces += [feet, heads]
            normals += [[-part for part in cap], cap]
            turns += [2, 2]
            owners += [index] * (len(self.faces) - len(owners))
        self.corners: Floats = np.array(corners, float).reshape(-1, 3)
        self.owners: Ints = np.array(owners, np.intp)
        self.starts: Ints = np.array(starts, np.intp)
        directions = np.array(normals, float).reshape(-1, 3)
        self.normals: Floats = directions / np.maximum(np.linalg.norm(directions, axis=1), 1e-30)[:, None]
        # Within a prism: its holes' sides, its own sides, and then its ends.
        self._turns = np.array(turns, np.intp)
        self._diagonals = np.array([(ring[0], ring[len(ring) // 2]) for ring, *_ in self.faces], np.intp)
        if prisms:
            self._measure()

    def _measure(self) -> None:
        rounded = self.normals.round(4) + 0.0
        rounded[rounded @ (1.0, 0.3141, 0.0577) < 0] *= -1
        keys = [(x, y, z) for x, y, z in (rounded + 0.0).tolist()]
        common = [key for key, _ in Counter(keys).most_common() if any(key)] or [(0.0, 0.0, 1.0)]
        numbers = {key: number for number, key in enumerate(common)}
        self._planes = np.array(common)
        self._low, self._high = self._reach(self.corners @ self._planes.T)
        # The normals of a prism's end and first two sides, which for a box are all that it has.
        last = np.flatnonzero(np.diff(self.owners, append=-1))
        first = np.concatenate([[0], last[:-1] + 1])
        self._own = np.array([numbers.get(key, 0) for key in keys])[np.column_stack([first, first + 1, last])]

    def _reach(self, values: Floats) -> tuple[Floats, Floats]:
        return np.minimum.reduceat(values, self.starts), np.maximum.reduceat(values, self.starts)

    def in_order(self, seen: Floats, axes: Floats, size: tuple[float, float]) -> Ints:
        """The faces that are turned to the viewer and within `size`, from back to front.

        `seen` has each corner's place in the picture and its nearness.
        """
        if not self.faces:
            return np.zeros(0, np.intp)
        low, high = self._reach(seen)
        shown = np.flatnonzero((high[:, :2] >= 0).all(axis=1) & (low[:, :2] <= size).all(axis=1))
        behind, before = self._pairs(shown[np.argsort(low[shown, 0])], seen, axes, low, high)
        ranks = np.full(len(self.starts), -1)
        order = _sorted(shown[np.argsort((low + high)[shown, 2])].tolist(), behind, before, len(ranks))
        ranks[order] = np.arange(len(order))
        faces = np.flatnonzero((self.normals @ axes[2] > 1e-6) & (ranks[self.owners] >= 0))
        nearness = seen[self._diagonals[faces], 2].sum(axis=1)
        return faces[np.lexsort((nearness, self._turns[faces], ranks[self.owners[faces]]))]

    def _pairs(self, shown: Ints, seen: Floats, axes: Floats, low: Floats, high: Floats) -> tuple[Ints, Ints]:
        """Each prism that another covers, and that other. `shown` runs from left to right."""
        common = self._planes[:_MOST_PLANES] @ axes[:2].T
        # Across the usual edges as the picture shows them, so that long, slanting prisms seem no wider than they are.
        across = np.array([(0.0, 1.0), *((-y, x) for x, y in common.tolist() if abs(x) + abs(y) > 1e-6)])
        near, far = self._reach(seen[:, :2] @ across.T)
        counts = np.maximum(np.searchsorted(low[shown, 0], high[shown, 0]) - np.arange(len(shown)) - 1, 0)
        found = [np.zeros((2, 0), np.intp)]
        for rows in np.array_split(np.arange(len(shown)), counts.sum() // _PAIRS_AT_ONCE + 1):
            own = counts[rows]
            firsts = np.repeat(rows, own)
            a, b = shown[firsts], shown[firsts + 1 + np.arange(own.sum()) - np.repeat(own.cumsum() - own, own)]
            for starts, ends in zip(near.T.copy(), far.T.copy() - 0.05, strict=True):
                meet = (starts[a] < ends[b]) & (starts[b] < ends[a])
                a, b = a[meet], b[meet]
            found.append(self._ordered(a, b, axes[2]))
        behind, before = np.concatenate(found, axis=1)
        return behind, before

    def _ordered(self, a: Ints, b: Ints, towards: Floats) -> Ints:
        usual = np.arange(min(len(self._planes), _MOST_PLANES))
        planes = np.broadcast_to(usual, (len(a), len(usual)))
        if len(self._planes) > _MOST_PLANES:
            planes = np.column_stack([planes, self._own[a], self._own[b]])
        above = self._low[b[:, None], planes] - self._high[a[:, None], planes]
        below = self._low[a[:, None], planes] - self._high[b[:, None], planes]
        gaps, b_is_nearer = np.maximum(above, below), (above > below) == ((self._planes @ towards)[planes] > 0)
        # Two that are parted by planes which disagree cannot cover each other.
        apart = gaps > -0.5
        kept = ~((apart & b_is_nearer).any(axis=1) & (apart & ~b_is_nearer).any(axis=1))
        nearer = b_is_nearer[np.arange(len(a)), gaps.argmax(axis=1)]
        return np.array([np.where(nearer, a, b)[kept], np.where(nearer, b, a)[kept]])


def _sorted(by_depth: list[int], behind: Ints, before: Ints, count: int) -> list[int]:
    """Each after all that it covers. In a ring of prisms that cover each other, the farthest goes first."""
    waits: list[int] = np.bincount(before, minlength=count).tolist()
    covering: list[int] = before[np.argsort(behind, kind="stable")].tolist()
    bounds: list[int] = [0, *np.bincount(behind, minlength=count).cumsum().tolist()]
    order, done = [index for index in by_depth if not waits[index]], 0
    while done < len(by_depth):
        if done == len(order):
            order.append(_in_a_ring(waits, behind, before, by_depth))
            waits[order[-1]] = 0
        for other in covering[bounds[order[done]] : bounds[order[done] + 1]]:
            waits[other] -= 1
            if not waits[other]:
                order.append(other)
        done += 1
    return order


def _in_a_ring(waits: list[int], behind: Ints, before: Ints, by_depth: list[int]) -> int:
    """Where all that are left wait for another, going from each to one that it waits for leads round a ring."""
    left = np.array(waits)[behind] > 0
    waits_for = np.zeros(len(waits), np.intp)
    waits_for[before[left]] = behind[left]
    index = next(index for index in by_depth if waits[index] > 0)
    passed: dict[int, int] = {}
    while index not in passed:
        passed[index] = len(passed)
        index = int(waits_for[index])
    return min(list(passed)[passed[index] :], key=by_depth.index)


def _normal(ring: Ring) -> XYZ:
    nx = ny = nz = 0.0
    (ox, oy, oz), (ax, ay, az) = ring[0], (0.0, 0.0, 0.0)
    for x, y, z in ring[1:]:
        bx, by, bz = x - ox, y - oy, z - oz
        nx, ny, nz = nx + ay * bz - az * by, ny + az * bx - ax * bz, nz + ax * by - ay * bx
        ax, ay, az = bx, by, bz
    return nx, ny, nz
