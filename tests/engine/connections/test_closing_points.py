"""The connections that close a slab's uplift and a load carried past a beam, and loads that are lost on the way."""

import math
from dataclasses import replace
from functools import cache

import pytest

from engine import Beam, Column, EndBearing, Forces, Link, Load, Rods, Support, load
from engine.building.checking import check_project
from engine.building.connecting import starters_closing
from engine.building.open_points.listing import points_of
from engine.building.summary import as_data
from engine.model.edits import arranging
from engine.resources import RESOURCES
from engine.storage.project_file import loads
from tests.helpers import hand_linked, project_of, worst

PASSING = ("C2-7", "carried_past", "", 1)


@cache
def example(name):
    return check_project(load(hand_linked(name)))


def changed(result, change):
    floors = (
        replace(floor, members=tuple(filter(None, map(change, floor.members)))) for floor in result.project.floors
    )
    return check_project(replace(result.project, floors=tuple(floors)), result)


def with_rods(rods):
    return changed(
        example("block"), lambda member: replace(member, rods=rods) if member.name == "C2-7 rods" else member
    )


def test_rods_agree_with_a_calculation_by_hand():
    rods = Rods(d=30.0, length=600.0, plate_t=12.0, f_y=355.0)
    force = 400e3
    typed = {"rods": rods, "link": Link(), "forces": (Forces(duration="medium", tension=-force),)}
    result = changed(example("block"), lambda each: replace(each, **typed) if each.name == "C2-7 rods" else each)
    # λ = 80/76.4 = 1.047, where curve c has χ = 0.513.
    resistance = 0.513 * 4 * 706.9 * 355 / 1.05
    assert worst(result.results["C2-7 rods"], "rod_buckling").utilisation == pytest.approx(force / resistance, rel=3e-3)
    f_c_0_d = 0.8 * 24.5 / 1.15
    diameter = 30 + 2 * 12 * math.sqrt(355 / (3 * f_c_0_d * 1.05))
    expected = force / (math.pi * diameter**2) / f_c_0_d
    assert worst(result.results["C2-7 rods"], "end_bearing").utilisation == pytest.approx(expected, rel=3e-3)


def test_rods_that_buckle_offer_the_next_that_do_not():
    """By hand, four rods of 30 mm take 490 kN, and four of 35 mm about 770 kN."""
    forces = (Forces(duration="medium", tension=-600e3),)
    joint = EndBearing(name="Rods", material="GL30c", t=200.0, length=400.0, rods=Rods(f_y=355.0), forces=forces)
    check = worst(check_project(project_of(joint)).results["Rods"], "rod_buckling")
    assert (check.status, check.remedy.apply().rods.d) == ("fail", 35.0)


@pytest.mark.parametrize("method", ["eurocode", "norwegian"])
@pytest.mark.parametrize("link", [{"on": "Lower"}, {"on": "Beam", "at": 4000.0}])
def test_the_holes_for_rods_are_deducted_from_the_beams_bearing(link, method):
    timber, load = {"material": "GL30c", "b": 200.0}, Load(action="permanent", line=10.0)
    supports = (Support(bearing=300.0), Support(on="Lower"), Support(bearing=300.0))
    beam = Beam(
        name="Beam", h=450.0, spans=(4000.0, 4000.0), supports=supports, loads=(load,), bearing_method=method, **timber
    )
    lower = Column(name="Lower", h=300.0, length=3000.0, **timber)
    upper = replace(lower, name="Upper", carried_past="Rods", **link)
    plates = {"material": "GL30c", "t": 200.0, "length": 300.0, "clt": False}
    joint = EndBearing(name="Rods", link=Link(member="Upper"), **plates)
    whole = check_project(project_of(beam, lower, upper, joint))
    drilled = changed(whole, lambda each: replace(each, rods=Rods(d=39.0)) if each is joint else each)
    before, after = (worst(each.results["Beam"], "bearing").utilisation for each in (whole, drilled))
    # Four holes of 40 mm. The Eurocode spreads the contact by 30 mm each way.
    area = 200 * (360 if method == "eurocode" else 300)
    assert after / before == pytest.approx(area / (area - 4 * math.pi * 20**2))
    without = changed(drilled, lambda each: None if each.name == "Rods" else each)
    assert worst(without.results["Beam"], "bearing").utilisation == before


