"""First-order analysis: one factorisation for all load cases, and one more for each set of slack ties."""

from collections import defaultdict
from typing import NamedTuple, TypeAlias

import numpy as np
from scipy.linalg.lapack import dpbtrf, dpbtrs

from engine.analysis.arrays import Floats
from engine.analysis.frame.elements import Elements, Forces, Spans
from engine.analysis.frame.mesh import Mesh
from engine.analysis.frame.structure import Mechanism, Rigidity
from engine.errors import LaftError
from engine.text import T

# The elements of the ties that are slack.
Slack: TypeAlias = frozenset[int]

# The least eigenvalue of a stiffness matrix with a unit diagonal, below which it is rounding.
_SINGULAR = 2e-14
# A tie's force below this share of the greatest is none.
_NO_FORCE = 1e-6
UNSETTLED = T("The ties do not settle as taut or slack. Make some of them ordinary bars.")


class Solution(NamedTuple):
    """The last axis of each array is the case."""

    u: Floats
    basic: Floats
    forces: Forces
    # (support, 3, case): what the supports push with.
    reactions: Floats
    slack: list[Slack]

    def combined(self, weights: Floats) -> "Solution":
        """By superposition, as if no tie were slack. `weights` is (combination, case)."""
        u, basic, N, V, M, reactions = (
            np.tensordot(each, weights, (-1, 1)) for each in (self.u, self.basic, *self.forces, self.reactions)
        )
        return Solution(u, basic, Forces(N, V, M), reactions, [frozenset()] * len(weights))


class _Singular(Exception):
    def __init__(self, mode: Floats) -> None:
        super().__init__()
        self.mode = mode


class Solver:
    """Raises Mechanism where the frame can move freely."""

    def __init__(self, mesh: Mesh, rigidity: Rigidity) -> None:
        self.mesh, self.elements, self.free = mesh, Elements(mesh, rigidity), mesh.numbering.free
        self._transposed = mesh.strain.transpose(0, 2, 1)
        bar, end = mesh.numbering.springs[:, :2].T
        self.springs: Floats = rigidity.turning[bar, end]
        self._factors: dict[Slack, Floats] = {}
        try:
            self.factor(frozenset())
        except _Singular as singular:
            raise Mechanism(self.elements.shape(singular.mode)[:, :, 0]) from None

    def taut(self, slack: Slack) -> Floats:
        """The factor on each basic force: (element, 3, 1)."""
        taut = np.ones((len(self.mesh), 3, 1))
        taut[list(slack), 0] = 0.0
        return taut

    def banded(self, matrices: Floats, springs: Floats) -> Floats:
        """The lower band, as LAPACK keeps it."""
        numbering = self.mesh.numbering
        values = np.concatenate([matrices.ravel(), np.outer(springs, [1, -1, -1, 1]).ravel()])[numbering.entries]
        summed = np.asarray(np.bincount(numbering.places, values, self.free * numbering.band), np.float64)
        return summed.reshape(self.free, numbering.band).T

    def stiffness(self, slack: Slack) -> Floats:
        return self.banded(self._transposed @ (self.elements.basic * self.taut(slack)), self.springs)

    def factor(self, slack: Slack) -> Floats:
        if slack not in self._factors:
            band = self.stiffness(slack)
            factor, failed = dpbtrf(band, lower=1)
            diagonal = np.maximum(band[0], 1e-9 * band[0].min(where=band[0] > 0, initial=1.0))[:, None]
            if failed:
                band[0] += 1e-12 * diagonal[:, 0]
                factor = dpbtrf(band, lower=1)[0]
            # Inverse iteration finds the softest way to move. A pivot alone can hide it.
            mode = np.sin(np.arange(1.0, self.free + 1) ** 2)[:, None] / np.sqrt(diagonal)
            for _ in range(3 if failed else 2):
                mode = dpbtrs(factor, diagonal * mode, lower=1)[0]
                mode /= (growth := np.sqrt((diagonal * mode**2).sum()))
            if failed or not growth * _SINGULAR < 1:
                raise _Singular(np.vstack([mode, np.zeros((self.mesh.unknowns - self.free, 1))]))
            self._factors[slack] = factor
        return self._factors[slack]

    def displacements(self, factor: Floats, loads: Floats) -> Floats:
        u = np.zeros_like(loads)
        u[: self.free] = dpbtrs(factor, loads[: self.free], lower=1)[0]
        return u

    def on_nodes(self, basic: Floats) -> Floats:
        return self.mesh.gathered(self._transposed @ basic)

    def basic(self, u: Floats) -> Floats:
        return self.elements.basic @ u[self.mesh.numbering.of_elements]

    def reactions(self, u: Floats, unbalanced: Floats) -> Floats:
        """`unbalanced` is the elements' end forces less the loads."""
        numbering, supports = self.mesh.numbering, self.mesh.structure.supports
        if len(self.springs):
            own, node = numbering.springs[:, 2:].T
            np.add.at(unbalanced, node, self.springs[:, None] * (u[node] - u[own]))
        holds = np.array([holds for _, holds in supports])[:, :, None]
        found: Floats = unbalanced[numbering.of_nodes[[node for node, _ in supports]]] * holds
        return found

    def settled(self, slack: Slack, basic: Floats, case: int) -> Slack:
        """The slack ties after the worst of them is put right. `basic` (element) has the slack ones as if taut."""
        ties = self.mesh.ties.tolist()
        wrong = [force if tie in slack else -force for tie, force in zip(ties, basic[ties].tolist(), strict=True)]
        if max(wrong, default=0.0) <= _NO_FORCE * max(np.abs(basic).max(), 1.0):
            return slack
        worst = ties[wrong.index(max(wrong))]
        try:
            self.factor(slack ^ {worst})
        except _Singular as singular:
            # The frame moves until another tie catches it.
            pull = self.basic(singular.mode)[:, 0, 0]
            pull = pull / -pull[worst]
            if not (catching := [tie for tie in slack if pull[tie] > _NO_FORCE]):
                raise Mechanism(self.elements.shape(singular.mode)[:, :, 0], case) from None
            return slack ^ {worst, min(catching, key=lambda tie: -basic[tie] / pull[tie])}
        return slack ^ {worst}

    def solve(self, spans: Spans) -> Solution:
        fixed, cases = self.elements.fixed(spans), spans.nodal.shape[1]
        u, basic, slack = np.zeros_like(spans.nodal), np.zeros_like(fixed), [frozenset[int]()] * cases
        groups: dict[Slack, list[int]] = {frozenset(): list(range(cases))}
        for _ in range(4 * len(self.mesh.ties) + 2):
            following = defaultdict(list)
            for state, listed in groups.items():
                taut, own = self.taut(state), listed if len(listed) < cases else slice(None)
                loads = spans.nodal[:, own] - self.on_nodes(fixed[:, :, own] * taut)
                u[:, own] = self.displacements(self.factor(state), loads)
                found = self.basic(u[:, own]) + fixed[:, :, own]
                basic[:, :, own] = found * taut
                for column, case in enumerate(listed if len(self.mesh.ties) else ()):
                    slack[case] = self.settled(state, found[:, 0, column], case)
                    if slack[case] != state:
                        following[slack[case]].append(case)
            if not (groups := {state: sorted(listed) for state, listed in following.items()}):
                reactions = self.reactions(u, self.on_nodes(basic) - spans.nodal)
                return Solution(u, basic, self.elements.forces(basic, spans), reactions, slack)
        raise LaftError(UNSETTLED)
