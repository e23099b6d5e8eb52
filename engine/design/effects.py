"""Design effects: a value, and the combination and arrangement of loads that give it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.envelope import Envelope, Part
from engine.caching import cached_property
from engine.codes.en1991 import imposed_reduction
from engine.design.basis import Basis
from engine.design.combinations import EQU_HOLDING, MARKS, Combinations, Rule, Situation, combinations
from engine.formula import Given, Value, define, plain, total
from engine.immutable import immutable
from engine.model.loads import ACTIONS, DURATIONS, PERMANENT, case_title
from engine.text import Q, Recurring, Sym, T, Words, joined

_HOLDS, _TIPS = T("Permanent that holds"), T("Permanent that tips")


class Term(NamedTuple):
    """One action in a combination. `parts` indexes those of its parts that act."""

    action: str
    case: str | None
    factor: float
    parts: list[int]
    title: Words
    tips: bool = False


@immutable()
class Combination:
    """A row of a table, and which load parts act in it."""

    table: Combinations
    row: int
    envelope: Envelope
    acting: Floats
    # In EQU: the permanent parts that tip, and so take the high factor where the others take the low one.
    tipping: tuple[int, ...] = ()

    @staticmethod
    def worst_for(table: Combinations, row: int, envelope: Envelope, parts: Floats) -> "Combination":
        """The arrangement in this row that makes the sum of `parts` greatest."""
        tipping = _tipping(envelope, parts) if table.rules[row].gamma_G == EQU_HOLDING else ()
        return _arranged(table, row, envelope, envelope.harmful(parts.tolist()), tipping)

    @staticmethod
    def worst_in_each_row(table: Combinations, envelope: Envelope, parts: Floats) -> "Sequence[Combination]":
        return _arranged_rows(table, envelope, envelope.harmful(parts.tolist()), _tipping(envelope, parts))

    @property
    def rule(self) -> Rule:
        return self.table.rules[self.row]

    @cached_property
    def weights(self) -> Floats:
        """The factor on each part."""
        weights: Floats = self.acting * self.table.factors[self.row].take(self.envelope.action_of_part)
        if self.tipping:
            weights[list(self.tipping)] = self.table.tipping_factor(plain)
        weights.flags.writeable = False
        return weights

    @cached_property
    def duration(self) -> str:
        """That of the shortest action that acts."""
        acting = {part.action for part, on in zip(self.envelope.parts, self.weights.tolist(), strict=True) if on}
        return max(map(self.table.duration, acting), key=list(DURATIONS).index, default="permanent")

    def terms(self) -> Iterator[Term]:
        parts = self.envelope.parts
        for action, factor in zip(self.table.actions, self.table.factors[self.row], strict=True):
            own = [index for index, part in enumerate(parts) if part.action == action]
            on = [index for index in own if self.acting[index]]
            if action == PERMANENT and self.tipping:
                if holding := [index for index in on if index not in self.tipping]:
                    yield Term(action, None, float(factor), holding, _HOLDS)
                yield Term(action, None, float(self.table.tipping_factor(plain)), [*self.tipping], _TIPS, True)
                continue
            if not (factor and on):
                continue
            case = next((parts[index].case for index in on if parts[index].case), None)
            # A case that Laft has placed itself, such as a position of Q_k, brings its own title.
            own_title = next((parts[i].label for i in on if parts[i].case and not parts[i].optional), "")
            details: list[Words] = [own_title or case_title(case)] if case else []
            if any(parts[index].optional and parts[index].case in (None, case) for index in set(own) - set(on)):
                details += dict.fromkeys(parts[index].label for index in on if parts[index].optional)
            title = Sym("{a} [{details}]", a=ACTIONS[action], details=joined(details)) if details else ACTIONS[action]
            yield Term(action, case, float(factor), on, title)

    @cached_property
    def words(self) -> Words:
        terms = [Sym("{factor} × {title}", factor=Q(term.factor), title=term.title) for term in self.terms()]
        summed = joined(terms, " + ") if terms else "0"
        return Recurring("{equation}: {terms}", equation=self.rule.equation, terms=summed)

    def give(self, given: Given, parts: Floats, symbol: str, unit: str, name: str = "") -> Value:
        """The design value of an effect whose characteristic value for each part is `parts`."""
        summands = []
        for term in self.terms():
            mark = f"{symbol}{',' if '_' in symbol else '_'}{MARKS[term.action]}"
            if self.tipping and term.action == PERMANENT:
                mark += ",dst" if term.tips else ",stb"
            if not (value := float(parts[term.parts].sum())):
                continue
            characteristic = given(mark, value, unit, term.title)
            factor = self.table.tipping_factor(given) if term.tips else self.table.factor(given, self.rule, term.action)
            summands.append(characteristic if isinstance(factor, float) and factor == 1 else factor * characteristic)
        name = name or f"{symbol}{',' if '_' in symbol else '_'}d"
        if not summands:
            return given(name, 0.0, unit, T("No load"))
        standard = "EN 1995-1-1 {}" if self.table.situation is Situation.FINAL else "EN 1990 ({})"
        return define(name, total(summands), unit, clause=standard.format(self.rule.equation))


def _tipping(envelope: Envelope, parts: Floats) -> tuple[int, ...]:
    return tuple(np.flatnonzero((envelope.action_of_part == 0) & (parts > 0)).tolist())


@lru_cache(maxsize=256)
def _arranged_rows(
    table: Combinations, envelope: Envelope, on: tuple[int, ...], tipping: tuple[int, ...]
) -> tuple[Combination, ...]:
    holds = (rule.gamma_G == EQU_HOLDING for rule in table.rules)
    return tuple(_arranged(table, row, envelope, on, tipping if each else ()) for row, each in enumerate(holds))


@lru_cache(maxsize=2048)
def _arranged(
    table: Combinations, row: int, envelope: Envelope, on: tuple[int, ...], tipping: tuple[int, ...]
) -> Combination:
    """A combination holds no load's size, so checks and members share it, and its words."""
    acting = np.zeros(len(envelope.parts))
    acting[list(on)] = 1
    acting.flags.writeable = False
    return Combination(table, row, envelope, acting, tipping)


