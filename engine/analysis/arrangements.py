"""The few arrangements of load parts among which the worst for several effects together must lie."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from typing import TypeAlias

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.corners import corners, spanned
from engine.analysis.envelope import Envelope

# A set of alternatives, each of which lists the parts that act, and as ~index those that no later choice can add.
Choice: TypeAlias = tuple[tuple[int, ...], ...]

# Up to so many loads, every subset is tried.
_FEW = 5
_MOST_CORNERS = 2500


def choices(envelope: Envelope, effects: Sequence[Sequence[float]]) -> tuple[Choice, ...]:
    """Independent choices, from each part's values.

    Whatever is convex in those values is greatest where one alternative is taken from each choice, whatever the load
    factors. The actions that change only the first value make one choice between them.
    """
    mixed = {part.action for part, row in zip(envelope.parts, effects, strict=True) if any(row[1:])}
    found = [each for i, a in enumerate(envelope.actions) if a in mixed for each in _choices(envelope, i, effects)]
    if len(mixed) < len(envelope.actions):
        first = [row[0] for row in effects]
        found.insert(0, (envelope.harmful(first, mixed), envelope.harmful([-value for value in first], mixed)))
    return tuple(found)


def _choices(envelope: Envelope, action: int, effects: Sequence[Sequence[float]]) -> list[Choice]:
    found: list[tuple[int, ...]] = [()] if action else []
    for steady, optional in envelope.cases[action]:
        groups = _alike(optional, effects)
        if len(groups) <= _FEW:
            found += [sum(picked, steady) for picked in product(*[((), group) for group in groups])]
        elif subsets := _corner_subsets(tuple(tuple(effects[group[0]]) for group in groups)):
            found += [sum((groups[index] for index in subset), steady) for subset in subsets]
        else:
            return _one_by_one(envelope, action, effects)
    return [tuple(found)]


def _alike(optional: Sequence[int], effects: Sequence[Sequence[float]]) -> list[tuple[int, ...]]:
    """Optional parts whose effects are in proportion are worst all on or all off."""
    alike: dict[tuple[float, ...], list[int]] = {}
    for i in optional:
        if scale := max(map(abs, effects[i])):
            alike.setdefault(tuple([round(value / scale * 1e13) for value in effects[i]]), []).append(i)
    return [tuple(group) for group in alike.values()]


@lru_cache(maxsize=32)
def _corner_subsets(effects: tuple[tuple[float, ...], ...]) -> list[list[int]]:
    """Nothing where the effects differ in so many ways that the corners are too many to list."""
    vectors = spanned(np.array(effects))
    return sorted(map(sorted, corners(vectors))) if len(vectors) ** (vectors.shape[1] - 1) <= _MOST_CORNERS else []


def _one_by_one(envelope: Envelope, action: int, effects: Sequence[Sequence[float]]) -> list[Choice]:
    """The case first, and then each load on or off, the greatest first, so that a search can prune early."""
    cases = envelope.cases[action]
    free = sorted({index for _, optional in cases for index in optional})
    first = [
        (*steady, *(~index for index in free if index not in optional))
        for steady, optional in ([((), ())] if action else []) + cases
    ]
    sizes = np.abs(np.array(effects))
    sizes = (sizes / np.maximum(sizes.max(axis=0), 1e-300)).sum(axis=1)
    return [tuple(first), *(((), (index,)) for index in sorted(free, key=lambda index: -sizes[index]))]


# Loads that change only in size leave the choices as they were.
@lru_cache(maxsize=256)
def merged(independent: tuple[Choice, ...], parts: int, most: int) -> Sequence[Floats]:
    """Each choice as (alternative, part), with 1 for the parts that act and -1 for those that are barred.

    They are multiplied out while that leaves at most `most` alternatives in each.
    """
    found: list[Floats] = []
    for choice in independent:
        acting = np.zeros((len(choice), parts))
        for row, indices in zip(acting, choice, strict=True):
            row[[index for index in indices if index >= 0]] = 1
            row[[~index for index in indices if index < 0]] = -1
        if found and len(found[-1]) * len(choice) <= most:
            found[-1] = (found[-1][:, None] + acting).reshape(-1, parts)
        else:
            found.append(acting)
    return found
