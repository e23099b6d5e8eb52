"""A line of screws down through a slab, into the beam or wall under it."""

from dataclasses import replace

from engine.components.fasteners.joined_timber import JoinedTimber
from engine.errors import LaftError, excerpt
from engine.formula import cos, sin
from engine.model.body import Body
from engine.model.connections.screw_line import ScrewLine
from engine.text import T


def through_the_slab(joint: ScrewLine, slab: Body, fitting: JoinedTimber) -> ScrewLine:
    """The heads are on top of the slab, so a thicker one leaves less of each screw in the member below."""
    head, point = joint.head_side, joint.point_side
    if abs(slab.thickness - head.t) < 0.5:
        return joint
    slant = cos(joint.inclination) * sin(joint.plan_angle)
    along, across = (slab.thickness - slab.end_grain) / slant, slab.end_grain / slant
    entered = point.along + point.across
    left = (joint.fastener.length or head.along + head.across + entered) - along - across
    if left < 1:
        words = T('the screws do not reach through "{name}".', name=excerpt(slab.member))
        raise LaftError(words, ("fastener", "length"))
    share = min(1.0, left / entered)
    return replace(
        joint,
        head_side=fitting.changed(head, slab, t=slab.thickness, along=along, across=across),
        point_side=replace(point, along=point.along * share, across=point.across * share),
    )
