"""What is assumed of a wall that burns on one face."""

from collections.abc import Iterator

from engine.design.basis import Basis
from engine.design.open_points import OpenPoint
from engine.model.clt_strips.wall import Wall
from engine.model.meshed.wall_panel import WallPanel
from engine.text import T

_ONE_FACE = T(
    "The wall burns on its last layer's face only. A wall within a fire compartment burns on both: expose both faces, "
    "or mark it as a separating wall."
)


def exposure_points(wall: Wall | WallPanel, basis: Basis) -> Iterator[OpenPoint]:
    if wall.fire_faces == 1 and not wall.separating and basis.fire_minutes(wall):
        yield OpenPoint(_ONE_FACE, topic="fire_faces", field=("separating",))
