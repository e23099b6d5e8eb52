"""The input that beams, columns and posts of a rectangular timber section share."""

from typing import Annotated

from engine.model.member import BEARING_METHODS, DESIGN, FIRE, SECTION, SIDES
from engine.model.records.fields import Spec
from engine.text import T

Width = Annotated[float, Spec(T("Width"), "mm", symbol="b", low=10, high=5000, group=SECTION)]
Depth = Annotated[float, Spec(T("Depth"), "mm", symbol="h", low=10, high=5000, group=SECTION)]
BearingMethod = Annotated[
    str,
    Spec(
        T("Bearing method"),
        choices=BEARING_METHODS,
        help=T("The Norwegian alternative uses the contact area alone, against higher strengths."),
        group=DESIGN,
    ),
]
DepthFactor = Annotated[
    bool, Spec(T("Depth factor"), symbol="k_h", help=T("Lets k_h raise the strength."), group=DESIGN, advanced=True)
]
SystemFactor = Annotated[
    float,
    Spec(
        T("System strength"),
        symbol="k_sys",
        low=1,
        high=1.2,
        help=T("1.1 where a continuous deck shares the load between equally spaced members."),
        group=DESIGN,
        advanced=True,
    ),
]
FireSides = Annotated[tuple[str, ...], Spec(T("Exposed sides"), choices=SIDES, most=4, group=FIRE)]
NO_FIRE_SIDE = T("needs at least one side. For a member that no fire reaches, set its fire rating to none.")
