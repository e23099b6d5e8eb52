"""Analyse a plane frame and gather its checks."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from engine.components.bar import SECTION
from engine.components.loading.bracing_demands import with_bracing_demands
from engine.components.loading.positions import overhanging
from engine.components.loading.uplift import find_uplift
from engine.components.sections.rectangular import BURNT_THROUGH
from engine.components.steel import fire
from engine.components.upright.racking import with_stiffness
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.errors import LaftError
from engine.formula import Given, Value, define
from engine.members.frames.frame.analysis import Analysis, DesignForces, Moving, State
from engine.members.frames.frame.bearings import bearing_checks, through_checks, top_bearing_checks
from engine.members.frames.frame.bracing import flexibility
from engine.members.frames.frame.deflection import deflection_checks, deflections, roller_points
from engine.members.frames.frame.detail import FrameDetail, MechanismDetail
from engine.members.frames.frame.held_bars import held_edges
from engine.members.frames.frame.joint_points import joint_points, slip_points
from engine.members.frames.frame.model import FrameModel
from engine.members.frames.frame.open_points import carries_a_floor, frame_points
from engine.members.frames.frame.report import report
from engine.members.frames.frame.steel import steel_checks, steel_fire_points
from engine.members.frames.frame.steel_webs import web_points
from engine.members.frames.frame.supports import Joints, held_forces, reactions
from engine.members.frames.frame.timber import timber_checks
from engine.model.frames.frame import Frame
from engine.report import Paragraph
from engine.text import Q, T, Words

STABILITY = Topic("stability", T("Buckling of the whole frame"), "EN 1995-1-1 5.4.4, 6.3.1")


def check(frame: Frame, context: Context, screening: bool = False) -> MemberResult:
    """`screening` is for a search among sections: a linear frame is then solved for the worst combinations only."""
    model = FrameModel(frame, context)
    try:
        return _checked(Analysis(model, screening), context)
    except Moving as moving:
        return MemberResult(frame, error=_mechanism(model, moving), detail=MechanismDetail(model, moving.mode))


def _mechanism(model: FrameModel, moving: Moving) -> LaftError:
    station = int(np.hypot(*moving.mode.T).argmax())
    bar = model.frame.bars[model.bar_of_station[station]]
    node = bar.end if model.mesh.share.item(station) > 0.5 else bar.start
    if moving.combination:
        cause = T(
            'a tie goes slack under {combination}, and the frame is then a mechanism that moves at "{node}".',
            combination=moving.combination.words,
            node=node,
        )
        return LaftError(cause)
    words = T(
        'the frame is a mechanism that moves at "{node}". Add a bar or a support, or take away a hinge.', node=node
    )
    return LaftError(words)


def _checked(analysis: Analysis, context: Context) -> MemberResult:
    model, frame, minutes = analysis.model, analysis.model.frame, context.basis.fire_minutes(analysis.model.frame)
    forces, moved, in_fire = analysis.forces(Situation.ULTIMATE), deflections(analysis), None
    bearings = list(bearing_checks(analysis, forces, context))
    checks = [*timber_checks(analysis, forces), *steel_checks(analysis, forces), _stability(analysis, forces)]
    checks += (
        *(each for each in bearings if isinstance(each, Check)),
        *top_bearing_checks(analysis, context),
        *(deflected := list(deflection_checks(analysis, moved))),
    )
    points: list[Paragraph] = [each for each in bearings if isinstance(each, OpenPoint)]
    if burnt := [
        each.bar.name for each in model.materials if minutes and each.timber and each.timber[-1].burnt_through
    ]:
        checks += [Check(SECTION.in_fire(), math.inf, name, reason=BURNT_THROUGH) for name in burnt]
    elif minutes:
        in_fire = analysis.forces(Situation.FIRE)
        checks += (*timber_checks(analysis, in_fire), _stability(analysis, in_fire))
        points += steel_fire_points(analysis, in_fire, minutes)
    order = list(dict.fromkeys(each.id for each in checks))
    checks.sort(key=lambda each: order.index(each.id))

    per, passed = frame.spacing or 1.0, reactions(analysis, context)
    vertical = analysis.by_part.reactions[:, 1, : len(model.loads.parts)] / per
    uplifts = find_uplift(
        analysis.combiner, vertical, [each.node for each in frame.supports], "kN/m" if frame.spacing else "kN"
    )
    held = list(held_forces(analysis, forces))
    values = {f"uplift_{uplift.support + 1}": uplift.force for uplift in uplifts} | {
        name: size for name, size, _ in held
    }
    if math.isfinite(factor := float(forces.buckling.factors.min())):
        values["buckling_factor"] = Q(factor)
    if context.braced:
        values["storey_shear"] = Q(context.braced.storey_shear, "kN")
    sections = {each.timber[0].grade: each.timber[0] for each in model.materials if each.timber}.values()
    cautions = dict.fromkeys(
        note for each in sections for note in each.cautions(context.basis.settings.reliability_class)
    )
    points += (
        *(point for *_, point in held),
        *frame_points(analysis, forces),
        *joint_points(analysis, forces),
        *roller_points(model, moved),
        *slip_points(model, deflected),
        *web_points(analysis, forces, context),
        *overhanging(context.arrivals, frame.extent[1] - frame.extent[0]),
    )
    detail = FrameDetail(model, analysis, forces, moved, in_fire)
    result = MemberResult(
        frame,
        tuple(checks),
        passed,
        Joints(analysis, forces),
        applied={key: size / per for key, size in model.applied.items()},
        received=model.received,
        plan_length=frame.row_length,
        values=values,
        messages=(*(uplift.message for uplift in uplifts), *points, *cautions),
        not_checked=tuple(_not_checked(model, minutes)),
        report=with_stiffness(
            partial(report, detail, checks, passed, uplifts), context.braced, partial(flexibility, frame, context.basis)
        ),
        detail=detail,
        squeezed=partial(through_checks, analysis, context),
    )
    return with_bracing_demands(result, held_edges(model, forces), context.basis.annex)


def _stability(analysis: Analysis, forces: DesignForces) -> Check:
    state = State(forces, int(forces.nearness.argmax()))
    topic = STABILITY.in_fire() if forces.situation is Situation.FIRE else STABILITY
    nearness, factor = forces.nearness.item(state.number), forces.buckling.factors.item(state.number)
    if math.isinf(nearness):
        return Check(
            topic, math.inf, combination=state.words, reason=T("The frame or one of its bars buckles."), effect=state
        )

    def calculation(given: Given) -> Value:
        if not nearness:
            return given("η", 0.0, "", T("The frame cannot buckle as a whole"))
        if analysis.model.frame.analysis == "second-order":
            return define("η", 1 / given("α_cr", factor, "", T("Buckling factor, with the design stiffness")))
        alpha = given("α_cr", factor, "", T("Buckling factor, with the 5 % stiffness"))
        to_design = given("k_d", 1 / (nearness * factor), "", T("To a design value: k_mod over γ_M, or k_fi in fire"))
        return define("η", 1 / (to_design * alpha))

    return evaluate(topic, calculation, effect=state)


def _not_checked(model: FrameModel, minutes: float) -> Iterator[Words]:
    frame, context = model.frame, model.context
    yield T("The joints, with their holes and eccentricities, and the bracing that holds the frame out of its plane.")
    if any(not (each.footprint.along or each.per_length) for *_, each in context.arrivals):
        yield T("Bearing on the frame's bars under the members that rest on them.")
    if frame.analysis == "second-order":
        yield T("The reactions that pass down are those of first order.")
    if {part.action for part in model.loads.parts} & {"snow", "wind"} == {"snow"}:
        yield T("Wind and the uplift from it: the member carries snow, but has no wind load.")
    if carries_a_floor(model):
        yield T("Vibration.")
    if minutes:
        yield T("In fire: bearing, and whether the connections and the bracing last as long as the frame.")
    if minutes and any(bar.steel for bar in frame.bars):
        yield fire.NOT_CHECKED
