"""The apex zone: bending, tension across the grain, that tension together with shear, and its reinforcement."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from engine.analysis import rectangle
from engine.analysis.arrays import Floats, Ints
from engine.codes.en1995 import bending, shaped, shear
from engine.components.sections.rectangular import HasDuration, Section, with_depth
from engine.design.checks import Check, Remedy, Topic, evaluate
from engine.design.effects import Effect
from engine.formula import Given, Value, define, maximum, minimum, plain, value_of
from engine.members.linear.beam import crack_screws
from engine.members.linear.beam.shaped import reinforcement
from engine.members.linear.beam.shaped.scan import UNIT, Force, Scan, at_each
from engine.model.components.shape import Shape
from engine.model.linear.beam import Beam
from engine.text import T

BENDING = Topic("apex_bending", T("Bending at the apex"), "EN 1995-1-1 6.4.3")
TENSION = Topic("apex_tension", T("Tension across the grain at the apex"), "EN 1995-1-1 6.4.3")
WITH_SHEAR = Topic("apex_shear", T("Shear with tension across the grain"), "EN 1995-1-1 6.4.3")


@dataclass(frozen=True)
class _Apex:
    """`section` is that at the apex."""

    beam: Beam
    shape: Shape
    section: Section

    def _angle(self, given: Given) -> Value:
        return given("α_ap", self.shape.apex_angle, "deg", T("Slope of the top at the apex"))

    def _radius(self, given: Given) -> Value:
        return given("r_in", self.shape.radius, "m", T("Inner radius"))

    def _curvature(self, given: Given) -> Value | None:
        if not self.shape.radius:
            return None
        h_ap = self.section.sizes(given)[1]
        return h_ap / shaped.mean_radius(self._radius(given), h_ap)

    def _net_width(self, section: Section, given: Given) -> Value:
        b = section.sizes(given)[0]
        if not self.beam.apex_reinforcement:
            return b
        return define("b_net", maximum(b - reinforcement.width_taken(self.beam, given), 0), "mm")

    def _bent(self, section: Section, stress: Value, M: Force, given: Given) -> Value:
        if self.shape.radius:
            t = given("t_lam", self.beam.lamella, "mm", T("Thickness of the lamellas"))
            k_r = shaped.lamination_factor(self._radius(given), t)
        else:
            k_r = given("k_r", 1.0, "", T("The lamellas are straight"))
        return shaped.apex_bending_utilisation(stress, k_r, section.bending_strength(given, M))

    def bending(self, M: Effect, given: Given) -> Value:
        k_l = shaped.apex_bending_factor(self._angle(given), self._curvature(given))
        sizes = self._net_width(self.section, given), self.section.sizes(given)[1]
        return self._bent(self.section, shaped.apex_bending_stress(k_l, M.give(given, "M", "kNm"), *sizes), M, given)

    def bending_beside(self, section: Section, M: Force, given: Given) -> Value:
        """The zone's shallower sections have bent lamellas and drilled holes too."""
        W = rectangle.section_modulus(self._net_width(section, given), section.sizes(given)[1])
        return self._bent(section, bending.bending_stress(M.give(given, "M", "kNm"), W), M, given)

    def tension_stress(self, M: Value, given: Given) -> Value:
        k_p = shaped.apex_tension_factor(self._angle(given), self._curvature(given))
        return shaped.apex_tension_stress(k_p, M, *self.section.sizes(given))

    def _volume(self, given: Given) -> Value:
        shape, (b, h) = self.shape, self.section.sizes(given)
        if not shape.radius:
            zone = shaped.double_tapered_volume.named("V_ap")(b, h, self._angle(given))
        elif shape.is_curved:
            turned = given("β", shape.pitch, "deg", T("Pitch of the soffit's legs"))
            zone = shaped.curved_volume.named("V_ap")(b, h, self._radius(given), turned)
        else:
            zone = shaped.cambered_volume.named("V_ap")(b, h, self._radius(given), self._angle(given))
        whole = given("V_b", self.beam.breadth * shape.side_area, "m3", T("Volume of the beam"))
        return define("V", minimum(zone, 2 * whole / 3), "m3")

    def tension(self, M: Value, load: HasDuration, given: Given) -> Value:
        cambered = self.shape.radius and not self.shape.is_curved
        k_dis = given("k_dis", shaped.DISTRIBUTION_CAMBERED if cambered else shaped.DISTRIBUTION, "", self.shape.title)
        stress, k_vol = self.tension_stress(M, given), shaped.volume_factor(self._volume(given))
        return shaped.apex_tension_utilisation(stress, k_dis, k_vol, self.section.strength(given, "f_t_90_k", load))

    def tension_alone(self, M: Effect, given: Given) -> Value:
        if not M.value:
            return given("η", 0.0, "", T("No moment straightens the apex"))
        return self.tension(M.give(given, "M", "kNm"), M, given)

    def shear_terms(self, V: Value, depth: Value, load: HasDuration, given: Given) -> tuple[Value, Value]:
        h = given("h_x", depth, "mm", T("Depth that is left at this section"))
        return shear.shear_stress(V, self.section.shear_width(given), h), self.section.strength(given, "f_v_k", load)

    def with_shear(self, effect: Effect, V: Floats, M: Floats, depth: float, given: Given) -> Value:
        combination = effect.combination
        if given is plain:
            V_d, M_d = float(V @ combination.weights), float(M @ combination.weights)
        else:
            V_d, M_d = combination.give(given, V, "V", "kN"), combination.give(given, M, "M", "kNm")
        # Sizing asks for many sections at once, and wants a lower bound.
        if np.all(value_of(M_d) > 0):
            tension = self.tension(M_d, effect, given)
        else:
            tension = given("η_t,90", 0.0, "", T("No moment straightens the apex"))
        return shaped.tension_with_shear_utilisation(*self.shear_terms(V_d, depth, effect, given), tension)


