"""One floor part's share in one case, as a problem of its own that can be solved by hand."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.building.bracing.centres import FloorState, floor_states
from engine.building.bracing.freedoms import Freedoms, Rigid
from engine.building.bracing.layout import Brace, Layout
from engine.building.bracing.matrix import Solution
from engine.building.bracing.sharing import Sharing
from engine.caching import cached_property
from engine.plan.placements import XY


class Shown(NamedTuple):
    """Indexes of a solution and of a case."""

    solution: int
    case: int


class BraceShare(NamedTuple):
    """V = k·(δ − δ_0), where δ follows from the part's motion against the floor below."""

    brace: Brace
    # Its middle, from the part's centre.
    at: XY
    stiffness: float
    drift: float
    shear: float

    @property
    def unstrained(self) -> float:
        """δ_0: the drift that its own shear does not cause, but the moment from above and the tilt of what is below."""
        return self.drift - self.shear / self.stiffness

    @property
    def lever(self) -> Floats:
        """Its drift for a unit motion along x, along y, and in twist."""
        cos, sin = math.cos(self.brace.direction), math.sin(self.brace.direction)
        return np.array([cos, sin, self.at[0] * sin - self.at[1] * cos])


def pushing_cases(sharing: Sharing) -> list[int]:
    """All but the weights' lean, which has no direction of its own."""
    return [index for index, case in enumerate(sharing.cases) if not case.lean]


def worst(sharing: Sharing, floor: int, case: int | None = None, flexible: bool = False) -> Shown | None:
    """Where a brace of this storey gets its greatest force. `flexible` picks, for a floor that may be either."""
    braces = [index for index, brace in enumerate(sharing.layout.braces) if brace.floor == floor]

    def rank(shown: Shown) -> tuple[bool, float]:
        solution = sharing.solutions[shown.solution]
        as_picked = (floor in solution.model.freedoms.flexible) == flexible
        return as_picked, round(float(np.abs(solution.shears[braces, shown.case]).max()), 3)

    cases = pushing_cases(sharing) if case is None else [case]
    return max((Shown(n, c) for n in range(len(sharing.solutions)) for c in cases if braces), key=rank, default=None)


def rigid_motion(freedoms: Freedoms, plates: list[int], displacements: Floats, about: XY) -> Floats:
    """Along x, along y and in twist: what comes nearest to the parts' motion. For one rigid part it is exact."""
    points = [freedoms.layout.plates[plate].corners for plate in plates]
    moved = [freedoms.at(plate, own) @ displacements for plate, own in zip(plates, points, strict=True)]
    field = Rigid(about, 1.0).at(np.concatenate(points)).reshape(-1, 3)
    return np.linalg.lstsq(field, np.concatenate(moved).ravel(), rcond=None)[0].astype(float)


@dataclass(frozen=True, eq=False)
class StoreyShare:
    sharing: Sharing
    shown: Shown
    plate: int

    @property
    def layout(self) -> Layout:
        return self.sharing.layout

    @property
    def solution(self) -> Solution:
        return self.sharing.solutions[self.shown.solution]

    @property
    def rigid(self) -> bool:
        return isinstance(self.solution.model.freedoms.fields[self.plate], Rigid)

    @property
    def centre(self) -> XY:
        return self.layout.plates[self.plate].centre

    @cached_property
    def state(self) -> FloorState:
        """The load on this part alone, and its motion against the ground."""
        return list(floor_states(self.solution, self.sharing.cases[self.shown.case], self.shown.case))[self.plate]

    def moved(self, points: Floats) -> Floats:
        moved: Floats = self.solution.model.freedoms.at(self.plate, points) @ self._displacements
        return moved

    @property
    def _displacements(self) -> Floats:
        return self.solution.displacements[:, self.shown.case]

    @cached_property
    def motion(self) -> Floats:
        """Against the floor below."""
        freedoms, below = self.solution.model.freedoms, self.layout.below[self.plate]
        own = rigid_motion(freedoms, [self.plate], self._displacements, self.centre)
        return own if below is None else own - rigid_motion(freedoms, [below], self._displacements, self.centre)

    def _shares(self, indexes: list[int]) -> Iterator[BraceShare]:
        model, (x, y) = self.solution.model, self.centre
        for index in indexes:
            brace = self.layout.braces[index]
            stiffness = brace.flexibility._replace(height=brace.height).stiffness(model.lifted)
            drift = float(model.freedoms.drifts[index] @ self._displacements)
            at = brace.middle[0] - x, brace.middle[1] - y
            share = BraceShare(brace, at, stiffness, drift, float(self.solution.shears[index, self.shown.case]))
            yield share._replace(drift=float(share.lever @ self.motion)) if self.rigid else share

    @cached_property
    def braces(self) -> list[BraceShare]:
        return list(self._shares(self.layout.at_head[self.plate]))

    @cached_property
    def load(self) -> Floats:
        """F_x, F_y and the torque at the centre: the part's own load, and the shears of what stands on it."""
        above = (each.shear * each.lever for each in self._shares(self.layout.at_foot[self.plate]))
        load: Floats = sum(above, np.array([*self.state.force, self.state.torque]))
        return load

    @property
    def load_centre(self) -> XY | None:
        """The point on the load's line that is nearest to the part's centre."""
        (F_x, F_y, torque), (x, y) = self.load.tolist(), self.centre
        square = F_x**2 + F_y**2
        return (x + F_y * torque / square, y - F_x * torque / square) if square > 1.0 else None

    @cached_property
    def matrix(self) -> Floats:
        """Σ k·a·aᵀ of a rigid part."""
        return sum((each.stiffness * np.outer(each.lever, each.lever) for each in self.braces), np.zeros((3, 3)))

    @property
    def right_side(self) -> Floats:
        """What `matrix` times `motion` equals."""
        found: Floats = sum((each.stiffness * each.unstrained * each.lever for each in self.braces), self.load)
        return found

    @property
    def stiffness_centre(self) -> XY | None:
        """Where a force does not twist this storey's braces, taken by themselves."""
        if not self.rigid:
            return None
        u, v, twist = np.linalg.solve(self.matrix, [0.0, 0.0, 1.0]).tolist()
        return self.centre[0] - v / twist, self.centre[1] + u / twist