@pytest.mark.parametrize(("rods", "remark"), [(Rods(length=300.0), "at least 585"), (None, "lies between")])
def test_an_end_bearing_that_does_not_reach_past_the_beam_closes_nothing(rods, remark):
    result = with_rods(rods)
    assert result.results["C2-7 rods"].status == "ok"
    assert remark in str(points_of(result).items[PASSING].remark)


def test_the_block_leaves_no_point_open_that_a_connection_closes():
    assert not [item.key for item in points_of(example("block")).items.values() if item.open and item.link]


def test_a_screwed_down_slab_has_the_heads():
    result = example("block").results["S4 screws 1"]
    checked = result.as_checked or result.member
    assert (checked.head_side.material, checked.point_side.material) == ("C24", "GL30c")


def test_a_thicker_slab_leaves_less_screw_in_the_beam():
    def thicker(member):
        layers = member.name == "S4" and (replace(member.layers[0], t=70.0), *member.layers[1:])
        return replace(member, layers=layers) if layers else member

    checked = changed(example("block"), thicker).results["S4 screws 1"].as_checked
    assert (checked.head_side.t, checked.point_side.along) == pytest.approx((210, 280 - 210))


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("block", PASSING),
        ("block", ("S4", "uplift", "", 1)),
        ("block", ("S4", "uplift", "", 2)),
        ("block", ("S3-T", "uplift", "", 1)),
        ("house", ("Ridge beam", "uplift", "", 2)),
        ("house", ("Ridge post 2", "carried_past", "", 1)),
    ],
)
def test_an_offer_closes_its_point_when_it_says_so(name, key):
    bare = changed(example(name), lambda member: None if member.follows() == (key[0],) else member)
    item = points_of(bare).items[key]
    offers = starters_closing(bare, item.link, item.warning)
    assert item.open
    assert offers[0].closes
    for starter, closes in offers:
        added = check_project(arranging.with_members(bare.project, 0, 0, [starter.make("New")]), bare)
        assert points_of(added).items[key].open != closes


SLAB_ON_A_BEAM = """
format = 1
[project]
name = "Lost"
[[floors]]
name = "Floor"
[[floors.members]]
name = "Slab"
kind = "slab"
material = "C24"
spans = ["3 m"]
width = "{width} m"
supports = [{{ on = "Below" }}, {{}}]
layers = [{{ t = "40 mm" }}, {{ t = "40 mm", angle = 90 }}, {{ t = "40 mm" }}]
[[floors.members]]
name = "Below"
kind = "beam"
material = "GL30c"
spans = ["4 m"]
b = "140 mm"
h = "405 mm"
"""


@pytest.mark.parametrize(("width", "lost"), [(4, []), (6, [2000.0])])
def test_a_line_load_that_is_lost_is_a_point(width, lost):
    result = check_project(loads(SLAB_ON_A_BEAM.format(width=width)))
    points, slab = points_of(result), result.results["Slab"]
    assert [point.size.value for point in points.left_open(slab) if point.topic == "lost_load"] == pytest.approx(lost)
    assert sum("no foundation" in str(told.words) for told in points.told("Slab", slab.messages)) == len(lost)
    (entry,) = (member for member in as_data(result)["members"] if member["name"] == "Slab")
    assert sum("no foundation" in words for words in entry["warnings"]) == len(lost)


def test_nothing_that_needs_a_seat_is_offered_for_a_hung_beam():
    result = check_project(load(RESOURCES.parent / "tests" / "format_1" / "seats.laft"))
    item = points_of(result).items["Beam", "hanger", "", 2]
    kinds = {starter.make("New").kind for starter, _ in starters_closing(result, item.link, item.warning)}
    assert "fastener_group" in kinds
    assert not kinds & {"connector", "end_bearing", "column_head"}
