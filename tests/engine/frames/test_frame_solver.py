"""The plane-frame solver against closed forms, and against a fine mesh of textbook elements."""

import math
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import eigh

from engine.analysis.frame.buckling import buckling
from engine.analysis.frame.solver import Solver
from engine.analysis.frame.structure import Mechanism
from engine.model.frames.geometry import CentreLine
from tests.plane_frames import (
    FIXED,
    PIN,
    PINNED,
    ROLLER,
    bar,
    in_second_order,
    moves,
    random_frame,
    solver_of,
    spans_of,
)

L, EA, EI = 4000.0, 1e10, 1e12
STIFF_IN_SHEAR = (EA, EI, math.inf)
EULER = math.pi**2 * EI / L**2
LEVEL = [(0.0, 0.0), (L, 0.0)]


def factor_of(solver, spans):
    first = solver.solve(spans)
    return buckling(solver, first.basic[:, 0], first.slack).factors[0]


@pytest.mark.parametrize(
    ("supports", "beta"),
    [([(0, PIN), (1, ROLLER)], 1), ([(0, FIXED)], 2), ([(0, FIXED), (1, ROLLER)], 0.6992)],
)
def test_euler_columns(supports, beta):
    solver = solver_of(LEVEL, [bar(0, 1)], supports, STIFF_IN_SHEAR)
    assert factor_of(solver, spans_of(solver, [(1, -1e3)])) == approx(EULER / beta**2 / 1e3, rel=1e-3)


def test_shear_lowers_the_buckling_load_as_by_engesser():
    solver = solver_of(LEVEL, [bar(0, 1)], [(0, PIN), (1, ROLLER)], (EA, EI, 5 * EULER))
    assert factor_of(solver, spans_of(solver, [(1, -EULER)])) == approx(1 / 1.2, rel=4e-3)


@pytest.mark.parametrize("share", [0.3, 0.8])
def test_beam_column(share):
    solver, P = solver_of(LEVEL, [bar(0, 1)], [(0, PIN), (1, ROLLER)], STIFF_IN_SHEAR), share * EULER
    M = in_second_order(solver, spans_of(solver, [(1, -P)], [(0, 2.0)])).solution.forces.M
    assert M.max() == approx(2.0 * EI / P * (1 / math.cos(math.sqrt(P / EI) * L / 2) - 1), rel=1e-3)


def test_leaning_cantilever():
    solver, P = solver_of([(0, 0), (0, L)], [bar(0, 1)], [(0, FIXED)], STIFF_IN_SHEAR), 0.15 * EULER
    k, leaning = math.sqrt(P / EI), np.tile([-0.005, 0, 0], (6, 1))
    found = in_second_order(
        solver, spans_of(solver, [(1, 0, -P)]), initial=leaning, imperfections=leaning[None, :, :, None]
    )
    expected = 0.005 * P * math.tan(k * L) / k
    assert [found.solution.reactions[0, 2, 0], -found.added[0].M[0, 0]] == approx([expected] * 2, rel=1e-3)


def test_above_the_buckling_load_it_is_not_stable():
    solver = solver_of(LEVEL, [bar(0, 1)], [(0, PIN), (1, ROLLER)], STIFF_IN_SHEAR)
    assert [in_second_order(solver, spans_of(solver, [(1, -s * EULER)])).stable for s in (0.99, 1.01)] == [
        [True],
        [False],
    ]


def test_tapered_cantilever():
    even = solver_of(LEVEL, [bar(0, 1, pieces=8)], [(0, FIXED)], STIFF_IN_SHEAR)
    solver = Solver(even.mesh, even.elements.rigidity._replace(EI=EI * (2 - even.mesh.share) ** 3))
    w = moves(solver, solver.solve(spans_of(solver, [(1, 0, 1e3)])))[1, 1]
    assert w == approx(1e3 * L**3 / EI * (math.log(2) - 5 / 8), rel=1e-5)


def test_half_ring_pulled_open():
    ring = CentreLine(*LEVEL, 1, L / 2)
    solver = solver_of(LEVEL, [bar(0, 1, pieces=36, axis=ring.at)], [(0, PIN), (1, ROLLER)], (1e14, EI, math.inf))
    found = solver.solve(spans_of(solver, [(1, 1e3)]))
    assert moves(solver, found)[1, 0] == approx(1e3 * math.pi * (L / 2) ** 3 / (2 * EI), rel=1e-3)
    assert found.forces.M[:, 0] == approx(1e3 * solver.mesh.y.ravel(), rel=1e-3, abs=1)
    assert found.forces.N[:, 0] == approx(1e3 * np.cos(solver.mesh.tangent.ravel()), abs=0.01)


def test_joint_springs():
    solver = solver_of(LEVEL, [bar(0, 1, (True, False))], [(0, FIXED)], STIFF_IN_SHEAR, slip=5e4, turning=1e9)
    found = solver.solve(spans_of(solver, [(1, 1e3, 1e3)]))
    assert moves(solver, found)[1] == approx([1e3 * (L / EA + 2 / 5e4), 1e3 * (L**3 / (3 * EI) + L**2 / 1e9)])
    assert found.reactions[0, :, 0] == approx([-1e3, -1e3, -1e3 * L])


