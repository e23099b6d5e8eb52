"""Earthquake design: the combination, the analysis, and what the members get from it."""

import json
import math
from dataclasses import replace

import pytest

from engine import Load, Storey, StoreyWeight
from engine.building.chapters import chapters
from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from engine.building.foundations.loads import foundations
from engine.building.open_points.listing import points_of
from engine.building.summary import as_data
from engine.design.annex import annex
from engine.design.bracing import SHAKING
from engine.design.combinations import SEISMIC, Combinations, Situation
from engine.plan.entered import with_members
from tests.manual.earthquake import stack
from tests.plans import beam, transformed, wall
from tests.shaken_buildings import analysed, by_laft, by_second_solver, closed, loaded_building, shaken, spectrum

# Of a long wall and a short one: the floor's size across it and along it, and its distance from the centre.
WALLS = ((4, 8, 2), (8, 4, 4))


@pytest.mark.parametrize("name", ["EN", "NO"])
@pytest.mark.parametrize("situation", Situation)
def test_the_earthquake_adds_one_ultimate_row_and_changes_no_other(name, situation):
    actions = ("permanent", "imposed-A", "snow", "wind")
    calm, shaken = (
        Combinations(situation, annex(name), own, 3, 1, "solid") for own in (actions, (*actions, "earthquake"))
    )
    rows = [[*row, 0.0] for row in calm.factors.tolist()]
    if situation is Situation.ULTIMATE:
        rows.append([1.0, 0.3, 0.2 if name == "NO" else 0.0, 0.0, 1.0])
        assert shaken.k_mod[-1] == 1.1
    assert shaken.factors.tolist() == rows


def forces(result, *names):
    return [result.braced[name].forces[SHAKING].shear / 1e3 for name in names]


def used(result, topic):
    return max(check.utilisation for check in result.stability.checks if check.id == topic)


def topics(result):
    return [key.topic for key in points_of(result).items if key.member is None]


def changed(project, name, **fields):
    return with_members(project, {name: replace(next(m for m in project.members if m.name == name), **fields)})


def unmet(project):
    screening = check_project(project, overdue=lambda: True).stability.screening
    return " ".join(str(each.title) for each in screening.modelled if not each.met)


@pytest.mark.parametrize("seed", range(6))
def test_a_second_solver_agrees(seed):
    panels, weights = loaded_building(seed)
    quake = by_laft(panels, weights)
    for response, walls in zip(quake.responses, (closed(panels), panels), strict=True):
        periods, shears = by_second_solver(walls, weights, quake.angle, response.modal)
        assert response.modes.periods == pytest.approx(periods, rel=1e-3)
        assert (response.participation**2).sum(axis=0) == pytest.approx(sum(own.mass for own in response.masses))
        expected = [shears[brace.name] for brace in quake.layout.braces]
        assert response.first_order(response.solution.shears) == pytest.approx(expected, rel=2e-3)


def test_one_storey_by_hand():
    """20 t on the plateau. Each wall takes half along itself, and the torques by k·r/Σk·r² = r/40 m²."""
    result = check_project(stack((20, 40)))
    F = 20 * 0.68 * 2.5 / 1.5
    by_hand = [F * math.hypot(0.5 + 0.05 * across * r / 40, 0.05 * along * r / 40) for across, along, r in WALLS]
    assert not result.sharing.quake.responses[0].modal
    assert forces(result, "S0", "E0") == pytest.approx(by_hand, rel=0.01)
    assert used(result, "earthquake_second_order") == pytest.approx(20 * 9.81 * 1.5 / 40 / 3000 / 0.2, rel=1e-3)
    assert used(result, "earthquake_drift") == pytest.approx(0.5 * 1.5 * by_hand[1] / 20 / 15, rel=1e-3)
    assert "earthquake" not in topics(result)
    assert result.stability.earthquake == "required"


def test_a_flexible_floor_gives_each_line_its_own_mass_and_period():
    project = changed(stack((20, 40), diaphragm="flexible"), "E0", stiffness=2e3)
    result = check_project(project)
    soft = spectrum(2 * math.pi * math.sqrt(10 / 2e3))
    (response,) = result.sharing.quake.responses
    shaking, torsion = response.by_direction(response.solution.shears)
    east, west = (result.sharing.layout.index[name] for name in ("E0", "W0"))
    assert response.modal
    assert shaking[[east, west], 1] == pytest.approx([10 * soft, 10 * 680 * 2.5 / 1.5], rel=1e-3)
    assert torsion[east, 1] == pytest.approx(0.05 * response.lateral_base_shears[1], rel=1e-3)


def test_the_mass_has_the_lasting_share_of_imposed_load():
    loads = (Load(action="permanent", area=1e-3), Load(action="imposed-E", area=5e-3))
    (mass,) = analysed(changed(stack((20, 40)), "D0", loads=loads)).masses
    assert mass.mass == pytest.approx(32 * (1 + 0.8 * 5) / 9.81, rel=1e-3)
    assert mass.radius == pytest.approx(1e3 * math.sqrt(80 / 12))


