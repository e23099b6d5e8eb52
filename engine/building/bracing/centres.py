"""What a checker looks for on each floor: the centres of stiffness and of load, the displacement and the twist."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine.building.bracing.freedoms import Rigid
from engine.building.bracing.loads import Case
from engine.building.bracing.matrix import Model
from engine.building.bracing.sharing import Solution
from engine.plan.placements import XY


class FloorState(NamedTuple):
    """One plate in one case. The torque and the displacement are at its centre, and turn from x towards y."""

    force: XY
    torque: float
    # The point on the resultant's line that is nearest to the centre. None without a force.
    load_centre: XY | None
    displacement: XY
    # In radians. A flexible plate has none.
    twist: float | None


def stiffness_centre(model: Model, plate: int) -> XY | None:
    """Where a force on this plate alone does not twist it. A flexible plate has none."""
    field, columns = model.freedoms.fields[plate], model.freedoms.slices[plate]
    if not isinstance(field, Rigid):
        return None
    torque = np.zeros(model.freedoms.size)
    torque[columns.stop - 1] = 1.0
    u, v, twist = model.displacements(torque)[columns].tolist()
    return field.centre[0] - v * field.radius / twist, field.centre[1] + u * field.radius / twist


def floor_states(solution: Solution, case: Case, column: int) -> Iterator[FloorState]:
    freedoms = solution.model.freedoms
    for index, (plate, field) in enumerate(zip(freedoms.layout.plates, freedoms.fields, strict=True)):
        (x, y), whole = plate.centre, Rigid(plate.centre, 1.0)
        own = (
            push.forces.ravel() @ whole.at(push.points).reshape(-1, 3) for push in case.pushes if push.plate == index
        )
        F_x, F_y, torque = sum(own, np.zeros(3)).tolist()
        square = F_x**2 + F_y**2
        centre = (x + F_y * torque / square, y - F_x * torque / square) if square > 1e-6 else None
        moved = solution.displacements[freedoms.slices[index], column]
        u, v = (field.at(np.array([plate.centre]))[0] @ moved).tolist()
        twist = float(moved[2]) / field.radius if isinstance(field, Rigid) else None
        yield FloorState((F_x, F_y), torque, centre, (u, v), twist)
