"""An outer wall that runs up a pitched roof is as high as the roof, though it carries none of it."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from engine.model.components.deck_layout import Axes
from engine.model.placing import PlacedMember
from engine.plan.bearings import LEVEL_TOLERANCE
from engine.plan.decks.deriving import height_at
from engine.plan.decks.outlines import stretches_in
from engine.plan.geometry import are_parallel, length_of, shared_stretch
from engine.plan.placements import Placement

# Of a wall's length: how far from its middle its weight may act.
_BALANCED = 0.01


def is_clad(wall: PlacedMember) -> bool:
    """It has a load that is left to cover all of it: its build-up, or the wind."""
    return any(
        load.width is None and load.zone is None
        if load.source
        else load.action == "wind" and load.area and not load.end
        for load in getattr(wall, "loads", ())
    )


def is_pitched(placements: Sequence[Placement], members: Sequence[PlacedMember]) -> bool:
    """Whether a storey has a frame or a sloping deck."""
    pairs = zip(placements, members, strict=True)
    return any(own.profile or (own.role == "deck" and (own.rise or getattr(each, "roll", None))) for own, each in pairs)


def is_built_on(wall: Placement, standing: Sequence[Placement]) -> bool:
    """The walls of the storey above go on from all of it, as where a wing's roof meets the house."""
    stretches = (shared_stretch(wall, each) for each in standing if each.role == "wall" and are_parallel(wall, each))
    return sum(end - start for start, end in filter(None, stretches)) >= length_of(wall) - wall.width


class Gable(NamedTuple):
    """The greatest and the mean height of the roof over a wall, and whether its weight acts at its middle."""

    head: float
    mean: float
    balanced: bool


class _Under(NamedTuple):
    """A stretch of the wall, and the deck's heights at its two ends."""

    start: float
    end: float
    first: float
    last: float

    def at(self, x: float) -> float:
        return self.first + (self.last - self.first) * (x - self.start) / (self.end - self.start)


def gable_of(wall: Placement, decks: Sequence[Placement], members: Mapping[str, PlacedMember]) -> Gable | None:
    """A wall with a level deck on both sides ends there, at the ceiling."""
    aside, pitched, level, ceilings = wall.width / 2 + 1.0, [], [], set()
    for deck in decks:
        for side in (-aside, 0.0, aside):
            for under in _heights_over(wall, side, deck, members[deck.name]):
                if abs(under.last - under.first) > LEVEL_TOLERANCE:
                    pitched.append(under)
                else:
                    level.append(under)
                    ceilings |= {side} - {0.0}
    if not pitched or len(ceilings) == 2:
        return None
    length, base, stretches = length_of(wall), wall.storey.base, (*pitched, *level)
    area = moment = 0.0
    for start, end in pairwise(sorted({0.0, length, *(x for under in stretches for x in under[:2])})):
        over = [under for under in stretches if under.start <= start and end <= under.end]
        a, b = (max((under.at(x) for under in over), default=wall.storey.top) - base for x in (start, end))
        area += (a + b) / 2 * (end - start)
        moment += (end - start) * (a * (2 * start + end) + b * (start + 2 * end)) / 6
    head = max(max(under[2:]) for under in pitched)
    return Gable(head, base + area / length, abs(moment - area * length / 2) <= _BALANCED * area * length)


def _heights_over(wall: Placement, side: float, deck: Placement, member: PlacedMember) -> Iterator[_Under]:
    axes = Axes(wall.points[0], wall.direction)
    for first, last in stretches_in(tuple(map(axes.uv, deck.points)), side):
        start, end = max(first.at(side), 0.0), min(last.at(side), length_of(wall))
        if end - start > wall.width:
            yield _Under(start, end, *(height_at(member, deck, axes.xy((u, 0.0))) for u in (start, end)))
