"""Solve a shell model, and turn its section forces into those that the design uses."""

from dataclasses import dataclass

import numpy as np

from engine.analysis.arrays import Floats, Ints
from engine.analysis.shell.meshing import CLOSEST
from engine.analysis.shell.quad import M_X, M_XY, M_Y, N_X, N_XY, N_Y, V_X, V_Y
from engine.analysis.shell.solver import Solution, Solver
from engine.caching import cached_property
from engine.components.clt.layup import FAMILY
from engine.components.shells.loading import Loading
from engine.components.shells.model import ShellModel
from engine.design.basis import Basis
from engine.design.combinations import Situation
from engine.design.effects import Combination, Combiner
from engine.model.member import TimberMember

CENTRE = 4
_SHEARS = (N_XY, M_XY, V_X, V_Y)
# The most of a section that is averaged over. More would cancel tension against compression, and hide its moment.
AVERAGED_SHARE = 1 / 3


@dataclass(frozen=True, eq=False)
class Statics:
    model: ShellModel
    solution: Solution
    combiner: Combiner
    # (element, 5, 8, part): at the corners and the centre, as the mesh gives them.
    forces: Floats
    # The length that peaks are averaged over.
    averaging: float
    # Each part's size when every patterned load is on.
    shares: Floats

    @cached_property
    def action_of(self) -> Ints:
        envelope = self.combiner.envelope
        return np.array([envelope.actions.index(part.action) for part in envelope.parts])

    def weights(self, situation: Situation, drivers: Floats, every_rule: bool = False) -> tuple[Floats, Ints, Floats]:
        """The combinations that make each of `drivers` (n, part) greatest.

        Gives which parts act (n, part), the table's rows (n, rule), and the factors on the parts (n, rule, part).
        Unless `every_rule`, only the most severe row is kept.
        """
        table = self.combiner.table(situation)
        acting = self.combiner.envelope.arrangements(drivers.T).T
        if every_rule:
            rows = np.tile(np.arange(len(table.rules)), (len(drivers), 1))
        else:
            rows = ((drivers * acting) @ table.severity[:, self.action_of].T).argmax(axis=1)[:, None]
        return acting, rows, table.factors[:, self.action_of][rows] * acting[:, None]

    def combination(self, situation: Situation, row: int, acting: Floats) -> Combination:
        return Combination(self.combiner.table(situation), int(row), self.combiner.envelope, acting)

    def design_points(self, count: int = 8) -> Floats:
        """(element, 4, force, part): the first forces at the corners, averaged near peaks across their direction."""
        from scipy.spatial import KDTree

        structure, points = self.model.structure, self.forces[:, :CENTRE, :count].copy()
        if not len(self.model.peaks):
            return points
        tree = KDTree(self.model.peaks)
        corners = np.asarray(tree.query(structure.points)[0])[structure.quads]
        # An element has one value of each shear, which belongs to its centre.
        centres = np.asarray(tree.query(structure.centres)[0])
        distances = np.where(np.isin(np.arange(count), _SHEARS), centres[:, None, None], corners[..., None])
        distances[corners.min(axis=1) < CLOSEST] = 0.0
        nearest = distances.min(axis=(1, 2))
        for panel in np.unique(structure.panel_of[nearest < self.averaging / 2]):
            own = structure.elements_of(panel)
            narrowest = float(np.ptp(structure.corners[own], axis=(0, 1)).min())
            reach = min(self.averaging, AVERAGED_SHARE * narrowest) / 2
            targets = own[nearest[own] < reach]
            for start in range(0, len(targets), 200):
                chunk = targets[start : start + 200]
                # With a sharp limit, the greatest value would jump as elements cross it, and never converge.
                shares = np.clip(3 - 3 * distances[chunk] / reach, 0, 1)[..., None]
                points[chunk] += shares * (self._averages(chunk, own, count) - points[chunk])
        return points

    def _averages(self, targets: Ints, others: Ints, count: int) -> Floats:
        across_x, across_y = (self._strip(targets, others, axis) for axis in (0, 1))
        both, found = (across_x + across_y) / 2, np.empty((len(targets), CENTRE, count, self.forces.shape[-1]))
        for group, weights in (([N_X, M_X, V_X], across_x), ([N_Y, M_Y, V_Y], across_y), ([N_XY, M_XY], both)):
            names, used = [name for name in group if name < count], weights.any(axis=0)
            found[:, :, names] = np.tensordot(weights[:, used], self.forces[others[used], :CENTRE][:, :, names], 1)
        return found

    def prestress(self) -> Floats:
        """(element, 3, part): the membrane forces. Unaveraged, a peak would crimp ever smaller elements ever sooner."""
        forces: Floats = self.design_points(3).mean(axis=1)
        return forces

    def _strip(self, targets: Ints, others: Ints, axis: int) -> Floats:
        """(target, other): each one's share of a section through the target's centre, normal to `axis`."""
        corners = self.model.structure.corners
        low, high, centres = corners[others].min(axis=1), corners[others].max(axis=1), corners[targets].mean(axis=1)
        at, middle = centres[:, axis, None], centres[:, 1 - axis, None]
        half = min(self.averaging, AVERAGED_SHARE * float(np.ptp(corners[others, :, 1 - axis]))) / 2
        overlap = np.minimum(high[:, 1 - axis], middle + half) - np.maximum(low[:, 1 - axis], middle - half)
        lengths = np.maximum(overlap, 0) * ((low[:, axis] <= at) & (at < high[:, axis]))
        shares: Floats = lengths / lengths.sum(axis=1, keepdims=True)
        return shares


def solve(
    model: ShellModel, solver: Solver, loading: Loading, member: TimberMember, basis: Basis, averaging: float
) -> Statics:
    solution = solver.solve(np.array(list(loading.nodal.values())))
    forces = solution.section_forces()
    _grow_shear(forces, model.structure.corners, np.array(list(loading.pressure.values())).T)
    combiner = Combiner.of(basis, loading.parts, basis.service_class(member), FAMILY)
    shares = np.array([loading.shares.get(part, 1.0) for part in loading.parts])
    return Statics(model, solution, combiner, forces, averaging, shares)


def _grow_shear(forces: Floats, corners: Floats, pressure: Floats) -> None:
    """An element has one shear force, that at its centre. The load on it makes the force greater at an edge."""
    sizes = np.abs(forces[:, CENTRE, V_X:])
    shares = sizes / np.maximum(sizes.sum(axis=1, keepdims=True), 1e-30)
    offsets = corners - corners.mean(axis=1, keepdims=True)
    forces[:, :CENTRE, V_X:] -= offsets[..., None] * (shares * pressure[:, None])[:, None]
