"""Open points for what a frame's model takes for granted."""

from collections.abc import Iterator

import numpy as np

from engine.design.open_points import OpenPoint
from engine.members.frames.frame.analysis import NO_FORCE, Analysis, DesignForces
from engine.text import Q, T

# The tangent of the pitch from which snow lies unevenly on a roof's two sides.
_PITCHED = 0.05
# In MPa. A bar with no compression, and less bending stress than this, cannot tip.
_BENT = 1.0


def frame_points(analysis: Analysis, forces: DesignForces) -> Iterator[OpenPoint]:
    model, frame = analysis.model, analysis.model.frame
    stressed = (forces.N.min(axis=1) < -NO_FORCE) | (
        6 * np.abs(forces.M).max(axis=1) > _BENT * (model.b * model.h**2).ravel()
    )
    bars = set(model.bar_of_station[stressed].tolist())
    nodes = sorted({node for i in bars if not frame.bars[i].is_tie for node in model.topology.assumed_held(i)})
    if nodes:
        words = T(
            "The frame is taken to be held out of its plane at {nodes}. Brace it there, and mark those nodes as held.",
            nodes=", ".join(frame.nodes[node].name for node in nodes),
        )
        yield OpenPoint(words, topic="held_sideways", size=Q(len(nodes), "", 0), field=("nodes", nodes[0], "held"))
    snow = [i for i, part in enumerate(model.loads.parts) if part.action == "snow"]
    if len(snow) == 1 and not model.loads.parts[snow[0]].optional:
        slopes = np.tan(model.mesh.tangent[model.loading.along_y[:, :, snow[0]].any(axis=1)])
        if len(slopes) and slopes.max() > _PITCHED and slopes.min() < -_PITCHED:
            words = T(
                "The snow lies evenly on both sides, but uneven snow often governs a frame. "
                "Use a duopitch snow load, give it cases, or make it patterned."
            )
            yield OpenPoint(words, topic="uneven_snow", field=("loads",))
    for node, bar in model.topology.loose_nodes():
        words = T(
            '"{node}" lies on "{bar}", but is not joined to it. If it should be, split the bar there.',
            node=frame.nodes[node].name,
            bar=frame.bars[bar].name,
        )
        yield OpenPoint(words, topic="loose_node", place=f"{frame.bars[bar].name}@{frame.nodes[node].name}")
