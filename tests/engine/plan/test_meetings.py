"""Placed members that meet in ways that the rules must not pass over in silence."""

from dataclasses import replace

import pytest

from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from engine.building.open_points.overrides import override_points
from engine.components.decks.strips import Strips
from engine.design.open_points import OpenPoint
from engine.report import Table
from tests.engine.plan.deck_plans import BARE, SLAB, checked, deck, ends_of, level_lines, load
from tests.placed_buildings import BEAM, POST, box, building, member, storey

STEEL = 'material = "S355"\nsection = "IPE 330"'


def result_of(*storeys):
    return check_project(building((0,), (0,), *(storey(f"S{n}", 3, *own) for n, own in enumerate(storeys))))


def wall(name, y, *keys):
    return member(name, "wall", [(0, y), (6, y)], SLAB, "self_weight = false", *keys)


def posts(*points):
    return [member(f"C{n}", "column", [point], POST) for n, point in enumerate(points)]


def topics(result, name):
    return {each.topic for each in result.results[name].messages if isinstance(each, OpenPoint)}


def cause(result, name):
    return str(result.results[name].error.words)


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize("outlines", [[box(0, 0, 6, 4)], [box(0, 0, 3, 4), box(3, 0, 6, 4)]])
def test_a_width_along_the_span_brings_the_decks_weight_patches_and_lines(outlines, way):
    decks = []
    for n, outline in enumerate(outlines):
        loads = load(1), load(2, *box(0, 0, 6, 1)), load(4, (outline[0][0], 3), (outline[1][0], 3))
        decks.append(deck(outline, *loads, name=f"D{n}").replace("self_weight = false", ""))
    result = checked("\n".join(decks), [*level_lines(0, 4), [(3, 0), (3, 4)][::way]], levels={2: 'width = "0.5 m"'})
    even = (1 + 0.2 * 420 * 9.81e-3) * 2
    by_hand = [0.5 * (even + 2 * 3.5 / 4 + 1), 0.5 * (even + 2 * 0.5 / 4 + 3)]
    assert ends_of(result, "B2")[::way] == pytest.approx(by_hand)
    assert equilibrium(result).holds


def test_a_beam_with_a_width_follows_its_decks_load():
    lines, width = [*level_lines(0, 4), [(3, 0), (3, 4)]], {2: 'width = "1 m"'}
    light, heavy = (checked(deck(box(0, 0, 6, 4), load(size)), lines, levels=width) for size in (1, 3))
    floor = light.project.floors[0]
    floor = replace(floor, members=(heavy.project.members[0], *floor.members[1:]))
    assert ends_of(check_project(replace(light.project, floors=(floor,)), light), "B2") == pytest.approx([6, 6])


def test_a_wall_along_the_joint_of_two_decks_must_name_one():
    below = (
        deck(box(0, 0, 3, 4), load(1), name="A"),
        deck(box(3, 0, 6, 4), load(1), name="B"),
        wall("S", 0),
        wall("N", 4),
    )
    along = member("W", "wall", [(3, 0), (3, 4)], SLAB)
    assert '"A" or on "B"' in cause(result_of([along], below), "W")
    assert result_of([along + '\non = "B"'], below).members["W"].on == "B"
    assert [part.on for part in result_of([wall("W", 1)], below).members["W"].foot] == ["A", "B"]


def test_outer_walls_carry_a_roof_past_the_ceiling_but_an_inner_one_does_not():
    roof = deck(box(0, 0, 6, 4), load(1, action="snow"), name="Roof", keys=["direction = 90", 'level = "1 m"'])
    result = result_of([roof, deck(box(0, 0, 6, 4), load(1)), wall("S", 0), wall("I", 2), wall("N", 4)])
    assert [result.members[name].height for name in "SIN"] == [4000, 3000, 4000]
    assert [ends_of(result, name, "snow")[0] * 1e3 for name in "SIN"] == pytest.approx([2, 0, 2])
    assert [(name, point.topic) for name, point in override_points(result)] == [("Deck", "below_head")] * 2


def test_keys_that_mean_nothing_for_the_role_are_refused():
    beam = member("B", "beam", [(0, 9), (6, 9)], BEAM, "direction = 90")
    floor = deck(box(0, 0, 6, 4), load(1), keys=["direction = 90", 'over = ["S"]'])
    result = result_of([beam, floor, wall("S", 0), wall("N", 4), *posts((0, 9), (6, 9))])
    assert [result.results[name].error.path for name in ("B", "Deck")] == [("direction",), ("over",)]
    assert result.project.members[0].applies("direction")


