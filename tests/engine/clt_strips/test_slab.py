"""Slabs against the published block in Bergen (2020) and closed forms."""

from dataclasses import replace

import pytest
from pytest import approx

from engine import Beam, Column, Layer, Limits, Load, Slab, Support, check
from engine.building.checking import check_project
from engine.model.components.layup import crosswise
from tests.helpers import derived, kN_m2, m, project_of, result_of, worst

BY_HAND = {
    "self_weight": False,
    "shear_deformation": False,
    "edge_glued": True,
    "charring_rate": 0.7,
    "fall_off": False,
}
FLOOR = Slab(
    name="Floor",
    material="C24",
    layers=crosswise(30, 40, 30, 40, 30, 40, 30),
    spans=(6 * m,),
    loads=(Load(action="permanent", area=2.595 * kN_m2), Load(action="imposed-A", area=2 * kN_m2)),
    **BY_HAND,
)
ROOF = replace(
    FLOOR,
    layers=crosswise(40, 30, 40, 30, 40),
    loads=(Load(action="permanent", area=1.025 * kN_m2), Load(action="snow", area=1.6 * kN_m2)),
)


def test_the_published_floor():
    """The design takes E_90 as E_0/30, which is 367 MPa for the 370 of EN 338."""
    result = result_of(FLOOR, fire="R60")
    bending = derived(worst(result, "bending"))
    assert [bending[name] for name in ("EI", "M_d", "σ_m,d")] == approx([8334, 27.51, 4.358], rel=5e-4)
    assert bending["η"] == approx(0.284, abs=5e-4)
    assert derived(worst(result, "w_inst"))["w_inst"] == approx(9.305, rel=5e-4)
    assert derived(worst(result, "fire.bending"))["EI"] * 1e9 / 11000 == approx(3.107e8, rel=1e-3)


def test_the_published_roof():
    result = result_of(ROOF, fire="R60")
    bending = derived(worst(result, "bending"))
    assert (bending["EI"], bending["σ_m,d"] / bending["M_d"]) == approx((4517, 4.274 / 19.50), rel=5e-4)
    assert result.detail.fire.left.thickness == 131
    assert derived(worst(result, "fire.bending"))["EI"] * 1e9 / 11000 == approx(1.117e8, rel=1e-3)


def test_shear_deformation_and_rolling_shear_by_hand():
    slab = replace(FLOOR, layers=crosswise(40, 20, 40), spans=(3 * m,), edge_glued=False, shear_deformation=True)
    result = result_of(slab)
    EI, GA = 11000e3 * (100**3 - 20**3) / 12, 60**2 * 1000 / (40 / 690 + 20 / 50)
    w = 4.595 * (5 * 3000**4 / (384 * EI) + 3000**2 / (8 * GA))
    assert derived(worst(result, "w_inst"))["w_inst"] == approx(w)
    tau = (1.2 * 2.595 + 1.5 * 2) * 1500 * 11000 * 40 * 30 / EI
    assert worst(result, "rolling_shear").utilisation == approx(tau / (0.8 * 0.7 / 1.25))


def test_a_weaker_layer_governs_bending_from_further_in():
    layers = (Layer(t=10, material="C40"), Layer(t=40, material="C14"), Layer(t=20, angle=90))
    result = result_of(replace(ROOF, layers=(*layers, *layers[1::-1]), edge_glued=False))
    assert derived(worst(result, "bending"))["f_m,k"] == 14


def test_a_continuous_strip_with_an_overhang_is_a_beam_of_the_same_stiffness():
    geometry = {"spans": (4 * m, 3 * m), "overhangs": (1.2 * m, 0.0), "shear_deformation": False, "self_weight": False}
    shared = {"name": "X", "material": "C24", "loads": FLOOR.loads, **geometry}
    slab, beam = Slab(layers=(Layer(t=160),), **shared), Beam(b=1000, h=160, width=1 * m, **shared)
    as_slab, as_beam = (check(project_of(member))["members"][0] for member in (slab, beam))
    for ours, theirs in zip(as_slab["reactions"], as_beam["reactions"], strict=True):
        assert ours["imposed-A"] == approx(theirs["imposed-A"])
    for topic in ("bending", "w_inst"):
        assert worst(result_of(slab), topic).utilisation == approx(worst(result_of(beam), topic).utilisation)


def test_bearing_spreads_inwards_only():
    found = derived(worst(result_of(replace(FLOOR, supports=(Support(bearing=80),) * 2)), "bearing"))
    assert found["A_ef"] == 110_000
    assert found["η"] == approx((1.2 * 2.595 + 3) * 3000 / 110_000 / (1.5 * 0.8 * 2.5 / 1.25))


def test_crack_factor_counts_only_when_the_slab_sets_it():
    plain = worst(result_of(FLOOR, overrides={"k_cr": 0.67}), "shear").utilisation
    assert worst(result_of(replace(FLOOR, k_cr=0.5)), "shear").utilisation == approx(2 * plain)


def test_a_slab_that_burns_through_fails():
    assert worst(result_of(replace(ROOF, layers=crosswise(20, 20, 20)), fire="R90"), "fire.bending").status == "fail"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"layers": ()}, "at least one layer"),
        ({"layers": (Layer(t=40, angle=45),)}, "layers[1].angle"),
        ({"layers": (Layer(t=40, material="C25"),)}, "layers[1].material"),
        ({"service_class": 3}, "service class 3"),
    ],
)
def test_bad_input_is_named(changes, words):
    assert words in str(result_of(replace(FLOOR, **changes)).error)


BEAM = Beam(name="B", material="GL30c", b=140, h=450, spans=(5 * m,), self_weight=False, limits=Limits())


@pytest.mark.parametrize(
    ("width", "at", "loaded"), [(None, None, 5), (2 * m, None, 5), (2 * m, 1 * m, 2), (9 * m, None, 5)]
)
def test_the_width_limits_the_line_load_only_where_it_has_a_position(width, at, loaded):
    slab = replace(FLOOR, width=width, supports=(Support(on="B", at=at), Support()))
    beam = check_project(project_of(slab, BEAM)).results["B"]
    assert sum(r.forces["permanent", None].full for r in beam.reactions) == approx(2.595 * 3 * loaded * m)
    assert any("carry the rest" in str(message.words) for message in beam.messages) == (width == 9 * m)


def test_a_slab_on_a_column_is_refused():
    slab = replace(FLOOR, supports=(Support(on="C"), Support()))
    assert "point support" in str(check_project(project_of(slab, Column.starter("C"))).results["Floor"].error)