@pytest.mark.parametrize(
    ("storeys", "cause"),
    [
        (((20, 90), (20, 90), (20, 90)), ""),
        (((20, 90), (20, 90), (20, 50)), "stiffness over that of the one above"),
        (((20, 40), (20, 90), (20, 90)), "stiffness over that of the one below"),
        (((20, 90), (40, 90), (20, 90)), "mass"),
        (((5, 90), (20, 90), (20, 90)), ""),
    ],
)
def test_regularity_in_elevation_chooses_the_method(storeys, cause):
    assert cause in (found := unmet(stack(*storeys)))
    assert analysed(stack(*storeys)).responses[0].modal == bool(found) == bool(cause)


def test_a_long_period_or_a_wall_that_stops_needs_the_modes():
    assert analysed(stack((100, 4))).responses[0].modal
    project = stack((20, 90), (20, 90))
    top = replace(project.floors[0], members=(*project.floors[0].members, wall("X", (4, 0), (4, 4), stiffness=1e3)))
    assert analysed(replace(project, floors=(top, project.floors[1]))).responses[0].modal


def test_the_model_overrules_a_judgement_of_regularity():
    project = stack((3, 40), seismic_class="II", regular=True)
    assert check_project(project).stability.earthquake == "omitted"
    assert SHAKING not in check_project(project).braced["S0"].forces
    lopsided = changed(project, "E0", stiffness=200e3)
    assert "e_0/r" in unmet(lopsided)
    assert check_project(lopsided).stability.earthquake == "required"


def test_dissipative_design_is_refused_by_name():
    result = check_project(stack((20, 40), q=2.0))
    assert result.stability.status == "error"
    assert "Dissipative design" in str(result.stability.governing.reason)
    assert "earthquake" in topics(result)


def test_second_order_amplifies_and_then_fails():
    (response,) = analysed(stack((100, 3))).responses
    assert response.amplification == pytest.approx(1 / (1 - 981 * 1.5 / 3 / 3000), rel=1e-3)
    assert used(check_project(stack((100, 2))), "earthquake_second_order") > 1


def test_a_period_that_can_turn_a_verdict_is_told_and_an_entered_one_raises_the_forces():
    project = stack((40, 15), acceleration=20e3)
    result = check_project(shaken(project, acceleration=20e3 * 0.95 / check_project(project).results["E0"].utilisation))
    assert result.results["E0"].status == "ok"
    assert "earthquake_period" in topics(result)
    assert "earthquake_period" not in topics(check_project(stack((40, 15))))
    free, short, long = (analysed(stack((40, 15), T_1=T_1)).envelope for T_1 in (None, 0.15, 1.0))
    assert short == pytest.approx(free * 2 * math.pi * math.sqrt(40 / 15e3) / 0.2)
    assert long == pytest.approx(free)


def test_entered_weights_are_in_the_mass_or_told():
    def weighted(name):
        entered = {"storeys": (Storey(name=name, height=3e3),), "weights": (StoreyWeight(storey=name, weight=981e3),)}
        project = stack((20, 40))
        return check_project(replace(project, stability=replace(project.stability, **entered)))

    assert weighted("Level 0").sharing.masses[0].mass == pytest.approx(100, rel=1e-3)
    assert "earthquake_mass" in topics(weighted("Another name"))


def test_turning_the_building_changes_nothing():
    project = changed(stack((20, 40), (20, 40), diaphragm="both"), "E1", stiffness=8e3)
    turned = analysed(transformed(project, 37.0, shift=(5e3, 9e3)))
    assert turned.envelope == pytest.approx(analysed(project).envelope, rel=1e-3)


def test_walls_carriers_and_foundations_take_the_seismic_combination():
    project = stack((20, 40), (20, 40), acceleration=6e3)
    top, bottom = project.floors
    carriers = [beam("B", (4, 0), (4, 4))]
    floors = (
        replace(top, members=(*top.members, wall("X", (4, 1), (4, 3), stiffness=20e3))),
        replace(bottom, members=(*bottom.members, *carriers)),
    )
    result = check_project(replace(project, floors=floors))
    for name in ("X", "B", "E1"):
        words = [str(check.combination()) for check in result.results[name].checks if check.combination]
        seismic = [each for each in words if "Earthquake" in each]
        assert seismic
        assert all(each.startswith("6.12b: ") and "Wind" not in each for each in seismic)
    assert any(each.design["min"].rule == SEISMIC for each in foundations(result))
    assert equilibrium(result).holds
    assert used(result, "sliding") > 1
    data = json.loads(json.dumps(as_data(result), allow_nan=False))["bracing"]["earthquake"]
    assert len(data["models"][0]["modes"]) == 6
    assert "strong_earthquake" in topics(result)
    assert all(list(chapter.blocks()) for chapter in chapters(result))


def test_an_edit_gives_what_a_check_from_scratch_gives():
    first = check_project(stack((20, 40), (20, 40)))
    heavier = changed(first.project, "D0", loads=(Load(action="permanent", area=9e-3),))
    for project in (heavier, shaken(first.project, acceleration=2e3), shaken(first.project, seismic_class="I")):
        again, fresh = check_project(project, first), check_project(project)
        assert as_data(again) == as_data(fresh) != as_data(first)
