"""What the sizing of beams and of slabs has in common."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from engine.analysis.arrays import Floats
from engine.components.sizers.base import Step, recalculated
from engine.components.spanning.statics import Statics
from engine.design.checks import Check
from engine.design.transfer import support_title
from engine.formula import Value
from engine.model.components.spanning import SpanningMember
from engine.model.records.paths import with_value
from engine.text import Q, T

_STEP, _LONGEST = 5.0, 1000.0
# The estimate leaves the room around the contact as it is, so the trials start a little short of it.
_MARGIN = 1.03
_BOTH_WAYS = np.array([[0.0], [-1.0], [1.0]])
# Shear adds c·EI/(GA·l²) to a deflection; c is greatest in a span with fixed ends.
MOST_SHEAR_DEFLECTION = 48.0


def longer_bearings(member: SpanningMember, check: Check, lengths: Sequence[float | None]) -> Iterator[Step]:
    """`lengths` are the contacts as they are. A deck of several bands has other carriers than its worst strip."""
    if member.is_banded:
        lengths = [member.supports[member.support_of(index)].bearing for index in range(len(member.rests()))]
    for index, length in enumerate(lengths):
        if length and check.id == "bearing" and check.place == support_title(index):
            for size in _promising(check, length):
                supports = with_value(member.all_supports, (member.support_of(index), "bearing"), size)
                title = T("Lengthen the bearing at {place} to {l}", place=support_title(index), l=Q(size, "mm"))
                yield Step(title, replace(member, supports=supports))


def _promising(check: Check, length: float) -> list[float]:
    longer = np.arange(_STEP * (math.floor(length / _STEP) + 1), _LONGEST + 1, _STEP)
    estimates = np.broadcast_to(recalculated(check, {"l": lambda _: longer}), longer.shape)
    return [float(size) for size in longer[estimates <= _MARGIN]]


def is_indeterminate(statics: Statics) -> bool:
    return sum(1 + fixed for fixed in statics.structure.fixed) > 2 + len(statics.structure.hinges)


def weight_relief(statics: Statics, added: Floats) -> dict[str, Callable[[Value], Value]]:
    """Each permanent effect as it is, and moved both ways by the most that each `added` weight could give."""
    member = statics.member
    downwards = all(
        load.shape != "moment" and min(load.size, load.size_at_end, *(load.arriving or ())) >= 0
        for load in statics.placed
    )
    if not member.self_weight or (downwards and len(statics.fields) == 1):
        return {}
    # The simple span that bends at least as much as any field.
    span = max(field.length * (2 if field.span is None or member.hinges else 1) for field in statics.fields)
    weight = _BOTH_WAYS * added
    moment = weight * span**2 / 8
    force = weight * span + 2 * moment / min(field.length for field in statics.fields)
    EI, GA = statics.structure.bending_stiffness, statics.structure.shear_stiffness
    deflection = 2 * moment * (5 * span**2 / (48 * EI) + 1 / GA)
    return {
        "M_G": lambda M: M + moment,
        "V_G": lambda V: V + force,
        "F_G": lambda F: F + force,
        "w_G": lambda w: w + deflection,
    }


def least_with_relief(utilisations: Floats, count: int) -> Floats:
    """The least between the moves of `weight_relief`. An effect falls as fast one way as it rises the other."""
    rows = np.broadcast_to(utilisations, (len(_BOTH_WAYS), count))
    least: Floats = np.maximum(2 * rows[0] - rows.max(axis=0), 0.0)
    return least
