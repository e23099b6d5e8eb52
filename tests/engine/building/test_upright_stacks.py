"""What passes down a stack of posts and walls, and what is assumed of them."""

from dataclasses import replace

import pytest
from pytest import approx

from engine import Beam, Column, ColumnLoad, Load, Sill, Slab, Support, Wall, WallLoad, WallPanel, WallPanelLoad
from engine.building.checking import check_project
from engine.model.components.layup import crosswise
from tests.helpers import derived, kN, m, project_of, result_of, worst

A = "imposed-A"
WALL = Wall(name="W", material="C24", layers=crosswise(40, 20, 40), height=3 * m, length=4 * m)
PANEL = WallPanel(name="P", material="C24", layers=WALL.layers, height=3 * m, length=4 * m, mesh=500.0)
POST = Column(name="C", material="GL30c", b=140, h=180, length=3 * m, loads=(ColumnLoad(action=A, axial=20 * kN),))
EVEN, POINT = WallLoad(action=A, axial=10.0), WallLoad(action=A, axial_point=130 * kN, x=2 * m, contact=200.0)


def results(*members, **settings):
    return check_project(project_of(*members, **settings)).results


def stack(*members):
    """From the top down, each on the next."""
    last = len(members) - 1
    return [replace(each, name=f"M{i}", on=f"M{i + 1}" if i < last else None) for i, each in enumerate(members)]


def count_at_the_foot(*members):
    return results(*members, imposed_reduction=True)[members[-1].name].reactions[0].storeys[A]


def points(result, topic):
    return [message for message in result.messages if getattr(message, "topic", None) == topic]


def test_one_storey_s_point_load_is_not_counted_anew_in_each_wall():
    walls = stack(replace(WALL, loads=(EVEN, POINT)), WALL, replace(WALL, layers=crosswise(30, 20, 30)))
    reduced, whole = (results(*walls, imposed_reduction=on)["M2"].utilisation for on in (True, False))
    assert reduced == whole == approx(1.07, abs=0.01)


@pytest.mark.parametrize("loads", [(EVEN,), (POINT,), (EVEN, POINT)])
def test_four_loaded_storeys_count_as_four(loads):
    walls = stack(*[replace(WALL, loads=loads)] * 4)
    found = derived(worst(results(*walls, imposed_reduction=True)["M3"], "buckling"))
    assert [size for name, size in found.items() if name.startswith("α_n")] == approx([(2 + 2 * 0.7) / 4])


def test_a_point_load_adds_no_storey_to_the_rest_of_the_wall():
    walls = stack(replace(WALL, loads=(EVEN,)), replace(WALL, loads=(POINT,)), replace(WALL, loads=(POINT,)))
    assert count_at_the_foot(*walls) == 1


@pytest.mark.parametrize(("loads", "count"), [((), 2), ((WallPanelLoad(action=A, line=5.0),), 3)])
def test_the_count_passes_through_a_wall_with_openings(loads, count):
    loaded = replace(WALL, loads=(EVEN,))
    assert count_at_the_foot(*stack(loaded, loaded, replace(PANEL, loads=loads), WALL)) == count


@pytest.mark.parametrize(("loads", "count"), [((), 2), ((Load(action=A, line=2.0),), 3)])
def test_a_beam_that_only_carries_a_post_brings_no_new_storey(loads, count):
    supports = (Support(on="M2"), Support())
    beam = Beam(name="B", material="GL30c", b=140, h=450, spans=(3 * m,), supports=supports, loads=loads)
    beside = replace(POST, on="B", at=1 * m)
    assert count_at_the_foot(beside, beam, *stack(POST, POST, replace(POST, loads=()))) == count


def test_a_stub_is_no_storey():
    assert count_at_the_foot(*stack(POST, replace(POST, length=300.0), POST)) == 2


def test_equally_named_loads_on_a_wall_with_openings_are_on_or_off_singly():
    loads = tuple(WallPanelLoad(action=A, name="Floor", point=20 * kN, at=at * m) for at in (1, 3))
    parts = result_of(replace(PANEL, loads=loads)).detail.verified.statics.combiner.envelope.parts
    assert sum(part.optional for part in parts) == 2


def test_floors_on_either_side_of_a_wall_are_on_or_off_singly():
    loads = tuple(WallLoad(action=A, axial=30.0, eccentricity=e) for e in (80.0, -80.0))
    assert derived(worst(result_of(replace(WALL, loads=loads)), "buckling"))["M_y,d"] == approx(1.5 * 30 * 0.08)


RIDGE = Beam(name="Ridge", material="GL30c", b=115, h=495, spans=(5.4 * m,))
RAFTER = Beam(
    name="Rafter", material="C24", b=73, h=223, spans=(4 * m,), supports=(Support(), Support(on="Ridge", at=2.7 * m))
)


@pytest.mark.parametrize(("rafters", "ridges", "told"), [(18, 1, True), (18, 2, True), (3, 3, False), (1, 4, False)])
def test_a_row_that_gives_one_reaction_is_named(rafters, ridges, told):
    found = results(replace(RAFTER, count=rafters), replace(RIDGE, count=ridges))["Ridge"]
    assert [point.place for point in points(found, "row")] == ["Rafter"] * told


@pytest.mark.parametrize(("count", "at", "told"), [(3, None, False), (6, None, True), (3, 0.0, True)])
def test_panels_side_by_side_that_load_the_whole_carrier_are_no_row(count, at, told):
    supports = (Support(), Support(on="Ridge", at=at))
    slab = Slab(name="S", material="C24", layers=WALL.layers, spans=(3 * m,), width=1.8 * m, supports=supports)
    assert bool(points(results(replace(slab, count=count), RIDGE)["Ridge"], "row")) == told


@pytest.mark.parametrize("wall", [replace(WALL, loads=(EVEN,)), PANEL])
def test_fire_on_one_face_is_an_open_point_unless_the_wall_separates(wall):
    changes = ({}, {"separating": True}, {"fire_faces": 2}, {"fire": "none"})
    told = [bool(points(result_of(replace(wall, **change), fire="R30"), "fire_faces")) for change in changes]
    assert told == [True, False, False, False]


STUD = replace(POST, material="C24", b=48, h=148, length=2.4 * m, buckling_length_z=300.0, self_weight=False)


def test_a_stud_that_would_crush_a_sill_does_not_pass_in_silence():
    """30 kN on 48 × 148 is 4.22 MPa, against 0.8 × 2.5 / 1.25."""
    result = result_of(STUD)
    (point,) = points(result, "sill")
    assert (result.status, point.size.shown) == ("ok", approx(30))
    assert "2.64" in str(point.words)
    with_sill = result_of(replace(STUD, sill=Sill()))
    assert (worst(with_sill, "sill").utilisation, points(with_sill, "sill")) == (approx(2.64, abs=0.005), [])


def test_a_light_stud_and_a_stud_on_a_beam_need_no_point():
    light = result_of(replace(STUD, loads=(ColumnLoad(action=A, axial=5 * kN),)))
    assert not points(light, "sill")
    assert any("sill" in str(words) for words in light.not_checked)
    assert not points(results(replace(STUD, on="Ridge", at=2 * m), RIDGE)["C"], "sill")


def test_what_a_sill_s_check_leaves_out_is_told():
    assert points(result_of(replace(STUD, sill=Sill(continuous=False))), "sill_span")
    pushed = replace(STUD, sill=Sill(), ends_y="cantilever", loads=(ColumnLoad(action="wind", line=0.5),))
    assert points(result_of(pushed), "sill_moment")
