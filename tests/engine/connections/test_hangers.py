"""Hangers and straps from the user's catalogue, and members that hang on a beam."""

from dataclasses import replace
from pathlib import Path

import pytest

from engine import Load, load
from engine.building.checking import check_project
from engine.building.connecting import starters_closing
from engine.building.open_points.anchors import attempts, link_for
from engine.model.connections.base import Link
from tests.helpers import kN_m2, worst

PROJECT = load(Path(__file__).parents[2] / "format_1" / "hangers.laft")
JOISTS, CARRIER, HANGERS = PROJECT.members
LIFTED = replace(JOISTS, loads=(*JOISTS.loads, Load(action="wind", area=-1 * kN_m2)))


def checked(*members):
    return check_project(replace(PROJECT, floors=(replace(PROJECT.floors[0], members=members),)))


def point_of(result, topic, support=0):
    messages = result.results["Joists"].messages
    return next(each for each in messages if getattr(each, "topic", "") == topic and each.support == support)


def closed(result, topic, support=0):
    point = point_of(result, topic, support)
    return any(each.shortfall is None for each in attempts(result, link_for(result.results["Joists"], point), point))


def test_a_hanger_takes_one_members_reaction_and_closes_its_point():
    result = checked(JOISTS, CARRIER, HANGERS)
    k_mod = result.basis.annex.number(f"k_mod.SC1.{result.basis.annex.word('duration.snow')}")
    force = 1.5 * 2 * 0.6 * 1.5
    assert worst(result.results["Hangers"], "compression").utilisation == pytest.approx(force / (k_mod * 10 / 1.3))
    assert closed(result, "hanger")


@pytest.mark.parametrize("spacing", [300.0, 600.0, 1200.0])
def test_a_hanger_closes_its_point_under_Q_k(spacing):
    floor = replace(JOISTS, spacing=spacing, self_weight=True, loads=(Load(action="imposed-A", area=1 * kN_m2),))
    assert closed(checked(floor, CARRIER, HANGERS), "hanger")


@pytest.mark.parametrize("changes", [{"product": "Strap"}, {"number": 2}, {"length": 100.0}])
def test_what_is_not_one_hanger_for_each_member_closes_nothing(changes):
    assert not closed(checked(JOISTS, CARRIER, replace(HANGERS, **changes)), "hanger")


def test_uplift_needs_a_capacity_upwards():
    straps = replace(HANGERS, name="Straps", product="Strap", link=Link(member="Joists", support=2))
    result = checked(LIFTED, CARRIER, HANGERS, straps)
    assert result.results["Hangers"].status == "fail"
    assert not closed(result, "uplift")
    assert closed(result, "uplift", 1)


def test_the_projects_hanger_is_offered():
    result = checked(JOISTS, CARRIER)
    offers = starters_closing(result, HANGERS.link, point_of(result, "hanger"))
    assert offers[0].closes
    assert offers[0].starter.make("New").product == "Shoe"


def test_the_carrier_takes_the_load_on_its_side():
    hung = checked(JOISTS, CARRIER).results["Carrier"]
    on_top = replace(JOISTS, supports=(replace(JOISTS.supports[0], hung=False), JOISTS.supports[1]))
    lying = checked(on_top, CARRIER).results["Carrier"]
    assert worst(hung, "bending").utilisation == pytest.approx(worst(lying, "bending").utilisation)
    assert "top_bearing" not in {check.id for check in hung.checks}
    assert "hung_splitting" in [getattr(message, "topic", "") for message in hung.messages]
    assert checked(JOISTS, replace(CARRIER, shear_reduction=True)).results["Carrier"].status == "error"
