from dataclasses import replace

import pytest

from engine.building.checking import check_project
from engine.errors import LaftError
from engine.members import fault_of
from engine.model.basis.material import Material
from engine.model.components.posts import Eccentricity
from engine.model.components.spanning import Support
from engine.model.edits import arranging
from engine.model.edits.editing import edited, with_edit
from engine.model.edits.excerpts import excerpt_of, pasted
from engine.model.edits.naming import free_name, member_names
from engine.model.linear.beam import Beam
from engine.model.linear.column import Column
from engine.model.loads import Load
from engine.model.project import Floor, Project
from engine.storage.decoding import decode_member
from tests.helpers import kN, m, project_of

FIRST = ("floors", 0, "members", 0)


def beam(name="B", **changes):
    return replace(Beam.starter(name), **changes)


def column(name, on=None):
    return replace(Column.starter(name), on=on)


def on(*names):
    return tuple(Support(on=name) for name in names)


def carriers(project):
    return {member.name: [rest.on for rest in member.rests()] for member in project.members}


@pytest.fixture
def three_spans():
    supports = tuple(Support(bearing=length) for length in (100.0, 110.0, 120.0, 130.0))
    return beam(spans=(3 * m, 4 * m, 5 * m), supports=supports, precamber=(3.0, 4.0, 5.0))


def test_a_new_span_brings_its_support_and_precamber(three_spans):
    after = edited(three_spans, ("spans",), (*three_spans.spans, 5 * m))
    assert [support.bearing for support in after.supports] == [100, 110, 120, 130, 130]
    assert after.precamber == (3, 4, 5, 0)


@pytest.mark.parametrize(
    ("index", "bearings", "precamber"),
    [(0, [110, 120, 130], (4, 5)), (1, [100, 110, 130], (3, 5)), (2, [100, 110, 120], (3, 4))],
)
def test_a_removed_span_takes_its_support_and_precamber(three_spans, index, bearings, precamber):
    after = edited(three_spans, ("spans",), three_spans.spans[:index] + three_spans.spans[index + 1 :])
    assert [support.bearing for support in after.supports] == bearings
    assert after.precamber == precamber


@pytest.mark.parametrize(("index", "spans"), [(0, (4, 5)), (1, (7, 5)), (2, (3, 9)), (3, (3, 4))])
def test_removing_an_inner_support_joins_its_spans(three_spans, index, spans):
    after = edited(three_spans, ("supports",), three_spans.supports[:index] + three_spans.supports[index + 1 :])
    assert after.spans == tuple(span * m for span in spans)
    assert fault_of(after) is None


def test_implied_supports_can_be_edited():
    assert edited(beam(supports=()), ("supports", 1, "bearing"), 90.0).supports == (Support(), Support(bearing=90.0))


def test_a_line_load_becomes_a_point_load_in_the_span():
    before = beam(loads=(Load(action="snow", line=2.0, line_end=3.0, end=4 * m),))
    assert edited(before, ("loads", 0, "point"), 5 * kN).loads == (Load(action="snow", point=5 * kN, at=2.5 * m),)


def test_a_load_that_becomes_permanent_loses_its_case():
    before = beam(loads=(Load(action="wind", case="suction", line=-1.0),))
    assert edited(before, ("loads", 0, "action"), "permanent").loads[0].case is None


def test_loads_stay_on_a_shortened_beam():
    loads = tuple(Load(action="snow", point=kN, at=x * m) for x in (1, 4, 5))
    after = edited(beam(loads=(*loads, Load(action="snow", line=1.0, start=3 * m, end=5 * m))), ("spans", 0), 2.5 * m)
    assert [load.at for load in after.loads[:3]] == [1 * m, 2 * m, 2.5 * m]
    assert after.loads[3].extent(after.length) == (1.5 * m, 2.5 * m)


def test_a_position_comes_and_goes_with_a_carrying_beam():
    project = project_of(beam("Top"), beam("Main", spans=(6 * m,)), column("C"))
    on_beam = with_edit(project, FIRST, ("supports", 0, "on"), "Main")
    assert on_beam.members[0].supports[0].at == 3 * m
    assert check_project(on_beam).results["Main"].error is None
    for other in ("C", None):
        assert with_edit(on_beam, FIRST, ("supports", 0, "on"), other).members[0].supports[0].at is None


def test_renaming_keeps_links_even_from_an_unreadable_member():
    broken = decode_member({"name": "X", "kind": "beam", "supports": [{"on": "C"}]})
    project = project_of(column("C"), beam(supports=on("C", None)), broken)
    assert carriers(with_edit(project, FIRST, ("name",), "Post")) == {
        "Post": [None],
        "B": ["Post", None],
        "X": ["Post"],
    }


def test_renaming_a_material_follows_any_spelling():
    materials = (Material(name="Old oak", base="C24"), Material(name="Older", base="Old oak"))
    after = with_edit(project_of(beam(material="oldoak"), materials=materials), (), ("materials", 0, "name"), "Oak")
    assert (after.members[0].material, after.materials[1].base) == ("Oak", "Oak")


