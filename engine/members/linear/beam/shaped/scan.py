"""Find the worst section of a beam whose depth varies. It is seldom where the force is greatest."""

from collections.abc import Callable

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


class Scan:
    """Stations along the beam, with both sides of each edge of the solution. A stretch is an array of their indices."""

    def __init__(self, statics: Statics, situation: Situation) -> None:
        self.statics, self.situation, edges = statics, situation, statics.solution.edges
        lengths = np.diff(edges)
        fields = np.array([field.length for field in statics.fields])[statics.piece_fields]
        steps = np.ceil(_PER_FIELD * lengths / fields).astype(int)
        self.piece = piece = np.arange(len(lengths)).repeat(steps + 1)
        t = (np.arange(len(piece)) - (np.cumsum(steps + 1) - steps - 1)[piece]) / steps[piece]
        self.x = edges[piece] + np.clip(t * lengths[piece], _INSIDE, lengths[piece] - _INSIDE)
        basis, solution = bernstein.basis(t), statics.solution
        self._curves = {"M": solution.moment, "V": solution.shear}
        # (part, station).
        self.forces = {name: np.einsum("npk,kn->pn", curves[piece], basis) for name, curves in self._curves.items()}
        self._envelopes: dict[tuple[str, int, bool], Floats] = {}

    def within(self, start: float, end: float) -> Ints:
        return np.flatnonzero((self.x >= start) & (self.x <= end))

    def envelope(self, parts: Floats, by_k_mod: bool = True) -> Floats:
        """The greatest design value at each station."""
        combiner = self.statics.combiner
        table = combiner.table(self.situation)
        found: Floats = ((table.severity if by_k_mod else table.factors) @ combiner.envelope.by_action(parts)).max(0)
        return found

    def _envelope_of(self, name: str, sense: int, by_k_mod: bool) -> Floats:
        if (key := (name, sense, by_k_mod)) not in self._envelopes:
            self._envelopes[key] = self.envelope(sense * self.forces[name], by_k_mod)
        return self._envelopes[key]

    def force(
        self, name: str, sense: int, stretch: Ints, per_unit: Callable[[Floats], Floats], by_k_mod: bool = True
    ) -> Effect | None:
        """The force of this sense where it does most harm. None where it never has that sign."""
        sizes = self._envelope_of(name, sense, by_k_mod)[stretch]
        if not sizes.max() > 1e-9 * np.abs(self.forces[name]).max():
            return None
        x, piece = self.x[stretch], self.piece[stretch]
        harm = sizes * per_unit(x)
        top = int(harm.argmax())
        at, parts = float(x[top]), self.forces[name][:, stretch[top]]
        if 0 < top < len(x) - 1 and piece[top - 1] == piece[top + 1]:
            before, peak, after = harm[top - 1 : top + 2].tolist()
            if before + after < 2 * peak:
                at += float(x[top + 1] - at) * (after - before) / (2 * (2 * peak - before - after))
                parts = self.statics.solution.at(self._curves[name], at)
        (effect,) = self.statics.combiner.worst(self.situation, parts[None], sense, by_k_mod=by_k_mod)
        return effect._replace(x=at)

    def nothing(self, x: float) -> Effect:
        return self.statics.combiner.worst(self.situation, np.zeros((1, len(self.statics.shares))))[0]._replace(x=x)
