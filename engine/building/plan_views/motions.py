"""The ways in which the 3D view can show the building moving: under each horizontal case, and in each mode."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.building.bracing.freedoms import Freedoms
from engine.building.bracing.sharing import Sharing
from engine.building.bracing.storey_share import pushing_cases, rigid_motion
from engine.building.plan_views.structure import Sway, Sways
from engine.text import Q, T, Words

# The greatest motion as drawn, over the building's size.
_SHARE = 0.07
_MOST_MODES = 6


class Motion(NamedTuple):
    title: Words
    freedoms: Freedoms
    displacements: Floats
    is_mode: bool = False

    def sways(self, size: float) -> Sways:
        """Magnified, with `size` from -1 to 1. A flexible floor is drawn by its mean motion."""
        layout = self.freedoms.layout
        reach = max(2 * max(plate.radius for plate in layout.plates), layout.level(0))
        factor = size * _SHARE * reach / (_greatest(self.freedoms, self.displacements) or 1.0)
        moved = factor * self.displacements
        return {
            floor: Sway(*rigid_motion(self.freedoms, layout.on_floor(floor), moved, (0.0, 0.0)).tolist())
            for floor in {plate.floor for plate in layout.plates}
        }


def _greatest(freedoms: Freedoms, displacements: Floats) -> float:
    moved = (freedoms.at(n, plate.corners) @ displacements for n, plate in enumerate(freedoms.layout.plates))
    return max(float(np.hypot(*own.T).max()) for own in moved)


def motions_of(sharing: Sharing | None) -> Iterator[Motion]:
    """Of the stiffest model, which has the floors rigid where they may be and the hold-downs closed."""
    if not (sharing and sharing.solutions):
        return
    solution = sharing.solutions[0]
    freedoms = solution.model.freedoms
    for case in pushing_cases(sharing):
        yield Motion(sharing.cases[case].title, freedoms, solution.displacements[:, case])
    if sharing.quake:
        periods, shapes = sharing.quake.responses[0].modes
        for index, period in enumerate(periods[:_MOST_MODES].tolist()):
            title = T("Mode {n}, {period}", n=index + 1, period=Q(period, "s", 2))
            yield Motion(title, freedoms, shapes[:, index], is_mode=True)
