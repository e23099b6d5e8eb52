"""The reaction along a line of nodes, as the member below gets it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from engine.analysis.arrays import Floats
from engine.components.shells.forces import Statics
from engine.design.stepped_loads import Step, joined_edges, means_over, step_edges, with_moment
from engine.design.transfer import Arrival, Footprint, Force, LoadKey, Reaction, forces_of, summed, widest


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
    piers: Sequence[Sequence[int]] = (),
    racked: Mapping[LoadKey, Floats] | None = None,
) -> Reaction:
    """`nodal` (part, node) are the forces at `positions`. The mean goes with the pieces that show how it varies.

    `piers` are the first and last node of each stretch that bears, and `racked` the nodal forces that act either way.
    """
    x = positions - positions[0]
    length, piers = float(x[-1]), piers or [(0, len(x) - 1)]
    steps = [_steps(x[a : b + 1], nodal[:, a : b + 1]) for a, b in piers]
    local = [by_action(statics, intensities) for _, intensities in steps]
    values = [np.array([list(own.values()) for own in pier]) for pier in local]
    peaks = np.repeat(np.abs(np.concatenate(values)).max(axis=(0, 2)), len(Force._fields))
    starts, ends, intensities = _joined(steps, [own.reshape(len(own), -1) for own in values], peaks, nodal @ x)
    (mean,) = by_action(statics, nodal.sum(axis=1)[None] / length)
    whole = Reaction(mean, footprint, per_length=True, extent=length, stepped=True)
    pieces = tuple(
        Arrival(name, support, start, replace(whole, forces=own, extent=end - start))
        for start, end, own in zip(starts.tolist(), ends.tolist(), by_action(statics, intensities), strict=True)
    )
    anywhere, racking_steps = [own for pier in local for own in pier], {}
    for key, forces in (racked or {}).items():
        steps = [_steps(x[a : b + 1], forces[None, a : b + 1]) for a, b in piers]
        sizes = np.abs(np.concatenate([own for _, own in steps]))
        anywhere = [summed([own, {key: Force(-n, n, 0.0)}]) for own, (n,) in zip(anywhere, sizes.tolist(), strict=True)]
        rows = np.column_stack(_joined(steps, [own for _, own in steps], sizes.max(axis=0), forces[None] @ x))
        racking_steps[key] = tuple(Step(*row) for row in rows.tolist())
    peak = {key: widest([own[key] for own in anywhere]) for key in mean}
    return replace(whole, pieces=pieces, peak=peak, racking_steps=racking_steps)


def _joined(
    piers: Sequence[tuple[Floats, Floats]], values: Sequence[Floats], peaks: Floats, moments: Floats
) -> tuple[Floats, Floats, Floats]:
    """The starts, ends and intensities that are left when each pier's steps with like `values` are joined."""
    joined = [joined_edges(edges, own, peaks) for (edges, _), own in zip(piers, values, strict=True)]
    starts, ends = np.concatenate([edges[:-1] for edges in joined]), np.concatenate([edges[1:] for edges in joined])
    means = [means_over(new, old[:-1], old[1:], own) for new, (old, own) in zip(joined, piers, strict=True)]
    return starts, ends, with_moment(starts, ends, np.concatenate(means), moments)


def _steps(x: Floats, nodal: Floats) -> tuple[Floats, Floats]:
    """The edges of one pier's steps, and their intensities (step, load)."""
    edges, cells = step_edges(x[0], x[-1]), np.concatenate([x[:1], (x[:-1] + x[1:]) / 2, x[-1:]])
    means = means_over(edges, cells[:-1], cells[1:], (nodal / np.diff(cells)).T)
    return edges, with_moment(edges[:-1], edges[1:], means, nodal @ x)
