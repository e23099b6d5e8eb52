"""What a member's diagrams can show: an envelope, one combination, or one load case."""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.envelope import Envelope
from engine.components.loading.tables import action_title
from engine.design.checks import Check
from engine.design.combinations import MARKS, Situation
from engine.design.effects import Combination, Combiner
from engine.model.components.steel import STEEL
from engine.text import Q, Sym, T, Words, joined

_GOVERNING = "governing"


class Blend(NamedTuple):
    """How load parts add up: each is taken `weights` times, and then enveloped over the rows of `factors`.

    Without `factors` they are just summed.
    """

    title: Words
    envelope: Envelope
    factors: Floats | None
    weights: Floats | None = None
    # Set for the envelope of all of a situation's combinations.
    situation: Situation | None = None

    def prepared(self, values: Floats) -> tuple[Floats, Floats]:
        """`values` (..., part, n) and factors (row, action) whose envelope is this blend."""
        if self.weights is not None:
            values = values * self.weights[:, None]
        if self.factors is not None:
            return values, self.factors
        # The first part is permanent and always acts, so the sum can ride on it.
        summed = np.zeros_like(values)
        summed[..., 0, :] = values.sum(axis=-2)
        return summed, np.eye(1, len(self.envelope.actions))

    def bounds(self, values: Floats) -> tuple[Floats, Floats]:
        """The least and the greatest: (part, n) to (n). They are one array where nothing is enveloped."""
        values, factors = self.prepared(values)
        if self.factors is None:
            total = values[0]
            return total, total
        least, greatest = (factors @ self.envelope.by_action(np.array([-values, values]))).max(axis=1)
        return -least, greatest


class Shown(NamedTuple):
    key: Hashable
    title: Words
    forces: Blend
    deflection: Blend


_ENVELOPES = {
    Situation.ULTIMATE: T("Envelope"),
    Situation.FIRE: T("Envelope in fire"),
    Situation.CHARACTERISTIC: T("Characteristic envelope"),
}
_FINAL, _INSTANTANEOUS = T("Final, with creep"), T("Instantaneous")


def envelope_of(combiner: Combiner, situation: Situation = Situation.ULTIMATE) -> Shown:
    """Design forces go with the final deflection, and characteristic ones with the instantaneous."""
    forces = Blend(situation.value, combiner.envelope, combiner.table(situation).factors, situation=situation)
    final = T("Final") if combiner.family == STEEL else _FINAL
    deflection = Blend(final, combiner.envelope, combiner.table(Situation.FINAL).factors)
    if situation is Situation.CHARACTERISTIC:
        deflection = forces._replace(title=_INSTANTANEOUS)
    return Shown(situation, _ENVELOPES[situation], forces, deflection)


def all_shown(
    combiner: Combiner, shares: Floats, fire: bool, check: Check | None = None, behind: Combiner | None = None
) -> Iterator[Shown]:
    """`shares` are the parts' sizes with every patterned load on. `behind` combines the check's own, if they differ."""
    situations = [situation for situation in _ENVELOPES if fire or situation is not Situation.FIRE]
    yield from (envelope_of(combiner, situation) for situation in situations)
    behind = behind or combiner
    if check and check.effect and (governing := check.effect.combination).envelope.parts == behind.envelope.parts:
        yield _governing(behind, check, governing)
    yield from _load_cases(combiner.envelope, shares)
    for situation in situations:
        yield from _combinations(combiner, situation)


def find_shown(
    key: Hashable,
    combiner: Combiner,
    shares: Floats,
    fire: bool,
    check: Check | None = None,
    behind: Combiner | None = None,
) -> Shown:
    """The design envelope, unless the member has what `key` asks for."""
    listed = () if key is None else all_shown(combiner, shares, fire, check, behind)
    return next((shown for shown in listed if shown.key == key), None) or envelope_of(combiner)


def _governing(combiner: Combiner, check: Check, combination: Combination) -> Shown:
    forces = deflection = Blend(combination.words, combiner.envelope, None, combination.weights)
    if combination.table.situation is Situation.FINAL:
        # Creep adds to the deflection only. The two tables have the same rows.
        table = combiner.table(Situation.CHARACTERISTIC)
        same = Combination(table, combination.row, combination.envelope, combination.acting)
        forces = Blend(same.words, combiner.envelope, None, same.weights)
    return Shown(_GOVERNING, T("Governing combination: {check}", check=check.title), forces, deflection)


def _load_cases(envelope: Envelope, shares: Floats) -> Iterator[Shown]:
    optional = np.array([part.optional for part in envelope.parts])
    for (action, case), members in zip(envelope.scenarios, envelope.membership, strict=True):
        title = action_title(action, case)
        if (members * optional).any():
            only = np.array([[float(other == action) for other in envelope.actions]])
            blend = Blend(T("{load}, worst pattern", load=title), envelope, only, members)
            yield Shown((action, case, "patterned"), blend.title, blend, blend)
            title = T("{load}, all on", load=title)
        blend = Blend(title, envelope, None, members * shares)
        yield Shown((action, case), title, blend, blend)


def _combinations(combiner: Combiner, situation: Situation) -> Iterator[Shown]:
    table = combiner.table(situation)
    for rule, factors in zip(table.rules, table.factors, strict=True):
        pairs = zip(table.actions, factors.tolist(), strict=True)
        terms = joined([Sym("{factor} {mark}", factor=Q(f), mark=MARKS[action]) for action, f in pairs if f], " + ")
        blend = Blend(Sym("{equation}: {terms}", equation=rule.equation, terms=terms), combiner.envelope, factors[None])
        yield Shown((situation, rule), Sym("{a}, {b}", a=situation.value, b=blend.title), blend, blend)
