"""The worst combination for a check of several effects that act together, such as N with M_y and M_z.

All the effects come from one combination, with one case and one arrangement of each action. Where few
arrangements can matter they are all tried at once. Otherwise they are searched by branch and bound: what the
undecided actions could add to each effect by itself bounds the utilisation from above.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import accumulate
from typing import NamedTuple, TypeAlias

import numpy as np

from engine.analysis import arrangements
from engine.analysis.arrays import Floats, Ints
from engine.analysis.beam import cubics
from engine.analysis.effort import require_search, require_searches, require_sorting
from engine.analysis.envelope import Envelope
from engine.caching import by_identity, cached_property
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Combinations, Situation
from engine.design.concurrent import Concurrent, Demand, Forces, sized
from engine.design.effects import Combination, Combiner
from engine.errors import NotGiven
from engine.formula import Given, Value, plain
from engine.text import Words

_AT_ONCE = 64
# From so many values on, it pays to sort out the curves that cannot peak.
_MANY_VALUES = 4000

# A utilisation. It must never fall when a size grows, and depend on the loads only through sizes over k_mod.
Criterion: TypeAlias = Callable[[Forces, Given], Value]


class _Trials:
    """Rows of a table of combinations, each with the parts that act in it."""

    def __init__(self, table: Combinations, envelope: Envelope, rows: Ints, chosen: Floats) -> None:
        self.table, self.envelope, self.rows, self._chosen = table, envelope, rows, chosen
        self.acting: Floats = np.maximum(chosen, 0.0)
        self.severity: Floats = self.acting * table.severity[rows].take(envelope.action_of_part, axis=1)
        self._combinations: dict[int, Combination] = {}

    def branched(self, which: Ints, choice: Floats) -> "_Trials":
        """Some of them, with one more choice made in every way."""
        chosen = (self._chosen[which, None] + choice).reshape(-1, choice.shape[1])
        return _Trials(self.table, self.envelope, self.rows[which].repeat(len(choice)), chosen)

    def combination(self, index: int) -> Combination:
        if index not in self._combinations:
            self._combinations[index] = Combination(
                self.table, self.rows.item(index), self.envelope, self.acting[index]
            )
        return self._combinations[index]


@by_identity
def _first_trials(table: Combinations, envelope: Envelope, choice: Floats) -> _Trials:
    rows = np.arange(len(table.rules))
    return _Trials(table, envelope, rows, np.zeros((len(rows), len(envelope.parts)))).branched(rows, choice)


class _Candidates(NamedTuple):
    """Each trial's sizes over its k_mod. Those that are zero in all are left out."""

    trials: _Trials
    sizes: Mapping[str, Floats]

    def has(self, name: str) -> bool:
        return name in self.sizes

    def give(self, given: Given, name: str, unit: str) -> Value:
        return self.sizes.get(name, 0.0)

    def give_k_mod(self, given: Given) -> Value:
        return 1.0


class Effects(NamedTuple):
    """The effects on one member, ready for any design situation."""

    demands: Mapping[str, Demand]
    choices: Sequence[Floats]

    @classmethod
    def of(cls, envelope: Envelope, demands: Mapping[str, Demand]) -> "Effects":
        """Put the axial force first: that makes the search short."""
        # Compression and tension read the same values, which then count once.
        distinct = {id(demand.values): demand for demand in demands.values()}
        require_sorting(len(envelope.parts), sum(_controls(demand).shape[1] for demand in distinct.values()))
        values = np.concatenate([_controls(demand) for demand in distinct.values()], axis=1).tolist()
        return cls(demands, arrangements.merged(arrangements.choices(envelope, values), len(values), _AT_ONCE))


