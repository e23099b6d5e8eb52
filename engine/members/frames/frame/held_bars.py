"""The compression that a frame's timber bars are held sideways for."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from engine.codes.en1995 import bending, bracing
from engine.components.loading.bracing_demands import HeldEdge
from engine.components.sections.rectangular import Section, with_depth
from engine.formula import Given, Value, define, plain
from engine.members.frames.frame.analysis import DesignForces
from engine.members.frames.frame.model import FrameModel
from engine.text import T


def held_edges(model: FrameModel, forces: DesignForces) -> Iterator[HeldEdge]:
    """Each bar whose top is held: its mean compression and its greatest sagging M/h, in the worst combination."""
    frame = model.frame
    for index, (bar, material) in enumerate(zip(frame.bars, model.materials, strict=True)):
        if bar.top_held_every is None or not material.timber or not frame.span:
            continue
        own, section = model.mesh.stations(index), with_depth(material.timber[0], max(bar.depths))
        depths, length = model.h.ravel()[own], _unbraced(model, index)
        pressed, edge = np.maximum(-forces.N[own].mean(axis=0), 0.0), np.maximum(forces.M[own], 0.0) / depths[:, None]
        column = int((pressed + (1 - _k_crit(section, length, plain)) * edge.max(axis=0)).argmax())
        at = int(edge[:, column].argmax())
        sizes = pressed.item(column), edge.item(at, column) * depths.item(at), depths.item(at)
        yield HeldEdge(
            bar.name, frame.span, bar.top_held_every, section.grade.family, partial(_force, section, length, *sizes)
        )


def _unbraced(model: FrameModel, bar: int) -> float:
    """The nodes that are held lean on the same bracing."""
    return max(model.frame.span, model.topology.unheld_length(bar))


def _k_crit(section: Section, length: float, given: Given) -> Value:
    b, h = section.sizes(given)
    l_ef = bending.effective_length(1.0, given("l_u", length, "m", T("Length without bracing")), h)
    return section.lateral_buckling_factor(given, b, h, l_ef)


def _force(section: Section, length: float, N: float, M: float, depth: float, given: Given) -> Value:
    M_d, h = (
        given("M_d", M, "kNm", T("From the frame's analysis")),
        given("h_x", depth, "mm", T("Depth at that moment")),
    )
    edge = bracing.flange_force(_k_crit(section, length, given), M_d, h)
    return define("N_d", given("N_c,d", N, "kN", T("Mean compression")) + edge, "kN")
