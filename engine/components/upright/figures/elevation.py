"""An upright member from the side: its body, ends, buckled shape and length."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from engine.drawing import symbols
from engine.drawing.labels import Labels, beside, tag
from engine.drawing.metrics import elided
from engine.drawing.scale import Scale
from engine.drawing.shapes import Box, Ink, Path, rectangle
from engine.drawing.symbols import metres
from engine.model.components.upright import ENDS, Hold, UprightLoad
from engine.text import Words

# The room that the elevation takes right of the body, and below the foot.
RIGHT, BELOW = 52.0, 76.0

_THINNEST, _THICKEST, _BOW = 7.0, 40.0, 9.0
_T = np.linspace(0, 1, 25)
# Euler's modes. 4.493 is the first root of tan x = x.
_PROPPED = (np.sin(4.493 * (1 - _T)) - np.sin(4.493) * (1 - _T)) / 1.4
_MODES = {
    "pinned": np.sin(np.pi * _T),
    "fixed-pinned": _PROPPED,
    "pinned-fixed": _PROPPED[::-1],
    "fixed": np.sin(np.pi * _T) ** 2,
    "cantilever": 1 - np.cos(np.pi * _T / 2),
}


class Profile(NamedTuple):
    """What the figures need to know of a member, as seen in one plane."""

    plane: int
    title: Words
    length: float
    depth: float
    ends: str
    entries: Sequence[UprightLoad]
    # Under the foot: the section, and the buckling length.
    captions: tuple[Words, Words]
    on: str | None = None
    # A wall's forces are those of a 1 m strip.
    per_metre: bool = False
    # Thickness and colour from left to right. Without any, the member is solid.
    layers: Sequence[tuple[float, Ink]] = ()


def body_width(profile: Profile, axis: Scale) -> float:
    return min(max(-axis.factor * profile.depth, _THINNEST), _THICKEST)


class Elevation:
    """Draws with the member's axis at `x`, and remembers where each part went."""

    def __init__(
        self, labels: Labels, profile: Profile, axis: Scale, x: float, unlinked: Words | None, width: float
    ) -> None:
        """`unlinked` is written under a foot that rests on no member."""
        self._drawing, half, ends = labels.drawing, width / 2, ENDS[profile.ends]
        self.body = body = Box(x - half, axis(profile.length), x + half, axis(0.0))
        edges = list(accumulate((body.width * t / profile.depth for t, _ in profile.layers), initial=body.left))
        for (_, colour), left, right in zip(profile.layers, edges, edges[1:], strict=False):
            self._drawing.add(Path(rectangle(left, body.top, right, body.bottom), None, colour))
        self._drawing.add(Path(rectangle(*body), Ink.TIMBER_EDGE, None if profile.layers else Ink.TIMBER, closed=True))
        mode = np.column_stack((x + (half + _BOW) * _MODES[profile.ends], axis(_T * profile.length)))
        self._drawing.add(Path(mode, Ink.MUTED, dashed=True))
        self.foot, self.head = self._draw_foot(ends.foot), self._draw_head(ends.head)
        line = body.right + RIGHT - 12
        shapes, self.dimension = symbols.dimension((line, body.bottom), (line, body.top), metres(profile.length))
        self._drawing.add(*shapes)
        labels.reserve(self.dimension.grown(-3))

        words = unlinked if profile.on is None else elided(profile.on, 110, 10)
        ink, y = Ink.MUTED if profile.on is None else Ink.ACCENT, self.foot.bottom + 12
        self.tag = tag(labels, (x, y), words, ink, dashed=profile.on is None) if words and not profile.plane else None
        y += 11 if self.tag else -7
        self.captions = [
            labels.place([beside((x, y + 15 * row), "below", caption, Ink.MUTED if row else Ink.TEXT, 10)])
            for row, caption in enumerate(profile.captions)
        ]

    def _draw_foot(self, hold: Hold) -> Box:
        x, y = self.body.centre[0], self.body.bottom
        wide = self.body.width / 2 + 11
        self._drawing.add(
            *(symbols.fixed_support((x, y + 1), half_width=wide) if hold == "fixed" else symbols.pinned_support((x, y)))
        )
        return Box(x - 13, y, x + 13, y + symbols.SUPPORT_HEIGHT)

    def _draw_head(self, hold: Hold) -> Box:
        x, y = self.body.right, self.body.top
        if hold == "pinned":
            self._drawing.add(*symbols.pinned_support((x, y), symbols.RIGHT, roller=True))
        elif hold == "fixed":
            self._drawing.add(
                *symbols.fixed_support((x + 2, y + 6), symbols.RIGHT, 11),
                *symbols.fixed_support((self.body.left - 2, y + 6), symbols.LEFT, 11),
            )
        return Box(self.body.left, y - 6, x + symbols.SUPPORT_HEIGHT, y + 10)
