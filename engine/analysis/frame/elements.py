"""Timoshenko elements from their flexibility, which holds for tapered and curved ones too.

An element's basic forces are N and its two end moments. N is positive in tension, M where it stretches the bar's
right side, and V is the slope of M. The `slopes` of an element are its chord's rotation and its two bows, scaled so
that the work of N on them is N·l/2 times the sum of their squares.
"""

import math
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.frame.mesh import STATIONS, XI, Loading, Mesh
from engine.analysis.frame.structure import Rigidity

_BOOLE = np.array([7, 32, 12, 32, 7]) / 90
_LINEAR = np.array([1 - XI, XI]).T
# On a simple span of unit length, from the load at each end: (station, end).
_MOMENT = -np.array([XI / 3 - XI**2 / 2 + XI**3 / 6, XI / 6 - XI**3 / 6]).T
_SHEAR = -np.array([1 / 3 - XI + XI**2 / 2, 1 / 6 - XI**2 / 2]).T
_SHARES = np.array([[2, 1], [1, 2]]) / 6
_BOWS = np.array([math.sqrt(3) * XI * (1 - XI), math.sqrt(5) * XI * (1 - XI) * (1 - 2 * XI)]).T
_BOW_SLOPES = np.array([math.sqrt(3) * (1 - 2 * XI), math.sqrt(5) * (1 - 6 * XI + 6 * XI**2)]).T


class Spans(NamedTuple):
    """Each element as a simple span under its loads: N, V and M by (element, station, case)."""

    N: Floats
    V: Floats
    M: Floats
    # By (unknown, case), with the loads on the nodes.
    nodal: Floats
    misfit: Floats

    @classmethod
    def of(cls, loading: Loading) -> "Spans":
        mesh, x, y = loading.mesh, loading.along_x, loading.along_y
        l, c, s = (each[:, None, None] for each in (mesh.length, mesh.cos, mesh.sin))
        across, N = y * c - x * s, -l * (_SHEAR @ (x * c + y * s))
        ends = np.zeros((len(mesh), 6, x.shape[-1]))
        ends[:, 0::3], ends[:, 1::3] = l * (_SHARES @ x), l * (_SHARES @ y)
        M = l**2 * (_MOMENT @ across) + N * mesh.offset[:, :, None]
        return cls(N, l * (_SHEAR @ across), M, loading.nodal + mesh.gathered(ends), loading.misfit)

    def combined(self, weights: Floats) -> "Spans":
        """`weights` is (combination, case)."""
        return Spans(*((each.reshape(-1, each.shape[-1]) @ weights.T).reshape(*each.shape[:-1], -1) for each in self))


class Forces(NamedTuple):
    """By (station, case), with all the elements' stations in a row."""

    N: Floats
    V: Floats
    M: Floats


class Elements:
    def __init__(self, mesh: Mesh, rigidity: Rigidity) -> None:
        self.mesh, self.rigidity, l = mesh, rigidity, mesh.length[:, None]
        self._axial, self._bending, self._shear = (l * _BOOLE / each for each in rigidity[:3])
        self._axial[mesh.first[:-1], 0] += 1 / rigidity.slip[:, 0]
        self._axial[mesh.first[1:] - 1, -1] += 1 / rigidity.slip[:, 1]
        # M at each station from each basic force.
        self._moments = np.empty((len(mesh), STATIONS, 3))
        self._moments[:, :, 0], self._moments[:, :, 1:] = mesh.offset, _LINEAR
        self._weighted = self._moments.transpose(0, 2, 1) * self._bending[:, None]
        flexibility, sheared = self._weighted @ self._moments, self._shear.sum(axis=1) / mesh.length**2
        flexibility[:, 0, 0] += self._axial.sum(axis=1)
        flexibility[:, 1:, 1:] += sheared[:, None, None] * np.array([[1, -1], [-1, 1]])
        self.stiffness: Floats = np.linalg.inv(flexibility)
        self.basic: Floats = self.stiffness @ mesh.strain
        # From the two end rotations to the two bows.
        self._bows = np.full((len(mesh), 2, 2), -1 / math.sqrt(12))
        self._bows[:, 1] = np.array([-1, 1]) / (math.sqrt(20) * (1 + 12 * sheared / self._bending.sum(axis=1)))[:, None]
        self.slopes: Floats = np.concatenate([mesh.turn[:, None], self._bows @ mesh.strain[:, 1:]], axis=1)

    def fixed(self, spans: Spans) -> Floats:
        """The basic forces while the ends are held: (element, 3, case)."""
        strains = self._weighted @ spans.M
        strains[:, 0] += (self._axial[:, None] @ spans.N)[:, 0] + spans.misfit
        sheared = (self._shear[:, None] @ spans.V)[:, 0] / self.mesh.length[:, None]
        strains[:, 1] -= sheared
        strains[:, 2] += sheared
        held: Floats = -self.stiffness @ strains
        return held

    def forces(
        self, basic: Floats, spans: Spans | None, axial: Floats | None = None, slopes: Floats | None = None
    ) -> Forces:
        """In second order, the `axial` forces (element, case) act on the `slopes` (element, 3, case)."""
        mesh, l = self.mesh, self.mesh.length[:, None, None]
        N, M = basic[:, :1].repeat(STATIONS, axis=1), self._moments @ basic
        V = ((basic[:, 2:] - basic[:, 1:2]) / l).repeat(STATIONS, axis=1)
        if spans:
            N, V, M = N + spans.N, V + spans.V, M + spans.M
        if axial is not None and slopes is not None:
            bows = axial[:, None] * l * slopes[:, 1:]
            ends = self._bows.transpose(0, 2, 1) @ bows
            M += _LINEAR @ ends + _BOWS @ bows
            V += (ends[:, 1:] - ends[:, :1] + _BOW_SLOPES @ bows) / l
        if mesh.curved:
            c, s = np.cos(mesh.skew)[:, :, None], np.sin(mesh.skew)[:, :, None]
            N, V = N * c - V * s, N * s + V * c
        return Forces(*(each.reshape(len(mesh) * STATIONS, -1) for each in (N, V, M)))

    def shape(self, u: Floats, spans: Spans | None = None) -> Floats:
        """The displacements along x and y: (station, 2, case)."""
        mesh = self.mesh
        ends = u[mesh.numbering.of_elements]
        bow = mesh.length[:, None, None] * (_BOWS @ (self.slopes[:, 1:] @ ends))
        if spans:
            bow -= spans.M / self.rigidity.GA[:, :, None]
        x = _LINEAR @ ends[:, 0::3] - bow * mesh.sin[:, None, None]
        y = _LINEAR @ ends[:, 1::3] + bow * mesh.cos[:, None, None]
        return np.stack([x, y], axis=2).reshape(len(mesh) * STATIONS, 2, -1)
