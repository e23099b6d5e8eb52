"""Supports that lift, and the force that their anchors must take."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.envelope import Envelope
from engine.caching import by_identity
from engine.design.anchors import FOOT_JOINT, Anchor
from engine.design.annex import CONFIRM
from engine.design.combinations import Combinations, Situation
from engine.design.effects import Combiner, Effect
from engine.design.open_points import UPLIFT, OpenPoint
from engine.formula import traced
from engine.report import Block, Derivation, Paragraph
from engine.text import Q, Sym, T, Words

# Below one newton, a negative reaction is rounding.
_NOISE = 1.0
_SITUATIONS = (Situation.EQUILIBRIUM, Situation.ULTIMATE)


class Uplift(NamedTuple):
    support: int
    place: Words
    reaction: Effect
    unit: str

    @property
    def force(self) -> Q:
        return Q(-self.reaction.value, self.unit)

    @property
    def message(self) -> Paragraph:
        # The diagrams show the strength combinations alone, whose uplift is then smaller.
        by_equilibrium = self.reaction.table.situation is Situation.EQUILIBRIUM
        force: Words = Sym("{force} (EQU)", force=self.force) if by_equilibrium else self.force
        words = T(
            "Uplift at {place}: anchor for {force}. The anchor is not checked here.", place=self.place, force=force
        )
        if self.reaction.rule.gamma_G in self.reaction.table.annex.unconfirmed:
            words = Sym("{words} γ_G: {confirm}.", words=words, confirm=CONFIRM)
        return OpenPoint(words, topic=UPLIFT, size=self.force, support=self.support)

    @property
    def anchor(self) -> Anchor:
        """Of a post, for the schedule."""
        return Anchor(FOOT_JOINT, self.place, "tension", self.reaction._replace(value=-self.reaction.value))

    def block(self) -> Block:
        caption = T("Uplift at {place}, {combination}", place=self.place, combination=self.reaction.words())
        return Derivation([self.reaction.give(traced, "R", self.unit)], caption)


def find_uplift(combiner: Combiner, reactions: Floats, places: Sequence[Words], unit: str = "kN") -> list[Uplift]:
    """`reactions` is (support, part). The worse of the equilibrium and the strength combinations counts."""
    low, high = _factor_range(combiner.envelope, *map(combiner.table, _SITUATIONS))
    if min(np.minimum(reactions * low, reactions * high).sum(axis=1).tolist()) >= 0:
        return []
    least = [combiner.worst(situation, reactions, -1, by_k_mod=False) for situation in _SITUATIONS]
    worst = [min(pair, key=lambda effect: effect.value) for pair in zip(*least, strict=True)]
    noise = _NOISE if unit == "kN" else _NOISE / 1000
    return [Uplift(i, places[i], effect, unit) for i, effect in enumerate(worst) if effect.value < -noise]


@by_identity
def _factor_range(envelope: Envelope, *tables: Combinations) -> tuple[Floats, Floats]:
    """The least and greatest factor on each part in any combination. They rule out uplift at most supports."""
    factors = np.vstack([table.factors for table in tables]).take(envelope.action_of_part, axis=1)
    lasting = [part.action == envelope.actions[0] and not (part.optional or part.case) for part in envelope.parts]
    return factors.min(axis=0) * lasting, factors.max(axis=0)
