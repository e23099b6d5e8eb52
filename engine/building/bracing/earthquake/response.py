"""One model's response to the earthquake. Every effect is found case by case with its sign, and combined last."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.modes import Modes, complete_quadratic, modes_of
from engine.building.bracing.earthquake.masses import Inertia, Mass
from engine.building.bracing.matrix import Model, Solution
from engine.caching import cached_property
from engine.codes import en1998
from engine.model.basis.stability import Earthquake
from engine.units import GRAVITY

# EN 1998-1 4.4.2.2: up to the first θ, second order is left out, and over the second an amplification does not hold.
FIRST_ORDER, GREATEST_THETA = 0.1, 0.2


@dataclass(frozen=True, eq=False)
class Response:
    """The cases are the two directions' accidental torques, and then their lateral forces or else each mode."""

    model: Model
    masses: Sequence[Mass]
    inertia: Inertia
    # (direction, x or y).
    directions: Floats
    entered: Earthquake
    spectrum: Callable[[float], float]
    regular_in_elevation: bool

    @cached_property
    def modes(self) -> Modes:
        return modes_of(self.model.stiffness, self.inertia.matrix)

    @cached_property
    def participation(self) -> Floats:
        """Γ, as (mode, direction). Its square is the effective mass."""
        return self.modes.shapes.T @ self.inertia.matrix @ self.inertia.moved

    @cached_property
    def accelerations(self) -> Floats:
        return np.array([self.spectrum(period) for period in self.modes.periods.tolist()])

    @cached_property
    def _levels(self) -> Floats:
        return np.array([self.model.freedoms.layout.mass_level(plate) for plate in range(len(self.masses))])

    @cached_property
    def _unit_forces(self) -> Floats:
        """(freedom, direction): a base shear of one, shared by (4.11)."""
        matrix, moved, _, owner = self.inertia
        forces: Floats = matrix @ moved * (owner @ self._levels)[:, None]
        return forces / (self._levels @ [mass.mass for mass in self.masses])

    @cached_property
    def fundamental_periods(self) -> list[float]:
        """By Rayleigh's method, 4.3.3.2.2(2). Unlike the modes, it keeps two directions with like periods apart."""
        forces = self._unit_forces
        u = self.model.displacements(forces)
        periods: Floats = 2 * math.pi * np.sqrt((u * (self.inertia.matrix @ u)).sum(axis=0) / (u * forces).sum(axis=0))
        return [float(period) for period in periods]

    @cached_property
    def modal(self) -> bool:
        """4.3.3.2.1(2), and 4.3.3.2.3(4): the lateral force method takes the floors as rigid."""
        short = max(self.fundamental_periods) <= min(4 * self.entered.T_C, 2.0)
        return bool(self.model.freedoms.flexible) or not (short and self.regular_in_elevation)

    @cached_property
    def corrections(self) -> list[float]:
        """λ. Beside a modal analysis, the lateral forces only give the torques, and are not lowered."""
        storeys = 1 if self.modal else len(self.masses)
        return [float(en1998.mass_correction(T_1, self.entered.T_C, storeys)) for T_1 in self.fundamental_periods]

    @cached_property
    def lateral_base_shears(self) -> Floats:
        whole, pairs = (
            sum(own.mass for own in self.masses),
            zip(self.fundamental_periods, self.corrections, strict=True),
        )
        return np.array([en1998.base_shear(self.spectrum(T_1), whole, correction) for T_1, correction in pairs])

    @cached_property
    def lateral_forces(self) -> Floats:
        """F_i, as (plate, direction)."""
        return self.resultants(self._unit_forces).diagonal(axis1=1, axis2=2) * self.lateral_base_shears

    @cached_property
    def torques(self) -> Floats:
        """(4.17), as (plate, direction)."""
        plates = self.model.freedoms.layout.plates
        across = np.array([np.ptp(plate.corners @ self.directions[::-1].T, axis=0) for plate in plates])
        return np.asarray(en1998.accidental_torque(across, self.lateral_forces))

    @cached_property
    def solution(self) -> Solution:
        """A mode's case is for Γ = 1."""
        matrix, _, twisted, owner = self.inertia
        if self.modal:
            shaking = matrix @ self.modes.shapes * self.accelerations
        else:
            shaking = self._unit_forces * self.lateral_base_shears
        return Solution(self.model, np.hstack([twisted * (owner @ self.torques), shaking]))

    def resultants(self, loads: Floats) -> Floats:
        """(plate, direction, case)."""
        found: Floats = (self.inertia.owner.T[:, None] * self.inertia.moved.T) @ loads
        return found

    def by_direction(self, effects: Floats) -> tuple[Floats, Floats]:
        """(..., case) to (..., direction) without sign: from the shaking, and from the accidental torque."""
        torsion, shaking = np.abs(effects[..., :2]), effects[..., 2:]
        if not self.modal:
            return np.abs(shaking), torsion
        return complete_quadratic(shaking[..., None, :] * self.participation.T, self._correlation), torsion

    @cached_property
    def _correlation(self) -> Floats:
        return self.modes.correlation

    def first_order(self, effects: Floats) -> Floats:
        """4.3.3.5.1(2)b: the root of the sum of the two directions' squares, each with its torque."""
        combined: Floats = np.linalg.norm(np.add(*self.by_direction(effects)), axis=-1)
        return combined

    def combined(self, effects: Floats) -> Floats:
        return self.amplification * self.first_order(effects)

    def _along(self, effects: Floats) -> Floats:
        """(plate, direction, case) to (plate, direction): each from the shaking in that same direction."""
        return self.by_direction(effects)[0].diagonal(axis1=1, axis2=2)

    @cached_property
    def _carried(self) -> Floats:
        """(plate, plate): 1 for itself and for each that stands on it."""
        carried = np.eye(len(self.masses))
        for upper, lower in enumerate(self.model.freedoms.layout.below):
            if lower is not None:
                carried[lower] += carried[upper]
        return carried

    @cached_property
    def storey_shears(self) -> Floats:
        return self._along(np.tensordot(self._carried, self.resultants(self.solution.loads), 1))

    @cached_property
    def storey_weights(self) -> Floats:
        weights: Floats = self._carried @ np.array([GRAVITY * own.mass for own in self.masses])
        return weights

    @cached_property
    def storey_heights(self) -> Floats:
        layout = self.model.freedoms.layout
        return np.array([layout.level(plate) - layout.level(lower) for plate, lower in enumerate(layout.below)])

    @cached_property
    def mean_drifts(self) -> Floats:
        """(plate, direction), before q."""
        freedoms, found = self.model.freedoms, []
        for plate, own in enumerate(self.masses):
            points, mean = own.points if freedoms.flexible else own.centre[None], np.zeros((2, freedoms.size))
            for sign, end in ((1, plate), (-1, freedoms.layout.below[plate])):
                if end is not None:
                    mean[:, freedoms.slices[end]] = sign * freedoms.fields[end].at(points).mean(axis=0)
            found.append(self.directions @ mean @ self.solution.displacements)
        return self._along(np.array(found))

    @cached_property
    def greatest_drifts(self) -> list[float]:
        """At any corner or brace of each plate, with torsion and both directions, before q."""
        freedoms, layout, found = self.model.freedoms, self.model.freedoms.layout, []
        for index, plate in enumerate(layout.plates):
            points = np.concatenate([plate.corners, layout.middles[layout.at_head[index]]])
            field = freedoms.at(index, points) - freedoms.at(layout.below[index], points)
            found.append(float(self.combined(self.directions @ field @ self.solution.displacements).max()))
        return found

    @cached_property
    def thetas(self) -> Floats:
        """(plate, direction)."""
        d_r, V = self.entered.q * self.mean_drifts, np.maximum(self.storey_shears, 1e-9)
        return np.asarray(en1998.drift_sensitivity(self.storey_weights[:, None], d_r, V, self.storey_heights[:, None]))

    @cached_property
    def amplification(self) -> float:
        """The worst storey's, on all forces."""
        theta = float(self.thetas.max())
        return 1 / (1 - min(theta, GREATEST_THETA)) if theta > FIRST_ORDER else 1.0

    @cached_property
    def at_base(self) -> Floats:
        """The shear and the moment at the ground, as (shear or moment, direction)."""
        forces = self.resultants(self.solution.loads)
        return self.combined(np.array([forces.sum(axis=0), np.tensordot(self._levels, forces, 1)]))
