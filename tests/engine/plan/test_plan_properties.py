"""What holds for every plan, tried on seeded random ones."""

import random
from dataclasses import replace

import pytest
from pytest import approx

from engine import Support, WallLoad
from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from engine.building.summary import as_data
from engine.plan.deriving import derive
from engine.plan.edits.moving import line_moved, members_shifted
from tests.helpers import kN
from tests.plans import beam, deck, plan, points, post, post_and_beam, stud_wall, transformed, wall


def random_plan(seed):
    """A roof on a wall and a beam, over a transfer storey. Gives the permanent load that is put in, too."""
    rng = random.Random(seed)
    length, depth, joint, tip = (round(rng.uniform(*limits), 2) for limits in ((6, 9), (3, 5), (2, 4), (0.3, 1)))
    middle = round(rng.uniform(2, length - 2), 2)

    def either_way(make, name, *ends, **fields):
        return make(name, *rng.sample(ends, 2), **fields)

    def turned_post(name, point):
        return post(name, point, direction=rng.choice([0.0, 90.0, 30.0]))

    kind, weight = rng.choice([wall, stud_wall]), (WallLoad(action="permanent", axial=2.0),)
    upper = [
        deck("Roof", (0, 0), (length, 0), (length, depth + tip), (0, depth + tip), direction=90.0),
        either_way(kind, "Wall", (0, 0), (length, 0), loads=weight),
        either_way(beam, "Eaves", (0, depth), (length, depth), line=1.0),
        *(turned_post(f"Post {n}", (x, depth)) for n, x in enumerate((0, middle, length))),
    ]
    lower = [
        either_way(kind, "Lower wall", (0, 0), (joint, 0)),
        either_way(beam, "Lintel", (joint, 0), (length, 0)),
        either_way(beam, "Transfer", (0, depth), (length, depth)),
        either_way(beam, "Trimmer", (length - 1, 0), (length - 1, depth), line=3.0),
        *(turned_post(f"Foot {n}", at) for n, at in enumerate(((length, 0), (0, depth), (length, depth)))),
    ]
    return plan(upper, lower), (length * (depth + tip) + 3 * length + 3 * depth) * kN


def numbers(result):
    assert not any(each.error for each in result.results.values())
    return [
        value
        for each in result.results.values()
        for value in (each.utilisation, *(x for r in each.reactions for _, f in sorted(r.forces.items()) for x in f))
    ]


@pytest.mark.parametrize("seed", range(6))
def test_load_in_equals_load_out(seed):
    project, load = random_plan(seed)
    proof = equilibrium(check_project(project))
    assert proof.holds and proof.balances["permanent", None].foundations == approx(load)


@pytest.mark.parametrize("seed", range(4))
def test_turning_mirroring_and_moving_change_no_result(seed):
    project, rng = random_plan(seed)[0], random.Random(seed)
    other = transformed(project, rng.uniform(0, 360), bool(seed % 2), (rng.uniform(-1e6, 1e6), rng.uniform(-1e6, 1e6)))
    assert numbers(check_project(other)) == approx(numbers(check_project(project)), rel=1e-6, abs=1e-6)


def test_rounded_coordinates_change_no_result():
    def house(noise):
        corners = (0, 0), (9, 0), (9, 4 + noise), (0, 4)
        walls = stud_wall("S", *corners[:2]), stud_wall("N", *corners[2:])
        row = replace(beam("J", (0, 0), (1, 0), 1.0), spacing=600.0, place=points(*corners), direction=90.0)
        return check_project(plan([row, *walls]))

    assert numbers(house(1e-5)) == approx(numbers(house(0.0)), rel=1e-4)


def test_a_placed_project_equals_its_hand_linked_twin():
    upper = [beam("B", (0, 0), (7, 0), 8.0), post("P", (0, 0)), wall("W", (6, -1), (6, 3))]
    lower = [beam("T", (-2, 0), (3, 0), 1.0), post("L", (-2, 0)), post("R", (3, 0)), wall("V", (6, -2), (6, 3))]
    by_hand = {
        "B": {"spans": (6e3,), "overhangs": (0.0, 1e3), "supports": (Support(on="P"), Support(on="W", at=1e3))},
        "P": {"length": 3e3, "on": "T", "at": 2e3},
        "W": {"height": 3e3, "length": 4e3, "on": "V", "at": 1e3},
        "T": {"spans": (5e3,), "supports": (Support(on="L"), Support(on="R"))},
        "L": {"length": 3e3},
        "R": {"length": 3e3},
        "V": {"height": 3e3, "length": 5e3},
    }
    twin = plan(*([replace(each, place=(), **by_hand[each.name]) for each in storey] for storey in (upper, lower)))
    assert numbers(check_project(plan(upper, lower))) == numbers(check_project(twin))


@pytest.mark.parametrize("seed", range(3))
def test_incremental_equals_from_scratch(seed):
    rng, first = random.Random(seed), random_plan(seed)[0]
    result = check_project(first)
    for _ in range(8):
        project = first if rng.random() < 0.4 else result.project
        member = rng.choice(project.members)
        if rng.random() < 0.6:
            project = members_shifted(project, [member.name], (rng.choice([0, 40, 500]), rng.choice([0, 40])))
        else:
            new = (replace(member, b=member.b + 25),) if hasattr(member, "b") and rng.random() < 0.7 else ()
            lists = ([x for each in f.members for x in (new if each is member else (each,))] for f in project.floors)
            project = plan(*lists)
        result = check_project(project, result)
        assert as_data(result) == as_data(check_project(project))


def test_a_grid_line_reaches_only_what_it_changes():
    before = check_project(post_and_beam(1, 4, 2))
    after = check_project(line_moved(before.project, "y", "Y1", 3500.0), before)
    assert {name for name in after.members if after.members[name] is not before.members[name]} == {"D0 0", "D1 0"}
    assert not any("Y4" in name for name in after.rechecked)
    assert as_data(after) == as_data(check_project(after.project))
    assert derive(after.project, after.plan) is after.plan
