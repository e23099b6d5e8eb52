"""Place labels where they cover nothing else."""

import math
from collections.abc import Iterable, Sequence
from typing import Literal, TypeAlias

from engine.drawing.metrics import CAP_HEIGHT, DESCENT, text_width
from engine.drawing.shapes import (
    ALIGNMENT_SHARES,
    Align,
    Box,
    Colour,
    Drawing,
    Ink,
    Label,
    Path,
    Point,
    Shape,
    rectangle,
)
from engine.text import Words

Side: TypeAlias = Literal[
    "above", "below", "left", "right", "above left", "above right", "below left", "below right", "centre"
]

_CLEARANCE = 2.0
# What belongs further outside the drawing than this has been zoomed out of sight, and is not brought in.
_OUT_OF_SIGHT = 12.0
_AROUND: tuple[Side, ...] = (
    "above right",
    "above left",
    "above",
    "right",
    "left",
    "below right",
    "below left",
    "below",
)


def box_of(label: Label) -> Box:
    width = text_width(label.words, label.size, label.bold)
    start, top, bottom = -width * ALIGNMENT_SHARES[label.align], -CAP_HEIGHT * label.size, DESCENT * label.size
    x, y = label.at
    if not label.angle:
        return Box(x + start, y + top, x + start + width, y + bottom)
    cos, sin = math.cos(math.radians(label.angle)), math.sin(math.radians(label.angle))
    corners = rectangle(start, top, start + width, bottom)
    xs, ys = [x + u * cos + v * sin for u, v in corners], [y - u * sin + v * cos for u, v in corners]
    return Box(min(xs), min(ys), max(xs), max(ys))


def beside(
    point: Point,
    side: Side,
    words: Words,
    ink: Colour = Ink.TEXT,
    size: float = 11.0,
    bold: bool = False,
    gap: float = 4.0,
) -> Label:
    x, y = point
    align: Align = "right" if "left" in side else "left" if "right" in side else "centre"
    x += {"right": -gap, "left": gap, "centre": 0.0}[align]
    y += -gap - 1 if "above" in side else gap + CAP_HEIGHT * size if "below" in side else CAP_HEIGHT * size / 2
    return Label((x, y), words, ink, size, align, bold)


def on_paper(label: Label, margin: float = 2.0, stroke: Colour | None = None) -> list[Shape]:
    """The label on a patch that hides what lies under it."""
    return [Path(rectangle(*box_of(label).grown(margin)), stroke, Ink.PAPER, opacity=0.92), label]


class Labels:
    """Adds labels to a drawing, first come first served. Place the ones that matter most first."""

    def __init__(self, drawing: Drawing) -> None:
        self.drawing = drawing
        self._taken: list[Box] = []

    def reserve(self, *boxes: Box) -> None:
        self._taken += boxes

    def in_sight(self, x: float) -> bool:
        return -_OUT_OF_SIGHT <= x <= self.drawing.width + _OUT_OF_SIGHT

    def is_free(self, box: Box) -> bool:
        left, top, right, bottom = box.grown(_CLEARANCE)
        # Drawings are made from the top down, so most boxes are ruled out by the first comparison.
        return not [l for l, t, r, b in self._taken if top < b and t < bottom and left < r and l < right]

    def add(self, label: Label) -> Box:
        """Add a label that has to be just there."""
        box = box_of(label)
        self.drawing.add(label)
        self._taken.append(box)
        return box

    def place(self, candidates: Iterable[Label]) -> Box | None:
        """Add the first candidate that is free, moved sideways into the drawing if need be. None if none is."""
        for label in candidates:
            label, box = self._within(label)
            if self.is_free(box):
                self.drawing.add(label)
                self._taken.append(box)
                return box
        return None

    def _within(self, label: Label) -> tuple[Label, Box]:
        box = box_of(label)
        if not self.in_sight(label.at[0]):
            return label, box
        if shift := max(0.0, 1 - box.left) or min(0.0, self.drawing.width - 1 - box.right):
            label = label._replace(at=(label.at[0] + shift, label.at[1]))
            box = Box(box.left + shift, box.top, box.right + shift, box.bottom)
        return label, box

    def near(
        self,
        point: Point,
        sides: Iterable[Side],
        words: Words,
        ink: Colour = Ink.TEXT,
        size: float = 11.0,
        bold: bool = False,
    ) -> Box | None:
        """Add a label on the first free one of these sides of a point."""
        return self.place(beside(point, side, words, ink, size, bold) for side in sides)

    def insist(
        self, point: Point, sides: Sequence[Side], words: Words, ink: Colour, size: float = 11.0, bold: bool = False
    ) -> Box:
        """Like `near`, for a label that must not be left out. It looks further off, and at worst covers others."""
        if box := self.near(point, sides, words, ink, size, bold):
            return box
        around = [self._within(beside(point, s, words, ink, size, bold, gap)) for gap in (4, 10, 18) for s in _AROUND]
        label, box = next((found for found in around if self.is_free(found[1])), around[0])
        # Away from its own sides it may lie on the lines of its figure.
        self.drawing.add(*on_paper(label, 0.5))
        self.reserve(box)
        return box


def tag(labels: Labels, centre: Point, words: Words, ink: Colour = Ink.ACCENT, dashed: bool = False) -> Box:
    """A name in a frame with cut corners: the sign for a link to another member."""
    half = text_width(words, 10) / 2 + 6
    x, y = centre[0], round(centre[1]) + 0.5
    if labels.in_sight(x):
        x = max(half + 1, min(x, labels.drawing.width - half - 1))
    box = left, top, right, bottom = Box(x - half, y - 7, x + half, y + 7)
    upper = [(left, top + 3), (left + 3, top), (right - 3, top), (right, top + 3)]
    lower = [(right, bottom - 3), (right - 3, bottom), (left + 3, bottom), (left, bottom - 3)]
    labels.drawing.add(Path([*upper, *lower], ink, Ink.PAPER, dashed=dashed), beside((x, y), "centre", words, ink, 10))
    labels.reserve(box)
    return box
