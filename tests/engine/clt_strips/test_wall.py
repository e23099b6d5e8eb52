"""Walls against the published block in Bergen (2020) and statics by hand."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from engine import Beam, EndBearing, Link, Load, Support, Wall, WallLoad, WallOpening, WallPanel, WallPanelLoad
from engine.building.checking import check_project
from engine.formula import steps
from engine.model.components.layup import DeclaredStrengths, crosswise
from engine.report import Derivation
from tests.engine.clt_strips.samples import MATERIALS
from tests.engine.dossier.test_printed_steps import faults_in
from tests.helpers import derived, kN, kN_m2, m, project_of, result_of, worst

BARE = Wall(name="W", material="C24", layers=crosswise(30, 40, 30), height=2.7 * m, self_weight=False)
LEVEL_1 = replace(
    BARE,
    material="Stiff",
    charring_rate=0.7,
    fall_off=False,
    loads=tuple(
        WallLoad(action=action, axial=size)
        for action, size in {"permanent": 19.496, "imposed-A": 9.6, "snow": 2.56, "wind": 1.072}.items()
    ),
)
REACH = 2700 / 4 * math.tan(math.radians(30))
W_NET = 1000 * (100**3 - 40**3) / 12 / 50


def results(*members):
    return check_project(project_of(*members)).results


@pytest.mark.parametrize(("eccentric", "published", "status"), [(False, 0.90, "ok"), (True, 1.11, "fail")])
def test_the_published_wall_in_fire(eccentric, published, status):
    result = result_of(replace(LEVEL_1, fire_eccentricity=eccentric), fire="R60", materials=MATERIALS)
    found = derived(worst(result, "fire.buckling"))
    assert (round(found["η"], 2), round(found["N_c,d"], 2), result.status) == (published, 24.81, status)
    assert found.get("e_fi") == (approx(35) if eccentric else None)


@pytest.mark.parametrize(("section", "f_c_x"), [("net", 30.0), ("gross", 18.0)])
def test_a_declared_strength_makes_a_wall_as_slender_as_that_grade_would(section, f_c_x):
    """Both are 30 MPa on the upright layers. However strong, a wall stays below Euler's load."""
    declared = DeclaredStrengths(section=section, f_c_x=f_c_x)
    wall = replace(BARE, height=6 * m, declared=declared, loads=(WallLoad(action="permanent", axial=50.0),))
    EI, GA = 11_000 * W_NET * 50, 70**2 * 1000 / (30 / 690 + 40 / 50)
    euler = 7400 / 11_000 / (6000**2 / (math.pi**2 * EI) + 1 / GA)
    check = worst(result_of(wall), "buckling")
    assert derived(check)["λ_rel"] == approx(math.sqrt(30 * 60 * 1000 / euler))
    assert 1.35 * 50 * kN / check.utilisation < euler * 0.6 / 1.25
    assert list(faults_in([check.derive()])) == []


@pytest.mark.parametrize(("own", "warned"), [(None, True), (0.0, False)])
def test_an_eccentricity_that_misses_the_walls_own_loads_is_named(own, warned):
    wall = replace(BARE, eccentricity=40.0, loads=(WallLoad(action="permanent", axial=50.0, eccentricity=own),))
    assert any("arriving reactions only" in str(message.words) for message in result_of(wall).messages) == warned


def test_fire_on_both_faces_leaves_the_centre_in_place():
    wall = replace(LEVEL_1, layers=crosswise(40, 30, 40, 30, 40), fire_faces=2)
    found = derived(worst(result_of(wall, fire="R60", materials=MATERIALS), "fire.buckling"))
    assert "e_fi" not in found
    assert found["i"] == approx(40 / math.sqrt(12))


@pytest.mark.parametrize(("ends", "l_ef", "M"), [("pinned", 2700, 1 / 8), ("cantilever", 5400, 1 / 2)])
def test_buckling_with_wind_by_hand(ends, l_ef, M):
    loads = (WallLoad(action="permanent", axial=20), WallLoad(action="wind", area=2 * kN_m2))
    EI, EA, GA = 11000 * W_NET * 50, 11000 * 60e3, 70**2 * 1000 / (30 / 690 + 40 / 50)
    relative = l_ef / math.sqrt(EI / (EA * (1 + math.pi**2 * EI / (GA * l_ef**2)))) / math.pi * math.sqrt(21 / 7400)
    k = 0.5 * (1 + 0.1 * (relative - 0.3) + relative**2)
    expected = (24e3 / 60e3 * (k + math.sqrt(k**2 - relative**2)) / 21 + 3 * M * 2700**2 / W_NET / 24) / (1.1 / 1.25)
    assert worst(result_of(replace(BARE, loads=loads, ends=ends)), "buckling").utilisation == approx(expected)


