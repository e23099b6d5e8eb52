"""One group of dowel-type fasteners."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from engine.components.fasteners.assumptions import at_an_end, centric_shear, far_end, full_thread
from engine.components.fasteners.cases import (
    NOISE,
    SYMBOLS,
    UNITS,
    Actions,
    Case,
    Setting,
    cases_of,
    followed_timber,
    without_compression,
)
from engine.components.fasteners.fastener import entered
from engine.components.fasteners.group import Joined, make_group
from engine.components.fasteners.joined_timber import JoinedTimber, fitted
from engine.components.fasteners.results import GroupsDetail, either_way, groups_result, left_to_others
from engine.design.confirmations import OPPOSITE_FORCE
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.transfer import JointForces
from engine.formula import Given, define, plain
from engine.model.connections.fastener_group import FastenerGroup
from engine.model.frames.frame import Frame
from engine.text import Sym, T, Words

_OPPOSITE = T("The largest lasting force the other way")


def _fit(joint: FastenerGroup, fitting: JoinedTimber) -> FastenerGroup:
    """What hangs a load on the timber is fastened in the member below. Side timber may be a loose piece."""
    acts = joint.link.acts or joint.reaction_acts
    body = (fitting.other or fitting.own) if acts == "hanging" else fitting.own
    sideways = bool(body and not body.upright and acts in ("shear", "hanging"))
    fitting.unmatched = joint.side is not None
    return replace(joint, timber=fitting.timber(joint.timber, body, sideways))


@fitted(_fit)
def check(joint: FastenerGroup, context: Context) -> MemberResult:
    def eccentric(given: Given, actions: Actions) -> Actions:
        moment = actions.moment + actions.shear * entered(given, joint, "eccentricity")
        return actions._replace(moment=define("M_g,d", moment, "kNm", T("About the group's centre")))

    framed = bool(joint.link.joint) and any(isinstance(each, Frame) for each in followed_timber(joint, context))
    setting, cases = Setting.of(joint, context), cases_of(joint, context, either_way if framed else _from_joint)
    if joint.contact:
        cases = without_compression(cases)
    cases = list(_with_alternation(joint, setting, cases))
    if joint.eccentricity:
        cases = [case.derived(eccentric) for case in cases]
    if joint.layout not in ("timber", "plate"):
        cases = [case.derived(_pulling_either_side) if case.actions.transverse < 0 else case for case in cases]
    other = Joined("side", T("Side timber"), joint.side) if joint.side else joint.plate
    assert other is not None
    main = Joined("timber", T("Main timber"), joint.timber)
    group = replace(
        make_group(setting, joint.layout, joint.fastener, joint.pattern, main, other, cases),
        effective_number=joint.effective_number,
        plate_axis=int(joint.plate_runs == "across"),
        tube=joint.tube,
    )
    messages = left_to_others(joint, context, [] if framed else ["moment"])
    pulled = any(case.actions.transverse for case in cases)
    return groups_result(joint, context, {"": group}, messages=messages, not_checked=_not_checked(joint, pulled))


def assumptions(result: MemberResult, context: Context) -> Iterator[OpenPoint]:
    joint, group = result.member, result.detail_as(GroupsDetail).groups[0].group
    assert isinstance(joint, FastenerGroup)
    yield from full_thread(joint, joint.fastener, result, context, check)
    # What hangs on the member below may sit anywhere along it.
    ends_here = at_an_end(joint, context) and joint.link.acts != "hanging"
    for piece in group.pieces:
        pulled = piece.forces(group.forces)[0].sum(axis=0).min() < -NOISE
        if piece.timber.end is None and (pulled or (ends_here and not piece.opposite)):
            yield far_end(piece.key, piece.title)
    actions, end = group.stacked.actions, joint.timber.end
    centric = not joint.eccentricity and not actions.moment.any() and actions.shear.any()
    if centric and joint.plate and end is not None and not joint.timber.angle and result.status == "ok":
        eccentric = replace(joint, eccentricity=end + joint.pattern.size[0] / 2)
        yield from centric_shear(partial(check, eccentric, context))


def _from_joint(forces: JointForces) -> list[JointForces]:
    """The moment in a panel's joint acts about its line. Only a frame's is in the group's plane."""
    return either_way(forces._replace(transverse=abs(forces.transverse), moment=0.0))


def _pulling_either_side(given: Given, actions: Actions) -> Actions:
    return actions._replace(transverse=define("T_g,d", -actions.transverse, "kN", T("It pulls the other side off")))


def _with_alternation(joint: FastenerGroup, setting: Setting, cases: Sequence[Case]) -> Iterator[Case]:
    """8.1.5: a force that changes direction under lasting loads gets half of the largest opposite one added."""
    lasting = [case for case in cases if case.k_mod <= setting.k_mod("medium", plain)]
    # A followed joint's shear is tried both ways because its direction is not known.
    names = ("tension", "moment") if joint.link.joint else ("tension", "shear", "moment")
    for case in cases:
        opposite = {}
        for name in names if case in lasting else ():
            own = getattr(case.actions, name)
            largest = max(-getattr(other.actions, name) * math.copysign(1, own) for other in lasting)
            if min(abs(own), largest) > NOISE:
                opposite[name] = math.copysign(largest, -own)
        yield (
            case.derived(partial(_alternating, opposite, setting.basis.annex.mark(OPPOSITE_FORCE)))
            if opposite
            else case
        )


def _alternating(opposite: dict[str, float], mark: Words, given: Given, actions: Actions) -> Actions:
    for name, size in opposite.items():
        symbol, unit = SYMBOLS[name], UNITS[name]
        other = given(f"{symbol}_opp,d", size, unit, Sym("{force} (8.1.5: {confirm})", force=_OPPOSITE, confirm=mark))
        raised = define(f"{symbol}_alt,d", getattr(actions, name) - 0.5 * other, unit, clause="EN 1995-1-1 8.1.5")
        actions = actions._replace(**{name: raised})
    return actions


def _not_checked(joint: FastenerGroup, pulled: bool) -> Iterator[Words]:
    if pulled:
        yield T("Under a transverse force: prying, bending of the plate, and contact pressure.")
    if joint.contact:
        yield T("The contact that takes the compression.")
    if joint.tube:
        yield T("The tube itself.")
