"""The slope of a beam or slab, and how it is seated. Its spans and positions stay in plan."""

from typing import Annotated

from engine.model.member import GEOMETRY
from engine.model.records.fields import Spec
from engine.text import T

LEVEL, SQUARE, PLUMB = "level", "square", "plumb"
# In degrees. On a flatter roof, the thrust of two rafters that lean on each other grows with their deflection.
LEAST_LEANING = 15.0

Slope = Annotated[
    float | None,
    Spec(
        T("Slope"),
        "deg",
        symbol="α",
        low=-75,
        high=75,
        help=T("Rising to the right. Spans and positions are in plan, and the slope replaces a build-up's pitch."),
        unset=T("level"),
        group=GEOMETRY,
    ),
]
SeatKind = Annotated[
    str,
    Spec(
        T("Seat"),
        choices={LEVEL: T("Level seat"), SQUARE: T("Along the slope"), PLUMB: T("Plumb")},
        help=T(
            "Under a sloping member. A level seat pushes upwards, and one along the slope square to the member. "
            "A plumb end leans on the opposite rafter. The last two give thrust."
        ),
        advanced=True,
    ),
]
Birdsmouth = Annotated[
    float | None,
    Spec(
        T("Birdsmouth"),
        "mm",
        symbol="t",
        low=0,
        high=2000,
        help=T("The depth of the cut for a level seat, square to the rafter. Zero for a wedge or hanger."),
        advanced=True,
    ),
]
