"""The input that bracing needs: a floor's own horizontal forces, and a wall's stiffnesses and anchors."""

from typing import Annotated, Self

from engine.model.grid import Coordinate, PlanPoint
from engine.model.loads import ENTERED_ACTIONS
from engine.model.placing import PLAN
from engine.model.records.fields import DERIVED, Record, Spec, record
from engine.text import T

BRACING = T("Bracing")
DIAPHRAGMS = {"both": T("The worse of rigid and flexible"), "rigid": T("Rigid"), "flexible": T("Flexible")}

_ASSUMED = T("assumed")

Stabilising = Annotated[
    bool,
    Spec(T("Braces the building"), help=T("Otherwise it takes no share of the horizontal loads."), group=PLAN),
]
CornerStiffness = Annotated[
    float | None,
    Spec(
        T("Corner stiffness"),
        "kN/mm/m",
        low=0.05,
        high=1e5,
        help=T("Of its vertical joints. Walls that have it and meet act together, as a core."),
        group=PLAN,
        advanced=True,
    ),
]
RackingStiffness = Annotated[
    float | None,
    Spec(
        T("Racking stiffness"),
        "kN/mm",
        low=0.001,
        high=1e5,
        help=T("Over this storey, anchors included. It replaces the derived one."),
        unset=DERIVED,
        group=PLAN,
    ),
]
HoldDownStiffness = Annotated[
    float | None,
    Spec(
        T("Hold-down stiffness"),
        "kN/mm",
        symbol="K_h",
        low=0.1,
        high=1e5,
        help=T("At each end. Unless set, 8 kN/mm for CLT, 4 for a stud wall and 25 for a braced bay."),
        unset=_ASSUMED,
        group=PLAN,
        advanced=True,
    ),
]
SlidingStiffness = Annotated[
    float | None,
    Spec(
        T("Sliding stiffness"),
        "kN/mm/m",
        symbol="k_a",
        low=0.05,
        high=1e5,
        help=T("Of the brackets or fasteners along the foot. Unless set, 4 kN/mm for each metre."),
        unset=_ASSUMED,
        group=PLAN,
        advanced=True,
    ),
]

_ANCHORS, _AS_NEEDED = T("Anchors"), T("as many as are needed")

HoldDown = Annotated[
    str | None,
    Spec(T("Hold-down"), refers="connector", help=T("It takes the uplift at the wall's foot."), group=_ANCHORS),
]
HoldDowns = Annotated[int | None, Spec(T("Hold-downs at each end"), low=1, high=1000, unset=_AS_NEEDED, group=_ANCHORS)]
ShearBracket = Annotated[
    str | None,
    Spec(T("Shear bracket"), refers="connector", help=T("It takes the shear along the wall's foot."), group=_ANCHORS),
]
ShearBrackets = Annotated[
    int | None, Spec(T("Brackets along the foot"), low=1, high=10_000, unset=_AS_NEEDED, group=_ANCHORS)
]


@record
class FloorForce(Record):
    """Characteristic, in the floor's plane. All of one action and case act together, on all floors."""

    action: Annotated[str, Spec(T("Action"), choices=ENTERED_ACTIONS)]
    force: Annotated[float, Spec(T("Force"), "kN", low=-1e6, high=1e6)]
    direction: Annotated[float, Spec(T("Direction"), "deg", low=-360, high=360, help=T("From x towards y."))] = 0.0
    at: Annotated[
        PlanPoint | None, Spec(T("At"), help=T("A point on its line. Unless set, it is spread over the floor."))
    ] = None
    case: Annotated[str | None, Spec(T("Case"), help=T("Cases of one action exclude each other."))] = None

    @classmethod
    def first(cls) -> Self:
        return cls(action="wind", force=10e3, at=PlanPoint(Coordinate(), Coordinate()))
