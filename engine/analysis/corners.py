"""The subsets of some vectors whose sums are the corners of all their subset sums (a zonotope's vertices)."""

import numpy as np

from engine.analysis.arrays import Floats, Ints

_NOISE = 1e-9


def spanned(vectors: Floats) -> Floats:
    """The vectors, none of which is zero, as unit vectors in as few dimensions as they span. The corners stay."""
    sizes = np.abs(vectors).max(axis=0)
    scaled = vectors / np.where(sizes > 0, sizes, 1.0)
    left, singular, _ = np.linalg.svd(scaled / np.linalg.norm(scaled, axis=1)[:, None], full_matrices=False)
    kept: Floats = (left * singular)[:, singular > _NOISE * singular[0]]
    return kept


def corners(vectors: Floats) -> set[frozenset[int]]:
    """Of the order of n^(d − 1) subsets of n vectors in d dimensions, among which are all the corners."""
    return _corners(vectors, np.arange(len(vectors)))


def _corners(vectors: Floats, names: Ints) -> set[frozenset[int]]:
    """Each corner ends an edge along one of the vectors, and seen along that vector the edge is itself a corner."""
    found: set[frozenset[int]] = set() if len(vectors) else {frozenset()}
    units, done = vectors / np.linalg.norm(vectors, axis=1)[:, None], np.zeros(len(vectors), bool)
    for index, unit in enumerate(units):
        if not done[index]:
            along = units @ unit
            across = units - np.outer(along, unit)
            parallel = np.linalg.norm(across, axis=1) < 1e3 * _NOISE
            done |= parallel
            ends = [frozenset(names[parallel & side].tolist()) for side in (along > 0, along < 0)]
            found.update(edge | end for edge in _corners(across[~parallel], names[~parallel]) for end in ends)
    return found
