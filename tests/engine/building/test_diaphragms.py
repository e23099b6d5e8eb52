from dataclasses import replace

import pytest

from engine import Beam, Diaphragm, Load
from engine.building.checking import check_project
from engine.model.components.deck_layout import DeckOpening
from engine.plan.entered import with_members
from tests.braced_buildings import force, with_floors
from tests.manual.diaphragms import hall, peaks
from tests.plans import deck, plan, points, transformed, wall
from tests.shaken_buildings import shaken


def joisted(kN=40, **fields):
    place = points((0, 0), (12, 0), (12, 4), (0, 4))
    usual = {"material": "C24", "b": 48.0, "h": 198.0, "spacing": 600.0, "direction": 90.0}
    return with_members(
        hall(12, 4, kN), {"Roof": Beam(name="Roof", place=place, diaphragm=Diaphragm(**fields), **usual)}
    )


def checks(project):
    return {check.id: check for check in check_project(project).bracing.checks}


def open_points(project):
    return {point.topic: point for point in check_project(project).bracing.points}


@pytest.mark.parametrize("diaphragm", ["rigid", "flexible"])
def test_a_simple_span_has_the_closed_forms_however_it_is_turned(diaphragm):
    project = hall(12, 4, 48, diaphragm)
    turned = with_floors(transformed(project, 25.0), [force(48, 115)], diaphragm=diaphragm)
    for each in (project, turned):
        assert peaks(each) == pytest.approx((24 / 4, 48 * 12 / 8 / 4), rel=1e-3)


def test_an_opening_leaves_less_depth():
    walls = [wall(f"T{y}", (0, y), (3, y), stabilising=False) for y in (1, 3)]
    project = hall(12, 4, 48, more=walls, openings=(DeckOpening(place=points((0, 1), (3, 1), (3, 3), (0, 3))),))
    # The load is spread over what is left: 42 m², of which 6 m² lie in the first 3 m.
    assert peaks(project)[0] == pytest.approx(48 * (6 * 10.5 + 36 * 4.5) / 42 / 12 / 2, rel=0.02)
    assert "openings" in str(open_points(project)["diaphragm_limits"].words)


@pytest.mark.parametrize(("diaphragm", "held"), [("rigid", 144 * 8 / 26 / 2), ("flexible", 0)])
def test_a_cantilever(diaphragm, held):
    """Under a rigid floor the long walls take 8/26 of the torque, and half of that along the cantilever."""
    project = hall(12, 4, 48, diaphragm)
    project = with_members(project, {"W2": wall("W2", (6, 0), (6, 4), stiffness=1e5)})
    assert peaks(project) == pytest.approx((24 / 4, (24 * 3 - held) / 4), rel=0.01)
    assert "cantilevers" in str(open_points(project)["diaphragm_limits"].words)


def test_a_wall_that_stops_gives_its_force_to_the_floor():
    lower = hall(12, 4, 0).floors[0].members
    corners = (0, 0), (12, 0), (12, 4), (0, 4)
    lines = ((0, 0), (12, 0)), ((0, 4), (12, 4)), ((6, 0), (6, 4))
    upper = [
        deck("Top", *corners, direction=90.0),
        *(wall(f"U{n}", *line, stiffness=1e5) for n, line in enumerate(lines)),
    ]
    project = with_floors(plan(upper, lower), [force(40, 90)], diaphragm="rigid")
    assert peaks(project, 1) == pytest.approx((20 / 4, 40 * 12 / 4 / 4), rel=0.01)
    assert open_points(project)["transfer"].size.shown == pytest.approx(60, rel=0.03)


def test_nailed_sheets_and_their_chords():
    found = checks(joisted(type="osb-15", spacing=100.0, splice_resistance=20e3))
    # Mode d by hand: f_h 41.45 and 21.07 MPa, M_y 2617 Nmm, F_v,Rk 672 N.
    assert found["diaphragm_fasteners"].utilisation == pytest.approx(7.5 / (1.2 * 1.1 * 672 / 1.3 / 100), rel=0.02)
    assert found["chord"].utilisation == pytest.approx(22.5e3 / (48 * 148) / (1.1 * 14.5 / 1.25), rel=0.01)
    assert found["chord_splice"].status == "fail"


def test_what_is_not_given_or_not_covered_is_not_passed():
    assert "diaphragm_fasteners" not in checks(joisted())
    assert open_points(joisted())["diaphragm"].size.shown == pytest.approx(7.5, rel=0.01)
    assert checks(joisted(type="osb-18", blocked=False))["diaphragm_fasteners"].status == "error"
    assert checks(joisted(type="osb-18", spacing=200.0))["diaphragm_detailing"].status == "fail"
    assert checks(joisted(resistance=5.0))["diaphragm_fasteners"].utilisation == pytest.approx(1.5, rel=0.01)
    assert check_project(joisted(type="half-lap")).results["Roof"].status == "error"


@pytest.mark.parametrize("diaphragm", ["rigid", "flexible"])
def test_an_earthquake_shakes_the_floor_with_its_overstrength(diaphragm):
    heavy = {"loads": (Load(action="permanent", area=20e-3),), "diaphragm": Diaphragm(resistance=10.0)}
    project = hall(12, 4, 0, diaphragm)
    project = shaken(with_members(project, {"Roof": replace(project.floors[0].members[0], **heavy)}))
    result = check_project(project)
    flow, _ = peaks(project, action="earthquake")
    assert flow == pytest.approx(result.braced["W0"].forces["earthquake", None].shear / 4000, rel=0.01)
    check = next(check for check in result.bracing.checks if check.id == "diaphragm_fasteners")
    assert 1.3 * flow / 10 <= check.utilisation < 1.4 * flow / 10


@pytest.mark.parametrize("build", ["half-lap", "spline"])
def test_every_step_of_a_panel_joint_can_be_printed(build):
    project = hall(12, 4, 20)
    project = with_members(project, {"Roof": replace(project.floors[0].members[0], diaphragm=Diaphragm(type=build))})
    for check in check_project(project).bracing.checks:
        assert check.derive().value == pytest.approx(check.utilisation)
