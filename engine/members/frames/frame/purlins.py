"""What the purlins or joists on a bar add as single forces to the line load that it is analysed with.

Their places are not known, so each section takes the most that any places can add. For a load q and a spacing s,
that is q·s²/8 in a bay and q·s²/12 over a node.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.members.frames.frame.loads import Placed
from engine.members.frames.frame.model import FrameModel

# In mm. What holds an edge at wider distances is bracing, and brings no load.
_WIDEST = 3000.0
# From so many spacings on, a bay deflects as under the line load.
_MANY = 4


class SingleForces(NamedTuple):
    """By (station, load column). The moments have the load's sign."""

    in_bay: Floats
    over_node: Floats
    shear: Floats
    # By bar: the widest spacing on it.
    spacings: dict[int, float]

    def added_to(self, V: Floats, M: Floats, weights: Floats) -> tuple[Floats, Floats]:
        """M compresses the top, and has the combinations in `weights` one or more times over."""
        if not self.spacings:
            return V, M
        times = M.shape[1] // len(weights)
        in_bay, over_node, shear = (np.tile(each @ weights.T, times) for each in self[:3])
        # A hinge takes no moment, wherever they stand.
        one, other = M + in_bay, M - np.clip(over_node, -np.abs(M), np.abs(M))
        return V + np.copysign(shear, V), np.where(np.abs(one) >= np.abs(other), one, other)

    def softer(self, bars: list[int], length: float) -> float:
        """The factor on a short bay's deflection. A force in its middle gives up to twice that of a line load."""
        share = max(self.spacings.get(bar, 0.0) for bar in bars) / length
        return 1.0 if share * _MANY <= 1 else 1 + share**2 if share < 1 else 2 * share


def single_forces(model: FrameModel) -> SingleForces:
    mesh, spacings = model.mesh, dict[int, float]()
    added = np.zeros((3, mesh.share.size, model.loads.columns))
    for load, bar, s in _spaced(model):
        own, run = mesh.stations(bar), model.topology.run_of[bar]
        share, cosine, l = mesh.share.ravel()[own], np.abs(np.cos(mesh.tangent.ravel()[own])), run.length
        q = np.interp(share, (load.start, load.end), (load.size, load.size_at_end))
        q *= (share >= load.start - 1e-9) & (share < load.end - 1e-9) | (share > 1 - 1e-9) & (load.end > 1 - 1e-9)
        q *= {"down": cosine, "plan": cosine**2, "right": 1 - cosine**2}.get(load.acts, 1.0)
        before, after = model.topology.along_run(bar, share)
        beside = max(s / 2, s - l / 2)
        in_bay = 0.0 if run.free else np.minimum(s**2 / 8, before * after / l * beside)
        for hinged, away in zip(model.frame.bars[bar].hinged, (share, 1 - share), strict=True):
            in_bay = np.minimum(in_bay, away * model.frame.bar_lengths[bar] * beside) if hinged else in_bay
        # A force within one depth of a node goes straight into it, but one on a tip does not.
        near, h = np.minimum(before, after), model.h.ravel()[own]
        shear = beside - (h - near).clip(0) - np.maximum(h, near) * max(s / l - 1, 0.0)
        shear = s / 2 if run.free else shear.clip(0)
        for row, each in zip(added, (in_bay, s**2 / (8 if run.free else 12), shear), strict=True):
            row[own, load.column] += q * each
        spacings[bar] = max(s, spacings.get(bar, 0.0))
    return SingleForces(added[0], added[1], added[2], spacings)


def _spaced(model: FrameModel) -> Iterator[tuple[Placed, int, float]]:
    """The line loads from a row, and the area loads on a bar that purlins hold. Each with its spacing along the bar."""
    frame, rows = model.frame, {arrival[:2]: arrival.reaction for arrival in model.context.arrivals}
    by_area = {load.origin.entry for load in frame.loads if load.origin}
    by_area |= {entry for entry, load in enumerate(frame.loads) if load.area is not None}
    for load in model.loads.placed:
        if load.shape != "line" or load.bar is None:
            continue
        if load.via and (spacing := rows[load.via].pitch):
            cosine = 1.0 if rows[load.via].in_plan else abs(math.cos(frame.centre_lines[load.bar].angle))
            yield load, load.bar, spacing / max(cosine, 0.5)
        elif load.entry in by_area and 0 < (held := frame.bars[load.bar].top_held_every or 0.0) <= _WIDEST:
            yield load, load.bar, held
