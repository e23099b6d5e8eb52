"""Each rule of the beam's checks against a calculation by hand."""

import math
from dataclasses import replace

import pytest
from pytest import approx

import engine
from engine import Beam, Limits, Load, Material, Notch, Support
from engine.building.checking import check_project
from tests.helpers import derived, kN, m, project_of, result_of, worst

# Permanent load alone in the Norwegian annex: 1.35 G, k_mod 0.6, γ_M 1.15 and k_cr 0.8.
BEAM = Beam(
    name="B",
    material="GL30c",
    b=90,
    h=630,
    spans=(8 * m,),
    self_weight=False,
    shear_deformation=False,
    supports=(Support(bearing=100),) * 2,
    loads=(Load(action="permanent", line=4),),
)
V_d, M_d, K = 1.35 * 4 * 4000, 1.35 * 4 * 8000**2 / 8, 0.6 / 1.15
EI = 13000 * 90 * 630**3 / 12


def check(check_id, settings=None, **changes):
    return worst(result_of(replace(BEAM, **changes), **(settings or {})), check_id)


def test_lateral_buckling_of_a_simple_span():
    slenderness = math.sqrt(30 / (0.78 * 90**2 * 10800 / (630 * (0.9 * 8000 + 2 * 630))))
    assert slenderness > 1.4
    assert check("ltb").utilisation == approx(M_d / (90 * 630**2 / 6) * slenderness**2 / (30 * K))


def test_effective_length_is_safe_where_the_load_is_not_uniform():
    assert derived(check("ltb", loads=(Load(action="permanent", moment=9e6, at=0),)))["l_ef"] == approx(8 + 1.26)
    assert derived(check("ltb", spans=(2 * m,), overhangs=(0, 3 * m)))["l_ef"] == approx(6 + 1.26)


def test_held_top_edge_does_not_hold_the_bottom_edge():
    assert derived(check("ltb", restraint="top"))["k_crit"] == 1
    lifted = check("ltb", restraint="top", loads=(Load(action="permanent", line=-4),))
    assert lifted.utilisation == approx(check("ltb").utilisation)
    assert "hogging" in str(lifted.place)


def test_lvl_buckles_by_its_own_moduli_and_is_weaker_when_deep():
    values = derived(check("ltb", material="LVL48P", depth_factor=False, l_ef=8 * m))
    torsion = 630 * 90**3 / 3 * (1 - 0.63 * 90 / 630)
    critical = math.pi * math.sqrt(11600 * 630 * 90**3 / 12 * 400 * torsion) / 8000
    assert values["σ_m,crit"] == approx(critical / (90 * 630**2 / 6))
    assert values["k_h"] == approx((300 / 630) ** 0.15)


def test_system_strength():
    assert check("bending", k_sys=1.1).utilisation == approx(M_d / (90 * 630**2 / 6) / (1.1 * 30 * K))


def test_shear_reduction_holds_only_for_load_that_presses_on_the_support():
    full = 1.5 * V_d / (0.8 * 90 * 630) / (3.5 * K)
    assert check("shear").utilisation == approx(full)
    assert check("shear", shear_reduction=True).utilisation == approx(full * (4000 - 630) / 4000)
    assert check("shear", shear_reduction=True, loads=(Load(action="permanent", line=-4),)).utilisation == approx(full)
    assert check("shear", shear_reduction=True, spans=(1 * m,)).utilisation == approx(full / 8)


@pytest.mark.parametrize(("overhang", "spread"), [(0, 30), (60, 40), (500, 60)])
def test_bearing_spreads_where_the_beam_goes_on(overhang, spread):
    values = derived(check("bearing", overhangs=(overhang, overhang)))
    assert (values["A_ef"], values["k_c,90"]) == approx((90 * (100 + spread), 1.75))


def test_bearing_factor_needs_a_short_bearing_and_no_point_load_near():
    assert derived(check("bearing", supports=(Support(bearing=450),) * 2))["k_c,90"] == 1
    near = (*BEAM.loads, Load(action="permanent", point=20 * kN, at=1 * m))
    assert derived(check("bearing", loads=near))["k_c,90"] == 1


def test_norwegian_bearing_is_halved_at_an_end():
    assert check("bearing", bearing_method="norwegian").utilisation == approx(V_d / (0.5 * 5.5 * K * 90 * 100))
    values = derived(check("bearing", bearing_method="norwegian", overhangs=(700, 700)))
    assert values["F_c,90,Rd"] * kN == approx((1 + 50 / 170) * 5.5 * K * 90 * 100)


def test_bearing_without_a_length_is_said_to_be_unchecked():
    result = result_of(replace(BEAM, supports=()))
    assert "bearing" not in {entry.id for entry in result.checks}
    assert [(point.topic, point.support) for point in result.messages] == [("bearing_length", 0), ("bearing_length", 1)]


def test_beam_on_a_beam_is_checked_on_both_sides_of_the_contact():
    girder = replace(BEAM, name="G", b=140, loads=())
    joist = replace(BEAM, supports=(Support(on="G", at=4 * m), Support()))
    results = check_project(project_of(joist, girder)).results
    assert worst(results["B"], "bearing").utilisation == approx(V_d / (90 * 170) / (1.75 * 2.5 * K))
    assert worst(results["G"], "top_bearing").utilisation == approx(V_d / (140 * 150) / (1.75 * 2.5 * K))


