"""What the plan and its bracing could take for granted, from ordinary input."""

import math
from dataclasses import replace

import numpy as np
import pytest

from engine import Beam, Load, Stability
from engine.building.checking import check_project
from engine.building.stability.floor_winds import floor_winds
from engine.design.bracing import WIND
from engine.model.components.deck_layout import DeckOpening
from tests.braced_buildings import force, with_floors
from tests.engine.plan.test_weather import derived
from tests.engine.plan.test_zones import box, gabled, rectangle, roof, sited, topics, walls
from tests.plans import beam, deck, plan, points, post, wall
from tests.shaken_buildings import analysed, shaken

HOUSE = rectangle(0, 0, 10, 6)


def told(project, topic):
    return {name for name, own in topics(quick(project)) if own == topic}


def storey_forces(project):
    """Across the eaves and along them, over q_p and in m²."""
    result = derived(project)
    found = floor_winds(project, result.plan, result.basis)
    return [own[0].force / result.basis.sources.wind["Wind"].q_p / 1e6 for own in found[:2]]


@pytest.mark.parametrize(("length", "unheld"), [(1.0, set()), (3.0, {"L4"})])
def test_a_wall_beside_a_stair_opening_is_not_held_at_its_head(length, unheld):
    stairs = DeckOpening(place=points(*rectangle(0, 0, 1, length)))
    lower = [deck("Floor", *HOUSE, direction=90.0, openings=(stairs,)), beam("Trimmer", (0, length), (10, length))]
    project = plan([deck("Top", *HOUSE, direction=90.0), *walls("U", HOUSE, ())], [*lower, *walls("L", HOUSE, ())])
    assert told(project, "unheld_head") == unheld


def test_columns_that_meet_where_no_floor_is_are_not_held():
    upper = [deck("Top", *HOUSE, direction=90.0), wall("U", (0, 0), (10, 0)), beam("B", (0, 6), (10, 6))]
    upper += [post("A1", (0, 6)), post("A2", (10, 6))]
    lower = [deck("Gallery", *rectangle(0, 0, 10, 2), direction=90.0), wall("L", (0, 0), (10, 0))]
    lower += [wall("M", (0, 2), (10, 2)), post("C1", (0, 6)), post("C2", (10, 6)), beam("Tie", (0, 6), (10, 6))]
    assert told(plan(upper, [*lower, beam("Strut", (0, 2), (0, 6))]), "unheld_head") == {"C2"}


def test_a_long_low_building_has_friction():
    # 20 × 8 × 3 m. Beyond 4·h, 8 m of roof and walls with a girth of 14 m rub with 0.04.
    across, along = storey_forces(box())
    assert across == pytest.approx(0.85 * (0.7 + 0.05 / 3 + 0.3 + 0.1 / 3) * 20 * 1.5)
    assert along == pytest.approx(0.85 * (0.7 + 0.3) * 8 * 1.5 + 0.04 * 8 * 14)


def test_a_wing_as_high_as_the_ridge_meets_the_wind_with_its_wall():
    top, wing = 3 + 4 * math.tan(math.radians(15)), rectangle(0, 8, 6, 20)
    more = roof("Wing", wing, 0.0, level=(top - 3) * 1e3), *walls("X", wing)[1:]
    across, _ = storey_forces(sited([*gabled(15.0).members, *more]))
    assert across >= 0.85 * (0.7 + 0.3) * 12 * (top - 1.5) - 1e-3


def test_what_the_whole_building_is_not_checked_for_is_open():
    assert told(box(), "no_stability") and not told(box(stability=Stability(wind="Wind")), "no_stability")
    bare = sited([deck("Roof", *HOUSE), *walls("W", HOUSE, ())], wind_loads=())
    assert told(with_floors(bare, [force(5, 90), force(5, 0, action="permanent")]), "no_storey_forces")
    assert not told(with_floors(bare, [force(5, 90, case="a"), force(5, 0, case="b")]), "no_storey_forces")
    garage = rectangle(14, 0, 20, 6)
    both = sited([*bare.members, deck("Garage", *garage), *walls("G", garage, ())], stability=Stability(wind="Wind"))
    assert told(both, "separate_parts")


