"""Holes: tension across the grain, shear at the corners and bending of what is left, cold or in fire."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from engine.analysis import rectangle
from engine.analysis.arrays import Floats
from engine.codes.en1995 import bending, holes, shear, strength
from engine.components.fasteners.fastener import entered
from engine.components.sections.rectangular import BURNT_THROUGH, Section, with_depth
from engine.design.checks import Check, Topic, evaluate
from engine.design.effects import Effect
from engine.design.open_points import OpenPoint
from engine.formula import Given, Value, define, maximum, minimum, plain, value_of
from engine.members.linear.beam import crack_screws
from engine.members.linear.beam.detail import BeamDetail
from engine.members.linear.beam.hole_limits import is_small, limit_check
from engine.members.linear.beam.shaped.edge import edge_factors
from engine.model.components.holes import CrackScrew, Hole
from engine.text import T, Words

TENSION = Topic("hole_tension", T("Tension across the grain at a hole"), holes.METHOD)
SHEAR = Topic("hole_shear", T("Shear at a hole"), f"EN 1995-1-1 6.1.7; {holes.METHOD}")
BENDING = Topic("hole_bending", T("Bending at a hole"), "EN 1995-1-1 6.1.6")

_SIGNS = np.array([(1, 1), (1, -1), (-1, 1), (-1, -1)])


@dataclass(frozen=True)
class _Cut:
    """The section through a hole. Fire that reaches a side of the beam chars the hole all round."""

    section: Section
    hole: Hole
    screw: CrackScrew
    small: bool
    # k_m,α of a tapered top, under sagging and under hogging.
    edge: tuple[float, float] | None = None

    @property
    def screws(self) -> int:
        return 0 if self.section.fire_minutes else self.hole.screws or 0

    def opening(self, given: Given) -> tuple[Value, Value]:
        """Its length and depth."""
        h_d, section = entered(given, self.hole, "depth"), self.section
        a = entered(given, self.hole, "length") if self.hole.length else h_d
        if not (section.fire_minutes and {"left", "right"} & set(section.fire_sides)):
            return a, h_d
        d_ef = section.charring_depth(given)
        return define("a_fi", a + 2 * d_ef, "mm"), define("h_d,fi", h_d + 2 * d_ef, "mm")

    def chords(self, given: Given) -> tuple[Value, Value]:
        """The timber above and below it."""
        section, e = self.section, entered(given, self.hole, "offset")
        half = (section.cold_sizes(given)[1] - self.opening(given)[1]) / 2
        above, below = (
            size - section.charring_depth(given) if section.fire_minutes and side in section.fire_sides else size
            for size, side in ((half - e, "top"), (half + e, "bottom"))
        )
        return define("h_ro", above, "mm"), define("h_ru", below, "mm")

    def reach(self, given: Given) -> Value:
        """From the crack to the nearer edge."""
        least = minimum(*self.chords(given))
        return define("h_r", least if self.hole.length else least + 0.15 * self.opening(given)[1], "mm")

    def tension(self, given: Given, V: Value, M: Value) -> Value:
        h_d, h = self.opening(given)[1], self.section.sizes(given)[1]
        from_shear = holes.tension_from_shear(V, h_d if self.hole.length else define("h_d,ef", 0.7 * h_d, "mm"), h)
        return define("F_t,90,d", from_shear + holes.tension_from_moment(M, self.reach(given)), "kN")

    def tension_utilisation(self, given: Given, force: Value, load: Effect) -> Value:
        section, (b, h) = self.section, self.section.sizes(given)
        if self.screws:
            held = crack_screws.resistance(given, section, self.screw, self.screws, self.reach(given), load)
        else:
            l_t = holes.stressed_length(self.opening(given)[1], h, self.hole.length is None)
            held = holes.tension_resistance(l_t, b, holes.depth_factor(h), section.strength(given, "f_t_90_k", load))
        return strength.utilisation(force, held)

    def shear(self, given: Given, V: Value, M: Value) -> Value:
        (b, h), (a, h_d) = self.section.sizes(given), self.opening(given)
        h_net = define("h_net", h - h_d, "mm")
        cracked = shear.shear_stress.named("τ_net,d")(V, self.section.shear_width(given), h_net)
        if self.small:
            return cracked
        corner = holes.corner_factor(a, h_d, h) * shear.shear_stress.named("τ_0,d")(V, b, h_net)
        return define("τ_d", maximum(corner, cracked), "MPa")

    def shear_utilisation(self, given: Given, stress: Value, load: Effect) -> Value:
        return shear.shear_utilisation(stress, self.section.strength(given, "f_v_k", load))

    def bending(self, given: Given, V: Value, M: Value) -> Value:
        (b, h), chords = self.section.sizes(given), self.chords(given)
        W = holes.net_modulus(holes.net_second_moment(b, *chords, h), holes.net_centroid(*chords, h), h)
        if self.screws:
            taken = given("n", self.screws, "", T("Reinforcing screws")) * entered(given, self.screw, "d")
            at_screws = rectangle.section_modulus.named("W_s")(define("b_net", maximum(b - taken, 0), "mm"), h)
            W = define("W_min", minimum(W, at_screws), "mm3")
        stress = bending.bending_stress(M, W)
        if self.hole.length:
            stress = define("σ_d", stress + holes.chord_stress(V, self.opening(given)[0], b, *chords), "MPa")
        if self.edge is None:
            return stress
        k_m_alpha = given("k_m,α", self.edge[bool(value_of(M) < 0)], "", T("Tapered edge"))
        return define("σ_α,d", stress / k_m_alpha, "MPa")

    def bending_utilisation(self, given: Given, stress: Value, load: Effect) -> Value:
        return bending.bending_utilisation(stress, self.section.bending_strength(given, load))


_Demand = Callable[[Given, Value, Value], Value]
_Judge = Callable[[Given, Value, Effect], Value]


def hole_checks(detail: BeamDetail, shallowest: Section) -> Iterator[Check]:
    beam = detail.beam
    for number, hole in enumerate(beam.holes, 1):
        section = with_depth(shallowest, beam.depth_at(*hole.edges))
        edge = edge_factors(section, beam.shape, hole.at) if beam.shape and not section.burnt_through else None
        place, cut = T("hole {n}", n=number), _Cut(section, hole, beam.crack_screw, is_small(hole, section.h), edge)
        if not section.fire_minutes:
            yield limit_check(detail, hole, place)
        if cut.screws:
            yield crack_screws.room_check(section, cut.screw, cut.screws, place, hole.at)
        if section.burnt_through or min(cut.chords(plain)) <= 0:
            yield Check(section.topic(BENDING), math.inf, place, hole.at, reason=BURNT_THROUGH)
            continue
        if cut.screws * cut.screw.d >= section.b:
            continue
        worst = partial(_worst, detail, section, place, *_forces(detail, hole))
        if not cut.small:
            check = worst(TENSION, cut.tension, cut.tension_utilisation)
            uncounted = hole.screws and not cut.screws and not check.reason
            yield check._replace(reason=crack_screws.NOT_IN_FIRE) if uncounted else check
        yield worst(SHEAR, cut.shear, cut.shear_utilisation)
        yield worst(BENDING, cut.bending, cut.bending_utilisation)


def _forces(detail: BeamDetail, hole: Hole) -> tuple[list[float], Floats]:
    """The places at and between its edges, and V and M there as (place, force, part)."""
    solution, (start, end) = detail.statics.solution, hole.edges
    inner = [x for x in solution.edges.tolist() if start < x < end]
    places = [(x, side) for x in (start, hole.at, *inner, end) for side in (True, False)]
    curves = (solution.shear, solution.moment)
    found = [[solution.at(curve, x, from_left=side) for curve in curves] for x, side in places]
    return [x for x, _ in places], np.array(found)


def _worst(
    detail: BeamDetail,
    section: Section,
    place: Words,
    xs: list[float],
    forces: Floats,
    topic: Topic,
    demand: _Demand,
    judge: _Judge,
) -> Check:
    """The demand is linear in |V| and |M|, so the envelope of its four signed sums has the two acting together."""
    # A tapered edge makes the demand depend on the moment's sign.
    by_sign = {sign: (demand(plain, 1.0, sign * 1e-30), demand(plain, 0.0, sign * 1.0)) for sign in (1, -1)}
    per_unit = np.array([by_sign[sign] for _, sign in _SIGNS.tolist()])
    sums = ((_SIGNS * per_unit) @ forces).reshape(-1, forces.shape[-1])
    checks = []
    # A screw's steel takes no k_mod, so the largest force may govern too.
    for by_k_mod in (True, False) if topic is TENSION else (True,):
        effects = detail.statics.combiner.worst(section.situation, sums, by_k_mod=by_k_mod)
        sizes = [effect.severity if by_k_mod else effect.value for effect in effects]
        effect, at = effects[row := int(np.argmax(sizes))], row // len(_SIGNS)
        calculation = partial(_utilisation, demand, judge, effect, forces[at])
        checks.append(evaluate(section.topic(topic), calculation, place, xs[at], effect=effect))
    return max(checks, key=lambda check: check.rank)


def _utilisation(demand: _Demand, judge: _Judge, effect: Effect, forces: Floats, given: Given) -> Value:
    combination = effect.combination
    if given is plain:
        V, M = (forces @ combination.weights).tolist()
    else:
        V, M = combination.give(given, forces[0], "V", "kN"), combination.give(given, forces[1], "M", "kNm")
    return judge(given, demand(given, V, M), effect)


def hole_points(detail: BeamDetail, packs: Sequence[float]) -> Iterator[OpenPoint]:
    beam = detail.beam
    if beam.holes or any(notch.screws for notch in beam.notches):
        words = T(
            "EN 1995-1-1 has no rules for holes or reinforced notches. They are checked by the German annex, "
            "DIN EN 1995-1-1/NA, as handbooks give it for glulam and LVL, with 0.7 of a round hole's diameter. "
            "Confirm the method and its limits for this timber."
        )
        yield OpenPoint(words, topic="hole_method")
    standing = [*packs, *(load.start for load in detail.statics.placed if load.shape != "line")]
    for number, hole in enumerate(beam.holes, 1):
        if any(abs(x - hole.at) < (hole.extent + beam.depth_at(hole.at)) / 2 for x in standing):
            words = T("A concentrated load acts at hole {n}. What it does there locally is not checked.", n=number)
            yield OpenPoint(words, topic="load_at_hole", place=str(number))
