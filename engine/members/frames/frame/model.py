"""The frame as the solver sees it: its mesh, its loads on that mesh, and its stiffness in each design situation."""

import math
from collections import defaultdict
from itertools import pairwise
from typing import Literal, TypeAlias

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.frame.elements import Spans
from engine.analysis.frame.mesh import STATIONS, Loading, Mesh
from engine.analysis.frame.solver import Solver
from engine.analysis.frame.structure import Bar, Rigidity, Structure
from engine.design.results import Context
from engine.design.transfer import LoadKey
from engine.errors import LaftError, excerpt
from engine.members.frames.frame.loads import FrameLoads, Placed
from engine.members.frames.frame.materials import BarMaterial, material_of
from engine.members.frames.frame.topology import Topology
from engine.model.frames.frame import Frame
from engine.model.loads import PERMANENT
from engine.text import T

# "service" and "mean" differ in the joints: K_ser and K_u.
Stiffness: TypeAlias = Literal["service", "crept", "mean", "mean_crept", "fifth", "design", "design_crept"]

# In mm. Loads that are nearer to each other share a cut.
_NEAR = 5.0
# The most that one element of a curved bar turns.
_TURN = math.radians(5)


class FrameModel:
    def __init__(self, frame: Frame, context: Context) -> None:
        self.frame, self.basis, self.topology = frame, context.basis, Topology(frame)
        self.context = context
        self.materials: list[BarMaterial] = [material_of(frame, i, context.basis) for i in range(len(frame.bars))]
        self.loads = FrameLoads(frame, self.topology, context)
        cuts, ends = self.loads.cuts(), self.topology.ends
        bars = [
            Bar(
                *ends[i], self._cuts(i, cuts[i]), bar.hinged, frame.centre_lines[i].at if bar.rise else None, bar.is_tie
            )
            for i, bar in enumerate(frame.bars)
        ]
        supports = [(frame.node_index[support.node], support.holds) for support in frame.supports]
        sprung = {
            (i, j) for i, bar in enumerate(frame.bars) for j in (0, 1) if bar.rotation_stiffness and bar.hinged[j]
        }
        self.mesh = mesh = Mesh(
            Structure([(node.x, node.y) for node in frame.nodes], bars, supports), frozenset(sprung)
        )
        self.bar_of_station = mesh.bar_of.repeat(STATIONS)
        self.first_stations = mesh.first[:-1] * STATIONS
        b, h, h_end = np.array([(bar.breadth, *bar.depths) for bar in frame.bars])[mesh.bar_of].T[:, :, None]
        # By element and station.
        self.b: Floats = b.repeat(STATIONS, axis=1)
        self.h: Floats = h + (h_end - h) * mesh.share
        self.tops = np.array([line.top for line in frame.centre_lines], float)
        # Downwards, with every patterned load on: the frame's own loads, and the line loads that arrive.
        self.applied: dict[LoadKey, float] = defaultdict(float)
        self.received: dict[tuple[str, int], dict[LoadKey, float]] = {}
        self.loading = self._loading()
        self.spans = Spans.of(self.loading)
        self._solvers: dict[object, Solver] = {}

    def _cuts(self, index: int, loaded: list[float]) -> list[float]:
        bar, line, length = self.frame.bars[index], self.frame.centre_lines[index], self.frame.bar_lengths[index]
        if bar.is_tie:
            return [0.0, 1.0]
        count = 8.0 if bar.h_end else 6.0 if self.frame.analysis == "second-order" and not all(bar.hinged) else 4.0
        if bar.rise:
            count = max(8.0, length / float(line.radius(np.linspace(0.0, 1.0, 9)).min()) / _TURN)
        kept = [0.0]
        for share in sorted(loaded):
            if min(share - kept[-1], 1 - share) * length > _NEAR:
                kept.append(share)
        cuts = []
        for low, high in pairwise([*kept, 1.0]):
            pieces = math.ceil((high - low) * count - 1e-9)
            cuts += [low + (high - low) * step / pieces for step in range(pieces)]
        return [*cuts, 1.0]

    def _loading(self) -> Loading:
        mesh, loads = self.mesh, self.loads
        loading = Loading(mesh, loads.columns)
        if self.frame.self_weight:
            per_area, fixed = np.array([material.weight for material in self.materials])[mesh.bar_of].T[:, :, None]
            weight = (per_area * self.b * self.h + fixed)[:, :: STATIONS - 1]
            self.applied[PERMANENT, None] += float(mesh.length @ weight.mean(axis=1))
            for tie in mesh.ties.tolist():
                for node in self.topology.ends[mesh.bar_of[tie]]:
                    loading.on_node(0, node, y=-weight[tie, 0] * mesh.length[tie] / 2)
                weight[tie] = 0.0
            loading.along_y[:, :, 0] -= weight
        for load in loads.placed:
            down = self._line(loading, load) if load.shape == "line" else self._point(loading, load)
            if load.column < len(loads.parts) and (load.via is None or load.shape == "line"):
                totals = self.received.setdefault(load.via, defaultdict(float)) if load.via else self.applied
                totals[loads.parts[load.column][:2]] += down * loads.shares[load.column]
        return loading

    def _line(self, loading: Loading, load: Placed) -> float:
        assert load.bar is not None
        mesh, own = self.mesh, self.mesh.elements(load.bar)
        ends, c, s = mesh.share[own, :: STATIONS - 1], mesh.cos[own, None], mesh.sin[own, None]
        covered = ends.clip(load.start, load.end)
        sizes = load.size + (load.size_at_end - load.size) * (covered - load.start) / max(load.end - load.start, 1e-12)
        sizes *= (covered[:, 1:] - covered[:, :1]) / (ends[:, 1:] - ends[:, :1])
        if load.acts in ("right", "square"):
            loading.along_x[own, :, load.column] += sizes * (
                np.abs(s) if load.acts == "right" else s * self.tops[load.bar]
            )
        if load.acts == "right":
            return 0.0
        down = sizes if load.acts == "down" else sizes * (np.abs(c) if load.acts == "plan" else c * self.tops[load.bar])
        loading.along_y[own, :, load.column] -= down
        return float(mesh.length[own] @ down.sum(axis=1)) / 2

    def _point(self, loading: Loading, load: Placed) -> float:
        x, y = load.size * np.array(self.direction_of(load))
        moment = -load.size if load.shape == "moment" else 0.0
        if load.bar is not None:
            loading.on_bar(load.column, load.bar, load.start, x, y, moment)
        elif load.node is not None:
            bars = self.frame.bars
            if moment and all(
                bars[i].hinged[j] and not bars[i].rotation_stiffness for i, j in self.topology.meeting[load.node]
            ):
                cause = T(
                    'every bar is hinged at "{node}", so put the moment on one of them.',
                    node=excerpt(self.frame.nodes[load.node].name),
                )
                raise LaftError(cause, ("loads", load.entry or 0, "node"))
            loading.on_node(load.column, load.node, x, y, moment)
        return -float(y)

    def direction_of(self, load: Placed, share: float | None = None) -> tuple[float, float]:
        """The force along x and y for each unit of a load's size."""
        if load.shape == "moment" or load.acts == "right":
            return float(load.shape != "moment"), 0.0
        if load.acts not in ("square", "vertical") or load.bar is None:
            return 0.0, -1.0
        line = self.frame.centre_lines[load.bar]
        angle = float(line.at(np.array([load.start if share is None else share]))[2][0])
        x, y = line.top * math.sin(angle), -line.top * math.cos(angle)
        return (x, y) if load.acts == "square" else (x / -y if -y > 0.1 else 0.0, -1.0)

    def solver(self, stiffness: Stiffness, in_fire: bool = False) -> Solver:
        """Situations with the same stiffness share one factorisation. Raises Mechanism."""
        if (stiffness, in_fire) in self._solvers:
            return self._solvers[stiffness, in_fire]
        rows = np.array([material.stiffness(stiffness, in_fire) for material in self.materials])
        if not self.frame.shear_deformation:
            rows[:, 1] = math.inf
        if (key := rows.tobytes()) not in self._solvers:
            E, G, off_b, off_h, A, I, A_s = rows[self.mesh.bar_of, :7].T[:, :, None]
            area, h = (self.b - off_b) * (self.h - off_h), self.h - off_h
            steel = A > 0
            EA, EI = E * np.where(steel, A, area), E * np.where(steel, I, area * h**2 / 12)
            hinged = np.array([bar.hinged for bar in self.frame.bars])
            slip, turning = np.where(hinged, rows[:, 7:8], math.inf), rows[:, 8:].repeat(2, axis=1)
            rigidity = Rigidity(EA, EI, G * np.where(steel, A_s, area * 5 / 6), slip, turning)
            self._solvers[key] = Solver(self.mesh, rigidity)
        return self._solvers.setdefault((stiffness, in_fire), self._solvers[key])

    def end_station(self, bar: int, side: int) -> int:
        own = self.mesh.stations(bar)
        return int(own.stop - 1 if side else own.start)

    def greatest(self, values: Floats) -> Floats:
        """From (station, case) to (bar, case)."""
        return np.maximum.reduceat(values, self.first_stations)
