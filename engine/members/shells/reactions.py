"""The reaction along a line of nodes, as the member below gets it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from engine.analysis.arrays import Floats
from engine.design.steps import joined_edges, means_over, moment_of, step_edges, with_moment
from engine.design.transfer import Arrival, Footprint, Force, LoadKey, Reaction, forces_of, summed, widest
from engine.members.shells.forces import Statics


def by_action(statics: Statics, values: Floats) -> list[dict[LoadKey, Force]]:
    """`values` is (place, part)."""
    return forces_of(statics.combiner.envelope.parts, values, statics.shares)


def line_reaction(
    statics: Statics,
    name: str,
    positions: Floats,
    nodal: Floats,
    footprint: Footprint,
    support: int = 0,
    piers: Sequence[tuple[int, int]] = (),
    racked: Mapping[LoadKey, Floats] | None = None,
) -> Reaction:
    """`nodal` (part, node) are the forces at `positions`. The mean goes with the pieces that show how it varies.

    `piers` are the first and last node of each stretch that bears, and `racked` the nodal forces that act either way.
    """
    x, racked, parts = positions - positions[0], racked or {}, len(nodal)
    length, loads = float(x[-1]), np.vstack([nodal, *racked.values()])
    steps = [_steps(x[a : b + 1], loads[:, a : b + 1]) for a, b in piers or [(0, len(x) - 1)]]

    def forces(intensities: Floats, either_way: Floats) -> list[dict[LoadKey, Force]]:
        return [
            summed([own, {key: Force(-size, size, 0.0) for key, size in zip(racked, sizes, strict=True)}])
            for own, sizes in zip(by_action(statics, intensities[:, :parts]), either_way.tolist(), strict=True)
        ]

    local = [forces(intensities, np.abs(intensities[:, parts:])) for _, intensities in steps]
    values = [np.array([list(own.values()) for own in pier]) for pier in local]
    peaks = np.repeat(np.abs(np.concatenate(values)).max(axis=(0, 2)), len(Force._fields))
    joined = [joined_edges(e, own.reshape(len(own), -1), peaks) for (e, _), own in zip(steps, values, strict=True)]
    starts, ends = np.concatenate([e[:-1] for e in joined]), np.concatenate([e[1:] for e in joined])
    means = [means_over(new, old[:-1], old[1:], own) for new, (old, own) in zip(joined, steps, strict=True)]
    intensities = with_moment(starts, ends, np.concatenate(means), loads @ x)
    # The racking moment goes down by itself, as a straight line. The pieces add what the piers take beyond that.
    straight = np.outer(starts + ends - length, moment_of(starts, ends, intensities[:, parts:])) * 6 / length**3
    pieces = forces(intensities, np.maximum(np.abs(intensities[:, parts:]) - np.abs(straight), 0))

    (mean,) = by_action(statics, nodal.sum(axis=1)[None] / length)
    whole = Reaction(mean, footprint, per_length=True, extent=length, stepped=True)
    arrivals = tuple(
        Arrival(name, support, start, replace(whole, forces=own, extent=end - start))
        for start, end, own in zip(starts.tolist(), ends.tolist(), pieces, strict=True)
    )
    peak = {key: widest([own[key] for pier in local for own in pier]) for key in mean}
    return replace(whole, pieces=arrivals, peak=peak)


def _steps(x: Floats, nodal: Floats) -> tuple[Floats, Floats]:
    """The edges of one pier's steps, and their intensities (step, load)."""
    edges, cells = step_edges(x[0], x[-1]), np.concatenate([x[:1], (x[:-1] + x[1:]) / 2, x[-1:]])
    means = means_over(edges, cells[:-1], cells[1:], (nodal / np.diff(cells)).T)
    return edges, with_moment(edges[:-1], edges[1:], means, nodal @ x)
