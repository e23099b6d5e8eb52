"""The tower as a whole: sway, storey drift and overturning."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.codes.en1995 import deflection, strength
from engine.components.shells.forces import Statics
from engine.components.shells.model import UP
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.effects import Effect
from engine.formula import Given, Value, define
from engine.members.meshed.tower.mesh import Ring, TowerMesh
from engine.model.loads import PERMANENT
from engine.model.meshed.tower_parts import Footing
from engine.text import T, Words

SWAY = Topic("sway", T("Sway"), "EN 1990 A1.4.3")
DRIFT = Topic("drift", T("Storey drift"), "EN 1990 A1.4.3")
OVERTURNING = Topic("overturning", T("Overturning"), "EN 1990 6.4.2")

_ANGLES = np.radians(np.arange(0, 360, 0.5))
_COMPASS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])


def _mean_motion(statics: Statics, ring: Ring) -> Floats:
    """(part, 2)."""
    motion: Floats = ring.shares / ring.shares.sum() @ statics.solution.displacements[:, ring.nodes, :2]
    return motion


def _farthest(statics: Statics, motion: Floats) -> Effect:
    """In the direction, and the characteristic combination, where the motion is greatest."""
    along, table = _COMPASS @ motion.T, statics.combiner.table(Situation.CHARACTERISTIC)
    worst = int((table.factors @ statics.combiner.envelope.by_action(along.T)).max(axis=0).argmax())
    return statics.combiner.worst(Situation.CHARACTERISTIC, along[worst : worst + 1])[0]


def top_sway(mesh: TowerMesh, statics: Statics) -> Effect:
    return _farthest(statics, _mean_motion(statics, mesh.rings[-1]))


def sway_checks(mesh: TowerMesh, statics: Statics, sway: Effect) -> Iterator[Check]:
    tower = mesh.plan.tower
    yield evaluate(
        SWAY, partial(_against_limit, sway, tower.height, tower.sway_limit), T("Mean of the top"), None, sway.words
    )
    levels = {*mesh.plan.levels, tower.height}
    rings = [ring for ring in mesh.rings if any(abs(ring.z - level) < 1e-3 for level in levels)]
    for number, (below, above) in enumerate(pairwise(rings), 1):
        drift = _farthest(statics, _mean_motion(statics, above) - _mean_motion(statics, below))
        calculation = partial(_against_limit, drift, above.z - below.z, tower.drift_limit)
        place = T("Storey {n}", n=number) if number < len(mesh.plan.levels) else T("Roof")
        yield evaluate(DRIFT, calculation, place, None, drift.words)


def _against_limit(u: Effect, height: float, ratio: float, given: Given) -> Value:
    h, n = given("h", height, "m", T("Height")), given("n", ratio, "", T("Limit: height over this"))
    return deflection.deflection_utilisation(u.give(given, "u", "mm", "u"), deflection.span_limit.named("u_lim")(h, n))


class Tipping(NamedTuple):
    """About the edge outside one wall. `moments` are the parts' own, positive where they overturn."""

    place: Words
    net: Effect
    footing: Footing
    lever: float

    def moments(self, given: Given) -> tuple[Value, Value]:
        """Overturning and stabilising. Permanent load takes its low factor where it holds the tower down."""
        combination, annex = self.net.combination, self.net.table.annex
        permanent = np.array([part.action == PERMANENT for part in self.net.envelope.parts])
        tips, holds = (float(np.maximum(sense * self.net.parts[permanent], 0).sum()) for sense in (1, -1))
        others = type(combination)(
            combination.table, combination.row, combination.envelope, combination.acting * ~permanent
        )
        driving = others.give(given, self.net.parts, "M", "kNm", "M_Q,d")
        low = annex.give(given, "gamma_G_EQU.inf", "γ_G,inf", meaning=T("Load factor"))
        M_G = given("M_G", holds, "kNm", T("Permanent load"))
        footing = given("G_f", self.footing.weight, "kN", T("Footing")) * given(
            "a", self.lever, "m", T("From the axis to the edge")
        )
        if tips:
            tipping = given("M_G,dst", tips, "kNm", T("Permanent that tips"))
            driving = driving + self.net.table.tipping_factor(given) * tipping
        return define("M_dst,d", driving, "kNm"), define("M_stb,d", low * (M_G + footing), "kNm")

    def utilisation(self, given: Given) -> Value:
        return strength.utilisation(*self.moments(given))

    def check(self) -> Check:
        return evaluate(OVERTURNING, self.utilisation, self.place, None, self.net.words)


def _tipping_weight(statics: Statics, edge: Floats, axis: Floats) -> float:
    """The moment of the permanent loads that overturn. Each level's weight and its sideways force count apart."""
    points, loads = statics.model.structure.points, statics.solution.loads[0]
    arms, level = np.cross(axis, points - edge), np.unique(points[:, 2].round(), return_inverse=True)[1]
    sideways = (arms[:, :2] * loads[:, :2]).sum(axis=1)
    vertical = arms[:, 2] * loads[:, 2] + loads[:, 3:] @ axis
    moments = np.concatenate([np.bincount(level, sideways), np.bincount(level, vertical)])
    return float(moments[moments > 1e-9 * np.abs(moments).max()].sum())


def tipping(mesh: TowerMesh, statics: Statics) -> Tipping:
    """About the worst edge."""
    plan, applied = mesh.plan, statics.solution.balance.applied
    footing, found = plan.tower.footing or Footing(), []
    for wall, (normal, apothem) in enumerate(zip(plan.normals, plan.tower.apothems, strict=True), 1):
        edge = (apothem + footing.reach) * normal - footing.depth * UP
        moments = (applied[:, 3:] - np.cross(edge, applied[:, :3])) @ np.cross(UP, normal)
        tips = _tipping_weight(statics, edge, np.cross(UP, normal))
        combiner, apart = statics.combiner.with_lifting(moments[None], [tips])
        net = combiner.worst(Situation.EQUILIBRIUM, apart)[0]
        found.append(Tipping(T("About the edge at wall {n}", n=wall), net, footing, apothem + footing.reach))
    return max(found, key=lambda entry: entry.check().rank)