def apex_checks(beam: Beam, shape: Shape, section: Section, scan: Scan) -> Iterator[Check]:
    """A curved soffit is judged under the greatest moment anywhere in its zone."""
    apex = _Apex(beam, shape, with_depth(section, shape.apex or shape.left))
    zone = scan.within(*shape.zone)
    peak = zone if shape.radius else scan.within(shape.apex_at - 0.01, shape.apex_at + 0.01)
    none = scan.nothing(shape.apex_at)
    sagging, hogging = (scan.force("M", sense, peak, np.ones_like) for sense in (1, -1))

    topic = section.topic(BENDING)
    bent = [evaluate(topic, partial(apex.bending, M), x=M.x, effect=M) for M in (sagging or none, hogging or none)]
    if shape.apex and (shape.radius or beam.apex_reinforcement) and np.isfinite(bent[0].utilisation):
        unit = partial(apex.bending_beside, section, UNIT)
        for sense in (1, -1):
            if M := scan.force("M", sense, zone, lambda x: at_each(unit, {"h": shape.depths(x)})):
                beside = partial(apex.bending_beside, with_depth(section, shape.depth_at(M.x or 0.0)), M)
                bent.append(evaluate(topic, beside, x=M.x, effect=M))
    yield max(bent, key=lambda check: check.rank)

    if beam.apex_reinforcement and not section.fire_minutes:
        # Steel takes no k_mod, so the largest moment may govern too.
        moments = [sagging or none, scan.force("M", 1, peak, np.ones_like, by_k_mod=False) or none]
        yield from reinforcement.bar_checks(beam, shape, apex.section, apex.tension_stress, moments)
        return
    M, reinforced = sagging or none, None
    alone = evaluate(section.topic(TENSION), partial(apex.tension_alone, M), x=M.x, effect=M)
    for check in (alone, *([_with_shear(apex, scan, zone)] if alone.status != "error" else ())):
        if beam.apex_reinforcement:
            check = check._replace(reason=check.reason or crack_screws.NOT_IN_FIRE)
        elif check.status == "fail" and not section.fire_minutes:
            reinforced = reinforced or reinforcement.enough_bars(beam, shape, apex.section, apex.tension_stress, M)
            check = check._replace(remedy=reinforced and Remedy(T("Reinforce the apex"), reinforced))
        yield check


def _with_shear(apex: _Apex, scan: Scan, zone: Ints) -> Check:
    """The sum is linear in V and M, so its envelope has the two acting together."""
    section, x = apex.section, scan.x[zone]
    depths = apex.shape.depths(x) - (section.h - section.sizes(plain)[1])
    V, M = scan.forces["V"][:, zone], scan.forces["M"][:, zone]
    tau, f_v = apex.shear_terms(1.0, depths, UNIT, plain)
    tension = at_each(partial(apex.tension, 1.0, UNIT), {"h": np.array(section.h)}) * M
    sums = np.hstack([tension + tau / f_v * V, tension - tau / f_v * V])
    worst = int(scan.envelope(sums).argmax())
    (effect,), at = scan.statics.combiner.worst(section.situation, sums[None, :, worst]), worst % len(x)
    calculation = partial(apex.with_shear, effect, V[:, at], M[:, at], float(depths[at]))
    return evaluate(section.topic(WITH_SHEAR), calculation, x=float(x[at]), effect=effect)
