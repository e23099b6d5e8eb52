"""Platform framing: a slab or beam between the wall above and the wall below, by hand."""

from dataclasses import replace

import pytest
from pytest import approx

from engine import Beam, Column, ColumnLoad, Load, Slab, SlabPanel, SlabSupport, Support, Wall, WallLoad
from engine.building.checking import check_project
from engine.model.components.layup import crosswise
from tests.engine.dossier.test_printed_steps import faults_in
from tests.helpers import kN, kN_m2, m, project_of, worst

G = "permanent"
LOWER = Wall(name="L", material="C24", layers=crosswise(30, 40, 30), height=2.7 * m, length=3 * m, self_weight=False)
UPPER = replace(LOWER, name="U", on="L", loads=(WallLoad(action=G, axial=100.0),))
SLAB = Slab(
    name="S",
    material="C24",
    layers=crosswise(40, 30, 40, 30, 40),
    spans=(4 * m,),
    supports=(Support(on="L"), Support(bearing=100.0)),
    loads=(Load(action=G, area=3 * kN_m2),),
    self_weight=False,
)
POST = Column(name="P", material="GL30c", b=100, h=200, length=2.7 * m, on="L", at=1 * m, self_weight=False)
POST = replace(POST, loads=(ColumnLoad(action=G, axial=30 * kN),))
F_D, F_D_IN_WIND = 0.6 * 2.5 / 1.25, 1.1 * 2.5 / 1.25


def results(*members):
    return check_project(project_of(*members)).results


def through(*members, name="S"):
    check = worst(results(LOWER, *members)[name], "through_bearing")
    assert check.derive().value == approx(check.utilisation)
    assert list(faults_in([check.derive()])) == []
    return check.utilisation


def test_the_wall_above_crosses_the_slab_with_its_own_reaction():
    assert through(UPPER, SLAB) == approx(1.35 * (100 + 6) / (100 + 30) / F_D)


def test_a_short_bearing_takes_the_whole_wall():
    short = replace(SLAB, supports=(Support(on="L", bearing=60.0), SLAB.supports[1]))
    assert through(UPPER, short) == approx(1.35 * 106 / (60 + 30) / F_D)


def test_a_thinner_wall_presses_harder_on_the_top():
    assert through(replace(UPPER, layers=crosswise(20, 20, 20)), SLAB) == approx(1.35 * 100 / (60 + 30) / F_D)


def test_two_slabs_share_the_wall_s_top_as_one_spliced_slab_does():
    expected = 1.35 * (50 + 6) / (50 + 30) / F_D
    assert through(UPPER, SLAB, replace(SLAB, name="T")) == approx(expected)
    spliced = replace(SLAB, spans=(4 * m, 4 * m), hinges=(4 * m,), supports=(SLAB.supports[1], *SLAB.supports))
    assert through(UPPER, spliced) == approx(expected)


def test_posts_over_a_slab_add_only_where_they_meet():
    one = 1.35 * (30 / 0.2 + 6) / 130 / F_D
    assert through(POST, replace(POST, name="Q", at=2 * m), SLAB) == approx(one)
    assert through(POST, UPPER, SLAB) == approx(one + 1.35 * 100 / 130 / F_D)


RACKED = replace(UPPER, at=0.0, loads=(WallLoad(action=G, axial=10.0), WallLoad(action="wind", racking=40 * kN)))


def test_the_toe_of_a_racked_wall_crosses_the_slab():
    """The toe takes 78 kN on 300 mm."""
    assert through(RACKED, SLAB) == approx((78 / 0.3 + 1.35 * 6) / 100 / F_D_IN_WIND)


def joist(at):
    supports = (Support(on="L", at=at), Support(bearing=100.0))
    return Beam(name="B", material="C24", b=48, h=198, spans=(4 * m,), supports=supports, self_weight=False)


def test_a_beam_between_walls_takes_the_toe_near_the_wall_s_ends_only():
    assert through(RACKED, joist(2.9 * m), name="B") == approx(78 / 0.3 / 100 / F_D_IN_WIND)
    assert through(RACKED, joist(1.5 * m), name="B") < 0.6


def test_a_wall_that_is_carried_past_is_an_open_point_instead():
    found = results(LOWER, replace(UPPER, carried_past="Steel spacers"), SLAB)
    assert "through_bearing" not in {check.id for check in found["S"].checks}
    (point,) = (message for message in found["U"].messages if getattr(message, "topic", "") == "carried_past")
    assert point.size.shown == approx(135)


@pytest.mark.parametrize("above", [UPPER, POST])
def test_a_meshed_slab_is_squeezed_too(above):
    supports = (SlabSupport(x=0.0, on="L"), SlabSupport(x=3 * m))
    panel = SlabPanel(name="S", material="C24", layers=SLAB.layers, length=3 * m, width=3 * m, supports=supports)
    panel = replace(panel, self_weight=False, mesh=500.0)
    assert through(above, panel) == approx(1.35 * (100 if above is UPPER else 150) / 100 / F_D)
