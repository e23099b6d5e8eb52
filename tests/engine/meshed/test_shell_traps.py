"""Inputs that a mesh, an average or a choice of load case could let pass, against closed forms and statics."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from engine import (
    Beam,
    Carried,
    Column,
    ColumnLoad,
    JointStiffness,
    Layer,
    Load,
    Posts,
    SlabPanelLoad,
    SlabSupport,
    StoreyLayup,
    Studs,
    Support,
    TowerFloors,
    TowerLoad,
    TowerOpening,
    TowerRoof,
    TowerWind,
    WallOpening,
    WallPanelLoad,
)
from engine.building.checking import check_project
from engine.codes.en1991 import gusts
from engine.components.shells.cuts import cut_forces
from engine.components.shells.section import shell_section, stiffnesses
from engine.formula import traced
from engine.model.components.layup import crosswise
from engine.model.meshed.base import SurfaceLoad
from tests.engine.components.test_layup import layup
from tests.engine.dossier.test_printed_steps import faults_in
from tests.engine.meshed.test_tower import on_site
from tests.engine.meshed.test_wall_and_slab_panels import EDGES, slab, wall
from tests.engine.meshed.tower_samples import WIND, core
from tests.helpers import derived, kN, kN_m2, kNm, m, project_of, result_of, worst

THIN = crosswise(20, 20, 20)


def plate_buckling(section, width, height):
    """Of a simply supported orthotropic Mindlin plate, in N/mm, by Navier's solution."""
    (D_x, D_y, D_xy), (S_x, S_y), b = section.bending, section.shear, math.pi / width
    loads = []
    for a in np.arange(1, 12) * math.pi / height:
        turning = [[D_x * a * a + D_xy * b * b + S_x, D_xy * a * b], [D_xy * a * b, D_y * b * b + D_xy * a * a + S_y]]
        coupling = np.array([S_x * a, S_y * b])
        loads.append((S_x * a * a + S_y * b * b - coupling @ np.linalg.solve(turning, coupling)) / a**2)
    return min(loads)


@pytest.mark.parametrize("size", [3 * m, None])
def test_no_mesh_lets_a_tube_buckle_later_than_its_walls_do_as_plates(size):
    loads = (TowerLoad(action="permanent", axial=1000 * kN),)
    held = {"roof": TowerRoof(), "joints": tuple(JointStiffness(joint=j, hinged=True) for j in ("floor", "base"))}
    result = result_of(core(layers=THIN, storeys=(9 * m,), loads=loads, mesh=size, self_weight=False, **held))
    critical = plate_buckling(result.detail.model.structure.panels[0].section, 3 * m, 9 * m)
    check = derived(worst(result, "buckling"))
    assert (0.5 if size else 0.85) < check["α_red"] * 1.35 * 1000 * kN / (12 * m) / critical < 1.0
    assert result.status == "fail"


def test_the_allowance_for_the_mesh_covers_what_refining_it_finds(unrefined):
    tower = core(sides=3, side=3.5 * m, storeys=(16 * m,), mesh=None)
    usual, fine = (result_of(replace(tower, mesh=size)).detail.verified.stability.cases for size in (None, 300.0))
    assert min(case.factors[0] for case in usual) > 1.03 * min(case.factors[0] for case in fine)
    assert 0.9 < min(case.panels.reduced for case in usual) / min(case.factors[0] for case in fine) < 1


def test_a_sway_mode_does_not_hide_the_local_one_that_the_mesh_overrates(unrefined):
    def case(height, mesh):
        loads = (TowerLoad(action="permanent", axial=3000 * kN),)
        result = result_of(core(storeys=(height,), mesh=mesh, self_weight=False, loads=loads))
        return result.detail.verified.stability.cases[0], derived(worst(result, "buckling"))

    # The walls of a short tube buckle locally at the same load as those of a tall one.
    (tall, printed), (short, _) = case(48.5 * m, 1000.0), case(18 * m, 375.0)
    assert printed["α_FE"] > tall.factors[0] > short.factors[0] > printed["α_red"]


