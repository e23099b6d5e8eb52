"""End grain on end grain, between wall panels or posts."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from engine.codes.en1995 import strength
from engine.components.fasteners.cases import NOISE, Case, Setting, cases_of, governing, served_length, typed_among
from engine.components.fasteners.fastener import entered
from engine.components.fasteners.joined_timber import JoinedTimber, fitted
from engine.components.fasteners.report import case_table
from engine.components.fasteners.results import connection_result, left_to_others
from engine.design.checks import Check, Topic
from engine.design.open_points import UPLIFT, OpenPoint
from engine.design.results import Context, Detail, MemberResult
from engine.formula import Given, Value, define, maximum
from engine.members.connections.end_bearing import rods
from engine.members.connections.end_bearing.figure import end_bearing_drawing
from engine.model.connections.base import COMPONENTS
from engine.model.connections.end_bearing import EndBearing
from engine.report import Block, Figure, Paragraph
from engine.text import Q, T

END_BEARING = Topic("end_bearing", T("Bearing on end grain"), "EN 1995-1-1 6.1.4")
_DIRECTION = Topic("direction", T("Forces that contact does not take"), END_BEARING.clause)
_ONLY_COMPRESSION = T("Contact takes only compression. Other connections must take the rest.")


@dataclass(frozen=True)
class EndBearingDetail(Detail):
    length: float
    force: float


def _uplift_is_told(joint: EndBearing, context: Context) -> bool:
    """What contact leaves at a support is its uplift, which the followed member has a point for."""
    link = joint.link
    if link.member is None or link.joint or link.acts not in (None, "compression"):
        return False
    points = (each for each in context.followed[link.member].messages if isinstance(each, OpenPoint))
    return any(point.topic == UPLIFT and point.support == (link.support or 1) - 1 for point in points)


def _loose(cases: Sequence[Case]) -> list[Case]:
    return [case for case in cases if case.actions.tension > NOISE or any(case.actions[1:])]


def _fit(joint: EndBearing, fitting: JoinedTimber) -> EndBearing:
    """No more bears than the end grain of each wall or post that meets here."""
    bodies = [body for body in (fitting.own, fitting.other) if body and body.upright]
    fitting.unmatched = not bodies
    for body in bodies:
        t = body.end_grain * (body.h / joint.length if body.h and joint.length else 1.0)
        lengthwise = [ply.material for plies in body.layups for ply in plies if ply.lengthwise]
        material = fitting.material(joint.material, body, lengthwise, "f_c_0_k", keep_weaker=body is not bodies[0])
        joint = fitting.changed(joint, body, material=material, t=min(joint.t, t))
    return joint


@fitted(_fit)
def check(joint: EndBearing, context: Context) -> MemberResult:
    setting, cases = Setting.of(joint, context), cases_of(joint, context)
    if joint.clt:
        setting.admit_clt()
    grade, length = context.basis.materials.find(joint.material), served_length(joint, context) or 0.0

    def calculation(given: Given, case: Case) -> Value:
        t, L = entered(given, joint, "t"), entered(given, joint, "length", length)
        gamma_M = setting.gamma_M(given, "clt" if joint.clt else grade.family)
        f_c_0_d = strength.design_strength.named("f_c,0,d")(
            case.give_k_mod(given), grade.give(given, "f_c_0_k"), gamma_M
        )
        area = rods.bearing_area(given, joint.rods, setting, t, L, f_c_0_d) if joint.rods else t * L
        stress = define("σ_c,0,d", maximum(0, -case.give(given).tension) / area, "MPa")
        return strength.utilisation(stress, f_c_0_d)

    pressing = max(0.0, *(-case.actions.tension for case in cases))
    messages = list(left_to_others(joint, context, COMPONENTS))
    checks = list(governing(END_BEARING, cases, calculation))
    if joint.rods:
        checks += rods.buckling_checks(joint, joint.rods, setting, cases)
    if typed := _loose(typed_among(joint, cases)):
        checks.append(Check(_DIRECTION, math.inf, combination=typed[0].words, reason=_ONLY_COMPRESSION))
    elif _loose(cases) and not messages:
        told = _uplift_is_told(joint, context)
        messages.append(
            Paragraph(_ONLY_COMPRESSION, "note") if told else OpenPoint(_ONLY_COMPRESSION, topic="other_forces")
        )

    def report() -> Iterator[Block]:
        drawing = partial(end_bearing_drawing, joint.t, length, pressing, rods=joint.rods)
        yield Figure(drawing, T("The joint, with dimensions in mm"), "section")
        yield case_table(cases)

    not_checked = [T("Tension, shear and moment in the joint, and how evenly the panels meet.")]
    not_checked += rods.NOT_CHECKED if joint.rods else ()
    values = {"compression": Q(pressing, "kN")}
    return connection_result(
        joint, context, checks, report, EndBearingDetail(length, pressing), values, messages, not_checked
    )
