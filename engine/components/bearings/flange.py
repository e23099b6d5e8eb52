"""An unstiffened flange bends away from what it bears on, so only a width about the web takes the force."""

from engine.codes.en1993 import joints
from engine.design.annex import Annex
from engine.design.transfer import Flange
from engine.formula import Given, Value, define, minimum
from engine.model.components.steel import YIELD_STRENGTHS
from engine.model.linear.steel_beam import SteelBeam
from engine.model.member import Member
from engine.model.validation import fault_of
from engine.text import T


def flange_of(member: Member) -> Flange | None:
    if isinstance(member, SteelBeam) and not (member.stiffeners or fault_of(member)) and member.shape:
        return Flange.of(member.shape, YIELD_STRENGTHS[member.material])
    return None


def width_on_end_grain(flange: Flange | None, annex: Annex, given: Given, width: Value, f_c_0_d: Value) -> Value:
    """How much of the contact's `width` bears, as under a base plate by EN 1993-1-8 6.2.5."""
    if flange is None:
        return width
    t, f_y = given("t_f", flange.t, "mm", T("Flange thickness")), given("f_y", flange.f_y, "MPa", T("Yield strength"))
    gamma = annex.give(given, "gamma_steel.M0", "γ_M0", meaning=T("Material factor for steel"))
    c = joints.spreading_width(t, f_y, f_c_0_d, gamma)
    root = given("b_r", flange.root, "mm", T("The web with its root fillets"))
    return define("b_ef", minimum(root + 2 * c, width), "mm", T("Width on which the unstiffened flange bears"))
