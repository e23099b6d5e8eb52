"""Open points for the joints that a frame's pass rests on."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from engine.design.checks import Check
from engine.design.open_points import OpenPoint
from engine.formula import plain
from engine.members.frames.frame.analysis import Analysis, DesignForces
from engine.members.frames.frame.model import FrameModel
from engine.members.frames.frame.trusses import truss_of
from engine.text import Q, T

# What the rounding of its nodes can kink one piece of timber by.
_STRAIGHT = math.radians(1)
# Slots and holes seldom leave less of a section than this.
_LEFT_BY_HOLES = 0.7
# The share of a dowelled truss's deflection that is not slip is seldom less than this.
_LEFT_BY_SLIP = 0.7


def joint_points(analysis: Analysis, forces: DesignForces) -> Iterator[OpenPoint]:
    model, frame = analysis.model, analysis.model.frame
    fixed = {frame.node_index[support.node] for support in frame.supports if support.type == "fixed"}
    for node, ends in model.topology.meeting.items():
        name, at = frame.nodes[node].name, {end: model.end_station(*end) for end in ends}
        stiff = [(i, side) for i, side in ends if not frame.bars[i].hinged[side] or frame.bars[i].rotation_stiffness]
        joined = [end for end in stiff if not any(_one_piece(model, end, other) for other in stiff)]
        if joined and len(stiff) > 1 and node not in fixed:
            size, bar = max((float(np.abs(forces.M[at[end]]).max()), frame.bars[end[0]].name) for end in joined)
            words = T(
                "At {place} the bars are taken to be joined stiffly, with a moment of {moment}. That joint is not "
                "checked, and is mostly weaker than the bars. Add a connection, make it a hinge, or curve the bar.",
                place=name,
                moment=Q(size, "kNm"),
            )
            yield OpenPoint(words, topic="rigid_joint", place=f"{bar}@{name}", size=Q(size, "kNm"))
        for end in (end for end in ends if frame.bars[end[0]].hinged[end[1]] or end in joined):
            yield from _net_section(model, forces, end, name)


def slip_points(model: FrameModel, deflections: Sequence[Check]) -> Iterator[OpenPoint]:
    """A truss whose hinges are taken not to slip, and whose spans have little of their limit left for that."""
    bars = model.frame.bars
    stiff = [i for i in sorted(truss_of(model).bars) if any(bars[i].hinged) and not bars[i].end_stiffness]
    if stiff and any(_LEFT_BY_SLIP < each.utilisation <= 1 for each in deflections if not isinstance(each.place, str)):
        words = T(
            "The truss's joints are taken not to slip, but slip can add 40 % to its deflection, which is near its "
            "limit. Enter their slip modulus."
        )
        yield OpenPoint(words, topic="joint_slip", field=("bars", stiff[0], "end_stiffness"))


def _one_piece(model: FrameModel, end: tuple[int, int], other: tuple[int, int]) -> bool:
    """They have one section there, and at least one edge runs straight on."""
    bars, lengths = model.frame.bars, model.frame.bar_lengths
    if not model.topology.continues(end, other) or any(bars[i].hinged[side] for i, side in (end, other)):
        return False
    own = model.frame.material
    sections = {(bars[i].breadth, bars[i].depths[side], bars[i].material or own) for i, side in (end, other)}
    tapers = sum(abs(bars[i].depths[1] - bars[i].depths[0]) / lengths[i] for i, _ in (end, other))
    return len(sections) == 1 and abs(model.topology.kink(end, other)) <= _STRAIGHT + tapers / 2


def _net_section(model: FrameModel, forces: DesignForces, end: tuple[int, int], node: str) -> Iterator[OpenPoint]:
    material, N = model.materials[end[0]], forces.N[model.end_station(*end)]
    if not material.timber:
        return
    strength = material.timber[0].grade.give(plain, "f_t_0_k") / material.gamma_M
    used = float((N / forces.k_mod).max()) / (material.bar.breadth * material.bar.depths[end[1]] * strength)
    if used > _LEFT_BY_HOLES:
        size = Q(float(N.max()), "kN")
        words = T(
            '"{bar}" pulls at {place} with {force}, which needs nearly all of its section. The joint\'s slots and '
            "holes are not taken off. Add the connection, which checks the net section.",
            bar=material.bar.name,
            place=node,
            force=size,
        )
        yield OpenPoint(words, topic="net_section", place=f"{material.bar.name}@{node}", size=size)
