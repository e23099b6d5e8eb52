"""The building's outline, and what it is found from."""

from collections.abc import Mapping
from typing import NamedTuple

from engine.model.components.deck_layout import Axes, Outline, Point
from engine.model.exposure import Exposure
from engine.plan.placements import Placement


class Part(NamedTuple):
    """All that the envelope needs of a member. `slope` is the side of the ridge that is entered on a deck."""

    placement: Placement
    top: float
    gradient: Point = (0.0, 0.0)
    slope: int | None = None
    # A wall that ends far below the floor over it.
    low: bool = False


class Envelope(NamedTuple):
    """The rectangle round all that is placed. In `axes`, u runs along the main roof's eaves, and v up its slope."""

    axes: Axes
    length: float
    width: float
    height: float
    roof: str
    pitch: float
    # By the floor's index: the hull of its walls and columns.
    frames: Mapping[int, Outline]
    exposures: Mapping[str, Exposure]
    # From the top down to where walls or other roofs face the wind across the main ridge.
    rise: float
