"""The building's stiffness matrix. The braces' shears are the unknowns of a flexibility matrix that couples storeys."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.analysis.arrays import Floats
from engine.building.bracing.freedoms import Freedoms
from engine.building.bracing.layout import Layout
from engine.caching import cached_property


def brace_stiffness(layout: Layout, rocking: Floats | float, sliding: Floats | float = 1.0) -> Floats:
    """(brace, brace): shears from drifts. The factors are on each brace's flexibilities, and 0 holds it fast.

    A single 0 for `rocking` is the stiff bound, in which the beams under the braces do not bend either.
    """
    return internal_forces(layout, rocking, sliding)[: len(layout.braces)]


def internal_forces(layout: Layout, rocking: Floats | float, sliding: Floats | float = 1.0) -> Floats:
    """The same, with further rows for the force along each of the cores' corners."""
    gives = (brace.flexibility for brace in layout.braces)
    parts = [(own.shear, own.bending, own.sliding, own.rocking, own.lever_arm, own.carriers) for own in gives]
    shear, bending, slip, turn, z, carriers = np.array(parts).reshape(-1, 6).T
    sagging = carriers * (isinstance(rocking, np.ndarray) or rocking > 0)
    h, count, corners = layout.heights, len(layout.braces), layout.corners
    # What each unknown adds to a brace's moment and to its vertical force, from its head to its foot.
    moments, presses = np.zeros((2, count, count + len(corners)))
    moments[range(count), range(count)] = h
    for column, (first, second, at, _) in enumerate(corners, count):
        for wall, sense in ((first, 1.0), (second, -1.0)):
            moments[wall, column] = sense * (at - layout.middles[wall]) @ layout.along[wall]
            presses[wall, column] = sense
    flexibility = np.diag([*(shear + slip * sliding), *(1 / corner.stiffness for corner in corners)])
    flexibility += _work(layout.tilting / h, moments, bending * h, turn * rocking + sagging)
    if corners:
        # A rectangle has I/A = l²/12, and both of its hold-downs take a pull.
        stretch = bending * h * (layout.spans**2).sum(axis=1) / 12
        flexibility[count:, count:] += _work(
            np.abs(layout.tilting) / h, presses[:, count:], stretch, turn * rocking * z**2 / 2
        )
    return np.linalg.inv(flexibility)[:, :count].astype(float)


def _work(carried: Floats, added: Floats, of_brace: Floats, of_foot: Floats) -> Floats:
    """By virtual work, for an effect that grows evenly down each brace. `carried` takes it to the heads below."""
    middle = carried @ added + added / 2
    foot = middle + added / 2
    work: Floats = (middle.T * of_brace) @ middle + (added.T * of_brace / 12) @ added + (foot.T * of_foot) @ foot
    return work


@dataclass(frozen=True, eq=False)
class Model:
    """The building with one assumption on its floors and one on its hold-downs. Nothing in it may be free."""

    freedoms: Freedoms
    # From `brace_stiffness`.
    braces: Floats
    # Whether the hold-downs stretch. Otherwise the weight keeps them closed.
    lifted: bool

    @cached_property
    def shears(self) -> Floats:
        """(brace, freedom): the shears from displacements, positive from a brace's start to its end."""
        return self.braces @ self.freedoms.drifts

    @cached_property
    def stiffness(self) -> Floats:
        return self.freedoms.drifts.T @ self.shears

    def displacements(self, loads: Floats) -> Floats:
        return np.linalg.solve(self.stiffness, loads).astype(float)

    def critical_factor(self, leaning: Floats) -> float:
        """The factor on the weights at which the building buckles in sway or twist."""
        inverse = np.linalg.inv(np.linalg.cholesky(self.stiffness))
        greatest = float(np.linalg.eigvalsh(inverse @ leaning @ inverse.T)[-1])
        return 1 / greatest if greatest > 0 else np.inf


@dataclass(frozen=True, eq=False)
class Solution:
    """One model under all cases, in first order. The last axis of each array is the case."""

    model: Model
    loads: Floats

    @cached_property
    def displacements(self) -> Floats:
        return self.model.displacements(self.loads)

    @cached_property
    def shears(self) -> Floats:
        return self.model.shears @ self.displacements

    @cached_property
    def moments(self) -> Floats:
        return self.model.freedoms.layout.overturning @ self.shears


def leaning_matrix(freedoms: Freedoms, weights: Sequence[tuple[float, Floats]]) -> Floats:
    """The geometric stiffness, from each plate's weight and the points that it is spread over."""
    layout, found = freedoms.layout, np.zeros((freedoms.size,) * 2)
    carried = [[own] for own in weights]
    for plate, lower in enumerate(layout.below):
        if lower is not None:
            carried[lower] += carried[plate]
        points = np.concatenate([points for _, points in carried[plate]])
        forces = np.concatenate([np.full(2 * len(points), force / len(points)) for force, points in carried[plate]])
        ends = [plate] if lower is None else [plate, lower]
        fields = [sign * freedoms.fields[end].at(points) for sign, end in zip((1, -1), ends, strict=False)]
        drift = np.concatenate(fields, axis=2).reshape(len(forces), -1)
        columns = np.r_[tuple(freedoms.slices[end] for end in ends)]
        found[np.ix_(columns, columns)] += drift.T * forces @ drift / (layout.level(plate) - layout.level(lower))
    return found
