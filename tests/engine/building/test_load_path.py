"""The load path: re-checking, faults, the reduction for several storeys, and the foundation loads."""

from dataclasses import replace
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from engine import Beam, Column, ColumnLoad, EndBearing, Floor, Link, Load, Project, Slab, Support, Wall, check
from engine.building.chapters import chapters
from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from engine.building.summary import as_data
from engine.model.records.paths import references, with_value
from engine.report import Paragraph
from tests.helpers import derived, kN, kN_m2, m, project_of, worst


def beam(name, *on, loads=None, **fields):
    loads = (Load(action="permanent", line=5.0), Load(action="imposed-A", line=10.0)) if loads is None else loads
    supports = tuple(Support(on=carrier) if isinstance(carrier, str | None) else carrier for carrier in on)
    usual = {"material": "GL30c", "b": 140.0, "h": 405.0, "spans": (4 * m,) * max(len(on) - 1, 1), "self_weight": False}
    return Beam(name=name, supports=supports, loads=loads, **usual | fields)


def column(name, on=None, *loads, **fields):
    usual = {"material": "GL30c", "b": 140.0, "h": 180.0, "length": 2.7 * m, "self_weight": False}
    return Column(name=name, on=on, loads=loads, **usual | fields)


def slab(name, *on, **fields):
    loads = (Load(action="permanent", area=2 * kN_m2),)
    return replace(
        Slab.starter(name),
        spans=(4 * m,),
        supports=tuple(Support(on=c) for c in on),
        loads=loads,
        self_weight=False,
        **fields,
    )


def wall(name, **fields):
    return replace(Wall.starter(name), loads=(), self_weight=False, **fields)


def stack(storeys, **options):
    members = [
        member
        for n in range(storeys)
        for member in (beam(f"B{n}", f"C{n}", None), column(f"C{n}", f"C{n + 1}" if n + 1 < storeys else None))
    ]
    return project_of(*members, **options)


def edited(project, what, first, second):
    """One of the edits that the window makes, and some that only a file can hold."""
    places = [(f, i) for f, floor in enumerate(project.floors) for i in range(len(floor.members))]
    (f, i), other = places[first % len(places)], project.members[second % len(places)]
    path, members = ("floors", f, "members"), project.floors[f].members
    member, fresh = members[i], next(f"N{n}" for n in range(99) if all(f"N{n}" != x.name for x in project.members))
    match what:
        case "rename":
            for place, name in references(project, "member"):
                project = with_value(project, place, fresh) if name == member.name else project
            return with_value(project, (*path, i, "name"), fresh)
        case "rename alone":
            return with_value(project, (*path, i, "name"), fresh)
        case "relink":
            return with_value(
                project, (*path, i), member.resting(second % len(member.rests()), other.name, other.landing())
            )
        case "unlink":
            return with_value(project, (*path, i), member.resting(0, None, None))
        case "delete" if len(places) > 1:
            return with_value(project, path, members[:i] + members[i + 1 :])
        case "add":
            return with_value(project, path, (*members, replace(other, name=fresh)))
        case "reorder":
            return with_value(project, path, members[::-1])
        case "swap floors":
            return replace(project, floors=project.floors[::-1])
        case "change kind":
            return with_value(project, (*path, i), replace(other, name=member.name))
        case "resize" if hasattr(member, "h"):
            return with_value(project, (*path, i, "h"), 90.0 + 45 * second)
        case "break or mend":
            return with_value(project, (*path, i, "material"), "GL30c" if member.material == "?" else "?")
    return with_value(project, ("settings", "fire"), "R30" if second % 2 else "none")


EDITS = [
    "rename",
    "rename alone",
    "relink",
    "unlink",
    "delete",
    "add",
    "reorder",
    "swap floors",
    "change kind",
    "resize",
    "break or mend",
    "fire",
]
BUILDING = Project(
    floors=(
        Floor(
            name="2",
            members=(
                slab("S", "G", "W"),
                beam("T", Support(on="G", at=m), None),
                beam("G", "C2", None),
                column("C2", "C1"),
            ),
        ),
        Floor(name="1", members=(wall("W"), beam("B", None, "C1", Support(on="W", at=m)), column("C1"))),
    )
)


@settings(max_examples=20)
@given(st.lists(st.tuples(st.sampled_from(EDITS), st.integers(0, 11), st.integers(0, 11)), min_size=3, max_size=8))
def test_rechecking_after_any_edits_equals_checking_from_scratch(edits):
    result = check_project(BUILDING)
    for edit in edits:
        result = check_project(edited(result.project, *edit), result)
        assert as_data(result) == check(result.project)
        proof = equilibrium(result)
        assert proof.holds or proof.missing


