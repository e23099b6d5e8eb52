"""Colour maps and their legends."""

from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.components.shells.detail import Display
from engine.drawing.shapes import Ink, Label, Path, Shape, rectangle
from engine.text import Q

# Both run evenly in lightness, so that they read in grey and without red-green vision.
_RISING = ["#fbf7d5", "#e5f2b5", "#bfe5b4", "#8fd2b9", "#5dbfc0", "#38a5c2", "#2486bc", "#2263aa", "#24439b", "#1a2a78"]
_SIGNED = ["#1f5fa6", "#3f8bc0", "#7db6d8", "#badaea", "#e6eff4", "#fbeee2", "#fbd3ae", "#f3a867", "#dd7a2b", "#ab4e0c"]
_OVER = "#d7191c"
LEGEND_HEIGHT = 46.0


class ColourMap(NamedTuple):
    """Equal bands from `low` to `high`. A utilisation above 1, or without a number, has a colour of its own."""

    bands: list[str]
    low: float
    high: float
    limited: bool

    @classmethod
    def of(cls, display: Display) -> "ColourMap | None":
        if display.values is None:
            return None
        if display.is_utilisation:
            return cls(_RISING, 0.0, 1.0, True)
        # What is left of a force that is zero is rounding, and gets no colours.
        reach = max(
            float(np.abs(display.values).max()), *(() if display.bar_values is None else display.bar_values), 1e-6
        )
        return cls(_RISING, 0.0, reach, False) if display.motion is not None else cls(_SIGNED, -reach, reach, False)

    def colours(self, values: Floats) -> list[str]:
        shares = (np.nan_to_num(values, nan=2 * self.high, posinf=2 * self.high) - self.low) / (self.high - self.low)
        bands = np.clip(shares * len(self.bands), 0, len(self.bands) - 1).astype(int)
        known = [*self.bands, _OVER]
        return [known[band] for band in np.where(self.limited & (shares > 1), -1, bands).tolist()]

    def legend(self, display: Display, centre: float, top: float, width: float) -> list[Shape]:
        bands = [*self.bands, _OVER] if self.limited else self.bands
        left, step = centre - width / 2, width / len(bands)
        shapes: list[Shape] = [Label((centre, top + 12), display.title, Ink.TEXT, 11, "centre")]
        shapes += [
            Path(rectangle(left + i * step, top + 18, left + (i + 1) * step, top + 28), None, colour)
            for i, colour in enumerate(bands)
        ]
        shapes.append(Path(rectangle(left, top + 18, left + width, top + 28), Ink.MUTED, width=0.6, closed=True))
        for share in (0.0, 0.5, 1.0) if width > 170 or self.limited else (0.0, 1.0):
            value = Q(float(f"{round(self.low + share * (self.high - self.low), 5):.3g}"), display.unit)
            at = (left + share * len(self.bands) * step, top + 41)
            shapes.append(Label(at, value if share == 1 else value.digits, Ink.MUTED, 10, "centre"))
        return shapes
