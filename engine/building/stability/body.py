"""The storeys' levels and weights, and the forces that their lean gives."""

from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from engine.caching import cached_property
from engine.codes import equilibrium
from engine.design.basis import Basis
from engine.design.site.building_wind import BuildingWind
from engine.design.site.climate import give_field
from engine.formula import Given, Value
from engine.model.basis.stability import Stability, StoreyWeight
from engine.model.loads import ACTIONS, PERMANENT
from engine.text import T


class Level(NamedTuple):
    """A floor or roof `z` above the ground, with its characteristic weight by action."""

    name: str
    z: float
    length: float
    width: float
    weights: dict[str, float]

    def depth(self, angle: int) -> float:
        return self.length if angle == 90 else self.width


@dataclass(frozen=True, eq=False)
class Body:
    entered: Stability
    basis: Basis

    @property
    def wind(self) -> BuildingWind:
        return self.basis.sources.wind[self.entered.wind]

    def weight_of(self, entry: StoreyWeight) -> tuple[str, float]:
        """Its action and force."""
        if entry.source is None:
            return entry.action or PERMANENT, entry.weight or 0.0
        sources = self.basis.sources
        return sources.action_of(entry.source), sources.even_load(entry.source) * (entry.area or 0.0)

    @cached_property
    def levels(self) -> list[Level]:
        """From the top down."""
        storeys, plan = self.entered.storeys, self.wind.entered
        heights = list(accumulate(storey.height for storey in reversed(storeys)))[::-1]
        levels = {
            storey.name: Level(storey.name, z, storey.length or plan.length, storey.width or plan.width, {})
            for storey, z in zip(storeys, heights, strict=True)
        }
        for entry in self.entered.weights:
            action, force = self.weight_of(entry)
            weights = levels[entry.storey].weights
            weights[action] = weights.get(action, 0.0) + force
        return list(levels.values())

    @cached_property
    def actions(self) -> tuple[str, ...]:
        present = {PERMANENT, *(action for level in self.levels for action in level.weights)}
        return tuple(action for action in ACTIONS if action in present)

    def weight(self, action: str) -> float:
        return sum(level.weights.get(action, 0.0) for level in self.levels)

    def give_height(self, given: Given, symbol: str) -> Value:
        return given(symbol, self.entered.height, "m", T("Height of the storeys"))

    def inclination(self, given: Given) -> Value:
        if self.entered.inclination is not None:
            return give_field(given, self.entered, "inclination")
        alpha_m = equilibrium.number_reduction(give_field(given, self.entered, "columns_in_row"))
        return equilibrium.inclination(equilibrium.height_reduction(self.give_height(given, "H")), alpha_m)
