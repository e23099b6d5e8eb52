"""Find what bears on what among the real solids, and draw ends and edges to their supports."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from engine.exchange.ifc_import.forms import Form
from engine.plan.placements import XY

# In mm: the widest gap between two solids that is closed, in plan and in height.
TOLERANCE = 150.0
_PARALLEL = 0.02


class Touch(NamedTuple):
    """A beam or deck that lies on or against a carrier, both by their indices."""

    upper: int
    carrier: int
    point: XY


def neighbours(forms: Sequence[Form]) -> Iterator[tuple[int, int, BaseGeometry]]:
    """Each two that are near in plan, both ways, and the part of the second that is near the first."""
    if not forms:
        return
    prints = np.array([form.footprint() for form in forms], object)
    grown = shapely.buffer(prints, TOLERANCE + 1, join_style="mitre")
    for one, other in shapely.STRtree(prints).query(grown, "intersects").T.tolist():
        if one != other and not (near := grown[one].intersection(prints[other])).is_empty:
            yield one, other, near


def touches_among(forms: Sequence[Form]) -> list[Touch]:
    found = []
    for one, other, near in neighbours(forms):
        upper, carrier, point = forms[one], forms[other], (near.centroid.x, near.centroid.y)
        if upper.upright or carrier.is_deck:
            continue
        low, high = upper.low_at(point), upper.high_at(point)
        if carrier.upright:
            # A gable's slope and a rafter's add to the gap that the centre lines show.
            slack = TOLERANCE + abs(upper.rise) * carrier.b / 2
            reaches = carrier.low < low - TOLERANCE and carrier.high_at(point) >= low - slack
        else:
            reaches = low - TOLERANCE <= carrier.high_at(point) and carrier.low_at(point) < high - 1
            reaches = reaches and (upper.is_deck or carrier.low_at(point) < (low + high) / 2)
        if reaches:
            found.append(Touch(one, other, point if carrier.shape == "column" else carrier.at(carrier.local(point)[0])))
    return found


def are_parallel(one: Form, other: Form) -> bool:
    return abs(math.sin(one.direction - other.direction)) <= _PARALLEL


def drawn_to_supports(forms: Sequence[Form], touches: Sequence[Touch]) -> list[Form]:
    """Walls meet at their centre lines, and beams and decks reach those of their carriers."""
    met: list[list[Form]] = [[] for _ in forms]
    for one, other, _ in neighbours(forms):
        a, b = forms[one], forms[other]
        if a.shape == b.shape == "wall" and min(a.low + a.tall, b.low + b.tall) - max(a.low, b.low) > 2 * TOLERANCE:
            met[one].append(b)
    for touch in touches:
        met[touch.upper].append(forms[touch.carrier])
    return [
        form if form.shape == "column" else (_edges_drawn if form.is_deck else _ends_drawn)(form, others)
        for form, others in zip(forms, met, strict=True)
    ]


def _ends_drawn(line: Form, others: Sequence[Form]) -> Form:
    length, ends = math.dist(*line.points), []
    for end, outwards in ((0.0, -1), (length, 1)):
        # An end that goes on past the far face is an overhang, and stays.
        stops = [
            (rank, abs(at - end), at)
            for other in others
            for rank, at, half in _stops(line, other, end)
            if -half - 1 <= (at - end) * outwards <= half + TOLERANCE + 1
        ]
        ends.append(min(stops)[2] if stops else end)
    return line.with_points(*map(line.at, ends)) if ends[1] - ends[0] > length / 2 else line


def _stops(line: Form, other: Form, end: float) -> Iterator[tuple[int, float, float]]:
    """Where along the line the other's centre is, and half of its size there. The lowest rank goes first."""
    if other.shape == "column":
        along, aside = line.local(other.points[0])
        turn = other.direction - line.direction
        cos, sin = abs(math.cos(turn)), abs(math.sin(turn))
        if abs(aside) <= (other.h * sin + other.b * cos + line.b) / 2:
            yield 0, along, (other.h * cos + other.b * sin) / 2
    elif not are_parallel(line, other):
        sine = math.sin(other.direction - line.direction)
        yield 1 if other.upright else 2, other.local(line.points[0])[1] / sine, other.b / 2 / abs(sine)
    elif other.shape == "wall" and abs(other.local(line.at(end))[1]) <= other.b / 2:
        first, last = sorted(line.local(point)[0] for point in other.points)
        if not first <= end <= last:
            nearest = min(max(end, first), last)
            yield 3, (nearest + end) / 2 if line.upright else nearest, 0.0


def _edges_drawn(deck: Form, carriers: Sequence[Form]) -> Form:
    """An edge that stops short of the centre of a carrier along it is moved out to there."""
    corners = np.array(deck.points)
    sides = np.roll(corners, -1, axis=0) - corners
    if (lengths := np.linalg.norm(sides, axis=1)).min() < 1:
        return deck
    outwards = sides[:, ::-1] * (1, -1) / lengths[:, None] * (1 if shapely.LinearRing(corners).is_ccw else -1)
    moves = np.zeros(len(corners))
    for index, (corner, normal) in enumerate(zip(corners, outwards, strict=True)):
        if deck.shape == "row" and abs(normal @ (math.cos(deck.direction), math.sin(deck.direction))) < 0.5:
            continue
        gaps = []
        for carrier in (each for each in carriers if each.shape != "column"):
            ends = np.array(carrier.points) - corner
            away, along = ends @ normal, ends @ sides[index] / lengths[index]
            beside = min(along.max(), lengths[index]) - max(along.min(), 0) > TOLERANCE
            if beside and np.ptp(away) < 10 and abs(away.max()) <= carrier.b / 2 + TOLERANCE + 1:
                gaps.append(float(away.max()))
        moves[index] = max(min(gaps, key=abs, default=0.0), 0.0)
    moved = []
    for index, corner in enumerate(corners):
        normals, both = outwards[[index - 1, index]], moves[[index - 1, index]]
        bent = abs(np.linalg.det(normals)) > 0.1
        x, y = corner + (np.linalg.solve(normals, both) if bent else normals[1] * both.max())
        moved.append((float(x), float(y)))
    return deck.with_points(*moved) if shapely.Polygon(moved).is_valid else deck
