"""Towers against an independent shell program, beam theory and hand calculations."""

import math
import tracemalloc
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx

from engine import (
    Beam,
    Carried,
    Footing,
    JointStiffness,
    Load,
    Posts,
    Site,
    SiteWind,
    StoreyLayup,
    Studs,
    Support,
    SurfaceLoad,
    TowerFloors,
    TowerLoad,
    TowerOpening,
    TowerRoof,
    TowerWind,
)
from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from engine.components.clt.panel_check import PanelForces, panel_utilisations
from engine.design.combinations import Situation
from engine.formula import steps
from engine.members.meshed.tower.study import with_storeys
from engine.model.components.layup import crosswise
from engine.report import Derivation, Figure
from tests.engine.meshed.tower_samples import MATERIALS, TUBE, WIND, core
from tests.helpers import derived, kN, kN_m2, m, project_of, result_of, worst

# These tests are of the model and its loads. Refinement has its own.
pytestmark = pytest.mark.usefixtures("unrefined")

# The core's walls: C24 with 120 mm along, not edge-glued.
EA, GT, MASS = 11000 * 120, 0.75 * 690 * 160, 420e-12 * 160
B, H = 3 * m, 18 * m
EI, GA = EA * 2 * B**3 / 3, GT * 2 * B
SITE = Site(wind=SiteWind(v_b0=26e3, terrain="II"))


def value(result, name):
    assert result.error is None, result.error
    return result.values[name].shown


def on_site(tower):
    return check_project(replace(project_of(tower), site=SITE)).results[tower.name]


def greatest(result, joint, force):
    return max(abs(getattr(forces, force)) for forces in result.joints[joint].forces)


def test_the_bare_tube_has_two_like_sway_modes_and_ten_buckling_factors():
    """OpenSees 3.7 shells give 108.18 mm and 1.092 Hz. The verification page has the rest of that comparison."""
    result = result_of(replace(with_storeys(TUBE, 4), loads=(replace(WIND, direction=0.0),)), materials=MATERIALS)
    assert result.detail.vibration.values[:2] == approx([1.092, 1.092], rel=0.005)
    assert worst(result, "sway").utilisation == approx(108.18 / 128, rel=0.003)
    assert len(result.detail.verified.stability.cases[0].factors) == 10


def test_a_slender_square_tube_is_a_timoshenko_beam(no_buckling):
    height = 60 * m
    result = result_of(core(storeys=(height,), mesh=750.0))
    assert value(result, "top_displacement") == approx(8 * height**4 / (8 * EI) + 8 * height**2 / (2 * GA), rel=0.01)


def test_slip_in_the_joints_adds_the_sway_that_virtual_work_gives(no_buckling):
    rigid = value(result_of(core()), "top_displacement")
    sliding = result_of(core(joints=(JointStiffness(joint="base", slip=5.0),)))
    # The walls along the wind slide. Those across it help, but bend as they do.
    assert 8 * H / (5 * 4 * B) < value(sliding, "top_displacement") - rigid < 8 * H / (5 * 2 * B)
    rocking = result_of(core(joints=(JointStiffness(joint="base", opening=20.0, hinged=True),), mesh=375.0))
    assert value(rocking, "top_displacement") - rigid == approx(8 * H**3 / 2 / (20 * 2 * B**3 / 3), rel=0.03)


def test_slip_between_the_walls_follows_the_theory_of_partial_interaction(no_buckling):
    height, k = 60 * m, 50.0
    joints = ((), (JointStiffness(joint="vertical", slip=k),))
    rigid, slipping = (value(result_of(core(storeys=(height,), joints=j)), "top_displacement") for j in joints)
    # Each corner has the shear flow 3V/8B, except near the base, which holds the joint.
    mu = height / math.sqrt(EA * B / (8 * k))
    free = 4 * (3 / (8 * B)) ** 2 * 8 * height**2 / 2 / k
    assert slipping - rigid == approx(free * (1 - 2 / mu + 2 / mu**2), rel=0.05)


