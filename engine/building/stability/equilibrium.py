"""Overturning and sliding, with the wind leading or in an earthquake."""

import math
from collections.abc import Callable, Iterator
from functools import partial

from engine.building.stability.body import Body
from engine.building.stability.wind_forces import WindForces
from engine.codes import equilibrium
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import MARKS, SEISMIC, Rule, Situation, combinations
from engine.design.site.climate import give_field
from engine.formula import Given, Value, define, plain, total
from engine.model.basis.stability import Pushed
from engine.model.loads import ACTIONS, EARTHQUAKE, PERMANENT
from engine.text import Sym, T

OVERTURNING = Topic("overturning", T("Overturning"), "EN 1990 6.4.2")
SLIDING = Topic("sliding", T("Sliding"), "EN 1990 6.4.2")

_ABOVE = T("The wind, as derived above")
_RULE = Rule("EQU", "wind", "gamma_G_EQU.sup")


def equilibrium_checks(body: Body, forces: WindForces) -> Iterator[Check]:
    for topic, calculation in ((OVERTURNING, _overturning), (SLIDING, _sliding)):
        yield evaluate(topic, partial(calculation, body, forces), forces.title, combination=lambda: Sym("EQU"))


def earthquake_checks(body: Body, shear: float, moment: float) -> Iterator[Check]:
    """The greatest shear and moment of any direction, against the least that holds."""
    entered, found = body.entered, T("The greatest in the earthquake's analysis")

    def overturning(given: Given) -> Value:
        arms = entered.planned.arms if entered.planned else [min(own.length, own.width) / 2 for own in body.levels]
        arm = given("a_G", min(arms), "m", T("From the weight's centre to the nearest edge of the base"))
        holding = _holding_weight(body, given) * arm
        if entered.anchor_moment:
            holding = holding + give_field(given, entered, "anchor_moment")
        pushed = _from_floors(body, given, "M", lambda own: math.hypot(*own.moments), shaken=True)
        tipping = total([given("M_Ed", moment, "kNm", found), *pushed])
        return equilibrium.equilibrium_utilisation(
            define("M_dst,d", tipping, "kNm") if pushed else tipping, define("M_stb,d", holding, "kNm")
        )

    def sliding(given: Given) -> Value:
        holding = give_field(given, entered, "friction") * _holding_weight(body, given)
        if entered.anchor_shear:
            holding = holding + give_field(given, entered, "anchor_shear")
        pushed = _from_floors(body, given, "H", lambda own: own.shear, shaken=True)
        pushing = total([given("H_Ed", shear, "kN", found), *pushed])
        return equilibrium.equilibrium_utilisation(
            define("H_d", pushing, "kN") if pushed else pushing, define("H_Rd", holding, "kN")
        )

    for topic, calculation in ((OVERTURNING, overturning), (SLIDING, sliding)):
        yield evaluate(topic, calculation, ACTIONS[EARTHQUAKE], combination=lambda: Sym(SEISMIC.equation))


def _factor(body: Body, given: Given, action: str) -> Value:
    basis = body.basis
    table = combinations(Situation.EQUILIBRIUM, basis.annex, body.actions, basis.settings.reliability_class, 1, "")
    return table.factor(given, _RULE, action)


def _from_floors(
    body: Body, given: Given, symbol: str, size: Callable[[Pushed], float], shaken: bool = False
) -> list[Value]:
    """The floors' own forces, each in the sense that does harm and as if it were leading."""
    found, unit = [], "kNm" if symbol == "M" else "kN"
    for own in body.entered.pushed:
        if not (shaken and own.action == "wind"):
            words = T("{action}, as entered", action=ACTIONS[own.action])
            force = given(f"{symbol}_f,{MARKS[own.action]}", size(own), unit, words)
            found.append(
                force if shaken else _factor(body, given, PERMANENT if own.action == PERMANENT else "wind") * force
            )
    return found


def _favourable(body: Body, given: Given) -> Value:
    return body.basis.annex.give(given, "gamma_G_EQU.inf", "γ_G,inf", meaning=T("Factor on the weight that holds"))


