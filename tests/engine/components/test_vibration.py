"""Floor vibration against the published floor and the formulas worked by hand in SI units."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from engine import Beam, Load, Slab, Support, Vibration
from engine.model.components.layup import crosswise
from tests.engine.clt_strips.samples import MATERIALS
from tests.helpers import derived, kN, kN_m2, m, result_of

LOADS = (Load(action="permanent", area=2.595 * kN_m2), Load(action="imposed-A", area=2 * kN_m2))
FLOOR = Slab(
    name="F",
    material="Stiff",
    layers=crosswise(30, 40, 30, 40, 30, 40, 30),
    spans=(6 * m,),
    loads=LOADS,
    self_weight=False,
)
EI_L, EI_B, MASS = 8.928e6, 12e9 * (3 * 0.04**3 / 12 + 2 * 0.04 * 0.07**2), 2595 / 9.81
JOISTS = Beam(
    name="J",
    material="C24",
    b=48,
    h=223,
    spans=(3.8 * m,),
    width=600,
    self_weight=False,
    loads=(Load(action="permanent", area=0.5 * kN_m2), LOADS[1]),
)


def vibration(member, **changes):
    result = result_of(replace(member, **changes), materials=MATERIALS)
    return result, {str(check.place).partition(", ")[2]: check for check in result.checks if check.id == "vibration"}


def test_the_published_frequency():
    result, checks = vibration(FLOOR)
    assert round(result.values["frequency_1"].shown, 2) == 8.02
    b_F = 6 / 1.1 * (EI_B / EI_L) ** 0.25
    assert checks["stiffness"].utilisation == approx(1e3 * 6**3 / (48 * EI_L * b_F) / 0.25e-3)


def test_a_screed_stiffens_both_ways_and_the_floor_width_caps_the_spread():
    found = derived(vibration(FLOOR, vibration=Vibration(screed=60, floor_width=3 * m))[1]["stiffness"])
    assert (found["EI_l"], found["EI_b"], found["b_F"]) == approx((EI_L / 1e3 + 450, EI_B / 1e3 + 450, 3))


@pytest.mark.parametrize(("span", "status"), [(7.0, "ok"), (8.2, "fail")])
def test_a_floor_may_pass_on_acceleration_down_to_4_5_hz(span, status):
    check = vibration(FLOOR, spans=(span * m,), vibration=Vibration(criterion="II", damping=0.06))[1][
        "frequency or acceleration"
    ]
    f_1 = math.pi / (2 * span**2) * math.sqrt(EI_L / MASS)
    modal_mass = MASS * span * span / 1.1 * (EI_B / EI_L) ** 0.25 / 2
    assert f_1 < 6
    assert derived(check)["a"] == approx(0.4 * math.exp(-0.4 * f_1) * 700 / (2 * 0.06 * modal_mass))
    assert check.status == status


def test_it_is_on_by_default_only_under_imposed_load():
    assert not vibration(FLOOR, loads=LOADS[:1])[1]
    assert not vibration(FLOOR, vibration=Vibration(criterion="none"))[1]
    assert not vibration(JOISTS)[1]


def test_the_result_says_why_vibration_governs():
    messages = [str(message.words) for message in vibration(FLOOR)[0].messages]
    assert any("Vibration governs" in words and "8.02" in words for words in messages)


def test_a_point_mass_at_midspan_counts_twice():
    loads = (Load(action="permanent", point=2.595 * 3 * kN, at=3 * m), LOADS[1])
    assert vibration(FLOOR, loads=loads)[0].values["frequency_1"].shown == approx(8.016, abs=1e-3)


def test_overhangs_lower_the_frequency_but_never_above_the_exact_one():
    """A span with an overhang of the same length has βl = 1.5059 (Blevins), for π without it."""
    ratio = vibration(FLOOR, overhangs=(0.0, 6 * m))[0].values["frequency_1"].shown / 8.016
    assert 0.97 < ratio / (1.5059 / math.pi) ** 2 < 1


def test_a_cantilever():
    result, _ = vibration(FLOOR, spans=(), overhangs=(0.0, 2 * m), supports=(Support(fixed=True),))
    assert result.values["frequency_1"].shown == approx(
        1.8751**2 / (2 * math.pi * 4) * math.sqrt(EI_L / MASS), rel=1e-4
    )


def test_a_floor_without_mass_is_not_evaluated():
    assert vibration(FLOOR, loads=LOADS[1:])[0].status == "error"


def test_joists_by_the_comfort_criterion_and_by_7_3():
    EI, mass = 11e9 * 0.048 * 0.223**3 / 12, 500 / 9.81
    f_1 = math.pi / (2 * 3.8**2) * math.sqrt(EI / 0.6 / mass)
    bare = vibration(JOISTS, vibration=Vibration(criterion="comfort"))[1]
    assert bare["comfort"].utilisation == approx(1e6 * 3.8**3 / (48 * EI) / (f_1 / 18.7) ** 2.27)

    decked = vibration(JOISTS, vibration=Vibration(criterion="en1995", floor_width=5 * m, cross_stiffness=3e6))[1]
    n_40 = (((40 / f_1) ** 2 - 1) * (5 / 3.8) ** 4 * EI / 0.6 / 3000) ** 0.25
    found = derived(decked["velocity"])
    assert found["v"] == approx(4 * (0.4 + 0.6 * n_40) / (mass * 5 * 3.8 + 200))
    assert found["v_lim"] == approx(found["b"] ** (f_1 * 0.01 - 1))
    assert vibration(JOISTS, vibration=Vibration(criterion="en1995"))[1]["velocity"].status == "error"


@pytest.mark.parametrize(("screed", "warned"), [(50.0, False), (120.0, True)])
def test_a_screed_that_stiffens_without_weighing_is_named(screed, warned):
    """The slab and its load weigh 1.74 kN/m², and 120 mm of screed more than 2."""
    slab = replace(Slab.starter("S"), vibration=Vibration(screed=screed))
    assert any("Add its weight" in str(message.words) for message in result_of(slab).messages) == warned