@pytest.mark.parametrize("name", ["C", " "])
def test_a_taken_or_empty_name_is_refused(name):
    with pytest.raises(LaftError):
        with_edit(project_of(beam(), column("C")), FIRST, ("name",), name)


@pytest.mark.parametrize(("name", "free"), [("B1", "B3"), ("Ridge", "Ridge 2"), ("C09a", "C10a"), ("New", "New")])
def test_names_continue_their_series(name, free):
    assert free_name(name, {"B1", "B2", "Ridge", "C09a"}) == free


def test_what_a_deleted_member_carried_is_in_error_and_its_name_is_not_reused():
    project = project_of(beam(supports=on("C", None)), column("C"))
    assert arranging.left_hanging(project.members, ["C"]) == ["B"]
    after = arranging.without_members(project, ["C"])
    assert check_project(after).results["B"].status == "error"
    assert "C" in member_names(after)


def storeys(*floors):
    return Project(floors=tuple(Floor(name=name, members=tuple(members)) for name, *members in floors))


def test_a_duplicated_floor_is_one_more_storey_in_the_stack():
    project = storeys(
        ("Roof", beam("R", supports=on("C2", None))),
        ("Level 2", beam("B2", supports=on("C2", None)), column("C2", "C1")),
        ("Level 1", beam("B1", supports=on("C1", None)), column("C1")),
    )
    after = arranging.floor_duplicated(project, 1)
    assert [floor.name for floor in after.floors] == ["Roof", "Level 3", "Level 2", "Level 1"]
    assert carriers(after) == carriers(project) | {"R": ["C3", None], "B3": ["C3", None], "C3": ["C2"]}


def test_beams_on_the_columns_below_move_up_a_storey():
    project = storeys(("Level 2", column("C2", "C1"), beam("B2", supports=on("C1", None))), ("Level 1", column("C1")))
    assert carriers(arranging.floor_duplicated(project, 0))["B3"] == ["C2", None]


def test_the_ground_floor_carries_its_copy():
    project = storeys(("Level 1", beam("B1", supports=on("C1", None)), column("C1")))
    once, twice = (
        check_project(p).results["C1"].reactions[0] for p in (project, arranging.floor_duplicated(project, 0))
    )
    assert twice.by_scenario()["permanent"].greatest == pytest.approx(2 * once.by_scenario()["permanent"].greatest)


def test_members_move_to_the_gap_that_was_pointed_at():
    project = storeys(("1", *map(beam, "ABC")), ("2", beam("D")))
    assert [x.name for x in arranging.members_moved(project, ["A"], 0, 2).members] == list("BACD")
    assert [x.name for x in arranging.members_moved(project, ["A", "C"], 1, 1).floors[1].members] == list("DAC")


def test_pasted_members_bring_their_materials_and_never_take_a_namesake():
    materials = (Material(name="Own", base="Base"), Material(name="Base", base="C24", f_m_k=20.0))
    source = project_of(
        beam(material="Own", supports=on("C", "D")),
        column("C"),
        column("D"),
        materials=(*materials, Material(name="Idle", base="C30")),
    )
    target = project_of(column("C"), column("D"), materials=(materials[0], replace(materials[1], f_m_k=40.0)))
    after, names = pasted(target, excerpt_of(source, ["B", "C"]), 0, 0, keep_links=False)
    assert names == ("B", "C 2")
    assert carriers(after)["B"] == ["C 2", None]
    assert check_project(after).basis.materials.find(after.members[0].material)["f_m_k"] == 20
    assert after.materials[:2] == target.materials
    assert len(after.materials) == 4


def test_a_new_project_name_rechecks_nothing_but_a_new_rule_does():
    before = check_project(project_of(beam()))
    named = check_project(with_edit(before.project, (), ("settings", "name"), "Barn"), before)
    assert (named.rechecked, named.basis.settings.name) == ((), "Barn")
    assert check_project(with_edit(named.project, (), ("settings", "fire"), "R30"), named).rechecked == ("B",)


def _eccentric_stack():
    beam = replace(Beam.starter("Beam 2"), supports=(Support(on="Post 1"), Support(bearing=140.0)))
    post = replace(Column.starter("Post 1"), eccentricities=(Eccentricity(member="Beam 2", e_h=60.0),))
    return beam, post


def test_a_copied_column_forgets_the_eccentricity_of_what_it_does_not_carry():
    project, (name,) = arranging.members_duplicated(project_of(*_eccentric_stack()), ["Post 1"])
    result = check_project(project)
    assert result.ok
    assert not result.members[name].eccentricities
    assert result.members["Post 1"].eccentricities


def test_an_eccentricity_stays_in_its_place_when_a_floor_is_duplicated():
    top = replace(Column.starter("Top"), on="Post 1")
    post = replace(Column.starter("Post 1"), eccentricities=(Eccentricity(member="Top", e_h=10.0),))
    floors = (Floor(name="Roof", members=(top,)), Floor(name="Level 1", members=(post,)))
    result = check_project(arranging.floor_duplicated(Project(floors=floors), 1))
    assert result.ok
    assert [result.members[name].eccentricities[0].member for name in ("Post 2", "Post 1")] == ["Top", "Post 2"]
