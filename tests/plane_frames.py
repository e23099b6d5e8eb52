"""Frames for the solver's tests, its verification and its benchmark."""

import math
from typing import NamedTuple

import numpy as np

from engine.analysis.frame.elements import Spans
from engine.analysis.frame.mesh import STATIONS, Loading, Mesh
from engine.analysis.frame.second_order import second_order
from engine.analysis.frame.solver import Solver
from engine.analysis.frame.structure import Bar, Rigidity, Structure

PIN, ROLLER, FIXED = (True, True, False), (False, True, False), (True, True, True)
PINNED = (True, True)


def bar(start, end, released=(False, False), pieces=6, **more):
    return Bar(start, end, np.linspace(0, 1, pieces + 1).tolist(), released, **more)


def solver_of(nodes, bars, supports, rigidities, slip=math.inf, turning=0.0):
    """`rigidities` are EA, EI and GA, for all the bars or for each."""
    sprung = {(i, j) for i, each in enumerate(bars) for j in (0, 1) if turning and each.released[j]}
    mesh = Mesh(Structure(nodes, bars, supports), frozenset(sprung))
    values = np.broadcast_to(rigidities, (len(bars), 3))[mesh.bar_of].T[:, :, None].repeat(STATIONS, axis=2)
    return Solver(mesh, Rigidity(*values, np.full((len(bars), 2), slip), np.full((len(bars), 2), turning)))


def spans_of(solver, on_nodes=(), on_bars=()):
    """One case: (node, x, y, moment), and (bar, downward load per length of bar)."""
    loading = Loading(solver.mesh, 1)
    for entry in on_nodes:
        loading.on_node(0, *entry)
    for index, size in on_bars:
        loading.along_y[solver.mesh.elements(index)] -= size
    return Spans.of(loading)


def in_second_order(solver, spans, **more):
    return second_order(solver, spans, solver.solve(spans), **more)


def moves(solver, solution):
    """(node, 2) in the first case."""
    return solution.u[solver.mesh.numbering.of_nodes[:, :2], 0]


class RandomFrame(NamedTuple):
    nodes: list
    bars: list
    supports: list
    # Each bar's width and depth.
    sizes: list
    on_nodes: list
    on_bars: list

    def scaled(self, factor):
        on_nodes = [(node, x * factor, y * factor) for node, x, y in self.on_nodes]
        return self._replace(on_nodes=on_nodes, on_bars=[(index, q * factor) for index, q in self.on_bars])

    def rigidities(self, G):
        return [(13000 * b * h, 13000 * b * h**3 / 12, G * b * h / 1.2) for b, h in self.sizes]

    def solved(self, G):
        solver = solver_of(self.nodes, self.bars, self.supports, self.rigidities(G))
        return solver, spans_of(solver, self.on_nodes, self.on_bars)


def random_frame(seed):
    """One or two bays and storeys, with leaning posts, sloping beams, and some hinges."""
    rng = np.random.default_rng(seed)
    across, up = rng.integers(2, 4, 2).tolist()
    nodes = [
        (5000 * i + rng.uniform(-600, 600), 3500 * j + rng.uniform(-600, 600) * (j > 0))
        for j in range(up)
        for i in range(across)
    ]
    posts = [bar(n, n + across) for n in range(across * (up - 1))]
    beams = [bar(n, n + 1, (False, rng.random() < 0.4)) for n in range(across, len(nodes)) if (n + 1) % across]
    supports = [(n, FIXED if rng.random() < 0.5 else PIN) for n in range(across)]
    sizes = [(140.0, rng.uniform(200, 400)) for _ in posts + beams]
    on_nodes = [(n, rng.uniform(0, 2e3), -rng.uniform(20e3, 80e3)) for n in range(across, len(nodes))]
    on_beams = [(len(posts) + index, rng.uniform(1, 4)) for index in range(len(beams))]
    return RandomFrame(nodes, posts + beams, supports, sizes, on_nodes, on_beams)
