"""Which actions lead and meet, against values worked from EN 1990 and EN 1991-1-1."""

import pytest
from pytest import approx

from engine import Beam, Column, ColumnLoad, Load, Support
from tests.helpers import derived, kN, kN_m2, m, result_of, worst


def post(*loads, **keys):
    loads = tuple(ColumnLoad(action=action, axial=size * kN) for action, size in loads)
    return Column(**{"name": "C", "material": "GL30c", "b": 190, "h": 180, "length": 3 * m, "loads": loads} | keys)


def roof_joist(*loads):
    loads = tuple(Load(action=action, area=size * kN_m2) for action, size in loads)
    sizes = {"b": 48, "h": 198, "spans": (4.1 * m,), "width": 0.6 * m, "supports": (Support(bearing=98),) * 2}
    return Beam(name="B", material="C24", restraint="top", self_weight=False, loads=loads, **sizes)


def test_imposed_categories_lead_together():
    loads = ("permanent", 100), ("imposed-A", 120), ("imposed-B", 120), ("snow", 20)
    result = result_of(post(*loads, self_weight=False, fire="R30"), annex="EN")
    assert derived(worst(result, "buckling"))["N_c,d"] == approx(1.35 * 100 + 1.5 * 240 + 0.75 * 20)
    assert worst(result, "buckling").utilisation == approx(1.11, abs=0.01)
    assert derived(worst(result, "fire.buckling"))["N_c,d"] == approx(100 + 0.5 * 240)
    assert {"imposed-A", "imposed-B"} < result.reactions[0].by_scenario().keys()


def test_a_category_keeps_its_own_duration():
    result = result_of(post(("imposed-E", 200), ("imposed-A", 5), self_weight=False), annex="EN")
    values = derived(worst(result, "buckling"))
    assert (values["k_mod"], values["N_c,d"]) == approx((0.7, 300))


def test_roof_load_stays_apart_from_snow():
    result = result_of(roof_joist(("permanent", 0.5), ("snow", 1.2), ("imposed-H", 0.75)), service_class=2)
    assert result.status == "ok"
    assert worst(result, "w_fin").utilisation == approx(0.936, abs=0.002)


@pytest.mark.parametrize(("snow", "accompanying"), [(10, 0.5 * 40), (60, 0.7 * 60)])
def test_roof_load_with_a_combination_factor_accompanies_in_place_of_snow(snow, accompanying):
    column = post(("imposed-A", 200), ("imposed-H", 40), ("snow", snow), self_weight=False)
    result = result_of(column, overrides={"psi_0.imposed-H": 0.5, "duration.imposed-A": "short"})
    assert derived(worst(result, "buckling"))["N_c,d"] == approx(1.5 * (200 + accompanying))


def test_deep_lvl_is_weaker_in_fire_too():
    keys = {"material": "LVL48P", "b": 150, "h": 600, "self_weight": False, "fire": "R60"}
    beam = Beam(name="B", spans=(6 * m,), restraint="top", loads=(Load(action="permanent", line=27),), **keys)
    assert worst(result_of(beam, annex="EN"), "fire.bending").utilisation == approx(1.045, abs=0.001)
    column = Column(name="C", length=3 * m, loads=(ColumnLoad(action="permanent", line=27),), **keys)
    assert derived(worst(result_of(column), "fire.section"))["k_h,y"] == approx((300 / 502) ** 0.15)


def test_shallow_lvl_gains_nothing_in_fire():
    loads = (Load(action="permanent", line=2),)
    beam = Beam(name="B", material="LVL48P", b=150, h=300, spans=(4 * m,), loads=loads, fire="R30")
    assert derived(worst(result_of(beam), "fire.bending"))["f_m,d,fi"] == approx(1.1 * 44)
