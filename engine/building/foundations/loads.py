"""Each reaction that rests on nothing in the project, per action and as design values."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import zip_longest

from engine.building.checking import ProjectResult
from engine.design.basis import Basis
from engine.design.combinations import Situation
from engine.design.effects import Combiner, Effect
from engine.design.footing import INSET, BaseLoad, footing_of
from engine.design.transfer import Reaction, support_title
from engine.text import Sym, Words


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
    uneven: bool = False

    @property
    def unit(self) -> str:
        return "kN/m" if self.reaction and self.reaction.per_length else "kN"

    @cached_property
    def design(self) -> dict[str, Effect | BaseLoad]:
        """`max` and `min` are ultimate values, the latter the lower of strength and equilibrium."""
        if not (self.reaction and self.reaction.forces):
            return {}
        reaction, footing = self.reaction, footing_of(self.reaction)
        worst = self._worst_of(reaction)
        greatest: list[Effect | BaseLoad] = [worst(Situation.ULTIMATE, 1)]
        least: list[Effect | BaseLoad] = [*_least(worst)]
        if footing:
            greatest += map(BaseLoad, footing.toes)
            if min(effect.value for effect in least) < 0 and (rocking := footing.pulls or footing.toes):
                # The joint opens, and takes no tension but the anchor's, which lies on as long a stretch as the toe.
                unracked = replace(reaction, forces=footing.unracked)
                least = [BaseLoad(each, 2 * INSET * each.length) for each in rocking]
                least += _least(self._worst_of(unracked)) if unracked.forces else ()
        return {
            "max": max(greatest, key=lambda effect: effect.value),
            "min": min(least, key=lambda effect: effect.value),
            "characteristic": worst(Situation.CHARACTERISTIC, 1),
        }

    def _worst_of(self, reaction: Reaction) -> Callable[[Situation, int], Effect]:
        parts, values = reaction.as_parts(self.member)
        # The service class and the timber have no say in a force.
        combiner = Combiner.of(self.basis, parts, 1, "solid", reaction.storeys)
        return lambda situation, sense: combiner.worst(situation, values[None], sense, by_k_mod=False)[0]


def _least(worst: Callable[[Situation, int], Effect]) -> list[Effect]:
    return [worst(situation, -1) for situation in (Situation.ULTIMATE, Situation.EQUILIBRIUM)]


def foundations(result: ProjectResult) -> list[Foundation]:
    found = []
    for member in result.members.values():
        pairs = list(zip_longest(member.rests(), result.results[member.name].reactions))
        for index, (rest, reaction) in enumerate(pairs):
            if rest is None or rest.on not in result.members:
                title = Sym("{name}, {support}", name=member.name, support=support_title(index))
                uneven = bool(reaction and reaction.peak)
                worst = replace(reaction, forces=reaction.peak) if uneven else reaction
                found.append(
                    Foundation(
                        member.name, index, title if len(pairs) > 1 else member.name, worst, result.basis, uneven
                    )
                )
    return found
