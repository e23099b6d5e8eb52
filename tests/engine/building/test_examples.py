"""The shipped examples."""

import pytest

from engine.building.chapters import chapters
from engine.building.open_points.listing import points_of
from engine.report import Figure
from engine.resources import RESOURCES
from engine.storage.project_file import dumps, loads
from tests import helpers
from tests.helpers import kN, worst

EXAMPLES = sorted((RESOURCES / "examples").glob("*.laft"))
PUBLISHED_FAILURES = {"connections": ["Wall corner, published forces", "Hold-downs"]}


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
    assert all(rest.on for floor in result.project.floors[:-1] for member in floor.members for rest in member.rests())
    ours = [chapter for chapter in chapters(result) if chapter.id in ("site", "stability")]
    drawings = [block.draw(600) for chapter in ours for block in chapter.blocks() if isinstance(block, Figure)]
    assert len(ours) == 2
    assert all(drawing.shapes for drawing in drawings)


def test_the_house_leaves_only_its_ground_anchors_open():
    assert [[item.key[:2] for item in point.items] for point in points_of(checked("house")).open] == [
        [(None, "anchors")]
    ]


def test_the_block_has_the_published_loads():
    result = checked("block")
    assert len(result.members) >= 25
    roof_beam = result.results["B4-4"]
    forces = roof_beam.reactions[0].forces
    assert forces["snow", None].greatest == pytest.approx(19.27 * kN, abs=5)
    assert forces["wind", "suction"].least == pytest.approx(-1.206 * 3.3 * 7300 / 2, rel=1e-3)
    assert worst(roof_beam, "bending").status == "ok"
    assert result.stability.earthquake == "required"
