"""A rolled section, solved about its strong axis. Wind acts square to the roof, and all else downwards."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.beam.solver import Solution
from engine.analysis.envelope import Part
from engine.components.loading.positions import Placed
from engine.model.components.spanning import SpanningMember
from engine.model.loads import PERMANENT, Load


def on_roof(placed: Placed, own: Load | None, roll: float) -> Placed:
    """The roof is wider than its plan, and wind that arrives is known by its vertical part."""
    cosine, wind = math.cos(math.radians(roll)), placed.action == "wind"
    of_area = own is not None and (own.area is not None or own.origin is not None)
    wider = (wind and placed.arrival is not None) or (of_area and (wind or placed.action == PERMANENT))
    factor = 1 / cosine if wider else 1.0
    return placed._replace(bending=factor, vertical=factor * cosine if wind else factor)


def components(roll: float, parts: Sequence[Part], count: int = 0) -> tuple[Floats, Floats, Floats]:
    """Of each load case: square to the roof, down its slope, and vertical. Those beyond the `parts` are weights."""
    wind = np.zeros(count or len(parts), bool)
    wind[: len(parts)] = [part.action == "wind" for part in parts]
    sine, cosine = math.sin(math.radians(roll)), math.cos(math.radians(roll))
    return np.where(wind, 1.0, cosine), np.where(wind, 0.0, sine), np.where(wind, cosine, 1.0)


def scaled(solution: Solution, factors: Floats) -> Solution:
    w, M, V = (each * factors[:, None] for each in (solution.deflection, solution.moment, solution.shear))
    return Solution(solution.edges, w, M, V, solution.reactions * factors, solution.reaction_moments * factors)


def rolled(member: SpanningMember, upright: Solution, parts: Sequence[Part]) -> Solution:
    """The solution about the strong axis, with vertical reactions."""
    square, _, vertical = components(member.roll_angle, parts, upright.reactions.shape[1])
    return replace(scaled(upright, square), reactions=upright.reactions * vertical)
