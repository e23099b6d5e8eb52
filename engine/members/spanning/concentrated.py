"""A spanning member under Q_k: once for each imposed category, with Q_k as that category's only load.

The positions that may govern become cases of the category, so they exclude each other and the envelope picks the worst.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from engine.analysis.beam.structure import PointLoad
from engine.analysis.envelope import Part
from engine.design.checks import Check
from engine.design.combinations import Situation
from engine.design.concentrated import concentrated_load
from engine.design.transfer import Arrival, Force, widest
from engine.members.spanning.influence import BESIDE, Search, influence_of
from engine.members.spanning.loading import Parts
from engine.members.spanning.statics import Spot, Statics
from engine.model.layup import STRIP
from engine.model.sources import ImposedLoad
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
    if sections or not all(_outweighed(statics, spot) for spot in spots):
        influence = influence_of(statics, [spot.stretch for spot in spots])
        search = Search(statics, influence, [Situation.ULTIMATE, Situation.FIRE][: 1 + fire])
        beside = [x + side for x in sections for side in (-BESIDE, BESIDE)]
        for spot in spots:
            found = [*search.positions(spot.action, spot.size, spot.stretch), *beside]
            by_action[spot.action] += [(spot, x) for x in found if spot.stretch[0] <= x <= spot.stretch[1]]
        supports = range(len(statics.structure.supports))
        ranges = [[influence.reaction_range(support, spot.stretch) for support in supports] for spot in own]
    else:
        length = statics.member.length
        ranges = [[(0.0, 1 - spot.stretch[0] / length), (0.0, spot.stretch[1] / length)] for spot in own]
    for action in _pressing_harder(arrivals):
        by_action[action] = by_action[action] or [next((s, s.stretch[0]) for s in spots if s.action == action)]
    solved = {action: _under(statics, action, placed) for action, placed in by_action.items() if placed}
    return replace(statics, spots=spots, under_Q_k=solved, Q_k_reactions=_passed_on(own, ranges))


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
        if named or statics.member.loads[load.entry].area is not None:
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
        spread = min(STRIP, reaction.extent or STRIP) if reaction.per_length else 1.0
        for action, force in reaction.concentrated.items():
            usual = reaction.forces.get((action, None))
            if force.greatest > spread * max(usual.greatest if usual else 0.0, 0.0):
                yield action


def _outweighed(statics: Statics, spot: Spot) -> bool:
    """On a simple span, a uniform load of twice Q_k in all gives more moment everywhere, and more at both ends."""
    if len(statics.fields) > 1 or any(statics.structure.fixed) or spot.size < 0:
        return False
    whole, uniform, all_even, all_down = ("line", 0.0, statics.member.length), 0.0, True, True
    for load in statics.placed:
        even = (load.shape, load.start, load.end) == whole and load.size == load.size_at_end
        down = load.shape != "moment" and min(load.size, load.size_at_end) >= 0
        down = down and not (load.arrival and (force := load.arriving) and force.least < 0)
        all_even, all_down = all_even and even, all_down and down
        if load.action == spot.action and not down:
            return False
        if even and (load.action, load.case) == (spot.action, None):
            uniform += load.resultant
    return (all_even or all_down) and uniform >= 2 * spot.size


def _passed_on(own: Sequence[Spot], ranges: Sequence[Sequence[tuple[float, float]]]) -> list[dict[str, Force]]:
    found: list[dict[str, Force]] = []
    for at_support in zip(*ranges, strict=True):
        forces: dict[str, Force] = {}
        for spot, (least, greatest) in zip(own, at_support, strict=True):
            force = Force(spot.size * min(round(least, 9), 0.0), spot.size * max(round(greatest, 9), 0.0), 0.0)
            forces[spot.action] = widest([force, forces.get(spot.action, force)])
        found.append(forces)
    return found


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
