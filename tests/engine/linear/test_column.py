"""Columns against published designs and hand calculations."""

import math
from collections import Counter
from dataclasses import replace

import pytest
from pytest import approx

from engine import Beam, Column, ColumnLoad, DesignForces, Eccentricity, Load, Sill, Support, load, save
from engine.building.checking import check_project
from engine.design.basis import Basis
from engine.formula import steps
from engine.members.linear.column import check_design_forces
from engine.report import Derivation
from tests.helpers import derived, kN, kNm, m, project_of, result_of, worst


def axial(action, size, **fields):
    return ColumnLoad(action=action, axial=size * kN, **fields)


def column(*loads, **fields):
    sizes = {"name": "C", "material": "GL30c", "b": 140.0, "h": 180.0, "length": 3 * m, "self_weight": False}
    return Column(loads=loads, **sizes | fields)


def in_block(h, buckling, *loads):
    member = column(*loads, b=215.0, h=h, length=2.15 * m, self_weight=True)
    member = replace(member, buckling_length_y=buckling, buckling_length_z=buckling)
    return result_of(member, fire="R60", overrides={"k_cr": 0.67})


EDGE = (axial("permanent", 17.42), axial("snow", 21.3), axial("wind", 8.9), ColumnLoad(action="wind", line=12.457))
INNER = (axial("permanent", 31.76), axial("snow", 43.73), axial("wind", 18.3))
GROUND = (axial("permanent", 259.61), axial("snow", 44.25), axial("wind", 18.3), axial("imposed-A", 163.98))


@pytest.mark.parametrize(
    ("h", "buckling", "loads", "cold", "in_fire"),
    [
        (180.0, 2600.0, EDGE, 0.3636, 0.5806),
        (180.0, 2600.0, INNER, 0.1539, 0.5947),
        (315.0, 2700.0, GROUND, 0.5131, 0.8303),
    ],
)
def test_the_columns_of_the_bergen_block(h, buckling, loads, cold, in_fire):
    """A student design of 2020, recomputed with i = h/√12 and with the imposed load in every combination.

    Calculatis gives 60 % and 83 % in fire for the last two.
    """
    result = in_block(h, buckling, *loads)
    assert worst(result, "buckling").utilisation == approx(cold, abs=1e-4)
    assert worst(result, "fire.buckling").utilisation == approx(in_fire, abs=1e-4)


def tower_column(buckling):
    member = column(material="GL32h", b=240.0, h=240.0, length=buckling)
    return result_of(replace(member, design_forces=(DesignForces(duration="short", N=87.85 * kN),)), service_class=2)


def tower_stud():
    stud = column(b=115.0, h=115.0, length=2.7 * m, depth_factor=False)
    basis = Basis.of(project_of(service_class=2, overrides={"k_m": 1.0}))
    forces = [DesignForces(duration="short", N=53.97 * kN, M_y=0.57 * kNm, M_z=0.05 * kNm)]
    return {check.id: check.utilisation for check in check_design_forces(stud, basis, forces)}


def post_on_sill(length, width):
    forces = (DesignForces(duration="short", N=10 * kN),)
    return column(b=float(length), h=float(width), design_forces=forces, sill=Sill(end_distance=m, clear_distance=m))


@pytest.mark.parametrize(("buckling", "expected"), [(16 * m, 0.92), (5.33 * m, 0.11)])
def test_the_column_of_the_pentagonal_tower(buckling, expected):
    """An NTNU thesis of 2021, which prints two decimals."""
    assert worst(tower_column(buckling), "buckling").utilisation == approx(expected, abs=0.005)


def test_the_stud_of_the_pentagonal_tower():
    found = tower_stud()
    assert (found["section"], found["buckling"]) == approx((0.149, 0.474), abs=0.001)


@pytest.mark.parametrize(
    ("length", "width", "norwegian", "eurocode"),
    [
        (36, 148, 33.95, 25.57),
        (48, 148, 43.37, 28.76),
        (90, 90, 41.73, 24.30),
        (140, 140, 79.28, 50.40),
        (225, 140, 120.20, 71.82),
    ],
)
def test_a_post_on_a_sill_has_the_published_capacities(length, width, norwegian, eurocode):
    """A published table. It rounds the Norwegian k_c,90 to two decimals, and leaves out the Eurocode's 1.25."""
    post = post_on_sill(length, width)
    result = result_of(post)
    k_c_90 = max(1, 1 + (150 - length) / 170)
    assert 10 / result.values["sill_norwegian"].value == approx(norwegian * k_c_90 / round(k_c_90, 2), abs=0.02)
    assert 10 / result.values["sill_eurocode"].value == approx(1.25 * eurocode, abs=0.02)
    assert worst(result, "sill").utilisation == result.values["sill_eurocode"].value
    chosen = result_of(replace(post, sill=replace(post.sill, bearing_method="norwegian")))
    assert worst(chosen, "sill").utilisation == result.values["sill_norwegian"].value


