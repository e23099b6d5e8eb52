"""What the sketches of columns and walls do alike, around the scene."""

import math
from collections.abc import Iterator
from functools import partial

from engine.components.upright.figures.panel import Panel
from engine.components.upright.loading import UprightLoads
from engine.model.member import Member
from engine.text import T
from gui.canvas import Handle


def drawable_loads(loads: UprightLoads, length: float) -> UprightLoads:
    """Those loads of a member in error that lie on it and have a size."""
    first, second = (
        [q for q in placed if 0 <= q.start <= q.end <= length and math.isfinite(q.size + q.size_at_end)]
        for placed in loads.sideways
    )
    axial = [q for q in loads.axial if math.isfinite(q.size + sum(q.offsets)) and q.at >= 0]
    return UprightLoads(axial, (first, second))


def rest_handles(member: Member, panel: Panel) -> Iterator[Handle]:
    """The tag under the foot, in the plane that has one."""
    if tag := panel.elevation.tag:
        on = panel.profile.on
        title = T("foot") if on is None else T('link to "{name}"', name=on)
        unlink = None if on is None else partial(member.resting, 0, None, None)
        yield Handle(("rest", 0), title, tag.centre, tag, delete=unlink, link=on, rest=0)
