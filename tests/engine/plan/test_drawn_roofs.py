"""What a roof that is drawn beyond its walls gets, and that all its load comes down."""

import math

import pytest

from engine import Floor, Project
from engine.building.checking import check_project
from engine.building.foundations.equilibrium import is_unbalanced
from engine.building.ready_made.drawn import BEAMS, COLUMNS, ROOFS, WALLS
from engine.building.ready_made.drawn_decks import RoofSnow, with_roof, with_walls
from engine.plan.deriving import derive
from engine.plan.edits.drawing import at, rectangle, with_drawn
from engine.plan.edits.roofs import roof_over, walls_within
from engine.storage.build_up_library import common_build_ups

A, B, C, D = rectangle((0.0, 0.0), (6000.0, 4000.0))
OUTLINE = (-400.0, -600.0), (6400.0, 4300.0)


def walls(storeys=1):
    project = Project(floors=tuple(Floor(name=f"Level {storeys - n}") for n in range(storeys)))
    for floor in range(storeys):
        project = with_walls(project, floor, WALLS[0].member(), [(A, B), (D, C), (A, D), (B, C)], None).project
    return project


def posts_and_beams():
    project = Project(floors=(Floor(name="Level 1"),))
    members = [at(COLUMNS[0].member(), [corner], project) for corner in (A, B, C, D)]
    return with_drawn(project, 0, members + [at(BEAMS[0].member(), run, project) for run in ((A, B), (D, C))]).project


def roofed(project, shape, direction=90, **answers):
    pitch = 0.0 if shape == "flat" else 20.0
    roof = roof_over(*walls_within(project, 0, *OUTLINE), shape, pitch, 500.0, direction, OUTLINE)
    snow = RoofSnow(shape=shape, pitch=pitch, roofing=common_build_ups("roof")[0], ground_snow=2e-3, **answers)
    return with_roof(project, 0, ROOFS[0].member(), roof, snow).project


@pytest.mark.parametrize("shape", ["flat", "monopitch", "duopitch"])
@pytest.mark.parametrize(("under", "direction"), [(walls, 90), (walls, 180), (posts_and_beams, 90)])
def test_every_strip_of_the_outline_is_carried(under, direction, shape):
    plan = derive(roofed(under(), shape, direction))
    corners = [point for each in plan.placements.values() if each.role == "deck" for point in each.points]
    assert (min(corners), max(corners)) == OUTLINE
    assert not plan.faults


def test_the_first_roof_gives_the_site_its_wind():
    project = roofed(walls(), "flat", wind_speed=24e3, terrain="III")
    assert (project.site.wind.v_b0, project.site.wind.terrain, len(project.wind_loads)) == (24e3, "III", 1)


def test_the_ridge_lies_midway_between_the_walls_on_posts_that_reach_the_ground():
    result = check_project(roofed(walls(2), "duopitch"))
    ridge = result.plan.placements["B2-1"]
    assert set(ridge.points) == {(-400, 2000), (6400, 2000)}
    assert ridge.z - ridge.storey.top == pytest.approx(2000 * math.tan(math.radians(20)))
    assert [result.members[rest.on].on for rest in result.members["B2-1"].rests()] == ["C1-1", "C1-2"]
    assert not is_unbalanced(result) and not any(each.error for each in result.results.values())