class Interaction:
    """The effects on one member in one design situation."""

    def __init__(self, combiner: Combiner, situation: Situation, effects: Effects) -> None:
        self.demands, self._choices = effects
        self._table, self._envelope = combiner.table(situation), combiner.envelope
        if len(self._choices) > 1:
            require_search(len(self._choices) * len(self._table.rules) * self._cost)
        self._root = self._measure(_first_trials(self._table, self._envelope, self._choices[0]), 0)
        self._found: dict[int, Concurrent] = {}
        self._tried = 0

    @cached_property
    def _cost(self) -> float:
        """The values that one trial works out, weighted by the parts that each is summed from."""
        return sum(_controls(each).shape[1] for each in self.demands.values()) * (1 + len(self._envelope.parts) / 200)

    def check(
        self,
        topic: Topic,
        criterion: Criterion,
        uses: Sequence[str],
        place: Words | None = None,
        x: float | None = None,
    ) -> Check:
        """`uses` names the effects that the criterion reads. Without `x`, the check is at the first curve's peak."""
        if self._tried:
            require_searches(self._tried * self._cost)
        try:
            forces = self.worst(criterion, uses)
        except NotGiven as error:
            return Check(topic, np.nan, place, x, reason=error.cause)
        if x is None:
            curves = [name for name in uses if name in forces.sizes and self.demands[name].edges is not None]
            x = forces.peak(curves[0])[0] if curves else 0.0
        return evaluate(topic, partial(criterion, forces), place, x, effect=forces)

    def greatest(self, name: str) -> Concurrent:
        """The combination in which one effect is the most severe."""
        return self.worst(lambda forces, given: forces.give(given, name, "") / forces.give_k_mod(given), [name])

    def worst(self, criterion: Criterion, uses: Sequence[str]) -> Concurrent:
        if len(self._choices) > 1:
            return self._search(criterion, uses)
        index, present = 0, self._root.sizes.keys() & uses
        if present:
            # One effect alone is worst where it is greatest, whatever the criterion. A NaN wins an argmax.
            rated = criterion(self._root, plain) if len(present) > 1 else self._root.sizes[present.pop()]
            index = int(rated.argmax())
        if index not in self._found:
            self._found[index] = self._pick(self._root, index)
        return self._found[index]

    def _pick(self, candidates: _Candidates, index: int) -> Concurrent:
        combination = candidates.trials.combination(index)
        k_mod = combination.table.k_mod.item(combination.row)
        sizes = {name: size * k_mod for name, sizes in candidates.sizes.items() if (size := sizes.item(index))}
        return Concurrent(self.demands, combination, sizes)

    def _search(self, criterion: Criterion, uses: Sequence[str]) -> Concurrent:
        best, found = -np.inf, []
        pending: list[tuple[int, _Trials, Ints, Floats]] = []
        depth, candidates, tried = 0, self._root, 0
        while True:
            bounds: Floats = np.zeros(len(candidates.trials.rows))
            if candidates.sizes.keys() & uses:
                # A NaN must win, so that the check shows it: fmin makes it infinite.
                bounds = np.fmin(criterion(candidates, plain), np.inf)
            if depth + 1 < len(self._choices):
                order = np.argsort(-bounds, kind="stable")
                batches = np.split(order, range(1, len(order), _AT_ONCE // 4))
                pending += [(depth + 1, candidates.trials, batch, bounds[batch]) for batch in reversed(batches)]
            elif bounds.max() > best:
                best, found = bounds.max(), [self._pick(candidates, int(bounds.argmax()))]
            while pending and pending[-1][3][0] <= best * (1 + 1e-12):
                pending.pop()
            if not pending:
                self._tried += tried
                return found[0]
            depth, trials, batch, bounds = pending.pop()
            trials = trials.branched(batch[bounds > best], self._choices[depth])
            tried += len(trials.rows)
            require_search(tried * self._cost)
            candidates = self._measure(trials, depth)

    def _measure(self, trials: _Trials, depth: int) -> _Candidates:
        """The sizes are exact after the last choice, and upper bounds before it."""
        sizes = {}
        for name, demand in self.demands.items():
            if depth + 1 < len(self._choices):
                reach = self._reach[name][depth][:, trials.rows]
                size = _greatest(trials.severity @ _controls(demand) + reach, demand.sense, demand.edges is not None)
            elif demand.edges is None:
                size = sized(trials.severity.dot(demand.values), demand.sense)
            else:
                size = _peaks(trials, demand.values, demand.sense)
            if np.count_nonzero(size):
                sizes[name] = size
        return _Candidates(trials, sizes)

    @cached_property
    def _reach(self) -> dict[str, list[Floats]]:
        """For each effect and after each choice, the least and greatest that the later ones add: (2, rule, value)."""
        severity, found = self._table.severity.take(self._envelope.action_of_part, axis=1), {}
        later = [(choice.clip(0), np.flatnonzero(choice.max(axis=0) > 0)) for choice in self._choices[1:]]
        for name, demand in self.demands.items():
            added = ((severity[:, None, own] * choice[:, own]) @ _controls(demand)[own] for choice, own in later)
            ranges = [np.array([values.min(axis=1), values.max(axis=1)]) for values in added]
            found[name] = list(accumulate(reversed(ranges)))[::-1]
        return found


def _controls(demand: Demand) -> Floats:
    """(part, value)."""
    return demand.values[:, None] if demand.edges is None else _as_cubics(demand.values)


@by_identity
def _as_cubics(curves: Floats) -> Floats:
    controls: Floats = curves @ cubics.FROM_QUINTIC
    return controls.transpose(1, 0, 2).reshape(curves.shape[1], -1)


# Bending stays as it was while only the load from above changes.
@by_identity
def _peaks(trials: _Trials, curves: Floats, sense: int) -> Floats:
    if (curves == curves[..., :1]).all():
        level: Floats = sized(curves[..., 0] @ trials.severity.T, sense).max(axis=0)
        return level
    return _greatest((trials.severity @ _as_cubics(curves))[None], sense, True)


def _greatest(values: Floats, sense: int, curved: bool) -> Floats:
    """Each trial's size, from (bound, trial, value)."""
    if curved and values.size > _MANY_VALUES:
        return _greatest_of_many(values.reshape(*values.shape[:2], -1, cubics.ORDER), sense)
    if curved:
        values = cubics.candidates(values.reshape(*values.shape[:2], -1, cubics.ORDER))[1].reshape(values.shape)
    greatest: Floats = sized(values, sense).max(axis=(0, 2))
    return greatest


def _greatest_of_many(controls: Floats, sense: int) -> Floats:
    """A cubic lies between its control values, so only one with an inner value above all ends can hold the peak."""
    first, second, third, last = np.moveaxis(sized(controls, sense), -1, 0)
    greatest: Floats = np.maximum(first, last).max(axis=(0, 2))
    # Written so that a NaN is kept.
    higher = np.nonzero(~(np.maximum(second, third) <= greatest[:, None]))
    with np.errstate(invalid="ignore"):
        np.maximum.at(greatest, higher[1], sized(cubics.candidates(controls[higher])[1], sense).max(axis=1))
    return greatest
