"""The screws of a line in their layers, and the forces that each one gets."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from engine.caching import cached_property
from engine.codes.en1995 import spacing
from engine.components.fasteners import distances
from engine.components.fasteners.cases import NOISE, Case, Setting
from engine.components.fasteners.distances import SPACING, TITLES, Distance
from engine.components.fasteners.fastener import Bed, Layer, Shaft, entered
from engine.components.fasteners.planes import Planes
from engine.design.results import Detail
from engine.formula import Given, Value, cos, define, maximum, plain, sin, sqrt
from engine.model.connections.screw_line import ScrewLine
from engine.text import T, Words


class ScrewForces(NamedTuple):
    pull: Value
    push: Value
    lateral: Value


@dataclass(frozen=True)
class Line(Detail):
    joint: ScrewLine
    planes: Planes
    cases: Sequence[Case]

    @classmethod
    def of(cls, joint: ScrewLine, setting: Setting, cases: Sequence[Case]) -> "Line":
        screw = joint.fastener
        head, point = (panel.along + panel.across for panel in (joint.head_side, joint.point_side))
        thread = screw.thread or math.inf
        beyond_head_side = (screw.length or 0.0) - head
        side = _bed(joint, setting, "head_side", "1", (thread - beyond_head_side) / head)
        # The tapered point grips nothing, and neither does thread that lies past the panel's given lengths.
        gripping = min(thread - (beyond_head_side - point), point) - screw.d / 2
        main = _bed(joint, setting, "point_side", "2", gripping / point)
        pushed = joint.crossed or (joint.inclination > 0 and any(case.actions.shear < -NOISE for case in cases))
        return cls(joint, Planes("timber", Shaft(screw, setting), main, side, None, joint.number, not pushed), cases)

    @property
    def beds(self) -> list[Bed]:
        return [bed for bed in (self.planes.side, self.planes.main) if bed]

    def forces(self, given: Given, case: Case) -> ScrewForces:
        """Each term takes its worst sign. Compression goes by contact, except for its part along a slanting face."""
        joint, actions = self.joint, case.give(given)
        n, gamma, beta, theta = (
            entered(given, joint, key) for key in ("number", "inclination", "plan_angle", "corner_angle")
        )
        psi = define("ψ", abs(theta - beta), "deg", T("In plan, between the screw and the panel with the points"))
        z = define("z", entered(given, joint.point_side, "t") / 3, "mm", T("From the screws to the contact pressure"))
        N = define(
            "F_N", (maximum(actions.tension, 0) + abs(actions.moment) / z) / n, "kN", T("Tension on a screw or pair")
        )
        Q = define("F_T", abs(actions.transverse) / n, "kN")
        S = define("F_S", maximum(-actions.tension, 0) * abs(cos(theta)) / n, "kN", T("Sliding under compression"))
        if joint.corner_angle == 90:
            # cos 90° is not quite zero in floating point, and the rest would be printed.
            S = given("F_S", 0.0, "kN", T("Sliding under compression"))
        reversible = Q * sin(psi) + S * abs(cos(beta))
        F_p = define("F_p", N * cos(psi) + reversible, "kN", T("In plan, along the screw"))
        F_n = define("F_n", N * sin(psi) + Q * cos(psi) + S * sin(beta), "kN", T("In plan, across the screw"))
        if joint.crossed:
            truss = define("F_V", abs(actions.shear) / (2 * n * sin(gamma)), "kN", T("From the shear, as in a truss"))
            pull, push, lateral = truss + F_p / (2 * cos(gamma)), truss + reversible / (2 * cos(gamma)), F_n / 2
        else:
            # Positive shear pulls an inclined screw. Negative shear gets no help from its axis.
            forward, backward = maximum(actions.shear, 0) / n, maximum(-actions.shear, 0) / n
            pull, push = forward * sin(gamma) + F_p * cos(gamma), 0.0
            lateral = sqrt((forward * cos(gamma) + backward + F_p * sin(gamma)) ** 2 + F_n**2)
        return ScrewForces(define("F_ax,Ed", pull, "kN"), define("F_c,Ed", push, "kN"), define("F_v,Ed", lateral, "kN"))

    @cached_property
    def largest(self) -> ScrewForces:
        return ScrewForces(*map(max, zip(*(self.forces(plain, case) for case in self.cases), strict=True)))

    @cached_property
    def distances(self) -> list[Distance]:
        return list(self._distances())

    def _distances(self) -> Iterator[Distance]:
        joint, shaft, pulled = self.joint, self.planes.shaft, self.largest.pull > NOISE
        axial = pulled and not shaft.declared

        def distance(name: str, title: Words, actual: float, rule: str, alpha: float, beds: Sequence[Bed]) -> Distance:
            def least(given: Given, bed: Bed) -> Value:
                angle = given("α", alpha, "deg", T("The worst angle between the force and the grain"))
                return distances.least_distance(given, shaft, bed, rule, angle, False, axial)

            bed = max(beds, key=lambda bed: float(least(plain, bed)))
            return Distance(SPACING, "line", name, title, actual, lambda given: least(given, bed))

        if joint.number > 1:
            title = T("a_1 square to the screws")
            yield distance("spacing", title, joint.pitch * cos(joint.inclination), "a1", 0.0, self.beds)
        if joint.end is not None:
            yield distance("end", TITLES["end"], joint.end, "a3t", 0.0, self.beds)
        across = any(case.actions.transverse for case in self.cases) or joint.angle_to_point_side > 0
        room = (joint.point_side.t - joint.crossed * joint.crossing) / 2
        yield distance("edge", T("a_4 to the panel's faces"), room, "a4t" if across else "a4c", 90.0, self.beds[1:])
        if joint.crossed:

            def crossing(given: Given) -> Value:
                return spacing.for_crossing_screws(shaft.give(given, "d"))

            yield Distance(SPACING, "line", "crossing", T("within a pair"), joint.crossing, crossing)
        for bed, panel in zip(self.beds, (joint.head_side, joint.point_side), strict=True):
            yield from distances.clt_thickness(shaft, bed, panel.t, None)
        yield distances.penetration(shaft, self.planes.main, pulled, None)


def _bed(joint: ScrewLine, setting: Setting, key: str, index: str, thread: float) -> Bed:
    panel = getattr(joint, key)
    if panel.face != "side":
        setting.admit_clt()
    to_head_side = min(joint.plan_angle, 180 - joint.plan_angle)
    in_plan = to_head_side if key == "head_side" else joint.angle_to_point_side
    across = math.degrees(math.acos(cos(joint.inclination) * cos(in_plan)))
    layers = tuple(
        layer for layer in (Layer(panel.along, 90 - joint.inclination), Layer(panel.across, across)) if layer.length
    )
    grade = setting.basis.materials.find(panel.material, key, "material")
    # The flatter of the two angles to a face is on the safe side for both panels.
    return Bed(index, grade, panel.face, layers, min(1.0, max(0.0, thread)), min(to_head_side, in_plan))
