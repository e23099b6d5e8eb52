"""Second-order analysis: each combination with its own axial forces, on small displacements."""

from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dpbtrf

from engine.analysis.arrays import Floats
from engine.analysis.frame.elements import Forces, Spans
from engine.analysis.frame.solver import Slack, Solution, Solver

# The axial forces have settled when they change by less than this share of the greatest.
_SETTLED = 2e-4
_MOST_ROUNDS = 40


class SecondOrder(NamedTuple):
    solution: Solution
    # False for a combination under which the frame buckles. Its forces are then those of first order.
    stable: list[bool]
    # What each imperfection adds.
    added: list[Forces]


def second_order(
    solver: Solver, spans: Spans, first: Solution, imperfections: Floats | None = None, initial: Floats | None = None
) -> SecondOrder:
    """`first` is the first-order solution of the combinations in `spans`.

    Shapes are given as the elements' slopes. The frame has the `initial` one, (element, 3). The `imperfections`,
    (shape, element, 3, combination), are solved each by itself with the same axial forces.
    """
    mesh, elements, cases = solver.mesh, solver.elements, len(first.slack)
    shapes = np.zeros((0, len(mesh), 3, cases)) if imperfections is None else imperfections
    start = np.zeros((len(mesh), 3, 1)) if initial is None else initial[:, :, None]
    dofs, length, fixed = mesh.numbering.of_elements, mesh.length[:, None, None], elements.fixed(spans)
    pushes = elements.slopes.transpose(0, 2, 1) * length
    geometric, bands = pushes @ elements.slopes, dict[Slack, Floats]()
    u, axial, slack = first.u.copy(), np.zeros((len(mesh), cases)), list(first.slack)
    moved, taut, stable = np.zeros((len(shapes), *u.shape)), np.ones_like(fixed), [False] * cases
    for case in range(cases):
        own, state, N = slice(case, case + 1), slack[case], first.basic[:, :1, case : case + 1]
        for _ in range(_MOST_ROUNDS):
            if state not in bands:
                bands[state] = solver.stiffness(state)
            factor, failed = dpbtrf(bands[state] + solver.banded(geometric * N, 0 * solver.springs), lower=1)
            if failed:
                break
            acting = solver.taut(state)
            loads = spans.nodal[:, own] - solver.on_nodes(fixed[:, :, own] * acting)
            found = solver.displacements(
                factor, loads if initial is None else loads - mesh.gathered(pushes @ start * N)
            )
            basic = solver.basic(found) + fixed[:, :, own]
            following = solver.settled(state, basic[:, 0, 0], case)
            if following == state and np.abs((basic * acting)[:, :1] - N).max() <= _SETTLED * np.abs(N).max() + 1e-6:
                u[:, own], axial[:, case], slack[case], stable[case] = found, N[:, 0, 0], state, True
                if len(shapes):
                    loads = -mesh.gathered(pushes @ shapes[..., case].transpose(1, 2, 0) * N)
                    moved[:, :, case] = solver.displacements(factor, loads).T
                break
            state, N = following, (basic * solver.taut(following))[:, :1]
        taut[:, :, own] = solver.taut(slack[case])
    basic, slopes = (solver.basic(u) + fixed) * taut, elements.slopes @ u[dofs] + start
    unbalanced = solver.on_nodes(basic) + mesh.gathered(pushes @ slopes * axial[:, None]) - spans.nodal
    solution = Solution(u, basic, elements.forces(basic, spans, axial, slopes), solver.reactions(u, unbalanced), slack)
    added = [
        elements.forces(solver.basic(each) * taut, None, axial, elements.slopes @ each[dofs] + shape)
        for each, shape in zip(moved, shapes, strict=True)
    ]
    return SecondOrder(solution, stable, added)
