"""Each floor's characteristic wind force and its line of action, for the wind from each of the four sides."""

import math
from dataclasses import replace
from typing import NamedTuple

from engine.building.stability.body import Body
from engine.building.stability.from_plan import extents, storeys_in, wind_axes
from engine.building.stability.wind_forces import WindForces
from engine.design.basis import Basis
from engine.model.basis.stability import Stability
from engine.model.components.deck_layout import Axes
from engine.model.project import Project
from engine.plan.deriving import Plan
from engine.plan.envelope.exposing import envelope_in
from engine.plan.placements import XY


class FloorWind(NamedTuple):
    """In N and mm. The wind blows along `direction`, in radians from x towards y, on a face that is `breadth` wide."""

    floor: int
    direction: float
    force: float
    at: XY
    breadth: float


def floor_winds(project: Project, plan: Plan, basis: Basis) -> list[list[FloorWind]]:
    """For each direction, the floors from the top down. Raises NotGiven where the building is out of scope.

    The wind load is the stability's, or else the first. The forces are those of the whole rectangle, and each acts
    in the middle of what the storeys above and below the floor show to the wind.
    """
    envelope, storeys = envelope_in(plan), storeys_in(project, plan, basis)
    if envelope is None or not (storeys and basis.sources.wind):
        return []
    entered = basis.stability or Stability(wind=next(iter(basis.sources.wind)))
    body = Body(replace(entered, storeys=tuple(storeys.values()), weights=()), basis)
    by_angle = {direction.angle: WindForces(body, direction) for direction in body.wind.directions}
    eaves, heights, found = wind_axes(envelope, body.wind.entered), [each.height for each in storeys.values()], []
    for angle, turns in ((0, 1), (90, 2), (180, 3), (90, 0)):
        forces = by_angle.get(angle, by_angle[0])
        forces.require_in_scope()
        axes = Axes(eaves.origin, (eaves.direction + turns * math.pi / 2) % math.tau)
        boxes, own = [extents(envelope, floor, axes) for floor in storeys], []
        for index, (floor, force) in enumerate(zip(storeys, forces.storey_forces, strict=True)):
            near = [(boxes[n], heights[n] * (boxes[n][3] - boxes[n][1])) for n in {max(index - 1, 0), index}]
            area = sum(shown for _, shown in near)
            u, v = (sum((box[n] + box[n + 2]) / 2 * shown for box, shown in near) / area for n in (0, 1))
            own.append(FloorWind(floor, axes.direction, force, axes.xy((u, v)), forces.direction.b))
        found.append(own)
    return found
