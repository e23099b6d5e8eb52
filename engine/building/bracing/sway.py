"""Drift, sway and second order, once the weight that holds each wall down is known."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from engine.analysis.arrays import Floats
from engine.building.bracing.matrix import Model, brace_stiffness
from engine.building.bracing.sharing import LEAST_CRITICAL, Sharing, Solution, amplification
from engine.caching import cached_property
from engine.design.checks import Check, Topic, evaluate
from engine.design.results import MemberResult
from engine.formula import Given, Value, define
from engine.model.loads import PERMANENT
from engine.model.project import Floor
from engine.text import Sym, T

DRIFT = Topic("drift", T("Storey drift"), "EN 1990 A1.4.3")
SWAY = Topic("sway", T("Sway"), "EN 1990 A1.4.3")
SECOND_ORDER = Topic("second_order", T("Second-order sway"), "EN 1995-1-1 5.4.4")


@dataclass(frozen=True, eq=False)
class Sway:
    sharing: Sharing
    floors: Sequence[Floor]
    results: Mapping[str, MemberResult]
    # On the flexibility of the anchors whose stiffness is assumed.
    softer: float = 1.0

    def factors(self, part: str) -> Floats:
        return np.array([self.softer if part in b.flexibility.assumed else 1.0 for b in self.sharing.layout.braces])

    def _stiffness(self, gamma_G: float, gamma_Q: float, k_II: float) -> Floats:
        """The secant: a hold-down stretches only under the part of the moment that the weight does not hold."""
        layout, envelope = self.sharing.layout, self.sharing.envelope
        moments = gamma_Q * k_II * sum((own[1] for own in envelope.values()), np.zeros(1))
        weight, lift = np.array([_vertical(self.results[brace.name]) for brace in layout.braces]).T
        holding = np.maximum(gamma_G * weight + gamma_Q * lift, 0.0) * [
            b.flexibility.lever_arm / 2 for b in layout.braces
        ]
        lifted = np.maximum(1 - holding / np.maximum(moments, 1.0), 0.0)
        return brace_stiffness(layout, lifted * self.factors("rocking"), self.factors("sliding"))

    @cached_property
    def in_service(self) -> list[Solution]:
        braces = self._stiffness(1.0, 1.0, amplification(self.critical_factor))
        return [Solution(Model(own, braces, True), loads) for own, loads in self.sharing.loads.items()]

    @cached_property
    def critical_factor(self) -> float:
        annex = self.sharing.basis.annex
        braces = self._stiffness(annex.number("gamma_G.inf"), annex.number("gamma_Q"), self.sharing.amplification)
        return min(self.sharing.critical_factor(Model(own, braces, True)) for own in self.sharing.freedoms)

    def moved(self, plate: int, against: int | None) -> float:
        """The greatest motion of any corner or brace of a plate, against a lower one or the ground. In first order."""
        layout, found = self.sharing.layout, 0.0
        points = np.concatenate([layout.plates[plate].corners, layout.middles[layout.at_head[plate]]])
        for solution in self.in_service:
            freedoms = solution.model.freedoms
            motion = (freedoms.at(plate, points) - freedoms.at(against, points)) @ solution.displacements
            found = max(found, float(np.max(sum(self.sharing.greatest(np.linalg.norm(motion, axis=1)).values()))))
        return found

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        return tuple(self._checks())

    def _checks(self) -> Iterator[Check]:
        layout = self.sharing.layout
        for index in dict.fromkeys(plate.floor for plate in layout.plates):
            floor, plates = self.floors[index], layout.on_floor(index)
            drifts = [(plate, layout.below[plate]) for plate in plates]
            sways = [(plate, None) for plate, lower in drifts if lower is not None]
            for topic, pairs, limit in ((DRIFT, drifts, floor.drift_limit), (SWAY, sways, floor.sway_limit)):
                sizes = [(self.moved(a, b), layout.level(a) - layout.level(b)) for a, b in pairs]
                if worst := max(sizes, key=lambda size: size[0] / size[1], default=None):
                    calculation = partial(_limited, *worst, limit, amplification(self.critical_factor))
                    yield evaluate(topic, calculation, floor.name, combination=lambda: Sym("6.14b"))
        if math.isfinite(self.critical_factor):
            yield evaluate(SECOND_ORDER, partial(_second_order, self.critical_factor))


def _vertical(result: MemberResult) -> tuple[float, float]:
    """The least permanent load on a brace's foot, and the wind's greatest lift as a negative force."""
    weight = lift = 0.0
    for reaction in result.own_reactions:
        length = (reaction.extent or 0.0) if reaction.per_length else 1.0
        least = {key: force.least * length for key, force in reaction.by_scenario().items()}
        weight += least.get(PERMANENT, 0.0)
        lift += min([0.0, *(size for key, size in least.items() if key.startswith("wind"))])
    return weight, lift


def _limited(motion: float, height: float, limit: float, k_II: float, given: Given) -> Value:
    u = given("u", motion, "mm", T("At the worst corner, with each action in full"))
    if k_II > 1:
        u = given("k_II", k_II, "", T("Second-order amplification")) * u
    allowed = define("u_lim", given("h", height, "m", T("Height")) / given("n", limit, "", T("Limit")), "mm")
    return define("η", u / allowed)


def _second_order(alpha_cr: float, given: Given) -> Value:
    least = given("α_min", LEAST_CRITICAL, "", T("The least for which an amplification holds"))
    meaning = T("The factor on the design weights that buckles the building, with two thirds of its mean stiffness")
    return define("η", least / given("α_cr", alpha_cr, "", meaning))