@pytest.mark.parametrize(("level", "stepped"), [(300.0, False), (2000.0, True)])
def test_decks_at_two_levels_need_bracing_in_the_step(level, stepped):
    halves = deck("High", *rectangle(0, 0, 5, 6), direction=90.0), deck("Low", *rectangle(5, 0, 10, 6), direction=90.0)
    project = plan([replace(halves[0], level=level), halves[1], *walls("W", HOUSE, ())])
    assert bool(told(with_floors(project, [force(5, 90)]), "stepped_floor")) is stepped


def quick(project):
    return check_project(project, overdue=lambda: True)


@pytest.mark.parametrize("level", [0.0, 2.0])
def test_the_far_wall_of_a_low_wing_gets_the_wind_and_the_mass_of_its_own_span(level):
    ends = {"S": ((10, 0), (20, 0)), "N": ((10, 6), (20, 6)), "Inner": ((17, 0), (17, 6)), "End": ((20, 0), (20, 6))}
    wing = deck("Wing", *rectangle(10, 0, 20, 6), direction=90.0, level=level * 1e3)
    heavy = deck("Floor", *HOUSE, direction=90.0, loads=(Load(action="permanent", area=3e-3),))
    lower = [heavy, *walls("L", HOUSE, ()), wing, *(wall(name, *line) for name, line in ends.items())]
    result = quick(with_floors(sited([deck("Top", *HOUSE), *walls("U", HOUSE, ())], lower), diaphragm="flexible"))
    # It takes half of a span of 3 m, over half of the storey and all that is higher.
    own = 0.85 * 1.3 * result.basis.sources.wind["Wind"].q_p * 1.5e3 * (1.5 + level) * 1e3
    assert own <= result.braced["End"].forces[WIND].shear <= 1.5 * own
    force, places = result.sharing.weights[1]["permanent"]
    assert 9e3 <= force * (np.maximum(places[:, 0] - 17e3, 0) / 3e3).mean() <= 1.5 * 9e3


def test_a_shed_with_an_open_front_is_not_taken_as_closed_in_silence():
    shed = sited([roof("Roof", HOUSE, 0.0), *walls("W", HOUSE, ())[1:]])
    assert ("Roof", "open_sides") in topics(check_project(shed))


def test_a_roof_of_purlins_has_its_mass_at_its_mean_level():
    row = {"material": "C24", "b": 48.0, "h": 198.0, "spacing": 600.0, "roll": 30.0}
    purlins = Beam(name="Purlins", place=points(*rectangle(4, 6, 0, 0)), **row)
    layout = quick(plan([purlins, *walls("W", rectangle(0, 0, 4, 6), ())])).sharing.layout
    assert layout.mass_level(0) == pytest.approx(3e3 + 3e3 * math.tan(math.radians(30)))


def test_walls_that_lift_a_little_are_on_the_plateau_between_the_two_models():
    lines = (((0, 0), (0, 1.5)), ((10, 0), (10, 1.5)), ((0, 6), (0, 4.5)), ((10, 6), (10, 4.5)), ((3, 3), (7, 3)))
    piers = [wall(f"W{n}", *line, hold_down_stiffness=2e3, sliding_stiffness=1e5) for n, line in enumerate(lines)]
    floor = deck("Floor", *HOUSE, direction=90.0, loads=(Load(action="permanent", area=1e-3),))
    frame = [floor, beam("S", (0, 0), (10, 0)), beam("N", (0, 6), (10, 6)), *piers]
    closed, lifted, *_ = analysed(shaken(plan(frame), T_B=0.15)).responses
    assert max(closed.fundamental_periods) < 0.15 and min(lifted.fundamental_periods) > 0.2
    assert closed.lateral_base_shears == pytest.approx(680 * 2.5 / 1.5 * 60e3 / 9810)


def test_a_low_wall_does_not_brace_the_roof():
    half = wall("Half", (9, 1), (9, 5), height=1100.0)
    result = quick(
        with_floors(plan([deck("Roof", *HOUSE, direction=90.0), *walls("W", HOUSE, ()), half]), [force(9, 90)])
    )
    assert WIND not in result.braced["Half"].forces


def test_storeys_without_a_place_and_a_forgotten_importance_factor_are_open():
    loose = replace(post("Loose", (0, 0)), place=(), length=3e3)
    assert told(sited([loose], box().members), "unplaced_storeys")
    for factor in (1.0, 2.0):
        project = replace(shaken(box(), gamma_I=factor), site=box().site)
        assert bool(told(project, "importance")) is (factor == 1)
