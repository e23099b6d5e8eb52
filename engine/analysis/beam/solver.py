"""Solve every load case of a beam at once.

Between two edges the state s = (w, θ, M, V, q, dq/dx) obeys s' = K·s. K is nilpotent, so the Taylor series
ends and is exact. Each element between supports and hinges has four unknown starting values, which the
conditions at the nodes settle. Lengths are scaled by the longest element and EI is 1, to keep the system well
conditioned.
"""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from math import factorial

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.beam import bernstein, varying
from engine.analysis.beam.structure import Loading, Structure
from engine.analysis.effort import require_beam

_W, _THETA, _M, _V, _Q, _SLOPE = range(6)
_UNKNOWNS = 4
_SAME_PLACE = 1e-3


@dataclass(frozen=True)
class Solution:
    """Each curve has the shape (piece, load case, control value); piece i runs from edge i to edge i + 1."""

    edges: Floats
    deflection: Floats
    moment: Floats
    shear: Floats
    # (support, load case): the force pressing on each support, and the moment that turns it clockwise.
    reactions: Floats
    reaction_moments: Floats

    def of_first(self, count: int) -> "Solution":
        """Without the later load cases."""
        by_case = (self.deflection, self.moment, self.shear, self.reactions, self.reaction_moments)
        return Solution(self.edges, *(values[:, :count] for values in by_case))

    def at(self, curves: Floats, x: float, *, from_left: bool = False) -> Floats:
        """Each load case's value just right of `x`, or just left of it."""
        nudged = x - _SAME_PLACE if from_left else x + _SAME_PLACE
        piece = min(max(int(np.searchsorted(self.edges, nudged)) - 1, 0), len(curves) - 1)
        t = (x - self.edges[piece]) / (self.edges[piece + 1] - self.edges[piece])
        values: Floats = (curves[piece] @ bernstein.basis(np.array([t])))[:, 0]
        return values

    def sample(self, curves: Floats, count: int) -> tuple[Floats, Floats]:
        """About `count` positions, both sides of each edge among them, and the values (load case, position)."""
        lengths = self.edges[1:] - self.edges[:-1]
        per_piece = min(count, int(count * lengths.max() / self.edges[-1]) + 2, 8 * count // len(curves))
        t, basis = _even_places(max(2, per_piece))
        x = self.edges[:-1, None] + lengths[:, None] * t
        return x.ravel(), (curves @ basis).transpose(1, 0, 2).reshape(curves.shape[1], -1)


@cache
def _even_places(count: int) -> tuple[Floats, Floats]:
    t = np.linspace(0, 1, count)
    return t, bernstein.basis(t)


def solve(structure: Structure, loading: Loading, cuts: Iterable[float] = ()) -> Solution:
    """`cuts` are further positions that must be edges. The structure must not be a mechanism."""
    nodes = sorted({0.0, structure.length, *structure.supports, *structure.hinges})
    places = [*cuts, *(load.at for load in loading.points), *(x for q in loading.lines for x in (q.start, q.end))]
    edges = _edges(nodes, [*structure.varying.cuts, *places] if structure.varying else places)
    require_beam(len(edges) - 1, loading.columns)
    scale = max(b - a for a, b in pairwise(nodes))
    node_edges = [bisect_left(edges, x) for x in nodes]

    lengths = np.array([(b - a) / scale for a, b in pairwise(edges)])
    shear_flexibility = structure.bending_stiffness / structure.shear_stiffness / scale**2
    taylor = _taylor_terms(lengths, shear_flexibility)
    if structure.varying:
        x = np.array(edges[:-1])[:, None] + scale * lengths[:, None] * varying.POINTS
        bending, shearing = structure.varying.flexibility(x)
        taylor[:, :, _W, _M:], taylor[:, :, _THETA, _M:] = varying.motions(
            taylor[:, :, _M, _M:], taylor[:, :, _V, _M:], lengths, bending, shear_flexibility * shearing
        )
    starts, jumps = _load_states(edges, loading, scale)
    ends = _carry_along(starts, jumps, taylor.sum(axis=1), node_edges)
    unknowns = _settle(structure, nodes, ends, jumps[node_edges])

    per_piece = unknowns.repeat([b - a for a, b in pairwise(node_edges)], axis=0)
    states = starts[..., _UNKNOWNS:] + starts[..., :_UNKNOWNS] @ per_piece
    powers = taylor[:, :, (_W, _M, _V), :].transpose(2, 0, 3, 1)
    deflection, moment, shear = states.transpose(0, 2, 1) @ (powers @ bernstein.FROM_POWERS)
    moment *= scale
    at_supports = [bisect_left(edges, x) for x in structure.supports]
    return Solution(
        edges=np.array(edges),
        deflection=deflection * (scale**3 / structure.bending_stiffness),
        moment=moment,
        shear=shear,
        reactions=(_steps(shear) - jumps[:, _V])[at_supports],
        reaction_moments=(jumps[:, _M] * scale - _steps(moment))[at_supports],
    )


def _edges(nodes: list[float], places: Iterable[float]) -> list[float]:
    edges = list(nodes)
    for x in places:
        index = bisect_left(edges, x - _SAME_PLACE)
        if 0 < index < len(edges) and edges[index] > x + _SAME_PLACE:
            edges.insert(index, x)
    return edges


def _taylor_terms(lengths: Floats, shear_flexibility: float) -> Floats:
    """(K·h)^k / k! for each piece and k."""
    terms = _RIGID + shear_flexibility * _PER_FLEXIBILITY
    scaled: Floats = terms * lengths[:, None, None, None] ** _ORDERS
    return scaled


def _series(shear_flexibility: float) -> Floats:
    k = np.zeros((6, 6))
    k[_W, _THETA], k[_W, _V], k[_THETA, _M], k[_M, _V], k[_V, _Q], k[_Q, _SLOPE] = 1, shear_flexibility, -1, 1, -1, 1
    return np.array([np.linalg.matrix_power(k, order) / factorial(order) for order in range(bernstein.ORDER)])


# Nothing depends on w, so the series is linear in the shear flexibility.
_RIGID, _PER_FLEXIBILITY = _series(0.0), _series(1.0) - _series(0.0)
_ORDERS = np.arange(bernstein.ORDER)[:, None, None]


def _load_states(edges: list[float], loading: Loading, scale: float) -> tuple[Floats, Floats]:
    """Each piece's starting state with its line loads filled in, and the jumps in M and V at each edge."""
    starts = np.zeros((len(edges) - 1, 6, _UNKNOWNS + loading.columns))
    jumps = np.zeros((len(edges), _UNKNOWNS, loading.columns))

    def edge(x: float) -> int:
        return min(bisect_left(edges, x - _SAME_PLACE), len(edges) - 1)

    for line in loading.lines:
        first, last, column = edge(line.start), edge(line.end), _UNKNOWNS + line.column
        if line.at_start == line.at_end:
            starts[first:last, _Q, column] += line.at_start * scale
        else:
            starts[first:last, _Q, column] += [line.intensity(x) * scale for x in edges[first:last]]
            starts[first:last, _SLOPE, column] += (line.at_end - line.at_start) / (line.end - line.start) * scale**2
    for point in loading.points:
        jumps[edge(point.at), _V, point.column] -= point.force
        jumps[edge(point.at), _M, point.column] += point.moment / scale
    return starts, jumps


def _carry_along(starts: Floats, jumps: Floats, transfer: Floats, node_edges: list[int]) -> Floats:
    """Complete `starts` element by element, and return the state at each element's end."""
    starts[node_edges[:-1], :_UNKNOWNS, :_UNKNOWNS] = np.eye(_UNKNOWNS)
    for first, last in pairwise(node_edges):
        for piece in range(first + 1, last):
            starts[piece, :_UNKNOWNS] = transfer[piece - 1, :_UNKNOWNS] @ starts[piece - 1]
            starts[piece, :_UNKNOWNS, _UNKNOWNS:] += jumps[piece]
    last_pieces = [edge - 1 for edge in node_edges[1:]]
    return transfer[last_pieces, :_UNKNOWNS] @ starts[last_pieces]


def _settle(structure: Structure, nodes: list[float], ends: Floats, jumps: Floats) -> Floats:
    """The starting values (element, state, load case) that meet the conditions at every node."""
    elements = len(ends)
    size = _UNKNOWNS * elements
    # The state on each side of each node, as a row of coefficients for the unknowns and then the load cases.
    left, right = np.zeros((2, elements + 1, _UNKNOWNS, size + jumps.shape[2]))
    right[:-1, :, :size] = np.eye(size).reshape(elements, _UNKNOWNS, size)
    right[:, :, size:] = -jumps
    left[1:, :, size:] = ends[:, :, _UNKNOWNS:]
    for element in range(elements):
        left[element + 1, :, _UNKNOWNS * element : _UNKNOWNS * (element + 1)] = ends[element, :, :_UNKNOWNS]
    step = right - left

    fixed = dict(zip(structure.supports, structure.fixed, strict=True))
    rows = []
    for node, x in enumerate(nodes):
        sides = [side[node] for side, exists in ((left, node > 0), (right, node < elements)) if exists]
        for motion, force, held in ((_W, _V, x in fixed), (_THETA, _M, fixed.get(x, False))):
            if held:
                rows += [side[motion] for side in sides]
            elif force == _M and x in structure.hinges:
                rows += [side[force] for side in sides]
            else:
                rows += [step[node, force], step[node, motion]][: len(sides)]
    system = np.array(rows)
    return np.linalg.solve(system[:, :size], -system[:, size:]).reshape(elements, _UNKNOWNS, -1)


def _steps(curves: Floats) -> Floats:
    """The value right of each edge less the value left of it."""
    steps = np.zeros((len(curves) + 1, curves.shape[1]))
    steps[:-1] = curves[:, :, 0]
    steps[1:] -= curves[:, :, -1]
    return steps
