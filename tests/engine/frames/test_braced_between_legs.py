"""A braced bay between the legs of two frames, against the statics of a pin-jointed bay."""

from dataclasses import replace

import pytest

from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from engine.building.new_building.hall import framed_hall
from engine.building.new_building.questions import NewHall
from engine.model.components.bracing import FloorForce
from engine.model.frames import templates
from engine.plan.deriving import derive
from engine.plan.entered import with_members
from tests.plans import stud_wall

SHED = NewHall(length=6000.0, span=8000.0, eaves=3000.0, spacing=6000.0, pitch=20.0)


def test_the_legs_take_the_overturning_straight_down():
    project = framed_hall(SHED)
    floor = replace(project.floors[0], forces=(FloorForce(action="wind", force=20e3),))
    result = check_project(replace(project, floors=(floor,)))
    shear = result.results["Wind brace A1"].values["storey_shear"].value
    assert shear >= 10e3
    on_leg = result.results["Wind brace A1"].reactions[0].forces["wind", None].greatest
    # The roof pushes at its mean height or lower, which is 3.73 m.
    assert shear * 3 / 6 <= on_leg * 1.0001 <= shear * 3.8 / 6
    for foot in result.results["Frame B"].reactions:
        assert foot.forces["wind", None][:2] == pytest.approx((-on_leg, on_leg), rel=1e-3)
        assert foot.thrust["wind", None][:2] == pytest.approx((0, 0), abs=1.0)
    assert any(getattr(each, "topic", "") == "uplift" for each in result.results["Frame B"].messages)
    assert equilibrium(result).holds


def test_a_curved_knee_is_refused_since_the_bay_would_bend_it_sideways():
    project = framed_hall(SHED)
    place = next(member.place for member in project.members if member.name == "Frame A")
    curved = templates.three_hinged_frame(8000.0, 3000.0, 20.0, curved=True).frame("Frame A", place=place)
    assert "Wind brace A1" in derive(with_members(project, {"Frame A": curved})).faults


@pytest.mark.parametrize("end", [(0, 8), (6, 0)], ids=["gable", "long wall"])
def test_the_head_beam_stays_on_the_legs_when_the_hall_gets_walls(end):
    project = framed_hall(SHED)
    floor = replace(project.floors[0], members=(*project.floors[0].members, stud_wall("Wall", (0, 0), end)))
    found = derive(replace(project, floors=(floor,)))
    assert not found.faults
    assert [each.on for each in found.bearings["Eaves beam A1"]] == ["Frame A", "Frame B"]
