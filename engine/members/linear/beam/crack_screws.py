"""Screws that take the tension across the grain beside a hole or a notch."""

from engine.codes.en1993 import joints
from engine.codes.en1995 import fasteners, withdrawal
from engine.codes.en1995.holes import METHOD
from engine.components.fasteners.fastener import entered
from engine.components.sections.rectangular import HasDuration, Section
from engine.design.checks import Check, Topic, evaluate
from engine.formula import Given, Value, define, maximum, minimum
from engine.model.components.holes import CrackScrew
from engine.text import T, Words

ROOM = Topic("crack_screw_room", T("Room for the reinforcing screws"), METHOD, detailing=True)
NOT_IN_FIRE = T("The screws are not counted in fire.")

# The point grips nothing over this length, in mm.
_POINT = 10.0


def resistance(
    given: Given, section: Section, screw: CrackScrew, number: int, reach: Value, load: HasDuration
) -> Value:
    """`reach` is from the crack to the nearer edge of the beam."""
    annex, d = section.annex, entered(given, screw, "d")
    l_ad = define("l_ad", maximum(reach - given("l_p", _POINT, "mm", T("The screw's point")), 0), "mm")
    pulled_out = withdrawal.declared_screw_withdrawal(
        given("k_ax", 1.0, "", T("Square to the grain")),
        entered(given, screw, "f_ax_k"),
        d,
        l_ad,
        section.grade.give(given, "rho_k"),
        given("ρ_a", 350e-12, "kg/m3", T("The density that f_ax,k holds for")),
    )
    gamma_M = annex.give(given, "gamma_M.connections", "γ_M,c", meaning=T("Material factor"))
    timber = fasteners.design_resistance.named("F_w,Rd")(load.give_k_mod(given), pulled_out, gamma_M)
    torn = joints.tension_capacity(entered(given, screw, "f_u"), withdrawal.core_area(entered(given, screw, "core")))
    gamma_M2 = annex.give(given, "gamma_steel.M2", "γ_M2", meaning=T("Material factor of steel"))
    n_ef = withdrawal.effective_screws(given("n", number, "", T("Reinforcing screws")))
    return define("F_t,90,Rd", n_ef * minimum(timber, define("F_t,Rd", torn / gamma_M2, "kN")), "kN")


def room_check(section: Section, screw: CrackScrew, number: int, place: Words, x: float) -> Check:
    def calculation(given: Given) -> Value:
        n, d = given("n", number, "", T("Reinforcing screws")), entered(given, screw, "d")
        return define("η", define("b_req", 5 * d + (n - 1) * 3 * d, "mm") / section.cold_sizes(given)[0])

    reason = T("The screws stand 3 d apart, 2.5 d from the sides, and 2.5 d to 4 d from the cut.")
    return evaluate(ROOM, calculation, place, x)._replace(reason=reason)
