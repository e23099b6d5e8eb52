"""The permanent load that lifts each support, apart from that which holds it down."""

from collections.abc import Sequence

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.beam.structure import LineLoad, Loading, PointLoad
from engine.components.loading.positions import Placed
from engine.components.spanning.fields import Field
from engine.model.loads import PERMANENT, SAME_PLACE


def add_weights_apart(loading: Loading, placed: Sequence[Placed], fields: Sequence[Field]) -> bool:
    """Add the permanent loads once more, in load cases that each press or lift a support as a whole.

    A reaction's influence line keeps its sign within a field. Adds nothing, and says so, where no load can lift.
    """
    pieces = [piece for load in placed if load.action == PERMANENT for piece in _of_one_sign(load)]
    if len(fields) == 1 and all(p.shape != "moment" and p.size + p.size_at_end >= 0 for p in pieces):
        return False
    columns: dict[object, int] = {}

    def column(key: object) -> int:
        return columns.setdefault(key, loading.columns + len(columns))

    for index, load in enumerate(pieces):
        down = load.size + load.size_at_end > 0
        if load.shape == "moment":
            loading.points.append(PointLoad(column(index), load.start, 0.0, load.size))
        elif load.shape == "point":
            start = max(field.start for field in fields if field.start <= load.start)
            loading.points.append(PointLoad(column((start, down)), load.start, load.size))
        else:
            intensity = LineLoad(
                0, load.start, load.end, load.size * load.bending, load.size_at_end * load.bending
            ).intensity
            for field in fields:
                a, b = max(load.start, field.start), min(load.end, field.end)
                if b - a > SAME_PLACE:
                    loading.lines.append(LineLoad(column((field.start, down)), a, b, intensity(a), intensity(b)))
    loading.columns += len(columns)
    return bool(columns)


def lifting_shares(reactions: Floats) -> list[float]:
    """From the reactions (support, load case) of the weights apart."""
    lifts = reactions < -1e-9 * np.abs(reactions).max()
    shares: list[float] = np.where(lifts, reactions, 0.0).sum(axis=1).tolist()
    return shares


def _of_one_sign(load: Placed) -> list[Placed]:
    if (force := load.arriving) and force.lifting:
        return [load._replace(size=size, size_at_end=size) for size in (force.least - force.lifting, force.lifting)]
    if load.size * load.size_at_end < 0:
        zero = load.start + (load.end - load.start) * load.size / (load.size - load.size_at_end)
        return [load._replace(end=zero, size_at_end=0.0), load._replace(start=zero, size=0.0)]
    return [load]
