"""The length that a two-way slab's deflection is held against, at each node."""

import numpy as np
from numpy.typing import NDArray

from engine.analysis.arrays import Floats
from engine.members.meshed.slab_panel.mesh import SlabMesh, support_lines


def reference_spans(mesh: SlabMesh) -> Floats:
    """For each node: the shorter span of its bay or, where that is less, what it spans straight out from a support.

    That is the distance to the next support, or twice the overhang, across a line or past its end.
    """
    from scipy.spatial import KDTree

    sheet, slab = mesh.sheet, mesh.slab
    held = mesh.model.structure.held[sheet.nodes, 2] & sheet.present
    # An overhang this short lies over the support itself.
    stub = slab.thickness + max((max(each.contact) / 2 for each in mesh.supports if each.contact), default=0.0)
    along_x = _straight_out(sheet.x, held, sheet.present, stub)
    along_y = _straight_out(sheet.y, held.T, sheet.present.T, stub).T
    bays = np.minimum(_bays(sheet.x, support_lines(slab, 0))[:, None], _bays(sheet.y, support_lines(slab, 1)))
    # A corner that lies outside the supports both ways hangs on the nearest one, and takes the longer overhang.
    grid = np.stack(np.meshgrid(sheet.x, sheet.y, indexing="ij"), axis=-1)
    i, j = np.moveaxis(np.argwhere(held)[KDTree(grid[held]).query(grid)[1]], -1, 0)
    rows, columns = np.indices(held.shape)
    both = np.array([along_x[rows, j], along_y[i, columns]])
    corners = np.where(np.isfinite(both), both, 0.0).max(axis=0)
    found = np.minimum(np.minimum(along_x, along_y), np.where(np.isinf(bays) & (corners > 0), corners, bays))
    known = found[np.isfinite(found) & sheet.present]
    longest = float(known.max()) if len(known) else 2 * stub
    spans = np.full(len(mesh.model.structure.points), longest)
    spans[sheet.nodes[sheet.present]] = np.where(np.isfinite(found), found, longest)[sheet.present]
    return spans


def _bays(at: Floats, lines: list[float]) -> Floats:
    """Infinite outside the outer lines. A node on a line between two bays belongs to the longer one."""
    if len(lines) < 2:
        return np.full(len(at), np.inf)
    bays = [np.diff(lines)[np.clip(np.searchsorted(lines, at + nudge) - 1, 0, len(lines) - 2)] for nudge in (-1, 1)]
    return np.where((at < lines[0] - 1) | (at > lines[-1] + 1), np.inf, np.maximum(*bays))


def _straight_out(at: Floats, held: NDArray[np.bool_], solid: NDArray[np.bool_], stub: float) -> Floats:
    """Along the first axis: the span between two supports, or twice the overhang past one. Else infinite."""
    x = at[:, None]
    before = np.maximum.accumulate(np.where(held, x, -np.inf))
    after = np.minimum.accumulate(np.where(held, x, np.inf)[::-1])[::-1]
    # A notch in the slab's edge shortens the overhang.
    first, last = np.where(solid, x, at[-1]).min(axis=0), np.where(solid, x, at[0]).max(axis=0)
    overhang = np.minimum(after - first, last - before)
    hung = np.isinf(before) | np.isinf(after)
    length = np.where(hung, overhang, after - before)
    return np.where(length > stub, np.where(hung, 2 * length, length), np.inf)
