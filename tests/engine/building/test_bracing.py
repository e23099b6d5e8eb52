"""Horizontal loads shared between walls, against statics, closed forms and a second solver."""

import json
import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from engine import Site, Stability, WallLoad, WindLoad, load
from engine.building.checking import check_project, completed
from engine.building.foundations.equilibrium import equilibrium
from engine.building.open_points.listing import points_of
from engine.building.sizing.reasons import unstable
from engine.building.stability.floor_winds import floor_winds
from engine.building.summary import as_data
from engine.model.basis.site import SiteWind
from engine.model.linear.stud_wall_parts import Sheathing, StudWallOpening
from engine.plan.edits.grids import line_renamed
from engine.plan.entered import with_members
from tests.braced_buildings import (
    by_displacements,
    by_laft,
    force,
    project_of,
    random_building,
    shared,
    with_floors,
)
from tests.engine.dossier.test_printed_steps import derivations_in, faults_in
from tests.placed_buildings import box
from tests.plans import beam, deck, plan, post, stud_wall, transformed, wall

WIND = ("wind", None)


def ring(tag, x_0=0, y_0=0, x_1=8, y_1=4, **fields):
    corners = box(x_0, y_0, x_1, y_1)
    ends = zip("SENW", corners, (*corners[1:], corners[0]), strict=True)
    return [wall(f"{tag}{side}", start, end, **fields) for side, start, end in ends]


def room(tag, *bounds, **fields):
    return [deck(f"{tag} deck", *box(*bounds or (0, 0, 8, 4)), direction=90.0), *ring(tag, *bounds, **fields)]


def windy(project, **fields):
    site = Site(wind=SiteWind(v_b0=26e3, terrain="II"))
    return replace(project, site=site, wind_loads=(WindLoad(name="Wind"),), **fields)


def shears(result, *names):
    return [result.results[name].values["storey_shear"].shown for name in names]


def topics(result, member=None):
    return [key.topic for key in points_of(result).items if key.member == member]


def utilisation(result, topic):
    return max(check.utilisation for check in result.stability.checks if check.id == topic)


@pytest.mark.parametrize("seed", range(8))
def test_a_second_solver_agrees(seed):
    building = random_building(seed)
    assert by_laft(*building) == pytest.approx(by_displacements(*building), abs=1e-4)


@pytest.mark.parametrize("seed", range(8, 14))
def test_shears_sum_to_the_load_at_every_storey(seed):
    panels, pushes = random_building(seed)
    sharing = shared(project_of(panels, pushes, "both"))
    layout = sharing.layout
    loads = np.array([[F * math.cos(math.radians(a)), F * math.sin(math.radians(a))] for F, a, _ in pushes]) * 1e3
    torques = [1e3 * (x * F_y - y * F_x) for (F_x, F_y), (*_, (x, y)) in zip(loads, pushes, strict=True)]
    assert len(sharing.solutions) == 4
    for solution in sharing.solutions:
        for floor in range(len(pushes)):
            own = [index for index, brace in enumerate(layout.braces) if brace.floor == floor]
            forces, (x, y) = solution.shears[own, :1] * layout.along[own], layout.middles[own].T
            assert forces.sum(axis=0) == pytest.approx(loads[: floor + 1].sum(axis=0))
            if not solution.model.freedoms.flexible:
                assert x @ forces[:, 1] - y @ forces[:, 0] == pytest.approx(sum(torques[: floor + 1]))


def three_lines(diaphragm, push):
    walls = [wall(f"X{x}", (x, 0), (x, 4), stiffness=k) for x, k in ((0, 10e3), (4, 10e3), (8, 10e3))]
    walls += [wall(f"Y{y}", (0, y), (8, y), stiffness=10e3) for y in (0, 4)]
    return shears(check_project(with_floors(plan(walls), [push], diaphragm=diaphragm)), "X0", "X4", "X8")


