"""Steel beams and posts: published examples, closed forms, and their place among timber."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest

from engine import Beam, Column, Load, SteelBeam, SteelColumn, Support
from engine.building.checking import check_project
from engine.codes.en1993 import fire
from engine.components.sizers.base import sizer_of
from engine.components.steel.lateral import STATIONS, shape_of_diagram
from engine.model.components.posts import ColumnLoad, DesignForces
from engine.model.components.steel_shapes import hollow_names, shape_named
from tests.helpers import derived, project_of, result_of, worst

BEAM = SteelBeam(
    name="Beam",
    material="S235",
    section="IPE 330",
    spans=(5700.0,),
    self_weight=False,
    loads=(Load(action="permanent", line=9.56), Load(action="imposed-A", line=6.25)),
)


def beam_example():
    """Steel Buildings in Europe, multi-storey part 4, example A.1."""
    return result_of(BEAM, annex="EN")


def post(section, length, N, M_y=0.0, M_z=0.0, **changes):
    """Design forces, as a permanent load with moments at the head."""
    load = ColumnLoad(action="permanent", axial=N / 1.35, e_h=M_y / N, e_b=M_z / N)
    fields = {"material": "S355", "forming": "hot", "self_weight": False, "loads": (load,)} | changes
    return result_of(SteelColumn(name="Post", section=section, length=length, **fields), annex="EN")


def results(*members):
    return check_project(project_of(*members, annex="EN")).results


def points(result):
    return {message.topic: str(message.words) for message in result.messages if hasattr(message, "topic")}


def test_the_published_beam():
    result = beam_example()
    found = derived(worst(result, "ltb"))
    assert [found[name] for name in ("M_cr", "λ_LT", "χ_LT", "f", "M_b,Rd")] == pytest.approx(
        [113.9, 1.288, 0.480, 0.984, 92.24], rel=2e-3
    )
    assert derived(worst(result, "shear"))["V_pl,z,Rd"] == pytest.approx(417.9, rel=1e-3)
    assert worst(result, "bending").utilisation == pytest.approx(90.48 / 189.01, rel=1e-3)
    assert derived(worst(result, "w_fin"))["w_fin"] == pytest.approx(8.79, rel=1e-3)


def test_the_published_posts():
    """SCI P374, examples 2 and 5, unrounded."""
    assert derived(worst(post("SHS 200x200x6.3", 6000.0, 920e3), "buckling"))["N_b,y,Rd"] == pytest.approx(1148.8, 1e-3)
    result = post("SHS 150x150x6.3", 3500.0, 600e3, 20e6, 5e6)
    found = derived(worst(result, "buckling")) | {"sum": derived(worst(result, "section"))["η_yz"]}
    assert [found[name] for name in ("k_yy", "η_y", "η_z", "sum")] == pytest.approx([0.805, 0.858, 0.788, 0.157], 5e-3)


@pytest.mark.parametrize(
    ("name", "tabled"),
    [
        ("ipe100", (10.32, 171, 39.41, 15.92, 1.2, 350)),
        ("HE 200 A", (53.83, 3692, 429.5, 1336, 20.98, 108000)),
        ("HEB 400", (197.78, 57680, 3232, 10820, 355.7, 3817000)),
    ],
)
def test_properties_agree_with_the_makers_tables(name, tabled):
    s = shape_named(name)
    found = (s.A / 1e2, s.inertia[0] / 1e4, s.W_pl[0] / 1e3, s.inertia[1] / 1e4, s.I_t / 1e4, s.I_w / 1e6)
    assert found == pytest.approx(tabled, rel=5e-3)


def test_each_listed_tube_has_its_own_name():
    assert [shape_named(name).name for name in hollow_names()] == list(hollow_names())


@pytest.mark.parametrize(
    ("moments", "C_1", "C_2"),
    [
        (np.ones(97), 1.0, 0.0),
        (STATIONS * (1 - STATIONS), 1.127, 0.454),
        (np.minimum(STATIONS, 1 - STATIONS), 1.35, 0.56),
    ],
)
def test_the_energy_method_gives_the_tabled_factors(moments, C_1, C_2):
    found = shape_of_diagram(shape_named("IPE 330"), 5700.0, moments)
    assert pytest.approx((C_1, C_2), abs=0.02) == (found.C_1, found.C_2)


def test_a_load_in_two_halves_buckles_the_beam_alike():
    halves = tuple(replace(q, start=a, end=b) for q in BEAM.loads for a, b in ((0.0, 2850.0), (2850.0, 5700.0)))
    assert worst(result_of(replace(BEAM, loads=halves), annex="EN"), "ltb").utilisation == pytest.approx(0.981, 5e-3)


def test_a_held_top_flange_does_not_help_under_uplift():
    held = replace(BEAM, restraint="top")
    assert worst(result_of(held), "ltb").utilisation == 0
    assert worst(result_of(replace(held, loads=(Load(action="wind", line=-20.0),))), "ltb").status == "fail"


def test_steel_has_no_k_mod():
    """The larger force governs, though it is the shorter one."""
    loads = (Load(action="permanent", line=10.0), Load(action="wind", line=1.0))
    found = derived(worst(result_of(replace(BEAM, loads=loads), annex="EN"), "bending"))
    assert found["M_d"] == pytest.approx((13.5 + 1.5) * 5.7**2 / 8)


def test_a_high_shear_force_lowers_the_moment_resistance():
    beam = replace(BEAM, spans=(1000.0,), loads=(Load(action="permanent", point=500e3, at=500.0),))
    rho = (2 * 337.5 / 417.9 - 1) ** 2
    M_Rd = (804.3e3 - rho * 307**2 * 7.5 / 4) * 235
    assert worst(result_of(beam, annex="EN"), "bending_shear").utilisation == pytest.approx(168.75e6 / M_Rd, 2e-3)


def test_the_web_under_a_point_load():
    beam = replace(BEAM, material="S355", spans=(1000.0,), loads=(Load(action="permanent", point=300e3, at=500.0),))
    l_y, F_cr = 2 * 11.5 * (1 + math.sqrt(160 / 7.5)), 0.9 * 6 * 210e3 * 7.5**3 / 307
    assert math.sqrt(l_y * 7.5 * 355 / F_cr) < 0.5
    assert worst(result_of(beam, annex="EN"), "web_bearing").utilisation == pytest.approx(405e3 / (l_y * 7.5 * 355))
    stiffened = result_of(replace(beam, stiffeners=True), annex="EN")
    assert "stiffeners" in points(stiffened)
    assert "web_bearing" not in {check.id for check in stiffened.checks}


def test_class_4_is_refused_by_name():
    assert "class 4" in str(post("IPE 400", 3000.0, 1e3).error.words)
    assert "class 4" in str(post("SHS 200x200x4", 3000.0, 1e3).error.words)
    assert "W_el,y" in derived(worst(result_of(replace(BEAM, material="S355", section="HEA 280")), "bending"))


def test_a_cold_formed_tube_takes_curve_c():
    assert derived(worst(post("SHS 100x100x5", 3000.0, 1e5, forming="cold"), "buckling"))["α_y"] == 0.49


def test_given_design_forces_take_a_constant_moment():
    forces = (DesignForces(duration="short", N=600e3, M_y=20e6),)
    found = derived(worst(post("SHS 150x150x6.3", 3500.0, 1.0, loads=(), design_forces=forces), "buckling"))
    assert found["k_yy"] == pytest.approx(0.805 / 0.6, 5e-3)


def test_a_fire_rating_states_the_critical_temperature():
    def temperature(beam):
        return int(re.search(r"(\d+) °C", points(result_of(beam, annex="EN"))["steel_fire"])[1])

    # EN 1993-1-2 table 4.1.
    assert [fire.unbuckled_temperature(mu) for mu in (0.3, 0.5)] == pytest.approx([664, 585], abs=0.5)
    half = (Load(action="permanent", line=0.5 * 189.01 * 8 / 5.7**2),)
    assert temperature(replace(BEAM, fire="R30", restraint="top", loads=half)) in (584, 585)
    assert temperature(replace(BEAM, fire="R30")) < 500


def test_timber_under_steel_keeps_its_load_durations():
    steel = replace(BEAM, supports=(Support(on="Post", bearing=30.0), Support(on="Girder", at=1000.0)), stiffeners=True)
    timber = Column(name="Post", material="C24", b=200.0, h=200.0, length=2000.0)
    found = results(steel, timber, Beam(name="Girder", material="C24", b=100.0, h=300.0, spans=(2000.0,)))
    F = (1.35 * 9.56 + 1.5 * 6.25) * 2850
    assert worst(found["Post"], "top_bearing").utilisation == pytest.approx(F / (30 * 160) / (0.8 * 21 / 1.3))
    across = derived(worst(found["Girder"], "top_bearing"))
    assert (across["k_mod"], across["l"], across["b_c"]) == (0.8, 160, 100)


def test_timber_on_steel_bears_on_the_flange():
    load = (Load(action="permanent", line=2.0),)
    supports = (Support(on="Beam", at=2000.0), Support())
    joist = Beam(name="Joist", material="C24", b=48.0, h=198.0, spans=(3000.0,), supports=supports, loads=load)
    axial = (ColumnLoad(action="permanent", axial=1e4),)
    timber = Column(name="Post", material="C24", b=200.0, h=200.0, length=2000.0, on="Beam", at=3000.0, loads=axial)
    found = results(joist, timber, replace(BEAM, stiffeners=True))
    assert derived(worst(found["Joist"], "bearing"))["l"] == 160
    assert derived(worst(found["Beam"], "top_bearing"))["A_c"] == 160 * 200


def test_a_post_on_the_seat_squeezes_the_web_and_a_steel_post_crosses_the_grain():
    load = (ColumnLoad(action="permanent", axial=300e3),)
    above = replace(SteelColumn.starter("Above"), section="HEB 160", on="Below", loads=load)
    below = Column(name="Below", material="GL30c", b=215.0, h=225.0, length=2000.0)
    supports = (Support(on="Below"), Support())
    for beam in (replace(BEAM, supports=supports), replace(Beam.starter("Beam"), supports=supports)):
        assert worst(results(above, beam, below)["Beam"], "through_bearing").status == "fail"


def test_sizing_offers_the_lightest_first_and_quantities_weigh_it():
    options = sizer_of(BEAM).offer(BEAM, None, ()).options
    assert (
        next(option.title for option in options if result_of(option.on(BEAM), annex="EN").status == "ok") == "IPE 330"
    )
    assert BEAM.pieces()[0].volume * 7850e-9 == pytest.approx(49.1 * 5.7, 2e-3)