@pytest.mark.parametrize(("glued", "share", "E_90"), [(False, 0.75, 0), (True, 1, 370)])
def test_a_shell_of_one_material_has_the_stiffness_of_a_plate(glued, share, E_90):
    section = shell_section(layup(crosswise(30, 40, 30), edge_glued=glued))
    assert section.membrane == approx((60 * 11000 + 40 * E_90, 40 * 11000 + 60 * E_90, share * 690 * 100))
    inner, outer = 40**3 / 12, (100**3 - 40**3) / 12
    D_xy = share * 690 * 100**3 / 12
    assert section.bending == approx((11000 * outer + E_90 * inner, 11000 * inner + E_90 * outer, D_xy))
    assert section.shear == approx((70**2 / (30 / 690 + 40 / 50), 5 / 6 * 690 * 40))


def test_a_glued_shell_without_cross_layers_derives_its_stiffness_across():
    results = stiffnesses(layup((Layer(t=30), Layer(t=50)), edge_glued=True), traced)
    found = {result.name: result.value for result in results}
    assert (found["A_y"], found["D_y"]) == approx((370 * 80, 370 * 80**3 / 12))
    assert not list(faults_in(results))


@pytest.mark.parametrize("pattern", [False, True])
def test_a_moment_alone_buckles_a_wall_whatever_its_action(pattern):
    def buckling(action, factor):
        loads = (WallPanelLoad(action=action, moment=100 * kNm / factor, at=2 * m, pattern=pattern and factor == 1.5),)
        return result_of(wall(layers=THIN, loads=loads, self_weight=False)).values["buckling_factor"].value

    assert buckling("snow", 1.5) == approx(buckling("permanent", 1.35), rel=0.01)


def test_wind_from_every_side_finds_the_wall_that_an_eccentric_load_presses(unrefined):
    heavy = TowerLoad(action="permanent", axial=900 * kN, eccentricity=1.4 * m, direction=180.0)
    factors = [
        result_of(core(storeys=(12 * m,), loads=(heavy, replace(WIND, direction=angle))))
        .values["buckling_factor"]
        .value
        for angle in (None, 180.0)
    ]
    assert factors[0] <= 1.001 * factors[1]


def test_point_loads_in_one_place_on_a_wall_add_up(unrefined):
    beam = Beam(
        name="B",
        material="GL30c",
        b=100.0,
        h=450.0,
        spans=(4 * m,),
        supports=(Support(bearing=100.0), Support(on="W", at=2 * m)),
        loads=(Load(action="snow", line=10.0),),
        self_weight=False,
    )
    loads = (
        WallPanelLoad(action="permanent", point=60 * kN, at=2 * m),
        WallPanelLoad(action="snow", point=50 * kN, at=2 * m),
        WallPanelLoad(action="snow", point=30 * kN, at=3 * m),
    )
    result = check_project(project_of(beam, wall(loads=loads))).results["W"]
    assert derived(worst(result, "top_bearing"))["F_d"] == approx(1.2 * 60 + 1.5 * (50 + 20), rel=0.002)


def test_point_loads_in_one_place_on_a_slab_add_up():
    loads = tuple(
        SlabPanelLoad(action=action, point=20 * kN, x=2 * m, y=2 * m) for action in ("permanent", "imposed-A")
    )
    result = result_of(slab(loads=(*loads, replace(loads[0], x=1 * m))))
    assert derived(worst(result, "punching"))["F_d"] == approx(2.7 * 20, rel=0.002)
    assert worst(result, "bearing").utilisation == approx(2.7 * 20 * kN / 150**2 / (0.8 * 2.5 / 1.25), rel=0.002)


def test_a_short_line_support_is_checked_for_punching():
    result = result_of(slab(supports=(*EDGES, SlabSupport(x=2 * m, start=1.95 * m, end=2.05 * m)), self_weight=False))
    check = derived(worst(result, "punching"))
    assert check["u"] == approx(2 * 100 + 4 * 160 * math.tan(math.radians(35)))
    assert check["F_d"] * kN == approx(1.5 * 100 * result.reactions[4].forces["imposed-A", None].greatest)


@pytest.mark.parametrize("averaging", [500.0, 2000.0])
def test_averaging_leaves_a_narrow_wall_its_overturning(averaging, unrefined):
    loads = (WallPanelLoad(action="wind", racking=2 * kN),)
    result = result_of(wall(length=500.0, loads=loads, self_weight=False, averaging=averaging, mesh=None))
    edge = 1.5 * 2 * kN * 3 * m * 6 / 500**2
    # Even forces of two thirds of the edge's, over each half, have the same moment.
    assert result.values["uplift_1"].value == approx(2 / 3 * edge, rel=0.03)
    # The rigid foot keeps the section from warping in shear, which adds a little to beam theory's stress at the edge.
    assert 1 <= worst(result, "axial_x").utilisation / (edge / 120 / (1.1 * 14.5 / 1.25)) < 1.06


