"""Case names that are spelt differently are one case."""

import unicodedata

import pytest
from pytest import approx

from engine import Beam, Column, ColumnLoad, Load, Support
from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from tests.helpers import derived, kN, kN_m2, m, project_of, result_of, worst


def ridge(*cases, action="snow", **keys):
    loads = tuple(Load(action=action, case=c, area=size * kN_m2) for c, size in zip(cases, (2.8, 2.0), strict=False))
    return Beam(name="B", material="GL30c", b=115, h=450, spans=(6.5 * m,), width=3 * m, loads=loads, **keys)


@pytest.mark.parametrize(
    "cases",
    [
        ("Drift", "drift"),
        ("fonn  nord", " Fonn\N{NO-BREAK SPACE}nord "),
        ("Blå", unicodedata.normalize("NFD", "BLÅ")),
        ("jevn", "Balanced"),
        ("half left", "Halv venstre"),
    ],
)
def test_their_loads_add(cases):
    beam = ridge(*cases)
    result = result_of(beam)
    assert derived(worst(result, "bending"))["M_S"] == approx(4.8 * 3 * 6.5**2 / 8)
    assert result.member is beam
    assert len(result.reactions[0].by_scenario()) == 2


def test_other_names_exclude_each_other():
    assert derived(worst(result_of(ridge("drift 1", "drift 2")), "bending"))["M_S"] == approx(2.8 * 3 * 6.5**2 / 8)


def test_one_spelling_stays_the_reaction_key():
    assert "wind/Sug" in result_of(ridge("Sug", "Sug", action="wind")).reactions[0].by_scenario()


def test_they_add_across_members_and_the_loads_still_balance():
    beam = ridge("Sug", action="wind", supports=(Support(on="C"), Support()))
    loads = (ColumnLoad(action="wind", case="suction", axial=10 * kN),)
    checked = check_project(
        project_of(beam, Column(name="C", material="GL30c", b=140, h=180, length=3 * m, loads=loads))
    )
    forces = checked.results["C"].reactions[0].by_scenario()
    assert forces["wind/suction"].greatest == approx((10 + 2.8 * 3 * 6.5 / 2) * kN)
    assert equilibrium(checked).holds
