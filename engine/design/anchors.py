"""What holds a wall, post or bay: each place that is pulled or sheared, and the connectors that a wall names for it."""

from typing import Literal, NamedTuple, TypeAlias

from engine.design.checks import Check
from engine.design.effects import Effect
from engine.model.connections.products import ConnectorProduct
from engine.text import Words

Direction: TypeAlias = Literal["tension", "shear"]

FOOT_JOINT = "foot"


class Anchor(NamedTuple):
    # The wall's joint of that name, which a connection can follow instead.
    joint: str
    title: Words
    direction: Direction
    # The greatest design force on all of the place, if it has any.
    force: Effect | None
    product: ConnectorProduct | None = None
    number: int = 0
    # Its resistance first, and then its room.
    checks: tuple[Check, ...] = ()

    @property
    def along_foot(self) -> bool:
        return self.joint == FOOT_JOINT

    @property
    def number_key(self) -> str | None:
        """The wall's key that sets the count. Hold-downs along the foot are always as many as are needed."""
        return "shear_brackets" if self.direction == "shear" else None if self.along_foot else "hold_downs"
