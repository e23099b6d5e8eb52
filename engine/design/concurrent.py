"""Forces that act together, such as N with M_y and M_z: from one combination of a member's loads, or given."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, Protocol

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.beam import bernstein, cubics
from engine.caching import by_identity
from engine.design.effects import Combination, Origin
from engine.formula import Given, Value, plain
from engine.text import T, Words

COMPRESSION, TENSION = "N_c", "N_t"
# By plane: bending about y goes with shear along z.
MOMENTS, SHEARS = ("M_y", "M_z"), ("V_z", "V_y")

_ABSENT = T("None in this combination")


class Demand(NamedTuple):
    """An effect as a size that is never negative: its part of one `sense`, 1 or -1, or with 0 its absolute value.

    `values` has one number for each load part. With `edges` it is the solver's moment or shear curves instead,
    and the size is their peak.
    """

    values: Floats
    sense: int = 0
    edges: Floats | None = None


def sized(values: Floats, sense: int) -> Floats:
    return np.maximum(values if sense > 0 else -values, 0.0) if sense else np.abs(values)


class Forces(Protocol):
    """The sizes of effects that act together, by their symbols. They are arrays while the worst is sought."""

    def has(self, name: str) -> bool:
        """False where the effect is zero, so that its terms can be left out."""

    def give(self, given: Given, name: str, unit: str) -> Value: ...

    def give_k_mod(self, given: Given) -> Value: ...


class Concurrent(NamedTuple):
    """The forces of one combination. `sizes` leaves out those that are zero."""

    demands: Mapping[str, Demand]
    combination: Combination
    sizes: Mapping[str, float]

    def has(self, name: str) -> bool:
        return name in self.sizes

    def give(self, given: Given, name: str, unit: str) -> Value:
        if given is plain:
            return self.sizes.get(name, 0.0)
        if not self.has(name):
            return given(_design_symbol(name), 0.0, unit, _ABSENT)
        return self.combination.give(given, self.peak(name)[1], name, unit)

    def give_k_mod(self, given: Given) -> Value:
        return self.combination.table.give_k_mod(given, self.combination.rule)

    def words(self) -> Words:
        return self.combination.words

    def peak(self, name: str) -> tuple[float | None, Floats]:
        """Where the effect is largest, and each part's value there, signed so that their design sum is positive."""
        return _peak(self.combination, *self.demands[name])


@by_identity
def _peak(combination: Combination, parts: Floats, sense: int, edges: Floats | None) -> tuple[float | None, Floats]:
    x, weights = None, combination.weights
    if edges is not None:
        t, values = cubics.candidates(weights @ parts @ cubics.FROM_QUINTIC)
        piece, which = divmod(int(sized(values, sense).argmax()), cubics.ORDER)
        start, end = edges[piece : piece + 2]
        x = float(start + t[piece, which] * (end - start))
        parts = (parts[piece] @ bernstein.basis(t[piece, which : which + 1]))[:, 0]
    return x, parts if weights @ parts >= 0 else -parts


class GivenForces(NamedTuple):
    """Design forces from elsewhere. `sizes` are by symbol and never negative; `k_mod` brings in that factor."""

    sizes: Mapping[str, float]
    k_mod: Callable[[Given], Value]
    title: Words
    origin: Origin | None = None

    def has(self, name: str) -> bool:
        return self.sizes.get(name, 0.0) != 0

    def give(self, given: Given, name: str, unit: str) -> Value:
        size = self.sizes.get(name, 0.0)
        summed = self.origin.give(given, name, size, name, unit) if self.origin else None
        return given(_design_symbol(name), size, unit, self.title) if summed is None else summed

    def give_k_mod(self, given: Given) -> Value:
        return self.k_mod(given)

    def words(self) -> Words:
        return self.title


def _design_symbol(name: str) -> str:
    return f"{name},d" if "_" in name else f"{name}_d"
