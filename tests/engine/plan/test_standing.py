"""What placed columns and walls stand on."""

from dataclasses import replace

import pytest
from pytest import approx

from engine import ColumnLoad, WallLoad
from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from engine.building.foundations.loads import foundations
from engine.building.summary import as_data
from engine.plan.deriving import derive
from tests.helpers import kN
from tests.plans import beam, deck, plan, post, stud_wall, wall

TEN = (ColumnLoad(action="permanent", axial=10 * kN),)
EVEN = (WallLoad(action="permanent", axial=5.0),)
KEY = "permanent", None


def down(result, name):
    reaction = result.results[name].own_reactions[0]
    return reaction.forces[KEY].full * (reaction.extent or 1.0) / kN


def test_a_column_stands_on_a_column_or_wall_before_a_beam():
    below = [beam("B", (0, 0), (6, 0)), post("L", (0, 0)), wall("W", (6, 2), (6, -1))]
    above = [post(name, (x, 0), loads=TEN) for name, x in (("a", 0), ("b", 2), ("c", 6))]
    members = derive(plan(above, below)).members
    assert [(members[name].on, members[name].at) for name in "abc"] == [("L", None), ("B", 2000), ("W", 2000)]


def test_a_column_off_centre_bends_the_one_below():
    result = check_project(plan([post("U", (0.03, 0.1), loads=TEN)], [post("L", (0, 0), direction=90.0)]))
    (entry,) = result.members["L"].eccentricities
    assert (entry.member, entry.e_h, entry.e_b) == ("U", 100, -30)


def test_a_post_on_the_edge_of_a_beam_bears_on_less_and_is_an_open_point():
    def checked(y):
        below = [beam("B", (0, 0), (6, 0)), post("L", (0, 0)), post("R", (6, 0))]
        return check_project(plan([post("U", (3, y), loads=TEN, b=140.0)], below)).results

    def under_it(results):
        return max(check.utilisation for check in results["B"].checks if "U" in str(check.place))

    central, on_edge = checked(0), checked(0.07)
    assert under_it(on_edge) == approx(2 * under_it(central))
    assert [getattr(each, "topic", "") for each in on_edge["U"].messages if each not in central["U"].messages] == [
        "off_axis"
    ]


def test_a_load_that_is_divided_and_meets_again_counts_once():
    upper = wall("U", (0, 0), (4, 0), loads=(*EVEN, WallLoad(action="permanent", axial_point=20 * kN, x=2e3)))
    halves = [wall("W", (0, 0), (2, 0)), wall("V", (4, 0), (2, 0))]
    result = check_project(plan([upper], halves, [wall("L", (0, 0), (4, 0))]))
    proof = equilibrium(result)
    assert down(result, "L") == approx(40) and proof.holds and not proof.mismatches


def test_a_post_in_the_air_is_an_error_unless_it_is_on_the_foundation():
    upper, lower = post("U", (2, 0), loads=TEN), [post("L", (0, 0))]
    assert check_project(plan([upper], lower)).results["U"].status == "error"
    grounded = check_project(plan([replace(upper, foundation=True)], lower))
    assert grounded.ok and [each.member for each in foundations(grounded)] == ["U", "L"]


@pytest.mark.parametrize("kind", [wall, stud_wall])
@pytest.mark.parametrize("reverse", [False, True])
def test_a_wall_stands_part_by_part_and_keeps_its_peaks(kind, reverse):
    ends = [(2, 0), (6, 0)][:: -1 if reverse else 1]
    upper = kind("U", (0, 0), (6, 0), loads=(*EVEN, WallLoad(action="permanent", axial_point=20 * kN, x=5e3)))
    below = [kind("W", (2, 0), (0, 0)), beam("B", *ends), post("P", (2, 0)), post("Q", (6, 0))]
    result = check_project(plan([upper], below))
    assert [down(result, name) for name in "WPQ"] == approx([10, 10 + 5, 10 + 15])
    assert len(as_data(result)["members"][0]["reactions"]) == 1
    on_wall, on_beam = result.results["U"].reactions
    assert (on_wall.peak[KEY].greatest, on_beam.peak) == (approx(5), result.results["U"].undivided.peak)
    proof = equilibrium(result)
    assert proof.holds and not proof.mismatches and proof.balances[KEY].foundations == approx(50 * kN)


def test_a_racked_wall_on_two_members_gives_them_its_moment():
    upper = wall("U", (0, 0), (4, 0), loads=(*EVEN, WallLoad(action="wind", racking=12 * kN)))
    result = check_project(plan([upper], [wall("W", (0, 0), (2, 0)), wall("V", (2, 0), (4, 0))]))
    for part in result.results["U"].reactions:
        # 12 kN times 3 m, over an arm of 0.9 times 4 m.
        assert part.forces["wind", None].greatest * part.extent == approx(10 * kN)
        assert part.racking["wind", None].shear == approx(6 * kN)


def test_a_gap_under_a_wall_is_an_error_there_but_a_corner_is_not():
    upper = wall("U", (0, 0), (6, 0), loads=EVEN)
    result = check_project(plan([upper], [wall("W", (0, 0), (4, 0))]))
    assert result.plan.faults["U"].where == ((4000, 0), (6000, 0))
    assert result.results["W"].status == "error"
    result = check_project(plan([upper], [wall("W", (0.06, 0), (6, 0))]))
    assert down(result, "W") == approx(30) and equilibrium(result).holds


def test_a_wall_that_is_a_hair_shorter_than_its_carrier_leaves_no_sliver():
    result = check_project(plan([wall("U", (0.0002, 0), (6, 0), loads=EVEN)], [wall("W", (0, 0), (6, 0))]))
    assert not result.results["W"].reactions[0].pieces
    assert down(result, "W") == approx(5 * 5.9998, rel=1e-9)


def test_a_gable_reaches_up_to_the_highest_beam_on_it():
    purlins = [beam(f"P{y}", (0, y), (5, y), 1.0, level=level) for y, level in ((1, 500.0), (3, 1500.0))]
    result = check_project(plan([*purlins, wall("W", (0, 0), (0, 6)), stud_wall("S", (5, 0), (5, 6))]))
    assert (result.members["W"].height, result.members["S"].height, result.plan.placements["W"].z) == (4500,) * 3


def test_a_racked_gable_tells_that_its_weight_is_overstated():
    racked = {"loads": (WallLoad(action="wind", racking=5 * kN),), "self_weight": True}
    roof = deck("R", (0, 0), (5, 0), (5, 4), (0, 4), level=500.0)
    eaves = [wall("W", (0, 0), (0, 4), **racked), wall("V", (5, 0), (5, 4))]
    for members, told in (([roof], False), ([roof, beam("B", (0, 2), (5, 2), level=2e3)], True)):
        messages = check_project(plan([*members, *eaves])).results["W"].messages
        assert ("gable_weight" in [getattr(each, "topic", "") for each in messages]) == told


def test_a_partition_cannot_be_loaded_by_a_link():
    upper = replace(post("U", (0, 0), loads=TEN), place=(), length=3e3, on="W", at=1e3)
    assert check_project(plan([upper], [wall("W", (0, 0), (4, 0), load_bearing=False)])).results["W"].status == "error"
