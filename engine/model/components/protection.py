"""Gypsum plasterboard on the faces that a fire reaches."""

from collections.abc import Iterator
from typing import Annotated

from engine.errors import LaftError
from engine.model.member import FIRE
from engine.model.records.fields import AS_ANNEX, Record, Spec, record
from engine.text import T


@record
class Gypsum(Record):
    """Without boards, the timber is bare."""

    boards: Annotated[
        tuple[float, ...],
        Spec(T("Boards"), "mm", low=9, high=30, most=2, help=T("One or two thicknesses, the outer board first.")),
    ] = ()
    type: Annotated[str, Spec(T("Board type"), choices={"A": T("A or H, standard"), "F": T("F, fire")})] = "A"
    open_joints: Annotated[bool, Spec(T("Open joints"), help=T("Unfilled gaps wider than 2 mm."))] = False
    failure_time: Annotated[
        float | None,
        Spec(
            T("Failure time"),
            "min",
            symbol="t_f",
            low=1,
            high=240,
            help=T("For type F, from the maker's tests. Unless set, the boards fail when charring starts."),
        ),
    ] = None

    def applies(self, name: str) -> bool:
        return name == "boards" or (bool(self.boards) and (name != "failure_time" or self.type == "F"))

    def problems(self) -> Iterator[LaftError]:
        if self.failure_time is not None and self.type != "F":
            yield LaftError(T("applies to type F only: other boards fail when charring starts."), ("failure_time",))


BARE = Gypsum()

Protection = Annotated[
    Gypsum,
    Spec(T("Gypsum protection"), help=T("Covers every exposed face, and is fixed so that it stays."), group=FIRE),
]
ZeroStrengthLayer = Annotated[
    float | None,
    Spec(
        T("Zero-strength layer"),
        "mm",
        symbol="d_0",
        low=0,
        high=100,
        help=T("The annex's, unless set here."),
        unset=AS_ANNEX,
        group=FIRE,
        advanced=True,
    ),
]
