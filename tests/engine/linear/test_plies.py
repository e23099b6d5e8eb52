"""Beams and posts of several plies."""

import math
from dataclasses import replace

import pytest

from engine import Beam, Column, ColumnLoad, Load, PlyNails, Support
from tests.helpers import derived, kN, result_of, worst


def post(plies, **changes):
    loads = (ColumnLoad(action="snow", axial=plies * 8 * kN), ColumnLoad(action="wind", line=plies * 0.5))
    loads += (ColumnLoad(action="wind", line=plies * 0.05, axis="z"),)
    column = Column(name="P", material="C24", b=48.0, h=148.0, plies=plies, length=2400.0, loads=loads)
    return replace(column, **changes)


def beam(plies, **changes):
    loads, supports = (Load(action="snow", line=plies * 1.5),), (Support(bearing=98.0),) * 2
    one = Beam(name="B", material="C24", b=48.0, h=198.0, spans=(3500.0,), supports=supports, loads=loads)
    return replace(one, plies=plies, **changes)


@pytest.mark.parametrize("make", [post, beam])
@pytest.mark.parametrize("changes", [{}, {"b": 98.0, "fire": "R30"}])
def test_three_plies_under_thrice_the_load_are_as_one(make, changes):
    one, three = (result_of(make(plies, **changes)) for plies in (1, 3))
    assert one.checks
    assert [c.utilisation for c in three.checks] == pytest.approx([c.utilisation for c in one.checks])
    assert make(3).pieces()[0].volume == pytest.approx(3 * make(1).pieces()[0].volume)


@pytest.mark.parametrize("plies", [2, 3])
def test_nailed_plies_follow_annexes_B_and_C(plies):
    result = result_of(post(plies, ply_nails=PlyNails(), loads=(ColumnLoad(action="snow", axial=20 * kN),)))
    K_u, A = 2 / 3 * 420**1.5 * 3.1**0.8 / 30, 48 * 148
    gamma = 1 / (1 + math.pi**2 * 11000 * A * 100 / (K_u * 2400**2))
    a_2 = gamma * 48 / (1 + gamma) if plies == 2 else 0
    a_1 = 48 - a_2
    I_ef = plies * 148 * 48**3 / 12 + (plies - 1) * gamma * A * a_1**2 + A * a_2**2
    assert derived(worst(result, "buckling"))["λ_z"] == pytest.approx(2400 * math.sqrt(plies * A / I_ef))
    found = derived(next(check for check in result.checks if check.id == "ply_nails"))
    assert found["V_d"] == pytest.approx(found["N_c,d"] / (60 * found["k_c,z"]))
    assert found["F_d"] == pytest.approx(gamma * A * a_1 * 100 * found["V_d"] / I_ef)


@pytest.mark.parametrize(("plies", "nails"), [(4, {}), (2, {"length": 60.0}), (2, {"spacing": 40.0}), (2, {"rows": 7})])
def test_nails_out_of_scope_are_refused(plies, nails):
    assert result_of(post(plies, ply_nails=PlyNails(**nails))).status == "error"
