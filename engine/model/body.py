"""The timber that a member offers to a connection."""

from collections.abc import Sequence
from typing import NamedTuple


class Ply(NamedTuple):
    t: float
    lengthwise: bool
    material: str


class Body(NamedTuple):
    """A beam or column is one ply, as thick as it is wide, and has a depth `h`. CLT has none."""

    member: str
    upright: bool
    # More than one where a tower's joint runs through storeys of different panels.
    layups: Sequence[Sequence[Ply]]
    h: float | None = None
    # Of a shaped beam, whose `h` is the least: the most that a post on one of its supports has to pass.
    deepest: float | None = None

    @property
    def thickness(self) -> float:
        return min(sum(ply.t for ply in plies) for plies in self.layups)

    @property
    def end_grain(self) -> float:
        """The thickness of the plies that run lengthwise."""
        return min(sum(ply.t for ply in plies if ply.lengthwise) for plies in self.layups)

    @property
    def is_slab(self) -> bool:
        return self.h is None and not self.upright