@pytest.mark.parametrize("carrier", [("steel_beam", STEEL), ("beam", BEAM, "slope = 45", 'level = "-1 m"')])
@pytest.mark.parametrize("told", ["", 'over = ["A"]'])
def test_an_end_in_a_steel_or_sloping_beam_is_open_until_it_is_said_to_lie_on_top(carrier, told):
    beams = member("A", carrier[0], [(0, 0), (2, 0)], *carrier[1:]), member("B", "beam", [(1, 0), (1, 4)], BEAM, told)
    result = result_of([*beams, *posts((0, 0), (2, 0), (1, 4))])
    assert not result.results["B"].error and ("assumed_seat" in topics(result, "B")) == (not told)


def test_ends_that_share_a_head_lie_along_the_side_that_their_beams_do():
    def size(direction, b, h):
        heavy = 'loads = [{ action = "permanent", line = "60 kN/m" }]'
        beams = member("A", "beam", [(0, 0), (4, 0)], BEAM, BARE, heavy), member("B", "beam", [(4, 0), (5, 0)], BEAM)
        section = f'material = "GL30c"\nb = "{b} mm"\nh = "{h} mm"\ndirection = {direction}'
        result = result_of([*beams, *posts((0, 0), (5, 0)), member("M", "column", [(4, 0)], section)])
        assert result.results["M"].status == "ok"
        return [str(m.words) for m in result.results["M"].messages if getattr(m, "topic", "") == "shared_head"]

    # One column, described in two ways. Each end has half of the 140 mm, so it is 35 mm off the middle.
    (along,), (across,) = size(0, 150, 140), size(90, 140, 150)
    assert "35" in along and "35" in across


def test_a_deck_whose_strips_leave_load_out_is_in_error(monkeypatch):
    monkeypatch.setattr(Strips, "_cut", lambda _, band: [band._replace(last=band.last - 1000)])
    result = checked(deck(box(0, 0, 6, 4), load(1)), level_lines(0, 4))
    assert not result.ok and "24.00" in cause(result, "Deck") and "20.00" in cause(result, "Deck")


def test_the_governing_strip_has_the_decks_numbers_on_its_supports():
    lines = [[(0, 0), (3, 0)], [(3, 0), (6, 0)], [(0, 4), (6, 4)]]
    own = checked(deck(box(0, 0, 6, 4), load(1), load(2, *box(0, 0, 3, 4))), lines).results["Deck"]
    table = next(block for block in own.report() if isinstance(block, Table) and block.sheet == "reactions")
    assert [rest.on for rest in own.member.rests()] == ["B1", "B0", "B2"]
    assert [str(title) for title in table.header[1:]] == ["support 2", "support 3"]


def test_a_ridge_on_a_wall_under_the_ceiling_is_told():
    ridge = member("Ridge", "beam", [(3, 0), (3, 4)], BEAM, 'level = "2 m"')
    result = result_of([ridge, deck(box(0, 0, 6, 4), load(1)), wall("S", 0), wall("I", 2), wall("N", 4)])
    assert [(name, point.topic, point.support) for name, point in override_points(result)] == [
        ("Ridge", "through_deck", 1)
    ]


@pytest.mark.parametrize(("length", "mean", "lopsided"), [(6, 4.5, False), (4, (3 * 4.5 + 5.5) / 4, True)])
def test_a_clad_gable_weighs_what_its_mean_height_does(length, mean, lopsided):
    slopes = [
        deck(box(0, y, 6, 3), load(1), name=f"R{y}", keys=[f"direction = {way}", "slope = 45"])
        for y, way in ((0, 90), (6, 270))
    ]
    gable = member("G", "wall", [(1, 0), (1, length)], SLAB, 'loads = [{ source = "Cladding" }]')
    cladding = '[build_ups.Cladding]\nlayers = [{ name = "Boards", weight = "0.5 kN/m2" }]'
    frame = storey("Roof", 3, *slopes, gable, wall("S", 0), wall("M", 3), wall("N", 6))
    result = check_project(building((0,), (0,), cladding, frame))
    assert (result.members["G"].height, result.members["G"].uneven_head) == (6000, lopsided)
    assert ends_of(result, "G")[0] * 1e3 == pytest.approx(mean * (0.5 + 0.2 * 420 * 9.81e-3))
