"""Fully threaded screws that strengthen a bearing."""

from collections.abc import Iterator
from typing import Annotated

from engine.errors import LaftError
from engine.model.member import DESIGN
from engine.model.records.fields import Record, Spec, record
from engine.text import T


@record
class BearingScrew(Record):
    """The defaults are those of a common 9 mm screw."""

    d: Annotated[float, Spec(T("Diameter"), "mm", symbol="d", low=5, high=20)] = 9.0
    core: Annotated[float, Spec(T("Core diameter"), "mm", symbol="d_1", low=3, high=18)] = 5.9
    length: Annotated[float, Spec(T("Length"), "mm", symbol="l_s", low=30, high=1500)] = 200.0
    f_ax_k: Annotated[
        float, Spec(T("Withdrawal parameter"), "MPa", symbol="f_ax,k", low=1, high=30, help=T("At 350 kg/m³."))
    ] = 11.7
    f_y_k: Annotated[float, Spec(T("Yield strength"), "MPa", symbol="f_y,k", low=200, high=1500)] = 1000.0

    def problems(self) -> Iterator[LaftError]:
        if self.core >= self.d:
            yield LaftError(T("must be less than the outer diameter."), ("core",))


USUAL_SCREW = BearingScrew()

Screw = Annotated[BearingScrew, Spec(T("Screw for reinforced bearings"), group=DESIGN, advanced=True)]
ScrewCount = Annotated[
    int | None,
    Spec(
        T("Reinforcing screws"),
        low=1,
        high=200,
        help=T("Fully threaded, with their heads flush on a steel plate. For a slab, in each metre."),
        advanced=True,
    ),
]
