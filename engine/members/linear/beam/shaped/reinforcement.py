"""Screws or glued-in rods that take all the tension across the grain in the apex zone."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from engine.codes.en1995 import fasteners, shaped, strength
from engine.codes.en1995.holes import METHOD
from engine.components.fasteners.fastener import entered
from engine.components.sections.rectangular import Section
from engine.design.checks import Check, Topic, evaluate
from engine.design.effects import Effect
from engine.formula import Given, Value, define, maximum, minimum, pi
from engine.members.linear.beam import crack_screws
from engine.model.components.shape import ApexReinforcement, Shape
from engine.model.linear.beam import Beam
from engine.text import T

BARS = Topic("apex_reinforcement", T("Reinforcement of the apex"), METHOD)
ROOM = Topic("apex_reinforcement_room", T("Room for the apex's reinforcement"), METHOD, detailing=True)

# The tension across the grain under a moment.
_Stress = Callable[[Value, Given], Value]
_LONGEST_BOND, _CLOSEST, _WIDEST_SPACING = 1000.0, 250.0, 0.75
# The least ratio of a metric thread's stress area to its shank's, from M8 up.
_THREAD = 0.72


def _diameter(beam: Beam, given: Given) -> Value:
    assert beam.apex_reinforcement
    return (
        entered(given, beam.apex_reinforcement, "rod")
        if beam.apex_reinforcement.rod
        else entered(given, beam.crack_screw, "d")
    )


def _number(beam: Beam, given: Given) -> Value:
    assert beam.apex_reinforcement
    return given("n", beam.apex_reinforcement.number, "", T("Bars side by side"))


def width_taken(beam: Beam, given: Given) -> Value:
    return _number(beam, given) * _diameter(beam, given)


def bar_checks(
    beam: Beam, shape: Shape, section: Section, stress: _Stress, moments: Sequence[Effect]
) -> Iterator[Check]:
    checks = (evaluate(BARS, partial(_utilisation, beam, shape, section, stress, M), x=M.x, effect=M) for M in moments)
    yield max(checks, key=lambda check: check.rank)
    reason = T("The bars stand 3 d apart and 2.5 d from the sides, in rows at most 0.75 h_ap apart.")
    yield evaluate(ROOM, partial(_room, beam, section), x=shape.apex_at)._replace(reason=reason)


def enough_bars(beam: Beam, shape: Shape, section: Section, stress: _Stress, M: Effect) -> Callable[[], Beam] | None:
    """Screws before rods, and as far apart as will do."""
    for rod, number in ((None, 1), (None, 2), (16.0, 1), (16.0, 2)) if beam.plies == 1 else ():
        closest = ApexReinforcement(spacing=_CLOSEST, number=number, rod=rod)
        held, room = bar_checks(replace(beam, apex_reinforcement=closest), shape, section, stress, [M])
        if held.status == room.status == "ok":
            spacing = min(_CLOSEST / held.utilisation, _WIDEST_SPACING * section.h) // 50 * 50
            return partial(replace, beam, apex_reinforcement=replace(closest, spacing=spacing))
    return None


def _utilisation(beam: Beam, shape: Shape, section: Section, stress: _Stress, M: Effect, given: Given) -> Value:
    bars = beam.apex_reinforcement
    assert bars
    force = shaped.reinforcement_force(
        stress(M.give(given, "M", "kNm"), given), section.sizes(given)[0], entered(given, bars, "spacing")
    )
    least = given("h_min", shape.depth_range(*shape.zone)[0], "mm", T("Least depth in the apex zone"))
    reach = least / 2 - given("t_lam", beam.lamella, "mm", T("Thickness of the lamellas"))
    uneven = given("k_a", 2.0, "", T("The anchorage is stressed unevenly"))
    if not bars.rod:
        reach = define("h_r", maximum(reach, 0) / uneven, "mm")
        return strength.utilisation(
            force, crack_screws.resistance(given, section, beam.crack_screw, bars.number, reach, M)
        )
    annex, d = section.annex, _diameter(beam, given)
    l_ad = define("l_ad", minimum(maximum(reach, 0), given("l_max", _LONGEST_BOND, "mm", T("Limit"))), "mm")
    gamma_M = annex.give(given, "gamma_M.connections", "γ_M,c", meaning=T("Material factor"))
    bond = shaped.bond_capacity(d, l_ad, shaped.bond_strength(l_ad))
    glued = fasteners.design_resistance.named("F_b,Rd")(M.give_k_mod(given), bond, gamma_M)
    gamma_M2 = annex.give(given, "gamma_steel.M2", "γ_M2", meaning=T("Material factor of steel"))
    steel = define(
        "F_t,Rd", define("A_s", _THREAD * pi(d) * d**2 / 4, "mm2") * entered(given, bars, "f_y") / gamma_M2, "kN"
    )
    return strength.utilisation(force, define("F_t,90,Rd", _number(beam, given) * minimum(glued / uneven, steel), "kN"))


def _room(beam: Beam, section: Section, given: Given) -> Value:
    assert beam.apex_reinforcement
    n, d, (b, h) = _number(beam, given), _diameter(beam, given), section.cold_sizes(given)
    needed = define("b_req", 5 * d + (n - 1) * 3 * d, "mm")
    return define("η", maximum(needed / b, entered(given, beam.apex_reinforcement, "spacing") / (_WIDEST_SPACING * h)))
