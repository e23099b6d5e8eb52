"""The shipped examples."""

from dataclasses import replace
from math import cos, radians

import pytest

from engine.building.chapters import chapters
from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from engine.building.open_points.listing import points_of
from engine.building.stability import storey_forces
from engine.model.components.walls import WallLoad
from engine.report import Figure
from engine.resources import RESOURCES
from engine.storage.project_file import dumps, loads
from tests import helpers
from tests.helpers import kN, worst

EXAMPLES = sorted((RESOURCES / "examples").glob("*.laft"))
PUBLISHED_FAILURES = {"connections": ["Wall corner, published forces", "Hold-downs"]}
# In kN/m³, from the mean densities.
C24_WEIGHT, GL30C_WEIGHT = 420 * 9.81e-3, 430 * 9.81e-3


def checked(name):
    return helpers.checked(RESOURCES / "examples" / f"{name}.laft")


@pytest.mark.parametrize("file", EXAMPLES, ids=lambda file: file.stem)
def test_an_example_passes_and_survives_saving(file):
    result = checked(file.stem)
    project = result.project
    assert [name for name, each in result.results.items() if each.status != "ok"] == PUBLISHED_FAILURES.get(
        file.stem, []
    )
    assert result.ok or file.stem in PUBLISHED_FAILURES
    assert loads(dumps(project)) == project


@pytest.mark.parametrize("name", ["block", "house"])
def test_a_building_is_linked_down_to_its_lowest_floor_and_drawn(name):
    result = checked(name)
    upper = [result.members[member.name] for floor in result.project.floors[:-1] for member in floor.members]
    assert all(rest.on for member in upper for rest in member.rests())
    ours = [chapter for chapter in chapters(result) if chapter.id in ("site", "stability")]
    drawings = [block.draw(600) for chapter in ours for block in chapter.blocks() if isinstance(block, Figure)]
    assert len(ours) == 2
    assert all(drawing.shapes for drawing in drawings)


@pytest.mark.parametrize("name", ["block", "house", "cabin"])
def test_a_building_is_wholly_placed_and_has_walls_both_ways(name):
    result = checked(name)
    for member in (member for member in result.project.members if hasattr(member, "place")):
        assert member.place
        assert not any(getattr(member, key, None) for key in ("spans", "on", "width", "height"))
        assert not any(support.on for support in getattr(member, "supports", ()))
        assert all(load.source and not (load.zone or load.width) for load in member.loads)
    assert equilibrium(result).holds
    for floor in range(len(result.project.floors)):
        walls = (one for one in result.plan.placements.values() if one.role == "wall" and one.storey.floor == floor)
        assert {round(abs(wall.along[0])) for wall in walls} == {0, 1}


@pytest.mark.parametrize("name", ["block", "house"])
def test_each_uplift_at_a_support_has_a_connection(name):
    result = checked(name)
    lifted = [item for item in points_of(result).items.values() if item.key.topic == "uplift" and item.link]
    lifted = [item for item in lifted if result.members[item.key.member].role != "wall"]
    left_open = [item.key for item in lifted if item.open]
    assert len(lifted) > 0
    assert left_open == []


def test_the_block_has_the_published_size():
    result = checked("block")
    wind = result.basis.sources.wind["Block"].entered
    assert (wind.length, wind.width, wind.height) == pytest.approx((29_490, 18_310, 12_422))
    assert result.members["B4-1"].spans == pytest.approx((7300, 5650))
    assert result.stability.earthquake == "required"


def test_the_hand_linked_block_has_the_published_loads():
    result = helpers.checked(helpers.hand_linked("block"))
    assert len(result.members) >= 25
    roof_beam = result.results["B4-4"]
    forces = roof_beam.reactions[0].forces
    assert forces["snow", None].greatest == pytest.approx(19.27 * kN, abs=5)
    assert forces["wind", "suction"].least == pytest.approx(-1.206 * 3.3 * 7300 / 2, rel=1e-3)
    assert worst(roof_beam, "bending").status == "ok"
    assert result.stability.earthquake == "required"


def test_the_cabin_has_only_named_loads_and_they_all_reach_the_ground():
    result = checked("cabin")
    assert all(load.source for member in result.project.members for load in getattr(member, "loads", ()))
    proof = equilibrium(result)
    assert proof.holds
    assert not proof.mismatches
    rafters = (result.results[f"{side} rafters"].reactions for side in ("Front", "Back"))
    snow = sum(reaction.forces["snow", "balanced"].full for each in rafters for reaction in each)
    assert snow * 12_000 == pytest.approx(0.8 * 3.5 * 9.2 * 12 * kN)
    assert proof.balances["imposed-A", None].foundations == pytest.approx((2.5 * 8 * 12 + 4 * 2 * 4.8) * kN)


def test_the_cabins_middle_post_agrees_with_a_take_down_by_hand():
    forces = checked("cabin").results["Ridge post 2"].reactions[0].forces
    # The width of roof that the ridge gets from both slopes, by moments about the walls.
    width = 2 * (4**2 - 0.6**2) / (2 * 4)
    roof = (0.45 + 0.03 * 5 + 0.25 * 0.3 + 0.0125 * 7.6 + 0.048 * 0.298 * C24_WEIGHT / 0.6) / cos(radians(35))
    ridge, post = 0.165 * 0.54 * GL30C_WEIGHT, 0.215 * 0.27 * 5.2 * GL30C_WEIGHT
    # Two spans put 5/4 of one on the middle support, less what shear deformation moves to the ends.
    softness = 3 * 13000 * 540**2 / 12 / (650 * 5 / 6 * 6000**2)
    length = 6 * (5 / 4 + softness) / (1 + softness)
    assert forces["snow", "balanced"].full == pytest.approx(0.8 * 3.5 * width * length * kN, rel=1e-3)
    assert forces["permanent", None].full == pytest.approx(((roof * width + ridge) * length + post) * kN, rel=1e-3)


def open_topics(result):
    return {item.key.topic for point in points_of(result).open for item in point.items}


def test_the_cabins_bracing_is_open_until_its_walls_take_the_storey_forces():
    result = helpers.checked(helpers.hand_linked("cabin"))
    assert open_topics(result) == {"anchors", "bracing", "thrust", "uplift"}
    across, along = ((force.wind + force.lean) / 2 for force in storey_forces(result.basis))
    assert across > along > 0

    def racked(member):
        if member.kind != "stud_wall":
            return member
        force = across if member.name == "Gable walls" else along
        return replace(member, loads=(*member.loads, WallLoad(action="wind", racking=force)))

    floors = tuple(replace(floor, members=tuple(map(racked, floor.members))) for floor in result.project.floors)
    braced = check_project(replace(result.project, floors=floors))
    assert braced.ok
    assert "bracing" not in open_topics(braced)
