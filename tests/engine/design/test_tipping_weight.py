"""EQU gives the permanent load that tips and that which holds a factor each, all the way down."""

from dataclasses import replace

import pytest
from pytest import approx

from engine import Beam, Column, EndBearing, Link, Load, Support
from engine.building.checking import check_project
from engine.building.foundations.loads import foundations
from engine.components.fasteners.cases import cases_of
from engine.design.results import Context
from tests.helpers import kN, m, project_of, result_of

WEIGHT = 8 + 430 * 9.81 * 0.19 * 0.63 / 1000
HOLDS, TIPS, IMPOSED = WEIGHT * 2.5, 52 * 0.3 + WEIGHT * 1.5 * 0.15, 8 * 1.5 * 0.15
UPLIFT = 1.2 * TIPS + 1.5 * IMPOSED - 0.9 * HOLDS
WALL = Load(action="permanent", point=52 * kN, at=6.5 * m)


def balcony(*loads, **keys):
    loads = (Load(action="permanent", line=8), Load(action="imposed-A", line=8), *loads)
    return Beam(name="B", material="GL30c", b=190, h=630, spans=(5 * m,), overhangs=(0.0, 1.5 * m), loads=loads, **keys)


def weightless(name, **keys):
    return Beam(name=name, material="GL30c", b=190, h=630, spans=(4 * m,), self_weight=False, **keys)


@pytest.mark.parametrize(("annex", "uplift"), [("NO", 4.58), ("EN", 2.83)])
def test_an_overhang_that_carries_a_wall_lifts(annex, uplift):
    assert result_of(balcony(WALL), annex=annex).values["uplift_1"].shown == approx(uplift, abs=0.01)


def test_the_weight_may_arrive_from_above():
    loads = (Load(action="permanent", point=104 * kN, at=2 * m),)
    upper = weightless("U", loads=loads, supports=(Support(on="B", at=6.5 * m), Support()))
    assert check_project(project_of(upper, balcony())).results["B"].values["uplift_1"].shown == approx(UPLIFT)


def test_it_stays_apart_through_a_beam_and_a_post_to_the_foundation():
    upper = balcony(WALL, supports=(Support(on="G", at=2 * m), Support()))
    girder = weightless("G", supports=(Support(on="C"), Support()))
    post = Column(name="C", material="GL30c", b=190, h=180, length=3 * m, self_weight=False)
    checked = check_project(project_of(upper, girder, post))
    assert checked.results["G"].values["uplift_2"].shown == approx(UPLIFT / 2)
    assert [size.shown for key, size in checked.results["C"].values.items() if "uplift" in key] == approx([UPLIFT / 2])
    (footing,) = (each for each in foundations(checked) if each.member == "C")
    assert footing.design["min"].value == approx(-UPLIFT / 2 * kN)


def test_a_linked_connection_takes_that_uplift():
    checked = check_project(project_of(balcony(WALL)))
    anchor = replace(EndBearing.starter("E"), line_forces=(), link=Link(member="B", support=1))
    cases = cases_of(anchor, Context(checked.basis, followed=checked.results))
    assert max(case.actions.tension for case in cases) == approx(UPLIFT * kN)
