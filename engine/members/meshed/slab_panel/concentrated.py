"""A meshed slab does not move Q_k about, and says so."""

from collections.abc import Iterator

from engine.design.basis import Basis
from engine.design.concentrated import concentrated_load
from engine.design.open_points import OpenPoint
from engine.model.basis.sources import ImposedLoad
from engine.model.meshed.slab_panel import SlabPanel
from engine.text import Q, T


def unplaced_Q_k(slab: SlabPanel, basis: Basis) -> Iterator[OpenPoint]:
    """A point load of the category that is at least as large answers it."""
    sizes = [0.0]
    for load in slab.loads:
        named = basis.sources.find(load.source) if load.source else None
        named = named if isinstance(named, ImposedLoad) else None
        if named or (load.area and load.action.startswith("imposed")):
            action = named.action if named else load.action
            size = concentrated_load(basis.annex, action, named)[0]
            if not any(other.action == action and (other.point or 0.0) >= size for other in slab.loads):
                sizes.append(size)
    if max(sizes):
        Q_k = Q(max(sizes), "kN")
        words = T(
            "The concentrated imposed load Q_k = {size} is not checked on this slab or on what carries it. "
            "Enter it as a point load where it does most harm.",
            size=Q_k,
        )
        yield OpenPoint(words, topic="concentrated_load", size=Q_k, field=("loads",))
