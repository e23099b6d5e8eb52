"""Frames with braced bays, and a second solver for them."""

import numpy as np

from engine.model.linear.braced_bay import BracedBay
from tests.braced_buildings import force, with_floors
from tests.plans import beam, plan, points, post

_SIDES = {"South": ((0, 0), (4, 0)), "North": ((0, 4), (4, 4)), "West": ((0, 0), (0, 4)), "East": ((4, 0), (4, 4))}


def bay(name, start, end, **fields):
    return BracedBay(name=name, place=points(start, end), **{"self_weight": False} | fields)


def tower(storeys, **fields):
    """4 × 4 m with a bay on each side, and 20 kN along x on each floor."""
    floors = []
    for n in range(storeys):
        members = [post(f"C{n} {x} {y}", (x, y), b=140.0, h=135.0) for x in (0, 4) for y in (0, 4)]
        members += [beam(f"B{n} {side}", *ends, line=0.1) for side, ends in _SIDES.items()]
        floors.append([*members, *(bay(f"{side} {n}", *ends, **fields) for side, ends in _SIDES.items())])
    return with_floors(plan(*floors), *[[force(20, 0)]] * storeys, diaphragm="rigid")


def by_truss(storeys):
    """The top's sway of one side, in mm, by the stiffness method. Its head beams are rigid."""
    EA, nodes = 13000 * 140 * 135, np.array([(x, 3e3 * n) for n in range(storeys + 1) for x in (0, 4e3)])
    K = np.zeros((nodes.size,) * 2)
    for n in range(0, 2 * storeys, 2):
        diagonal = 1 / (5e3 / EA + 2 / 25e3)
        for a, b, k in ((n, n + 2, EA / 3e3), (n + 1, n + 3, EA / 3e3), (n + 2, n + 3, 1e11), (n, n + 3, diagonal)):
            stretch = np.zeros(nodes.shape)
            stretch[b] = (nodes[b] - nodes[a]) / np.hypot(*(nodes[b] - nodes[a]))
            stretch[a] = -stretch[b]
            K += k * np.outer(stretch, stretch)
    return np.linalg.solve(K[4:, 4:], np.tile([10e3, 0, 0, 0], storeys))[-4]