def test_columns_under_floors_that_no_wall_holds_are_unbraced():
    floors = TowerFloors(free_of=(1, 2, 3, 4))
    held, free = (
        result_of(core(storeys=(3 * m,), floors=entry, columns=Posts(pinned=False)))
        for entry in (TowerFloors(), floors)
    )
    lengths = [{v for k, v in derived(worst(r, "column.buckling")).items() if k.startswith("l_")} for r in (held, free)]
    assert (max(lengths[0]), max(lengths[1])) == (3, 6)
    assert (held.status, free.status) == ("ok", "error")


@pytest.mark.parametrize(("inner_walls", "status"), [((), "error"), ((1, 2, 3), "ok")])
def test_a_roof_that_stands_by_the_fixed_ends_of_its_studs_does_not_pass(inner_walls, status):
    roof = TowerRoof(studs=Studs(pinned=False, per_wall=2, height=1 * m, inner_walls=inner_walls))
    result = result_of(core(storeys=(3 * m,), floors=TowerFloors(), roof=roof, loads=(replace(WIND, line=1.0),)))
    assert result.status == status


def test_a_load_near_a_tower_s_base_does_not_miss_the_wall():
    load = TowerLoad(action="permanent", axial=1200 * kN, at=200.0)
    result = result_of(core(storeys=(3 * m,), loads=(load,), self_weight=False))
    assert derived(worst(result, "axial_x"))["N_x"] == approx(-1.35 * 100, rel=0.01)


def test_a_column_on_a_tower_bears_on_the_layers_of_its_own_storey():
    post = Column(name="C", material="GL30c", b=90.0, h=90.0, length=1 * m, on="Core", self_weight=False)
    post = replace(post, loads=(ColumnLoad(action="permanent", axial=20 * kN),))
    tower = core(storeys=(3 * m,) * 2, layups=(StoreyLayup(storey=2, layers=THIN),), loads=(), roof=TowerRoof())
    check = worst(check_project(project_of(post, tower)).results["Core"], "top_bearing")
    assert check.utilisation == approx(1.35 * 20 * kN / (90 * 40) / derived(check)["f_c,0,d"])


def test_the_pull_under_a_tower_s_column_is_reported():
    """Floors that no wall holds hang on the four columns alone."""
    floors = TowerFloors(free_of=(1, 2, 3, 4), loads=(SurfaceLoad(action="wind", area=-2 * kN_m2),))
    result = result_of(core(storeys=(3 * m,), floors=floors, columns=Posts(pinned=False), loads=(), self_weight=False))
    assert any("column: anchor for 6.75" in str(message.words) for message in result.messages)


def test_the_shear_where_a_wall_ends_under_a_slab_is_that_of_a_fine_mesh(monkeypatch):
    supports = (*EDGES[:2], SlabSupport(x=2 * m, end=1.2 * m))
    loads = (SlabPanelLoad(action="imposed-A", area=8 * kN_m2),)
    usual = result_of(slab(width=2 * m, supports=supports, loads=loads, mesh=250.0))
    # The fine mesh runs out of unknowns before it settles, so its last figure is taken without a verdict.
    monkeypatch.setattr("engine.components.shells.convergence.Refinement.judged", lambda found: found.result)
    fine = result_of(replace(usual.member, mesh=50.0))
    assert worst(usual, "rolling_shear_y").utilisation > 0.95 * worst(fine, "rolling_shear_y").utilisation


def test_the_roof_s_joint_holds_its_overhang_down_as_well():
    roof = TowerRoof(overhang=1.5 * m, loads=(SurfaceLoad(action="wind", area=-2 * kN_m2),))
    result = result_of(core(storeys=(3 * m,), loads=(), self_weight=False, mesh=375.0, roof=roof))
    mean = 1.5 * 2 * kN_m2 * (6 * m) ** 2 / (12 * m)
    assert 1 < max(abs(forces.transverse) for forces in result.joints["roof"].forces) / mean < 1.4


