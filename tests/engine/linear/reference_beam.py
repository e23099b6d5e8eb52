"""A second beam solver for the tests: finite elements by the displacement method, with statics for M and V.

It shares no code and no method with the product's solver. Its nodal values are exact.
"""

from itertools import pairwise

import numpy as np


class ReferenceBeam:
    """`lines` are (start, end, q at start, q at end) and `points` (x, force, clockwise moment)."""

    def __init__(self, structure, lines=(), points=(), stations=()):
        self.lines, self.points = lines, points
        places = [0.0, structure.length, *structure.supports, *structure.hinges, *stations]
        self.nodes = sorted({*places, *(x for line in lines for x in line[:2]), *(point[0] for point in points)})
        count = len(self.nodes)
        # Deflections, rotations, and a second rotation right of each hinge.
        right = {x: 2 * count + i for i, x in enumerate(structure.hinges)}
        stiffness, forces = np.zeros((2 * count + len(right),) * 2), np.zeros(2 * count + len(right))
        for i, (a, b) in enumerate(pairwise(self.nodes)):
            dofs = [i, right.get(a, count + i), i + 1, count + i + 1]
            phi = 12 * structure.bending_stiffness / (structure.shear_stiffness * (b - a) ** 2)
            stiffness[np.ix_(dofs, dofs)] += structure.bending_stiffness * _element(b - a, phi)
            for t, weight in zip(*np.polynomial.legendre.leggauss(3), strict=True):
                s = (t + 1) / 2
                forces[dofs] += weight * (b - a) / 2 * self.intensity(a + s * (b - a)) * _shapes(s, b - a, phi)
        for x, force, moment in points:
            forces[self.nodes.index(x)] += force
            forces[count + self.nodes.index(x)] += moment
        under = [self.nodes.index(x) for x in structure.supports]
        held = under + [count + i for i, fixed in zip(under, structure.fixed, strict=True) if fixed]
        free = [i for i in range(len(forces)) if i not in held]
        motion = np.zeros(len(forces))
        motion[free] = np.linalg.solve(stiffness[np.ix_(free, free)], forces[free])
        pressing = forces - stiffness @ motion
        self.deflection = dict(zip(self.nodes, motion, strict=False))
        self.reactions = pressing[under]
        self.reaction_moments = np.where(structure.fixed, pressing[[count + i for i in under]], 0.0)
        self._all_points = [*points, *zip(structure.supports, -self.reactions, -self.reaction_moments, strict=True)]

    def intensity(self, x):
        return sum(p + (q - p) * (x - a) / (b - a) for a, b, p, q in self.lines if a < x < b)

    def forces_at(self, x):
        """M and V just right of x, from the equilibrium of what lies to the left."""
        loads = [point for point in self._all_points if point[0] <= x]
        for a, b in pairwise([node for node in self.nodes if node < x] + [x]):
            for t in (-(3**-0.5), 3**-0.5):
                at = (a + b + t * (b - a)) / 2
                loads.append((at, self.intensity(at) * (b - a) / 2, 0.0))
        return sum(moment - force * (x - at) for at, force, moment in loads), -sum(force for _, force, _ in loads)


def _element(L, phi):
    near, far = (4 + phi) * L * L, (2 - phi) * L * L
    matrix = [
        [12, 6 * L, -12, 6 * L],
        [6 * L, near, -6 * L, far],
        [-12, -6 * L, 12, -6 * L],
        [6 * L, far, -6 * L, near],
    ]
    return np.array(matrix) / (L**3 * (1 + phi))


def _shapes(s, L, phi):
    bow = phi / 2 * (s - s * s)
    ends = [1 - 3 * s**2 + 2 * s**3 + phi * (1 - s), 3 * s**2 - 2 * s**3 + phi * s]
    return np.array([ends[0], L * (s - 2 * s**2 + s**3 + bow), ends[1], L * (s**3 - s**2 - bow)]) / (1 + phi)
