"""The fasteners of a group against the timber: sideways, along their axis, and both at once."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from engine.codes.en1993 import joints
from engine.codes.en1995 import fasteners, strength, withdrawal
from engine.components.fasteners.cases import Case, governing, where, worst_index
from engine.components.fasteners.fastener import Shaft
from engine.components.fasteners.group import Group
from engine.components.fasteners.planes import Planes
from engine.design.checks import Check, Topic, evaluate
from engine.errors import NotGiven
from engine.formula import Given, Value, define, maximum, minimum, plain
from engine.text import Q, T

LATERAL = Topic("lateral", T("Fasteners in shear"), "EN 1995-1-1 8.2")
AXIAL = Topic("axial", T("Fasteners pulled out"), "EN 1995-1-1 8.3.2, 8.5.2, 8.7.2")
TENSION = Topic("fastener_tension", T("Fastener steel in tension"), "EN 1993-1-8 3.6.1; EN 1995-1-1 8.7.2")
COMBINED = Topic("combined", T("Shear and pull together"), "EN 1995-1-1 8.3.3, 8.7.3")

_ALPHA = T("Angle between the fastener's force and the grain")
_SMOOTH = ("nail", "square-nail")


class Spot(NamedTuple):
    """A fastener under one case, by their indices. `EVERYWHERE` stands for all of them at once."""

    fastener: int | None
    case: int | None


EVERYWHERE = Spot(None, None)


def case_at(group: Group, spot: Spot) -> Case:
    return group.stacked if spot.case is None else group.cases[spot.case]


def worst_spot(group: Group, calculation: Callable[[Given, Group, Spot], Value]) -> Spot:
    return Spot(*divmod(worst_index(lambda: calculation(plain, group, EVERYWHERE)), len(group.cases)))


def check_at_worst(topic: Topic, group: Group, calculation: Callable[[Given, Group, Spot], Value]) -> Check:
    return _check_at(worst_spot(group, calculation), topic, group, calculation)


def _check_at(spot: Spot, topic: Topic, group: Group, calculation: Callable[[Given, Group, Spot], Value]) -> Check:
    words = case_at(group, spot).words
    return evaluate(topic, lambda given: calculation(given, group, spot), group.place, combination=words)


def angles_at(given: Given, group: Group, spot: Spot) -> list[Value]:
    if spot == EVERYWHERE:
        return [piece.angles(group.forces) for piece in group.pieces]
    force = group.forces[:, spot.fastener, spot.case]
    return [given(f"α_{piece.bed.index}", float(piece.angles(force)), "deg", _ALPHA) for piece in group.pieces]


def lateral_resistance(given: Given, group: Group, spot: Spot) -> Value:
    """Of one fastener with all its shear planes, at its own angle to the grain."""
    angles = angles_at(given, group, spot)
    per_plane = group.planes.lateral_capacity(given, *angles)
    resistance = group.setting.design(given, case_at(group, spot), per_plane, "F_v,Rd")
    factors = [
        row_factor(given, group.shaft, piece.bed.index, piece.lines.per_row, piece.lines.a1, alpha)
        for piece, alpha in zip(group.pieces, angles, strict=True)
        if group.effective_number and piece.lines.per_row > 1
    ]
    resistance = given("n_s", group.planes.number, "", T("Shear planes")) * resistance
    if factors:
        resistance = (factors[0] if len(factors) == 1 else minimum(*factors)) * resistance
    return define("F_Rd", resistance, "kN", T("Resistance of the fastener in its row"))


def row_factor(given: Given, shaft: Shaft, i: str, count: int, spacing: float, alpha: Value) -> Value:
    """For `count` fasteners in a line along the grain. `i` marks the symbols."""
    d = shaft.give(given, "d")
    n = given(f"n_row,{i}", count, "", T("Fasteners in a line along the grain"))
    a_1 = given(f"a_1,{i}", spacing, "mm", T("Spacing along the grain"))
    if shaft.like_nail:
        n_ef = fasteners.effective_nails.named(f"n_ef,{i}")(n, fasteners.nail_row_exponent.named(f"k_ef,{i}")(a_1, d))
        return fasteners.nail_row_factor.named(f"k_n,{i}")(n_ef, n, alpha)
    return fasteners.bolt_row_factor.named(f"k_n,{i}")(
        fasteners.effective_bolts.named(f"n_ef,{i}")(n, a_1, d), n, alpha
    )


def lateral(given: Given, group: Group, spot: Spot) -> Value:
    force = group.shear_on(given, case_at(group, spot), spot.fastener)
    return strength.utilisation(force, lateral_resistance(given, group, spot))


def axial_resistance(given: Given, planes: Planes, case: Case) -> Value:
    return planes.shaft.setting.design(given, case, planes.axial_capacity(given), "F_ax,Rd")


def tension_resistance(given: Given, planes: Planes) -> Value:
    shaft = planes.shaft
    return joints.steel_resistance(shaft.tensile_capacity(given, planes.count), shaft.setting.gamma_steel(given, 2))


def _combined(given: Given, group: Group, spot: Spot) -> Value:
    case, share = case_at(group, spot), strength.utilisation.named
    resistance = minimum(axial_resistance(given, group.planes, case), tension_resistance(given, group.planes))
    eta_ax = share("η_ax")(maximum(group.pull_on(given, case), 0), resistance)
    eta_v = share("η_v")(group.shear_on(given, case, spot.fastener), lateral_resistance(given, group, spot))
    smooth = group.shaft.fastener.type in _SMOOTH
    return (withdrawal.linear_interaction if smooth else withdrawal.quadratic_interaction)(eta_ax, eta_v)


def fastener_checks(group: Group, spot: Spot) -> Iterator[Check]:
    """`spot` is the worst in shear."""
    planes, fastener = group.planes, group.shaft.fastener
    lasting = group.setting.k_mod("long", plain)

    def pulled_out(given: Given, case: Case) -> Value:
        return strength.utilisation(group.pull_on(given, case), axial_resistance(given, planes, case))

    def torn(given: Given, case: Case) -> Value:
        return strength.utilisation(group.pull_on(given, case), tension_resistance(given, planes))

    yield _check_at(spot, LATERAL, group, lateral)
    pulling = where(group.cases, lambda actions: actions.transverse)
    if fastener.type in _SMOOTH and any(case.k_mod <= lasting for case in pulling):
        yield Check(AXIAL, np.inf, group.place, reason=T("Smooth nails may not take a permanent or long-term pull."))
    else:
        yield from governing(AXIAL, pulling, pulled_out, group.place)
    yield from governing(TENSION, pulling, torn, group.place)
    if pulling and fastener.driven:
        yield check_at_worst(COMBINED, group, _combined)


def slip_modulus(given: Given, planes: Planes) -> Value:
    """Of one fastener in one shear plane."""
    shaft, density = planes.shaft, planes.main.give(given, "rho_mean")
    if planes.side:
        density = fasteners.joint_density(planes.side.give(given, "rho_mean"), density)
    undrilled_nail = not shaft.predrilled and not shaft.screw
    return fasteners.slip_modulus(density, shaft.diameter(given), undrilled_nail, planes.plate is not None)


def group_values(group: Group, spot: Spot) -> dict[str, Q]:
    K_ser = slip_modulus(plain, group.planes) * group.planes.number
    values = {
        "fastener_force": Q(group.shear_on(plain, case_at(group, spot), spot.fastener), "kN"),
        "K_ser": Q(K_ser * group.count, "kN/mm"),
        "K_rotation": Q(K_ser * group.polar, "kNm"),
    }
    try:
        return values | {"fastener_resistance": Q(lateral_resistance(plain, group, spot), "kN")}
    except NotGiven:
        return values
