"""The earthquake on the whole building: whether it needs design, and the greatest effects of all its models."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from engine.analysis.arrays import Floats
from engine.building.bracing.earthquake import regularity
from engine.building.bracing.earthquake.masses import Mass, inertia_of
from engine.building.bracing.earthquake.response import Response
from engine.building.bracing.layout import Layout
from engine.building.bracing.matrix import Model, Solution
from engine.building.bracing.plates import turned
from engine.building.stability.earthquake import LOW_DUCTILITY, Criterion, Screening
from engine.caching import cached_property
from engine.codes import en1998
from engine.design.basis import Basis
from engine.formula import plain
from engine.text import Q, T, Words


def _straddles(stiff: Response, responses: list[Response]) -> bool:
    """Whether the plateau lies between this model and a softer one, so that partly lifted walls are on it."""
    alike = (each for each in responses if each.model.freedoms is stiff.model.freedoms)
    pairs = (pair for each in alike for pair in zip(stiff.fundamental_periods, each.fundamental_periods, strict=True))
    return any(own < stiff.entered.T_B and other > stiff.entered.T_C for own, other in pairs)


@dataclass(frozen=True, eq=False)
class Shaking:
    """For a building that its bracing holds. `judged` is the screening before the model has had its say."""

    basis: Basis
    layout: Layout
    models: tuple[Model, ...]
    masses: tuple[Mass, ...]
    judged: Screening

    @property
    def angle(self) -> float:
        """Of the first direction, from x. The two follow the lowest storey's bracing."""
        return round(self.layout.axes[-1] / (np.pi / 2), 9) % 1 * np.pi / 2

    @cached_property
    def directions(self) -> Floats:
        return turned(self.angle)

    @cached_property
    def storeys(self) -> list[regularity.StoreyStiffness]:
        layout, masses = self.layout, self.masses
        return [regularity.storey_stiffness(layout, plate, mass, self.directions) for plate, mass in enumerate(masses)]

    @cached_property
    def in_plan(self) -> list[Criterion]:
        return regularity.in_plan(self.layout, self.masses, self.storeys, len(self.models[0].freedoms.flexible))

    @cached_property
    def in_elevation(self) -> list[Criterion]:
        return regularity.in_elevation(self.layout, self.masses, self.storeys)

    @cached_property
    def refusal(self) -> Words | None:
        if (q := self.judged.entered.q) > LOW_DUCTILITY:
            return T("Dissipative design (DCM and DCH) is not supported, and q is {q}. Set q to at most 1.5.", q=Q(q))
        if not all(own.mass > 0 for own in self.masses):
            return T("A floor has no weight, so the earthquake's forces cannot be found.")
        return None

    @cached_property
    def screening(self) -> Screening:
        return replace(self.judged, modelled=(*self.in_plan, *self.in_elevation), designed=self.refusal is None)

    @cached_property
    def _site(self) -> tuple[float, ...]:
        own, a_g = self.judged.entered, float(self.judged.ground_acceleration(plain))
        return a_g, own.S, own.q, own.T_B, own.T_C, own.T_D, self.basis.annex.number("earthquake.beta")

    def spectrum(self, period: float) -> float:
        """An entered T_1 says that the building may be stiffer than its model, so it can only raise the forces."""
        periods = {period, min(period, self.judged.entered.T_1 or period)}
        return max(float(en1998.design_spectrum(each, *self._site)) for each in periods)

    @cached_property
    def responses(self) -> list[Response]:
        """There are none where design is excused or refused.

        Closed hold-downs give the shortest periods, and so mostly the greatest forces. Stretched ones give the
        greatest drift, and the greatest forces on a building that is too stiff to reach the spectrum's plateau.
        """
        if self.refusal or self.screening.excused:
            return []
        screening, entered = self.screening, self.screening.entered
        regular = all(each.met for each in (*screening.setbacks, *self.in_elevation))
        inertias = {
            own: inertia_of(own, self.masses, self.directions) for own in {model.freedoms for model in self.models}
        }
        found = [
            Response(model, self.masses, inertias[model.freedoms], self.directions, entered, self.spectrum, regular)
            for model in self.models
        ]
        return [replace(each, spectrum=self._from_plateau) if _straddles(each, found) else each for each in found]

    def _from_plateau(self, period: float) -> float:
        return max(self.spectrum(period), self.spectrum(max(period, self.judged.entered.T_B)))

    def greatest(self, effect: Callable[[Solution], Floats]) -> Floats:
        """The design value, without sign, of anything that is linear in the loads. Its last axis is the case."""
        found: Floats = np.max([each.combined(effect(each.solution)) for each in self.responses], axis=0)
        return found

    @cached_property
    def envelope(self) -> Floats:
        """(shear or moment, brace)."""
        return self.greatest(lambda solution: np.array([solution.shears, solution.moments]))
