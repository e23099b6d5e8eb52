"""The beams of a published four-storey block in Bergen (2020), by hand and in Calculatis 2.37.

The figures are printed to three or four digits, and the tolerances are one unit of the last.
"""

from dataclasses import replace

import pytest
from pytest import approx

from engine import Beam, Load, Support
from tests.helpers import derived, kN, kN_m2, m, result_of, worst

ROOF = (
    Load(action="permanent", area=1.025 * kN_m2),
    Load(action="snow", area=1.6 * kN_m2),
    Load(action="wind", area=0.67 * kN_m2, case="pressure"),
    Load(action="wind", area=-1.206 * kN_m2, case="suction"),
)
FLOOR = (Load(action="permanent", area=2.595 * kN_m2), Load(action="imposed-A", area=2.0 * kN_m2))


def block_beam(h, spans, width, l_ef, bearing, loads):
    return Beam(
        name="B",
        material="GL30c",
        b=215,
        h=h,
        spans=tuple(span * m for span in spans),
        width=width * m,
        l_ef=l_ef * m,
        shear_deformation=False,
        supports=(Support(bearing=bearing),) * (len(spans) + 1),
        loads=loads,
    )


B4_4 = block_beam(495, [7.3], 3.3, 7.56, 225, ROOF)
B4_2 = block_beam(495, [7.3, 5.65], 3.35, 6.83, 180, ROOF)
B3_4 = block_beam(585, [7.3], 3.3, 7.74, 225, FLOOR)
B3_5 = block_beam(585, [6.55, 6.7], 3.3, 6.57, 225, FLOOR)


def by_hand(beam):
    return result_of(beam, fire="R60", overrides={"k_cr": 0.67})


def as_calculatis(beam):
    """Its loads were typed as line loads with two decimals. Its 4.7 kN/m³ is inferred from the moment in fire."""
    loads = [
        replace(load, area=None, line=round(load.area * beam.width, 2), pattern=load.action == "snow" or None)
        for load in beam.loads
    ]
    if beam.self_weight:
        loads.append(Load(action="permanent", line=4.7e-6 * beam.b * beam.h))
    overrides = {"k_cr": 0.67, "uls": "6.10", "K_FI": 0.91, "duration.snow": "medium", "duration.wind": "short"}
    return result_of(
        replace(beam, loads=tuple(loads), self_weight=False, depth_factor=False, shear_reduction=True),
        fire="R60",
        overrides=overrides,
    )


@pytest.mark.parametrize(
    ("beam", "published"),
    [
        (B4_4, {"bending": 0.397, "shear": 0.351}),
        (B4_2, {"bending": 0.332, "shear": 0.429, "bearing": 0.589}),
        (B3_4, {"bending": 0.540, "shear": 0.555}),
        (B3_5, {"bending": 0.445, "shear": 0.634, "bearing": 0.924}),
    ],
)
def test_utilisations_by_hand(beam, published):
    result = by_hand(beam)
    assert {name: worst(result, name).utilisation for name in published} == approx(published, abs=0.001)


@pytest.mark.parametrize(
    ("beam", "check", "symbol", "published", "last_digit"),
    [
        (B4_4, "bending", "M_d", 83.38, 0.01),
        (B4_4, "w_fin", "w_fin", 17.50, 0.01),
        (B4_4, "fire.ltb", "k_crit", 0.858, 0.001),
        (B4_2, "bending", "M_d", -69.79, 0.01),
        (B3_4, "w_inst", "w_inst", 12.45, 0.01),
        (B3_4, "w_fin", "w_fin", 17.71, 0.01),
        (B3_5, "bending", "M_d", -114.23, 0.01),
    ],
)
def test_values_by_hand(beam, check, symbol, published, last_digit):
    assert derived(worst(by_hand(beam), check))[symbol] == approx(published, abs=last_digit)


@pytest.mark.parametrize(
    ("beam", "check", "symbol", "published", "last_digit"),
    [
        (replace(B4_4, self_weight=False), "bending", "M_d", 87.73, 0.01),
        (replace(B4_4, self_weight=False), "shear", "V_d", 41.55, 0.01),
        (replace(B4_4, self_weight=False), "w_inst", "w_inst", 13.1, 0.1),
        (B4_2, "w_inst", "w_inst", 8.2, 0.1),
        (B4_2, "w_fin", "w_fin", 10.4, 0.1),
        (B3_4, "fire.bending", "M_d", 82.94, 0.01),
        (B3_4, "fire.bending", "η", 0.43, 0.01),
        (B3_5, "w_inst", "w_inst", 4.8, 0.1),
        (B3_5, "w_fin", "w_fin", 6.6, 0.1),
    ],
)
def test_values_by_calculatis(beam, check, symbol, published, last_digit):
    assert abs(derived(worst(as_calculatis(beam), check))[symbol]) == approx(published, abs=last_digit)


@pytest.mark.parametrize(
    ("beam", "action", "greatest", "least"),
    [
        (B4_4, "snow", [19.27, 19.27], [0, 0]),
        (B4_2, "snow", [16.81, 43.96, 13.49], [-1.28, 0, -3.56]),
        (B3_5, "imposed-A", [18.94, 54.66, 19.31], [-2.86, 0, -2.61]),
    ],
)
def test_reactions_by_calculatis(beam, action, greatest, least):
    forces = [reaction.by_scenario()[action] for reaction in as_calculatis(beam).reactions]
    assert [force.greatest / kN for force in forces] == approx(greatest, abs=0.01)
    assert [force.least / kN for force in forces] == approx(least, abs=0.01)