def test_the_joints_carry_the_shear_flow_and_the_overturning_of_beam_theory(no_buckling):
    height = 60 * m
    result = result_of(core(storeys=(height / 2,) * 2, mesh=750.0, averaging=100.0))
    shear, moment, weight = 1.5 * 8 * height / 2, 1.5 * 8 * height**2 / 8, MASS * 9810 * height / 2
    # The flow is that at the centre of the element beside the joint, 375 mm into the web.
    first_moment = B * B / 4 + 375 * (B - 375) / 2
    assert greatest(result, "vertical 2", "shear") == approx(shear * first_moment / (2 * B**3 / 3), rel=0.03)
    tension = max(forces.tension for forces in result.joints["horizontal 2"].forces)
    assert tension == approx(moment * B / 2 / (2 * B**3 / 3) - 0.9 * weight, rel=0.04)
    assert result.reactions[0].racking["wind", None] == approx((8 * height, 8 * height**2 / 2))


def test_overturning_is_checked_once_there_is_a_footing(no_buckling):
    weight, moment = 4 * B * H * MASS * 9810, 1.5 * 8 * H * (H / 2 + 1 * m)
    free = result_of(core())
    assert "overturning" not in [check.id for check in free.checks]
    assert value(free, "overturning") == approx(1.5 * 8 * H**2 / 2 / (0.9 * weight * B / 2))
    footed = result_of(core(footing=Footing(weight=500 * kN, reach=1 * m, depth=1 * m)))
    assert worst(footed, "overturning").utilisation == approx(moment / (0.9 * (weight + 500 * kN) * 2.5 * m))


def test_a_permanent_push_tips_with_the_high_factor_while_the_weight_holds_with_the_low(no_buckling):
    result = result_of(core(loads=(TowerLoad(action="permanent", line=8.0, direction=0.0),)))
    assert value(result, "overturning") == approx(1.2 * 8 * H**2 / 2 / (0.9 * 4 * B * H * MASS * 9810 * B / 2))


def test_wind_without_a_direction_comes_from_every_side_and_keeps_its_case(no_buckling):
    loads = (replace(WIND, case="storm"), TowerLoad(action="wind", axial=-20 * kN, case="storm"))
    result = result_of(core(depth=6 * m, loads=loads))
    across = result_of(core(depth=6 * m, loads=(replace(WIND, direction=90.0),)))
    along = result_of(core(depth=6 * m))
    assert value(result, "top_displacement") == approx(value(across, "top_displacement"), rel=1e-3)
    assert value(along, "top_displacement") < 0.6 * value(across, "top_displacement")
    assert result.reactions[0].by_scenario()["wind/storm"].greatest == approx(-20 * kN)


def test_the_panel_check_finds_what_trying_every_combination_finds(no_buckling):
    loads = (
        WIND,
        TowerLoad(action="snow", axial=300 * kN),
        TowerLoad(action="imposed-A", axial=500 * kN, eccentricity=1 * m),
        TowerLoad(action="imposed-A", point=-30 * kN, at=10 * m, eccentricity=2 * m),
    )
    result = result_of(core(loads=loads, openings=(TowerOpening(x=1 * m, width=1 * m, height=2 * m, storey=1),)))
    statics = result.detail.verified.statics
    parts, table = statics.combiner.envelope.parts, statics.combiner.table(Situation.ULTIMATE)
    points, found = statics.design_points().reshape(-1, 8, len(parts)), {}
    optional = [part for part in parts if part.optional]
    for case, snow, *on in product([None, *{p.case for p in parts} - {None}], *[(0, 1)] * (1 + len(optional))):
        switched = dict(zip(optional, on, strict=True))
        acting = [switched.get(p, p.case == case if p.action == "wind" else snow or p.action != "snow") for p in parts]
        forces = (points @ (table.factors[:, statics.action_of] * acting).T).transpose(1, 0, 2)
        rows = PanelForces(*(forces[i].ravel() for i in (0, 1, 2, 3, 4, 6, 7)))
        for topic, values in panel_utilisations(
            statics.model.layups[0], rows, np.tile(table.k_mod, len(points))
        ).items():
            found[topic.id] = max(found.get(topic.id, 0), values.max())
    assert {name: worst(result, name).utilisation for name in found} == approx(found, rel=1e-4)


