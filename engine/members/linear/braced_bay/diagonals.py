"""The checks of a timber diagonal and of a rod."""

from collections.abc import Iterator
from functools import partial

from engine.codes.en1993 import joints
from engine.codes.en1995 import axial, strength
from engine.components.bar import Bar, Pinned
from engine.components.sections.rectangular import Section
from engine.design.checks import Check, Topic, evaluate
from engine.design.concurrent import COMPRESSION, MOMENTS, TENSION, GivenForces
from engine.design.effects import Effect, Origin
from engine.formula import Given, Value, define
from engine.members.linear.braced_bay.statics import BayStatics
from engine.members.linear.braced_bay.stiffness import rod_area
from engine.model.linear.braced_bay import ROD_GRADES
from engine.model.member import SIDES
from engine.resources import read_csv
from engine.text import T

NET_TENSION = Topic("tension", T("Tension at the ends"), "EN 1995-1-1 6.1.2")
ROD = Topic("tension", T("Tension"), "EN 1993-1-1 6.2.3")
THREAD = Topic("thread", T("The rod's thread"), "EN 1993-1-8 3.6.1")
_CUT_THREAD = 0.85
_STRESS_AREAS = {int(row["d"]): float(row["A_s"]) for row in read_csv("connections/bolts.csv")}


def sections(statics: BayStatics) -> list[Section]:
    bay, basis = statics.bay, statics.basis
    grade = basis.materials.find(bay.material)
    grade.require_approved(bay.b, bay.h, bay.diagonal_length, basis.service_class(bay))
    section, minutes = partial(Section, bay.b, bay.h, grade, basis.annex), basis.fire_minutes(bay)
    return [section(), *([section(fire_minutes=minutes, fire_sides=tuple(SIDES))] if minutes else [])]


def timber_checks(statics: BayStatics, section: Section) -> Iterator[Check]:
    bar = Bar(section, Pinned(statics.bay.diagonal_length), (bool(statics.weight), False))
    if burnt := bar.burnt_through():
        yield from burnt
        return
    N = statics.worst(statics.axial, section.situation)
    combination, parts = N.combination, {COMPRESSION: statics.axial, TENSION: statics.axial, MOMENTS[0]: statics.moment}
    sizes = {name: float(combination.weights @ each) for name, each in parts.items()}
    forces = GivenForces(sizes, N.give_k_mod, N.words(), Origin(combination, parts))
    yield evaluate(section.topic(NET_TENSION), partial(_net_tension, statics, section, N), combination=N.words)
    for topic, criterion, uses, place in bar.verifications:
        if MOMENTS[0] in uses:
            yield evaluate(topic, partial(criterion, forces), place, combination=N.words)


def _net_tension(statics: BayStatics, section: Section, N: Effect, given: Given) -> Value:
    (b, h), factors = section.sizes(given), []
    A = define("A_net", given("k_net", statics.bay.net_area_ratio, "", T("Net area at the ends")) * b * h, "mm2")
    if section.grade.family == "lvl" and not section.fire_minutes:
        factors.append(axial.lvl_length_factor(given("l", statics.bay.diagonal_length, "m", T("Length"))))
    stress = axial.axial_stress.named("σ_t,0,d")(N.give(given, "N", "kN"), A)
    return strength.utilisation(stress, section.strength(given, "f_t_0_k", N, *factors))


def rod_checks(statics: BayStatics) -> Iterator[Check]:
    bay, N = statics.bay, statics.worst(statics.axial, by_k_mod=False)
    f_y, f_u = ROD_GRADES[bay.rod_grade]

    def gamma(given: Given, n: int) -> Value:
        return statics.basis.annex.give(given, f"gamma_steel.M{n}", f"γ_M{n}", meaning=T("Material factor of steel"))

    def yielding(given: Given) -> Value:
        R = joints.gross_resistance(
            rod_area(bay, given), given("f_y", f_y, "MPa", T("Yield strength")), gamma(given, 0)
        )
        return strength.utilisation(N.give(given, "N", "kN"), R)

    def thread(given: Given) -> Value:
        A_s = given("A_s", _STRESS_AREAS[bay.rod], "mm2", T("Stress area of the thread"))
        R_k = joints.tension_capacity(given("f_ub", f_u, "MPa", T("Tensile strength")), A_s)
        cut = given("k", _CUT_THREAD, "", T("For a cut thread, EN 1993-1-8 3.6.1(3)"))
        return strength.utilisation(N.give(given, "N", "kN"), joints.steel_resistance(cut * R_k, gamma(given, 2)))

    yield evaluate(ROD, yielding, combination=N.words)
    yield evaluate(THREAD, thread, combination=N.words)
