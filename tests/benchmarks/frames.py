"""Plane frames against PyNite: second-order results on random frames, and the time for a 30 m truss."""

from dataclasses import replace
from itertools import count

import numpy as np
from Pynite import FEModel3D

from engine import Frame, FrameBar, FrameLoad, FrameNode, FrameSupport
from engine.analysis.frame.buckling import buckling
from engine.building.checking import check_project
from engine.design.combinations import Situation
from tests.benchmarks.measuring import best_of, seconds, show
from tests.helpers import project_of
from tests.plane_frames import in_second_order, moves, random_frame

# PyNite's bars have no shear deformation.
NO_SHEAR = float("inf")


def in_pynite(nodes, bars, supports, sizes, E, pieces):
    """Each bar is a member for each of its `pieces`, named by its index and theirs."""
    model = FEModel3D()
    model.add_material("timber", E, E / 16, 0.3, 0)
    for index, (x, y) in enumerate(nodes):
        model.add_node(f"{index}", x, y, 0)
    for index, (bar, (b, h), n) in enumerate(zip(bars, sizes, pieces, strict=True)):
        model.add_section(f"{index}", b * h, h * b**3 / 12, b * h**3 / 12, h * b**3 / 3)
        inner = np.linspace(nodes[bar.start], nodes[bar.end], n + 1)[1:-1].tolist()
        names = [
            f"{bar.start}",
            *(model.add_node(f"{index}.{i}", x, y, 0) for i, (x, y) in enumerate(inner)),
            f"{bar.end}",
        ]
        for i in range(n):
            model.add_member(f"{index}.{i}", names[i], names[i + 1], "timber", f"{index}")
            model.def_releases(
                f"{index}.{i}", Rzi=bool(bar.released[0] and i == 0), Rzj=bool(bar.released[1] and i == n - 1)
            )
    held = {f"{node}": holds for node, holds in supports}
    for name in model.nodes:
        x, y, turning = held.get(name, (False, False, False))
        model.def_support(name, x, y, True, True, True, turning)
    return model


def difference(seed):
    """At a quarter of the buckling load: the greatest in the nodes' moves and the end moments, over the greatest."""
    frame = random_frame(seed)
    solver, spans = frame.solved(NO_SHEAR)
    first = solver.solve(spans)
    frame = frame.scaled(buckling(solver, first.basic[:, 0], first.slack).factors[0] / 4)
    solver, spans = frame.solved(NO_SHEAR)
    found = in_second_order(solver, spans).solution
    model = in_pynite(*frame[:4], 13000, [4] * len(frame.bars))
    for node, x, y in frame.on_nodes:
        model.add_node_load(f"{node}", "FX", x)
        model.add_node_load(f"{node}", "FY", y)
    for index, q in frame.on_bars:
        for i in range(4):
            model.add_member_dist_load(f"{index}.{i}", "FY", -q, -q)
    model.analyze_PDelta(check_stability=False)
    u = np.array(
        [[getattr(model.nodes[f"{n}"], axis)["Combo 1"] for axis in ("DX", "DY")] for n in range(len(frame.nodes))]
    )
    M = np.abs([model.members[f"{index}.0"].moment("Mz", 0) for index in range(len(frame.bars))])
    own = np.abs(found.forces.M[solver.mesh.first[:-1] * 5, 0])
    return 100 * max(np.abs(moves(solver, found) - u).max() / np.abs(u).max(), np.abs(own - M).max() / M.max())