def test_rigid_flexible_and_the_worse_of_both():
    assert three_lines("rigid", force(60, 90)) == pytest.approx([20, 20, 20])
    assert three_lines("flexible", force(60, 90)) == pytest.approx([15, 30, 15])
    assert three_lines("both", force(60, 90)) == pytest.approx([20, 30, 20])
    assert three_lines("flexible", force(60, 90, (1, 2))) == pytest.approx([45, 15, 0], abs=1e-6)


def test_a_stack_carries_each_force_once():
    project = with_floors(plan(room("U"), room("L")), [force(20, 90, (4, 2))], [force(30, 90, (4, 2))])
    result = check_project(project)
    for name, shear, moment in (("UW", 10, 30), ("LW", 25, 105)):
        assert result.results[name].reactions[0].racking[WIND] == pytest.approx((shear * 1e3, moment * 1e6))
    assert equilibrium(result).holds


def test_a_wall_on_a_deck_gives_its_shear_to_the_floor_once():
    upper = [deck("Roof", *box(2, 0, 6, 4), direction=90.0), *ring("U", 2, 0, 6, 4)]
    result = check_project(with_floors(plan(upper, room("L")), [force(20, 90, (4, 2))]))
    assert shears(result, "UW", "LW", "LE", "LS") == pytest.approx([10, 10, 10, 0], abs=1e-6)
    assert "suspended" in topics(result)


def test_entered_racking_is_added_told_and_passed_down():
    upper = [replace(m, loads=(WallLoad(action="wind", racking=7e3),)) if m.name == "UW" else m for m in room("U")]
    result = check_project(with_floors(plan(upper, room("L")), [force(20, 90, (4, 2))]))
    assert shears(result, "UW", "LW", "LE") == pytest.approx([17, 17, 10])
    assert "entered_racking" in topics(result, "UW")


def test_cases_exclude_each_other_and_the_rest_act_together():
    forces = [force(10, 90, (4, 2)), force(20, 90, (4, 2), case="a"), force(-50, 90, (4, 2), case="b")]
    assert shears(check_project(with_floors(plan(ring("W")), forces)), "WW") == pytest.approx([20])


def test_the_sites_wind_twists_a_symmetric_building():
    result = check_project(with_floors(windy(plan(room("R", stiffness=10e3))), diaphragm="rigid"))
    across = floor_winds(result.project, result.plan, result.basis)[0][0].force / 1e3
    assert shears(result, "RW") == pytest.approx([across / 2])
    solution, index = result.sharing.solutions[0], result.sharing.layout.index["RS"]
    # 0.7 of the force, 8/12 m off the middle, on Σr² = 2·4² + 2·2².
    assert abs(solution.shears[index, 1]) / 1e3 == pytest.approx(0.7 * across * 8 / 12 * 2 / 40, rel=1e-3)


def test_the_weights_lean():
    result = check_project(with_floors(plan(room("R")), [force(1, 0)]))
    # 32 kN and 64 kN at 1/200, half on each wall.
    racking = result.braced["RW"].forces
    assert [racking[action, None].shear for action in ("permanent", "imposed-A")] == pytest.approx([80, 160])


def test_turning_the_building_changes_nothing():
    upper = [deck("Roof", *box(0, 0, 5, 4), direction=90.0), *ring("U", 0, 0, 5, 4)]
    project = windy(plan(upper, [*room("L"), wall("Skew", (5, 1), (6, 3))]))
    first, second = (check_project(each) for each in (project, transformed(project, 37.0, shift=(9e3, -4e3))))
    assert shears(second, *first.braced) == pytest.approx(shears(first, *first.braced), rel=1e-4)
    assert utilisation(second, "drift") == pytest.approx(utilisation(first, "drift"), rel=1e-2)


def test_separate_parts_and_walls_that_no_deck_reaches():
    members = [*room("A"), *room("B", 12, 0, 20, 4), wall("Garden", (10, 0), (10, 4))]
    result = check_project(with_floors(plan(members), [force(20, 90, (16, 2))]))
    assert shears(result, "AE", "Garden", "BW", "BE") == pytest.approx([0, 0, 10, 10], abs=1e-6)
    assert "unreached" in topics(result)