SQUARE = [(0, 0), (0, L), (L, L), (L, 0)]
PANEL = [bar(0, 1, PINNED), bar(1, 2, PINNED), bar(2, 3, PINNED)]
CROSS = [bar(0, 2, PINNED, 1, tie=True), bar(3, 1, PINNED, 1, tie=True)]


@pytest.mark.parametrize("push", [1e3, -1e3, 0.0])
def test_one_of_two_crossed_ties_takes_all(push):
    solver = solver_of(SQUARE, PANEL + CROSS, [(0, PIN), (3, PIN)], STIFF_IN_SHEAR)
    found = solver.solve(spans_of(solver, [(1, push, -50e3), (2, 0, -20e3)]))
    assert found.basic[-2:, 0, 0] == approx(np.maximum([push, -push], 0) * 2**0.5, abs=1e-3)


def test_a_mechanism_gives_its_mode():
    with pytest.raises(Mechanism) as caught:
        solver_of(SQUARE, PANEL, [(0, PIN), (3, PIN)], STIFF_IN_SHEAR)
    beam = caught.value.mode[30:60]
    assert beam / beam[0, 0] == approx(np.tile([1.0, 0.0], (30, 1)), abs=1e-5)
    solver = solver_of(SQUARE, PANEL + CROSS[:1], [(0, PIN), (3, PIN)], STIFF_IN_SHEAR)
    with pytest.raises(Mechanism):
        solver.solve(spans_of(solver, [(1, -1e3)]))


def fine_mesh(frame, G, pieces=24):
    """Lumped loads and a string's geometric stiffness. Gives the nodes' moves, each bar's end moments and α_cr."""
    count, elements, loads = 3 * len(frame.nodes), [], {}
    for index, (own, (EA, EI, GA)) in enumerate(zip(frame.bars, frame.rigidities(G), strict=True)):
        points = [[3 * own.start + j for j in range(3)]]
        points += [[count + 3 * i + j for j in range(3)] for i in range(pieces - 1)]
        count += 3 * pieces - 3 + own.released[1]
        points.append([3 * own.end, 3 * own.end + 1, count - 1 if own.released[1] else 3 * own.end + 2])
        step = np.subtract(frame.nodes[own.end], frame.nodes[own.start]) / pieces
        c, s = step / (l := np.hypot(*step))
        p, k, g = 12 * EI / (GA * l**2), np.zeros((6, 6)), np.zeros((6, 6))
        k[0::3, 0::3], g[1::3, 1::3] = EA / l * np.array([[1, -1], [-1, 1]]), np.array([[1, -1], [-1, 1]]) / l
        near, far = (4 + p) * l**2, (2 - p) * l**2
        bent = [
            [12, 6 * l, -12, 6 * l],
            [6 * l, near, -6 * l, far],
            [-12, -6 * l, 12, -6 * l],
            [6 * l, far, -6 * l, near],
        ]
        k[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = EI / (l**3 * (1 + p)) * np.array(bent)
        turn = np.kron(np.eye(2), [[c, s, 0], [-s, c, 0], [0, 0, 1]])
        for a, b in pairwise(points):
            elements.append((a + b, k @ turn, turn.T @ k @ turn, turn.T @ g @ turn))
            for dof in (a[1], b[1]):
                loads[dof] = loads.get(dof, 0) - dict(frame.on_bars).get(index, 0) * l / 2
    f, K = np.zeros(count), np.zeros((count, count))
    f[list(loads)] = list(loads.values())
    for node, x, y in frame.on_nodes:
        f[3 * node : 3 * node + 2] += x, y
    for dofs, _, k, _ in elements:
        K[np.ix_(dofs, dofs)] += k
    free = np.setdiff1d(range(count), [3 * node + j for node, holds in frame.supports for j in range(3) if holds[j]])
    u, kept, factor = np.zeros(count), np.ix_(free, free), None
    for step in range(6):
        G = np.zeros_like(K)
        for dofs, local, _, g in elements:
            G[np.ix_(dofs, dofs)] += (local @ u[dofs])[3] * g
        if step == 1:
            factor = -1 / eigh(G[kept], K[kept], eigvals_only=True, subset_by_index=[0, 0])[0]
        u[free] = np.linalg.solve((K + G)[kept], f[free])
    moments = [-(local @ u[dofs])[2] for dofs, local, _, _ in elements[::pieces]]
    return u[: 3 * len(frame.nodes)].reshape(-1, 3)[:, :2], np.array(moments), factor


@pytest.mark.parametrize("seed", range(5))
def test_random_frames_agree_with_a_fine_mesh(seed):
    frame = random_frame(seed)
    frame = frame.scaled(factor_of(*frame.solved(650)) / 2.5)
    solver, spans = frame.solved(650)
    found, (u, M, factor) = in_second_order(solver, spans).solution, fine_mesh(frame, 650)
    assert moves(solver, found) == approx(u, abs=0.01 * np.abs(u).max())
    assert found.forces.M[solver.mesh.first[:-1] * 5, 0] == approx(M, abs=0.01 * np.abs(M).max())
    assert factor == approx(2.5, rel=0.005)
