"""How the uneven reaction of a meshed member spreads in the strip wall under it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache, partial
from itertools import pairwise

import numpy as np

from engine.analysis.arrays import Floats
from engine.caching import by_identity
from engine.design.stepped_loads import joined_edges, means_over, moment_of, step_edges, with_moment
from engine.design.transfer import Arrival, Force, Reaction


def spread_steps(arrival: Arrival, reach: float, length: float | None) -> Arrival:
    """Each peak widens by `reach` to both sides, as a point load does. Near the wall's end it has less room."""
    reaction, at = arrival.reaction, arrival.at or 0.0
    if not (reach and reaction.extent):
        return arrival
    before, after = (at, max(length - at - reaction.extent, 0.0)) if length else (0.0, 0.0)
    return arrival._replace(reaction=_spreader(reaction)(reach, min(reach, before), min(reach, after)))


@by_identity
def _spreader(reaction: Reaction) -> Callable[[float, float, float], Reaction]:
    """It keeps its last answer, since the wall below is re-checked far more often than the mesh above."""
    return lru_cache(maxsize=1)(partial(_spread, reaction))


def _spread(reaction: Reaction, reach: float, before: float, after: float) -> Reaction:
    pieces, keys = reaction.pieces, list(reaction.forces)
    starts = np.array([piece.at or 0.0 for piece in pieces])
    ends = starts + [piece.reaction.extent or 0.0 for piece in pieces]
    forces = np.array([[piece.reaction.forces[key] for key in keys] for piece in pieces])
    # The least force, what raises it to the full and to the greatest, and the share that lifts are spread apart.
    loads = np.dstack([np.diff(forces[..., [0, 2, 1]], prepend=0.0), forces[..., 3]]).reshape(len(pieces), -1)
    edges = step_edges(-before, ends[-1] + after)
    spread = np.zeros((len(edges) - 1, loads.shape[1]))
    for column, load in enumerate(loads.T):
        for sense in (1, -1):
            if layers := list(_layers(starts, ends, np.maximum(sense * load, 0))):
                a, b, size = np.array(layers).T
                # It widens alike to both sides, and so keeps its lever arm.
                s = np.clip(np.minimum(a - edges[0], edges[-1] - b), 0, reach)
                thinned = sense * size * (b - a) / (b - a + 2 * s)
                spread[:, column] += means_over(edges, a - s, b + s, thinned[:, None])[:, 0]
    joined = joined_edges(edges, spread, np.repeat(np.abs(forces).max(axis=(0, 2)), len(Force._fields)))
    means = means_over(joined, edges[:-1], edges[1:], spread)
    rows = with_moment(joined[:-1], joined[1:], means, moment_of(starts, ends, loads))
    steps = []
    for (start, end), row in zip(pairwise(joined.tolist()), rows.reshape(len(rows), len(keys), -1), strict=True):
        sizes = zip(keys, row[:, :3].cumsum(1).tolist(), row[:, 3].tolist(), strict=True)
        own = {key: Force(min(three), max(three), three[1], min(lifting, 0.0)) for key, three, lifting in sizes}
        steps.append(pieces[0]._replace(at=start, reaction=replace(pieces[0].reaction, forces=own, extent=end - start)))
    return replace(reaction, pieces=tuple(steps))


def _layers(starts: Floats, ends: Floats, sizes: Floats) -> Iterator[tuple[float, float, float]]:
    """Steps side by side, as even loads that lie on one another: the start, end and size of each."""
    rising: list[tuple[float, float]] = []
    # Nothing acts in a gap between two steps, or past the last.
    gaps = ends[np.append(starts[1:] - ends[:-1] > 1e-6, True)]
    for x, size in sorted([*zip(starts.tolist(), sizes.tolist(), strict=True), *((x, 0.0) for x in gaps.tolist())]):
        start = x
        while rising and rising[-1][1] >= size:
            start, top = rising.pop()
            yield start, x, top - max(size, rising[-1][1] if rising else 0.0)
        if size > 0:
            rising.append((start, size))
