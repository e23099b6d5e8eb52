"""Connections in the load path, a project's own connectors, and reinforced bearings."""

from dataclasses import replace

import pytest

from engine import (
    Beam,
    Column,
    ColumnLoad,
    Connector,
    ConnectorProduct,
    EndBearing,
    FastenerGroup,
    Forces,
    Link,
    Load,
    Resistance,
    Sill,
    Slab,
    Support,
    Wall,
    WallLoad,
)
from engine.building.checking import check_project
from engine.building.linking import with_followers_in_step
from engine.design.basis import Basis
from engine.design.results import Context, MemberResult
from engine.design.transfer import Joint, JointForces
from engine.members import check_member
from engine.model.edits.editing import edited, with_edit
from engine.model.kinds import KINDS
from engine.storage.project_file import dumps, loads
from tests.engine.dossier.test_printed_steps import faults_in
from tests.helpers import derived, kN, m, project_of, result_of, worst


def beam(**lines):
    """Each support gets twice the line load, in kN."""
    loads = tuple(Load(action=action, line=line) for action, line in lines.items())
    return Beam(name="B", material="GL30c", b=140.0, h=405.0, spans=(4 * m,), self_weight=False, loads=loads)


def linked(joint, source, /, **link):
    joint = replace(joint, forces=(), line_forces=(), link=Link(member=source.name, **link))
    return check_project(project_of(source, joint)).results[joint.name]


GROUP = FastenerGroup.starter("J")
BASE = Connector(name="J", product="XS10160")


def test_timber_follows_k_mod_and_steel_the_largest_force():
    result = linked(GROUP, beam(permanent=8.0, snow=1.0), support=1)
    timber, steel = derived(worst(result, "lateral")), derived(worst(result, "plate_bearing"))
    assert (timber["V_d"], timber["k_mod"]) == pytest.approx((1.35 * 16, 0.6))
    assert steel["V_d"] == pytest.approx(1.35 * 16 + 1.05 * 2)
    assert "k_mod" not in steel
    assert list(faults_in([worst(result, "lateral").derive()])) == []


def test_both_pressing_and_lifting_are_followed():
    result = linked(BASE, beam(permanent=2.0, snow=5.0, wind=-10.0), support=2)
    assert derived(worst(result, "compression"))["N_d"] == pytest.approx(-(1.2 * 4 + 1.5 * 10))
    assert worst(result, "tension").utilisation == pytest.approx((1.5 * 20 - 0.9 * 4) / 59)


def test_a_line_support_is_taken_over_the_length_that_the_connection_serves():
    slab = Slab.starter("S")
    assert "length: is needed" in str(linked(GROUP, slab, support=1).error)
    one, two = (linked(replace(GROUP, length=length), slab, support=1) for length in (0.5 * m, 1 * m))
    assert worst(two, "lateral").utilisation == pytest.approx(2 * worst(one, "lateral").utilisation)


def test_an_edit_above_rechecks_the_connection_and_a_rename_keeps_the_link():
    joint = replace(GROUP, forces=(), link=Link(member="B", support=1))
    before = check_project(project_of(beam(permanent=5.0), joint))
    after = check_project(project_of(beam(permanent=10.0), joint), before)
    assert after.results["J"].utilisation == pytest.approx(2 * before.results["J"].utilisation)
    renamed = with_edit(before.project, ("floors", 0, "members", 0), ("name",), "Ridge")
    assert check_project(renamed).results["J"].utilisation == before.results["J"].utilisation


@pytest.mark.parametrize(
    ("link", "message"),
    [({}, "choose one of the 2 supports"), ({"support": 3}, "choose one"), ({"joint": "foot"}, "no joint named")],
)
def test_a_link_that_leads_nowhere_is_an_error(link, message):
    assert message in str(linked(GROUP, beam(permanent=5.0), **link).error)


def at_a_joint(joint, *forces):
    source = MemberResult(beam(), joints={"foot": Joint("Foot", 3 * m, forces)})
    joint = replace(joint, forces=(), line_forces=(), length=None, link=Link(member="B", joint="foot"))
    return check_member(joint, Context(Basis.of(project_of()), followed={"B": source}))


def test_a_joints_forces_are_shared_between_connections_that_say_what_they_leave():
    forces = (
        JointForces("Wind", "instantaneous", shear=20.0, tension=100.0, transverse=0.0, moment=0.0),
        JointForces("Weight", "permanent", shear=0.0, tension=-200.0, transverse=0.0, moment=0.0),
    )
    hold_downs = at_a_joint(Connector.starter("J"), *forces)
    assert hold_downs.values["needed"].value == 7  # 300 kN over 48.2 kN
    assert "Shear 20" in str(hold_downs.messages[-1].words)
    bearing = at_a_joint(EndBearing.starter("J"), *forces)
    assert bearing.utilisation == pytest.approx(200 / 80 / (0.6 * 21 / 1.25))
    assert "Tension 100" in str(bearing.messages[0].words)


def test_a_walls_anchor_and_foot_are_followed():
    loads = (WallLoad(action="permanent", axial=10.0), WallLoad(action="wind", racking=40 * kN))
    wall = replace(Wall.starter("W"), height=2.7 * m, length=3 * m, self_weight=False, loads=loads)
    anchor = linked(Connector(name="J", product="WHT Plate C 540"), wall, joint="anchor_start")
    assert anchor.utilisation == pytest.approx((1.5 * 40 * 2.7 / 2.7 - 0.9 * 30 / 2) / 48.2)
    plates = linked(Connector(name="J", product="TITAN Plate C TCP300"), wall, joint="foot")
    assert (plates.values["needed"].value, plates.utilisation) == (2, pytest.approx(1.5 * 40 / 2 / 34.4))


