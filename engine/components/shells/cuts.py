"""Lintels and piers as beams: the forces on a whole section, which no peak at a corner disturbs."""

from functools import partial
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats, Ints
from engine.analysis.shell.quad import N_X, N_XY, N_Y
from engine.analysis.shell.solver import resultant
from engine.codes.en1995 import clt
from engine.components.shells.forces import Statics
from engine.components.shells.model import Cut
from engine.components.shells.stresses import Rows, force_unit, with_sources
from engine.design.checks import Check, Topic
from engine.design.effects import Combination
from engine.design.results import Progress
from engine.formula import Given, Value
from engine.report import Cell, Table, Utilisation
from engine.text import Q, Sym, T

_CLAUSE = "EN 1995-1-1 6.1.2, 6.1.4, 6.1.7"
LINTEL, PIER = Topic("lintel", T("Lintel"), _CLAUSE), Topic("pier", T("Pier"), _CLAUSE)


class CutResult(NamedTuple):
    check: Check
    depth: float
    # N, V and M in the governing combination.
    forces: Floats
    elements: Ints


def cut_forces(statics: Statics, cut: Cut) -> tuple[Floats, float]:
    """N, V and M in the panel's plane (3, part), tension positive, and the section's depth."""
    solution, structure = statics.solution, statics.model.structure
    points = structure.points[cut.nodes]
    forces = solution.forces_on(cut.elements, cut.nodes) - solution.loads[:, cut.nodes] * cut.share
    total = resultant(points - (points[0] + points[-1]) / 2, forces)
    normal = structure.axes[cut.elements[0], 2]
    found = np.array([-total[:, :3] @ cut.into, total[:, :3] @ np.cross(normal, cut.into), total[:, 3:] @ normal])
    return found, float(np.linalg.norm(points[-1] - points[0]))


def cut_checks(statics: Statics, progress: Progress) -> list[CutResult]:
    """The worst cut of each lintel and pier."""
    worst: dict[str, CutResult] = {}
    for index, cut in enumerate(statics.model.cuts):
        progress(index / len(statics.model.cuts))
        result, key = _checked(statics, cut), str(cut.title)
        if key not in worst or result.check.rank > worst[key].check.rank:
            worst[key] = result
    return list(worst.values())


def _checked(statics: Statics, cut: Cut) -> CutResult:
    model = statics.model
    forces, depth = cut_forces(statics, cut)
    (N, V, M), layup = forces, model.layups[model.structure.panel_of[cut.elements[0]]]
    edges = np.zeros((2, 8, len(N)))
    edges[:, N_Y if cut.lintel else N_X] = [clt.edge_membrane_force(N, sense * M, depth) for sense in (1, -1)]
    edges[:, N_XY] = clt.peak_shear_flow(V, depth)
    rows = Rows.of(statics, layup, edges, final=True)
    check, row = max(rows.checks({}, lambda _: cut.title), key=lambda pair: pair[0].rank)
    combination, signed = rows.combination(row), forces * [[1], [1], [1 - 2 * rows.point_of(row)]]
    place = Sym("{place}: {check}", place=cut.title, check=check.topic.title)
    check = check._replace(topic=layup.topic(LINTEL if cut.lintel else PIER), place=place)
    source = partial(_source, combination, signed, depth, "N_y" if cut.lintel else "N_x")
    return CutResult(with_sources(check, combination, source), depth, signed @ combination.weights, cut.elements)


def _source(combination: Combination, forces: Floats, depth: float, axial: str, given: Given, name: str) -> Value:
    h = given("h", depth, "mm", T("Depth of the section"))
    if name == "N_xy":
        return clt.peak_shear_flow(combination.give(given, forces[1], "V", "kN", "V_s,d"), h)
    if name != axial:
        return given(name, 0.0, force_unit(name), T("Checked in the elements"))
    N, M = (
        combination.give(given, forces[0], "N", "kN", "N_s,d"),
        combination.give(given, forces[2], "M", "kNm", "M_s,d"),
    )
    return clt.edge_membrane_force.named(name)(N, M, h)


def cut_table(results: list[CutResult]) -> Table:
    rows: list[list[Cell]] = [
        [
            check.place or "",
            Q(depth, "mm", 0),
            Q(N, "kN", 1),
            Q(abs(V), "kN", 1),
            Q(abs(M), "kNm", 1),
            Utilisation(check.utilisation),
        ]
        for check, depth, (N, V, M), _ in results
    ]
    header = [T("Section"), T("Depth"), Sym("N_d"), Sym("V_d"), Sym("M_d"), T("Utilisation")]
    return Table(header, rows, T("Lintels and piers, at the worst cut; tension is positive"))
