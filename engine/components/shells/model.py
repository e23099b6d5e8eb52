"""A mesh of CLT panels, with the lines and points that its design looks at."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.analysis.arrays import Floats, Ints
from engine.analysis.shell.meshing import Mesher, grid_quads
from engine.analysis.shell.structure import Structure
from engine.components.clt.layup import Layup
from engine.components.shells.section import shell_section
from engine.errors import LaftError
from engine.text import Q, T, Words

UP = np.array([0.0, 0.0, 1.0])


class Hole(NamedTuple):
    """From and to, along a panel's x and y."""

    x: tuple[float, float]
    y: tuple[float, float]


class Seam(NamedTuple):
    """A row of elements along a joint. `into` points from the joint into their panel."""

    joints: tuple[str, ...]
    title: Words
    elements: Ints
    along: Floats
    into: Floats
    # Where the panel goes on past the joint, the element across from each. The joint takes the difference.
    beyond: Ints | None = None


class Cut(NamedTuple):
    """A section through a lintel or a pier, whose `elements` lie on the side of it that `into` points to."""

    lintel: bool
    title: Words
    elements: Ints
    nodes: Ints
    into: Floats
    # How much of a load on the cut's own nodes stems from that side.
    share: float


class Sheet(NamedTuple):
    """A panel on a rectangular grid. `cells` has each element's number, and −1 in the holes."""

    name: Words
    axes: Floats
    x: Floats
    y: Floats
    nodes: Ints
    cells: Ints

    @property
    def present(self) -> NDArray[np.bool_]:
        """The nodes that belong to an element."""
        around = np.pad(self.cells >= 0, 1)
        present: NDArray[np.bool_] = around[:-1, :-1] | around[1:, :-1] | around[:-1, 1:] | around[1:, 1:]
        return present

    def lines(self, hole: Hole) -> tuple[int, int, int, int]:
        (x0, x1), (y0, y1) = hole
        return nearest(self.x, x0), nearest(self.x, x1), nearest(self.y, y0), nearest(self.y, y1)


def nearest(positions: Floats, position: float) -> int:
    return int(np.abs(positions - position).argmin())


def solid(cells: Ints) -> Ints:
    return cells[cells >= 0]


@dataclass(frozen=True, eq=False)
class ShellModel:
    structure: Structure
    # One for each panel.
    layups: Sequence[Layup]
    # Corners and points of support, where forces grow without limit as the mesh is refined.
    peaks: Floats
    seams: Sequence[Seam]
    cuts: Sequence[Cut]

    def place(self, element: int) -> Words:
        structure = self.structure
        name, (x, y, z) = structure.panels[structure.panel_of[element]].name, structure.centres[element]
        if structure.axes[element, 0, 2]:
            corners = structure.corners[structure.elements_of(structure.panel_of[element]), :, 1]
            along = structure.corners[element, :, 1].mean() - corners.min()
            return T("{panel}, {s} from the left, {z} up", panel=name, s=Q(along, "m", 2), z=Q(z, "m", 2))
        return T("{panel}, x = {x}, y = {y}", panel=name, x=Q(x, "m", 2), y=Q(y, "m", 2))


