"""What the strips of a placed deck give each beam or wall, as even steps that keep force, moment and peaks."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from engine.design.transfer import Arrival, Footprint, Force, LoadKey, Racking, Reaction, summed, widest
from engine.model.components.deck_layout import Bearer
from engine.model.loads import SAME_PLACE

Forces: TypeAlias = Mapping[LoadKey, Force]

# Two end steps of this share, each with the load at its end, give a sloping load's own moment.
_END = (1 - 1 / math.sqrt(3)) / 2
_NOTHING = Force(0.0, 0.0, 0.0)


class Step(NamedTuple):
    """From and to a place across the deck, with the load for each length across it."""

    first: float
    last: float
    forces: Forces
    # What stands on the deck. The deck's own even load has no name.
    source: str = ""
    # Under a single joist: the width that it stands for.
    spacing: float = 0.0


def three_steps(first: float, last: float, forces: Sequence[Forces]) -> Iterator[Step]:
    """`forces` are those at the start, in the middle and at the end. Their total is Simpson's."""
    end = _END * (last - first)
    middle = {}
    outer, inner = (1 / 6 - _END) / (1 - 2 * _END), 2 / 3 / (1 - 2 * _END)
    for key, force in summed(forces, [outer, inner, outer]).items():
        least, greatest = min(force.least, force.full), max(force.greatest, force.full)
        middle[key] = Force(least, greatest, force.full, min(force.lifting, least, 0.0))
    yield Step(first, first + end, forces[0])
    yield Step(first + end, last - end, middle)
    yield Step(last - end, last, forces[2])


def reaction_on(
    bearer: Bearer,
    source: tuple[str, int],
    strips: Sequence[Reaction],
    steps: Sequence[Step],
    racking: Mapping[LoadKey, Racking],
) -> Reaction:
    """`strips` are the reactions of all the strips that rest on it."""
    cosine, extent = 1 / abs(bearer.stretch), bearer.end - bearer.start
    whole = replace(_of_all(strips, cosine), extent=extent, own_length=True, in_plan=True, racking=racking)
    placed = [each for step in _joined(steps) for each in _along(bearer, step)]
    if len(placed) == 1 and placed[0].last - placed[0].first >= extent - SAME_PLACE:
        return replace(whole, forces=placed[0].forces)
    placed.sort(key=lambda step: (step.source, step.first))
    pieces = []
    for first, last, forces, name, _ in placed:
        own = Reaction(forces, per_length=True, extent=last - first, in_plan=True, stepped=True)
        if not name:
            own = replace(own, footprint=whole.footprint, spacing=whole.spacing, hangs=whole.hangs)
            own = replace(own, concentrated=whole.concentrated)
        pieces.append(Arrival(name or source[0], source[1], first, own))
    mean = summed([step.forces for step in placed], [(step.last - step.first) / extent for step in placed])
    peak = _peak(placed, list(mean))
    # A spliced end may have all of what stands on the deck.
    ends = tuple(summed([end, _peak([s for s in placed if s.source], list(mean), True)]) for end in whole.ends)
    return replace(whole, forces=mean, pieces=tuple(pieces), peak=peak, ends=ends)


def _of_all(strips: Sequence[Reaction], cosine: float) -> Reaction:
    """The shortest contact, and the greatest Q_k and load on each end of a splice."""
    first = strips[0]
    if len(strips) == 1 and cosine == 1:
        return first
    contact = min((each.footprint.across for each in strips if each.footprint.across), default=None)
    actions = dict.fromkeys(action for each in strips for action in each.concentrated)
    spliced = [each.ends for each in strips if each.ends]
    return replace(
        first,
        footprint=Footprint(first.footprint.along, contact),
        concentrated={
            action: widest([each.concentrated[action] for each in strips if action in each.concentrated])
            for action in actions
        },
        ends=tuple(summed([_range(side)], [cosine]) for side in zip(*spliced, strict=True)),
        spacing=first.spacing and first.spacing / cosine,
    )


def _range(forces: Sequence[Forces]) -> dict[LoadKey, Force]:
    return {key: widest([each.get(key, _NOTHING) for each in forces]) for own in forces for key in own}


def _joined(steps: Sequence[Step]) -> list[Step]:
    joined: list[Step] = []
    for step in sorted(steps, key=lambda step: (step.source, step.first)):
        last = joined[-1] if joined else None
        if last and abs(last.last - step.first) < 1e-6 and last.source == step.source and _equal(last, step):
            joined[-1] = last._replace(last=step.last)
        else:
            joined.append(step)
    return joined


def _equal(one: Step, other: Step) -> bool:
    return one.forces.keys() == other.forces.keys() and all(
        math.isclose(a, b, rel_tol=1e-12, abs_tol=1e-12)
        for key, force in one.forces.items()
        for a, b in zip(force, other.forces[key], strict=True)
    )


def _along(bearer: Bearer, step: Step) -> Iterator[Step]:
    """Placed from the start of the loaded part. What lies past the carrier's end is moved in on it."""
    start, end = sorted(bearer.position(v) - bearer.start for v in step[:2])
    extent = bearer.end - bearer.start
    cuts = [start, *(x for x in (0.0, extent) if start + SAME_PLACE < x < end - SAME_PLACE), end]
    for a, b in pairwise(cuts):
        length = min(b - a, extent)
        first = min(max(a, 0.0), extent - length)
        forces = summed([step.forces], [(b - a) / length / abs(bearer.stretch)])
        yield step._replace(first=first, last=first + length, forces=forces, spacing=step.spacing * abs(bearer.stretch))


def _peak(steps: Sequence[Step], keys: Sequence[LoadKey], with_none: bool = False) -> dict[LoadKey, Force]:
    """The least and the greatest load anywhere. A single joist's load counts over its spacing."""
    if not steps:
        return {}
    first, last, spacing = np.array([(step.first, step.last, step.spacing) for step in steps]).T
    middle, width = (first + last) / 2, np.maximum(last - first, spacing)
    sizes = np.array([[step.forces.get(key, _NOTHING) for key in keys] for step in steps])
    edges = np.unique(np.round(np.concatenate([middle - width / 2, middle + width / 2]), 2))
    covering = np.abs((edges[:-1, None] + edges[1:, None]) / 2 - middle) < width / 2
    covering = covering[covering.any(axis=1)] * ((last - first) / width)
    rows = np.tensordot(covering, sizes, 1).tolist()
    none = [_NOTHING] if with_none else []
    return {key: widest([*none, *(Force(*row[index]) for row in rows)]) for index, key in enumerate(keys)}