@dataclass(frozen=True, eq=False)
class Origin:
    """Where design forces come from: their combination, and each force's characteristic value for each part."""

    combination: Combination
    parts: Mapping[str, Floats]

    def give(self, given: Given, force: str, value: float, symbol: str, unit: str) -> Value | None:
        """`value` as the sum of the actions' shares, in either sense. None where it has been changed otherwise."""
        if given is plain or not value or force not in self.parts:
            return None
        parts = self.parts[force]
        found = float(self.combination.weights @ parts)
        if not math.isclose(abs(found), abs(value), rel_tol=1e-9):
            return None
        return self.combination.give(given, parts if found * value > 0 else -parts, symbol, unit)


class Effect(NamedTuple):
    """The worst value of one effect in one `sense`, 1 or -1. The combination is worked out only when asked for."""

    value: float
    sense: int
    table: Combinations
    row: int
    envelope: Envelope
    parts: Floats
    x: float | None = None

    @property
    def rule(self) -> Rule:
        return self.table.rules[self.row]

    @property
    def severity(self) -> float:
        return self.sense * self.value / self.table.k_mod.item(self.row)

    @property
    def combination(self) -> Combination:
        return Combination.worst_for(self.table, self.row, self.envelope, self.sense * self.parts)

    def words(self) -> Words:
        return self.combination.words

    def give(self, given: Given, symbol: str, unit: str, name: str = "") -> Value:
        return self.value if given is plain else self.combination.give(given, self.parts, symbol, unit, name)

    def give_k_mod(self, given: Given) -> Value:
        return self.table.give_k_mod(given, self.rule)


@immutable()
class Combiner:
    """Combines the load parts of one member."""

    basis: Basis
    envelope: Envelope
    service_class: int
    family: str
    storeys: tuple[tuple[str, int], ...] = ()

    @classmethod
    def of(
        cls,
        basis: Basis,
        parts: Sequence[Part],
        service_class: int,
        family: str,
        storeys: Mapping[str, int] | None = None,
    ) -> "Combiner":
        """`storeys` counts, for each action, the storeys that load a column or wall."""
        counted = storeys.items() if storeys and basis.settings.imposed_reduction else ()
        reduced = tuple(entry for entry in counted if imposed_reduction.applies(*entry))
        return cls(basis, _envelope(tuple(parts)), service_class, family, reduced)

    def table(self, situation: Situation) -> Combinations:
        basis = self.basis
        actions, reliability_class = self.envelope.actions, basis.settings.reliability_class
        return combinations(
            situation, basis.annex, actions, reliability_class, self.service_class, self.family, self.storeys
        )

    def with_lifting(self, reactions: Floats, lifting: Sequence[float]) -> tuple["Combiner", Floats]:
        """`reactions` (support, part) with the `lifting` share of the first part, the permanent load, as a new part."""
        if not any(lifting):
            return self, reactions
        apart = np.column_stack([reactions, lifting])
        apart[:, 0] -= lifting
        return replace(self, envelope=_envelope((*self.envelope.parts, Part(PERMANENT)))), apart

    def by_rule(self, situation: Situation, parts: Floats) -> Floats:
        """The greatest design value in each row of the table: (..., part, n) to (..., rule, n)."""
        table = self.table(situation)
        values: Floats = table.factors @ self.envelope.by_action(parts)
        if situation is Situation.EQUILIBRIUM:
            tipping = np.maximum(parts[..., self.envelope.action_of_part == 0, :], 0).sum(axis=-2, keepdims=True)
            values += (table.tipping_factor(plain) - table.factors[:, :1]) * tipping
        return values

    def worst(self, situation: Situation, parts: Floats, sense: int = 1, *, by_k_mod: bool = True) -> list[Effect]:
        """For each row of `parts` (effect, part): the most utilising combination, or without `by_k_mod` the largest."""
        table = self.table(situation)
        values = self.by_rule(situation, sense * parts.T)
        rows = (values / table.k_mod[:, None] if by_k_mod else values).argmax(axis=0).tolist()
        return [
            Effect(sense * values.item(row, index), sense, table, row, self.envelope, parts[index])
            for index, row in enumerate(rows)
        ]


@lru_cache(maxsize=256)
def _envelope(parts: tuple[Part, ...]) -> Envelope:
    present = {PERMANENT, *(part.action for part in parts)}
    return Envelope([action for action in ACTIONS if action in present], parts)
