"""An outer wall that runs up a pitched roof is as high as the roof, though it carries none of it."""

from collections.abc import Iterator, Mapping, Sequence

from engine.model.components.deck_layout import Axes
from engine.model.placing import PlacedMember
from engine.plan.bearings import LEVEL_TOLERANCE
from engine.plan.decks.deriving import height_at
from engine.plan.decks.outlines import stretches_in
from engine.plan.geometry import length_of
from engine.plan.placements import Placement


def is_clad(wall: PlacedMember) -> bool:
    """It has a named load that is left to cover all of it: its build-up, or the wind."""
    return any(load.source and load.width is None and load.zone is None for load in getattr(wall, "loads", ()))


def gable_head(wall: Placement, decks: Sequence[Placement], members: Mapping[str, PlacedMember]) -> float | None:
    """The highest point of the roof over it. A wall with a level deck on both sides ends there, at the ceiling."""
    aside, heads, ceilings = wall.width / 2 + 1.0, [], set()
    for deck in decks:
        for side in (-aside, 0.0, aside):
            for low, high in _heights_over(wall, side, deck, members[deck.name]):
                if high - low > LEVEL_TOLERANCE:
                    heads.append(high)
                elif side:
                    ceilings.add(side)
    return max(heads) if heads and len(ceilings) < 2 else None


def _heights_over(wall: Placement, side: float, deck: Placement, member: PlacedMember) -> Iterator[list[float]]:
    """For each stretch of the wall that the deck covers, its heights at the two ends, the lower first."""
    axes = Axes(wall.points[0], wall.direction)
    for first, last in stretches_in(tuple(map(axes.uv, deck.points)), side):
        start, end = max(first.at(side), 0.0), min(last.at(side), length_of(wall))
        if end - start > wall.width:
            yield sorted(height_at(member, deck, axes.xy((u, 0.0))) for u in (start, end))