class Builder(Mesher):
    def __init__(self) -> None:
        super().__init__()
        self.peaks: list[Floats] = []
        self.seams: list[Seam] = []
        self._layups: list[Layup] = []
        self._cuts: list[Cut] = []
        self._elements = 0

    def clt(self, name: Words, layup: Layup, axes: Floats, quads: Ints, pads: Sequence[int] = ()) -> Ints:
        """Add a panel, and give its elements' numbers."""
        self.panel(name, shell_section(layup), axes, quads, pads)
        self._layups.append(layup)
        first, self._elements = self._elements, self._elements + quads.size // 4
        return np.arange(first, self._elements)

    def sheet(
        self,
        name: Words,
        layup: Layup,
        origin: Floats,
        axes: Floats,
        x: Floats,
        y: Floats,
        holes: Sequence[Hole] = (),
        pads: Sequence[Hole] = (),
    ) -> Sheet:
        points = origin + x[:, None, None] * axes[0] + y[None, :, None] * axes[1]
        sheet = Sheet(name, axes, x, y, self.nodes(points), np.zeros((len(x) - 1, len(y) - 1), np.intp))
        for i0, i1, j0, j1 in map(sheet.lines, holes):
            sheet.cells[i0:i1, j0:j1] = -1
            self.peaks += [points[i, j] for i in (i0, i1) for j in (j0, j1)]
        kept = sheet.cells == 0
        if not kept.any():
            raise LaftError(T("the openings leave nothing of {panel}.", panel=name), ("openings",))
        padded = np.zeros_like(kept)
        for i0, i1, j0, j1 in map(sheet.lines, pads):
            padded[i0:i1, j0:j1] = True
            self.peaks += [points[i, j] for i in (i0, i1) for j in (j0, j1)]
        sheet.cells[kept] = self.clt(
            name, layup, axes, grid_quads(sheet.nodes)[kept], np.flatnonzero(padded[kept]).tolist()
        )
        return sheet

    def lintels_and_piers(
        self, wall: Sheet, openings: Sequence[tuple[int, Hole]], loaded: Sequence[float] = ()
    ) -> None:
        """Cut at both ends of the wall above, below and beside each numbered opening.

        The lintel above is also cut in the middle and at the `loaded` places, where averaging would hide its moment.
        """
        for number, hole in openings:
            i0, i1, j0, j1 = wall.lines(hole)
            within = sorted({j for at in (sum(hole.y) / 2, *loaded) if j0 < (j := nearest(wall.y, at)) < j1})
            for start, step, title, lines in (
                (i1, 1, T("{wall}, above opening {n}", wall=wall.name, n=number), (j0, *within, j1)),
                (i0 - 1, -1, T("{wall}, below opening {n}", wall=wall.name, n=number), (j0, j1)),
            ):
                self._cut(True, title, wall.cells.T, wall.nodes.T, wall.y, lines, start, step, wall.axes[1])
            for start, step, title in (
                (j0 - 1, -1, T("{wall}, left of opening {n}", wall=wall.name, n=number)),
                (j1, 1, T("{wall}, right of opening {n}", wall=wall.name, n=number)),
            ):
                self._cut(False, title, wall.cells, wall.nodes, wall.x, (i0, i1), start, step, wall.axes[0])

    def _cut(
        self,
        lintel: bool,
        title: Words,
        cells: Ints,
        nodes: Ints,
        positions: Floats,
        lines: Sequence[int],
        start: int,
        step: int,
        axis: Floats,
    ) -> None:
        """The part runs along the first index of `cells`, and reaches from `start` to the next hole or edge."""
        for row, line, sense in (*((line, line, 1) for line in lines[:-1]), (lines[-1] - 1, lines[-1], -1)):
            stop = start
            while 0 <= stop < cells.shape[1] and cells[row, stop] >= 0:
                stop += step
            low, high = (start, stop) if step > 0 else (stop + 1, start + 1)
            if high > low:
                beside = np.diff(positions[max(line - 1, 0) : line + 2])
                share = float((positions[row + 1] - positions[row]) / (2 * beside.mean()))
                own = cells[row, low:high], nodes[line, low : high + 1]
                self._cuts.append(Cut(lintel, title, *own, sense * axis, share))

    def model(self) -> tuple[ShellModel, Ints]:
        """The model, and the table from provisional node numbers to its own."""
        structure, numbers = self.finish()
        cuts = [cut._replace(nodes=numbers[cut.nodes]) for cut in self._cuts]
        seams = [seam for seam in self.seams if len(seam.elements)]
        return ShellModel(structure, self._layups, np.reshape(self.peaks, (-1, 3)), seams, cuts), numbers
