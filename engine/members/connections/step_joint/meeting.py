"""The strut and the tie that a step joint in a frame is cut in."""

from dataclasses import replace

from engine.components.fasteners.joined_timber import JoinedTimber
from engine.design.results import Context
from engine.errors import LaftError
from engine.model.connections.step_joint import FLATTEST, STEEPEST, StepJoint
from engine.model.frames.bar_ends import BarEnd, bar_ends
from engine.model.frames.frame import Frame
from engine.text import Q, T

_LINK = ("link", "joint")


def strut_and_tie(joint: StepJoint, context: Context) -> tuple[Frame, BarEnd, BarEnd]:
    """The tie is the timber bar that makes the sharpest angle with the followed one."""
    frame = context.followed[joint.link.member or ""].member
    ends = [end for end in bar_ends(frame.bars, frame.nodes) if not end.bar.steel] if isinstance(frame, Frame) else []
    strut = next((end for end in ends if end.joint == joint.link.joint), None)
    if strut is None or not isinstance(frame, Frame):
        raise LaftError(T("a step joint follows the end of a frame's bar."), _LINK)
    if strut.bar.rise or not strut.bar.hinged[strut.node == strut.bar.end]:
        raise LaftError(T("a step joint needs a straight strut that is hinged at this end."), _LINK)
    others = (end for end in ends if end.node == strut.node and not end.bar.rise)
    ties = [end for end in others if FLATTEST <= strut.angle_to(end) <= STEEPEST]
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


def at_the_tie(joint: StepJoint, context: Context) -> StepJoint:
    """The same connection, following the tie's end."""
    link = replace(joint.link, joint=strut_and_tie(joint, context)[2].joint)
    return replace(joint, link=link, forces=(), line_forces=())
