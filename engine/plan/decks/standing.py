"""Where a post or a wall stands on a deck, in the deck's own positions."""

import math
from collections.abc import Iterator
from itertools import pairwise

from engine.model.components.deck_layout import Band, DeckLayout, Point
from engine.model.components.spanning import SpanningMember
from engine.model.member import Member
from engine.model.placing import FootPart
from engine.plan.decks.outlines import SAME_CUT, Side, meeting, sides_of
from engine.plan.placements import XY, Placement

# In mm. A wall that is skew to the span stands as parts of at most this length, each at its own place.
_SKEW_PART = 500.0
# In mm. A wall whose ends are this near to a line along or across the span follows that line.
_STRAIGHT = 10.0


def band_at(layout: DeckLayout, point: Point, within: float = SAME_CUT) -> Band | None:
    u, v = point

    def distance(band: Band) -> float:
        near = min(max(v, band.first), band.last)
        return max(abs(v - near), band.left.at(near) - u, u - band.right.at(near), 0.0)

    nearest = min(layout.bands, key=distance)
    return nearest if distance(nearest) <= within else None


def parts_on(layout: DeckLayout, side: Side) -> list[tuple[float, float]]:
    """The stretches of a line that lie on the deck, as shares of its length."""
    rim = (each for outline in (layout.outline, *layout.openings) for each in sides_of(outline))
    cuts = sorted({0.0, 1.0, *(shares[0] for each in rim if (shares := meeting(side, each)))})
    parts: list[tuple[float, float]] = []
    for start, end in pairwise(cuts):
        if band_at(layout, point_on(side, (start + end) / 2)):
            parts.append((parts.pop()[0] if parts and parts[-1][1] == start else start, end))
    return [(start, end) for start, end in parts if (end - start) * math.dist(*side) > SAME_CUT]


def point_on(side: Side, share: float) -> Point:
    (u, v), (u_end, v_end) = side
    return u + share * (u_end - u), v + share * (v_end - v)


def stand_on(deck: Member, placement: Placement, where: tuple[XY, ...]) -> tuple[FootPart, ...]:
    """The parts of a post, or of a stretch of wall, that lie on the deck."""
    if not (isinstance(deck, SpanningMember) and (layout := deck.layout)):
        return ()
    points = tuple(map(layout.axes.uv, where))
    if len(points) == 1:
        u, v = (max(each, 0.0) for each in points[0])
        return (FootPart(0.0, 0.0, deck.name, u, offset=v),) if band_at(layout, points[0]) else ()
    side = points[0], points[1]
    return tuple(part for shares in parts_on(layout, side) for part in _wall_parts(deck.name, side, *shares))


def _wall_parts(on: str, side: Side, first: float, last: float) -> Iterator[FootPart]:
    length, (along, over) = math.dist(*side), (b - a for a, b in zip(*side, strict=True))
    across = abs(over) > abs(along)
    count = 1 if min(abs(along), abs(over)) <= _STRAIGHT else math.ceil((last - first) * length / _SKEW_PART)
    for start, end in pairwise(first + (last - first) * index / count for index in range(count + 1)):
        # Each part keeps its centre, and so its lever arms.
        (u, v), half = point_on(side, (start + end) / 2), (end - start) * length / 2
        at, offset = (max(round(x, 6), 0.0) for x in ((u, v - half) if across else (u - half, v)))
        yield FootPart(start * length, end * length, on, at, (over if across else along) < 0, across, offset)
