"""The racking stiffness of a CLT wall, as one panel."""

from functools import partial

from engine.codes.en1995 import racking_stiffness
from engine.components.clt.layup import Layup, layup_of
from engine.components.upright.racking import (
    anchor_stiffnesses,
    assumed_parts,
    entered_flexibility,
    with_connector_stiffness,
)
from engine.design.basis import Basis
from engine.design.bracing import Flexibility
from engine.design.footing import lever_arm
from engine.formula import Given, Value, define, plain
from engine.model.clt_strips.wall import Wall
from engine.model.components.layup import ACROSS, ALONG
from engine.text import T

# In N/mm.
_HOLD_DOWN = 8000.0


def flexibility(wall: Wall, basis: Basis) -> Flexibility | None:
    """Boards that all run one way cannot be racked."""
    if not wall.may_brace:
        return None
    if wall.stiffness:
        return entered_flexibility(wall, wall.stiffness)
    wall = with_connector_stiffness(wall, basis)
    layup, h = layup_of(wall, basis), wall.height
    if not (layup.net_thickness(ALONG) and layup.net_thickness(ACROSS)):
        return None
    k_v, k_m, k_s, k_r = map(float, _parts(wall, layup, plain))
    return Flexibility(
        h,
        shear=1 / k_v,
        bending=3 / (k_m * h**3),
        sliding=1 / k_s,
        rocking=1 / (k_r * h**2),
        lever_arm=lever_arm(wall.length or 0.0),
        assumed=assumed_parts(wall),
        corner=wall.corner_stiffness or 0.0,
        calculation=partial(_stiffness, wall, layup),
    )


def _stiffness(wall: Wall, layup: Layup, given: Given) -> list[Value]:
    return [racking_stiffness.in_series(*_parts(wall, layup, given))]


def _parts(wall: Wall, layup: Layup, given: Given) -> tuple[Value, ...]:
    l, h = given("L", wall.length or 0.0, "m", T("Length in plan")), given("H", wall.height, "m", T("Height"))
    t, t_0 = layup.thickness, layup.net_thickness(ALONG)
    G_mean = sum(each.t * each.grade["G_mean"] for each in layup.lamellas) / t
    E = sum(each.t * each.grade["E_0_mean"] for each in layup.lamellas if each.angle == ALONG) / t_0
    factor = given("k_G", layup.options.in_plane_factor, "", T("Factor on the shear stiffness in the plane"))
    G = define("G", factor * given("G_mean", G_mean, "MPa", T("Mean of the layers")), "MPa")
    upright = given("E_0,mean", E, "MPa", T("Mean of the layers")), given("t_0", t_0, "mm", T("The upright layers"))
    return (
        racking_stiffness.shear_stiffness(G, given("t", t, "mm", T("Thickness")), l, h),
        racking_stiffness.panel_bending_stiffness(*upright, l, h),
        *anchor_stiffnesses(given, wall, l, h, _HOLD_DOWN),
    )
