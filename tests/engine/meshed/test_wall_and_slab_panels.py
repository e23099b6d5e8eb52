"""Walls with openings and two-way slabs, against the strips, closed forms and statics."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from engine import (
    Beam,
    Column,
    Load,
    Slab,
    SlabOpening,
    SlabPanel,
    SlabPanelLoad,
    SlabSupport,
    Support,
    Wall,
    WallLoad,
    WallOpening,
    WallPanel,
    WallPanelLoad,
)
from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from engine.components.shells.cuts import cut_forces
from engine.model.components.layup import crosswise
from engine.report import Table
from tests.engine.components.test_shell_analysis import navier_deflection
from tests.helpers import derived, kN, kN_m2, m, project_of, result_of, worst

CLT = {"material": "C24", "layers": crosswise(40, 20, 40, 20, 40)}
EDGES = (SlabSupport(x=0.0), SlabSupport(x=4 * m), SlabSupport(y=0.0), SlabSupport(y=4 * m))
CORNERS = tuple(SlabSupport(x=x, y=y, bearing=200.0) for x in (100.0, 3900.0) for y in (100.0, 3900.0))
IMPOSED = SlabPanelLoad(action="imposed-A", area=3 * kN_m2)


def slab(**changes):
    return replace(
        SlabPanel(name="S", **CLT, length=4 * m, width=4 * m, supports=EDGES, loads=(IMPOSED,), mesh=250.0), **changes
    )


def wall(**changes):
    loads = (WallPanelLoad(action="permanent", line=50.0),)
    return replace(WallPanel(name="W", **CLT, length=4 * m, height=3 * m, loads=loads, mesh=250.0), **changes)


def test_a_slab_on_parallel_lines_is_the_strip_with_its_patterning():
    supports = tuple(SlabSupport(x=x * m) for x in (0, 4, 9))
    meshed = result_of(slab(length=9 * m, width=1 * m, supports=supports, mesh=125.0))
    strip = result_of(Slab(name="S", **CLT, spans=(4 * m, 5 * m), loads=(Load(action="imposed-A", area=3 * kN_m2),)))
    for own, other in (("bending_x", "bending"), ("rolling_shear_x", "rolling_shear"), ("w_inst",) * 2, ("w_fin",) * 2):
        assert worst(meshed, own).utilisation == approx(worst(strip, other).utilisation, rel=0.005)
    for own, other in zip(meshed.reactions, strip.reactions, strict=True):
        assert own.forces["imposed-A", None] == approx(other.forces["imposed-A", None], abs=0.01)


def test_a_slab_on_four_edges_spans_both_ways_and_an_opening_weakens_it():
    two_way = result_of(slab(self_weight=False))
    # Navier's edges cannot twist. These can, which adds a little.
    navier = 3 * kN_m2 * navier_deflection(two_way.detail.model.structure.panels[0].section, 4 * m, 4 * m)
    holed = result_of(slab(self_weight=False, openings=(SlabOpening(x=1.5 * m, y=1.5 * m, length=1 * m, width=1 * m),)))
    assert 1 < two_way.values["w_inst"].value / navier < 1.04
    assert worst(holed, "bending_x").utilisation > worst(two_way, "bending_x").utilisation
    assert holed.applied["imposed-A", None] == approx(15 * 3 * kN)


def test_a_corner_column_is_checked_for_punching_and_bearing_by_hand(unrefined):
    result = result_of(slab(supports=CORNERS, self_weight=False))
    reaction = 1.5 * 12 * kN
    assert [r.forces["imposed-A", None].full for r in result.reactions] == approx([12 * kN] * 4)
    force = derived(worst(result, "punching"))
    assert force["u"] == approx(2 * (200 + 80 * math.tan(math.radians(35))), rel=0.01)
    assert force["F_d"] == approx(reaction / kN, rel=0.01)
    assert worst(result, "bearing").utilisation == approx(reaction / 200**2 / (0.8 * 2.5 / 1.25), rel=0.01)


def test_the_deflection_on_points_settles_as_the_mesh_is_refined():
    coarse, fine = (result_of(slab(supports=CORNERS, mesh=size)).values["w_inst"].value for size in (250.0, 100.0))
    assert coarse == approx(fine, rel=0.02)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"supports": EDGES[:1]}, "mechanism"),
        ({"supports": (SlabSupport(x=5 * m),)}, "reaches past the slab"),
        ({"supports": (*EDGES, SlabSupport(x=1 * m, y=1 * m))}, "needs its size"),
        ({"loads": (SlabPanelLoad(action="snow", line=1.0),)}, "either a length or a width"),
        ({"mesh": 10.0}, "the limit is"),
    ],
)
def test_a_slab_that_cannot_be_analysed_says_why(changes, words):
    assert words in str(result_of(slab(**changes)).error)


def test_a_wall_without_openings_buckles_as_the_strip_does():
    loads = (WallPanelLoad(action="permanent", line=300.0), WallPanelLoad(action="wind", area=1 * kN_m2))
    meshed = result_of(wall(loads=loads, self_weight=False, mesh=150.0, length=1.5 * m))
    loads = (WallLoad(action="permanent", axial=300.0), WallLoad(action="wind", area=1 * kN_m2))
    strip = result_of(Wall(name="W", **CLT, height=3 * m, loads=loads, self_weight=False))
    assert worst(meshed, "buckling").utilisation == approx(worst(strip, "buckling").utilisation, rel=0.02)


def test_lintels_and_piers_carry_what_statics_gives_them():
    result = result_of(
        wall(openings=(WallOpening(x=1 * m, width=2 * m, height=2.5 * m),), self_weight=False, mesh=125.0)
    )
    statics = result.detail.verified.statics
    forces = {(cut.lintel, index): cut_forces(statics, cut)[0][:, 0] for index, cut in enumerate(statics.model.cuts)}
    assert [N for (lintel, _), (N, _, _) in forces.items() if not lintel] == approx([-100 * kN] * 4)
    ends = [values for (lintel, _), values in forces.items() if lintel]
    assert [abs(V) for _, V, _ in ends] == approx([50 * kN, 0, 50 * kN], abs=1)
    assert abs(ends[0][2]) + abs(ends[1][2]) == approx(50 * (2 * m) ** 2 / 8)
    assert 0 < abs(ends[0][2]) < 50 * (2 * m) ** 2 / 12
    assert worst(result, "lintel").utilisation > worst(result, "pier").utilisation


def test_a_point_load_is_checked_on_its_contact_and_racking_lifts_either_end():
    loads = (WallPanelLoad(action="snow", point=90 * kN, at=2 * m), WallPanelLoad(action="wind", racking=40 * kN))
    result = result_of(wall(loads=loads))
    assert worst(result, "top_bearing").utilisation == approx(1.5 * 90 * kN / (100 * 120) / (0.9 * 21 / 1.25))
    assert result.reactions[0].racking["wind", None] == approx((40 * kN, 40 * kN * 3 * m))
    assert result.values["uplift_1"].value > 30


def test_both_panels_pass_their_loads_down_to_the_foundations():
    supports = (SlabSupport(x=0.0, on="W"), *(SlabSupport(x=4 * m, y=y, on=f"C{y:g}") for y in (0.0, 4 * m)))
    columns = [Column(name=f"C{y}", material="GL30c", b=200.0, h=200.0, length=3 * m) for y in (0, 4000)]
    carrier = Beam(name="B", material="GL30c", b=190.0, h=630.0, spans=(4 * m,), supports=(Support(bearing=200.0),) * 2)
    door = WallOpening(x=0.5 * m, width=1 * m, height=2 * m)
    project = check_project(project_of(slab(supports=supports), wall(on="B", openings=(door,)), carrier, *columns))
    balance = equilibrium(project)
    assert balance.holds
    assert balance.balances["imposed-A", None].foundations == approx(16 * 3 * kN)
    assert sum(r.forces["imposed-A", None].full for r in project.results["B"].reactions) == approx(24 * kN)


@pytest.mark.parametrize(("panel", "check"), [(slab(fire="R60"), "bending_x"), (wall(fire="R60"), "buckling")])
def test_fire_is_checked_on_what_is_left(panel, check):
    result = result_of(panel)
    assert derived(worst(result, f"fire.{check}"))["EI"] < 0.7 * derived(worst(result, check))["EI"]
    assert result_of(replace(panel, fire="R180")).status == "fail"


def test_racking_that_acts_either_way_does_not_cancel_itself_in_buckling():
    calm = result_of(wall())
    racked = result_of(wall(loads=(*wall().loads, WallPanelLoad(action="wind", racking=200 * kN))))
    assert racked.values["buckling_factor"].value < 0.6 * calm.values["buckling_factor"].value


def test_line_loads_within_a_contact_length_add_to_its_point_load():
    point = WallPanelLoad(action="permanent", point=40 * kN, at=1 * m, contact=200.0)
    lines = (
        WallPanelLoad(action="permanent", line=50.0),
        WallPanelLoad(action="permanent", line=100.0, start=1.05 * m, end=3 * m),
        WallPanelLoad(action="permanent", line=70.0, start=2 * m),
    )
    supports = (Support(on="W"), Support())
    floor = Slab(
        name="S",
        **CLT,
        spans=(4 * m,),
        supports=supports,
        self_weight=False,
        loads=(Load(action="permanent", area=5 * kN_m2),),
    )
    result = check_project(project_of(floor, wall(loads=(point, *lines)))).results["W"]
    assert derived(worst(result, "top_bearing"))["F_d"] == approx(1.35 * (40 + 0.2 * (50 + 10) + 0.05 * 100), rel=0.002)


@pytest.mark.parametrize(("length", "at"), [(600.0, 500.0), (1500.0, 50.0), (4 * m, 3.1 * m)])
def test_a_wall_passes_down_the_moment_of_its_loads(length, at):
    loads = (WallPanelLoad(action="permanent", point=30 * kN, at=at),)
    above = wall(length=length, loads=loads, self_weight=False, on="B", at=0.0)
    beam = Beam(name="B", material="GL30c", b=190.0, h=540.0, spans=(length,), self_weight=False)
    reactions = check_project(project_of(above, beam)).results["B"].reactions
    lever_rule = [30 * kN * (1 - at / length), 30 * kN * at / length]
    assert [reaction.forces["permanent", None].full for reaction in reactions] == approx(lever_rule)


def test_a_narrow_racked_wall_gives_its_connections_a_pull():
    racked = wall(length=700.0, loads=(WallPanelLoad(action="wind", racking=2 * kN),), self_weight=False)
    # Between beam theory's mean over the outer quarter and its value at the very end.
    assert 4.5 <= -result_of(racked).reactions[0].peak["wind", None].least / (2 * kN * 3 * m / 700**2) <= 6


def test_the_stress_under_a_load_near_a_wall_s_end_does_not_depend_on_the_entered_mesh():
    loads = (WallPanelLoad(action="permanent", point=130 * kN, at=100.0, contact=200.0),)
    coarse, fine = (result_of(wall(length=1400.0, height=1400.0, loads=loads, mesh=size)) for size in (1 * m, 60.0))
    assert worst(coarse, "buckling").utilisation == approx(worst(fine, "buckling").utilisation, rel=0.05)


@pytest.mark.parametrize("size", [{"area": 3 * kN_m2}, {"line": 3.0, "y": 500.0, "length": 8 * m}])
def test_a_slab_s_loads_are_patterned_by_bay_and_the_bays_are_listed(size):
    supports = tuple(SlabSupport(x=x * m) for x in (0, 4, 8))
    loads = (SlabPanelLoad(action="imposed-A", **size),)
    result = result_of(slab(length=8 * m, width=1 * m, supports=supports, loads=loads, self_weight=False))
    # Two equal spans with one of them loaded, less a little for shear deformation.
    end, span_load = result.reactions[0].forces["imposed-A", None], 3.0 * 4 * m / (1 * m)
    assert (end.least, end.greatest) == approx((-span_load / 16, 7 * span_load / 16), abs=0.005 * span_load)
    assert "bay" in str(worst(result, "w_inst").combination())
    (table,) = (block for block in result.report() if isinstance(block, Table) and str(block.header[0]) == "Bay")
    listed = [" ".join(" ".join(map(str, row)).split()) for row in table.rows]
    assert listed == ["1 0 m to 4 m 0 m to 1 m", "2 4 m to 8 m 0 m to 1 m"]


@pytest.mark.parametrize("walls_end", [4 * m, 5.5 * m])
def test_a_balcony_is_held_to_twice_its_overhang(walls_end):
    supports = (*EDGES[:2], *(replace(edge, end=walls_end) for edge in EDGES[2:]))
    result = result_of(slab(length=5.5 * m, supports=supports, loads=(replace(IMPOSED, x=4 * m),)))
    assert derived(worst(result, "w_inst"))["l"] == 3.0


@pytest.mark.parametrize("walls", [(0.0,), (0.0, 12 * m)])
def test_walls_at_the_ends_of_a_long_balcony_do_not_excuse_its_deflection(walls):
    supports = (SlabSupport(y=0.0, fixed=True), *(SlabSupport(x=x) for x in walls))
    result = result_of(slab(length=12 * m, width=2 * m, supports=supports, self_weight=False))
    section, q, l = result.detail.model.structure.panels[0].section, 3 * kN_m2, 2 * m
    tip = q * l**4 / (8 * section.bending[1]) + q * l**2 / (2 * section.shear[1])
    assert worst(result, "w_inst").utilisation == approx(tip / (2 * l / 300), rel=0.06)


def test_an_overhang_straight_out_from_a_column_is_held_to_twice_its_length():
    load = SlabPanelLoad(action="permanent", point=20 * kN, x=4.9 * m, y=100.0)
    result = result_of(
        slab(length=4.9 * m, supports=CORNERS, loads=(replace(load, y=3.9 * m), load), self_weight=False)
    )
    assert derived(worst(result, "w_inst"))["l"] == approx(2.0)


@pytest.mark.parametrize("through_wall", [False, True])
def test_the_foundations_balance_where_a_line_load_reaches_a_beam_in_pieces(through_wall):
    on = "W" if through_wall else "B"
    lines = (SlabSupport(x=0.0, end=1.5 * m, on=on, at=0.0), SlabSupport(x=0.0, start=2.5 * m, on=on, at=2.5 * m))
    point = WallLoad(action="imposed-A", axial_point=10 * kN, x=1 * m)
    members = (
        slab(supports=(EDGES[1], *lines), mesh=500.0),
        Wall(name="W", **CLT, height=3 * m, length=4 * m, loads=(point,), on="B"),
        Beam(name="B", material="GL30c", b=190.0, h=450.0, spans=(4 * m,)),
    )
    proof = equilibrium(check_project(project_of(*members)))
    assert proof.holds
    assert not proof.mismatches
    balance = proof.balances["imposed-A", None]
    assert (balance.foundations, balance.gained) == approx(((3 * 16 + 10) * kN, 0), abs=1e-3)


@pytest.mark.parametrize("below", [Wall(name="W", **CLT, height=3 * m), wall(mesh=500.0)])
def test_a_wall_that_a_slab_is_fixed_to_does_not_pass_without_the_moment(below):
    balcony = slab(width=1 * m, supports=(SlabSupport(y=0.0, fixed=True, on="W"),))
    result = check_project(project_of(balcony, below)).results["W"]
    assert math.isnan(worst(result, "clamping").utilisation)
    assert result.status != "ok"


@pytest.mark.parametrize(("size", "across"), [({"line": 200.0}, 0.0), ({"area": 2.0, "width": 100.0}, 100.0)])
def test_a_short_line_or_a_small_area_punches_as_a_point_load_does(size, across, unrefined):
    load = SlabPanelLoad(action="permanent", x=2 * m, y=2 * m, length=100.0, **size)
    found = derived(worst(result_of(slab(loads=(load,))), "punching"))
    perimeter = 2 * (100 + across) + 4 * 160 * math.tan(math.radians(35))
    assert found["V_yz"] == approx(1.35 * 20 * kN / perimeter)


def test_a_point_load_that_lifts_a_slab_bears_on_it_as_one_that_presses():
    for sense in (1, -1):
        load = SlabPanelLoad(action="wind", point=sense * 20 * kN, x=2 * m, y=2 * m, contact=100.0)
        assert derived(worst(result_of(slab(loads=(load,))), "bearing"))["F_c,90,d"] == approx(sense * 1.5 * 20)
