"""Snow and wind that ordinary input could leave out, against hand calculations."""

import math
from dataclasses import replace
from types import SimpleNamespace

import pytest

from engine.building.checking import check_project
from engine.building.open_points.listing import points_of
from engine.building.ready_made import drawn
from engine.building.ready_made.drawn_decks import RoofSnow, with_roof, with_walls
from engine.design.basis import Basis
from engine.model.basis.sources import BuildUp
from engine.model.clt_strips.wall import WallLoad
from engine.plan.deriving import derive
from engine.plan.edits.roofs import roof_over
from engine.plan.entered import as_entered, with_members
from engine.plan.envelope.exposing import envelope_in, exposed
from tests.engine.plan.test_zones import (
    TAN_30,
    box,
    gabled,
    net_coefficient,
    rectangle,
    roof,
    sideways,
    sited,
    topics,
    walls,
)
from tests.plans import beam, plan, post, wall


def derived(project):
    """Without waiting for the members' checks."""
    found = exposed(derive(project), project)
    return SimpleNamespace(members=found.members, plan=found, basis=Basis.of(project, envelope_in(found)))


def test_drawn_walls_and_roofs_get_the_wind_of_where_they_stand():
    corners = rectangle(0, 0, 12e3, 8e3)
    runs = [*zip(corners, (*corners[1:], corners[0]), strict=True), ((6e3, 0), (6e3, 8e3))]
    project, names = with_walls(sited([], wind_loads=()), 0, drawn.WALLS[0].member(), runs, None)
    answers = RoofSnow(shape="duopitch", pitch=30.0, roofing=BuildUp.first())
    slopes = roof_over(corners[0], corners[2], "duopitch", 30.0, 0.0, 90)
    project, rafters = with_roof(project, 0, drawn.ROOFS[0].member(), slopes, answers)
    result = derived(project)
    assert [len(result.members[name].loads) for name in names] == [1, 1, 1, 1, 0]
    assert result.members[names[1]].height == pytest.approx(3e3 + 4e3 * TAN_30)
    # A stud takes 0.6 × 3 m² of zone A.
    assert min(sideways(result, names[0])) == pytest.approx(-1.4 + 0.2 * math.log10(1.8) - 0.2)
    assert net_coefficient(result, rafters[0], 6, 2, "pressure") == pytest.approx(0.6 * (0.4 + 0.3))
    entered = {each.name: each for each in project.members}[names[0]]
    assert as_entered(replace(result.members[names[0]], h=198.0), result.members[names[0]], entered).loads == ()


def test_a_wind_of_its_own_replaces_the_building_s_but_racking_does_not():
    own, racking = WallLoad(action="wind", area=0.0), WallLoad(action="wind", racking=5e3)
    members = {each.name: each for each in box().members}
    project = with_members(box(), {n: replace(members[n], loads=(load,)) for n, load in (("W1", own), ("W2", racking))})
    found = exposed(derive(project), project).members
    assert (found["W1"].loads, found["W2"].loads) == ((own,), (racking, WallLoad(source="Wind")))


def test_a_beam_under_both_slopes_gets_pressure_on_one_with_suction_on_the_other():
    result = derived(gabled())
    # Table 7.4a at 30°: zone H presses with 0.4, and zone I lifts with 0.4.
    for case, sizes in (("pressure left", {0.7, -0.6}), ("pressure right", {0.7, -0.6})):
        assert {round(net_coefficient(result, *at, case), 6) for at in (("South", 6, 2), ("North", 6, 6))} == sizes
    south, north = gabled().members[:2]
    eaves = [beam(f"E{y}", (0, y), (12, y)) for y in (0, 8)]
    ridge = beam("Ridge", (0, 4), (12, 4), level=4e3 * TAN_30)
    posts = [post(f"C{x}{y}", (x, y)) for x in (0, 12) for y in (0, 4, 8)]
    below = [beam(f"G{x}", (x, 0), (x, 8)) for x in (0, 12)] + [
        post(f"D{x}{y}", (x, y)) for x in (0, 12) for y in (3, 5)
    ]
    result = check_project(sited([south, north, ridge, *eaves, *posts], below))
    left, _, right = (result.results[f"C0{y}"].reactions[0].forces for y in (0, 4, 8))
    middle = result.results["C04"].reactions[0].forces
    for key in (("wind", "pressure left"), ("wind", "pressure right")):
        assert left[key].full * right[key].full < 0
        lever = 2.5 * left[key].full + 0.5 * middle[key].full - 1.5 * right[key].full
        assert result.results["G0"].reactions[0].forces[key].full == pytest.approx(lever)
    assert ("C00", "no_wind") in topics(result) and points_of(result).between_members("C00")


def test_what_stands_over_a_pitched_deck_is_told_what_to_do():
    slope = roof("Slope", rectangle(0, 0, 6, 4), slope=20.0, loads=())
    lower = [slope, *walls("W", rectangle(0, 0, 6, 4), ())]
    faults = derive(plan([post("Post", (3, 2)), wall("Cheek", (1, 1), (1, 3))], lower)).faults
    assert all("Draw a beam, wall or column under it" in str(faults[name].error) for name in ("Post", "Cheek"))
