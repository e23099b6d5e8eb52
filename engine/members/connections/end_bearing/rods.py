"""Steel rods between end plates, which carry a post's load past the beam under it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from engine.codes.en1993 import joints
from engine.codes.en1995 import strength
from engine.components.fasteners.cases import Case, Setting, governing
from engine.components.fasteners.fastener import entered
from engine.design.checks import Check, Remedy, Topic
from engine.formula import Given, Value, define, maximum, minimum
from engine.model.connections.end_bearing import EndBearing, Rods
from engine.text import Q, T

BUCKLING = Topic("rod_buckling", T("Buckling of the rods"), "EN 1993-1-1 6.3.1")
NOT_CHECKED = (
    T("What the holes take from a beam's shear and bending resistance, and from a slab."),
    T("The beams' own pressure on the lower end plate, and what holds the plates sideways."),
)
# Of round bars, in mm.
_DIAMETERS = (12.0, 16.0, 20.0, 25.0, 30.0, 35.0, 40.0)


def _number(given: Given, rods: Rods) -> Value:
    return entered(given, rods, "across") * entered(given, rods, "along")


def bearing_area(given: Given, rods: Rods, setting: Setting, t: Value, length: Value, f_c_0_d: Value) -> Value:
    """A circle round each rod, as wide as the plate can spread the load, within that rod's share of the plate."""
    plate, f_y = entered(given, rods, "plate_t"), entered(given, rods, "f_y")
    c = joints.spreading_width(plate, f_y, f_c_0_d, setting.gamma_steel(given, 0))
    shares = t / entered(given, rods, "across"), length / entered(given, rods, "along")
    D = define("D", minimum(entered(given, rods, "d") + 2 * c, *shares), "mm", T("Bearing circle round a rod"))
    return joints.round_area.named("A_ef")(_number(given, rods), D)


def buckling_checks(joint: EndBearing, rods: Rods, setting: Setting, cases: Sequence[Case]) -> list[Check]:
    """One that fails offers the thinnest rods that pass."""

    def checks(tried: Rods) -> list[Check]:
        return list(governing(BUCKLING, cases, partial(_buckling, tried, setting)))

    found = checks(rods)
    if any(check.status == "fail" for check in found):
        for thicker in (replace(rods, d=d) for d in _DIAMETERS if d > rods.d):
            if all(check.status == "ok" for check in checks(thicker)):
                remedy = Remedy(T("Use rods of {d}", d=Q(thicker.d, "mm")), partial(replace, joint, rods=thicker))
                return [check._replace(remedy=remedy) if check.status == "fail" else check for check in found]
    return found


def _buckling(rods: Rods, setting: Setting, given: Given, case: Case) -> Value:
    """Each rod is pinned at the plates, and gets no support from its hole."""
    d, f_y = entered(given, rods, "d"), entered(given, rods, "f_y")
    slenderness = joints.rod_slenderness(entered(given, rods, "length"), d, f_y)
    chi = joints.buckling_reduction(slenderness, joints.buckling_term(slenderness))
    area = joints.round_area(_number(given, rods), d)
    resistance = define("N_b,Rd", chi * area * f_y / setting.gamma_steel(given, 1), "kN")
    return strength.utilisation(define("N_c,d", maximum(0, -case.give(given).tension), "kN"), resistance)
