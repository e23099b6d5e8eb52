"""Edits, overrides, sizing and printing of placed members, and the way into and out of the plan."""

from dataclasses import replace

import pytest
from pytest import approx

from engine import Beam, Column, EndBearing, Link, Load, Support
from engine.building.checking import check_project
from engine.building.linking import with_followers_in_step
from engine.building.open_points.listing import points_of
from engine.building.quantities.schedule import schedule_of
from engine.building.sizing.options import fixes
from engine.building.sizing.project import size
from engine.dossier.inputs import brief_input, input_tables
from engine.errors import LaftError
from engine.model.components.deck_layout import DeckOpening
from engine.model.edits import arranging, excerpts
from engine.model.edits.editing import edited
from engine.plan.edits.placing import member_detached, member_placed
from engine.plan.edits.reshaping import with_reshaped
from engine.plan.entered import as_entered
from engine.plan.overrides import overridden_paths
from tests.helpers import kN, m, project_of
from tests.plans import beam, deck, plan, points, post, wall

FRAME = [beam("B", ("A", "1"), ("B", "1"), 2.0), post("L", ("A", "1")), post("R", ("B", "1"))]


def framed(*members):
    return plan(members or FRAME, x={"A": 0, "B": 6}, y={"1": 0})


def entered(project, name):
    return next(member for member in project.members if member.name == name)


def topics(result, name):
    return [key.topic for key in points_of(result).items if key.member == name]


def reactions(project, name):
    return [each.forces["permanent", None].full / kN for each in check_project(project).results[name].reactions]


def test_only_what_is_changed_is_written_down():
    derived = check_project(framed()).members["B"]
    assert as_entered(replace(derived, h=360.0), derived, FRAME[0]) == replace(FRAME[0], h=360.0)
    longer = edited(derived, ("supports", 1, "bearing"), 90.0)
    assert as_entered(longer, derived, FRAME[0]).supports == (Support(), Support(bearing=90.0))
    assert as_entered(derived, derived, FRAME[0]) is FRAME[0]


def test_an_override_is_told_and_printed_beside_the_plans_value():
    result = check_project(framed(FRAME[0], replace(FRAME[1], length=2.5 * m), replace(FRAME[2], length=3 * m)))
    assert "override" in topics(result, "L") and "override" not in topics(result, "R")

    def printed(name):
        given = result.members[name], result.project.settings, points_of(result).overrides.get(name, ())
        tables = [list(input_tables(*given)), [brief_input(*given)]]
        return [" ".join(" ".join(str(c) for t in each for row in t.rows for c in row).split()) for each in tables]

    assert all("2.5 m (overridden; the plan gives" in text and "A / 1" in text for text in printed("L"))
    assert all("6 m (from the plan)" in text for text in printed("B"))


def test_sizing_keeps_a_carrier_under_a_beam_that_is_drawn_off_its_centre():
    project = framed(beam("B", (0, 0.08), (6, 0.08), 2.0), *FRAME[1:])
    sized = size(check_project(project))
    after = check_project(sized.after.project)
    assert {each.status for each in after.results.values()} == {"ok"}
    assert after.members["B"].h < 450 and after.members["L"].b >= 160
    assert not any(overridden_paths(member) or member.derived for member in after.project.members)
    assert sized.only(["B"]).after.project.members[1:] == project.members[1:]


def test_a_row_on_several_walls_in_line_is_mended_and_sized():
    loads = (Load(action="permanent", area=1e-3), Load(action="imposed-A", area=30e-3))
    row = Beam(
        name="J", material="C24", b=48.0, h=198.0, spacing=300.0, loads=loads, restraint="top", direction=90.0,
        place=points((0, 0), (4, 0), (4, 1.5), (0, 1.5)), supports=(Support(bearing=10.0),) * 2,
        openings=(DeckOpening(place=points((1, 0), (1.5, 0), (1.5, 1.5), (1, 1.5))),),
    )  # fmt: skip
    walls = [wall(f"W{x}{y}", (x, y), (x + 2, y)) for x in (0, 2) for y in (0, 1.5)]
    result = check_project(plan([row, *walls]))
    last = [check for check in result.results["J"].checks if check.id == "bearing"][-1]
    mended = [fix.step.member for fix in fixes(result, "J", last, whole_stock=False)]
    assert any(each.name == "J" and each.supports[1].bearing > 10 == each.supports[0].bearing for each in mended)
    assert check_project(size(result, ["J"]).after.project).results["J"].status == "ok"


