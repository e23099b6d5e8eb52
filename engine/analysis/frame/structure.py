"""What the frame solver is given. A bar's own y points to the left of the way from its start to its end."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from engine.analysis.arrays import Floats

# Shares of a bar's length to x, y and the tangent's angle there.
Axis: TypeAlias = Callable[[Floats], tuple[Floats, Floats, Floats]]


class Bar(NamedTuple):
    start: int
    end: int
    # The shares of its length at which its elements meet, from 0 to 1.
    cuts: Sequence[float] = (0.0, 0.25, 0.5, 0.75, 1.0)
    # Whether each end turns apart from its node. `Rigidity.turning` has the springs between them.
    released: tuple[bool, bool] = (False, False)
    # None for a straight bar.
    axis: Axis | None = None
    # It goes slack in compression.
    tie: bool = False


class Structure(NamedTuple):
    nodes: Sequence[tuple[float, float]]
    bars: Sequence[Bar]
    # Each support's node, and whether it holds x, y and the rotation.
    supports: Sequence[tuple[int, tuple[bool, bool, bool]]]


class Rigidity(NamedTuple):
    """EA, EI and GA are (element, station). The springs along a bar and against turning are (bar, end)."""

    EA: Floats
    EI: Floats
    GA: Floats
    slip: Floats
    turning: Floats


class Mechanism(Exception):
    """The frame can move without resistance. `mode` is (station, 2), and `case` the load case that slackens a tie."""

    def __init__(self, mode: Floats, case: int | None = None) -> None:
        super().__init__()
        self.mode, self.case = mode, case