def test_a_force_without_a_capacity_fails():
    sideways = (Forces(duration="short", tension=-1 * kN, shear=1 * kN),)
    for joint in (replace(BASE, forces=sideways), replace(EndBearing.starter("J"), forces=sideways)):
        assert (result_of(joint).status, result_of(joint).governing.id) == ("fail", "direction")


def test_too_few_connectors_fail_and_both_faces_give_room():
    hold_downs = Connector.starter("J")
    assert result_of(replace(hold_downs, number=3)).utilisation == pytest.approx(180 / 3 / 48.2)
    assert result_of(replace(hold_downs, number=30)).status == "fail"
    assert result_of(replace(hold_downs, number=30, faces=2)).status == "ok"


def test_a_projects_own_connector():
    capacities = {"tension": Resistance(timber=26 * kN), "shear": Resistance(steel=25 * kN)}
    own = ConnectorProduct(name="Angle 90", source="Own tests", date="2024", **capacities)
    joint = Connector(name="J", product="angle 90", forces=(Forces(duration="short", tension=9 * kN, shear=5 * kN),))
    project = loads(dumps(replace(project_of(joint), connectors=(own,))))
    assert project.connectors == (own,)
    check = check_project(project).results["J"].governing
    assert (check.utilisation, check.topic.clause) == (pytest.approx(9 / 18 + 5 / 20), "Own tests (2024)")
    assert 'Did you mean "XS10160"' in str(result_of(replace(joint, product="XS1016")).error)


def pressed_beam():
    return replace(beam(permanent=25.0), h=540.0, supports=(Support(bearing=140.0), Support(bearing=300.0)))


def pressed_slab():
    slab = Slab.starter("S")
    loads = (Load(action="permanent", area=0.11),)
    return replace(slab, supports=(Support(bearing=110.0), Support(bearing=300.0)), spans=(3.6 * m,), loads=loads)


def pressed_sill():
    column = Column.starter("C")
    sill = Sill(h=200.0, end_distance=500.0, clear_distance=600.0)
    load = ColumnLoad(action="permanent", axial=48 * kN)
    return replace(column, b=140.0, h=140.0, loads=(load,), sill=sill)


@pytest.mark.parametrize(
    ("make", "check_id"), [(pressed_beam, "bearing"), (pressed_slab, "bearing"), (pressed_sill, "sill")]
)
def test_a_failing_bearing_offers_screws_that_make_it_pass(make, check_id):
    result = result_of(make())
    failing = worst(result, check_id)
    assert failing.status == "fail"
    assert any("Reinforce with screws" in str(message.words) for message in result.all_messages)
    member = failing.remedy.apply()
    mended = result_of(member)
    assert (worst(mended, check_id).status, worst(mended, "screw_room").status) == ("ok", "ok")
    assert list(faults_in([worst(mended, check_id).derive()])) == []
    assert loads(dumps(project_of(member))) == project_of(member)


def test_screws_that_have_no_room_fail():
    member = pressed_beam()
    assert worst(result_of(member.reinforced(0, member.screw, 12)), "screw_room").status == "fail"
    assert worst(result_of(member.reinforced(0, replace(member.screw, length=600.0), 1)), "screw_room").status == "fail"


def test_the_plane_of_the_screw_tips_limits_an_end_bearing():
    member = pressed_beam()
    found = derived(worst(result_of(member.reinforced(0, member.screw, 2)), "bearing"))
    # Half the bearing towards the end, and the screw's length inwards.
    assert found["R_90,d"] == pytest.approx(140 * (70 + 200) * 0.6 * 2.5 / 1.15 / kN)


def followed_number(before, after, support):
    shoe = replace(KINDS["end_bearing"].starter("Shoe"), link=Link(member=before.name, support=support))
    checked = check_project(project_of(before, shoe), defer=True)
    return with_followers_in_step(checked, project_of(after, shoe)).members[1].link.support


def test_a_new_span_moves_the_numbers_of_the_supports_beyond_it():
    before = replace(KINDS["beam"].starter("B"), spans=(4000.0, 5000.0), supports=())
    after = edited(before, ("spans",), (4000.0, 3000.0, 5000.0))
    assert [followed_number(before, after, support) for support in (1, 2, 3)] == [1, 2, 4]


def test_a_connection_follows_a_support_of_a_panel_through_the_list():
    panel = KINDS["slab_panel"].starter("P")
    first, second, *others = panel.supports
    assert followed_number(panel, replace(panel, supports=(second, first, *others)), 2) == 1
    assert followed_number(panel, replace(panel, supports=(second, *others)), 2) == 1
    assert followed_number(panel, replace(panel, supports=(first, replace(second, on="W"), *others)), 2) == 2


@pytest.mark.parametrize(("wind", "idle"), [(0.0, True), (-20.0, False)])
def test_a_hold_down_that_nothing_lifts_says_that_it_carries_nothing(wind, idle):
    result = linked(replace(BASE, product="WHT Plate C 540"), beam(permanent=5.0, wind=wind), support=1)
    assert any("carries nothing" in str(message.words) for message in result.messages) == idle
