"""A bay's racking stiffness: its diagonals, the slip at their ends, its columns and their anchors."""

from engine.codes import braced_bays
from engine.codes.en1993 import members
from engine.codes.en1995 import racking_stiffness
from engine.design.basis import Basis
from engine.design.bracing import Flexibility
from engine.formula import Given, Value, define, pi, plain
from engine.model.linear.braced_bay import BracedBay
from engine.text import T

# In N/mm.
_END, _HOLD_DOWN = 25e3, 25e3


def flexibility(bay: BracedBay, basis: Basis) -> Flexibility:
    H = bay.height
    if entered := bay.stiffness:
        return Flexibility(H, 1 / entered, calculation=lambda g: [g("k", entered, "kN/mm", T("Racking stiffness"))])
    diagonals, joints, columns, anchors = (1 / float(k) for k in _parts(bay, basis, plain))
    # A truss is a beam with its columns as flanges, but for a third of the columns' part, which does not tilt it.
    return Flexibility(
        H,
        shear=diagonals + columns / 3,
        bending=2 * columns / H**3,
        sliding=joints,
        rocking=anchors / H**2,
        lever_arm=bay.length,
        assumed=("sliding",) * (bay.end_stiffness is None) + ("rocking",) * (bay.hold_down_stiffness is None),
        calculation=lambda given: [racking_stiffness.in_series(*_parts(bay, basis, given))],
    )


def rod_area(bay: BracedBay, given: Given) -> Value:
    d = given("d", bay.rod, "mm", T("Diameter"))
    return define("A", pi(d) * d**2 / 4, "mm2")


def _parts(bay: BracedBay, basis: Basis, given: Given) -> tuple[Value, ...]:
    L, H = given("L", bay.length, "m", T("Length in plan")), given("H", bay.height, "m", T("Height"))
    l_d, n = braced_bays.diagonal_length(L, H), given("n", bay.working, "", T("Diagonals that work at once"))
    if bay.of_rods:
        E, A = given("E", members.E, "MPa", T("Modulus of elasticity")), rod_area(bay, given)
    else:
        E = basis.materials.find(bay.material).give(given, "E_0_mean")
        A = given("A", bay.b * bay.h, "mm2", T("Area"))
    slip = T("Slip modulus of an end") if bay.end_stiffness else T("Slip modulus of an end, assumed")
    holding = T("Hold-down stiffness") if bay.hold_down_stiffness else T("Hold-down stiffness, assumed")
    softest = min(
        each.area * (basis.materials.find(each.material)["E_0_mean"] if each.material else members.E)
        for each in bay.columns
    )
    return (
        braced_bays.diagonal_stiffness(n, E, A, l_d, L),
        braced_bays.joint_stiffness(n, given("K_ser", bay.end_stiffness or _END, "kN/mm", slip), l_d, L),
        braced_bays.column_stiffness(given("EA", softest, "kN", T("Axial stiffness of the softer column")), L, H),
        racking_stiffness.rocking_stiffness(
            given("K_h", bay.hold_down_stiffness or _HOLD_DOWN, "kN/mm", holding), L, H
        ),
    )
