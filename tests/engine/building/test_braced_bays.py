from dataclasses import replace

import pytest

from engine.building.checking import check_project
from engine.building.connecting import starters_at
from engine.building.foundations.equilibrium import equilibrium
from engine.building.open_points.anchors import attempts, link_for
from engine.model.edits.arranging import with_members as with_added
from engine.model.linear.steel_beam import SteelBeam
from engine.plan.entered import with_members
from tests.bayed_buildings import bay, by_truss, tower
from tests.braced_buildings import shared
from tests.plans import points


def used(result, topic):
    return max(check.utilisation for check in result.checks if check.id == topic)


def without(project, name):
    floors = (replace(f, members=tuple(m for m in f.members if m.name != name)) for f in project.floors)
    return replace(project, floors=tuple(floors))


def test_a_stack_sways_as_a_pin_jointed_truss():
    sharing = shared(tower(3))
    closed = next(each for each in sharing.solutions if not each.model.lifted)
    assert closed.displacements[0, 0] == pytest.approx(by_truss(3), rel=0.01)


def test_the_columns_gather_the_overturning_down_to_the_foundation():
    result = check_project(tower(3))
    shears = [result.results[f"South {n}"].values["storey_shear"].shown for n in range(3)]
    assert shears == pytest.approx([10, 20, 30])
    # 10 kN at 3, 6 and 9 m, on columns that are 4 m apart.
    least, greatest, *_ = result.results["C2 0 0"].reactions[0].forces["wind", None]
    assert (least, greatest) == pytest.approx((-45e3, 45e3))
    assert any(getattr(message, "topic", "") == "uplift" for message in result.results["C2 0 0"].messages)
    assert equilibrium(result).holds


def test_a_rod_takes_the_whole_force_in_its_thread():
    result = check_project(tower(1, diagonals="rods", rod=16, rod_grade="8.8")).results["South 0"]
    assert used(result, "thread") == pytest.approx(1.5 * 12.5e3 / (0.85 * 0.9 * 800 * 157 / 1.25), rel=0.01)


def test_a_diagonal_buckles_over_its_length_and_burns():
    result = check_project(tower(1, b=90.0, h=90.0, fire="R60")).results["South 0"]
    # λ_rel = 2.918 and k_c = 0.1136 for GL30c over 5 m.
    assert used(result, "buckling") == pytest.approx(1.5 * 12.5e3 / 8100 / (0.1136 * 1.1 * 24.5 / 1.15), rel=0.01)
    assert result.status == "fail"


def test_a_slender_head_beam_fails_in_the_bay_though_it_passes_alone():
    project = tower(1)
    slender = replace(next(m for m in project.members if m.name == "B0 South"), b=42.0, h=90.0, loads=())
    results = check_project(with_members(project, {slender.name: slender})).results
    assert results["B0 South"].status == "ok"
    assert used(results["South 0"], "head_beam") > 1
    steel = SteelBeam(name="B0 South", material="S355", section="IPE 100", place=slender.place)
    results = check_project(with_members(project, {steel.name: steel})).results
    # N_b,z,Rd is 19.3 kN over 4 m.
    assert used(results["South 0"], "head_beam") > 15 / 19.5


@pytest.mark.parametrize(
    ("missing", "cause"), [("C0 0 0", "a column or a frame's leg at each end"), ("B0 South", "a beam at its head")]
)
def test_a_bay_needs_its_frame(missing, cause):
    result = check_project(without(tower(1), missing))
    assert cause in str(result.results["South 0"].error.words)
    assert result.stability.status == "error"


def test_a_connection_follows_the_diagonal_and_closes_its_point():
    project = tower(1)
    result = check_project(project)
    point = next(each for each in result.results["South 0"].messages if getattr(each, "place", "") == "diagonal")
    assert point.size.shown == pytest.approx(1.5 * 12.5, rel=0.01)
    link = link_for(result.results["South 0"], point)
    joined = check_project(
        with_added(project, 0, 0, [s.make(f"J{n}") for n, s in enumerate(starters_at(result, link))])
    )
    assert any(attempt.shortfall is None for attempt in attempts(joined, link, point))


def test_an_edit_gives_what_a_fresh_check_gives():
    project = tower(2)
    edited = with_members(project, {"West 1": bay("West 1", (0, 0), (0, 4), diagonals="rods")})
    edited = with_members(edited, {"South 0": replace(bay("South 0", (0, 0), (4, 0)), place=points((4, 0), (0, 0)))})
    again, fresh = check_project(edited, check_project(project)), check_project(edited)
    assert {n: r.utilisation for n, r in again.results.items()} == {n: r.utilisation for n, r in fresh.results.items()}
