"""A tower's plan, and the grid lines that its walls, floors and roof share. Wall 1 runs along x, at the least y."""

import math
from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from engine.analysis.arrays import Floats, Ints
from engine.analysis.shell.meshing import breaks
from engine.analysis.shell.spacing import RATIO, Spacing, sizes_between
from engine.caching import cached_property
from engine.model.meshed.tower import Tower

# Unless the element size is set, the shortest wall gets the most of these that keeps the model small.
_ACROSS, _SMALL = (12, 10, 8, 6), 1200
# The elements are then up to so many times as high as wide, with at least so many in a storey. A very tall tower
# gets higher ones, to keep to about so many rows.
_ASPECT, _IN_A_STOREY, _ROWS = 3.0, 4, 100
# Across each wall, whatever the element size. With fewer, a wall could hardly bend or buckle by itself.
_FEWEST = 4
# A deck with a centre needs an even number, so the next coarser mesh must have two fewer.
_FEWEST_AT_A_CENTRE = 6


def heading(degrees: float) -> Floats:
    """0° is along y, onto wall 1."""
    return np.array([-math.sin(math.radians(degrees)), math.cos(math.radians(degrees)), 0.0])


@dataclass(frozen=True)
class Plan:
    """Walls and storeys count from 0 here."""

    tower: Tower
    # The elements' width at step 0, and the step of refinement.
    size: float
    step: int = 0

    @classmethod
    def of(cls, tower: Tower, step: int = 0) -> "Plan":
        short, long = sorted((tower.side, tower.depth or tower.side))
        if tower.mesh:
            return cls(tower, min(tower.mesh, max(short, long / 3) / _FEWEST), step)
        plans = [cls(tower, max(short, long / 3) / count) for count in _ACROSS]
        return cls(tower, next((plan for plan in plans if plan.node_count <= _SMALL), plans[-1]).size, step)

    @cached_property
    def normals(self) -> Floats:
        """Each wall's, outwards."""
        return -np.array([heading(360 * wall / self.tower.sides) for wall in range(self.tower.sides)])

    @cached_property
    def tangents(self) -> Floats:
        """Each wall's, from left to right as seen from outside."""
        return np.cross([0.0, 0.0, 1.0], self.normals)

    def corners(self, offset: float = 0.0) -> Floats:
        """The left end of each wall, on a line that lies `offset` outside the mid-planes."""
        distances = np.array(self.tower.apothems) + offset
        pairs = np.stack([np.roll(self.normals, 1, axis=0), self.normals], axis=1)[..., :2]
        flat = np.linalg.solve(pairs, np.column_stack([np.roll(distances, 1), distances])[..., None])[..., 0]
        return np.column_stack([flat, np.zeros(len(flat))])

    def width(self, degrees: float) -> float:
        """Across this direction."""
        return float(np.ptp(self.corners() @ heading(degrees + 90)))

    @property
    def directions(self) -> list[float]:
        """Onto every wall, and onto every corner of a regular polygon."""
        count = 2 * self.tower.sides if self.tower.depth is None else 4
        return [360 * index / count for index in range(count)]

    @property
    def inset(self) -> float:
        return self.tower.inner_offset

    @cached_property
    def levels(self) -> list[float]:
        return list(accumulate(self.tower.storeys, initial=0.0))

    def stud_places(self, wall: int) -> list[float]:
        count = self.tower.studs.per_wall if self.tower.studs else 0
        return [self.tower.wall_length(wall + 1) * index / count for index in range(count)]

    def _carrying_places(self, wall: int) -> list[float]:
        middle = self.tower.wall_length(wall + 1) / 2
        return [middle if entry.x is None else entry.x for entry in self.tower.carries if entry.wall == wall + 1]

    def loaded_places(self, wall: int) -> list[float]:
        """Where a member may rest over an opening. One that is not listed meets the middle of the first wall."""
        tower, middle = self.tower, self.tower.wall_length(wall + 1) / 2
        places = self._carrying_places(wall)
        spans = [opening.box[:2] for opening in tower.openings if opening.wall == wall + 1]
        return [x for x in (*places, *([] if wall else [middle])) if any(left < x < right for left, right in spans)]

    @cached_property
    def _across(self) -> list[tuple[Spacing, list[int]]]:
        tower, found = self.tower, []
        centred = tower.roof or (tower.floors and not tower.floors.open_centre)
        for wall in range(tower.sides):
            spans = [opening.box[:2] for opening in tower.openings if opening.wall == wall + 1]
            foci = [*(x for span in spans for x in span), *self._carrying_places(wall)]
            length = tower.wall_length(wall + 1)
            lines = breaks(
                length, [*foci, *(sum(span) / 2 for span in spans), *self.stud_places(wall), *self.loaded_places(wall)]
            )
            size = min(self.size, length / (_FEWEST_AT_A_CENTRE if centred else _FEWEST))
            spacing = Spacing(lines, sizes_between(lines, size, spans), foci, tower.averaging, self.step)
            found.append((spacing, list(spacing.counts)))
        if centred:
            # A deck's centre is filled with kites, which need an even count that every second wall shares.
            for group in (found[::2], found[1::2]) if tower.sides % 2 == 0 else (found,):
                target = 2 * math.ceil(max(sum(counts) for _, counts in group) / 2)
                for spacing, counts in group:
                    for _ in range(target - sum(counts)):
                        counts[int((np.diff(spacing.lines) / counts).argmax())] += 1
        return found

    @cached_property
    def _upwards(self) -> list[Spacing]:
        tower, found = self.tower, []
        for storey, height in enumerate(tower.storeys, 1):
            spans = [opening.box[2:] for opening in tower.openings if opening.storey in (None, storey)]
            lines = breaks(height, [z for span in spans for z in span])
            size = min(max(_ASPECT * self.size, tower.wall_height / _ROWS), height / _IN_A_STOREY, tower.mesh or height)
            # A door's foot is no re-entrant corner on the ground, but it is on the wall below.
            foci = [z for span in spans for z in span if z or storey > 1]
            foci += [height] if any(not o.sill and o.storey in (None, storey + 1) for o in tower.openings) else []
            found.append(Spacing(lines, sizes_between(lines, size, spans), foci, tower.averaging, self.step))
        return found

    def rings(self, width: float) -> int:
        return round(max(2, math.ceil(width / self.size - 1e-6)) * RATIO**self.step + 0.01)

    @property
    def node_count(self) -> float:
        """An upper estimate, which takes no memory."""
        tower, around = self.tower, sum(sum(counts) for _, counts in self._across)
        rows = sum(sum(spacing.counts) + 1 for spacing in self._upwards)
        centre = math.ceil(around / (4 * tower.sides))
        if tower.floors:
            rows += len(tower.storeys) * (self.rings(self.inset) + 1 + (0 if tower.floors.open_centre else centre))
        if tower.roof:
            rows += self.rings(self.inset) + self.rings(tower.roof.overhang) + centre
        if tower.studs:
            rows += self.rings(tower.studs.height)
        return around * rows

    @cached_property
    def across(self) -> list[Floats]:
        """Each wall's grid lines, from its left end."""
        return [spacing.positions(counts) for spacing, counts in self._across]

    @cached_property
    def upwards(self) -> list[Floats]:
        """Each storey's grid lines, from its foot."""
        return [spacing.positions() for spacing in self._upwards]

    @cached_property
    def around(self) -> list[Ints]:
        """For each wall, the places in a ring of nodes that lie along it, both ends included."""
        starts = list(accumulate((len(lines) - 1 for lines in self.across), initial=0))
        return [
            np.arange(start, start + len(lines)) % starts[-1] for start, lines in zip(starts, self.across, strict=False)
        ]

    def ring(self, offset: float, z: float) -> Floats:
        starts = self.corners(offset) + np.array([0.0, 0.0, z])
        sides = zip(starts, np.roll(starts, -1, axis=0), self.across, strict=True)
        return np.concatenate([a + (lines[:-1] / lines[-1])[:, None] * (b - a) for a, b, lines in sides])
