"""A core takes its share of the building's storey forces."""

from dataclasses import replace

import pytest
from pytest import approx

from engine import Bracing, JointStiffness, Site, SiteWind, Stability, Storey, StoreyWeight, WindLoad
from engine.building.checking import check_project
from engine.report import Table
from tests.engine.meshed.tower_samples import core
from tests.helpers import kN, m, project_of

SITE = Site(wind=SiteWind(v_b0=26e3, terrain="II"))
HOUSE = WindLoad(name="House", length=20 * m, width=10 * m, height=6 * m, c_f=1.2)
STOREYS = Stability(
    wind="House",
    inclination=0.04,
    storeys=(Storey(name="Roof", height=3 * m), Storey(name="Floor", height=3 * m)),
    weights=(StoreyWeight(storey="Roof", weight=50 * kN),),
)
CORE = core(storeys=(6 * m,), loads=(), bracing=Bracing(share_0=0.5, share_90=0.8, eccentricity=2 * m))
# EN 1991-1-4 (4.8) at 6 m, in kN/m2.
Q_P = 0.8606


def project(tower=CORE, stability=STOREYS):
    return replace(project_of(tower), site=SITE, wind_loads=(HOUSE,), stability=stability)


def test_the_core_carries_its_share_either_way_and_follows_the_building():
    first = check_project(project())
    result = first.results["Core"]
    line, lean = 1.2 * Q_P * 20, 0.04 * 50 * kN
    roof, floor = 0.5 * (line * 1.5 * m + lean), 0.5 * line * 3 * m
    assert result.reactions[0].racking["wind", None] == approx((roof + floor, roof * 6 * m + floor * 3 * m), rel=0.002)
    applied = result.detail.verified.statics.solution.balance.applied
    along = 0.8 * (line / 2 * 4.5 * m + lean)
    for extreme, sense in ((applied.max(axis=0), 1), (applied.min(axis=0), -1)):
        assert sense * extreme[[0, 1, 5]] == approx([along, roof + floor, (roof + floor) * 2 * m], rel=0.002)
    tables = [block for block in result.report() if isinstance(block, Table)]
    assert next(t.rows[0][-1].value for t in tables if t.rows and "Roof" in t.rows[0]) == approx(roof, rel=0.002)

    later = check_project(replace(first.project, stability=replace(STOREYS, c_s_c_d=2.0)), first, defer=True)
    assert later.results["Core"].stale


def heavy(weight):
    return replace(STOREYS, weights=(StoreyWeight(storey="Roof", weight=weight),))


def test_the_building_s_weight_leans_on_a_core_that_sways():
    """The core slides on a spring, 0.6 kN/mm in all, so the lower storey's columns buckle it at P = K·h."""
    tower = replace(CORE, bracing=Bracing(share_0=0.5, share_90=0.1), joints=(JointStiffness(joint="base", slip=0.05),))
    result = check_project(project(tower, heavy(300 * kN))).results["Core"]
    factor = 2 / 3 * 0.6 * kN * 3 * m / (0.5 * 1.35 * 300 * kN)
    first_order = 0.5 * (1.2 * Q_P * 20 * 4.5 * m + 0.04 * 300 * kN)
    assert result.reactions[0].racking["wind", None].shear == approx(first_order / (1 - 1 / factor), rel=0.005)


@pytest.mark.parametrize(
    ("changes", "stability", "words"),
    [
        ({}, None, "no storeys"),
        ({"storeys": (5 * m,)}, STOREYS, "above its walls"),
        ({"sides": 5}, STOREYS, "four walls"),
        ({"height_study": True}, STOREYS, "cannot add storeys"),
        ({}, replace(STOREYS, storeys=(Storey(name="Roof", height=7 * m),)), "high in all"),
        ({"joints": (JointStiffness(joint="base", slip=0.05),)}, heavy(400 * kN), "too flexible"),
    ],
)
def test_a_core_that_cannot_get_the_forces_says_why(changes, stability, words):
    assert words in str(check_project(project(replace(CORE, **changes), stability)).results["Core"].error)
