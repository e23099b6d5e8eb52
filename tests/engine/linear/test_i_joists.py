"""I-joists against hand calculations from their declared values."""

from dataclasses import replace

import pytest

from engine import IJoist, Load, Support, Wall
from engine.building.checking import check_project
from engine.building.sizing.project import size
from engine.design.i_joists import keep_for_office, shipped_i_joists
from tests.helpers import derived, project_of, result_of, worst

JOISTS = replace(IJoist.starter("J"), spans=(4000.0,), self_weight=False)
# 6.10b on one joist, in N/mm.
Q_D = 0.6 * (1.2 * 0.6 + 1.5 * 2.0)


def bearing_resistance(length, inner):
    joists = replace(JOISTS, spans=(2000.0, 2000.0), supports=(Support(bearing=length),) * 3)
    strong = replace(shipped_i_joists()[2], V_k=1e5)
    checks = check_project(replace(project_of(joists), i_joists=(strong,))).results["J"].checks
    return derived([check for check in checks if check.id == "bearing"][inner])["F_k"]


def test_bending_and_shear_have_their_own_k_mod():
    result = result_of(JOISTS)
    assert worst(result, "bending").utilisation == pytest.approx(Q_D * 4000**2 / 8 / (0.8 * 12.7e6 / 1.25), rel=2e-3)
    assert worst(result, "shear").utilisation == pytest.approx(Q_D * 2000 / (0.7 * 20500 / 1.3), rel=2e-3)


def test_the_web_creeps_more_than_the_flanges():
    bending, shear = 5 * 4000**4 / (384 * 929e9), 4000**2 / (8 * 2499e3)
    w = sum(unit * 0.6 * (0.6 * (1 + k) + 2.0 * (1 + 0.3 * k)) for unit, k in ((bending, 0.6), (shear, 1.5)))
    assert worst(result_of(JOISTS), "w_fin").utilisation == pytest.approx(w / (4000 / 250))


def test_bearing_follows_the_approval():
    assert [bearing_resistance(95.0, inner) for inner in (0, 1)] == pytest.approx([13.1, 20.3], abs=0.05)
    assert result_of(replace(JOISTS, supports=(Support(bearing=40.0),) * 2)).status == "fail"


def test_a_compressed_flange_must_be_held():
    continuous = replace(JOISTS, spans=(4000.0, 4000.0), supports=(Support(bearing=140.0),) * 3)
    for loose in (replace(JOISTS, top_held_every=None), continuous):
        assert worst(result_of(loose), "ltb").status == "fail"
    held = result_of(replace(continuous, bottom_held_every=350.0))
    assert worst(held, "ltb").utilisation == pytest.approx(worst(held, "bending").utilisation)


def test_what_the_values_do_not_cover_does_not_pass():
    assert "47 × 300" in str(result_of(replace(JOISTS, h=310.0)).error)
    assert result_of(replace(JOISTS, service_class=3)).status == "error"
    wall = replace(Wall.starter("W"), on="J", at=0.0, across=True)
    assert worst(check_project(project_of(wall, JOISTS)).results["J"], "through_bearing").status == "fail"


def test_sizing_takes_the_lightest_of_the_series():
    loads = (Load(action="permanent", area=0.6e-3), Load(action="imposed-A", area=2e-3))
    sized = size(check_project(project_of(replace(JOISTS, spans=(4600.0,), loads=loads)))).after
    joists = sized.members["J"]
    assert sized.ok
    assert result_of(replace(joists, h=joists.h - 50)).status == "fail"


def test_the_office_keeps_products(tmp_path, monkeypatch):
    monkeypatch.setenv("LAFT_OFFICE", str(tmp_path))
    joists = replace(JOISTS, series="Ours")
    assert result_of(joists).status == "error"
    keep_for_office([replace(shipped_i_joists()[2], name="Ours 300", series="Ours")])
    assert result_of(joists).utilisation == result_of(JOISTS).utilisation
