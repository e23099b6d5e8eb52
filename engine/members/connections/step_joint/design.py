"""A step joint: its face, the timber ahead of it, its seat, and what the notch does to the tie and the strut."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from engine.codes.en1995 import bearing, shear, step_joints, strength
from engine.components.fasteners.cases import NOISE, Case, Setting, cases_of, governing, typed_among
from engine.components.fasteners.fastener import entered
from engine.components.fasteners.joined_timber import fitted
from engine.components.fasteners.report import case_table
from engine.components.fasteners.results import connection_result
from engine.design.checks import Check, Topic, evaluate
from engine.design.materials import Grade
from engine.design.open_points import OpenPoint
from engine.design.results import Context, Detail, MemberResult
from engine.formula import Given, Value, define, maximum
from engine.members.connections.step_joint.figure import step_drawing
from engine.members.connections.step_joint.meeting import at_the_tie, fit, notched_from_both_sides, strut_buckling
from engine.model.connections.step_joint import StepJoint
from engine.report import Block, Figure, Paragraph
from engine.text import Q, T

FACE = Topic("step_face", T("Compression on the notch's face"), "EN 1995-1-1 6.2.2")
AHEAD = Topic("step_shear", T("Shear ahead of the notch"), "EN 1995-1-1 6.1.7")
SEAT = Topic("step_seat", T("Bearing under the strut"), "EN 1995-1-1 6.1.5")
TIE = Topic("step_tie", T("The tie at the notch"), "EN 1995-1-1 6.2.3")
STRUT = Topic("step_strut", T("The strut's eccentric end"), "EN 1995-1-1 6.2.4")
BUCKLING = Topic("buckling", T("The strut's buckling with its eccentric end"), "EN 1995-1-1 6.3.2")
CUT = Topic("step_cut", T("The notch's depth and the length ahead"), step_joints.SOURCE, detailing=True)
_DIRECTION = Topic("direction", T("Forces that contact does not take"), FACE.clause)
_ONLY_COMPRESSION = T("Contact takes only compression. Other connections must take the rest.")
_METHOD = T("EN 1995-1-1 has no rules for step joints, so these follow the German annex. Confirm them against it.")
_NOT_CHECKED = (
    T("The bolt that holds the joint together, and its hole."),
    T("The tie's bending from a support beside the joint."),
)
_NO_FRAME = T("The strut's buckling under its eccentric end.")


@dataclass(frozen=True)
class StepDetail(Detail):
    joint: StepJoint
    force: float


@dataclass(frozen=True)
class _Step:
    joint: StepJoint
    setting: Setting
    grade: Grade
    # The tie is notched as deeply in its other edge.
    both_sides: bool

    def _strength(self, given: Given, case: Case, key: str) -> Value:
        name = f"f_{key.replace('_', ',')},d"
        f_k, gamma_M = self.grade.give(given, f"f_{key}_k"), self.setting.gamma_M(given, self.grade.family)
        return strength.design_strength.named(name)(case.give_k_mod(given), f_k, gamma_M)

    def _forces(self, given: Given, case: Case) -> tuple[Value, Value]:
        actions = case.give(given)
        return define("N_c,d", maximum(0, -actions.tension), "kN"), actions.shear

    def _sizes(self, given: Given, *names: str) -> list[Value]:
        return [entered(given, self.joint, name) for name in names]

    def _angle(self, given: Given) -> Value:
        return entered(given, self.joint, "angle")

    def face(self, given: Given, case: Case) -> Value:
        (N, V), (b, t_v), gamma = self._forces(given, case), self._sizes(given, "b", "depth"), self._angle(given)
        front = self.joint.notch == "front"
        beta = define("β", gamma / 2, "deg") if front else gamma
        stress = step_joints.face_stress(step_joints.component(N, V, beta) if front else N, b, t_v, beta)
        f_c_0, f_c_90 = (self._strength(given, case, key) for key in ("c_0", "c_90"))
        return strength.utilisation(stress, bearing.strength_at_an_angle(f_c_0, given("k_c,90", 1.0), f_c_90, beta))

    def _along(self, given: Given, case: Case) -> Value:
        return step_joints.component.named("H_d")(*self._forces(given, case), self._angle(given))

    def ahead(self, given: Given, case: Case) -> Value:
        b, l_v, t_v = self._sizes(given, "b", "end_distance", "depth")
        k_cr = self.setting.basis.annex.give(given, f"k_cr.{self.grade.family}", "k_cr")
        stress = step_joints.shear_ahead(self._along(given, case), shear.effective_width(k_cr, b), l_v, t_v)
        return shear.shear_utilisation(stress, self._strength(given, case, "v"))

    def seat(self, given: Given, case: Case) -> Value:
        forces, sizes = self._forces(given, case), self._sizes(given, "b", "strut_h")
        stress = step_joints.seat_stress(*forces, self._angle(given), *sizes)
        return strength.utilisation(stress, self._strength(given, case, "c_90"))

    def tie(self, followed: bool, given: Given, case: Case) -> Value:
        """Without a frame to tell its forces, the tie takes the strut's."""
        b, h, t_v = self._sizes(given, "b", "h", "depth")
        own = case.give(given) if followed else None
        N, M = (abs(own.tension), own.moment) if own else (self._along(given, case), 0.0)
        h_ef = define("h_ef", h - 2 * t_v if self.both_sides else h - t_v, "mm")
        tension, bending = (
            define("σ_t,0,d", N / (b * h_ef), "MPa"),
            step_joints.eccentric_stress(N, 0.0 if self.both_sides else t_v / 2, M, b, h_ef),
        )
        return define("η", tension / self._strength(given, case, "t_0") + bending / self._strength(given, case, "m"))

    def strut(self, given: Given, case: Case) -> Value:
        (N, _), (b, h_s, t_v) = self._forces(given, case), self._sizes(given, "b", "strut_h", "depth")
        bending = step_joints.eccentric_stress(N, define("e", (h_s - t_v) / 2, "mm"), 0.0, b, h_s)
        pressed = define("σ_c,0,d", N / (b * h_s), "MPa") / self._strength(given, case, "c_0")
        return define("η", pressed**2 + bending / self._strength(given, case, "m"))

    def buckling(self, used: float, both_ends: bool, given: Given, case: Case) -> Value:
        (N, _), (b, h_s, t_v) = self._forces(given, case), self._sizes(given, "b", "strut_h", "depth")
        bending = step_joints.eccentric_stress(N, define("e", (h_s - t_v) / 2, "mm"), 0.0, b, h_s)
        share = given("k_e", 1.0 if both_ends else 0.6, "", T("1 if its other end can be notched too, and else 0.6"))
        own = given("η_0", used, "", T("The strut's utilisation in the frame"))
        return define("η", own + share * bending / self._strength(given, case, "m"))

    def cut(self, given: Given) -> Value:
        h, t_v, l_v = self._sizes(given, "h", "depth", "end_distance")
        least = given("l_v,min", step_joints.LEAST_AHEAD, "mm")
        if self.both_sides:
            deepest = define("t_v,max", h / 6, "mm", T("Notched from both sides"))
        else:
            deepest = step_joints.deepest_notch(h, self._angle(given))
        return define("η", maximum(t_v / deepest, least / l_v))


