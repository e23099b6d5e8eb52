"""The ways in which a floor can move without straining any brace."""

import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.building.bracing.freedoms import Freedoms, Rigid
from engine.building.bracing.sharing import Sharing
from engine.plan.placements import XY
from engine.text import Q, T, Words

# A twist about a point this many radii away is told as a slide.
_FAR = 100.0


class FreeMotion(NamedTuple):
    """A slide is along `direction`, in radians, and a twist is about `point`. Otherwise `point` is the plate's centre.

    "any" is a plate without bracing, and "flexible" one that is held only if it is rigid.
    """

    floor: int
    plate: int
    kind: Literal["any", "slide", "twist", "flexible"]
    point: XY
    direction: float = 0.0

    def words(self, floor: str) -> Words:
        x, y = (Q(round(size) + 0.0, "m", 2) for size in self.point)
        if self.kind == "any":
            return T('Nothing braces "{floor}" around ({x}; {y}).', floor=floor, x=x, y=y)
        if self.kind == "slide":
            angle = Q(round(math.degrees(self.direction)) % 180, "deg", 0)
            return T('Nothing braces "{floor}" in the direction {angle} from x.', floor=floor, angle=angle)
        if self.kind == "twist":
            return T('Nothing keeps "{floor}" from twisting about ({x}; {y}).', floor=floor, x=x, y=y)
        return T(
            'The skew bracing holds "{floor}" only if that floor is rigid. Add bracing, or set its diaphragm to rigid.',
            floor=floor,
        )


def free_motions(sharing: Sharing) -> Iterator[FreeMotion]:
    plates, rigid = sharing.layout.plates, Freedoms(sharing.layout, frozenset())
    free = dict(rigid.free)
    for plate, motions in free.items():
        field = rigid.fields[plate]
        assert isinstance(field, Rigid)
        yield from _of_rigid(plates[plate].floor, plate, field, motions)
    for plate in dict.fromkeys(plate for own in sharing.freedoms for plate, _ in own.free if plate not in free):
        yield FreeMotion(plates[plate].floor, plate, "flexible", plates[plate].centre)


def _of_rigid(floor: int, plate: int, field: Rigid, motions: Floats) -> Iterator[FreeMotion]:
    if len(motions) == 3:
        yield FreeMotion(floor, plate, "any", field.centre)
        return
    if len(motions) == 2:
        # One mix of the two has no twist, and the other is square to it.
        a, b = motions[:, 2] / np.hypot(*motions[:, 2])
        motions = np.array([[b, -a], [a, b]]) @ motions
    for u, v, twist in motions.tolist():
        if abs(twist) * _FAR < math.hypot(u, v):
            yield FreeMotion(floor, plate, "slide", field.centre, math.atan2(v, u) % math.pi)
        else:
            x, y = field.centre
            yield FreeMotion(floor, plate, "twist", (x - v * field.radius / twist, y + u * field.radius / twist))
