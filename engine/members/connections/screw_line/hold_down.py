"""A line of screws down through a slab, into the beam or wall under it."""

from dataclasses import replace

from engine.components.fasteners.joined_timber import JoinedTimber
from engine.errors import LaftError, excerpt
from engine.formula import cos, sin
from engine.model.body import Body
from engine.model.connections.base import Link
from engine.model.connections.screw_line import ScrewedPanel, ScrewLine
from engine.text import T

# End grain asks for a longer point.
_GRIP, _GRIP_IN_END_GRAIN = 100.0, 200.0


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


def screwed_down(name: str, link: Link, slab: Body, below: Body) -> ScrewLine:
    sample, plies = ScrewLine.starter(name), slab.layups[0]
    # The joint runs across the span.
    head_side = ScrewedPanel(
        material=plies[0].material,
        t=slab.thickness,
        along=slab.thickness - slab.end_grain,
        across=slab.end_grain,
        face="clt-face",
    )
    middle = below.layups[0][len(below.layups[0]) // 2]
    in_end_grain = below.upright and middle.lengthwise
    grip = _GRIP_IN_END_GRAIN if in_end_grain else min(_GRIP, below.h or _GRIP)
    point_side = ScrewedPanel(
        material=middle.material,
        t=below.thickness,
        along=0.0 if in_end_grain else grip,
        across=grip if in_end_grain else 0.0,
        face="side" if below.h else "clt-edge",
    )
    length = slab.thickness + grip
    return replace(
        sample,
        link=link,
        fastener=replace(sample.fastener, length=length, thread=length),
        head_side=head_side,
        point_side=point_side,
        number=3,
        crossed=False,
        inclination=0.0,
        line_forces=(),
    )
