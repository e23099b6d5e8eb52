"""Q_k and EQU in the meshed kinds."""

from dataclasses import replace

from pytest import approx

from engine import SlabPanel, SlabPanelLoad, SlabSupport
from engine.building.checking import check_project
from engine.building.foundations.loads import foundations
from engine.model.components.layup import crosswise
from tests.helpers import kN, kN_m2, m, project_of, result_of

PANEL = SlabPanel(
    name="S",
    material="C24",
    layers=crosswise(40, 20, 40, 20, 40),
    length=3 * m,
    width=1 * m,
    supports=(SlabSupport(x=0.0), SlabSupport(x=2 * m)),
    self_weight=False,
    mesh=250.0,
)


def topics(*loads):
    return [getattr(message, "topic", "") for message in result_of(replace(PANEL, loads=loads)).messages]


def test_a_meshed_slab_leaves_the_concentrated_load_open_until_it_is_entered():
    floor = SlabPanelLoad(action="imposed-A", area=2 * kN_m2)
    assert "concentrated_load" in topics(floor)
    assert "concentrated_load" not in topics(floor, SlabPanelLoad(action="imposed-A", point=2 * kN, x=1 * m, y=500.0))


def test_the_weight_on_a_meshed_overhang_tips():
    loads = (
        SlabPanelLoad(action="permanent", area=2 * kN_m2),
        SlabPanelLoad(action="permanent", point=2.8 * kN, x=2.9 * m, y=500.0),
    )
    holds, tips = 2.0, 2 * 0.5 / 2 + 2.8 * 0.9 / 2
    result = check_project(project_of(replace(PANEL, loads=loads)))
    assert result.results["S"].values["uplift_1"].shown == approx(1.2 * tips - 0.9 * holds, rel=0.01)
    # What lies below gets both shares. The slab is a metre wide, and its reaction is a little uneven.
    assert 1.2 * tips - 0.9 * holds <= -foundations(result)[0].design["min"].value < 1.1 * (1.2 * tips - 0.9 * holds)