def test_a_pier_that_is_one_element_wide_brings_its_moment_to_the_joint():
    door = WallOpening(x=300.0, width=1.4 * m, height=1 * m)
    loads = (WallPanelLoad(action="wind", racking=10 * kN),)
    result = result_of(wall(length=2 * m, openings=(door,), loads=loads, self_weight=False, mesh=300.0))
    statics = result.detail.verified.statics
    (N, _, M), width = cut_forces(statics, next(cut for cut in statics.model.cuts if not cut.lintel))
    # The mean over the pier's outer third.
    edge = 1.5 * (np.abs(N) / width + 4 * np.abs(M) / width**2).max()
    assert result.values["uplift_1"].value == approx(edge, rel=0.15)


@pytest.mark.parametrize("zeta", [0.6, 1.0, 2.0])
def test_k_x_is_the_integral_of_the_gust_load_over_the_mode(zeta):
    """The fluctuating load follows the mean speed, since the gusts' deviation is the same at every height."""
    z = (np.arange(5000) + 0.5) / 5000
    speed = np.log(z * 50 / 0.05) / math.log(30 / 0.05)
    assert gusts.mode_coefficient(zeta, 30, 0.05) == approx(
        (speed * z**zeta).sum() / (z ** (2 * zeta)).sum(), rel=0.003
    )


def test_a_top_heavy_tower_that_rocks_has_the_modal_mass_of_a_straight_mode():
    tower = core(
        loads=(TowerLoad(action="permanent", axial=981 * kN),),
        joints=(JointStiffness(joint="base", opening=5.0, hinged=True),),
        wind=TowerWind(acceleration_limit=100.0),
    )
    found = derived(worst(on_site(tower), "acceleration"))
    assert found["ζ"] == 1
    assert found["m_e"] == approx(4 * 3 * 0.16 * 420 + 3 * 100_000 / 18, rel=0.01)


def test_a_lintel_is_checked_under_a_point_load_as_a_beam():
    """The piers are so slender that the lintel is all but simply supported, on their centres."""
    door, load = WallOpening(x=60.0, width=2 * m, height=2.75 * m), WallPanelLoad(action="snow", point=5 * kN, at=860.0)
    result = result_of(wall(length=2120.0, openings=(door,), loads=(load,), self_weight=False))
    moment = 1.5 * 5 * kN * (830 * 1230 / 2060 - 100 / 8)
    assert worst(result, "lintel").utilisation == approx(moment / (40 * 250**2 / 6) / (0.9 * 14.5 / 1.25), rel=0.06)


def test_a_slab_s_line_loads_give_the_shear_and_moment_of_statics_wherever_they_lie():
    def forces(x, check):
        load = SlabPanelLoad(action="snow", line=10.0, x=x, width=4 * m)
        return derived(worst(result_of(slab(supports=EDGES[:2], loads=(load,), self_weight=False, mesh=1 * m)), check))

    assert abs(forces(200.0, "rolling_shear_x")["V_xz"]) == approx(15 * 3.8 / 4, rel=0.01)
    assert abs(forces(1800.0, "bending_x")["M_x"]) == approx(15 * 1.8 * 2.2 / 4, rel=0.01)


def test_a_core_s_lintel_is_checked_under_the_beam_that_rests_on_it():
    beam = Beam(
        name="B",
        material="GL30c",
        b=100.0,
        h=450.0,
        spans=(4 * m,),
        supports=(Support(bearing=100.0), Support(on="Core")),
        loads=(Load(action="snow", line=10.0),),
        self_weight=False,
    )
    door = TowerOpening(x=60.0, width=2880.0, height=2.75 * m, wall=2)
    tower = core(
        storeys=(3 * m,),
        loads=(),
        self_weight=False,
        openings=(door,),
        carries=(Carried(member="B", wall=2, x=1.1 * m),),
        joints=(JointStiffness(joint="vertical", slip=0.01, opening=0.01, hinged=True),),
    )
    found = derived(worst(check_project(project_of(beam, tower)).results["Core"], "lintel"))
    # A portal frame with fixed feet: the corners take P·a·b/l over k + 2, where k is the ratio of stiffnesses.
    free, k = 30 * 1.07 * 1.87 / 2.94, (40 * 250**3 / 2.94) / (120 * 60**3 / 2.75)
    assert abs(found["M_s,d"]) == approx(free - 30 * 0.1 / 8 - free / (k + 2), rel=0.02)
