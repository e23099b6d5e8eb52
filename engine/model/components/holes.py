"""Holes through a beam, and the screws that hold the grain together beside a hole or a notch."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Annotated, Self

from engine.errors import LaftError
from engine.model.length_changes import Stretch
from engine.model.member import DESIGN, GEOMETRY
from engine.model.records.fields import Record, Spec, record
from engine.text import T

ScrewsAcross = Annotated[
    int | None,
    Spec(
        T("Reinforcing screws"),
        symbol="n",
        low=1,
        high=20,
        help=T("Side by side across the width, at a notch or on each side of a hole. They run through the full depth."),
    ),
]


@record
class CrackScrew(Record):
    """Fully threaded. The defaults are those of a common 9 mm screw."""

    d: Annotated[float, Spec(T("Diameter"), "mm", symbol="d", low=5, high=20)] = 9.0
    core: Annotated[float, Spec(T("Core diameter"), "mm", symbol="d_1", low=3, high=18)] = 5.9
    f_ax_k: Annotated[
        float, Spec(T("Withdrawal parameter"), "MPa", symbol="f_ax,k", low=1, high=30, help=T("At 350 kg/m³."))
    ] = 11.7
    f_u: Annotated[float, Spec(T("Tensile strength"), "MPa", symbol="f_u", low=200, high=1500)] = 1000.0

    def problems(self) -> Iterator[LaftError]:
        if self.core >= self.d:
            yield LaftError(T("must be less than the outer diameter."), ("core",))


@record
class Hole(Record):
    at: Annotated[float, Spec(T("At"), "m", symbol="x", low=0, help=T("From the left end to the hole's centre."))]
    depth: Annotated[float, Spec(T("Diameter or depth"), "mm", symbol="h_d", low=1, high=5000)]
    length: Annotated[
        float | None,
        Spec(T("Length"), "mm", symbol="a", low=1, high=5000, help=T("Makes it rectangular."), unset=T("round")),
    ] = None
    offset: Annotated[float, Spec(T("Above the axis"), "mm", symbol="e", low=-2500, high=2500)] = 0.0
    screws: ScrewsAcross = None

    @classmethod
    def first(cls) -> Self:
        return cls(at=1000.0, depth=50.0)

    @property
    def extent(self) -> float:
        return self.length or self.depth

    @property
    def edges(self) -> tuple[float, float]:
        return self.at - self.extent / 2, self.at + self.extent / 2

    def gap_to(self, other: "Hole") -> float:
        return abs(self.at - other.at) - (self.extent + other.extent) / 2


USUAL_CRACK_SCREW = CrackScrew()

Holes = Annotated[tuple[Hole, ...], Spec(T("Holes"), most=30, group=GEOMETRY, advanced=True)]
ScrewAtCracks = Annotated[CrackScrew, Spec(T("Screw for holes and notches"), group=DESIGN, advanced=True)]


def holes_in_step(holes: tuple[Hole, ...], before: tuple[Hole, ...], stretch: Stretch | None) -> tuple[Hole, ...]:
    """Holes that the same edit has set are where they are meant to be."""
    if not stretch:
        return holes
    return tuple(replace(hole, at=stretch.place(hole.at)) if hole in before else hole for hole in holes)


def hole_problems(holes: Sequence[Hole], length: float, depth: Callable[[float, float], float]) -> Iterator[LaftError]:
    """`depth` gives the member's least depth between two places."""
    for index, hole in enumerate(holes):
        if hole.edges[0] <= 0 or hole.edges[1] >= length:
            yield LaftError(T("must lie between the member's ends."), ("holes", index, "at"))
        elif any(hole.gap_to(other) <= 0 for other in holes[:index]):
            yield LaftError(T("overlaps another hole along the beam."), ("holes", index, "at"))
        if hole.depth / 2 + abs(hole.offset) >= depth(*hole.edges) / 2:
            yield LaftError(T("the hole must leave timber above and below it."), ("holes", index, "depth"))