def _overturning(body: Body, forces: WindForces, given: Given) -> Value:
    forces.require_in_scope()
    entered, gamma_Q = body.entered, _factor(body, given, "wind")
    M_w = given("M_w", forces.resultants(plain)[1], "kNm", _ABOVE)
    tipping = [define("M_w,d", gamma_Q * M_w, "kNm")]
    if entered.roof_uplift:
        arm = given("a_U", forces.roof.arm, "m", T("From the lift to the leeward edge"))
        tipping.append(define("M_U,d", gamma_Q * _lift(forces, given) * arm, "kNm"))
    leaning = total(
        _factor(body, given, action)
        * given(
            f"Wz_{MARKS[action]}",
            sum(level.weights.get(action, 0.0) * level.z for level in body.levels),
            "kNm",
            T("{action}: the sum of weight times level", action=ACTIONS[action]),
        )
        for action in body.actions
    )
    tipping.append(define("M_i,d", _inclination(body, given) * leaning, "kNm", T("From the imperfection")))
    tipping += _from_floors(body, given, "M", lambda own: own.moments[forces.direction.angle == 90])
    holding = _favourable(body, given) * _holding_weight(body, given) * _lever_arm(body, forces, given)
    if entered.anchor_moment:
        holding = holding + give_field(given, entered, "anchor_moment")
    return equilibrium.equilibrium_utilisation(
        define("M_dst,d", total(tipping), "kNm"), define("M_stb,d", holding, "kNm")
    )


def _sliding(body: Body, forces: WindForces, given: Given) -> Value:
    forces.require_in_scope()
    entered, gamma_Q = body.entered, _factor(body, given, "wind")
    leaning = total(
        _factor(body, given, action) * given(f"W_{MARKS[action]}", body.weight(action), "kN", ACTIONS[action])
        for action in body.actions
    )
    H_i = define("H_i,d", _inclination(body, given) * leaning, "kN", T("From the imperfection"))
    F_w = given("F_w", forces.resultants(plain)[0], "kN", _ABOVE)
    pushing = define("H_d", total([gamma_Q * F_w, H_i, *_from_floors(body, given, "H", lambda own: own.shear)]), "kN")
    G_d = define("G_d", _favourable(body, given) * _holding_weight(body, given), "kN")
    if entered.roof_uplift:
        U_d = define("U_d", gamma_Q * _lift(forces, given), "kN")
    else:
        U_d = given("U_d", 0.0, "kN", T("Roof uplift is switched off"))
    holding = equilibrium.friction_resistance(give_field(given, entered, "friction"), G_d, U_d)
    if entered.anchor_shear:
        holding = define("H_Rd", holding + give_field(given, entered, "anchor_shear"), "kN")
    return equilibrium.equilibrium_utilisation(pushing, holding)


def _inclination(body: Body, given: Given) -> Value:
    return given("θ", body.inclination(plain), "", T("The imperfection, as derived above"))


def _lift(forces: WindForces, given: Given) -> Value:
    return given("U", forces.roof.lift, "kN", T("Lift, from the roof zones"))


def _holding_weight(body: Body, given: Given) -> Value:
    if body.entered.holding_weight is not None:
        return give_field(given, body.entered, "holding_weight")
    weight = given("W_G", body.weight(PERMANENT), "kN", ACTIONS[PERMANENT])
    if (planned := body.entered.planned) and planned.ground:
        return weight + given("W_0", planned.ground, "kN", T("The lower half of the lowest walls and columns"))
    return weight


def _lever_arm(body: Body, forces: WindForces, given: Given) -> Value:
    """Half the depth along the wind. A storey that is set back is taken as flush with the leeward face."""
    direction, weight = forces.direction, body.weight(PERMANENT)
    if planned := body.entered.planned:
        meaning = T("From the weight's centre in the plan to the nearer edge of the base")
        return given("a_G", planned.arms[direction.angle == 90], "m", meaning)
    depths = [min(level.depth(direction.angle), direction.d) for level in body.levels]
    if body.entered.holding_weight is not None or not weight or min(depths) == direction.d:
        return define("a_G", given("d", direction.d, "m", T("Along the wind")) / 2, "m")
    moment = total(
        given(f"W_G,{n}", level.weights.get(PERMANENT, 0.0), "kN", level.name)
        * given(f"d_{n}", depth, "m", T("{storey}, along the wind", storey=level.name))
        for n, (level, depth) in enumerate(zip(body.levels, depths, strict=True), 1)
    )
    return define("a_G", moment / (2 * _holding_weight(body, given)), "m")