def truss(bays=12, span=30e3, depth=2500.0, **more):
    """Parallel chords, with pinned posts and diagonals."""
    nodes = [
        FrameNode(name=f"{row}{i}", x=span * i / bays, y=y, held=True)
        for row, y in (("B", 0.0), ("T", depth))
        for i in range(bays + 1)
    ]

    def bar(start, end, h, hinges="both"):
        return FrameBar(name=start + end, start=start, end=end, b=190.0, h=h, hinges=hinges)

    top, bottom = ([bar(f"{row}{i}", f"{row}{i + 1}", 360.0, "none") for i in range(bays)] for row in "TB")
    webs = [bar(f"B{i}", f"T{i}", 180.0) for i in range(bays + 1)]
    webs += [bar(f"T{i + (2 * i >= bays)}", f"B{i + (2 * i < bays)}", 180.0) for i in range(bays)]
    roof, halves = tuple(each.name for each in top), (slice(bays // 2), slice(bays // 2, None))
    loads = [FrameLoad(action="permanent", line=4.0, bars=roof)]
    for case, sizes in (("even", (12.0, 12.0)), ("left", (12.0, 6.0)), ("right", (6.0, 12.0))):
        loads += [
            FrameLoad(action="snow", case=case, line=q, bars=roof[half]) for q, half in zip(sizes, halves, strict=True)
        ]
    loads += [FrameLoad(action="wind", case=case, line=q, bars=roof) for case, q in (("down", 1.5), ("up", -4.0))]
    supports = FrameSupport(node="B0"), FrameSupport(node=f"B{bays}", type="roller")
    return Frame(
        name="Truss",
        material="GL30c",
        nodes=tuple(nodes),
        bars=(*top, *bottom, *webs),
        supports=supports,
        loads=tuple(loads),
        self_weight=False,
        **more,
    )


def truss_in_pynite(detail):
    """The same combinations, on a coarser mesh, and with no imperfections."""
    model, structure = detail.model, detail.model.mesh.structure
    sizes = [(bar.b, bar.h) for bar in model.frame.bars]
    pieces = [1 if all(bar.released) else 2 for bar in structure.bars]
    other = in_pynite(*structure, sizes, 13000 / model.materials[0].gamma_M, pieces)
    for load in model.loads.placed:
        for i in range(pieces[load.bar]):
            other.add_member_dist_load(f"{load.bar}.{i}", "FY", -load.size, -load.size, case=f"{load.column}")
    for index, row in enumerate(detail.forces.combined.weights.tolist()):
        other.add_load_combo(f"{index}", {f"{column}": factor for column, factor in enumerate(row) if factor})
    return other


def dragged(frame):
    """Seconds for a whole check after a node has moved."""
    steps, project = count(1), check_project(project_of(frame))

    def once():
        moved = replace(frame.nodes[-2], y=frame.nodes[-2].y + next(steps))
        edited = replace(frame, nodes=(*frame.nodes[:-2], moved, frame.nodes[-1]))
        floors = (replace(project.project.floors[0], members=(edited,)),)
        return seconds(lambda: check_project(replace(project.project, floors=floors), project))

    return float(np.median([once() for _ in range(30)]))


def main():
    show("Greatest difference from PyNite on 20 random frames", max(map(difference, range(20))), "%", at_most=1)
    frame = truss(analysis="second-order", shear_deformation=False)
    detail = check_project(project_of(frame)).results["Truss"].detail
    other, combinations = truss_in_pynite(detail), len(detail.forces.combined.k_mod)
    theirs = seconds(lambda: other.analyze_PDelta(check_stability=False))
    ours, whole = best_of(
        3,
        lambda: seconds(lambda: detail.analysis.forces(Situation.ULTIMATE)),
        lambda: seconds(lambda: check_project(project_of(replace(frame)))),
    )
    show(f"30 m truss, {combinations} combinations in second order: PyNite", 1e3 * theirs, "ms")
    show("Laft, with imperfections and buckling factors", 1e3 * ours, "ms")
    show("Laft, with all checks", 1e3 * whole, "ms")
    show("Times as fast, with all checks", theirs / whole, at_least=10)
    show("Check of a dragged frame of 3 bars", 1e3 * dragged(Frame.starter("F")), "ms", at_most=16)
    show("Check of a dragged truss of 17 bars", 1e3 * dragged(truss(4, 10e3, 1200.0)), "ms", at_most=16)
