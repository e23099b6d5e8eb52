"""A frame's design forces in every combination of one design situation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.effort import require_frame
from engine.analysis.frame.buckling import Buckling, buckling
from engine.analysis.frame.elements import Forces, Spans
from engine.analysis.frame.mesh import STATIONS
from engine.analysis.frame.second_order import second_order
from engine.analysis.frame.solver import Solution, Solver
from engine.analysis.frame.structure import Mechanism
from engine.caching import cached_property
from engine.design.combinations import Situation
from engine.design.effects import Combination, Combiner
from engine.members.frames.frame import imperfections
from engine.members.frames.frame.combining import Combined, combined
from engine.members.frames.frame.model import FrameModel
from engine.members.frames.frame.purlins import single_forces
from engine.model.components.steel import STEEL
from engine.model.loads import EARTHQUAKE, PERMANENT
from engine.text import Sym, T, Words

# In N. Less than this is no compression.
NO_FORCE = 1.0
# A bar holds the frame against buckling if it takes this share of the mode's strain energy.
_HOLDS = 0.05
# Where this share of the compression is quasi-permanent, the German annex takes creep into a second-order analysis.
_LASTING = 0.7
_CREPT, _IMPERFECT = T("after creep"), T("with imperfections")
_BOTH = T("with imperfections, after creep")


class Moving(Exception):
    """A mechanism's mode (station, 2), and the combination under which a slack tie lets it move."""

    def __init__(self, mode: Floats, combination: Combination | None = None) -> None:
        super().__init__()
        self.mode, self.combination = mode, combination


