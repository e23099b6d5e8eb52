"""The permanent load that lifts each support of a meshed slab, apart from that which holds it down."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from engine.analysis.shell.solver import Solver
from engine.components.shells.forces import Statics
from engine.design.transfer import Force, LoadKey, Reaction
from engine.members.meshed.slab_panel.mesh import SlabMesh
from engine.model.loads import PERMANENT


def lifting_shares(mesh: SlabMesh, statics: Statics, solver: Solver) -> list[float]:
    """For each support as a whole, the sum over the nodes whose weight lifts it."""
    weights = np.zeros((len(mesh.supports), len(mesh.model.structure.points), 6))
    for own, held in zip(weights, mesh.supports, strict=True):
        own[held.nodes[held.nodes >= 0], 2] = 1
    weights /= weights.sum(axis=0).clip(1)
    by_node = (solver.influence(weights) * statics.solution.loads[0]).sum(axis=2)
    shares: list[float] = np.where(by_node < -1e-9 * np.abs(by_node).max(), by_node, 0.0).sum(axis=1).tolist()
    return shares


def with_lifting(reaction: Reaction, lifting: float) -> Reaction:
    """Along a line, the share is known only for the whole, and is spread evenly."""
    return _lifted(reaction, lifting / (reaction.extent or 1.0)) if lifting else reaction


def _lifted(reaction: Reaction, lifting: float) -> Reaction:
    def apart(forces: Mapping[LoadKey, Force]) -> dict[LoadKey, Force]:
        return {**forces, (PERMANENT, None): forces[PERMANENT, None]._replace(lifting=lifting)}

    pieces = tuple(piece._replace(reaction=_lifted(piece.reaction, lifting)) for piece in reaction.pieces)
    return replace(reaction, forces=apart(reaction.forces), pieces=pieces, peak=reaction.peak and apart(reaction.peak))
