"""Area times load against the foundations, with the terms by hand."""

import json
from dataclasses import replace

import pytest

from engine import cli, save
from engine.building import in_context
from engine.building.checking import check_project
from engine.building.foundations.area_proof import area_proof
from engine.building.foundations.equilibrium import equilibrium
from engine.building.foundations.report import foundation_chapter
from engine.design.transfer import Reaction
from engine.dossier.overview import has_failure
from engine.model.linear.beam import Beam
from tests.placed_buildings import BEAM, CLT, FLOOR, POST, ROOF, ROW, box, building, house, member, storey

OPENING = 'openings = [{ place = [["1 m", "0 m"], ["2 m", "0 m"], ["2 m", "3.5 m"], ["1 m", "3.5 m"]] }]'
JOISTS = 'series = "Masonite"\nb = "47 mm"\nh = "300 mm"\nspacing = "0.6 m"'


def sums_of(result):
    return {action: own for (action, _), own in area_proof(result, equilibrium(result)).items()}


def bay(kind, *keys):
    """A deck of 6 × 3 m on two beams."""
    deck = member("Deck", kind, box(0, 0, 6, 3), *keys, "direction = 90")
    beams = [member(f"B{y}", "beam", [(0, y), (6, y)], BEAM) for y in (0, 3)]
    posts = [member(f"C{x}{y}", "column", [(x, y)], POST) for x, y in box(0, 0, 6, 3)]
    return building((0, 6), (0, 3), storey("Floor", 3, deck, *beams, *posts))


def test_a_house_has_the_sums_by_hand():
    sums = sums_of(check_project(house()))
    assert sums["snow"].loads == pytest.approx(36 * 2500)
    assert sums["imposed-A"].loads == pytest.approx(36 * 2000)
    # C24 has 420 kg/m³, and the roof slopes at 45°.
    roof, floor = (800 + 420 * 9.81 * 0.048 * 0.223 / 0.6) * 2**0.5, 1000 + 420 * 9.81 * 0.12
    assert sums["permanent"].on_decks == pytest.approx(36 * (roof + floor))
    assert all(own.holds for own in sums.values())


def test_an_opening_counts_as_far_as_it_is_inside():
    sums = sums_of(check_project(bay("slab", CLT, FLOOR, OPENING)))
    assert sums["imposed-A"].loads == pytest.approx(15 * 2000)
    assert all(own.holds for own in sums.values())


@pytest.mark.parametrize("keys", [("beam", ROW, ROOF, "plies = 2"), ("i_joist", JOISTS, FLOOR)])
def test_rows_and_a_member_without_a_place_are_in_the_sum(keys):
    project = bay(*keys)
    floor = replace(project.floors[0], members=(*project.floors[0].members, Beam.starter("Loose")))
    sums = sums_of(check_project(replace(project, floors=(floor,))))
    assert {"Deck", "Loose"} <= {term.member for term in sums["permanent"].terms}
    assert all(own.holds for own in sums.values())


@pytest.mark.parametrize(("outline", "spans"), [(box(0, 0.07, 6, 2.93), ""), (box(0, 0, 6, 3), 'spans = ["3.2 m"]')])
def test_a_deck_that_is_longer_than_its_outline_is_in_the_sum(outline, spans):
    deck = member("Deck", "slab", outline, CLT, FLOOR, "direction = 90", spans)
    beams = [member(f"W{y}", "beam", [(0, y), (6, y)], BEAM) for y in (0, 3)]
    posts = [member(f"C{x}{y}", "column", [(x, y)], POST) for x, y in box(0, 0, 6, 3)]
    sums = sums_of(check_project(building((0, 6), (0, 3), storey("Floor", 3, deck, *beams, *posts))))
    weight, depth = 420 * 9.81 * 0.12, 3.2 if spans else 2.86
    assert sums["permanent"].on_decks == pytest.approx(6 * (1000 * depth + weight * max(depth, 3)))
    assert all(own.holds for own in sums.values())


def test_a_plan_that_loses_load_on_the_way_down_does_not_pass(monkeypatch, tmp_path, capsys):
    save(bay("slab", CLT, ROOF), path := tmp_path / "bay.laft")
    assert cli.run(["check", str(path)]) == 0
    monkeypatch.setattr(
        in_context, "divided", lambda own: replace(own, reactions=(Reaction({}),)) if own.member.name == "C00" else own
    )
    capsys.readouterr()
    assert cli.run(["check", str(path), "--json"]) == 1
    assert not json.loads(capsys.readouterr().out)["equilibrium"]["holds"]
    assert not check_project(bay("slab", CLT, ROOF)).ok


def test_load_that_a_deck_leaves_out_is_told_first():
    """The deck's strips and all below them agree with each other, but not with the outline."""
    whole, holed = (check_project(bay("slab", CLT, FLOOR, *more)) for more in ((), (OPENING,)))
    assert not has_failure(next(foundation_chapter(whole)).blocks())
    wrong = replace(holed, members={**holed.members, "Deck": whole.members["Deck"]})
    assert equilibrium(wrong).holds
    first, second, *_ = next(foundation_chapter(wrong)).blocks()
    assert first.tone == second.tone == "fail"
    assert "36.00" in str(second.words) and "30.00" in str(second.words)
