"""A placed deck as one member: its worst band, its faults, and what else reads its result."""

import pytest

from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from engine.building.open_points.overrides import override_points
from engine.building.sizing.project import size
from engine.design.open_points import UPLIFT
from engine.report import Table
from tests.engine.plan.deck_plans import SLAB, checked, deck, ends_of, level_lines, load, on_beams
from tests.placed_buildings import BEAM, CLT, POST, ROW, STUDS, box, building, member, storey

LIVE = load(1), load(2, action="imposed-A")
# Spans of 3 m up to x = 3 m, and of 4 m beyond.
STEPPED = [(0, 0), (6, 0), (6, 4), (3, 4), (3, 3), (0, 3)]
UNDER_STEPPED = [[(0, 0), (6, 0)], [(0, 3), (3, 3)], [(3, 4), (6, 4)]]


def by_topic(result):
    return {check.id: check.utilisation for check in result.governing_by_topic}


def test_the_worst_band_governs_and_is_named():
    result = checked(deck(STEPPED, *LIVE, section=ROW), UNDER_STEPPED).results["Deck"]
    alone = checked(deck(box(0, 0, 6, 4), *LIVE, section=ROW), level_lines(0, 4)).results["Deck"]
    assert by_topic(result) == pytest.approx(by_topic(alone))
    # The span runs along y, so the bands are counted against x.
    assert str(result.governing.place).endswith("band 1") and result.as_checked.spans == (4000,)
    table = next(block for block in result.report() if isinstance(block, Table))
    assert [str(row[3]) for row in table.rows] == ["4\N{NO-BREAK SPACE}m", "3\N{NO-BREAK SPACE}m"]


def test_a_carrier_gets_the_vibration_of_its_own_band():
    result = checked(deck(STEPPED, *LIVE, section=ROW), UNDER_STEPPED)
    alone = checked(deck(box(0, 0, 3, 3), *LIVE, section=ROW), level_lines(0, 3, length=3))
    assert by_topic(result.results["B1"]) == pytest.approx(by_topic(alone.results["B1"]))


def test_joists_and_panels_are_counted_from_the_outline():
    joists = checked(deck(STEPPED, load(1), section=ROW), UNDER_STEPPED).members["Deck"]
    assert joists.bar_lengths(600) == {4000: 6, 3000: 5}
    slab = checked(deck(box(0, 0, 6, 8), load(1), openings=[box(1, 0, 2, 4)]), level_lines(0, 4, 8)).members["Deck"]
    assert sum(piece.volume for piece in slab.pieces()) == pytest.approx(44e6 * 200)


def test_uplift_is_told_at_the_carrier_that_has_it():
    lines = [*level_lines(0, 6), [(0, 8), (3, 8)], [(3, 8), (6, 8)]]
    result = checked(deck(box(0, 0, 6, 8), load(1)), lines).results["Deck"]
    points = [point for point in result.messages if getattr(point, "topic", "") == UPLIFT]
    assert sorted(point.support for point in points) == [2, 3]
    assert all(f"support {point.support + 1}" in str(point.words) for point in points)
    assert {"uplift_3", "uplift_4"} <= result.values.keys()


def test_a_deck_drawn_to_its_carriers_faces_loses_no_load_and_has_no_tip_to_deflect():
    result = checked(deck(box(-0.07, -0.07, 6.07, 4.07), load(1), section=ROW), level_lines(0, 4))
    assert sum(ends_of(result, "B0") + ends_of(result, "B1")) == pytest.approx(6.14 * 4.14)
    assert [str(check.place) for check in result.results["Deck"].checks if check.id == "w_fin"] == ["span 1"]


@pytest.mark.parametrize(("second", "moment"), [(3.1, 10e6), (4.5, 5e6)])
def test_points_add_up_only_where_they_can_share_a_joist(second, moment):
    loads = load(5, (3, 2)), load(5, (second, 2))
    result = checked(deck(box(0, 0, 6, 4), *loads, section=ROW), level_lines(0, 4)).results["Deck"]
    bending = next(check for check in result.checks if check.id == "bending")
    assert bending.effect.parts.sum() == pytest.approx(moment)


def test_a_point_on_a_narrow_tongue_of_slab_spreads_no_wider_than_that():
    corners = [(0, 0), (6, 0), (6, 4), (3.4, 4), (3.4, 8), (3, 8), (3, 4), (0, 4)]
    result = checked(deck(corners, load(4, (3.2, 6))), level_lines(0, 4, 8)).results["Deck"]
    assert [each.point for each in result.as_checked.loads] == pytest.approx([4e3 / 0.4])


def test_steps_in_the_load_do_not_each_bring_a_stud_their_own_joist_and_Q_k():
    def studs(*more):
        joists = deck(box(0, 0, 6, 4), *LIVE, *more, section=ROW)
        walls = [member(f"W{y}", "stud_wall", [(0, y), (6, y)], STUDS) for y in (0, 4)]
        result = check_project(building((0,), (0,), storey("Only", 2.5, joists, *walls)))
        assert equilibrium(result).holds
        return by_topic(result.results["W0"])["buckling"]

    patches = [load(1e-3, *box(x, 0, x + 0.2, 4)) for x in (1.1, 1.5, 2.9, 3.3)]
    # Each step counts as the worse of an even load and its part of a joist, which adds at most a quarter.
    assert 1 <= studs(*patches) / studs() <= 1.25


