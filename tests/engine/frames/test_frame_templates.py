"""The templates against hand statics."""

import math

import pytest

from engine import FrameLoad
from engine.building.checking import check_project
from engine.model.frames import templates
from tests.helpers import project_of

SPAN, Q = 12000.0, 2.0
RISE = SPAN / 2 * math.tan(math.radians(30))


def checked(layout):
    loads = (FrameLoad(action="snow", line=Q, bars=layout.roof),)
    return check_project(project_of(layout.frame("F", loads=loads, self_weight=False))).results["F"]


@pytest.mark.parametrize(
    ("layout", "height"),
    [
        (templates.three_hinged_frame(SPAN, 4000.0, 30.0), 4000 + RISE),
        (templates.three_hinged_frame(SPAN, 4000.0, 30.0, curved=True), 4000 + RISE),
        (templates.arch(SPAN, 2000.0), 2000.0),
    ],
)
def test_the_thrust_of_three_hinges_is_the_span_moment_over_the_height(layout, height):
    assert checked(layout).values["thrust_1"].value == pytest.approx(1.5 * Q * SPAN**2 / 8 / height, rel=2e-3)


@pytest.mark.parametrize(
    "layout",
    [
        templates.tied_roof(SPAN, 30.0),
        templates.collar_roof(SPAN, 30.0, 2000.0),
        templates.king_post_truss(SPAN, 30.0),
        templates.w_truss(SPAN, 30.0),
        templates.parallel_chord_truss(SPAN, 1200.0, 5),
    ],
)
def test_a_truss_stands_and_gives_half_of_its_load_to_each_side(layout):
    result = checked(layout)
    assert [each.forces["snow", None].greatest for each in result.reactions] == pytest.approx([Q * SPAN / 2] * 2)
    assert "held_sideways" not in {getattr(message, "topic", "") for message in result.messages}


@pytest.mark.parametrize("braced_at", [1200.0, 1800.0])
def test_a_bracket_pulls_at_the_wall_with_its_moment_over_its_drop(braced_at):
    result = checked(templates.braced_bracket(1800.0, 1000.0, braced_at))
    assert abs(result.values["thrust_1"].value) == pytest.approx(1.5 * Q * 1800**2 / 2 / 1000)
