"""Each reaction that rests on nothing in the project, per action and as design values."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from itertools import zip_longest
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.building.checking import ProjectResult
from engine.caching import cached_property, once
from engine.design.basis import Basis
from engine.design.combinations import Situation
from engine.design.effects import Combiner, Effect
from engine.design.footing import INSET, BaseLoad, footing_of
from engine.design.transfer import Reaction, support_title
from engine.text import Sym, Words

_VALUE = attrgetter("value")
_ASKED = ((Situation.ULTIMATE, 1), (Situation.CHARACTERISTIC, 1), (Situation.ULTIMATE, -1), (Situation.EQUILIBRIUM, -1))


class _Limits(NamedTuple):
    greatest: Effect
    least: Effect
    characteristic: Effect


@dataclass(frozen=True)
class Foundation:
    """`reaction` is None where the member was not evaluated. `support` counts from zero.

    Under an `uneven` wall the forces are the least and greatest along it, not the mean.
    """

    member: str
    support: int
    title: Words
    reaction: Reaction | None
    basis: Basis
    # Of all the member's supports.
    limits: Callable[[], Mapping[int, _Limits]]

    @property
    def uneven(self) -> bool:
        return bool(self.reaction and self.reaction.peak)

    @property
    def unit(self) -> str:
        return "kN/m" if self.reaction and self.reaction.per_length else "kN"

    @cached_property
    def design(self) -> dict[str, Effect | BaseLoad]:
        """`max` and `min` are ultimate values, the latter the lower of strength and equilibrium."""
        if not (self.reaction and self.reaction.forces):
            return {}
        reaction, footing, limits = self.reaction, footing_of(self.reaction), self.limits()[self.support]
        if not footing:
            return {"max": limits.greatest, "min": limits.least, "characteristic": limits.characteristic}
        greatest: list[Effect | BaseLoad] = [limits.greatest, *map(BaseLoad, footing.toes)]
        least: list[Effect | BaseLoad] = [limits.least]
        if limits.least.value < 0 and (rocking := footing.pulls or footing.toes):
            # The joint opens, and takes no tension but the anchor's, which lies on as long a stretch as the toe.
            least = [BaseLoad(each, 2 * INSET * each.length) for each in rocking]
            unracked = _limits(self.basis, self.member, {0: replace(reaction, forces=footing.unracked)})
            least += [each.least for each in unracked.values()]
        return {
            "max": max(greatest, key=_VALUE),
            "min": min(least, key=_VALUE),
            "characteristic": limits.characteristic,
        }


def _limits(basis: Basis, member: str, reactions: Mapping[int, Reaction | None]) -> dict[int, _Limits]:
    """By support. Those with like loads are combined in one go, which takes no longer than one of them."""
    alike: dict[Combiner, dict[int, Floats]] = {}
    for support, reaction in reactions.items():
        if reaction and reaction.forces:
            parts, values = reaction.as_parts(member)
            # The service class and the timber have no say in a force.
            alike.setdefault(Combiner.of(basis, parts, 1, "solid", reaction.storeys), {})[support] = values
    found = {}
    for combiner, supports in alike.items():
        rows = np.array([*supports.values()])
        effects = [combiner.worst(situation, rows, sense, by_k_mod=False) for situation, sense in _ASKED]
        for support, greatest, characteristic, *least in zip(supports, *effects, strict=True):
            found[support] = _Limits(greatest, min(least, key=_VALUE), characteristic)
    return found


def foundations(result: ProjectResult) -> list[Foundation]:
    found = []
    for name, member in result.members.items():
        pairs = list(zip_longest(member.rests(), result.results[name].reactions))
        worst = {
            index: replace(reaction, forces=reaction.peak) if reaction and reaction.peak else reaction
            for index, (rest, reaction) in enumerate(pairs)
            if rest is None or rest.on not in result.members
        }
        limits = once(partial(_limits, result.basis, name, worst))
        for index, reaction in worst.items():
            title = Sym("{name}, {support}", name=name, support=support_title(index)) if len(pairs) > 1 else name
            found.append(Foundation(name, index, title, reaction, result.basis, limits))
    return found