def test_a_gable_is_pushed_where_the_roof_is():
    roof = deck("Roof", *box(0, 0, 8, 4), direction=90.0, slope=45.0)
    result = check_project(with_floors(plan([roof, *ring("W")]), [force(20, 90, (4, 2))]))
    assert result.braced["WW"].forces[WIND] == pytest.approx((10e3, 10e3 * 5e3))


@pytest.mark.parametrize(
    ("lines", "kind", "where"),
    [
        ([((0, 0), (8, 0)), ((0, 4), (8, 4))], "slide", math.pi / 2),
        ([((1, 2), (4, 2)), ((0, 3), (0, 6)), ((1, 3), (3, 5))], "twist", (0, 2e3)),
    ],
)
def test_a_free_motion_is_an_error_that_is_named(lines, kind, where):
    walls = [wall(f"W{n}", *line, self_weight=True) for n, line in enumerate(lines)]
    result = check_project(with_floors(plan(walls), [force(10, 0)]))
    (motion,) = result.bracing.free
    assert (motion.kind, result.stability.status, result.ok) == (kind, "error", False)
    assert (motion.direction if kind == "slide" else motion.point) == pytest.approx(where, abs=1e-6)
    assert {each.status for each in result.results.values()} == {"ok"}
    assert json.loads(json.dumps(as_data(result), allow_nan=False))["bracing"]["free"][0]["motion"] == kind


def test_without_wind_missing_bracing_is_one_open_point():
    frame = [beam("B", (0, 0), (4, 0), 1.0), post("A", (0, 0)), post("C", (4, 0))]
    result = check_project(plan(frame))
    assert (result.stability, result.ok, topics(result)) == (None, True, ["bracing"])
    assert check_project(windy(plan(frame))).stability.status == "error"
    assert topics(check_project(plan(room("R")))) == []


def test_forces_with_nothing_to_push_on_are_not_lost():
    for project in (plan([]), plan([], room("L")), plan([wall("Dot", (0, 0), (0, 0))])):
        assert check_project(with_floors(project, [force(10, 0)])).stability.status == "error"


def test_drift_at_the_worst_corner_and_its_limit():
    walls = ring("W", stiffness=1e3)
    result = check_project(with_floors(plan(walls), [force(20, 90, (8, 2))], diaphragm="rigid", drift_limit=200.0))
    # 10 mm, and a twist of 20·4/40 mm for each metre.
    assert utilisation(result, "drift") == pytest.approx(math.hypot(10 + 2 * 4, 2 * 2) / 15)
    assert result.stability.status == "fail"
    assert "Storey drift, Level 0 (1.23)" in str(*unstable(result, result))
    data = as_data(result)["bracing"]["models"][0]
    assert data["stiffness_centres"][0] == pytest.approx([4, 2])
    assert data["cases"][0]["parts"][0]["at"] == pytest.approx([8, 2])
    assert data["cases"][0]["parts"][0]["twist"] == pytest.approx(2e-3)


def test_second_order_amplifies_the_forces_but_not_the_storey_shear():
    def with_walls(k):
        return check_project(with_floors(plan(room("R", stiffness=k)), [force(0.2, 90, (4, 2))], diaphragm="rigid"))

    result, alpha_cr = with_walls(200.0), 2 / 3 * 400 * 3000 / (1.35 * 32e3 + 1.5 * 64e3)
    assert utilisation(result, "second_order") == pytest.approx(3 / alpha_cr)
    assert result.braced["RW"].forces[WIND].shear == pytest.approx(100 / (1 - 1 / alpha_cr), abs=1)
    assert shears(result, "RW") == pytest.approx([0.1])
    assert utilisation(with_walls(100.0), "second_order") > 1


