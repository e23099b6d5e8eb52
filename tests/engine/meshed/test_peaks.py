"""Peaks that an average or a search in the wrong place could lose: in reactions, deflection, vibration and buckling."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from engine import (
    Beam,
    SlabOpening,
    SlabPanelLoad,
    SlabSupport,
    Wall,
    WallLoad,
    WallOpening,
    WallPanelLoad,
)
from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from engine.design.transfer import Arrival, Force, Reaction, pieces_of
from engine.model.components.layup import crosswise
from tests.engine.meshed.test_wall_and_slab_panels import slab, wall
from tests.engine.meshed.tower_samples import core
from tests.helpers import derived, kN, kN_m2, m, project_of, result_of, worst

DEAD = ("permanent", None)
# OpenSees, in plane stress with 100 mm elements, has 125.6 of the 130 kN in the 0.6 m pier between the doors.
UPPER = wall(
    name="Upper",
    layers=crosswise(30, 30, 30, 30, 30),
    length=12 * m,
    height=2.8 * m,
    self_weight=False,
    openings=tuple(WallOpening(x=x * m, width=2.4 * m, height=2.1 * m) for x in (3.3, 6.3)),
    loads=(WallPanelLoad(action="permanent", point=130 * kN, at=6 * m, contact=300.0),),
    on="Lower",
)
LOWER = {"name": "Lower", "material": "C24", "layers": crosswise(20, 20, 20), "self_weight": False}
LOWER |= {"length": 12 * m, "height": 2.8 * m}


def under(upper, lower):
    project = check_project(project_of(upper, lower))
    assert equilibrium(project).holds
    return project.results[lower.name]


def force_between(reaction, start, end, key=DEAD):
    return sum(
        piece.reaction.forces[key].full * max(min(end, piece.at + piece.reaction.extent) - max(start, piece.at), 0)
        for piece in reaction.pieces
    )


def test_a_pier_passes_its_force_down_on_its_own_length():
    (reaction,) = result_of(replace(UPPER, on=None)).reactions
    assert force_between(reaction, 5.7 * m, 6.3 * m) == approx(125.6 * kN, rel=0.02)
    assert force_between(reaction, 3.3 * m, 5.7 * m) == approx(0, abs=1e-6)
    assert force_between(reaction, 0, 12 * m) == approx(130 * kN, rel=1e-9)
    assert reaction.peak[DEAD].greatest >= 0.98 * 125.6 / 0.6


def test_a_strip_wall_takes_a_pier_as_it_takes_the_same_force_typed_in():
    typed = result_of(
        Wall(**LOWER, loads=(WallLoad(action="permanent", axial_point=125.6 * kN, x=6 * m, contact=600.0),))
    )
    linked = under(UPPER, Wall(**LOWER))
    assert worst(typed, "buckling").utilisation == approx(1.72, rel=0.01)
    for check in ("buckling", "top_bearing"):
        assert 0.97 < worst(linked, check).utilisation / worst(typed, check).utilisation < 1.1


def test_a_meshed_wall_takes_a_pier_as_it_takes_the_same_force_typed_in(unrefined):
    load = WallPanelLoad(action="permanent", line=125.6 / 0.6, start=5.7 * m, end=6.3 * m)
    typed, linked = result_of(wall(**LOWER, loads=(load,))), under(UPPER, wall(**LOWER, loads=()))
    assert worst(linked, "buckling").utilisation == approx(worst(typed, "buckling").utilisation, rel=0.05)


def test_a_beam_gets_the_moment_of_a_pier():
    beam = Beam(name="Lower", material="GL30c", b=215.0, h=990.0, spans=(12 * m,), self_weight=False)
    # The rest of the load comes down beside the doors, so it adds between nothing and 3.3 m times its half.
    least = 125.6 * (12 / 4 - 0.6 / 8)
    assert 0.99 * least < derived(worst(under(UPPER, beam), "bending"))["M_d"] / 1.35 < 1.01 * (least + 2.2 * 3.3)


def test_a_tower_takes_a_pier_on_its_own_length(unrefined):
    doors = tuple(WallOpening(x=x, width=1 * m, height=2.1 * m) for x in (300.0, 1700.0))
    loads = (WallPanelLoad(action="permanent", point=100 * kN, at=1.5 * m),)
    upper = wall(length=3 * m, openings=doors, loads=loads, self_weight=False, on="Core")
    statics = under(upper, core(storeys=(3 * m,), loads=(), mesh=250.0, self_weight=False)).detail.verified.statics
    nodal = np.sort(-statics.solution.loads[0, :, 2])
    assert nodal.sum() == approx(100 * kN)
    assert nodal[-3:].sum() > 0.9 * force_between(result_of(replace(upper, on=None)).reactions[0], 1.3 * m, 1.7 * m)


def test_a_slab_passes_down_the_peak_at_the_end_of_a_wall():
    supports = (SlabSupport(x=0.0, end=2.5 * m, on="Lower"), SlabSupport(x=4 * m, end=2.5 * m))
    canopy = slab(supports=supports, loads=(SlabPanelLoad(action="permanent", area=2 * kN_m2),), self_weight=False)
    reaction = result_of(replace(canopy, supports=(replace(supports[0], on=None), supports[1]))).reactions[0]
    # The lever rule: each wall has 16 kN, whose resultant lies 0.5 m from the wall's end.
    moment = sum(
        p.reaction.forces[DEAD].full * p.reaction.extent * (p.at + p.reaction.extent / 2) for p in reaction.pieces
    )
    assert (force_between(reaction, 0, 2.5 * m), moment) == approx((16 * kN, 16 * kN * 2 * m))
    assert reaction.peak[DEAD].greatest > 2 * 16 / (3 * 0.5)
    below = under(canopy, Wall(**LOWER | {"length": 2.5 * m})).reactions[0]
    assert below.peak[DEAD].greatest == approx(reaction.peak[DEAD].greatest, rel=0.03)


def test_racking_reaches_a_meshed_wall_below_with_the_peaks_of_the_piers(unrefined):
    door = WallOpening(x=0.6 * m, width=2.8 * m, height=2.4 * m)
    upper = wall(openings=(door,), loads=(WallPanelLoad(action="wind", racking=20 * kN),), self_weight=False)
    peak = result_of(upper).reactions[0].peak["wind", None].greatest
    assert peak > 2 * 6 * 20 * 3 / 4**2
    below = under(replace(upper, on="Lower"), wall(**LOWER | {"length": 4 * m}, loads=(), mesh=100.0))
    assert derived(worst(below, "axial_x"))["N_x"] ** 2 > (0.5 * 1.5 * peak) ** 2


def test_a_racked_wall_s_piers_press_a_strip_wall_with_their_peak_and_add_no_load_to_a_beam():
    door = WallOpening(x=0.6 * m, width=2.8 * m, height=2.4 * m)
    loads = (WallPanelLoad(action="wind", racking=20 * kN),)
    upper = wall(openings=(door,), loads=loads, self_weight=False)
    peak, upper = result_of(upper).reactions[0].peak["wind", None].greatest, replace(upper, on="Lower")
    strip = under(upper, Wall(**LOWER | {"length": 4 * m}))
    assert derived(worst(strip, "buckling"))["N_c,d"] == approx(1.5 * peak, rel=0.02)
    beam = under(upper, Beam(name="Lower", material="GL30c", b=165.0, h=450.0, spans=(4 * m,), self_weight=False))
    # Each of the two end forces, 0.9 of the length apart, is taken either way by itself.
    assert beam.reactions[0].forces["wind", None].greatest == approx(20 * kN * 3 / (0.9 * 4))


@pytest.mark.parametrize("centre", [100.0, 250.0, 300.0, 400.0, 500.0, 800.0])
def test_a_load_near_a_strip_wall_s_end_keeps_its_force_its_arm_and_its_peak(centre):
    spread = Reaction({DEAD: Force(1.0, 1.0, 1.0)}, per_length=True, extent=1 * m, centre=centre)
    steps = pieces_of(Arrival("W", 0, 0.0, replace(spread, centre=None, pieces=(Arrival("P", 0, 0.0, spread),))))
    sizes, starts, lengths = np.array([(s.reaction.forces[DEAD].full, s.at, s.reaction.extent) for s in steps]).T
    assert (sizes @ lengths, sizes * lengths @ (starts + lengths / 2)) == approx((1 * m, 1 * m * centre))
    assert sizes.min() > 0 and sizes.max() >= min(1 + 6 * abs(centre / m - 0.5), 2) - 1e-9


def test_past_the_end_of_a_wall_the_limit_is_twice_the_overhang():
    supports = tuple(SlabSupport(x=x, end=4 * m) for x in (0.0, 6 * m))
    loads = (SlabPanelLoad(action="permanent", area=0.2 * kN_m2),)
    check = worst(result_of(slab(length=6 * m, width=5.5 * m, supports=supports, loads=loads)), "w_fin")
    # OpenSees has 8.47 mm at the corner.
    assert check.utilisation == approx(1.8 * 8.47 / (3000 / 250), rel=0.03)


def test_a_notch_shortens_the_overhang_that_is_left(unrefined):
    supports, notch = (SlabSupport(x=0.0, fixed=True),), SlabOpening(x=1 * m, y=0.0, length=1 * m, width=3 * m)
    loads = (SlabPanelLoad(action="permanent", point=10 * kN, x=0.9 * m, y=0.2 * m),)
    check = worst(
        result_of(slab(length=2 * m, supports=supports, openings=(notch,), loads=loads, self_weight=False)), "w_fin"
    )
    assert derived(check)["l"] == approx(2)


def test_a_step_is_tried_on_a_light_overhang_that_no_low_mode_shows():
    # The heavy bays have the low modes. The narrow tongue past the clamped line is a cantilever of its own.
    supports = (SlabSupport(x=0.0), SlabSupport(x=4 * m, fixed=True))
    notch = SlabOpening(x=4 * m, y=0.4 * m, length=1.2 * m, width=11.6 * m)
    loads = (
        SlabPanelLoad(action="imposed-A", area=2 * kN_m2),
        SlabPanelLoad(action="permanent", area=3 * kN_m2, length=4 * m),
    )
    result = result_of(
        slab(length=5.2 * m, width=12 * m, supports=supports, openings=(notch,), loads=loads, mesh=400.0)
    )
    section = result.detail.model.structure.panels[0].section
    tip = 1 * kN / 400 * (1150**2 * (3 * 1200 - 1150) / (6 * section.bending[0]) + 1150 / section.shear[0])
    # A step at its corner, 150 mm off the axis, twists it too. GJ is that of a narrow Mindlin strip.
    slender = 200 * math.sqrt(section.shear[0] / section.bending[2])
    GJ = 4 * section.bending[2] * 400 * (1 - math.tanh(slender) / slender)
    assert derived(worst(result, "vibration"))["w_1kN"] == approx(tip + 1 * kN * 150 * 1150 / GJ * 200, rel=0.1)


def test_a_ripple_in_single_elements_does_not_turn_a_high_buckling_factor_into_a_failure(unrefined):
    loads = (WallPanelLoad(action="permanent", point=130 * kN, at=50.0),)
    result = result_of(wall(layers=crosswise(*[40] * 7), length=1 * m, height=1 * m, loads=loads, mesh=40.0))
    printed = derived(worst(result, "buckling"))
    assert math.hypot(printed["r_x"], printed["r_y"]) > 1 and printed["α_red"] > 0.95 * printed["α_FE"]
    # So stocky a wall has a k_c of about 1.
    assert worst(result, "buckling").utilisation == approx(worst(result, "axial_x").utilisation, rel=0.1)


@pytest.mark.parametrize("height", [400.0, 1000.0, 3000.0])
def test_the_bounded_allowance_keeps_a_wall_just_under_engesser_s_load(height):
    result = result_of(wall(length=1 * m, height=height, self_weight=False, mesh=1 * m))
    section = result.detail.model.structure.panels[0].section
    engesser = 1 / (height**2 / (math.pi**2 * section.bending[0]) + 1 / section.shear[0])
    assert 0.95 < derived(worst(result, "buckling"))["α_red"] * 1.35 * 50 / engesser <= 1
