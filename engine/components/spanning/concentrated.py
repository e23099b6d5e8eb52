"""A spanning member under Q_k: once for each imposed category, with Q_k as that category's only load.

The positions that may govern become cases of the category, so they exclude each other and the envelope picks the worst.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from engine.analysis.beam.structure import PointLoad
from engine.analysis.envelope import Part
from engine.caching import cached_property
from engine.components.spanning.concentrated_bounds import outweighed
from engine.components.spanning.influence import BESIDE, Search, influence_of
from engine.components.spanning.loading import Parts
from engine.components.spanning.statics import Spot, Statics
from engine.design.checks import Check
from engine.design.combinations import Situation
from engine.design.concentrated import concentrated_load, spread_of_Q_k
from engine.design.transfer import Arrival, Force, widest
from engine.model.basis.sources import ImposedLoad
from engine.text import Q, Sym, T, Words


def with_concentrated(
    statics: Statics, fire: bool, share: float = 1.0, arrivals: Sequence[Arrival] = (), sections: Sequence[float] = ()
) -> Statics:
    """The member takes `share` of its own Q_k, and passes all of it on. `sections` have checks of their own."""
    own = list(dict.fromkeys(_own_spots(statics)))
    spots = [*(spot._replace(size=spot.size * share) for spot in own), *_arriving_spots(statics, arrivals)]
    if not spots:
        return statics
    by_action = {spot.action: list[tuple[Spot, float]]() for spot in spots}
    situations = [Situation.ULTIMATE, Situation.FIRE][: 1 + fire]
    if open_spots := [spot for spot in spots if sections or not outweighed(statics, spot, situations)]:
        search = Search(statics, influence_of(statics, [spot.stretch for spot in open_spots]), situations)
        beside = [x + side for x in sections for side in (-BESIDE, BESIDE)]
        for spot in open_spots:
            found = [*search.positions(spot.action, spot.size, spot.stretch), *beside]
            by_action[spot.action] += [(spot, x) for x in found if spot.stretch[0] <= x <= spot.stretch[1]]
    for action in _pressing_harder(arrivals):
        by_action[action] = by_action[action] or [next((s, s.stretch[0]) for s in spots if s.action == action)]
    solved = {action: _under(statics, action, placed) for action, placed in by_action.items() if placed}
    passed_on = [_PassedOn(statics, own, support) for support in range(len(statics.structure.supports))]
    return replace(statics, spots=spots, under_Q_k=solved, Q_k_reactions=passed_on if own else ())


def spots_of(statics: Statics, arrivals: Sequence[Arrival]) -> list[Spot]:
    return [*_own_spots(statics), *_arriving_spots(statics, arrivals)]


def worse_of(checks: Iterable[Check], *others: Iterable[Check]) -> list[Check]:
    """Each check, or the same one among the `others` where that is worse."""
    if not others:
        return list(checks)
    found = dict(_keyed(checks))
    for key, check in (entry for listed in others for entry in _keyed(listed)):
        if key not in found or (check.rank[0], check.rank[1] * (1 - 1e-9)) > found[key].rank:
            found[key] = check
    order = list(dict.fromkeys(key[0] for key in found))
    return sorted(found.values(), key=lambda check: order.index(check.id))


def _keyed(checks: Iterable[Check]) -> Iterator[tuple[tuple[str, Words | None, int], Check]]:
    seen = Counter[tuple[str, Words | None]]()
    for check in checks:
        seen[check.id, check.place] += 1
        yield (check.id, check.place, seen[check.id, check.place]), check


def _own_spots(statics: Statics) -> Iterator[Spot]:
    basis = statics.combiner.basis
    for load in statics.placed:
        if load.entry is None or load.size <= 0 or not load.action.startswith("imposed"):
            continue
        source = basis.sources.find(load.origin.source) if load.origin and load.origin.source else None
        named = source if isinstance(source, ImposedLoad) else None
        if load.origin or statics.member.loads[load.entry].area is not None:
            size, origin = concentrated_load(basis.annex, load.action, named)
            if size:
                yield Spot(load.action, size, (load.start, load.end), origin)


def _arriving_spots(statics: Statics, arrivals: Sequence[Arrival]) -> Iterator[Spot]:
    length = statics.member.length
    for arrival in arrivals:
        reaction, start = arrival.reaction, min(arrival.at or 0.0, length)
        end = start
        if reaction.per_length:
            end = length if reaction.extent is None or arrival.at is None else min(start + reaction.extent, length)
        for action, force in reaction.concentrated.items():
            sizes = filter(None, (force.greatest, force.least))
            yield from (Spot(action, size, (start, end), arrival.source, arrival.source) for size in sizes)


def _pressing_harder(arrivals: Sequence[Arrival]) -> Iterator[str]:
    """The actions whose Q_k may govern the contact under a member that arrives."""
    for reaction in (arrival.reaction for arrival in arrivals):
        spread = spread_of_Q_k(reaction)
        for action, force in reaction.concentrated.items():
            usual = reaction.forces.get((action, None))
            if force.greatest > spread * max(usual.greatest if usual else 0.0, 0.0):
                yield action


class _PassedOn(Mapping[str, Force]):
    """The force on one support from the member's own Q_k. It is worked out only if something carries the member."""

    def __init__(self, statics: Statics, spots: Sequence[Spot], support: int) -> None:
        self._statics, self._spots, self._support = statics, spots, support

    @cached_property
    def _forces(self) -> dict[str, Force]:
        forces: dict[str, Force] = {}
        for spot in self._spots:
            least, greatest = (round(share, 9) for share in self._shares(spot))
            force = Force(spot.size * min(least, 0.0), spot.size * max(greatest, 0.0), 0.0)
            forces[spot.action] = widest([force, forces.get(spot.action, force)])
        return forces

    def _shares(self, spot: Spot) -> list[float]:
        structure = self._statics.structure
        if len(structure.supports) == 2 and not any(structure.fixed):
            here, other = structure.supports[self._support], structure.supports[1 - self._support]
            return sorted((x - other) / (here - other) for x in spot.stretch)
        influence = influence_of(self._statics, [each.stretch for each in self._spots])
        return [*influence.reaction_range(self._support, spot.stretch)]

    def __getitem__(self, action: str) -> Force:
        return self._forces[action]

    def __iter__(self) -> Iterator[str]:
        return iter(self._forces)

    def __len__(self) -> int:
        return len(self._forces)


def _under(statics: Statics, action: str, placed: Sequence[tuple[Spot, float]]) -> Statics:
    parts = Parts([load for load in statics.placed if load.action != action], statics.fields)
    for index, (spot, x) in enumerate({(spot.size, round(x, 3)): (spot, x) for spot, x in placed}.values()):
        label: Words = T("Q_k at {x}", x=Q(round(x), "m"))
        if spot.source:
            label = Sym("{source}, {label}", source=spot.source, label=label)
        parts.loading.points.append(PointLoad(parts.loading.columns, x, spot.size))
        parts.loading.columns += 1
        parts.parts.append(Part(action, f"Q_k {index}", label=label))
        parts.shares.append(1.0)
    return statics.with_parts(parts)
