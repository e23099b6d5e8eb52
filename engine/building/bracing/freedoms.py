"""How the floors can move. A rigid plate has three freedoms, and a flexible one has one for each line of bracing."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.building.bracing.layout import Layout
from engine.building.bracing.plates import turned
from engine.caching import cached_property
from engine.plan.placements import XY

# In mm. Parallel braces this near each other are one line of a flexible floor.
SAME_LINE = 600.0
# A motion that strains the braces less than this share of itself is free. Lines that all but meet hold nothing.
_FREE = 1e-3


class Rigid(NamedTuple):
    """Along x, along y, and the twist about `centre` times `radius`, which keeps the matrix well scaled."""

    centre: XY
    radius: float

    @property
    def size(self) -> int:
        return 3

    def at(self, points: Floats) -> Floats:
        field = np.zeros((len(points), 2, 3))
        field[:, 0, 0] = field[:, 1, 1] = 1.0
        field[:, :, 2] = (points - self.centre)[:, ::-1] * (-1 / self.radius, 1 / self.radius)
        return field


class Flexible(NamedTuple):
    """Simple spans between the lines. What lies beyond the outer line goes with it."""

    axes: Floats
    # For the motion along each axis: where each line starts and ends across that axis.
    lines: tuple[Floats, Floats]

    @property
    def size(self) -> int:
        return sum(map(len, self.lines))

    def at(self, points: Floats) -> Floats:
        fields = []
        for axis, across, lines in zip(self.axes, self.axes[::-1], self.lines, strict=True):
            numbers = np.arange(len(lines))
            between = np.interp(points @ across, lines.ravel(), numbers.repeat(2))
            fields.append(axis[:, None] * np.maximum(1 - np.abs(between[:, None] - numbers), 0.0)[:, None])
        return np.concatenate(fields, axis=2)


class Push(NamedTuple):
    """Forces (point, 2) at points of one plate."""

    plate: int
    points: Floats
    forces: Floats


@dataclass(frozen=True, eq=False)
class Freedoms:
    layout: Layout
    # The floors that are taken as flexible.
    flexible: frozenset[int]

    @cached_property
    def fields(self) -> list[Rigid | Flexible]:
        return [
            _flexible(self.layout, index) if plate.floor in self.flexible else Rigid(plate.centre, plate.radius)
            for index, plate in enumerate(self.layout.plates)
        ]

    @cached_property
    def slices(self) -> list[slice]:
        ends = list(accumulate((field.size for field in self.fields), initial=0))
        return list(map(slice, ends, ends[1:]))

    @cached_property
    def drifts(self) -> Floats:
        """(brace, freedom): each head's motion less its foot's, along the brace.

        A head that no deck reaches has a freedom of its own, after those of the plates.
        """
        layout = self.layout
        loose = [index for index, brace in enumerate(layout.braces) if brace.head is None]
        first = self.slices[-1].stop
        heads, feet = np.zeros((2, len(layout.braces), first + len(loose)))
        heads[loose, range(first, first + len(loose))] = 1.0
        for matrix, braces in ((heads, layout.at_head), (feet, layout.at_foot)):
            for field, columns, own in zip(self.fields, self.slices, braces, strict=True):
                matrix[own, columns] = np.einsum("bi,bif->bf", layout.along[own], field.at(layout.middles[own]))
        for index, brace in enumerate(layout.braces):
            if brace.foot is None and brace.under:
                lower = layout.index[max(brace.under, key=lambda entry: entry[1])[0]]
                feet[index] = np.sign(layout.along[index] @ layout.along[lower]) * heads[lower]
        drifts: Floats = heads - feet
        return drifts

    @property
    def size(self) -> int:
        return int(self.drifts.shape[1])

    def at(self, plate: int | None, points: Floats) -> Floats:
        """(point, x or y, freedom): how points of a plate move. None is the ground."""
        field = np.zeros((len(points), 2, self.size))
        if plate is not None:
            field[:, :, self.slices[plate]] = self.fields[plate].at(points)
        return field

    def loads(self, cases: Sequence[Sequence[Push]]) -> Floats:
        """(freedom, case)."""
        found = np.zeros((self.size, len(cases)))
        # Many cases push on the very same points.
        fields: dict[tuple[int, int], Floats] = {}
        for column, pushes in enumerate(cases):
            for plate, points, forces in pushes:
                if (key := (plate, id(points))) not in fields:
                    fields[key] = self.fields[plate].at(points).reshape(2 * len(points), -1)
                found[self.slices[plate], column] += forces.ravel() @ fields[key]
        return found

    @cached_property
    def free(self) -> list[tuple[int, Floats]]:
        """Each plate that its braces do not hold, with the motions (motion, its own freedoms) that nothing resists."""
        found = []
        for plate, (columns, own) in enumerate(zip(self.slices, self.layout.at_head, strict=True)):
            strains = self.drifts[own, columns]
            sizes, motions = np.linalg.eigh(strains.T @ strains)
            if sizes[0] < _FREE**2:
                found.append((plate, motions.T[sizes < _FREE**2]))
        return found


def _flexible(layout: Layout, plate: int) -> Flexible:
    axes, own = turned(layout.axes[plate]), layout.at_head[plate]
    first = np.abs(layout.along[own] @ axes[0]) >= np.sqrt(0.5) - 1e-9
    middles = layout.middles[own]
    return Flexible(axes, (_lines(middles[first] @ axes[1]), _lines(middles[~first] @ axes[0])))


def _lines(places: Floats) -> Floats:
    lines: list[list[float]] = []
    for place in sorted(places.tolist()):
        if lines and place - lines[-1][1] <= SAME_LINE + 1e-3:
            lines[-1][1] = place
        else:
            lines.append([place, place])
    return np.array(lines or [[0.0, 0.0]])
