"""How much of a floor, a roof or a wall a member carries."""

from typing import Annotated

from engine.model.member import LOADS
from engine.model.records.fields import Spec
from engine.text import T, Text


def tributary_width(help: Text) -> Spec:
    return Spec(T("Tributary width"), "m", low=0.001, high=100, help=help, group=LOADS)


BeamWidth = Annotated[
    float | None, tributary_width(T("The width of floor or roof whose area loads this beam carries."))
]
RowSpacing = Annotated[
    float | None,
    Spec(
        T("Spacing in a row"),
        "m",
        symbol="s",
        low=0.05,
        high=20,
        help=T(
            "Makes it one of a row of joists, rafters or purlins. Area loads act over the spacing, "
            "and the reactions are line loads."
        ),
        group=LOADS,
    ),
]
ConcentratedShare = Annotated[
    float,
    Spec(
        T("Share of Q_k"),
        low=0.1,
        high=1,
        help=T(
            "The part of the concentrated imposed load that this beam takes, where a deck spreads it to its neighbours."
        ),
        group=LOADS,
        advanced=True,
    ),
]
