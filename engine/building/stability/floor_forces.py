"""The floors' own horizontal forces, as they push and tip the whole building."""

import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from engine.analysis.arrays import Floats
from engine.model.basis.stability import Pushed
from engine.model.project import Project
from engine.plan.placements import storeys_of


def pushed_by_floors(project: Project, eaves: float) -> Iterator[Pushed]:
    """For each action, the worst of its cases. `eaves` is the direction of the building's length, in radians."""
    sums: dict[str, dict[str, Floats]] = defaultdict(lambda: defaultdict(lambda: np.zeros((2, 2))))
    for floor, storey in zip(project.floors, storeys_of(project), strict=True):
        for entry in floor.forces:
            angle = math.radians(entry.direction) - eaves
            force = entry.force * np.array([math.sin(angle), math.cos(angle)])
            sums[entry.action][(entry.case or "").strip().casefold()] += [force, force * storey.top]
    for action, cases in sums.items():
        common = cases.pop("", np.zeros((2, 2)))
        each = np.array([common + own for own in cases.values()] or [common])
        across, along = np.abs(each[:, 1]).max(axis=0).tolist()
        yield Pushed(action, float(np.hypot(*each[:, 0].T).max()), (across, along))