def test_eccentricity_bends_the_wall():
    result = result_of(replace(BARE, loads=(WallLoad(action="permanent", axial=100, eccentricity=-20),)))
    assert derived(worst(result, "buckling"))["M_y,d"] == approx(1.35 * 100 * 0.02)


def test_tension_with_bending():
    loads = (
        WallLoad(action="permanent", axial=10),
        WallLoad(action="wind", axial=-100),
        WallLoad(action="wind", line=1),
    )
    result = result_of(replace(BARE, loads=loads))
    expected = (140 / 60 / 14.5 + 1.5 * 2700**2 / 8 / W_NET / 24) / (1.1 / 1.25)
    assert worst(result, "tension").utilisation == approx(expected)
    assert result.values["uplift_1"].shown == approx(141)


def beam_on(wall, at):
    loads = (Load(action="permanent", line=20),)
    supports = (Support(on=wall, at=at), Support())
    return Beam(
        name="B", material="GL30c", b=140, h=450, spans=(4 * m,), supports=supports, loads=loads, self_weight=False
    )


@pytest.mark.parametrize(
    ("at", "spread"), [(2 * m, 140 + 2 * REACH), (0.0, (140 + REACH) / 2), (None, (140 + REACH) / 2)]
)
def test_a_beam_s_load_spreads_evenly_or_at_the_wall_s_end_as_a_triangle(at, spread):
    wall = results(beam_on("W", at), replace(BARE, length=5 * m))["W"]
    assert derived(worst(wall, "buckling"))["N_c,d"] == approx(1.35 * 40e3 / spread)
    assert worst(wall, "top_bearing").utilisation == approx(1.35 * 40e3 / (140 * 60) / (0.6 * 21 / 1.25))
    assert wall.reactions[0].forces["permanent", None].full == approx(40 / 5)


def test_neighbouring_point_loads_add_where_they_overlap():
    loads = tuple(WallLoad(action="permanent", axial_point=10 * kN, x=x * m) for x in (2.0, 2.5, 4.0))
    found = derived(worst(result_of(replace(BARE, length=6 * m, loads=loads)), "buckling"))
    assert found["N_c,d"] == approx(1.35 * 20e3 / (100 + 2 * REACH))


def test_a_point_load_stays_in_its_place_all_the_way_down():
    upper, lower = replace(BARE, length=5 * m, on="V"), replace(BARE, name="V", length=5 * m, on="G", at=1 * m)
    girder = Beam(name="G", material="GL30c", b=215, h=630, spans=(8 * m,), self_weight=False)
    found = results(beam_on("W", 1 * m), upper, lower, girder)
    assert worst(found["V"], "buckling").utilisation == approx(worst(found["W"], "buckling").utilisation)
    assert [r.forces["permanent", None].full for r in found["G"].reactions] == approx([30e3, 10e3])
    assert derived(worst(found["G"], "top_bearing"))["F_c,90,d"] == approx(1.35 * 40e3 / (140 + 2 * REACH))


AT_THE_END = replace(BARE, length=3 * m, loads=(WallLoad(action="permanent", axial_point=40 * kN, x=0.0),))
PEAK = 2 * 1.35 * 40e3 / (100 + REACH)


def says(result, words):
    return any(words in " ".join(str(message.words).split()) for message in result.messages)


def test_the_peak_at_a_wall_s_end_reaches_every_wall_below():
    lower = replace(AT_THE_END, loads=())
    found = results(replace(AT_THE_END, on="V"), replace(lower, name="V", on="U"), replace(lower, name="U"))
    for name in "WVU":
        assert derived(worst(found[name], "buckling"))["N_c,d"] == approx(PEAK)
    printed = [step for block in found["U"].report() if isinstance(block, Derivation) for step in block.results]
    assert [step.value for step in printed if step.name == "k_e"] == [2]


@pytest.mark.parametrize("joint", [None, "foot"])
def test_the_peak_at_a_wall_s_end_reaches_a_connection_at_its_foot(joint):
    bearing = EndBearing(name="J", material="C24", t=60.0, length=3 * m, link=Link(member="W", joint=joint))
    assert derived(worst(results(AT_THE_END, bearing)["J"], "end_bearing"))["σ_c,0,d"] == approx(PEAK / 60)


def test_a_load_at_a_wall_s_end_keeps_its_lever_arm_and_its_peak_on_a_beam():
    girder = Beam(name="G", material="GL30c", b=215, h=630, spans=(2 * m,), overhangs=(1 * m, 0.0), self_weight=False)
    found = results(replace(AT_THE_END, on="G"), girder)["G"]
    assert abs(derived(worst(found, "bending"))["M_d"]) == approx(1.35 * 40 * 0.95)
    assert derived(worst(found, "top_bearing"))["F_c,90,d"] == approx(PEAK)


