"""A sloping member at its true angle, small, beside the elevation that shows it in plan."""

import math

from engine.drawing.labels import Labels, beside
from engine.drawing.shapes import Box, Circle, Ink, Path, Point
from engine.model.components.spanning import SpanningMember
from engine.text import Q, T

# The margin that has room for it, and its length.
MARGIN, LENGTH = 104.0, 60.0
_LEFT, _HALF_DEPTH = 12.0, 3.0


def draw_slope(labels: Labels, member: SpanningMember, bottom: float) -> Point:
    """It stands on `bottom`, or lower where it would not fit. Returns its upper end."""
    sine, cosine = math.sin(math.radians(member.angle)), member.cosine
    bottom = max(bottom, LENGTH * abs(sine) + 8)
    left: Point = (_LEFT, bottom + LENGTH * min(sine, 0.0))

    def at(share: float, below: float = 0.0) -> Point:
        return left[0] + share * LENGTH * cosine + below * sine, left[1] - share * LENGTH * sine + below * cosine

    outline = [at(0, -_HALF_DEPTH), at(1, -_HALF_DEPTH), at(1, _HALF_DEPTH), at(0, _HALF_DEPTH)]
    foot, head = (at(0), at(1)) if sine > 0 else (at(1), at(0))
    labels.drawing.add(
        Path([foot, (head[0], bottom), head], Ink.MUTED, dashed=True),
        Path(outline, Ink.TIMBER_EDGE, Ink.TIMBER, closed=True),
        *(Circle(at(x / member.length, _HALF_DEPTH + 2), 2.0, Ink.TEXT, Ink.TEXT) for x in member.support_positions),
    )
    labels.reserve(Box(_LEFT - 4, head[1] - 4, at(1)[0] + 4, bottom + 4))
    words = T("Slope {angle}", angle=Q(member.angle, "deg"))
    labels.add(beside((_LEFT - 6, bottom + 6), "below right", words, Ink.TEXT, 10))
    return head
