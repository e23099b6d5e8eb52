"""Pieces side by side that make one beam or column, and the nails that join them."""

from collections.abc import Iterator
from typing import Annotated

from engine.errors import LaftError
from engine.model.member import SECTION
from engine.model.records.fields import Record, Spec, record
from engine.text import Q, T

# In diameters. These distances hold for any density in table 8.2, and let every nail in a row count.
_ALONG, _ACROSS, _PENETRATION = 15, 7, 8
# Annex B joins two or three parts.
_MOST_JOINED = 3

Plies = Annotated[
    int,
    Spec(
        T("Plies"),
        symbol="n",
        low=1,
        high=8,
        help=T("Pieces side by side, each b wide. They share the load equally, and buckle sideways one by one."),
        group=SECTION,
    ),
]


@record
class PlyNails(Record):
    """Round nails without predrilling, through each joint between two plies."""

    d: Annotated[float, Spec(T("Diameter"), "mm", symbol="d", low=2, high=6)] = 3.1
    length: Annotated[float, Spec(T("Length"), "mm", symbol="l", low=30, high=300)] = 90.0
    spacing: Annotated[float, Spec(T("Spacing in a row"), "mm", symbol="a_1", low=30, high=1000)] = 200.0
    rows: Annotated[int, Spec(T("Rows"), low=1, high=10)] = 2
    f_u: Annotated[float, Spec(T("Tensile strength"), "MPa", symbol="f_u", low=300, high=1200, advanced=True)] = 600.0

    def problems_in(self, plies: int, b: float, h: float) -> Iterator[LaftError]:
        if not 1 < plies <= _MOST_JOINED:
            yield LaftError(T("annex B joins two or three plies. Leave the nails out."))
        if self.spacing < _ALONG * self.d:
            yield LaftError(T("must be at least {least}.", least=Q(_ALONG * self.d, "mm")), ("spacing",))
        if min(self.length - b, b) < _PENETRATION * self.d:
            cause = T("the point must reach {least} into the next ply.", least=Q(_PENETRATION * self.d, "mm"))
            yield LaftError(cause, ("length",))
        if h < (least := (self.rows + 1) * _ACROSS * self.d):
            yield LaftError(T("so many rows need a depth of {least}.", least=Q(least, "mm")), ("rows",))
