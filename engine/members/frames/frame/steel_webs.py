"""Where a concentrated force is too much for the unstiffened web of a frame's steel bar."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.codes.en1993 import webs
from engine.components.steel.web import Patch
from engine.design.open_points import OpenPoint
from engine.design.results import Context
from engine.formula import plain
from engine.members.frames.frame.analysis import NO_FORCE, Analysis, DesignForces
from engine.members.frames.frame.supports import seat_length, seated_bar
from engine.model.frames.frame import STEEP
from engine.text import Q, T


class _Spot(NamedTuple):
    bar: int
    share: float
    # Of stiff bearing.
    length: float


def web_points(analysis: Analysis, forces: DesignForces, context: Context) -> Iterator[OpenPoint]:
    """A frame has no key for stiffeners, so a web that needs them is a point and no failure. A tube always is."""
    model, needed = analysis.model, defaultdict[str, float](float)
    if not any(material.steel for material in model.materials):
        return
    for (bar, share, length), F, crossed in _pressed(analysis, forces, context):
        section, own = model.materials[bar].steel, model.mesh.stations(bar)
        if not section or abs(math.sin(model.frame.centre_lines[bar].angle)) > STEEP or F.max() < NO_FORCE:
            continue
        if section.shape.form == "I" and not crossed:
            M = np.abs(forces.M[own][np.abs(model.mesh.share.ravel()[own] - share).argmin()])
            ends = ((share, 0), (1 - share, 1))
            free = (part for part, side in ends if not model.topology.runs_on(bar, side))
            patch = Patch(
                section, length, max(min(free, default=math.inf) * model.frame.bar_lengths[bar] - length / 2, 0), False
            )
            M_Rd = section.shape.W_el(0) * section.strength(plain) / section.gamma(plain, 0)
            if webs.with_bending(F.max() / patch.resistance(plain), M.max() / M_Rd) <= 1:
                continue
        name = model.frame.bars[bar].name
        needed[name] = max(needed[name], float(F.max()))
    for name, size in needed.items():
        words = T(
            '"{bar}" takes a concentrated force of {force} across its web, which may need stiffeners by EN 1993-1-5 6. '
            "They are not checked.",
            bar=name,
            force=Q(size, "kN"),
        )
        yield OpenPoint(words, topic="stiffeners", place=name, size=Q(size, "kN"))


def _pressed(analysis: Analysis, forces: DesignForces, context: Context) -> Iterator[tuple[_Spot, Floats, bool]]:
    """The supports and the point loads: each with its force by combination, and whether a post stands over it."""
    model, frame = analysis.model, analysis.model.frame
    for index, support in enumerate(frame.supports):
        bar, share = seated_bar(analysis, index)[0], context.shares[index] if context.shares else None
        spot = _Spot(bar, float(frame.bars[bar].end == support.node), seat_length(analysis, context, index) or 0.0)
        yield spot, forces.reactions[index, 1], bool(share and share.standing)
    lengths = {arrival[:2]: arrival.reaction.footprint.along for arrival in context.arrivals}
    sizes = defaultdict[_Spot, Floats](lambda: np.zeros(model.loads.columns))
    for load in (load for load in model.loads.placed if load.shape == "point" and load.acts != "right"):
        places = model.topology.meeting[load.node or 0] if load.bar is None else [(load.bar, load.start)]
        for bar, along in places:
            sizes[_Spot(bar, along, (load.via and lengths[load.via]) or 0.0)][load.column] += load.size
    yield from ((spot, forces.combined.weights @ size, False) for spot, size in sizes.items())
