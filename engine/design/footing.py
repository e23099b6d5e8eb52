"""A racked wall on its base: a rigid panel that an anchor holds down at one end while its toe presses at the other."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from engine.analysis.arrays import Floats
from engine.codes.en1995 import clt
from engine.design.combinations import Combinations, Rule
from engine.design.effects import Combination
from engine.design.transfer import Force, LoadKey, Reaction
from engine.formula import Given, Value, define, plain
from engine.immutable import immutable
from engine.text import T, Words

# The anchor, and the centre of compression once the wall has lifted, lie this share of the length in from the ends.
INSET = 0.05
_ARM = T("From the anchor to the centre of compression: 0.9 of the length")


def lever_arm(length: float) -> float:
    return (1 - 2 * INSET) * length


@dataclass(frozen=True, eq=False)
class Rocking:
    """One combination that tips the wall one way. The effects are for each load part, with moments about the toe."""

    combination: Combination
    duration: str
    length: float
    overturning: Floats
    holding: Floats
    vertical: Floats

    def _design(self, given: Given, parts: Floats, symbol: str, unit: str) -> Value:
        if given is plain:
            return float(self.combination.weights @ parts)
        return self.combination.give(given, parts, symbol, unit)

    def _moments(self, given: Given) -> tuple[Value, Value, Value]:
        M_dst = self._design(given, self.overturning, "M_dst", "kNm")
        M_stb = self._design(given, self.holding, "M_stb", "kNm")
        return M_dst, M_stb, given("z", lever_arm(self.length), "m", _ARM)

    def pull(self, given: Given) -> Value:
        return clt.anchor_force(*self._moments(given))

    def forces(self, given: Given) -> tuple[Value, Value, Value]:
        """The anchor's pull, the toe's force, and the length that the toe presses on."""
        (M_dst, M_stb, z), L = self._moments(given), given("L_w", self.length, "m", T("Length in plan"))
        pull = clt.anchor_force(M_dst, M_stb, z)
        toe = clt.toe_force(self._design(given, self.vertical, "N_v", "kN"), pull)
        return pull, toe, clt.toe_length(L, z, M_dst, M_stb, toe)

    def words(self) -> Words:
        return self.combination.words


class BaseLoad(NamedTuple):
    """The toe's force per length, or the anchor's pull as a negative one. It reads as a design effect does."""

    rocking: Rocking
    # The length that the anchor's pull is taken over. None for the toe.
    anchored_over: float | None = None

    @property
    def value(self) -> float:
        return float(self.give(plain, "R", "kN/m"))

    @property
    def table(self) -> Combinations:
        return self.rocking.combination.table

    @property
    def rule(self) -> Rule:
        return self.rocking.combination.rule

    def words(self) -> Words:
        return self.rocking.words()

    def give(self, given: Given, symbol: str, unit: str, name: str = "") -> Value:
        name = name or f"{symbol}_d"
        if self.anchored_over is None:
            _, toe, length = self.rocking.forces(given)
            return define(name, toe / length, unit)
        pull = self.rocking.pull(given)
        return define(name, -pull / given("l_a", self.anchored_over, "m", T("Anchored length")), unit)


@dataclass(frozen=True, eq=False)
class Footing:
    # For each load duration, the combination in which the toe presses hardest.
    toes: tuple[Rocking, ...]
    # For each load duration in which the wall lifts, the combination in which an anchor pulls hardest.
    pulls: tuple[Rocking, ...]
    # The least and the greatest force per length anywhere along the foot without the racking.
    unracked: Mapping[LoadKey, Force]

    def loads(self, anchored_over: float) -> list[BaseLoad]:
        return [*map(BaseLoad, self.toes), *(BaseLoad(pull, anchored_over) for pull in self.pulls)]


@immutable()
class RackedReaction(Reaction):
    """A wall's reaction with the design forces at its toe and its anchor, which do not add up by action."""

    footing: Footing | None = None


def footing_of(reaction: Reaction | None) -> Footing | None:
    return reaction.footing if isinstance(reaction, RackedReaction) else None
