"""The racking stiffness of a stud wall. Each sheathed stretch between its openings is a panel of its own."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from engine.codes.en1995 import fasteners, racking_stiffness
from engine.components.upright.racking import (
    anchor_stiffnesses,
    assumed_parts,
    entered_flexibility,
    with_connector_stiffness,
)
from engine.design.annex import CONFIRM
from engine.design.basis import Basis
from engine.design.bracing import Flexibility
from engine.design.footing import lever_arm
from engine.design.materials import Grade
from engine.formula import Given, Value, define, plain, sqrt, total
from engine.members.linear.stud_wall.racking import sheets_in
from engine.model.linear.stud_wall import StudWall
from engine.model.linear.stud_wall_parts import PANELS, Sheathing, panel_values
from engine.text import Sym, T

# In N/mm.
_HOLD_DOWN = 4000.0
# A panel's mean density over its characteristic one.
_MEAN_DENSITY = 1.15


def flexibility(wall: StudWall, basis: Basis) -> Flexibility | None:
    """Only the sheets that count in the resistance are stiff."""
    if not wall.may_brace:
        return None
    if wall.stiffness:
        return entered_flexibility(wall, wall.stiffness)
    wall = with_connector_stiffness(wall, basis)
    wall = replace(wall, sheathing=tuple(side for side in wall.sheathing if side.racks_in(basis.service_class(wall))))
    stretches = [sheets for ends in wall.solid_stretches() if (sheets := sheets_in(wall, *ends))]
    if not (wall.sheathing and stretches):
        return None
    grade, h = basis.materials.find(wall.material), wall.height
    panels = [_parts(wall, grade, sheets, plain) for sheets in stretches]
    own = [float(racking_stiffness.in_series(*parts)) for parts in panels]
    shares = [k / sum(own) for k in own]
    # By the work that each panel does under its share of the force.
    v, m, s, r = (
        sum(share**2 / k for share, k in zip(shares, part, strict=True)) for part in zip(*panels, strict=True)
    )
    return Flexibility(
        h,
        shear=v,
        bending=3 * m / h**3,
        sliding=s,
        rocking=r / h**2,
        lever_arm=lever_arm(sum(sum(sheets) ** 2 for sheets in stretches) / wall.length),
        assumed=assumed_parts(wall),
        calculation=partial(_stiffnesses, wall, grade, stretches),
    )


def _stiffnesses(wall: StudWall, grade: Grade, stretches: Sequence[list[float]], given: Given) -> list[Value]:
    return [racking_stiffness.in_series(*_parts(wall, grade, sheets, given)) for sheets in stretches]


def _parts(wall: StudWall, grade: Grade, sheets: Sequence[float], given: Given) -> tuple[Value, ...]:
    l, h = given("l", sum(sheets), "m", T("Sheathed length that counts")), given("H", wall.height, "m", T("Height"))
    if len(set(wall.sheathing)) == 1:
        k_p = given("n_s", len(wall.sheathing), "", T("Sheathed sides")) * _side(
            wall.sheathing[0], grade, sheets, l, h, given
        )
    else:
        first, second = wall.sheathing
        other = _side(second, grade, sheets, sum(sheets), wall.height, plain)
        k_p = _side(first, grade, sheets, l, h, given) + given(
            "k_2", other, "kN/mm", T("The other side, found in the same way")
        )
    A = given("A", wall.end_studs * wall.b * wall.h, "mm2", T("The studs at one end"))
    return (
        define("k_p", k_p, "kN/mm"),
        racking_stiffness.stud_bending_stiffness(grade.give(given, "E_0_mean"), A, l, h),
        *anchor_stiffnesses(given, wall, l, h, _HOLD_DOWN),
    )


def _side(side: Sheathing, grade: Grade, sheets: Sequence[float], l: Value, h: Value, given: Given) -> Value:
    """The sheets' shear and their fasteners' slip."""
    note = Sym("{origin}; {confirm}", origin=PANELS[side.panel], confirm=CONFIRM)
    rho_1 = given("ρ_m,1", _MEAN_DENSITY * side.density, "kg/m3", note)
    rho_m = define("ρ_m", sqrt(rho_1 * grade.give(given, "rho_mean")), "kg/m3")
    K_ser = fasteners.slip_modulus(rho_m, given("d", side.d, "mm", T("Diameter")), side.fastener != "screw", False)
    s, terms = given("s", side.spacing, "mm", T("Spacing")), []
    for i, (width, number) in enumerate(Counter(sheets).items(), 1):
        b = given(f"b_{i}", width, "m", T("Sheet width"))
        slip = racking_stiffness.sheet_slip_factor.named(f"λ_{i}")(h, b)
        one = racking_stiffness.fastener_stiffness.named(f"k_f,{i}")(K_ser, b, slip, s)
        terms.append(given(f"n_{i}", number, "", T("Sheets")) * one)
    G = given("G", panel_values()[side.panel]["G"], "MPa", note)
    k_v = racking_stiffness.shear_stiffness(G, given("t", side.t, "mm", T("Thickness")), l, h)
    return racking_stiffness.in_series.named("k_1")(k_v, define("k_f", total(terms), "kN/mm"))
