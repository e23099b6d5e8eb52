"""Bending, the flanges' restraint, shear and bearing of an I-joist, against its declared values."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from engine.codes.en1995 import buckling, i_joists, strength
from engine.components.spanning.fields import Field
from engine.components.spanning.splices import lying_on_supports
from engine.components.spanning.statics import Query, Statics
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.effects import Combiner, Effect
from engine.design.seats import THROUGH_BEARING, Crossing
from engine.design.transfer import Arrival, Reaction, summed, support_title
from engine.formula import Given, Value
from engine.members.linear.i_joist.detail import IJoistDetail
from engine.text import Q, T, Words

_DECLARED = "EN 1995-1-1 2.4.3"
BENDING, SHEAR = Topic("bending", T("Bending"), _DECLARED), Topic("shear", T("Shear"), _DECLARED)
BEARING, ON_TOP = Topic("bearing", T("Bearing"), _DECLARED), Topic("top_bearing", T("Bearing on top"), _DECLARED)
FLANGE = Topic("ltb", T("Buckling of the flange"), "EN 1995-1-1 9.1.1")
SHORTEST_BEARING = 45.0
# The greatest that either annex has for a wood-based panel.
_GAMMA_WEB = 1.3
_ULTIMATE = Situation.ULTIMATE


def strength_checks(detail: IJoistDetail, statics: Statics) -> Iterator[Check]:
    web = detail.in_web(statics)
    for extremes in statics.extremes(Query(statics.solution.moment, _ULTIMATE))[0]:
        field, M = extremes.field, statics.worst_of(extremes, _ULTIMATE)
        yield evaluate(BENDING, partial(_bending, detail, M, None), field.title, M.x, effect=M)
        for M in extremes.both:
            place = (
                T("{field}, sagging", field=field.title) if M.sense > 0 else T("{field}, hogging", field=field.title)
            )
            yield evaluate(FLANGE, partial(_bending, detail, M, field), place, M.x, effect=M)
    for extremes in web.extremes(Query(statics.solution.shear, _ULTIMATE))[0]:
        V = web.worst_of(extremes, _ULTIMATE)
        yield evaluate(SHEAR, partial(_shear, detail, V, 1), extremes.field.title, V.x, effect=V)
    for end in lying_on_supports(statics):
        if length := detail.bearings[end.support]:
            inner = not end.side and 0 < end.support < len(detail.joist.spans)
            forces = [each.combiner.worst(_ULTIMATE, end.reaction[None])[0] for each in (statics, web)]
            topic, x = BEARING._replace(title=end.titled(BEARING.title)), detail.joist.support_positions[end.support]
            yield _pressed(detail, topic, forces, end.part_of(length), inner, support_title(end.support), x)


def top_checks(detail: IJoistDetail, arrivals: Sequence[Arrival]) -> Iterator[Check]:
    """A load on the top flange is held to the value for an end. A wall along the joist counts on 150 mm at a time."""
    joist = detail.joist
    for arrival in arrivals:
        reaction, x, place = arrival.reaction, arrival.at or 0.0, T("under {name}", name=arrival.source)
        length = 150.0 if reaction.per_length else reaction.footprint.along or 0.0
        start, end = x - length / 2, x + length / 2
        if reaction.per_length:
            start, end = x, joist.length if arrival.at is None or not reaction.extent else x + reaction.extent
        for index, (at, seat) in enumerate(zip(joist.support_positions, detail.bearings, strict=True)):
            if start - (seat or 0.0) / 2 < at < end + (seat or 0.0) / 2 and not reaction.carried_past:
                yield _needs_blocks(index, arrival.source)
        if reaction.racking:
            reason = T("The declared values do not cover the ends of a racked wall along the joist.")
            yield Check(ON_TOP, math.nan, place, x, reason=reason)
        loads = summed([reaction.peak or reaction.forces], [length if reaction.per_length else 1.0])
        over = not reaction.per_length and any(start < at < end for at in joist.support_positions)
        if loads and not (over and reaction.carried_past):
            parts, values = Reaction(loads).as_parts(arrival.source)
            likes = (detail.statics.combiner, detail.in_web(detail.statics).combiner)
            combiners = (Combiner.of(like.basis, parts, like.service_class, like.family) for like in likes)
            forces = [each.worst(_ULTIMATE, np.array([values]))[0] for each in combiners]
            yield _pressed(detail, ON_TOP, forces, length, False, place, x)


def through_checks(crossings: Sequence[Crossing]) -> Iterator[Check]:
    return (_needs_blocks(crossing.support, crossing.source) for crossing in crossings)


def _needs_blocks(support: int, name: str) -> Check:
    reason = T(
        'The declared bearing does not hold under "{name}". Carry its load past on blocks or a rim board, '
        'and enter that there, under "Carried past by".',
        name=name,
    )
    return Check(THROUGH_BEARING, math.inf, support_title(support), reason=reason)


def _pressed(
    detail: IJoistDetail, topic: Topic, forces: Sequence[Effect], length: float, inner: bool, place: Words, x: float
) -> Check:
    """The worse of the flange's bearing and the web's shear. `forces` has the worst for each."""
    if length < SHORTEST_BEARING:
        reason = T("The declared values need a contact of at least {length}.", length=Q(SHORTEST_BEARING, "mm"))
        return Check(topic, math.inf, place, x, reason=reason)
    flange, web = forces
    if flange.value < 0:
        return evaluate(topic, lambda given: given("η", 0.0, "", T("It lifts in every combination")), place, x)
    checks = (
        evaluate(topic, partial(_bearing, detail, flange, length, inner), place, x, effect=flange),
        evaluate(topic, partial(_shear, detail, web, 1 + inner), place, x, effect=web),
    )
    return max(checks, key=lambda check: check.rank)


def _declared(detail: IJoistDetail, given: Given, symbol: str, value: float, unit: str) -> Value:
    return given(symbol, value, unit, T("Declared for {product}", product=detail.product.name))


def _gamma(detail: IJoistDetail, given: Given) -> Value:
    return detail.statics.combiner.basis.annex.give(given, "gamma_M.solid", "γ_M")


def _bending(detail: IJoistDetail, M: Effect, free: Field | None, given: Given) -> Value:
    M_k = _declared(detail, given, "M_k", detail.product.M_k, "kNm")
    resistance = i_joists.design_moment(M.give_k_mod(given), M_k, _gamma(detail, given))
    if free:
        held = detail.joist.top_held_every if M.sense > 0 else detail.joist.bottom_held_every
        whole = free.length * (2 if free.span is None else 1)
        l_c = given("l_c", min(held or whole, whole), "mm", T("Distance between the compressed flange's restraints"))
        l_0 = _declared(detail, given, "l_c,0", detail.product.held_every, "mm")
        resistance = (
            i_joists.restraint_factor(_k_c(detail, given, l_c, ""), _k_c(detail, given, l_0, ",0")) * resistance
        )
    return strength.utilisation(abs(M.give(given, "M", "kNm")), resistance)


def _k_c(detail: IJoistDetail, given: Given, length: Value, mark: str) -> Value:
    grade = detail.statics.combiner.basis.materials.find(detail.joist.material, "material")
    slenderness = i_joists.flange_slenderness.named(f"λ_z{mark}")(length, given("b", detail.joist.b, "mm", T("Width")))
    strengths = grade.give(given, "f_c_0_k"), grade.give(given, "E_0_05")
    relative = buckling.relative_slenderness.named(f"λ_rel{mark}")(slenderness, *strengths)
    k = buckling.instability_factor.named(f"k_z{mark}")(given("β_c", 0.2, "", T("Straightness")), relative)
    return buckling.buckling_factor.named(f"k_c{mark}")(k, relative)


def _shear(detail: IJoistDetail, V: Effect, sides: int, given: Given) -> Value:
    V_k = _declared(detail, given, "V_k", detail.product.V_k, "kN")
    resistance = i_joists.design_force.named("V_Rd")(V.give_k_mod(given), V_k, given("γ_M", _GAMMA_WEB, "", T("Web")))
    return strength.utilisation(abs(V.give(given, "V", "kN")), resistance if sides == 1 else sides * resistance)


def _bearing(detail: IJoistDetail, F: Effect, length: float, inner: bool, given: Given) -> Value:
    declared = _declared(detail, given, "F_45,k", detail.product.F_inner_k if inner else detail.product.F_end_k, "kN")
    F_k = i_joists.bearing_resistance(declared, given("l", length, "mm", T("Contact length")))
    resistance = i_joists.design_force.named("F_Rd")(F.give_k_mod(given), F_k, _gamma(detail, given))
    return strength.utilisation(F.give(given, "F", "kN"), resistance)
