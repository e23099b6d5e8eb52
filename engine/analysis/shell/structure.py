"""A meshed structure. Every node has three displacements and three rotations, along and about the global axes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.analysis.arrays import Floats, Ints
from engine.analysis.effort import require_mesh
from engine.caching import cached_property
from engine.errors import LaftError
from engine.text import T, Words

# The factors of a model of this size take up to about 3 GB.
MOST_UNKNOWNS = 250_000


def require_size(nodes: float, *, meshed: bool = False) -> None:
    """To be called with a count, before the mesh is made. Its memory is asked for then, and only then."""
    if 6 * nodes > MOST_UNKNOWNS:
        cause = T(
            "the mesh would have about {count} unknowns; the limit is {most}. Choose larger elements.",
            count=round(6 * nodes),
            most=MOST_UNKNOWNS,
        )
        raise LaftError(cause, ("mesh",))
    if not meshed:
        require_mesh(6 * nodes)


class ShellSection(NamedTuple):
    """Stiffness and mass per unit width or area, in the panel's own axes."""

    membrane: tuple[float, float, float]  # x, y, in-plane shear
    bending: tuple[float, float, float]  # x, y, twist
    shear: tuple[float, float]  # xz, yz
    mass: float = 0.0
    # The terms that couple x and y, which are zero where Poisson's ratio is.
    membrane_coupling: float = 0.0
    bending_coupling: float = 0.0


class BarSection(NamedTuple):
    """`EI` is about y and z, and `GA` is the shear stiffness that goes with each."""

    EA: float
    GJ: float
    EI: tuple[float, float]
    GA: tuple[float, float]
    mass: float = 0.0


class Panel(NamedTuple):
    """The rows of `axes` are the panel's x, y and normal. Each of `quads` runs anticlockwise about the normal."""

    name: Words
    section: ShellSection
    axes: Floats
    quads: Ints
    # Those of `quads` that lie over a support of one node. They do not shear, so the node does not sink in.
    pads: Sequence[int] = ()


class Bar(NamedTuple):
    """A straight member through evenly spaced `nodes`. The first row of `axes` runs along it."""

    name: Words
    section: BarSection
    axes: Floats
    nodes: Ints


class Springs(NamedTuple):
    """Between the two nodes of each pair, with a stiffness (pair, 6) along and about `axes`."""

    pairs: Ints
    axes: Floats
    stiffness: Floats


@dataclass(frozen=True, eq=False)
class Structure:
    points: Floats
    panels: Sequence[Panel]
    bars: Sequence[Bar]
    springs: Sequence[Springs]
    # (node, 6): what the supports hold.
    held: NDArray[np.bool_]

    @cached_property
    def quads(self) -> Ints:
        return np.concatenate([np.empty((0, 4), np.intp), *(panel.quads for panel in self.panels)])

    @cached_property
    def panel_of(self) -> Ints:
        return np.repeat(np.arange(len(self.panels)), [len(panel.quads) for panel in self.panels])

    @cached_property
    def axes(self) -> Floats:
        """(element, 3, 3)."""
        axes: Floats = np.array([panel.axes for panel in self.panels]).reshape(-1, 3, 3)[self.panel_of]
        return axes

    @cached_property
    def corners(self) -> Floats:
        """(element, 4, 2), in the panel's axes."""
        corners: Floats = self.points[self.quads] @ self.axes[:, :2].transpose(0, 2, 1)
        return corners

    @cached_property
    def centres(self) -> Floats:
        centres: Floats = self.points[self.quads].mean(axis=1)
        return centres

    @property
    def unknowns(self) -> int:
        return int((~self.held).sum())

    def elements_of(self, panel: int) -> Ints:
        return np.flatnonzero(self.panel_of == panel)

    def length_of(self, bar: Bar) -> float:
        return float(np.linalg.norm(self.points[bar.nodes[-1]] - self.points[bar.nodes[0]]))
