"""The proof that the vertical loads put in are the reactions that come out, with every patterned load on.

Slabs and walls are calculated per metre, so their values count times their length in plan. A line load may rest
on a longer or shorter member than the one that gives it. What is gained or lost there is shown, not hidden.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import NamedTuple, Protocol

from engine.building.load_path import LoadPath
from engine.design.case_names import folded, spellings
from engine.design.results import MemberResult
from engine.design.transfer import LoadKey, Reaction
from engine.model.components.layup import STRIP
from engine.model.loads import ACTIONS
from engine.model.member import Member
from engine.plan.deriving import Plan

_ROUNDING = 1e-7
# The share of a line load's length that counts as all of it.
_WHOLE = 0.999


class Checked(Protocol):
    """What the proof needs of a project's result, whose verdict rests on it."""

    @property
    def members(self) -> Mapping[str, Member]: ...
    @property
    def results(self) -> Mapping[str, MemberResult]: ...
    @property
    def load_path(self) -> LoadPath: ...
    @property
    def plan(self) -> Plan: ...


@dataclass
class Balance:
    applied: float = 0.0
    # Line loads as the members below take them, less the same as the members above give them.
    gained: float = 0.0
    foundations: float = 0.0
    # The sum of all reactions' sizes, which sets the scale of rounding errors.
    turnover: float = 0.0

    @property
    def difference(self) -> float:
        return self.applied + self.gained - self.foundations

    @property
    def holds(self) -> bool:
        return abs(self.difference) <= _ROUNDING * max(self.turnover, 1.0)


class Mismatch(NamedTuple):
    """A line load that is given along one length and taken along another."""

    source: str
    carrier: str
    given: float
    taken: float
    support: int


@dataclass(frozen=True)
class Equilibrium:
    # The members that were not evaluated. While there are any, the rest is empty.
    missing: list[str]
    balances: dict[LoadKey, Balance] = field(default_factory=dict)
    mismatches: list[Mismatch] = field(default_factory=list)
    # The length that each slab or wall without one of its own is counted with.
    assumed: dict[str, float] = field(default_factory=dict)

    @property
    def holds(self) -> bool:
        return not self.missing and all(balance.holds for balance in self.balances.values())


def equilibrium(result: Checked) -> Equilibrium:
    results = result.results
    if missing := [m.name for m in result.members.values() if results[m.name].error and m.rests()]:
        return Equilibrium(missing)
    lengths = plan_lengths(result)
    balances: dict[LoadKey, Balance] = defaultdict(Balance)
    spelt = spellings(frozenset(key for own in results.values() for key in _keys(own)))
    for name, own in ((member.name, results[member.name]) for member in result.members.values()):
        for key, size in own.applied.items():
            balances[spelt.get(key, key)].applied += size * lengths.get(name, 1.0)
        for index, (rest, reaction) in enumerate(zip_longest(own.member.rests(), own.reactions)):
            carrier = rest.on if rest else None
            length = _length_of(reaction, lengths.get(name))
            for key, force in reaction.forces.items():
                balance = balances[spelt.get(key, key)]
                balance.turnover += abs(force.full) * length
                if carrier is None:
                    balance.foundations += force.full * length
                elif reaction.per_length:
                    taken = _of_case(results[carrier].received.get((name, index), {}), key) * lengths.get(carrier, 1.0)
                    balance.gained += taken - force.full * length
    order = list(ACTIONS)
    ordered = dict(sorted(balances.items(), key=lambda row: (order.index(row[0][0]), row[0][1] or "")))
    assumed = {name: length for name, length in lengths.items() if results[name].plan_length is None}
    return Equilibrium([], ordered, list(unequal_lengths(result)), assumed)


def mismatches_in_plan(result: Checked, proof: Equilibrium) -> list[Mismatch]:
    """Between two placed members, which the plan should have fitted to each other."""
    placed = result.plan.placements
    return [each for each in proof.mismatches if each.source in placed and each.carrier in placed]


def loses_load(result: Checked, proof: Equilibrium) -> bool:
    """Whether all members are evaluated, and yet some of a plan's load never reaches the ground."""
    if proof.missing or not result.plan.placements:
        return False
    return not proof.holds or any(each.taken < each.given * _WHOLE for each in mismatches_in_plan(result, proof))


def is_unbalanced(result: Checked) -> bool:
    """Such a project does not pass. A member that waits for its check is missing from the proof."""
    return bool(result.plan.placements) and loses_load(result, equilibrium(result))


def unequal_lengths(result: Checked) -> Iterator[Mismatch]:
    givers = {source for each in result.results.values() for source, _ in each.received}
    lengths = plan_lengths(result) if givers else {}
    for member in (member for member in result.members.values() if member.name in givers):
        for index, (rest, reaction) in enumerate(
            zip(member.rests(), result.results[member.name].reactions, strict=False)
        ):
            if (
                rest.on
                and rest.on in result.results
                and (share := _share(result, member.name, index, rest.on)) is not None
            ):
                length = _length_of(reaction, lengths.get(member.name))
                covered = share * lengths.get(rest.on, 1.0)
                if not math.isclose(covered, length, rel_tol=1e-6):
                    yield Mismatch(member.name, rest.on, length, covered, index)


def _length_of(reaction: Reaction, of_member: float | None) -> float:
    """A member that is no strip may have line supports, each of its own length."""
    if of_member is None or reaction.own_length:
        return (reaction.per_length and reaction.extent) or 1.0
    return of_member


def _keys(own: MemberResult) -> list[LoadKey]:
    return [*own.applied, *(key for reaction in own.reactions for key in reaction.forces)]


def _of_case(taken: Mapping[LoadKey, float], key: LoadKey) -> float:
    """The carrier may spell the case in another way."""
    return taken[key] if key in taken else sum(size for other, size in taken.items() if folded(other) == folded(key))


def _share(result: Checked, source: str, index: int, carrier: str) -> float | None:
    """A line load as its carrier takes it, over its size: a length on a beam, and a share of the length on a wall."""
    reaction: Reaction = result.results[source].reactions[index]
    taken: Mapping[LoadKey, float] | None = result.results[carrier].received.get((source, index))
    key = max(reaction.forces, key=lambda key: abs(reaction.forces[key].full), default=None)
    return _of_case(taken, key) / reaction.forces[key].full if taken and key and reaction.forces[key].full else None


def plan_lengths(result: Checked) -> dict[str, float]:
    """A slab or wall without a length takes that of what it rests on, or else of what it carries, or else 1 m."""
    path, results = result.load_path, result.results
    strips = [name for name, own in results.items() if own.reactions and own.member.gives_line_load]
    # A deck in the plan gives totals.
    strips = [name for name in strips if not getattr(results[name].member, "layout", None)]
    strips.sort(key=path.rank.__getitem__)
    lengths = {name: length for name in strips if (length := results[name].plan_length)}
    unknown = set(strips) - set(lengths)

    def from_below() -> None:
        for name in (name for name in reversed(strips) if name in unknown):
            carriers = [(i, on) for i, on in enumerate(path.links[name].carriers) if on and on not in unknown]
            if covered := max(
                ((_share(result, name, i, on) or 0.0) * lengths.get(on, 1.0) for i, on in carriers), default=0.0
            ):
                lengths[name] = covered
                unknown.remove(name)

    from_below()
    for name in (name for name in strips if name in unknown):
        if carried := [lengths[source] for source, _ in path.above[name] if source in lengths]:
            lengths[name] = max(carried)
            unknown.remove(name)
    from_below()
    return {name: lengths.get(name, STRIP) for name in strips}
