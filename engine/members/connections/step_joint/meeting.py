"""The strut and the tie that a step joint in a frame is cut in."""

import math
from dataclasses import replace

from engine.components.fasteners.joined_timber import JoinedTimber
from engine.design.results import Context
from engine.errors import LaftError
from engine.model.connections.step_joint import FLATTEST, STEEPEST, StepJoint
from engine.model.frames.bar_ends import BarEnd, bar_ends
from engine.model.frames.frame import Frame
from engine.text import Q, T

_LINK = ("link", "joint")
_STRUT = ("section", "buckling")
# In degrees: a bar at more than this to the tie continues it.
_IN_LINE = 160.0


def strut_and_tie(joint: StepJoint, context: Context) -> tuple[Frame, BarEnd, BarEnd]:
    """The tie is the timber bar that makes the sharpest angle with the followed one."""
    frame = context.followed[joint.link.member or ""].member
    ends = [end for end in bar_ends(frame.bars, frame.nodes) if not end.bar.steel] if isinstance(frame, Frame) else []
    strut = next((end for end in ends if end.joint == joint.link.joint), None)
    if strut is None or not isinstance(frame, Frame):
        raise LaftError(T("a step joint follows the end of a frame's bar."), _LINK)
    if strut.bar.rise or not strut.bar.hinged[strut.node == strut.bar.end]:
        raise LaftError(T("a step joint needs a straight strut that is hinged at this end."), _LINK)
    ties = [end for end in _ends(frame) if _can_be_notched(strut, end)]
    if not ties:
        cause = T("no timber bar meets it at {low} to {high}.", low=Q(FLATTEST, "deg"), high=Q(STEEPEST, "deg"))
        raise LaftError(cause, _LINK)
    return frame, strut, min(ties, key=strut.angle_to)


def fit(joint: StepJoint, fitting: JoinedTimber) -> StepJoint:
    """The sizes and the angle are the frame's, and the material is the weaker of the two bars'."""
    frame, strut, tie = strut_and_tie(joint, fitting.context)
    body = strut.body(frame.name, frame.material)
    assert body is not None
    names = [end.bar.material or frame.material for end in (strut, tie)]
    material = fitting.material(joint.material, body, names, "f_c_0_k")
    sizes = {"b": min(strut.bar.breadth, tie.bar.breadth), "h": tie.depth, "strut_h": strut.depth}
    return fitting.changed(joint, body, material=material, angle=round(strut.angle_to(tie), 2), **sizes)


def _ends(frame: Frame) -> list[BarEnd]:
    return [end for end in bar_ends(frame.bars, frame.nodes) if not (end.bar.steel or end.bar.rise)]


def _can_be_notched(strut: BarEnd, tie: BarEnd) -> bool:
    hinged = strut.bar.hinged[strut.node == strut.bar.end]
    return hinged and strut.node == tie.node and FLATTEST <= strut.angle_to(tie) <= STEEPEST


def at_the_tie(joint: StepJoint, context: Context) -> list[StepJoint]:
    """The same connection, following the tie on each side of the notch."""
    frame, _, tie = strut_and_tie(joint, context)
    beyond = (end for end in _ends(frame) if end.node == tie.node and end.angle_to(tie) > _IN_LINE)
    links = (replace(joint.link, joint=end.joint) for end in (tie, *beyond))
    return [replace(joint, link=link, forces=(), line_forces=()) for link in links]


def notched_from_both_sides(joint: StepJoint, context: Context) -> bool:
    """Another strut can be notched into the tie's other edge, as at the head of a king post."""
    frame, strut, tie = strut_and_tie(joint, context)
    side = math.sin(strut.direction - tie.direction)
    return any(_can_be_notched(end, tie) and math.sin(end.direction - tie.direction) * side < 0 for end in _ends(frame))


def strut_buckling(joint: StepJoint, context: Context) -> tuple[float, bool]:
    """What the frame's checks use of the strut, and whether its other end can be a step joint too."""
    frame, strut, _ = strut_and_tie(joint, context)
    checks, ends = context.followed[frame.name].checks, _ends(frame)
    used = max(each.utilisation for each in checks if each.place == strut.bar.name and each.id in _STRUT)
    far = next(end for end in ends if end.bar == strut.bar and end.node != strut.node)
    return used, any(_can_be_notched(far, other) for other in ends)
