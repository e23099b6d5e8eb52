"""Find the worst section of a beam whose depth varies. It is seldom where the force is greatest."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats, Ints
from engine.analysis.beam import bernstein
from engine.components.spanning.statics import Statics
from engine.design.combinations import Situation
from engine.design.effects import Effect
from engine.errors import NotGiven
from engine.formula import Calculation, Given, Value
from engine.text import Words

_PER_FIELD = 200
_CLOSER = np.linspace(-1, 1, 201)
# A section at the end of a piece is taken this far inside it, in mm, so that it has that piece's taper.
_INSIDE = 1e-6


class UnitForce:
    """Stands in for an `Effect`, so that a check's own calculation gives the utilisation per unit of force."""

    def give(self, given: Given, symbol: str, unit: str) -> Value:
        return 1.0

    def give_k_mod(self, given: Given) -> Value:
        return 1.0


UNIT = UnitForce()
Force = Effect | UnitForce


def at_each(calculation: Calculation, values: dict[str, Floats]) -> Floats:
    """The calculation with arrays in place of these inputs, among them the depth."""

    def given(name: str, value: Value, unit: str = "", note: Words | None = None) -> Value:
        return values.get(name, value)

    try:
        return np.broadcast_to(calculation(given), values["h"].shape)
    except (NotGiven, ZeroDivisionError):
        # The check itself tells what is missing.
        return 1 / values["h"] ** 2


class Stations(NamedTuple):
    """Sections along the beam, each in its piece of the solution."""

    x: Floats
    piece: Ints
    step: Floats

    def where(self, kept: np.ndarray) -> "Stations":
        return Stations(self.x[kept], self.piece[kept], self.step[kept])

    def within(self, start: float, end: float) -> "Stations":
        return self.where((self.x >= start) & (self.x <= end))


class Scan:
    def __init__(self, statics: Statics) -> None:
        self.statics, edges = statics, statics.solution.edges
        lengths = np.diff(edges)
        fields = np.array([field.length for field in statics.fields])[statics.piece_fields]
        steps = np.ceil(_PER_FIELD * lengths / fields).astype(int)
        piece = np.arange(len(lengths)).repeat(steps + 1)
        number = np.arange(len(piece)) - (np.cumsum(steps + 1) - steps - 1)[piece]
        step = (lengths / steps)[piece]
        self.stations = Stations(self._inside(edges[piece] + number * step, piece), piece, step)

    def _inside(self, x: Floats, piece: Ints) -> Floats:
        edges = self.statics.solution.edges
        return np.clip(x, edges[piece] + _INSIDE, edges[piece + 1] - _INSIDE)

    def values(self, curves: Floats, at: Stations) -> Floats:
        """(part, station)."""
        edges = self.statics.solution.edges
        t = (at.x - edges[at.piece]) / (edges[at.piece + 1] - edges[at.piece])
        found: Floats = np.einsum("npk,kn->pn", curves[at.piece], bernstein.basis(t))
        return found

    def worst(
        self, situation: Situation, demand: Callable[[Stations], Floats], at: Stations, by_k_mod: bool = True
    ) -> tuple[Effect, Stations]:
        """The greatest design value of `demand`, which is (part, station), and the station that has it."""
        combiner = self.statics.combiner
        table = combiner.table(situation)
        factors = table.severity if by_k_mod else table.factors

        def best(among: Stations) -> tuple[int, Floats]:
            parts = demand(among)
            index = int((factors @ combiner.envelope.by_action(parts)).max(axis=0).argmax())
            return index, parts[:, index]

        index, _ = best(at)
        piece, step = np.full(len(_CLOSER), at.piece[index]), np.full(len(_CLOSER), at.step[index])
        closer = Stations(self._inside(at.x[index] + step * _CLOSER, piece).clip(at.x[0], at.x[-1]), piece, step)
        index, parts = best(closer)
        (effect,) = combiner.worst(situation, parts[None], by_k_mod=by_k_mod)
        return effect._replace(x=float(closer.x[index])), closer.where(np.array([index]))

    def force(
        self,
        situation: Situation,
        curves: Floats,
        sense: int,
        per_unit: Callable[[Floats], Floats],
        at: Stations,
        by_k_mod: bool = True,
    ) -> Effect | None:
        """The force of this sense where it does most harm. None where it never has that sign."""
        found, place = self.worst(situation, lambda s: sense * self.values(curves, s) * per_unit(s.x), at, by_k_mod)
        parts = self.values(curves, place)[:, 0]
        (effect,) = self.statics.combiner.worst(situation, parts[None], sense, by_k_mod=by_k_mod)
        return effect._replace(x=found.x) if effect.severity > 1e-7 * np.abs(curves).max() else None

    def nothing(self, situation: Situation, x: float) -> Effect:
        return self.statics.combiner.worst(situation, np.zeros((1, len(self.statics.shares))))[0]._replace(x=x)
