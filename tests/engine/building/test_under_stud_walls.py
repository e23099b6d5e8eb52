"""What reaches a stud wall's lintels, and what passes through the wall."""

import math
from dataclasses import replace

import pytest

from engine import Beam, Floor, Load, Project, StudWall, StudWallOpening, Support, Vibration, WallLoad
from engine.building.checking import check_project
from engine.building.quantities.schedule import schedule_of
from engine.building.sizing.project import size
from tests.helpers import worst

SEAT = Support(bearing=98.0)
TIMBER = {"material": "C24", "restraint": "top", "supports": (SEAT, SEAT), "self_weight": False}
JOISTS = Beam(name="Joists", b=48.0, h=223.0, spans=(3200.0,), spacing=600.0, **TIMBER)
JOISTS = replace(
    JOISTS,
    supports=(SEAT, Support(on="Wall")),
    vibration=Vibration(deck="particleboard-22"),
    loads=(Load(action="permanent", area=6e-4), Load(action="imposed-A", area=2e-3)),
)
WALL = replace(StudWall.starter("Wall"), self_weight=False, loads=())
WINDOW = StudWallOpening(x=1200.0, width=2352.0, height=1000.0, sill=900.0, lintel_h=198.0, lintel_plies=2)
BEAM = Beam(name="Beam", b=96.0, h=198.0, spans=(2400.0,), **TIMBER)


def checked(*members):
    return check_project(Project(floors=(Floor(name="1", members=members),))).results


def vibration(result):
    return worst(result, "vibration").utilisation


def on_the_beam_itself():
    results = checked(replace(JOISTS, supports=(SEAT, Support(on="Beam"))), BEAM)
    assert vibration(results["Beam"]) > 1.5 * vibration(results["Joists"])
    return vibration(results["Beam"])


def test_a_lintel_gives_under_a_floor_as_the_same_beam_does():
    wall = checked(JOISTS, replace(WALL, openings=(WINDOW,)))["Wall"]
    assert vibration(wall) == pytest.approx(on_the_beam_itself())
    assert worst(wall, "vibration").derive() is not None


def test_a_beam_or_lintel_under_the_wall_gives_too():
    short = replace(WALL, length=2400.0, on="Beam")
    assert vibration(checked(JOISTS, short, BEAM)["Beam"]) == pytest.approx(on_the_beam_itself())
    lower = checked(JOISTS, replace(WALL, on="Lower"), replace(WALL, name="Lower", openings=(WINDOW,)))["Lower"]
    assert vibration(lower) == pytest.approx(on_the_beam_itself())


def test_a_span_that_the_wall_does_not_reach_has_no_floor():
    beam = replace(BEAM, spans=(2400.0, 2400.0), supports=(SEAT,) * 3)
    result = checked(JOISTS, replace(WALL, length=2000.0, on="Beam", at=2600.0), beam)["Beam"]
    assert {check.x for check in result.checks if check.id == "vibration"} == {3600.0}


def test_Q_k_reaches_the_lintel():
    light = replace(JOISTS, loads=(Load(action="imposed-A", area=1e-5),), vibration=Vibration(criterion="none"))
    M = worst(checked(light, replace(WALL, openings=(WINDOW,)))["Wall"], "lintel_bending").effect.value
    assert pytest.approx(1.5 * 2000 * 2400 / 4 / 2) == M


@pytest.mark.parametrize(("entered", "e"), [(None, 26.0), (10.0, 10.0), (0.0, 0.0)])
def test_a_wall_on_a_narrower_beam_is_bent_by_its_offset(entered, e):
    wall = replace(WALL, length=2400.0, loads=(WallLoad(action="permanent", axial=10.0),))
    result = checked(replace(wall, on="Beam", foot_eccentricity=entered), BEAM)["Wall"]
    N = 1.35 * 6000
    pressed = N / (48 * 148) / (0.6 * 21 / 1.25)
    bent = N * e / (48 * 148**2 / 6) / (0.6 * 24 * math.pow(150 / 148, 0.2) / 1.25)
    assert worst(result, "section").utilisation == pytest.approx(pressed**2 + bent if e else pressed, rel=1e-3)


def test_wide_trusses_load_single_studs_of_the_wall_below():
    trusses = replace(JOISTS, spacing=1200.0, loads=(Load(action="permanent", line=3.0),), vibration=Vibration())
    stack = replace(WALL, on="Lower", aligned=True), replace(WALL, name="Lower", aligned=True)
    results = checked(trusses, *stack)
    upper, lower = (worst(results[name], "buckling").utilisation for name in ("Wall", "Lower"))
    assert lower == pytest.approx(upper)


def test_the_sheets_and_their_nails_are_counted():
    wall = replace(WALL, openings=(WINDOW,))
    lines = schedule_of(check_project(Project(floors=(Floor(name="1", members=(wall,)),)))).lines
    masses = {line.stock.product: line.stock.mass * 1000 for line in lines}
    assert masses["sheathing"] == pytest.approx((4.8 * 2.4 - 2.352) * 0.012 * 550)
    # Four sheets with 48 nails round each, and 8 in each of their middle studs.
    assert masses["screws"] == pytest.approx(4 * (48 + 8) * math.pi * 0.0014**2 * 0.065 * 7850)


def test_a_lifted_lintel_buckles_sideways():
    opening = replace(WINDOW, x=200.0, width=4352.0, lintel_b=36.0, lintel_h=298.0, lintel_plies=1)
    wall = checked(replace(WALL, openings=(opening,), loads=(WallLoad(action="wind", axial=-2.0),)))["Wall"]
    critical = 0.78 * 36**2 * 7400 / (298 * (4400 + 2 * 298))
    bending = worst(wall, "lintel_bending").utilisation
    assert bending < 1 < worst(wall, "lintel_ltb").utilisation == pytest.approx(bending * 24 / critical)


def test_a_joist_takes_a_whole_stud_where_those_are_further_apart():
    joists = replace(JOISTS, spacing=300.0, count=17, supports=(SEAT, SEAT))
    wall = replace(WALL, on="Joists", across=True, at=1600.0, loads=(WallLoad(action="snow", axial=5.0),))
    typed = replace(joists, loads=(*joists.loads, Load(action="snow", point=3000.0, at=1600.0)))
    under, alone = (worst(checked(*each)["Joists"], "bending").utilisation for each in ((wall, joists), (typed,)))
    assert under == pytest.approx(alone)


def test_a_narrow_lintel_bends_slender_jack_studs():
    def jack_studs(plies):
        opening = replace(WINDOW, width=1200.0, lintel_plies=plies)
        loads = (WallLoad(action="snow", axial=10.0),)
        wall = checked(replace(WALL, h=96.0, height=3900.0, openings=(opening,), loads=loads))["Wall"]
        return worst(wall, "buckling").utilisation

    N = 1.5 * 10 * 648
    bent = N * 24 / (48 * 96**2 / 6) / (0.9 * 24 * (150 / 96) ** 0.2 / 1.25)
    assert jack_studs(1) == pytest.approx(jack_studs(2) + bent, rel=0.01)


def test_sizing_sets_the_joists_closer_so_that_a_lintel_can_pass():
    joists = replace(JOISTS, b=73.0, spans=(3600.0,))
    wall = replace(WALL, loads=(WallLoad(action="permanent", axial=6.0),), openings=(replace(WINDOW, width=1200.0),))
    sized = size(check_project(Project(floors=(Floor(name="1", members=(joists, wall)),))))
    assert sized.before.results["Joists"].status == "ok" and vibration(sized.before.results["Wall"]) > 1
    assert sized.after.ok and sized.after.members["Joists"].spacing < 600