def test_notch_splits_only_where_the_force_opens_it():
    alpha = 500 / 630
    k_v = 6.5 / (630**0.5 * ((alpha * (1 - alpha)) ** 0.5 + 0.8 * 80 / 630 * (1 / alpha - alpha**2) ** 0.5))
    unreduced = 1.5 * V_d / (0.8 * 90 * 500) / (3.5 * K)
    below, above = Notch(end="right", depth=130, distance=80), Notch(end="left", depth=130, distance=80, side="top")
    assert check("notch", notches=(below,)).utilisation == approx(unreduced / k_v)
    assert check("notch", notches=(above,)).utilisation == approx(unreduced)
    assert check("notch", notches=(above,), loads=(Load(action="permanent", line=-4),)).utilisation == approx(
        unreduced / k_v
    )
    assert derived(check("notch", notches=(replace(below, slope=4),)))["k_v"] == approx(k_v * (1 + 8.8 / 630**0.5))


def test_precamber_comes_off_the_final_deflection_and_too_much_counts_upwards():
    w_fin = 1.6 * 5 * 4 * 8000**4 / (384 * EI)
    assert check("w_net_fin", precamber=(5.0,)).utilisation == approx((w_fin - 5) / (8000 / 300))
    too_much = check("w_net_fin", precamber=(60.0,), limits=Limits(w_net_fin=250))
    assert too_much.utilisation == approx((60 - w_fin) / (8000 / 250))


def test_overhang_that_tips_up_is_held_to_twice_its_length():
    tip = check("w_inst", overhangs=(0, 2 * m), loads=(Load(action="permanent", line=4, end=8 * m),))
    assert tip.utilisation == approx(4 * 8000**3 / (24 * EI) * 2000 / (4000 / 300))


def test_uplift_gives_the_force_to_anchor():
    result = result_of(replace(BEAM, loads=(*BEAM.loads, Load(action="wind", line=-5))))
    assert result.values["uplift_1"].shown == approx((1.5 * 5 - 0.9 * 4) * 4)
    assert not result_of(BEAM).values


def test_fire_on_chosen_sides():
    values = derived(check("fire.bending", {"fire": "R30"}, fire_sides=("bottom", "top", "left")))
    assert (values["b_fi"], values["h_fi"], values["f_m,d,fi"]) == approx((90 - 28, 630 - 56, 1.15 * 30))


@pytest.mark.parametrize("sizes", [{"b": 90}, {"b": 98}, {"b": 40, "h": 40}])
def test_section_burnt_through_fails(sizes):
    (member,) = engine.check(project_of(replace(BEAM, **sizes), fire="R60"))["members"]
    assert (member["status"], member["utilisation"]) == ("fail", None)
    assert [entry["utilisation"] for entry in member["checks"] if entry["id"].startswith("fire.")] == [None] * 3


JOIST = replace(BEAM, material="BN-bjelken", b=48, h=405, spans=(3 * m,), loads=(Load(action="permanent", line=1),))


def test_missing_property_leaves_its_check_unevaluated():
    result = result_of(JOIST)
    assert (result.status, worst(result, "ltb").status, worst(result, "bending").status) == ("error", "error", "ok")
    assert result_of(replace(JOIST, restraint="top")).status == "ok"
    own = Material(name="Mine", base="BN-bjelken", E_0_05=8000)
    assert result_of(replace(JOIST, material="mine"), materials=(own,)).status == "ok"


def test_product_for_sagging_only_is_flagged_when_it_hogs():
    result = result_of(replace(JOIST, restraint="top", overhangs=(0, 500)))
    assert result.status == "error"
    assert "sagging only" in str(worst(result, "bending").reason)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"spans": (-3 * m,)}, "B: spans[1]: must be at least"),
        ({"b": math.nan}, "B: b: must be a finite number"),
        ({"h": 0}, "B: h: must be at least"),
        ({"material": "GL31c"}, 'B: material: unknown material "GL31c". Did you mean "GL3'),
        ({"loads": (Load(action="snow", point=1, at=9 * m),)}, "B: loads[1].at: 9\xa0m is off the member"),
        ({"loads": (Load(action="snow", area=1),)}, "B: width: an area load needs"),
        ({"loads": (Load(action="snow", line=1, at=0),)}, "B: loads[1].at: does not apply"),
        ({"loads": (Load(action="snow", line=1, start=2 * m, end=1 * m),)}, "B: loads[1].end: the load must end"),
        ({"loads": (Load(action="permanent", line=1, case="a"),)}, "B: loads[1].case"),
        ({"hinges": (3 * m,)}, "B: hinges: it is a mechanism"),
        ({"supports": (Support(),)}, "B: supports: needs 2 entries"),
        ({"material": "BN-bjelken"}, "B: b: BN-bjelken is approved only for 48"),
        ({"material": "S-bjelken", "b": 48, "self_weight": True}, "B: material: rho_mean is not given"),
    ],
)
def test_bad_input_gets_one_message_and_stops_no_other_member(changes, words):
    bad, good = engine.check(project_of(replace(BEAM, **changes), replace(JOIST, name="J", restraint="top")))["members"]
    assert (bad["status"], bad["utilisation"], good["status"]) == ("error", None, "ok")
    (message,) = bad["messages"]
    assert message.startswith(words)
