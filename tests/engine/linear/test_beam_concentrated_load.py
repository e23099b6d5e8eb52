"""Q_k in place of q_k, against closed forms and against a point load that is moved along by hand."""

import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from engine import Beam, Column, EndBearing, ImposedLoad, Layer, Link, Load, Notch, Slab, Support
from engine.building.checking import check_project
from engine.components.fasteners.cases import cases_of
from engine.design.results import Context
from engine.report import Figure, Heading
from tests.helpers import derived, kN, kN_m2, m, project_of, result_of, worst

FLOOR = (Load(action="permanent", area=0.4 * kN_m2), Load(action="imposed-A", area=2 * kN_m2))
NO_Q_K = {"Q_k": 0}


def joist(**keys):
    usual = {"name": "J", "material": "C24", "b": 36, "h": 123, "spans": (2.1 * m,), "width": 0.6 * m, "loads": FLOOR}
    seats = (Support(bearing=48),) * (len(keys.get("spans", [0])) + 1)
    return Beam(**usual | {"restraint": "top", "supports": seats} | keys)


def test_it_governs_a_short_joist_and_stays_out_of_reactions_and_deflections():
    result, without = result_of(joist()), result_of(joist(), overrides=NO_Q_K)
    bending = worst(result, "bending")
    assert bending.utilisation == approx(1.203, abs=0.002)
    assert (derived(bending)["M_QA"], derived(bending)["k_mod"]) == approx((2 * 2.1 / 4, 0.8))
    assert "Q_k at 1.05" in str(bending.combination())
    assert abs(derived(worst(result, "shear"))["V_QA"]) == approx(2, rel=1e-4)
    assert result.reactions[0].forces == without.reactions[0].forces
    assert worst(result, "w_fin").utilisation == worst(without, "w_fin").utilisation


def test_the_dossier_draws_the_combination():
    blocks = list(result_of(joist()).report())
    assert any(isinstance(block, Heading) and "Concentrated load" in repr(block) for block in blocks)
    assert any(isinstance(block, Figure) and "Governing combination: Bending" in str(block.caption) for block in blocks)


def test_a_line_load_brings_none_and_a_share_lessens_it():
    lines = tuple(Load(action=load.action, line=load.area * 0.6 * m) for load in FLOOR)
    assert derived(worst(result_of(joist(loads=lines)), "bending"))["M_QA"] == approx(1.2 * 2.1**2 / 8)
    assert derived(worst(result_of(joist(Q_k_share=0.8)), "bending"))["M_QA"] == approx(0.8 * 2 * 2.1 / 4)


@pytest.mark.parametrize(("named", "Q_k"), [({"category": "C1"}, 4), ({"category": "C1", "Q_k": 5 * kN}, 5), (None, 7)])
def test_a_named_load_gives_its_own_and_a_typed_one_the_greatest_of_its_category(named, Q_k):
    load = Load(source="Hall") if named else Load(action="imposed-C", area=3 * kN_m2)
    sources = (ImposedLoad(name="Hall", **named),) if named else ()
    result = check_project(replace(project_of(joist(loads=(load,))), imposed_loads=sources)).results["J"]
    assert derived(worst(result, "bending"))["M_QC"] == approx(Q_k * 2.1 / 4)
    assert not any("Q_k" in str(words) for words in result.not_checked)


def test_at_the_tip_of_an_overhang_it_bends_and_lifts():
    result = result_of(joist(overhangs=(0.0, 0.8 * m), self_weight=False, loads=FLOOR[1:]))
    assert derived(worst(result, "bending"))["M_QA"] == approx(-2 * 0.8, rel=1e-4)
    assert result.values["uplift_1"].shown == approx(1.5 * 2 * 0.8 / 2.1, rel=1e-4)


def test_it_stays_on_the_stretch_that_its_area_load_covers():
    load = Load(action="imposed-A", area=2 * kN_m2, end=0.5 * m)
    assert derived(worst(result_of(joist(loads=(load,))), "bending"))["M_QA"] == approx(2 * 0.5 * 1.6 / 2.1)


def size(check):
    """A typed point load near a support also lowers k_c,90, so bearing is compared by its force."""
    return check.effect.severity if check.id == "bearing" else check.utilisation


