"""A model cut at a height, as line segments for an underlay."""

from collections import defaultdict

import numpy as np

from engine.exchange.ifc_import.model import Floats, Mesh, Model

# In mm over a storey, where a cut shows both doors and windows.
USUAL_CUT = 1200.0


def cut(model: Model, z: float) -> dict[str, Floats]:
    """For each IFC class, its segments as an array of n x 2 ends x (x, y), in mm and in the model's own axes."""
    found = defaultdict(list)
    for element in model.elements:
        if element.mesh and len(segments := _segments(element.mesh, z)):
            found[element.ifc_class].append(segments)
    return {name: np.concatenate(parts) for name, parts in sorted(found.items())}


def _segments(mesh: Mesh, z: float) -> Floats:
    starts = mesh.corners[mesh.faces]
    ends = np.roll(starts, -1, axis=1)
    # A corner in the plane counts as below it, so that a triangle is crossed on two sides or none.
    crossed = (starts[..., 2] > z) != (ends[..., 2] > z)
    a, b = starts[crossed], ends[crossed]
    points = a[:, :2] + (b - a)[:, :2] * ((z - a[:, 2]) / (b - a)[:, 2])[:, None]
    pairs = points.reshape(-1, 2, 2)
    segments: Floats = pairs[np.linalg.norm(pairs[:, 1] - pairs[:, 0], axis=1) > 1e-3]
    return segments
