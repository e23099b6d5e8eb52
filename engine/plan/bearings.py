"""What the plan finds for one member: where it rests, or why it cannot."""

from typing import NamedTuple

from engine.errors import LaftError
from engine.model.member import Member
from engine.plan.placements import XY

# In mm. System lines this close in height meet, which leaves room for a rounded slope.
LEVEL_TOLERANCE = 50.0


class Fault(NamedTuple):
    """`where` is a point, a line or an outline, and empty if the member could not be placed at all."""

    error: LaftError
    where: tuple[XY, ...] = ()


class Bearing(NamedTuple):
    """Where a member rests: at a point or along a line. `on` is None for the foundation."""

    on: str | None
    where: tuple[XY, ...]
    z: float


class Derived(NamedTuple):
    """`bearings` are in the order of the member's rests."""

    member: Member
    bearings: tuple[Bearing, ...] = ()
    fault: Fault | None = None
