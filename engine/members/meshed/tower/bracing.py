"""A core's share of the building's storey forces."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from engine.analysis.shell.solver import Solver
from engine.components.shells.loading import patch_shares
from engine.design.results import Context
from engine.design.transfer import StoreyForce
from engine.errors import LaftError, excerpt
from engine.members.meshed.tower.mesh import TowerMesh
from engine.members.meshed.tower.plan import heading
from engine.model.loads import SAME_PLACE
from engine.model.meshed.tower import Tower
from engine.report import Block, Cell, Heading, Paragraph, Table
from engine.text import Q, Sym, T

# K_u over K_ser, EN 1995-1-1 (2.1). It is below 1/γ_M, so it serves for the timber too.
_ULTIMATE_STIFFNESS = 2 / 3
# EN 1993-1-1 5.2.2(5) lets amplified forces stand for a second-order analysis from this factor up.
_LEAST_FACTOR = 3.0


class Taken(NamedTuple):
    whole: StoreyForce
    share: float
    # The building's weight over that which buckles the core in sway: 1/α_cr.
    softening: float = 0.0

    @property
    def growth(self) -> float:
        return 1 / (1 - self.softening)

    @property
    def force(self) -> float:
        return self.growth * self.share * (self.whole.wind + self.whole.lean)


def taken_by(tower: Tower, context: Context) -> dict[int, list[Taken]]:
    """By direction. A building that has no forces of its own for the opposite wind is symmetric."""
    if tower.bracing is None:
        return {}
    found: dict[int, list[Taken]] = {}
    try:
        for whole in context.storey_forces():
            if whole.z > tower.height + SAME_PLACE:
                name = excerpt(whole.storey)
                raise LaftError(T('"{name}" meets the tower at {z}, above its walls.', name=name, z=Q(whole.z, "m")))
            share = tower.bracing.share_90 if whole.angle == 90 else tower.bracing.share_0
            found.setdefault(whole.angle, []).append(Taken(whole, share))
    except LaftError as error:
        raise LaftError(error.cause, ("bracing",)) from None
    if not found:
        raise LaftError(T("the building has no storeys. Enter them under [stability]."), ("bracing",))
    return {180: found[0], 270: found[90]} | found


def amplified(taken: Mapping[int, Sequence[Taken]], mesh: TowerMesh, solver: Solver) -> dict[int, list[Taken]]:
    """The floors lean on the core as it sways, though their weight does not pass through it."""
    found = {}
    for angle, entries in taken.items():
        softening = _softening(sorted(entries, key=lambda entry: entry.whole.z), angle, mesh, solver)
        if softening > 1 / _LEAST_FACTOR:
            cause = T(
                "the core is too flexible for the building's weight: α_cr is {factor} at {angle}, and must be at "
                "least {least}.",
                factor=Q(1 / softening, "", 2),
                angle=Q(entries[0].whole.angle, "deg"),
                least=Q(_LEAST_FACTOR),
            )
            raise LaftError(cause, ("bracing",))
        found[angle] = [entry._replace(softening=softening) for entry in entries]
    return found


def _softening(entries: Sequence[Taken], angle: int, mesh: TowerMesh, solver: Solver) -> float:
    """Of pinned columns that carry the core's share of the floors. `entries` run from the ground up."""
    heights, levels = np.array([ring.z for ring in mesh.rings]), [entry.whole.z for entry in entries]
    pushes = np.zeros((len(levels), len(mesh.model.structure.points), 6))
    for push, z in zip(pushes, levels, strict=True):
        for ring, share in zip(mesh.rings, patch_shares(heights, z, 0.0), strict=True):
            np.add.at(push[:, :3], ring.nodes, np.outer(share * ring.shares / ring.shares.sum(), heading(angle)))
    flexibility = np.tensordot(pushes, solver.solve(pushes).displacements, ((1, 2), (1, 2))) / _ULTIMATE_STIFFNESS
    above = np.cumsum([entry.share * entry.whole.design_weight for entry in reversed(entries)])[::-1]
    drift = np.eye(len(levels)) - np.eye(len(levels), k=-1)
    leaning = drift.T @ np.diag(above / np.diff(levels, prepend=0.0)) @ drift
    return max(float(np.linalg.eigvals(flexibility @ leaning).real.max()), 0.0)


def bracing_blocks(taken: Mapping[int, Sequence[Taken]]) -> Iterator[Block]:
    yield Heading(T("Storey forces from the building"))
    rule = T(
        "F = k · share · (F_w + θ·W), where W is all the floor's weight. It acts as wind, from either side. "
        "k = 1 / (1 − 1/α_cr) allows for second-order sway (EN 1993-1-1 5.2.2). α_cr is the factor on the core's "
        "share of all the design weights that buckles it in sway, with two thirds of its mean stiffness."
    )
    yield Paragraph(rule, "note")
    rows: list[list[Cell]] = [
        [
            Q(angle, "deg"),
            entry.whole.storey,
            Q(entry.whole.z, "m"),
            Q(entry.whole.wind, "kN", 1),
            Q(entry.whole.lean, "kN", 1),
            Q(entry.share),
            Q(1 / entry.softening, "", 1) if entry.softening else "–",
            Q(entry.growth, "", 3),
            Q(entry.force, "kN", 1),
        ]
        for angle, entries in sorted(taken.items())
        for entry in entries
        if entry.whole.angle == angle
    ]
    before, after = map(Sym, ("z", "F_w", "θ·W")), map(Sym, ("α_cr", "k", "F"))
    yield Table([T("Direction"), T("Floor or roof"), *before, T("Share"), *after], rows)