def _loose(case: Case) -> bool:
    tension, _, transverse, moment = case.actions
    return bool(tension > NOISE or abs(transverse) > NOISE or abs(moment) > 1e3 * NOISE)


@fitted(fit)
def check(joint: StepJoint, context: Context) -> MemberResult:
    cases = cases_of(joint, context)
    both_sides = bool(joint.link.member) and notched_from_both_sides(joint, context)
    step = _Step(joint, Setting.of(joint, context), context.basis.materials.find(joint.material), both_sides)
    typed, rules = typed_among(joint, cases), {FACE: step.face, AHEAD: step.ahead, SEAT: step.seat, STRUT: step.strut}
    checks = [each for topic, rule in rules.items() for each in governing(topic, cases, rule)]
    checks += governing(TIE, typed, partial(step.tie, False))
    if joint.link.member:
        in_the_tie = [case for side in at_the_tie(joint, context) for case in cases_of(side, context)]
        checks += governing(TIE, in_the_tie, partial(step.tie, True))
        checks += governing(BUCKLING, cases, partial(step.buckling, *strut_buckling(joint, context)))
    checks.append(evaluate(CUT, step.cut))
    messages = [Paragraph(_METHOD, "note")]
    if loose := next(filter(_loose, typed), None):
        checks.append(Check(_DIRECTION, math.inf, combination=loose.words, reason=_ONLY_COMPRESSION))
    elif (pull := max(case.actions.tension for case in cases)) > NOISE:
        words = T("The strut pulls with {N}, which a step joint cannot take. Add a fastening.", N=Q(pull, "kN"))
        messages.append(OpenPoint(words, topic="other_forces", size=Q(pull, "kN")))
    pressing = max(0.0, *(-case.actions.tension for case in cases))

    def report() -> Iterator[Block]:
        caption = T("The joint, with dimensions in mm")
        yield Figure(lambda width: step_drawing(joint, pressing, width)[0], caption, "section")
        yield case_table(cases)

    limits = _NOT_CHECKED if joint.link.member else (*_NOT_CHECKED, _NO_FRAME)
    values = {"compression": Q(pressing, "kN")}
    return connection_result(joint, context, checks, report, StepDetail(joint, pressing), values, messages, limits)
