"""The floors' own horizontal forces, as they push and tip the whole building."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
import shapely

from engine.analysis.arrays import Floats
from engine.model.basis.stability import Pushed
from engine.model.project import Project
from engine.plan.decks.deriving import as_plane
from engine.plan.deriving import Plan
from engine.plan.placements import Placement


@lru_cache(maxsize=256)
def mean_level(decks: tuple[Placement, ...]) -> float:
    """By their areas in plan, and 0 without any."""
    area = moment = 0.0
    for deck in decks:
        if len(deck.points) > 2 and (shape := shapely.Polygon(deck.points)).area:
            area, moment = area + shape.area, moment + shape.area * deck.z_at((shape.centroid.x, shape.centroid.y))
    return moment / area if area else 0.0


def pushed_by_floors(project: Project, plan: Plan, eaves: float) -> Iterator[Pushed]:
    """For each action, the worst of its cases. `eaves` is the direction of the building's length, in radians."""
    sums: dict[str, dict[str, Floats]] = defaultdict(lambda: defaultdict(lambda: np.zeros((2, 2))))
    for floor, storey in zip(project.floors, plan.storeys, strict=True):
        decks = [own for own in plan.placements.values() if own.role == "deck" and own.storey == storey]
        level = max(storey.top, mean_level(tuple(as_plane(plan.members[own.name], own) for own in decks)))
        for entry in floor.forces:
            angle = math.radians(entry.direction) - eaves
            force = entry.force * np.array([math.sin(angle), math.cos(angle)])
            sums[entry.action][(entry.case or "").strip().casefold()] += [force, force * level]
    for action, cases in sums.items():
        common = cases.pop("", np.zeros((2, 2)))
        each = np.array([common + own for own in cases.values()] or [common])
        across, along = np.abs(each[:, 1]).max(axis=0).tolist()
        yield Pushed(action, float(np.hypot(*each[:, 0].T).max()), (across, along))
