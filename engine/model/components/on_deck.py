"""Where a wall or post stands on a row or a slab, besides its position along the span."""

from typing import Annotated

from engine.model.member import GEOMETRY
from engine.model.records.fields import Spec
from engine.text import T

RunsAcross = Annotated[
    bool,
    Spec(
        T("Runs across the span"),
        help=T("On a row or a slab. It then stands at its position along the span. Otherwise it runs along the span."),
        group=GEOMETRY,
    ),
]
Offset = Annotated[
    float | None,
    Spec(
        T("Offset across"),
        "m",
        low=0,
        high=200,
        help=T("On a row or a slab: from its first edge to this member, or to its start. The middle, unless set."),
        group=GEOMETRY,
        advanced=True,
    ),
]
