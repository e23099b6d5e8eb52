"""The figures of plane frames."""

import math
from dataclasses import replace

from engine import Frame, FrameBar, FrameLoad, FrameNode, FrameSupport
from engine.analysis.frame.elements import Spans
from engine.analysis.frame.mesh import Loading
from tests.helpers import kN, kNm, m, result_of
from tests.manual.figures import Row
from tests.plane_frames import PIN, PINNED, ROLLER, bar, moves, solver_of, spans_of

TITLE = "Plane frames"
INTRODUCTION = """\
The steel frames have sections that Laft does not stock, so they are given to the solver directly.
"""


def _characteristic(frame):
    """The reactions and forces under the frame's one permanent load."""
    detail = result_of(frame).detail
    return detail.model.mesh, detail.analysis.by_part


def _frame(places, bars, supports, loads):
    nodes = tuple(FrameNode(name=name, x=x, y=y) for name, (x, y) in places.items())
    return Frame(name="F", material="GL30c", self_weight=False, nodes=nodes, bars=bars, supports=supports, loads=loads)


def arch():
    """EWPAA's plywood and LVL design manual: a parabola over 60 m that rises 10 m, under 10 kN/m on plan."""
    half = FrameBar(name="AC", start="A", end="C", b=200.0, h=1500.0, rise=2.5 * m, curve="parabola", hinges="end")
    frame = _frame(
        {"A": (0.0, 0.0), "C": (30 * m, 10 * m), "B": (60 * m, 0.0)},
        (half, replace(half, name="BC", start="B")),
        (FrameSupport(node="A"), FrameSupport(node="B")),
        (FrameLoad(action="snow", line=10.0, bars=("AC", "BC")),),
    )
    mesh, found = _characteristic(frame)
    N, quarter = found.forces.N[:, 1], abs(mesh.x.ravel() - 15 * m).argmin()
    yield Row("V; H, in kN", "300; 450", found.reactions[0, 1::-1, 1] / kN)
    yield Row("Compression at the foot; at the quarter point, in kN", "540.8; 474.3", -N[[0, quarter]] / kN)
    yield Row("The greatest moment, in kNm", "0.0", abs(found.forces.M[:, 1]).max() / kNm)


def three_hinged_frame():
    """EduBeam's tutorial: posts of 4 m, and a level beam of 8 m with a hinge in the middle, under 10 kN/m."""
    nodes = [(0, 0), (0, 4 * m), (4 * m, 4 * m), (8 * m, 4 * m), (8 * m, 0)]
    bars = [bar(0, 1), bar(1, 2, (False, True)), bar(2, 3), bar(3, 4)]
    solver = solver_of(nodes, bars, [(0, PIN), (4, PIN)], (210e3 * 5380, 210e3 * 8356e4, 81e3 * 5380))
    found = solver.solve(spans_of(solver, on_bars=[(1, 10), (2, 10)]))
    yield Row("V; H, in kN", "40; 20", found.reactions[0, 1::-1, 0] / kN)
    yield Row("Moment at the knee, in kNm", "−80", found.forces.M.min() / kNm)
    yield Row("The hinge sinks, in mm", "43.1", -moves(solver, found)[2, 1])


def pitched_frame():
    """Code_Aster's test SSLL14: 20 m wide, 8 m to the knees D and 12 m to the ridge C, on pinned feet.

    Each row has u_x and u_y at C in mm, M at C in kNm, and R_x and R_y at the left foot in kN.
    """
    nodes = [(0, 0), (0, 8 * m), (10 * m, 12 * m), (20 * m, 8 * m), (20 * m, 0)]
    rigidities = [(210e9, 210e3 * I, math.inf) for I in (5e8, 2.5e8, 2.5e8, 5e8)]
    solver = solver_of(nodes, [bar(i, i + 1) for i in range(4)], [(0, PIN), (4, PIN)], rigidities)
    for title, published, on_nodes, on_bars in (
        ("3 kN/m along the rafter D–C", "11.048; −12.422; 18.673; 5.175; 24.233", [], [(1, 3)]),
        ("20 kN down at C", "0.000; −14.973; 41.422; 4.881; 10.000", [(2, 0, -20 * kN)], []),
        ("10 kN to the left at D", "−30.010; −2.995; 8.284; 5.976; 4.000", [(1, -10 * kN)], []),
        ("100 kNm clockwise at D", "27.353; −1.216; −4.917; 4.576; −5.000", [(1, 0, 0, -100 * kNm)], []),
    ):
        found = solver.solve(spans_of(solver, on_nodes, on_bars))
        M_C = found.forces.M[solver.mesh.stations(2).start, 0] / kNm
        yield Row(title, published, [*moves(solver, found)[2], M_C, *found.reactions[0, :2, 0] / kN])


