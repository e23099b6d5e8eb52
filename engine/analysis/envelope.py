"""The worst arrangement of loads, found by the sign of each part's contribution instead of by trying them all."""

import math
from collections.abc import Container, Sequence
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.effort import require_cases
from engine.caching import cached_property
from engine.text import Words

# With more, nearly all of the membership table is zero, and multiplying by it is most of the work.
_FEW_SCENARIOS = 40


class Part(NamedTuple):
    """Loads that come and go together. An `optional` part is on only where it does harm."""

    action: str
    case: str | None = None
    optional: bool = False
    label: Words = ""


class Envelope:
    """Parts grouped by action and case. The first action always acts; each of the others may be absent.

    A scenario is one case of an action, together with that action's parts that have no case.
    """

    def __init__(self, actions: Sequence[str], parts: Sequence[Part]) -> None:
        self.actions = tuple(actions)
        self.parts = tuple(parts)
        self.action_of_part = np.array([self.actions.index(part.action) for part in parts], np.intp)
        self.scenarios: list[tuple[str, str | None]] = []
        self._spans: list[range] = []
        for action in actions:
            cases = dict.fromkeys(part.case for part in parts if part.action == action and part.case is not None)
            first = len(self.scenarios)
            self.scenarios += [(action, case) for case in cases or [None]]
            self._spans.append(range(first, len(self.scenarios)))
        require_cases(len(parts), len(self.scenarios))
        self.membership = np.array(
            [[p.action == action and p.case in (None, case) for p in parts] for action, case in self.scenarios], float
        )
        # For each action, each of its scenarios as the parts that always act and those that may.
        self.cases = [[self._split(scenario) for scenario in span] for span in self._spans]
        self._part_floor = np.array([0.0 if part.optional else -np.inf for part in parts])[:, None]
        self._action_floor = np.array([-np.inf] + [0.0] * (len(actions) - 1))[:, None]
        self._firsts = np.array([span[0] for span in self._spans])
        self._alternatives = [(index, other) for index, span in enumerate(self._spans) for other in span[1:]]

    def _split(self, scenario: int) -> tuple[tuple[int, ...], tuple[int, ...]]:
        action, case = self.scenarios[scenario]
        own = [i for i, part in enumerate(self.parts) if part.action == action and part.case in (None, case)]
        return tuple(i for i in own if not self.parts[i].optional), tuple(i for i in own if self.parts[i].optional)

    def by_scenario(self, values: Floats) -> Floats:
        """The greatest effect of each scenario: (..., parts, n) to (..., scenarios, n)."""
        acting = np.maximum(values, self._part_floor)
        if len(self.scenarios) <= _FEW_SCENARIOS:
            effects: Floats = self.membership @ acting
            return effects
        common, actions, cased = self._by_case
        summed: Floats = (common @ acting).take(actions, axis=-2)
        for scenario, part in cased:
            summed[..., scenario, :] += acting[..., part, :]
        return summed

    @cached_property
    def _by_case(self) -> tuple[Floats, list[int], list[tuple[int, int]]]:
        """Each action's parts without a case, each scenario's action, and the scenario of each part that has a case."""
        common = np.array(
            [[p.action == action and p.case is None for p in self.parts] for action in self.actions], float
        )
        numbers = {scenario: number for number, scenario in enumerate(self.scenarios)}
        cased = [(numbers[p.action, p.case], index) for index, p in enumerate(self.parts) if p.case is not None]
        return common, [self.actions.index(action) for action, _ in self.scenarios], cased

    def by_action(self, values: Floats) -> Floats:
        """The greatest effect of each action: (..., parts, n) to (..., actions, n)."""
        scenarios = self.by_scenario(values)
        firsts = scenarios.take(self._firsts, axis=-2) if self._alternatives else scenarios
        worst: Floats = np.maximum(firsts, self._action_floor)
        for action, scenario in self._alternatives:
            np.maximum(worst[..., action, :], scenarios[..., scenario, :], out=worst[..., action, :])
        return worst

    @cached_property
    def _by_sign(self) -> list[tuple[int, bool]] | None:
        """Each part and whether it always acts. None unless each of the others comes and goes by itself."""
        found = []
        for index, cases in enumerate(self.cases):
            steady, optional = cases[0]
            if len(cases) > 1 or (index and steady and len(steady + optional) > 1):
                return None
            found += [(part, not index and part in steady) for part in steady + optional]
        return found

    def harmful(self, values: Sequence[float], without: Container[str] = ()) -> tuple[int, ...]:
        """The parts that act in the arrangement with the greatest effect, apart from some actions."""
        noise = 1e-10 * max(map(abs, values), default=0.0)
        if self._by_sign is not None and not without:
            return tuple([part for part, always in self._by_sign if always or values[part] > noise])
        found: list[int] = []
        for index, cases in enumerate(self.cases):
            if self.actions[index] in without:
                continue
            greatest = noise if index else -math.inf
            worst: tuple[int, ...] = ()
            for acting, optional in cases:
                if optional:
                    acting += tuple([part for part in optional if values[part] > noise])
                effect = 0.0
                for part in acting:
                    effect += values[part]
                if effect > greatest:
                    greatest, worst = effect, acting
            found += worst
        return tuple(found)

    def arrangement(self, values: Floats) -> Floats:
        """1 for each part that is `harmful`, else 0."""
        acting = np.zeros(len(self.parts))
        acting[list(self.harmful(values.tolist()))] = 1
        return acting

    def arrangements(self, values: Floats) -> Floats:
        """`arrangement` for each column of `values` (parts, n)."""
        noise = 1e-10 * np.abs(values).max(axis=0)
        effects, acting = self.by_scenario(values), np.zeros_like(values)
        for index, span in enumerate(self._spans):
            own = effects[span.start : span.stop]
            present = own.max(axis=0) > noise if index else True
            parts = np.flatnonzero(self.membership[span].any(axis=0))
            acting[parts] = self.membership[span][:, parts].T[:, own.argmax(axis=0)] * present
        harmful: Floats = acting * (values > self._part_floor + noise)
        return harmful
