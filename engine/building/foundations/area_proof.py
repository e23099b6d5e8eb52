"""The proof that the decks' areas times their loads, with the other loads and weights, are the foundation loads.

A deck's terms come from its outline and its section, and not from the strips that it is calculated as. So a load
that is lost between the plan and the ground, on whatever step, shows as a difference.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.building.checking import ProjectResult
from engine.building.foundations.equilibrium import Equilibrium, mismatches_in_plan, plan_lengths
from engine.components.decks.totals import ROUNDED_CORNERS, has_entered_lengths, load_totals, weight_in_plan
from engine.design.basis import Basis
from engine.design.case_names import folded
from engine.design.results import MemberResult
from engine.design.transfer import LoadKey
from engine.model.components.spanning import SpanningMember
from engine.model.loads import PERMANENT
from engine.model.main_sizes import section_of
from engine.model.member import Member
from engine.plan.decks.areas import area_on_seats, net_area
from engine.text import Q, Sym, T, Words

# Of the sum of the terms' sizes. A deck's terms have the room that its own check gives them.
_TOLERANCE = 1e-4
_SHAPES = {"kN/m2": T("Area load"), "kN/m": T("Line load"), "kN": T("Point load")}
_MEASURES = {"kN/m2": "m2", "kN/m": "m"}


class Term(NamedTuple):
    """A force is `size` times `measure`, or `size` alone."""

    member: str
    what: Words
    size: Q
    measure: Q | None = None
    on_deck: bool = False

    @property
    def force(self) -> float:
        return self.size.value * (self.measure.value if self.measure else 1.0)


@dataclass
class Sum:
    foundations: float = 0.0
    terms: list[Term] = field(default_factory=list)

    @property
    def on_decks(self) -> float:
        return sum(term.force for term in self.terms if term.on_deck)

    @property
    def loads(self) -> float:
        return sum(term.force for term in self.terms)

    @property
    def difference(self) -> float:
        return self.loads - self.foundations

    @property
    def holds(self) -> bool:
        room = sum(abs(term.force) * (ROUNDED_CORNERS if term.on_deck else _TOLERANCE) for term in self.terms)
        return abs(self.difference) <= room + 1.0


def area_proof(result: ProjectResult, proof: Equilibrium) -> dict[LoadKey, Sum]:
    """For a project in which every member is evaluated."""
    sums = defaultdict(Sum, {key: Sum(balance.foundations) for key, balance in proof.balances.items()})
    spelt, lengths = {folded(key): key for key in sums}, plan_lengths(result)
    for name, member in result.members.items():
        if isinstance(member, SpanningMember) and member.layout:
            terms = _of_deck(member, result.basis)
            terms = _as_entered(terms, result.results[name]) if has_entered_lengths(member) else terms
        else:
            terms = _of_member(result.results[name], lengths.get(name))
        for key, term in terms:
            if term.force:
                sums[spelt.get(folded(key), key)].terms.append(term)
    # Only a member without a place may give or take a load along another length.
    if proof.mismatches and not mismatches_in_plan(result, proof):
        for key, balance in proof.balances.items():
            if balance.gained:
                sums[key].terms.append(Term("", T("From unequal lengths"), Q(balance.gained, "kN")))
    return dict(sums)


def _of_deck(deck: SpanningMember, basis: Basis) -> Iterator[tuple[LoadKey, Term]]:
    for total in load_totals(deck, basis):
        load, unit = deck.loads[total.entry], _MEASURES.get(total.unit)
        what = load.name or load.source or _SHAPES[total.unit]
        yield (
            total.key,
            Term(deck.name, what, Q(total.size, total.unit), Q(total.measure, unit) if unit else None, True),
        )
    if deck.self_weight:
        weight, area = Q(weight_in_plan(deck, basis), "kN/m2"), Q(net_area(deck), "m2")
        yield (PERMANENT, None), Term(deck.name, _self_weight(deck), weight, area, True)
        yield (
            (PERMANENT, None),
            Term(deck.name, T("Self-weight over the seats"), weight, Q(area_on_seats(deck), "m2"), True),
        )


def _as_entered(terms: Iterable[tuple[LoadKey, Term]], own: MemberResult) -> Iterator[tuple[LoadKey, Term]]:
    left = defaultdict(float, {folded(key): size for key, size in own.applied.items()})
    for key, term in terms:
        left[folded(key)] -= term.force
        yield key, term
    for key in (key for key in own.applied if abs(left[folded(key)]) > 1.0):
        yield key, Term(own.member.name, T("From the entered spans"), Q(left[folded(key)], "kN"), on_deck=True)


def _of_member(own: MemberResult, plan_length: float | None) -> Iterator[tuple[LoadKey, Term]]:
    """`plan_length` is that of a wall or strip, whose loads are per length."""
    member = own.member
    loaded = {load.action or PERMANENT for load in getattr(member, "loads", ())}
    length = plan_length or getattr(member, "true_length", None) or getattr(member, "length", None)
    for key, size in own.applied.items():
        force, weighs = size * (plan_length or 1.0), key[0] == PERMANENT and getattr(member, "self_weight", False)
        if weighs and length and PERMANENT not in loaded:
            yield key, Term(member.name, _self_weight(member), Q(force / length, "kN/m"), Q(length, "m"))
        else:
            yield key, Term(member.name, T("Own loads and self-weight") if weighs else T("Own loads"), Q(force, "kN"))


def _self_weight(member: Member) -> Words:
    return Sym("{what}, {section}", what=T("Self-weight"), section=section_of(member))
