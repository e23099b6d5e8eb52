"""A linked connection is checked in the timber that its members have."""

from dataclasses import replace

import pytest

from engine import Beam, Column, ColumnLoad, FastenerGroup, Link, Load, Notch, Slab, Support, Wall, WallLoad
from engine.building.checking import check_project
from engine.building.sizing.project import size
from engine.model.components.layup import crosswise
from engine.model.kinds import KINDS
from engine.model.meshed.tower_parts import StoreyLayup
from tests.engine.meshed.tower_samples import core
from tests.helpers import derived, kN, m, project_of, worst

LOADS = (Load(action="permanent", line=3.0),)
BEAM = Beam(name="B", material="GL30c", b=140.0, h=405.0, spans=(4 * m,), self_weight=False, loads=LOADS)
ON_COLUMN = replace(BEAM, b=215.0, h=585.0, supports=(Support(on="C"), Support()))
COLUMN = Column(name="C", material="GL30c", b=215.0, h=225.0, length=3 * m, self_weight=False)
WALL = Wall(
    name="W",
    material="C24",
    layers=crosswise(30, 30, 30),
    height=3 * m,
    loads=(WallLoad(action="permanent", axial=20.0),),
)
SLAB = replace(Slab.starter("S"), layers=crosswise(40, 40, 40), supports=(Support(on="W"), Support()))


def linked(kind, member, **link):
    return replace(KINDS[kind].starter("J"), forces=(), line_forces=(), link=Link(member=member, **link))


def result(*members):
    return check_project(project_of(*members)).results["J"]


def timbers(found):
    return [piece.timber for checked in found.detail.groups for piece in checked.group.pieces]


GROUP = linked("fastener_group", "B", support=1)


@pytest.mark.parametrize(
    ("member", "timber"),
    [
        ({}, {}),
        ({"b": 115.0, "h": 360.0}, {"t": 115.0, "h": 360.0}),
        ({"b": 165.0, "h": 585.0}, {"h": 585.0}),
        ({"material": "GL24h"}, {"material": "GL24h"}),
        ({"notches": (Notch(end="left", depth=45.0, distance=60.0),)}, {"h": 360.0}),
        ({"notches": (Notch(end="right", depth=45.0, distance=60.0),)}, {}),
    ],
)
def test_a_group_is_checked_as_if_the_beams_timber_were_entered(member, timber):
    beam, typed = replace(BEAM, **member), replace(GROUP, timber=replace(GROUP.timber, **timber))
    followed, entered = result(beam, GROUP), result(beam, typed)
    assert timbers(followed) == [typed.timber]
    assert [check.utilisation for check in followed.checks] == [check.utilisation for check in entered.checks]
    assert len(followed.messages) - len(entered.messages) == bool(timber)


def test_a_pattern_that_has_no_room_in_the_beam_does_not_pass():
    assert result(BEAM, GROUP).status == "ok"
    assert result(replace(BEAM, h=270.0), GROUP).status != "ok"
    in_clt = replace(GROUP, timber=replace(GROUP.timber, face="clt-face"))
    assert "is not CLT" in str(result(BEAM, in_clt).error)


def test_a_hanger_is_fastened_in_the_beam_below_and_follows_an_edit_of_it():
    upper = replace(BEAM, supports=(Support(on="Main", at=2 * m), Support()))
    main, hanger = replace(BEAM, name="Main"), linked("fastener_group", "B", support=1, acts="hanging")
    before = check_project(project_of(upper, main, hanger))
    after = check_project(project_of(upper, replace(main, h=450.0), hanger), before)
    assert [timbers(one.results["J"])[0].h for one in (before, after)] == [405, 450]
    assert '"Main" is in error' in str(result(upper, replace(main, material="?"), hanger).error)


@pytest.mark.parametrize("link", [{"member": "B", "support": 1}, {"member": "C"}])
def test_a_column_head_follows_both_members(link):
    found = result(
        replace(ON_COLUMN, b=165.0, h=540.0), replace(COLUMN, b=140.0, h=180.0), linked("column_head", **link)
    )
    # Each plate works in half of the thickness.
    assert [(2 * timber.t, timber.h) for timber in timbers(found)] == [(165, 540), (140, 180)]


def test_a_bracket_follows_the_slab_and_the_wall_under_it():
    bracket = replace(linked("bracket", "S", support=1, acts="shear"), length=500.0)
    assert [timber.t for timber in timbers(result(SLAB, WALL, bracket))] == [90, 120]


def test_screws_that_are_too_long_for_the_wall_are_not_evaluated():
    assert 'follows "W"' in str(result(SLAB, WALL, linked("screw_line", "S", support=1, acts="transverse")).error)


def test_an_end_bearing_has_only_the_end_grain_of_its_wall_or_post():
    bearing = replace(linked("end_bearing", "W"), material="C30", t=80.0)
    found = result(replace(WALL, self_weight=False), bearing)
    assert found.utilisation == pytest.approx(1.35 * 20 / 60 / (0.6 * 21 / 1.25))
    assert derived(worst(found, "end_bearing"))["t"] == 60
    post = replace(COLUMN, loads=(ColumnLoad(action="permanent", axial=100 * kN),))
    found = result(post, replace(bearing, link=Link(member="C")))
    assert derived(worst(found, "end_bearing"))["σ_c,0,d"] == pytest.approx(135e3 / 215 / 225)


def test_a_towers_joint_has_the_layups_of_its_storeys():
    tower = core(layups=(StoreyLayup(storey=3, layers=crosswise(30, 30, 30)),))
    thickness = {joint: tower.body(0, joint).thickness for joint in ("base", "vertical 2", "vertical", "horizontal 3")}
    assert thickness == {"base": 160, "vertical 2": 160, "vertical": 90, "horizontal 3": 90}
    assert tower.body_across("horizontal 3").thickness == 160


@pytest.mark.parametrize("members", [(BEAM, GROUP), (ON_COLUMN, COLUMN, linked("column_head", "B", support=1))])
def test_sizing_keeps_the_timber_that_a_connection_needs(members):
    start = check_project(project_of(*members))
    sized, alone = size(start), size(check_project(project_of(*members[:-1])))
    assert (start.ok, sized.blocked, check_project(sized.after.project).ok) == (True, {}, True)
    assert sized.changes
    assert not check_project(project_of(*alone.after.project.members, members[-1])).ok


def test_a_connection_that_fails_in_any_section_holds_none_back():
    hopeless = replace(GROUP, pattern=replace(FastenerGroup.starter("J").pattern, a1=20.0))
    with_it, alone = (size(check_project(project_of(BEAM, *more))) for more in ([hopeless], []))
    assert with_it.changes == alone.changes