def test_site_wind_follows_annex_b_by_hand(no_buckling):
    result = on_site(core(loads=(), depth=3 * m, wind=TowerWind(acceleration_limit=100.0, comfort_factor=1.0)))
    n, mass, z = value(result, "frequency_1"), 4 * 3 * 0.16 * 420, 0.6 * 18
    c_f = (2.4 - 1.4 * math.log10(1 / 0.7) / math.log10(5 / 0.7)) * (0.7 + 0.22 * math.log10(1.169) / math.log10(7))
    v, I_v, L = (
        0.19 * math.log(z / 0.05) * 26,
        1 / math.log(z / 0.05),
        300 * (z / 200) ** (0.67 + 0.05 * math.log(0.05)),
    )
    f = n * L / v
    admittance = [1 / e - (1 - math.exp(-2 * e)) / (2 * e * e) for e in (4.6 * 18 * f / L, 4.6 * 3 * f / L)]
    delta = 0.06 + c_f * 1.25 * 3 * v / (2 * n * mass)
    R2 = math.pi**2 / (2 * delta) * 6.8 * f / (1 + 10.2 * f) ** (5 / 3) * math.prod(admittance)
    B2 = 1 / (1 + 0.9 * (21 / L) ** 0.63)
    k_p = [(x := math.sqrt(2 * math.log(600 * nu))) + 0.6 / x for nu in (n * math.sqrt(R2 / (B2 + R2)), n)]
    factor = (1 + 2 * k_p[0] * I_v * math.sqrt(B2 + R2)) / (1 + 7 * I_v)
    K_x = 5 * (3 * (1 / I_v + 0.5) - 1) * I_v / 9
    acceleration = k_p[1] * c_f * 1.25 * 3 * I_v * v**2 * math.sqrt(R2) * K_x / mass
    assert value(result, "c_s_c_d") == approx(factor, rel=0.002)
    assert worst(result, "acceleration").utilisation == approx(acceleration / 0.1, rel=0.015)
    q_p = [
        (1 + 7 / math.log(max(top, 4) / 0.05)) * 0.625 * (0.19 * math.log(max(top, 4) / 0.05) * 26) ** 2
        for top in range(3, 19, 3)
    ]
    assert result.reactions[0].racking["wind", None].shear == approx(factor * c_f * 9 * sum(q_p), rel=0.003)


def test_doors_pass_their_face_pressure_to_the_walls(no_buckling):
    tower = core(loads=(), wind=TowerWind(method="pressure", c_s_c_d=1.0))
    doors = replace(tower, openings=(TowerOpening(x=1 * m, width=1 * m, height=2 * m),))
    whole, opened = (on_site(entry).detail.verified.statics.solution.balance.applied[1:] for entry in (tower, doors))
    assert opened[:, :3] == approx(whole[:, :3], abs=1e-3)


@pytest.mark.parametrize("plan", [{"sides": 3}, {"sides": 4, "depth": 5 * m}, {"sides": 5}, {"sides": 6}])
def test_the_mesh_weighs_what_the_quantities_count_and_every_part_is_checked(plan, no_buckling):
    tower = core(
        **plan,
        storeys=(3 * m,) * 2,
        openings=(TowerOpening(x=0.4 * m, width=0.9 * m, height=2 * m, wall=2),),
        layups=(StoreyLayup(storey=2, layers=crosswise(30, 30, 30)),),
        floors=TowerFloors(open_at=(3,), loads=(SurfaceLoad(action="imposed-A", area=2 * kN_m2),)),
        columns=Posts(material="C24"),
        roof=TowerRoof(overhang=0.5 * m, studs=Studs(material="C24", per_wall=2, pinned=False, inner_walls=(1, 2))),
        joints=(JointStiffness(joint="floor", slip=10.0, hinged=True), JointStiffness(joint="vertical", slip=10.0)),
    )
    result = result_of(tower)
    assert value(result, "weight") == approx(sum(piece.volume for piece in tower.pieces()) * 420e-12 * 9.81)
    assert {"lintel", "pier", "column.buckling", "stud.section", "drift"} <= {check.id for check in result.checks}
    assert set(result.joints) >= {"base", "vertical", "horizontal", "floor", "inner"}
    made = [check for check in result.checks if check.id != "clamping"]
    assert all(check.derive().value == approx(check.utilisation) for check in made)


