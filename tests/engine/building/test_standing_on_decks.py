"""Walls and posts that stand on a row or a slab."""

from dataclasses import replace

import pytest

from engine import Beam, Column, ColumnLoad, Floor, Load, Project, Slab, Support, Vibration, Wall, WallLoad
from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from tests.helpers import derived, worst

SUPPORTS = (Support(bearing=100.0), Support(bearing=100.0, on="Beam"))
COMMON = {"name": "Deck", "spans": (4000.0,), "supports": SUPPORTS, "self_weight": False, "loads": ()}
ROW = Beam(material="C24", b=48.0, h=198.0, spacing=600.0, count=9, restraint="top", **COMMON)
SLAB = replace(Slab.starter("Deck"), width=4800.0, **COMMON)
BEAM = replace(Beam.starter("Beam"), spans=(4800.0,), loads=(), width=None, self_weight=False)
ON = {"on": "Deck", "self_weight": False}
POST = replace(Column.starter("Post"), b=90.0, h=90.0, at=1000.0, offset=1200.0, **ON)
POST = replace(POST, loads=(ColumnLoad(action="permanent", axial=4000.0),))
WALL = replace(Wall.starter("Wall"), length=2000.0, at=1000.0, offset=0.0, **ON)
WALL = replace(WALL, loads=(WallLoad(action="permanent", axial=2.0),))
RACKED = replace(WALL, loads=(*WALL.loads, WallLoad(action="wind", racking=2000.0)))


def checked(*members):
    return check_project(Project(floors=(Floor(name="1", members=members),)))


def permanent(result):
    return [reaction.forces["permanent", None].full for reaction in result.reactions]


@pytest.mark.parametrize("deck", [ROW, SLAB], ids=["row", "slab"])
@pytest.mark.parametrize(
    ("above", "on_beam", "at"),
    [
        (POST, 1000.0, 1200.0),
        (replace(WALL, offset=3600.0), 2000.0, 3600.0),
        (replace(WALL, across=True), 1000.0, 1000.0),
        (replace(WALL, across=True, length=4800.0), 2400.0, 2400.0),
        (replace(RACKED, across=True), 1000.0, 1000.0),
        (replace(RACKED, offset=3600.0), 2000.0, 3600.0),
    ],
    ids=["post", "along", "across", "all across", "racked across", "racked along"],
)
def test_the_load_reaches_the_beam_whole_and_in_its_place(deck, above, on_beam, at):
    result = checked(above, deck, BEAM)
    assert permanent(result.results["Beam"]) == pytest.approx([on_beam * (1 - at / 4800), on_beam * at / 4800])
    proof = equilibrium(result)
    assert proof.holds
    assert not proof.mismatches
    for own in result.results.values():
        assert own.status != "error"
        assert list(own.report())
        assert all(check.derive() is not None for check in own.checks if check.calculation)


def test_one_joist_takes_a_post_and_its_spacing_of_a_wall():
    for above, force in ((POST, 4000.0), (replace(WALL, across=True), 2.0 * 600)):
        moment = derived(worst(checked(above, ROW, BEAM).results["Deck"], "bending"))["M_G"]
        assert moment == pytest.approx(force * 1000 * 3000 / 4000 / 1e6)


def test_a_post_on_a_slab_spreads_and_bears():
    slab = checked(POST, SLAB, BEAM).results["Deck"]
    assert derived(worst(slab, "bending"))["M_G"] == pytest.approx(3.0 * 1000 / (90 + 180 + 500))
    assert worst(slab, "top_bearing").utilisation == pytest.approx(1.35 * 4000 / 90**2 / (0.6 * 2.5 / 1.25), rel=1e-3)


def test_a_post_does_not_hold_down_the_next_joist():
    load = Load(action="imposed-A", area=3e-3)
    row = replace(ROW, overhangs=(0.0, 1500.0), loads=(load,), vibration=Vibration(criterion="none"))
    alone, loaded = (checked(*above, row, BEAM).results["Deck"] for above in ((), (POST,)))
    assert loaded.values["uplift_1"] == alone.values["uplift_1"]
    assert all(worst(loaded, check.id).utilisation >= check.utilisation for check in alone.checks)


def test_what_is_missing_is_asked_for():
    assert checked(POST, replace(ROW, count=1), BEAM).results["Deck"].error.path == ("count",)
    assert checked(replace(WALL, across=True, at=None), SLAB, BEAM).results["Deck"].status == "error"
    assert checked(replace(WALL, across=True, on="Beam"), BEAM).results["Beam"].status == "error"


def test_a_wall_below_gets_the_post():
    below = replace(Wall.starter("Beam"), length=4800.0, loads=(), self_weight=False)
    for deck in (ROW, SLAB):
        result = checked(POST, deck, below)
        assert permanent(result.results["Beam"]) == pytest.approx([1000.0 / 4800])
        assert equilibrium(result).holds
