"""The anchor, the toe and the foundation of a racked wall, against a rigid panel's statics by hand."""

from dataclasses import replace

import pytest
from pytest import approx

from engine import Beam, Connector, EndBearing, Link, Wall, WallLoad
from engine.building.checking import check_project
from engine.building.foundations.loads import foundations
from engine.building.foundations.report import foundation_chapter
from engine.formula import plain
from engine.model.components.layup import crosswise
from engine.report import Table
from tests.engine.dossier.test_printed_steps import faults_in
from tests.helpers import derived, kN, m, project_of, result_of, worst


def racked(H, q=10.0, **fields):
    loads = (WallLoad(action="permanent", axial=q), WallLoad(action="wind", racking=H * kN))
    wall = Wall(name="W", material="C24", layers=crosswise(30, 40, 30), height=2.7 * m, length=3 * m, loads=loads)
    return replace(wall, self_weight=False, **fields)


def topics(result):
    return {getattr(message, "topic", None) for message in result.messages}


# M_d = 1.5 × 40 × 2.7 over z = 2.7 m, and half of 1.2 × 30 kN. It presses on L/10.
TOE, ANCHOR = 60 + 18, 60 - 0.9 * 15


def test_the_toe_takes_the_anchor_s_pull_and_the_whole_weight():
    result = result_of(racked(40))
    assert (result.values["toe_force"].shown, result.values["toe_length"].shown) == approx((TOE, 300))
    assert worst(result, "toe").utilisation == approx(TOE * kN / (300 * 60) / (1.1 * 21 / 1.25))
    assert list(faults_in([worst(result, "toe").derive()])) == []


@pytest.mark.parametrize("H", [0.5, 4, 9, 11, 40])
def test_the_base_is_in_equilibrium_whether_the_wall_lifts_or_not(H):
    footing = result_of(racked(H)).reactions[0].footing
    for rocking in (*footing.toes, *footing.pulls):
        factors = {term.action: term.factor for term in rocking.combination.terms()}
        pull, toe, length = rocking.forces(plain)
        assert toe - pull == approx(factors["permanent"] * 30 * kN)
        about_the_middle = toe * (1500 - length / 2) + pull * 1350
        assert about_the_middle == approx(factors.get("wind", 0) * H * kN * 2700, abs=1)


def test_the_foundation_gets_the_wall_s_own_forces():
    checked = check_project(project_of(racked(40)))
    design = foundations(checked)[0].design
    assert (design["max"].value, design["min"].value) == approx((TOE / 0.3, -ANCHOR / 0.3))
    assert checked.results["W"].values["anchor_end"].shown == approx(ANCHOR)
    (chapter,) = foundation_chapter(checked)
    table = next(b for b in chapter.blocks() if isinstance(b, Table) and "racked walls, with" in str(b.caption))
    assert [row[2].shown for row in table.rows] == approx([TOE, -ANCHOR])


def test_a_wall_that_its_weight_holds_down_does_not_pull_on_the_foundation():
    checked = check_project(project_of(racked(6)))
    assert (checked.results["W"].values["anchor_end"].shown, foundations(checked)[0].design["min"].value) == (0, 0)


@pytest.mark.parametrize("joint", [None, "foot"])
def test_a_connection_at_the_foot_gets_the_toe_s_pressure(joint):
    bearing = EndBearing(name="J", material="C24", t=60.0, length=300.0, link=Link(member="W", joint=joint))
    result = check_project(project_of(racked(40), bearing)).results["J"]
    assert derived(worst(result, "end_bearing"))["σ_c,0,d"] == approx(TOE * kN / (300 * 60))


@pytest.mark.parametrize("joint", [None, "anchor_end"])
def test_a_short_hold_down_gets_the_anchor_s_whole_pull(joint):
    tie = Connector(name="J", product="WHT Plate C 540", length=100.0, link=Link(member="W", joint=joint))
    found = derived(worst(check_project(project_of(racked(40), tie)).results["J"], "tension"))
    assert abs(found["N_d"]) == approx(ANCHOR)


def test_the_toe_presses_a_beam_across_its_grain():
    girder = Beam(name="G", material="GL30c", b=215, h=630, spans=(3 * m,))
    check = worst(check_project(project_of(racked(40, on="G"), girder)).results["G"], "toe_bearing")
    assert check.utilisation == approx(TOE * kN / (300 * 100) / (1.1 * 2.5 / 1.15))
    assert check.derive().value == approx(check.utilisation)


def test_the_toe_presses_the_upright_layers_of_a_thinner_wall():
    lower = replace(racked(1), name="V", layers=crosswise(20, 20, 20), loads=())
    check = worst(check_project(project_of(racked(40, on="V"), lower)).results["V"], "toe_bearing")
    assert check.utilisation == approx(TOE * kN / (300 * 40) / (1.1 * 21 / 1.25))


def test_a_toe_that_would_crush_a_sill_is_an_open_point():
    assert ("sill" in topics(result_of(racked(40))), "sill" in topics(result_of(racked(15)))) == (True, False)
