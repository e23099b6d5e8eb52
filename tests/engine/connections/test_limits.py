"""Connections at the limits of their rules, and what they take over from the member that they follow."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from engine import (
    Connector,
    EndBearing,
    Forces,
    LineForces,
    Link,
    Pattern,
    Plate,
    ScrewLine,
    Support,
    Timber,
    Wall,
    WallLoad,
)
from engine.building.checking import check_project
from tests.engine.connections.test_fastener_group import BOLT, C24, NAIL, SCREW, broken, group, steps_of
from tests.engine.connections.test_links import GROUP, beam, linked
from tests.engine.dossier.test_printed_steps import faults_in
from tests.helpers import derived, kN, m, project_of, result_of, worst

CORNER = ScrewLine.starter("J")
BEARING = replace(EndBearing.starter("J"), t=80.0, length=1 * m)
EDGE = Timber(material="C24", t=200.0, h=160.0, face="clt-edge")


def wall(*loads):
    return replace(Wall.starter("W"), height=2.7 * m, length=6 * m, self_weight=False, loads=loads)


def says(result, text):
    return any(text in str(message.words) for message in result.messages)


def follows_from_print(result):
    return not any(list(faults_in([check.derive()])) for check in result.checks if check.calculation)


def test_the_followed_members_service_class_and_fire_rating_count():
    outdoors = replace(beam(permanent=8.0), service_class=3, fire="R30")
    result = linked(GROUP, outdoors, support=1)
    assert derived(worst(result, "lateral"))["k_mod"] == 0.5
    assert says(result, "Fire (R30) is not checked")
    sheltered = linked(replace(GROUP, service_class=2, fire="none"), outdoors, support=1)
    assert (derived(worst(sheltered, "lateral"))["k_mod"], says(sheltered, "Fire")) == (0.6, False)


def test_a_fixed_supports_moment_is_said_to_be_missing():
    clamped = replace(beam(permanent=8.0), supports=(Support(fixed=True), Support()))
    assert [says(linked(GROUP, clamped, support=n), "moment is not followed") for n in (1, 2)] == [True, False]


def test_a_walls_foot_gives_the_force_under_a_point_load_and_not_the_mean():
    spread = 100 + 2 * 2700 / 4 * math.tan(math.radians(30))
    pressed = linked(BEARING, wall(WallLoad(action="permanent", axial_point=200 * kN, x=3 * m)), joint="foot")
    assert pressed.utilisation == approx(1.35 * 200 * kN / spread / 80 / (0.6 * 21 / 1.25))
    lifted = wall(WallLoad(action="permanent", axial=10.0), WallLoad(action="wind", axial_point=-35 * kN, x=3 * m))
    hold_down = linked(Connector(name="J", product="WHT Plate C 540", length=1 * m, number=1), lifted, joint="foot")
    assert hold_down.utilisation == approx((1.5 * 35 * kN / spread - 0.9 * 10) / 48.2)


def test_a_racked_walls_foot_is_pressed_at_its_end_and_names_the_anchors():
    result = linked(BEARING, wall(WallLoad(action="wind", racking=100 * kN)), joint="foot")
    # M/z on a toe that is L/10 long.
    assert result.values["compression"].shown == approx(1.5 * 100 * 2.7 / 5.4 / 0.6)
    assert says(result, "anchors' joints")


@pytest.mark.parametrize("joint", [BEARING, Connector(name="J", product="WHT Plate C 540")])
def test_a_typed_force_without_a_capacity_fails_beside_a_link_too(joint):
    joint = replace(joint, forces=(Forces(duration="short", shear=5 * kN),), link=Link(member="W", joint="foot"))
    result = check_project(project_of(wall(WallLoad(action="permanent", axial=10.0)), joint)).results["J"]
    assert (result.status, result.governing.id) == ("fail", "direction")


@pytest.mark.parametrize(("duration", "force"), [("medium", 30 + 0.5 * 20), ("short", 30)])
def test_a_lasting_force_that_alternates_gets_half_the_opposite_one(duration, force):
    forces = (Forces(duration="medium", tension=30 * kN), Forces(duration=duration, tension=-20 * kN))
    result = result_of(group(forces=forces))
    assert derived(worst(result, "lateral"))["F_Ed"] == approx(force / 6)
    assert follows_from_print(result)


def test_an_inclined_screw_that_is_pushed_has_no_rope_effect():
    def found(shear):
        forces = (LineForces(duration="short", shear=shear),)
        return steps_of(replace(CORNER, crossed=False, line_forces=forces), "lateral")

    assert "F_rope,Rk" in found(4.0)
    assert found(-4.0)["F_v,Rk"] == min(found(-4.0)[f"F_J,{letter}"] for letter in "abcdef")


def test_thread_beyond_the_panel_holds_nothing():
    screw = replace(CORNER.fastener, length=400.0, thread=150.0, head=16.0, f_head_k=10.0)
    found = steps_of(replace(CORNER, crossed=False, fastener=screw), "axial")
    assert found["l_ef,2"] == approx(150 - (400 - 170 - 190) - 9 / 2)


def test_the_edge_of_clt_needs_ten_diameters_of_thickness_and_of_screw():
    assert broken(group("plate", SCREW, tension=1 * kN, timber=EDGE, pattern=Pattern(rows=1, per_row=2))) == set()
    short, thin = replace(SCREW, length=85.0, thread=None), replace(EDGE, h=79.0)
    joint = group("plate", short, tension=1 * kN, timber=thin, pattern=Pattern(rows=1, per_row=2))
    assert broken(joint) == {("fastener", "length"), ("fastener", "panel")}
    assert says(result_of(joint), "confirm them for this screw")
    assert follows_from_print(result_of(joint))


def test_a_screw_that_is_pulled_along_the_grain_needs_twenty_diameters():
    joint = replace(
        CORNER,
        crossed=False,
        inclination=0.0,
        head_side=replace(CORNER.head_side, along=80.0, across=40.0),
        point_side=replace(CORNER.point_side, along=0.0, across=150.0),
    )
    result = result_of(joint)
    assert worst(result, "penetration").utilisation == approx(20 * 9 / (150 - 9 / 2))
    assert follows_from_print(result)


def test_washers_must_not_overlap():
    joints = [group(fastener=replace(BOLT, washer=washer), pull=1 * kN) for washer in (70.0, 71.0)]
    assert list(map(broken, joints)) == [set(), {("fastener", "washer")}]
    assert follows_from_print(result_of(joints[1]))


def test_one_nail_is_not_a_connection():
    assert result_of(group("timber", NAIL, tension=10.0, pattern=Pattern(rows=1, per_row=1))).governing.id == "number"


def test_a_small_bolt_in_a_wide_hole_takes_less_shear():
    found = steps_of(group(tension=9 * kN, plate=Plate(t=6.0, hole=14.0)), "fastener_shear")
    assert found["F_v,Rd,s"] == approx(0.85 * 0.6 * 800 * 84.3 / 1.25 / kN)


@pytest.mark.parametrize(
    ("joint", "message"),
    [
        (group("plate", NAIL, tension=1.0, plate=Plate(t=2.0, hole=7.0)), "smaller than the fastener's head"),
        (group(tension=1.0, timber=replace(C24, face="clt-face"), service_class=3), "service class 3"),
        (replace(CORNER, service_class=3), "service class 3"),
        (replace(BEARING, service_class=3), "service class 3"),
        (replace(CORNER, point_side=replace(CORNER.point_side, face="clt-face")), "in its edge"),
    ],
)
def test_input_that_contradicts_itself_is_an_error(joint, message):
    assert message in str(result_of(joint).error)


def test_end_bearing_cannot_follow_a_reaction_as_shear():
    assert "must be compression" in str(linked(BEARING, beam(permanent=5.0), support=1, acts="shear").error)


def test_a_connectors_width_is_to_be_confirmed():
    assert says(result_of(Connector.starter("J")), "Confirm the connector's width")