def test_a_load_at_one_end_holds_down_by_its_own_lever_arm():
    result = result_of(replace(AT_THE_END, loads=(*AT_THE_END.loads, WallLoad(action="wind", racking=40 * kN))))
    # It stands 100 mm outside the centre of compression, so it tips the wall.
    assert result.values["anchor_end"].shown == approx((1.5 * 40 * 2.7 + 1.2 * 40 * 0.1) / 2.7)


def test_a_load_at_one_end_of_a_pier_does_not_hold_down_the_other():
    pier = replace(AT_THE_END, length=0.4 * m, loads=(*AT_THE_END.loads, WallLoad(action="wind", axial=-20)))
    assert result_of(pier).values["uplift_1"].shown == approx(1.5 * 20)


def test_a_load_spreads_less_within_a_shorter_buckling_length():
    loads = (WallLoad(action="permanent", axial_point=40 * kN, x=3 * m),)
    result = result_of(replace(BARE, height=8.1 * m, buckling_length=2.7 * m, length=6 * m, loads=loads))
    assert derived(worst(result, "buckling"))["N_c,d"] == approx(1.35 * 40e3 / (100 + 2 * REACH))


def test_a_load_does_not_spread_once_fire_has_taken_the_cross_layers():
    loads = (WallLoad(action="permanent", axial_point=10 * kN, x=1.5 * m),)
    result = result_of(replace(AT_THE_END, layers=crosswise(60, 20, 20), loads=loads), fire="R60")
    assert derived(worst(result, "buckling"))["N_c,d"] == approx(1.35 * 10e3 / (100 + 2 * REACH))
    assert derived(worst(result, "fire.buckling"))["N_c,d"] == approx(10e3 / 100)
    assert result.detail.strip_at(worst(result, "fire.buckling").place).statics.axial.sum() == approx(100 * kN)


@pytest.mark.parametrize(("length", "x"), [(0.5, 0.05), (0.9, 0.45), (3.0, 0.05), (3.0, 1.5)])
def test_the_strip_under_a_point_load_buckles_no_later_than_the_plate(length, x):
    post = replace(AT_THE_END, length=length * m, loads=(replace(AT_THE_END.loads[0], x=x * m),))
    found = derived(worst(result_of(post), "buckling"))
    strip = 21 / found["λ_rel"] ** 2 * 11000 / 7400 / found["σ_c,0,d"]
    same = {name: getattr(post, name) for name in ("name", "material", "layers", "length", "height", "self_weight")}
    plate = result_of(WallPanel(**same, loads=(WallPanelLoad(action="permanent", point=40 * kN, at=x * m),)))
    assert strip <= plate.values["buckling_factor"].value


def on_part_of(wall, bearing):
    return replace(beam_on(wall, 2 * m), supports=(Support(on=wall, at=2 * m, bearing=bearing), Support()))


def test_a_bearing_on_one_side_of_the_wall_asks_for_its_eccentricity():
    wall, beam = replace(BARE, length=5 * m), on_part_of("W", 50.0)
    assert says(results(beam, wall)["W"], "25 mm off the middle")
    assert not says(results(beam, replace(wall, eccentricity=25.0))["W"], "off the middle")
    assert not says(results(beam, replace(beam, name="C"), wall)["W"], "off the middle")


def test_a_meshed_wall_bears_on_the_upright_layers_under_the_beam_alone():
    panel = WallPanel(name="W", material="C24", layers=BARE.layers, length=3 * m, height=2.7 * m, mesh=270.0)
    found = results(on_part_of("W", 50.0), panel)["W"]
    assert derived(worst(found, "top_bearing"))["σ_c,0,d"] == approx(1.35 * 40e3 / (140 * 30))
    assert says(results(beam_on("W", None), panel)["W"], "put at the wall's middle")


def test_a_wall_without_a_length_takes_the_least_and_says_so():
    wall = results(beam_on("W", 3 * m), BARE)["W"]
    assert derived(worst(wall, "buckling"))["N_c,d"] == approx(2 * 1.35 * 40e3 / (140 + REACH))
    assert "Give its length" in str(wall.messages[0].words)
    assert "long" in str(results(beam_on("W", 3 * m), replace(BARE, length=2 * m))["W"].error)


RACKED = replace(
    BARE, length=3 * m, loads=(WallLoad(action="permanent", axial=10), WallLoad(action="wind", racking=-40 * kN))
)


