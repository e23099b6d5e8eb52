"""Bounds that rule Q_k out without its influence lines. They may fail to rule it out, but never do so wrongly."""

from collections.abc import Sequence

import numpy as np

from engine.analysis.beam import bernstein
from engine.components.loading.positions import Placed
from engine.components.spanning.statics import Spot, Statics
from engine.design.combinations import Situation

# The greatest sagging and hogging moment in a span from a unit load on it, over its length.
_SAGGING, _HOGGING = 0.25, 0.2
# What a peak between two samples can add.
_MARGIN = 1.02
_SAMPLES = bernstein.basis(np.linspace(0, 1, 17))


def outweighed(statics: Statics, spot: Spot, situations: Sequence[Situation]) -> bool:
    """Whether the action's uniform load is worse than `spot` for every peak and reaction."""
    own = [load for load in statics.placed if load.action == spot.action]
    if spot.size < 0 or statics.structure.hinges or not all(map(_presses, own)):
        return False
    uniform = sum(load.size for load in own if load.case is None and is_even(load, statics))
    fields = statics.fields
    if len(fields) == 1 and not any(statics.structure.fixed):
        # Twice Q_k in all gives more moment everywhere, and more shear at the ends, where its peaks then are.
        plain = all(map(_presses, statics.placed)) or all(is_even(load, statics) for load in statics.placed)
        return plain and uniform * fields[0].length >= 2 * spot.size
    # Over a field, the influence line of a reaction or of a section elsewhere is at most three times its mean,
    # and twice on an overhang. That leaves only the load within the section's own field.
    if any(uniform * field.length < (2 if field.span is None else 3) * spot.size for field in fields):
        return False
    free = all(load.patterned and not ((force := load.arriving) and force.least) for load in own)
    return free and _outweighed_in_own_field(statics, spot, situations)


def is_even(load: Placed, statics: Statics) -> bool:
    whole = ("line", 0.0, statics.member.length)
    return (load.shape, load.start, load.end) == whole and load.size == load.size_at_end


def _presses(load: Placed) -> bool:
    least = force.least if (force := load.arriving) else min(load.size, load.size_at_end)
    return load.shape != "moment" and least >= 0


def _outweighed_in_own_field(statics: Statics, spot: Spot, situations: Sequence[Situation]) -> bool:
    solution, structure, envelope = statics.solution, statics.structure, statics.combiner.envelope
    hogging = _HOGGING if len(structure.supports) > 2 or any(structure.fixed) else 0.0
    # For each field: the greatest M, V, −M and −V from a unit load on it.
    unit = [
        (_SAGGING * field.length, 1.0, hogging * field.length, 1.0)
        if field.span is not None
        else (0.0, field.start > 0, field.length, field.start == 0)
        for field in statics.fields
    ]
    values = np.array([solution.moment, solution.shear]) @ _SAMPLES
    values = values.transpose(0, 2, 1, 3).reshape(2, len(envelope.parts), -1)
    by_action, index = envelope.by_action(np.concatenate([values, -values])), envelope.actions.index(spot.action)
    of_place = statics.piece_fields.repeat(_SAMPLES.shape[1])
    firsts, greatest = of_place.searchsorted(np.arange(len(unit))), spot.size * np.array(unit).T[:, of_place]
    swapped = by_action.copy()
    swapped[:, index] = _MARGIN * greatest
    for severity in (statics.combiner.table(situation).severity for situation in situations):
        known, reached = np.maximum.reduceat((severity @ np.array([by_action, swapped])).max(axis=2), firsts, axis=2)
        if ((reached > np.maximum(known, 0)) & (greatest[:, firsts] > 0)).any():
            return False
    return True
