"""A contact on a wall's head is judged once, with all that presses there."""

from dataclasses import replace

import pytest
from pytest import approx

from engine import Layer, Load, Slab, Support, Wall, WallLoad, WallPanel
from tests.engine.building.test_seats import WIDE, beam, points, results, utilisations
from tests.helpers import kN, kN_m2, m

LAYERS = (Layer(t=40.0), Layer(t=40.0, angle=90), Layer(t=40.0))
SIZES = {"name": "W", "material": "C24", "layers": LAYERS, "height": 3 * m, "length": 4 * m, "self_weight": False}
DEAD = {"loads": (Load(action="permanent", line=10.0),), "self_weight": False}
ON_WALL = Support(on="W", at=2 * m)
# C24 under permanent load, by the Norwegian annex.
F_C_0_D = 0.6 * 21 / 1.25


def bearing(*members):
    return max(utilisations(results(*members)["W"], "top_bearing"))


def pressing(action, force, x=2 * m):
    return WallLoad(action=action, axial_point=force, x=x, contact=100.0)


def test_point_loads_at_one_place_add_up():
    wall = Wall(loads=(pressing("permanent", 50 * kN), pressing("imposed-A", 50 * kN)), **SIZES)
    assert bearing(wall) == approx((1.2 + 1.5) * 50 * kN / (100 * 80) / (0.8 * 21 / 1.25))


def test_a_contact_takes_its_part_of_a_neighbour_and_of_a_line_load():
    loads = (pressing("permanent", 40 * kN), pressing("permanent", 20 * kN, 2050.0))
    wall = Wall(loads=(*loads, WallLoad(action="permanent", axial=50.0)), **SIZES)
    assert bearing(wall) == approx(1.35 * (40 + 10 + 5) * kN / (100 * 80) / F_C_0_D)


@pytest.mark.parametrize("kind", [Wall, WallPanel])
@pytest.mark.parametrize(
    "beams",
    [
        (beam("Long", WIDE, ON_WALL, **DEAD), beam("Short", ON_WALL, WIDE, spans=(2 * m,), **DEAD)),
        (beam("Spliced", WIDE, ON_WALL, WIDE, spans=(6 * m, 2 * m), hinges=(6 * m,), **DEAD),),
    ],
)
def test_each_of_two_ends_bears_on_its_own_upright_layer(kind, beams):
    assert bearing(*beams, kind(**SIZES)) == approx(1.35 * 30 * kN / (165 * 40) / F_C_0_D, rel=1e-3)


def test_a_wall_tells_what_it_would_crush_across_the_grain():
    # C24 takes 0.6 x 2.5 / 1.25 x 120 mm = 144 kN/m, and the design loads are 1.35 times these.
    floor = (Load(action="permanent", area=1 * kN_m2),)
    slab = Slab(name="S", material="C24", layers=LAYERS, spans=(2 * m,), supports=(WIDE, Support(on="W")), loads=floor)
    heavy = Wall(loads=(WallLoad(action="permanent", axial=110.0),), **SIZES)
    assert {"sill", "typed_through"} <= set(points(results(slab, heavy)["W"]))
    light = replace(heavy, loads=(WallLoad(action="permanent", axial=100.0),))
    assert not {"sill", "typed_through"} & set(points(results(slab, light)["W"]))
