"""Where a bracket's fasteners sit in the timber: the wall stands on the slab, whose edge is flush with it."""

from collections.abc import Iterator
from dataclasses import replace

from engine.design.open_points import OpenPoint
from engine.model.connections.bracket import LEGS, Bracket
from engine.model.connections.parts import Timber
from engine.report import Paragraph
from engine.text import Q, T


def past_the_bend(bracket: Bracket) -> float:
    """How far the wall goes on below the bend, by the distance that is entered for it."""
    entered = getattr(bracket.wall, _towards_the_bend(bracket.wall))
    return max(0.0, (entered or 0.0) - bracket.plate.e2)


def placed(bracket: Bracket, leg: str) -> Timber:
    """The leg's timber, with the distance from its first row towards the bend as it is drawn, unless entered."""
    timber: Timber = getattr(bracket, leg)
    distance = bracket.plate.e2 + (bracket.wall.t if leg == "floor" and not past_the_bend(bracket) else 0.0)
    if _towards_the_bend(timber) == "edge":
        return replace(timber, edge=timber.edge or distance)
    return replace(timber, end=timber.end or distance) if timber.angle > 0 else timber


def messages(bracket: Bracket) -> Iterator[Paragraph]:
    if past := past_the_bend(bracket):
        words = T("By the distance entered, the wall goes on {length} past the bend.", length=Q(past, "mm"))
        yield Paragraph(words, "note")
    for leg, title in LEGS.items():
        if getattr(bracket, leg).angle < 0:
            words = T(
                "The distance to the timber's end at the bend is not checked ({part}). Enter a positive angle.",
                part=title,
            )
            yield OpenPoint(words, topic="end_distance", place=leg, field=(leg, "angle"))


def _towards_the_bend(timber: Timber) -> str:
    return "end" if timber.angle else "edge"
