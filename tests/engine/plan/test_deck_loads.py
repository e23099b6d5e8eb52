"""What a placed deck gives its carriers, against closed forms and a solution by narrow strips."""

import random

import numpy as np
import pytest
import shapely

from engine.building.foundations.equilibrium import equilibrium
from engine.components.decks.totals import load_totals
from engine.plan.decks.areas import carried_areas, net_area
from tests.engine.plan.deck_plans import SLAB, by_narrow_strips, checked, deck, ends_of, level_lines, load, turned
from tests.placed_buildings import CLT, POST, ROW, box, member

G = ("permanent", None)
I_JOISTS = 'series = "Masonite"\nb = "47 mm"\nh = "300 mm"\nspacing = "0.6 m"'
SECTIONS = pytest.mark.parametrize("section", [SLAB, ROW], ids=["slab", "row"])


def all_down(result, count, action="permanent"):
    assert equilibrium(result).holds and not equilibrium(result).mismatches
    return np.array([ends_of(result, f"B{n}", action) for n in range(count)])


@SECTIONS
@pytest.mark.parametrize(
    ("ys", "depth", "expected"),
    [((0, 4, 8), 8, (1.5, 5, 1.5)), ((0, 6, 8), 8, (2.417, 6.333, -0.75)), ((0, 4), 5.5, (1.719, 3.781))],
)
def test_strips_are_continuous_beams(section, ys, depth, expected):
    result = checked(deck(box(0, 0, 6, depth), load(1), section=section), level_lines(*ys))
    assert [each.forces[G].full for each in result.results["Deck"].reactions] == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize("section", [SLAB, ROW, I_JOISTS], ids=["slab", "row", "i_joist"])
def test_a_skew_support_gets_a_sloping_load_times_the_cosine(section):
    lines = [[(0, 0), (6, 0)], [(0, 3), (6, 6)]]
    result = checked(deck([(0, 0), (6, 0), (6, 6), (0, 3)], load(2), section=section), lines)
    peaks = [each.peak[G][:2] for each in result.results["Deck"].reactions]
    assert np.array(peaks) == pytest.approx(np.array([[3, 6], [2.683, 5.367]]), abs=1e-3)
    assert all_down(result, 2) == pytest.approx(np.array([[12, 15], [12, 15]]))
    # A trapezoid of 3 to 6 kN/m on 6 m has its greatest moment, 20.31 kNm, at 3.165 m.
    bending = next(check for check in result.results["B0"].checks if check.id == "bending")
    assert bending.effect.parts[0] == pytest.approx(20.31e6, rel=5e-3)


PLANS = {
    "inner support from a quarter to three": (box(0, 0, 6, 8), [], [*level_lines(0, 8), [(0, 2), (6, 6)]]),
    "concave": (
        [(0, 0), (6, 0), (6, 9), (4, 9), (4, 4), (2, 4), (2, 8.5), (0, 8.5)],
        [],
        level_lines(0, 4, 8),
    ),
    "opening cuts strips in two": (box(0, 0, 6, 10), [box(2, 4, 4, 6.5)], level_lines(0, 3.5, 7, 10)),
    "support that stops": (box(0, 0, 6, 6), [], [*level_lines(0, 6), [(1, 2.5), (4, 2.5)]]),
    "triangle": ([(0, 0), (6, 0), (6, 4)], [], [[(0, 0), (6, 0)], [(6, 4), (0, 0)]]),
    "skew tip": ([(0, 0), (6, 0), (6, 6), (0, 4)], [], level_lines(0, 4)),
}


@pytest.mark.parametrize("name", PLANS)
def test_carriers_get_what_narrow_strips_give(name):
    corners, openings, lines = PLANS[name]
    patch = [(1, -1), (5, -1), (5, 3), (1, 5)]

    def area_load(x, y):
        return 1 + shapely.contains_xy(shapely.Polygon(patch), x, y) * (3 - (y + 1) / 3)

    loads = load(1), load(3, *patch, more='area_end = "1 kN/m2"')
    result = checked(deck(corners, *loads, openings=openings), lines)
    found, expected = all_down(result, len(lines)), by_narrow_strips(corners, openings, lines, area_load)
    assert found == pytest.approx(expected, abs=2e-3 * expected.max())
    own = result.members["Deck"]
    assert found.sum() == pytest.approx(sum(each.force for each in load_totals(own, result.basis)) / 1e3, rel=1e-9)
    assert sum(shapely.Polygon(area).area for _, area in carried_areas(own)) == pytest.approx(net_area(own))


