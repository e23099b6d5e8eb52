"""An upright member, solved in each plane as a beam that runs from the foot to the head."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.beam import bernstein
from engine.analysis.beam.solver import Solution, solve
from engine.analysis.beam.structure import LineLoad, Loading, PointLoad, Structure
from engine.caching import by_identity, cached_property
from engine.codes.en1995 import buckling
from engine.components.upright.loading import Axial, UprightLoads, UprightParts
from engine.design.basis import Basis
from engine.design.combinations import Situation
from engine.design.concurrent import COMPRESSION, MOMENTS, SHEARS, TENSION, Demand
from engine.design.effects import Combiner
from engine.design.interaction import Effects, Interaction
from engine.design.transfer import Force, LoadKey, forces_of
from engine.formula import Given, Value
from engine.immutable import immutable
from engine.model.components.upright import ENDS
from engine.model.loads import PERMANENT
from engine.text import T

_LENGTH, _BUCKLING_LENGTH = T("Length"), T("Buckling length")


@immutable()
class UprightStatics:
    length: float
    loads: UprightLoads
    combiner: Combiner
    # For each part: the force at the foot, positive in compression, and its share when every patterned load is on.
    axial: Floats
    shares: Floats
    steps: Sequence[tuple[int, Axial, float]]
    # For each plane; None where nothing bends the member.
    solutions: tuple[Solution | None, ...]

    @property
    def clamped(self) -> bool:
        """Whether the foot takes a moment."""
        return any(s and _takes_moment(s) for s in self.solutions)

    @cached_property
    def stretches(self) -> tuple[Floats, Floats]:
        """Their edges, and the axial force at the lower end of each: (stretch, part).

        A load that lands part-way up can cancel, at the foot, a force that the member above it still carries.
        """
        if all(load.at == self.length for load in self.loads.axial):
            return np.array([0.0, self.length]), self.axial[None]
        x, values = self.axial_course()
        return np.array([0.0, *x[::2], self.length]), np.array([self.axial, *values.T[::2]])

    @property
    def lifting(self) -> float:
        """The share of the permanent force at the foot that lifts it."""
        forces = (load.force for load in self.loads.axial if load.action == PERMANENT)
        return sum(min(force.lifting, force.least, 0.0) for force in forces)

    def interaction(self, situation: Situation) -> Interaction:
        return Interaction(self.combiner, situation, self._effects)

    @cached_property
    def _effects(self) -> Effects:
        """The largest axial force, with the largest moment and shear force in each plane."""
        edges, forces = self.stretches
        axial, along = self.axial, None
        if len(forces) > 1:
            axial, along = np.repeat(forces[:, :, None], bernstein.ORDER, axis=2), edges
        demands = {COMPRESSION: Demand(axial, 1, along), TENSION: Demand(axial, -1, along)}
        for plane, solution in enumerate(self.solutions):
            if solution:
                demands[MOMENTS[plane]] = Demand(solution.moment, edges=solution.edges)
                demands[SHEARS[plane]] = Demand(solution.shear, edges=solution.edges)
        return Effects.of(self.combiner.envelope, demands)

    def reaction_forces(self) -> dict[LoadKey, Force]:
        forces = forces_of(self.combiner.envelope.parts, self.axial[None], self.shares)[0]
        if lifting := self.lifting:
            forces[PERMANENT, None] = forces[PERMANENT, None]._replace(lifting=lifting)
        vertical = {load[:2] for load in self.loads.axial}
        # A case that only pushes sideways is still an alternative to those that press down.
        actions = {action for action, _ in vertical}
        return {key: force for key, force in forces.items() if key in vertical or (key[1] and key[0] in actions)}

    def axial_course(self) -> tuple[Floats, Floats]:
        """Heights, with both sides of each step among them, and the axial force there: (part, height)."""
        edges = sorted({0.0, self.length, *(load.at for load in self.loads.axial)})
        x, tops = np.repeat(edges, 2)[1:-1], np.repeat(edges[1:], 2)
        values = np.zeros((len(self.axial), len(x)))
        for column, load, size in self.steps:
            values[column] += size * (1 - x / self.length if load.is_weight else tops <= load.at)
        return x, values


@by_identity
def _takes_moment(solution: Solution) -> bool:
    return bool(abs(solution.reaction_moments[0]).max() > 1e-9 * abs(solution.moment).max())


def analyse(
    length: float,
    loads: UprightLoads,
    planes: Sequence[tuple[str, float, float]],
    basis: Basis,
    service_class: int,
    family: str,
) -> UprightStatics:
    """`planes` has the end conditions, EI and GA about y, and about z if the member bends that way too."""
    parts = UprightParts(loads)
    combiner = Combiner.of(basis, parts.parts, service_class, family, loads.storeys())
    solutions = tuple(_solve(length, *plane, loading) for plane, loading in zip(planes, parts.loadings, strict=False))
    return UprightStatics(
        length, loads, combiner, np.array(parts.axial), np.array(parts.shares), parts.steps, solutions
    )


def _solve(length: float, ends: str, EI: float, GA: float, loading: Loading) -> Solution | None:
    if not (loading.lines or loading.points):
        return None
    return _solved(length, ends, EI, GA, loading.columns, tuple(loading.lines), tuple(loading.points))


# A change in the load from above leaves the bending as it was, unless that load is eccentric.
@lru_cache(maxsize=256)
def _solved(
    length: float,
    ends: str,
    EI: float,
    GA: float,
    columns: int,
    lines: tuple[LineLoad, ...],
    points: tuple[PointLoad, ...],
) -> Solution:
    loading = Loading(columns, list(lines), list(points))
    holds = {x: hold for x, hold in ((0.0, ENDS[ends].foot), (length, ENDS[ends].head)) if hold != "free"}
    return solve(
        Structure(length, tuple(holds), tuple(hold == "fixed" for hold in holds.values()), (), EI, GA), loading
    )


def buckling_length(given: Given, length: float, ends: str, entered: float | None, axis: str = "") -> Value:
    name = f"l_ef,{axis}" if axis else "l_ef"
    if entered is not None:
        return given(name, entered, "m", _BUCKLING_LENGTH)
    beta = given(f"β_{axis}" if axis else "β", ENDS[ends].factor, "", ENDS[ends].title)
    return buckling.buckling_length.named(name)(beta, given("l", length, "m", _LENGTH))
