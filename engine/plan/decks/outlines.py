"""Outlines in a deck's own axes, as a strip along u meets them."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from typing import TypeAlias

from engine.model.components.deck_layout import Edge, Outline, Point

Side: TypeAlias = tuple[Point, Point]
Stretch: TypeAlias = tuple[Edge, Edge]

# In mm. Cuts this close are one, which leaves room for coordinates that were rounded.
SAME_CUT = 2.0


def sides_of(outline: Outline) -> list[Side]:
    return list(pairwise((*outline, outline[0])))


def edge_of(side: Side) -> Edge:
    (u, v), (u_end, v_end) = side
    return Edge(u, v, round((u_end - u) / (v_end - v), 12))


def signed_area(outline: Outline) -> float:
    return sum(a[0] * b[1] - b[0] * a[1] for a, b in sides_of(outline)) / 2


def stretches_in(outline: Outline, v: float) -> list[Stretch]:
    """From the left, the edges between which the strip at `v` is inside the outline."""
    crossed = [edge_of(side) for side in sides_of(outline) if (side[0][1] <= v) != (side[1][1] <= v)]
    crossed.sort(key=lambda edge: edge.at(v))
    return list(zip(crossed[::2], crossed[1::2], strict=True))


def stretches_of(outline: Outline, openings: Sequence[Outline], v: float) -> list[Stretch]:
    stretches = stretches_in(outline, v)
    for start, end in (gap for opening in openings for gap in stretches_in(opening, v)):
        left_over = []
        for left, right in stretches:
            left_over.append((left, start if start.at(v) < right.at(v) else right))
            left_over.append((end if end.at(v) > left.at(v) else left, right))
        stretches = [(left, right) for left, right in left_over if right.at(v) - left.at(v) > SAME_CUT]
    return stretches


def meeting(one: Side, other: Side) -> tuple[float, float] | None:
    """How far along each side the two cross, from 0 to 1."""
    ((a, b), (c, d)), ((e, f), (g, h)) = one, other
    if abs(determinant := (c - a) * (h - f) - (d - b) * (g - e)) < 1e-3:
        return None
    s, t = ((e - a) * (h - f) - (f - b) * (g - e)) / determinant, ((e - a) * (d - b) - (f - b) * (c - a)) / determinant
    return (s, t) if 0 <= s <= 1 and 0 <= t <= 1 else None


def crossings(sides: Iterable[Side], others: Iterable[Side]) -> Iterator[float]:
    """The v of each place where one of the sides crosses one of the others."""
    for one, other in product(sides, others):
        if shares := meeting(one, other):
            yield one[0][1] + shares[0] * (one[1][1] - one[0][1])


def crosses_itself(outline: Outline) -> bool:
    sides = sides_of(outline)
    found = (meeting(one, other) for index, one in enumerate(sides) for other in sides[index + 2 :])
    return any(shares and all(1e-9 < share < 1 - 1e-9 for share in shares) for shares in found)


def cuts_between(first: float, last: float, places: Iterable[float]) -> list[float]:
    cuts = [first]
    for v in sorted(places):
        if cuts[-1] + SAME_CUT < v < last - SAME_CUT:
            cuts.append(round(v, 6))
    return [*cuts, last]
