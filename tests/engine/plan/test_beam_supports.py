"""What a placed beam rests on. The reactions are those of the lever rule."""

from dataclasses import replace

import pytest
from pytest import approx

from engine import Column, Support
from engine.building.checking import check_project
from engine.plan.deriving import derive
from tests.helpers import kN, worst
from tests.plans import beam, plan, post, stud_wall, wall

ENDS = [post("L", (0, 0)), post("R", (6, 0))]


def forces(result, name):
    return [each.forces["permanent", None].full / kN for each in result.results[name].reactions]


def carriers(member):
    return [rest.on for rest in member.rests()]


def fault(name, *members):
    return str(derive(plan(members, x={"A": 0, "B": 6}, y={"1": 0})).faults[name].error)


def test_a_support_lies_at_the_carriers_centre():
    result = check_project(plan([beam("B", (0.1, 0.05), (7.5, 0.05), 2.0), *ENDS]))
    assert (result.members["B"].spans, result.members["B"].overhangs) == ((6000,), (0, 1500))
    assert forces(result, "B") == approx([5.625, 9.375])
    assert [(each.member, each.e_b) for each in result.members["L"].eccentricities] == [("B", 50)]
    assert result.project.members[0].spans == ()


def test_a_near_miss_is_an_error_that_says_where_and_stops_what_is_below():
    members = [beam("B", (0, 0), (5.8, 0), 2.0), *ENDS]
    assert fault("B", *members) == "it has only one support. This is at (B − 0.2\xa0m; 1)."
    results = check_project(plan(members)).results
    assert [results[name].status for name in "BLR"] == ["error", "error", "ok"]


def test_a_member_that_cannot_be_placed_leaves_no_possible_carrier_passing():
    results = check_project(plan([beam("B", (0, 0), ("Z", 0), 2.0), *ENDS])).results
    assert {each.status for each in results.values()} == {"error"}


@pytest.mark.parametrize("direction", [0, 90, 45])
def test_the_bearing_area_follows_the_columns_direction(direction):
    def bearing(b):
        posts = [replace(each, direction=float(direction)) for each in ENDS]
        result = check_project(plan([beam("B", (-1, 0), (7, 0), 2.0, b=b), *posts])).results["B"]
        contact = result.detail.contacts[0]
        return contact[0] * contact[1]

    # A wide beam covers the whole head at any angle, and a narrow one a strip through its centre.
    assert bearing(500.0) == approx(190 * 270)
    assert bearing(40.0) == approx(40 * {0: 270, 90: 190, 45: 190 * 2**0.5}[direction])


def trimmed(**fields):
    corners = [post(f"{x}{y}", (x, y)) for x in (0, 6) for y in (0, 4)]
    return [beam("T", (2, 0), (2, 4), 3.0, **fields), beam("S", (0, 0), (6, 0)), beam("N", (6, 4), (0, 4)), *corners]


def test_an_end_in_a_beam_hangs_unless_it_is_told_to_lie_on_top():
    result = check_project(plan(trimmed()))
    assert (forces(result, "S"), forces(result, "N")) == (approx([4, 2]), approx([2, 4]))
    assert "hung_splitting" in [getattr(each, "topic", "") for each in result.results["S"].messages]
    lying = check_project(plan(trimmed(over=("S", "N"))))
    assert not any(each.hung for each in lying.members["T"].supports)
    assert worst(lying.results["T"], "bearing").utilisation > 0


def test_system_lines_must_meet():
    assert fault("T", *trimmed(level=300.0)).startswith("it rests on nothing")
    members = trimmed(slope=30.0)
    members[2] = replace(members[2], level=2310.0)
    derived = derive(plan(members)).members
    assert carriers(derived["T"]) == ["S", "N"]
    assert (derived["00"].length, derived["04"].length) == (3000, 5310)


def test_beams_that_cross_are_in_error_until_one_lies_over():
    members = [beam("X", (3, -2), (3, 2), 1.0), beam("B", (0, 0), (6, 0)), *ENDS, post("P", (3, -2)), post("Q", (3, 2))]
    assert set(derive(plan(members)).faults) == {"X", "B"}
    result = check_project(plan([replace(members[0], over=("B",)), *members[1:]]))
    assert forces(result, "X") == approx([0.75, 2.5, 0.75])
    assert forces(result, "B") == approx([1.25, 1.25])