@pytest.mark.parametrize("seed", range(4))
def test_turning_or_mirroring_a_random_plan_changes_nothing_and_loses_nothing(seed):
    chance = random.Random(seed)

    def spot():
        return round(chance.uniform(0.2, 5.8), 2), round(chance.uniform(0.8, 4.8), 2)

    lines = [[(0, y + chance.random() / 2), (6, y + chance.random() / 2)] for y in (0, 2.5, 5)]
    corners = [(0, -0.3), (6, -0.1), (6, 5.6), (3, 6.2), (0, 5.7)]
    drawn = [[spot()], [spot(), spot()], [spot(), spot(), spot()]]
    found = []
    for angle, mirror in ((0, False), (chance.uniform(0, 270), seed % 2)):
        loads = [load(1), *(load(2, *turned(each, angle, mirror)) for each in drawn)]
        own = deck(
            turned(corners, angle, mirror),
            *loads,
            section=ROW if seed % 3 else SLAB,
            keys=[f"direction = {90 + angle}"],
        )
        result = checked(own, [turned(line, angle, mirror) for line in lines])
        found.append((all_down(result, 3), result.results["Deck"].utilisation))
        total = sum(each.force for each in load_totals(result.members["Deck"], result.basis))
        assert found[-1][0].sum() == pytest.approx(total / 1e3, rel=1e-6)
    assert found[1][0] == pytest.approx(found[0][0], rel=1e-5)
    assert found[1][1] == pytest.approx(found[0][1], rel=1e-5)


@SECTIONS
@pytest.mark.parametrize(
    "points", [[(1.5, 1)], [(1.5, 0.5), (1.5, 1.5)], [(0.5, 1), (2.5, 1)], [(2.1, 0.2), (0.9, 1.8)]]
)
def test_a_drawn_point_or_line_goes_down_by_the_lever_rule(section, points):
    result = checked(deck(box(0, 0, 6, 4), load(8, *points), section=section), level_lines(0, 4))
    total = 8 * (np.hypot(*np.subtract(*points)) if len(points) == 2 else 1)
    found = all_down(result, 2)
    assert found.sum(axis=1) == pytest.approx(total * np.array([0.75, 0.25]))
    assert found.sum(axis=0) == pytest.approx(total * np.array([0.75, 0.25]))


@SECTIONS
@pytest.mark.parametrize(
    "points", [[(1.5, 1)], [(1.5, 1.5), (1.5, 0.5)], [(2.5, 1), (0.5, 1)], [(2.1, 0.2), (0.9, 1.8)]]
)
def test_a_post_or_wall_on_the_deck_goes_down_where_it_stands(section, points):
    kind, keys, unit = ("column", POST, "kN") if len(points) == 1 else ("wall", CLT, "kN/m")
    loads = f'loads = [{{ action = "permanent", axial = "8 {unit}" }}]'
    above = [member("Above", kind, points, keys, loads, "self_weight = false")]
    result = checked(deck(box(0, 0, 6, 4), section=section), level_lines(0, 4), above)
    total = 8 * (np.hypot(*np.subtract(*points)) if len(points) == 2 else 1)
    found = all_down(result, 2)
    assert found.sum(axis=1) == pytest.approx(total * np.array([0.75, 0.25]))
    assert found.sum(axis=0) == pytest.approx(total * np.array([0.75, 0.25]))


def test_imposed_load_keeps_its_least_and_greatest_and_is_patterned_along_the_carrier():
    middle = member("Middle", "column", [(3, 0)], POST)
    result = checked(deck(box(0, 0, 6, 8), load(1), load(2, action="imposed-A")) + "\n" + middle, level_lines(0, 4, 8))
    # Two equal spans: 7/16 and -1/16 of the load on one.
    assert result.results["Deck"].reactions[0].forces["imposed-A", None][:3] == pytest.approx((-0.5, 3.5, 3))
    greatest = result.results["B0"].reactions[0].forces["imposed-A", None].greatest
    assert greatest == pytest.approx(3000 * (7 * 3.5 + 0.5) / 16)


def test_rafters_rest_only_where_the_system_lines_meet():
    rafters = deck(box(0, 0, 6, 4), load(1), load(2, action="snow"), section=ROW, keys=["direction = 90", "slope = 45"])
    result = checked(rafters, level_lines(0, 2, 4), levels={2: 'level = "4 m"'})
    assert [rest.on for rest in result.members["Deck"].rests()] == ["B0", "B2"]
    assert all_down(result, 3).sum(axis=1) == pytest.approx([12 * 2**0.5, 0, 12 * 2**0.5])
    assert all_down(result, 3, "snow").sum() == pytest.approx(48)


def test_purlins_lie_across_the_slope_on_sloping_beams():
    loads = load(1), load(2, action="snow"), load(1, action="wind")
    purlins = deck(box(0, 0, 4, 5), *loads, section=ROW, keys=["roll = 30"])
    result = checked(purlins, [[(x, 0), (x, 5)] for x in (0, 4)], levels=dict.fromkeys((0, 1), "slope = 30"))
    for action, total in (("permanent", 20 / 0.75**0.5), ("snow", 40), ("wind", 20)):
        assert all_down(result, 2, action).sum() == pytest.approx(total)
    totals = [each.force for each in load_totals(result.members["Deck"], result.basis)]
    assert totals == pytest.approx([20e3 / 0.75**0.5, 40e3, 20e3])
