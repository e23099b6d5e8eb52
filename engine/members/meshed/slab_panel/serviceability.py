"""A two-way slab's deflection and vibration."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from engine.analysis.arrays import Floats, Ints
from engine.analysis.shell.modes import Modes
from engine.analysis.shell.solver import Solver
from engine.codes.en1995 import deflection, strength, vibration
from engine.components.deflection_topics import FINAL, INSTANTANEOUS, NET_FINAL
from engine.components.shells.forces import Statics
from engine.design.annex import Annex
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.effects import Effect
from engine.formula import Given, Value, define, maximum
from engine.members.meshed.slab_panel.mesh import SlabMesh, bays_of, footstep
from engine.members.meshed.slab_panel.spans import reference_spans
from engine.model.components.vibration import CRITERIA
from engine.text import Q, T, Words

VIBRATION = Topic("vibration", T("Vibration"), "EN 1995-1-1 7.3")
# The side of the square that the 1 kN load acts on, since a true point sinks without limit in shear.
_FOOT = 300.0
# At an edge the square is narrowed, so that its centre is this far in.
_INSET = 50.0
# Steps along the free edges are about so far apart, unless that gives more than so many.
_STRIDE, _MOST_STEPS = 1000.0, 40


def deflection_checks(mesh: SlabMesh, statics: Statics) -> Iterator[tuple[Check, Effect]]:
    limits, spans = mesh.slab.limits, reference_spans(mesh)
    sunk, envelope = -statics.solution.displacements[..., 2], statics.combiner.envelope
    kinds = [(INSTANTANEOUS, Situation.CHARACTERISTIC, limits.w_inst), (FINAL, Situation.FINAL, limits.w_fin)]
    kinds += [(NET_FINAL, Situation.FINAL, limits.w_net_fin)] if limits.w_net_fin else []
    for topic, situation, ratio in kinds:
        factors = statics.combiner.table(situation).factors
        reach = np.array([(factors @ envelope.by_action(sense * sunk)).max(axis=0) for sense in (1, -1)]) / spans
        upwards, node = divmod(int(reach.argmax()), len(spans))
        w = statics.combiner.worst(situation, sunk[None, :, node], -1 if upwards else 1)[0]
        yield (
            evaluate(
                topic, partial(_deflection, w, topic.id, float(spans[node]), ratio), _place(mesh, node), None, w.words
            ),
            w,
        )


def _place(mesh: SlabMesh, node: int) -> Words:
    x, y, _ = mesh.model.structure.points[node]
    return T("x = {x}, y = {y}", x=Q(x, "m", 2), y=Q(y, "m", 2))


def _deflection(w: Effect, name: str, span: float, ratio: float, given: Given) -> Value:
    l, n = (
        given("l", span, "m", T("The bay's shorter span, or twice the overhang")),
        given("n", ratio, "", T("Limit: span over this")),
    )
    return deflection.deflection_utilisation(w.give(given, "w", "mm", name), deflection.span_limit(l, n))


def vibration_check(mesh: SlabMesh, solver: Solver, modes: Modes, criterion: str, annex: Annex) -> Check:
    """The step is tried at the likely places, and then ever nearer to the worst of them."""
    points = mesh.model.structure.points
    nodes = _likely_places(mesh, modes)
    sunk = _under_steps(mesh, solver, nodes)
    for stride in (_STRIDE / 2, _STRIDE / 4):
        around = points[nodes[sunk.argmax()], :2] + stride * np.array([(1, 0), (-1, 0), (0, 1), (0, -1)])
        more = _nearest(points, around)
        nodes, sunk = np.append(nodes, more), np.append(sunk, _under_steps(mesh, solver, more))

    def calculation(given: Given) -> Value:
        f_1 = given("f_1", modes.lowest, "Hz", T("First natural frequency, from the analysis"))
        w = given("w_1kN", float(sunk.max()), "mm", T("Deflection under 1 kN, from the analysis"))
        f_lim = annex.give(given, f"vibration.{criterion}.f", "f_lim", "Hz", CRITERIA[criterion])
        w_lim = annex.give(given, f"vibration.{criterion}.w", "w_lim", "mm", CRITERIA[criterion])
        both = vibration.frequency_utilisation.named("η_f")(f_1, f_lim), strength.utilisation.named("η_w")(w, w_lim)
        return define("η", maximum(*both))

    return evaluate(VIBRATION, calculation, _place(mesh, int(nodes[sunk.argmax()])))


def _likely_places(mesh: SlabMesh, modes: Modes) -> Ints:
    """Where each mode moves most, the middle of each bay, every free corner, and along the free edges.

    A short overhang or the edge of an opening is soft under a step, but too light to show in the lowest modes.
    """
    structure, slab = mesh.model.structure, mesh.slab
    points, free = structure.points, ~structure.held[:, 2]
    touching = np.bincount(structure.quads.ravel(), minlength=len(points))
    corners, edges = np.flatnonzero(free & (touching % 2 == 1)), np.flatnonzero(free & (touching < 4))
    middles = [((x0 + x1) / 2, (y0 + y1) / 2) for x0, x1, y0, y1 in (*bays_of(slab), *(o.box for o in slab.openings))]
    found = [np.abs(modes.shapes[..., 2]).argmax(axis=1), corners, _nearest(points, np.array(middles))]
    if len(edges):
        # Each next step is the one furthest from the supports and from the steps so far.
        known = points[np.append(np.flatnonzero(~free), corners)]
        room = np.linalg.norm(points[edges] - known[_nearest(known, points[edges, :2])], axis=1)
        for _ in range(_MOST_STEPS):
            found.append(edges[[room.argmax()]])
            room = np.minimum(room, np.linalg.norm(points[edges] - points[found[-1]], axis=1))
            if room.max() < _STRIDE / 2:
                break
    return np.unique(np.concatenate(found))


def _nearest(points: Floats, places: Floats) -> Ints:
    from scipy.spatial import KDTree

    return np.asarray(KDTree(points[:, :2]).query(places)[1], np.intp)


def _under_steps(mesh: SlabMesh, solver: Solver, nodes: Ints) -> Floats:
    """The greatest deflection under 1 kN at each of the nodes."""
    places = np.clip(
        mesh.model.structure.points[nodes, :2], _INSET, np.array([mesh.slab.length, mesh.slab.width]) - _INSET
    )
    steps = np.concatenate([footstep(mesh, place, _FOOT) for place in places]).reshape(len(nodes), -1)
    moved = solver.spread(solver.factors.solve(steps[:, solver.free].T))
    sunk: Floats = 1000 * np.abs(moved[..., 2]).max(axis=1)
    return sunk
