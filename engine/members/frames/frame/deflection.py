"""A frame's deflections, in first order, with the slip of its joints and the creep of timber and joints."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats, Ints
from engine.codes.en1995 import deflection
from engine.components.deflection_topics import FINAL, INSTANTANEOUS, NET_FINAL
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.open_points import OpenPoint
from engine.formula import Given, Value, define
from engine.members.frames.frame.analysis import Analysis
from engine.members.frames.frame.combining import Combined
from engine.members.frames.frame.model import FrameModel, Stiffness
from engine.model.frames.frame import SHORTEST_BAR, STEEP
from engine.text import Q, T, Words

SWAY = Topic("sway", T("Sway"), "EN 1990 A1.4.3")
# In mm, and as a share of the span: what any support gives, and what a tie stretches.
_SLACK, _STRETCH = 10.0, 1e-3
_UNDER_LOAD, _CREEP = T("From the frame's analysis, with slip"), T("Creep under the quasi-permanent loads")


class Deflections(NamedTuple):
    """Along x and y, by (station, 2, combination)."""

    combined: Combined
    instantaneous: Floats
    creep: Floats


def deflections(analysis: Analysis) -> Deflections:
    """EN 1995-1-1 2.3.2.2: the quasi-permanent loads act on E/(1 + k_def), and on joints with twice that k_def."""
    model, combined = analysis.model, analysis.combined(Situation.CHARACTERISTIC)

    def shape(stiffness: Stiffness, weights: Floats) -> Floats:
        solver = model.solver(stiffness)
        if not len(model.mesh.ties):
            u = analysis.by_part.u if solver is model.solver("mean") else solver.solve(model.spans).u
            return np.tensordot(solver.elements.shape(u, model.spans), weights, (2, 1))
        spans = model.spans.combined(weights)
        return solver.elements.shape(analysis.solve(solver, spans, combined).u, spans)

    weights = combined.acting * analysis.psi_2
    if analysis.creeps_unevenly:
        creep = shape("crept", weights) - shape("service", weights)
    else:
        creep = shape("service", weights) * (model.materials[0].k_def if model.materials[0].timber else 0.0)
    return Deflections(combined, shape("service", combined.weights), creep)


class _Stretch(NamedTuple):
    """Where a deflection is measured: at `stations` along `towards`, from the line between two of the stations."""

    title: Words
    length: float
    overhang: bool
    stations: Ints
    towards: tuple[float, float]
    ends: tuple[int, int] | None = None
    shares: Floats | None = None
    # The factor for purlins in a short bay.
    softer: float = 1.0

    def measured(self, shape: Floats) -> Floats:
        """(station, combination)."""
        moved: Floats = shape[:, 0] * self.towards[0] + shape[:, 1] * self.towards[1]
        if self.ends is None or self.shares is None:
            return moved[self.stations]
        relative: Floats = (
            moved[self.stations] - moved[self.ends[0]] * (1 - self.shares) - moved[self.ends[1]] * self.shares
        )
        return relative


def _spans(model: FrameModel) -> Iterator[_Stretch]:
    """Vertically, between the supports and beyond them."""
    frame, x = model.frame, model.mesh.x.ravel()
    held = sorted({frame.nodes[frame.node_index[each.node]].x for each in frame.supports if each.holds[1]})
    number = 0
    for index, (left, right) in enumerate(pairwise([frame.extent[0], *held, frame.extent[1]])):
        if right - left < SHORTEST_BAR:
            continue
        overhang = index in (0, len(held))
        number += not overhang
        title = T("span {n}", n=number) if not overhang else T("right overhang") if index else T("left overhang")
        if len(stations := np.flatnonzero((x >= left - 1) & (x <= right + 1))):
            yield _Stretch(title, right - left, overhang, stations, (0.0, -1.0))


def _runs(analysis: Analysis) -> Iterator[tuple[_Stretch, bool]]:
    """Each run square to its chord, and then each post's sway, which is marked."""
    frame, topology, mesh = analysis.model.frame, analysis.model.topology, analysis.model.mesh
    x, y = mesh.x.ravel(), mesh.y.ravel()
    for run in topology.runs:
        owns = [range(*mesh.stations(bar).indices(len(x)))[::way] for bar, way in run.bars]
        ends, stations = (owns[0][0], owns[-1][-1]), np.concatenate(owns)
        ends = ends[::-1] if topology.is_tip(run.nodes[0]) else ends
        dx, dy = float(x[ends[1]] - x[ends[0]]), float(y[ends[1]] - y[ends[0]])
        chord, name = (dx**2 + dy**2) ** 0.5, frame.bars[run.bars[0][0]].name
        if frame.bars[run.bars[0][0]].is_tie or chord < SHORTEST_BAR:
            continue
        shares = (((x[stations] - x[ends[0]]) * dx + (y[stations] - y[ends[0]]) * dy) / chord**2)[:, None]
        steep = abs(dy) > STEEP * chord
        if not run.free:
            softer = analysis.single_forces.softer([bar for bar, _ in run.bars], run.length)
            yield _Stretch(name, chord, False, stations, (dy / chord, -dx / chord), ends, shares, softer), False
        if steep and (run.free or run.bars[0][0] in topology.standing):
            yield _sway(name, y, *ends), True
        elif run.free:
            yield _Stretch(name, chord, True, stations, (dy / chord, -dx / chord), ends, 0 * shares), False
        for way in () if steep else (1, -1):
            if (first := frame.bars[run.bars[::way][0][0]].name) in frame.legs:
                # A leg that curves into its rafter ends where it is flatter than 45°.
                upwards = stations[::way]
                flat = np.abs(np.tan(mesh.tangent.ravel()[upwards])) < 1
                yield _sway(first, y, upwards.item(0), upwards.item(int(flat.argmax()) - 1)), True


