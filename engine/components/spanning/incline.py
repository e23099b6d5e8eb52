"""A sloping member, solved as its projection in plan.

With EI·cos²α, the projection has the member's own moments, and its deflections square to the member. Its shear
forces and reactions are those square to the member, over cos α. Wind acts square to the member, and all else
downwards. Each seat pushes in its own direction, and one support takes what is then left along the member.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.beam.solver import Solution
from engine.analysis.envelope import Part
from engine.components.loading.positions import Placed
from engine.components.spanning.roll import rolled
from engine.model.components.slope import LEVEL, PLUMB, SQUARE
from engine.model.components.spanning import SpanningMember
from engine.model.loads import PERMANENT


class Incline(NamedTuple):
    """For each load part: the axial force, positive in tension, and what each support gets."""

    axial: Floats
    # (support, part): square to the member, horizontally to the right, and square to the seat.
    square: Floats
    thrust: Floats
    pressing: Floats


def on_slope(load: Placed, cosine: float) -> Placed:
    """The load with its factors. Wind that arrives is known by its vertical part."""
    if load.shape == "moment":
        return load
    if load.action == "wind":
        vertical = cosine if load.shape == "point" and not load.arrival else 1.0
        return load._replace(bending=vertical / cosine**2, vertical=vertical)
    if load.action == PERMANENT and load.shape == "line" and not (load.arrival and load.arrival.reaction.in_plan):
        return load._replace(bending=1 / cosine, vertical=1 / cosine)
    return load


def held_support(member: SpanningMember) -> int:
    """The one that keeps the member from sliding: the lowest level seat, or else the lowest of all."""
    upwards = list(range(len(member.all_supports)))[:: 1 if member.angle > 0 else -1]
    return next((index for index in upwards if member.all_supports[index].seat == LEVEL), upwards[0])


def inclined(member: SpanningMember, plan: Solution, parts: Sequence[Part]) -> tuple[Solution, Incline | None]:
    """The solution with true shear forces and vertical reactions. Load cases beyond the `parts` are weights."""
    if not member.angle:
        return rolled(member, plan, parts) if member.roll_angle else plan, None
    sine, cosine, count = math.sin(math.radians(member.angle)), member.cosine, len(parts)
    downwards = np.ones(plan.reactions.shape[1])
    downwards[:count] = [part.action != "wind" for part in parts]
    seats = [support.seat for support in member.all_supports]
    per_reaction = {LEVEL: sine, SQUARE: 0.0, PLUMB: -(cosine**2) / sine}
    # What each support pushes along the member with, beyond its own share of the weight.
    of_weight = sine * downwards * plan.reactions
    extra = np.array([[per_reaction[seat]] for seat in seats]) * plan.reactions - of_weight
    extra[held_support(member)] -= extra.sum(axis=0)
    along, square = extra + of_weight, cosine * plan.reactions

    to_the_left = (plan.edges[:-1, None] + plan.edges[1:, None]) / 2 > np.array(member.support_positions)
    axial = -sine * downwards[:, None] * plan.shear - (to_the_left @ extra)[:, :, None]
    vertical, thrust = square * cosine + along * sine, square * sine - along * cosine
    noise = 1e-9 * np.abs(plan.reactions).max(axis=0)
    vertical, thrust = (np.where(np.abs(forces) > noise, forces, 0.0) for forces in (vertical, thrust))
    on_seat = {LEVEL: vertical, SQUARE: square, PLUMB: math.copysign(1, sine) * thrust}
    pressing = np.array([on_seat[seat][index] for index, seat in enumerate(seats)])
    incline = Incline(*(values[:, :count] for values in (axial, square, thrust, pressing)))
    return replace(plan, shear=cosine * plan.shear, reactions=vertical), incline
