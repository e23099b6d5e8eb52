"""The connections example against its sources: a thesis on a CLT tower (NTNU, 2021) and two textbooks.

The sources print three or four digits and round as they go, so 0.2 % is allowed.
"""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from engine import Forces, LineForces, Pattern, load
from engine.building.checking import check_project
from engine.codes.en1993 import joints
from engine.components.fasteners.steel_checks import Sheet
from engine.formula import plain
from engine.model.records.paths import with_value
from engine.resources import RESOURCES
from tests.helpers import derived, kN, kNm, worst

PROJECT = load(RESOURCES / "examples" / "connections.laft")


@cache
def example(name):
    return check_project(PROJECT).results[name]


def changed(name, **changes):
    floor = replace(PROJECT.floors[0], members=(replace(example(name).member, **changes),))
    return check_project(with_value(PROJECT, ("floors",), (floor,))).results[name]


def assert_steps(check, expected):
    found = derived(check)
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=2e-3)


def utilisations(result, *ids):
    return [round(worst(result, check_id).utilisation, 3) for check_id in ids]


def at(result, check_id, place):
    return next(check for check in result.checks if check.id == check_id and place in str(check.place))


def least_distances(distances):
    return {one.name: one.required for one in distances if one.topic.id == "spacing"}


def test_bolted_plate_with_a_tube():
    result = example("Bolted plate with a tube")
    assert utilisations(result, "axial", "lateral", "weld") == [0.220, 0.150, 0.045]
    strengths = {"M_y,Rk": 153.5, "f_h,0,1,k": 32.76, "k_90,1": 1.53, "f_h,1,k": 21.41, "F_ax,Rk": 7.966}
    assert_steps(
        worst(result, "lateral"), strengths | {"F_J,a": 11.72, "F_J,b": 10.21, "F_v,Rk,b": 12.21, "F_v,Rk": 11.72}
    )
    assert_steps(worst(result, "weld"), {"F_w,Ed": 35.29, "F_w,Rd": 785.2})


def test_the_brackets_screws():
    result = example("Angle bracket")
    assert result.status == "ok"
    found = [
        round(at(result, i, leg).utilisation, 3) for leg in ("floor", "wall") for i in ("axial", "lateral", "combined")
    ]
    assert found == [0.678, 0.178, 0.492, 0.678, 0.434, 0.648]
    modes = {"F_J,c": 18.90, "F_J,d": 8.154, "F_J,e": 4.806, "F_v,Rk": 6.406}
    assert_steps(at(result, "lateral", "floor"), modes | {"n_ef,ax": 10.753, "F_ax,Rk": 6.397, "f_h,1,k": 27.16})


def test_the_brackets_steel():
    result = example("Angle bracket")
    assert_steps(at(result, "plate_bearing", "wall"), {"k_1,2": 2.118, "α_b,2": 0.6591, "F_b,Rd": 26.43})
    assert_steps(at(result, "block_tearing", "wall"), {"A_nt": 608, "A_nv": 1496, "V_eff,Rd": 540.1})
    assert_steps(at(result, "plate_gross", "wall"), {"N_pl,Rd": 595.0})
    assert_steps(at(result, "plate_net", "wall"), {"N_u,Rd": 484.7})
    assert any("not ductile" in str(message.words) for message in result.messages)
    floor = result.detail.groups[1].group
    assert Sheet(floor, floor.planes.plate, 0).gross_resistance(plain) == pytest.approx(432.8 * kN, rel=2e-3)
    # The floor leg's published areas do not follow from its holes, so they are put in as they stand.
    assert joints.block_tearing(510, 392, 1.25, 355, 748, 1.05) == pytest.approx(305.9 * kN, rel=2e-3)
    assert joints.net_resistance(776, 510, 1.25) == pytest.approx(284.9 * kN, rel=2e-3)


def test_the_brackets_least_spacing_along_the_grain():
    along = replace(example("Angle bracket").member.leg_forces[0], tension=0.0)
    distances = changed("Angle bracket", leg_forces=(along,)).detail.groups[0].distances
    assert least_distances(distances) == pytest.approx({"a1": 28, "a2": 16.8, "end": 96, "lower": 24, "upper": 24})


def test_the_wall_corner_fails_under_the_published_forces():
    result = example("Wall corner, published forces")
    assert (result.status, worst(result, "axial").status, worst(result, "combined").status) == ("fail",) * 3
    modes = dict(zip((f"F_J,{letter}" for letter in "abcdef"), (35.07, 25.02, 12.74, 12.72, 9.382, 6.333), strict=True))
    assert_steps(worst(result, "lateral"), modes | {"f_h,1,k": 14.58, "f_h,2,k": 14.58})
    assert_steps(worst(result, "axial"), {"n_ef,ax": 8.655, "l_ef,2": 125.5})
    assert_steps(worst(result, "screw_buckling"), {"N_pl,k": 45.40, "N_ki,k": 73.27, "κ_c": 0.67})
    assert result.values["withdrawal"].shown == pytest.approx(194.9, rel=2e-3)
    least = least_distances(result.detail.distances)
    assert [least[name] for name in ("spacing", "end", "crossing")] == pytest.approx([65, 156, 19.5])


