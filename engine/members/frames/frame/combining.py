"""The combinations that a frame is solved for, one by one, since ties and second order allow no superposition.

Where they are few, every case and arrangement is taken. Otherwise those are taken that are worst for some force,
edge stress or deflection in a linear analysis.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats, Ints
from engine.analysis.envelope import Envelope
from engine.design.combinations import Combinations, Situation
from engine.design.effects import Combination, Combiner
from engine.text import T, Text

# The most that are all solved, and the most rules times arrangements that are looked through for them.
ALL_OF_THEM, _LOOKED_THROUGH = 2400, 64000
# The rules that are tried with each arrangement that is chosen.
_RUNNERS = 3
# The label of the parts that turn the share of the bracing round. All actions push the same way.
SWAY = T("sway to the right")
# That of the parts by which braced bays press the legs down, instead of lifting them.
PRESSED = T("pressed by the bracing")


class Combined(NamedTuple):
    # (combination, column): the factor on each load column, and whether it acts.
    weights: Floats
    acting: Floats
    k_mod: Floats
    combination: Callable[[int], Combination]
    # False where they were too many to take all.
    complete: bool


def combined(
    variants: Sequence[tuple[Combiner, list[int]]],
    situation: Situation,
    columns: int,
    effects: Callable[[], Floats],
    worst_only: bool = False,
) -> Combined:
    """Each variant combines some of the columns. `effects` gives (column, effect)."""
    weights, acting, k_mod, origins = [], [], [], []
    complete = True
    for combiner, own in variants:
        table, envelope = combiner.table(situation), combiner.envelope
        every = None if worst_only else _every(table, envelope)
        rows, on = every or _worst(table, envelope, effects()[own])
        complete &= every is not None
        spread = np.zeros((2, len(rows), columns))
        spread[0][:, own], spread[1][:, own] = on * table.factors[rows][:, envelope.action_of_part], on
        weights.append(spread[0])
        acting.append(spread[1])
        k_mod.append(table.k_mod[rows])
        origins += [(table, row, envelope, each) for row, each in zip(rows.tolist(), on, strict=True)]
    return Combined(
        np.vstack(weights), np.vstack(acting), np.concatenate(k_mod), lambda i: Combination(*origins[i]), complete
    )


@lru_cache(maxsize=256)
def _every(table: Combinations, envelope: Envelope) -> tuple[Ints, Floats] | None:
    counts = [bool(i) + sum(2 ** len(free) for _, free in cases) for i, cases in enumerate(envelope.cases)]
    if math.prod(counts) * len(table.rules) > _LOOKED_THROUGH:
        return None
    options = [
        [()] * bool(index) + [sum(on, steady) for steady, free in cases for on in product(*[((), (i,)) for i in free])]
        for index, cases in enumerate(envelope.cases)
    ]
    acting = np.zeros((math.prod(counts), len(envelope.parts)))
    for row, picked in zip(acting, product(*options), strict=True):
        row[list(sum(picked, ()))] = 1
    for label in (SWAY, PRESSED):
        acting = acting[_one_way(envelope, acting, label)]
    rows, acting = np.arange(len(table.rules)).repeat(len(acting)), np.tile(acting, (len(table.rules), 1))
    # Without its leading action, a combination lies between others.
    leads = np.array(
        [[rule.leading is None or rule.leads(part.action) for part in envelope.parts] for rule in table.rules]
    )
    kept = (acting * leads[rows]).any(axis=1) | ~acting[:, envelope.action_of_part > 0].any(axis=1)
    found = _distinct(table, envelope, rows[kept], acting[kept])
    return found if len(found[0]) <= ALL_OF_THEM else None


def _one_way(envelope: Envelope, acting: Floats, label: Text) -> list[int]:
    turning = [index for index, part in enumerate(envelope.parts) if part.label == label]
    present = acting @ (envelope.action_of_part[:, None] == envelope.action_of_part[turning]) > 0
    turned = acting[:, turning] > 0
    return np.flatnonzero(~turned.any(axis=1) | (turned == present).all(axis=1)).tolist()


def _worst(table: Combinations, envelope: Envelope, effects: Floats) -> tuple[Ints, Floats]:
    effects = np.hstack([effects, -effects])
    # A load with next to no say in an effect would only multiply the arrangements.
    effects = np.where(np.abs(effects) > 1e-3 * np.abs(effects).max(axis=0), effects, 0.0)
    by_action, acting = envelope.by_action(effects), envelope.arrangements(effects).T
    # A check mixes effects, so a runner-up may govern. Steel has no k_mod, so the greatest force counts too.
    rows = [*np.argsort(-table.severity @ by_action, axis=0)[:_RUNNERS], (table.factors @ by_action).argmax(axis=0)]
    return _distinct(table, envelope, np.concatenate(rows), np.tile(acting, (len(rows), 1)))


def _distinct(table: Combinations, envelope: Envelope, rows: Ints, acting: Floats) -> tuple[Ints, Floats]:
    """Of those with equal factors, the one with the lowest k_mod."""
    weights = acting * table.factors[rows][:, envelope.action_of_part]
    found: dict[bytes, int] = {}
    for index in np.argsort(table.k_mod[rows], kind="stable").tolist():
        found.setdefault(weights[index].tobytes(), index)
    kept = sorted(found.values())
    return rows[kept], (weights[kept] > 0).astype(np.float64)
