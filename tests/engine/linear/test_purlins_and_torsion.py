"""Rolled sections, and loads beside the centre line, against plain statics."""

import math
from dataclasses import replace

import pytest

from engine import Beam, Floor, Load, Project, Support
from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from engine.building.ready_made.adding import with_ready_made
from engine.building.ready_made.purlins import Purlins
from engine.codes.en1995 import torsion
from engine.members.linear.beam.torsion import torques
from engine.model.basis.sources import BuildUp, BuildUpLayer
from tests.helpers import PROJECTS, checked, derived, kN, result_of, worst

SINE, COSINE = 0.5, math.sqrt(0.75)
BEAM = Beam(
    name="B",
    material="GL30c",
    b=90.0,
    h=270.0,
    spans=(4000.0,),
    self_weight=False,
    shear_deformation=False,
    supports=(Support(bearing=90.0),) * 2,
    loads=(Load(action="snow", line=2.0),),
)


def sizes(result, topic):
    return [point.size.shown for point in result.messages if getattr(point, "topic", "") == topic]


def test_a_purlin_bends_and_deflects_about_both_axes():
    result = result_of(replace(BEAM, roll=30.0))
    found = derived(worst(result, "bending"))
    assert [found["M_y,d"], found["M_z,d"]] == pytest.approx([6 * COSINE, 6 * SINE])
    w = 5 * 2 * 4000**4 / 384 / 13000 * 12 * math.hypot(COSINE / (90 * 270**3), SINE / (270 * 90**3))
    assert derived(worst(result, "w_inst"))["w_inst"] == pytest.approx(w)
    assert sizes(result, "down_the_slope") == pytest.approx([3, 3])


def test_a_sag_rod_halves_the_span_about_the_weak_axis():
    result = result_of(replace(BEAM, roll=30.0, sag_rods=1))
    assert derived(worst(result, "bending"))["M_z,d"] == pytest.approx(1.5 * 2**2 / 8)
    assert sizes(result, "sag_rods") == pytest.approx([1.25 * 1.5 * 2])


@pytest.mark.parametrize(
    ("action", "vertical", "square"), [("permanent", 1 / COSINE, 1), ("snow", 1, COSINE), ("wind", 1, 1 / COSINE)]
)
def test_area_loads_on_a_purlin(action, vertical, square):
    result = result_of(replace(BEAM, roll=30.0, width=1000.0, loads=(Load(action=action, area=1e-3),)))
    assert result.reactions[0].forces[action, None].full == pytest.approx(2 * kN * vertical)
    assert result.detail.statics.pressing[0].sum() == pytest.approx(2 * kN * square)


@pytest.mark.parametrize(("ratio", "factor"), [(1, 0.208), (1.5, 0.231), (2, 0.246), (4, 0.282), (10, 0.312)])
def test_the_torsional_modulus_is_saint_venants(ratio, factor):
    assert torsion.section_modulus(1.0, ratio, 1 / ratio) / ratio == pytest.approx(factor, abs=1e-3)


def test_each_span_shares_its_torque_between_its_own_ends():
    beam = replace(BEAM, eccentricity=100.0, spans=(4000.0,) * 2, overhangs=(1000.0, 500.0), self_weight=True)
    result = result_of(replace(beam, supports=(Support(bearing=90.0),) * 3))
    assert derived(worst(result, "torsion"))["M_tor,d"] == pytest.approx(0.6)
    assert sizes(result, "torque") == pytest.approx([0.9, 1.2, 0.75])
    assert abs(torques(result.detail)[0][:, 0]).max() < 1e-3
    found = derived(worst(result, "torsion_shear"))
    assert found["η"] == pytest.approx(found["τ_tor,d"] / 1.15 / found["f_v,d"] + (found["τ_d"] / found["f_v,d"]) ** 2)


@pytest.mark.parametrize(
    "changes", [{"roll": 20.0, "slope": 10.0}, {"sag_rods": 1}, {"eccentricity": 50.0, "plies": 2}]
)
def test_what_cannot_be_checked_together_is_refused(changes):
    assert result_of(replace(BEAM, **changes)).status == "error"


def test_ready_made_purlins_pass_and_count_the_pitch_once():
    roofing = BuildUp(name="Roof", layers=(BuildUpLayer(weight=1e-3),))
    answers = Purlins(span=4000.0, pitch=30.0, roofing=roofing, ground_snow=3e-3)
    result = check_project(with_ready_made(Project(floors=(Floor(name="1"),)), 0, 0, "P", answers)).results["P"]
    assert (result.status, result.member.roll) == ("ok", 30.0)
    roof = [q for q in result.detail.statics.placed if q.action == "permanent" and q.entry is not None]
    assert [q.size * q.vertical for q in roof] == pytest.approx([1.2 / COSINE])


def test_a_rafter_takes_all_that_its_purlins_give():
    proof = equilibrium(checked(PROJECTS.parent / "format_1" / "purlins.laft"))
    assert not proof.mismatches
    assert [b.foundations for b in proof.balances.values()] == pytest.approx(
        [b.applied for b in proof.balances.values()]
    )
