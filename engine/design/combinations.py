"""EN 1990 combinations, as a small table of factors for each design situation.

The rule is every subset of the variable actions, each in turn leading, with the k_mod of its shortest action.
A row stands for all subsets of the actions that last at least as long as its load duration: the envelope
leaves out those that relieve. The table therefore grows with the number of actions, not with its subsets.
The imposed categories A to G lead together, and category H never acts with snow or wind.
The earthquake is in one row of the ultimate table, and in no other.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.caching import cached_property
from engine.codes.en1991.imposed_reduction import storey_reduction
from engine.design.annex import DURATIONS, Annex
from engine.formula import Given, Value, plain, plain_once
from engine.model.components.steel import STEEL
from engine.model.loads import ACTIONS, EARTHQUAKE, PERMANENT
from engine.text import T

# Each action's index in symbols such as M_G and ψ_0,S.
MARKS = {action: "Q" + action[-1] for action in ACTIONS} | {PERMANENT: "G", "snow": "S", "wind": "W", EARTHQUAKE: "E"}
_ROOF, _WEATHER = "imposed-H", ("snow", "wind")


def _of_floors(action: str | None) -> bool:
    """EN 1991-1-1 3.3.1(2)P: the categories A to G lead as one action."""
    return action is not None and action.startswith("imposed") and action != _ROOF


class Situation(Enum):
    ULTIMATE = T("Ultimate limit state")
    EQUILIBRIUM = T("Equilibrium (EQU)")
    FIRE = T("Accidental, fire")
    CHARACTERISTIC = T("Characteristic")
    FINAL = T("Characteristic with creep")


_EQUATIONS = {
    Situation.EQUILIBRIUM: "EQU",
    Situation.FIRE: "6.11b",
    Situation.CHARACTERISTIC: "6.14b",
    Situation.FINAL: "2.2.3(5)",
}
EQU_TIPPING, EQU_HOLDING = "gamma_G_EQU.sup", "gamma_G_EQU.inf"


class Rule(NamedTuple):
    equation: str
    # Of the categories that lead together, the first.
    leading: str | None
    # The annex key of the factor on permanent load, where it has one.
    gamma_G: str = ""
    duration: str = "instantaneous"
    # EN 1991-1-1 3.3.2(1): the actions that are left out, to keep category H apart from snow and wind.
    without: tuple[str, ...] = ()

    def leads(self, action: str) -> bool:
        return action == self.leading or (_of_floors(action) and _of_floors(self.leading))


# EN 1990 6.4.3.4: G + A_Ed + Σψ_2·Q.
SEISMIC = Rule("6.12b", EARTHQUAKE, without=("wind",))


@dataclass(frozen=True, eq=False)
class Combinations:
    situation: Situation
    annex: Annex
    actions: tuple[str, ...]
    reliability_class: int
    service_class: int
    family: str
    # The actions that α_n reduces, each with its number of storeys.
    storeys: tuple[tuple[str, int], ...] = ()

    def duration(self, action: str) -> str:
        if action == EARTHQUAKE:
            return SEISMIC.duration
        return "permanent" if action == PERMANENT else self.annex.word(f"duration.{action}")

    def admits(self, rule: Rule, action: str) -> bool:
        if action == EARTHQUAKE:
            return rule.leading == EARTHQUAKE
        order = list(DURATIONS)
        return action not in rule.without and order.index(self.duration(action)) <= order.index(rule.duration)

    @cached_property
    def rules(self) -> tuple[Rule, ...]:
        following = list(filter(_of_floors, self.actions))[1:]
        leaders = tuple(action for action in self.actions[1:] if action not in following and action != EARTHQUAKE)
        if self.situation is Situation.ULTIMATE:
            return (*self._ultimate_rules(leaders), *[SEISMIC] * (EARTHQUAKE in self.actions))
        equation = _EQUATIONS[self.situation]
        sides = (EQU_TIPPING, EQU_HOLDING) if self.situation is Situation.EQUILIBRIUM else ("",)
        return tuple(
            Rule(equation, leading, side, without=without)
            for leading in leaders or (None,)
            for without in self._left_out(leading)
            for side in sides
        )

    def _left_out(self, leading: str | None) -> list[tuple[str, ...]]:
        if _ROOF not in self.actions or not set(_WEATHER) & set(self.actions):
            return [()]
        if leading == _ROOF:
            return [_WEATHER]
        accompanies = leading not in _WEATHER and any(self.annex.number(f"psi_{i}.{_ROOF}") for i in (0, 2))
        return [(_ROOF,), _WEATHER] if accompanies else [(_ROOF,)]

    def _ultimate_rules(self, leaders: tuple[str, ...]) -> Iterator[Rule]:
        split = self.annex.word("uls") == "6.10a/b"
        first, second = ("6.10a", "6.10b") if split else ("6.10", "6.10")
        for duration, leading in product(DURATIONS, (None, *leaders)):
            for without in self._left_out(leading):
                rule = Rule(second if leading else first, leading, "gamma_G.sup", duration, without)
                acting = [action for action in self.actions if self.admits(rule, action)]
                if duration not in map(self.duration, acting):
                    continue
                if leading is None and (split or duration == "permanent"):
                    yield rule
                elif any(map(rule.leads, acting)):
                    yield rule._replace(gamma_G="gamma_G.reduced") if split else rule
                else:
                    continue
                if leading or duration == "permanent":
                    yield rule._replace(gamma_G="gamma_G.inf")

    @cached_property
    def factors(self) -> Floats:
        """(rule, action)."""
        return np.array(
            [
                [self.factor(plain, rule, a) if self.admits(rule, a) else 0.0 for a in self.actions]
                for rule in self.rules
            ]
        )

    @cached_property
    def k_mod(self) -> Floats:
        """For each rule; 1 outside the ultimate limit state."""
        ultimate = self.situation is Situation.ULTIMATE
        return np.array([self.give_k_mod(plain, rule) if ultimate else 1.0 for rule in self.rules])

    @cached_property
    def severity(self) -> Floats:
        """The factors over k_mod, so that the greatest sum has the greatest utilisation."""
        return self.factors / self.k_mod[:, None]

    @plain_once
    def give_k_mod(self, given: Given, rule: Rule) -> Value:
        if self.family == STEEL:
            return 1.0
        meaning = None
        if given is not plain:
            meaning = T("Service class {n}, {duration} load", n=self.service_class, duration=DURATIONS[rule.duration])
        return self.annex.give(given, f"k_mod.SC{self.service_class}.{rule.duration}", "k_mod", meaning=meaning)

    def factor(self, given: Given, rule: Rule, action: str) -> Value:
        def psi(index: int) -> Value:
            return self.annex.give(
                given, f"psi_{index}.{action}", f"ψ_{index},{MARKS[action]}", meaning=ACTIONS[action]
            )

        if rule.leading == EARTHQUAKE:
            return 1.0 if action in (PERMANENT, EARTHQUAKE) else psi(2)
        if action == EARTHQUAKE or (action == _ROOF and rule.leading in _WEATHER):
            return 0.0
        permanent, leading = action == PERMANENT, rule.leads(action)
        # EN 1991-1-1 3.3.2(2): α_n never comes together with a ψ factor.
        reduced = leading and action in dict(self.storeys)
        match self.situation:
            case Situation.FIRE:
                return 1.0 if permanent else psi(1 if leading else 2)
            case Situation.CHARACTERISTIC:
                return 1.0 if permanent or leading else psi(0)
            case Situation.FINAL if self.family == STEEL:
                return 1.0 if permanent or leading else psi(0)
            case Situation.FINAL:
                key = f"k_def.{self.family}.SC{self.service_class}"
                k_def = self.annex.give(given, key, "k_def", meaning=T("Creep factor"))
                return 1 + k_def if permanent else (1 if leading else psi(0)) + psi(2) * k_def
        gamma = self._partial_factor(given, rule, permanent)
        if reduced:
            return gamma * self.give_reduction(given, action)
        return gamma if permanent or leading else gamma * psi(0)

    def tipping_factor(self, given: Given) -> Value:
        """EN 1990 6.4.3.1(4): in EQU, the factor on the permanent load that tips."""
        return self._partial_factor(given, Rule("EQU", None, EQU_TIPPING), permanent=True)

    def give_reduction(self, given: Given, action: str) -> Value:
        mark = MARKS[action]
        n = given(f"n_{mark}", dict(self.storeys)[action], "", T("Storeys above with this category"))
        psi_0 = self.annex.give(given, f"psi_0.{action}", f"ψ_0,{mark}", meaning=ACTIONS[action])
        return storey_reduction.named(f"α_n,{mark}")(n, psi_0)

    def _partial_factor(self, given: Given, rule: Rule, permanent: bool) -> Value:
        key, symbol = (rule.gamma_G, "γ_G") if permanent else ("gamma_Q", "γ_Q")
        if permanent and self.situation is Situation.EQUILIBRIUM:
            symbol = "γ_G,sup" if key == EQU_TIPPING else "γ_G,inf"
        gamma = self.annex.give(given, key, symbol, meaning=T("Load factor"))
        key = f"K_FI.{'permanent' if permanent else 'variable'}.RC{self.reliability_class}"
        if self.annex.number(key) == 1 or (permanent and rule.gamma_G.endswith(".inf")):
            return gamma
        return self.annex.give(given, key, "K_FI", meaning=T("Reliability class")) * gamma


# Tables are shared between members, since most have the same few actions.
combinations = lru_cache(maxsize=1024)(Combinations)