def test_where_only_ends_meet_the_beam_that_stands_alone_carries():
    members = [beam("B", (0, 0), (7, 0)), beam("G", (7, 0), (11, 0), 1.0), *ENDS, post("P", (11, 0))]
    assert forces(check_project(plan(members)), "B") == approx([-1 / 3, 7 / 3])
    assert "end to end" in fault("G", *members, post("Q", (9, 0)))


def test_a_lower_beam_hangs_on_the_side_of_a_column_that_reaches_further():
    members = [beam("Ridge", (0, 0), (6, 0), 1.0, level=2e3), beam("Tie", (0, 0), (6, 0), 1.0), *ENDS]
    result = check_project(plan(members))
    assert result.members["L"].length == 5000
    assert [each.at for name in ("Ridge", "Tie") for each in result.members[name].supports] == [None, None, 3e3, 3e3]
    assert forces(result, "L") == approx([6])


@pytest.mark.parametrize("kind", [wall, stud_wall])
def test_a_beam_rests_across_and_along_walls(kind):
    walls = [kind("W", (0, -1), (0, 3)), kind("V", (8, 0), (4.8, 0))]
    result = check_project(plan([beam("B", (0, 0), (5, 0), 1.0), *walls]))
    derived = result.members["B"]
    assert (derived.spans, derived.overhangs) == ((4900,), (0, 100))
    assert [(each.on, each.at) for each in derived.supports] == [("W", 1000), ("V", 3100)]
    assert result.results["B"].detail.contacts[1].length == 200
    assert all(each.status != "error" for each in result.results.values())


def test_a_post_in_a_wall_takes_the_beam_and_a_partition_takes_nothing():
    members = [beam("B", (0, 0), (6, 0)), *ENDS, wall("W", (0, -1), (0, 1))]
    members.append(wall("V", (3, -1), (3, 1), load_bearing=False))
    assert carriers(derive(plan(members)).members["B"]) == ["L", "R"]


def test_a_joint_between_two_walls_is_ambiguous_until_one_is_named():
    members = [ENDS[1], wall("W", (0, -2), (0, 0)), wall("V", (0, 0), (0, 2))]
    assert '"W" or on "V"' in fault("B", beam("B", (0, 0), (6, 0)), *members)
    named = beam("B", (0, 0), (6, 0), supports=(Support(on="V", bearing=90.0), Support()))
    assert derive(plan([named, *members])).members["B"].supports == (
        Support(on="V", at=0.0, bearing=90.0),
        Support(on="R"),
    )


@pytest.mark.parametrize("twin", [post("X", (0.05, 0)), beam("X", (2, 0), (8, 0))])
def test_two_members_in_one_place_are_both_in_error(twin):
    faults = derive(plan([beam("B", (0, 0), (6, 0)), *ENDS, twin])).faults
    assert sum("overlaps" in str(each.error) for each in faults.values()) == 2


def test_placed_and_unplaced_members_rest_on_each_other():
    loose = Column(name="U", material="GL30c", b=190.0, h=270.0, length=3e3, self_weight=False)
    placed = beam("B", (0, 0), (6, 0), supports=(Support(), Support(on="U")))
    links = (Support(on="B", at=2e3), Support(bearing=100.0))
    joist = replace(beam("J", (0, 0), (1, 0), 3.0), place=(), spans=(4e3,), supports=links)
    result = check_project(plan([joist, placed, ENDS[0], loose]))
    assert result.members["J"] is joist
    assert (forces(result, "L"), forces(result, "U")) == (approx([4]), approx([2]))


def test_entered_spans_win_but_cannot_drop_a_carrier():
    entered = beam("B", (0, 0), (6, 0), spans=(5800.0,))
    derived = derive(plan([entered, *ENDS])).members["B"]
    assert (derived.spans, carriers(derived), derived.derived) == ((5800,), ["L", "R"], {"supports"})
    assert 'lies on "M"' in fault("B", entered, *ENDS, post("M", (3, 0)))
    assert "rests on nothing" in fault("B", entered, ENDS[0])
