"""The areas of a derived deck: all of it, and what each beam or wall takes."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from engine.caching import by_identity
from engine.model.components.deck_layout import Band, DeckLayout, Outline
from engine.model.components.spanning import SHORTEST_FIELD, SpanningMember

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

# Points along the border between two carriers' areas, where a band's spans vary.
_POINTS = 9


def net_area(deck: SpanningMember) -> float:
    """In plan: the outline less its openings, found without the bands."""
    return float(net_shape(deck.layout).area) if deck.layout else 0.0


def area_on_seats(deck: SpanningMember) -> float:
    """What a deck that is drawn to a carrier's face gains by being lengthened to its centre."""
    if not (layout := deck.layout):
        return 0.0
    area = 0.0
    for band in layout.bands:
        first, last = (layout.bearers[band.bearers[end]].edge for end in (0, -1))
        gaps = (max(band.left.at(v) - first.at(v), 0.0) + max(last.at(v) - band.right.at(v), 0.0) for v in band[:2])
        area += sum(gaps) / 2 * (band.last - band.first)
    return area


@by_identity
def net_shape(layout: DeckLayout) -> "BaseGeometry":
    import shapely

    openings = shapely.union_all([shapely.make_valid(shapely.Polygon(each)) for each in layout.openings])
    return shapely.make_valid(shapely.Polygon(layout.outline)).difference(openings)


def carried_areas(deck: SpanningMember) -> Iterator[tuple[str, Outline]]:
    """For each band and carrier, an outline in plan. The borders lie where an even load gives no shear force.

    A carrier that is lifted has no area, and its neighbour's is then less than its load.
    """
    if not (layout := deck.layout):
        return
    for band in layout.bands:
        edges = [band.left, band.right, *(layout.bearers[index].edge for index in band.bearers)]
        count = 2 if all(edge.skew == edges[0].skew for edge in edges) else _POINTS
        places = np.linspace(band.first, band.last, count).tolist()
        borders = [[(u, v) for u in _borders(layout, band, v)] for v in places]
        for index, (left, right) in zip(band.bearers, pairwise(zip(*borders, strict=True)), strict=True):
            if any(b[0] - a[0] > 1 for a, b in zip(left, right, strict=True)):
                yield layout.bearers[index].name, tuple(map(layout.axes.xy, (*right, *left[::-1])))


def _borders(layout: DeckLayout, band: Band, v: float) -> list[float]:
    left, right = band.left.at(v), band.right.at(v)
    supports = [min(max(layout.bearers[index].edge.at(v), left), right) for index in band.bearers]
    return watersheds(left, supports, right)


def watersheds(left: float, supports: Sequence[float], right: float) -> list[float]:
    """The ends of a continuous beam, and between each two supports the point where an even load gives no shear."""
    spans = [max(b - a, SHORTEST_FIELD) for a, b in pairwise(supports)]
    moments = _support_moments(spans, supports[0] - left, right - supports[-1])
    inner = (
        min(max(start + span / 2 + (after - before) / span, start), end)
        for (start, end), span, (before, after) in zip(pairwise(supports), spans, pairwise(moments), strict=True)
    )
    return [left, *inner, right]


def _support_moments(spans: Sequence[float], left: float, right: float) -> list[float]:
    """Under a unit load, by the three-moment equation."""
    matrix, sides = np.eye(len(spans) + 1), np.zeros(len(spans) + 1)
    sides[[0, -1]] = -(left**2) / 2, -(right**2) / 2
    for row, (a, b) in enumerate(pairwise(spans), 1):
        matrix[row, row - 1 : row + 2], sides[row] = (a, 2 * (a + b), b), -(a**3 + b**3) / 4
    moments: list[float] = np.linalg.solve(matrix, sides).tolist()
    return moments