def test_a_wall_carries_only_the_lowest_deck_over_it():
    ceiling = deck(box(0, 0, 6, 3), load(1), section=ROW, name="Ceiling")
    rafters = deck(box(0, 0, 6, 5), load(1), section=ROW, keys=["direction = 90", "slope = 20"])
    walls = [member(f"W{y}", "wall", [(0, y), (6, y)], CLT) for y in (0, 3, 5)]
    result = check_project(building((0,), (0,), storey("Only", 2.5, ceiling, rafters, *walls)))
    assert [rest.on for rest in result.members["Deck"].rests()] == ["W0", "W5"]


@pytest.mark.parametrize(
    ("own", "words", "where"),
    [
        (deck(box(0, 0, 6, 4), openings=[box(2, 1, 3, 2)]), "alone", box(2, 0, 3, 1)),
        (deck(box(0, 0, 7, 4)), "crosses no beam", box(6, 0, 7, 4)),
        (deck(box(0, 0, 6, 4), keys=["direction = 0"]), "crosses no beam", box(0, 0, 6, 4)),
        (deck([(0, 0), (6, 4), (6, 0), (0, 3)]), "cross itself", [(0, 0), (6, 4), (6, 0), (0, 3)]),
    ],
)
def test_a_fault_has_its_outline_and_no_carrier_passes(own, words, where):
    result = checked(own, level_lines(0, 4))
    assert words in str(result.results["Deck"].error.words)
    assert {(round(x / 1e3, 3), round(y / 1e3, 3)) for x, y in result.plan.faults["Deck"].where} == set(where)
    assert result.results["B0"].status == "error"


@pytest.mark.parametrize("points", [[(7, 1)], [(5, 1), (7, 1)], [(1.5, 1)], box(7, 0, 8, 1)])
def test_a_load_that_nothing_carries_is_an_error(points):
    own = deck(box(0, 0, 6, 8), load(1, *points), openings=[box(1, 0, 2, 4)])
    result = checked(own, level_lines(0, 4, 8))
    assert "nothing carries it" in str(result.results["Deck"].error.words)


def test_only_a_placed_deck_takes_a_load_with_a_place():
    post = member(
        "Post", "column", [(9, 9)], POST, 'loads = [{ action = "wind", point = "1 kN", place = [["1 m", "1 m"]] }]'
    )
    beam = member("Beam", "beam", [(0, 9), (6, 9)], POST, f"loads = [{load(1, (1, 9))}]")
    result = checked("\n".join([deck(box(0, 0, 6, 4), section=SLAB), post, beam]), level_lines(0, 4))
    assert all("applies only to a slab or a row" in str(result.results[name].error.words) for name in ("Post", "Beam"))


def test_a_beam_along_the_span_takes_the_decks_loads_on_its_width_unless_it_has_its_own():
    lines = [*level_lines(0, 4), [(0, 0), (0, 4)], [(6, 0), (6, 4)]]
    widths = {2: 'width = "0.5 m"', 3: f'width = "0.5 m"\nloads = [{load(1)}]', 4: 'width = "0.5 m"'}
    result = checked(deck(box(0, 0, 6, 4), load(3)), [*lines, [(9, 0), (9, 4)]], levels=widths)
    assert [*ends_of(result, "B2"), *ends_of(result, "B3")] == pytest.approx([3, 3, 1, 1])
    assert [(name, point.topic) for name, point in override_points(result)] == [("B4", "idle_width")]


def test_entered_spans_hold():
    result = checked(deck(box(0, 0, 6, 4), load(1), keys=["direction = 90", 'spans = ["5 m"]']), level_lines(0, 4))
    assert ends_of(result, "B0") == pytest.approx([7.5, 7.5])


def test_a_deck_can_rest_on_a_member_without_a_place():
    old = f'[[floors.members]]\nname = "Old"\nkind = "beam"\nspans = ["6 m"]\nself_weight = false\n{BEAM}'
    own = deck(box(0, 0, 6, 4), load(1), keys=["direction = 90", 'supports = [{}, { on = "Old" }]'])
    result = checked(f"{own}\n{old}", level_lines(0))
    assert ends_of(result, "Old") == pytest.approx([6, 6]) == ends_of(result, "B0")


def test_sizing_holds_for_all_bands():
    lines = [*level_lines(0, 3), [(3, 4.4), (6, 4.4)]]
    corners = [(0, 0), (6, 0), (6, 4.4), (3, 4.4), (3, 3), (0, 3)]
    roof = deck(corners, load(1), load(3, action="snow"), load(4, (1, 1.5)), section=ROW.replace("223", "98"))
    project = on_beams(roof, lines)
    assert check_project(project).results["Deck"].status == "fail"
    sized = check_project(size(check_project(project)).after.project).results["Deck"]
    assert 0.7 < sized.utilisation <= 1
