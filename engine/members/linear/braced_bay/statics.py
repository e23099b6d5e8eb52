"""The forces in a bay, for each action. They act either way."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from engine import units
from engine.analysis.arrays import Floats
from engine.analysis.envelope import Part
from engine.caching import cached_property
from engine.design.basis import Basis
from engine.design.bracing import WIND, Braced
from engine.design.combinations import Situation
from engine.design.effects import Combiner, Effect
from engine.design.results import Detail
from engine.design.transfer import Force, LoadKey, Racking, Reaction, summed
from engine.model.linear.braced_bay import BracedBay
from engine.model.loads import PERMANENT

_STEEL_DENSITY = 7850 * units.factor("kg/m3")


@dataclass(frozen=True, eq=False)
class BayStatics(Detail):
    """The first load part is the bay's own weight, and each action's horizontal force is one more."""

    bay: BracedBay
    basis: Basis
    braced: Braced | None

    @cached_property
    def racking(self) -> Mapping[LoadKey, Racking]:
        """Over this storey alone, since the columns gather the moment from the bays above."""
        H, found = self.bay.height, {}
        for key, (shear, moment) in self.braced.forces.items() if self.braced else ():
            brought = self.braced.brought.get(key, 0.0) if self.braced else 0.0
            found[key] = Racking(shear, max(shear * H, moment - brought))
        if own := self.bay.racking:
            found[WIND] = Racking(own, own * H)
        return found

    @cached_property
    def weight(self) -> float:
        bay = self.bay
        density = _STEEL_DENSITY if bay.of_rods else self.basis.materials.find(bay.material)["rho_mean"]
        return bay.self_weight * sum(piece.volume for piece in bay.pieces()) * density * units.GRAVITY

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        return Part(PERMANENT), *(Part(*key) for key in self.racking)

    @cached_property
    def combiner(self) -> Combiner:
        family = "steel" if self.bay.of_rods else self.basis.materials.find(self.bay.material).family
        return Combiner.of(self.basis, self.parts, self.basis.service_class(self.bay), family)

    @cached_property
    def shear(self) -> Floats:
        return np.array([0.0, *(shear for shear, _ in self.racking.values())])

    @cached_property
    def axial(self) -> Floats:
        """In one diagonal."""
        return self.shear * self.bay.diagonal_length / self.bay.length / self.bay.working

    @cached_property
    def moment(self) -> Floats:
        """At the middle of one diagonal, from its weight."""
        return np.array([self.weight / self.bay.working * self.bay.length / 8, *[0.0] * len(self.racking)])

    def worst(self, parts: Floats, situation: Situation = Situation.ULTIMATE, by_k_mod: bool = True) -> Effect:
        return self.combiner.worst(situation, parts[None], by_k_mod=by_k_mod)[0]

    @cached_property
    def on_a_column(self) -> Reaction:
        L, half = self.bay.length, self.weight / 2
        forces = {key: Force(-moment / L, moment / L, 0.0) for key, (_, moment) in self.racking.items()}
        return Reaction(summed([{(PERMANENT, None): Force(half, half, half)}, forces]))

    @property
    def reactions(self) -> tuple[Reaction, ...]:
        return tuple(replace(self.on_a_column, down_a_leg=each.at is not None) for each in self.bay.columns)
