"""What notches, plies, hangers and slopes assume where members meet."""

from dataclasses import replace

import pytest

from engine import Beam, Column, Floor, Load, Notch, Project, SteelBeam, StudWall, Support, Wall, WallLoad
from engine.building.checking import check_project
from engine.building.open_points.listing import points_of
from tests.helpers import worst

SEAT = Support(bearing=100.0)
JOIST = Beam(name="Joist", material="C24", b=48.0, h=198.0, spans=(4000.0,), supports=(SEAT, SEAT), self_weight=False)
JOIST = replace(JOIST, shear_deformation=False, loads=(Load(action="permanent", line=1.0),))
BELOW = Beam(name="Below", material="GL30c", b=140.0, h=405.0, spans=(4000.0,))
STEEL = SteelBeam(name="Below", material="S355", section="IPE 200", spans=(4000.0,))
ON_IT = Support(on="Below", at=2000.0)


def checked(*members):
    result = check_project(Project(floors=(Floor(name="1", members=members),)))
    assert not any(each.error for each in result.results.values())
    return result


def point(topic, *members):
    return next((item.warning for key, item in points_of(checked(*members)).items.items() if key.topic == topic), None)


def utilisation(beam, check):
    return worst(checked(beam).results[beam.name], check).utilisation


def test_long_notches_add_to_the_deflection_as_virtual_work_gives_it():
    notches = tuple(Notch(end=end, depth=60.0, distance=1200.0, side="top") for end in ("left", "right"))
    share = (0.3**3 / 3 - 0.3**4 / 4) / (0.5**3 / 3 - 0.5**4 / 4)
    ratio = utilisation(replace(JOIST, notches=notches), "w_inst") / utilisation(JOIST, "w_inst")
    assert ratio == pytest.approx(1 + share * ((198 / 138) ** 3 - 1), rel=1e-6)


def test_a_tapered_notch_is_between_the_square_ones_at_its_two_ends():
    def sag(distance, slope):
        return utilisation(
            replace(JOIST, notches=(Notch(end="right", depth=60.0, distance=distance, slope=slope),)), "w_inst"
        )

    assert sag(600.0, 0.0) < sag(600.0, 10.0) < sag(1200.0, 0.0)


def test_a_floor_with_a_long_notch_says_that_its_vibration_has_the_full_depth():
    floor = replace(JOIST, spacing=600.0, loads=(Load(action="imposed-A", area=2e-3),))
    assert point("long_notch", replace(floor, notches=(Notch(end="left", depth=30.0, distance=900.0),)))
    assert not point("long_notch", replace(floor, notches=(Notch(end="left", depth=30.0, distance=90.0),)))


@pytest.mark.parametrize(
    ("notch", "at", "x", "depth"),
    [
        (Notch(end="left", depth=98.0, distance=1900.0, side="top"), 600.0, 600.0, 100.0),
        # Under a linear moment, a taper is worst where its depth has doubled.
        (Notch(end="left", depth=138.0, distance=0.0, slope=1800 / 138, side="top"), 2000.0, 60 * 1800 / 138, 120.0),
    ],
    ids=["load in the notch", "taper"],
)
def test_the_net_section_is_checked_all_along_a_long_notch(notch, at, x, depth):
    beam = replace(JOIST, notches=(notch,), depth_factor=False, loads=(Load(action="permanent", point=1e3, at=at),))
    stress = 1.35e3 * (1 - at / 4000) * x / (48 * depth**2 / 6)
    assert utilisation(beam, "notch_bending") == pytest.approx(stress / (0.6 * 24 / 1.25), rel=2e-3)


def test_the_corner_of_a_notch_cannot_lie_over_the_seat():
    inside, at_face, beyond = (
        utilisation(replace(JOIST, notches=(Notch(end="left", depth=50.0, distance=x),)), "notch") for x in (0, 50, 60)
    )
    assert inside == at_face < beyond


@pytest.mark.parametrize("beam", [BELOW, STEEL], ids=["timber", "steel"])
@pytest.mark.parametrize("kind", [StudWall, Wall])
def test_wind_on_a_wall_pushes_the_beam_under_it_sideways(kind, beam):
    wall = replace(kind.starter("Wall"), on="Below", length=4000.0, height=2400.0)
    wall = replace(wall, loads=(WallLoad(action="wind", area=1e-3),), self_weight=False)
    wall = replace(wall, openings=()) if kind is StudWall else wall
    assert point("pushed_sideways", wall, replace(beam, restraint="top")) is None
    assert point("pushed_sideways", wall, beam).size.value == pytest.approx(1.5 * 1.0 * 2.4 / 2, rel=0.02)


def test_a_purlin_on_a_sloping_beam_asks_for_its_roll():
    purlin, rafter = replace(JOIST, supports=(ON_IT, SEAT)), replace(BELOW, slope=30.0)
    assert point("roll", purlin, rafter).field == ("roll",)
    assert point("roll", replace(STEEL, name="Purlin", supports=(ON_IT, SEAT)), rafter).field is None
    assert not point("roll", replace(purlin, roll=0.0), rafter)
    assert not point("roll", purlin, BELOW)


def test_a_joist_cannot_run_through_the_beam_that_it_hangs_on():
    hung = replace(ON_IT, hung=True)
    through = replace(JOIST, spans=(3000.0, 3000.0), supports=(SEAT, hung, SEAT))
    assert point("hung_through", through, BELOW).place == "2"
    assert point("hung_through", replace(JOIST, overhangs=(900.0, 0.0), supports=(hung, SEAT)), BELOW)
    assert not point("hung_through", replace(through, hinges=(3000.0,)), BELOW)
    assert not point("hung_through", replace(JOIST, supports=(hung, SEAT)), BELOW)


@pytest.mark.parametrize(("plies", "b", "is_open"), [(3, 48.0, True), (3, 140.0, False), (2, 48.0, False)])
def test_outer_plies_beside_a_narrow_post_need_something_to_carry_them(plies, b, is_open):
    post = Column(name="Post", material="C24", b=b, h=198.0, length=1000.0)
    beam = replace(JOIST, plies=plies, supports=(Support(on="Post"), SEAT))
    assert bool(point("ply_seat", beam, post)) == is_open