def test_racking_by_hand():
    result = result_of(RACKED)
    assert worst(result, "net_shear_y").utilisation == approx(1.5 * 60e3 / 3000 / 40 / (1.1 * 3.9 / 1.25))
    assert derived(worst(result, "buckling"))["N_c,d"] == approx(1.2 * 10 + 1.5 * 6 * 40 * 2.7 / 3**2)
    pull = 1.5 * 40 * 2.7 / 2.7 - 0.9 * 30 / 2
    assert [result.values[name].shown for name in ("anchor_start", "anchor_end")] == approx([pull, pull])
    anchor, foot = result.joints["anchor_end"], result.joints["foot"]
    assert max(forces.tension for forces in anchor.forces) * anchor.length == approx(pull * kN)
    assert max((forces.shear, forces.duration) for forces in foot.forces) == (approx(20), "instantaneous")


def test_racking_gathers_down_a_stack_and_loads_the_beam_below():
    girder = Beam(name="G", material="GL30c", b=215, h=630, spans=(3 * m,), self_weight=False)
    found = results(replace(RACKED, on="V"), replace(RACKED, name="V", on="G"), girder)
    assert found["V"].values["anchor_start"].shown == approx(1.5 * 40 * (2.7 + 5.4) / 2.7 - 0.9 * 60 / 2)
    # The anchor and the toe each take M/z, either way.
    assert found["G"].reactions[0].forces["wind", None][:3] == approx((-120e3, 120e3, 0), abs=1e-3)


@pytest.mark.parametrize("at", [None, 2 * m])
def test_a_short_racked_wall_presses_a_long_one_with_its_own_edge_force(at):
    upper = replace(RACKED, length=1.2 * m, on="V", at=at)
    found = results(upper, replace(BARE, name="V", length=6 * m))["V"]
    assert derived(worst(found, "buckling"))["N_c,d"] == approx(1.2 * 10 + 1.5 * 6 * 40 * 2.7 / 1.2**2)
    assert says(found, "hold all of it down") == (at is None)


MESHED = WallPanel(
    name="V", material="C24", layers=BARE.layers, length=6 * m, height=2.7 * m, mesh=270.0, self_weight=False
)


def test_a_short_racked_wall_loads_a_meshed_one_only_where_it_stands():
    upper = replace(BARE, length=1.35 * m, loads=RACKED.loads[1:], on="V", at=2.16 * m)
    pressed = -derived(worst(results(upper, MESHED)["V"], "buckling"))["N_x"]
    # Between the mean and the peak under the pressed half of the upper wall, less the averaging.
    assert 0.7 * 3 < pressed / (1.5 * 40 * 2.7 / 1.35**2) < 6


def test_what_lies_under_a_meshed_wall_gets_the_pressure_of_racking():
    racked = replace(MESHED, length=3 * m, loads=(WallPanelLoad(action="wind", racking=40 * kN),))
    least, greatest, *_ = result_of(racked).reactions[0].peak["wind", None]
    assert -least == approx(greatest)
    assert 1 < greatest / (6 * 40 * 2.7 / 3**2) < 1.5


def test_what_lies_under_a_meshed_wall_gets_the_whole_pressure_of_a_narrow_pier():
    doors = tuple(WallOpening(x=x * m, width=1.5 * m, height=2.1 * m) for x in (1.35, 3.15))
    result = result_of(replace(MESHED, openings=doors, loads=(WallPanelLoad(action="permanent", line=20.0),)))
    assert result.reactions[0].peak["permanent", None].greatest > 20 * 1.2 / 0.3


def test_the_foot_takes_the_moment_of_an_eccentric_load_wherever_it_stands():
    loads = tuple(
        WallLoad(action="permanent", axial_point=40 * kN, x=x * m, eccentricity=e) for x, e in ((1, 0.0), (4, 30.0))
    )
    foot = result_of(replace(BARE, length=6 * m, loads=loads)).joints["foot"]
    assert max(abs(forces.transverse) for forces in foot.forces) == approx(1.35 * 40e3 / (100 + 2 * REACH) * 30 / 2700)


@pytest.mark.parametrize(
    "wall", [BARE, LEVEL_1, replace(RACKED, loads=(*RACKED.loads, WallLoad(action="snow", axial_point=9e3, x=0.0)))]
)
def test_every_derivation_gives_its_check_s_number_and_each_symbol_one_meaning(wall):
    result = result_of(wall, fire="R30", materials=MATERIALS)
    assert [check.derive().value for check in result.checks] == approx([check.utilisation for check in result.checks])
    derivations = [block.results for block in result.report() if isinstance(block, Derivation)]
    for found in (*derivations, *([check.derive()] for check in result.checks)):
        names = [step.name for step in steps(*found)]
        assert len(names) == len(set(names))
    assert result.joints["foot"].length > 0


def test_a_wall_may_leave_its_material_to_its_layers():
    own = replace(RACKED, material="", layers=tuple(replace(layer, material="C24") for layer in RACKED.layers))
    assert result_of(own).utilisation == result_of(RACKED).utilisation
