"""Bending, shear and lateral-torsional buckling of a steel beam."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.beam import bernstein
from engine.codes.en1993 import members
from engine.components.spanning.fields import Field
from engine.components.spanning.statics import Extremes, Query, Statics
from engine.components.steel import lateral
from engine.components.steel.bar import BENDING, BENDING_WITH_SHEAR, SHEAR
from engine.components.steel.fire import Heated, fire_point
from engine.components.steel.lateral import LATERAL_BUCKLING, MomentShape, Unbraced
from engine.components.steel.section import SteelSection
from engine.design.checks import Check, evaluate
from engine.design.combinations import Situation
from engine.design.concurrent import Concurrent, Demand
from engine.design.effects import Effect
from engine.design.open_points import OpenPoint
from engine.formula import Calculation, Given, Value, plain
from engine.model.linear.steel_beam import SteelBeam
from engine.model.loads import SAME_PLACE
from engine.text import T

# An overhang's effective length over its length: the tip is free, and the load is on the top flange.
_OVERHANG = 2.5
_ALONG_OVERHANG, _HELD = T("2.5 times the overhang"), T("The compressed flange is held sideways")


def force_queries(statics: Statics, situation: Situation = Situation.ULTIMATE) -> list[Query]:
    return [Query(statics.solution.moment, situation), Query(statics.solution.shear, situation)]


def largest_at(statics: Statics, curves: Floats, x: float) -> Effect:
    """The design value of either sign, on either side of x."""
    rows = np.array([statics.solution.at(curves, x, from_left=side) for side in (False, True)])
    found = (effect for sense in (1, -1) for effect in statics.combiner.worst(Situation.ULTIMATE, rows, sense))
    return max(found, key=lambda effect: effect.severity)._replace(x=x)


def accompanying(force: Effect, given: Given, name: str, unit: str) -> Value:
    """A second force in a check. Its combination may be another one, so it is named and not summed again."""
    return force.value if given is plain else given(name, force.value, unit, force.words())


class Strength:
    def __init__(self, beam: SteelBeam, section: SteelSection, statics: Statics) -> None:
        self._beam, self._section, self._statics = beam, section, statics

    def checks(self, moments: Sequence[Extremes], shears: Sequence[Extremes]) -> Iterator[Check]:
        section, statics = self._section, self._statics
        for topic, peaks, symbol, unit, resistance in (
            (BENDING, moments, "M", "kNm", section.moment_resistance),
            (SHEAR, shears, "V", "kN", section.shear_resistance),
        ):
            for extremes in peaks:
                force = statics.worst_of(extremes, Situation.ULTIMATE)
                ratio = partial(_ratio, force, symbol, unit, resistance)
                yield evaluate(topic, ratio, extremes.field.title, force.x, effect=force)
        for in_field, shear in zip(moments, shears, strict=True):
            if any(2 * abs(V.value) > section.shear_resistance(plain) for V in shear.both):
                yield max(self._with_shear(in_field), key=lambda check: check.rank)
        for extremes in moments:
            yield max(self._lateral(extremes), key=lambda check: check.rank)

    def _with_shear(self, moments: Extremes) -> Iterator[Check]:
        """The envelopes of both forces, wherever a load starts or ends and at close steps between."""
        statics, field = self._statics, moments.field
        edges = [x for x in statics.solution.edges.tolist() if field.start <= x <= field.end]
        steps = np.linspace(field.start, field.end, 21).tolist()
        for x in sorted({*edges, *steps, *(M.x or 0.0 for M in moments.both)}):
            M, V = (largest_at(statics, curves, x) for curves in (statics.solution.moment, statics.solution.shear))
            yield evaluate(
                BENDING_WITH_SHEAR, partial(_bending_with_shear, self._section, M, V), field.title, x, effect=M
            )

    def _lateral(self, moments: Extremes) -> Iterator[Check]:
        field = moments.field
        held = [M for M in moments.both if self._beam.restraint == "top" and M.sense > 0]
        if len(held) == len(moments.both):
            M = self._statics.worst_of(moments, Situation.ULTIMATE)
            note = _HELD if held else T("No load")
            yield evaluate(LATERAL_BUCKLING, lambda given: given("η", 0.0, "", note), field.title, M.x, effect=M)
        elif unbraced := self._by_rule(field):
            for M in moments.both:
                if M.sense < 0 or not held:
                    yield evaluate(LATERAL_BUCKLING, partial(_twisting, unbraced, M), field.title, M.x, effect=M)
        else:
            for forces, unbraced in self._by_diagram(moments):
                calculation = partial(_twisting, unbraced, forces)
                yield evaluate(LATERAL_BUCKLING, calculation, field.title, forces.peak("M")[0], effect=forces)

    def _by_rule(self, field: Field) -> Unbraced | None:
        """None where the moment diagram decides."""
        beam, section = self._beam, self._section
        if field.span is None and beam.l_ef is None:
            return Unbraced(section, _OVERHANG * field.length, lateral.CONSTANT, _ALONG_OVERHANG)
        length = beam.l_ef or field.length
        if beam.restraint == "top":
            return Unbraced(section, length, lateral.CONSTANT)
        if field.span is None or length < field.length - SAME_PLACE:
            return Unbraced(section, length, lateral.LOADED_CONSTANT)
        return Unbraced(section, length, shape) if (shape := self._tabulated()) else None

    def _tabulated(self) -> MomentShape | None:
        statics, length = self._statics, self._beam.length
        if len(statics.fields) > 1 or any(statics.structure.fixed):
            return None
        loads = {(q.shape, q.start, q.end, q.size == q.size_at_end) for q in statics.placed}
        if any(part.case and part.case.startswith("Q_k") for part in statics.combiner.envelope.parts):
            return None
        middle = length / 2
        if loads == {("line", 0.0, length, True)}:
            return lateral.UNIFORM_LOAD
        return lateral.CENTRAL_LOAD if {load[:3] for load in loads} == {("point", middle, middle)} else None

    def _by_diagram(self, moments: Extremes) -> Iterator[tuple[Concurrent, Unbraced]]:
        """The combinations of the peaks, and of the middle: a span that hogs all along is weak for its moment."""
        statics, solution, field = self._statics, self._statics.solution, moments.field
        pieces = np.flatnonzero(statics.piece_fields == statics.fields.index(field))
        curves, edges = solution.moment[pieces], solution.edges[pieces[0] : pieces[-1] + 2]
        x = field.start + lateral.STATIONS * field.length
        piece = np.clip(edges.searchsorted(x, "right") - 1, 0, len(pieces) - 1)
        basis = bernstein.basis((x - edges[piece]) / np.diff(edges)[piece])
        values = np.einsum("spk,ks->sp", curves[piece], basis)
        middle = [statics.combiner.worst(Situation.ULTIMATE, values[None, len(x) // 2], sense)[0] for sense in (1, -1)]
        combinations = [M.combination for M in (*moments.both, *middle) if M.severity > 0]
        for combination in {each.weights.tobytes(): each for each in combinations}.values():
            weights = combination.weights
            forces = Concurrent({"M": Demand(curves, 0, edges)}, combination, {})
            forces = forces._replace(sizes={"M": float(weights @ forces.peak("M")[1])})
            length, diagram = self._beam.l_ef or field.length, values @ weights
            bent = np.abs(diagram[1:-1]).max() > 1e-9 * forces.sizes["M"]
            shape = lateral.shape_of_diagram(self._section.shape, length, diagram) if bent else lateral.CONSTANT
            yield forces, Unbraced(self._section, length, shape)

    def fire_demands(self) -> Iterator[tuple[float, float, float]]:
        """In each field: a moment in fire, its slenderness, and the shear force."""
        for moments, shears in zip(*self._statics.extremes(*force_queries(self._statics, Situation.FIRE)), strict=True):
            if not moments.both:
                continue
            rule = self._by_rule(moments.field)
            lengths = [rule] if rule else [unbraced for _, unbraced in self._by_diagram(moments)]
            slender = max(float(unbraced.slenderness(plain)) for unbraced in lengths)
            V = max((abs(V.value) for V in shears.both), default=0.0)
            for M in moments.both:
                yield abs(M.value), 0.0 if self._beam.restraint == "top" and M.sense > 0 else slender, V


def in_fire(beam: SteelBeam, section: SteelSection, statics: Statics, minutes: float) -> OpenPoint:
    demands = [demand for each in statics.with_each_Q_k for demand in Strength(beam, section, each).fire_demands()]

    def utilisation(hot: Heated) -> float:
        return max((max(M / hot.moment(0, slender), V / hot.shear(0)) for M, slender, V in demands), default=0.0)

    return fire_point(section, minutes, utilisation)


def _ratio(force: Effect, symbol: str, unit: str, resistance: Calculation, given: Given) -> Value:
    return members.utilisation(force.give(given, symbol, unit), resistance(given))


def _twisting(unbraced: Unbraced, M: Effect | Concurrent, given: Given) -> Value:
    return members.utilisation(M.give(given, "M", "kNm"), unbraced.resistance(given))


def _bending_with_shear(section: SteelSection, M: Effect, V: Effect, given: Given) -> Value:
    """In class 3 the web's plastic share is taken off the elastic modulus, which is on the safe side."""
    rho = members.shear_share(accompanying(V, given, "V_d", "kN"), section.shear_resistance(given))
    W = members.modulus_under_shear(section.modulus(given), rho, section.size(given, "h_w"), section.size(given, "t_w"))
    M_Rd = members.moment_resistance.named("M_V,Rd")(W, section.strength(given), section.gamma(given, 0))
    return members.utilisation(M.give(given, "M", "kNm"), M_Rd)
