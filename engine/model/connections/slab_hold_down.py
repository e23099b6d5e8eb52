"""A ready-made line of screws down through a slab, to fit the beam or wall under it."""

from dataclasses import replace

from engine.model.body import Body
from engine.model.connections.base import Link
from engine.model.connections.screw_line import ScrewedPanel, ScrewLine

# End grain asks for a longer point.
_GRIP, _GRIP_IN_END_GRAIN = 100.0, 200.0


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
