"""A connection at a rafter's foot takes its thrust."""

from dataclasses import replace

import pytest

from engine import Beam, Link, Load, Support
from engine.building.checking import check_project
from engine.building.connecting import starters_closing
from engine.building.open_points.anchors import attempts, link_for
from engine.design.open_points import OpenPoint
from tests.helpers import project_of

PAIR = Beam(
    name="Rafter",
    material="C24",
    b=48.0,
    h=198.0,
    spans=(3000.0,),
    slope=45.0,
    restraint="top",
    self_weight=False,
    supports=(Support(bearing=98.0), Support(bearing=98.0, seat="plumb")),
    loads=(Load(action="snow", line=1.0),),
)


@pytest.mark.parametrize("spacing", [None, 600.0])
def test_a_connection_closes_the_thrust_and_leaves_the_tie_open(spacing):
    rafter = replace(PAIR, spacing=spacing)
    result = check_project(project_of(rafter))
    own = result.results["Rafter"]
    point = next(m for m in own.messages if isinstance(m, OpenPoint) and (m.topic, m.place) == ("thrust", "1"))
    link = link_for(own, point)
    assert link == Link(member="Rafter", joint="thrust_1")
    joint = own.joints["thrust_1"]
    # H = q·L/(2·tan α).
    assert max(forces.shear for forces in joint.forces) * joint.length == pytest.approx(1.5 * 3000 / 2)
    offer = starters_closing(result, link, point)[0]
    fastened = check_project(project_of(rafter, offer.starter.make("Foot")))
    assert [attempt.shortfall for attempt in attempts(fastened, link, point)] == [None]
    assert "joint_forces" in {getattr(message, "topic", "") for message in fastened.results["Foot"].messages}
