"""A beam and its loads, as the solver takes them.

x runs to the right. Loads and deflections are positive downwards and applied moments clockwise.
A sagging moment is positive, and V = dM/dx.
"""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple, Protocol

from engine.analysis.arrays import Floats


class Varying(Protocol):
    """A section that changes along the beam, smoothly and little between two `cuts`."""

    @property
    def cuts(self) -> tuple[float, ...]: ...

    def flexibility(self, x: Floats) -> tuple[Floats, Floats]:
        """In bending and in shear, as multiples of the structure's own."""


@dataclass(frozen=True)
class Structure:
    length: float
    supports: tuple[float, ...]
    fixed: tuple[bool, ...]
    hinges: tuple[float, ...]
    bending_stiffness: float
    shear_stiffness: float  # infinite for no shear deformation
    varying: Varying | None = None

    def loose_stretch(self) -> tuple[float, float] | None:
        """The ends of the first rigid piece that can move, if the beam is a mechanism."""
        pieces = list(pairwise([0.0, *sorted(self.hinges), self.length]))
        held = set(self.supports)
        clamps = [x for x, fixed in zip(self.supports, self.fixed, strict=True) if fixed]
        while pieces:
            stable = [
                (a, b) for a, b in pieces if sum(a <= x <= b for x in held) >= 2 or any(a <= x <= b for x in clamps)
            ]
            if not stable:
                return pieces[0]
            held.update(*stable)
            pieces = [piece for piece in pieces if piece not in stable]
        return None


class LineLoad(NamedTuple):
    column: int
    start: float
    end: float
    at_start: float
    at_end: float

    def intensity(self, x: float) -> float:
        return self.at_start + (self.at_end - self.at_start) * (x - self.start) / (self.end - self.start)


class PointLoad(NamedTuple):
    column: int
    at: float
    force: float
    moment: float = 0.0


@dataclass
class Loading:
    """Any number of load cases, solved side by side as numbered columns."""

    columns: int = 0
    lines: list[LineLoad] = field(default_factory=list)
    points: list[PointLoad] = field(default_factory=list)