def test_a_roof_on_pinned_studs_alone_is_named_as_loose():
    result = result_of(core(roof=TowerRoof(studs=Studs(per_wall=1))))
    assert "mechanism" in str(result.error)
    assert "Roof" in str(result.error)


def test_too_fine_a_mesh_is_refused_before_memory_is_taken():
    result_of(core())
    tracemalloc.start()
    result = result_of(core(mesh=10.0, roof=TowerRoof()))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.error.path == ("mesh",)
    assert peak < 1e6


def test_a_fire_rating_is_checked_on_what_is_left():
    result = result_of(core(fire="R60", columns=Posts(b=240.0, h=240.0), floors=TowerFloors()))
    assert {"fire.buckling", "fire.axial_x", "fire.column.buckling"} <= {check.id for check in result.checks}
    assert derived(worst(result, "fire.axial_x"))["EA"] < 0.7 * EA
    assert result_of(core(fire="R180")).status == "fail"


def test_a_core_carries_a_beam_and_the_foundations_balance(no_buckling):
    beam = Beam(
        name="B",
        material="GL30c",
        b=140.0,
        h=450.0,
        spans=(5 * m,),
        supports=(Support(bearing=100.0), Support(on="Core", at=12 * m)),
        loads=(Load(action="imposed-A", line=10.0),),
    )
    project = check_project(project_of(beam, core(carries=(Carried(member="B", wall=2),))))
    reaction = project.results["Core"].reactions[0]
    assert reaction.forces["imposed-A", None][:2] == approx((0, 25 * kN))
    assert reaction.racking["imposed-A", None].moment == approx(25 * kN * B / 2)
    assert equilibrium(project).holds


def test_the_height_study_finds_the_last_height_that_passes(no_buckling):
    tower = core(storeys=(3 * m,) * 2, loads=(replace(WIND, line=12.0, direction=0.0),), height_study=True)
    result = result_of(tower)
    count = round(value(result, "greatest_height") / 3)
    last, higher = (result_of(replace(with_storeys(tower, n), height_study=False)) for n in (count, count + 1))
    assert (last.status, higher.status) == ("ok", "fail")
    assert str(higher.governing.topic.title) in str(result.messages[0].words)
    assert all(block.draw(600).shapes for block in result.report() if isinstance(block, Figure))
    assert all(steps(*block.results) for block in result.report() if isinstance(block, Derivation))


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"storeys": ()}, ("storeys",)),
        ({"sides": 5, "depth": 2 * m}, ("depth",)),
        ({"openings": (TowerOpening(x=2.5 * m, width=1 * m, height=2 * m),)}, ("openings", 0)),
        ({"openings": (TowerOpening(x=1 * m, width=1 * m, height=2 * m),) * 2}, ("openings", 1)),
        ({"openings": (TowerOpening(x=1 * m, width=1 * m, height=2 * m, wall=5),)}, ("openings", 0, "wall")),
        ({"columns": Posts()}, ("columns",)),
        ({"wind": TowerWind()}, ("wind",)),
        ({"layers": crosswise(100)}, ("layers",)),
        ({"loads": (replace(WIND, end=19 * m),)}, ("loads", 0, "end")),
    ],
)
def test_bad_input_names_its_field(changes, path):
    assert result_of(core(**changes)).error.path == path


def test_buckling_takes_low_permanent_load_where_that_holds_against_the_wind():
    wind = replace(WIND, direction=0.0)
    prop = TowerLoad(action="permanent", line=4.0, direction=180.0)
    propped = result_of(core(self_weight=False, loads=(wind, prop)))
    # 1.5 × 8 − 1.0 × 4 acts as 1.5 times this.
    alone = result_of(core(self_weight=False, loads=(replace(wind, line=8 / 1.5),)))
    assert value(propped, "buckling_factor") == approx(value(alone, "buckling_factor"), rel=0.001)