def test_the_published_forces_on_the_corners_outermost_pair():
    """The source shares N_x, and its moment less M_y, as in a row of fasteners.

    It splits the force along the row at 45° and the one across at 36°, half the corner's outer angle.
    """
    moment = 878.11 * kN * 72.5 - 2.64 * kNm
    forces = (Forces(duration="short", tension=878.11 * kN, shear=4.5 * kN, moment=moment),)
    result = changed("Dowelled splice", pattern=Pattern(rows=1, per_row=11, a1=70.0), forces=forces)
    row = result.detail.groups[0].group
    along, across = np.abs(row.forces[:, -1, 0]) / kN
    assert row.polar == 5.39e5
    split = [np.hypot(along * part(np.radians(45)), across * part(np.radians(36))) for part in (np.sin, np.cos)]
    assert split == pytest.approx([61.0, 64.7], rel=2e-3)


def test_a_screw_through_two_grain_directions_has_one_weighted_embedment_strength():
    joint = example("Wall corner, published forces").member
    result = changed(joint.name, head_side=replace(joint.head_side, along=185.0, across=100.0))
    # Across the joint the screw meets the grain at 60°, since cos 45° · cos 45° is a half.
    across = 0.082 * 0.87 * 384.5 / (1.075 * (2.5 * 0.25 + 0.75))
    assert_steps(worst(result, "lateral"), {"t_1": 285, "f_h,1,k": (14.58 * 185 + across * 100) / 285})


def test_screw_reinforcement_over_a_stud():
    check = worst(example("Roof on a stud"), "bearing")
    screw = {"F_w,s,Rk": 21.59, "F_ax,Rd": 15.54, "F_ki,Rd": 17.25 / 1.05}
    assert_steps(check, screw | {"F_c,90,d": 53.8, "k_c,90": 1.75, "l_ef,2": 400, "R_2,d": 99.36, "R_90,d": 91.6})


def test_connectors_along_a_wall():
    plates, hold_downs = example("Tension plates"), example("Hold-downs")
    assert {key: value.shown for key, value in plates.values.items()} == pytest.approx(
        {"needed": 11, "number": 11, "tension_resistance": 126.8, "needed_per_metre": 2.905}, rel=2e-3
    )
    assert plates.status == "ok"
    assert hold_downs.values["tension_resistance"].shown == pytest.approx(48.2)
    assert hold_downs.governing.id == "fit"
    assert "do not fit" in str(hold_downs.all_messages[0].words)
    assert example("Shear plates").values["needed_per_metre"].shown == pytest.approx(64.77 / 34.4)


def test_steel_takes_no_k_mod():
    base = example("Post base")
    assert_steps(worst(base, "compression"), {"R_d,timber,c": 141.8, "η": 88.54 / 141.8})
    assert worst(base, "tension").utilisation == pytest.approx(52.22 / 59.0)
    lasting = changed("Post base", forces=(Forces(duration="permanent", tension=52.22 * kN),))
    assert worst(lasting, "tension").utilisation == pytest.approx(52.22 / 59.0)
    brief = changed("Tension plates", line_forces=(LineForces(duration="instantaneous", tension=100.0),), gamma_M=1.0)
    assert brief.values["tension_resistance"].shown == pytest.approx(206.6 / 1.25)


def test_column_through_a_floor_and_end_bearing():
    assert utilisations(example("Column through a floor"), "column_above", "cylinder", "column_below") == [
        0.089,
        0.032,
        0.112,
    ]
    assert utilisations(example("End bearing between walls"), "end_bearing") == [0.155]


def test_dowels_in_double_shear():
    result = example("Dowelled splice")
    assert_steps(
        worst(result, "lateral"), {"F_J,g": 10.93, "F_J,h": 7.286, "F_J,j": 6.651, "F_J,k": 9.614, "n_ef,2": 2.117}
    )
    assert 35 / worst(result, "lateral").utilisation == pytest.approx(38.99, rel=2e-3)


def test_bolts_with_thin_outer_plates_across_the_grain():
    result = example("Hanger across the grain")
    assert_steps(worst(result, "lateral"), {"f_h,1,k": 16.89, "M_y,Rk": 324.3, "F_J,k": 15.23, "F_v,Rk": 1.25 * 15.23})
    assert 70 / worst(result, "lateral").utilisation == pytest.approx(79.06, rel=2e-3)
    assert_steps(worst(result, "splitting"), {"h_e": 608, "F_90,Rk": 92.80, "F_v,Ed": 35})


def test_bracing_of_a_column_head():
    assert_steps(worst(example("Column head"), "lateral"), {"F_br,d": 3.108, "M_br,d": 3.86, "F_p,d": 17.95})