@settings(max_examples=20)
@given(st.lists(st.tuples(st.sampled_from(EDITS), st.integers(0, 11), st.integers(0, 11)), min_size=3, max_size=8))
def test_without_time_each_member_is_current_or_waiting_and_all_catch_up(edits):
    result = check_project(BUILDING)
    for edit in edits:
        result = check_project(edited(result.project, *edit), result, out_of_time=lambda: True)
        for member, expected in zip(as_data(result)["members"], check(result.project)["members"], strict=True):
            if result.waiting.intersection(result.load_path.links[member["name"]].carriers):
                # Whether a carrier takes all of a line load is known only once that is checked.
                member["open_points"] = expected["open_points"]
                for entry, key in product((member, expected), ("messages", "warnings")):
                    entry[key] = [words for words in entry[key] if "no member and no foundation" not in words]
            assert member["status"] == "error" if member["name"] in result.waiting else member == expected
    for _ in result.members:
        result = check_project(result.project, result, out_of_time=lambda: True)
    assert not result.waiting
    assert as_data(result) == check(result.project)


def test_without_time_every_frame_of_a_drag_checks_the_dragged_member_alone():
    result = check_project(stack(4))
    for span in (4100.0, 4200.0, 4300.0):
        moved = with_value(result.project, ("floors", 0, "members", 4, "spans"), (span,))
        result = check_project(moved, result, out_of_time=lambda: True)
        assert (result.rechecked, result.waiting, result.ok) == (("B2",), {"C2", "B3", "C3"}, False)


def test_in_a_drag_the_connections_wait_for_the_members():
    project = stack(2)
    joint = replace(EndBearing.starter("J"), line_forces=(), link=Link(member="B0", support=2))
    project = with_value(project, ("floors", 0, "members"), (*project.floors[0].members, joint))
    before, moved = check_project(project), with_value(project, ("floors", 0, "members", 0, "spans"), (4100.0,))
    assert check_project(moved, before).rechecked[-1] == "J"
    hurried = check_project(moved, before, out_of_time=lambda: True)
    assert hurried.rechecked == ("B0",) and hurried.results["J"].stale


def test_an_edit_reaches_only_the_members_below_and_those_that_bear_on_it():
    before = check_project(stack(4))

    def rechecked(index, field, value):
        return set(
            check_project(with_value(before.project, ("floors", 0, "members", index, field), value), before).rechecked
        )

    assert rechecked(4, "spans", (5 * m,)) == {"B2", "C2", "C3"}
    assert rechecked(5, "length", 3 * m) == {"C2", "C3"}
    assert rechecked(5, "h", 225.0) == {"B2", "C1", "C2", "C3"}


def test_a_cycle_is_refused_by_name_and_all_below_it_is_unevaluated():
    members = column("A", "B"), beam("B", "C", "D"), column("C", "A"), column("D"), column("Apart")
    results = check_project(project_of(*members)).results
    for name in "ABC":
        assert "cycle" in str(results[name].error)
        assert {"A", "B", "C"} <= set(str(results[name].error).replace(".", "").split())
    assert (results["D"].status, results["Apart"].status) == ("error", "ok")


def test_an_error_marks_everything_below_it_and_the_foundations():
    project = with_value(stack(3), ("floors", 0, "members", 2, "material"), "?")
    data = check(project)
    assert [member["name"] for member in data["members"] if member["status"] == "error"] == ["B1", "C1", "B2", "C2"]
    assert next(entry for entry in data["foundations"] if entry["member"] == "C2")["design"] is None
    assert not data["equilibrium"]["holds"]


def test_a_column_cannot_carry_a_line_load():
    results = check_project(project_of(slab("S", "C", None), column("C"))).results
    assert "Put a beam or a wall between them" in str(results["S"].error)
    assert results["C"].status == "error"


def test_a_chain_of_2000_members_reaches_the_ground():
    load = ColumnLoad(action="permanent", axial=10.0)
    chain = [column(f"C{n}", f"C{n + 1}" if n < 1999 else None, load) for n in range(2000)]
    result = check_project(project_of(*reversed(chain)))
    assert result.results["C1999"].reactions[0].forces["permanent", None].full == approx(20 * kN)


@pytest.mark.parametrize(("storeys", "alpha"), [(2, 1.0), (3, 0.9), (5, 0.82)])
def test_imposed_load_from_several_storeys_is_reduced_where_asked_for(storeys, alpha):
    result = check_project(stack(storeys, imposed_reduction=True, fire="R30"))
    ground, expected = result.results[f"C{storeys - 1}"], storeys * (1.2 * 10 + 1.5 * alpha * 20)
    assert derived(worst(ground, "buckling"))["N_c,d"] == approx(expected)
    assert derived(worst(ground, "buckling")).get("α_n,QA", 1.0) == approx(alpha)
    assert derived(worst(ground, "fire.buckling"))["N_c,d"] == approx(storeys * (10 + 0.5 * 20))
    assert as_data(result)["foundations"][-1]["design"]["max"] == approx(expected)
    assert check(stack(storeys))["foundations"][-1]["design"]["max"] == approx(storeys * 42)