def test_weight_keeps_the_hold_downs_closed_and_assumed_anchors_are_told():
    def drifting(kN, weight, **fields):
        walls = ring("W", loads=(WallLoad(action="permanent", axial=weight),), **fields)
        return check_project(with_floors(plan(walls), [force(kN, 90, (4, 2))], diaphragm="rigid"))

    held, light = drifting(80, 60.0), drifting(80, 0.0)
    give = held.sharing.layout.braces[1].flexibility
    lean = 60 * 24e3 / 200 / 2
    assert 10 * utilisation(held, "drift") == pytest.approx((40e3 + lean) / give.stiffness(False), rel=0.02)
    assert 10 * utilisation(light, "drift") == pytest.approx(40e3 / give.stiffness())
    assert "anchor_stiffness" in topics(light)
    assert "anchor_stiffness" not in topics(drifting(6, 0.0))
    assert "anchor_stiffness" not in topics(drifting(80, 0.0, hold_down_stiffness=8e3, sliding_stiffness=4.0))


def test_a_core_with_rigid_corners_bends_as_a_box():
    stiff = {"corner_stiffness": 1e5, "sliding_stiffness": 1e5}
    storeys = (ring(f"C{n}", 0, 0, 3, 3, **stiff) for n in range(10))
    project = with_floors(plan(*storeys), [force(100, 90, (1.5, 1.5))], diaphragm="rigid")
    closed = shared(project).solutions[0]
    EI, GA = 11000 * 90 * 2 * 3e3**3 / 3, 0.75 * 690 * 130 * 6e3
    assert closed.displacements[1, 0] == pytest.approx(100e3 * (30e3**3 / (3 * EI) + 30e3 / GA), rel=1e-3)
    low = check_project(with_floors(plan(ring("C", 0, 0, 3, 3, **stiff)), [force(100, 90, (1.5, 1.5))]))
    assert topics(low).count("corner") == 4


def test_a_stud_walls_stretches_add_and_a_bare_frame_does_not_brace():
    sheathed = {"sheathing": (Sheathing(),)}
    door = StudWallOpening(x=2400.0, width=1200.0, height=2100.0)
    walls = [
        stud_wall("Door", (0, 0), (7.2, 0), openings=(door,), **sheathed),
        stud_wall("Short", (0, 2), (2.4, 2), **sheathed),
        stud_wall("Long", (0, 4), (3.6, 4), **sheathed),
        stud_wall("Bare", (0, 6), (3.6, 6)),
        stud_wall("Idle", (0, 8), (3.6, 8), stabilising=False, **sheathed),
    ]
    k = {brace.name: brace.flexibility.stiffness() for brace in shared(plan(walls)).layout.braces}
    assert k == pytest.approx({"Door": k["Short"] + k["Long"], "Short": k["Short"], "Long": k["Long"]})


def test_an_edit_gives_what_a_check_from_scratch_gives():
    project = windy(plan(room("U"), room("L")), stability=Stability(wind="Wind"))
    result = check_project(project)
    stiffer = with_members(project, {"LW": replace(project.floors[1].members[-1], stiffness=90e3)})
    for edited in (stiffer, with_floors(stiffer, [force(30, 45, (1, 1))]), with_floors(stiffer, diaphragm="flexible")):
        hurried = check_project(edited, result, out_of_time=lambda: True)
        assert hurried.results["LE"].stale and not hurried.ok
        result = completed(hurried)
        assert as_data(result) == as_data(check_project(edited))


def test_the_printed_steps_follow_from_each_other():
    steps = derivations_in(check_project(load(Path(__file__).parents[2] / "format_1" / "bracing.laft")))
    stiffnesses = [results for _, results in steps if results[-1].name == "k"]
    assert len(stiffnesses) == 4
    assert [fault for results in stiffnesses for fault in faults_in(results)] == []


def test_a_force_follows_its_grid_line():
    project = with_floors(plan(ring("W"), x={"A": 2.0}), [force(20, 90, ("A", 2))], diaphragm="flexible")
    assert shears(check_project(line_renamed(project, "x", "A", "Q")), "WW") == pytest.approx([15])
