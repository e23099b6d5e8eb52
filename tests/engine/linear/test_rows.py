"""Rows of joists, against plain statics."""

from dataclasses import replace

import pytest

from engine import Beam, Column, Floor, Load, Project, Support
from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from engine.building.quantities.schedule import schedule_of

JOISTS = Beam(
    name="Joists",
    material="C24",
    b=48.0,
    h=198.0,
    spans=(3000.0,),
    spacing=600.0,
    self_weight=False,
    supports=(Support(bearing=98.0), Support(on="Girder")),
    loads=(Load(action="permanent", area=1e-3), Load(action="imposed-A", area=2e-3)),
)
GIRDER = Beam(name="Girder", material="GL30c", b=90.0, h=405.0, spans=(5400.0,), self_weight=False)


def checked(*members):
    return check_project(Project(floors=(Floor(name="Level", members=members),)))


def test_a_row_is_checked_as_one_member_over_its_spacing():
    lone = replace(JOISTS, spacing=None, width=600.0, supports=(Support(bearing=98.0), Support(bearing=90.0)))
    row, one = checked(JOISTS, GIRDER).results["Joists"], checked(lone).results["Joists"]
    assert [c.utilisation for c in row.checks if c.id != "vibration"] == pytest.approx(
        [c.utilisation for c in one.checks]
    )


@pytest.mark.parametrize("count", [1, 10])
def test_the_whole_row_reaches_its_carrier_and_is_counted(count):
    result = checked(replace(JOISTS, count=count), GIRDER)
    girder = result.results["Girder"]
    assert result.results["Joists"].reactions[1].forces["permanent", None].full == pytest.approx(1.5)
    assert girder.reactions[0].forces["permanent", None].full == pytest.approx(1.5 * 2700)
    assert not {"row", "longer_than_carrier"} & {getattr(point, "topic", "") for point in girder.messages}
    assert equilibrium(result).holds
    assert schedule_of(result).lines[0].stock.volume == pytest.approx(10 * 48 * 198 * (3000 + 49 + 45))


def test_each_member_presses_on_the_carrier_with_its_own_width():
    snowed = replace(JOISTS, loads=(Load(action="snow", area=4e-3),))
    check = next(c for c in checked(snowed, GIRDER).results["Girder"].checks if c.id == "top_bearing")
    assert check.utilisation == pytest.approx(1.5 * 4e-3 * 600 * 1500 / (90 * 108) / (2.5 * 0.9 / 1.15))


def test_Q_k_presses_through_one_member():
    check = next(c for c in checked(JOISTS, GIRDER).results["Girder"].checks if c.id == "top_bearing")
    assert check.effect.value == pytest.approx(1.2 * 900 + 1.5 * 2000, rel=1e-2)


def test_a_row_cannot_rest_on_a_post():
    assert checked(JOISTS, Column.starter("Girder")).results["Joists"].status == "error"