def underslung_beam():
    """AFNOR's test SSLL13: 8 m under 50 kN/m, with two struts and a tie whose middle part is 6.52 mm too short."""
    nodes = [(0, 0), (2 * m, 0), (6 * m, 0), (8 * m, 0), (2 * m, -600), (6 * m, -600)]
    pinned = [bar(*ends, PINNED, 1) for ends in ((1, 4), (2, 5), (0, 4), (5, 3), (4, 5))]
    beam, strut, tie = (
        (210e3 * 15160, 210e3 * 21740e4, 84e3 * 15160 / 2.5),
        (210e3 * 3480, 1e9, 1e9),
        (210e3 * 4500, 1e9, 1e9),
    )
    bars = [*(bar(i, i + 1) for i in range(3)), *pinned]
    solver = solver_of(nodes, bars, [(0, PIN), (3, ROLLER)], [beam] * 3 + [strut] * 2 + [tie] * 3)
    loading = Loading(solver.mesh, 1)
    loading.along_y[: solver.mesh.first[3]], loading.misfit[-1] = -50, -6.52
    found = solver.solve(Spans.of(loading))
    yield Row("Force in the middle tie, in kN", "584.58", found.forces.N[-1, 0] / kN)
    yield Row("Moment at midspan, in kNm", "49.25", found.forces.M[45, 0] / kNm)
    yield Row("The beam sinks at a strut, in mm", "0.5428", -moves(solver, found)[1, 1])


def w_truss():
    """By the method of joints, and not published: pinned, at 30°, with 1 kN on each of the three upper nodes."""
    rise = 4.5 * m * math.tan(math.radians(30))
    places = {
        "A": (0, 0),
        "B": (2250, rise / 2),
        "C": (4500, rise),
        "D": (6750, rise / 2),
        "E": (9000, 0),
        "F": (3000, 0),
        "G": (6000, 0),
    }
    names = ("AB", "BC", "AF", "FG", "BF", "FC", "CD", "DE", "GE", "DG", "GC")
    frame = _frame(
        places,
        tuple(FrameBar(name=name, start=name[0], end=name[1], b=48.0, h=148.0, hinges="both") for name in names),
        (FrameSupport(node="A"), FrameSupport(node="E", type="roller")),
        tuple(FrameLoad(action="permanent", point=kN, node=node) for node in "BCD"),
    )
    mesh, found = _characteristic(frame)
    N = found.basic[mesh.first[:6], 0, 0] / kN
    yield Row("Rafter: lower part; upper part", "−3.000; −2.500", N[:2])
    yield Row("Bottom chord: outer part; middle", "2.598; 1.732", N[2:4])
    yield Row("Short web; long web", "−0.866; 0.866", N[4:])


def bracing_stiffness():
    """Takstolshandboken 9.8.2: a top chord with 60 kN of compression, held by battens every 600 mm."""
    chord = FrameBar(name="AB", start="A", end="B", b=48.0, h=198.0, hinges="both", top_held_every=600.0)
    frame = _frame(
        {"A": (0.0, 0.0), "B": (3 * m, 0.0)},
        (chord,),
        (FrameSupport(node="A"), FrameSupport(node="B", type="roller")),
        (FrameLoad(action="snow", point=-40 * kN, node="B", direction="right"),),
    )
    values = result_of(replace(frame, material="C24")).values
    yield Row("Least stiffness of each support, in N/mm", "400", values["bracing_stiffness"].value)


TABLES = [
    ("Three-hinged arch", arch),
    ("Three-hinged frame", three_hinged_frame),
    ("Two-hinged pitched frame", pitched_frame),
    ("Underslung beam", underslung_beam),
    ("W-truss", w_truss),
    ("Bracing of a top chord", bracing_stiffness),
]