def test_a_post_at_the_end_of_a_sill():
    post = column(axial("permanent", 5), axial("snow", 10), b=48.0, h=148.0, sill=Sill(clear_distance=552.0))
    values, force = result_of(post).values, 1.2 * 5e3 + 1.5 * 10e3
    assert values["sill_eurocode"].value == approx(force / (148 * 78 * 1.25 * 0.9 * 2.5 / 1.25))
    assert values["sill_norwegian"].value == approx(force / (0.5 * 148 * 48 * 0.9 * 5.3 / 1.25))


@pytest.mark.parametrize(
    ("ends", "factor", "moment", "shear"),
    [
        ("pinned", 1, 1 / 8, 1 / 2),
        ("fixed", 0.5, 1 / 12, 1 / 2),
        ("cantilever", 2, 1 / 2, 1),
        ("fixed-pinned", 0.7, 1 / 8, 5 / 8),
        ("pinned-fixed", 0.7, 1 / 8, 5 / 8),
    ],
)
@pytest.mark.parametrize("axis", "yz")
def test_end_conditions_govern_statics_and_buckling_length(ends, factor, moment, shear, axis):
    loads = axial("permanent", 10), ColumnLoad(action="permanent", line=1.0, axis=axis)
    result = result_of(column(*loads, length=10 * m, **{f"ends_{axis}": ends}))
    found, other = derived(worst(result, "buckling")), "z" if axis == "y" else "y"
    assert (found[f"l_ef,{axis}"], found[f"l_ef,{other}"]) == approx((10 * factor, 10))
    # Shear deformation eases a propped end's moment by 0.2 %.
    assert found[f"M_{axis},d"] == approx(1.35 * moment * 100, rel=0.003)
    assert derived(worst(result, "shear"))[f"V_{other},d"] == approx(1.35 * shear * 10, rel=0.001)


def test_each_axis_buckles_over_its_own_length():
    stud = column(axial("permanent", 10), material="C24", b=48.0, h=148.0, length=2.4 * m)
    free, sheathed = (derived(worst(result_of(s), "buckling")) for s in (stud, replace(stud, buckling_length_z=300.0)))
    # λ_rel,z = 173.2/π·√(21/7400) = 2.937; k = 5.077.
    assert free["k_c,z"] == approx(0.1085, abs=1e-4)
    assert free["η"] == approx(13500 / 7104 / (0.1085 * 0.6 * 21 / 1.25), rel=1e-3)
    assert sheathed["η"] == sheathed["η_y"] == free["η_y"]


def test_a_stocky_column_is_not_stronger_than_its_section():
    result = result_of(column(axial("permanent", 100), length=200.0))
    assert worst(result, "buckling").utilisation == approx(135e3 / 25200 / (0.6 * 24.5 / 1.15))
    assert worst(result, "section").utilisation == approx(worst(result, "buckling").utilisation)


def test_wind_that_lifts_gives_tension_with_bending_and_an_anchor_force():
    result = result_of(column(axial("permanent", 10), axial("wind", -100), ColumnLoad(action="wind", line=2.0)))
    tension, bending = 140e3 / 25200 / 19.5, 1.5 * 2.25e6 / 756000 / (1.1 * 30)
    assert worst(result, "section").utilisation == approx((tension + bending) * 1.15 / 1.1)
    assert result.values["uplift_1"].shown == approx(150 - 9)


def test_an_end_moment_adds_to_or_relieves_an_eccentric_load():
    def moment(size):
        loads = axial("permanent", 100, e_h=50.0), ColumnLoad(action="permanent", moment=size * kNm, at=3 * m)
        return derived(worst(result_of(column(*loads)), "buckling"))["M_y,d"]

    assert (moment(2), moment(-2)) == approx((1.35 * 7, 1.35 * 3))


def test_beams_on_opposite_faces_are_patterned_apart():
    def beam(name):
        supports, loads = (Support(on="C"), Support()), (Load(action="imposed-A", line=10.0),)
        return Beam(
            name=name, material="GL30c", b=140, h=405, spans=(4 * m,), supports=supports, loads=loads, self_weight=False
        )

    faces = Eccentricity(member="Left", e_h=-150.0), Eccentricity(e_h=150.0)
    result = check_project(project_of(beam("Left"), beam("Right"), column(eccentricities=faces))).results["C"]
    found = derived(worst(result, "buckling"))
    assert (found["N_c,d"], found["M_y,d"]) == approx((30, 30 * 0.15))


def test_lateral_torsional_buckling_is_checked_about_the_strong_axis_whichever_it_is():
    def ltb(axis, b, h):
        loads = axial("permanent", 5), ColumnLoad(action="permanent", line=2.0, axis=axis)
        return worst(result_of(column(*loads, b=b, h=h, length=6 * m)), "ltb")

    found = derived(ltb("y", 90.0, 450.0))
    k_crit = 1.56 - 0.75 * math.sqrt(30 / (0.78 * 90**2 * 10800 / (450 * (0.9 * 6000 + 900))))
    bending = 1.35 * 9e6 / (90 * 450**2 / 6) / (k_crit * (600 / 450) ** 0.1 * 0.6 * 30 / 1.15)
    assert found["η"] == approx(bending**2 + 6750 / 40500 / (found["k_c,z"] * 0.6 * 24.5 / 1.15))
    assert ltb("z", 450.0, 90.0).utilisation == approx(found["η"])