def test_the_reduction_never_comes_with_psi_0_and_counts_each_category_apart():
    def ground(*loads):
        project = with_value(stack(3, imposed_reduction=True), ("floors", 0, "members", 1, "loads"), loads)
        return derived(worst(check_project(project).results["C2"], "buckling"))["N_c,d"]

    assert ground(ColumnLoad(action="snow", axial=300 * kN)) == approx(1.2 * 30 + 1.5 * 300 + 1.05 * 60)
    assert ground(ColumnLoad(action="imposed-B", axial=300 * kN)) == approx(1.2 * 30 + 1.5 * 300 + 1.5 * 0.9 * 60)


def test_many_beams_on_one_storey_are_one_storey():
    members = [beam(f"B{n}", "C", None) for n in range(4)]
    results = check_project(
        project_of(*members, column("C", "D"), column("D", "E"), column("E"), imposed_reduction=True)
    ).results
    assert results["E"].reactions[0].storeys["imposed-A"] == 1


def test_foundations_have_each_action_and_the_design_bounds():
    wind = [Load(action="wind", line=size, case=case) for size, case in ((2.0, "down"), (-6.0, "up"))]
    roof = beam("B", "C", None, loads=(Load(action="permanent", line=5.0), Load(action="snow", line=4.0), *wind))
    first, second = check(project_of(roof, column("C")))["foundations"]
    assert [(entry["member"], entry["support"], entry["unit"]) for entry in (first, second)] == [
        ("B", 2, "kN"),
        ("C", 1, "kN"),
    ]
    assert second["loads"]["wind/up"] == approx({"max": -12, "min": -12})
    assert second["design"] == approx(
        {"max": 1.2 * 10 + 1.5 * 8 + 0.9 * 4, "min": 0.9 * 10 - 1.5 * 12, "characteristic": 10 + 8 + 0.6 * 4}
    )


def test_loads_in_equal_reactions_out_with_every_patterned_load_on():
    members = beam("T", None, Support(on="G", at=m), None, overhangs=(m, 0.0)), beam("G", "C", None), column("C")
    proof = check(project_of(*members))["equilibrium"]
    assert proof["holds"]
    assert proof["actions"]["imposed-A"] == approx({"applied": 10 * 13, "gained": 0, "foundations": 10 * 13})


def test_a_slab_counts_with_the_length_that_it_rests_on():
    post = column("P", "W", ColumnLoad(action="permanent", axial=7 * kN), at=m)
    members = (
        slab("S", "G", "W"),
        beam("G", None, None, loads=()),
        post,
        wall("W", length=4 * m, on="W2"),
        wall("W2", length=4 * m),
    )
    proof = equilibrium(check_project(project_of(*members)))
    assert (proof.assumed, proof.mismatches) == ({"S": approx(4 * m)}, [])
    balance = proof.balances["permanent", None]
    assert (balance.applied, balance.foundations) == approx(((2 * 4 * 4 + 7) * kN,) * 2)


def test_load_that_misses_a_short_beam_is_shown():
    result = check_project(project_of(slab("S", "G", None, width=6 * m), beam("G", None, None, loads=())))
    proof = equilibrium(result)
    assert proof.mismatches == [("S", "G", 6 * m, approx(4 * m), 0)]
    assert proof.balances["permanent", None].gained == approx(-4 * 2 * kN)
    (chapter,) = (chapter for chapter in chapters(result) if chapter.id == "foundations")
    assert any("does not reach" in str(block.words) for block in chapter.blocks() if isinstance(block, Paragraph))


def test_the_proof_fails_if_a_member_loses_load():
    result = check_project(stack(2))
    wrong = replace(result.results["C1"], reactions=result.results["C0"].reactions)
    assert not equilibrium(replace(result, results={**result.results, "C1": wrong})).holds


def test_when_overdue_from_the_start_nothing_passes_early_and_all_catch_up():
    for project in (BUILDING, stack(3)):
        result, expected = None, check(project)
        for _ in range(2 * len(project.members)):
            result = check_project(project, result, overdue=lambda: True, shown=[project.members[-1].name])
            for member, final in zip(as_data(result)["members"], expected["members"], strict=True):
                assert member["status"] == ("error" if member["name"] in result.waiting else final["status"])
        assert as_data(result) == expected