class State(NamedTuple):
    """One column of a `DesignForces`. A check names it as its `effect`."""

    forces: "DesignForces"
    column: int

    @property
    def number(self) -> int:
        """Among the combinations."""
        return self.column % len(self.forces.combined.k_mod)

    @property
    def combination(self) -> Combination:
        return self.forces.combined.combination(self.number)

    def words(self) -> Words:
        remark = self.forces.remarks[self.column // len(self.forces.combined.k_mod)]
        return (
            Sym("{words}, {remark}", words=self.combination.words, remark=remark) if remark else self.combination.words
        )


@dataclass(frozen=True, eq=False)
class DesignForces:
    """The columns run through the combinations once for each of the `remarks`.

    N is positive in tension and M where it compresses the bar's top, by (station, column).
    """

    situation: Situation
    combined: Combined
    remarks: list[Words | None]
    N: Floats
    V: Floats
    M: Floats
    # (support, 3, column), on the frame.
    reactions: Floats
    buckling: Buckling
    # The solver whose stiffness the buckling factors are for.
    buckled: Solver
    # For each combination: the design load over the design buckling load.
    nearness: Floats

    @cached_property
    def k_mod(self) -> Floats:
        return np.tile(self.combined.k_mod, len(self.remarks))

    @cached_property
    def factors(self) -> Floats:
        return np.tile(self.buckling.factors, len(self.remarks))


class Analysis:
    """Raises Moving."""

    def __init__(self, model: FrameModel, screening: bool = False) -> None:
        self._screening = screening and model.frame.analysis != "second-order" and not len(model.mesh.ties)
        self.model, frame, basis = model, model.frame, model.basis
        timber = [material.timber[0].grade.family for material in model.materials if material.timber]
        family, service_class = timber[0] if timber else STEEL, basis.service_class(frame)
        self.variants = [
            (Combiner.of(basis, parts, service_class, family), own) for parts, own in model.loads.variants()
        ]
        self.combiner, self.single_forces = self.variants[0][0], single_forces(model)
        # Whether every situation so far has had all its combinations.
        self.complete = True
        require_frame(len(model.mesh), model.loads.columns)
        try:
            self.by_part = self._by_part()
        except Mechanism as mechanism:
            raise Moving(mechanism.mode) from None

    def _by_part(self) -> Solution:
        """What each column adds to the permanent load. Ties make that differ from what it does alone."""
        model, solver = self.model, self.model.solver("mean")
        if not len(model.mesh.ties):
            return solver.solve(model.spans)
        weights = np.eye(model.loads.columns)
        weights[:, 0] = 1
        self._require_sway_held(solver)
        return solver.solve(model.spans.combined(weights)).combined(np.linalg.inv(weights).astype(np.float64))

    def _first_order(self, solver: Solver, weights: Floats) -> Solution:
        model = self.model
        if len(model.mesh.ties):
            return solver.solve(model.spans.combined(weights))
        return (self.by_part if solver is model.solver("mean") else solver.solve(model.spans)).combined(weights)

    def _require_sway_held(self, solver: Solver) -> None:
        """A frame that one tie braces falls the other way under its own inclination."""
        model, dofs = self.model, self.model.mesh.numbering.of_elements
        spans = model.spans.combined(np.eye(model.loads.columns)[[0, 0]])
        spans.nodal[dofs[:, 0::3]] += spans.nodal[dofs[:, 1::3]] * imperfections.inclination(model) * np.array([1, -1])
        solver.solve(spans)

    def combined(self, situation: Situation) -> Combined:
        variants = self.variants[:1] if situation is Situation.CHARACTERISTIC else self.variants
        effects = self._moves if situation is Situation.CHARACTERISTIC else self._stresses
        found = combined(variants, situation, self.model.loads.columns, effects, self._screening)
        require_frame(len(self.model.mesh), len(found.k_mod))
        self.complete &= found.complete
        return found

    @cached_property
    def _stations(self) -> list[int]:
        """The ends of each element of a curved or tapered bar, and the ends and the middle of the others."""
        found: list[int] = []
        for index, bar in enumerate(self.model.frame.bars):
            own = self.model.mesh.stations(index)
            middle = own.start + int(np.abs(self.model.mesh.share.ravel()[own] - 0.5).argmin())
            found += [
                *(range(own.start, own.stop, STATIONS) if bar.rise or bar.h_end else (own.start, middle)),
                own.stop - 1,
            ]
        return found

    def _stresses(self) -> Floats:
        N, V, M = (each[self._stations] for each in self.by_part.forces)
        bent = 6 * M / self.model.h.ravel()[self._stations, None]
        # Buckling makes N weigh more against M.
        mixed = [N * weight + sense * bent for weight in (1, 4) for sense in (1, -1)]
        # So does all the compression that brings the whole frame nearer to buckling.
        pressed = -self.model.mesh.length @ self.by_part.basic[:, 0]
        pressed = pressed / max(np.abs(pressed).sum(), NO_FORCE) * np.abs(bent).sum(axis=1, keepdims=True)
        mixed += [pressed * weight + sense * bent for weight in (0.3, 1, 3) for sense in (1, -1)]
        effects = np.vstack([N, V, bent, *mixed, self.by_part.reactions[:, :2].reshape(-1, N.shape[1])])
        return effects.compress(np.abs(effects).max(axis=1) >= min(NO_FORCE, np.abs(effects).max()), axis=0).T

    def _moves(self) -> Floats:
        model = self.model
        shape = model.solver("mean").elements.shape(self.by_part.u, model.spans)
        firsts, bars = model.first_stations, model.bar_of_station
        chords = (shape[firsts] + shape[np.r_[firsts[1:], 0] - 1])[bars] / 2
        return np.vstack([shape[self._stations], (shape - chords)[self._stations]]).reshape(-1, shape.shape[2]).T

    def solve(self, solver: Solver, spans: Spans, combined: Combined) -> Solution:
        try:
            return solver.solve(spans)
        except Mechanism as mechanism:
            raise Moving(mechanism.mode, combined.combination(mechanism.case or 0)) from None

    @cached_property
    def pinned(self) -> list[int]:
        """The even, straight bars whose own buckling is that of a pinned column, and no concern of the others."""
        topology, bars = self.model.topology, self.model.frame.bars
        return [
            index
            for index, bar in enumerate(bars)
            if not (bar.rise or bar.h_end or bar.rotation_stiffness)
            and all(
                bar.hinged[side] or self._turns_freely(index, node) for side, node in enumerate(topology.ends[index])
            )
        ]

    def _turns_freely(self, index: int, node: int) -> bool:
        frame, topology = self.model.frame, self.model.topology
        others = [(frame.bars[bar], side) for bar, side in topology.meeting[node] if bar != index]
        fixed = any(each.type == "fixed" and frame.node_index[each.node] == node for each in frame.supports)
        return not (fixed or topology.is_tip(node)) and all(b.hinged[s] and not b.rotation_stiffness for b, s in others)

    def forces(self, situation: Situation) -> DesignForces:
        combined = self.combined(situation)
        try:
            order = self._second if self.model.frame.analysis == "second-order" else self._first
            return order(situation, combined)
        except Mechanism as mechanism:
            raise Moving(
                mechanism.mode, None if mechanism.case is None else combined.combination(mechanism.case)
            ) from None

    def _first(self, situation: Situation, combined: Combined) -> DesignForces:
        model, in_fire = self.model, situation is Situation.FIRE
        solutions = [self._first_order(model.solver("mean", in_fire), combined.weights)]
        if self.creeps_unevenly and not in_fire:
            solutions.append(self._first_order(model.solver("mean_crept"), combined.weights))
        soft = model.solver("fifth", in_fire)
        found = buckling(soft, solutions[0].basic[:, 0], solutions[0].slack, self.pinned)
        timber = [material for material in model.materials if material.timber]
        to_design: float | Floats = 1 / model.basis.annex.number("gamma_steel.M1")
        if timber:
            to_design = min(m.k_fi for m in timber) if in_fire else combined.k_mod / max(m.gamma_M for m in timber)
        nearness = 1 / (found.factors * to_design)
        growth = self._growth(soft, found.modes, solutions[0], nearness)
        forces = [Forces(*(each * growth for each in solution.forces)) for solution in solutions]
        states = [*zip((None, _CREPT), forces, (solution.reactions for solution in solutions), strict=False)]
        return self._gathered(situation, combined, states, found, soft, nearness)

    @cached_property
    def creeps_unevenly(self) -> bool:
        materials = self.model.materials
        joints = any(each.bar.end_stiffness or each.bar.rotation_stiffness for each in materials)
        return joints or len({each.k_def if each.timber else 0.0 for each in materials}) > 1

    def _growth(self, solver: Solver, modes: Floats, solution: Solution, nearness: Floats) -> Floats:
        """A bar that holds the frame against buckling, but has no compression to give it a k_c, is amplified."""
        model = self.model
        ends = modes[model.mesh.numbering.of_elements]
        energy = ((model.mesh.strain @ ends) * (solver.elements.basic @ ends)).sum(axis=1)
        energy = np.add.reduceat(energy, model.mesh.first[:-1])
        holds = (energy > _HOLDS * energy.sum(axis=0)) & (model.greatest(-solution.forces.N) < NO_FORCE)
        growth: Floats = np.where(holds, 1 / (1 - np.minimum(nearness, 0.9)), 1.0)[model.bar_of_station]
        return growth

    @cached_property
    def psi_2(self) -> Floats:
        """For each load column: the share of it that is quasi-permanent."""
        shares, annex = np.zeros(self.model.loads.columns), self.model.basis.annex
        for index, part in enumerate(self.model.loads.parts):
            if part.action != EARTHQUAKE:
                shares[index] = 1.0 if part.action == PERMANENT else annex.number(f"psi_2.{part.action}")
        return shares

    def _second(self, situation: Situation, combined: Combined) -> DesignForces:
        model, solver = self.model, self.model.solver("design", situation is Situation.FIRE)
        states, found, nearness = self._imperfect(solver, combined.weights)
        remarked = [(_IMPERFECT, *state) for state in states]
        creeps = situation is not Situation.FIRE and model.solver("design_crept") is not solver
        if creeps and (own := self._lasting(combined.weights)):
            try:
                crept, buckled, nearness[own] = self._imperfect(model.solver("design_crept"), combined.weights[own])
            except Mechanism as mechanism:
                raise Mechanism(mechanism.mode, own[mechanism.case or 0]) from None
            found.factors[own], found.modes[:, own] = buckled
            for (forces, reactions), (its_forces, its_reactions) in zip(states, crept, strict=True):
                *mixed, held = (each.copy() for each in (*forces, reactions))
                for whole, part in zip((*mixed, held), (*its_forces, its_reactions), strict=True):
                    whole[..., own] = part
                remarked.append((_BOTH, Forces(*mixed), held))
        return self._gathered(situation, combined, remarked, found, solver, nearness)

    def _lasting(self, weights: Floats) -> list[int]:
        """The combinations whose compression is mostly quasi-permanent."""
        N = self.by_part.basic[:, 0]
        whole, lasting = (self.model.mesh.length @ (-N @ own.T).clip(0) for own in (weights, weights * self.psi_2))
        return np.flatnonzero(lasting >= _LASTING * whole).tolist()

    def _imperfect(self, solver: Solver, weights: Floats) -> tuple[list[tuple[Forces, Floats]], Buckling, Floats]:
        """The forces and the reactions with the imperfections each way, the buckling, and how near that is."""
        model = self.model
        spans, first = model.spans.combined(weights), self._first_order(solver, weights)
        found = buckling(solver, first.basic[:, 0], first.slack, self.pinned)
        bows, sway = imperfections.bows(model, solver, found.modes), imperfections.sway(model)
        if len(model.mesh.ties):
            # Which ties are taut depends on the way that the frame leans.
            runs = [second_order(solver, spans, first, bows, sense * sway) for sense in (1, -1)]
        else:
            leaning = np.broadcast_to(sway[None, :, :, None], (1, *bows.shape[1:]))
            runs = [second_order(solver, spans, first, np.concatenate([bows, leaning]))]
        states = [(forces, run.solution.reactions) for run in runs for forces in _either_way(run.solution, run.added)]
        stable = np.all([run.stable for run in runs], axis=0)
        return states, found, np.where(stable | (found.factors < 1), 1 / found.factors, np.inf)

    def _gathered(
        self,
        situation: Situation,
        combined: Combined,
        states: Sequence[tuple[Words | None, Forces, Floats]],
        found: Buckling,
        solver: Solver,
        nearness: Floats,
    ) -> DesignForces:
        remarks, forces, reactions = zip(*states, strict=True)
        N, V, M = (np.hstack(each) for each in zip(*forces, strict=True))
        top = self.model.tops[self.model.bar_of_station, None]
        # Rounding must not print as a force.
        N, V, M = (np.where(np.abs(each) > least, each, 0.0) for each, least in ((N, 1e-3), (V, 1e-3), (M * top, 1.0)))
        V, M = self.single_forces.added_to(V, M, combined.weights)
        return DesignForces(
            situation, combined, [*remarks], N, V, M, np.concatenate(reactions, axis=2), found, solver, nearness
        )


def _either_way(solution: Solution, added: list[Forces]) -> Iterator[Forces]:
    """At each station the imperfections take the sign and the shape that are worst there."""
    sizes = np.abs(np.array(added))
    leaning = sizes[3] if len(added) > 3 else 0.0
    more_N, more_V, more_M = np.maximum(np.maximum(sizes[0], sizes[1]) + leaning, sizes[2])
    N, V, M = solution.forces
    for sense in (1, -1):
        more = np.where(np.abs(N) > more_N, np.sign(N), sense) * more_N
        yield Forces(N + more, V + sense * more_V, M + sense * more_M)
