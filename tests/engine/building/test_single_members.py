"""Joists, rafters and studs as single forces on their carrier, against the same forces typed in."""

from dataclasses import replace

import pytest

from engine import Beam, Column, ColumnLoad, Floor, Hole, Load, Notch, Project, StudWall, Support, WallLoad
from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from tests.helpers import worst

SEAT = Support(bearing=98.0)
TIMBER = {"material": "C24", "restraint": "top", "supports": (SEAT, SEAT), "self_weight": False}
# Each member brings 6 kN.
ROW = Beam(name="Row", b=98.0, h=300.0, spans=(4000.0,), spacing=1200.0, **TIMBER)
ROW = replace(ROW, supports=(SEAT, Support(on="Beam")), loads=(Load(action="permanent", line=3.0),))
SHORT = Beam(name="Beam", b=98.0, h=198.0, spans=(1400.0,), **TIMBER)
LONG = replace(SHORT, material="GL30c", b=140.0, h=450.0, spans=(6000.0,))
POST = Column(name="Post", material="C24", b=98.0, h=98.0, length=2400.0, self_weight=False)


def checked(*members):
    project = check_project(Project(floors=(Floor(name="1", members=members),)))
    assert equilibrium(project).holds
    return project.results


def typed(beam, places, force=6000.0):
    return checked(replace(beam, loads=tuple(Load(action="permanent", point=force, at=x) for x in places)))["Beam"]


def ratio(result, other, check):
    return worst(result, check).utilisation / worst(other, check).utilisation


def test_a_short_beam_bears_a_member_over_its_support_and_reports_the_line_load():
    result = checked(ROW, SHORT)["Beam"]
    even = checked(replace(SHORT, loads=(Load(action="permanent", line=5.0),)))["Beam"]
    # So far apart they are concentrated loads, which take away k_c,90 = 1.5.
    assert ratio(result, even, "bearing") == pytest.approx(1.5 * 6000 * (1 + 200 / 1400) / 3500)
    close = checked(replace(ROW, spacing=600.0, loads=(Load(action="permanent", line=1.5),)), SHORT)["Beam"]
    assert ratio(close, even, "bearing") == pytest.approx(3000 * (1400 + 800 + 200) / 1400 / 3500, rel=1e-3)
    assert result.reactions[0].forces["permanent", None].greatest == pytest.approx(3500)
    assert all(check.derive() is not None for check in result.checks if check.calculation)


def test_the_posts_below_take_that_member_too():
    beam = replace(SHORT, supports=(Support(on="Post"), SEAT))
    results = checked(ROW, beam, replace(POST, on="Lower"), replace(POST, name="Lower"))
    for name in ("Post", "Lower"):
        assert results[name].reactions[0].forces["permanent", None].greatest == pytest.approx(3500)
        alone = checked(replace(POST, loads=(ColumnLoad(action="permanent", axial=6857.14),)))["Post"]
        assert ratio(results[name], alone, "buckling") == pytest.approx(1, rel=1e-3)


def test_a_notch_takes_a_member_over_the_support_unless_the_row_stops_there():
    beam = replace(LONG, notches=(Notch(end="left", depth=100.0, distance=80.0),))
    members = typed(beam, range(0, 6000, 1200))
    assert ratio(checked(ROW, beam)["Beam"], members, "notch") == pytest.approx(1)
    assert ratio(checked(replace(ROW, count=6), beam)["Beam"], members, "notch") == pytest.approx(15 / 18, rel=1e-3)


def test_a_hole_at_midspan_takes_the_shear_beside_a_member():
    beam = replace(LONG, holes=(Hole(at=3000.0, depth=60.0, length=150.0),))
    worst_typed = max(
        worst(typed(beam, range(first, 6000, 1200)), "hole_shear").utilisation for first in range(25, 1200, 100)
    )
    assert worst(checked(ROW, beam)["Beam"], "hole_shear").utilisation == pytest.approx(worst_typed, rel=0.03)


def test_a_long_span_keeps_the_line_loads_figure_until_the_members_fail_it():
    def under(factor):
        return checked(replace(ROW, loads=(Load(action="permanent", line=3.0 * factor),)), LONG)["Beam"]

    even = worst(under(1.0), "bending").utilisation
    assert worst(under(0.95 / even), "bending").utilisation == pytest.approx(0.95)
    # Five members, with one at midspan: 3.25·P·s against 3.125·P·s.
    assert worst(under(0.98 / even), "bending").utilisation == pytest.approx(0.98 * 3.25 / 3.125)


def test_the_studs_of_a_wall_are_single_forces_on_a_short_span():
    wall = replace(StudWall.starter("Wall"), length=900.0, self_weight=False, on="Beam")
    beam = replace(SHORT, b=148.0, spans=(900.0,))
    result = checked(replace(wall, loads=(WallLoad(action="permanent", axial=10.0),)), beam)["Beam"]
    assert ratio(result, typed(beam, [450.0]), "bending") == pytest.approx(1)


def test_a_member_over_the_support_raises_the_uplift():
    lifted = replace(ROW, loads=(Load(action="wind", line=-3.0),))
    assert checked(lifted, SHORT)["Beam"].values["uplift_1"].value == pytest.approx(1.5 * 6000 * (1 + 200 / 1400))
