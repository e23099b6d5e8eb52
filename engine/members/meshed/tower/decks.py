"""A floor or a roof: rings of elements that follow the walls, and kites that fill the centre."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats, Ints
from engine.analysis.shell.meshing import grid_quads
from engine.components.clt.layup import Layup
from engine.components.shells.model import Builder
from engine.members.meshed.tower.plan import Plan
from engine.text import Words


class Deck(NamedTuple):
    """The node numbers are rings, as `Plan.around` counts them."""

    name: Words
    elements: Ints
    inner_line: Ints
    wall_line: Ints
    # For each wall, the elements along its inside; none at a stair opening.
    edges: list[Ints]
    # Those of the overhang along its outside.
    eaves: list[Ints] | None


def add_deck(
    builder: Builder,
    plan: Plan,
    name: Words,
    layup: Layup,
    z: float,
    *,
    overhang: float = 0.0,
    open_at: Collection[int] = (),
    open_centre: bool = False,
) -> Deck:
    inside = plan.rings(plan.inset)
    offsets = list(np.linspace(-plan.inset, 0, inside + 1))
    offsets += list(np.linspace(0, overhang, plan.rings(overhang) + 1)[1:]) if overhang else []
    nodes = builder.nodes(np.array([plan.ring(offset, z) for offset in offsets]))
    quads: list[Ints] = []
    edges, count = [], 0
    for wall, places in enumerate(plan.around):
        if wall + 1 in open_at:
            edges.append(np.empty(0, np.intp))
            builder.peaks += list(builder.points(nodes[[0, inside]][:, places[[0, -1]]].ravel()))
            continue
        quads.append(grid_quads(nodes[:, places]).reshape(-1, 4))
        edges.append(count + (inside - 1) * (len(places) - 1) + np.arange(len(places) - 1))
        count += len(quads[-1])
    if open_centre:
        builder.peaks += list(builder.points(nodes[0, [places[0] for places in plan.around]]))
    else:
        quads += _kites(builder, plan, nodes[0], z)
    elements = builder.clt(name, layup, np.eye(3), np.concatenate(quads))
    eaves = [elements[edge + len(edge)] for edge in edges] if overhang else None
    return Deck(name, elements, nodes[0], nodes[inside], [elements[edge] for edge in edges], eaves)


def _kites(builder: Builder, plan: Plan, ring: Ints, z: float) -> list[Ints]:
    """One at each corner, between the middle nodes of its two sides and the axis."""
    centre = builder.nodes(np.array([[0.0, 0.0, z]]))
    sides = [ring[places] for places in plan.around]
    spokes = []
    for wall, side in enumerate(sides):
        middle, steps = side[len(side) // 2 :][:1], len(sides[wall - 1]) // 2
        between = np.linspace(builder.points(middle)[0], builder.points(centre)[0], steps + 1)[1:-1]
        spokes.append(np.concatenate([middle, builder.nodes(between), centre]))
    kites = []
    for wall, side in enumerate(sides):
        first, second = side[: len(side) // 2 + 1], sides[wall - 1][len(sides[wall - 1]) // 2 :][::-1]
        grid = np.zeros((len(first), len(second)), np.intp)
        grid[:, 0], grid[0], grid[-1], grid[:, -1] = first, second, spokes[wall], spokes[wall - 1]
        grid[1:-1, 1:-1] = builder.nodes(_blended(builder.points(grid))[1:-1, 1:-1])
        kites.append(grid_quads(grid).reshape(-1, 4))
    return kites


def _blended(points: Floats) -> Floats:
    """The Coons patch of a grid's four edges."""
    u, v = np.linspace(0, 1, points.shape[0])[:, None, None], np.linspace(0, 1, points.shape[1])[None, :, None]
    across = (1 - u) * points[:1] + u * points[-1:]
    missing = points - across
    blended: Floats = across + (1 - v) * missing[:, :1] + v * missing[:, -1:]
    return blended
