"""Notches at a beam's ends."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Annotated

from engine.errors import LaftError
from engine.model.components.holes import ScrewsAcross
from engine.model.components.spanning import SpanningMember
from engine.model.member import GEOMETRY, SIDES
from engine.model.records.fields import Record, Spec, record
from engine.text import T


@record
class Notch(Record):
    end: Annotated[str, Spec(T("End"), choices={"left": SIDES["left"], "right": SIDES["right"]})]
    depth: Annotated[float, Spec(T("Cut depth"), "mm", low=1, help=T("How much of the depth is cut away."))]
    distance: Annotated[
        float,
        Spec(T("Distance"), "mm", symbol="x", low=0, help=T("From the support's centre line to the notch's corner.")),
    ]
    slope: Annotated[
        float, Spec(T("Taper"), symbol="i", low=0, high=100, help=T("Length over depth; 0 for a square cut."))
    ] = 0.0
    side: Annotated[str, Spec(T("Side"), choices={"bottom": SIDES["bottom"], "top": SIDES["top"]})] = "bottom"
    screws: ScrewsAcross = None

    def problems(self) -> Iterator[LaftError]:
        if self.screws and self.slope:
            yield LaftError(T("only a square notch can be reinforced."), ("screws",))


Notches = Annotated[tuple[Notch, ...], Spec(T("Notched ends"), most=2, group=GEOMETRY, advanced=True)]


def notches_in_step(notches: tuple[Notch, ...], before: tuple[Notch, ...]) -> tuple[Notch, ...]:
    """A second notch goes to the end that is free."""
    if len(notches) == 2 > len(before) and notches[0].end == notches[1].end:
        return notches[0], replace(notches[1], end="right" if notches[0].end == "left" else "left")
    return notches


def notch_problems(
    beam: SpanningMember, notches: Sequence[Notch], depth: Callable[[Notch], float]
) -> Iterator[LaftError]:
    """`depth` gives the beam's least depth along a notch."""
    for index, notch in enumerate(notches):
        side = 0 if notch.end == "left" else -1
        if beam.all_supports[side].birdsmouth:
            yield LaftError(T("this end has a notch already."), ("notches", index, "end"))
        if beam.overhangs[side] or beam.all_supports[side].fixed or not beam.spans:
            yield LaftError(T("only a pinned end without an overhang can be notched."), ("notches", index))
        elif notch.distance + notch.slope * notch.depth > beam.spans[side] / 2:
            yield LaftError(T("the notch must end before the middle of the span."), ("notches", index, "distance"))
        if notch.depth >= depth(notch):
            yield LaftError(T("must be less than the beam's depth."), ("notches", index, "depth"))
        if any(other.end == notch.end for other in notches[:index]):
            yield LaftError(T("this end has a notch already."), ("notches", index, "end"))