def random_joist(seed):
    pick = random.Random(seed)
    spans = tuple(100.0 * pick.randint(8, 35) for _ in range(pick.randint(1, 3)))
    overhangs = (0.0, pick.choice([0.0, 600.0]))
    others = [
        Load(action="permanent", point=pick.uniform(0, 3) * kN, at=pick.uniform(0.1, 0.9) * sum(spans)),
        Load(action="snow", line=pick.uniform(0, 1)),
        Load(action="wind", line=pick.uniform(-2, 0)),
    ]
    return joist(
        spans=spans,
        overhangs=overhangs,
        b=73,
        h=198,
        width=pick.choice([300.0, 600.0, 1200.0, 2500.0, 4000.0]),
        loads=(*FLOOR, *pick.sample(others, pick.randint(0, 3))),
        l_ef=3 * m,
        restraint="supports",
        fire=pick.choice(["none", "R15"]),
        notches=pick.choice([(), (), (Notch(end="left", depth=40, distance=60),)]),
        hinges=(spans[0] + 300,) if len(spans) > 1 and pick.random() < 0.2 else (),
    )


@pytest.mark.parametrize("seed", range(14))
def test_it_equals_a_point_load_that_is_moved_along(seed):
    beam = random_joist(seed)
    beside = [
        x + side
        for x in (*beam.support_positions, *beam.hinges, 60, *(q.at for q in beam.loads if q.at))
        for side in (-0.01, 0.01)
    ]
    places = [x for x in (*np.linspace(0, beam.length, 61).tolist(), *beside) if 0 <= x <= beam.length]
    others = tuple(load for load in beam.loads if load.action != "imposed-A")
    moved = tuple(Load(action="imposed-A", case=str(n), point=2 * kN, at=x) for n, x in enumerate(places))
    by_hand = [result_of(beam, overrides=NO_Q_K), result_of(replace(beam, loads=others + moved))]
    found = result_of(beam).checks
    for key in {(check.id, check.place) for result in by_hand for check in result.checks}:
        if key[0].removeprefix("fire.") in ("bending", "shear", "ltb", "notch", "notch_bending", "bearing"):
            expected = max(size(c) for result in by_hand for c in result.checks if (c.id, c.place) == key)
            # The hand's steps can only fall short of the worst position.
            utilisation = max(size(c) for c in found if (c.id, c.place) == key)
            assert -1e-3 * abs(expected) <= utilisation - expected <= 0.02 * abs(expected) + 1e-4, key


def test_it_reaches_the_beam_and_the_connection_below_and_no_further():
    upper = joist(supports=(Support(on="B", at=1 * m), Support(bearing=48)))
    carrier = joist(name="B", b=90, spans=(2 * m,), loads=(), supports=(Support(on="G", at=1 * m), Support(on="C")))
    girder = joist(name="G", b=90, spans=(2 * m,), loads=())
    post = Column(name="C", material="C24", b=98, h=98, length=2 * m)
    seat = replace(EndBearing.starter("E"), line_forces=(), link=Link(member="J", support=2))
    checked = check_project(project_of(upper, carrier, girder, post))
    results = checked.results
    assert derived(worst(results["B"], "bending"))["M_QA"] == approx(2 * 2 / 4)
    assert derived(worst(results["B"], "top_bearing"))["F_QA"] == approx(2)
    assert derived(worst(results["G"], "bending"))["M_QA"] == approx(1.26 / 2 * 2 / 4)
    assert results["C"].reactions[0].forces["imposed-A", None].greatest == approx(1.26 * kN / 2)
    permanent = results["J"].reactions[1].forces["permanent", None].full
    cases = cases_of(seat, Context(checked.basis, followed=results))
    assert max(max(map(abs, case.actions)) for case in cases) == approx(1.2 * permanent + 1.5 * 2 * kN, rel=1e-4)


@pytest.mark.parametrize(("width", "on_the_strip"), [(None, 7), (500.0, 14)])
def test_a_slab_takes_it_on_one_metre_at_most(width, on_the_strip):
    layers = tuple(Layer(t=30, angle=angle, material="C24") for angle in (0, 90, 0))
    loads = (Load(action="imposed-E", area=2 * kN_m2),)
    slab = Slab(
        name="S", layers=layers, spans=(2 * m,), loads=loads, width=width, supports=(Support(on="B"), Support())
    )
    results = check_project(project_of(slab, joist(name="B", b=90, spans=(0.5 * m,), loads=()))).results
    assert derived(worst(results["S"], "bending"))["M_QE"] == approx(on_the_strip * 2 / 4)
    assert abs(derived(worst(results["S"], "rolling_shear"))["V_QE"]) == approx(on_the_strip, rel=1e-4)
    assert derived(worst(results["B"], "bending"))["M_QE"] == approx(7 * 0.5 / 4)
