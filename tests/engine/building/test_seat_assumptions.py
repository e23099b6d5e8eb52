"""What a pass assumes of heads, feet and line loads, and the posts that sizing may choose."""

import re
from dataclasses import replace

import pytest
from pytest import approx

from engine import Beam, Eccentricity, Layer, Load, Slab, Support, Wall, WallLoad
from engine.building.checking import check_project
from engine.building.sizing.project import size
from tests.engine.building.test_seats import WIDE, beam, points, post, results
from tests.helpers import kN, kN_m2, m, project_of

ON_POST, ON_WALL = Support(on="C"), Support(on="W")
BARE = {"self_weight": False}
DEAD = {"loads": (Load(action="permanent", line=10.0),), **BARE}
LAYERS = (Layer(t=30.0), Layer(t=20.0, angle=90), Layer(t=30.0))


def told(result, topic):
    """The utilisation that the point gives."""
    (point,) = (message for message in result.messages if getattr(message, "topic", "") == topic)
    return float(re.search(r"gives (\d+\.\d+)", str(point.words))[1])


LONG, SHORT = beam("Long", WIDE, ON_POST, **DEAD), beam("Short", ON_POST, WIDE, spans=(2 * m,), **DEAD)


@pytest.mark.parametrize(
    "beams",
    [
        (LONG, SHORT),
        (SHORT, LONG),
        (beam("Spliced", WIDE, ON_POST, WIDE, spans=(6 * m, 2 * m), hinges=(6 * m,), **DEAD),),
    ],
)
def test_unequal_ends_on_a_head_bend_the_column(beams):
    column = results(*beams, post("C", 170 * kN, b=190.0, h=135.0, length=2 * m, **BARE))["C"]
    # 30 and 10 kN lie a quarter of the depth to either side. (6.23) with k_mod = 0.6 and k_h = 1.1.
    bending = 1.35 * 20 * kN * 135 / 4 / (190 * 135**2 / 6) / (0.6 * 1.1 * 30 / 1.15)
    assert column.status == "ok"
    assert told(column, "shared_head") == approx(column.utilisation + bending, abs=0.01)


def test_a_shared_head_is_no_point_when_it_holds_or_is_told():
    assert "shared_head" not in points(results(LONG, SHORT, post("C"))["C"])
    centred = post("C", 170 * kN, b=190.0, h=135.0, length=2 * m, eccentricities=(Eccentricity(),), **BARE)
    assert "shared_head" not in points(results(LONG, SHORT, centred)["C"])


def test_unequal_slabs_on_a_wall_bend_it():
    loads = (Load(action="permanent", area=20 * kN_m2),)
    slabs = [
        Slab(name=name, material="C24", layers=LAYERS, spans=(span,), supports=(WIDE, ON_WALL), loads=loads, **BARE)
        for name, span in (("Long", 6 * m), ("Short", 2 * m))
    ]
    own = (WallLoad(action="permanent", axial=21.0),)
    wall = results(*slabs, Wall(name="W", material="C24", layers=LAYERS, height=3 * m, loads=own, **BARE))["W"]
    # 60 and 20 kN/m lie 20 mm to either side.
    bending = 1.35 * 40 * 20 / ((80**3 - 20**3) / 12 / 40) / (0.6 * 24 / 1.25)
    assert wall.status == "ok"
    assert told(wall, "shared_head") == approx(wall.utilisation + bending, abs=0.01)


def test_a_joist_under_a_line_load_is_told_of_Q_k():
    loads = (Load(action="permanent", line=0.24), Load(action="imposed-A", line=1.2))
    joist = Beam(name="J", material="C24", b=36.0, h=123.0, spans=(2.1 * m,), restraint="top", loads=loads)
    # 1.2 x 0.258 x 2.1^2 / 8 + 1.5 x 2 x 2.1 / 4 = 1.746 kNm, which is 19.2 MPa against 15.98.
    assert told(results(joist)["J"], "line_without_Q_k") == approx(1.20)
    assert "line_without_Q_k" not in points(results(replace(joist, h=198.0))["J"])


@pytest.mark.parametrize("material", ["GL30c", "LVL48P"])
def test_any_post_that_fits_on_a_sill_is_asked_what_it_stands_on(material):
    # 1.35 x 80 kN on 140 x 140 mm is 5.5 MPa, and C24 takes 0.6 x 2.5 / 1.25 = 1.2 MPa across its grain.
    heavy = replace(post("C", 80 * kN, h=140.0), material=material)
    assert "sill" in points(results(heavy)["C"])
    assert "sill" not in points(results(replace(heavy, ends_y="fixed-pinned"))["C"])
    assert "sill" not in points(results(replace(heavy, on="Below"), post("Below"))["C"])
    assert "sill" not in points(results(replace(post("C", 10 * kN, h=140.0), material=material))["C"])


def test_a_post_on_the_side_of_a_post_needs_a_ledge():
    assert "hung_post" in points(results(post("Upper", 10 * kN, on="C", at=2 * m), post("C"))["C"])


@pytest.mark.parametrize("foot", [{"on": "C"}, {"on": "B", "at": 4 * m}])
def test_sizing_does_not_draw_posts_out_to_lengthen_a_seat(foot):
    members = (post("Upper", 80 * kN, 100 * kN, **foot), beam("B", WIDE, ON_POST, WIDE, spans=(4 * m,) * 2), post("C"))
    sized = size(check_project(project_of(*members, annex="NO")))
    assert all(sized.after.members[name].h <= 3 * sized.after.members[name].b for name in ("Upper", "C"))
    assert sized.after.results["B"].status == "ok" or "B" in sized.blocked