def test_shear_in_both_directions_adds_as_a_vector():
    loads = ColumnLoad(action="wind", line=3.0), ColumnLoad(action="wind", line=4.0, axis="z")
    expected = 1.5 * (1.5 * 5 * 1500) / (0.8 * 25200) / (1.1 * 3.5 / 1.15)
    assert worst(result_of(column(*loads)), "shear").utilisation == approx(expected)


def test_charring_from_one_side_moves_the_centre():
    found = derived(worst(result_of(column(axial("permanent", 100), fire_sides=("left",)), fire="R60"), "fire.section"))
    assert found["M_z,fi"] == approx(100 * 0.049 / 2)
    assert found["η"] == approx((1e5 / (91 * 180) / (1.15 * 24.5)) ** 2 + 2.45e6 / (180 * 91**2 / 6) / (1.15 * 30))


def test_a_column_that_burns_through_fails():
    result = result_of(column(axial("permanent", 1), b=90.0), fire="R60")
    assert result.status == "fail"
    assert worst(result, "fire.buckling").utilisation == math.inf


def test_sideways_deflection_is_checked_where_a_limit_is_set():
    result = result_of(column(ColumnLoad(action="wind", line=-2.0), deflection_limit=300.0))
    w = 5 * 2 * 3000**4 / (384 * 13000 * 140 * 180**3 / 12) + 2 * 3000**2 / (8 * 650 * 25200 * 5 / 6)
    assert worst(result, "w_inst").utilisation == approx(w / 10)


def test_long_lvl_is_weaker_in_tension():
    tie = column(axial("permanent", -100), material="LVL48P", length=12 * m)
    assert derived(worst(result_of(tie), "section"))["k_l"] == approx(0.25**0.075)


def test_given_forces_leave_fire_unevaluated_until_forces_in_fire_are_given():
    member = column(design_forces=(DesignForces(duration="medium", N=10 * kN),))
    assert result_of(member, fire="R30").status == "error"
    member = replace(member, design_forces=(*member.design_forces, DesignForces(duration="fire", N=5 * kN)))
    assert derived(worst(result_of(member, fire="R30"), "fire.section"))["η"] == approx(5e3 / (84 * 124 * 1.15 * 24.5))
    assert "fire rating" in str(result_of(member).error)


GIVEN = (DesignForces(duration="short", N=kN),)


@pytest.mark.parametrize(
    ("member", "cause"),
    [
        (column(axial("snow", 1), design_forces=GIVEN), "design_forces: replace the loads"),
        (column(design_forces=GIVEN, on="C"), "on: given design forces"),
        (column(ColumnLoad(action="wind", area=1e-3)), "width"),
        (column(ColumnLoad(action="wind", line=1.0, e_h=10.0)), "loads[1].e_h"),
        (column(axial("snow", 1, axis="z")), "loads[1].axis"),
        (column(axial("snow", 1, line=1.0)), "exactly one"),
        (column(axial("snow", 1, at=4 * m)), "off the member"),
        (column(eccentricities=(Eccentricity(member="B9", e_h=1.0),)), '"B9" does not rest on this column'),
        (column(buckling_length_z=0.0), "buckling_length_z"),
        (column(sill=Sill(material="C42")), "sill.material"),
    ],
)
def test_input_that_cannot_be_used_is_refused(member, cause):
    assert cause in str(result_of(member).error)


EVERYTHING = column(
    axial("permanent", 50, e_h=20.0),
    axial("imposed-A", 30, e_b=-30.0, at=2 * m),
    axial("wind", -80, case="up"),
    ColumnLoad(action="wind", area=1e-3, case="across"),
    ColumnLoad(action="wind", point=2 * kN, at=m, axis="z"),
    b=225.0,
    width=2 * m,
    self_weight=True,
    ends_y="fixed-pinned",
    sill=Sill(end_distance=200.0, clear_distance=600.0),
    deflection_limit=300.0,
    fire="R30",
    fire_sides=("top", "left"),
)


def test_every_derivation_gives_its_number_and_uses_each_symbol_once():
    result = result_of(EVERYTHING)
    derivations = [block.results for block in result.report() if isinstance(block, Derivation)]
    for check in result.checks:
        assert check.derive().value == approx(check.utilisation)
        derivations.append([check.derive()])
    for results in derivations:
        assert Counter(step.name for step in steps(*results)).most_common(1)[0][1] == 1


def test_a_column_is_saved_and_read_back(tmp_path):
    project = project_of(EVERYTHING, column(name="Given", design_forces=GIVEN))
    save(project, tmp_path / "columns.laft")
    assert load(tmp_path / "columns.laft") == project
