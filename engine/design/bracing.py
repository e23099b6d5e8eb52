"""What a member that braces gives the building, and what it gets back.

A kind braces by having `flexibility(member, basis) -> Flexibility | None` beside its `check`. It then acts along the
line from the first point of its place to the last, and finds its forces in `Context.braced`.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from engine.design.transfer import LoadKey, Racking
from engine.formula import Given, Value
from engine.model.loads import EARTHQUAKE

WIND: LoadKey = ("wind", None)
SHAKING: LoadKey = (EARTHQUAKE, None)


class Flexibility(NamedTuple):
    """Over one storey, with mean stiffnesses and K_ser. In N and mm."""

    height: float
    # The head's displacement for a unit force, from all that does not tilt it: shear, slip and stretching diagonals.
    shear: float
    # 1/EI.
    bending: float = 0.0
    # The same as `shear`, from the joint at the foot.
    sliding: float = 0.0
    # The foot's rotation for a unit moment, once the hold-down is pulled.
    rocking: float = 0.0
    # From the hold-down to the toe.
    lever_arm: float = 0.0
    # Of "sliding" and "rocking", those that rest on an assumed stiffness.
    assumed: tuple[str, ...] = ()
    # Of the vertical joints with other walls of a core, for each mm of height.
    corner: float = 0.0
    # Ends in the racking stiffness, for printing.
    calculation: Callable[[Given], Sequence[Value]] | None = None
    # Of a column: it acts along its b, and not along its h. One that braces both ways has the `second` along b.
    crosswise: bool = False
    second: "Flexibility | None" = None
    # The same as `rocking`, from the bending of the beams that it stands on. The building finds it.
    carriers: float = 0.0

    def stiffness(self, lifted: bool = True) -> float:
        """For a force at the head alone."""
        turning = self.bending * self.height**3 / 3 + lifted * (self.rocking + self.carriers) * self.height**2
        return 1 / (self.shear + self.sliding + turning)


class Braced(NamedTuple):
    """A member's share of the horizontal loads: characteristic, the greatest of all cases, and acting either way."""

    # At the foot, with second-order effects. The moment includes that of the braces that stand wholly on it.
    forces: Mapping[LoadKey, Racking]
    # Of those moments, what the walls above bring in their reactions as well.
    brought: Mapping[LoadKey, float]
    # From wind, in first order.
    storey_shear: float
    # The shears of all the braces that share its head beam, its own among them.
    gathered: Mapping[LoadKey, float] = {}
    # As in its flexibility.
    crosswise: bool = False
    second: "Braced | None" = None