def _sway(name: str, y: Floats, one: int, other: int) -> _Stretch:
    height = abs(y.item(other) - y.item(one))
    return _Stretch(name, height, False, np.array([other]), (1.0, 0.0), (one, other), np.zeros((1, 1)))


def roller_points(model: FrameModel, found: Deflections) -> Iterator[OpenPoint]:
    """Where a roller moves further than a tie would stretch."""
    frame = model.frame
    for support in (each for each in frame.supports if each.type == "roller"):
        at = model.end_station(*model.topology.meeting[frame.node_index[support.node]][0])
        moved = float(np.abs(found.instantaneous[at, 0] + found.creep[at, 0]).max())
        if moved > max(_SLACK, _STRETCH * frame.span):
            words = T(
                "The supports move {size} against each other, creep included. "
                "One must slide or sway that far, since no thrust is counted.",
                size=(size := Q(moved, "mm", 0)),
            )
            yield OpenPoint(words, topic="movement", place=support.node, size=size)


def deflection_checks(analysis: Analysis, found: Deflections) -> Iterator[Check]:
    model = analysis.model
    frame, limits, count = model.frame, model.frame.limits, found.creep.shape[2]
    both = np.concatenate([found.instantaneous, found.instantaneous + found.creep], axis=2)
    kinds = [(INSTANTANEOUS, limits.w_inst, 0), (FINAL, limits.w_fin, 1), (NET_FINAL, limits.w_net_fin, 1)]
    for stretch, sways in (*((span, False) for span in _spans(model)), *_runs(analysis)):
        w = stretch.measured(both).reshape(-1, 2, count)
        for topic, ratio, final in [(SWAY, frame.sway_limit, 0)] if sways else kinds:
            if ratio:
                row, number = divmod(int(np.abs(w[:, final]).argmax()), count)
                sizes = w[row, : final + 1, number].tolist()
                words = partial(_words, found.combined, number)
                yield evaluate(
                    topic, partial(_utilisation, sizes, stretch[1:3], stretch.softer, ratio), stretch.title, None, words
                )


def _words(combined: Combined, number: int) -> Words:
    return combined.combination(number).words


def _utilisation(sizes: list[float], span: tuple[float, bool], softer: float, ratio: float, given: Given) -> Value:
    w = given("w_inst", sizes[0], "mm", _UNDER_LOAD)
    if len(sizes) > 1:
        w = define("w_fin", w + given("w_creep", sizes[1] - sizes[0], "mm", _CREEP), "mm", clause="EN 1995-1-1 2.3.2.2")
    if softer > 1:
        w = define("w", given("k_s", softer, "", T("For purlins or joists as single forces")) * w, "mm")
    rule, meaning = (deflection.overhang_limit, T("Overhang")) if span[1] else (deflection.span_limit, T("Length"))
    limit = rule(given("l", span[0], "m", meaning), given("n", ratio, "", T("Limit: span over this")))
    return deflection.deflection_utilisation(w, limit)
