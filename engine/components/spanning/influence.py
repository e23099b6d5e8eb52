"""Where a moving point load does most harm, found from the member's influence lines."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats, Ints
from engine.analysis.beam import bernstein
from engine.analysis.beam.solver import solve
from engine.analysis.beam.structure import Loading, PointLoad, Structure
from engine.components.spanning.statics import Statics
from engine.design.combinations import Situation

# A load this far from a support, in mm, still gives shear beside it.
BESIDE = 0.005
_STEPS, _STEPS_IN_MANY, _MANY = 12, 6, 10
# What a peak between two positions can add, as a share of the field's greatest effect.
_MARGIN = 0.04
_NOISE = 1e-5

Stretch = tuple[float, float]


class Influence(NamedTuple):
    """The effects of a unit load at each of the positions `x`, at both ends of every piece between the `edges`."""

    x: Floats
    edges: Floats
    # (moment or shear, position, place) and (support, position).
    effects: Floats
    reactions: Floats

    def within(self, stretch: Stretch) -> slice:
        return slice(*self.x.searchsorted([stretch[0] - 1e-9, stretch[1] + 1e-9]).tolist())

    def reaction_range(self, support: int, stretch: Stretch) -> tuple[float, float]:
        own = self.within(stretch)
        x, line = self.x[own], self.reactions[support, own]
        return -_peak(x, -line)[1], _peak(x, line)[1]


def influence_of(statics: Statics, stretches: Sequence[Stretch]) -> Influence:
    return _influence(statics.structure, tuple(statics.solution.edges.tolist()), frozenset(stretches))


@lru_cache(maxsize=128)
def _influence(structure: Structure, edges: tuple[float, ...], stretches: frozenset[Stretch]) -> Influence:
    nodes = sorted({0.0, structure.length, *structure.supports, *structure.hinges})
    steps = _STEPS if len(nodes) <= _MANY else _STEPS_IN_MANY
    grid = [a + (b - a) * step / steps for a, b in pairwise(nodes) for step in range(1, steps)]
    grid += [edge + side for edge in edges for side in (-BESIDE, BESIDE)]
    inside = {x for x in grid if any(start < x < end for start, end in stretches)}
    positions = sorted(inside.union(*stretches))
    loading = Loading(len(positions), [], [PointLoad(column, x, 1.0) for column, x in enumerate(positions)])
    solution = solve(structure, loading, edges)
    ends = np.array([curves[:, :, :: bernstein.ORDER - 1] for curves in (solution.moment, solution.shear)])
    effects = ends.transpose(0, 2, 1, 3).reshape(2, len(positions), -1)
    return Influence(np.array(positions), solution.edges, effects, solution.reactions)


class Search:
    """Finds the positions at which a load in place of all of one action may be worse than that action's own loads."""

    def __init__(self, statics: Statics, influence: Influence, situations: Sequence[Situation]) -> None:
        self._influence, envelope = influence, statics.combiner.envelope
        self._actions = envelope.actions
        self._severities = [statics.combiner.table(situation).severity for situation in situations]
        values, fields = _at_places(statics, influence.edges)
        self._firsts = fields.searchsorted(np.arange(len(statics.fields)))
        # The first axis is M, V, −M and −V.
        self._by_action = envelope.by_action(np.concatenate([values, -values]))
        reactions = statics.solution.reactions.T
        self._reactions = envelope.by_action(np.array([reactions, -reactions]))

    def positions(self, action: str, size: float, stretch: Stretch) -> Iterator[float]:
        influence, index = self._influence, self._actions.index(action)
        own = influence.within(stretch)
        x, effects, lines = influence.x[own], size * influence.effects[:, own], size * influence.reactions[:, own]
        for side, sense in enumerate((1, -1)):
            beaten = (sense * lines).max(axis=1) * (1 + _MARGIN) > self._reactions[side, index] + _NOISE * abs(size)
            for line in lines[beaten]:
                yield _peak(x, sense * line)[0]
        effects = np.concatenate([effects, -effects])
        greatest = effects.max(axis=1)
        felt = greatest > _NOISE * np.abs(greatest).max(axis=1, keepdims=True) + _NOISE * abs(size)
        bounds = [*self._firsts.tolist(), effects.shape[2]]
        for severity in self._severities:
            usual, factor = severity @ self._by_action, severity[:, index, None]
            others = usual - factor * self._by_action[:, index, None]
            with_load = (others + factor * greatest[:, None]).max(axis=1) * felt
            reached = np.maximum.reduceat(with_load, self._firsts, axis=1)
            known = np.maximum.reduceat(usual.max(axis=1), self._firsts, axis=1)
            margin = _MARGIN * np.maximum(known, known[[2, 3, 0, 1]])
            for curve, field in np.argwhere(reached > np.maximum(known - margin, 0)).tolist():
                places = slice(bounds[field], bounds[field + 1])
                totals = others[curve, :, None, places] + factor[:, :, None] * effects[curve, :, places]
                totals = np.where(felt[curve, places], totals.max(axis=0), -np.inf).max(axis=1)
                yield from (float(x[totals.argmax()]), _peak(x, totals)[0])


def _at_places(statics: Statics, edges: Floats) -> tuple[Floats, Ints]:
    """Moment and shear at both ends of each finer piece, as (curve, part, place), and each place's field."""
    solution = statics.solution
    piece = (solution.edges.searchsorted((edges[:-1] + edges[1:]) / 2) - 1).repeat(2)
    start = solution.edges[piece]
    t = (edges.repeat(2)[1:-1] - start) / (solution.edges[piece + 1] - start)
    curves = np.array([solution.moment[piece], solution.shear[piece]])
    return np.einsum("cnpk,kn->cpn", curves, bernstein.basis(t)), statics.piece_fields[piece]


def _peak(x: Floats, values: Floats) -> tuple[float, float]:
    """The top of the parabola through the greatest value and its neighbours, where the curve is smooth there."""
    top = int(values.argmax())
    at, height = float(x[top]), float(values[top])
    before, after = x.searchsorted((at - 3 * BESIDE, at + 3 * BESIDE)).tolist()
    if not before or after == len(x):
        return at, height
    left, right = x.item(before - 1) - at, x.item(after) - at
    fall_left, fall_right = values.item(before - 1) - height, values.item(after) - height
    curvature = (fall_right / right - fall_left / left) / (right - left)
    if not -np.inf < curvature < 0:
        return at, height
    slope = fall_right / right - curvature * right
    return at - slope / (2 * curvature), height - slope**2 / (4 * curvature)
