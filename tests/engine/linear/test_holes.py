"""Holes in beams, and screws at holes and notches, against hand calculations."""

from dataclasses import replace

import pytest

from engine import Beam, Load, Notch, Support
from engine.model.components.holes import Hole
from tests.engine.dossier.test_printed_steps import faults_in
from tests.helpers import derived, kN, result_of, worst
from tests.manual import holes as published

# 15 kN/m by design, with k_mod 0.8 and γ_M 1.25.
BEAM = Beam(
    name="B",
    material="GL30c",
    b=140.0,
    h=600.0,
    spans=(6000.0,),
    self_weight=False,
    restraint="top",
    supports=(Support(bearing=140.0),) * 2,
    loads=(Load(action="imposed-A", line=10.0),),
)
DUCT = Hole(at=1100.0, depth=80.0, length=200.0)
V, M_NEAR, DESIGN = 30e3, 37.5e6, 0.8 / 1.25


def with_holes(*holes, **changes):
    return result_of(replace(BEAM, holes=holes, **changes), annex="EN")


def test_the_published_round_hole():
    found = derived(worst(result_of(published.BEAM), "hole_tension"))
    assert [found["F_t,V"], found["F_t,90,d"]] == pytest.approx([19.55, 24.40], abs=0.005)


def test_a_rectangular_hole_by_hand():
    result = with_holes(DUCT)
    force = V * 80 / 2400 * (3 - (80 / 600) ** 2) + 0.008 * M_NEAR / 260
    held = 0.5 * 340 * 140 * 0.75**0.5 * 0.5 * DESIGN
    assert worst(result, "hole_tension").utilisation == pytest.approx(force / held)
    tau = 1.85 * (4 / 3) * (80 / 600) ** 0.2 * 1.5 * V / (140 * 520)
    assert worst(result, "hole_shear").utilisation == pytest.approx(tau / (3.5 * DESIGN))
    sigma = 43.2e6 / (140 * (600**3 - 80**3) / 3600) + 13.5e3 * 100 / (140 * 260**2 / 6)
    assert worst(result, "hole_bending").utilisation == pytest.approx(sigma / (30 * DESIGN))
    assert result.status == "ok"
    assert "hole_method" in [getattr(message, "topic", "") for message in result.messages]


def test_mirrored_and_lifted_holes_are_alike():
    def figures(result):
        return [worst(result, f"hole_{name}").utilisation for name in ("tension", "shear", "bending")]

    hole = replace(DUCT, offset=30.0)
    lifted = with_holes(replace(hole, at=4900.0, offset=-30.0), loads=(Load(action="imposed-A", line=-10.0),))
    assert figures(lifted) == pytest.approx(figures(with_holes(hole)))


@pytest.mark.parametrize(
    ("holes", "changes"),
    [
        ([replace(DUCT, depth=91.0)], {}),
        ([replace(DUCT, depth=181.0, screws=1)], {}),
        ([replace(DUCT, length=241.0)], {}),
        ([replace(DUCT, offset=51.0)], {}),
        ([replace(DUCT, at=690.0)], {}),
        ([DUCT, replace(DUCT, at=2190.0)], {}),
        ([DUCT], {"service_class": 3}),
        ([replace(DUCT, at=3000.0)], {"spans": (3000.0, 3000.0), "supports": ()}),
        ([Hole(at=3000.0, depth=40.0, offset=-270.0)], {}),
    ],
)
def test_a_hole_outside_the_limits_fails(holes, changes):
    assert worst(with_holes(*holes, **changes), "hole_limits").status == "fail"


@pytest.mark.parametrize("changes", [{"slope": 20.0}, {"plies": 2}, {"h": 80.0}, {"spans": (1150.0,)}])
def test_what_cannot_be_checked_is_refused(changes):
    assert with_holes(DUCT, **changes).error.path[0] == "holes"


def test_Q_k_stands_at_the_edge_of_a_hole():
    loads = (Load(action="imposed-A", area=2e-3),)
    result = with_holes(Hole(at=3000.0, depth=40.0), width=100.0, loads=loads)
    assert abs(derived(worst(result, "hole_shear"))["V_d"]) == pytest.approx(1.5 * 2 * 3020 / 6000, rel=1e-3)


def test_fire_widens_the_hole_and_counts_no_screws():
    plain, screwed = (worst(with_holes(replace(DUCT, screws=n), fire="R30"), "fire.hole_tension") for n in (None, 1))
    found = derived(plain)
    assert [found["h_d,fi"], found["h_ro"], found["h_ru"]] == pytest.approx([136, 232, 204])
    assert screwed.utilisation == plain.utilisation


def test_screws_take_the_tension_at_a_notch():
    notch = Notch(end="left", depth=200.0, distance=100.0, screws=2)
    result = with_holes(notches=(notch,))
    held = 2**0.9 * 11.7 * 9 * 190 * (390 / 350) ** 0.8 * 0.8 / 1.3
    assert worst(result, "notch_screws").utilisation == pytest.approx(1.3 * 45 * kN * 7 / 27 / held)
    assert derived(worst(result, "notch"))["k_v"] == 1
    assert with_holes(notches=(replace(notch, distance=140.0),)).status != "ok"
    assert worst(with_holes(notches=(replace(notch, screws=5),)), "crack_screw_room").status == "fail"


def test_the_printed_steps_follow_in_fire_too():
    holes = DUCT, Hole(at=3000.0, depth=150.0, offset=20.0, screws=2), Hole(at=4500.0, depth=40.0)
    for check in with_holes(*holes, fire="R30").checks:
        if "hole" in check.id:
            assert check.derive().value == pytest.approx(check.utilisation)
            assert not list(faults_in([check.derive()]))


def test_a_hole_keeps_its_place_in_its_span():
    before = replace(BEAM, spans=(3000.0, 3000.0), supports=(), holes=(replace(DUCT, at=4100.0),))
    assert replace(before, spans=(4000.0, 3000.0)).adjusted(before).holes[0].at == 5100
