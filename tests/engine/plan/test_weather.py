"""Snow and wind that ordinary input could leave out, against hand calculations."""

import math
from dataclasses import replace
from itertools import pairwise
from types import SimpleNamespace

import pytest

from engine import ImposedLoad, Load, SnowLoad
from engine.building.checking import check_project
from engine.building.open_points.listing import points_of
from engine.building.open_points.weather import weather_points
from engine.building.ready_made import drawn
from engine.building.ready_made.drawn_decks import RoofSnow, with_roof, with_walls
from engine.building.ready_made.drawn_frames import HALL_FRAMES, placed_frame
from engine.design.basis import Basis
from engine.model.basis.sources import BuildUp
from engine.model.components.walls import WallLoad
from engine.plan.deriving import derive
from engine.plan.edits.roofs import roof_over
from engine.plan.entered import as_entered, with_members
from engine.plan.envelope.exposing import envelope_in, exposed
from tests.engine.plan.test_zones import (
    TAN_30,
    box,
    gabled,
    load_at,
    net_coefficient,
    rectangle,
    roof,
    sideways,
    sited,
    stepped,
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


def test_wind_at_a_point_or_on_a_part_comes_on_top_of_the_building_s():
    def gets_it(project, name, *loads):
        entered = next(each for each in project.members if each.name == name)
        project = with_members(project, {name: replace(entered, loads=loads)})
        return any(load.source for load in exposed(derive(project), project).members[name].loads)

    lower, upper = (WallLoad(action="wind", area=1e-3, **part) for part in ({"end": 1e3}, {"start": 1e3}))
    assert gets_it(box(), "W1", WallLoad(action="wind", point=500.0, at=2e3))
    assert gets_it(box(), "W1", lower, lower, lower) and not gets_it(box(), "W1", lower, upper)
    place, suction = gabled().members[0].place, Load(action="wind", area=-1e-3)
    assert gets_it(gabled(), "South", replace(suction, end=500.0))
    assert gets_it(gabled(), "South", replace(suction, place=place[:3]))
    assert not gets_it(gabled(), "South", replace(suction, place=place))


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


def piers(*stretches, cover=(0, 0, 10, 6), more=()):
    south = [wall(f"S{n}", (a, 0), (b, 0)) for n, (a, b) in enumerate(stretches)]
    others = walls("W", rectangle(0, 0, 10, 6))[1:]
    return sited([roof("Roof", rectangle(*cover)), beam("Lintel", (0, 0), (10, 0)), *south, *others, *more])


def test_a_pier_takes_the_wind_on_the_windows_beside_it():
    whole, broken = derived(piers((0, 4), (4, 4.6), (4.6, 10))), derived(piers((0, 1), (4, 4.6), (7.6, 10)))
    assert sideways(broken, "S1") == pytest.approx([each * (1.5 + 0.6 + 1.5) / 0.6 for each in sideways(whole, "S1")])


def test_a_wall_with_a_doorway_behind_a_porch_is_still_outside():
    porch = beam("Porch", (0, -2), (10, -2)), post("P1", (0, -2)), post("P2", (10, -2))
    result = derived(piers((0, 4), (5, 10), cover=(0, -2, 10, 6), more=porch))
    assert result.members["S0"].loads == (WallLoad(source="Wind"),)


def test_a_room_with_a_doorway_beside_a_closed_one_is_indoors():
    result = derived(piers((0, 4), (5, 10), more=[wall("Spine", (0, 2), (10, 2))]))
    assert not result.members["Spine"].loads and len(result.members["S0"].exposure.faces) == 1


def test_snow_does_not_slide_off_a_roof_below_a_step_whose_pitch_is_entered():
    house = rectangle(0, 0, 10, 6)
    lean_to = roof("Lean-to", rectangle(0, -2, 10, 0), slope=45.0, level=-2e3, loads=(Load(source="Steep"),))
    lower = [roof("Floor", house, loads=()), *walls("L", house), lean_to, wall("Low", (0, -2), (10, -2))]
    snows = SnowLoad(name="Snow"), SnowLoad(name="Steep", shape="monopitch", pitch=45.0)
    result = derived(sited([roof("Top", house), *walls("U", house)], lower, snow_loads=snows))
    assert load_at(result, "Lean-to", 5, -1e-6, "snow") == pytest.approx(3 * (6 + 2) / (2 * 3), rel=1e-3)


def test_a_drift_under_a_gable_follows_the_height_of_the_step():
    members = [replace(each, level=3e3) if each.role == "deck" else each for each in gabled().members]
    garage = roof("Garage", rectangle(12, 0, 18, 8), 0.0), wall("Far", (18, 0), (18, 8))
    result = derived(sited([*members, *garage]))
    # μ_w = (b_1 + b_2) / 2h, with the greatest h of each sixth of the step.
    for y, h in ((0.5, 3 + 4 * TAN_30 / 3), (3.5, 3 + 4 * TAN_30)):
        assert load_at(result, "Garage", 12 + 1e-6, y, "snow") == pytest.approx(3 * 18 / (2 * h), rel=1e-3)


def test_a_wall_that_is_entered_higher_than_the_roof_is_a_parapet():
    house = rectangle(0, 0, 20, 12)
    result = derived(sited([roof("Roof", house), *walls("W", house, height=5e3)]))
    assert load_at(result, "Roof", 10, 1e-6, "snow") == pytest.approx(2 * 2, rel=1e-3)


def test_a_floor_that_runs_on_as_a_balcony_asks_for_its_load():
    house, use = rectangle(0, 0, 6, 4), ImposedLoad(name="Use", category="A")
    floor = roof("Floor", rectangle(0, -1.5, 6, 4), loads=(Load(source="Use"),))
    project = sited([roof("Top", house), *walls("U", house)], [floor, *walls("L", house)], imposed_loads=(use,))
    assert ("Floor", "balcony") in topics(check_project(project, overdue=lambda: True))


def test_a_balcony_s_low_walls_do_not_put_it_indoors():
    house, rim = rectangle(0, 0, 10, 6), ((0, 0), (0, -2), (10, -2), (10, 0))
    railing = [wall(f"P{n}", *ends, height=1100.0, load_bearing=False) for n, ends in enumerate(pairwise(rim))]
    upper = [roof("Top", rectangle(0, -1.2, 10, 6)), *walls("U", house, ()), *railing]
    result = derived(sited(upper, [roof("Floor", rectangle(0, -2, 10, 6)), *walls("L", house)]))
    assert result.members["U1"].loads and result.members["Floor"].exposure.parts


@pytest.mark.parametrize(("shape", "zone"), [("monopitch", None), ("duopitch", "left")])
def test_a_slope_that_is_copied_across_the_ridge_has_the_uneven_snow(shape, zone):
    project = gabled(snow_loads=(SnowLoad(name="Snow", shape=shape, pitch=30.0),))
    slopes = {each.name: replace(each, loads=(Load(source="Snow", zone=zone),)) for each in project.members[:2]}
    result = derived(with_members(project, slopes))
    sizes = sorted(load_at(result, *at, "snow", "half left") for at in (("South", 6, 2), ("North", 6, 6)))
    assert sizes == pytest.approx([1.2, 2.4])


def test_a_wing_s_roof_does_not_raise_the_wall_that_the_house_goes_on_from():
    wing = [roof("Wing", rectangle(0, 0, 6, 4), slope=20.0, direction=90.0), *walls("W", rectangle(0, 0, 6, 4))]
    found = derive(sited([wall("Upper", (6, 0), (6, 4))], wing))
    heights = {found.placements[each.name].points[0][0]: found.members[each.name].height for each in wing[2::2]}
    assert not found.faults
    assert heights == {6e3: 3e3, 0.0: pytest.approx(3e3 + 4e3 * math.tan(math.radians(20)))}


def test_snow_on_a_part_of_a_roof_and_wind_on_only_the_legs_of_a_row_are_told():
    def told(*members):
        project = sited(list(members))
        result = SimpleNamespace(project=project, **vars(derived(project)))
        return [point.topic for name, point in weather_points(result) if name == members[0].name]

    flat, under = roof("Roof", rectangle(0, 0, 6, 4), direction=90.0), walls("W", rectangle(0, 0, 6, 4))
    snow = Load(action="snow", area=2e-3)
    assert told(replace(flat, loads=(replace(snow, end=1e3),)), *under) == ["no_snow"]
    assert told(replace(flat, loads=(snow,)), *under) == []
    assert told(replace(flat, loads=(replace(snow, area=0.0),)), *under) == ["no_snow"]
    frame = placed_frame(HALL_FRAMES[0], 6e3, 3e3, 20.0, "Wind")
    row = replace(frame, spacing=1200.0, place=flat.place)
    rafters = tuple(bar.name for bar in row.bars if bar.name not in row.legs)
    assert "no_wind" in told(row)
    assert "no_wind" not in told(replace(row, loads=(*row.loads, replace(row.loads[0], bars=rafters))))
    for bars, expected in ((rafters[:1], ["no_snow", "no_wind"]), (rafters, [])):
        loads = tuple(replace(row.loads[0], source=source, bars=bars) for source in ("Snow", "Wind"))
        assert told(replace(row, loads=loads)) == expected


@pytest.mark.parametrize("direction", [0.0, 180.0])
def test_a_partly_sheltered_roof_needs_snow_on_all_that_is_open(direction):
    def is_told(**where):
        snow = Load(action="snow", area=2e-3, **where)
        terrace = roof("Terrace", rectangle(0, 0, 22, 6), direction, (snow,))
        project = with_members(stepped(), {"Terrace": terrace})
        result = SimpleNamespace(project=project, **vars(derived(project)))
        return ("Terrace", "no_snow") in {(name, point.topic) for name, point in weather_points(result)}

    # The upper storey stands on the first 10 m.
    outer, inner = ({"start": 10e3}, {"end": 10e3}) if direction == 0 else ({"end": 12e3}, {"start": 12e3})
    assert not is_told()
    assert not is_told(**outer)
    assert is_told(**inner)
    assert is_told(start=11e3, end=13e3)
    assert not is_told(place=roof("Open", rectangle(10, 0, 22, 6)).place)
    assert is_told(place=roof("Drift", rectangle(10, 0, 13, 6)).place)


def test_a_placed_frame_with_a_bar_to_an_unknown_node_is_a_fault():
    frame = placed_frame(HALL_FRAMES[0], 6e3, 3e3, 20.0, "Wind")
    bars = (replace(frame.bars[0], end="Q"), *frame.bars[1:])
    row = replace(frame, bars=bars, spacing=1200.0, place=roof("Roof", rectangle(0, 0, 6, 4)).place)
    assert row.name in derive(sited([row])).faults
    assert not list(weather_points(check_project(sited([row]))))
