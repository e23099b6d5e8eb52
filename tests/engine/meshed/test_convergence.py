"""No verdict rests on a mesh that has not converged. The figures from OpenSees are of MITC4 elements."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from engine import JointStiffness, SlabOpening, SlabPanelLoad, SlabSupport, TowerLoad, TowerOpening, WallOpening
from engine.analysis.shell.spacing import Spacing
from engine.components.fasteners.results import _with_room_for
from engine.components.shells import convergence
from engine.components.shells.trends import Reading, Trend
from engine.design.checks import Check, Topic
from engine.model.components.layup import crosswise
from engine.report import Table
from tests.engine.meshed.test_wall_and_slab_panels import EDGES, slab, wall
from tests.engine.meshed.tower_samples import core
from tests.helpers import kN_m2, m, result_of, worst

ROOF = slab(
    layers=crosswise(40, 40, 40, 40, 40),
    length=12 * m,
    width=12 * m,
    self_weight=False,
    supports=tuple(SlabSupport(x=x * m) for x in (0, 4, 8, 12)),
    openings=(SlabOpening(x=2.8 * m, y=4 * m, length=2.4 * m, width=2.4 * m),),
    loads=(SlabPanelLoad(action="permanent", area=6.7 * kN_m2),),
    mesh=None,
)
DOORS = core(
    edge_glued=True,
    self_weight=False,
    side=4 * m,
    storeys=(3 * m,) * 4,
    openings=tuple(TowerOpening(wall=number, x=1.5 * m, width=1 * m, height=2.25 * m) for number in (2, 4)),
    joints=(JointStiffness(joint="vertical", slip=20.0),),
    loads=(TowerLoad(action="wind", line=11.0, direction=0.0),),
    sway_limit=2600,
    mesh=None,
)


def meshes(result):
    return [value.value for name, value in result.values.items() if name.startswith("mesh_elements_")]


@pytest.fixture
def small_budget(monkeypatch):
    monkeypatch.setattr(convergence, "MOST_FOR_A_VERDICT", 40_000)


@pytest.mark.parametrize(("peaks", "settled"), [((0.7, 0.85), False), ((0.5, 0.6), True), ((0.84, 0.85), True)])
def test_a_rising_peak_that_a_steady_greater_value_hides_is_no_pass(unrefined, monkeypatch, peaks, settled):
    result = result_of(wall(openings=(WallOpening(x=1 * m, width=1 * m, height=2 * m),), mesh=500.0))
    monkeypatch.undo()
    last = Reading.of(result)._replace(utilisations={"compression_x": 0.9})
    readings = [last._replace(peaks=np.append(np.zeros(len(last.peaks) - 1), peak)) for peak in peaks]
    judged = convergence.Refinement(result, readings).judged()
    assert [check.status for check in judged.checks if check.id == "local_peak"] == ([] if settled else ["error"])
    assert judged.status == ("ok" if settled else "error")


def test_the_shear_and_the_sag_at_an_opening_fail_though_the_entered_mesh_is_coarse(small_budget):
    # OpenSees, with 50 to 60 mm elements round the opening: 9.49 mm, and 1.12 in rolling shear.
    result = result_of(replace(ROOF, mesh=2 * m))
    assert result.values["w_inst"].value == approx(9.49, rel=0.02)
    assert worst(result, "w_fin").utilisation > 1.04
    assert 1.05 < worst(result, "rolling_shear_y").utilisation < 1.3


def test_a_core_with_doors_sways_past_its_limit(small_budget, no_buckling):
    # OpenSees gives 4.59, 4.70 and 4.78 mm with 16, 24 and 32 elements across a wall, which heads for about 4.95.
    result = result_of(DOORS)
    assert 4.78 < result.values["top_displacement"].value < 5.0
    assert worst(result, "sway").status == "fail"


def test_a_pass_that_still_moves_at_the_limit_is_not_evaluated(monkeypatch, no_buckling):
    # On the first two meshes the sway is 4.3 and 4.7 mm. The limit of 4.8 mm is less than the true one.
    monkeypatch.setattr(convergence, "MOST_FOR_A_VERDICT", 0)
    result = result_of(replace(DOORS, sway_limit=2500))
    assert math.isnan(worst(result, "sway").utilisation) and result.status == "error"
    assert "not converged" in str(worst(result, "sway").reason)
    assert worst(result, "pier").status == "ok"


@pytest.mark.parametrize(("used", "status"), [(0.5, "ok"), (0.9, "error"), (1.2, "fail")])
def test_a_connection_needs_room_for_joint_forces_that_still_rise(used, status):
    assert _with_room_for(0.06, Check(Topic("shear", "Shear", ""), used)).status == status


def test_a_clear_pass_takes_two_meshes_and_prints_them():
    result = result_of(slab(supports=EDGES[:2], loads=(SlabPanelLoad(action="snow", area=kN_m2),)))
    coarse, fine = meshes(result)
    assert fine > 1.8 * coarse and result.values["mesh_change"].value < 0.03
    assert result.values["mesh_utilisation_2"].value == result.utilisation
    (table,) = (b for b in result.report() if isinstance(b, Table) and "each mesh" in str(b.caption))
    assert table.rows[0][1:3] == [str(coarse), str(fine)]


def test_the_peak_at_a_window_s_corner_does_not_lower_the_buckling_factor_without_end():
    window = (WallOpening(x=1 * m, width=1.8 * m, height=1.2 * m, sill=900.0),)
    usual, fine = (
        result_of(wall(openings=window, mesh=size)).values["buckling_factor"].value for size in (250.0, 70.0)
    )
    assert fine == approx(usual, rel=0.03)


@pytest.mark.parametrize(
    ("before", "last", "stands"),
    [
        (0.89, 0.90, True),
        (0.85, 0.90, False),
        (0.97, 0.99, False),
        (1.05, 0.95, False),
        (0.40, 0.50, True),
        (0.40, 0.60, False),
        (1.10, 1.30, True),
        (1.30, 1.10, False),
        (0.90, 1.05, False),
    ],
)
def test_a_verdict_stands_if_further_steps_could_not_turn_it(before, last, stands):
    assert Trend(before, last).has_verdict == stands


def test_every_step_refines_each_interval_and_most_at_a_focus():
    lines = [0.0, 100.0, 700.0, 4000.0]
    steps = [Spacing(lines, [400.0] * 3, [700.0], 500.0, step) for step in range(-1, 4)]
    assert (np.diff([spacing.counts[1:] for spacing in steps], axis=0) > 0).all()
    for spacing in steps:
        assert set(lines) <= set(spacing.positions()) and (np.diff(spacing.positions()) > 0).all()
    first, last = (np.diff(spacing.positions()) for spacing in (steps[1], steps[-1]))
    assert first.min() / last.min() > 1.5 * first.max() / last.max()