def test_a_new_slope_lifts_the_ridge_and_turns_the_other_side():
    south = deck("S", (0, -1), (4, -1), (4, 3), (0, 3), direction=90.0, slope=45.0, level=-m)
    north = deck("N", (0, 6), (4, 6), (4, 3), (0, 3), direction=270.0, slope=45.0)
    under = [beam("Ridge", (0, 3), (4, 3), level=3 * m), post("L", (0, 3)), post("R", (4, 3))]
    before = check_project(plan([south, north, *under, wall("W0", (0, 0), (4, 0)), wall("W6", (0, 6), (4, 6))]))
    after = check_project(with_reshaped(before.project, before.plan, replace(before.members["S"], slope=30.0)))
    assert not after.plan.faults and after.members["N"].slope == approx(30, abs=1e-3)
    assert [after.members["L"].length, after.members["W0"].height] == approx([3 * m + 3 * m / 3**0.5, 3 * m], abs=0.1)


def test_quantities_have_the_derived_lengths():
    lines = schedule_of(check_project(framed())).lines
    # The beam goes on to the far side of each column.
    assert sum(line.stock.volume for line in lines) == approx(140 * 450 * 6270 + 2 * 190 * 270 * 3000)


def test_a_duplicated_storey_stands_by_the_plan():
    project = arranging.floor_duplicated(framed(FRAME[0], replace(FRAME[1], foundation=True), FRAME[2]), 0)
    assert not any(map(overridden_paths, project.members))
    assert reactions(project, "L") == approx([12.0])


def test_pasted_members_bring_their_grid_lines():
    project, _ = excerpts.pasted(plan([]), excerpts.excerpt_of(framed(), "BLR"), 0, 0, keep_links=False)
    assert reactions(project, "B") == approx([6.0, 6.0])


def test_a_connection_follows_its_support_when_the_plan_adds_one():
    before = framed(*FRAME, replace(EndBearing.starter("J"), link=Link(member="B", support=2)))
    after = arranging.with_members(before, 0, 0, [post("M", (3, 0))])
    assert entered(with_followers_in_step(check_project(before), after), "J").link.support == 3


TYPED = Beam(
    name="B", material="GL30c", b=140.0, h=450.0, spans=(4 * m, 4 * m), self_weight=False, shear_deformation=False,
    supports=tuple(Support(on=name, bearing=100.0) for name in "LMR"), loads=(Load(action="permanent", line=2.0),),
)  # fmt: skip
PLACES = {"B": points((0, 0), (8, 0)), "L": points((0, 0)), "M": points((4, 0)), "R": points((8, 0))}


@pytest.mark.parametrize("order", ["BLMR", "LMRB", "MBRL", "LRBM"])
def test_members_are_placed_and_taken_out_one_by_one(order):
    project = project_of(TYPED, *(replace(Column.starter(name), self_weight=False) for name in "LMR"))
    two_spans = approx([3.0, 10.0, 3.0])
    for name in order:
        project = member_placed(project, name, PLACES[name])
        assert [reactions(project, post)[0] for post in "LMR"] == two_spans
    assert not any(map(overridden_paths, project.members)) and project.floors[0].height == 2700
    assert entered(project, "B").supports == (Support(bearing=100.0),) * 3
    for name in order:
        project = member_detached(project, check_project(project).plan, name)
        assert [reactions(project, post)[0] for post in "LMR"] == two_spans
    assert entered(project, "B") == TYPED


def test_a_tributary_width_under_a_placed_deck_is_told():
    edge = beam("B", (0, 0), (4, 0), width=1500.0, loads=(Load(action="permanent", area=1e-3),))
    floor = deck("D", (0, 0), (4, 0), (4, 3), (0, 3), direction=90.0)
    project = plan([floor, edge, post("L", (0, 0)), post("R", (4, 0)), wall("W", (0, 3), (4, 3))])
    result = check_project(project)
    assert "counted_twice" in topics(result, "B")
    with pytest.raises(LaftError, match='"D" rests on it'):
        member_detached(project, result.plan, "B")
    typed = member_detached(project, result.plan, "D")
    assert reactions(typed, "B") + reactions(project, "B") == approx([6.0] * 4)
