"""From solids to members that bear on each other."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely

from engine.building.checking import check_project
from engine.exchange.ifc_import.cutting import cut
from engine.exchange.ifc_import.materials import substance_of
from engine.exchange.ifc_import.members import NOT_CHOSEN
from engine.exchange.ifc_import.model import MaterialLayer
from engine.exchange.ifc_import.project import project_of
from engine.exchange.ifc_import.proposals import propose
from engine.exchange.ifc_import.summary import all_skipped
from engine.plan.deriving import derive
from engine.storage.project_file import dumps, loads
from tests.ifc_models import bar, carport, element, i_section, model, post, prism, rectangle, slab, wall

TWO_STOREYS = (("Ground", 0.0), ("First", 2900.0))


def imported(*elements, grade=None, **more):
    reading = propose(model(*elements, **more))
    made = project_of(reading.model, [each.graded(grade) if grade else each for each in reading.proposals])
    assert loads(dumps(made.project)) == made.project
    return made, derive(made.project)


def carriers(plan, name):
    return sorted({each.on for each in plan.bearings[name]}, key=str)


def reasons(*elements):
    reading = propose(model(*elements))
    return {each.name: str(why) for why, own in all_skipped(reading, reading.proposals).items() for each in own}


def two_walls(low=0, high=2700, prefix="W", **more):
    return [wall(f"{prefix}{x // 4000}", (x, 0), (x, 6000), low, high, **more) for x in (0, 4000)]


@pytest.mark.parametrize(
    ("name", "family", "grade"),
    [
        ("Limtre GL 30c", "timber", "GL30c"),
        ("C24", "timber", "C24"),
        ("Wood C30", "timber", "C30"),
        ("wood_spruce_beam", "timber", ""),
        ("Timber C24 or C30", "timber", ""),
        ("C30", "unknown", ""),
        ("C30/37", "mineral", ""),
        ("Concrete C35", "mineral", ""),
        ("Stahlbeton", "mineral", ""),
        ("STEEL/S235JR", "steel", "S235"),
        ("Holzbeton", "unknown", ""),
        ("Solid", "unknown", ""),
    ],
)
def test_a_class_is_taken_only_where_the_name_states_it(name, family, grade):
    assert substance_of((MaterialLayer(name),))[:2] == (family, grade)


def test_joists_on_beams_on_posts_become_a_deck_that_bears_on_them():
    made, plan = imported(*carport(), storeys=())
    assert (plan.members["Joist"].spacing, plan.members["Joist"].spans) == (600, (4000,))
    assert [carriers(plan, name) for name in ("Joist", "B1")] == [["B0", "B1"], ["P10", "P11"]]
    assert check_project(made.project).ok


@pytest.mark.parametrize(("gap", "linked"), [(140, True), (170, False)])
def test_an_end_is_drawn_to_its_support_only_within_the_tolerance(gap, linked):
    posts = post("P0", 0, 0, 0, 2700), post("P1", 4000, 0, 0, 2700)
    _, plan = imported(*posts, bar("B", (-500, 0, 2550), (3930 - gap, 0, 2550)))
    assert ("B" not in plan.faults) == linked
    assert not linked or (plan.members["B"].spans, plan.members["B"].overhangs) == ((4000,), (500, 0))


def test_rafters_bear_on_the_wall_and_the_ridge_and_their_covering_is_skipped():
    rise, drop = math.tan(math.radians(30)), 100 / math.cos(math.radians(30))
    ridge = 2700 + 4000 * rise
    rafters = [
        bar("R", (-400, y, 2700 - 400 * rise + drop), (4000, y, ridge + drop), 48, 200, ifc_class="IfcMember")
        for y in range(0, 6001, 600)
    ]
    roofing = bar("Roofing", (0, 3000, 2950), (4000, 3000, ridge + 250), 6000, 50, ifc_class="IfcSlab")
    posts = [post(f"P{y}", 4000, y, 0, ridge - 300) for y in (0, 6000)]
    elements = (
        *rafters,
        roofing,
        two_walls()[0],
        *posts,
        bar("Ridge", (4000, 0, ridge - 150), (4000, 6000, ridge - 150)),
    )
    made, plan = imported(*elements, storeys=TWO_STOREYS)
    assert not plan.faults and len(made.project.floors) == 1
    assert carriers(plan, "R") == ["Ridge", "W0"]
    assert plan.members["R"].slope == pytest.approx(30)
    assert plan.members["P0"].length == pytest.approx(ridge, abs=1)
    assert "covering" in reasons(*elements)["Roofing"]


@pytest.mark.parametrize("side", [1, -1])
def test_rolled_purlins_become_a_row_that_rises_from_its_eaves(side):
    rise, lift = math.tan(math.radians(20)), 250 / math.cos(math.radians(20))
    rafters = [bar(f"R{x}", (x, 0, 3000), (x, side * 4500, 3000 + 4500 * rise)) for x in (0, 4000)]
    posts = [post(f"P{x}{y}", x, side * y, 0, 2850 + y * rise) for x in (0, 4000) for y in (100, 4400)]
    heights = [(side * y, 3000 + y * rise + lift) for y in (200, 1550, 2900, 4250)]
    purlins = [bar("Purlin", (0, y, z), (4000, y, z), 73, 200, roll=side * 20) for y, z in heights]
    _, plan = imported(*rafters, *posts, *purlins)
    assert not plan.faults
    assert (plan.members["Purlin"].roll, plan.members["Purlin"].spacing) == (pytest.approx(20), 1350)
    assert carriers(plan, "Purlin") == ["R0", "R4000"]


def test_rows_of_unlike_joists_leave_no_strip_between_them():
    joists = [bar("J", (0, y, 2800), (4000, y, 2800), 48 if y < 3000 else 73, 200) for y in range(0, 6001, 600)]
    _, plan = imported(*two_walls(), *joists)
    decks = [shapely.Polygon(each.points) for each in plan.placements.values() if each.role == "deck"]
    assert not plan.faults
    assert sorted(deck.area for deck in decks) == pytest.approx([4000 * 2700, 4000 * 3300])


def test_a_beam_that_crosses_on_top_of_another_lies_over_it():
    _, plan = imported(*carport()[:6], bar("Top", (-600, 1800, 2850), (4600, 1800, 2850)))
    assert not plan.faults
    assert set(plan.members["Top"].over) == {"B0", "B1"}


def test_walls_keep_their_openings_and_stand_on_the_storey_below():
    openings = (1000, 0, 1900, 2100), (3000, 900, 4200, 2100)
    floor = slab("Floor", shapely.box(100, 0, 3900, 6000) - shapely.box(100, 0, 3900, 900), 2700)
    ground = slab("Ground slab", shapely.box(0, 0, 4000, 6000), -200)
    elements = (*two_walls(openings=openings), *two_walls(2900, 5400, "U"), floor, ground)
    made, plan = imported(*elements, storeys=TWO_STOREYS)
    assert [(each.name, each.height) for each in made.project.floors] == [("First", 2500), ("Ground", 2900)]
    found = [(each.x, each.sill, each.width, each.height) for each in plan.members["W0"].openings]
    assert found == [(1000, 0, 900, 2100), (3000, 900, 1200, 1200)]
    assert [carriers(plan, name) for name in ("Floor", "U1")] == [["W0", "W1"], ["W1"]]
    assert {each.material for each in made.project.members} == {NOT_CHOSEN}
    assert "ground" in reasons(*elements)["Ground slab"]


def test_a_clt_wall_is_parted_at_its_openings_and_still_carries_the_floor():
    walls = two_walls(material="CLT", openings=[(1000, 0, 2000, 2100)])
    made, plan = imported(*walls, slab("Floor", shapely.box(0, 0, 4000, 6000), 2700), grade="C24")
    assert not plan.faults
    assert [each.kind for each in made.project.members[:3]] == ["wall", "beam", "wall"]
    assert len(carriers(plan, "Floor")) == 6


def test_a_low_wall_does_not_hold_up_the_floor_over_it():
    low = wall("Low", (2000, 0), (2000, 6000), 0, 2000)
    _, plan = imported(*two_walls(), low, slab("Floor", shapely.box(0, 0, 4000, 6000), 2700))
    assert plan.members["Floor"].spans == (4000,)


def test_a_beam_gets_no_class_where_the_plan_would_prop_it_on_a_post_that_stops_short():
    made, _ = imported(*carport()[:6], post("Short", 0, 1800, 0, 1500), grade="C24")
    materials = {each.name: each.material for each in made.project.members}
    assert (materials["B0"], materials["B1"]) == (NOT_CHOSEN, "C24")
    assert "B0" in str(made.notes[0])


def test_posts_through_two_storeys_are_parted_and_keep_their_buckling_length():
    posts = [post(f"P{x}", x, 0, 0, 5500) for x in (0, 4000)]
    beams = bar("Low", (70, 0, 2750), (3930, 0, 2750)), bar("High", (0, 0, 5650), (4000, 0, 5650))
    made, plan = imported(*posts, *beams, storeys=TWO_STOREYS)
    assert not plan.faults and len(made.project.floors) == 2
    assert [carriers(plan, name) for name in ("High", "P0 (2)", "Low")] == [
        ["P0 (2)", "P4000 (2)"],
        ["P0"],
        ["P0", "P4000"],
    ]
    assert plan.members["P0"].buckling_length_z == 5500


def test_a_post_whose_foot_is_below_the_storey_keeps_its_length():
    _, plan = imported(post("Deep", 9000, 0, -500, 2400), *carport())
    assert plan.members["Deep"].length == 2900


def test_steel_is_recognised_by_its_shape_and_never_becomes_timber():
    ipe, heb = i_section(150, 300, 7.1, 10.7), i_section(200, 200, 9, 15)
    elements = (
        bar("IPE 200", (0, 0, 3000), (4000, 0, 3000), profile=ipe, material="Steel S355"),
        bar("Unnamed", (0, 900, 3000), (4000, 900, 3000), profile=ipe, material=""),
        bar("Flat", (0, 2000, 3000), (4000, 2000, 3000), profile=ipe, material="S355", roll=90),
        bar("Solid", (0, 3000, 3000), (4000, 3000, 3000), material="S355"),
        post("Tube", 0, 0, 0, 2850, "S355", profile=rectangle(100, 100) - rectangle(90, 90)),
        post("Along x", 4000, 0, 0, 2850, "S355", profile=heb),
        post("Along y", 4000, 900, 0, 2850, "S355", profile=heb, roll=90),
    )
    members = {each.name: each for each in imported(*elements)[0].project.members}
    assert {name: (each.section, each.material) for name, each in members.items()} == {
        "IPE 200": ("IPE 300", "S355"),
        "Unnamed": ("IPE 300", NOT_CHOSEN),
        "Tube": ("SHS 100x100x5", "S355"),
        "Along x": ("HEB 200", "S355"),
        "Along y": ("HEB 200", "S355"),
    }
    assert (members["Along x"].direction, members["Along y"].direction) == (0, 90)
    assert set(reasons(*elements)) == {"Flat", "Solid"}


def test_concrete_is_skipped_or_stands_in_without_a_class():
    beam = bar("Beam", (0, 3000, 2850), (4000, 3000, 2850))
    elements = (*two_walls(material="Concrete C30"), beam, post("Idle", 9000, 0, 0, 2700, "C30/37"))
    made, _ = imported(*elements)
    assert {name: each.status for name, each in check_project(made.project).results.items()} == {
        "Beam": "ok",
        "W0": "error",
        "W1": "error",
    }
    assert "concrete" in str(made.remarks["W0"][0]) and "concrete" in reasons(*elements)["Idle"]


def test_a_wall_on_a_concrete_basement_stands_on_its_foundation():
    basement = two_walls(material="Concrete")
    _, plan = imported(*basement, *two_walls(2700, 5400, "U"), post("P", 9000, 0, 0, 2700))
    assert not plan.faults and plan.members["U0"].foundation


def test_a_round_or_holed_bar_does_not_keep_the_class_of_a_whole_rectangle():
    log = bar("Log", (0, 0, 3000), (4000, 0, 3000), profile=shapely.Point(0, 0).buffer(100, 4))
    holed = wall("Holed", (0, 900), (4000, 900), 2700, 3000, 90, "C24", [(900, 2800, 1000, 2900)])
    made, _ = imported(log, replace(holed, ifc_class="IfcBeam"))
    assert [each.material for each in made.project.members] == [NOT_CHOSEN] * 2


@pytest.mark.parametrize(("top_right", "material"), [((4000, 340), NOT_CHOSEN), ((3800, 300), "C24")])
def test_a_slight_taper_loses_the_class_and_a_skew_end_does_not(top_right, material):
    side = shapely.Polygon([(0, 0), (4000, 0), top_right, (0, 300)])
    made, _ = imported(element("B", "IfcBeam", prism(side, (0, 0, 2700), (1, 0, 0), (0, 0, 1), (0, -90, 0))))
    assert made.project.members[0].material == material


def test_a_cut_shows_a_wall_with_its_door():
    own = model(wall("W", (0, 0), (5000, 0), 0, 2700, 200, openings=[(1000, 0, 2000, 2100)]))
    lengths = [np.linalg.norm(np.diff(cut(own, z)["IfcWall"], axis=1), axis=2).sum() for z in (1200, 2100, 2400)]
    assert lengths == pytest.approx([2 * 4000 + 4 * 200, 2 * 5000 + 2 * 200, 2 * 5000 + 2 * 200])
    assert cut(own, 3000) == {}
