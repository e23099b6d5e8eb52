"""From values to pixels and back."""

import math
from collections.abc import Mapping
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Number = TypeVar("Number", float, NDArray[np.float64])


class Scale(NamedTuple):
    """Zero lies at the pixel `origin`, and one unit is `factor` pixels; negative to run up or to the left."""

    origin: float
    factor: float

    @classmethod
    def fit(cls, low: float, high: float, first: float, last: float) -> "Scale":
        """Puts `low` at the pixel `first` and `high` at `last`. An empty range lies midway."""
        if not high > low:
            return (
                cls.fit(low - max(1.0, abs(low)), low + max(1.0, abs(low)), first, last) if math.isfinite(low) else UNIT
            )
        factor = (last - first) / (high - low)
        return cls(first - low * factor, factor)

    def __call__(self, value: Number) -> Number:
        return self.origin + self.factor * value

    def value_at(self, pixel: float) -> float:
        return (pixel - self.origin) / self.factor


UNIT = Scale(0.0, 1.0)

# For each axis that is zoomed, by its name, the least and greatest value in sight.
Zoom: TypeAlias = Mapping[str, tuple[float, float]]


class PlotAxis(NamedTuple):
    """One direction of a plot. Axes of one name zoom and pan together, and one without a name stands still."""

    scale: Scale
    name: str = ""
    # The least and greatest value with everything in sight.
    whole: tuple[float, float] = (0.0, 1.0)
    # Of the ruler that it gets when it is zoomed. None where the drawing has its own ticks.
    ruler_unit: str | None = None

    @classmethod
    def of(cls, name: str, fitted: Scale, pixels: tuple[float, float], zoom: Zoom, unit: str | None) -> "PlotAxis":
        """`pixels` are the plot's edges, that of the least value first. What is in sight stays within the whole."""
        least, greatest = map(fitted.value_at, pixels)
        low, high = zoom.get(name, (least, greatest))
        if high - low >= greatest - least:
            return cls(fitted, name, (least, greatest), unit)
        start = min(max(low, least), greatest - (high - low))
        return cls(Scale.fit(start, start + high - low, *pixels), name, (least, greatest), unit)


def round_step(least: float) -> float:
    """The smallest of 1, 2, 5, 10, 20, … or 0.5, 0.2, … that is at least `least`."""
    exponent = math.floor(math.log10(least))
    return next(step for digit in (1, 2, 5, 10) if (step := float(f"{digit}e{exponent}")) >= least * (1 - 1e-9))


def ticks(low: float, high: float, most: int) -> list[float]:
    """Round values that cover the range in about `most` steps or fewer."""
    step = round_step((high - low or abs(high) or 1.0) / max(most, 1))
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    return [index * step for index in range(first, max(last, first + 1) + 1)]
