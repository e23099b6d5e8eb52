"""Each floor's characteristic wind force and its line of action, for the wind from each of the four sides."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from engine.building.stability.body import Body
from engine.building.stability.floor_weights import Weight, together
from engine.building.stability.from_plan import extents, storeys_in, wind_axes
from engine.building.stability.wind_forces import WindForces
from engine.design.basis import Basis
from engine.formula import plain
from engine.model.basis.stability import Stability
from engine.model.components.deck_layout import Axes
from engine.model.exposure import OnRoof
from engine.model.project import Project
from engine.plan.decks.deriving import height_at
from engine.plan.deriving import Plan
from engine.plan.envelope.exposing import Envelope, envelope_in
from engine.plan.placements import XY

_Box = tuple[float, float, float, float]


class Face(NamedTuple):
    """A part of a floor's wind, which is spread over `breadth`."""

    force: float
    at: XY
    breadth: float


class FloorWind(NamedTuple):
    """In N and mm. The wind blows along `direction`, in radians from x towards y, on a face that is `breadth` wide."""

    floor: int
    direction: float
    force: float
    at: XY
    breadth: float
    faces: tuple[Face, ...]


def floor_winds(project: Project, plan: Plan, basis: Basis) -> list[list[FloorWind]]:
    """For each direction, the floors from the top down. Raises NotGiven where the building is out of scope.

    The wind load is the stability's, or else the first. The forces are those of the whole rectangle, and each is
    spread over what the storeys above and below the floor show to the wind. A wing's pitched roof adds to its floor.
    """
    envelope, storeys = envelope_in(plan), storeys_in(project, plan, basis)
    if envelope is None or not (storeys and basis.sources.wind):
        return []
    entered = basis.stability or Stability(wind=next(iter(basis.sources.wind)))
    body = Body(replace(entered, storeys=tuple(storeys.values()), weights=()), basis)
    by_angle = {direction.angle: WindForces(body, direction) for direction in body.wind.directions}
    eaves, heights, found = wind_axes(envelope, body.wind.entered), [each.height for each in storeys.values()], []
    roofs = _raised_roofs(plan, envelope)
    for angle, turns in ((0, 1), (90, 2), (180, 3), (90, 0)):
        forces = by_angle.get(angle, by_angle[0])
        forces.require_in_scope()
        axes = Axes(eaves.origin, (eaves.direction + turns * math.pi / 2) % math.tau)
        boxes, own = [extents(envelope, floor, axes) for floor in storeys], []
        eaves_out = max(forces.direction.b - max(box[3] - box[1] for box in boxes), 0.0)
        for index, (floor, force) in enumerate(zip(storeys, forces.storey_forces, strict=True)):
            shown: dict[_Box, float] = defaultdict(float)
            for n in {max(index - 1, 0), index}:
                shown[boxes[n]] += heights[n] * (boxes[n][3] - boxes[n][1])
            faces = [_face(force * area / sum(shown.values()), box, axes, eaves_out) for box, area in shown.items()]
            if index and (roof := roofs.get(floor)):
                box, line = _bounds(roof[0], axes), roof[1] * float(max(forces.pressures(plain), default=0.0))
                faces.append(_face(line * (box[3] - box[1]), box, axes))
            whole = together(Weight(each.force, each.at) for each in faces)
            own.append(FloorWind(floor, axes.direction, whole.force, whole.centre, forces.direction.b, tuple(faces)))
        found.append(own)
    return found


def _face(force: float, box: _Box, axes: Axes, wider: float = 0.0) -> Face:
    return Face(force, axes.xy(((box[0] + box[2]) / 2, (box[1] + box[3]) / 2)), box[3] - box[1] + wider)


def _bounds(points: Sequence[XY], axes: Axes) -> _Box:
    u, v = zip(*map(axes.uv, points), strict=True)
    return min(u), min(v), max(u), max(v)


def _raised_roofs(plan: Plan, envelope: Envelope) -> dict[int, tuple[list[XY], float]]:
    """By floor: the corners of the roofs that rise above their storey's top, and the greatest such rise."""
    found: dict[int, tuple[list[XY], float]] = {}
    for name, on in envelope.exposures.items():
        if isinstance(on, OnRoof) and (points := [xy for part in on.parts for xy in part]):
            own = plan.placements[name]
            if (rise := max(height_at(plan.members[name], own, xy) for xy in points) - own.storey.top) > 1:
                others, highest = found.get(own.storey.floor, ([], 0.0))
                found[own.storey.floor] = [*others, *points], max(highest, rise)
    return found
